#include "outline/cycles.h"

#include "geom/sort.h"

/* Edge e is the half-edges 2e, as drawn, and 2e + 1, reversed. Each borders the face on its right.
 */
typedef struct {
    const HwContext *ctx;
    const HwDrawing *drawing;
    const HwSpot *spots;
    HwGroups around; /* the half-edges out of each vertex, counter-clockwise */
    int *turn;       /* the next half-edge counter-clockwise about the same vertex */
    int *face;
    HwInts starts; /* a half-edge of each face */
    int *winding;  /* of each face */
    bool *outer;   /* is the face the outside of its connected part? */
} Faces;

static int tail(const Faces *f, int half)
{
    HwEdge edge = f->drawing->edges.at[half / 2];

    return half % 2 ? edge.to : edge.from;
}

static HwPoint tail_point(const Faces *f, int half)
{
    return f->drawing->vertices.points.at[tail(f, half)];
}

/* A dot has only the half-edge 2e, which is all the boundary of its face. */
static bool is_back_of_dot(const Faces *f, int half)
{
    return half % 2 == 1 && tail(f, half) == tail(f, half ^ 1);
}

static int next_half(const Faces *f, int half)
{
    return f->turn[half ^ 1];
}

/* The order of two half-edges about their vertex, starting just past straight down. */
static bool turns_before(const Faces *f, int a, int b)
{
    HwPoint centre = tail_point(f, a), p = tail_point(f, a ^ 1), q = tail_point(f, b ^ 1);

    if (hw_before(centre, p) != hw_before(centre, q))
        return hw_before(centre, p);
    return hw_orient(centre, p, q) > 0;
}

/* Shell's sort: most vertices have two or three edges, and a few have thousands. */
static void sort_around(const Faces *f, int *halves, int count)
{
    for (int gap = count / 3 + 1, last = 0; last != 1; last = gap, gap = gap / 3 + 1) {
        for (int i = gap; i < count; i++) {
            int half = halves[i], j = i;

            hw_check_every(f->ctx, i);
            for (; j >= gap && turns_before(f, half, halves[j - gap]); j -= gap)
                halves[j] = halves[j - gap];
            halves[j] = half;
        }
    }
}

static void trace_faces(Faces *f)
{
    int halves = 2 * f->drawing->edges.count, vertices = f->drawing->vertices.points.count;

    f->turn = HW_NEW(f->ctx, int, halves);
    f->face = HW_NEW(f->ctx, int, halves);
    for (int h = 0; h < halves; h++)
        f->face[h] = is_back_of_dot(f, h) ? -1 : tail(f, h);
    f->around = hw_group(f->ctx, f->face, halves, vertices);
    for (int v = 0; v < vertices; v++) {
        int *out = f->around.item + f->around.first[v];
        int count = f->around.first[v + 1] - f->around.first[v];

        hw_check_every(f->ctx, v);
        sort_around(f, out, count);
        for (int k = 0; k < count; k++) {
            f->turn[out[k]] = out[k + 1 < count ? k + 1 : 0];
            f->face[out[k]] = -1;
        }
    }
    for (int start = 0; start < halves; start++) {
        if (f->face[start] >= 0)
            continue;
        if (is_back_of_dot(f, start ^ 1)) {
            f->turn[start ^ 1] = start;
            f->face[start ^ 1] = f->starts.count;
        }
        for (int h = start; f->face[h] < 0; h = next_half(f, h))
            f->face[h] = f->starts.count;
        HW_PUSH(f->ctx, f->starts, start);
    }
}

/* A connected part of the drawing. */
typedef struct {
    HwPoint least; /* its leftmost vertex */
    int end;       /* its faces come before this in the queue, after those of the part before */
    int shift;     /* what its faces gain from the other parts */
} Part;

typedef HW_ARRAY(Part) Parts;

/* The first of the sorted heights that is not below this one. */
static int first_not_below(const HwKeyed *heights, int count, double height)
{
    int low = 0, high = count;

    while (low < high) {
        int middle = low + (high - low) / 2;

        if (heights[middle].key < height)
            low = middle + 1;
        else
            high = middle;
    }
    return low;
}

/* Adds to each part's shift the winding number just left of it. Few edges are level with any. */
static void wind_round_parts(const Faces *f, Parts *parts)
{
    HwKeyed *heights = HW_NEW(f->ctx, HwKeyed, parts->count);
    int64_t step = 0;

    for (int i = 0; i < parts->count; i++)
        heights[i] = (HwKeyed){parts->at[i].least.y, i};
    hw_sort(f->ctx, heights, parts->count);
    for (int e = 0; e < f->drawing->edges.count; e++) {
        int weight = f->drawing->edges.at[e].weight;

        if (weight == 0)
            continue;
        HwPoint a = tail_point(f, 2 * e), b = tail_point(f, 2 * e + 1);

        for (int i = first_not_below(heights, parts->count, hw_min(a.y, b.y));
             i < parts->count && heights[i].key < hw_max(a.y, b.y); i++) {
            Part *part = &parts->at[heights[i].item];

            hw_check_every(f->ctx, step++);
            part->shift += hw_passes_left_of(a, b, part->least) * weight;
        }
    }
    hw_free(f->ctx, heights);
}

