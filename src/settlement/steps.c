#include "settlement/steps.h"

/* A plane's scale differs by less than this share from one direction to another. */
#define SCALE_ERROR 0.01

/* The scale is measured along a line that is at least this many roundings long. */
#define LEAST_PROBE 1e7

double hw_gap_at(HwGap gap, HwPoint p)
{
    if (gap.gauge == NULL)
        return gap.length;

    double probe = hw_max(gap.length, LEAST_PROBE * gap.gauge->rounding);

    return gap.length * probe / hw_gauge_length(gap.gauge, p, (HwPoint){p.x + probe, p.y});
}

HwGap hw_gap_of(const HwContext *ctx, double length, const HwGauge *gauge, const HwShape *input)
{
    HwGap gap = {length, gauge, length, length};

    if (gauge == NULL)
        return gap;
    for (int i = 0; i < input->points.count; i++) {
        double here = hw_gap_at(gap, input->points.at[i]);

        hw_check_every(ctx, i);
        gap.least = i > 0 ? hw_min(gap.least, here) : here;
        gap.most = i > 0 ? hw_max(gap.most, here) : here;
    }
    double error = 1 + SCALE_ERROR + 2 * gauge->curvature * length;

    gap.least /= error;
    gap.most *= error;
    return gap;
}

/* The pool */

/* Children come in pairs after the root. */
static int sibling_of(int branch)
{
    return branch % 2 ? branch + 1 : branch - 1;
}

HwPool hw_pool_new(const HwContext *ctx, const HwBuildings *buildings, HwGap gap)
{
    int branches = buildings->tree.branches.count;
    HwPool pool = {ctx,
                   buildings,
                   gap,
                   .holds = HW_NEW_ZERO(ctx, bool, buildings->count),
                   .load = HW_NEW_ZERO(ctx, int, branches),
                   .parent = hw_ints_new(ctx, branches, -1),
                   .leaf = HW_NEW(ctx, int, buildings->run_count)};

    for (int n = 0; n < branches; n++) {
        HwBranch branch = buildings->tree.branches.at[n];

        HW_ASSERT(branch.child == 0 || sibling_of(branch.child) == branch.child + 1);
        if (branch.child != 0)
            pool.parent[branch.child] = pool.parent[branch.child + 1] = n;
        for (int i = 0; i < branch.count && branch.child == 0; i++)
            pool.leaf[branch.first + i] = n;
    }
    return pool;
}

void hw_pool_set(HwPool *pool, int building, bool holds)
{
    const HwGroups *runs = &pool->buildings->runs_of;

    if (pool->holds[building] == holds)
        return;
    pool->holds[building] = holds;
    for (int k = runs->first[building]; k < runs->first[building + 1]; k++) {
        int n = pool->leaf[runs->item[k]];

        /* A parent is told only when a branch gets its first load, or loses its last. */
        while (n >= 0 && (holds ? pool->load[n]++ : --pool->load[n]) == 0)
            n = pool->parent[n];
    }
}

void hw_pool_set_all(HwPool *pool, const int *buildings, int count, bool holds)
{
    for (int i = 0; i < count; i++) {
        hw_check_every(pool->ctx, i);
        hw_pool_set(pool, buildings[i], holds);
    }
}

/* The shortest line between two runs */

static double squared_length(HwSpan span)
{
    HwPoint along = hw_sub(span.end[1], span.end[0]);

    return hw_dot(along, along);
}

static double squared_box_distance(HwBox a, HwBox b)
{
    HwPoint apart = {hw_max(0, hw_max(a.min.x - b.max.x, b.min.x - a.max.x)),
                     hw_max(0, hw_max(a.min.y - b.max.y, b.min.y - a.max.y))};

    return hw_dot(apart, apart);
}

