#include "engine/geos_limits.h"

#include "geom/crossings.h"

void hw_check_bounds(const HwContext *ctx, const HwShape *bounds)
{
    const char *hint = "Pass ST_Envelope(bounds), and cut the result with ST_Intersection.";
    int edges = bounds->points.count - bounds->parts.count, parts = 0;

    for (int i = 0; i < bounds->parts.count; i++)
        parts += bounds->parts.at[i].kind != HW_POINT;
    if (edges > HW_MAX_BOUNDS_EDGES)
        hw_fail(ctx, HW_ERROR_LIMIT, hint, "bounds has %d edges, over the limit of %d", edges,
                HW_MAX_BOUNDS_EDGES);
    if (parts > HW_MAX_BOUNDS_PARTS)
        hw_fail(ctx, HW_ERROR_LIMIT, hint, "bounds has %d lines and rings, over the limit of %d",
                parts, HW_MAX_BOUNDS_PARTS);
    if (hw_crosses_more_than(ctx, bounds, HW_MAX_BOUNDS_CROSSINGS))
        hw_fail(ctx, HW_ERROR_LIMIT, hint, "edges of bounds cross each other more than %d times",
                HW_MAX_BOUNDS_CROSSINGS);
}

void hw_check_frontage(const HwContext *ctx, const HwShape *highway)
{
    int spare = HW_MAX_FRONTAGE_LINES - highway->parts.count;

    if (spare < 0 || hw_crosses_more_than(ctx, highway, spare / 2))
        hw_fail(ctx, HW_ERROR_LIMIT, "Cut the highway to the area of the input, or use hw_hull.",
                "highway splits into more than %d lines, too many for a frontage at speed 1",
                HW_MAX_FRONTAGE_LINES);
}
