/*
 * The one way in which SQL functions read their arguments and write their results.
 *
 * A call site keeps an HwCall for a whole query or, in PL/pgSQL, for many commands. Work goes in
 * its scratch memory, which is emptied when a call ends and, in case one was left by an error, when
 * the next begins.
 */
#ifndef HW_PG_CALL_H
#define HW_PG_CALL_H

#include "pg/highways.h"

typedef struct {
    HwContext ctx; /* over the scratch memory */
    HwGeometryIo io;
    HwHighways highways;
    HwArguments arguments;
    HwSridReader srids;
    bool takes_network; /* in place of a highway, its speed and options */
    bool has_warned;
    void *kept; /* whatever else the function keeps from call to call; NULL at first */

    /* Of the call in progress: its SRID, and the argument that gave it, NULL until one has. */
    int32 srid;
    const char *srid_source;
    /* Of its highway, once that is prepared. A time of the engine's, over this, is the user's. */
    double walk_speed;
} HwCall;

/* The first type in the function's signature, `internal` aside, must be geometry. */
HwCall *hw_call_begin(FunctionCallInfo fcinfo);

/* For a function with no geometry in its signature. */
HwCall *hw_call_begin_with(FunctionCallInfo fcinfo, Oid geometry_type);

/* Empties the scratch memory, and passes the result on. */
Datum hw_call_end(HwCall *call, Datum result);

/*
 * The terms that start at this argument: a network if the function takes one, and then any
 * arguments may follow; else a highway, with its speed and options as the last arguments.
 */
HwTerms hw_call_terms(HwCall *call, FunctionCallInfo fcinfo, int first);

/* The same from `count` values, which begin with the argument at `position` as written in SQL. */
HwTerms hw_call_read_terms(HwCall *call, const NullableDatum *args, int count, int position);

/* As hw_terms_keep, but a large network is never copied. */
HwTerms hw_call_keep(HwCall *call, HwTerms terms, MemoryContext memory);

/* Takes note of an argument's SRID, which must be that of all the others. */
void hw_call_srid(HwCall *call, const char *name, int32 srid);

/* Reads a geometry argument. Each top-level member is one owner. */
HwShape hw_call_shape(HwCall *call, Datum value, const char *name);

/* Adds an argument that is one point, unless it is empty. A collection of one point will do. */
void hw_call_point(HwCall *call, Datum value, const char *name, HwShape *points);

/* Reads an argument whose top-level members are each such a point, or empty. */
HwShape hw_call_points(HwCall *call, Datum value, const char *name);

typedef struct {
    HwMappedHighway *map; /* NULL if an end is empty */
    HwPoint a, b;
} HwTrip;

/* Reads the points a and b, and the terms that follow them. */
HwTrip hw_call_trip(HwCall *call, FunctionCallInfo fcinfo);

/* The highway of those terms, prepared, for work on part of an input. */
const HwCachedHighway *hw_call_highway(HwCall *call, const HwTerms *terms);

/* The same for a whole input, with the checks that need all of it. */
HwMappedHighway *hw_call_map(HwCall *call, const HwTerms *terms, const HwShape *input);

/* The same for two shapes together. The checks need only their boxes. */
HwMappedHighway *hw_call_map_for(HwCall *call, const HwTerms *terms, HwBox one, HwBox other);

/* What the coordinates of a call with no highway mean. */
HwGlobe hw_call_globe(HwCall *call, const HwShape *input);

/* A geometry in the caller's memory and the call's SRID. `empty` is its type if it has no parts. */
Datum hw_call_geometry(HwCall *call, const HwShape *shape, HwWkbType empty);

/* The hull of a whole input, as such a geometry. */
Datum hw_call_hull(HwCall *call, const HwTerms *terms, const HwShape *input);

#endif
