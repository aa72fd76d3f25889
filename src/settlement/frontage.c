#include "settlement/frontage.h"

#include "outline/outline.h"

enum {
    LEAF = 2, /* outlines */
    MARK_ROAD = HW_MARK_FIRST_FREE
};

/* The edges and points of the roads, each once for every outline whose box it meets. */
typedef struct {
    const HwContext *ctx;
    const HwBox *boxes;
    HwSpan span; /* the one in hand */
    HW_ARRAY(HwSpan) spans;
    HwInts owners;
} Candidates;

static void add_candidate(void *state, int owner)
{
    Candidates *all = state;

    if (!hw_box_meets(all->boxes[owner], hw_box_of(all->span.end[0], all->span.end[1])))
        return;
    HW_PUSH(all->ctx, all->spans, all->span);
    HW_PUSH(all->ctx, all->owners, owner);
}

static void find_candidates(Candidates *all, int owners, const HwShape *roads)
{
    HwTree tree = hw_tree_build(all->ctx, all->boxes, owners, LEAF, HW_SPLIT_SPACE);

    for (int part = 0; part < roads->parts.count; part++) {
        const HwPoint *points = hw_part_points(roads, part);
        int is_line = roads->parts.at[part].kind == HW_LINE;

        for (int i = is_line; i < roads->parts.at[part].count; i++) {
            hw_check_every(all->ctx, roads->parts.at[part].first + i - part);
            all->span = (HwSpan){{points[i - is_line], points[i]}};
            if (!is_line || !hw_equal(points[i - 1], points[i]))
                hw_tree_in_box(&tree, hw_box_of(all->span.end[0], all->span.end[1]), all,
                               add_candidate);
        }
    }
    hw_tree_free(all->ctx, &tree);
}

static bool holds(const HwContext *ctx, const HwShape *outline, HwPoint p)
{
    hw_check(ctx);
    for (int shell = 0; shell < outline->parts.count; shell = hw_polygon_end(outline, shell))
        if (hw_polygon_holds(outline, shell, p))
            return true;
    return false;
}

/* Adds the roads of a noded drawing that have the outline on a side, and the dots that it holds. */
static void add_held(HwParts *parts, HwDrawing *drawing, const HwShape *outline, int owner)
{
    const HwPoint *points = drawing->vertices.points.at;
    int lines = 0;

    for (int e = 0; e < drawing->edges.count; e++) {
        HwEdge edge = drawing->edges.at[e];

        if (edge.from != edge.to)
            drawing->edges.at[lines++] = edge;
        else if (holds(parts->ctx, outline, points[edge.from]))
            hw_parts_add_point(parts, points[edge.from], owner);
    }
    drawing->edges.count = lines;

    int *right = hw_right_windings(parts->ctx, drawing);

    for (int e = 0; e < lines; e++) {
        HwEdge edge = drawing->edges.at[e];

        if ((edge.marks & MARK_ROAD) && (right[e] > 0 || right[e] + edge.weight > 0))
            hw_parts_add_edge(parts, (HwSpan){{points[edge.from], points[edge.to]}}, owner);
    }
    hw_free(parts->ctx, right);
}

HwShape hw_frontages_of(const HwContext *ctx, const HwShape *outlines, const HwShape *roads,
                        double rounding)
{
    HwShape *each = HW_NEW_ZERO(ctx, HwShape, outlines->owners), frontages = {0};
    HwBox *boxes = HW_NEW(ctx, HwBox, outlines->owners);
    Candidates all = {.ctx = ctx, .boxes = boxes};

    for (int first = 0, owner = 0; first < outlines->parts.count; owner++) {
        int end = hw_owner_end(outlines, first);

        HW_ASSERT(outlines->parts.at[first].owner == owner);
        hw_shape_copy(ctx, &each[owner], 0, outlines, first, end);
        boxes[owner] = hw_shape_box(&each[owner]);
        first = end;
    }
    find_candidates(&all, outlines->owners, roads);

    HwGroups of_owner = hw_group(ctx, all.owners.at, all.owners.count, outlines->owners);

    for (int owner = 0; owner < outlines->owners; owner++) {
        HwDrawing drawing = {0};
        HwParts parts = {.ctx = ctx};

        if (hw_group_size(of_owner, owner) == 0)
            continue;
        for (int i = 0; i < hw_group_size(of_owner, owner); i++) {
            const HwPoint *end = all.spans.at[hw_group_items(of_owner, owner)[i]].end;

            hw_draw_edge(ctx, &drawing, end[0], end[1], 0,
                         hw_equal(end[0], end[1]) ? HW_MARK_DOT : MARK_ROAD);
        }
        hw_draw_polygons(ctx, &drawing, &each[owner], 1);
        hw_node(ctx, &drawing, hw_max(rounding, hw_box_rounding(boxes[owner])),
                HW_MAX_HULL_CROSSINGS);
        add_held(&parts, &drawing, &each[owner], 0);

        HwShape frontage = hw_parts_finish(&parts, 1);

        hw_shape_copy(ctx, &frontages, owner, &frontage, 0, frontage.parts.count);
        hw_shape_free(ctx, &frontage);
        hw_drawing_free(ctx, &drawing);
    }
    frontages.owners = outlines->owners;
    return frontages;
}
