/*
 * A point's entries give it a label of its own: its time to each of their hubs. With the origin's
 * label spread out as the graph's starts, a pair costs one pass over the destination's.
 */
#include "reach/matrix.h"

/* A point amid a ring of road can have thousands, and each of its pairs then takes a while. */
#define MANY_ENTRIES 16

typedef struct {
    HwOrigin origin; /* on land */
    HwPoint given;
    double wading; /* from there, as measured */
    int land;
    uint64_t segments; /* a bit for each segment that it enters by, shared among many */
    int first, count;  /* in the columns */
} Point;

struct HwMatrix {
    const HwContext *ctx;
    HwRoadGraph *graph;
    const HwGauge *gauge;
    HwEntries entries;
    HW_ARRAY(Point) block;
    HwPointSet known; /* its points, which are often the origins too, and any remembered origins */
    HW_ARRAY(HwOrigin) origins; /* of each of those */
    int remembered;
    /* The labels of the block, in columns. The last two are kept only for a gauge. */
    HwInts hubs;
    HW_ARRAY(double) times;
    HwInts tags;               /* the entry, among the point's, that gives the time */
    HW_ARRAY(double) measured; /* NAN until it is needed */
    double *measured_at;       /* likewise for the origin, by hub */
    /* The links of the hierarchy that have been measured, each as its two ranks. */
    HwPointSet links;
    HW_ARRAY(double) link_times;
};

/* Finds the point's entries, and leaves them as the graph's starts. */
static Point enter(HwMatrix *matrix, HwPoint given)
{
    HwRoadGraph *graph = matrix->graph;
    HwLandfall landfall = hw_landfall(graph != NULL ? graph->noded.shore : NULL, given);
    HwPoint p = landfall.p;
    Point point = {.origin.p = p, .given = given, .land = landfall.land};

    hw_check(matrix->ctx);
    if (graph == NULL)
        return point;
    if (!hw_equal(p, given))
        point.wading = hw_gauge_length(matrix->gauge, given, p);
    int known = hw_point_find(&matrix->known, given);

    HW_ASSERT(known < matrix->origins.count);
    point.origin = known >= 0 ? matrix->origins.at[known]
                              : hw_find_entries(matrix->ctx, graph, p, &matrix->entries);
    /* Again, at the costs that an itinerary has: from a point within rounding of the road, no walk.
     */
    hw_starts_clear(&graph->starts);
    for (int i = 0; i < point.origin.count; i++) {
        HwGate gate = matrix->entries.at[point.origin.first + i].gate;

        hw_check_every(matrix->ctx, i);
        hw_starts_add(&graph->starts, &graph->labels, gate.milepost.node,
                      hw_gate_cost(&graph->noded, gate, p), i);
        point.segments |= (uint64_t)1 << gate.segment % 64;
    }
    return point;
}

static void remember(HwMatrix *matrix, const Point *point)
{
    if (hw_point_number(matrix->ctx, &matrix->known, point->given) == matrix->origins.count)
        HW_PUSH(matrix->ctx, matrix->origins, point->origin);
}

void hw_matrix_add(HwMatrix *matrix, HwPoint destination)
{
    const HwContext *ctx = matrix->ctx;
    Point point = enter(matrix, destination);

    point.first = matrix->hubs.count;
    point.count = matrix->graph != NULL ? matrix->graph->starts.count : 0;
    for (int i = 0; i < point.count; i++) {
        const HwStarts *starts = &matrix->graph->starts;
        int hub = starts->touched[i];

        HW_PUSH(ctx, matrix->hubs, hub);
        HW_PUSH(ctx, matrix->times, starts->time[hub]);
        if (matrix->gauge != NULL) {
            HW_PUSH(ctx, matrix->tags, starts->tag[hub]);
            HW_PUSH(ctx, matrix->measured, NAN);
        }
    }
    remember(matrix, &point);
    HW_PUSH(ctx, matrix->block, point);
}

static inline double by_hub(const HwMatrix *matrix, int row)
{
    return matrix->graph->starts.time[matrix->hubs.at[row]] + matrix->times.at[row];
}

/* Four minima at once, as each must wait for its last. */
static double time_by_hubs(const HwMatrix *matrix, const Point *to)
{
    double least[4] = {INFINITY, INFINITY, INFINITY, INFINITY};
    int row = to->first, end = to->first + to->count;

    for (; row + 4 <= end; row += 4)
        for (int k = 0; k < 4; k++)
            least[k] = hw_min(least[k], by_hub(matrix, row + k));
    for (; row < end; row++)
        least[0] = hw_min(least[0], by_hub(matrix, row));
    return hw_min(hw_min(least[0], least[1]), hw_min(least[2], least[3]));
}

