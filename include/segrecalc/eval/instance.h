/* An operand as the engines take it: in a plain ring, with numbers for its parameters. */
#ifndef SEGRECALC_EVAL_INSTANCE_H
#define SEGRECALC_EVAL_INSTANCE_H

#include "segrecalc/count/scheme.h"
#include "segrecalc/read/object.h"

/* One random choice of all parameters. A value depends on its parameter's name, so that operands
 * agree. Over QQ and CC it is a fraction near 1 in size, which suits the numeric engine too. */
typedef struct {
    uint64_t seed;
    double degree; /* the logarithm to base 2 of that of the special values */
    long bits;     /* over QQ and CC, each has at least 2^bits possible values */
    double chance; /* that the choice is special */
} parameter_draw;

/* For a question on these operands, of which all but the first may be NULL. Over QQ and CC the
 * chance is at most the risk; over ZZ/p it is what the field allows, and may be above 1. The caller
 * sets the seed. */
parameter_draw parameter_draw_plan(const object *const *operands, size_t count, double risk);
/* Fails, saying that the field is too small, if the chance is above `tolerated`. */
bool parameter_draw_check(const parameter_draw *draw, double tolerated, const ring *r, fault *why);
/* A parameter_value, whose data is a draw. Any text will do for a name. */
void parameter_draw_value(poly *value, const char *name, const long *degrees, const ring *base,
                          const void *data);

/* Principal ideals, one for each factor that is not a unit. */
typedef struct {
    ideal *items;
    size_t count;
    bool deferred; /* the product was too large to expand at once */
} factor_ideals;

/* Must not be moved: its scheme points into it, and into the object. */
typedef struct {
    scheme scheme;
    factor_ideals factors; /* none unless it was written as a product */
    object own;
    construction made;
} instance;

/* A deferred product is left with no generators unless `expand` is set. The memo is used only if
 * there are no parameters. Clear it even after a failure. */
bool instance_init(instance *out, const object *value, memo *facts, bool expand,
                   const parameter_draw *draw, fault *why);
void instance_clear(instance *x);

#endif
