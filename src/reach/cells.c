#include "reach/cells.h"

/* A crossing is closed in to this share of the side, and then placed by the times at both ends. */
#define BRACKET (1.0 / 256)

/* Borders that differ by an angle with this sine meet in a corner that is worth a vertex. */
#define LEAST_BEND 0.2

/* Lines that differ by less than the root of this have no sure meeting point. */
#define LEAST_DETERMINANT 1e-6

enum {
    GUESSES = 3,    /* of where a crossing is, before every other step halves */
    WAY_POINTS = 4, /* that are tried, to see whether an owner goes right through a cell */
    PROBES = 8      /* on one side, for an owner that has neither end */
};

/* The rivals at a point. Nobody is one more, after them, and arrives everywhere at the cutoff. */
typedef struct {
    HwPoint p;
    int tries; /* where its own start */
    int winner, owner;
} Sample;

typedef struct {
    HwContest *contest;
    HwCells *cells;
    const HwArena *arena;
    Sample corners[4]; /* as for hw_corner_direction; `tries` is -1 until one is needed */
    int probes;        /* left for the side in hand */
} Cell;

static int owner_of(const Cell *cell, int rival)
{
    HwSlice rivals = cell->arena->rivals;

    return rival < rivals.count ? hw_rival_wave(cell->contest, rivals, rival)->owner : HW_NOBODY;
}

static const HwTry *try_of(const Cell *cell, const Sample *sample, int rival)
{
    return &cell->contest->tries.at[sample->tries + rival];
}

static double time_of(const Cell *cell, const Sample *sample, int rival)
{
    return try_of(cell, sample, rival)->reading.time;
}

static Sample sample_at(const Cell *cell, HwPoint p)
{
    HwContest *contest = cell->contest;
    Sample sample = {.p = p, .tries = contest->tries.count};

    sample.winner = hw_try_rivals(contest, cell->arena->rivals, p);
    HW_PUSH(contest->ctx, contest->tries, (HwTry){.reading.time = contest->cutoff});
    if (sample.winner < 0 || time_of(cell, &sample, sample.winner) > contest->cutoff)
        sample.winner = cell->arena->rivals.count;
    sample.owner = owner_of(cell, sample.winner);
    return sample;
}

static HwPoint corner_of(HwSquare square, int k)
{
    return hw_add(square.centre, hw_scale(hw_corner_direction(k), square.half));
}

/* Along a side */

/* The share of the way from a to b at which their winners would tie, if times were linear. */
static double tie_between(const Cell *cell, const Sample *a, const Sample *b)
{
    double lead = time_of(cell, a, b->winner) - time_of(cell, a, a->winner);
    double lag = time_of(cell, b, a->winner) - time_of(cell, b, b->winner);

    return lead >= 0 && lag >= 0 && lead + lag > 0 && isfinite(lead + lag) ? lead / (lead + lag)
                                                                           : 0.5;
}

static double time_between(const Cell *cell, const Sample *a, const Sample *b, int rival,
                           double share)
{
    return (1 - share) * time_of(cell, a, rival) + share * time_of(cell, b, rival);
}

/*
 * Where another owner is likeliest to win between two points of one, or -1 if none can. Times are
 * convex, so the winners' are below their chords and a rival's is above its tangents.
 *
 *        a-._             _.-b
 *            `-._     _.-'            The rival's tangents meet under the chord: a road may
 *     winner ----`-.-'-------         cross here, with a strip of its own too thin to hold a or b.
 */
static double weakest_between(const Cell *cell, const Sample *a, const Sample *b)
{
    HwPoint step = hw_scale(hw_sub(b->p, a->p), cell->arena->scale.scale);
    double ridge = tie_between(cell, a, b), weakest = -1;
    double most = hw_arrival_tie(cell->contest->rounding, time_of(cell, a, a->winner));

    for (int i = 0; i <= cell->arena->rivals.count; i++) {
        const HwTry *from = try_of(cell, a, i), *to = try_of(cell, b, i);

        if (owner_of(cell, i) == a->owner || from->is_blocked || to->is_blocked ||
            isinf(from->reading.time))
            continue;
        double start = from->reading.time, falls = hw_dot(from->reading.slope, step);
        double rises = hw_dot(to->reading.slope, step), back = to->reading.time - rises;
        double shares[] = {ridge, rises > falls ? (start - back) / (rises - falls) : ridge};

        for (int k = 0; k < 2; k++) {
            double share = shares[k];

            if (share <= 0 || share >= 1)
                continue;
            double lead = hw_min(time_between(cell, a, b, a->winner, share),
                                 time_between(cell, a, b, b->winner, share)) -
                          hw_max(start + share * falls, back + share * rises);

            if (lead > most) {
                most = lead;
                weakest = share;
            }
        }
    }
    return weakest;
}

