/* The rank of a matrix of forms at a general point of a variety over ZZ/p, found without minors.
 * The matrix is a list of generators, row by row, with a column for each variable; a row has forms
 * of one degree. The variety is given by the reduced basis of a graded prime. */
#ifndef SEGRECALC_TOOLBOX_RANK_H
#define SEGRECALC_TOOLBOX_RANK_H

#include "../modular.h"

/* Initialises `out` with a row of partial derivatives for each generator. */
void rank_jacobian(ideal *out, const ideal *a);
int rank_codimension(const ideal *basis);

bool rank_reaches(bool *reaches, int rank, const ideal *matrix, const ideal *prime,
                  const modular_job *job);
/* Keeps so many independent rows, early ones if it can. The matrix has that rank. */
bool rank_keep_independent(ideal *matrix, int rank, const ideal *prime, const modular_job *job);

#endif
