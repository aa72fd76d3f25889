#include "network/limited.h"

/* The limited lines of one kind, while they are connected. */
typedef struct {
    const HwContext *ctx;
    HwRounding *rounding;
    double radius;
    HwDrawing drawing;
    HwTree tree;
    HwPointSet line_ends; /* of these lines, and of the unlimited ones */
    HwBends bends;
    HwInts merges; /* pairs of vertices */
    HwInts access; /* vertices */
    int64_t steps;
    /* The edge or stop in hand. */
    HwSpan span;
    int edge;        /* -1 if it is unlimited */
    HwPoint nearest; /* to the stop, of the lines so far */
} Joiner;

static HwSpan edge_span(const void *lines, int e)
{
    const HwDrawing *drawing = lines;
    const HwPoint *points = drawing->vertices.points.at;

    return (HwSpan){{points[drawing->edges.at[e].from], points[drawing->edges.at[e].to]}};
}

/* A point this near a line is on it. */
static double near_at(const Joiner *j, HwPoint p)
{
    return HW_ROAD_COARSENESS * hw_slack_on_lines(j->rounding, p);
}

static bool is_near(const Joiner *j, HwPoint p, double distance)
{
    return distance <= HW_ROAD_COARSENESS * hw_slack_bound(j->rounding, (HwBox){p, p}) &&
           distance <= near_at(j, p);
}

static bool is_one_point(const Joiner *j, HwSpan span)
{
    return is_near(j, span.end[0], hw_span_length(span));
}

/* The end of the span that p is at, or -1. */
static int end_at(const Joiner *j, HwSpan span, HwPoint p)
{
    int end = hw_distance(p, span.end[1]) < hw_distance(p, span.end[0]);

    return is_near(j, p, hw_distance(p, span.end[end])) ? end : -1;
}

static bool lies_on(const Joiner *j, HwSpan span, HwPoint p)
{
    HwPoint q = hw_nearest_on(p, span.end[0], span.end[1]);

    return is_near(j, p, hw_distance(p, q) - hw_bow(span, q, j->radius));
}

/* Whether the span runs along the other from this end, which lies inside that. */
static bool overlaps(const Joiner *j, HwSpan span, int end, HwSpan other)
{
    return !is_one_point(j, span) &&
           (lies_on(j, other, span.end[!end]) || lies_on(j, span, other.end[0]) ||
            lies_on(j, span, other.end[1]));
}

/* The vertex of a limited edge at a point that is on it. The edge is bent through a new one. */
static int vertex_on(Joiner *j, int e, HwPoint p)
{
    int end = end_at(j, edge_span(&j->drawing, e), p);

    if (end >= 0)
        return end ? j->drawing.edges.at[e].to : j->drawing.edges.at[e].from;
    if (j->bends.count == HW_MAX_ROAD_CROSSINGS)
        hw_fail(j->ctx, HW_ERROR_LIMIT, "Remove the lines that are drawn over each other.",
                "limited lines are met between their vertices more than %d times",
                HW_MAX_ROAD_CROSSINGS);
    int vertex = hw_point_number(j->ctx, &j->drawing.vertices, p);

    HW_PUSH(j->ctx, j->bends, (HwBend){e, vertex});
    return vertex;
}

static bool connects(const Joiner *j, HwSpan span, int end, HwSpan other)
{
    HwPoint p = span.end[end];

    if (end_at(j, other, p) >= 0)
        return true;
    return lies_on(j, other, p) && (hw_point_find(&j->line_ends, p) >= 0 ||
                                    (j->edge >= 0 && overlaps(j, span, end, other)));
}

/* Connects the limited edge in hand, at its ends, to another. That one has its own turn. */
static void meet_limited(void *state, int e)
{
    Joiner *j = state;
    HwEdge edge = j->drawing.edges.at[j->edge];

    hw_check_every(j->ctx, j->steps++);
    for (int end = 0; end < 2 && e != j->edge; end++) {
        if (!connects(j, j->span, end, edge_span(&j->drawing, e)))
            continue;
        int own = end ? edge.to : edge.from, other = vertex_on(j, e, j->span.end[end]);

        if (own != other) {
            HW_PUSH(j->ctx, j->merges, own);
            HW_PUSH(j->ctx, j->merges, other);
        }
    }
}

static void add_access(Joiner *j, int e, HwPoint p)
{
    int vertex = vertex_on(j, e, p);

    HW_PUSH(j->ctx, j->access, vertex);
}

