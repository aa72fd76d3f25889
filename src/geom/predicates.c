#include "geom/predicates.h"

/* A number held exactly, as a sum of doubles that grow in size and share no bits. */
typedef struct {
    double term[12];
    int count;
} ExactSum;

static void add_term(ExactSum *sum, double value)
{
    int kept = 0;

    for (int i = 0; i < sum->count; i++) {
        double total = value + sum->term[i];
        double from_term = total - value;
        double lost = (value - (total - from_term)) + (sum->term[i] - from_term);

        if (lost != 0)
            sum->term[kept++] = lost;
        value = total;
    }
    if (value != 0)
        sum->term[kept++] = value;
    sum->count = kept;
}

static void add_product(ExactSum *sum, double a, double b)
{
    double product = a * b;

    add_term(sum, fma(a, b, -product));
    add_term(sum, product);
}

/* What rounding takes from a - b. */
static double lost_in(double a, double b)
{
    double difference = a - b, from_b = a - difference;

    return (a - (difference + from_b)) + (from_b - b);
}

/* The sign as twice the digits give it, or 0 if they are too few. */
static int orient_finely(HwPoint a, HwPoint b, HwPoint c)
{
    HwPoint u = hw_sub(b, a), u_lost = {lost_in(b.x, a.x), lost_in(b.y, a.y)};
    HwPoint v = hw_sub(c, a), v_lost = {lost_in(c.x, a.x), lost_in(c.y, a.y)};
    double left = u.x * v.y, right = u.y * v.x;
    double lost =
        (fma(u.x, v.y, -left) - fma(u.y, v.x, -right)) + hw_cross(u, v_lost) + hw_cross(u_lost, v);
    double area = (left - right) + lost;
    double error = 16 * DBL_EPSILON * DBL_EPSILON * (fabs(left) + fabs(right)) + DBL_MIN;

    return (area > error) - (area < -error);
}

int hw_orient_exact(HwPoint a, HwPoint b, HwPoint c)
{
    if (hw_equal(a, b) || hw_equal(b, c) || hw_equal(c, a) || (a.y == b.y && a.y == c.y) ||
        (a.x == b.x && a.x == c.x))
        return 0;

    int sign = orient_finely(a, b, c);

    if (sign != 0)
        return sign;

    ExactSum sum = {.count = 0};

    add_product(&sum, a.x, b.y);
    add_product(&sum, -a.y, b.x);
    add_product(&sum, b.x, c.y);
    add_product(&sum, -b.y, c.x);
    add_product(&sum, c.x, a.y);
    add_product(&sum, -c.y, a.x);
    if (sum.count == 0)
        return 0;
    return sum.term[sum.count - 1] > 0 ? 1 : -1;
}
