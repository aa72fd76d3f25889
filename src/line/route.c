/* Quickest routes between two points. */
#include "line/pair.h"

/* From a to b by way of up to two turns. With two, the leg between them is ridden. */
typedef struct {
    double time;
    HwPoint turn[2];
    int turns;
} Plan;

/* Where p gets on or off the highway at x: itself if it is there already. */
static HwPoint road_point(const HwFrame *frame, HwPoint world, HwPoint p, double x)
{
    if (p.y == 0 && x == p.x)
        return world;
    if (x == frame->from || x == frame->to)
        return frame->ends[x == frame->to];
    return hw_from_frame(frame, (HwPoint){x, 0});
}

static Plan plan_euclidean(const HwLine *line, HwPoint a, HwPoint b)
{
    const HwFrame *frame = &line->frame;
    HwPoint p = hw_frame_place(frame, a), q = hw_frame_place(frame, b);
    Plan walk = {.time = hw_distance(a, b)};

    if (!hw_rides(line, p, q))
        return walk;

    /* The time is convex in each point of change, so the best drawn one is nearest the foot. */
    double lean = copysign(line->speed.t, q.x - p.x);
    double entry = p.x + lean * fabs(p.y), exit = q.x - lean * fabs(q.y);
    double on = hw_clamp(entry, frame->from, frame->to);
    double off = hw_clamp(exit, frame->from, frame->to);
    Plan ride = {hypot(on - p.x, p.y) + line->speed.s * fabs(off - on) + hypot(q.x - off, q.y),
                 {road_point(frame, a, p, on), road_point(frame, b, q, off)},
                 2};
    double tie = hw_frame_rounding(frame, p) + hw_frame_rounding(frame, q);

    return (on == entry && off == exit) || ride.time < walk.time - tie ? ride : walk;
}

/* The point with the x of one point of the world and the y of another. */
static HwPoint corner_of(const HwFrame *frame, HwPoint for_x, HwPoint for_y)
{
    if (frame->along.y == 0)
        return (HwPoint){for_x.x, for_y.y};
    if (frame->along.x == 0)
        return (HwPoint){for_y.x, for_x.y};
    return hw_add(for_y, hw_scale(frame->along, hw_dot(frame->along, hw_sub(for_x, for_y))));
}

static Plan plan_manhattan(const HwLine *line, HwPoint a, HwPoint b)
{
    const HwFrame *frame = &line->frame;
    HwPoint p = hw_frame_place(frame, a), q = hw_frame_place(frame, b);
    double along = fabs(q.x - p.x), across = fabs(q.y - p.y);
    double rounding = hw_max(hw_frame_rounding(frame, p), hw_frame_rounding(frame, q));

    if (hw_rides(line, p, q))
        return (Plan){fabs(p.y) + fabs(q.y) + line->speed.s * along,
                      {road_point(frame, a, p, p.x), road_point(frame, b, q, q.x)},
                      2};
    return (Plan){along + across,
                  {fabs(p.y) > fabs(q.y) ? corner_of(frame, a, b) : corner_of(frame, b, a)},
                  along > rounding && across > rounding};
}

static Plan plan(const HwLine *line, HwPoint a, HwPoint b)
{
    return line->metric == HW_MANHATTAN ? plan_manhattan(line, a, b) : plan_euclidean(line, a, b);
}

double hw_line_time(const HwLine *line, HwPoint a, HwPoint b)
{
    return plan(line, a, b).time;
}

HwRoute hw_line_route(const HwContext *ctx, const HwLine *line, HwPoint a, HwPoint b)
{
    Plan best = plan(line, a, b);
    HwRoute route = {.time = best.time};

    HW_PUSH(ctx, route.points, a);
    for (int leg = 0; leg <= best.turns; leg++) {
        HwPoint to = leg < best.turns ? best.turn[leg] : b;

        if (!hw_equal(to, route.points.at[route.points.count - 1])) {
            bool ridden = best.turns == 2 && leg == 1;

            HW_PUSH(ctx, route.points, to);
            HW_PUSH(ctx, route.legs, (HwLeg){.pace = ridden ? line->speed.s : 1, .ridden = ridden});
        }
    }
    return route;
}