static void meet_unlimited(void *state, int e)
{
    Joiner *j = state;
    HwSpan limited = edge_span(&j->drawing, e);

    hw_check_every(j->ctx, j->steps++);
    for (int end = 0; end < 2; end++) {
        if (connects(j, j->span, end, limited))
            add_access(j, e, j->span.end[end]);
        if (connects(j, limited, end, j->span))
            add_access(j, e, limited.end[end]);
    }
}

static void meet_edges_near(Joiner *j, HwSpan span, int edge)
{
    double near = hw_max(near_at(j, span.end[0]), near_at(j, span.end[1]));

    j->span = span;
    j->edge = edge;
    hw_tree_along(&j->tree, span.end[0], span.end[1], near + HW_MOST_BOW * j->radius, j,
                  edge >= 0 ? meet_limited : meet_unlimited);
}

static void join_unlimited_lines(Joiner *j, const HwRuledLines *lines)
{
    for (int i = 0; i < lines->shape.parts.count; i++) {
        const HwPoint *points = hw_part_points(&lines->shape, i);

        for (int k = 1; k < lines->shape.parts.at[i].count && hw_line_has(lines, i, HW_ANYWHERE);
             k++) {
            hw_check_every(j->ctx, lines->shape.parts.at[i].first + k - i);
            if (!hw_equal(points[k - 1], points[k]))
                meet_edges_near(j, (HwSpan){{points[k - 1], points[k]}}, -1);
        }
    }
}

/*
 * How much further from p it is to q than to another point. It is worked out from the step between
 * those two, so it loses no digits however far off p is.
 */
static double further_by(HwPoint p, HwPoint q, HwPoint other)
{
    double sum = hw_distance(p, q) + hw_distance(p, other);

    return sum > 0 ? hw_dot(hw_sub(q, other), hw_add(hw_sub(q, p), hw_sub(other, p))) / sum : 0;
}

static void note_if_nearer(void *state, int e)
{
    Joiner *j = state;
    HwSpan span = edge_span(&j->drawing, e);
    HwPoint p = j->span.end[0], q = hw_nearest_on(p, span.end[0], span.end[1]);

    hw_check_every(j->ctx, j->steps++);
    if (further_by(p, q, j->nearest) < 0)
        j->nearest = q;
}

/* The rounding of a stop tells two points apart only by the angle under which it sees them. */
static bool ties_with_nearest(const Joiner *j, HwPoint p, HwPoint q)
{
    double apart = hw_distance(q, j->nearest), distance = hw_distance(p, q);
    double of_stop = near_at(j, p) * (apart < distance ? apart / distance : 1);

    return further_by(p, q, j->nearest) <=
           hw_max(of_stop, hw_max(near_at(j, q), near_at(j, j->nearest)));
}

/* A point that is on the line keeps its own coordinates. */
static void stop_if_nearest(void *state, int e)
{
    Joiner *j = state;
    HwSpan span = edge_span(&j->drawing, e);
    HwPoint p = j->span.end[0], q = hw_nearest_on(p, span.end[0], span.end[1]);

    hw_check_every(j->ctx, j->steps++);
    if (ties_with_nearest(j, p, q))
        add_access(j, e, is_near(j, p, hw_distance(p, q)) ? p : q);
}

static void place_stops(Joiner *j, const HwShape *shape)
{
    for (int i = 0; i < shape->parts.count; i++) {
        HwPoint p = *hw_part_points(shape, i);

        hw_check_every(j->ctx, i);
        if (shape->parts.at[i].kind != HW_POINT)
            continue;
        HwSpan nearest =
            edge_span(&j->drawing, hw_tree_nearest(&j->tree, p, INFINITY, &j->drawing, edge_span));

        j->span = (HwSpan){{p, p}};
        j->nearest = hw_nearest_on(p, nearest.end[0], nearest.end[1]);
        double distance = hw_distance(p, j->nearest);
        double margin =
            HW_ROAD_COARSENESS * hw_slack_bound(j->rounding, hw_box_widen((HwBox){p, p}, distance));

        hw_tree_along(&j->tree, p, p, distance + margin, j, note_if_nearer);
        hw_tree_along(&j->tree, p, p, distance + margin, j, stop_if_nearest);
    }
}

static void note_line_ends(Joiner *j, const HwRuledLines *lines, HwAccess access)
{
    for (int i = 0; i < lines->shape.parts.count; i++) {
        const HwPoint *points = hw_part_points(&lines->shape, i);
        int last = lines->shape.parts.at[i].count - 1;
        bool has_length = false;

        for (int k = 1; k <= last && !has_length && hw_line_has(lines, i, access); k++)
            has_length = !hw_equal(points[0], points[k]);
        for (int end = 0; end < 2 && has_length; end++)
            hw_point_number(j->ctx, &j->line_ends, points[end * last]);
    }
}

