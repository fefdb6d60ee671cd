/* Polynomials over the field of a ring. Outputs may be the same objects as inputs. */
#ifndef SEGRECALC_RING_POLY_H
#define SEGRECALC_RING_POLY_H

#include "segrecalc/f4/flat.h"
#include "segrecalc/ring/ring.h"

/* May be moved by assignment. Over CC decimals are held exactly, and irrational constants as close
 * fractions; the numeric engine rounds them. */
typedef union {
    struct {
        fmpq_mpoly_t real;      /* over QQ and CC */
        fmpq_mpoly_t imaginary; /* zero over QQ */
    };
    nmod_mpoly_t modular;
} poly;

void poly_init(poly *f, const ring *r);
void poly_clear(poly *f, const ring *r);
void poly_set(poly *out, const poly *f, const ring *r);
void poly_set_si(poly *out, long value, const ring *r);
/* False if the characteristic divides the denominator. */
bool poly_set_fmpq(poly *out, const fmpq_t value, const ring *r);
void poly_set_variable(poly *out, int variable, const ring *r);
/* Over CC only. */
void poly_set_imaginary_unit(poly *out, const ring *r);
void poly_swap(poly *f, poly *g);

/* Appends a term anywhere in the order. Call poly_sort_terms before any other use of f. */
void poly_push_term(poly *f, long coefficient, const ulong *exponents, const ring *r);
void poly_sort_terms(poly *f, const ring *r);
/* The exponents of a term, counted from the leading one; over CC the real part's come first. */
void poly_term_exponents(ulong *exponents, const poly *f, size_t term, const ring *r);

void poly_neg(poly *out, const poly *f, const ring *r);
void poly_add(poly *out, const poly *f, const poly *g, const ring *r);
void poly_sub(poly *out, const poly *f, const poly *g, const ring *r);
/* Adds in a balanced tree, so that many short terms cost little. Leaves each of them zero. */
void poly_sum(poly *out, poly *terms, size_t count, const ring *r);
void poly_mul(poly *out, const poly *f, const poly *g, const ring *r);
void poly_pow(poly *out, const poly *f, unsigned long power, const ring *r);
/* `divisor` is a constant other than zero. */
void poly_div_constant(poly *out, const poly *f, const poly *divisor, const ring *r);
void poly_derivative(poly *out, const poly *f, int variable, const ring *r);
/* The multiple that is monic over ZZ/p, and has coprime integers, the first positive, otherwise. */
void poly_normalise(poly *out, const poly *f, const ring *r);
/* Sends variable v to variable place[v] of a ring over the same field, or to 1 if that is -1. */
void poly_map(poly *out, const ring *target, const poly *f, const int *place, const ring *r);
/* Moves each term to the monomial that `move` writes into `to`, which starts as zeros. */
typedef void (*monomial_map)(ulong *to, const ulong *from, const void *data);
void poly_map_monomials(poly *out, const ring *target, const poly *f, monomial_map move,
                        const void *data, const ring *r);

bool poly_is_zero(const poly *f, const ring *r);
bool poly_is_constant(const poly *f, const ring *r);
bool poly_equal(const poly *f, const poly *g, const ring *r);
/* The number of terms; over CC, those of the real and the imaginary part together. */
size_t poly_length(const poly *f, const ring *r);
/* The total degree; -1 for zero. */
long poly_degree(const poly *f, const ring *r);
/* The degree in each variable; -1 for zero. */
void poly_degrees(long *degrees, const poly *f, const ring *r);
/* The largest degree in each block. True if all terms have these degrees. */
bool poly_multidegree(long *degrees, const poly *f, const ring *r);
/* The bits of the largest coefficient once denominators are cleared; 0 over ZZ/p. */
long poly_height(const poly *f, const ring *r);

/* Text that reads back as the same polynomial. Release it with memory_free. */
char *poly_text(const poly *f, const ring *r);
/* For people: the same, but over CC irrational constants are cut to about 20 digits. */
char *poly_text_rounded(const poly *f, const ring *r);

/* Appends f modulo p, with falling terms. Over QQ it is first scaled to coprime integers, so every
 * prime will do; over ZZ/p, p is the characteristic. The degree is at most FLAT_MAX_DEGREE. */
void poly_to_flat(flat_system *list, const poly *f, uint64_t p, const ring *r);

#endif
