#include "geom/noder.h"

#include "geom/segment.h"
#include "geom/sort.h"

/* Each pass bends edges, which can make new contacts. After this many, the slack is doubled. */
#define PASSES 12

typedef struct {
    const HwContext *ctx;
    HwDrawing *drawing;
    const HwRounding *rounding;
    double widening; /* times the slack */
    HwInts fresh;    /* the edges not yet noded */
    HwBox *boxes;    /* of those */
    HwTree tree;
    int old; /* the noded edge being compared with them */
    HwBox old_box;
    HwBends bends;
    HwInts merges; /* pairs of vertices */
    int crossings, most_crossings;
} Noder;

void hw_draw_edge(const HwContext *ctx, HwDrawing *drawing, HwPoint a, HwPoint b, int weight,
                  unsigned marks)
{
    int from = hw_point_number(ctx, &drawing->vertices, a);
    int to = hw_point_number(ctx, &drawing->vertices, b);

    HW_PUSH(ctx, drawing->edges,
            (HwEdge){.from = from, .to = to, .weight = weight, .marks = marks});
}

void hw_draw_path(const HwContext *ctx, HwDrawing *drawing, const HwPoint *points, int count)
{
    if (count == 1)
        hw_draw_edge(ctx, drawing, points[0], points[0], 0, HW_MARK_DOT);
    for (int i = 1; i < count; i++)
        hw_draw_edge(ctx, drawing, points[i - 1], points[i], 0, HW_MARK_DOT);
}

void hw_draw_paths(const HwContext *ctx, HwDrawing *drawing, const HwShape *paths)
{
    for (int i = 0; i < paths->parts.count; i++)
        hw_draw_path(ctx, drawing, hw_part_points(paths, i), paths->parts.at[i].count);
}

void hw_drawing_free(const HwContext *ctx, HwDrawing *drawing)
{
    hw_point_set_free(ctx, &drawing->vertices);
    hw_free(ctx, drawing->edges.at);
    *drawing = (HwDrawing){0};
}

HwTree hw_drawing_tree(const HwContext *ctx, const HwDrawing *drawing)
{
    const HwPoint *points = drawing->vertices.points.at;
    HwBox *boxes = HW_NEW(ctx, HwBox, drawing->edges.count);

    for (int e = 0; e < drawing->edges.count; e++)
        boxes[e] = hw_box_of(points[drawing->edges.at[e].from], points[drawing->edges.at[e].to]);
    HwTree tree = hw_tree_build(ctx, boxes, drawing->edges.count, 6, HW_SPLIT_SPACE);

    hw_free(ctx, boxes);
    return tree;
}

static HwPoint position(const Noder *noder, int vertex)
{
    return noder->drawing->vertices.points.at[vertex];
}

static double slack_at(const Noder *noder, int vertex)
{
    return noder->widening * hw_slack_within(noder->rounding, position(noder, vertex), 0);
}

static HwEdge reversed(HwEdge edge)
{
    return (HwEdge){edge.to,   edge.from, -edge.weight, hw_marks_reversed(edge.marks),
                    edge.note, edge.grade};
}

void hw_pool_edges(const HwContext *ctx, HwDrawing *drawing)
{
    int count = drawing->edges.count, vertices = drawing->vertices.points.count, kept = 0;
    HwEdge *edges = drawing->edges.at, *pooled = HW_NEW(ctx, HwEdge, count);
    int *keys = HW_NEW(ctx, int, count), *last_to = HW_NEW_ZERO(ctx, int, vertices);

    for (int e = 0; e < count; e++) {
        if (edges[e].from > edges[e].to)
            edges[e] = reversed(edges[e]);
        keys[e] =
            edges[e].from < edges[e].to || (edges[e].marks & HW_MARK_DOT) ? edges[e].from : -1;
    }
    HwGroups groups = hw_group(ctx, keys, count, vertices);

    for (int i = 0; i < groups.first[vertices]; i++) {
        HwEdge edge = edges[groups.item[i]];
        int twin = last_to[edge.to] - 1;

        if (twin >= 0 && pooled[twin].from == edge.from) {
            pooled[twin].weight += edge.weight;
            pooled[twin].marks |= edge.marks;
            pooled[twin].grade = edge.grade > pooled[twin].grade ? edge.grade : pooled[twin].grade;
        } else {
            pooled[kept++] = edge;
            last_to[edge.to] = kept;
        }
    }
    hw_groups_free(ctx, &groups);
    hw_free(ctx, keys);
    hw_free(ctx, last_to);
    hw_free(ctx, edges);
    drawing->edges.at = pooled;
    drawing->edges.count = kept;
    drawing->edges.capacity = count;
}

