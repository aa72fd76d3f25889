#include "outline/trace.h"

#include "outline/locate.h"

/* The edge that arrives at the leftmost point of a closed boundary with area left of it, or -1. */
static int leftmost_of_hole(const HwOutline *outline, int start)
{
    const HwCorner *corners = outline->corners;
    HwPoint least = corners[start].p;
    int e = start, found = -1;

    do {
        least = hw_before(corners[e].p, least) ? corners[e].p : least;
        e = corners[e].inner;
    } while (e != start);
    do {
        int next = corners[e].inner;

        if (hw_equal(corners[next].p, least) &&
            hw_orient(corners[e].p, least, hw_edge_span(outline, next).end[1]) < 0)
            found = next;
        e = next;
    } while (e != start);
    return found;
}

int *hw_polygon_numbers(const HwContext *ctx, const HwOutline *outline)
{
    int *sets = hw_sets_new(ctx, outline->count);
    bool *seen = HW_NEW_ZERO(ctx, bool, outline->count);

    for (int start = 0; start < outline->count; start++) {
        hw_check_every(ctx, start);
        if (seen[start] || outline->corners[start].bare)
            continue;
        for (int e = start; !seen[e]; e = outline->corners[e].inner) {
            seen[e] = true;
            hw_sets_join(sets, start, e);
        }
        int leftmost = leftmost_of_hole(outline, start);
        int around = leftmost >= 0 ? hw_area_edge(outline, outline->corners[leftmost].p) : -1;

        if (around >= 0)
            hw_sets_join(sets, start, around);
    }
    for (int e = 0; e < outline->count; e++)
        sets[e] = hw_set_of(sets, e);
    hw_free(ctx, seen);
    return sets;
}

/* Adds a simple loop of corners as a ring from its least point: a shell if counter-clockwise. */
static void add_ring(const HwContext *ctx, HwShape *rings, const HwOutline *outline,
                     const int *loop, int count)
{
    const HwCorner *corners = outline->corners;
    int least = 0;

    for (int i = 1; i < count; i++)
        if (hw_before(corners[loop[i]].p, corners[loop[least]].p))
            least = i;
    int turn = hw_orient(corners[loop[(least + count - 1) % count]].p, corners[loop[least]].p,
                         corners[loop[(least + 1) % count]].p);

    hw_shape_begin(ctx, rings, turn > 0 ? HW_SHELL : HW_HOLE, loop[0]);
    for (int i = 0; i <= count; i++)
        hw_shape_extend(ctx, rings, corners[loop[(least + i) % count]].p);
}

/* Cuts each boundary into simple rings where it touches itself. A ring's owner is an edge of it. */
static HwShape trace_rings(const HwContext *ctx, const HwOutline *outline, const int *owners)
{
    bool *seen = HW_NEW_ZERO(ctx, bool, outline->count);
    int *depth_at = HW_NEW_ZERO(ctx, int, outline->vertices); /* in the stack, plus 1 */
    int *stack = HW_NEW(ctx, int, outline->count), depth = 0;
    HwShape rings = {0};

    for (int start = 0; start < outline->count; start++) {
        if (outline->corners[start].bare || owners[start] < 0)
            continue;
        for (int e = start; !seen[e]; e = outline->corners[e].inner) {
            hw_check_every(ctx, e);
            seen[e] = true;
            stack[depth++] = e;
            depth_at[outline->corners[e].vertex] = depth;
            int back = depth_at[outline->corners[outline->corners[e].inner].vertex] - 1;

            if (back < 0)
                continue;
            add_ring(ctx, &rings, outline, stack + back, depth - back);
            while (depth > back)
                depth_at[outline->corners[stack[--depth]].vertex] = 0;
        }
    }
    hw_free(ctx, seen);
    hw_free(ctx, depth_at);
    hw_free(ctx, stack);
    return rings;
}

void hw_parts_add_outline(HwParts *parts, const HwOutline *outline, const int *polygons,
                          const int *owners)
{
    const HwContext *ctx = parts->ctx;
    HwShape rings = trace_rings(ctx, outline, owners);
    int count = rings.parts.count, *keys = HW_NEW(ctx, int, count);

    for (int r = 0; r < count; r++)
        keys[r] = 2 * polygons[rings.parts.at[r].owner] + (rings.parts.at[r].kind == HW_HOLE);
    HwGroups order = hw_group(ctx, keys, count, 2 * outline->count);

    for (int i = 0; i < count; i++) {
        HwPart ring = rings.parts.at[order.item[i]];

        hw_shape_add(ctx, &parts->polygons, ring.kind, owners[ring.owner],
                     rings.points.at + ring.first, ring.count);
    }
    for (int e = 0; e < outline->count; e++) {
        if (!outline->corners[e].bare || owners[e] < 0)
            continue;
        if (hw_is_dot(outline, e))
            hw_parts_add_point(parts, outline->corners[e].p, owners[e]);
        else if (e < outline->corners[e].inner)
            hw_parts_add_edge(parts, hw_edge_span(outline, e), owners[e]);
    }
    hw_groups_free(ctx, &order);
    hw_free(ctx, keys);
    hw_shape_free(ctx, &rings);
}

