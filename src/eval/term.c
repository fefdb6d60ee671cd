#include "term.h"

#include "segrecalc/base/memory.h"
#include "segrecalc/read/constant.h"
#include "segrecalc/toolbox/toolbox.h"

#include <math.h>
#include <stdlib.h>
#include <string.h>

void term_init(term *t)
{
    *t = (term){.word = memory_resize(NULL, 1, sizeof(word_reading))};
    fmpq_init(t->coefficient);
}

static void reset(term *t)
{
    for (size_t i = 0; i < t->count; i++) {
        object_clear(&t->factors[i].value);
    }
    ring_release(t->ring);
    t->ring = NULL;
    t->count = 0;
    t->degree = 0;
    fmpq_one(t->coefficient);
}

void term_clear(term *t)
{
    reset(t);
    fmpq_clear(t->coefficient);
    memory_free(t->exponents);
    memory_free(t->factors);
    memory_free(t->word);
}

bool term_join_ring(evaluator *e, term *t, ring *r, const node *n)
{
    if (t->ring != NULL) {
        return evaluator_check_rings(e, t->ring, r, n);
    }
    const size_t variables = (size_t)r->variables;
    t->ring = ring_retain(r);
    t->exponents = memory_reserve(t->exponents, &t->exponent_capacity, variables, sizeof(ulong));
    memset(t->exponents, 0, variables * sizeof(ulong));
    return evaluator_spend(e, r->variables);
}

static bool admit_number(evaluator *e, double bits, const node *n)
{
    const double words = bits / FLINT_BITS;
    if (!bulk_within(bits, LIMIT_NUMBER_BITS, "this number", "bits", &e->why->fault)) {
        return problem_place(e->why, n->place);
    }
    return evaluator_spend(e, 1 + words * words);
}

static bool refuse_zero_divisor(evaluator *e, const node *n, const ring *r)
{
    problem_set(e->why, n->place, "division by zero");
    return r != NULL && r->kind == RING_PRIME &&
           problem_add(e->why, ": multiples of %lu are zero in this ring",
                       (ulong)r->characteristic);
}

/* In a ring with a variable e, 1e-3 may be a number or e - 3. */
static bool check_notation(evaluator *e, const node *n)
{
    const char *mark = strpbrk(n->spelling, "eE");
    if (mark == NULL) {
        return true;
    }
    const variable_index *index = e->variables;
    const bool floating = index->ring != NULL && index->ring->kind == RING_COMPLEX &&
                          strchr(n->spelling, '.') != NULL;
    const bool signed_power = mark[1] == '+' || mark[1] == '-';
    const bool clash = signed_power ? variables_find(index, mark, 1) >= 0
                                    : scope_has_exponent_letter(index, *mark);
    return floating || !clash ||
           problem_set(e->why, n->place,
                       "'%s' is ambiguous, as %c also names a variable; write * before the %c, "
                       "or the power of ten as 10^n",
                       quote(e->text, n->place).text, *mark, *mark);
}

static bool read_number(evaluator *e, fmpq_t value, const node *n)
{
    if (n->kind == NODE_NAME) {
        fmpz_set(fmpq_numref(value), scope_find(e->names, n->spelling)->integer);
        return true;
    }
    if (!check_notation(e, n) || !admit_number(e, literal_bits(n->spelling), n)) {
        return false;
    }
    literal_value(value, n->spelling);
    return true;
}

static bool multiply_by_number(evaluator *e, term *t, const node *n, bool divides)
{
    const ring *r = e->variables->ring;
    fmpq_t value;
    fmpq_init(value);
    bool ok = read_number(e, value, n);
    if (ok && divides) {
        const bool modular = r != NULL && r->kind == RING_PRIME;
        ok = !(modular ? fmpz_fdiv_ui(fmpq_numref(value), r->characteristic) == 0
                       : fmpq_is_zero(value)) ||
             refuse_zero_divisor(e, n, r);
    }
    if (ok && !fmpq_is_pm1(t->coefficient)) {
        ok = admit_number(e, (double)(fmpq_height_bits(t->coefficient) + fmpq_height_bits(value)),
                          n);
    }
    if (ok) {
        (divides ? fmpq_div : fmpq_mul)(t->coefficient, t->coefficient, value);
    }
    fmpq_clear(value);
    return ok;
}

