/* Rings and ideals for tests, written as text and read by FLINT's parser. */
#ifndef SEGRECALC_TESTS_WRITTEN_H
#define SEGRECALC_TESTS_WRITTEN_H

#include "segrecalc/ring/ideal.h"

#include <setjmp.h>
#include <stdarg.h>

#include <cmocka.h>

/* QQ, two tiny fields, a usual one and one of 61 bits. */
enum { SAMPLE_FIELDS = 5 };
extern const uint64_t sample_characteristics[SAMPLE_FIELDS];

/* Such as "x y | s t". Characteristic 0 is QQ. */
ring *written_ring(uint64_t characteristic, const char *variables);
/* Initialises `a` from generators with commas between them. */
void written_ideal(ideal *a, ring *r, const char *generators);

/* The generators print as this text, with ", " between them. Clears the ideal. */
void assert_generators(ideal *a, const char *expected);
/* Compares as ideals, and clears both. */
void assert_same_ideal(ideal *a, ideal *b);
/* Compares with a written ideal, and clears `a`. */
void assert_ideal_is(ideal *a, const char *generators);
/* The call failed in this way, with the word in its message. */
void assert_refused(bool done, const fault *why, fault_kind kind, const char *word);

/* Initialises `a` with sparse polynomials of degree 1 to 3, which often share factors. */
void sample_ideal(ideal *a, ring *r, size_t count, bool homogeneous, rng *random);

#endif
