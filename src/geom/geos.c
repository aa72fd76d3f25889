#include "geom/geos.h"

#include "geom/geos_call.h"

static unsigned dimensions_of(const HwShape *shape)
{
    unsigned dimensions = 0;

    for (int i = 0; i < shape->parts.count; i++)
        dimensions |= dimension_of(shape->parts.at[i].kind);
    return dimensions;
}

/* A line of no length is copied as a point. */
static void copy_layer(const HwContext *ctx, Layer layer, int owner, HwShape *out)
{
    for (int i = 0; i < layer.shape->parts.count; i++) {
        HwPart part = layer.shape->parts.at[i];

        if (part.kind == HW_LINE && all_equal(hw_part_points(layer.shape, i), part.count))
            part = (HwPart){.kind = HW_POINT, .count = 1};
        if (dimension_of(part.kind) & layer.dimensions)
            hw_shape_add(ctx, out, part.kind, owner, hw_part_points(layer.shape, i), part.count);
    }
}

static const Layer NOTHING = {NULL, 0};

/* Adds each of the points once, unless the shape already holds it. */
static void add_stray_points(const HwContext *ctx, const HwShape *from, HwShape *shape)
{
    HwShape points = {0};

    hw_geos_call(ctx, UNITE, (Layer){from, POINTS}, NOTHING, &points);
    for (unsigned dimension = AREAS; dimension > POINTS; dimension /= 2) {
        HwShape rest = {0};

        if (points.parts.count == 0 || !(dimensions_of(shape) & dimension))
            continue;
        hw_geos_call(ctx, SUBTRACT, (Layer){&points, POINTS}, (Layer){shape, dimension}, &rest);
        hw_shape_free(ctx, &points);
        points = rest;
    }
    copy_layer(ctx, (Layer){&points, POINTS}, 0, shape);
    hw_shape_free(ctx, &points);
}

/* Unites the lines and points with the polygons, which are dissolved already. Frees `mixed`. */
static HwShape tidy(const HwContext *ctx, HwShape mixed)
{
    HwShape lines = {0}, noded = {0}, result = {0};

    /* On their own first, since GEOS only collects two layers that lie apart. */
    if (dimensions_of(&mixed) & LINES)
        hw_geos_call(ctx, UNITE, (Layer){&mixed, LINES}, NOTHING, &lines);
    if (lines.parts.count > 0)
        hw_geos_call(ctx, UNITE, (Layer){&lines, LINES}, (Layer){&mixed, AREAS}, &noded);
    copy_layer(ctx, (Layer){lines.parts.count > 0 ? &noded : &mixed, AREAS}, 0, &result);
    if (dimensions_of(&noded) & LINES)
        hw_geos_call(ctx, MERGE_LINES, (Layer){&noded, LINES}, NOTHING, &result);
    if (dimensions_of(&mixed) & POINTS)
        add_stray_points(ctx, &mixed, &result);
    hw_shape_free(ctx, &mixed);
    hw_shape_free(ctx, &lines);
    hw_shape_free(ctx, &noded);
    return result;
}

/* The polygons repaired and dissolved, and the rest as it is. */
static HwShape dissolved(const HwContext *ctx, const HwShape *shape)
{
    HwShape mixed = {0};

    /* Polygons go first, so that no line is left lying in a sliver that is then filled. */
    if (dimensions_of(shape) & AREAS)
        hw_geos_call(ctx, REPAIR_AND_UNITE, (Layer){shape, AREAS}, NOTHING, &mixed);
    copy_layer(ctx, (Layer){shape, LINES | POINTS}, 0, &mixed);
    return mixed;
}

HwShape hw_geos_union(const HwContext *ctx, const HwShape *shape)
{
    return tidy(ctx, dissolved(ctx, shape));
}

HwShape hw_geos_intersection(const HwContext *ctx, const HwShape *a, const HwShape *b)
{
    HwShape first = dissolved(ctx, a), second = dissolved(ctx, b), mixed = {0};

    for (unsigned i = POINTS; i <= AREAS; i *= 2)
        for (unsigned j = POINTS; j <= AREAS; j *= 2)
            if ((dimensions_of(&first) & i) && (dimensions_of(&second) & j))
                hw_geos_call(ctx, INTERSECT, (Layer){&first, i}, (Layer){&second, j}, &mixed);
    hw_shape_free(ctx, &first);
    hw_shape_free(ctx, &second);
    return tidy(ctx, mixed);
}

HwShape hw_geos_make_valid(const HwContext *ctx, const HwShape *shape)
{
    HwShape result = {.owners = shape->owners};

    for (int first = 0, end = 0; first < shape->parts.count; first = end) {
        int owner = shape->parts.at[first].owner;
        HwShape view = *shape, valid;

        while (end < shape->parts.count && shape->parts.at[end].owner == owner)
            end++;
        view.parts.at += first;
        view.parts.count = end - first;
        valid = hw_geos_union(ctx, &view);
        copy_layer(ctx, (Layer){&valid, EVERYTHING}, owner, &result);
        hw_shape_free(ctx, &valid);
    }
    return result;
}
