#include "reach/coverage.h"

#include "geom/sort.h"
#include "outline/outline.h"
#include "reach/source.h"

/* Marks of an edge: the side on which the line that it comes from has its own right. */
enum {
    KNOWN_RIGHT = 1,
    KNOWN_LEFT = KNOWN_RIGHT << HW_SIDE_MARKS,
    FIXED = HW_MARK_FIRST_FREE
};

/* A face is looked into from this far along an edge, which is in line with nothing in particular.
 */
#define ODD_SHARE 0.38196601125

typedef struct {
    const HwContext *ctx;
    const HwDividers *lines;
    HwSketch sketch;
    HwOutline outline;
    int *sides; /* the owner of each corner's face, which is on the right of its edge */
} Faces;

/* An edge's grade is its line, or -1 if that is of no interest. Returns how many points are fixed.
 */
static int draw_lines(Faces *faces, int fixed)
{
    HwDrawing *drawing = &faces->sketch.drawing;
    int fixed_points = 0;

    hw_point_set_reserve(faces->ctx, &drawing->vertices, faces->lines->count);
    HW_RESERVE(faces->ctx, drawing->edges, faces->lines->count);
    for (int i = 0; i < faces->lines->count; i++) {
        const HwDivider *line = &faces->lines->at[i];
        bool is_known = line->left != HW_UNKNOWN;

        hw_check_every(faces->ctx, i);
        hw_draw_edge(faces->ctx, drawing, line->span.end[0], line->span.end[1], 0,
                     (is_known ? KNOWN_RIGHT : 0) | (i < fixed ? FIXED : 0));
        drawing->edges.at[i].grade = is_known || i < fixed ? i : -1;
        if (i < fixed)
            fixed_points = drawing->vertices.points.count;
    }
    return fixed_points;
}

static HwEdge edge_of(const Faces *faces, int corner)
{
    return faces->sketch.drawing.edges.at[faces->outline.corners[corner].along];
}

/* What the line of a corner's edge says of the face on its right. Lines that coincide both ways say
 * nothing. */
static int named_by(const Faces *faces, int corner)
{
    HwEdge edge = edge_of(faces, corner);
    unsigned marks = edge.marks & (KNOWN_RIGHT | KNOWN_LEFT);

    if (marks != KNOWN_RIGHT && marks != KNOWN_LEFT)
        return HW_UNKNOWN;
    const HwDivider *line = &faces->lines->at[edge.grade];

    return (edge.from == faces->outline.corners[corner].vertex) == (marks == KNOWN_RIGHT)
               ? line->right
               : line->left;
}

/* Boyer and Moore's count, by length: it finds the owner that has a majority, if one has. */
typedef struct {
    int owner;
    double lead;
} Vote;

static void cast_vote(Vote *vote, int owner, double weight)
{
    if (owner == HW_UNKNOWN)
        return;
    vote->lead += owner == vote->owner ? weight : -weight;
    if (vote->lead < 0)
        *vote = (Vote){owner, -vote->lead};
}

/* No face is as thin as rounding, so it has room beside one of its edges, and as a rule the
 * longest. */
static bool find_inside(const HwOutline *outline, int face, int corner, HwPoint *inside)
{
    HwSpan span = hw_edge_span(outline, corner);
    HwPoint from = hw_lerp(span.end[0], span.end[1], ODD_SHARE);
    HwPoint step = hw_scale(hw_right_of(hw_sub(span.end[1], span.end[0])), ODD_SHARE);
    double rounding = hw_box_rounding(hw_box_of(span.end[0], span.end[1]));

    for (; hw_norm(step) > rounding; step = hw_scale(step, ODD_SHARE)) {
        *inside = hw_add(from, step);
        if (hw_face_around(outline, *inside) == face)
            return true;
    }
    return false;
}

static bool is_loose(const Faces *faces, int corner)
{
    const HwCorner *at = &faces->outline.corners[corner];

    return at->bare && faces->sides[at->inner] == faces->sides[corner] &&
           named_by(faces, corner) != HW_UNKNOWN;
}