void hw_parts_add_edge(HwParts *parts, HwSpan edge, int owner)
{
    HW_PUSH(parts->ctx, parts->edges, edge);
    HW_PUSH(parts->ctx, parts->edge_owners, owner);
}

void hw_parts_add_point(HwParts *parts, HwPoint p, int owner)
{
    HW_PUSH(parts->ctx, parts->points, p);
    HW_PUSH(parts->ctx, parts->point_owners, owner);
}

/* An end is 2·edge + 0 or 1. */
typedef struct {
    const HwParts *parts;
    int *vertex; /* of each end */
    HwGroups ends;
    bool *used;
} Merger;

/* The end by which a line that arrives at this one goes on, or -1 if it stops. */
static int onward(const Merger *m, int end)
{
    int first = m->ends.first[m->vertex[end]];

    if (m->ends.first[m->vertex[end] + 1] - first != 2)
        return -1;
    int other = m->ends.item[first] + m->ends.item[first + 1] - end;

    return m->parts->edge_owners.at[other / 2] == m->parts->edge_owners.at[end / 2] ? other : -1;
}

static void add_line(const Merger *m, HwShape *shape, int start)
{
    const HwParts *parts = m->parts;

    hw_shape_begin(parts->ctx, shape, HW_LINE, parts->edge_owners.at[start / 2]);
    hw_shape_extend(parts->ctx, shape, parts->edges.at[start / 2].end[start % 2]);
    for (int end = start; end >= 0 && !m->used[end / 2]; end = onward(m, end ^ 1)) {
        m->used[end / 2] = true;
        hw_shape_extend(parts->ctx, shape, parts->edges.at[end / 2].end[!(end % 2)]);
    }
}

/* Appends the edges as lines, those that are no rings from their lesser end, and then the points.
 */
static void add_lines_and_points(const HwParts *parts, HwShape *shape)
{
    const HwContext *ctx = parts->ctx;
    int ends = 2 * parts->edges.count;
    Merger m = {parts, HW_NEW(ctx, int, ends), {0}, HW_NEW_ZERO(ctx, bool, ends)};
    HwPointSet vertices = {0};

    for (int end = 0; end < ends; end++)
        m.vertex[end] = hw_point_number(ctx, &vertices, parts->edges.at[end / 2].end[end % 2]);
    m.ends = hw_group(ctx, m.vertex, ends, vertices.points.count);
    for (int start = 0; start < ends; start++) {
        int last = start ^ 1;

        if (m.used[start / 2] || onward(&m, start) >= 0)
            continue;
        while (onward(&m, last) >= 0)
            last = onward(&m, last) ^ 1;
        add_line(&m, shape,
                 hw_before(vertices.points.at[m.vertex[last]], vertices.points.at[m.vertex[start]])
                     ? last
                     : start);
    }
    for (int start = 0; start < ends; start += 2)
        if (!m.used[start / 2])
            add_line(&m, shape, start);
    for (int i = 0; i < parts->points.count; i++) {
        int known = vertices.points.count;

        if (hw_point_number(ctx, &vertices, parts->points.at[i]) == known)
            hw_shape_add(ctx, shape, HW_POINT, parts->point_owners.at[i], &parts->points.at[i], 1);
    }
    hw_point_set_free(ctx, &vertices);
    hw_groups_free(ctx, &m.ends);
    hw_free(ctx, m.vertex);
    hw_free(ctx, m.used);
}

HwShape hw_parts_finish(HwParts *parts, int owners)
{
    const HwContext *ctx = parts->ctx;
    HwShape *all = &parts->polygons, shape = {.owners = owners};

    add_lines_and_points(parts, all);
    int *keys = HW_NEW(ctx, int, all->parts.count);

    for (int i = 0; i < all->parts.count; i++)
        keys[i] = all->parts.at[i].owner;
    HwGroups order = hw_group(ctx, keys, all->parts.count, owners);

    for (int i = 0; i < all->parts.count; i++) {
        HwPart part = all->parts.at[order.item[i]];

        hw_shape_add(ctx, &shape, part.kind, part.owner, all->points.at + part.first, part.count);
    }
    hw_groups_free(ctx, &order);
    hw_free(ctx, keys);
    hw_shape_free(ctx, all);
    hw_free(ctx, parts->edges.at);
    hw_free(ctx, parts->edge_owners.at);
    hw_free(ctx, parts->points.at);
    hw_free(ctx, parts->point_owners.at);
    return shape;
}
