#include "network/noded_road.h"

#include "geom/noder.h"
#include "geom/sort.h"
#include "network/shallows.h"

/* No walk takes this long, so a slower ride is left out, and sums of times stay finite. */
#define LONGEST_RIDE (HW_MAX_COORDINATE * 100)

/* Distances along a segment are from end 0, so that end is never this many times less sure. */
#define LOPSIDED 4

#define SEGMENTS_A_LEAF 6

static HwSegment segment_of(const HwDrawing *drawing, HwEdge edge, double speed)
{
    HwSpan span = {{drawing->vertices.points.at[edge.from], drawing->vertices.points.at[edge.to]}};

    if (hw_slack(0, span.end[0]) > LOPSIDED * hw_slack(0, span.end[1]))
        span = (HwSpan){{span.end[1], span.end[0]}};
    return (HwSegment){{-1, -1},
                       span,
                       hw_unit(hw_sub(span.end[1], span.end[0])),
                       hw_span_length(span),
                       hw_speed(speed)};
}

static void draw_access_points(const HwContext *ctx, const HwLimited *limited, HwDrawing *drawing)
{
    HwPoints access = {0};

    for (int v = 0; v < limited->points.count; v++)
        if (limited->is_access.at[v])
            HW_PUSH(ctx, access, limited->points.at[v]);
    hw_points_sort(ctx, &access);
    for (int i = 0; i < access.count; i++)
        hw_draw_path(ctx, drawing, &access.at[i], 1);
    hw_free(ctx, access.at);
}

/* The unlimited lines and the access points, noded, less the lines that are never ridden. */
static HwDrawing draw_ground(const HwContext *ctx, const HwRuledLines *lines, HwLimited *limited,
                             double radius, HwNodedRoad *noded)
{
    HwDrawing drawing = hw_draw_lines_with(ctx, lines, HW_ANYWHERE);
    HwEdge first = drawing.edges.count > 0 ? drawing.edges.at[0] : (HwEdge){0};
    int kept = 0;

    draw_access_points(ctx, limited, &drawing);
    if (noded->shore != NULL) {
        hw_join_in_shallows(ctx, noded->shore, &drawing, radius);
        hw_node_with_shore(ctx, noded->shore, &drawing, limited);
    } else {
        hw_node_locally(ctx, &drawing, noded->local, HW_ROAD_COARSENESS, HW_MAX_ROAD_CROSSINGS);
    }
    /* All may be within rounding of one point, yet a road must be left. */
    if (drawing.edges.count == 0 && drawing.vertices.points.count > 1)
        HW_PUSH(ctx, drawing.edges, (HwEdge){.from = 0, .to = 1, .grade = first.grade});
    for (int e = 0; e < drawing.edges.count; e++) {
        HwEdge edge = drawing.edges.at[e];

        if (edge.from == edge.to || lines->rules[edge.grade].speed > 1)
            drawing.edges.at[kept++] = edge;
        else
            HW_PUSH(ctx, noded->unridden, segment_of(&drawing, edge, 1));
    }
    drawing.edges.count = kept;
    return drawing;
}

/* No walk leads from one land to another, so each has branches of its own. Corners far from the
 * road would loosen the anchors of its branches, so they are kept apart too. */
static HwTree tree_by_lands(const HwContext *ctx, const HwDrawing *drawing, HwNodedRoad *noded)
{
    const HwPoint *points = drawing->vertices.points.at;
    HwBox *boxes = HW_NEW(ctx, HwBox, drawing->edges.count);
    int *lands = HW_NEW(ctx, int, drawing->edges.count);

    for (int e = 0; e < drawing->edges.count; e++) {
        HwPoint a = points[drawing->edges.at[e].from], b = points[drawing->edges.at[e].to];

        hw_check_every(ctx, e);
        boxes[e] = hw_box_of(a, b);
        lands[e] = 2 * hw_landfall(noded->shore, hw_middle(a, b)).land +
                   (hw_equal(a, b) && !(drawing->edges.at[e].marks & HW_MARK_ACCESS));
    }
    noded->land_branches = HW_NEW(ctx, int, 2 * noded->shore->lands);
    HwTree tree =
        hw_tree_of_groups(ctx, boxes, drawing->edges.count, SEGMENTS_A_LEAF,
                          (HwTreeGroups){lands, 2 * noded->shore->lands}, noded->land_branches);

    hw_free(ctx, boxes);
    hw_free(ctx, lands);
    return tree;
}

