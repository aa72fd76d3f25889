#include "geom/geos.h"

#include <stdio.h>
#include <stdlib.h>

#define GEOS_USE_ONLY_R_API
#include <geos_c.h>

/* Sets of dimensions. GEOS overlays one dimension at a time. */
enum {
    POINTS = 1,
    LINES = 2,
    AREAS = 4,
    EVERYTHING = POINTS | LINES | AREAS
};

/* The parts of a shape that have one of these dimensions. */
typedef struct {
    const HwShape *shape;
    unsigned dimensions;
} Layer;

typedef enum {
    REPAIR_AND_UNITE,
    UNITE,
    MERGE_LINES,
    INTERSECT,
    SUBTRACT
} Operation;

/* GEOS's interrupt callback takes no argument, so this state belongs to the process. */
static struct {
    GEOSContextHandle_t handle;
    const HwContext *caller;
    GEOSInterruptCallback *previous_callback;
    GEOSGeometry *result; /* the only object alive while the host can leave */
    char message[256];
} geos;

static void on_error(const char *message, void *unused)
{
    (void)unused;
    (void)snprintf(geos.message, sizeof geos.message, "%s", message);
}

static void on_interrupt_check(void)
{
    if (geos.previous_callback != NULL)
        geos.previous_callback();
    if (geos.caller->interrupted(geos.caller->host))
        GEOS_interruptRequest();
}

static void destroy(GEOSGeometry *geometry)
{
    if (geometry != NULL)
        GEOSGeom_destroy_r(geos.handle, geometry);
}

static void drop_result(void)
{
    destroy(geos.result);
    geos.result = NULL;
}

/* From here to leave_geos, nothing may call the host except to ask whether it is interrupted. */
static void enter_geos(const HwContext *ctx)
{
    if (geos.handle == NULL) {
        geos.handle = GEOS_init_r();
        GEOSContext_setErrorMessageHandler_r(geos.handle, on_error, NULL);
    }
    drop_result();
    on_error("out of memory", NULL);
    geos.caller = ctx;
    geos.previous_callback = GEOS_interruptRegisterCallback(on_interrupt_check);
    /* PostGIS's signal handler leaves a request behind when a cancel lands outside GEOS. */
    GEOS_interruptCancel();
}

static void leave_geos(const HwContext *ctx, bool succeeded)
{
    GEOS_interruptRegisterCallback(geos.previous_callback);
    GEOS_interruptCancel();
    if (succeeded && !ctx->interrupted(ctx->host))
        return;
    drop_result();
    hw_check(ctx);
    hw_fail(ctx, HW_ERROR_INTERNAL, NULL, "GEOS failed: %s", geos.message);
}

static unsigned dimension_of(HwPartKind kind)
{
    if (kind == HW_POINT)
        return POINTS;
    return kind == HW_LINE ? LINES : AREAS;
}

static unsigned dimensions_of(const HwShape *shape)
{
    unsigned dimensions = 0;

    for (int i = 0; i < shape->parts.count; i++)
        dimensions |= dimension_of(shape->parts.at[i].kind);
    return dimensions;
}

static bool all_equal(const HwPoint *points, int count)
{
    for (int i = 1; i < count; i++)
        if (!hw_equal(points[i], points[0]))
            return false;
    return true;
}

/* Into GEOS. Each of these gives NULL on failure, with nothing left to free. */

static GEOSCoordSequence *make_sequence(const HwPoint *points, int count)
{
    return GEOSCoordSeq_copyFromBuffer_r(geos.handle, (const double *)points, (unsigned)count, 0,
                                         0);
}

static GEOSGeometry *make_ring(const HwShape *shape, int part)
{
    const HwPoint *points = hw_part_points(shape, part);
    int count = shape->parts.at[part].count;
    /* GEOS cannot even hold a shorter ring. */
    HwPoint padded[4] = {points[0], points[count > 1], points[0], points[0]};
    GEOSCoordSequence *ring = count < 4 ? make_sequence(padded, 4) : make_sequence(points, count);

    return ring != NULL ? GEOSGeom_createLinearRing_r(geos.handle, ring) : NULL;
}

