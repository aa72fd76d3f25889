/*
 * Squares are quartered until few capsules cross them, which are then trimmed. A square that
 * one capsule covers is dropped, which soon disposes of all that lies deep inside.
 *
 * Patches are too thin to cover a square. So with no shore in it, a square is dropped if its centre
 * is deep in one of them; and with shore, if that is all reached early enough.
 */
#include "reach/boundary.h"

#include "reach/thinning.h"
#include "reach/trimming.h"

enum {
    FEW_CAPSULES = 10,
    /* It pays to look for a leader among this many, in a square this much smaller than a radius. */
    MANY_CAPSULES = 100,
    FAR_SQUARES = 8,
    /* Capsules that still crowd a square this much smaller than the largest radius never part. */
    SMALLEST_SQUARE = 256,
    /* To thin the capsules costs about as much, for each, as to intersect this many pairs. */
    THINNING_WORK = 100
};

typedef struct {
    HwTrimmer trimmer;
    const HwBox *boxes; /* of the patches */
    double smallest;
    double spare_work; /* what crowded squares may still cost before the search gives up */
    HwInts crossing;   /* a stack of lists of capsules, one for each square being searched */
} Boundary;

/* What is known of a quarter of a square, once the capsules have been passed down to it. */
typedef struct {
    int count;       /* of those that cross it */
    double deepest;  /* that its centre is in a capsule ... */
    double in_patch; /* ... and in a patch */
} Quarter;

/* Stops the depths that a patch's limits rule out from counting. */
static inline void limit_depths(const Boundary *boundary, const HwPatch *patch, HwSquare square,
                                double depths[4], Quarter quarters[4])
{
    double beyond_most[4] = {-INFINITY, -INFINITY, -INFINITY, -INFINITY};

    for (const HwLimit *limit = patch->limits; limit < patch->limits + patch->count; limit++) {
        double distance = hw_dot(hw_sub(square.centre, limit->span.end[0]), limit->normal);
        double clear = hw_clearance(&boundary->trimmer, hw_quarter(square, 0), limit->normal);

        for (int k = 0; k < 4; k++) {
            double here =
                distance + square.half / 2 * hw_dot(hw_corner_direction(k), limit->normal);

            beyond_most[k] = hw_max(beyond_most[k], here);
            depths[k] = here > clear ? -INFINITY : depths[k];
        }
    }
    for (int k = 0; k < 4; k++)
        if (beyond_most[k] <= 0)
            quarters[k].in_patch = hw_max(quarters[k].in_patch, depths[k]);
}

/* The one quarter that a patch's box meets, or -1. It is -1 too if that holds the quarter's centre.
 */
static inline int only_quarter(const Boundary *boundary, HwSquare square, HwBox box)
{
    box = hw_box_widen(box, 2 * HW_SHORE_PROBE * boundary->trimmer.rounding);
    bool right = box.min.x > square.centre.x, up = box.min.y > square.centre.y;
    HwPoint centre = hw_quarter(square, right + 2 * up).centre;

    if (right == (box.max.x < square.centre.x) || up == (box.max.y < square.centre.y))
        return -1;
    return hw_box_meets(box, (HwBox){centre, centre}) ? -1 : right + 2 * up;
}

static double radius_of(const Boundary *boundary, HwSquare square)
{
    return M_SQRT2 * hw_wide_half(&boundary->trimmer, square) + 2 * boundary->trimmer.rounding;
}

/*
 * Stacks, for each quarter of the square, those of its capsules that cross it: quarter k has room
 * for all of them, from `end + k · count` on.
 */
