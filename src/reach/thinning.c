/*
 * In each square of a quadtree, the capsule that holds the centre most deeply is kept, and stands
 * in for all that stick out of it there by no more than the margin. The others go down to the
 * quarters. A capsule that is kept in no square is removed.
 */
#include "reach/thinning.h"

#include "reach/square.h"

enum {
    FEW_CAPSULES = 4 /* this many in a square are all kept */
};

typedef struct {
    const HwContext *ctx;
    const HwCapsule *capsules;
    double margin;
    bool *is_kept;
    HwInts crossing;          /* a stack of lists of capsules, one for each square being searched */
    HW_ARRAY(HwDepth) depths; /* scratch: of a square's centre, in each of its capsules */
} Thinning;

/* The capsule that stands in for others in a square, widened by the margin. */
typedef struct {
    double depths[4]; /* of the square's corners */
    double powers[4]; /* of those, to its disc that holds the centre most deeply */
} StandIn;

static HwPoint corner_of(HwSquare square, int k)
{
    return hw_add(square.centre, hw_scale(hw_corner_direction(k), square.half));
}

/* The power of a point: its squared distance from the centre, less the squared radius. */
static double power_to_disc(HwDisc disc, HwPoint p)
{
    HwPoint offset = hw_sub(p, disc.centre);

    return hw_dot(offset, offset) - disc.radius * disc.radius;
}

/* The least over all of its discs, which is at most 0 just where the capsule holds p. */
static double power_to_capsule(const HwCapsule *capsule, HwPoint p)
{
    double along = hw_dot(hw_sub(p, capsule->disc[0].centre), capsule->unit);
    double at = (along - capsule->s * capsule->disc[0].radius) * (1 + capsule->t * capsule->t);

    return power_to_disc(hw_capsule_disc(capsule, hw_clamp(at, 0, capsule->length)), p);
}

static StandIn stand_in_of(const HwCapsule *capsule, HwDepth at_centre, HwSquare square,
                           double margin)
{
    HwDisc disc = hw_capsule_disc(capsule, at_centre.at);
    StandIn stand_in;

    disc.radius += margin;
    hw_capsule_depths(capsule, square.centre, square.half, stand_in.depths);
    for (int k = 0; k < 4; k++) {
        stand_in.depths[k] += margin;
        stand_in.powers[k] = power_to_disc(disc, corner_of(square, k));
    }
    return stand_in;
}

/*
 * Whether it holds all that a capsule has in the square. Either of two tests can show that. That of
 * depths is sharp along straight sides. That of powers is sharp round the ends: the powers to two
 * discs differ by a linear function, so what holds at the corners holds all over the square.
 */
static bool holds(const StandIn *stand_in, const HwCapsule *capsule, HwDepth at_centre,
                  HwSquare square)
{
    if (hw_least_lead(stand_in->depths, at_centre, square.half) >= 0)
        return true;
    for (int k = 0; k < 4; k++)
        if (stand_in->powers[k] > power_to_capsule(capsule, corner_of(square, k)))
            return false;
    return true;
}

/*
 * Stacks those of a list that may meet the square, with their depths in the scratch. Returns where
 * the deepest is among them, or -1. One that is kept already may be half the margin less deep.
 */
static int stack_crossing(Thinning *thinning, HwSquare square, int first, int end)
{
    double most = -INFINITY;
    int deepest = -1;

    HW_RESERVE(thinning->ctx, thinning->crossing, (int64_t)end + (end - first));
    HW_RESERVE(thinning->ctx, thinning->depths, end - first);
    for (int i = first, count = 0; i < end; i++) {
        int capsule = thinning->crossing.at[i];
        HwDepth depth = hw_capsule_depth(&thinning->capsules[capsule], square.centre);
        double score = depth.depth + (thinning->is_kept[capsule] ? thinning->margin / 2 : 0);

        hw_check_every(thinning->ctx, i - first);
        if (depth.depth + square.half * (fabs(depth.outwards.x) + fabs(depth.outwards.y)) < 0)
            continue;
        deepest = score > most ? count : deepest;
        most = hw_max(most, score);
        thinning->depths.at[count++] = depth;
        thinning->crossing.at[thinning->crossing.count++] = capsule;
    }
    return deepest;
}

/* Keeps the deepest of the top list, and takes it off that list with all that it stands in for. */
static void keep_deepest(Thinning *thinning, HwSquare square, int first, int deepest)
{
    int *list = thinning->crossing.at + first, count = thinning->crossing.count - first;
    const HwDepth *depths = thinning->depths.at;
    StandIn stand_in =
        stand_in_of(&thinning->capsules[list[deepest]], depths[deepest], square, thinning->margin);
    bool covers_square = true;

    thinning->is_kept[list[deepest]] = true;
    thinning->crossing.count = first;
    for (int k = 0; k < 4; k++)
        covers_square = covers_square && stand_in.depths[k] >= thinning->margin;
    for (int i = 0; i < count && !covers_square; i++)
        if (i == deepest || !holds(&stand_in, &thinning->capsules[list[i]], depths[i], square))
            thinning->crossing.at[thinning->crossing.count++] = list[i];
}

/* Where capsules are far longer than wide, a few twins are quicker to intersect than to thin. */
static bool is_worth_splitting(const Thinning *thinning, HwSquare *square, const int *list,
                               int count)
{
    bool all_kept = true;

    for (int i = 0; i < count; i++)
        all_kept = all_kept && thinning->is_kept[list[i]];
    if (all_kept || count <= FEW_CAPSULES || square->half <= thinning->margin)
        return false;
    return !hw_square_is_stalled(square, count) ||
           square->half < count * thinning->capsules[list[0]].disc[0].radius;
}

/* The list of the square's parent is on top of the stack, from `parent` on. */
static void thin_square(Thinning *thinning, HwSquare square, int parent)
{
    int first = thinning->crossing.count;
    int deepest = stack_crossing(thinning, square, parent, first);

    hw_check(thinning->ctx);
    if (deepest >= 0)
        keep_deepest(thinning, square, first, deepest);
    int count = thinning->crossing.count - first;

    if (is_worth_splitting(thinning, &square, thinning->crossing.at + first, count)) {
        for (int k = 0; k < 4; k++)
            thin_square(thinning, hw_quarter(square, k), first);
    } else {
        for (int i = first; i < first + count; i++)
            thinning->is_kept[thinning->crossing.at[i]] = true;
    }
    thinning->crossing.count = first;
}

void hw_thin_capsules(const HwContext *ctx, HwCapsules *capsules, HwBox box, double margin)
{
    Thinning thinning = {ctx, capsules->at, margin,
                         .is_kept = HW_NEW_ZERO(ctx, bool, capsules->count)};
    int kept = 0;

    HW_ASSERT(margin > hw_box_rounding(box));
    for (int i = 0; i < capsules->count; i++)
        HW_PUSH(ctx, thinning.crossing, i);
    thin_square(&thinning, hw_square_round(box), 0);
    for (int i = 0; i < capsules->count; i++)
        if (thinning.is_kept[i])
            capsules->at[kept++] = capsules->at[i];
    capsules->count = kept;
    hw_free(ctx, thinning.is_kept);
    hw_free(ctx, thinning.crossing.at);
    hw_free(ctx, thinning.depths.at);
}
