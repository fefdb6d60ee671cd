/* Numbers that do not depend on the ring: literals, exponents, indices and sizes. */
#ifndef SEGRECALC_READ_CONSTANT_H
#define SEGRECALC_READ_CONSTANT_H

#include "segrecalc/read/syntax.h"

#include <flint/fmpq.h>

/* A bound on the bits of a literal's numerator and denominator together. */
double literal_bits(const char *spelling);
/* Check literal_bits first. */
void literal_value(fmpq_t out, const char *spelling);

/* Whether the tree has only whole literals, named integers, answers and functions of numbers,
 * without division. */
bool constant_is_whole(const node *n, const scope *names);
/* `what` is for messages, such as "an exponent". */
bool constant_integer(fmpz_t out, const node *n, const char *what, const scope *names,
                      problem *why);
/* The same, at most 2^62 in absolute value. */
bool constant_long(long *out, const node *n, const char *what, const scope *names, problem *why);
/* The same, and not negative. */
bool constant_count(long *out, const node *n, const char *what, const scope *names, problem *why);

#endif
