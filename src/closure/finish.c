#include "closure/finish.h"

#include "closure/holes.h"
#include "closure/slivers.h"
#include "corner/corner.h"
#include "geom/sort.h"
#include "outline/outline.h"

/* Bending an edge out to one vertex can, by rounding, uncover another. */
#define PASSES 4

/* A vertex to take into an edge, or to hang from the edge's nearer end. */
typedef struct {
    HwPoint p;
    int edge;
    bool hangs;
} Addition;

typedef HW_ARRAY(Addition) Additions;

typedef struct {
    const HwOutline *outline;
    HwPoint p;
    bool corner, on_area, on_line;
    bool misjudged; /* would plain floating point put it on the other side of an edge? */
} Contact;

static void note_contact(void *state, int edge)
{
    Contact *c = state;
    HwSpan span = hw_edge_span(c->outline, edge);

    double side = hw_cross(hw_sub(span.end[1], span.end[0]), hw_sub(c->p, span.end[0]));

    if ((side > 0) - (side < 0) != hw_orient(span.end[0], span.end[1], c->p) &&
        hw_dot(hw_sub(span.end[0], c->p), hw_sub(span.end[1], c->p)) < 0)
        c->misjudged = true;
    if (hw_equal(c->p, span.end[0]) || hw_equal(c->p, span.end[1]))
        c->corner = true;
    else if (hw_box_meets(hw_box_of(span.end[0], span.end[1]), (HwBox){c->p, c->p}) &&
             hw_orient(span.end[0], span.end[1], c->p) == 0)
        *(c->outline->corners[edge].bare ? &c->on_line : &c->on_area) = true;
}

/*
 * If `strict`, a vertex must be a corner where it lies on a bare line, as it may be a cluster of
 * its own there; and also where PostGIS's test for a point in a polygon, which rounds, could miss
 * it.
 */
static bool holds_exactly(const HwOutline *outline, HwPoint p, bool strict)
{
    Contact c = {.outline = outline, .p = p};

    hw_tree_along(&outline->tree, p, p, 0, &c, note_contact);
    return c.corner || (!(strict && (c.misjudged || c.on_line)) &&
                        (c.on_area || c.on_line || hw_area_edge(outline, p) >= 0));
}

static bool can_bend_to(const HwOutline *outline, int edge, HwPoint p)
{
    HwSpan span = hw_edge_span(outline, edge);

    return hw_dot(hw_sub(span.end[0], p), hw_sub(span.end[1], p)) < 0 ||
           (!outline->corners[edge].bare && hw_orient(span.end[0], span.end[1], p) < 0);
}

static Addition plan_addition(const HwOutline *outline, HwPoint p)
{
    int edge = hw_nearest_edge(outline, p, INFINITY);
    const HwCorner *corner = &outline->corners[edge];
    HwSpan span = hw_edge_span(outline, edge);
    int beside =
        hw_distance(p, span.end[0]) < hw_distance(p, span.end[1]) ? corner->previous : corner->next;

    if (can_bend_to(outline, edge, p))
        return (Addition){p, edge, false};
    if (!corner->bare && !outline->corners[beside].bare && can_bend_to(outline, beside, p))
        return (Addition){p, beside, false};
    return (Addition){p, edge, true};
}

/* Road that is led through an input is still road, though the input may be a little off it. */
static void draw_part(const HwContext *ctx, HwDrawing *drawing, const HwCorner *corner, HwSpan part,
                      unsigned marks)
{
    hw_draw_edge(ctx, drawing, part.end[0], part.end[1], !corner->bare, marks);
    if (corner->along >= 0)
        drawing->edges.at[drawing->edges.count - 1].note = corner->along + HW_NOTE_OF_ALONG;
}

/* Draws the outline with each edge led through its additions, which are sorted along it. */
static HwDrawing draw_with(const HwContext *ctx, const HwOutline *outline,
                           const Additions *additions)
{
    HwKeyed *order = HW_NEW(ctx, HwKeyed, additions->count);
    int *keys = HW_NEW(ctx, int, additions->count);
    HwDrawing drawing = {0};

    for (int i = 0; i < additions->count; i++) {
        HwSpan span = hw_edge_span(outline, additions->at[i].edge);

        order[i] = (HwKeyed){
            hw_dot(hw_sub(additions->at[i].p, span.end[0]), hw_sub(span.end[1], span.end[0])), i};
    }
    hw_sort(ctx, order, additions->count);
    for (int i = 0; i < additions->count; i++)
        keys[i] = additions->at[order[i].item].edge;
    HwGroups groups = hw_group(ctx, keys, additions->count, outline->count);

    for (int e = 0; e < outline->count; e++) {
        const HwCorner *corner = &outline->corners[e];
        HwSpan span = hw_edge_span(outline, e);
        unsigned marks = HW_MARK_DOT | (groups.first[e] == groups.first[e + 1] ? HW_MARK_NODED : 0);
        HwPoint last = corner->p;

        if (corner->bare && corner->inner < e)
            continue;
        for (int k = groups.first[e]; k < groups.first[e + 1]; k++) {
            Addition addition = additions->at[order[groups.item[k]].item];
            HwPoint p = addition.p;

            if (addition.hangs) {
                hw_draw_edge(ctx, &drawing,
                             span.end[hw_distance(p, span.end[1]) < hw_distance(p, span.end[0])], p,
                             0, 0);
                continue;
            }
            draw_part(ctx, &drawing, corner, (HwSpan){{last, p}}, 0);
            last = p;
        }
        draw_part(ctx, &drawing, corner, (HwSpan){{last, span.end[1]}}, marks);
    }
    hw_groups_free(ctx, &groups);
    hw_free(ctx, order);
    hw_free(ctx, keys);
    return drawing;
}

