#include "line/plain.h"

#include "geom/convex.h"
#include "geom/predicates.h"
#include "line/stitch.h"
#include "line/survey.h"

static const HwFrame world = {.along = {1, 0}};

static HwPoint furthest_from(HwPoint p, const HwPoints *corners)
{
    HwPoint far = p;
    double best = 0;

    for (int i = 0; i < corners->count; i++) {
        double distance = fabs(corners->at[i].x - p.x) + fabs(corners->at[i].y - p.y);

        if (distance > best) {
            best = distance;
            far = corners->at[i];
        }
    }
    return far;
}

/* Whether every corner is within rounding of the segment between the two ends, which it finds. */
static bool is_thin(const HwPoints *corners, HwPoint ends[2])
{
    HwPoint a = furthest_from(corners->at[0], corners), b = furthest_from(a, corners);

    ends[0] = hw_before(a, b) ? a : b;
    ends[1] = hw_before(a, b) ? b : a;
    for (int i = 0; i < corners->count; i++) {
        HwPoint p = corners->at[i];
        bool near_a = hw_segment_fraction(p, a, b) < 0.5;
        HwPoint near = near_a ? a : b, far = near_a ? b : a;
        double rounding = hw_frame_rounding(&world, near) +
                          hw_frame_rounding(&world, far) * hw_segment_fraction(p, near, far);

        if (hw_segment_distance(p, near, far) > rounding / 2)
            return false;
    }
    return true;
}

static HwShape draw_convex(const HwContext *ctx, const HwPoints *rim)
{
    HwPoints corners = hw_convex_hull(ctx, rim->at, rim->count);
    HwStitcher stitcher = {.ctx = ctx, .frame = &world};
    HwShape shape = {0};
    HwPoint ends[2];

    if (corners.count == 1) {
        hw_shape_add(ctx, &shape, HW_POINT, 0, corners.at, 1);
    } else if (is_thin(&corners, ends)) {
        hw_shape_add(ctx, &shape, HW_LINE, 0, ends, 2);
    } else {
        hw_shape_add(ctx, &shape, HW_SHELL, 0, corners.at, corners.count);
        hw_shape_extend(ctx, &shape, corners.at[0]);
    }
    hw_stitch(&stitcher, &shape, rim->at, rim->count);
    hw_stitcher_free(&stitcher);
    hw_free(ctx, corners.at);
    return shape;
}

/* The input at this x of the road, if there is one, or else the road's own point. */
static HwPoint frontage_end(const HwFrame *frame, const HwPoints *rim, double x)
{
    for (int i = 0; i < rim->count; i++)
        if (hw_equal(hw_frame_place(frame, rim->at[i]), (HwPoint){x, 0}))
            return rim->at[i];
    if (x == frame->from || x == frame->to)
        return frame->ends[x == frame->to];
    return hw_from_frame(frame, (HwPoint){x, 0});
}

static void draw_frontage(const HwContext *ctx, const HwFrame *frame, const HwPoints *rim,
                          HwShape *frontage)
{
    HwRange span = hw_convex_crossing(ctx, frame, rim);

    if (span.from > span.to)
        return;
    span = (HwRange){hw_max(span.from, frame->from), hw_min(span.to, frame->to)};

    double rounding = hw_frame_rounding(frame, (HwPoint){span.from, 0});
    HwPoint ends[2] = {frontage_end(frame, rim, span.from), frontage_end(frame, rim, span.to)};

    if (span.to - span.from > rounding)
        hw_shape_add(ctx, frontage, HW_LINE, 0, ends, 2);
    else if (span.to - span.from >= -rounding)
        hw_shape_add(ctx, frontage, HW_POINT, 0, ends, 1);
}

HwHull hw_plain_hull(const HwContext *ctx, const HwFrame *frame, const HwShape *input,
                     unsigned want)
{
    HwHull hull = {.clusters = 1};

    if (want & (HW_WANT_IDS | HW_WANT_OUTLINES)) {
        hull.ids = HW_NEW(ctx, int, input->owners);
        for (int owner = 0; owner < input->owners; owner++)
            hull.ids[owner] = -1;
        for (int i = 0; i < input->parts.count; i++)
            hull.ids[input->parts.at[i].owner] = 0;
    }
    if (!(want & (HW_WANT_HULL | HW_WANT_OUTLINES)))
        return hull;

    HwPoints rim = hw_convex_rim(ctx, input->points.at, input->points.count,
                                 frame != NULL ? frame->rounding : 0);

    if (want & HW_WANT_HULL)
        hull.hull = draw_convex(ctx, &rim);
    if (want & HW_WANT_OUTLINES) {
        hull.outlines = draw_convex(ctx, &rim);
        hull.frontages.owners = 1;
        if (frame != NULL)
            draw_frontage(ctx, frame, &rim, &hull.frontages);
    }
    hw_free(ctx, rim.at);
    return hull;
}

/* Whether p is inside the convex polygon by more than rounding. O(log n). */
static bool well_inside(const HwPoints *corners, HwPoint p)
{
    const HwPoint *at = corners->at;
    int low = 1, high = corners->count - 1;

    if (corners->count < 3)
        return false;
    while (high - low > 1) {
        int middle = (low + high) / 2;

        *(hw_orient(at[0], at[middle], p) > 0 ? &low : &high) = middle;
    }
    HwPoint sides[3][2] = {{at[low], at[high]}, {at[0], at[1]}, {at[corners->count - 1], at[0]}};

    for (int i = 0; i < 3; i++)
        if (hw_segment_distance(p, sides[i][0], sides[i][1]) <=
            hw_box_rounding(hw_box_of(sides[i][0], sides[i][1])))
            return false;
    return true;
}

HwShape hw_plain_prune(const HwContext *ctx, const HwShape *input)
{
    HwPoints rim = hw_convex_rim(ctx, input->points.at, input->points.count, 0);
    HwPoints corners = hw_convex_hull(ctx, rim.at, rim.count);
    HwShape kept = {0};

    for (int i = 0; i < rim.count; i++) {
        hw_check_every(ctx, i);
        if ((i == 0 || !hw_equal(rim.at[i], rim.at[i - 1])) && !well_inside(&corners, rim.at[i]))
            hw_shape_add(ctx, &kept, HW_POINT, 0, &rim.at[i], 1);
    }
    hw_free(ctx, corners.at);
    hw_free(ctx, rim.at);
    return kept;
}
