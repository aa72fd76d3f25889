#include "postgres.h"

#include "access/detoast.h"
#include "catalog/dependency.h"
#include "catalog/pg_proc.h"
#include "miscadmin.h"
#include "nodes/execnodes.h"
#include "nodes/nodeFuncs.h"
#include "utils/lsyscache.h"

#include "pg/cache.h"
#include "pg/network_passing.h"

/*
 * A network is followed from the node that makes it, up the plan, for as long as rows have a column
 * of its type. It escapes at any node or expression that is not known to be harmless.
 */
typedef struct {
    const PlannedStmt *statement;
    const Plan *source;
    Oid type, extension;
    Bitmapset *parameters; /* by which a nested loop hands it to its inner side */
    Bitmapset *ctes;       /* the subplans that are read as a WITH query */
    bool is_found, escapes;
} Trail;

static bool is_network(const Trail *trail, const Node *node)
{
    if (IsA(node, Param))
        return ((const Param *)node)->paramkind == PARAM_EXEC &&
               bms_is_member(((const Param *)node)->paramid, trail->parameters);
    return (IsA(node, Var) || IsA(node, Aggref)) && exprType(node) == trail->type;
}

static bool is_our_call(const Trail *trail, const Node *node)
{
    Oid function = IsA(node, FuncExpr)     ? ((const FuncExpr *)node)->funcid
                   : IsA(node, WindowFunc) ? ((const WindowFunc *)node)->winfnoid
                   : IsA(node, Aggref)     ? ((const Aggref *)node)->aggfnoid
                                           : InvalidOid;

    return OidIsValid(function) &&
           getExtensionOfObject(ProcedureRelationId, function) == trail->extension;
}

static bool leaks(Node *node, void *trail);

/* As leaks, for a column or an argument of ours, which may itself be the network. */
static bool leaks_within(Node *node, void *trail)
{
    if (node != NULL && IsA(node, TargetEntry))
        node = (Node *)((TargetEntry *)node)->expr;
    if (node != NULL && is_network(trail, node))
        return expression_tree_walker(node, leaks, trail);
    return leaks(node, trail);
}

/* Whether a network, or a whole row, is used as anything but an argument of ours. */
static bool leaks(Node *node, void *trail)
{
    if (node == NULL)
        return false;
    if (is_network(trail, node) || (IsA(node, Var) && ((Var *)node)->varattno == InvalidAttrNumber))
        return true;
    if (is_our_call(trail, node))
        return expression_tree_walker(node, leaks_within, trail);
    return expression_tree_walker(node, leaks, trail);
}

static bool join_leaks(Trail *trail, const Plan *plan, List *keys)
{
    return leaks((Node *)((const Join *)plan)->joinqual, trail) || leaks((Node *)keys, trail);
}

/* In what the node evaluates besides its columns and its filter. */
static bool kind_leaks(Trail *trail, const Plan *plan)
{
    switch (nodeTag(plan)) {
    case T_NestLoop:
        return join_leaks(trail, plan, NIL);
    case T_HashJoin:
        return join_leaks(trail, plan, ((const HashJoin *)plan)->hashclauses);
    case T_MergeJoin:
        return join_leaks(trail, plan, ((const MergeJoin *)plan)->mergeclauses);
    case T_FunctionScan:
        return leaks((Node *)((const FunctionScan *)plan)->functions, trail);
    case T_Memoize:
        return expression_tree_walker((Node *)((const Memoize *)plan)->param_exprs, leaks_within,
                                      trail);
    case T_Agg: /* a partial state goes to another process */
        return DO_AGGSPLIT_SKIPFINAL(((const Agg *)plan)->aggsplit);
    case T_Limit:
    case T_Result:
    case T_WindowAgg: /* their other expressions can see a parameter, but no column */
        return bms_overlap(plan->extParam, trail->parameters);
    case T_CteScan:
    case T_Hash:
    case T_IncrementalSort:
    case T_Material:
    case T_ProjectSet:
    case T_Sort:
    case T_SubqueryScan:
    case T_Unique:
        return false;
    default:
        return true;
    }
}

static void follow_parameters(Trail *trail, const NestLoop *loop)
{
    ListCell *cell;

    foreach (cell, loop->nestParams) {
        const NestLoopParam *parameter = lfirst(cell);

        if (is_network(trail, (Node *)parameter->paramval))
            trail->parameters = bms_add_member(trail->parameters, parameter->paramno);
        else
            trail->escapes |= leaks((Node *)parameter->paramval, trail);
    }
}