typedef struct {
    const HwNodedRoad *noded;
    HwOutline *outline;
    const HwPoint *line;
} Marker;

static void mark_if_along(void *state, int edge)
{
    const Marker *m = state;
    HwCorner *corner = &m->outline->corners[edge];
    HwSpan span = hw_edge_span(m->outline, edge);

    for (int k = 0; k < 2; k++)
        if (hw_distance_to(span.end[k], m->line[0], m->line[1]) > hw_clear(m->noded, span.end[k]))
            return;
    corner->marks |= HW_MARK_INPUT;
    if (corner->bare)
        m->outline->corners[corner->inner].marks |= HW_MARK_INPUT;
}

static void mark_input_lines(const HwContext *ctx, const HwNodedRoad *noded, HwOutline *outline,
                             const HwShape *edges)
{
    for (int i = 0; i < edges->parts.count; i++) {
        Marker marker = {noded, outline, hw_part_points(edges, i)};

        hw_check_every(ctx, i);
        hw_tree_along(&outline->tree, marker.line[0], marker.line[1],
                      hw_clear(noded, marker.line[0]), &marker, mark_if_along);
    }
}

static void list_strays(const HwContext *ctx, HwFinished *finished, const HwPoints *points,
                        bool strict)
{
    hw_outline_index(ctx, &finished->outline);
    finished->strays.count = 0;
    for (int i = 0; i < points->count; i++) {
        hw_check_every(ctx, i);
        if (!holds_exactly(&finished->outline, points->at[i], strict))
            HW_PUSH(ctx, finished->strays, points->at[i]);
    }
}

/* Leads the outline through the strays. Returns false, with nothing changed, if it cannot. */
static bool take_in_strays(const HwContext *ctx, const HwNodedRoad *noded, HwFinished *finished)
{
    Additions additions = {0};

    for (int i = 0; i < finished->strays.count; i++) {
        hw_check_every(ctx, i);
        HW_PUSH(ctx, additions, plan_addition(&finished->outline, finished->strays.at[i]));
    }
    HwDrawing drawing = draw_with(ctx, &finished->outline, &additions);
    bool planar = hw_node(ctx, &drawing, 0, HW_MAX_HULL_CROSSINGS);

    if (planar) {
        HwOutline outline = hw_outline_of(ctx, noded, &(HwSketch){drawing, NULL});

        hw_outline_free(ctx, &finished->outline);
        finished->outline = outline;
    }
    hw_drawing_free(ctx, &drawing);
    hw_free(ctx, additions.at);
    return planar;
}

static HwOutline use_up(const HwContext *ctx, const HwNodedRoad *noded, HwSketch *sketch)
{
    hw_node_locally(ctx, &sketch->drawing, noded->local, 1, HW_MAX_HULL_CROSSINGS);
    HwOutline outline = hw_outline_of(ctx, noded, sketch);

    hw_sketch_free(ctx, sketch);
    return outline;
}

static HwOutline outline_with(const HwContext *ctx, const HwNodedRoad *noded, HwSketch *sketch,
                              const HwShape *kept)
{
    hw_draw_paths(ctx, &sketch->drawing, kept);
    HwOutline outline = use_up(ctx, noded, sketch);
    bool *filled = kept->parts.count > 0 ? hw_holes_in_polygons(ctx, &outline, kept, NULL) : NULL;

    if (filled != NULL) {
        *sketch = hw_sketch_outline(ctx, noded, &outline, filled);
        hw_outline_free(ctx, &outline);
        outline = use_up(ctx, noded, sketch);
    }
    hw_free(ctx, filled);
    return outline;
}

static HwPoints both_sorted(const HwContext *ctx, const HwPoints *one, const HwPoints *other)
{
    HwPoints both = {0};

    for (int i = 0; i < one->count + other->count; i++)
        HW_PUSH(ctx, both, i < one->count ? one->at[i] : other->at[i - one->count]);
    hw_points_sort(ctx, &both);
    return both;
}

HwFinished hw_finish(const HwContext *ctx, const HwNodedRoad *noded, HwSketch *sketch,
                     const HwSeeds *seeds, const HwWetInput *wet)
{
    HwFinished finished = {.outline = outline_with(ctx, noded, sketch, &wet->kept)};
    HwPoints points = wet->sources.points.count > 0
                          ? both_sorted(ctx, &seeds->points, &wet->sources.points)
                          : seeds->points;

    hw_collapse_slivers(ctx, noded, &finished.outline);
    list_strays(ctx, &finished, &points, true);
    for (int pass = 0; pass < PASSES && finished.strays.count > 0 && finished.outline.count > 0 &&
                       take_in_strays(ctx, noded, &finished);
         pass++)
        list_strays(ctx, &finished, &points, true);
    if (finished.strays.count > 0)
        list_strays(ctx, &finished, &points, false);
    mark_input_lines(ctx, noded, &finished.outline, &seeds->edges);
    if (points.at != seeds->points.at)
        hw_free(ctx, points.at);
    return finished;
}
