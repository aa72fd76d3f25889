#include "catchment_checker.h"

#include "geom/geos.h"
#include "geom/noder.h"
#include "globe_checker.h"

HwShape parts_of(const HwShape *shape, int owner)
{
    HwShape view = *shape;
    int first = 0;

    while (first < shape->parts.count && shape->parts.at[first].owner < owner)
        first++;
    view.parts.count = 0;
    if (first < shape->parts.count && shape->parts.at[first].owner == owner) {
        view.parts.at += first;
        view.parts.count = hw_owner_end(shape, first) - first;
    }
    return view;
}

/* Along an edge the time changes no faster than one walks, so halving can rule parts out. */
static double least_along(const SlowTimes *times, HwPoint a, HwPoint b, double least)
{
    HwPoint middle = hw_middle(a, b);
    double time = slow_time_from(times, middle), half = hw_distance(a, b) / 2;

    least = hw_min(least, time);
    if (isinf(time) || time - half > least - SLOW_FACILITY_PRECISION)
        return least;
    return least_along(times, middle, b, least_along(times, a, middle, least));
}

static double time_from(const HwShape *facility, const SlowRoad *slow, const SlowTimes *times)
{
    SlowSpans edges = slow_dry_edges(facility, slow_water_of(slow));
    HwPoints access = slow_access_points(slow);
    double least = INFINITY;

    for (int i = 0; i < access.count; i++)
        if (inside_a_polygon(facility, access.at[i]) &&
            !slow_is_wet(slow_water_of(slow), access.at[i]))
            least = hw_min(least, slow_time_from(times, access.at[i]));
    for (int e = 0; e < edges.count; e++)
        least = least_along(times, edges.at[e].end[0], edges.at[e].end[1], least);
    hw_free(test_ctx, access.at);
    hw_free(test_ctx, edges.at);
    return least;
}

double *slow_facility_times(const Scene *scene, const SlowRoad *slow, HwPoint p)
{
    double *all = HW_NEW(test_ctx, double, scene->input.owners);
    SlowTimes *times = slow_times_to(slow, p);

    for (int owner = 0; owner < scene->input.owners; owner++) {
        HwShape facility = parts_of(&scene->input, owner);

        all[owner] = inside_a_polygon(&facility, p) ? 0 : time_from(&facility, slow, times);
    }
    slow_times_free(times);
    return all;
}

int owner_holding(const HwShape *areas, HwPoint p)
{
    for (int k = 0; k < areas->parts.count; k = hw_polygon_end(areas, k))
        if (hw_polygon_holds(areas, k, p))
            return areas->parts.at[k].owner;
    return -1;
}

void check_coverage(const HwShape *areas, const char *text)
{
    HwDrawing drawing = {0};

    for (int owner = 0; owner < areas->owners; owner++) {
        HwShape own = parts_of(areas, owner);

        CHECK(hw_geos_is_valid(test_ctx, &own), "%d is not valid: %s", owner, text);
    }
    for (int k = 0; k < areas->parts.count; k++) {
        CHECK(hw_is_ring(areas->parts.at[k].kind), "part %d is no ring: %s", k, text);
        for (int i = 1; i < areas->parts.at[k].count; i++)
            hw_draw_edge(test_ctx, &drawing, hw_part_points(areas, k)[i - 1],
                         hw_part_points(areas, k)[i], 1, 0);
    }
    hw_pool_edges(test_ctx, &drawing);
    int edges = drawing.edges.count;

    for (int e = 0; e < edges; e++)
        CHECK(drawing.edges.at[e].weight >= -1 && drawing.edges.at[e].weight <= 1,
              "two areas are on one side of an edge: %s", text);
    CHECK(hw_node(test_ctx, &drawing, 0, HW_MAX_ITEMS) && drawing.edges.count == edges,
          "edges meet between their ends: %s", text);

    HwShape all = hw_geos_union(test_ctx, areas);

    CHECK(fabs(net_area(areas) - net_area(&all)) <= 1e-9 * net_area(&all),
          "the areas add up to %.17g, and their union is %.17g: %s", net_area(areas),
          net_area(&all), text);
}
