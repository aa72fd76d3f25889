#include "search/shade.h"

/* Where the walks from one span end, over all pairs. */
static HwSpan landings_of(const HwNodedRoad *noded, const HwItinerary *itinerary,
                          const HwSpan spans[2], int side)
{
    if (itinerary->kind == HW_ITINERARY_WALK)
        return spans[!side];
    const HwSegment *segment = &noded->segments[itinerary->gate[side].segment];
    double least = INFINITY, most = -INFINITY;

    for (int k = 0; k < (itinerary->kind == HW_ITINERARY_SEGMENT ? 4 : 2); k++) {
        HwPoint p[2];
        double at[2];

        p[side] = spans[side].end[k % 2];
        p[!side] = spans[!side].end[k / 2];
        if (itinerary->kind == HW_ITINERARY_SEGMENT)
            hw_segment_landings(noded, segment, p[0], p[1], at);
        else
            at[side] = hw_gate_landing(noded, itinerary->gate[side], p[side]);
        least = hw_min(least, at[side]);
        most = hw_max(most, at[side]);
    }
    return (HwSpan){{hw_segment_point(segment, least), hw_segment_point(segment, most)}};
}

static bool walks_are_clear(const HwNodedRoad *noded, const HwItinerary *itinerary,
                            const HwSpan spans[2], int side)
{
    /* A span along the road that it rides has no walks. */
    if (itinerary->kind != HW_ITINERARY_WALK) {
        HwSpan road = noded->segments[itinerary->gate[side].segment].span;

        if (hw_is_on(noded, spans[side].end[0], road) && hw_is_on(noded, spans[side].end[1], road))
            return true;
    }
    return hw_corridor_is_dry(noded->shore, spans[side], landings_of(noded, itinerary, spans, side),
                              HW_WADING_DEPTH);
}

HwShade hw_search_shade(const HwNodedRoad *noded, const HwItinerary *itinerary, const HwSpan *spans)
{
    HwShade shade = {.middle = {hw_span_middle(spans[0]), hw_span_middle(spans[1])}};
    HwSpan left[2] = {spans[0], spans[1]};
    int longer = hw_span_length(spans[1]) > hw_span_length(spans[0]);
    /* The walks of a route through the graph depend on their own end alone. */
    bool is_tied = itinerary->kind != HW_ITINERARY_GATES;

    if (itinerary->kind == HW_ITINERARY_NONE)
        return (HwShade){.extra = INFINITY};
    for (int i = 0; i < (itinerary->kind == HW_ITINERARY_WALK ? 1 : 2); i++) {
        int side = longer ^ i;

        while (!walks_are_clear(noded, itinerary, left, side)) {
            int k = hw_span_length(left[side]) == 0 && is_tied ? !side : side;

            if (hw_span_length(left[k]) == 0)
                return (HwShade){.extra = INFINITY};
            shade.shaded[k] = true;
            shade.extra += hw_span_length(left[k]) / 2;
            left[k] = (HwSpan){{shade.middle[k], shade.middle[k]}};
        }
    }
    return shade;
}
