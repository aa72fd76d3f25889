/*
 * An edge of a piece is the limit of walks, but is itself in the hull only if it is walked or is
 * input. Inputs that lie on it cut it into shorter edges, which are judged one by one.
 */
#include "line/chains.h"
#include "line/euclidean.h"

/* Of one side: the highest input at each x, or where an edge crosses the road. */
typedef struct {
    HwPoints at, world; /* `at` is folded onto the upper side */
} Tops;

/* A stretch of outline between two tops that ride. */
typedef struct {
    int from, to;
    int covered_until; /* an input edge runs along the gaps from this one to before that */
} Gap;

typedef HW_ARRAY(Gap) Gaps;

static void add_top(const HwContext *ctx, Tops *tops, HwPoint p, HwPoint world, bool is_input)
{
    if (tops->at.count > 0 && tops->at.at[tops->at.count - 1].x >= p.x) {
        HwPoint last = tops->at.at[tops->at.count - 1];

        if (last.y > p.y || (last.y == p.y && !is_input))
            return;
        p.x = last.x;
        tops->world.count = --tops->at.count;
    }
    HW_PUSH(ctx, tops->at, p);
    HW_PUSH(ctx, tops->world, world);
}

static Tops gather_tops(const HwContext *ctx, const HwFrame *frame, const HwLayout *layout,
                        int side)
{
    const HwKeyed *contacts = layout->contacts[side].at;
    Tops tops = {0};

    for (int i = 0, next = 0; i < layout->points.count; i++) {
        HwPoint p = hw_fold(frame, layout->points.at[i], side);

        hw_check_every(ctx, i);
        for (; next < layout->contacts[side].count && contacts[next].key <= p.x; next++) {
            HwPoint contact = {layout->contact_x.at[contacts[next].item], 0};

            add_top(ctx, &tops, contact, hw_from_frame(frame, contact), false);
        }
        if (p.y >= 0)
            add_top(ctx, &tops, p, layout->points.at[i], true);
    }
    return tops;
}

static bool lies_on(const HwFrame *frame, HwPoint p, HwPoint a, HwPoint b)
{
    return hw_segment_distance(p, a, b) <=
           hw_max(hw_frame_rounding(frame, a), hw_frame_rounding(frame, b));
}

static void add_gaps(const HwContext *ctx, const HwLine *line, const HwPoint *tops, int first,
                     int last, Gaps *gaps)
{
    for (int from = first, to = first + 1; to <= last; to++) {
        if (to < last && !lies_on(&line->frame, tops[to], tops[first], tops[last]))
            continue;
        if (hw_rides(line, tops[from], tops[to]))
            HW_PUSH(ctx, *gaps, (Gap){from, to, 0});
        from = to;
    }
}

/* Along each piece's upper hull. The feet may hide its steepest edges, but those are walked. */
static Gaps find_gaps(const HwContext *ctx, const HwLine *line, const HwPoints *tops,
                      const HwPieceRow *row)
{
    HwChains chains = hw_chains(ctx, tops->at, tops->count);
    Gaps gaps = {0};

    for (int i = 0, next = 0; i < row->count && tops->count > 0; i++) {
        /* The outermost pieces reach past their bases, and only they. */
        HwRange base = row->at[i].base;

        /* Two pieces may share a point of the road. */
        if (next > 0 && tops->at[next - 1].y == 0 && tops->at[next - 1].x >= base.from)
            chains.previous[--next] = -1;
        while (next < tops->count && tops->at[next].y == 0 && tops->at[next].x < base.from)
            next++;

        int first = next;

        for (next++; next < tops->count; next++) {
            if (tops->at[next].x > base.to && (i + 1 < row->count || tops->at[next].y == 0))
                break;
            hw_check_every(ctx, next);
            hw_chains_join(&chains, next);
        }
        for (int a = first; a < next - 1; a = chains.next[a])
            add_gaps(ctx, line, tops->at, a, chains.next[a], &gaps);
    }
    hw_chains_free(ctx, &chains);
    return gaps;
}

/* How many gaps have their middles before x. */
static int gaps_before(const Gaps *gaps, const HwPoint *tops, double x)
{
    int low = 0, high = gaps->count;

    while (low < high) {
        int middle = (low + high) / 2;

        if (tops[gaps->at[middle].from].x + tops[gaps->at[middle].to].x < 2 * x)
            low = middle + 1;
        else
            high = middle;
    }
    return low;
}

/* An input edge is in the piece, so if it runs along one gap it runs along all that it spans. */
static void cover_gaps(const HwContext *ctx, const HwFrame *frame, const HwShape *input, int side,
                       const HwPoint *tops, Gaps *gaps)
{
    for (int part = 0; part < input->parts.count && gaps->count > 0; part++) {
        const HwPoint *points = hw_part_points(input, part);

        for (int i = 1; i < input->parts.at[part].count; i++) {
            HwPoint a = hw_fold(frame, points[i - 1], side), b = hw_fold(frame, points[i], side);

            hw_check_every(ctx, input->parts.at[part].first + i - part);
            if (a.y <= 0 && b.y <= 0)
                continue;

            double from = a.y < 0 ? hw_crossing(a, b) : a.x, to = b.y < 0 ? hw_crossing(a, b) : b.x;
            int first = gaps_before(gaps, tops, hw_min(from, to));
            int end = gaps_before(gaps, tops, hw_max(from, to));

            if (first < end && end > gaps->at[first].covered_until &&
                lies_on(frame, tops[gaps->at[first].from], a, b) &&
                lies_on(frame, tops[gaps->at[first].to], a, b))
                gaps->at[first].covered_until = end;
        }
    }
}

static void add_open_edges(const HwContext *ctx, const HwLine *line, const HwShape *input,
                           const HwLayout *layout, HwRange stretch, int side, HwShape *edges)
{
    HwPieceRow row = hw_euclidean_pieces(ctx, line, layout, stretch, side);
    Tops tops = gather_tops(ctx, &line->frame, layout, side);
    Gaps gaps = find_gaps(ctx, line, &tops.at, &row);

    cover_gaps(ctx, &line->frame, input, side, tops.at.at, &gaps);
    for (int i = 0, covered_until = 0; i < gaps.count; i++) {
        Gap gap = gaps.at[i];

        covered_until = gap.covered_until > covered_until ? gap.covered_until : covered_until;
        if (i >= covered_until)
            hw_shape_add(ctx, edges, HW_LINE, 0,
                         (HwPoint[2]){tops.world.at[gap.from], tops.world.at[gap.to]}, 2);
    }
    hw_free(ctx, gaps.at);
    hw_free(ctx, tops.at.at);
    hw_free(ctx, tops.world.at);
    hw_free(ctx, row.at);
}

bool hw_line_open_edges(const HwContext *ctx, const HwLine *line, const HwShape *input,
                        HwShape *edges)
{
    HwSurvey survey = hw_survey(ctx, line, input);

    *edges = (HwShape){0};
    if (!hw_some_pair_rides(ctx, line, input, &survey))
        return true;

    HwLayout layout = hw_layout(ctx, line, input, &survey);
    HwRange stretch = hw_stretch(ctx, line, &survey, &layout.points);
    bool drawn = hw_frame_covers(&line->frame, stretch.from, stretch.to);

    for (int side = HW_ABOVE; side <= HW_BELOW && drawn; side++)
        add_open_edges(ctx, line, input, &layout, stretch, side, edges);
    hw_layout_free(ctx, &layout);
    return drawn;
}