/* The corners of the face are listed in `corners`, and `sides` tells them from all others. */
static int judge_face(const Faces *faces, int number, const HwInts *corners, HwUmpire umpire)
{
    Vote vote = {HW_UNKNOWN, 0};
    HwFace face = {.loose = 0};
    int longest = -1;
    double most = -1;

    for (const int *e = corners->at; e < corners->at + corners->count; e++) {
        double length = hw_span_length(hw_edge_span(&faces->outline, *e));

        cast_vote(&vote, named_by(faces, *e), length);
        face.loose += is_loose(faces, *e) ? length / 2 : 0;
        longest = length > most ? *e : longest;
        most = hw_max(most, length);
    }
    face.named = vote.owner;
    for (int i = -1; i < corners->count; i++) {
        hw_check(faces->ctx);
        if (find_inside(&faces->outline, number, i < 0 ? longest : corners->at[i], &face.inside))
            return umpire.owner_of(umpire.state, face);
    }
    return HW_NOBODY;
}

static void list_corners(const Faces *faces, int face, HwInts *corners)
{
    const HwOutline *outline = &faces->outline;
    const int *cycles = hw_group_items(outline->faces, face);

    corners->count = 0;
    for (int k = 0; k < hw_group_size(outline->faces, face); k++)
        for (int e = outline->cycles.at[cycles[k]]; e < outline->cycles.at[cycles[k] + 1]; e++)
            HW_PUSH(faces->ctx, *corners, e);
}

static void set_sides(const Faces *faces, const HwInts *corners, int owner)
{
    for (int i = 0; i < corners->count; i++)
        faces->sides[corners->at[i]] = owner;
}

static void judge_faces(Faces *faces, HwUmpire umpire)
{
    HwOutline *outline = &faces->outline;
    HwInts corners = {0};

    hw_outline_index(faces->ctx, outline);
    hw_outline_faces(faces->ctx, outline);
    faces->sides = hw_ints_new(faces->ctx, outline->count, HW_NOBODY);
    for (int face = 0; face < hw_cycle_count(outline); face++) {
        list_corners(faces, face, &corners);
        if (corners.count == 0 || face == outline->outer)
            continue;
        set_sides(faces, &corners, HW_UNKNOWN);
        set_sides(faces, &corners, judge_face(faces, face, &corners, umpire));
    }
    hw_free(faces->ctx, corners.at);
}

/* To the outline, a face as thin as rounding is area. Each goes to the owner that is most round it.
 */
static void list_edges(const Faces *faces, HwCoverage *coverage)
{
    const HwOutline *outline = &faces->outline;
    int *slivers = hw_polygon_numbers(faces->ctx, outline);
    Vote *votes = HW_NEW_ZERO(faces->ctx, Vote, outline->count);

    for (int e = 0; e < outline->count; e++)
        if (!outline->corners[e].bare)
            cast_vote(&votes[slivers[e]], faces->sides[e],
                      hw_span_length(hw_edge_span(outline, e)));
    for (int e = 0; e < outline->count; e++) {
        const HwCorner *corner = &outline->corners[e];
        HwEdge edge = edge_of(faces, e);
        int left = corner->bare ? faces->sides[corner->inner] : votes[slivers[e]].owner;

        hw_check_every(faces->ctx, e);
        if (left != faces->sides[e] && (!corner->bare || e < corner->inner))
            HW_PUSH(faces->ctx, coverage->edges,
                    (HwCoverageEdge){corner->vertex, outline->corners[corner->next].vertex, left,
                                     faces->sides[e], edge.marks & FIXED ? edge.grade : -1});
    }
    hw_free(faces->ctx, slivers);
    hw_free(faces->ctx, votes);
}

/*
 * A crossing is rounded, and may be just off a fixed line that runs along an axis, such as a side
 * of a box. It is put back. All else is a whole rounding away, and so stays on its side.
 */
