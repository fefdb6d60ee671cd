/* A list of polynomials over QQ, of which only the images modulo some primes are known. */
#ifndef SEGRECALC_TOOLBOX_RESIDUES_H
#define SEGRECALC_TOOLBOX_RESIDUES_H

#include "segrecalc/ring/ideal.h"

#include <flint/fmpz_mpoly.h>

typedef struct {
    ring *ring; /* over QQ; borrowed */
    size_t count;
    fmpz_mpoly_struct *polys;
    fmpz_t modulus;
} residues;

/* Images are ideals over ZZ/p with monic generators, for distinct primes. */
void residues_init(residues *known, ring *r, const ideal *image);
void residues_clear(residues *known);
/* Whether the image has the same leading monomials. Only then may it be added. */
bool residues_fit(const residues *known, const ideal *image);
void residues_add(residues *known, const ideal *image);
/* Appends the simplest list with these images, or part of it if the primes do not yet suffice. */
bool residues_reconstruct(ideal *out, const residues *known);

#endif