/* Winds the faces of one connected part against each other, and queues them from `first` on. */
static Part wind_part(Faces *f, int seed, int *queue, int first, bool *seen)
{
    int count = first, least = f->starts.at[seed];

    queue[count++] = seed;
    seen[seed] = true;
    f->winding[seed] = 0;
    for (int i = first; i < count; i++) {
        int start = f->starts.at[queue[i]], h = start;

        hw_check_every(f->ctx, i);
        do {
            int beyond = f->face[h ^ 1], weight = f->drawing->edges.at[h / 2].weight;

            if (hw_before(tail_point(f, h), tail_point(f, least)))
                least = h;
            if (!seen[beyond]) {
                seen[beyond] = true;
                f->winding[beyond] = f->winding[queue[i]] + (h % 2 ? -weight : weight);
                queue[count++] = beyond;
            }
            h = next_half(f, h);
        } while (h != start);
    }
    int outside = f->face[f->around.item[f->around.first[tail(f, least)]]];

    f->outer[outside] = true;
    return (Part){tail_point(f, least), count, -f->winding[outside]};
}

static void wind_faces(Faces *f)
{
    int count = f->starts.count, *queue = HW_NEW(f->ctx, int, count);
    bool *seen = HW_NEW_ZERO(f->ctx, bool, count);
    Parts parts = {0};

    f->winding = HW_NEW(f->ctx, int, count);
    f->outer = HW_NEW_ZERO(f->ctx, bool, count);
    for (int face = 0, queued = 0; face < count; face++) {
        hw_check_every(f->ctx, face);
        if (seen[face])
            continue;
        HW_PUSH(f->ctx, parts, wind_part(f, face, queue, queued, seen));
        queued = parts.at[parts.count - 1].end;
    }
    if (parts.count > 1)
        wind_round_parts(f, &parts);
    for (int k = 0, i = 0; k < parts.count; k++)
        for (; i < parts.at[k].end; i++)
            f->winding[queue[i]] += parts.at[k].shift;
    hw_free(f->ctx, parts.at);
    hw_free(f->ctx, queue);
    hw_free(f->ctx, seen);
}

static bool is_sliver(const Faces *f, const HwNodedRoad *noded, int face)
{
    int start = f->starts.at[face], h = start;
    HwPoint origin = tail_point(f, start);
    double twice_area = 0, margin = 0;

    do {
        HwPoint a = tail_point(f, h), b = tail_point(f, h ^ 1);

        twice_area += hw_cross(hw_sub(b, a), hw_sub(a, origin));
        margin += hw_distance(a, b) * hw_min(hw_clear(noded, a), hw_clear(noded, b));
        h = next_half(f, h);
    } while (h != start);
    return twice_area <= margin;
}

static bool is_free(const Faces *f, int half)
{
    return f->winding[f->face[half]] <= 0;
}

/* Turning about the half-edge's head, through the area on its left, to the next edge of that area.
 */
static int inner_half(const Faces *f, int half)
{
    int inner = half ^ 1;

    if (is_free(f, inner))
        return inner;
    for (int h = f->turn[half ^ 1]; h != (half ^ 1); h = f->turn[h])
        if (is_free(f, h))
            inner = h;
    return inner;
}

static HwCorner corner_at(const Faces *f, const HwNodedRoad *noded, int half)
{
    unsigned marks = f->drawing->edges.at[half / 2].marks;
    int lines = 0, h = half;

    do {
        lines += is_free(f, h) || is_free(f, h ^ 1);
        h = f->turn[h];
    } while (h != half && lines < 3);
    marks = (half % 2 ? hw_marks_reversed(marks) : marks) & ~(unsigned)HW_MARKS_LEFT;
    return (HwCorner){.p = tail_point(f, half),
                      .vertex = tail(f, half),
                      .inner = inner_half(f, half),
                      .marks = marks,
                      .along = f->drawing->edges.at[half / 2].note - HW_NOTE_OF_ALONG,
                      .bare = is_free(f, half ^ 1),
                      .joint = lines > 2,
                      .spot = tail(f, half) < f->drawing->vertices.unlisted
                                  ? f->spots[tail(f, half)]
                                  : hw_spot_of(noded, tail_point(f, half))};
}

