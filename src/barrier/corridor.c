#include "barrier/corridor.h"

#include "barrier/walks.h"
#include "geom/sort.h"

/* Four points in a line have a side for each ordered pair. */
#define MOST_SIDES 12

/* A bank that takes more edges than this to cross a corridor is left to its halves. */
#define LONGEST_BANK 256

/* The convex hull of two spans, less a margin all round. */
typedef struct {
    const HwShore *shore;
    HwBox box;
    double margin;
    int count;
    HwPoint origin[MOST_SIDES], inward[MOST_SIDES];
} Room;

static Room box_room(const HwShore *shore, HwSpan a, HwSpan b, double depth)
{
    Room room;

    room.shore = shore;
    room.box = hw_box_join(hw_box_of(a.end[0], a.end[1]), hw_box_of(b.end[0], b.end[1]));
    room.margin =
        depth * hw_max(hw_box_rounding(room.box),
                       hw_slack_within(shore->rounding, a.end[0], hw_box_diagonal(room.box)));
    room.count = 0;
    return room;
}

/* A negative `sign` puts the margin outside. */
static void find_sides(Room *room, HwSpan a, HwSpan b, int sign)
{
    HwPoint p[4] = {a.end[0], a.end[1], b.end[0], b.end[1]};

    for (int i = 0; i < 4; i++) {
        for (int j = 0; j < 4; j++) {
            bool is_side = !hw_equal(p[i], p[j]);

            for (int k = 0; k < 4 && is_side; k++)
                is_side = k == i || k == j || hw_orient(p[i], p[j], p[k]) <= 0;
            if (!is_side)
                continue;
            HwPoint inward = hw_right_of(hw_unit(hw_sub(p[j], p[i])));

            room->origin[room->count] = hw_add(p[i], hw_scale(inward, sign * room->margin));
            room->inward[room->count++] = inward;
        }
    }
}

static bool clip_to_room(const Room *room, HwSpan *span)
{
    for (int k = 0; k < room->count; k++)
        if (!hw_span_clip(span, room->origin[k], room->inward[k]))
            return false;
    return room->count > 0;
}

/* A search of the shore's edges on a room. It ends once something is found. */
typedef struct {
    Room room;
    bool found;
} Search;

static double room_key(void *state, HwBox box)
{
    const Room *room = state;

    if (!hw_box_meets(box, room->box))
        return INFINITY;
    for (int k = 0; k < room->count; k++)
        if (hw_box_beyond(box, room->origin[k], room->inward[k]) < 0)
            return INFINITY;
    return 0;
}

static bool none_found(void *state, int branch, double key)
{
    (void)branch;
    (void)key;
    return !((const Search *)state)->found;
}

static void find_edge(void *state, int edge)
{
    Search *search = state;
    HwSpan span = search->room.shore->edges.at[edge].span;

    search->found = search->found || clip_to_room(&search->room, &span);
}

bool hw_corridor_is_dry(const HwShore *shore, HwSpan a, HwSpan b, double depth)
{
    if (shore == NULL)
        return true;
    Search search = {box_room(shore, a, b, depth), false};

    if (!hw_shore_meets(shore, search.room.box))
        return true;
    find_sides(&search.room, a, b, 1);
    hw_tree_search(&shore->tree, &search, room_key, none_found, find_edge);
    if (search.found)
        return false;
    HwPoint from = hw_span_middle(a), to = hw_span_middle(b), middle = hw_middle(from, to);
    double reach = 2 * search.room.margin;

    /* A room that no edge meets is all land or all water, unless it is too thin to have an inside.
     */
    if (clip_to_room(&search.room, &(HwSpan){{middle, middle}}))
        return !hw_shore_is_within(shore, from, reach) || !hw_shore_is_within(shore, to, reach) ||
               !hw_is_in_water(shore, middle);
    return hw_is_clear(shore, from, to) && (!hw_shore_is_within(shore, from, reach) ||
                                            hw_landfall(shore, middle).depth <= 2 * depth);
}

/* Blocked corridors */

static bool spans_touch(HwSpan one, HwSpan other, double margin)
{
    if (!hw_box_meets(hw_box_widen(hw_box_of(one.end[0], one.end[1]), margin),
                      hw_box_of(other.end[0], other.end[1])))
        return false;
    HwPoint along = hw_sub(other.end[1], other.end[0]);
    double side[2] = {hw_cross(along, hw_sub(one.end[0], other.end[0])),
                      hw_cross(along, hw_sub(one.end[1], other.end[0]))};

    if (hw_max(hw_min(side[0], side[1]), -hw_max(side[0], side[1])) >
        2 * margin * (fabs(along.x) + fabs(along.y)))
        return false;
    if (hw_segments_cross(one.end[0], one.end[1], other.end[0], other.end[1]))
        return true;
    for (int k = 0; k < 2; k++)
        if (hw_distance_to(one.end[k], other.end[0], other.end[1]) <= margin ||
            hw_distance_to(other.end[k], one.end[0], one.end[1]) <= margin)
            return true;
    return false;
}

