#include "reach/shadows.h"

#include "reach/boundary.h"

/* A beam from a point is no wider than this. */
#define WIDEST_BEAM (M_PI / 2)

/* A beam goes on this much further than its capsule's radius, as the gauge may shift that. */
#define OVERSHOOT 1.25

/* The direction of a ride of fewer slacks than this is too unsure to rely on. */
#define SURE_LENGTH (100 / HW_BEAM_SPREAD)

HwShadows hw_shadows_new(const HwContext *ctx, const HwNodedRoad *noded)
{
    return (HwShadows){ctx, noded, .waterline = hw_waterline_new(ctx, noded->shore)};
}

void hw_shadows_free(HwShadows *shadows)
{
    hw_free(shadows->ctx, shadows->patches.at);
    hw_free(shadows->ctx, shadows->boxes.at);
    hw_free(shadows->ctx, shadows->headings.at);
    hw_free(shadows->ctx, shadows->strips.at);
    hw_waterline_free(&shadows->waterline);
}

static void add_limit(HwPatch *patch, HwPoint from, HwPoint to, HwPoint direction)
{
    patch->limits[patch->count++] = (HwLimit){{{from, to}}, hw_right_of(hw_unit(direction))};
}

static void add_patch(HwShadows *shadows, const HwBeam *beam, HwStrip strip,
                      const HwCapsule *capsule)
{
    const HwShore *shore = shadows->noded->shore;
    HwSpan left = hw_beam_ray(shore, beam, strip.from, strip.edge);
    HwSpan right = hw_beam_ray(shore, beam, strip.to, strip.edge);
    HwPatch patch = {.capsule = *capsule, .ends_on_shore = strip.edge >= 0};

    if (shadows->patches.count == HW_MAX_PATCHES)
        hw_fail(shadows->ctx, HW_ERROR_LIMIT,
                "Lower the cutoff, split the sources, or simplify the barriers.",
                "barriers cut the isochrone into more than %d parts", HW_MAX_PATCHES);
    add_limit(&patch, right.end[0], right.end[1], hw_beam_direction(beam, strip.to));
    add_limit(&patch, left.end[1], left.end[0], hw_scale(hw_beam_direction(beam, strip.from), -1));
    if (beam->width > 0)
        add_limit(&patch, left.end[0], right.end[0], hw_right_of(beam->up));
    if (patch.ends_on_shore) {
        HwSpan edge = shore->edges.at[strip.edge].span;

        add_limit(&patch, edge.end[0], edge.end[1], hw_sub(edge.end[1], edge.end[0]));
        hw_waterline_reach(&shadows->waterline, strip.edge, left.end[1],
                           hw_capsule_depth(capsule, left.end[1]).depth);
        hw_waterline_reach(&shadows->waterline, strip.edge, right.end[1],
                           hw_capsule_depth(capsule, right.end[1]).depth);
    }
    HW_PUSH(shadows->ctx, shadows->patches, patch);
    HW_PUSH(
        shadows->ctx, shadows->boxes,
        hw_box_join(hw_box_of(left.end[0], left.end[1]), hw_box_of(right.end[0], right.end[1])));
}

static void cover_beam(HwShadows *shadows, HwBeam beam, const HwCapsule *capsule)
{
    hw_cast_beam(shadows->ctx, shadows->noded->shore, &beam, HW_MAX_ITEMS, &shadows->strips);
    for (int i = 0; i < shadows->strips.count; i++)
        add_patch(shadows, &beam, shadows->strips.at[i], capsule);
}

void hw_cover_beside(HwShadows *shadows, HwSpan ride, double pace, const HwCapsule *capsule)
{
    HwSpeed speed = hw_speed(1 / pace);
    HwPoint right = hw_right_of(hw_unit(hw_sub(ride.end[1], ride.end[0])));
    double width = hw_span_length(ride), spread = HW_BEAM_SPREAD * (1 + speed.t);
    double height = OVERSHOOT * speed.c * capsule->disc[0].radius;

    /* The beams of its neighbours overlap across a ride as short as rounding. */
    if (width <= HW_WADING_DEPTH * hw_span_slack(shadows->noded, ride) || speed.c == 0)
        return;
    cover_beam(
        shadows,
        (HwBeam){
            ride.end[0], hw_scale(right, -1), width, {speed.t - spread, speed.t + spread}, height},
        capsule);
    cover_beam(shadows,
               (HwBeam){ride.end[1], right, width, {-speed.t - spread, -speed.t + spread}, height},
               capsule);
}

