#include "barrier/wet_input.h"

#include "geom/inside.h"
#include "geom/noder.h"

/* Of one line or polygon, with itself and with the shore. */
#define MOST_CROSSINGS 500000

/* A point, line or polygon of the input. */
typedef struct {
    const HwContext *ctx;
    const HwShore *shore;
    const HwShape *input;
    int first, end, owner;
} Element;

static bool is_dry(const HwShore *shore, HwPoint p)
{
    return hw_landfall(shore, p).depth <= HW_DRY_DEPTH;
}

static bool is_plainly_dry(const Element *element)
{
    const HwShape *input = element->input;

    for (int k = element->first; k < element->end; k++)
        if (!is_dry(element->shore, *hw_part_points(input, k)) ||
            (input->parts.at[k].count > 1 && hw_shore_meets(element->shore, hw_part_box(input, k))))
            return false;
    return true;
}

typedef struct {
    const Element *element;
    HwDrawing drawing;
} Cutter;

static void draw_edge(Cutter *cutter, HwPoint a, HwPoint b, int grade)
{
    hw_check_every(cutter->element->ctx, cutter->drawing.edges.count);
    hw_draw_edge(cutter->element->ctx, &cutter->drawing, a, b, 0, 0);
    cutter->drawing.edges.at[cutter->drawing.edges.count - 1].grade = grade;
}

static void draw_shore_edge(void *state, int edge)
{
    Cutter *cutter = state;
    HwSpan span = cutter->element->shore->edges.at[edge].span;

    draw_edge(cutter, span.end[0], span.end[1], HW_SHORE_GRADE);
}

/* The edges of a line or polygon, noded with at least all of the shore that meets it. */
static HwDrawing node_with_shore(const Element *element)
{
    const HwShape *input = element->input;
    const HwTree *shore = &element->shore->tree;
    HwPart first = input->parts.at[element->first];
    const HwPoint *line = hw_part_points(input, element->first);
    Cutter cutter = {.element = element};
    HwBox box = hw_box_empty();

    /* The shore comes first, so that noding keeps its vertices. */
    for (int k = element->first; k < element->end && first.kind == HW_SHELL; k++)
        box = hw_box_join(box, hw_part_box(input, k));
    hw_tree_in_box(shore, box, &cutter, draw_shore_edge);
    for (int i = 1; i < first.count && first.kind == HW_LINE; i++)
        hw_tree_along(shore, line[i - 1], line[i], 0, &cutter, draw_shore_edge);
    bool meets_shore = cutter.drawing.edges.count > 0;

    for (int k = element->first; k < element->end; k++)
        for (int i = 1; i < input->parts.at[k].count; i++)
            draw_edge(&cutter, hw_part_points(input, k)[i - 1], hw_part_points(input, k)[i], 0);
    if (meets_shore) {
        hw_pool_edges(element->ctx, &cutter.drawing);
        hw_node_locally(element->ctx, &cutter.drawing, element->shore->rounding, 1, MOST_CROSSINGS);
    }
    return cutter.drawing;
}

static void add_span(const Element *element, HwShape *shape, HwSpan span)
{
    hw_shape_add(element->ctx, shape, HW_LINE, element->owner, span.end, 2);
}

static void add_shore_inside(const Element *element, const HwShape *shore_edges, HwShape *ground)
{
    const HwContext *ctx = element->ctx;
    int count = shore_edges->parts.count;
    HwPoint *middles = HW_NEW(ctx, HwPoint, count);
    HwShape polygon = {0};

    for (int i = 0; i < count; i++)
        middles[i] =
            hw_middle(hw_part_points(shore_edges, i)[0], hw_part_points(shore_edges, i)[1]);
    hw_shape_copy(ctx, &polygon, 0, element->input, element->first, element->end);
    bool *inside = hw_points_in_polygons(ctx, &polygon, middles, count);

    for (int i = 0; i < count; i++)
        if (inside[i])
            hw_shape_copy(ctx, ground, element->owner, shore_edges, i, i + 1);
    hw_shape_free(ctx, &polygon);
    hw_free(ctx, middles);
    hw_free(ctx, inside);
}

/* It may touch the shore from the water, and that point is ground. */
static void add_wet_edge(const Element *element, HwSpan span, HwWetInput *parted)
{
    for (int k = 0; k < 2; k++)
        if (is_dry(element->shore, span.end[k]))
            hw_shape_add(element->ctx, &parted->ground, HW_POINT, element->owner, &span.end[k], 1);
    if (element->input->parts.at[element->first].kind == HW_LINE)
        add_span(element, &parted->kept, span);
}

