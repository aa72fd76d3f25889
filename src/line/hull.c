/* The steps of a hull beside a straight highway: survey, lay out, find the pieces, assemble. */
#include "line/assemble.h"
#include "line/euclidean.h"
#include "line/orthogonal.h"
#include "line/plain.h"

static bool has_side(const HwSurvey *survey, int side)
{
    return side == HW_ABOVE ? survey->box.max.y > 0 : survey->box.min.y < 0;
}

static HwHull finish(const HwContext *ctx, const HwLine *line, const HwShape *input,
                     HwLayout *layout, HwPieces *pieces, unsigned want)
{
    HwHull hull = hw_assemble(ctx, line, input, layout, pieces, want);

    for (int side = HW_ABOVE; side <= HW_ON_ROAD; side++)
        hw_free(ctx, pieces->row[side].at);
    hw_layout_free(ctx, layout);
    return hull;
}

static bool euclidean_hull(const HwContext *ctx, const HwLine *line, const HwShape *input,
                           unsigned want, HwHull *hull)
{
    HwSurvey survey = hw_survey(ctx, line, input);

    if (!hw_some_pair_rides(ctx, line, input, &survey)) {
        *hull = hw_plain_hull(ctx, &line->frame, input, want);
        return true;
    }
    if (!hw_frame_covers(&line->frame, survey.feet.from, survey.feet.to))
        return false;

    HwLayout layout = hw_layout(ctx, line, input, &survey);
    HwRange stretch = hw_stretch(ctx, line, &survey, &layout.points);
    HwPieces pieces = {.points = layout.points};

    if (!hw_frame_covers(&line->frame, stretch.from, stretch.to)) {
        hw_layout_free(ctx, &layout);
        return false;
    }
    for (int side = HW_ABOVE; side <= HW_BELOW; side++)
        if (has_side(&survey, side))
            pieces.row[side] = hw_euclidean_pieces(ctx, line, &layout, stretch, side);
    pieces.row[HW_ON_ROAD] = hw_pieces_on_road(ctx, &line->frame, &layout);
    *hull = finish(ctx, line, input, &layout, &pieces, want);
    return true;
}

/* How far the floor is from the highway: the least height, unless its ends would ride. */
static double floor_height(const HwLine *line, const HwSurvey *survey)
{
    double y = hw_frame_place(&line->frame, survey->lowest).y;

    if (hw_survey_meets_road(survey) ||
        hw_rides(line, (HwPoint){survey->box.min.x, y}, (HwPoint){survey->box.max.x, y}))
        return 0;
    return fabs(y);
}

static HwHull orthogonal_hull(const HwContext *ctx, HwLine line, const HwShape *input,
                              unsigned want)
{
    HwSurvey survey = hw_survey(ctx, &line, input);
    double lift = floor_height(&line, &survey);

    if (lift > 0) {
        line.frame = hw_frame_through(&line.frame, survey.lowest);
        survey = hw_survey(ctx, &line, input);
    }
    HwLayout layout = hw_layout(ctx, &line, input, &survey);
    HwPieces pieces = {0};

    for (int side = HW_ABOVE; side <= HW_BELOW; side++)
        if (has_side(&survey, side))
            hw_orthogonal_pieces(ctx, &line, input, &layout, lift, side, &pieces);
    /* A floor off the highway is walked, so it joins all that stands on it. */
    if (lift > 0)
        HW_PUSH(ctx, pieces.row[HW_ON_ROAD],
                (HwPiece){.base = {survey.box.min.x, survey.box.max.x}});
    else
        pieces.row[HW_ON_ROAD] = hw_pieces_on_road(ctx, &line.frame, &layout);

    HwHull hull = finish(ctx, &line, input, &layout, &pieces, want);

    if (lift > 0)
        hull.frontages.parts.count = hull.frontages.points.count = 0;
    hw_free(ctx, pieces.points.at);
    return hull;
}

bool hw_line_hull(const HwContext *ctx, const HwLine *line, const HwShape *input, unsigned want,
                  HwHull *hull)
{
    if (line->metric == HW_EUCLIDEAN)
        return euclidean_hull(ctx, line, input, want, hull);
    *hull = orthogonal_hull(ctx, *line, input, want);
    return true;
}
