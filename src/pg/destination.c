#include "postgres.h"

#include "catalog/dependency.h"
#include "catalog/pg_proc.h"
#include "miscadmin.h"
#include "nodes/execnodes.h"
#include "nodes/nodeFuncs.h"
#include "tcop/pquery.h"
#include "utils/lsyscache.h"

#include "pg/destination.h"

/*
 * A network is followed from the node that makes it, up the plan, for as long as rows have a column
 * of its type. It escapes at any node or expression that is not known to be harmless.
 */
typedef struct {
    Oid type, extension;
    const Plan *source;
    Bitmapset *carriers; /* the subplans whose rows may hold it */
    Bitmapset *ctes;     /* the subplans that are read as a WITH query */
    List *harmless;      /* expressions of the type, about to be visited */
    bool is_found, escapes;
} Trail;

static bool gives(const Plan *plan, Oid type)
{
    ListCell *cell;

    foreach (cell, plan->targetlist)
        if (getBaseType(exprType((Node *)lfirst_node(TargetEntry, cell)->expr)) == type)
            return true;
    return false;
}

static bool is_network(const Trail *trail, const Node *node)
{
    return (IsA(node, Var) || IsA(node, Aggref)) && exprType(node) == trail->type;
}

static void excuse(Trail *trail, Node *node)
{
    if (IsA(node, TargetEntry))
        node = (Node *)((TargetEntry *)node)->expr;
    if (is_network(trail, node))
        trail->harmless = lappend(trail->harmless, node);
}

static void excuse_arguments(Trail *trail, Oid function, const List *arguments)
{
    ListCell *cell;

    if (getExtensionOfObject(ProcedureRelationId, function) == trail->extension)
        foreach (cell, arguments)
            excuse(trail, lfirst(cell));
}

/* Whether a network is used as anything but an argument of one of our functions. */
static bool leaks(Node *node, void *state)
{
    Trail *trail = state;

    if (node == NULL)
        return false;
    if (IsA(node, Var) && ((Var *)node)->varattno == InvalidAttrNumber)
        return true; /* a whole row */
    if (is_network(trail, node) && !list_member_ptr(trail->harmless, node))
        return true;
    trail->harmless = list_delete_ptr(trail->harmless, node);
    if (IsA(node, FuncExpr))
        excuse_arguments(trail, ((FuncExpr *)node)->funcid, ((FuncExpr *)node)->args);
    else if (IsA(node, WindowFunc))
        excuse_arguments(trail, ((WindowFunc *)node)->winfnoid, ((WindowFunc *)node)->args);
    else if (IsA(node, Aggref))
        excuse_arguments(trail, ((Aggref *)node)->aggfnoid, ((Aggref *)node)->args);
    return expression_tree_walker(node, leaks, trail);
}

static bool join_leaks(Trail *trail, const Plan *plan, List *clauses)
{
    return leaks((Node *)((const Join *)plan)->joinqual, trail) || leaks((Node *)clauses, trail);
}

/* In what the node evaluates besides its columns and its filter. */
static bool kind_leaks(Trail *trail, const Plan *plan)
{
    List *parameters = NIL;
    ListCell *cell;

    switch (nodeTag(plan)) {
    case T_NestLoop:
        foreach (cell, ((const NestLoop *)plan)->nestParams)
            parameters = lappend(parameters, lfirst_node(NestLoopParam, cell)->paramval);
        return join_leaks(trail, plan, parameters);
    case T_HashJoin:
        /* These hold the keys of both sides. */
        return join_leaks(trail, plan, ((const HashJoin *)plan)->hashclauses);
    case T_MergeJoin:
        return join_leaks(trail, plan, ((const MergeJoin *)plan)->mergeclauses);
    case T_Agg:
        return DO_AGGSPLIT_SKIPFINAL(((const Agg *)plan)->aggsplit);
    case T_CteScan:
    case T_Hash:
    case T_IncrementalSort:
    case T_Limit:
    case T_Material:
    case T_ProjectSet:
    case T_Result:
    case T_Sort:
    case T_SubqueryScan:
    case T_Unique:
    case T_WindowAgg:
        return false;
    default:
        return true;
    }
}

