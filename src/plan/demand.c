#include "plan/demand.h"

/* Entries of points that are remembered for a search: some 80 MB. */
#define MOST_REMEMBERED 2000000

/* A fall is worked out from three times, and each has a tie of its own. */
#define TIMES_IN_A_FALL 3

/* To measure a route takes longer than to find it. So where the plane's scale varies by less than
 * this share, bounds come from the times in the plane. */
#define NARROW_SCALES 0.003

/* The places that gain by getting on a link at one of its ends. */
typedef struct {
    int count;
    int *places;
    double *times, *weights; /* to that end */
    double weight, gain; /* in all; each gain is the most that a trip can save, times the weight */
} Side;

/* The sites are the places, and then the ends of the links that are built. */
struct HwDemand {
    HwContext ctx;
    HwRoadGraph *graph;
    double rounding;  /* where there is no graph to tell it */
    HwMatrix *matrix; /* its destinations are the sites */
    int places, sites, most_sites;
    double *weights;
    double *times;   /* a row for each site */
    double *rows[2]; /* scratch, each as long as one of those */
    Side sides[2];   /* likewise */
};

static double *times_of(const HwDemand *demand, int site)
{
    return demand->times + (size_t)site * demand->most_sites;
}

static void add_room(const HwContext *home, HwDemand *demand)
{
    demand->times = HW_NEW(home, double, (size_t)demand->most_sites * demand->most_sites);
    for (int k = 0; k < 2; k++) {
        demand->rows[k] = HW_NEW(home, double, demand->most_sites);
        demand->sides[k] = (Side){.places = HW_NEW(home, int, demand->places),
                                  .times = HW_NEW(home, double, demand->places),
                                  .weights = HW_NEW(home, double, demand->places)};
    }
}

HwDemand *hw_demand_of(const HwContext *home, HwRoadGraph *graph, const HwGauge *gauge,
                       HwPlaces places, int links)
{
    HwDemand *demand = HW_NEW(home, HwDemand, 1);

    HW_ASSERT(places.points.count <= HW_MAX_PLACES);
    *demand = (HwDemand){.ctx = *home,
                         .graph = graph,
                         .rounding = gauge != NULL ? gauge->rounding : 0,
                         .weights = HW_NEW(home, double, places.points.count)};
    demand->matrix = hw_matrix_new(&demand->ctx, graph, gauge, links > 0 ? MOST_REMEMBERED : 0);
    for (int i = 0; i < places.points.count; i++) {
        HW_ASSERT(places.weights[i] >= 0 && places.weights[i] <= HW_MAX_WEIGHT);
        if (places.weights[i] == 0)
            continue;
        hw_matrix_add(demand->matrix, places.points.at[i]);
        demand->weights[demand->places++] = places.weights[i];
    }
    demand->sites = demand->places;
    demand->most_sites = demand->places + 2 * links;
    add_room(home, demand);
    for (int i = 0, site = 0; i < places.points.count; i++)
        if (places.weights[i] > 0)
            hw_matrix_row(demand->matrix, places.points.at[i], times_of(demand, site++));
    return demand;
}

int hw_demand_places(const HwDemand *demand)
{
    return demand->places;
}

/* A trip that takes no time cannot fall. No other time is worked out from one between places. */
int hw_leave_out_unrouted(HwDemand *demand)
{
    int pairs = 0;

    for (int a = 0; a < demand->places; a++) {
        double *times = times_of(demand, a);

        hw_check(&demand->ctx);
        for (int b = 0; b < demand->places; b++) {
            if (isinf(times[b])) {
                times[b] = 0;
                pairs += a < b;
            }
        }
    }
    return pairs;
}

/* From a point's times to the sites on the network as given, to those with the links. A route that
 * uses any first gets to one of their ends without. */
static void use_links(const HwDemand *demand, double *row)
{
    for (int end = demand->places; end < demand->sites; end++) {
        const double *onward = times_of(demand, end);
        double there = row[end];

        for (int site = 0; site < demand->sites; site++)
            row[site] = hw_min(row[site], there + onward[site]);
    }
}

static void add_site(HwDemand *demand, HwPoint p)
{
    double *row = times_of(demand, demand->sites);

    HW_ASSERT(demand->sites < demand->most_sites);
    hw_matrix_add(demand->matrix, p);
    hw_matrix_row(demand->matrix, p, row);
    use_links(demand, row);
    for (int site = 0; site < demand->sites; site++)
        times_of(demand, site)[demand->sites] = row[site];
    demand->sites++;
}

