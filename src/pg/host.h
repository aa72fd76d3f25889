/* The engines' context, over PostgreSQL's memory, cancel check and errors. */
#ifndef HW_PG_HOST_H
#define HW_PG_HOST_H

#include "geom/context.h"

/* Allocates from `memory`, with no cap of 1 GB. Its blocks may be given to pfree. */
HwContext hw_host(MemoryContext memory);

#endif
