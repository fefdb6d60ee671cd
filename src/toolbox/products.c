/* Sums, products and powers of ideals. */
#include "segrecalc/toolbox/toolbox.h"

#include "segrecalc/ring/bulk.h"
#include "trim.h"

#include <math.h>

void ideal_sum(ideal *out, const ideal *a, const ideal *b)
{
    ideal_init_copy(out, a);
    ideal_add_all(out, b);
}

bool ideal_product(ideal *out, const ideal *a, const ideal *b, const options *how, fault *why)
{
    ring *r = a->ring;
    ideal_init(out, r);
    const bulk each = bulk_product(bulk_of_any(a->generators, a->count, r),
                                   bulk_of_any(b->generators, b->count, r), r);
    if (!bulk_check(each, (double)a->count * (double)b->count, "this product", r, why)) {
        return false;
    }
    for (size_t i = 0; i < a->count; i++) {
        for (size_t j = 0; j < b->count; j++) {
            poly_mul(ideal_add(out), &a->generators[i], &b->generators[j], r);
        }
    }
    trim_if_cheap(out, how);
    return true;
}

/* A product of powers has most terms when the exponent is spread evenly over its factors. */
static bool check_power(const ideal *a, double power, fault *why)
{
    const bulk base = bulk_of_any(a->generators, a->count, a->ring);
    const double factors = fmax(fmin(power, (double)a->count), 1);
    bulk each = bulk_power(base, power);
    each.terms = pow(bulk_power(base, ceil(power / factors)).terms, factors);
    const double count = bulk_binomial(power + (double)a->count - 1, (double)a->count - 1);
    return bulk_check(bulk_sum(each, 1), count, "this power", a->ring, why);
}

/* Appends `prefix` times each monomial of this degree in the generators from `first` on. */
static void add_monomials(ideal *out, const poly *prefix, const ideal *a, size_t first,
                          unsigned long degree)
{
    if (degree == 0) {
        ideal_add_copy(out, prefix);
        return;
    }
    poly longer;
    poly_init(&longer, a->ring);
    for (size_t i = first; i < a->count; i++) {
        const unsigned long least = i + 1 == a->count ? degree : 1;
        for (unsigned long power = degree; power >= least; power--) {
            poly_pow(&longer, &a->generators[i], power, a->ring);
            poly_mul(&longer, &longer, prefix, a->ring);
            add_monomials(out, &longer, a, i + 1, degree - power);
        }
    }
    poly_clear(&longer, a->ring);
}

bool ideal_power(ideal *out, const ideal *a, unsigned long power, const options *how, fault *why)
{
    ideal_init(out, a->ring);
    if (!check_power(a, (double)power, why)) {
        return false;
    }
    poly one;
    poly_init(&one, a->ring);
    poly_set_si(&one, 1, a->ring);
    add_monomials(out, &one, a, 0, power);
    poly_clear(&one, a->ring);
    trim_if_cheap(out, how);
    return true;
}
