/*
 * A quickest route is a direct walk, a ride through a node of the graph, or a ride within one
 * segment. The cores' entries are the starts for the second kind, and their feet for the third.
 *
 * A walk between an edge and the road can be slid, at no cost, until it starts at a vertex of the
 * edge, or ends at a vertex of the road, or has no length. So an edge counts by its vertices, by
 * its crossings with the road, and by its straight walks to the road's vertices. A face is left
 * over its edges, or by an access point inside it.
 */
#include "community/soonest.h"

#include "community/elements.h"
#include "geom/sort.h"

typedef struct {
    double time;
    int core;
} Arrival;

/* Where a core's walk lands on a segment. Once spread, it has the soonest arrival there of all. */
typedef struct {
    int segment;
    double at;
    Arrival arrival;
} Foot;

typedef struct {
    const HwContext *ctx;
    HwGraph *graph;
    const HwShape *input;
    HwGoals members; /* owned by their cores */
    HwStarts starts; /* tagged with their cores */
    HW_ARRAY(Foot) feet;
    int *first_foot; /* of each segment, once they are sorted */

    /* Of the element in hand. */
    HwElement element;
    HwPoints points;
    HwEntries entries;
    Arrival best;
} Race;

static Arrival sooner(Arrival a, Arrival b)
{
    return b.time < a.time || (b.time == a.time && b.core < a.core) ? b : a;
}

static Arrival later_by(Arrival arrival, double time)
{
    return (Arrival){arrival.time + time, arrival.core};
}

static Arrival arrival_at(const Race *race, int node)
{
    Arrival arrival = {INFINITY, -1};

    arrival.time = hw_starts_cost(&race->starts, &race->graph->labels, node, &arrival.core).time;
    return arrival;
}

static bool is_edge(HwElement element)
{
    return element.shell < 0 && !hw_equal(element.span.end[0], element.span.end[1]);
}

static void add_crossing(void *state, int segment)
{
    Race *race = state;
    const HwPoint *edge = race->element.span.end;
    const HwPoint *road = race->graph->net.segments[segment].span.end;

    if (hw_segments_cross(road[0], road[1], edge[0], edge[1]))
        HW_PUSH(race->ctx, race->points, hw_crossing_on(road[0], road[1], edge[0], edge[1]));
}

static void add_access_point(void *state, int item)
{
    Race *race = state;
    const HwSegment *segment = &race->graph->net.segments[item];

    if (!hw_is_access_point(segment))
        return;
    hw_check(race->ctx);
    if (hw_face_holds(race->input, race->element, segment->span.end[0]))
        HW_PUSH(race->ctx, race->points, segment->span.end[0]);
}

/* Takes an element in hand, and lists the points whose entries it has. */
static void take(Race *race, HwElement element)
{
    const HwTree *roads = &race->graph->net.tree;

    race->element = element;
    race->points.count = 0;
    if (element.shell >= 0)
        hw_tree_in_box(roads, hw_element_box(element), race, add_access_point);
    else
        HW_PUSH(race->ctx, race->points, element.span.end[0]);
    if (is_edge(element))
        hw_tree_along(roads, element.span.end[0], element.span.end[1], 0, race, add_crossing);
}

static Foot foot_of(const HwNetwork *net, int segment, HwPoint p, int end)
{
    const HwSegment *road = &net->segments[segment];
    double at = hw_clamp(hw_foot_at(net, road, p, end), 0, road->length);

    return (Foot){segment, at, {hw_distance(p, hw_segment_point(road, at)), -1}};
}

static void start_from_point(Race *race, HwPoint p, int core)
{
    race->entries.count = 0;
    hw_find_entries(race->ctx, race->graph, p, &race->entries);
    for (int i = 0; i < race->entries.count; i++) {
        HwEntry entry = race->entries.at[i];

        hw_starts_add(&race->starts, &race->graph->labels, entry.gate.post.node, entry.cost, core);
        if (i > 0 && race->entries.at[i - 1].gate.segment == entry.gate.segment)
            continue;
        for (int end = 0; end < 2; end++) {
            Foot foot = foot_of(&race->graph->net, entry.gate.segment, p, end);

            foot.arrival.core = core;
            HW_PUSH(race->ctx, race->feet, foot);
        }
    }
}