/*
 *      +----------- flank 0 ---\----+
 *      |                        \   |
 *    end 0            a bank    /  end 1
 *      |                       /    |
 *      +----------- flank 1 --/-----+
 */
typedef struct {
    Room room; /* with its margin outside */
    HwSpan ends[2], flanks[2];
    HwSpan probe;
    bool touched, crossed;
} Crossing;

static void touch_probe(void *state, int edge)
{
    Crossing *c = state;

    c->touched =
        c->touched || spans_touch(c->room.shore->edges.at[edge].span, c->probe, c->room.margin);
}

/* Wide water is known at once: it lies under a line across the middle. */
static bool middle_is_wet(Crossing *c)
{
    const HwShore *shore = c->room.shore;

    c->probe = (HwSpan){{hw_span_middle(c->flanks[0]), hw_span_middle(c->flanks[1])}};
    if (!hw_is_in_water(shore, hw_span_middle(c->probe)))
        return false;
    hw_tree_along(&shore->tree, c->probe.end[0], c->probe.end[1], c->room.margin, c, touch_probe);
    return !c->touched;
}

/* An edge along an end may have its water behind that end, and so block nothing. */
static bool runs_along_an_end(const Crossing *c, HwSpan edge)
{
    double margin = c->room.margin;

    if (!clip_to_room(&c->room, &edge) || hw_span_length(edge) <= 4 * margin)
        return false;
    for (int k = 0; k < 2; k++)
        if (hw_distance_to(hw_span_middle(edge), c->ends[k].end[0], c->ends[k].end[1]) <= margin)
            return true;
    return false;
}

static bool is_well_inside(const Room *room, HwPoint p)
{
    for (int k = 0; k < room->count; k++)
        if (hw_dot(hw_sub(p, room->origin[k]), room->inward[k]) <= 2 * room->margin)
            return false;
    return true;
}

static void follow_bank(void *state, int edge)
{
    Crossing *c = state;
    const HwShoreEdge *edges = c->room.shore->edges.at;

    if (c->crossed || !spans_touch(edges[edge].span, c->flanks[0], c->room.margin))
        return;
    for (int step = 0; step < LONGEST_BANK && edge >= 0; step++, edge = edges[edge].next) {
        HwSpan span = edges[edge].span, last = {{span.end[1], span.end[1]}};

        if (is_well_inside(&c->room, span.end[1]))
            continue;
        if (runs_along_an_end(c, span))
            return;
        c->crossed = spans_touch(span, c->flanks[1], c->room.margin);
        if (c->crossed || !clip_to_room(&c->room, &last) ||
            spans_touch(last, c->flanks[0], c->room.margin))
            return;
    }
}

/* One end of the other span may be on this one's line, so it goes by the middle. */
static bool has_on_its_left(HwSpan span, HwSpan other)
{
    return hw_orient(span.end[0], span.end[1], hw_span_middle(other)) > 0;
}

/*
 * Water that lies across has a bank that runs each way, so one flank will mostly do. But at a pinch
 * both banks may go on by the same edge.
 */
static bool is_blocked(const HwShore *shore, HwSpan a, HwSpan b, int flanks)
{
    int twist = has_on_its_left(a, b) == has_on_its_left(b, a);
    HwSpan sides[2] = {{{a.end[0], b.end[twist]}}, {{a.end[1], b.end[!twist]}}};
    Crossing c = {
        box_room(shore, a, b, HW_WADING_DEPTH), {a, b}, {sides[0], sides[1]}, .crossed = false};

    if (middle_is_wet(&c))
        return true;
    find_sides(&c.room, a, b, -1);
    for (int k = 0; k < flanks && !c.crossed; k++) {
        c.flanks[0] = sides[k];
        c.flanks[1] = sides[!k];
        hw_tree_along(&shore->tree, sides[k].end[0], sides[k].end[1], c.room.margin, &c,
                      follow_bank);
    }
    return c.crossed;
}

bool hw_corridor_is_blocked(const HwShore *shore, HwSpan a, HwSpan b)
{
    return shore != NULL && is_blocked(shore, a, b, 2);
}

