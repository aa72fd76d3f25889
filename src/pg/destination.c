#include "postgres.h"

#include "nodes/execnodes.h"
#include "nodes/nodeFuncs.h"
#include "tcop/pquery.h"
#include "utils/lsyscache.h"

#include "pg/destination.h"

static bool gives(const Plan *plan, Oid type)
{
    ListCell *cell;

    foreach (cell, plan->targetlist)
        if (getBaseType(exprType((Node *)lfirst_node(TargetEntry, cell)->expr)) == type)
            return true;
    return false;
}

static bool writes(const Plan *plan, Oid type)
{
    return plan != NULL && IsA(plan, ModifyTable) && gives(outerPlan(plan), type);
}

bool hw_may_be_stored(FunctionCallInfo fcinfo)
{
    const PlannedStmt *statement = ((PlanState *)fcinfo->context)->state->es_plannedstmt;
    Oid type = get_func_rettype(fcinfo->flinfo->fn_oid);
    ListCell *cell;

    foreach (cell, statement->subplans)
        if (writes(lfirst(cell), type))
            return true;
    return gives(statement->planTree, type) || writes(statement->planTree, type);
}

bool hw_is_copying(void)
{
    return ActivePortal != NULL && ActivePortal->commandTag == CMDTAG_COPY;
}
