/* Products that keep their factors, and are not expanded if that is much work. */
#include "term.h"

#include "segrecalc/base/memory.h"
#include "segrecalc/ring/symbols.h"

#include <math.h>

/* A product is expanded at once if it stays within this many terms, or grows by no more than this.
 */
enum { MOST_TERMS_AT_ONCE = 10000, MOST_GROWTH = 8 };

static double count_terms(const factor_list *list)
{
    double terms = 0;
    for (size_t i = 0; i < list->factors.count; i++) {
        terms += (double)poly_length(&list->factors.generators[i], list->factors.ring);
    }
    return terms;
}

static bulk bulk_of_product(const factor_list *list)
{
    const ring *r = list->factors.ring;
    const double variables = (double)ideal_count_variables(&list->factors);
    bulk size = {.terms = 1};
    for (size_t i = 0; i < list->factors.count; i++) {
        const bulk base = bulk_of(&list->factors.generators[i], r);
        size = bulk_product(size, bulk_power(base, (double)list->powers[i]), r);
        size.variables = fmin(size.variables, variables);
        size = bulk_sum(size, 1);
    }
    return size;
}

bool object_expand(object *value, fault *why)
{
    const factor_list *list = &value->product;
    const ring *r = value->contents.ring;
    if (!bulk_check(bulk_of_product(list), 1, "the expansion of this product", r, why)) {
        return false;
    }
    poly *whole = ideal_add(&value->contents);
    poly power;
    poly_set_si(whole, 1, r);
    poly_init(&power, r);
    for (size_t i = 0; i < list->factors.count; i++) {
        poly_set(&power, &list->factors.generators[i], r);
        multiply_by_power(whole, &power, list->powers[i], r);
    }
    poly_clear(&power, r);
    return true;
}

/* The factors of a value: those that it has, or else itself. */
static const ideal *pieces_of(const object *value)
{
    return value->product.factors.count > 0 ? &value->product.factors : &value->contents;
}

/* Whether a list would say more than the product does: it has a sum and something else that is not
 * constant, and is not zero. */
static bool is_worth_listing(const term *t)
{
    size_t sums = 0;
    bool monomial = t->degree > 0;
    for (const factor *f = t->factors; f < t->factors + t->count; f++) {
        const ideal *pieces = pieces_of(&f->value);
        if (f->value.kind != OBJECT_POLY) {
            return false;
        }
        for (size_t i = 0; f->power > 0 && i < pieces->count; i++) {
            const size_t length = poly_length(&pieces->generators[i], t->ring);
            sums += length > 1;
            monomial =
                monomial || (length == 1 && poly_degree(&pieces->generators[i], t->ring) > 0);
            if (length == 0) {
                return false;
            }
        }
    }
    return sums > 0 && sums + monomial > 1;
}

/* Single terms go into the first factor. */
static bool list_piece(evaluator *e, factor_list *list, const poly *piece, double power,
                       const node *n)
{
    const ring *r = list->factors.ring;
    poly *first = list->factors.generators;
    const bulk base = bulk_of(piece, r);
    const bool single = poly_length(piece, r) == 1;
    bulk size = single ? bulk_product(bulk_of(first, r), bulk_power(base, power), r) : base;
    size.degree = fmax(size.degree, base.degree * power);
    if (!single && base.degree == 0) { /* a complex constant */
        size.bits *= power;
    }
    if (!evaluator_admit(e, size, 1, "this power", r, n)) {
        return false;
    }
    if (base.degree > 0 && !single) {
        factor_list_add(list, piece, (ulong)power);
        return true;
    }
    poly copy;
    poly_init(&copy, r);
    poly_set(&copy, piece, r);
    multiply_by_power(first, &copy, (ulong)power, r);
    poly_clear(&copy, r);
    return true;
}

static bool list_factors(evaluator *e, factor_list *list, const term *t, const node *n)
{
    poly one;
    poly_init(&one, t->ring);
    ideal_init(&list->factors, t->ring);
    factor_list_add(list, &one, 1);
    poly_clear(&one, t->ring);
    bool ok = term_monomial(e, list->factors.generators, t, n);
    for (const factor *f = t->factors; ok && f < t->factors + t->count; f++) {
        const ideal *pieces = pieces_of(&f->value);
        for (size_t i = 0; ok && f->power > 0 && i < pieces->count; i++) {
            const double own =
                pieces == &f->value.contents ? 1 : (double)f->value.product.powers[i];
            ok = list_piece(e, list, &pieces->generators[i], own * (double)f->power, f->source);
        }
    }
    return ok;
}

static void drop_leading_one(factor_list *list)
{
    const ring *r = list->factors.ring;
    poly *first = list->factors.generators;
    poly one;
    poly_init(&one, r);
    poly_set_si(&one, 1, r);
    poly_cancel_inverses(first, r);
    if (poly_equal(first, &one, r)) {
        for (size_t i = 1; i < list->factors.count; i++) {
            poly_swap(&first[i - 1], &first[i]);
            list->powers[i - 1] = list->powers[i];
        }
        poly_clear(&first[--list->factors.count], r);
    }
    poly_clear(&one, r);
}

/* The list has limits of its own, on its degree and on the room that it takes. */
static bool admit_list(evaluator *e, const factor_list *list, bulk whole, const node *n)
{
    const ring *r = list->factors.ring;
    bulk size = bulk_of_any(list->factors.generators, list->factors.count, r);
    size.degree = whole.degree;
    size.terms = count_terms(list);
    return evaluator_admit(e, size, 1, "this product", r, n);
}

bool term_finish(evaluator *e, object *out, term *t, const node *n)
{
    if (term_is_one_factor(t)) {
        *out = t->factors[--t->count].value;
        return true;
    }
    if (!is_worth_listing(t)) {
        return term_expand(e, out, t, n);
    }
    *out = object_new(OBJECT_POLY, t->ring);
    factor_list *list = &out->product;
    bool ok = list_factors(e, list, t, n);
    if (ok && poly_is_zero(list->factors.generators, t->ring)) {
        object_forget_factors(out);
        (void)ideal_add(&out->contents);
        return true;
    }
    if (ok) {
        drop_leading_one(list);
        const bulk size = bulk_of_product(list);
        ok = admit_list(e, list, size, n);
        if (ok && size.terms <= fmax(MOST_TERMS_AT_ONCE, MOST_GROWTH * count_terms(list))) {
            ok = evaluator_admit(e, size, sqrt(size.terms), "this product", t->ring, n) &&
                 (object_expand(out, &e->why->fault) || problem_place(e->why, n->place));
        }
    }
    if (!ok) {
        object_clear(out);
    }
    return ok;
}

bool evaluator_multiply(evaluator *e, object *whole, object *part, const node *n)
{
    term t;
    term_init(&t);
    fmpq_one(t.coefficient);
    const object first = *whole;
    *whole = object_new_poly(first.contents.ring);
    bool ok = term_adopt(e, &t, (factor){first, 1, n});
    ok = term_adopt(e, &t, (factor){*part, 1, n}) && ok;
    object product;
    if (ok && (ok = term_finish(e, &product, &t, n))) {
        object_clear(whole);
        *whole = product;
        object_settle(whole);
    }
    term_clear(&t);
    return ok;
}