static void start_from_edges(Race *race)
{
    const HwPoints *vertices = &race->graph->net.vertices.points;

    for (int v = 0; v < vertices->count; v++) {
        HwElement vertex = {{{vertices->at[v], vertices->at[v]}}, -1, -1};
        HwWalk known = {.length = arrival_at(race, v).time, .owner = -1};
        HwWalk walk = hw_shortest_walk(&race->members, vertex, known);

        if (walk.owner >= 0)
            hw_starts_add(&race->starts, &race->graph->labels, v, (HwCost){walk.length, 0},
                          walk.owner);
    }
}

/* Sorts the feet along each segment, and lets each arrival ride to the others, both ways. */
static void spread_feet(Race *race)
{
    const HwContext *ctx = race->ctx;
    const HwNetwork *net = &race->graph->net;
    int count = race->feet.count, *segments = HW_NEW(ctx, int, count);
    HwKeyed *order = HW_NEW(ctx, HwKeyed, count);
    Foot *feet = HW_NEW(ctx, Foot, count);

    for (int i = 0; i < count; i++)
        order[i] = (HwKeyed){race->feet.at[i].at, i};
    hw_sort(ctx, order, count);
    for (int i = 0; i < count; i++)
        segments[i] = race->feet.at[order[i].item].segment;
    HwGroups groups = hw_group(ctx, segments, count, net->count);

    for (int i = 0; i < count; i++)
        feet[i] = race->feet.at[order[groups.item[i]].item];
    for (int step = -1; step <= 1; step += 2) {
        for (int i = step > 0 ? 1 : count - 2; i >= 0 && i < count; i += step) {
            Foot last = feet[i - step];
            double ride = net->segments[last.segment].speed.s * fabs(feet[i].at - last.at);

            hw_check_every(ctx, i);
            if (last.segment == feet[i].segment)
                feet[i].arrival = sooner(feet[i].arrival, later_by(last.arrival, ride));
        }
    }
    hw_free(ctx, race->feet.at);
    hw_free(ctx, order);
    hw_free(ctx, segments);
    hw_free(ctx, groups.item);
    race->feet.at = feet;
    race->feet.capacity = count;
    race->first_foot = groups.first;
}

/* The members come core by core, so that among equal starts the order of the inputs cannot show. */
static void start_from_cores(Race *race)
{
    bool has_edges = false;

    for (int i = 0; i < race->members.elements.count; i++) {
        HwElement element = race->members.elements.at[i];

        take(race, element);
        for (int k = 0; k < race->points.count; k++)
            start_from_point(race, race->points.at[k], element.owner);
        has_edges = has_edges || is_edge(element);
    }
    if (has_edges)
        start_from_edges(race);
    spread_feet(race);
}

/* From the cores' feet on either side of this one. */
static void arrive_along(Race *race, Foot foot)
{
    int first = race->first_foot[foot.segment], end = race->first_foot[foot.segment + 1];
    int low = first, high = end;
    double pace = race->graph->net.segments[foot.segment].speed.s;

    while (low < high) {
        int middle = low + (high - low) / 2;

        if (race->feet.at[middle].at < foot.at)
            low = middle + 1;
        else
            high = middle;
    }
    for (int i = low > first ? low - 1 : low; i <= low && i < end; i++) {
        Foot from = race->feet.at[i];

        race->best = sooner(
            race->best, later_by(from.arrival, pace * fabs(from.at - foot.at) + foot.arrival.time));
    }
}