void hw_build_link(HwDemand *demand, HwProposal link)
{
    int first = demand->sites;

    for (int k = 0; k < 2; k++)
        add_site(demand, link.ends.end[k]);
    for (int k = 0; k < 2; k++)
        memcpy(demand->rows[k], times_of(demand, first + k), demand->sites * sizeof(double));

    const double *to_p = demand->rows[0], *to_q = demand->rows[1];

    for (int a = 0; a < demand->sites; a++) {
        double *times = times_of(demand, a);

        hw_check(&demand->ctx);
        for (int b = 0; b < demand->sites; b++)
            times[b] = hw_min(times[b], link.time + hw_min(to_p[a] + to_q[b], to_q[a] + to_p[b]));
    }
}

static bool are_narrow(HwScales scales)
{
    return scales.most - scales.least < NARROW_SCALES;
}

void hw_find_range(HwDemand *demand, HwScales scales, HwPoint p, HwTimeRange range)
{
    double *least = demand->rows[0], *most = demand->rows[1];

    HW_ASSERT(scales.least <= 1 && scales.most >= 1);
    if (are_narrow(scales)) {
        hw_matrix_row_in_plane(demand->matrix, p, least);
    } else {
        hw_matrix_row(demand->matrix, p, least);
        scales = (HwScales){1, 1};
    }
    for (int site = 0; site < demand->sites; site++) {
        most[site] = least[site] * scales.most;
        least[site] *= scales.least;
    }
    use_links(demand, least);
    use_links(demand, most);
    memcpy(range.least, least, demand->places * sizeof *least);
    memcpy(range.most, most, demand->places * sizeof *most);
}

/* Times in the plane differ by no more than any route from p to q takes. Measured ones can jump,
 * where the plane changes to another route. */
double hw_range_gap(const HwDemand *demand, HwScales scales, HwPoint p, HwPoint q)
{
    const HwRoadGraph *graph = demand->graph;
    double time = graph == NULL || graph->noded.shore == NULL ? hw_distance(p, q) : INFINITY;

    if (!are_narrow(scales))
        return INFINITY;
    if (graph != NULL) {
        int a = hw_point_find(&graph->noded.vertices, p),
            b = hw_point_find(&graph->noded.vertices, q);

        if (a >= 0 && b >= 0)
            time = hw_min(time, hw_labels_time(&graph->labels, a, b));
    }
    return time * scales.most;
}

double hw_link_tie(const HwDemand *demand, HwSpan ends)
{
    if (demand->graph != NULL)
        return TIMES_IN_A_FALL *
               hw_tie(demand->graph, ends.end[0], ends.end[1], hw_span_length(ends));
    return TIMES_IN_A_FALL * HW_TIE *
           hw_max(hw_slack(demand->rounding, ends.end[0]), hw_slack(demand->rounding, ends.end[1]));
}

/* A place that gets to neither end has a gain that is no number, and is on no side. */
static void find_side(const HwDemand *demand, HwTimeRange near, HwTimeRange far, double time,
                      Side *side)
{
    Side found = {0, side->places, side->times, side->weights, 0, 0};

    for (int a = 0; a < demand->places; a++) {
        double gain = far.most[a] - near.least[a] - time, weight = demand->weights[a];

        if (gain > 0) {
            found.places[found.count] = a;
            found.times[found.count] = near.least[a];
            found.weights[found.count++] = weight;
            found.weight += weight;
            found.gain += weight * gain;
        }
    }
    *side = found;
}

/* What one place saves on its trips to a side, if it takes this long to get across the link. */
static double saving_from(const double *times, double across, const Side *side, double tie)
{
    double sum = 0;

    for (int j = 0; j < side->count; j++) {
        double before = times[side->places[j]], after = across + side->times[j];
        bool falls = before * (1 - TIMES_IN_A_FALL * HW_TIE_SHARE) - tie > after;

        sum += falls ? side->weights[j] * (before - after) : 0;
    }
    return sum;
}

double hw_saving_bound(HwDemand *demand, HwTimeRange one, HwTimeRange other, double time,
                       double tie, double floor)
{
    Side *from = &demand->sides[0], *to = &demand->sides[1];
    double sum = 0;

    find_side(demand, one, other, time, from);
    find_side(demand, other, one, time, to);
    if (from->count == 0 || to->count == 0)
        return 0;
    double loose = hw_min(from->gain * to->weight, to->gain * from->weight);

    if (loose <= floor)
        return loose;
    hw_check(&demand->ctx);
    for (int i = 0; i < from->count; i++)
        sum += from->weights[i] *
               saving_from(times_of(demand, from->places[i]), from->times[i] + time, to, tie);
    return sum;
}

/* Between two single points, the bound is the saving itself. */
double hw_link_saving(HwDemand *demand, HwProposal link)
{
    double **rows = demand->rows;

    for (int k = 0; k < 2; k++) {
        hw_matrix_row(demand->matrix, link.ends.end[k], rows[k]);
        use_links(demand, rows[k]);
    }
    return hw_saving_bound(demand, (HwTimeRange){rows[0], rows[0]}, (HwTimeRange){rows[1], rows[1]},
                           link.time, hw_link_tie(demand, link.ends), 0);
}
