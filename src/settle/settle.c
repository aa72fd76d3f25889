#include "settle/settle.h"

#include "settle/notch.h"
#include "settle/tighten.h"

bool hw_mend_outline(const HwContext *ctx, HwGraph *graph, const HwOutline *outline,
                     HwSketch *sketch)
{
    HwLasso lasso = hw_lasso_of(ctx, &graph->net, outline, NULL);

    hw_tighten(&lasso, graph);
    hw_close_notches(&lasso, graph);
    *sketch = hw_lasso_finish(&lasso);
    return lasso.changed;
}

HwSketch hw_sketch_outline(const HwContext *ctx, const HwNetwork *net, const HwOutline *outline,
                           const bool *filled)
{
    HwLasso lasso = hw_lasso_of(ctx, net, outline, filled);

    return hw_lasso_finish(&lasso);
}
