#include "search/finds.h"

/* For one pair of edges. The default tolerance needs a few thousand at most. */
#define MAX_CELLS 500000

/* An ordinary pair takes fewer cells than this, and the gain that one may hide stays near a tie. */
#define EXACT_CELLS 64.0

double hw_level_gain(const HwFinds *finds, double tie, int cells)
{
    double growth = 1 + cells / EXACT_CELLS;

    if (cells > MAX_CELLS)
        hw_fail(finds->ctx, HW_ERROR_LIMIT,
                "Pass 0 for the default tolerance, which is the coarsest that is used. If that "
                "fails too, remove roads that are drawn twice.",
                "tolerance %g is too fine for routes that run this nearly level", finds->tolerance);
    return hw_max(tie, hw_min(finds->tolerance, tie * growth * growth * growth * growth));
}

/* Leaves the route in `scratch`, and returns a digest of it, as a point to look up. */
static HwPoint trace_find(HwFinds *finds, const HwRoadGraph *graph, const HwItinerary *itinerary,
                          HwPoint a, HwPoint b)
{
    uint64_t digest = 0;

    hw_itinerary_route(finds->ctx, graph, itinerary, a, b, &finds->scratch);
    for (int i = 0; i < finds->scratch.points.count; i++)
        digest += hw_point_hash(finds->scratch.points.at[i]);
    return hw_hash_point(digest);
}

bool hw_was_found(HwFinds *finds, const HwRoadGraph *graph, const HwItinerary *itinerary, HwPoint a,
                  HwPoint b)
{
    return hw_point_find(&finds->tried, trace_find(finds, graph, itinerary, a, b)) >= 0;
}

bool hw_add_find(HwFinds *finds, const HwRoadGraph *graph, const HwItinerary *itinerary, HwPoint a,
                 HwPoint b)
{
    int known = finds->tried.points.count;

    if (hw_point_number(finds->ctx, &finds->tried, trace_find(finds, graph, itinerary, a, b)) <
        known)
        return false;
    hw_add_ground(finds->ctx, &finds->scratch, &finds->routes);
    return true;
}

void hw_finds_free(HwFinds *finds)
{
    void *blocks[] = {finds->spent,           finds->departures.list.at,
                      finds->departures.held, finds->scratch.points.at,
                      finds->scratch.legs.at, finds->clear_parts.at};

    for (size_t i = 0; i < sizeof blocks / sizeof(void *); i++)
        hw_free(finds->ctx, blocks[i]);
    hw_shape_free(finds->ctx, &finds->routes);
    hw_point_set_free(finds->ctx, &finds->tried);
    hw_point_set_free(finds->ctx, &finds->contacts);
}