/* The power belongs to the last variable of the word: xy^2 is x*y^2. */
static bool multiply_by_word(evaluator *e, term *t, const node *n, long power)
{
    const word_reading *w = t->word;
    const bool plain = w->count == 1 && !w->factors[0].written;
    if (power != 1 && !plain &&
        (e->names->origin == ORIGIN_SINGULAR || w->factors[w->count - 1].written)) {
        return problem_set(e->why, n->place,
                           "this power is ambiguous: Singular applies it to the whole word; "
                           "write * between the variables, or brackets");
    }
    if (!term_join_ring(e, t, e->variables->ring, n)) {
        return false;
    }
    for (int i = 0; i < w->count; i++) {
        const long exponent_here = w->factors[i].power * (i == w->count - 1 ? power : 1);
        t->exponents[w->factors[i].variable] += (ulong)exponent_here;
        t->degree += (double)exponent_here;
    }
    if (t->degree > LIMIT_DEGREE) {
        fault_set(&e->why->fault, FAULT_LIMIT, "this term's degree is past the limit of %d",
                  LIMIT_DEGREE);
        return problem_place(e->why, n->place);
    }
    return true;
}

static bool refuse_inverse(evaluator *e, const node *n, bool divides)
{
    if (divides) {
        return problem_set(e->why, n->place,
                           "division is by constants only, and '%s' is not one; clear the "
                           "denominator, or write quotient(I, J) for a quotient of ideals",
                           quote(e->text, n->place).text);
    }
    return problem_set(e->why, n->place,
                       "a negative exponent does not give a polynomial; multiply through by the "
                       "denominator");
}

static bool invert(evaluator *e, factor *f, bool divides)
{
    const ring *r = f->value.contents.ring;
    poly *constant = f->value.contents.generators;
    if (f->value.kind != OBJECT_POLY || !poly_is_constant(constant, r)) {
        return refuse_inverse(e, f->source, divides);
    }
    if (poly_is_zero(constant, r)) {
        return refuse_zero_divisor(e, f->source, r);
    }
    poly inverse;
    poly_init(&inverse, r);
    poly_set_si(&inverse, 1, r);
    poly_div_constant(&inverse, &inverse, constant, r);
    poly_swap(constant, &inverse);
    poly_clear(&inverse, r);
    return true;
}

static bool add_factor(evaluator *e, term *t, const node *n, const node *base, long power,
                       bool divides)
{
    factor f = {.power = (ulong)labs(power), .source = n};
    const bool named = base->kind == NODE_NAME && !constant_is_whole(base, e->names);
    if (!(named ? evaluate_named(e, &f.value, base) : evaluate(e, &f.value, base))) {
        return false;
    }
    t->factors = memory_reserve(t->factors, &t->capacity, t->count + 1, sizeof(factor));
    factor *kept = &t->factors[t->count++];
    *kept = f;
    return term_join_ring(e, t, f.value.contents.ring, n) &&
           (power >= 0 || invert(e, kept, false)) && (!divides || invert(e, kept, true));
}

static bool gather_factor(evaluator *e, term *t, const node *n, bool divides)
{
    const node *base = n->kind == NODE_POWER ? n->first : n;
    long power = 1;
    if (base != n && !constant_long(&power, base->next, "an exponent", e->names, e->why)) {
        return false;
    }
    if (base->kind == NODE_NAME) {
        if (!read_variables(e, t->word, base)) {
            return false;
        }
        if (t->word->count > 0) {
            return divides || power < 0 ? refuse_inverse(e, n, divides)
                                        : multiply_by_word(e, t, n, power);
        }
    }
    if (n->kind == NODE_NUMBER || (n->kind == NODE_NAME && constant_is_whole(n, e->names))) {
        return multiply_by_number(e, t, n, divides);
    }
    return add_factor(e, t, n, base, power, divides);
}

static bool is_name_of_ideal(const evaluator *e, const node *n)
{
    const node *base = n->kind == NODE_POWER ? n->first : n;
    return base->kind == NODE_NAME && variables_find_declared(e->variables, base->spelling) < 0 &&
           scope_find_object(e->names, base->spelling, OBJECT_IDEAL) != NULL;
}

