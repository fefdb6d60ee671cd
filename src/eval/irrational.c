/* Irrational constants over CC, held as close fractions. */
#include "segrecalc/eval/evaluator.h"
#include "segrecalc/read/constant.h"

#include <flint/fmpq.h>
#include <math.h>

enum { PRECISION = 260, CANCELLED_BITS = 160 };

void poly_set_pi(poly *out, const ring *r)
{
    fmpq_t pi;
    fmpq_init(pi);
    literal_value(
        pi, "3.14159265358979323846264338327950288419716939937510582097494459230781640628620899");
    (void)poly_set_fmpq(out, pi, r);
    fmpq_clear(pi);
}

/* Of a number that is not negative: sqrt(a / b) = sqrt(a b) / b. Returns whether it is exact. */
static bool real_root(fmpq_t out, const fmpq_t square)
{
    fmpz_t root;
    fmpz_t rest;
    fmpz_init(root);
    fmpz_init(rest);
    fmpz_mul(root, fmpq_numref(square), fmpq_denref(square));
    fmpz_mul_2exp(root, root, 2 * PRECISION);
    fmpz_sqrtrem(fmpq_numref(out), rest, root);
    fmpz_mul_2exp(fmpq_denref(out), fmpq_denref(square), PRECISION);
    fmpq_canonicalise(out);
    const bool exact = fmpz_is_zero(rest);
    fmpz_clear(rest);
    fmpz_clear(root);
    return exact;
}

/* The principal root of a + bi has the parts t and |b| / 2t, with t^2 = (|a + bi| + |a|) / 2, in an
 * order that the sign of a decides. */
static void complex_root(fmpq_t a, fmpq_t b)
{
    const bool negative = fmpq_sgn(a) < 0;
    const bool below = fmpq_sgn(b) < 0;
    fmpq_t modulus;
    fmpq_init(modulus);
    fmpq_abs(a, a);
    fmpq_abs(b, b);
    fmpq_mul(modulus, a, a);
    fmpq_addmul(modulus, b, b);
    (void)real_root(modulus, modulus);
    fmpq_add(a, a, modulus);
    fmpq_div_2exp(a, a, 1);
    (void)real_root(a, a);
    if (!fmpq_is_zero(a)) {
        fmpq_div(b, b, a);
        fmpq_div_2exp(b, b, 1);
    }
    if (negative) {
        fmpq_swap(a, b);
    }
    if (below) {
        fmpq_neg(b, b);
    }
    fmpq_clear(modulus);
}

bool poly_square_root(poly *out, const poly *square, const ring *r)
{
    if (r->kind == RING_PRIME) {
        return false;
    }
    fmpq_t a;
    fmpq_t b;
    fmpq_init(a);
    fmpq_init(b);
    fmpq_mpoly_get_fmpq(a, square->real, r->rational);
    fmpq_mpoly_get_fmpq(b, square->imaginary, r->rational);
    if (r->kind == RING_COMPLEX) {
        complex_root(a, b);
    }
    const bool found = r->kind == RING_COMPLEX || (fmpq_sgn(a) >= 0 && real_root(a, a));
    fmpq_mpoly_set_fmpq(out->real, a, r->rational);
    fmpq_mpoly_set_fmpq(out->imaginary, b, r->rational);
    fmpq_clear(b);
    fmpq_clear(a);
    return found;
}

static double magnitude_of(const fmpq_mpoly_t f, slong term)
{
    return (double)(fmpz_bits(&f->zpoly->coeffs[term]) + fmpz_bits(fmpq_numref(f->content))) -
           (double)fmpz_bits(fmpq_denref(f->content));
}

static double least_in_part(const fmpq_mpoly_t f)
{
    double least = INFINITY;
    for (slong term = 0; term < f->zpoly->length; term++) {
        least = fmin(least, magnitude_of(f, term));
    }
    return least;
}

double least_magnitude(const poly *list, size_t count, const ring *r)
{
    double least = INFINITY;
    for (size_t i = 0; r->kind == RING_COMPLEX && i < count; i++) {
        least = fmin(least, fmin(least_in_part(list[i].real), least_in_part(list[i].imaginary)));
    }
    /* The count of bits may be two too high. */
    return isfinite(least) ? least - 2 : 0;
}

static void drop_from_part(fmpq_mpoly_t f, double lowest, const ring *r)
{
    if (least_in_part(f) >= lowest) {
        return;
    }
    for (slong term = 0; term < f->zpoly->length; term++) {
        if (magnitude_of(f, term) < lowest) {
            fmpz_zero(&f->zpoly->coeffs[term]);
        }
    }
    fmpq_mpoly_combine_like_terms(f, r->rational);
}

void drop_rounding_errors(poly *list, size_t count, double magnitude, const ring *r)
{
    for (size_t i = 0; r->kind == RING_COMPLEX && i < count; i++) {
        drop_from_part(list[i].real, magnitude - CANCELLED_BITS, r);
        drop_from_part(list[i].imaginary, magnitude - CANCELLED_BITS, r);
    }
}