static void add_crossing(const Cell *cell, const Sample *a, const Sample *b)
{
    HwPoint normal = hw_sub(try_of(cell, a, a->winner)->reading.slope,
                            try_of(cell, b, b->winner)->reading.slope);

    HW_PUSH(cell->contest->ctx, cell->cells->crossings,
            (HwCrossing){hw_part_way(a->p, b->p, tie_between(cell, a, b)), hw_unit(normal),
                         a->owner, b->owner});
}

/* Adds the crossings between two points of a side, in order. */
// NOLINTNEXTLINE(misc-no-recursion): it takes PROBES, or halves every other time down to BRACKET
static void search_between(Cell *cell, const Sample *a, const Sample *b, int depth)
{
    double bracket = BRACKET * 2 * cell->arena->square.half / hw_distance(a->p, b->p);

    if (bracket >= 0.5) {
        if (a->owner != b->owner)
            add_crossing(cell, a, b);
    } else if (a->owner != b->owner) {
        double share = depth < GUESSES || depth % 2 ? tie_between(cell, a, b) : 0.5;

        share = hw_clamp(share, bracket, 1 - bracket);
        Sample low = sample_at(cell, hw_lerp(a->p, b->p, share - bracket / 2));
        Sample high = sample_at(cell, hw_lerp(a->p, b->p, share + bracket / 2));

        search_between(cell, a, &low, depth + 1);
        search_between(cell, &low, &high, depth + 1);
        search_between(cell, &high, b, depth + 1);
    } else if (cell->probes > 0) {
        double share = weakest_between(cell, a, b);

        if (share < 0)
            return;
        Sample middle = sample_at(cell, hw_lerp(a->p, b->p, share));

        cell->probes--;
        search_between(cell, a, &middle, depth);
        search_between(cell, &middle, b, depth);
    }
}

static const Sample *corner_sample(Cell *cell, int k)
{
    if (cell->corners[k].tries < 0)
        cell->corners[k] = sample_at(cell, corner_of(cell->arena->square, k));
    return &cell->corners[k];
}

static HwCellSide search_side(Cell *cell, int from, int to)
{
    const Sample *a = corner_sample(cell, from), *b = corner_sample(cell, to);
    int first = cell->cells->crossings.count;

    cell->probes = PROBES;
    search_between(cell, a, b, 0);
    return (HwCellSide){{first, cell->cells->crossings.count - first}, a->owner};
}

/* The left side if `which` is 0, and the bottom if it is 1. */
static HwCellSide shared_side(Cell *cell, int which)
{
    HwSquare square = cell->arena->square;
    HwPoint step = which == 0 ? (HwPoint){2 * square.half, 0} : (HwPoint){0, 2 * square.half};
    int neighbour = hw_point_find(&cell->cells->centres, hw_sub(square.centre, step));

    return neighbour >= 0 ? cell->cells->sides.at[2 * neighbour + which]
                          : search_side(cell, 0, 2 - which);
}

static int last_owner(const HwCells *cells, HwCellSide side)
{
    HwSlice all = side.crossings;

    return all.count > 0 ? cells->crossings.at[all.first + all.count - 1].after : side.owner;
}

