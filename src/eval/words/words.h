/* What the files of this folder share. Each file is a chapter of the vocabulary: the queries and
 * functions of one subject, each with its entry after its implementation. */
#ifndef SEGRECALC_EVAL_WORDS_H
#define SEGRECALC_EVAL_WORDS_H

#include "segrecalc/eval/evaluator.h"
#include "segrecalc/eval/query.h"
#include "segrecalc/read/calculate.h"

#include <stdint.h>

#define ANY_NUMBER SIZE_MAX

typedef struct {
    headword word;
    /* Initialises `out` only if it succeeds. The arguments are the children of the call. */
    bool (*call)(evaluator *e, object *out, const node *call);
    size_t least, most;   /* arguments */
    bool heavy;           /* it always runs in a worker */
    bool standard_graded; /* it takes nothing from a toric or weighted ring */
} function_entry;

/* Fails, naming the function, in a toric or weighted ring. */
bool check_standard_grading(evaluator *e, ring *r, const char *name, const node *n);

/* Ends a call to the toolbox, which has initialised the contents whether or not it succeeded. */
bool conclude(evaluator *e, object *out, bool ok, const node *call);
/* The same, for an ideal that brings its own ring. */
bool conclude_with_ring(evaluator *e, object *out, bool ok, const node *call);

/* A function whose arguments are all ideals of one ring. */
typedef bool (*ideal_operation)(ideal *out, const ideal *list, size_t count, const options *how,
                                fault *why);
bool call_on_ideals(evaluator *e, object *out, const node *call, ideal_operation operation);
/* The same, for an operation that commutes with localisation, and so may treat parameters as
 * further variables. */
bool call_on_families(evaluator *e, object *out, const node *call, ideal_operation operation);
/* The same, for one that may not, but that is right for the ideal with the field's generator as a
 * further variable and its minimal polynomial as a further equation. So are those on families. */
bool call_over_field(evaluator *e, object *out, const node *call, ideal_operation operation);
/* In a torus, replaces an ideal by its contraction; see ideal_contract. If its ring has the
 * generator of a field, the minimal polynomial joins it. Clears it if that fails. */
bool contract(evaluator *e, object *value, const node *n);

/* For the examples. */
#define PLANE "> ring x, y, z\n"
#define EMBEDDED_POINT PLANE "> ideal D = x^2*y, x*y^2\n"
#define NODAL_CUBIC PLANE "> ideal N = y^2*z - x^3 - x^2*z\n"
#define TWISTED_CUBIC "> ideal C = rational_normal_curve(3)\n"
#define OWN_RING                                                                                   \
    "It comes in a ring of its own, with variables x0, x1, ... over the current field; `use` "     \
    "makes that ring current."

#endif
