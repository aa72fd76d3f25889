#include "postgres.h"

#include "nodes/nodeFuncs.h"
#include "optimizer/clauses.h"
#include "optimizer/optimizer.h"

#include "pg/argument.h"

/* NIL if they are unknown, as for an aggregate over a window. */
static List *find_expressions(FunctionCallInfo fcinfo)
{
    Aggref *aggregate = AggGetAggref(fcinfo);
    Node *call = fcinfo->flinfo->fn_expr;

    if (aggregate != NULL)
        return aggregate->args;
    if (call == NULL || AggCheckCallContext(fcinfo, NULL) != 0)
        return NIL;
    if (IsA(call, WindowFunc))
        return ((WindowFunc *)call)->args;
    return IsA(call, FuncExpr) ? ((FuncExpr *)call)->args : NIL;
}

static HwArgument describe(Node *expression)
{
    if (IsA(expression, TargetEntry))
        expression = (Node *)((TargetEntry *)expression)->expr;
    if (IsA(expression, Const)) {
        const Const *constant = (const Const *)expression;

        return (HwArgument){.constant = constant->constbyval ? 0 : constant->constvalue};
    }
    return (HwArgument){.varies = contain_var_clause(expression) || contain_subplans(expression) ||
                                  contain_volatile_functions(expression)};
}

/* A column of an outer query, or the result of a subquery, arrives as a PARAM_EXEC. */
static bool reads_rows(Node *node, void *unused)
{
    if (node == NULL)
        return false;
    if (IsA(node, Param))
        return ((const Param *)node)->paramkind == PARAM_EXEC;
    return IsA(node, Var) || IsA(node, SubPlan) || expression_tree_walker(node, reads_rows, unused);
}

HwArguments hw_arguments_of(FunctionCallInfo fcinfo)
{
    List *expressions = find_expressions(fcinfo);
    bool aggregate_or_window = fcinfo->context != NULL;
    HwArguments arguments = {.terms_vary = expressions == NIL,
                             .from_query =
                                 aggregate_or_window || reads_rows((Node *)expressions, NULL)};

    for (int i = 0; i < HW_MAX_ARGS; i++) {
        bool known = i < list_length(expressions);

        arguments.at[i] = known ? describe(list_nth(expressions, i)) : (HwArgument){.varies = true};
        if (known && i > 0 && arguments.at[i].varies)
            arguments.terms_vary = true;
    }
    return arguments;
}
