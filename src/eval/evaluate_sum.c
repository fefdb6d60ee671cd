/* Sums of polynomials, in nearly linear time, and sums of ideals. */
#include "term.h"

#include <math.h>

typedef struct {
    /* The first polynomial collects monomials with small whole coefficients, unsorted. The others
     * are partial sums of the remaining terms, merged like the digits of a binary counter. */
    object parts;
    size_t merged_terms;
    bool started;

    /* Monomials with fractions wait until their common denominator is known to be within limits. */
    object fractions;
    fmpz_t denominator;
    double least_denominator_bits, fraction_degree;

    object ideals; /* the generators so far, if a term was an ideal */
    bool has_ideal;
    size_t bare_polynomials; /* terms with no brackets of their own */
} sum;

static bool join_ring(evaluator *e, sum *s, term *t, const node *n)
{
    if (t->ring == NULL) {
        ring *r = s->started ? s->parts.contents.ring : evaluator_ring(e, n);
        if (r == NULL || !term_join_ring(e, t, r, n)) {
            return false;
        }
    }
    if (!s->started) {
        s->parts = object_new_poly(t->ring);
        s->fractions = object_new(OBJECT_IDEAL, t->ring);
        s->ideals = object_new(OBJECT_IDEAL, t->ring);
        s->started = true;
    }
    if (ring_equal(s->parts.contents.ring, t->ring)) {
        return true;
    }
    /* A general form may have widened the ring. */
    poly_sort_terms(s->parts.contents.generators, s->parts.contents.ring);
    return evaluator_check_rings(e, s->parts.contents.ring, t->ring, n) &&
           term_join_ring(e, t, s->parts.contents.ring, n) && evaluator_widen(e, &s->parts, n) &&
           evaluator_widen(e, &s->fractions, n) && evaluator_widen(e, &s->ideals, n);
}

/* FLINT keeps one denominator for a whole polynomial, so every coefficient pays for all of them. */
static double denominator_growth(const fmpq_mpoly_t f, const fmpq_mpoly_t g)
{
    const fmpz *a = fmpq_denref(f->content);
    const fmpz *b = fmpq_denref(g->content);
    fmpz_t common;
    fmpz_init(common);
    fmpz_gcd(common, a, b);
    const double bits = (double)(FLINT_MAX(fmpz_bits(a), fmpz_bits(b)) - fmpz_bits(common));
    fmpz_clear(common);
    return bits;
}

static double bytes_of_sum(const poly *f, const poly *g, const ring *r)
{
    const double growth = r->kind == RING_PRIME
                              ? 0
                              : fmax(denominator_growth(f->real, g->real),
                                     denominator_growth(f->imaginary, g->imaginary));
    const double terms = (double)(poly_length(f, r) + poly_length(g, r));
    return terms * (r->variables + (double)sizeof(ulong) + growth / 8);
}

static bool merge_last_two(evaluator *e, sum *s, const node *n)
{
    ideal *parts = &s->parts.contents;
    poly *last = &parts->generators[parts->count - 1];
    const double bytes = bytes_of_sum(last - 1, last, parts->ring);
    if (!bulk_within(bytes / (1 << 20), LIMIT_EXPANSION_MEBIBYTES, "this sum", "MiB",
                     &e->why->fault)) {
        return problem_place(e->why, n->place);
    }
    if (!evaluator_spend(e, bytes)) {
        return false;
    }
    const double magnitude = least_magnitude(last - 1, 2, parts->ring);
    poly_add(last - 1, last - 1, last, parts->ring);
    drop_rounding_errors(last - 1, 1, magnitude, parts->ring);
    poly_clear(last, parts->ring);
    parts->count--;
    return true;
}

static bool add_value(evaluator *e, sum *s, object *value, const node *n)
{
    object_absorb(&s->parts, value);
    bool ok = true;
    for (size_t count = ++s->merged_terms; ok && count % 2 == 0; count /= 2) {
        ok = merge_last_two(e, s, n);
    }
    return ok;
}

static bool is_small_monomial(const term *t)
{
    return t->count == 0 && fmpz_is_one(fmpq_denref(t->coefficient)) &&
           fmpz_bits(fmpq_numref(t->coefficient)) < FLINT_BITS - 1;
}

/* Over the common denominator each coefficient grows by all but its own part of it. */
static double bytes_of_fractions(const sum *s)
{
    const ring *r = s->parts.contents.ring;
    const double terms = fmin((double)s->fractions.contents.count,
                              bulk_binomial(s->fraction_degree + r->variables, r->variables));
    return terms * ((double)fmpz_bits(s->denominator) - s->least_denominator_bits) / 8;
}

static bool add_fraction(evaluator *e, sum *s, term *t, const node *n)
{
    const double bits = (double)fmpz_bits(fmpq_denref(t->coefficient));
    const bool first = s->fractions.contents.count == 0;
    object value;
    if (!term_expand(e, &value, t, n)) {
        return false;
    }
    object_absorb(&s->fractions, &value);
    fmpz_lcm(s->denominator, s->denominator, fmpq_denref(t->coefficient));
    s->least_denominator_bits = first ? bits : fmin(s->least_denominator_bits, bits);
    s->fraction_degree = fmax(s->fraction_degree, t->degree);
    if (!bulk_within(ceil(bytes_of_fractions(s) / (1 << 20)), LIMIT_EXPANSION_MEBIBYTES, "this sum",
                     "MiB", &e->why->fault)) {
        return problem_place(e->why, n->place);
    }
    return evaluator_spend(e, (double)fmpz_size(s->denominator));
}

