/* Work on ideals over ZZ/p, where factors, normal forms and linear algebra are all cheap. */
#ifndef SEGRECALC_COUNT_PRIME_RUN_H
#define SEGRECALC_COUNT_PRIME_RUN_H

#include "segrecalc/base/options.h"
#include "segrecalc/chow/chow.h"
#include "segrecalc/ring/ideal.h"

/* One computation over ZZ/p, made of any number of random steps. */
typedef struct {
    options how;
    bool from_rationals; /* p is a large prime that stands in for characteristic 0 */
    double steps;
    /* While the work is on one scheme that was not found smooth: its number of variables. */
    int tested_variables;
    const void *data; /* the caller's, for the method */
    fault *why;
} prime_run;

/* The options of the run's next step. However many there are, their risks add up to the run's. */
options prime_run_step(prime_run *run);

typedef bool (*prime_method)(chow_class *out, const ideal *a, prime_run *run);

/* Runs the method on the ideal itself over ZZ/p; over QQ, modulo random primes until two agree. */
bool prime_run_class(chow_class *out, const ideal *a, prime_method method, const void *data,
                     const options *how, fault *why);

#endif