/* Numbered in the order of the tree, what is close on the ground is close in memory. */
static void list_segments(const HwContext *ctx, const HwDrawing *drawing, const HwRule *rules,
                          HwNodedRoad *noded)
{
    int *keys = HW_NEW(ctx, int, 2 * (size_t)drawing->edges.count);

    noded->count = drawing->edges.count;
    noded->segments = HW_NEW(ctx, HwSegment, noded->count);
    noded->tree =
        noded->shore != NULL ? tree_by_lands(ctx, drawing, noded) : hw_drawing_tree(ctx, drawing);
    for (int e = 0; e < noded->count; e++) {
        HwSegment *segment = &noded->segments[e];
        HwEdge edge = drawing->edges.at[noded->tree.items[e]];
        bool is_dot = edge.from == edge.to;

        hw_check_every(ctx, e);
        noded->tree.items[e] = e;
        *segment = segment_of(drawing, edge, is_dot ? INFINITY : rules[edge.grade].speed);
        for (int end = 0; end < 2; end++) {
            segment->vertex[end] = hw_point_number(ctx, &noded->vertices, segment->span.end[end]);
            keys[2 * e + end] = is_dot ? -1 : segment->vertex[end];
        }
        if (is_dot)
            HW_PUSH(ctx, noded->access_points, e);
        if (segment->speed.s > noded->slowest.s)
            noded->slowest = segment->speed;
    }
    noded->ends = hw_group(ctx, keys, 2 * noded->count, noded->vertices.points.count);
    hw_free(ctx, keys);
    noded->access_at = HW_NEW(ctx, int, noded->vertices.points.count);
    for (int v = 0; v < noded->vertices.points.count; v++)
        noded->access_at[v] = -1;
    for (int i = 0; i < noded->access_points.count; i++)
        noded->access_at[noded->segments[noded->access_points.at[i]].vertex[0]] =
            noded->access_points.at[i];
}

/* Noding may have moved an access point a little. */
static int access_vertex(const HwNodedRoad *noded, const HwDots *dots, HwPoint p)
{
    return hw_point_find(&noded->vertices, dots->points[hw_dot_nearest(dots, p)]);
}

static void place_corners(const HwContext *ctx, const HwDots *dots, HwNodedRoad *noded)
{
    noded->corner_at = hw_ints_new(ctx, noded->vertices.points.count, HW_NO_CORNER);
    for (int c = 0; c < noded->shore->corners.count; c++) {
        int *corner = &noded->corner_at[access_vertex(noded, dots, noded->shore->corners.at[c].p)];

        hw_check_every(ctx, c);
        *corner = *corner == HW_NO_CORNER ? c : HW_MANY_CORNERS;
    }
}

/* The node of each vertex of the limited lines. */
static int *number_limited_nodes(const HwContext *ctx, const HwLimited *limited, const HwDots *dots,
                                 HwNodedRoad *noded)
{
    int *nodes = HW_NEW(ctx, int, limited->points.count);

    for (int v = 0; v < limited->points.count; v++) {
        HwPoint p = limited->points.at[v];

        hw_check_every(ctx, v);
        if (limited->is_access.at[v]) {
            nodes[v] = access_vertex(noded, dots, p);
        } else {
            nodes[v] = noded->vertices.points.count + noded->limited.nodes.count;
            HW_PUSH(ctx, noded->limited.nodes, p);
        }
    }
    return nodes;
}

static void add_limited_arc(const HwContext *ctx, HwNodedRoad *noded, int from, int to, HwCost cost)
{
    if (cost.time <= LONGEST_RIDE)
        HW_PUSH(ctx, noded->limited.arcs, (HwArc){{from, to}, cost});
}