static void keep_to_axes(const HwDividers *lines, HwCoverage *coverage, double rounding)
{
    for (int end = 0; end < 2 * coverage->edges.count; end++) {
        HwCoverageEdge edge = coverage->edges.at[end / 2];
        int vertex = end % 2 ? edge.to : edge.from;

        if (edge.line < 0 || vertex < coverage->fixed_points)
            continue;
        const HwPoint *line = lines->at[edge.line].span.end;
        HwPoint *p = &coverage->points.at[vertex];

        if (line[0].x == line[1].x && fabs(p->x - line[0].x) <= HW_ON_THE_LINE * rounding)
            p->x = line[0].x;
        if (line[0].y == line[1].y && fabs(p->y - line[0].y) <= HW_ON_THE_LINE * rounding)
            p->y = line[0].y;
    }
}

HwCoverage hw_coverage_of(const HwContext *ctx, const HwDividers *lines, int fixed, HwUmpire umpire,
                          double rounding)
{
    Faces faces = {.ctx = ctx, .lines = lines};
    HwDrawing *drawing = &faces.sketch.drawing;
    HwCoverage coverage = {.fixed_points = draw_lines(&faces, fixed)};

    hw_node(ctx, drawing, rounding, HW_MAX_HULL_CROSSINGS);
    if (drawing->edges.count > 0) {
        /* This outline has no use for the road, so a corner's `along` can say which edge it is. */
        for (int e = 0; e < drawing->edges.count; e++)
            drawing->edges.at[e].note = HW_NOTE_OF_ALONG + e;
        faces.outline = hw_outline_of(ctx, &(HwNodedRoad){.rounding = rounding}, &faces.sketch);
        judge_faces(&faces, umpire);
        list_edges(&faces, &coverage);
    }
    coverage.points = drawing->vertices.points;
    drawing->vertices.points = (HwPoints){0};
    keep_to_axes(lines, &coverage, rounding);
    hw_free(ctx, faces.sides);
    hw_outline_free(ctx, &faces.outline);
    hw_sketch_free(ctx, &faces.sketch);
    return coverage;
}

HwShape hw_coverage_polygons(const HwContext *ctx, HwCoverage coverage, int owners)
{
    int count = 2 * coverage.edges.count, *keys = HW_NEW(ctx, int, count);
    HwShape all = {0};

    for (int i = 0; i < count; i++)
        keys[i] = i % 2 ? coverage.edges.at[i / 2].right : coverage.edges.at[i / 2].left;
    HwGroups sides = hw_group(ctx, keys, count, owners);

    for (int owner = 0; owner < owners; owner++) {
        HwDrawing drawing = {0};

        for (int i = sides.first[owner]; i < sides.first[owner + 1]; i++) {
            HwCoverageEdge edge = coverage.edges.at[sides.item[i] / 2];

            hw_check_every(ctx, i);
            hw_draw_edge(ctx, &drawing, coverage.points.at[edge.from], coverage.points.at[edge.to],
                         sides.item[i] % 2 ? -1 : 1, 0);
        }
        if (drawing.edges.count == 0)
            continue;
        HwShape polygons = hw_polygons_of(ctx, drawing, 0);

        hw_shape_copy(ctx, &all, owner, &polygons, 0, polygons.parts.count);
        hw_shape_free(ctx, &polygons);
    }
    all.owners = owners;
    hw_groups_free(ctx, &sides);
    hw_free(ctx, keys);
    hw_free(ctx, coverage.points.at);
    hw_free(ctx, coverage.edges.at);
    return all;
}

static int owner_of_polygon(const void *source, HwFace face)
{
    return hw_source_owner_at(source, face.inside);
}

HwShape hw_mend_coverage(const HwContext *ctx, const HwShape *polygons)
{
    HwSource source = hw_source_with_edges(ctx, polygons, &(HwShape){0});
    HwDividers lines = {0};

    for (int e = 0; e < source.ring_edges.count; e++)
        HW_PUSH(ctx, lines, (HwDivider){source.ring_edges.at[e], HW_UNKNOWN, HW_UNKNOWN});
    HwCoverage coverage =
        hw_coverage_of(ctx, &lines, lines.count, (HwUmpire){&source, owner_of_polygon},
                       lines.count > 0 ? hw_box_rounding(hw_shape_box(polygons)) : 0);

    hw_free(ctx, lines.at);
    hw_source_free(ctx, &source);
    return hw_coverage_polygons(ctx, coverage, polygons->owners);
}
