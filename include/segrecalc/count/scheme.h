/* The subscheme Z that an ideal cuts out, and its basic invariants. Every public function that
 * takes a scheme checks homogeneity itself, and takes outputs already initialised. */
#ifndef SEGRECALC_COUNT_SCHEME_H
#define SEGRECALC_COUNT_SCHEME_H

#include "segrecalc/base/memo.h"
#include "segrecalc/base/options.h"
#include "segrecalc/chow/chow.h"
#include "segrecalc/ring/construction.h"

/* Borrows its parts. */
typedef struct {
    const ideal *ideal;
    memo *facts;                      /* may be NULL */
    const construction *construction; /* may be NULL */
} scheme;

/* Whether these options send this scheme to the numeric engine. */
bool scheme_is_numeric(const scheme *z, const options *how);

/* Whether the dimension and the Segre class are sure to take only milliseconds. */
bool scheme_is_small(const scheme *z, const options *how);

/* -1 if Z is empty. */
bool scheme_dimension(int *dimension, const scheme *z, const options *how, fault *why);
/* 0 if Z is empty. In a product, the degree in its Segre embedding. */
bool scheme_degree(fmpz_t degree, const scheme *z, const options *how, fault *why);

#endif
