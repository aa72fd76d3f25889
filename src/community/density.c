#include "community/density.h"

#include <limits.h>

#include "community/elements.h"
#include "network/network.h"

#define LEAF 8

/* Of one input's elements. Edges count by their length; points count only if there is none. */
static HwPoint centroid_of(const HwElement *elements, int count)
{
    HwPoint origin = elements[0].span.end[0], of_edges = {0, 0}, of_points = {0, 0};
    double length = 0, points = 0;

    for (int i = 0; i < count; i++) {
        HwSpan span = elements[i].span;
        HwPoint middle = hw_middle(hw_sub(span.end[0], origin), hw_sub(span.end[1], origin));

        if (elements[i].shell >= 0)
            continue;
        of_edges = hw_add(of_edges, hw_scale(middle, hw_span_length(span)));
        of_points = hw_add(of_points, middle);
        length += hw_span_length(span);
        points++;
    }
    return hw_add(origin,
                  length > 0 ? hw_scale(of_edges, 1 / length) : hw_scale(of_points, 1 / points));
}

static void find_sites(HwDensity *density, const HwShape *input)
{
    const HwContext *ctx = density->ctx;
    HwElements elements = hw_elements_of(ctx, input);
    HwPointSet sites = {0};

    density->site_of = HW_NEW(ctx, int, input->owners);
    for (int owner = 0, end = 0; owner < input->owners; owner++) {
        int first = end;

        hw_check_every(ctx, owner);
        while (end < elements.count && elements.at[end].owner == owner)
            end++;
        density->site_of[owner] =
            end > first
                ? hw_point_number(ctx, &sites, centroid_of(elements.at + first, end - first))
                : -1;
    }
    density->sites = sites.points;
    hw_free(ctx, elements.at);
}

static void index_sites(HwDensity *density)
{
    HwBox *boxes = HW_NEW(density->ctx, HwBox, density->sites.count);

    for (int i = 0; i < density->sites.count; i++)
        boxes[i] = hw_box_of(density->sites.at[i], density->sites.at[i]);
    density->tree = hw_tree_build(density->ctx, boxes, density->sites.count, LEAF, HW_SPLIT_SPACE);
    hw_free(density->ctx, boxes);
}

/* The nearest sites so far. Their keys are minus their distances, so the furthest is on top. */
typedef struct {
    const HwDensity *density;
    int crowd;
    HwPoint centre;
    HwHeap nearest;
} Disc;

static double disc_radius(const Disc *disc)
{
    return disc->nearest.count < disc->crowd ? INFINITY : -hw_heap_least(&disc->nearest);
}

static double distance_from_centre(void *state, HwBox box)
{
    HwPoint centre = ((const Disc *)state)->centre;

    return hw_box_distance(box, (HwBox){centre, centre});
}

static bool may_be_in_disc(void *state, int branch, double distance)
{
    (void)branch;
    return distance < disc_radius(state);
}

static void add_to_disc(void *state, int site)
{
    Disc *disc = state;
    double distance = hw_distance(disc->centre, disc->density->sites.at[site]);

    if (distance >= disc_radius(disc))
        return;
    hw_heap_push(&disc->nearest, -distance, site);
    if (disc->nearest.count > disc->crowd)
        hw_heap_pop(&disc->nearest, 0);
}

static void find_spacings(HwDensity *density, int crowd)
{
    const HwContext *ctx = density->ctx;
    Disc disc = {density, .crowd = crowd};

    HW_RESERVE(ctx, disc.nearest, (int64_t)crowd + 1);
    density->spacing = HW_NEW(ctx, double, density->sites.count);
    for (int i = 0; i < density->sites.count; i++) {
        int site = density->tree.items[i];

        hw_check(ctx);
        disc.centre = density->sites.at[site];
        disc.nearest.count = 0;
        if (density->sites.count >= crowd)
            hw_tree_search(&density->tree, &disc, distance_from_centre, may_be_in_disc,
                           add_to_disc);
        density->spacing[site] = disc_radius(&disc);
    }
    hw_free(ctx, disc.nearest.at);
}