/* Sides that different cells searched can differ at their corner, which is then a crossing too. */
static void go_round(const Cell *cell, const HwCellSide sides[4])
{
    static const int first_corner[4] = {0, 1, 3, 2};
    const HwContext *ctx = cell->contest->ctx;
    HwCells *cells = cell->cells;
    int owner = sides[3].owner;

    cells->round.count = 0;
    for (int k = 0; k < 4; k++) {
        HwSlice all = sides[k].crossings;
        bool is_forwards = k < 2;
        int next = is_forwards ? sides[k].owner : last_owner(cells, sides[k]);

        if (next != owner)
            HW_PUSH(
                ctx, cells->round,
                (HwCrossing){corner_of(cell->arena->square, first_corner[k]), {0, 0}, owner, next});
        for (int i = 0; i < all.count; i++) {
            HwCrossing c = cells->crossings.at[all.first + (is_forwards ? i : all.count - 1 - i)];

            HW_PUSH(ctx, cells->round,
                    is_forwards ? c : (HwCrossing){c.p, c.normal, c.after, c.before});
        }
        owner = is_forwards ? last_owner(cells, sides[k]) : sides[k].owner;
    }
}

/* Inside the cell */

static bool is_inside(HwSquare square, HwPoint p)
{
    return fabs(p.x - square.centre.x) < square.half && fabs(p.y - square.centre.y) < square.half;
}

/* The point that is nearest to the lines of some borders, by least squares; or else `middle`. */
static HwPoint meeting_point(const Cell *cell, const HwCrossing *group, int count, HwPoint middle)
{
    double xx = 0, xy = 0, yy = 0;
    HwPoint pull = {0, 0};

    for (int i = 0; i < count; i++) {
        const HwCrossing *c = &group[i];

        xx += c->normal.x * c->normal.x;
        xy += c->normal.x * c->normal.y;
        yy += c->normal.y * c->normal.y;
        pull = hw_add(pull, hw_scale(c->normal, hw_dot(c->normal, hw_sub(c->p, middle))));
    }
    double determinant = xx * yy - xy * xy;

    if (determinant < LEAST_DETERMINANT)
        return middle;
    HwPoint p =
        hw_add(middle, hw_scale((HwPoint){yy * pull.x - xy * pull.y, xx * pull.y - xy * pull.x},
                                1 / determinant));

    return is_inside(cell->arena->square, p) ? p : middle;
}

/* Joins a group of crossings. It may bend towards their meeting point if it has the cell alone. */
static void join(const Cell *cell, const HwCrossing *group, int count, HwDividers *borders)
{
    const HwContext *ctx = cell->contest->ctx;
    HwSquare square = cell->arena->square;
    const HwCrossing *first = &group[0];
    const HwCrossing *last = &group[count - 1];
    bool is_alone = count == cell->cells->round.count;
    HwPoint sum = {0, 0};

    for (int i = 1; i < count; i++)
        sum = hw_add(sum, hw_sub(group[i].p, first->p));
    HwPoint hub = hw_add(first->p, hw_scale(sum, 1.0 / count));

    if (!is_inside(square, hub)) {
        hub = hw_lerp(hub, square.centre, hw_distance(first->p, last->p) / (4 * square.half));
    } else if (count == 2 &&
               (!is_alone || fabs(hw_cross(first->normal, last->normal)) < LEAST_BEND)) {
        HW_PUSH(ctx, *borders, (HwDivider){{{first->p, last->p}}, first->before, first->after});
        return;
    }
    if (is_alone)
        hub = meeting_point(cell, group, count, hub);
    for (int i = 0; i < count; i++) {
        const HwCrossing *c = &group[i];

        HW_PUSH(ctx, *borders, (HwDivider){{{c->p, hub}}, c->before, c->after});
    }
}

/* Half way from a crossing back to the one before. */
static HwPoint middle_before(const HwCells *cells, int i)
{
    int count = cells->round.count;

    return hw_middle(cells->round.at[(i + count - 1) % count].p, cells->round.at[i].p);
}

/* How many of a few points on the way from one place to another an owner has. */
static int points_held(const Cell *cell, int owner, HwPoint from, HwPoint to)
{
    int held = 0;

    for (int k = 0; k < WAY_POINTS; k++) {
        cell->contest->tries.count = 0;
        held += sample_at(cell, hw_lerp(from, to, (k + 0.5) / WAY_POINTS)).owner == owner;
    }
    return held;
}