static bool node_leaks(Trail *trail, const Plan *plan)
{
    ListCell *cell;

    foreach (cell, plan->targetlist) {
        excuse(trail, lfirst(cell));
        if (leaks(lfirst(cell), trail))
            return true;
    }
    return leaks((Node *)plan->qual, trail) || kind_leaks(trail, plan);
}

static List *children_of(const Plan *plan)
{
    List *children = list_make2(outerPlan(plan), innerPlan(plan));

    if (IsA(plan, SubqueryScan))
        return lappend(children, ((const SubqueryScan *)plan)->subplan);
    if (IsA(plan, Append))
        return list_concat(children, ((const Append *)plan)->appendplans);
    if (IsA(plan, MergeAppend))
        return list_concat(children, ((const MergeAppend *)plan)->mergeplans);
    if (IsA(plan, CustomScan))
        return list_concat(children, ((const CustomScan *)plan)->custom_plans);
    return children;
}

/* Whether the node's rows may hold the network. */
static bool carries(Trail *trail, const Plan *plan)
{
    if (plan == NULL)
        return false;

    List *children = children_of(plan);
    bool has_it = plan == trail->source;
    ListCell *cell;

    check_stack_depth();
    trail->is_found |= has_it;
    if (IsA(plan, CteScan)) {
        int subplan = ((const CteScan *)plan)->ctePlanId;

        trail->ctes = bms_add_member(trail->ctes, subplan);
        has_it = bms_is_member(subplan, trail->carriers);
    }
    foreach (cell, children)
        has_it |= carries(trail, lfirst(cell));
    if (has_it && !trail->escapes)
        trail->escapes = node_leaks(trail, plan);
    return has_it && gives(plan, trail->type);
}

static bool stays_with_us(Trail *trail, const PlannedStmt *statement)
{
    ListCell *cell;

    /* One WITH query can read another. */
    for (int known = -1; known < bms_num_members(trail->carriers);) {
        known = bms_num_members(trail->carriers);
        foreach (cell, statement->subplans)
            if (carries(trail, lfirst(cell)))
                trail->carriers = bms_add_member(trail->carriers, foreach_current_index(cell) + 1);
    }
    return !carries(trail, statement->planTree) && trail->is_found && !trail->escapes &&
           bms_is_subset(trail->carriers, trail->ctes);
}

static bool writes(const Plan *plan, Oid type)
{
    return plan != NULL && IsA(plan, ModifyTable) && gives(outerPlan(plan), type);
}

static bool may_store(const PlannedStmt *statement, Oid type)
{
    ListCell *cell;

    foreach (cell, statement->subplans)
        if (writes(lfirst(cell), type))
            return true;
    return gives(statement->planTree, type) || writes(statement->planTree, type);
}

HwDestination hw_destination_of(FunctionCallInfo fcinfo)
{
    const PlanState *node = (const PlanState *)fcinfo->context;
    const PlannedStmt *statement = node->state->es_plannedstmt;
    Oid function = fcinfo->flinfo->fn_oid;
    Trail trail = {.type = get_func_rettype(function),
                   .extension = getExtensionOfObject(ProcedureRelationId, function),
                   .source = node->plan};

    if (may_store(statement, trail.type))
        return HW_TO_STORAGE;
    if (IsA(node, AggState) && OidIsValid(trail.extension) && stays_with_us(&trail, statement))
        return HW_TO_OURSELVES;
    return HW_TO_ELSEWHERE;
}

MemoryContext hw_query_memory(FunctionCallInfo fcinfo)
{
    return ((const PlanState *)fcinfo->context)->state->es_query_cxt;
}

bool hw_is_copying(void)
{
    return ActivePortal != NULL && ActivePortal->commandTag == CMDTAG_COPY;
}