/* Every walk from one box to the other passes through both ends of a rectangle between them. */
bool hw_boxes_are_parted(const HwShore *shore, HwBox a, HwBox b)
{
    if (shore == NULL)
        return false;
    HwPoint origin = hw_middle(a.min, a.max);
    HwPoint along = hw_unit(hw_sub(hw_middle(b.min, b.max), origin)), right = hw_right_of(along);
    HwPoint left = hw_scale(right, -1);
    double margin = 4 * HW_WADING_DEPTH * hw_slack_bound(shore->rounding, hw_box_join(a, b));
    double at[2] = {hw_box_beyond(a, origin, along) + margin,
                    -hw_box_beyond(b, origin, hw_scale(along, -1)) - margin};
    double width = hw_max(hw_box_beyond(a, origin, right), hw_box_beyond(b, origin, right));
    HwSpan ends[2];

    if (at[0] >= at[1])
        return false;
    for (int k = 0; k < 2; k++) {
        HwPoint middle = hw_add(origin, hw_scale(along, at[k]));

        ends[k] = (HwSpan){{hw_add(middle, hw_scale(left, width + margin)),
                            hw_add(middle, hw_scale(right, width + margin))}};
    }
    return is_blocked(shore, ends[0], ends[1], 1);
}

/* Clear parts */

typedef struct {
    Room room;
    const HwContext *ctx;
    HwSpan from, to;
    HwSpanParts shadows;
} Caster;

/* That of the walk which passes through p. */
static double fraction_of(const Caster *c, HwPoint p)
{
    HwPoint way = hw_equal(c->to.end[0], c->to.end[1])
                      ? hw_sub(p, c->to.end[0])
                      : hw_sub(hw_span_middle(c->from), hw_span_middle(c->to));
    double width = hw_cross(way, hw_sub(c->from.end[1], c->from.end[0]));

    return width != 0 ? hw_clamp(hw_cross(way, hw_sub(p, c->from.end[0])) / width, 0, 1) : 0;
}

static void cast_shadow(void *state, int edge)
{
    Caster *c = state;
    HwSpan whole = c->room.shore->edges.at[edge].span, part = whole;
    HwPoint apex = c->to.end[0];

    if (!clip_to_room(&c->room, &part))
        return;
    /* An edge that leaves the point where all the walks end lies along one of them. */
    if (hw_equal(apex, c->to.end[1]) &&
        hw_distance_to(apex, whole.end[0], whole.end[1]) <= c->room.margin)
        part.end[0] = part.end[1] =
            part.end[hw_distance(apex, part.end[1]) > hw_distance(apex, part.end[0])];
    double one = fraction_of(c, part.end[0]), other = fraction_of(c, part.end[1]);

    HW_PUSH(c->ctx, c->shadows, (HwSpanPart){hw_min(one, other), hw_max(one, other)});
}

/* The walks between two shadows meet no edge, so one of them speaks for all. */
static void add_if_clear(const Caster *c, HwSpanPart part, HwSpanParts *clear)
{
    if (part.from < part.to &&
        hw_is_clear(c->room.shore, hw_span_middle(hw_part_of_span(c->from, part)),
                    hw_span_middle(hw_part_of_span(c->to, part))))
        HW_PUSH(c->ctx, *clear, part);
}

void hw_find_clear_parts(const HwContext *ctx, const HwShore *shore, HwSpan from, HwSpan to,
                         HwSpanParts *clear)
{
    clear->count = 0;
    if (shore == NULL) {
        HW_PUSH(ctx, *clear, (HwSpanPart){0, 1});
        return;
    }
    Caster c = {box_room(shore, from, to, HW_WADING_DEPTH), ctx, from, to, {0}};
    double reached = 0;

    find_sides(&c.room, from, to, 1);
    if (c.room.count > 0)
        hw_tree_search(&shore->tree, &c, room_key, NULL, cast_shadow);
    HwKeyed *order = HW_NEW(ctx, HwKeyed, c.shadows.count);

    for (int i = 0; i < c.shadows.count; i++)
        order[i] = (HwKeyed){c.shadows.at[i].from, i};
    hw_sort(ctx, order, c.shadows.count);
    for (int i = 0; i < c.shadows.count; i++) {
        hw_check_every(ctx, i);
        add_if_clear(&c, (HwSpanPart){reached, order[i].key}, clear);
        reached = hw_max(reached, c.shadows.at[order[i].item].to);
    }
    add_if_clear(&c, (HwSpanPart){reached, 1}, clear);
    hw_free(ctx, order);
    hw_free(ctx, c.shadows.at);
}
