/*
 * The hull holds everything between the input and the floor, so one side of it is a profile: a path
 * that never goes back along x. Two points at height h walk if they are at most span·h apart, so
 * each hollow of the profile is flooded up to the highest level at which it is that narrow.
 *
 *          |
 *          |~~~~~|          /\~~~~/
 *          |  |  |         /  \  /
 *      ====+==+==+========+====\/====
 */
#include "line/orthogonal.h"

#include "line/envelope.h"

/* Folded onto the upper side. */
typedef struct {
    double x, y;
    int source; /* a point of the layout that has this height, or -1 */
} Vertex;

typedef struct {
    const HwContext *ctx;
    const HwLine *line;
    const HwPoints *points;
    double lift, tall;
    int side;
    HW_ARRAY(Vertex) path;
    HwInts walls; /* where the falling edges start that can still be seen from the right */
} Profile;

static double rounding_at(const Profile *profile, Vertex v)
{
    return hw_frame_rounding(&profile->line->frame, (HwPoint){v.x, v.y});
}

static HwPoint folded(const Profile *profile, HwPoint world)
{
    return hw_fold(&profile->line->frame, world, profile->side);
}

/* Where an edge that is not level is at a height. */
static double x_at(Vertex low, Vertex high, double y)
{
    return y >= high.y ? high.x : low.x + (high.x - low.x) * ((y - low.y) / (high.y - low.y));
}

/* How much longer a walk at this height could be than from a wall to a rising edge. */
static double slack_at(const Profile *profile, const Vertex *wall, Vertex from, Vertex to, double y)
{
    double left = x_at(wall[1], wall[0], y), right = x_at(from, to, y);
    double rounding = rounding_at(profile, (Vertex){hw_max(fabs(left), fabs(right)), y, -1});

    return hw_manhattan_span(profile->line) * (y + profile->lift + rounding) + rounding -
           (right - left);
}

/* Climbs the walls that face a rising edge, and floods the hollow if it can be walked across. */
static void flood(Profile *profile, Vertex from, Vertex to)
{
    Vertex level = {.y = 0};
    int shore = -1;

    for (double low = from.y; profile->walls.count > 0 && low < to.y;) {
        int index = profile->walls.at[profile->walls.count - 1];
        const Vertex *wall = &profile->path.at[index];
        Vertex high = wall->y <= to.y ? *wall : to;
        double top = slack_at(profile, wall, from, to, high.y);
        double bottom = top >= 0 ? 0 : slack_at(profile, wall, from, to, low);

        /* Between two heights the slack is linear. */
        if (top < 0 && bottom >= 0)
            high = (Vertex){0, low + (high.y - low) * (bottom / (bottom - top)), -1};
        if (bottom >= 0 &&
            high.y > 64 * rounding_at(profile, (Vertex){from.x, 0, -1}) * (top < 0)) {
            level = high;
            shore = index;
        }
        low = hw_min(wall->y, to.y);
        profile->walls.count -= wall->y <= to.y;
    }
    if (shore < 0)
        return;
    level.x = x_at(profile->path.at[shore + 1], profile->path.at[shore], level.y);
    profile->path.count = shore + 1;
    if (level.y < profile->path.at[shore].y)
        HW_PUSH(profile->ctx, profile->path, level);
    level.x = x_at(from, to, level.y);
    if (level.y < to.y)
        HW_PUSH(profile->ctx, profile->path, level);
}

static void go_to(Profile *profile, Vertex to)
{
    if (profile->path.count > 0) {
        Vertex from = profile->path.at[profile->path.count - 1];

        if (to.x == from.x && to.y == from.y)
            return;
        if (to.y < from.y)
            HW_PUSH(profile->ctx, profile->walls, profile->path.count - 1);
        else if (to.y > from.y)
            flood(profile, from, to);
    }
    HW_PUSH(profile->ctx, profile->path, to);
}

/* Arrives at one height, goes up to a vertex if that is higher, and leaves at another. */
static void pass_through(Profile *profile, double arrive, Vertex top, double leave)
{
    go_to(profile, (Vertex){top.x, arrive, arrive == top.y ? top.source : -1});
    if (top.y > hw_max(arrive, leave))
        go_to(profile, top);
    go_to(profile, (Vertex){top.x, leave, leave == top.y ? top.source : -1});
}

