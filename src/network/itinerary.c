#include "network/itinerary.h"

double hw_gate_landing(const HwNodedRoad *noded, HwGate gate, HwPoint p)
{
    return hw_landing_for(noded, &noded->segments[gate.segment], p, gate.milepost.at);
}

/* This leaves the entries as the graph's starts, each tagged with its place among them. */
HwOrigin hw_find_entries(const HwContext *ctx, HwRoadGraph *graph, HwPoint p, HwEntries *entries)
{
    HwLandingSearch search = hw_landings_of_point(ctx, graph, p);
    int first = entries->count;
    HwLanding landing;
    HwEntry entry;

    hw_check(ctx);
    while (hw_next_landing(&search, &landing, &entry)) {
        hw_check_every(ctx, entries->count);
        HW_PUSH(ctx, *entries, entry);
    }
    return (HwOrigin){p, first, entries->count - first};
}

HwOrigin hw_segment_entries(const HwContext *ctx, const HwRoadGraph *graph, HwPoint p, int segment,
                            HwEntries *entries)
{
    for (int end = 0; end < 2; end++) {
        double at = hw_foot_at(&graph->noded, &graph->noded.segments[segment], p, end);
        HwGate gate = {segment, hw_milepost_before(graph, segment, at)[end]};

        HW_PUSH(ctx, *entries, (HwEntry){gate, hw_gate_cost(&graph->noded, gate, p)});
    }
    return (HwOrigin){p, entries->count - 2, 2};
}

void hw_segment_landings(const HwNodedRoad *noded, const HwSegment *segment, HwPoint a, HwPoint b,
                         double at[2])
{
    int end = hw_segment_at(segment, a) <= hw_segment_at(segment, b);

    at[0] = hw_clamp(hw_foot_at(noded, segment, a, end), 0, segment->length);
    at[1] = hw_clamp(hw_foot_at(noded, segment, b, !end), 0, segment->length);
}

bool hw_segment_ride_is_clear(const HwNodedRoad *noded, const HwSegment *segment, HwPoint a,
                              HwPoint b)
{
    double at[2];

    if (noded->shore == NULL)
        return true;
    hw_segment_landings(noded, segment, a, b, at);
    return hw_is_clear(noded->shore, a, hw_segment_point(segment, at[0])) &&
           hw_is_clear(noded->shore, b, hw_segment_point(segment, at[1]));
}

/* The walk to a point of a segment. One from a point that is on the road already is no walk. */
static inline double walk_to(const HwNodedRoad *noded, const HwSegment *segment, double at,
                             HwPoint p)
{
    double walk = hw_distance(p, hw_segment_point(segment, at));

    return hw_within_slacks(noded, p, walk, HW_NEAR) ? 0 : walk;
}

HwCost hw_gate_cost(const HwNodedRoad *noded, HwGate gate, HwPoint p)
{
    const HwSegment *segment = &noded->segments[gate.segment];
    double at = hw_gate_landing(noded, gate, p);

    return hw_segment_cost(segment, walk_to(noded, segment, at, p), fabs(gate.milepost.at - at));
}

HwCost hw_itinerary_cost(const HwNodedRoad *noded, const HwItinerary *itinerary, HwPoint a,
                         HwPoint b)
{
    if (itinerary->kind == HW_ITINERARY_WALK)
        return (HwCost){hw_distance(a, b), 0};
    if (itinerary->kind == HW_ITINERARY_NONE)
        return HW_NO_ROUTE;
    if (itinerary->kind == HW_ITINERARY_GATES)
        return hw_cost_sum(itinerary->between,
                           hw_cost_sum(hw_gate_cost(noded, itinerary->gate[0], a),
                                       hw_gate_cost(noded, itinerary->gate[1], b)));
    const HwSegment *segment = &noded->segments[itinerary->gate[0].segment];
    double at[2];

    hw_segment_landings(noded, segment, a, b, at);
    return hw_segment_cost(segment,
                           walk_to(noded, segment, at[0], a) + walk_to(noded, segment, at[1], b),
                           fabs(at[1] - at[0]));
}

HwItinerary hw_best_from_starts(const HwRoadGraph *graph, const HwEntries *entries, HwOrigin a,
                                HwOrigin b, HwCost *cost)
{
    HwItinerary best = {.kind = HW_ITINERARY_WALK};
    double blur = graph->labels.blur;

    *cost = HW_NO_ROUTE;
    for (int j = b.first; j < b.first + b.count; j++) {
        HwEntry exit = entries->at[j];
        int i = -1;
        HwCost total = hw_starts_cost(&graph->starts, &graph->labels, exit.gate.milepost.node, &i);

        total = hw_cost_sum(total, exit.cost);
        if (i >= 0 && hw_cheaper(total, *cost, blur)) {
            best = (HwItinerary){.kind = HW_ITINERARY_GATES,
                                 .gate = {entries->at[a.first + i].gate, exit.gate}};
            *cost = total;
        }
        for (i = a.first; i < a.first + a.count; i++) {
            if (entries->at[i].gate.segment != exit.gate.segment)
                continue;
            HwItinerary along = {.kind = HW_ITINERARY_SEGMENT, .gate = {exit.gate, exit.gate}};

            total = hw_itinerary_cost(&graph->noded, &along, a.p, b.p);
            if (!hw_cheaper(*cost, total, blur) &&
                hw_segment_ride_is_clear(&graph->noded, &graph->noded.segments[exit.gate.segment],
                                         a.p, b.p)) {
                best = along;
                *cost = total;
            }
            break;
        }
    }
    if (best.kind == HW_ITINERARY_GATES)
        best.between = hw_labels_cost(&graph->labels, best.gate[0].milepost.node,
                                      best.gate[1].milepost.node, NULL);
    return best;
}

HwItinerary hw_best_ride(HwRoadGraph *graph, const HwEntries *entries, HwOrigin a, HwOrigin b,
                         HwCost *cost)
{
    hw_starts_clear(&graph->starts);
    for (int i = 0; i < a.count; i++) {
        HwEntry entry = entries->at[a.first + i];

        hw_starts_add(&graph->starts, &graph->labels, entry.gate.milepost.node, entry.cost, i);
    }
    return hw_best_from_starts(graph, entries, a, b, cost);
}

HwItinerary hw_quickest_itinerary(const HwContext *ctx, HwRoadGraph *graph, HwEntries *scratch,
                                  HwPoint a, HwPoint b)
{
    HwCost cost;
    HwOrigin to = hw_find_entries(ctx, graph, b, scratch);
    HwOrigin from = hw_find_entries(ctx, graph, a, scratch);
    HwItinerary itinerary = hw_best_from_starts(graph, scratch, from, to, &cost);

    scratch->count = to.first;
    if (!hw_ride_wins(graph, a, b, cost.time) && hw_is_clear(graph->noded.shore, a, b))
        return (HwItinerary){.kind = HW_ITINERARY_WALK};
    return isinf(cost.time) ? (HwItinerary){.kind = HW_ITINERARY_NONE} : itinerary;
}