void hw_prefer_riding(HwShadows *shadows, HwPoint direction, double pace)
{
    hw_exclude_headings(shadows->ctx, &shadows->headings, direction, acos(pace) - HW_BEAM_SPREAD);
}

static void prefer_riding_on(HwShadows *shadows, int vertex)
{
    HwSpot spot = {vertex, -1};

    for (int k = 0; k < hw_ray_count(shadows->noded, spot); k++) {
        HwRay ray = hw_ray(shadows->noded, spot, k);

        hw_prefer_riding(shadows, ray.unit, hw_ray_speed(shadows->noded, ray).s);
    }
}

void hw_head_on_from_ride(HwShadows *shadows, HwSpan ride, double pace, int vertex)
{
    hw_all_headings(shadows->ctx, &shadows->headings);
    /* In these directions it was quicker to get off sooner. */
    if (hw_span_length(ride) > SURE_LENGTH * hw_span_slack(shadows->noded, ride))
        hw_exclude_headings(shadows->ctx, &shadows->headings, hw_sub(ride.end[0], ride.end[1]),
                            M_PI - acos(pace) - HW_BEAM_SPREAD);
    prefer_riding_on(shadows, vertex);
}

static double angle_between(HwPoint a, HwPoint b)
{
    return atan2(fabs(hw_cross(a, b)), hw_dot(a, b));
}

/*
 * A walk that bends round a corner goes on between straight ahead and the further wall. `back`
 * points to where it came from, or is 0 if that is not known.
 *
 *      back <------+- - - - -
 *                 / \  ahead
 *                water
 */
static void bend_round(HwShadows *shadows, const HwPoint walls[2], HwPoint back)
{
    double half = angle_between(walls[0], walls[1]) / 2;
    HwPoint away = half < M_PI / 4 ? hw_scale(hw_add(walls[0], walls[1]), -1)
                                   : hw_right_of(hw_sub(walls[0], walls[1]));

    hw_exclude_headings(shadows->ctx, &shadows->headings, away, half - HW_BEAM_SPREAD);
    if (hw_equal(back, (HwPoint){0, 0}))
        return;
    double further = hw_max(angle_between(back, walls[0]), angle_between(back, walls[1]));
    double side = hw_cross(back, away);

    hw_exclude_headings(shadows->ctx, &shadows->headings, back, further - HW_BEAM_SPREAD);
    if (side != 0)
        hw_exclude_headings(shadows->ctx, &shadows->headings, hw_scale(hw_right_of(back), -side),
                            M_PI / 2 - HW_BEAM_SPREAD);
}

void hw_head_on_from_access(HwShadows *shadows, int vertex, const HwPoint *before)
{
    const HwNodedRoad *noded = shadows->noded;

    HW_ASSERT(vertex < noded->vertices.points.count);
    const HwShoreCorner *corner = hw_corner_at(noded, vertex);
    HwPoint p = noded->vertices.points.at[vertex],
            back = before != NULL ? hw_sub(*before, p) : (HwPoint){0, 0};

    hw_all_headings(shadows->ctx, &shadows->headings);
    if (corner == NULL)
        prefer_riding_on(shadows, vertex);
    else if (!hw_gives_access(noded, vertex) && hw_ray_count(noded, (HwSpot){vertex, -1}) == 0 &&
             !hw_is_pinch(corner))
        bend_round(shadows, corner->walls,
                   hw_norm(back) > SURE_LENGTH * hw_slack_at(noded, p) ? back : (HwPoint){0, 0});
}

void hw_cover_round(HwShadows *shadows, HwPoint p, HwDisc disc)
{
    HwCapsule capsule = hw_capsule(disc, disc);

    hw_exclude_wet_headings(shadows->ctx, &shadows->headings, shadows->noded->shore, p);
    for (int i = 0; i < shadows->headings.count; i++) {
        HwSector sector = shadows->headings.at[i];
        int beams = (int)ceil((sector.to - sector.from) / WIDEST_BEAM);
        double each = (sector.to - sector.from) / beams;

        for (int k = 0; k < beams; k++) {
            HwSector part = {sector.from + k * each, sector.from + (k + 1) * each};

            cover_beam(shadows, hw_beam_round(p, part, OVERSHOOT * disc.radius), &capsule);
        }
    }
}