/* The best ride within one segment that both enter by, if it takes at most `*time`; or NULL. */
static const HwSegment *ride_one_segment(const HwMatrix *matrix, HwOrigin a, HwOrigin b,
                                         double *time)
{
    const HwNodedRoad *noded = &matrix->graph->noded;
    const HwSegment *best = NULL;

    for (int i = a.first; i < a.first + a.count; i++) {
        HwGate gate = matrix->entries.at[i].gate;

        for (int j = b.first; j < b.first + b.count; j++) {
            if (matrix->entries.at[j].gate.segment != gate.segment)
                continue;
            HwItinerary itinerary = {.kind = HW_ITINERARY_SEGMENT, .gate = {gate, gate}};
            double along = hw_itinerary_cost(noded, &itinerary, a.p, b.p).time;

            if (along <= *time &&
                hw_segment_ride_is_clear(noded, &noded->segments[gate.segment], a.p, b.p)) {
                *time = along;
                best = &noded->segments[gate.segment];
            }
        }
    }
    return best;
}

/* A route being measured. */
typedef struct {
    const HwMatrix *matrix;
    HwPoint last;
    double time;
} Tally;

static void go_to(Tally *tally, HwPoint p, double pace)
{
    tally->time += pace * hw_gauge_length(tally->matrix->gauge, tally->last, p);
    tally->last = p;
}

static void follow_arc(void *state, int node, HwCost cost)
{
    Tally *tally = state;

    go_to(tally, tally->matrix->graph->nodes.at[node],
          cost.ridden > 0 ? cost.time / cost.ridden : 1);
}

/* A link can stand for thousands of arcs, and the routes of many points share it. */
static double measure_link(HwMatrix *matrix, int rank, int other)
{
    const HwContext *ctx = matrix->ctx;
    const HwHierarchy *hierarchy = &matrix->graph->labels.hierarchy;
    int ends[2] = {rank < other ? rank : other, rank < other ? other : rank};
    int number = hw_point_number(ctx, &matrix->links, (HwPoint){ends[0], ends[1]});

    if (number == matrix->link_times.count) {
        Tally tally = {matrix, matrix->graph->nodes.at[hierarchy->node[ends[1]]], 0};
        HwInts ranks = {0};

        for (int k = 0; k < 2; k++)
            HW_PUSH(ctx, ranks, ends[k]);
        hw_hierarchy_unpack(ctx, hierarchy, &ranks, (HwPathVisitor){&tally, follow_arc});
        hw_free(ctx, ranks.at);
        HW_PUSH(ctx, matrix->link_times, tally.time);
    }
    HW_ASSERT(number < matrix->link_times.count);
    return matrix->link_times.at[number];
}

static double measure_to_hub(HwMatrix *matrix, HwOrigin from, int tag, int hub)
{
    const HwRoadGraph *graph = matrix->graph;
    HwGate gate = matrix->entries.at[from.first + tag].gate;
    const HwSegment *segment = &graph->noded.segments[gate.segment];
    Tally tally = {matrix, from.p, 0};

    hw_check(matrix->ctx);
    go_to(&tally, hw_segment_point(segment, hw_gate_landing(&graph->noded, gate, from.p)), 1);
    go_to(&tally, graph->nodes.at[gate.milepost.node], segment->speed.s);

    HwInts ranks = hw_labels_ranks(matrix->ctx, &graph->labels, gate.milepost.node,
                                   graph->labels.hierarchy.node[hub]);

    for (int i = 1; i < ranks.count; i++)
        tally.time += measure_link(matrix, ranks.at[i - 1], ranks.at[i]);
    hw_free(matrix->ctx, ranks.at);
    return tally.time;
}

/* Each half of the route is measured once, for all the pairs that go by its hub. */
static double measure_by_hubs(HwMatrix *matrix, HwOrigin from, const Point *to, double time)
{
    int row = to->first;

    HW_ASSERT(matrix->measured_at != NULL);
    while (by_hub(matrix, row) != time)
        row++;
    int hub = matrix->hubs.at[row];
    double *there = &matrix->measured_at[hub], *back = &matrix->measured.at[row];

    if (isnan(*there))
        *there = measure_to_hub(matrix, from, matrix->graph->starts.tag[hub], hub);
    if (isnan(*back))
        *back = measure_to_hub(matrix, to->origin, matrix->tags.at[row], hub);
    return *there + *back;
}

static double measure_on_segment(const HwMatrix *matrix, const HwSegment *segment, HwPoint a,
                                 HwPoint b)
{
    Tally tally = {matrix, a, 0};
    double at[2];

    hw_segment_landings(&matrix->graph->noded, segment, a, b, at);
    go_to(&tally, hw_segment_point(segment, at[0]), 1);
    go_to(&tally, hw_segment_point(segment, at[1]), segment->speed.s);
    go_to(&tally, b, 1);
    return tally.time;
}