static void arrive_at_point(Race *race, HwPoint p)
{
    race->entries.count = 0;
    hw_find_entries(race->ctx, race->graph, p, &race->entries);
    for (int i = 0; i < race->entries.count; i++) {
        HwEntry entry = race->entries.at[i];

        race->best =
            sooner(race->best, later_by(arrival_at(race, entry.gate.post.node), entry.cost.time));
        for (int end = 0; end < 2; end++)
            arrive_along(race, foot_of(&race->graph->net, entry.gate.segment, p, end));
    }
}

/* A walk ends inside an edge only at a right angle, so from the strip across it. */
static double walk_across(void *state, HwBox box)
{
    HwElement edge = ((const Race *)state)->element;
    HwPoint along = hw_sub(edge.span.end[1], edge.span.end[0]);

    if (hw_box_beyond(box, edge.span.end[0], along) < 0 ||
        hw_box_beyond(box, edge.span.end[1], hw_scale(along, -1)) < 0)
        return INFINITY;
    return hw_box_distance(box, hw_element_box(edge));
}

static bool may_be_sooner(void *state, int branch, double walk)
{
    (void)branch;
    return walk <= ((const Race *)state)->best.time;
}

static void arrive_from_ends(void *state, int item)
{
    Race *race = state;
    const HwSegment *segment = &race->graph->net.segments[item];
    const HwPoint *edge = race->element.span.end;

    for (int end = 0; end < 2; end++) {
        double walk = hw_distance_to(segment->span.end[end], edge[0], edge[1]);

        if (walk <= race->best.time)
            race->best = sooner(race->best, later_by(arrival_at(race, segment->vertex[end]), walk));
    }
}

static void arrive_at_element(Race *race, HwElement element)
{
    HwWalk known = {.length = race->best.time, .owner = race->best.core};
    HwWalk walk = hw_shortest_walk(&race->members, element, known);

    race->best = (Arrival){walk.length, walk.owner};
    take(race, element);
    for (int k = 0; k < race->points.count; k++)
        arrive_at_point(race, race->points.at[k]);
    if (is_edge(element))
        hw_tree_search(&race->graph->net.tree, race, walk_across, may_be_sooner, arrive_from_ends);
}

/* A crowd at one point would tie for every walk to it, so it counts once. */
static bool is_repeat(const HwContext *ctx, HwPointSet *seen, HwElement element)
{
    int count = seen->points.count;

    return element.shell < 0 && !is_edge(element) &&
           hw_point_number(ctx, seen, element.span.end[0]) < count;
}

static HwElements members_by_core(const HwContext *ctx, const HwElements *all, const int *ids)
{
    HW_ARRAY(HwKeyed) order = {0};
    HwElements members = {0};
    HwPointSet seen = {0};

    for (int i = 0; i < all->count; i++) {
        hw_check_every(ctx, i);
        if (ids[all->at[i].owner] >= 0 && !is_repeat(ctx, &seen, all->at[i]))
            HW_PUSH(ctx, order, (HwKeyed){ids[all->at[i].owner], i});
    }
    hw_point_set_free(ctx, &seen);
    hw_sort(ctx, order.at, order.count);
    for (int i = 0; i < order.count; i++) {
        HwElement element = all->at[order.at[i].item];

        element.owner = ids[element.owner];
        HW_PUSH(ctx, members, element);
    }
    hw_free(ctx, order.at);
    return members;
}

void hw_join_soonest(const HwContext *ctx, HwGraph *graph, const HwShape *input, int *ids)
{
    HwElements all = hw_elements_of(ctx, input);
    Race race = {ctx, graph, input, hw_goals(ctx, input, members_by_core(ctx, &all, ids)),
                 .starts = hw_starts_new(ctx, graph->nodes.count)};

    start_from_cores(&race);
    for (int i = 0; i < all.count;) {
        int owner = all.at[i].owner;

        race.best = (Arrival){INFINITY, ids[owner]};
        for (; i < all.count && all.at[i].owner == owner; i++)
            if (ids[owner] < 0)
                arrive_at_element(&race, all.at[i]);
        HW_ASSERT(race.best.core >= 0);
        ids[owner] = race.best.core;
    }
}