static HwCost cost_of(const HwRule *rules, int grade, double length)
{
    return grade == HW_WALKED_GRADE ? (HwCost){length, 0}
                                    : (HwCost){length / rules[grade].speed, length};
}

static void link_limited(const HwContext *ctx, const HwLimited *limited, const HwRule *rules,
                         const HwDots *dots, HwNodedRoad *noded)
{
    HwLimitedArcs *all = &noded->limited;
    int *nodes = number_limited_nodes(ctx, limited, dots, noded),
        vertices = noded->vertices.points.count;

    all->first_middle = vertices + all->nodes.count;
    for (int e = 0; e < limited->edges.count; e++) {
        HwEdge edge = limited->edges.at[e];
        HwPoint a = limited->points.at[edge.from], b = limited->points.at[edge.to];
        int from = nodes[edge.from], to = nodes[edge.to], middle = vertices + all->nodes.count;
        double length = hw_distance(a, b);

        hw_check_every(ctx, e);
        if (from >= vertices || to >= vertices) {
            add_limited_arc(ctx, noded, from, to, cost_of(rules, edge.grade, length));
        } else if (from != to) {
            HW_PUSH(ctx, all->nodes, hw_middle(a, b));
            add_limited_arc(ctx, noded, from, middle, cost_of(rules, edge.grade, length / 2));
            add_limited_arc(ctx, noded, middle, to, cost_of(rules, edge.grade, length / 2));
        }
    }
    int *keys = HW_NEW(ctx, int, 2 * (size_t)all->arcs.count);

    for (int end = 0; end < 2 * all->arcs.count; end++)
        keys[end] = all->arcs.at[end / 2].node[end % 2];
    all->ends = hw_group(ctx, keys, 2 * all->arcs.count, vertices + all->nodes.count);
    hw_free(ctx, keys);
    hw_free(ctx, nodes);
}

static HwSpeed fastest_of(const HwRuledLines *lines)
{
    double speed = 1;

    for (int i = 0; i < lines->shape.parts.count; i++)
        if (lines->shape.parts.at[i].kind == HW_LINE)
            speed = hw_max(speed, lines->rules[lines->shape.parts.at[i].owner].speed);
    return hw_speed(speed);
}

HwNodedRoad hw_node_road(const HwContext *ctx, const HwRuledLines *lines, HwPrecision precision)
{
    HwNodedRoad noded = {.fastest = fastest_of(lines), .slowest = hw_speed(INFINITY)};
    HwLimited limited = hw_limited_of(ctx, lines, precision);

    noded.local = hw_rounding_new(ctx, &lines->shape, precision.rounding);
    noded.rounding = noded.local->finest;
    noded.shore = hw_shore_of(ctx, &lines->shape, precision, noded.local);
    HwDrawing drawing = draw_ground(ctx, lines, &limited, precision.radius, &noded);
    HwDots dots = hw_dots_of(ctx, &drawing);

    list_segments(ctx, &drawing, lines->rules, &noded);
    link_limited(ctx, &limited, lines->rules, &dots, &noded);
    if (noded.shore != NULL)
        place_corners(ctx, &dots, &noded);
    hw_dots_free(ctx, &dots);
    hw_drawing_free(ctx, &drawing);
    hw_limited_free(ctx, &limited);
    return noded;
}

void hw_noded_road_free(const HwContext *ctx, HwNodedRoad *noded)
{
    void *blocks[] = {noded->segments,         noded->access_at,       noded->access_points.at,
                      noded->limited.nodes.at, noded->limited.arcs.at, noded->unridden.at,
                      noded->corner_at,        noded->land_branches};

    for (size_t i = 0; i < sizeof blocks / sizeof(void *); i++)
        hw_free(ctx, blocks[i]);
    hw_point_set_free(ctx, &noded->vertices);
    hw_groups_free(ctx, &noded->ends);
    hw_groups_free(ctx, &noded->limited.ends);
    hw_tree_free(ctx, &noded->tree);
    hw_shore_free(ctx, noded->shore);
    hw_rounding_free(ctx, noded->local);
    *noded = (HwNodedRoad){0};
}