/* `rings` is room for the shell and its holes. */
static GEOSGeometry *make_polygon(const HwShape *shape, int shell, GEOSGeometry **rings)
{
    int count = 0;

    do {
        rings[count] = make_ring(shape, shell + count);
        if (rings[count] == NULL) {
            while (count > 0)
                destroy(rings[--count]);
            return NULL;
        }
        count++;
    } while (shell + count < shape->parts.count && shape->parts.at[shell + count].kind == HW_HOLE);
    return GEOSGeom_createPolygon_r(geos.handle, rings[0], rings + 1, (unsigned)count - 1);
}

static GEOSGeometry *make_member(const HwShape *shape, int part, GEOSGeometry **room)
{
    const HwPoint *points = hw_part_points(shape, part);
    int count = shape->parts.at[part].count;
    GEOSCoordSequence *line;

    if (shape->parts.at[part].kind == HW_SHELL)
        return make_polygon(shape, part, room);
    if (all_equal(points, count))
        return GEOSGeom_createPointFromXY_r(geos.handle, points[0].x, points[0].y);
    line = make_sequence(points, count);
    return line != NULL ? GEOSGeom_createLineString_r(geos.handle, line) : NULL;
}

static GEOSGeometry *repaired(GEOSGeometry *geometry)
{
    GEOSGeometry *valid;

    if (geometry == NULL || GEOSisValid_r(geos.handle, geometry) == 1)
        return geometry;
    valid = GEOSMakeValid_r(geos.handle, geometry);
    destroy(geometry);
    return valid;
}

static int collection_type(unsigned dimensions)
{
    switch (dimensions) {
    case POINTS:
        return GEOS_MULTIPOINT;
    case LINES:
        return GEOS_MULTILINESTRING;
    case AREAS:
        return GEOS_MULTIPOLYGON;
    default:
        return GEOS_GEOMETRYCOLLECTION;
    }
}

static GEOSGeometry *make_collection(Layer layer, bool repair)
{
    const HwShape *shape = layer.shape;
    GEOSGeometry **members =
        (GEOSGeometry **)calloc((size_t)shape->parts.count + 1, sizeof(void *));
    GEOSGeometry *collection = NULL;
    unsigned count = 0;
    bool failed = members == NULL;

    for (int i = 0; i < shape->parts.count && !failed; i++) {
        HwPartKind kind = shape->parts.at[i].kind;

        if (kind == HW_HOLE || !(dimension_of(kind) & layer.dimensions))
            continue;
        members[count] = make_member(shape, i, members + count);
        if (repair)
            members[count] = repaired(members[count]);
        failed = members[count++] == NULL || geos.caller->interrupted(geos.caller->host);
    }
    if (!failed) {
        int type = repair ? GEOS_GEOMETRYCOLLECTION : collection_type(layer.dimensions);

        collection = GEOSGeom_createCollection_r(geos.handle, type, members, count);
    }
    while (failed && count > 0)
        destroy(members[--count]);
    free((void *)members);
    return collection;
}

/* Out of GEOS. The host may leave from here, so these only read geos.result. */

static void read_part(const HwContext *ctx, const GEOSGeometry *simple, HwPartKind kind,
                      HwShape *out)
{
    const GEOSCoordSequence *sequence = GEOSGeom_getCoordSeq_r(geos.handle, simple);
    unsigned count = 0;
    char anticlockwise = 0;
    HwPoint *points;

    if (sequence == NULL || !GEOSCoordSeq_getSize_r(geos.handle, sequence, &count) || count == 0)
        return;
    HW_RESERVE(ctx, out->points, (int64_t)out->points.count + count);
    hw_shape_begin(ctx, out, kind, 0);
    points = out->points.at + out->points.count;
    GEOSCoordSeq_copyToBuffer_r(geos.handle, sequence, (double *)points, 0, 0);
    out->points.count += (int)count;
    out->parts.at[out->parts.count - 1].count = (int)count;

    if (dimension_of(kind) != AREAS)
        return;
    GEOSCoordSeq_isCCW_r(geos.handle, sequence, &anticlockwise);
    if ((anticlockwise != 0) == (kind == HW_SHELL))
        return;
    for (unsigned i = 0, j = count - 1; i < j; i++, j--) {
        HwPoint swapped = points[i];

        points[i] = points[j];
        points[j] = swapped;
    }
}