static double pair_time(HwMatrix *matrix, const HwGauge *gauge, const Point *from, const Point *to)
{
    bool backwards = hw_before(to->origin.p, from->origin.p);
    HwOrigin a = backwards ? to->origin : from->origin, b = backwards ? from->origin : to->origin;
    double walk = hw_gauge_length(gauge, a.p, b.p);

    if (matrix->graph == NULL)
        return walk;
    const HwShore *shore = matrix->graph->noded.shore;
    double time = time_by_hubs(matrix, to);
    const HwSegment *segment =
        from->segments & to->segments ? ride_one_segment(matrix, a, b, &time) : NULL;

    if (!hw_ride_wins(matrix->graph, a.p, b.p, time) && from->land == to->land &&
        hw_is_clear(shore, a.p, b.p))
        return walk;
    if (gauge == NULL || isinf(time))
        return time;
    time = segment != NULL ? measure_on_segment(matrix, segment, a.p, b.p)
                           : measure_by_hubs(matrix, from->origin, to, time);
    /* A ride that just wins in the plane can just lose as measured. */
    return shore == NULL ? hw_min(walk, time) : time;
}

/* The gauge is the matrix's, or NULL. */
static void fill_row(HwMatrix *matrix, const HwGauge *gauge, HwPoint origin, double *times)
{
    int entries = matrix->entries.count;
    Point from = enter(matrix, origin);

    for (int i = 0; matrix->measured_at != NULL && i < matrix->graph->starts.count; i++)
        matrix->measured_at[matrix->graph->starts.touched[i]] = NAN;
    for (int j = 0; j < matrix->block.count; j++) {
        const Point *to = &matrix->block.at[j];

        if (from.origin.count > MANY_ENTRIES)
            hw_check(matrix->ctx);
        times[j] = hw_equal(origin, to->given)
                       ? 0
                       : pair_time(matrix, gauge, &from, to) + (from.wading + to->wading);
    }
    if (matrix->graph != NULL && entries < matrix->remembered)
        remember(matrix, &from);
    else
        matrix->entries.count = entries;
}

void hw_matrix_row(HwMatrix *matrix, HwPoint origin, double *times)
{
    fill_row(matrix, matrix->gauge, origin, times);
}

void hw_matrix_row_in_plane(HwMatrix *matrix, HwPoint origin, double *times)
{
    fill_row(matrix, NULL, origin, times);
}

HwMatrix *hw_matrix_new(const HwContext *ctx, HwRoadGraph *graph, const HwGauge *gauge,
                        int remembered)
{
    HwMatrix *matrix = HW_NEW(ctx, HwMatrix, 1);

    *matrix = (HwMatrix){.ctx = ctx, .graph = graph, .gauge = gauge, .remembered = remembered};
    if (graph != NULL && gauge != NULL)
        matrix->measured_at = HW_NEW(ctx, double, graph->nodes.count);
    return matrix;
}

static void free_matrix(HwMatrix *matrix)
{
    void *blocks[] = {matrix->entries.at,  matrix->block.at,    matrix->origins.at,
                      matrix->hubs.at,     matrix->times.at,    matrix->tags.at,
                      matrix->measured.at, matrix->measured_at, matrix->link_times.at};

    for (size_t i = 0; i < sizeof blocks / sizeof(void *); i++)
        hw_free(matrix->ctx, blocks[i]);
    hw_point_set_free(matrix->ctx, &matrix->known);
    hw_point_set_free(matrix->ctx, &matrix->links);
    hw_free(matrix->ctx, matrix);
}

void hw_time_matrix_of(const HwContext *ctx, HwRoadGraph *graph, const HwGauge *gauge,
                       const HwPoints *origins, const HwPoints *destinations, HwTimeSink sink)
{
    double *times = HW_NEW(ctx, double, HW_MATRIX_BLOCK);

    for (int first = 0; first < destinations->count; first += HW_MATRIX_BLOCK) {
        HwMatrix *matrix = hw_matrix_new(ctx, graph, gauge, 0);

        for (int j = first; j < destinations->count && j < first + HW_MATRIX_BLOCK; j++)
            hw_matrix_add(matrix, destinations->at[j]);
        for (int i = 0; i < origins->count; i++) {
            hw_matrix_row(matrix, origins->at[i], times);
            sink.put(sink.state, i, first, matrix->block.count, times);
        }
        free_matrix(matrix);
    }
    hw_free(ctx, times);
}
