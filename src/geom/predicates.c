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

int hw_orient_exact(HwPoint a, HwPoint b, HwPoint c)
{
    ExactSum sum = {.count = 0};

    if (hw_equal(a, b) || hw_equal(b, c) || hw_equal(c, a))
        return 0;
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