static void ask_merge(Noder *noder, int a, int b)
{
    HW_PUSH(noder->ctx, noder->merges, a);
    HW_PUSH(noder->ctx, noder->merges, b);
}

static HwBox edge_box(const Noder *noder, int e)
{
    HwEdge edge = noder->drawing->edges.at[e];
    HwBox box = hw_box_of(position(noder, edge.from), position(noder, edge.to));

    return hw_box_widen(box, 2 * hw_max(slack_at(noder, edge.from), slack_at(noder, edge.to)));
}

/*
 * Notes whether a vertex touches an edge. Merging reaches twice as far as bending, so a bent edge
 * turns by under 60° and both its parts are shorter than it was: bending cannot go in circles.
 */
static bool touch(Noder *noder, int vertex, int e, HwBox box)
{
    HwEdge edge = noder->drawing->edges.at[e];
    HwPoint p = position(noder, vertex);

    if (vertex == edge.from || vertex == edge.to || !hw_box_meets(box, (HwBox){p, p}))
        return false;
    HwPoint a = position(noder, edge.from), b = position(noder, edge.to);
    double slack = hw_max(slack_at(noder, vertex),
                          hw_min(slack_at(noder, edge.from), slack_at(noder, edge.to)));

    if (hw_distance(p, a) < 2 * slack)
        ask_merge(noder, vertex, edge.from);
    else if (hw_distance(p, b) < 2 * slack)
        ask_merge(noder, vertex, edge.to);
    else if (edge.from != edge.to &&
             (slack > 0 ? hw_distance_to(p, a, b) <= slack : hw_orient(a, b, p) == 0))
        HW_PUSH(noder->ctx, noder->bends, (HwBend){e, vertex});
    else
        return false;
    return true;
}

static void meet_edges(Noder *noder, int e, HwBox around_e, int f, HwBox around_f)
{
    HwEdge one = noder->drawing->edges.at[e], other = noder->drawing->edges.at[f];

    int touches = touch(noder, one.from, f, around_f) + touch(noder, one.to, f, around_f);

    touches += touch(noder, other.from, e, around_e) + touch(noder, other.to, e, around_e);
    HwPoint a = position(noder, one.from), b = position(noder, one.to);
    HwPoint c = position(noder, other.from), d = position(noder, other.to);

    if (touches > 0 || !hw_segments_cross(a, b, c, d))
        return;
    if (++noder->crossings > noder->most_crossings)
        hw_fail(noder->ctx, HW_ERROR_LIMIT, "Simplify the lines, or split the work by region.",
                "lines cross more than %d times", noder->most_crossings);
    HwPoint p = hw_distance(a, b) <= hw_distance(c, d) ? hw_crossing_on(a, b, c, d)
                                                       : hw_crossing_on(c, d, a, b);
    int vertex = hw_point_number(noder->ctx, &noder->drawing->vertices, p);

    HW_PUSH(noder->ctx, noder->bends, (HwBend){e, vertex});
    HW_PUSH(noder->ctx, noder->bends, (HwBend){f, vertex});
}

static bool branches_may_meet(void *state, int a, int b)
{
    const HwBranch *branches = ((const Noder *)state)->tree.branches.at;

    return hw_box_meets(branches[a].box, branches[b].box);
}

static void meet_fresh(void *state, int i, int j)
{
    Noder *noder = state;

    if (hw_box_meets(noder->boxes[i], noder->boxes[j]))
        meet_edges(noder, noder->fresh.at[i], noder->boxes[i], noder->fresh.at[j], noder->boxes[j]);
}

static void meet_old(void *state, int i)
{
    Noder *noder = state;

    if (hw_box_meets(noder->boxes[i], noder->old_box))
        meet_edges(noder, noder->fresh.at[i], noder->boxes[i], noder->old, noder->old_box);
}