/* Lowers `best` to the shortest line from a vertex of one run to the other. */
static void try_vertices(const HwRun *run, const HwRun *other, HwSpan *best)
{
    double least = squared_length(*best);

    for (int i = 0; i < run->count; i++) {
        HwPoint p = run->points[i];

        if (squared_box_distance(other->box, (HwBox){p, p}) >= least)
            continue;
        for (int k = 1; k < other->count; k++) {
            HwSpan line = {{p, hw_nearest_on(p, other->points[k - 1], other->points[k])}};

            if (squared_length(line) < least) {
                least = squared_length(line);
                *best = line;
            }
        }
    }
}

static bool edges_cross(const HwRun *a, const HwRun *b)
{
    for (int i = 1; i < a->count; i++)
        for (int k = 1; k < b->count; k++)
            if (hw_segments_cross(a->points[i - 1], a->points[i], b->points[k - 1], b->points[k]))
                return true;
    return false;
}

/* A search of a pool, from one run. */
typedef struct {
    const HwPool *pool;
    const HwShape *shape; /* of that run */
    const HwRun *run;
    double bound;     /* nothing is wanted whose squared distance is above this */
    bool is_by_water; /* may a barrier be in the way? */
} Search;

static bool is_inside(const HwContext *ctx, const HwShape *shape, const HwRun *polygon, HwPoint p)
{
    if (polygon->shell < 0 || !hw_box_meets(polygon->box, (HwBox){p, p}))
        return false;
    hw_check(ctx);
    return hw_polygon_holds(shape, polygon->shell, p);
}

static HwSpan shortest_line(const Search *search, const HwRun *to)
{
    const HwRun *from = search->run;
    const HwPool *pool = search->pool;

    if (from->count == 1 && to->count == 1)
        return (HwSpan){{from->box.min, to->box.min}};

    HwSpan best = {{from->points[0], to->points[0]}};

    if (hw_box_meets(from->box, to->box) &&
        (edges_cross(from, to) || is_inside(pool->ctx, search->shape, from, to->points[0]) ||
         is_inside(pool->ctx, pool->buildings->shape, to, from->points[0])))
        return (HwSpan){{best.end[0], best.end[0]}};
    try_vertices(from, to, &best);
    try_vertices(to, from, &best);
    return best;
}

static bool is_step(HwGap gap, HwSpan line)
{
    double length = hw_span_length(line);

    return length <= gap.least ||
           (length <= gap.most &&
            hw_gauge_length(gap.gauge, line.end[0], line.end[1]) <= gap.length);
}

/* Several lines can be shortest, so the one that is tried does not depend on which run asks. */
static bool can_cross(const Search *search, const HwRun *to)
{
    Search first = *search;

    if (!search->is_by_water)
        return true;
    first.run = to < search->run ? to : search->run;
    return hw_can_cross(search->pool->crossings,
                        shortest_line(&first, to < search->run ? search->run : to));
}

/* The searches */

static double squared_bound(double distance)
{
    return distance * distance * (1 + 4 * DBL_EPSILON);
}

static double distance_to_branch(void *state, HwBox box)
{
    return squared_box_distance(box, ((const Search *)state)->run->box);
}

static bool branch_is_wanted(void *state, int branch, double distance)
{
    const Search *search = state;

    return distance <= search->bound && search->pool->load[branch] > 0;
}

/* The run, if it is in the pool and may be near enough. */
static inline const HwRun *wanted_run(const Search *search, int item)
{
    const HwRun *run = &search->pool->buildings->runs[item];

    return search->pool->holds[run->building] &&
                   squared_box_distance(run->box, search->run->box) <= search->bound
               ? run
               : NULL;
}

/* `search` is the first member of what `visit` is given. */
static inline __attribute__((always_inline)) void search_under(Search *search, int branch,
                                                               void (*visit)(void *, int))
{
    const HwTree *tree = &search->pool->buildings->tree;

    if (search->pool->load[branch] > 0 &&
        distance_to_branch(search, tree->branches.at[branch].box) <= search->bound)
        hw_tree_search_under(tree, branch, search, distance_to_branch, branch_is_wanted, visit);
}

/*
 * One of the pool's own buildings starts in its leaf and climbs, since what it finds there rules
 * out nearly every branch beside its path.
 */
