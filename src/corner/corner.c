#include "corner/corner.h"

#include "corner/notch.h"
#include "corner/tighten.h"

/*
 * An edge that has moved may cross another, which makes a new corner; two that have not cannot. A
 * knot that still waits, or rests, may break the rule.
 */
static void mark_taut(HwLasso *lasso)
{
    for (int i = 0; i < lasso->knots.count; i++) {
        HwKnot *knot = &lasso->knots.at[i];

        if (knot->waiting || knot->tiny_mends > HW_MOST_TINY_MENDS)
            knot->marks &= ~(unsigned)HW_MARK_TAUT;
        else if (knot->marks & HW_MARK_NODED)
            knot->marks |= HW_MARK_TAUT;
    }
}

bool hw_mend_outline(HwRouter *router, const HwOutline *outline, HwSketch *sketch)
{
    HwLasso lasso = hw_lasso_of(router->ctx, &router->graph->noded, outline, NULL);

    hw_tighten(&lasso, router);
    hw_close_notches(&lasso, router);
    mark_taut(&lasso);
    *sketch = hw_lasso_finish(&lasso);
    return lasso.changed;
}

HwSketch hw_sketch_outline(const HwContext *ctx, const HwNodedRoad *noded, const HwOutline *outline,
                           const bool *filled)
{
    HwLasso lasso = hw_lasso_of(ctx, noded, outline, filled);

    return hw_lasso_finish(&lasso);
}