static bool add_up_fractions(evaluator *e, sum *s, const node *n)
{
    ideal *list = &s->fractions.contents;
    if (list->count == 0) {
        return true;
    }
    if (!evaluator_spend(e, bytes_of_fractions(s))) {
        return false;
    }
    object total = object_new_poly(list->ring);
    poly_sum(total.contents.generators, list->generators, list->count, list->ring);
    return add_value(e, s, &total, n);
}

static bool add_polynomial_term(evaluator *e, sum *s, term *t, const node *n)
{
    if (is_small_monomial(t)) {
        const long coefficient = fmpz_get_si(fmpq_numref(t->coefficient));
        if (coefficient != 0) {
            poly_push_term(s->parts.contents.generators, coefficient, t->exponents, t->ring);
        }
        return true;
    }
    if (t->count == 0 && t->ring->kind == RING_RATIONAL &&
        !fmpz_is_one(fmpq_denref(t->coefficient))) {
        return add_fraction(e, s, t, n);
    }
    object value;
    return term_expand(e, &value, t, n) && add_value(e, s, &value, n);
}

static bool finish_polynomial(evaluator *e, sum *s, const node *n)
{
    poly_sort_terms(s->parts.contents.generators, s->parts.contents.ring);
    bool ok = add_up_fractions(e, s, n);
    while (ok && s->parts.contents.count > 1) {
        ok = merge_last_two(e, s, n);
    }
    return ok;
}

static bool refuse_subtraction(evaluator *e, const node *n)
{
    return problem_set(e->why, n->place,
                       "ideals cannot be subtracted; put a polynomial in brackets, as in "
                       "I + (x - y), and write `minus` for a complement");
}

/* In a sum with an ideal, every term is an ideal: a polynomial stands for the one it generates. */
static bool add_ideal_term(evaluator *e, sum *s, term *t, const node *n)
{
    if (!check_not_number(e, n)) {
        return false;
    }
    if (n->join == JOIN_SUBTRACT) {
        return refuse_subtraction(e, n);
    }
    s->bare_polynomials += term_is_polynomial(t) && n->kind != NODE_LIST;
    if (s->bare_polynomials > 1) {
        return problem_set(e->why, n->place,
                           "in a sum with an ideal, put polynomials in brackets: "
                           "I + (x + y) adds one generator, and I + (x, y) two");
    }
    object value;
    if (!term_expand(e, &value, t, n)) {
        return false;
    }
    const object_kind kind = value.kind;
    object_absorb(&s->ideals, &value);
    return kind != OBJECT_MATRIX || evaluator_refuse_kind(e, n, kind, "a polynomial or an ideal");
}

/* Once a term has turned out to be an ideal, those before it are read again as ideals. */
static bool restart_with_ideals(evaluator *e, sum *s, const node *first, const node *stop,
                                uint64_t draws)
{
    const uint64_t draws_now = e->draws;
    e->draws = draws;
    term t;
    term_init(&t);
    bool ok = true;
    for (const node *n = first; ok && n != stop; n = n->next) {
        ok = term_gather(e, &t, n, true) && join_ring(e, s, &t, n) && add_ideal_term(e, s, &t, n);
    }
    term_clear(&t);
    e->draws = draws_now;
    s->has_ideal = true;
    return ok;
}

static bool add_terms(evaluator *e, sum *s, term *t, const node *first)
{
    const uint64_t draws = e->draws;
    bool ok = true;
    for (const node *n = first; ok && n != NULL; n = n->next) {
        ok =
            term_gather(e, t, n, true) && join_ring(e, s, t, n) &&
            (s->has_ideal || term_is_polynomial(t) || restart_with_ideals(e, s, first, n, draws)) &&
            (s->has_ideal ? add_ideal_term : add_polynomial_term)(e, s, t, n);
    }
    return ok;
}

static bool evaluate_sum(evaluator *e, object *out, term *t, const node *n)
{
    sum s = {0};
    fmpz_init_set_ui(s.denominator, 1);
    const bool ok = add_terms(e, &s, t, n->first) && (s.has_ideal || finish_polynomial(e, &s, n));
    if (ok) {
        *out = s.has_ideal ? s.ideals : s.parts;
    } else if (s.started) {
        object_clear(s.has_ideal ? &s.ideals : &s.parts);
    }
    if (s.started) {
        object_clear(s.has_ideal ? &s.parts : &s.ideals);
        object_clear(&s.fractions);
    }
    fmpz_clear(s.denominator);
    return ok;
}

/* A product stays one when it is negated. */
static bool evaluate_term(evaluator *e, object *out, term *t, const node *n, bool negated)
{
    if (!term_gather(e, t, n, false)) {
        return false;
    }
    if (negated && !term_is_polynomial(t)) {
        return refuse_subtraction(e, n);
    }
    if (negated) {
        fmpq_neg(t->coefficient, t->coefficient);
    }
    ring *r = t->ring != NULL ? t->ring : evaluator_ring(e, n);
    return r != NULL && term_join_ring(e, t, r, n) && term_finish(e, out, t, n);
}

bool evaluate_arithmetic(evaluator *e, object *out, const node *n)
{
    enum { SETTING_UP = 100 };
    term t;
    term_init(&t);
    const bool negated =
        n->kind == NODE_SUM && n->first->next == NULL && n->first->join == JOIN_SUBTRACT;
    const bool ok = evaluator_spend(e, SETTING_UP) &&
                    (n->kind == NODE_SUM && !negated
                         ? evaluate_sum(e, out, &t, n)
                         : evaluate_term(e, out, &t, negated ? n->first : n, negated));
    term_clear(&t);
    if (ok) {
        object_settle(out);
    }
    return ok;
}