/* `I J` may lack a comma, and f(x, y) may mean a substitution. */
static bool check_juxtaposition(evaluator *e, const node *left, const node *right)
{
    const bool applied = left->kind == NODE_NAME && right->kind == NODE_LIST &&
                         sibling_count(right->first) != 1 &&
                         scope_find(e->names, left->spelling) != NULL;
    if (applied) {
        return problem_set(e->why, right->place,
                           "'%s' is not a function; for substitution write substitute(%s, x => a, "
                           "y => b), and for a product *",
                           left->spelling, left->spelling);
    }
    return !(is_name_of_ideal(e, left) || is_name_of_ideal(e, right)) ||
           problem_set(
               e->why, right->place,
               "expected a comma or an operator before '%s'; a product with an ideal needs *",
               quote(e->text, right->place).text);
}

/* The R of Sage's (f, g)*R, if the factor is one. */
static ring *extending_ring(const evaluator *e, const node *product, const node *f)
{
    const node *second = product->first->next;
    const node *other = f == second ? product->first : second;
    if (f->kind != NODE_NAME || other->kind != NODE_LIST || second->next != NULL ||
        second->join != JOIN_PLAIN || variables_find_declared(e->variables, f->spelling) >= 0) {
        return NULL;
    }
    const entry *named = scope_find_object(e->names, f->spelling, OBJECT_RING);
    return named == NULL ? NULL : named->object.contents.ring;
}

/* A number changes no ideal that it multiplies, so `degree I * 2` was meant for the answer. */
static bool check_scalars(evaluator *e, const term *t, const node *product)
{
    bool has_ideal = false;
    for (size_t i = 0; i < t->count; i++) {
        has_ideal |= t->factors[i].value.kind == OBJECT_IDEAL;
    }
    const node *number = NULL;
    size_t others = 0;
    for (const node *f = product->first; has_ideal && f != NULL; f = f->next) {
        const bool is_number = node_is_number(f, e->names);
        number = is_number ? f : number;
        others = is_number ? others : others + 1;
    }
    const node *last = product->first;
    while (number != NULL && last->next != NULL) {
        last = last->next;
    }
    return number == NULL || (others > 1 && number != last) ||
           check_not_number(e, without_brackets(number));
}

bool term_gather(evaluator *e, term *t, const node *n, bool in_sum)
{
    reset(t);
    if (!evaluator_foresee(e, n)) {
        return false;
    }
    if (in_sum && n->join == JOIN_SUBTRACT) {
        fmpq_neg(t->coefficient, t->coefficient);
    }
    if (n->kind != NODE_PRODUCT) {
        return gather_factor(e, t, n, false);
    }
    for (const node *f = n->first; f != NULL; f = f->next) {
        ring *extended = extending_ring(e, n, f);
        if (extended != NULL) {
            if (!term_join_ring(e, t, extended, f)) {
                return false;
            }
            continue;
        }
        const bool juxtaposed = f->next != NULL && f->next->join == JOIN_IMPLICIT;
        if (!gather_factor(e, t, f, f->join == JOIN_DIVIDE) ||
            (juxtaposed && !check_juxtaposition(e, f, f->next))) {
            return false;
        }
    }
    return check_scalars(e, t, n);
}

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

/* Overwrites f. */
static void multiply_by_power(poly *out, poly *f, ulong power, const ring *r)
{
    const double magnitude = least_magnitude(out, 1, r) + (double)power * least_magnitude(f, 1, r);
    if (power != 1) {
        poly_pow(f, f, power, r);
    }
    poly_mul(out, out, f, r);
    drop_rounding_errors(out, 1, magnitude, r);
}

static bool expand_polynomials(evaluator *e, poly *out, term *t, const node *n)
{
    const ring *r = t->ring;
    if (!poly_set_fmpq(out, t->coefficient, r)) {
        return refuse_zero_divisor(e, n, r);
    }
    if (t->count > 0 && !admit_expansion(e, t, n)) {
        return false;
    }
    if (t->degree > 0) {
        poly monomial;
        poly_init(&monomial, r);
        poly_push_term(&monomial, 1, t->exponents, r);
        poly_sort_terms(&monomial, r);
        poly_mul(out, out, &monomial, r);
        poly_clear(&monomial, r);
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

bool term_expand(evaluator *e, object *out, term *t, const node *n)
{
    if (t->count == 1 && t->factors[0].power == 1 && t->degree == 0 &&
        fmpq_is_one(t->coefficient)) {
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