static void cut_edges(const Element *element, HwWetInput *parted)
{
    const HwContext *ctx = element->ctx;
    bool is_polygon = hw_is_ring(element->input->parts.at[element->first].kind);
    HwDrawing drawing = node_with_shore(element);
    HwShape shore_edges = {0};

    for (int e = 0; e < drawing.edges.count; e++) {
        HwEdge edge = drawing.edges.at[e];
        HwSpan span = {
            {drawing.vertices.points.at[edge.from], drawing.vertices.points.at[edge.to]}};

        hw_check_every(ctx, e);
        if (edge.grade == HW_SHORE_GRADE)
            add_span(element, &shore_edges, span);
        else if (is_dry(element->shore, hw_span_middle(span)))
            add_span(element, &parted->ground, span);
        else
            add_wet_edge(element, span, parted);
    }
    if (is_polygon) {
        add_shore_inside(element, &shore_edges, &parted->ground);
        hw_shape_copy(ctx, &parted->kept, element->owner, element->input, element->first,
                      element->end);
    }
    hw_shape_free(ctx, &shore_edges);
    hw_drawing_free(ctx, &drawing);
}

static HwPoint nearest_to_shore(const Element *element)
{
    HwPoint best = *hw_part_points(element->input, element->first);
    double least = INFINITY;

    for (int k = element->first; k < element->end; k++) {
        const HwPoint *points = hw_part_points(element->input, k);

        for (int i = 1; i < element->input->parts.at[k].count; i++) {
            HwPoint p = hw_nearest_to_shore(element->shore, (HwSpan){{points[i - 1], points[i]}});
            double distance = hw_distance(p, hw_landfall(element->shore, p).p);

            hw_check(element->ctx);
            if (distance < least || (distance == least && hw_before(p, best)))
                best = p;
            least = hw_min(least, distance);
        }
    }
    return best;
}

static void add_wader(const Element *element, HwWaders waders, HwWetInput *parted)
{
    HwPoint from = nearest_to_shore(element), to = hw_landfall(element->shore, from).p;

    hw_shape_add(element->ctx, &parted->ground, HW_POINT, element->owner,
                 waders == HW_GO_ASHORE ? &to : &from, 1);
    add_span(element, &parted->kept, (HwSpan){{from, to}});
}

HwWetInput hw_part_at_shore(const HwContext *ctx, const HwShore *shore, const HwShape *input,
                            HwWaders waders)
{
    HwWetInput parted = {.ground.owners = input->owners, .kept.owners = input->owners};

    for (int k = 0; k < input->parts.count; k = hw_polygon_end(input, k)) {
        Element element = {
            ctx, shore, input, k, hw_polygon_end(input, k), input->parts.at[k].owner};
        int on_land = parted.ground.parts.count;

        hw_check(ctx);
        if (is_plainly_dry(&element)) {
            hw_shape_copy(ctx, &parted.ground, element.owner, input, k, element.end);
            continue;
        }
        hw_shape_copy(ctx, &parted.sources, element.owner, input, k, element.end);
        if (input->parts.at[k].kind != HW_POINT)
            cut_edges(&element, &parted);
        if (parted.ground.parts.count == on_land)
            add_wader(&element, waders, &parted);
    }
    return parted;
}

HwShape hw_all_pieces(const HwContext *ctx, const HwWetInput *parted)
{
    const HwShape *shapes[2] = {&parted->sources, &parted->ground};
    HwShape all = {.owners = parted->ground.owners};
    int next[2] = {0, 0};

    for (int owner = 0; owner < all.owners && parted->sources.parts.count > 0; owner++) {
        hw_check_every(ctx, owner);
        for (int k = 0; k < 2; k++) {
            int first = next[k];

            while (next[k] < shapes[k]->parts.count && shapes[k]->parts.at[next[k]].owner == owner)
                next[k]++;
            hw_shape_copy(ctx, &all, owner, shapes[k], first, next[k]);
        }
    }
    return all;
}

void hw_wet_input_free(const HwContext *ctx, HwWetInput *parted)
{
    hw_shape_free(ctx, &parted->ground);
    hw_shape_free(ctx, &parted->kept);
    hw_shape_free(ctx, &parted->sources);
}
