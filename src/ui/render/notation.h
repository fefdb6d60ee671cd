/* Mathematics in plain text. Every string lasts as long as the page. */
#ifndef SEGRECALC_UI_NOTATION_H
#define SEGRECALC_UI_NOTATION_H

#include "page.h"
#include "segrecalc/session/result.h"

const char *notation_integer(page *p, const fmpz_t value);
/* "2, -3" */
const char *notation_integers(page *p, const fmpz *values, size_t count);
const char *notation_class(page *p, const chow_class *a);
/* "1 path", "2 paths" */
const char *notation_count(page *p, long count, const char *noun);
/* C(n, k) as the first factor of a product: "10*", or "" if it is 1. */
const char *notation_binomial_times(page *p, int n, int k);
/* In brackets if it is a sum or negative. */
const char *notation_factor(page *p, const char *text);

/* The scheme of an ideal's name or expression: "D", or "V(x, y)" for "(x, y)". */
const char *notation_scheme(page *p, const char *subject);
/* "P^2 x P^1" */
const char *notation_space(page *p, const ring *r);
const char *notation_ring(page *p, const ring *r);
const char *notation_polynomial(page *p, const ideal *list, size_t index);

/* ---- The recursion ---- */

bool notation_in_product(const residual_table *table);
/* The d of a row, known or not. */
int notation_row_d(const residual_table *table, int row);
/* m: "3", or "2*H1 + H2" in a product. */
const char *notation_form_degree(page *p, const residual_table *table);
/* A class of codimension d: in P^k its degree, in a product the class itself. */
const char *notation_amount(page *p, const chow_class *a, int d);
/* "deg R_2" in P^k, "R_2" in a product. `d` is a number or a letter. */
const char *notation_residual(page *p, const residual_table *table, const char *d);
/* What the earlier row contributes to m^d in this one, as "10*m^2*s_0". */
const char *notation_contribution(page *p, const residual_table *table, int row, int earlier);
/* The recursion's formula with the row's numbers: "s_1 = 9 - 0 - 2*3*2 = -3". */
const char *notation_formula(page *p, const residual_table *table, int row);
/* The sum of the Segre classes in the first rows, of which there is at least one. */
const char *notation_segre_so_far(page *p, const residual_table *table, int rows);

#endif
