#include "geom/shape.h"

#include <string.h>

void hw_shape_add(const HwContext *ctx, HwShape *shape, HwPartKind kind, int owner,
                  const HwPoint *points, int count)
{
    hw_shape_begin(ctx, shape, kind, owner);
    HW_RESERVE(ctx, shape->points, (int64_t)shape->points.count + count);
    memcpy(shape->points.at + shape->points.count, points, (size_t)count * sizeof *points);
    shape->points.count += count;
    shape->parts.at[shape->parts.count - 1].count = count;
}

HwBox hw_shape_box(const HwShape *shape)
{
    HwBox box = hw_box_empty();

    for (int i = 0; i < shape->points.count; i++)
        box = hw_box_with(box, shape->points.at[i]);
    return box;
}

void hw_shape_free(const HwContext *ctx, HwShape *shape)
{
    hw_free(ctx, shape->points.at);
    hw_free(ctx, shape->parts.at);
    *shape = (HwShape){0};
}