/* The highest point of this side at the next x that has one; past the last, x is infinite. */
static Vertex next_top(const Profile *profile, int *next)
{
    Vertex top = {INFINITY, 0, -1};

    for (; *next < profile->points->count; ++*next) {
        HwPoint p = folded(profile, profile->points->at[*next]);

        if (p.x > top.x)
            break;
        if (p.y > top.y)
            top = (Vertex){p.x, p.y, *next};
    }
    return top;
}

/* Follows the higher of the roofs and the upright lines under the points. */
static void trace_profile(Profile *profile, const HwRoofs *roofs)
{
    int next = 0, roof = 0;
    Vertex top = next_top(profile, &next);
    bool under = false; /* that roof */

    for (int64_t step = 0; roof < roofs->count || top.source >= 0; step++) {
        double turn = roof == roofs->count ? INFINITY
                      : under              ? roofs->at[roof].to
                                           : roofs->at[roof].from;
        Vertex here = top.x <= turn ? top : (Vertex){turn, 0, -1};
        double arrive = under ? hw_slope_height(roofs->at[roof].slope, here.x) : 0;

        hw_check_every(profile->ctx, step);
        if (here.x == turn) {
            roof += under;
            under = roof < roofs->count && roofs->at[roof].from == turn;
        }
        if (here.x == turn || here.y > arrive)
            pass_through(profile, arrive, here,
                         under ? hw_slope_height(roofs->at[roof].slope, here.x) : 0);
        if (here.source >= 0)
            top = next_top(profile, &next);
    }
}

typedef HW_ARRAY(HwSlope) Slopes;

/* What the input's edges have on this side. Upright ones are under their upper ends. */
static Slopes list_slopes(const Profile *profile, const HwShape *input)
{
    Slopes slopes = {0};

    for (int part = 0; part < input->parts.count; part++) {
        const HwPoint *points = hw_part_points(input, part);

        for (int i = 1; i < input->parts.at[part].count; i++) {
            HwPoint a = folded(profile, points[i - 1]), b = folded(profile, points[i]);

            hw_check_every(profile->ctx, input->parts.at[part].first + i - part);
            if (a.y <= 0 && b.y <= 0)
                continue;
            if (a.y < 0 || b.y < 0)
                *(a.y < 0 ? &a : &b) = (HwPoint){hw_crossing(a, b), 0};
            if (a.x != b.x)
                HW_PUSH(profile->ctx, slopes, a.x < b.x ? (HwSlope){a, b} : (HwSlope){b, a});
        }
    }
    return slopes;
}

/* An input stays itself, and along the world's axes a level edge keeps that input's coordinate. */
static HwPoint to_world(const Profile *profile, Vertex v)
{
    const HwFrame *frame = &profile->line->frame;
    HwPoint p = hw_from_frame(frame, (HwPoint){v.x, profile->side == HW_ABOVE ? v.y : -v.y});

    if (v.source < 0)
        return p;

    HwPoint source = profile->points->at[v.source];

    if (hw_to_frame(frame, source).x == v.x)
        return source;
    return (HwPoint){frame->along.x == 0 ? source.x : p.x, frame->along.y == 0 ? source.y : p.y};
}

/* Vertices at one x, up to rounding. */
typedef struct {
    Vertex arrive, top, leave;
} Column;

/* A slope can pass nearer the floor than rounding, and its corner there must not sink through. */
static Vertex kept_clear(const Profile *profile, Vertex v)
{
    double rounding = rounding_at(profile, v);

    return v.y > 0 && v.y < rounding ? (Vertex){v.x, rounding, -1} : v;
}

static Column next_column(const Profile *profile, int *next)
{
    const Vertex *path = profile->path.at;
    Column column = {path[*next], path[*next], path[*next]};

    for (++*next; *next < profile->path.count; ++*next) {
        Vertex v = path[*next], tallest = v.y > column.top.y ? v : column.top;

        if (v.x - column.leave.x >
            2 * rounding_at(profile, (Vertex){v.x, hw_min(tallest.y, profile->tall), -1}))
            break;
        column.top = tallest;
        column.leave = v;
    }
    return (Column){kept_clear(profile, column.arrive), kept_clear(profile, column.top),
                    kept_clear(profile, column.leave)};
}

