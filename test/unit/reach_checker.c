#include "reach_checker.h"

#include "geom/geos.h"
#include "geom/segment.h"
#include "globe_checker.h"

/* How closely the time from an edge is known. */
#define EDGE_PRECISION 0.01

#define DEFAULT_TOLERANCE (1.0 / 500) /* of the cutoff */

enum {
    PROBES = 160,
    PROBES_OF_EDGES = 60
};

SlowRoad *slow_scene(const Scene *scene)
{
    return scene->rules != NULL ? slow_network(&(HwRuledLines){scene->road, scene->rules})
                                : slow_road(&scene->road, scene->options.speed);
}

bool slow_scene_has_tie(const Scene *scene)
{
    SlowWater water = slow_water(&scene->road);
    HwShape access = hw_highway_access_points(test_ctx, scene_highway(scene));
    bool is_tie = false;

    for (int i = 0; i < scene->input.points.count; i++)
        slow_ashore(&water, scene->input.points.at[i], &is_tie);
    for (int i = 0; i < access.points.count; i++)
        slow_ashore(&water, access.points.at[i], &is_tie);
    return is_tie;
}

HwPoint near_to(HwPoint p, double distance)
{
    double angle = test_uniform(0, 2 * M_PI);

    return hw_add(p, hw_scale((HwPoint){cos(angle), sin(angle)}, distance));
}

/* Along an edge the time changes no faster than one walks, so halving can rule parts out. */
static bool edge_is_within(const SlowTimes *times, HwPoint a, HwPoint b, double cutoff)
{
    HwPoint middle = hw_middle(a, b);
    double time = slow_time_from(times, middle), half = hw_distance(a, b) / 2;

    if (time <= cutoff || time - half > cutoff || half < EDGE_PRECISION)
        return time <= cutoff;
    return edge_is_within(times, a, middle, cutoff) || edge_is_within(times, middle, b, cutoff);
}

SlowSpans slow_dry_edges(const HwShape *source, const SlowWater *water)
{
    SlowSpans edges = {0}, parts = {0}, dry = {0};

    for (int k = 0; k < source->parts.count; k++) {
        HwPoint p = *hw_part_points(source, k);

        if (source->parts.at[k].kind == HW_POINT || !slow_is_wet(water, p))
            HW_PUSH(test_ctx, dry, (HwSpan){{p, p}});
    }
    slow_add_edges(source, false, &edges);
    for (int e = 0; e < edges.count; e++)
        slow_cut(edges.at[e], &water->edges, &parts);
    int own = parts.count;

    for (int end = 0; end < 2 * own; end++) {
        HwPoint p = parts.at[end / 2].end[end % 2];

        if (slow_is_wet(water, hw_span_middle(parts.at[end / 2])) && !slow_is_wet(water, p))
            HW_PUSH(test_ctx, dry, (HwSpan){{p, p}});
    }
    for (int e = 0; e < water->shore.count; e++)
        slow_cut(water->shore.at[e], &edges, &parts);
    for (int i = 0; i < parts.count; i++)
        if (i < own ? !slow_is_wet(water, hw_span_middle(parts.at[i]))
                    : inside_a_polygon(source, hw_span_middle(parts.at[i])))
            HW_PUSH(test_ctx, dry, parts.at[i]);
    return dry;
}

static bool some_edge_is_within(const Judge *judge, const SlowTimes *times, double cutoff)
{
    SlowSpans edges = slow_dry_edges(&judge->scene->input, slow_water_of(judge->slow));

    for (int e = 0; e < edges.count; e++)
        if (edge_is_within(times, edges.at[e].end[0], edges.at[e].end[1], cutoff))
            return true;
    return false;
}

/* A route from inside a polygon that crosses none of its edges on the ground starts like this. */
static bool some_access_point_is_within(const Judge *judge, const SlowTimes *times, double cutoff)
{
    HwPoints access = slow_access_points(judge->slow);
    bool found = false;

    for (int i = 0; i < access.count && !found; i++)
        found = inside_a_polygon(&judge->scene->input, access.at[i]) &&
                !slow_is_wet(slow_water_of(judge->slow), access.at[i]) &&
                slow_time_from(times, access.at[i]) <= cutoff;
    hw_free(test_ctx, access.at);
    return found;
}

static bool has_edges(const HwShape *shape)
{
    return shape->points.count > shape->parts.count;
}

static bool is_within_by_engine(const Judge *judge, HwPoint p, double cutoff)
{
    const HwShape *source = &judge->scene->input;

    CHECK(!has_edges(source), "edges need the slow road");
    for (int i = 0; i < source->points.count; i++)
        if (hw_engine_time(test_ctx, judge->highway, source->points.at[i], p) <= cutoff)
            return true;
    return false;
}

static bool is_within(const Judge *judge, HwPoint p, double cutoff)
{
    if (judge->slow == NULL)
        return is_within_by_engine(judge, p, cutoff);
    SlowTimes *times = slow_times_to(judge->slow, p);
    bool found = inside_a_polygon(&judge->scene->input, p) ||
                 some_edge_is_within(judge, times, cutoff) ||
                 some_access_point_is_within(judge, times, cutoff);

    slow_times_free(times);
    return found;
}

/* On the boundary, just off it, on the road where the spikes are, and anywhere. */
static HwPoint probe(const Scene *scene, const HwShape *area, double tolerance, int k)
{
    if (k % 4 < 2 && area->parts.count > 0)
        return near_to(shape_sample(area), k % 4 * 1.2 * tolerance);
    return near_to(shape_sample(&scene->road), k % 4 == 2 ? 0 : test_uniform(0, 30));
}

void check_region(const Judge *judge, const HwShape *area, double cutoff, double tolerance)
{
    const Scene *scene = judge->scene;
    double doubt = has_edges(&scene->input) ? EDGE_PRECISION : 0;
    SlowWater water = slow_water(&scene->road);

    tolerance = tolerance > 0 ? tolerance : DEFAULT_TOLERANCE * cutoff;
    CHECK(area->parts.count > 0 || water.shore.count > 0, "cutoff %.17g: %s", cutoff,
          scene_text(scene));
    for (int k = 0; k < (doubt > 0 ? PROBES_OF_EDGES : PROBES); k++) {
        HwPoint p = probe(scene, area, tolerance, k);
        double distance = k % 4 == 0 && area->parts.count > 0 ? 0 : hull_distance(area, p);

        if (slow_is_wet(&water, p)) {
            CHECK(distance > 0, "(%.17g %.17g) is wet within %.17g: %s", p.x, p.y, cutoff,
                  scene_text(scene));
            continue;
        }
        if (distance == 0)
            CHECK(is_within(judge, p, cutoff + doubt), "(%.17g %.17g) is beyond %.17g: %s", p.x,
                  p.y, cutoff, scene_text(scene));
        /* A stop with no time to spare has no area. */
        if (distance > tolerance)
            CHECK(!is_within(judge, p, cutoff * (1 - 1e-7)), "(%.17g %.17g) is within %.17g: %s",
                  p.x, p.y, cutoff, scene_text(scene));
    }
}

void check_area(const Judge *judge, const HwShape *area, double cutoff, double tolerance)
{
    CHECK(hw_geos_is_valid(test_ctx, area), "cutoff %.17g: %s", cutoff, scene_text(judge->scene));
    check_region(judge, area, cutoff, tolerance);
}
