/* Deciding a list of integers from trials that are random and may be unlucky.
 *
 * A trial that errs with a chance below e casts a vote of weight log((1 - e) / e). An answer is
 * accepted once its votes outweigh all the others by log(1 / risk). The exponential of the wrong
 * votes less the right ones is a supermartingale, so by Ville's inequality a wrong answer is ever
 * accepted with a chance below the risk. */
#ifndef SEGRECALC_COUNT_TRIALS_H
#define SEGRECALC_COUNT_TRIALS_H

#include "segrecalc/base/options.h"
#include "segrecalc/ring/ideal.h"

typedef struct {
    field k; /* over QQ a random prime field, over ZZ/p an extension */
    rng random;
} trial;

typedef enum {
    TRIAL_FAILED,  /* with a fault */
    TRIAL_UNLUCKY, /* visibly so: it has no vote */
    TRIAL_LIKELY,
    TRIAL_PROVED,  /* right for the ideal modulo this trial's prime */
    TRIAL_CERTAIN, /* right for the ideal itself, whatever the prime */
} trial_outcome;

typedef struct {
    const ideal *ideal;
    uint64_t label; /* tells this question's random draws from those of other questions */
    size_t length;  /* of the answer */
    /* The unlucky draws lie on a hypersurface of at most this degree. */
    double unlucky_degree;
    /* If positive, most trials prove their answer in a field of about this size. */
    double proving_size;
    /* If positive, so many unlucky trials in a row end the question with no answer. */
    int patience;
    /* Several trials may run at once. The answer starts as zeros. */
    trial_outcome (*run)(fmpz *answer, trial *draw, const void *data, fault *why);
    const void *data;
} question;

/* The `unlucky_degree` for questions on the shape of Z itself, such as its dimension. */
double trials_structure_degree(const ideal *a);

/* Over QQ the n-th trial of every question on one ideal has the same prime. If patience runs out,
 * the result is false with a fault of kind FAULT_NONE. The answer is set only on success. */
bool trials_decide(fmpz *answer, const question *asked, const options *how, fault *why);

#endif