/*
 * Where two owners take turns round a cell, only one can go right through it. That is the one that
 * holds more of the way, or else the narrower, whose strip the points may have missed. Returns a
 * crossing that leads out of it, or 0.
 *
 *      +---x---+         +---x---+
 *      | A/    |         | A  \B |
 *      x-'  B .x   or    x.    `-x
 *      |     /A|         |B\   A |
 *      +----x--+         +--x----+
 */
static int out_of_strip(const Cell *cell)
{
    const HwCells *cells = cell->cells;
    const HwCrossing *round = cells->round.at;
    int count = cells->round.count, best = 0, most = -1;
    double least = INFINITY;

    for (int i = 0; i + 2 < count; i++) {
        int j = i + 2, owner = round[i].before;

        while (j < count && round[j].before != owner)
            j++;
        if (j == count)
            continue;
        HwPoint from = middle_before(cells, i), to = middle_before(cells, j);
        int held = points_held(cell, owner, from, to);
        double width = hw_distance(from, round[i].p) + hw_distance(to, round[j].p);

        if (held > most || (held == most && width < least)) {
            most = held;
            least = width;
            best = i;
        }
    }
    return best;
}

/*
 * Going round, an owner that comes again closes a group, as a bracket does: the crossings since
 * it was left. So strips that lie side by side go through the cell whole.
 */
static void join_all(const Cell *cell, HwDividers *borders)
{
    HwCells *cells = cell->cells;
    int count = cells->round.count, start = out_of_strip(cell);

    cells->open.count = 0;
    for (int i = start; i < start + count; i++) {
        HwCrossing crossing = cells->round.at[i % count];
        int first = cells->open.count - 1;

        HW_PUSH(cell->contest->ctx, cells->open, crossing);
        while (first >= 0 && cells->open.at[first].before != crossing.after)
            first--;
        if (first >= 0) {
            join(cell, cells->open.at + first, cells->open.count - first, borders);
            cells->open.count = first;
        }
    }
    HW_ASSERT(cells->open.count == 0);
}

static bool hides_an_owner(const Cell *cell, int owner_at_corner)
{
    const HwCells *cells = cell->cells;

    for (int i = 0; i < cell->arena->rivals.count; i++) {
        const HwWave *wave = hw_rival_wave(cell->contest, cell->arena->rivals, i);
        bool is_seen = wave->owner == owner_at_corner;

        if (wave->capsule.length > 0 || hw_wave_start(wave) >= cell->contest->cutoff ||
            !is_inside(cell->arena->square, hw_wave_origin(wave)))
            continue;
        for (int j = 0; j < cells->round.count; j++)
            is_seen |= cells->round.at[j].after == wave->owner;
        cell->contest->tries.count = 0;
        if (!is_seen && sample_at(cell, hw_wave_origin(wave)).owner == wave->owner)
            return true;
    }
    return false;
}

bool hw_draw_cell(HwContest *contest, HwCells *cells, const HwArena *arena, HwDividers *borders)
{
    Cell cell = {.contest = contest, .cells = cells, .arena = arena};
    HwCellSide sides[4]; /* counter-clockwise from the bottom */

    contest->tries.count = 0;
    for (int k = 0; k < 4; k++)
        cell.corners[k].tries = -1;
    sides[0] = shared_side(&cell, 1);
    sides[1] = search_side(&cell, 1, 3);
    sides[2] = search_side(&cell, 2, 3);
    sides[3] = shared_side(&cell, 0);
    go_round(&cell, sides);
    if (hides_an_owner(&cell, sides[0].owner))
        return false;
    hw_point_number(contest->ctx, &cells->centres, arena->square.centre);
    HW_PUSH(contest->ctx, cells->sides, sides[1]);
    HW_PUSH(contest->ctx, cells->sides, sides[2]);
    HW_ASSERT(cells->sides.count == 2 * cells->centres.points.count);
    join_all(&cell, borders);
    return true;
}

void hw_cells_free(const HwContext *ctx, HwCells *cells)
{
    hw_point_set_free(ctx, &cells->centres);
    hw_free(ctx, cells->sides.at);
    hw_free(ctx, cells->crossings.at);
    hw_free(ctx, cells->round.at);
    hw_free(ctx, cells->open.at);
}