/* Where the node's rows come from, besides its outer plan. */
static List *other_inputs(Trail *trail, const Plan *plan)
{
    if (IsA(plan, CteScan)) {
        int subplan = ((const CteScan *)plan)->ctePlanId - 1;

        trail->ctes = bms_add_member(trail->ctes, subplan);
        return list_make1(list_nth(trail->statement->subplans, subplan));
    }
    if (IsA(plan, SubqueryScan))
        return list_make1(((const SubqueryScan *)plan)->subplan);
    if (IsA(plan, Append))
        return ((const Append *)plan)->appendplans;
    if (IsA(plan, MergeAppend))
        return ((const MergeAppend *)plan)->mergeplans;
    if (IsA(plan, CustomScan))
        return list_concat(list_make1(innerPlan(plan)), ((const CustomScan *)plan)->custom_plans);
    return list_make1(innerPlan(plan));
}

/* Whether the node's rows may hold the network. */
static bool carries(Trail *trail, const Plan *plan)
{
    if (plan == NULL)
        return false;
    check_stack_depth();
    CHECK_FOR_INTERRUPTS();

    bool has_it = carries(trail, outerPlan(plan)) || plan == trail->source ||
                  bms_overlap(plan->extParam, trail->parameters);
    ListCell *cell;

    trail->is_found |= plan == trail->source;
    if (has_it && IsA(plan, NestLoop))
        follow_parameters(trail, (const NestLoop *)plan);
    foreach (cell, other_inputs(trail, plan))
        has_it |= carries(trail, lfirst(cell));
    if (!has_it)
        return false;
    trail->escapes = trail->escapes || kind_leaks(trail, plan) ||
                     leaks((Node *)plan->qual, trail) ||
                     expression_tree_walker((Node *)plan->targetlist, leaks_within, trail);
    foreach (cell, plan->targetlist)
        if (exprType((Node *)lfirst_node(TargetEntry, cell)->expr) == trail->type)
            return true;
    return false;
}

bool hw_result_stays_with_us(FunctionCallInfo fcinfo)
{
    const PlanState *node = (const PlanState *)fcinfo->context;
    const PlannedStmt *statement = node->state->es_plannedstmt;
    Oid function = fcinfo->flinfo->fn_oid;
    Trail trail = {.statement = statement,
                   .source = node->plan,
                   .type = get_func_rettype(function),
                   .extension = getExtensionOfObject(ProcedureRelationId, function)};

    if (!IsA(node, AggState) || !OidIsValid(trail.extension) ||
        carries(&trail, statement->planTree))
        return false;
    /* A subplan is listed before those that use it. */
    for (int i = list_length(statement->subplans) - 1; i >= 0; i--)
        if (!bms_is_member(i, trail.ctes) && carries(&trail, list_nth(statement->subplans, i)))
            return false;
    return trail.is_found && !trail.escapes;
}

/* With no geometry type, this is not the key of the prepared network, which is far larger. */
static HwCacheKey key_of(Datum value)
{
    return (HwCacheKey){InvalidOid, {.kind = HW_NETWORK, .highway = hw_network_header(value)}};
}

static void *copy_portable(HwCacheKey key, MemoryContext memory, HwKeeper keeper, void *portable)
{
    (void)key;
    (void)keeper;
    return memcpy(MemoryContextAlloc(memory, VARSIZE(portable)), portable, VARSIZE(portable));
}

Datum hw_network_stand_in(FunctionCallInfo fcinfo, Datum portable)
{
    HwCacheKey key = key_of(portable);
    HwCacheEntry *entry = hw_cache_find(key);

    if (entry != NULL)
        hw_cache_hold(entry);
    else
        entry = hw_cache_add(key, copy_portable, DatumGetPointer(portable), CurrentMemoryContext);
    hw_cache_pin(entry, ((const PlanState *)fcinfo->context)->state->es_query_cxt);
    hw_cache_release(entry);
    return key.terms.highway;
}

Datum hw_network_behind(Datum value)
{
    if (toast_raw_datum_size(value) != VARHDRSZ + HW_HEADER_BYTES)
        return value;

    const HwCacheEntry *entry = hw_cache_find(key_of(value));

    if (entry == NULL)
        elog(ERROR, "network was used outside the query that made it");
    return PointerGetDatum(hw_cache_prepared(entry));
}
