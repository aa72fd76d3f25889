/*
 * The one kind of geometry that passes between layers: a flat list of points, lines and rings.
 *
 * Every coordinate is finite and at most HW_MAX_COORDINATE in size. No part is empty. A ring
 * repeats its first point last, and a hole follows its shell or another hole of that shell. Parts
 * lie in the point array one after another, in order.
 *
 * As input, a shape promises nothing more: points may repeat, lines and rings may have no length,
 * and rings may cross themselves and wind either way.
 */
#ifndef HW_GEOM_SHAPE_H
#define HW_GEOM_SHAPE_H

#include "geom/point.h"

typedef enum {
    HW_POINT,
    HW_LINE,
    HW_SHELL,
    HW_HOLE
} HwPartKind;

static inline bool hw_is_ring(HwPartKind kind)
{
    return kind == HW_SHELL || kind == HW_HOLE;
}

typedef struct {
    HwPartKind kind;
    int first, count;
    /* The input that the part belongs to or, in a result, its cluster. Never decreases. */
    int owner;
} HwPart;

/* Empty when zeroed. */
typedef struct {
    HwPoints points;
    HW_ARRAY(HwPart) parts;
    /* Owners are below this. One that owns no part is an empty input. */
    int owners;
} HwShape;

/* Starts a part, to be given at least one point by hw_shape_extend. */
static inline void hw_shape_begin(const HwContext *ctx, HwShape *shape, HwPartKind kind, int owner)
{
    HW_PUSH(ctx, shape->parts, (HwPart){kind, shape->points.count, 0, owner});
    if (owner >= shape->owners)
        shape->owners = owner + 1;
}

/* Adds a point to the last part. */
static inline void hw_shape_extend(const HwContext *ctx, HwShape *shape, HwPoint p)
{
    HW_PUSH(ctx, shape->points, p);
    shape->parts.at[shape->parts.count - 1].count++;
}

static inline const HwPoint *hw_part_points(const HwShape *shape, int part)
{
    return shape->points.at + shape->parts.at[part].first;
}

/* Adds a whole part. The points must not be the shape's own. */
void hw_shape_add(const HwContext *ctx, HwShape *shape, HwPartKind kind, int owner,
                  const HwPoint *points, int count);

/* Adds the parts from `first` to before `end` of another shape, under this owner. */
void hw_shape_copy(const HwContext *ctx, HwShape *shape, int owner, const HwShape *from, int first,
                   int end);

HwBox hw_points_box(const HwPoint *points, int count);
HwBox hw_shape_box(const HwShape *shape);

static inline HwBox hw_part_box(const HwShape *shape, int part)
{
    return hw_points_box(hw_part_points(shape, part), shape->parts.at[part].count);
}

/* The part after the last one that has this part's owner. */
int hw_owner_end(const HwShape *shape, int part);

/* The part after the last hole of the polygon that starts at this shell. */
int hw_polygon_end(const HwShape *shape, int shell);

/* Whether that polygon holds p by the even-odd rule. Exact; a point on a ring may go either way. */
bool hw_polygon_holds(const HwShape *shape, int shell, HwPoint p);

/* Releases the arrays and leaves the shape empty. */
void hw_shape_free(const HwContext *ctx, HwShape *shape);

#endif
