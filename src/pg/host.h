/* The engines' context, over PostgreSQL's memory, cancel check and errors. */
#ifndef HW_PG_HOST_H
#define HW_PG_HOST_H

#include "geom/context.h"

/* From this size on, memory is asked for in large pages. */
#define HW_LARGE_BYTES ((Size)4 * 1024 * 1024)

/* Allocates from `memory`, with no cap of 1 GB. Its blocks may be given to pfree. */
HwContext hw_host(MemoryContext memory);

/* A memory context for small allocations that add up to HW_LARGE_BYTES or more. */
MemoryContext hw_large_memory(MemoryContext parent, Size expected);

#endif
