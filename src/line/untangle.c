#include "line/untangle.h"

#include "geom/geos.h"

enum {
    TINY = 32 /* roundings */
};

bool hw_has_tiny_edge(const HwFrame *frame, const HwShape *shape)
{
    for (int i = 0; i < shape->parts.count && shape->parts.at[i].kind == HW_SHELL; i++) {
        const HwPoint *points = hw_part_points(shape, i);

        for (int k = 1; k < shape->parts.at[i].count; k++) {
            HwPoint step = hw_sub(points[k], points[k - 1]);

            if (fabs(step.x) + fabs(step.y) <
                TINY * hw_frame_rounding(frame, hw_sub(points[k], frame->origin)))
                return true;
        }
    }
    return false;
}

void hw_untangle(const HwContext *ctx, HwShape *shape, const HwPoint *points, int count)
{
    if (shape->parts.at[0].kind != HW_SHELL || hw_geos_is_valid(ctx, shape))
        return;
    for (int i = 0; i < count; i++)
        hw_shape_add(ctx, shape, HW_POINT, 0, &points[i], 1);

    HwShape mended = hw_geos_union(ctx, shape);

    hw_shape_free(ctx, shape);
    *shape = mended;
}
