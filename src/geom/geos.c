#include "geom/geos.h"

#include "geom/geos_call.h"

static unsigned dimensions_of(const HwShape *shape)
{
    unsigned dimensions = 0;

    for (int i = 0; i < shape->parts.count; i++)
        dimensions |= dimension_of(shape->parts.at[i].kind);
    return dimensions;
}

static void copy_layer(const HwContext *ctx, Layer layer, int owner, HwShape *out)
{
    for (int i = 0; i < layer.shape->parts.count; i++) {
        HwPart part = layer.shape->parts.at[i];

        if (dimension_of(part.kind) & layer.dimensions)
            hw_shape_add(ctx, out, part.kind, owner, hw_part_points(layer.shape, i), part.count);
    }
}

static const Layer NOTHING = {NULL, 0};

/* Cuts from the lines and points whatever something of a higher dimension holds. Frees `mixed`. */
static HwShape tidy(const HwContext *ctx, HwShape mixed)
{
    HwShape noded = {0}, result = {0};

    if (!(dimensions_of(&mixed) & (LINES | POINTS)))
        return mixed;
    hw_geos_call(ctx, UNITE, (Layer){&mixed, EVERYTHING}, NOTHING, &noded);
    copy_layer(ctx, (Layer){&noded, AREAS}, 0, &result);
    if (dimensions_of(&noded) & LINES)
        hw_geos_call(ctx, MERGE_LINES, (Layer){&noded, LINES}, NOTHING, &result);
    copy_layer(ctx, (Layer){&noded, POINTS}, 0, &result);
    hw_shape_free(ctx, &mixed);
    hw_shape_free(ctx, &noded);
    return result;
}

HwShape hw_geos_union(const HwContext *ctx, const HwShape *shape)
{
    HwShape mixed = {0};

    /* Polygons go first, so that no line is left lying in a sliver that is then filled. */
    if (dimensions_of(shape) & AREAS)
        hw_geos_call(ctx, REPAIR_AND_UNITE, (Layer){shape, AREAS}, NOTHING, &mixed);
    copy_layer(ctx, (Layer){shape, LINES | POINTS}, 0, &mixed);
    return tidy(ctx, mixed);
}

HwShape hw_geos_intersection(const HwContext *ctx, const HwShape *a, const HwShape *b)
{
    HwShape first = hw_geos_union(ctx, a), second = hw_geos_union(ctx, b), mixed = {0};

    for (unsigned i = POINTS; i <= AREAS; i *= 2)
        for (unsigned j = POINTS; j <= AREAS; j *= 2)
            if ((dimensions_of(&first) & i) && (dimensions_of(&second) & j))
                hw_geos_call(ctx, INTERSECT, (Layer){&first, i}, (Layer){&second, j}, &mixed);
    hw_shape_free(ctx, &first);
    hw_shape_free(ctx, &second);
    return tidy(ctx, mixed);
}

HwShape hw_geos_difference(const HwContext *ctx, const HwShape *a, const HwShape *b)
{
    HwShape left = hw_geos_union(ctx, a), taken = hw_geos_union(ctx, b);

    for (unsigned j = POINTS; j <= AREAS; j *= 2) {
        HwShape rest = {0};

        if (!(dimensions_of(&taken) & j))
            continue;
        /* Results are closed, so a line takes nothing from a polygon, nor a point from a line. */
        for (unsigned i = POINTS; i <= AREAS; i *= 2) {
            if (i > j)
                copy_layer(ctx, (Layer){&left, i}, 0, &rest);
            else if (dimensions_of(&left) & i)
                hw_geos_call(ctx, SUBTRACT, (Layer){&left, i}, (Layer){&taken, j}, &rest);
        }
        hw_shape_free(ctx, &left);
        left = rest;
    }
    hw_shape_free(ctx, &taken);
    return tidy(ctx, left);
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
