/* What is learnt of the input without sorting it: its extent, and whether any pair rides. */
#ifndef HW_LINE_SURVEY_H
#define HW_LINE_SURVEY_H

#include "line/pair.h"

/* A stretch of the highway, which is empty if `from` is beyond `to`. */
typedef struct {
    double from, to;
} HwRange;

/* In the frame, but for `lowest`. */
typedef struct {
    HwBox box;
    HwPoint lowest;      /* the vertex nearest the highway */
    HwPoint first, last; /* the vertices with the least right foot and the greatest left foot */
    HwRange feet;        /* those two feet */
} HwSurvey;

HwSurvey hw_survey(const HwContext *ctx, const HwLine *line, const HwShape *input);

/* Whether the input's convex hull reaches the highway. */
static inline bool hw_survey_meets_road(const HwSurvey *survey)
{
    return survey->box.min.y <= 0 && survey->box.max.y >= 0;
}

/* Among the vertices and the points where edges cross an endless highway. O(n log n). */
bool hw_some_pair_rides(const HwContext *ctx, const HwLine *line, const HwShape *input,
                        const HwSurvey *survey);

/* Where the convex hull of these world points meets the frame's axis. */
HwRange hw_convex_crossing(const HwContext *ctx, const HwFrame *frame, const HwPoints *points);

/*
 * The highway that the Euclidean hull holds, if some pair rides. The world points include the
 * corners of the input's convex hull.
 */
HwRange hw_stretch(const HwContext *ctx, const HwLine *line, const HwSurvey *survey,
                   const HwPoints *points);

#endif
