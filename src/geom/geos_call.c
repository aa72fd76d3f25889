#include "geom/geos_call.h"

#include <stdio.h>
#include <stdlib.h>

#define GEOS_USE_ONLY_R_API
#include <geos_c.h>

#include "geom/geos.h"
#include "geom/predicates.h"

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

static double rounding_of(const HwShape *shape)
{
    HwBox box = hw_box_empty();

    for (int i = 0; i < shape->parts.count; i++)
        for (int k = 0; k < shape->parts.at[i].count; k++)
            box = hw_box_with(box, hw_part_points(shape, i)[k]);
    return hw_box_rounding(box);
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
    if (shape->parts.at[part].kind == HW_POINT)
        return GEOSGeom_createPointFromXY_r(geos.handle, points[0].x, points[0].y);
    line = make_sequence(points, count);
    return line != NULL ? GEOSGeom_createLineString_r(geos.handle, line) : NULL;
}

/* Takes over the array and its members. */
static GEOSGeometry *collect(int type, GEOSGeometry **members, unsigned count, bool failed)
{
    GEOSGeometry *collection =
        failed ? NULL : GEOSGeom_createCollection_r(geos.handle, type, members, count);

    while (failed && count > 0)
        destroy(members[--count]);
    free((void *)members);
    return collection;
}

/* Whether a ray from inside the face crosses the rings of that polygon an odd number of times. */
static bool is_enclosed(const GEOSGeometry *face, const HwShape *shape, int part)
{
    GEOSGeometry *inner = GEOSPointOnSurface_r(geos.handle, face);
    HwPoint p;
    bool found = inner != NULL && GEOSGeomGetX_r(geos.handle, inner, &p.x) == 1 &&
                 GEOSGeomGetY_r(geos.handle, inner, &p.y) == 1;

    destroy(inner);
    return found && hw_polygon_holds(shape, part, p);
}

/* The noded edges of a polygon, with those of their faces that it encloses. */
static GEOSGeometry *with_enclosed(const GEOSGeometry *edges, const GEOSGeometry *faces,
                                   const HwShape *shape, int shell)
{
    int all = GEOSGetNumGeometries_r(geos.handle, faces);
    GEOSGeometry **members = (GEOSGeometry **)calloc((size_t)all + 1, sizeof(void *));
    unsigned count = 0;
    bool failed = members == NULL;

    for (int i = 0; i <= all && !failed; i++) {
        const GEOSGeometry *member = i < all ? GEOSGetGeometryN_r(geos.handle, faces, i) : edges;

        if (member == edges || is_enclosed(member, shape, shell))
            failed = (members[count++] = GEOSGeom_clone_r(geos.handle, member)) == NULL;
        failed |= geos.caller->interrupted(geos.caller->host);
    }
    return collect(GEOS_GEOMETRYCOLLECTION, members, count, failed);
}

/* GEOSMakeValid takes minutes on a ring that crosses itself often, so it gets only flat ones. */
static GEOSGeometry *repaired(GEOSGeometry *polygon, const HwShape *shape, int shell)
{
    if (polygon == NULL || GEOSisValid_r(geos.handle, polygon) == 1)
        return polygon;

    GEOSGeometry *rings = GEOSBoundary_r(geos.handle, polygon), *faces = NULL, *valid = NULL;
    GEOSGeometry *edges = rings != NULL ? GEOSUnaryUnion_r(geos.handle, rings) : NULL;

    if (edges != NULL)
        faces = GEOSPolygonize_r(geos.handle, (const GEOSGeometry *[]){edges}, 1);
    if (faces != NULL)
        valid = GEOSisEmpty_r(geos.handle, faces) == 0 ? with_enclosed(edges, faces, shape, shell)
                                                       : GEOSMakeValid_r(geos.handle, polygon);
    destroy(faces);
    destroy(edges);
    destroy(rings);
    destroy(polygon);
    return valid;
}

static int collection_type(unsigned dimension)
{
    if (dimension == POINTS)
        return GEOS_MULTIPOINT;
    return dimension == LINES ? GEOS_MULTILINESTRING : GEOS_MULTIPOLYGON;
}

