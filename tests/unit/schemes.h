/* Helpers for tests of classes: asking for them, and disguising an ideal. */
#ifndef SEGRECALC_TESTS_SCHEMES_H
#define SEGRECALC_TESTS_SCHEMES_H

#include "segrecalc/count/scheme.h"
#include "written.h"

/* x0, x1, ... in one block. */
ring *projective_space(uint64_t characteristic, int dimension);

/* The Segre class as text. Release it with memory_free. */
char *segre_text(const ideal *a, route_choice route, uint64_t seed);
void assert_segre(const ideal *a, route_choice route, uint64_t seed, const char *expected);

/* Applies a random linear automorphism to each block of variables. */
void change_coordinates(ideal *a, rng *random);
/* Adds to each generator a random multiple of each other one of no larger degree, in P^k. */
void change_generators(ideal *a, rng *random);

#endif
