#include "geom/shape.h"

#include "geom/predicates.h"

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

void hw_shape_copy(const HwContext *ctx, HwShape *shape, int owner, const HwShape *from, int first,
                   int end)
{
    for (int part = first; part < end; part++) {
        hw_check_every(ctx, part);
        hw_shape_add(ctx, shape, from->parts.at[part].kind, owner, hw_part_points(from, part),
                     from->parts.at[part].count);
    }
}

HwBox hw_points_box(const HwPoint *points, int count)
{
    HwBox box = hw_box_empty();

    for (int i = 0; i < count; i++)
        box = hw_box_with(box, points[i]);
    return box;
}

HwBox hw_shape_box(const HwShape *shape)
{
    return hw_points_box(shape->points.at, shape->points.count);
}

int hw_owner_end(const HwShape *shape, int part)
{
    int end = part + 1;

    while (end < shape->parts.count && shape->parts.at[end].owner == shape->parts.at[part].owner)
        end++;
    return end;
}

int hw_polygon_end(const HwShape *shape, int shell)
{
    int end = shell + 1;

    while (end < shape->parts.count && shape->parts.at[end].kind == HW_HOLE)
        end++;
    return end;
}

bool hw_polygon_holds(const HwShape *shape, int shell, HwPoint p)
{
    bool odd = false;

    for (int ring = shell, end = hw_polygon_end(shape, shell); ring < end; ring++) {
        const HwPoint *points = hw_part_points(shape, ring);

        for (int k = 1; k < shape->parts.at[ring].count; k++)
            odd ^= hw_passes_left_of(points[k - 1], points[k], p) != 0;
    }
    return odd;
}

void hw_shape_free(const HwContext *ctx, HwShape *shape)
{
    hw_free(ctx, shape->points.at);
    hw_free(ctx, shape->parts.at);
    *shape = (HwShape){0};
}