/* Only the edges not yet noded are indexed. They are usually few, and the others pass by them. */
static void find_contacts(Noder *noder)
{
    const HwContext *ctx = noder->ctx;
    HwDrawing *drawing = noder->drawing;

    noder->fresh.count = 0;
    for (int e = 0; e < drawing->edges.count; e++)
        if (!(drawing->edges.at[e].marks & HW_MARK_NODED))
            HW_PUSH(ctx, noder->fresh, e);
    if (noder->fresh.count == 0)
        return;
    noder->boxes = HW_NEW(ctx, HwBox, noder->fresh.count);
    for (int i = 0; i < noder->fresh.count; i++) {
        HwEdge edge = drawing->edges.at[noder->fresh.at[i]];

        noder->boxes[i] = edge_box(noder, noder->fresh.at[i]);
        if (edge.from != edge.to &&
            hw_distance(position(noder, edge.from), position(noder, edge.to)) <
                2 * slack_at(noder, edge.from))
            ask_merge(noder, edge.from, edge.to);
    }
    noder->tree = hw_tree_build(ctx, noder->boxes, noder->fresh.count, 6, HW_SPLIT_SPACE);
    hw_tree_pairs(ctx, &noder->tree, &noder->tree, noder, branches_may_meet, meet_fresh);
    for (int e = 0; e < drawing->edges.count; e++) {
        hw_check_every(ctx, e);
        if (drawing->edges.at[e].marks & HW_MARK_NODED) {
            noder->old = e;
            noder->old_box = edge_box(noder, e);
            hw_tree_in_box(&noder->tree, noder->old_box, noder, meet_old);
        }
        drawing->edges.at[e].marks |= HW_MARK_NODED;
    }
    hw_tree_free(ctx, &noder->tree);
    hw_free(ctx, noder->boxes);
}

void hw_bend_edges(const HwContext *ctx, HwDrawing *drawing, HwBends *bends)
{
    const HwPoint *points = drawing->vertices.points.at;
    HwKeyed *order = HW_NEW(ctx, HwKeyed, bends->count);

    for (int i = 0; i < bends->count; i++) {
        HwEdge edge = drawing->edges.at[bends->at[i].edge];
        HwPoint p = points[bends->at[i].vertex];
        HwPoint along = hw_sub(points[edge.to], points[edge.from]);

        order[i] = (HwKeyed){fabs(along.x) >= fabs(along.y) ? (along.x > 0 ? p.x : -p.x)
                                                            : (along.y > 0 ? p.y : -p.y),
                             i};
    }
    hw_sort(ctx, order, bends->count);
    for (int i = 0; i < bends->count; i++) {
        HwBend bend = bends->at[order[i].item];
        HwEdge *rest = &drawing->edges.at[bend.edge];

        rest->marks &= ~(unsigned)HW_MARK_NODED;
        rest->note = 0;
        HwEdge part = *rest;

        part.to = rest->from = bend.vertex;
        HW_PUSH(ctx, drawing->edges, part);
    }
    hw_free(ctx, order);
    bends->count = 0;
}

static void apply_merges(Noder *noder)
{
    HwDrawing *drawing = noder->drawing;
    int *sets = hw_sets_new(noder->ctx, drawing->vertices.points.count);

    for (int i = 0; i < noder->merges.count; i += 2)
        hw_sets_join(sets, noder->merges.at[i], noder->merges.at[i + 1]);
    for (int e = 0; e < drawing->edges.count; e++) {
        HwEdge *edge = &drawing->edges.at[e];
        int from = hw_set_of(sets, edge->from), to = hw_set_of(sets, edge->to);

        if (from != edge->from || to != edge->to)
            *edge = (HwEdge){from, to,         edge->weight, edge->marks & ~(unsigned)HW_MARK_NODED,
                             0,    edge->grade};
    }
    hw_free(noder->ctx, sets);
    noder->merges.count = 0;
}

static bool node(const HwContext *ctx, HwDrawing *drawing, const HwRounding *rounding,
                 double coarseness, int most_crossings)
{
    Noder noder = {.ctx = ctx,
                   .drawing = drawing,
                   .rounding = rounding,
                   .widening = coarseness,
                   .most_crossings = most_crossings};
    bool converged = false;

    for (int pass = 1; coarseness > 0 || pass <= PASSES; pass++) {
        hw_pool_edges(ctx, drawing);
        find_contacts(&noder);
        converged = noder.bends.count == 0 && noder.merges.count == 0;
        if (converged)
            break;
        hw_bend_edges(ctx, drawing, &noder.bends);
        apply_merges(&noder);
        if (pass % PASSES == 0)
            noder.widening *= 2;
    }
    hw_free(ctx, noder.fresh.at);
    hw_free(ctx, noder.bends.at);
    hw_free(ctx, noder.merges.at);
    return converged;
}

bool hw_node(const HwContext *ctx, HwDrawing *drawing, double rounding, int most_crossings)
{
    return node(ctx, drawing, &(HwRounding){.least = rounding}, rounding > 0, most_crossings);
}

void hw_node_locally(const HwContext *ctx, HwDrawing *drawing, const HwRounding *rounding,
                     double coarseness, int most_crossings)
{
    HW_ASSERT(coarseness > 0);
    node(ctx, drawing, rounding, coarseness, most_crossings);
}
