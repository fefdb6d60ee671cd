/* The Euler characteristic of a cell, by rules that take it apart. It is additive, and multiplies
 * in a fibration; an affine line has 1 and a punctured one has 0. */
#ifndef SEGRECALC_CSM_OPEN_SPLITTING_H
#define SEGRECALC_CSM_OPEN_SPLITTING_H

#include "cell.h"
#include "segrecalc/base/memo.h"
#include "segrecalc/base/options.h"
#include "segrecalc/count/routes.h"

/* One computation, through all its cells. It can be stopped and started again. */
typedef struct {
    options how;
    double steps;
    memo *cells, *arrangements;
    memo *facts; /* of the user's ideal, for points found numerically */
    /* Go on splitting where one count would do. The pieces are more, but smaller. */
    bool thorough;
    fault *why;
} splitting;

void splitting_init(splitting *work, memo *facts, const options *how, fault *why);
void splitting_clear(splitting *work);
/* The options of the next random step. However many there are, their risks add up to the whole. */
options splitting_step(splitting *work);

bool cell_euler(fmpz_t euler, const cell *c, splitting *work);
/* Adds sign * chi to `total` if the cell was `built`, and clears it in any case. */
bool cell_add_euler(fmpz_t total, int sign, cell *c, bool built, splitting *work);

/* A rule gets a cell in which every variable occurs, and a total that is zero. */
typedef struct {
    const cell *cell;
    ring *ring;
    const long *degrees; /* as from cell_degrees */
    splitting *work;
} cell_view;

typedef route_outcome (*cell_rule)(fmpz_t euler, const cell_view *at);

static inline long view_degree(const cell_view *at, size_t index, int variable)
{
    return at->degrees[index * (size_t)at->ring->variables + (size_t)variable];
}

static inline route_outcome solved_if(bool ok)
{
    return ok ? ROUTE_SOLVED : ROUTE_FAILED;
}

/* ---- linear_variables.c ---- */

/* Solves an equation a x + b where a vanishes nowhere; the first takes only those of degree 1. */
route_outcome rule_linear_equation(fmpz_t euler, const cell_view *at);
route_outcome rule_unit_coefficient(fmpz_t euler, const cell_view *at);
/* Solves it where a is not zero, and adds the cell a = b = 0. */
route_outcome rule_any_coefficient(fmpz_t euler, const cell_view *at);
/* Projects along a variable that is in no equation, and linear in the factors. The first does so
 * only if one cell results. */
route_outcome rule_short_fibres(fmpz_t euler, const cell_view *at);
route_outcome rule_any_fibres(fmpz_t euler, const cell_view *at);

/* Replaces the cell by an isomorphic one with fewer equations, as long as one can be solved. */
bool cell_solve_equations(cell *c, fault *why);

/* ---- very_affine.c ---- */

/* Splits along a variable that the factors do not hold within a torus. */
route_outcome rule_unbounded_variable(fmpz_t euler, const cell_view *at);
/* One count of critical points, for a cell with no such variable that is shown to be smooth. */
route_outcome rule_critical_points(fmpz_t euler, const cell_view *at);

/* A bound on the count for a cell, from its degrees. */
double cell_bezout(const cell *c);
/* Whether the characteristic is zero, or too large for anything on the cell to be wild. */
bool cell_is_tame(const cell *c);

#endif