/* Makes the connections that were noted. Returns the sets of the vertices, each now one vertex. */
static int *apply_connections(Joiner *j)
{
    HwDrawing *drawing = &j->drawing;
    int *sets = hw_sets_new(j->ctx, drawing->vertices.points.count);

    hw_bend_edges(j->ctx, drawing, &j->bends);
    for (int i = 0; i < j->merges.count; i += 2)
        hw_sets_join(sets, j->merges.at[i], j->merges.at[i + 1]);
    for (int e = 0; e < drawing->edges.count; e++)
        if (is_one_point(j, edge_span(drawing, e)))
            hw_sets_join(sets, drawing->edges.at[e].from, drawing->edges.at[e].to);
    for (int e = 0; e < drawing->edges.count; e++) {
        drawing->edges.at[e].from = hw_set_of(sets, drawing->edges.at[e].from);
        drawing->edges.at[e].to = hw_set_of(sets, drawing->edges.at[e].to);
    }
    hw_pool_edges(j->ctx, drawing);
    return sets;
}

static void append_connected(Joiner *j, bool free_ends_give_access, HwLimited *limited)
{
    const HwContext *ctx = j->ctx;
    int *sets = apply_connections(j), count = j->drawing.vertices.points.count;
    int *degree = HW_NEW_ZERO(ctx, int, count), *number = HW_NEW(ctx, int, count);

    for (int e = 0; e < j->drawing.edges.count; e++) {
        degree[j->drawing.edges.at[e].from]++;
        degree[j->drawing.edges.at[e].to]++;
    }
    for (int v = 0; v < count; v++) {
        number[v] = degree[v] > 0 ? limited->points.count : -1;
        if (number[v] < 0)
            continue;
        HW_PUSH(ctx, limited->points, j->drawing.vertices.points.at[v]);
        HW_PUSH(ctx, limited->is_access, free_ends_give_access && degree[v] == 1);
    }
    for (int i = 0; i < j->access.count; i++)
        if (number[hw_set_of(sets, j->access.at[i])] >= 0)
            limited->is_access.at[number[hw_set_of(sets, j->access.at[i])]] = true;
    for (int e = 0; e < j->drawing.edges.count; e++) {
        HwEdge edge = j->drawing.edges.at[e];

        HW_PUSH(ctx, limited->edges,
                (HwEdge){.from = number[edge.from], .to = number[edge.to], .grade = edge.grade});
    }
    hw_free(ctx, sets);
    hw_free(ctx, degree);
    hw_free(ctx, number);
}

static void add_kind(const HwContext *ctx, const HwRuledLines *lines, HwPrecision precision,
                     HwAccess access, HwLimited *limited)
{
    Joiner j = {
        .ctx = ctx, .radius = precision.radius, .drawing = hw_draw_lines_with(ctx, lines, access)};

    hw_pool_edges(ctx, &j.drawing);
    if (j.drawing.edges.count > 0) {
        j.rounding = hw_rounding_new(ctx, &lines->shape, precision.rounding);
        j.tree = hw_drawing_tree(ctx, &j.drawing);
        note_line_ends(&j, lines, access);
        if (access == HW_JUNCTIONS)
            note_line_ends(&j, lines, HW_ANYWHERE);
        for (int e = 0; e < j.drawing.edges.count; e++)
            meet_edges_near(&j, edge_span(&j.drawing, e), e);
        if (access == HW_JUNCTIONS)
            join_unlimited_lines(&j, lines);
        else
            place_stops(&j, &lines->shape);
        append_connected(&j, access == HW_JUNCTIONS, limited);
        hw_rounding_free(ctx, j.rounding);
    }
    hw_drawing_free(ctx, &j.drawing);
    hw_tree_free(ctx, &j.tree);
    hw_point_set_free(ctx, &j.line_ends);
    hw_free(ctx, j.bends.at);
    hw_free(ctx, j.merges.at);
    hw_free(ctx, j.access.at);
}

HwLimited hw_limited_of(const HwContext *ctx, const HwRuledLines *lines, HwPrecision precision)
{
    HwLimited limited = {0};

    add_kind(ctx, lines, precision, HW_JUNCTIONS, &limited);
    limited.first_of_stops = limited.points.count;
    add_kind(ctx, lines, precision, HW_STOPS, &limited);
    return limited;
}

void hw_limited_free(const HwContext *ctx, HwLimited *limited)
{
    hw_free(ctx, limited->points.at);
    hw_free(ctx, limited->is_access.at);
    hw_free(ctx, limited->edges.at);
}
