/* Hubs with their costs, in columns, because most scans read only hubs and times. */
#ifndef HW_GRAPH_TABLE_H
#define HW_GRAPH_TABLE_H

#include "graph/cost.h"

/* Labels, one after another by rank. Each begins with its own rank, at no cost. */
typedef struct {
    int *first; /* of each rank, and one more */
    int *hub;   /* a rank */
    double *time, *ridden;
} HwLabelTable;

static inline HwCost hw_table_cost(const HwLabelTable *table, int row)
{
    return (HwCost){table->time[row], table->ridden[row]};
}

static inline void hw_table_set(HwLabelTable *table, int row, int hub, HwCost cost)
{
    table->hub[row] = hub;
    table->time[row] = cost.time;
    table->ridden[row] = cost.ridden;
}

/* Makes room for just this many rows, which must be above 0. */
static inline void hw_table_resize(const HwContext *ctx, HwLabelTable *table, size_t rows)
{
    table->hub = ctx->resize(ctx->host, table->hub, rows * sizeof(int));
    table->time = ctx->resize(ctx->host, table->time, rows * sizeof(double));
    table->ridden = ctx->resize(ctx->host, table->ridden, rows * sizeof(double));
}

static inline void hw_table_free(const HwContext *ctx, HwLabelTable *table)
{
    hw_free(ctx, table->first);
    hw_free(ctx, table->hub);
    hw_free(ctx, table->time);
    hw_free(ctx, table->ridden);
    *table = (HwLabelTable){0};
}

#endif