static HwSpan segment_span(const void *segments, int item)
{
    return ((const HwSegment *)segments)[item].span;
}

int hw_nearest_segment(const HwNodedRoad *noded, HwPoint p, double limit)
{
    return hw_tree_nearest(&noded->tree, p, limit, noded->segments, segment_span);
}

int hw_nearest_road_on_land(const HwNodedRoad *noded, HwPoint p)
{
    int branch =
        noded->shore != NULL ? noded->land_branches[2 * hw_landfall(noded->shore, p).land] : -1;

    return hw_tree_nearest_under(&noded->tree, branch >= 0 ? branch : 0, p, INFINITY,
                                 noded->segments, segment_span);
}

/* An access point that no ridden line passes through is nowhere, unless it is a corner. */
static HwSpot spot_at_vertex(const HwNodedRoad *noded, int vertex)
{
    bool counts = hw_group_size(noded->ends, vertex) > 0 || hw_corner_at(noded, vertex) != NULL;

    return (HwSpot){counts ? vertex : -1, -1};
}

/* A walk that is held by a corner bends at the corner itself, and not a few roundings beside it. */
static HwSpot spot_by_corner(const HwNodedRoad *noded, HwPoint p)
{
    int segment = hw_nearest_segment(noded, p, hw_shore_reach(noded->shore, p));

    if (segment >= 0 && hw_is_access_point(&noded->segments[segment]) &&
        hw_corner_at(noded, noded->segments[segment].vertex[0]) != NULL)
        return (HwSpot){noded->segments[segment].vertex[0], -1};
    return (HwSpot){-1, -1};
}

HwSpot hw_spot_of(const HwNodedRoad *noded, HwPoint p)
{
    int vertex = hw_point_find(&noded->vertices, p);

    if (vertex >= 0)
        return spot_at_vertex(noded, vertex);
    double near = hw_near(noded, p);
    int segment = hw_nearest_segment(noded, p, near);

    for (int end = 0; segment >= 0 && end < 2; end++)
        if (hw_distance(p, noded->segments[segment].span.end[end]) <= near)
            return spot_at_vertex(noded, noded->segments[segment].vertex[end]);
    return segment < 0 && noded->shore != NULL ? spot_by_corner(noded, p) : (HwSpot){-1, segment};
}

/* A segment through the spot that also holds the point, or -1. */
static int segment_holding(const HwNodedRoad *noded, HwSpot spot, HwPoint p, HwSpot at_p)
{
    for (int k = 0; k < hw_ray_count(noded, spot); k++) {
        HwRay ray = hw_ray(noded, spot, k);
        const HwSegment *segment = &noded->segments[ray.segment];

        if (at_p.segment == ray.segment || at_p.vertex == segment->vertex[ray.end])
            return ray.segment;
        /* Beside a sharp junction, a point can be on two segments. */
        if (at_p.segment >= 0 &&
            hw_distance_to(p, segment->span.end[0], segment->span.end[1]) <= hw_near(noded, p))
            return ray.segment;
    }
    return -1;
}

int hw_common_segment(const HwNodedRoad *noded, HwPoint a, HwSpot at_a, HwPoint b, HwSpot at_b)
{
    int segment = segment_holding(noded, at_a, b, at_b);

    return segment >= 0 ? segment : segment_holding(noded, at_b, a, at_a);
}

bool hw_may_land(const HwNodedRoad *noded, HwPoint from, HwPoint p, HwSpot spot)
{
    HwPoint back = hw_sub(from, p);
    double walk = hw_norm(back);

    for (int k = 0; k < hw_ray_count(noded, spot); k++) {
        HwRay ray = hw_ray(noded, spot, k);
        double excess = hw_dot(back, ray.unit) - hw_ray_speed(noded, ray).s * walk;

        if (excess > 0 && !hw_within_slacks(noded, from, excess, HW_CLEAR))
            return false;
    }
    return true;
}
