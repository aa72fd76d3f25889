#include "globe/map.h"

#include "geom/sort.h"
#include "globe/plane_gauge.h"
#include "globe/view.h"

/* The scale at a point is taken over this share of the globe's radius. */
#define SCALE_STEP 1e-6

/* hw_plane_metres is true to about this share. */
#define METRES_ERROR 2e-6

/* How the points of a call are taken to the plane, and measured there. It points into itself. */
typedef struct {
    const HwPlane *plane; /* NULL if they are in one already, and then so is `gauge` */
    const HwGauge *gauge;
    HwPlane own_plane;
    HwGauge own_gauge;
} Survey;

static void start_survey(const HwContext *ctx, const HwMappedHighway *map, const HwPoints *places,
                         Survey *survey)
{
    *survey = (Survey){0};
    if (hw_globe_is_planar(map->globe))
        return;
    survey->plane = hw_plane_for(ctx, map, &(HwShape){.points = *places}, &survey->own_plane);
    survey->own_gauge = hw_plane_gauge(survey->plane);
    survey->gauge = &survey->own_gauge;
}

static HwPoints in_plane(const HwContext *ctx, const Survey *survey, const HwPoints *points)
{
    return survey->plane != NULL ? hw_project_points(ctx, survey->plane, points) : *points;
}

struct HwMapDemand {
    Survey survey;
    HwDemand *flat;
};

HwMapDemand *hw_map_demand(const HwContext *home, HwMappedHighway *map, HwPlaces places)
{
    HwMapDemand *demand = HW_NEW(home, HwMapDemand, 1);

    start_survey(home, map, &places.points, &demand->survey);
    places.points = in_plane(home, &demand->survey, &places.points);
    demand->flat =
        hw_demand_of(home, hw_highway_graph(map->highway), demand->survey.gauge, places, 0);
    return demand;
}

double hw_map_time_saved(const HwContext *ctx, HwMapDemand *demand, const HwPoints *link,
                         double speed)
{
    HwPoints flat = in_plane(ctx, &demand->survey, link);
    double length = 0;

    for (int i = 1; i < flat.count; i++) {
        hw_check_every(ctx, i);
        length += hw_gauge_length(demand->survey.gauge, flat.at[i - 1], flat.at[i]);
    }
    return hw_link_saving(demand->flat,
                          (HwProposal){{{flat.at[0], flat.at[flat.count - 1]}}, length / speed});
}

static bool is_on_ground(const HwContext *ctx, const Survey *survey, const HwShore *shore,
                         HwPoint p)
{
    if (shore == NULL)
        return true;
    if (survey->plane != NULL)
        p = hw_project_point(ctx, survey->plane, p);
    return hw_equal(hw_landfall(shore, p).p, p);
}

/* In the SRID's coordinates, each once, and sorted, so that the order of the places is no matter.
 */
static HwPoints list_ends(const HwContext *ctx, HwMappedHighway *map, const Survey *survey,
                          const HwRuledLines *lines, const HwPoints *places)
{
    const HwRoadGraph *graph = hw_highway_barriers(map->highway);
    const HwShore *shore = graph != NULL ? graph->noded.shore : NULL;
    HwPoints ends = hw_map_access_points(ctx, map).points;

    for (int i = 0; i < places->count; i++)
        HW_PUSH(ctx, ends, places->at[i]);
    for (int i = 0; i < lines->shape.parts.count; i++) {
        const HwPoint *points = hw_part_points(&lines->shape, i);

        for (int k = 0; k < lines->shape.parts.at[i].count && hw_line_has(lines, i, HW_ANYWHERE);
             k++) {
            hw_check_every(ctx, lines->shape.parts.at[i].first + k);
            if (is_on_ground(ctx, survey, shore, points[k]))
                HW_PUSH(ctx, ends, points[k]);
        }
    }
    hw_points_sort(ctx, &ends);
    return ends;
}

/*
 * Every route stays in the box of the network and the ends. The scale is 1 at the plane's centre,
 * and at a distance r it is less by (r / 2R)², with a slight tilt on an ellipsoid. So within the
 * box it goes little beyond what it is at the centre and the corners. A sheared plane differs by up
 * to the flattening from one direction to another.
 */
static HwScales scales_over(const HwMappedHighway *map, const Survey *survey, const HwPoints *ends)
{
    HwScales scales = {1, 1};

    if (survey->plane == NULL)
        return scales;

    HwBox box = hw_box_with(hw_points_box(ends->at, ends->count), (HwPoint){0, 0});
    double step = SCALE_STEP * map->globe.radius;

    if (map->sheet != NULL)
        box = hw_box_join(box, hw_shape_box(&map->sheet->highway.shape));
    for (int k = 0; k < 4; k++) {
        HwPoint corner = {k & 1 ? box.max.x : box.min.x, k & 2 ? box.max.y : box.min.y};
        double scale =
            hw_gauge_length(survey->gauge, corner, hw_add(corner, (HwPoint){step, 0})) / step;

        scales = (HwScales){hw_min(scales.least, scale), hw_max(scales.most, scale)};
    }
    double half_angle = hw_box_diagonal(box) / map->globe.radius / 2;
    double margin = METRES_ERROR + half_angle * half_angle / 4 +
                    (survey->plane->straightened ? 2 * map->globe.flattening : 0);

    return (HwScales){hw_max(survey->gauge->least, scales.least - margin), scales.most + margin};
}

HwBestLinks hw_map_best_links(const HwContext *ctx, HwMappedHighway *map, const HwRuledLines *lines,
                              HwPlaces places, HwLinkTerms terms, HwPoints *ends)
{
    Survey survey;

    start_survey(ctx, map, &places.points, &survey);
    *ends = list_ends(ctx, map, &survey, lines, &places.points);
    places.points = in_plane(ctx, &survey, &places.points);

    HwPoints flat = in_plane(ctx, &survey, ends);

    return hw_best_links_of(ctx, hw_highway_graph(map->highway), survey.gauge,
                            scales_over(map, &survey, &flat), places, &flat, terms);
}
