/*
 * Pieces whose bases touch make a site, and bare road runs from each site to the next. A cluster is
 * one site, or several if an input has parts in each.
 */
#include "line/assemble.h"

#include "geom/numbering.h"
#include "line/pen.h"

/* Site s lies between cut s - 1 and cut s. The last cut is infinite. */
typedef HW_ARRAY(double) Cuts;

static Cuts find_cuts(const HwContext *ctx, const HwLine *line, const HwPieceRow *rows)
{
    Cuts cuts = {0};
    int next[3] = {0, 0, 0};
    double reached = -INFINITY, blur = 0;

    for (int64_t step = 0;; step++) {
        double least = INFINITY;
        int row = 0;

        hw_check_every(ctx, step);
        for (int side = HW_ABOVE; side <= HW_ON_ROAD; side++) {
            double from =
                next[side] < rows[side].count ? rows[side].at[next[side]].base.from : INFINITY;

            row += (side - row) * (from < least);
            least = hw_min(least, from);
        }
        if (least == INFINITY)
            break;

        const HwPiece *piece = &rows[row].at[next[row]++];

        double gap = piece->base.from - reached;

        if (step > 0 && gap > hw_max(blur, hw_base_rounding(line, piece, piece->base.from)))
            HW_PUSH(ctx, cuts, reached + gap / 2);
        if (piece->base.to >= reached) {
            reached = piece->base.to;
            blur = hw_base_rounding(line, piece, reached);
        }
    }
    HW_PUSH(ctx, cuts, INFINITY);
    return cuts;
}

/* Even steps along x, each with the first cut that is not before it, to start searches from. */
typedef struct {
    const double *cuts;
    int steps, *first;
    double steps_per_unit;
} Guide;

static inline int step_of(const Guide *guide, double x)
{
    return (int)hw_clamp((x - guide->cuts[0]) * guide->steps_per_unit, 0, guide->steps - 1);
}

/* For two sites or more. */
static Guide make_guide(const HwContext *ctx, const Cuts *cuts)
{
    int finite = cuts->count - 1;
    double per_unit = finite / (cuts->at[finite - 1] - cuts->at[0]);
    Guide guide = {cuts->at, finite, HW_NEW(ctx, int, finite + 1),
                   isfinite(per_unit) ? per_unit : 0};

    for (int step = 0, cut = 0; step <= finite; step++) {
        while (cut < finite && step_of(&guide, cuts->at[cut]) < step)
            cut++;
        guide.first[step] = cut;
    }
    return guide;
}

static inline int site_at(const Guide *guide, double x)
{
    int step = step_of(guide, x), low = guide->first[step], high = guide->first[step + 1];

    while (low < high) {
        int middle = (low + high) / 2;
        bool beyond = guide->cuts[middle] <= x;

        low = beyond ? middle + 1 : low;
        high = beyond ? high : middle;
    }
    return low;
}

/* The number of a site along the highway as it is drawn, and the other way round. */
static int as_drawn(const HwFrame *frame, const Cuts *cuts, int site)
{
    return frame->backwards ? cuts->count - 1 - site : site;
}

/* Gives each input the site of one of its parts, and joins those of the others to that. The
 * sets are of the sites as drawn. */
static void place_inputs(const HwContext *ctx, const HwFrame *frame, const HwShape *input,
                         const Cuts *cuts, int *sites, int *sets)
{
    Guide guide = cuts->count > 1 ? make_guide(ctx, cuts) : (Guide){0};

    for (int owner = 0; owner < input->owners; owner++)
        sites[owner] = -1;
    for (int i = 0; i < input->parts.count; i++) {
        HwPart part = input->parts.at[i];
        int site = cuts->count > 1
                       ? site_at(&guide, hw_to_frame(frame, input->points.at[part.first]).x)
                       : 0;

        hw_check_every(ctx, i);
        if (sites[part.owner] >= 0)
            hw_sets_join(sets, as_drawn(frame, cuts, site),
                         as_drawn(frame, cuts, sites[part.owner]));
        sites[part.owner] = site;
    }
    hw_free(ctx, guide.first);
}

/* Fills the ids, and returns the cluster of each site. */
static int *number_clusters(const HwContext *ctx, const HwFrame *frame, const HwShape *input,
                            const Cuts *cuts, HwHull *hull)
{
    int *cluster = HW_NEW(ctx, int, cuts->count), *sets = hw_sets_new(ctx, cuts->count);

    hull->ids = HW_NEW(ctx, int, input->owners);
    place_inputs(ctx, frame, input, cuts, hull->ids, sets);
    /* A set is named by its first site along the drawn highway, so that is numbered already. */
    for (int i = 0; i < cuts->count; i++) {
        int first = hw_set_of(sets, i);

        cluster[as_drawn(frame, cuts, i)] =
            first == i ? hull->clusters++ : cluster[as_drawn(frame, cuts, first)];
    }
    hw_free(ctx, sets);
    for (int owner = 0; owner < input->owners; owner++)
        if (hull->ids[owner] >= 0)
            hull->ids[owner] = cluster[hull->ids[owner]];
    return cluster;
}

