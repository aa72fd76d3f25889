/* The terms of a call: its highway, speed and options, or its network, checked as they are read. */
#ifndef HW_PG_TERMS_H
#define HW_PG_TERMS_H

#include "engine/engine.h"
#include "pg/argument.h"
#include "pg/network_value.h"

/* The order in which they follow the input. A function may leave off any after the speed. */
enum {
    HW_ARG_HIGHWAY,
    HW_ARG_SPEED,
    HW_ARG_METRIC,
    HW_ARG_EXTEND,
    HW_ARG_TOLERANCE,
    HW_TERM_ARGS
};

/* What the `highway` of some terms is. */
typedef enum {
    HW_HIGHWAY,
    HW_NETWORK,          /* an hw_network, which takes no options */
    HW_LINES_FOR_NETWORK /* a geometry to make one of, with options.speed and walk_speed */
} HwTermsKind;

typedef struct {
    HwTermsKind kind;
    Datum highway;            /* as it came, perhaps toasted */
    bool highway_is_constant; /* as hw_is_plan_constant: it needs no copy */
    HwOptions options;
    double tolerance;
    double walk_speed;
} HwTerms;

/* Whether the same highway would be prepared in the same way under both. */
static inline bool hw_same_settings(const HwTerms *a, const HwTerms *b)
{
    return a->kind == b->kind && a->options.speed == b->options.speed &&
           a->options.metric == b->options.metric && a->options.extend == b->options.extend &&
           a->walk_speed == b->walk_speed;
}

/* Whether the text is this word, which is in lower case, in any case. */
bool hw_spells(const text *value, const char *name);

double hw_read_speed(Datum value);
double hw_read_tolerance(Datum value);

/* `what` is what that many inputs form. */
int hw_read_min_size(Datum value, const char *what);

/* From the first `count` of the arguments above, none of them NULL. */
HwTerms hw_terms_read(const NullableDatum *args, int count, HwArgument highway);

HwTerms hw_terms_of_network(Datum network, HwArgument argument);

/* Terms that last as long as `memory`, which must not outlive the call site. */
HwTerms hw_terms_keep(HwTerms terms, MemoryContext memory);

/* Where several rows make one input. */
typedef enum {
    HW_IN_PARTITION,
    HW_IN_GROUP
} HwRowSet;

/* For an argument that differs between rows. The values may be NULL, if too long to show. */
_Noreturn void hw_fail_changed(HwRowSet rows, const char *name, const char *from, const char *to);

/* Raises an error if a later row has other terms than the first. */
void hw_terms_match(HwGeometryIo *io, const HwTerms *first, const HwTerms *later,
                    bool highway_varies, HwRowSet rows);

#endif
