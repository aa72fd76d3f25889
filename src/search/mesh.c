#include "search/mesh.h"

typedef struct {
    int vertex;
    double left; /* the time from it to the end */
} Step;

typedef struct {
    HwPortals *all;
    int to;
    HW_ARRAY(Step) steps;
    HwInts segments;
    bool forks;
} Mesh;

static bool is_free_vertex(const HwPortals *all, int node)
{
    return node < all->graph->noded.vertices.points.count && all->road.face_at[node] >= 0;
}

/* Only the rounding of sums is let pass, or ties would add up along the way. */
static void step_from(Mesh *mesh, Step step)
{
    HwPortals *all = mesh->all;
    const HwNodedRoad *noded = &all->graph->noded;
    HwSpot spot = {step.vertex, -1};

    for (int k = 0, taken = 0; k < hw_ray_count(noded, spot); k++) {
        HwRay ray = hw_ray(noded, spot, k);
        const HwSegment *segment = &noded->segments[ray.segment];
        int next = segment->vertex[ray.end];

        if (all->in_mesh[ray.segment])
            continue;
        double left = hw_labels_time(&all->graph->labels, mesh->to, next);

        if (left + segment->speed.s * segment->length > step.left * (1 + HW_LABEL_SHARE))
            continue;
        all->in_mesh[ray.segment] = true;
        mesh->forks = mesh->forks || ++taken > 1;
        HW_PUSH(all->ctx, mesh->segments, ray.segment);
        if (is_free_vertex(all, next))
            HW_PUSH(all->ctx, mesh->steps, (Step){next, left});
    }
}

void hw_add_mesh(HwPortals *all, HwFinds *finds, int from, int to)
{
    const HwNodedRoad *noded = &all->graph->noded;
    Mesh mesh = {.all = all, .to = to};

    /* At huge speeds time alone does not tell which rides tie. */
    if (all->graph->labels.blur > 0 || !is_free_vertex(all, from))
        return;
    if (all->in_mesh == NULL)
        all->in_mesh = HW_NEW_ZERO(all->ctx, bool, noded->count);
    step_from(&mesh, (Step){from, hw_labels_time(&all->graph->labels, to, from)});
    for (int64_t count = 0; mesh.steps.count > 0; count++) {
        hw_check_every(all->ctx, count);
        step_from(&mesh, mesh.steps.at[--mesh.steps.count]);
    }
    finds->detours++;
    finds->meshes += mesh.forks;
    for (int i = 0; i < mesh.segments.count && mesh.forks; i++)
        hw_shape_add(all->ctx, &finds->routes, HW_LINE, 0,
                     noded->segments[mesh.segments.at[i]].span.end, 2);
    hw_free(all->ctx, mesh.steps.at);
    hw_free(all->ctx, mesh.segments.at);
}
