#include "closure/wet_input.h"

#include "closure/holes.h"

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
    HwDrawing drawing =
        hw_cut_by_shore(ctx, element->shore, element->input, element->first, element->end);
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

static void walk_ashore(const Element *element, HwWetInput *parted)
{
    HwPoint from = hw_part_nearest_to_shore(element->ctx, element->shore, element->input,
                                            element->first, element->end);
    HwPoint to = hw_landfall(element->shore, from).p;

    hw_shape_add(element->ctx, &parted->ground, HW_POINT, element->owner, &to, 1);
    add_span(element, &parted->kept, (HwSpan){{from, to}});
}

HwWetInput hw_part_at_shore(const HwContext *ctx, const HwShore *shore, const HwShape *input)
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
            walk_ashore(&element, &parted);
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
