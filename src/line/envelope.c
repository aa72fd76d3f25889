#include "line/envelope.h"

static void add_roof(const HwContext *ctx, HwRoofs *roofs, HwRoof roof)
{
    if (roof.from >= roof.to)
        return;
    if (roofs->count > 0 && roofs->at[roofs->count - 1].slope == roof.slope &&
        roofs->at[roofs->count - 1].to == roof.from)
        roofs->at[roofs->count - 1].to = roof.to;
    else
        HW_PUSH(ctx, *roofs, roof);
}

/* Adds the higher of two slopes. They cross only if each leads by more than rounding. */
static void add_higher(const HwContext *ctx, const HwFrame *frame, HwRoofs *roofs, const HwSlope *a,
                       const HwSlope *b, double from, double to)
{
    HwPoint start = {from, hw_slope_height(a, from)}, end_point = {to, hw_slope_height(a, to)};
    double first = start.y - hw_slope_height(b, from), last = end_point.y - hw_slope_height(b, to);

    if ((first > 0) != (last > 0) && fabs(first) > hw_frame_rounding(frame, start) / 4 &&
        fabs(last) > hw_frame_rounding(frame, end_point) / 4) {
        double x = hw_clamp(from + (to - from) * (first / (first - last)), from, to);

        add_roof(ctx, roofs, (HwRoof){from, x, first > 0 ? a : b});
        add_roof(ctx, roofs, (HwRoof){x, to, first > 0 ? b : a});
    } else {
        add_roof(ctx, roofs, (HwRoof){from, to, first + last >= 0 ? a : b});
    }
}

/* Past the last roof there is one at infinity. */
static HwRoof roof_at(const HwRoofs *roofs, int i)
{
    return roofs->at != NULL && i < roofs->count ? roofs->at[i]
                                                 : (HwRoof){INFINITY, INFINITY, NULL};
}

static HwRoofs merge(const HwContext *ctx, const HwFrame *frame, HwRoofs left, HwRoofs right)
{

    HwRoofs roofs = {0};
    double x = -INFINITY;

    for (int i = 0, j = 0; i < left.count || j < right.count;) {
        HwRoof a = roof_at(&left, i), b = roof_at(&right, j);

        hw_check_every(ctx, (int64_t)i + j);
        a.from = hw_max(a.from, x);
        b.from = hw_max(b.from, x);
        if (a.from == b.from && a.slope != NULL && b.slope != NULL) {
            x = hw_min(a.to, b.to);
            add_higher(ctx, frame, &roofs, a.slope, b.slope, a.from, x);
        } else {
            HwRoof alone = a.from < b.from ? a : b;

            x = alone.to = hw_min(alone.to, hw_max(a.from, b.from));
            add_roof(ctx, &roofs, alone);
        }
        i += a.to <= x;
        j += b.to <= x;
    }
    hw_free(ctx, left.at);
    hw_free(ctx, right.at);
    return roofs;
}

/* Each call halves the count. */
HwRoofs hw_envelope(const HwContext *ctx, const HwFrame *frame, const HwSlope *slopes, int count)
{
    HwRoofs roofs = {0};
    int half = count / 2;

    if (count == 1)
        HW_PUSH(ctx, roofs, (HwRoof){slopes->a.x, slopes->b.x, slopes});
    if (count <= 1)
        return roofs;
    if (count > 256)
        hw_check(ctx);
    roofs = hw_envelope(ctx, frame, slopes, half);
    return merge(ctx, frame, roofs, hw_envelope(ctx, frame, slopes + half, count - half));
}