/* Takes back the last part, a hole, if it is no wider than rounding. */
static void fill_if_sliver(HwShape *out)
{
    const HwPoint *ring = hw_part_points(out, out->parts.count - 1);
    int count = out->parts.at[out->parts.count - 1].count;
    HwBox box = hw_box_empty();
    double twice_area = 0, length = 0;

    for (int i = 1; i < count; i++) {
        twice_area += hw_cross(hw_sub(ring[i - 1], ring[0]), hw_sub(ring[i], ring[0]));
        length += hw_distance(ring[i - 1], ring[i]);
        box = hw_box_with(box, ring[i]);
    }
    if (fabs(twice_area) <= length * hw_box_rounding(box)) {
        out->parts.count--;
        out->points.count -= count;
    }
}

/* What our operations return is never a collection of collections. */
static void read_result(const HwContext *ctx, HwShape *out)
{
    int members = GEOSGetNumGeometries_r(geos.handle, geos.result);

    for (int i = 0; i < members; i++) {
        const GEOSGeometry *member = GEOSGetGeometryN_r(geos.handle, geos.result, i);
        int type = GEOSGeomTypeId_r(geos.handle, member);

        if (type != GEOS_POLYGON) {
            read_part(ctx, member, type == GEOS_POINT ? HW_POINT : HW_LINE, out);
            continue;
        }
        read_part(ctx, GEOSGetExteriorRing_r(geos.handle, member), HW_SHELL, out);
        for (int k = 0; k < GEOSGetNumInteriorRings_r(geos.handle, member); k++) {
            read_part(ctx, GEOSGetInteriorRingN_r(geos.handle, member, k), HW_HOLE, out);
            fill_if_sliver(out);
        }
    }
}

static GEOSGeometry *apply(Operation operation, const GEOSGeometry *a, const GEOSGeometry *b)
{
    switch (operation) {
    case INTERSECT:
        return b != NULL ? GEOSIntersection_r(geos.handle, a, b) : NULL;
    case SUBTRACT:
        return b != NULL ? GEOSDifference_r(geos.handle, a, b) : NULL;
    case MERGE_LINES:
        return GEOSLineMerge_r(geos.handle, a);
    default:
        return GEOSUnaryUnion_r(geos.handle, a);
    }
}

/* One trip into GEOS, whose result is added to `out`. */
static void run(const HwContext *ctx, Operation operation, Layer a, Layer b, HwShape *out)
{
    GEOSGeometry *first, *second;

    enter_geos(ctx);
    first = make_collection(a, operation == REPAIR_AND_UNITE);
    second = b.shape != NULL ? make_collection(b, false) : NULL;
    geos.result = first != NULL ? apply(operation, first, second) : NULL;
    destroy(first);
    destroy(second);
    leave_geos(ctx, geos.result != NULL);
    read_result(ctx, out);
    drop_result();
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
    run(ctx, UNITE, (Layer){&mixed, EVERYTHING}, NOTHING, &noded);
    copy_layer(ctx, (Layer){&noded, AREAS}, 0, &result);
    if (dimensions_of(&noded) & LINES)
        run(ctx, MERGE_LINES, (Layer){&noded, LINES}, NOTHING, &result);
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
        run(ctx, REPAIR_AND_UNITE, (Layer){shape, AREAS}, NOTHING, &mixed);
    copy_layer(ctx, (Layer){shape, LINES | POINTS}, 0, &mixed);
    return tidy(ctx, mixed);
}

HwShape hw_geos_intersection(const HwContext *ctx, const HwShape *a, const HwShape *b)
{
    HwShape first = hw_geos_union(ctx, a), second = hw_geos_union(ctx, b), mixed = {0};

    for (unsigned i = POINTS; i <= AREAS; i *= 2)
        for (unsigned j = POINTS; j <= AREAS; j *= 2)
            if ((dimensions_of(&first) & i) && (dimensions_of(&second) & j))
                run(ctx, INTERSECT, (Layer){&first, i}, (Layer){&second, j}, &mixed);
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
                run(ctx, SUBTRACT, (Layer){&left, i}, (Layer){&taken, j}, &rest);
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

bool hw_geos_is_valid(const HwContext *ctx, const HwShape *shape)
{
    GEOSGeometry *polygons;
    int answer;

    for (int i = 0; i < shape->parts.count; i++)
        if (shape->parts.at[i].kind == HW_LINE &&
            all_equal(hw_part_points(shape, i), shape->parts.at[i].count))
            return false;
    enter_geos(ctx);
    polygons = make_collection((Layer){shape, AREAS}, false);
    answer = polygons != NULL ? (int)GEOSisValid_r(geos.handle, polygons) : 2;
    destroy(polygons);
    leave_geos(ctx, answer != 2);
    return answer == 1;
}