HwDensity hw_density_of(const HwContext *ctx, const HwShape *input, int crowd,
                        const HwNodedRoad *noded)
{
    HwDensity density = {.ctx = ctx, .shore = noded->shore};

    find_sites(&density, input);
    index_sites(&density);
    find_spacings(&density, crowd);

    int count = density.sites.count;

    density.slack =
        HW_CLEAR * hw_max(noded->rounding, hw_box_rounding(density.tree.branches.at[0].box));
    density.order = HW_NEW(ctx, HwKeyed, count);
    density.sets = hw_sets_new(ctx, count);
    density.marks = HW_NEW(ctx, int, count);
    for (int site = 0; site < count; site++) {
        density.order[site] = (HwKeyed){density.spacing[site], site};
        density.marks[site] = INT_MAX;
    }
    hw_sort(ctx, density.order, count);
    return density;
}

static void lower_mark(HwDensity *density, int site, int mark)
{
    int *least = &density->marks[hw_set_of(density->sets, site)];

    if (mark < *least)
        *least = mark;
}

/* Dense ground ends at water. */
static bool sites_walk(const HwDensity *density, int site, int other)
{
    const HwShore *shore = density->shore;

    return hw_is_clear(shore, hw_landfall(shore, density->sites.at[site]).p,
                       hw_landfall(shore, density->sites.at[other]).p);
}

/* Of two neighbours, the one with the wider disc has the other in it, and comes to join them. */
static void join_neighbour(void *state, int other)
{
    HwDensity *density = state;
    int site = density->order[density->flooded].item;
    double radius = density->spacing[site];

    if (density->spacing[other] > radius ||
        hw_distance(density->sites.at[site], density->sites.at[other]) > radius + density->slack ||
        (hw_set_of(density->sets, site) != hw_set_of(density->sets, other) &&
         !sites_walk(density, site, other)))
        return;
    int marks[2] = {density->marks[hw_set_of(density->sets, site)],
                    density->marks[hw_set_of(density->sets, other)]};

    hw_sets_join(density->sets, site, other);
    lower_mark(density, site, marks[0] < marks[1] ? marks[0] : marks[1]);
}

void hw_flood(HwDensity *density, double spacing)
{
    for (; density->flooded < density->sites.count; density->flooded++) {
        HwKeyed next = density->order[density->flooded];
        HwPoint p = density->sites.at[next.item];

        if (next.key > spacing + density->slack)
            return;
        hw_check(density->ctx);
        hw_tree_in_box(&density->tree, hw_box_widen(hw_box_of(p, p), next.key + density->slack),
                       density, join_neighbour);
    }
}

void hw_mark_input(HwDensity *density, int input, int mark)
{
    lower_mark(density, density->site_of[input], mark);
}

int hw_least_mark(HwDensity *density, int input)
{
    return density->marks[hw_set_of(density->sets, density->site_of[input])];
}

typedef struct {
    const HwDensity *density;
    int centre;
    bool *is_near;
} Surroundings;

static void note_if_in_disc(void *state, int site)
{
    const Surroundings *around = state;
    const HwDensity *density = around->density;

    around->is_near[site] |=
        hw_distance(density->sites.at[around->centre], density->sites.at[site]) <=
            density->spacing[around->centre] + density->slack &&
        sites_walk(density, around->centre, site);
}

bool *hw_sites_near_marks(HwDensity *density)
{
    Surroundings around = {density,
                           .is_near = HW_NEW_ZERO(density->ctx, bool, density->sites.count)};

    for (; around.centre < density->sites.count; around.centre++) {
        HwPoint p = density->sites.at[around.centre];
        double radius = density->spacing[around.centre] + density->slack;

        hw_check(density->ctx);
        if (density->marks[hw_set_of(density->sets, around.centre)] < INT_MAX)
            hw_tree_in_box(&density->tree, hw_box_widen(hw_box_of(p, p), radius), &around,
                           note_if_in_disc);
    }
    return around.is_near;
}