static bool same_height(const Profile *profile, Vertex a, Vertex b)
{
    return fabs(a.y - b.y) <= 2 * rounding_at(profile, a);
}

static void add_corner(const Profile *profile, HwPieces *pieces, Vertex v)
{
    HwPieceRow *row = &pieces->row[profile->side];
    HwPiece *piece = &row->at[row->count - 1];

    HW_PUSH(profile->ctx, pieces->points, to_world(profile, v));
    piece->count++;
    piece->height = hw_clamp(v.y, piece->height, profile->tall);
}

/* The corners of a column that is off the floor on one side at least. */
static void add_corners(const Profile *profile, HwPieces *pieces, Column column)
{
    bool rises = column.leave.y > column.arrive.y;
    Vertex high = rises ? column.leave : column.arrive, low = rises ? column.arrive : column.leave;
    bool step = low.y > 0 && !same_height(profile, high, low);

    if (step && rises)
        add_corner(profile, pieces, low);
    if (same_height(profile, column.top, high)) {
        add_corner(profile, pieces, column.top);
    } else {
        add_corner(profile, pieces, high);
        add_corner(profile, pieces, column.top);
        add_corner(profile, pieces, high);
    }
    if (step && !rises)
        add_corner(profile, pieces, low);
}

static void start_piece(const Profile *profile, HwPieces *pieces, HwRange base)
{
    HW_PUSH(profile->ctx, pieces->row[profile->side], (HwPiece){base, 0, pieces->points.count, 0});
}

/* Cuts the profile into pieces wherever it touches the floor. */
static void cut_pieces(const Profile *profile, HwPieces *pieces)
{
    HwPieceRow *row = &pieces->row[profile->side];
    Vertex corner = {0, 0, -1}; /* where the last column that was drawn left off */
    bool in_piece = false;

    for (int next = 0; next < profile->path.count;) {
        Column column = next_column(profile, &next);
        Vertex ahead =
            next < profile->path.count ? kept_clear(profile, profile->path.at[next]) : (Vertex){0};

        hw_check_every(profile->ctx, pieces->points.count);
        if (column.arrive.y > 0 && column.leave.y > 0) {
            if (same_height(profile, column.top, corner) &&
                same_height(profile, column.top, ahead) &&
                same_height(profile, column.top, column.arrive) &&
                same_height(profile, column.top, column.leave))
                continue;
            add_corners(profile, pieces, column);
            corner = column.leave;
            continue;
        }
        if (column.arrive.y > 0)
            add_corners(profile, pieces, column);

        /* The pieces that stop, stand and start here share the column's width without overlap. */
        bool goes_on = column.leave.y > 0 || ahead.y > 0;
        double from = in_piece ? column.leave.x : column.arrive.x,
               to = goes_on ? from : column.leave.x;

        if (in_piece)
            row->at[row->count - 1].base.to = from;
        if (column.arrive.y == 0 && column.leave.y == 0 && column.top.y > 0) {
            start_piece(profile, pieces, (HwRange){from, to});
            add_corner(profile, pieces, column.top);
        }
        in_piece = goes_on;
        if (in_piece)
            start_piece(profile, pieces, (HwRange){to, to});
        if (column.leave.y > 0)
            add_corners(profile, pieces, column);
        corner = column.leave;
    }
}

void hw_orthogonal_pieces(const HwContext *ctx, const HwLine *line, const HwShape *input,
                          const HwLayout *layout, double lift, int side, HwPieces *pieces)
{
    Profile profile = {ctx, line, &layout->points, lift, layout->tall, side, {0}, {0}};
    Slopes slopes = list_slopes(&profile, input);
    HwRoofs roofs = hw_envelope(ctx, &line->frame, slopes.at, slopes.count);

    trace_profile(&profile, &roofs);
    hw_free(ctx, roofs.at);
    hw_free(ctx, slopes.at);
    hw_free(ctx, profile.walls.at);
    cut_pieces(&profile, pieces);
    hw_free(ctx, profile.path.at);
}