static void pass_capsules_down(Boundary *boundary, HwSquare square, int first, int count,
                               Quarter quarters[4])
{
    double radius = radius_of(boundary, hw_quarter(square, 0)), deepest[4] = {0};
    int end = boundary->crossing.count, whole = boundary->trimmer.capsules->count;

    HW_RESERVE(boundary->trimmer.ctx, boundary->crossing, end + 4 * (int64_t)count);
    boundary->crossing.count += 4 * count;
    int *crossing = boundary->crossing.at, kept[4] = {0};

    for (int i = first; i < first + count; i++) {
        int capsule = crossing[i];
        int only = capsule >= whole && count > MANY_CAPSULES
                       ? only_quarter(boundary, square, boundary->boxes[capsule - whole])
                       : -1;
        double depths[4];

        if (only >= 0) {
            crossing[end + only * count + kept[only]++] = capsule;
            continue;
        }
        hw_capsule_depths(hw_capsule_of(&boundary->trimmer, capsule), square.centre,
                          square.half / 2, depths);
        if (capsule >= whole)
            limit_depths(boundary, hw_patch_of(&boundary->trimmer, capsule), square, depths,
                         quarters);
        for (int k = 0; k < 4; k++) {
            crossing[end + k * count + kept[k]] = capsule;
            kept[k] += depths[k] >= -radius;
        }
        for (int k = 0; k < 4 && capsule < whole; k++)
            deepest[k] = hw_max(deepest[k], depths[k]);
    }
    for (int k = 0; k < 4; k++) {
        quarters[k].count = kept[k];
        quarters[k].deepest = deepest[k];
    }
}

/* Wide enough to hold the edges whose probes cross the square. */
static HwBox box_for_shore(const Boundary *boundary, HwSquare square)
{
    return hw_box_widen((HwBox){square.centre, square.centre},
                        square.half + 2 * HW_SHORE_PROBE * boundary->trimmer.rounding);
}

/* Whether all the land in the square is drawn. */
static bool is_covered(const Boundary *boundary, HwSquare square, Quarter quarter)
{
    const HwWaterline *waterline = boundary->trimmer.waterline;
    double radius = radius_of(boundary, square);

    if (quarter.deepest > radius + boundary->trimmer.sag)
        return true;
    if (waterline == NULL)
        return false;
    HwBox box = box_for_shore(boundary, square);

    if (waterline->crossing.count == boundary->trimmer.first_edge)
        return quarter.in_patch > HW_WALK_MARGIN * radius + hw_shortfall(&boundary->trimmer);
    return hw_waterline_has_left(waterline, boundary->trimmer.first_edge, box,
                                 HW_WALK_MARGIN * hw_box_diagonal(box) +
                                     hw_shortfall(&boundary->trimmer));
}

/*
 * Far from the road, the boundaries of many capsules run side by side. This drops those that lie
 * more than the sag behind the deepest one, all over the square, and returns how many are left.
 */
static int drop_overtaken(const Boundary *boundary, HwSquare square, int *capsules, int count)
{
    double half = hw_wide_half(&boundary->trimmer, square), most = -INFINITY, leader[4];
    int deepest = -1, kept = 0;

    /* Whole capsules come first. A patch may not hold all the square. */
    for (int i = 0; i < count && capsules[i] < boundary->trimmer.capsules->count; i++) {
        double depth =
            hw_capsule_depth(hw_capsule_of(&boundary->trimmer, capsules[i]), square.centre).depth;

        deepest = depth > most ? capsules[i] : deepest;
        most = hw_max(most, depth);
    }
    if (deepest < 0)
        return count;
    hw_capsule_depths(hw_capsule_of(&boundary->trimmer, deepest), square.centre, half, leader);
    for (int i = 0; i < count; i++) {
        HwDepth depth =
            hw_capsule_depth(hw_capsule_of(&boundary->trimmer, capsules[i]), square.centre);

        if (hw_least_lead(leader, depth, half) <=
            boundary->trimmer.sag + 2 * boundary->trimmer.rounding)
            capsules[kept++] = capsules[i];
    }
    return kept;
}

static void search_capsules(Boundary *boundary, HwSquare square, int first, int count);

