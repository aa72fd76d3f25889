/* How large a graph and its labels may grow. */
#ifndef HW_GRAPH_LIMITS_H
#define HW_GRAPH_LIMITS_H

#include "geom/context.h"

/*
 * These two are refused as soon as they are foreseen. Labelling the summit is the one step that
 * grows much faster than the graph.
 */
#define HW_MAX_SUMMIT_LINKS 400000
#define HW_MAX_SUMMIT_LABELS 15000000

#define HW_MAX_LABELS 100000000

#define HW_ROAD_LIMIT_HINT                                                                         \
    "Clip the highway, leave out its minor roads, raise the speed, or simplify any barriers."

static inline void hw_check_summit_links(const HwContext *ctx, double links)
{
    if (links > HW_MAX_SUMMIT_LINKS)
        hw_fail(ctx, HW_ERROR_LIMIT, HW_ROAD_LIMIT_HINT,
                "the highway has about %.0f links among its main junctions, over the limit of %d",
                links, HW_MAX_SUMMIT_LINKS);
}

static inline void hw_check_summit_labels(const HwContext *ctx, double labels)
{
    if (labels > HW_MAX_SUMMIT_LABELS)
        hw_fail(ctx, HW_ERROR_LIMIT, HW_ROAD_LIMIT_HINT,
                "the highway's main junctions need about %.0f stored travel times, over the limit "
                "of %d",
                labels, HW_MAX_SUMMIT_LABELS);
}

#endif