/* Lines go aside, to follow all the polygons. A site that is one point is a vertex of bare road. */
static void add_to_hull(const HwContext *ctx, const HwShape *site, HwShape *hull, HwShape *lines)
{
    for (int i = 0; i < site->parts.count; i++) {
        HwPart part = site->parts.at[i];

        if (part.kind == HW_LINE)
            hw_add_joined(ctx, lines, hw_part_points(site, i), part.count);
        else if (site->points.count > 1)
            hw_shape_add(ctx, hull, part.kind, 0, hw_part_points(site, i), part.count);
    }
}

static void add_parts(const HwContext *ctx, HwShape *to, const HwShape *from, int owner)
{
    for (int i = 0; i < from->parts.count; i++) {
        hw_check_every(ctx, i);
        hw_shape_add(ctx, to, from->parts.at[i].kind, owner, hw_part_points(from, i),
                     from->parts.at[i].count);
    }
}

/* Rises with the owner, and then from polygons to lines to points. */
static double rank_of(HwPart part)
{
    return 4.0 * part.owner - hw_min(part.kind, HW_SHELL);
}

static void sort_parts(const HwContext *ctx, HwShape *shape)
{
    int count = shape->parts.count, ordered = 1;

    while (ordered < count &&
           rank_of(shape->parts.at[ordered - 1]) <= rank_of(shape->parts.at[ordered]))
        ordered++;
    if (ordered >= count)
        return;

    HwKeyed *order = HW_NEW(ctx, HwKeyed, count);
    HwShape sorted = {0};

    for (int i = 0; i < count; i++)
        order[i] = (HwKeyed){rank_of(shape->parts.at[i]), i};
    hw_sort(ctx, order, count);
    for (int i = 0; i < count; i++) {
        HwPart part = shape->parts.at[order[i].item];

        hw_check_every(ctx, i);
        hw_shape_add(ctx, &sorted, part.kind, part.owner, shape->points.at + part.first,
                     part.count);
    }
    hw_free(ctx, order);
    hw_shape_free(ctx, shape);
    *shape = sorted;
}

/* Moves on to the site that ends at the cut. */
static void advance(HwSite *site, const HwFrame *frame, const HwPoints *points,
                    const HwPieceRow *rows, double cut)
{
    const HwPoint *end = points->at + points->count;

    for (int side = HW_ABOVE; side <= HW_ON_ROAD; side++) {
        site->first[side] = site->end[side];
        while (site->end[side] < rows[side].count && rows[side].at[site->end[side]].base.from < cut)
            site->end[side]++;
    }
    site->points += site->count;
    site->count = 0;
    while (site->points + site->count < end &&
           hw_to_frame(frame, site->points[site->count]).x < cut)
        site->count++;
}

/* Draws the outlines if each site's cluster is given. */
static void draw_sites(HwPen *pen, const HwPoints *points, const Cuts *cuts, const int *cluster,
                       bool want_hull, HwHull *hull)
{
    const HwContext *ctx = pen->ctx;
    HwSite site = {.points = points->at};
    HwShape lines = {0};

    for (int i = 0; i < cuts->count; i++) {
        HwPoint bare[2] = {pen->ends[1]};

        hw_check_every(ctx, i);
        advance(&site, &pen->line->frame, points, pen->pieces->row, cuts->at[i]);
        site.at_start = i == 0;
        site.at_end = i == cuts->count - 1;
        hw_draw_site(pen, &site);
        bare[1] = pen->ends[0];
        if (want_hull && i > 0)
            hw_add_joined(ctx, &lines, bare, 2);
        if (want_hull)
            add_to_hull(ctx, &pen->shape, &hull->hull, &lines);
        if (cluster != NULL) {
            bool lone = hw_equal(pen->ends[0], pen->ends[1]);

            add_parts(ctx, &hull->outlines, &pen->shape, cluster[i]);
            hw_shape_add(ctx, &hull->frontages, lone ? HW_POINT : HW_LINE, cluster[i], pen->ends,
                         2 - lone);
        }
    }
    if (want_hull && hull->hull.parts.count + lines.parts.count == 0)
        add_parts(ctx, &hull->hull, &pen->shape, 0);
    add_parts(ctx, &hull->hull, &lines, 0);
    hw_shape_free(ctx, &lines);
    sort_parts(ctx, &hull->hull);
}

HwHull hw_assemble(const HwContext *ctx, const HwLine *line, const HwShape *input,
                   const HwLayout *layout, const HwPieces *pieces, unsigned want)
{
    Cuts cuts = find_cuts(ctx, line, pieces->row);
    HwHull hull = {.clusters = 0};
    int *cluster = NULL;

    if (want & (HW_WANT_IDS | HW_WANT_OUTLINES))
        cluster = number_clusters(ctx, &line->frame, input, &cuts, &hull);
    if (want & (HW_WANT_HULL | HW_WANT_OUTLINES)) {
        HwPen pen = {.ctx = ctx, .line = line, .pieces = pieces};

        draw_sites(&pen, &layout->points, &cuts, want & HW_WANT_OUTLINES ? cluster : NULL,
                   want & HW_WANT_HULL, &hull);
        hw_pen_free(&pen);
    }
    if (want & HW_WANT_OUTLINES) {
        sort_parts(ctx, &hull.outlines);
        sort_parts(ctx, &hull.frontages);
    }
    hw_free(ctx, cluster);
    hw_free(ctx, cuts.at);
    return hull;
}
