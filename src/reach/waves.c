#include "reach/waves.h"

/* The direction of a span of fewer slacks than this may be off by more than the spread. */
#define SURE_LENGTH (100 / HW_WAVE_SPREAD)

typedef struct {
    const HwContext *ctx;
    const HwNodedRoad *noded; /* or NULL */
    const HwShore *shore;     /* or NULL */
    const HwGauge *gauge;
    double rounding;
    HwWaves waves;
} Maker;

static HwWave *add_point_wave(Maker *maker, HwPoint p, double time, int owner, int land)
{
    HwDisc disc = {p, -time};

    hw_check_every(maker->ctx, maker->waves.count);
    HW_PUSH(
        maker->ctx, maker->waves,
        (HwWave){.capsule = {.disc = {disc, disc}, .unit = {1, 0}}, .owner = owner, .land = land});
    return &maker->waves.at[maker->waves.count - 1];
}

/* Leaves out the directions in which it is quicker to ride on, if the wave has room to say so. */
static void prefer_riding(const Maker *maker, HwWave *wave, HwSpan ride, HwFan fan)
{
    double slack =
        hw_max(hw_slack(maker->rounding, ride.end[0]), hw_slack(maker->rounding, ride.end[1]));

    for (int k = 0; k < HW_WAVE_FANS && hw_span_length(ride) > SURE_LENGTH * slack; k++) {
        if (hw_equal(wave->fans[k].direction, (HwPoint){0, 0})) {
            wave->fans[k] = fan;
            return;
        }
    }
}

/* `back` is the direction that the route came from, or 0. */
static void prefer_riding_on(const Maker *maker, HwWave *wave, int vertex, HwPoint back)
{
    const HwNodedRoad *noded = maker->noded;
    HwSpot spot = {vertex, -1};
    HwRay best = {.segment = -1};

    for (int k = 0; k < hw_ray_count(noded, spot); k++) {
        HwRay ray = hw_ray(noded, spot, k);

        if (best.segment < 0 || hw_dot(ray.unit, back) < hw_dot(best.unit, back))
            best = ray;
    }
    if (best.segment >= 0)
        prefer_riding(maker, wave, noded->segments[best.segment].span,
                      (HwFan){best.unit, hw_ray_speed(noded, best).s});
}

/* A lone point of the source, an access point or a corner. */
static void add_stop(Maker *maker, const HwRide *ride, int land)
{
    const HwNodedRoad *noded = maker->noded;
    HwWave *wave =
        add_point_wave(maker, ride->span.end[0], ride->arrival.measured, ride->arrival.owner, land);

    if (ride->node < 0 || ride->node >= noded->vertices.points.count)
        return;
    const HwShoreCorner *corner = hw_corner_at(noded, ride->node);

    if (corner != NULL && !hw_is_pinch(corner) && !hw_gives_access(noded, ride->node) &&
        hw_ray_count(noded, (HwSpot){ride->node, -1}) == 0)
        wave->corner = corner;
}

/* An access point has a ride of its own, and the road goes straight on from a milepost. */
static bool ends_at_bend(const Maker *maker, const HwRide *ride)
{
    return ride->useful == 1 && ride->node >= 0 &&
           ride->node < maker->noded->vertices.points.count &&
           maker->noded->access_at[ride->node] < 0;
}

static void add_ride(Maker *maker, const HwRide *ride, int land)
{
    HwSpan span = hw_useful_span(ride);
    double length = hw_span_length(span), pace = ride->pace;
    HwPoint unit = hw_unit(hw_sub(span.end[1], span.end[0])), back = hw_scale(unit, -1);
    HwArrival start = ride->arrival;
    HwCapsule *capsule =
        &add_point_wave(maker, span.end[0], start.measured, start.owner, land)->capsule;

    if (length > 0 && pace < 1)
        *capsule = (HwCapsule){{capsule->disc[0], {span.end[1], -start.measured - pace * length}},
                               unit,
                               length,
                               pace,
                               pace / sqrt((1 - pace) * (1 + pace))};
    if (!ends_at_bend(maker, ride))
        return;
    HwArrival end = hw_go_on(maker->gauge, start, span.end[0], span.end[1], pace * length);
    HwWave *bend = add_point_wave(maker, span.end[1], end.measured, end.owner, land);

    prefer_riding(maker, bend, span, (HwFan){back, -pace});
    prefer_riding_on(maker, bend, ride->node, back);
}

static void add_ends_of_edges(Maker *maker, const HwSource *source)
{
    const HwDrawing *drawing = &source->drawing;
    int *wave_of = hw_ints_new(maker->ctx, drawing->vertices.points.count, -1);

    for (int end = 0; end < 2 * drawing->edges.count; end++) {
        HwSpan span = hw_source_edge(source, end / 2);
        int vertex = end % 2 ? drawing->edges.at[end / 2].to : drawing->edges.at[end / 2].from;
        HwPoint p = span.end[end % 2];

        if (wave_of[vertex] < 0) {
            wave_of[vertex] = maker->waves.count;
            add_point_wave(maker, p, 0, source->owners.at[vertex],
                           hw_landfall(maker->shore, p).land);
        }
        prefer_riding(maker, &maker->waves.at[wave_of[vertex]], span,
                      (HwFan){hw_unit(hw_sub(span.end[!(end % 2)], p)), 0});
    }
    hw_free(maker->ctx, wave_of);
}

HwWaves hw_waves_of(const HwContext *ctx, const HwRoadGraph *graph, const HwGauge *gauge,
                    const HwSource *source, HwRides rides)
{
    Maker maker = {ctx, graph != NULL ? &graph->noded : NULL, hw_shore_or_null(graph), gauge,
                   .rounding = hw_route_rounding(graph, gauge)};

    HW_RESERVE(ctx, maker.waves, 2 * (int64_t)rides.count);
    for (const HwRide *ride = rides.at; ride < rides.at + rides.count; ride++) {
        int land = hw_landfall(maker.shore, hw_span_middle(ride->span)).land;

        if (hw_equal(ride->span.end[0], ride->span.end[1]))
            add_stop(&maker, ride, land);
        else
            add_ride(&maker, ride, land);
    }
    add_ends_of_edges(&maker, source);
    return maker.waves;
}