static inline __attribute__((always_inline)) void
search_from(Search *search, const HwBuildings *from, int building, void (*visit)(void *, int))
{
    const HwPool *pool = search->pool;

    if (pool->buildings->count == 0)
        return;
    search->shape = from->shape;
    search->is_by_water =
        pool->crossings != NULL && from == pool->buildings && pool->crossings->by_water[building];
    for (int k = from->runs_of.first[building]; k < from->runs_of.first[building + 1]; k++) {
        int run = from->runs_of.item[k], branch = from == pool->buildings ? pool->leaf[run] : 0;

        hw_check(pool->ctx);
        search->run = &from->runs[run];
        search_under(search, branch, visit);
        for (; branch != 0 && search->bound >= 0; branch = pool->parent[branch])
            search_under(search, sibling_of(branch), visit);
    }
}

typedef struct {
    Search search;
    HwPool *pool;
    HwInts *list;
    int most;
} Taking;

static void take_if_near(void *state, int item)
{
    Taking *taking = state;
    const HwRun *run = wanted_run(&taking->search, item);

    /* Nearly always, any two vertices show that there is a step. */
    if (run == NULL ||
        (hw_distance(run->points[0], taking->search.run->points[0]) > taking->pool->gap.least &&
         !is_step(taking->pool->gap, shortest_line(&taking->search, run))) ||
        !can_cross(&taking->search, run))
        return;
    hw_pool_set(taking->pool, run->building, false);
    HW_PUSH(taking->pool->ctx, *taking->list, run->building);
    if (taking->list->count == taking->most)
        taking->search.bound = -1;
}

void hw_take_neighbours(HwPool *pool, int building, int most, HwInts *list)
{
    Taking taking = {{pool, .bound = squared_bound(pool->gap.most)}, pool, list, most};

    search_from(&taking.search, pool->buildings, building, take_if_near);
}

typedef struct {
    Search search;
    HwPoint centre;
    double centre_share;
    HwStep best;
    double best_centres; /* the squared distance between the centres of that step */
} Choice;

static void choose_if_cheaper(void *state, int item)
{
    Choice *choice = state;
    const HwPool *pool = choice->search.pool;
    const HwRun *run = wanted_run(&choice->search, item);

    if (run == NULL)
        return;

    HwSpan line = shortest_line(&choice->search, run);
    double centres =
        squared_length((HwSpan){{choice->centre, pool->buildings->centres[run->building]}});
    double cost = squared_length(line) + choice->centre_share * centres;
    bool wins_tie = centres != choice->best_centres ? centres < choice->best_centres
                                                    : run->building < choice->best.to;

    if ((cost != choice->best.cost ? cost < choice->best.cost : wins_tie) &&
        is_step(pool->gap, line) && can_cross(&choice->search, run)) {
        choice->best = (HwStep){run->building, cost};
        choice->best_centres = centres;
        choice->search.bound = hw_min(choice->search.bound, cost);
    }
}

HwStep hw_cheapest_step(const HwPool *pool, const HwBuildings *from, int building,
                        double centre_share)
{
    Choice choice = {{pool, .bound = squared_bound(pool->gap.most)},
                     from->centres[building],
                     centre_share,
                     .best = {-1, INFINITY}};

    search_from(&choice.search, from, building, choose_if_cheaper);
    return choice.best;
}

static void stop_if_near(void *state, int item)
{
    Search *search = state;
    const HwRun *run = wanted_run(search, item);

    if (run != NULL && squared_length(shortest_line(search, run)) <= search->bound)
        search->bound = -1;
}

bool hw_pool_is_near(const HwPool *pool, const HwRun *run, double distance)
{
    Search search = {pool, pool->buildings->shape, run, .bound = squared_bound(distance)};

    hw_check(pool->ctx);
    hw_tree_search(&pool->buildings->tree, &search, distance_to_branch, branch_is_wanted,
                   stop_if_near);
    return search.bound < 0;
}
