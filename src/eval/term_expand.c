/* Multiplying a term out. */
#include "term.h"

#include "segrecalc/toolbox/toolbox.h"

#include <math.h>

static bool admit_expansion(evaluator *e, const term *t, const node *n)
{
    const ring *r = t->ring;
    bulk size = {.terms = 1, .least_degree = t->degree, .degree = t->degree};
    size.bits = r->kind == RING_PRIME ? 0 : (double)fmpq_height_bits(t->coefficient);
    for (int v = 0; v < r->variables; v++) {
        size.variables += t->exponents[v] > 0;
    }
    double cost_per_term = 1;
    for (size_t i = 0; i < t->count; i++) {
        const factor *f = &t->factors[i];
        if (f->value.kind == OBJECT_POLY) {
            const bulk base = bulk_of(f->value.contents.generators, r);
            const bulk power = f->power == 1 ? base : bulk_power(base, (double)f->power);
            /* A zero elsewhere in the product does not spare us the work on this factor. */
            if (!evaluator_admit(e, power,
                                 f->power > 1 ? base.terms * (double)FLINT_BIT_COUNT(f->power) : 1,
                                 "this power", r, f->source)) {
                return false;
            }
            cost_per_term += fmin(size.terms, power.terms);
            size = power.terms > 0 ? bulk_product(size, power, r) : size;
        }
    }
    return evaluator_admit(e, size, cost_per_term, "this product", r, n);
}

void multiply_by_power(poly *out, poly *f, ulong power, const ring *r)
{
    const double magnitude = least_magnitude(out, 1, r) + (double)power * least_magnitude(f, 1, r);
    if (power != 1) {
        poly_pow(f, f, power, r);
    }
    poly_mul(out, out, f, r);
    drop_rounding_errors(out, 1, magnitude, r);
}

bool term_monomial(evaluator *e, poly *out, const term *t, const node *n)
{
    const ring *r = t->ring;
    if (!poly_set_fmpq(out, t->coefficient, r)) {
        return refuse_zero_divisor(e, n, r);
    }
    if (t->degree > 0) {
        poly monomial;
        poly_init(&monomial, r);
        poly_push_term(&monomial, 1, t->exponents, r);
        poly_sort_terms(&monomial, r);
        poly_mul(out, out, &monomial, r);
        poly_clear(&monomial, r);
    }
    return true;
}

static bool expand_polynomials(evaluator *e, poly *out, term *t, const node *n)
{
    const ring *r = t->ring;
    if (!term_monomial(e, out, t, n) || (t->count > 0 && !admit_expansion(e, t, n))) {
        return false;
    }
    for (size_t i = 0; i < t->count; i++) {
        poly *f = t->factors[i].value.contents.generators;
        if (t->factors[i].value.kind == OBJECT_POLY) {
            multiply_by_power(out, f, t->factors[i].power, r);
        }
    }
    return true;
}

static bool multiply_by_ideal(evaluator *e, object *product, factor *f)
{
    if (f->value.kind == OBJECT_MATRIX) {
        return evaluator_refuse_kind(e, f->source, OBJECT_MATRIX, "a polynomial or an ideal");
    }
    if (!evaluator_require_worker(e)) {
        return false;
    }
    const ring *r = product->contents.ring;
    const double magnitude =
        fmin(0, least_magnitude(product->contents.generators, product->contents.count, r)) +
        (double)f->power *
            least_magnitude(f->value.contents.generators, f->value.contents.count, r);
    ideal made;
    bool ok = true;
    if (f->power != 1) {
        ok = ideal_power(&made, &f->value.contents, f->power, &e->how, &e->why->fault);
        ideal_swap(&made, &f->value.contents);
        ideal_clear(&made);
    }
    const poly *only = product->contents.generators;
    if (ok && product->kind == OBJECT_POLY && poly_is_constant(only, r) && !poly_is_zero(only, r)) {
        ideal_swap(&product->contents, &f->value.contents);
    } else if (ok) {
        ok = ideal_product(&made, &product->contents, &f->value.contents, &e->how, &e->why->fault);
        ideal_swap(&made, &product->contents);
        ideal_clear(&made);
    }
    product->kind = OBJECT_IDEAL;
    drop_rounding_errors(product->contents.generators, product->contents.count, magnitude, r);
    return ok || problem_place(e->why, f->source->place);
}

bool term_is_one_factor(const term *t)
{
    return t->count == 1 && t->factors[0].power == 1 && t->degree == 0 &&
           fmpq_is_one(t->coefficient);
}

bool term_expand(evaluator *e, object *out, term *t, const node *n)
{
    for (size_t i = 0; i < t->count; i++) {
        if (!evaluator_expand(e, &t->factors[i].value, t->factors[i].source)) {
            return false;
        }
    }
    if (term_is_one_factor(t)) {
        *out = t->factors[--t->count].value;
        return true;
    }
    *out = object_new_poly(t->ring);
    bool ok = expand_polynomials(e, out->contents.generators, t, n);
    for (size_t i = 0; ok && i < t->count; i++) {
        ok = t->factors[i].value.kind == OBJECT_POLY || multiply_by_ideal(e, out, &t->factors[i]);
    }
    if (!ok) {
        object_clear(out);
    }
    return ok;
}