static GEOSGeometry *make_collection(Layer layer, bool repair)
{
    const HwShape *shape = layer.shape;
    GEOSGeometry **members =
        (GEOSGeometry **)calloc((size_t)shape->parts.count + 1, sizeof(void *));
    unsigned count = 0;
    bool failed = members == NULL;

    for (int i = 0; i < shape->parts.count && !failed; i++) {
        HwPartKind kind = shape->parts.at[i].kind;

        if (kind == HW_HOLE || !(dimension_of(kind) & layer.dimensions))
            continue;
        members[count] = make_member(shape, i, members + count);
        if (repair)
            members[count] = repaired(members[count], shape, i);
        failed = members[count++] == NULL || geos.caller->interrupted(geos.caller->host);
    }
    return collect(repair ? GEOS_GEOMETRYCOLLECTION : collection_type(layer.dimensions), members,
                   count, failed);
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

static bool holds_each_member(const GEOSGeometry *whole, const GEOSGeometry *members, double near)
{
    const GEOSPreparedGeometry *index = GEOSPrepare_r(geos.handle, whole);
    bool holds = index != NULL;

    for (int i = 0; holds && i < GEOSGetNumGeometries_r(geos.handle, members); i++) {
        GEOSGeometry *inner =
            GEOSPointOnSurface_r(geos.handle, GEOSGetGeometryN_r(geos.handle, members, i));

        holds = inner != NULL && !geos.caller->interrupted(geos.caller->host) &&
                (GEOSPreparedIntersects_r(geos.handle, index, inner) == 1 ||
                 GEOSPreparedDistanceWithin_r(geos.handle, index, inner, near) == 1);
        destroy(inner);
    }
    GEOSPreparedGeom_destroy_r(geos.handle, index);
    return holds;
}

/*
 * Where edges coincide but for their last digits, GEOS's union can lose a whole polygon and report
 * nothing. Its slower union on a grid cannot, so that is the second try.
 */
static GEOSGeometry *checked_union(const GEOSGeometry *members, double rounding)
{
    GEOSGeometry *whole = GEOSUnaryUnion_r(geos.handle, members);
    double grid = ldexp(256, ilogb(rounding + DBL_MIN));

    if (whole == NULL || GEOSGetNumGeometries_r(geos.handle, members) < 2 ||
        holds_each_member(whole, members, 16 * grid))
        return whole;
    destroy(whole);
    return GEOSUnaryUnionPrec_r(geos.handle, members, grid);
}

static GEOSGeometry *apply(Operation operation, const GEOSGeometry *a, const GEOSGeometry *b,
                           double rounding)
{
    switch (operation) {
    case REPAIR_AND_UNITE:
        return checked_union(a, rounding);
    case INTERSECT:
        return GEOSIntersection_r(geos.handle, a, b);
    case SUBTRACT:
        return GEOSDifference_r(geos.handle, a, b);
    case MERGE_LINES:
        return GEOSLineMerge_r(geos.handle, a);
    default:
        return b != NULL ? GEOSUnion_r(geos.handle, a, b) : GEOSUnaryUnion_r(geos.handle, a);
    }
}

void hw_geos_call(const HwContext *ctx, Operation operation, Layer a, Layer b, HwShape *out)
{
    GEOSGeometry *first, *second;

    enter_geos(ctx);
    first = make_collection(a, operation == REPAIR_AND_UNITE);
    second = b.shape != NULL ? make_collection(b, false) : NULL;
    if (first != NULL && (second != NULL || b.shape == NULL))
        geos.result = apply(operation, first, second, rounding_of(a.shape));
    destroy(first);
    destroy(second);
    leave_geos(ctx, geos.result != NULL);
    read_result(ctx, out);
    drop_result();
}

bool hw_geos_covers(const HwContext *ctx, const HwShape *polygons, const HwShape *shape)
{
    enter_geos(ctx);

    GEOSGeometry *cover = make_collection((Layer){polygons, AREAS}, false);
    int answer = cover != NULL ? 1 : 2;

    for (unsigned dimension = POINTS; dimension <= AREAS && answer == 1; dimension *= 2) {
        GEOSGeometry *layer = make_collection((Layer){shape, dimension}, false);

        if (layer == NULL)
            answer = 2;
        else if (GEOSisEmpty_r(geos.handle, layer) == 0)
            answer = (int)GEOSCovers_r(geos.handle, cover, layer);
        destroy(layer);
    }
    destroy(cover);
    leave_geos(ctx, answer != 2);
    return answer == 1;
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
