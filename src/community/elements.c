#include "community/elements.h"

#define LEAF 4

HwElements hw_elements_of(const HwContext *ctx, const HwShape *shape)
{
    HwElements elements = {0};

    for (int i = 0; i < shape->parts.count; i++) {
        HwPart part = shape->parts.at[i];
        const HwPoint *points = hw_part_points(shape, i);
        HwBox box = hw_box_empty();

        for (int k = 0; k < part.count; k++) {
            bool is_last = k + 1 == part.count;

            hw_check_every(ctx, part.first + k);
            box = hw_box_with(box, points[k]);
            if (!is_last || k == 0 || !hw_equal(points[k], points[0]))
                HW_PUSH(ctx, elements,
                        (HwElement){{{points[k], points[is_last ? k : k + 1]}}, -1, part.owner});
        }
        if (part.kind == HW_SHELL)
            HW_PUSH(ctx, elements, (HwElement){{{box.min, box.max}}, i, part.owner});
    }
    return elements;
}

bool hw_face_holds(const HwShape *shape, HwElement face, HwPoint p)
{
    return hw_box_meets(hw_element_box(face), hw_box_of(p, p)) &&
           hw_polygon_holds(shape, face.shell, p);
}

HwGoals hw_goals(const HwContext *ctx, const HwShape *shape, HwElements elements)
{
    HwBox *boxes = HW_NEW(ctx, HwBox, elements.count);

    for (int i = 0; i < elements.count; i++)
        boxes[i] = hw_element_box(elements.at[i]);
    HwTree tree = hw_tree_build(ctx, boxes, elements.count, LEAF, HW_SPLIT_SPACE);

    hw_free(ctx, boxes);
    return (HwGoals){ctx, shape, elements, tree};
}

void hw_goals_free(HwGoals *goals)
{
    hw_tree_free(goals->ctx, &goals->tree);
    hw_free(goals->ctx, goals->elements.at);
}

typedef struct {
    const HwGoals *goals;
    HwElement from;
    HwWalk best;
} Search;

static void offer(Search *search, HwPoint from, HwPoint to, int owner)
{
    double length = hw_distance(from, to);

    if (length < search->best.length ||
        (length == search->best.length && owner < search->best.owner))
        search->best = (HwWalk){{{from, to}}, length, owner};
}

static void walk_between_spans(Search *search, HwElement goal)
{
    const HwPoint *a = search->from.span.end, *b = goal.span.end;

    if (hw_segments_cross(a[0], a[1], b[0], b[1])) {
        HwPoint crossing = hw_crossing_on(a[0], a[1], b[0], b[1]);

        offer(search, crossing, crossing, goal.owner);
    }
    for (int k = 0; k < 2; k++) {
        offer(search, a[k], hw_nearest_on(a[k], b[0], b[1]), goal.owner);
        offer(search, hw_nearest_on(b[k], a[0], a[1]), b[k], goal.owner);
    }
}

/* A face need only tell of what lies wholly inside it: its edges are nearest to all else. */
static void walk_to_goal(void *state, int item)
{
    Search *search = state;
    HwElement from = search->from, goal = search->goals->elements.at[item];
    HwElement face = from.shell >= 0 ? from : goal, other = from.shell >= 0 ? goal : from;

    if (face.shell < 0) {
        walk_between_spans(search, goal);
    } else if (other.shell < 0) {
        hw_check(search->goals->ctx);
        if (hw_face_holds(search->goals->shape, face, other.span.end[0]))
            offer(search, other.span.end[0], other.span.end[0], goal.owner);
    }
}

static double least_walk(void *state, HwBox box)
{
    const Search *search = state;
    double distance = hw_box_distance(box, hw_element_box(search->from));

    return search->from.shell >= 0 && distance > 0 ? INFINITY : distance;
}

static bool may_be_shorter(void *state, int branch, double least)
{
    (void)branch;
    return least <= ((const Search *)state)->best.length;
}

HwWalk hw_shortest_walk(const HwGoals *goals, HwElement from, HwWalk known)
{
    Search search = {goals, from, known};

    hw_check(goals->ctx);
    hw_tree_search(&goals->tree, &search, least_walk, may_be_shorter, walk_to_goal);
    return search.best;
}