static void search_quarter(Boundary *boundary, HwSquare square, int first, Quarter quarter)
{
    HwWaterline *waterline = boundary->trimmer.waterline;
    int first_edge = boundary->trimmer.first_edge;

    if (waterline != NULL) {
        boundary->trimmer.first_edge = waterline->crossing.count;
        hw_waterline_narrow(waterline, first_edge, boundary->trimmer.first_edge,
                            box_for_shore(boundary, square));
    }
    if (is_covered(boundary, square, quarter))
        hw_expose_shore(&boundary->trimmer, square);
    else
        search_capsules(boundary, square, first, quarter.count);
    if (waterline != NULL)
        waterline->crossing.count = boundary->trimmer.first_edge;
    boundary->trimmer.first_edge = first_edge;
}

static void search_capsules(Boundary *boundary, HwSquare square, int first, int count)
{
    int end = boundary->crossing.count;
    Quarter quarters[4] = {0};

    if (count > MANY_CAPSULES &&
        square.half <
            hw_capsule_of(&boundary->trimmer, boundary->crossing.at[first])->disc[1].radius /
                FAR_SQUARES)
        count = drop_overtaken(boundary, square, boundary->crossing.at + first, count);
    if (count <= FEW_CAPSULES || hw_square_is_stalled(&square, count) ||
        square.half <= boundary->smallest) {
        if (count > FEW_CAPSULES)
            boundary->spare_work -= (double)count * count;
        if (boundary->spare_work >= 0)
            hw_trim_capsules(&boundary->trimmer, square, boundary->crossing.at + first, count);
        return;
    }
    hw_check(boundary->trimmer.ctx);
    pass_capsules_down(boundary, square, first, count, quarters);
    for (int k = 0; k < 4; k++)
        if (quarters[k].count > 0 && boundary->spare_work >= 0)
            search_quarter(boundary, hw_quarter(square, k), end + k * count, quarters[k]);
    boundary->crossing.count = end;
}

/* Returns false if it runs out of spare work. */
static bool search_all(Boundary *boundary, HwBox box, double spare_work)
{
    int count = boundary->trimmer.capsules->count + boundary->trimmer.patches->count;

    boundary->crossing.count = boundary->trimmer.exposed.count = 0;
    boundary->spare_work = spare_work;
    for (int i = 0; i < count; i++)
        HW_PUSH(boundary->trimmer.ctx, boundary->crossing, i);
    search_capsules(boundary, hw_square_round(box), 0, count);
    return boundary->spare_work >= 0;
}

HwSpans hw_union_boundary(const HwContext *ctx, HwCapsules *capsules, HwShadows *shadows, HwBox box,
                          double rounding, double sag, double margin)
{
    Boundary boundary = {
        .trimmer = {.ctx = ctx,
                    .capsules = capsules,
                    .patches = shadows != NULL ? &shadows->patches : &(HwPatches){0},
                    .sag = sag,
                    .rounding = rounding}};
    int count = capsules->count + boundary.trimmer.patches->count;
    double largest = 0;

    if (shadows != NULL) {
        boundary.boxes = shadows->boxes.at;
        boundary.trimmer.waterline = &shadows->waterline;
        hw_waterline_start(boundary.trimmer.waterline,
                           box_for_shore(&boundary, hw_square_round(box)));
    }
    for (int i = 0; i < count; i++)
        largest = hw_max(largest, hw_capsule_of(&boundary.trimmer, i)->disc[0].radius);
    boundary.smallest =
        hw_max(largest / SMALLEST_SQUARE, HW_BOUNDARY_BLUR * boundary.trimmer.rounding);
    hw_lay_directions(&boundary.trimmer, largest);
    if (!search_all(&boundary, box,
                    capsules->count > 0 ? (double)THINNING_WORK * count : INFINITY)) {
        hw_thin_capsules(ctx, capsules, box, margin);
        search_all(&boundary, box, INFINITY);
    }
    hw_expose_capes(&boundary.trimmer);
    HwSpans spans = hw_join_exposed(&boundary.trimmer);

    hw_trimmer_free(&boundary.trimmer);
    hw_free(ctx, boundary.crossing.at);
    return spans;
}