static HwOutline collect_cycles(const Faces *f, const HwNodedRoad *noded)
{
    int halves = 2 * f->drawing->edges.count, count = 0;
    int *corner_of = HW_NEW(f->ctx, int, halves);
    HwOutline outline = {.vertices = f->drawing->vertices.points.count};

    for (int h = 0; h < halves; h++)
        count += is_free(f, h);
    outline.corners = HW_NEW(f->ctx, HwCorner, count);
    for (int face = 0; face < f->starts.count; face++) {
        int start = f->starts.at[face], h = start, first = outline.count;

        if (f->winding[face] > 0)
            continue;
        if (f->outer[face])
            HW_PUSH(f->ctx, outline.islands, outline.cycles.count);
        HW_PUSH(f->ctx, outline.cycles, first);
        do {
            int i = corner_of[h] = outline.count++;

            hw_check_every(f->ctx, i);
            outline.corners[i] = corner_at(f, noded, h);
            outline.corners[i].previous = i - 1;
            outline.corners[i].next = i + 1;
            h = next_half(f, h);
        } while (h != start);
        outline.corners[first].previous = outline.count - 1;
        outline.corners[outline.count - 1].next = first;
    }
    HW_PUSH(f->ctx, outline.cycles, outline.count);
    for (int i = 0; i < outline.count; i++) {
        HwCorner *corner = &outline.corners[i];
        const HwCorner *next = &outline.corners[corner->next];

        corner->inner = corner == next ? i : corner_of[corner->inner];
        if (corner == next)
            corner->along = -1;
        else if (corner->along < -1)
            corner->along = hw_common_segment(noded, corner->p, corner->spot, next->p, next->spot);
    }
    hw_free(f->ctx, corner_of);
    return outline;
}

static void assert_sound(const HwOutline *outline)
{
    const HwCorner *corners = outline->corners;

    HW_ASSERT(outline->cycles.at[hw_cycle_count(outline)] == outline->count);
    for (int e = 0; e < outline->count; e++) {
        const HwCorner *corner = &corners[e], *next = &corners[corner->next];
        const HwCorner *inner = &corners[corner->inner];

        HW_ASSERT(next->previous == e);
        HW_ASSERT(hw_is_dot(outline, e) ||
                  (next->vertex != corner->vertex && !hw_equal(next->p, corner->p)));
        HW_ASSERT(inner->vertex == next->vertex && inner->bare == corner->bare);
        HW_ASSERT(!corner->bare || inner->inner == e);
        HW_ASSERT(corner->spot.vertex < 0 || corner->spot.segment < 0);
    }
}

static void drop_attached_dots(const HwContext *ctx, HwDrawing *drawing)
{
    bool *attached = HW_NEW_ZERO(ctx, bool, drawing->vertices.points.count);
    HwEdge *edges = drawing->edges.at;
    int kept = 0;

    for (int e = 0; e < drawing->edges.count; e++)
        if (edges[e].from != edges[e].to)
            attached[edges[e].from] = attached[edges[e].to] = true;
    for (int e = 0; e < drawing->edges.count; e++)
        if (edges[e].from != edges[e].to || !attached[edges[e].from])
            edges[kept++] = edges[e];
    drawing->edges.count = kept;
    hw_free(ctx, attached);
}

static void free_faces(Faces *f)
{
    hw_groups_free(f->ctx, &f->around);
    hw_free(f->ctx, f->turn);
    hw_free(f->ctx, f->face);
    hw_free(f->ctx, f->starts.at);
    hw_free(f->ctx, f->winding);
    hw_free(f->ctx, f->outer);
}

int *hw_right_windings(const HwContext *ctx, const HwDrawing *drawing)
{
    Faces f = {.ctx = ctx, .drawing = drawing};
    int *windings = HW_NEW(ctx, int, drawing->edges.count);

    trace_faces(&f);
    wind_faces(&f);
    for (int e = 0; e < drawing->edges.count; e++)
        windings[e] = f.winding[f.face[2 * e]];
    free_faces(&f);
    return windings;
}

HwOutline hw_outline_of(const HwContext *ctx, const HwNodedRoad *noded, HwSketch *sketch)
{
    Faces f = {.ctx = ctx, .drawing = &sketch->drawing, .spots = sketch->spots};

    drop_attached_dots(ctx, &sketch->drawing);
    trace_faces(&f);
    wind_faces(&f);
    for (int face = 0; face < f.starts.count; face++)
        if (f.winding[face] <= 0 && !f.outer[face] && is_sliver(&f, noded, face))
            f.winding[face] = 1;
    HwOutline outline = collect_cycles(&f, noded);

    if (HW_ASSERTING)
        assert_sound(&outline);
    free_faces(&f);
    return outline;
}

void hw_sketch_free(const HwContext *ctx, HwSketch *sketch)
{
    hw_drawing_free(ctx, &sketch->drawing);
    hw_free(ctx, sketch->spots);
    sketch->spots = NULL;
}

void hw_outline_free(const HwContext *ctx, HwOutline *outline)
{
    hw_free(ctx, outline->corners);
    hw_free(ctx, outline->cycles.at);
    hw_free(ctx, outline->islands.at);
    hw_free(ctx, outline->face_of);
    hw_groups_free(ctx, &outline->faces);
    hw_tree_free(ctx, &outline->tree);
    *outline = (HwOutline){0};
}

int hw_cycle_of(const HwOutline *outline, int edge)
{
    int low = 0, high = hw_cycle_count(outline);

    while (high - low > 1) {
        int middle = low + (high - low) / 2;

        *(outline->cycles.at[middle] <= edge ? &low : &high) = middle;
    }
    return low;
}
