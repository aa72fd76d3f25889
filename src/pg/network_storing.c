#include "postgres.h"

#include "executor/executor.h"
#include "tcop/pquery.h"
#include "utils/lsyscache.h"
#include "utils/rel.h"
#include "utils/typcache.h"

#include "pg/network_storing.h"

/* Stands for any count above one. */
#define SEVERAL 2

static int count_in_row(TupleDesc row, Oid network);

/* How many networks a value of the type can hold. */
static int count_in_value(Oid type, Oid network)
{
    type = getBaseType(type);
    if (type_is_array(type))
        return count_in_value(get_element_type(type), network) > 0 ? SEVERAL : 0;
    if (OidIsValid(get_typ_typrelid(type)))
        return count_in_row(lookup_rowtype_tupdesc_copy(type, -1), network);
    return type == network;
}

static int count_in_row(TupleDesc row, Oid network)
{
    int count = 0;

    for (int i = 0; i < row->natts; i++)
        if (!TupleDescAttr(row, i)->attisdropped)
            count += count_in_value(TupleDescAttr(row, i)->atttypid, network);
    return Min(count, SEVERAL);
}

/*
 * Whether the query's rows become a new table. To the executor such a query is like any other, so
 * this is known only of the client's own statement, and not of one in a function.
 */
static bool fills_new_table(const EState *query)
{
    if (ActivePortal == NULL || ActivePortal->sourceText != query->es_sourceText ||
        ActivePortal->stmts == NIL)
        return false;

    const Node *command = linitial_node(PlannedStmt, ActivePortal->stmts)->utilityStmt;

    return command != NULL && (IsA(command, CreateTableAsStmt) || IsA(command, RefreshMatViewStmt));
}

bool hw_result_is_stored_alone(FunctionCallInfo fcinfo)
{
    const PlanState *node = (const PlanState *)fcinfo->context;
    const EState *query = node->state;
    Oid network = get_func_rettype(fcinfo->flinfo->fn_oid);
    int most = 0;
    ListCell *cell;

    if (!IsA(node, AggState) || ((const AggState *)node)->aggstrategy != AGG_PLAIN)
        return false;
    if (fills_new_table(query))
        most =
            count_in_row(ExecCleanTypeFromTL(query->es_plannedstmt->planTree->targetlist), network);
    foreach (cell, query->es_opened_result_relations) {
        const ResultRelInfo *table = lfirst(cell);
        int count = count_in_row(RelationGetDescr(table->ri_RelationDesc), network);

        most = Max(most, count);
    }
    return most == 1;
}
