/* Upper bounds on the size of polynomials not yet computed, so that a request past a limit is
 * refused before its memory is taken. */
#ifndef SEGRECALC_RING_BULK_H
#define SEGRECALC_RING_BULK_H

#include "segrecalc/base/fault.h"
#include "segrecalc/ring/poly.h"

enum {
    LIMIT_VARIABLES = 1000,
    LIMIT_DEGREE = FLAT_MAX_DEGREE,
    LIMIT_NUMBER_BITS = 1 << 26,
    LIMIT_GENERATORS = 200000, /* that one operation makes */
    LIMIT_TERMS = 20000000,    /* in one expansion */
    LIMIT_EXPANSION_MEBIBYTES = 1024,
};

typedef struct {
    double terms;
    double least_degree, degree; /* of a term */
    double bits;                 /* of a coefficient */
    double variables;            /* that occur */
} bulk;

bulk bulk_of(const poly *f, const ring *r);
/* A bound for each of these. */
bulk bulk_of_any(const poly *list, size_t count, const ring *r);
/* Of a form with small coefficients and one degree for each block. */
bulk bulk_of_form(const long *degrees, const ring *r);
/* A bound for either of two polynomials. */
bulk bulk_max(bulk a, bulk b, const ring *r);
/* A bound for a sum of `count` polynomials, each within `a`. */
bulk bulk_sum(bulk a, double count);
bulk bulk_product(bulk a, bulk b, const ring *r);
bulk bulk_power(bulk a, double power);

/* Fails with FAULT_LIMIT if `count` polynomials of this size pass a limit. The message names the
 * limit, and starts with `what`, such as "this power". */
bool bulk_check(bulk each, double count, const char *what, const ring *r, fault *why);
/* The same for one amount, counted in a `unit` such as "variables". */
bool bulk_within(double amount, long limit, const char *what, const char *unit, fault *why);

/* The binomial coefficient, roughly; infinite if it is out of range. */
double bulk_binomial(double n, double k);

#endif
