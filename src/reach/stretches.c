#include "reach/stretches.h"

#include "reach/lane.h"

static bool box_holds(HwBox box, HwPoint p)
{
    return hw_box_meets(box, (HwBox){p, p});
}

/* Follows the shore from an edge while it stays in the box, and takes the stamps off it. */
static HwShoreStretch follow_shore(HwContest *contest, HwBox box, int start)
{
    const HwShoreEdge *edges = contest->shore->edges.at;
    double length = 0;

    for (int e = start; e >= 0 && contest->edge_stamps[e] == contest->stamp; e = edges[e].next) {
        HwSpan span = edges[e].span;

        contest->edge_stamps[e] = 0;
        hw_clip_to_box(&span, box);
        length += hw_span_length(span);
        if (!box_holds(box, edges[e].span.end[1]))
            break;
    }
    double left = length / 2;

    for (int e = start;; e = edges[e].next) {
        HwSpan span = edges[e].span;

        hw_clip_to_box(&span, box);
        if (left <= hw_span_length(span))
            return (HwShoreStretch){
                hw_add(span.end[0], hw_scale(hw_unit(hw_sub(span.end[1], span.end[0])), left)),
                length / 2, edges[start].land};
        left -= hw_span_length(span);
    }
}

int hw_find_stretches(HwContest *contest, HwSlice edges, HwBox box, HwShoreStretch *stretches)
{
    int count = 0;

    /* Those that come in from outside are first, so that none is started in its middle. */
    for (int pass = 0; pass < 2; pass++) {
        for (int i = 0; i < edges.count; i++) {
            int e = contest->shore_edges.at[edges.first + i];

            if (contest->edge_stamps[e] != contest->stamp ||
                (pass == 0 && box_holds(box, contest->shore->edges.at[e].span.end[0])))
                continue;
            if (count == HW_MOST_STRETCHES)
                return -1;
            stretches[count++] = follow_shore(contest, box, e);
        }
    }
    return count;
}
