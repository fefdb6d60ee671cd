#include "term.h"

#include "segrecalc/base/memory.h"
#include "segrecalc/read/constant.h"
#include "segrecalc/ring/symbols.h"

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

/* Parameters are never in the monomial, so only the inverses of variables have to move. */
static void move_monomial(term *t, ring *r)
{
    const size_t variables = (size_t)r->variables;
    const int named = ring_base(r)->variables;
    const size_t kept = t->ring == NULL ? 0 : (size_t)named;
    const size_t inverses = t->ring != NULL && symbol_inverse(t->ring, 0) >= 0 ? kept : 0;
    t->exponents = memory_reserve(t->exponents, &t->exponent_capacity, variables, sizeof(ulong));
    if (inverses > 0) {
        memmove(t->exponents + variables - inverses, t->exponents + symbol_inverse(t->ring, 0),
                inverses * sizeof(ulong));
    }
    memset(t->exponents + kept, 0, (variables - kept - inverses) * sizeof(ulong));
    ring_release(t->ring);
    t->ring = ring_retain(r);
}

bool term_join_ring(evaluator *e, term *t, ring *r, const node *n)
{
    if (t->ring != NULL && !evaluator_check_rings(e, t->ring, r, n)) {
        return false;
    }
    if (t->ring != NULL && t->ring->base != NULL) {
        (void)evaluator_symbolic_ring(e, t->ring);
    }
    r = evaluator_symbolic_ring(e, r);
    if (t->ring != NULL && ring_equal(t->ring, r)) {
        return true;
    }
    move_monomial(t, r);
    bool ok = evaluator_spend(e, r->variables);
    for (size_t i = 0; ok && i < t->count; i++) {
        ok = evaluator_widen(e, &t->factors[i].value, t->factors[i].source);
    }
    return ok;
}

static bool admit_number(evaluator *e, double bits, const node *n)
{
    const double words = bits / FLINT_BITS;
    if (!bulk_within(bits, LIMIT_NUMBER_BITS, "this number", "bits", &e->why->fault)) {
        return problem_place(e->why, n->place);
    }
    return evaluator_spend(e, 1 + words * words);
}

bool refuse_zero_divisor(evaluator *e, const node *n, const ring *r)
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

static bool refuse_two_readings(evaluator *e, const node *n)
{
    return problem_set(e->why, n->place,
                       "this can be read in two ways, as '%s' may or may not all be part of the "
                       "divisor; write * before a further factor, or brackets around the divisor",
                       quote(e->text, n->place).text);
}

/* The power belongs to the last variable of the word: xy^2 is x*y^2. */
static bool multiply_by_word(evaluator *e, term *t, const node *n, long power, bool divides)
{
    const word_reading *w = t->word;
    const bool plain = w->count == 1 && !w->factors[0].written;
    if (power != 1 && !plain &&
        (e->names->origin == ORIGIN_SINGULAR || w->factors[w->count - 1].written)) {
        return problem_set(e->why, n->place,
                           "this power is ambiguous: Singular applies it to the whole word; "
                           "write * between the variables, or brackets");
    }
    if (divides && w->count > 1) {
        return refuse_two_readings(e, n);
    }
    if (!term_join_ring(e, t, e->variables->ring, n)) {
        return false;
    }
    for (int i = 0; i < w->count; i++) {
        const long exponent_here = w->factors[i].power * (i == w->count - 1 ? power : 1);
        const int v = w->factors[i].variable;
        const bool inverted = exponent_here != 0 && (exponent_here < 0) != divides;
        t->exponents[inverted ? symbol_inverse(t->ring, v) : v] += (ulong)labs(exponent_here);
        t->degree += (double)labs(exponent_here);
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
    const ring *r = e->variables->ring;
    if (r != NULL && r->space == SPACE_TORUS) {
        return problem_set(e->why, n->place,
                           "in a torus a divisor must be a single term, and '%s' is not one; clear "
                           "the denominator, and take its zeros away with `minus`",
                           quote(e->text, n->place).text);
    }
    if (divides) {
        return problem_set(e->why, n->place,
                           "division is by constants only, and '%s' is not one; clear the "
                           "denominator, or write quotient(I, J) for a quotient of ideals; in a "
                           "`ring torus`, 1/x is a polynomial",
                           quote(e->text, n->place).text);
    }
    return problem_set(e->why, n->place,
                       "a negative exponent does not give a polynomial; multiply through by the "
                       "denominator, or declare a `ring torus`");
}

static bool invert(evaluator *e, factor *f, bool divides)
{
    const ring *r = f->value.contents.ring;
    const bool single = f->value.kind == OBJECT_POLY && !object_is_deferred(&f->value);
    if (single) {
        object_forget_factors(&f->value);
    }
    if (single && poly_is_zero(f->value.contents.generators, r)) {
        return refuse_zero_divisor(e, f->source, r);
    }
    return (single && poly_invert_term(f->value.contents.generators, r)) ||
           refuse_inverse(e, f->source, divides);
}

bool term_adopt(evaluator *e, term *t, factor f)
{
    t->factors = memory_reserve(t->factors, &t->capacity, t->count + 1, sizeof(factor));
    factor *kept = &t->factors[t->count++];
    *kept = f;
    return term_join_ring(e, t, f.value.contents.ring, f.source) &&
           evaluator_widen(e, &kept->value, f.source);
}

bool term_is_polynomial(const term *t)
{
    for (size_t i = 0; i < t->count; i++) {
        if (t->factors[i].value.kind != OBJECT_POLY) {
            return false;
        }
    }
    return true;
}

static bool add_factor(evaluator *e, term *t, const node *n, const node *base, long power,
                       bool divides)
{
    factor f = {.power = (ulong)labs(power), .source = n};
    const bool named =
        base->kind == NODE_NAME && (names_generator(e, base) || !constant_is_whole(base, e->names));
    if (!(named ? evaluate_named(e, &f.value, base) : evaluate_symbolic(e, &f.value, base)) ||
        !term_adopt(e, t, f)) {
        return false;
    }
    factor *kept = &t->factors[t->count - 1];
    return (power >= 0 || invert(e, kept, false)) && (!divides || invert(e, kept, true));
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
            return (divides || power < 0) && e->variables->ring->space != SPACE_TORUS
                       ? refuse_inverse(e, n, divides)
                       : multiply_by_word(e, t, n, power, divides);
        }
    }
    if (n->kind == NODE_NUMBER ||
        (n->kind == NODE_NAME && !names_generator(e, n) && constant_is_whole(n, e->names))) {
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

/* Where x can be a divisor, 1/2x may be x/2 or 1/(2*x). */
static bool check_after_divisor(evaluator *e, const node *divisor)
{
    const node *next = divisor->next;
    const node *base = next->kind == NODE_POWER ? next->first : next;
    const ring *r = e->variables->ring;
    const bool invertible =
        (r != NULL && r->space == SPACE_TORUS) || names_generator(e, base) ||
        (base->kind == NODE_NAME && scope_is_parameter(e->names, base->spelling) &&
         variables_find_declared(e->variables, base->spelling) < 0);
    return divisor->join != JOIN_DIVIDE || !invertible ||
           refuse_two_readings(e, &(node){.place = {divisor->place.start, next->place.end}});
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

/* Outside a sum, a product need not be expanded. */
static bool foresee_term(evaluator *e, const node *n, bool in_sum)
{
    if (in_sum || n->kind != NODE_PRODUCT) {
        return evaluator_foresee(e, n);
    }
    bool ok = true;
    for (const node *f = n->first; ok && f != NULL; f = f->next) {
        ok = evaluator_foresee(e, f);
    }
    return ok;
}

bool term_gather(evaluator *e, term *t, const node *n, bool in_sum)
{
    reset(t);
    if (!foresee_term(e, n, in_sum)) {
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
            (juxtaposed && !(check_juxtaposition(e, f, f->next) && check_after_divisor(e, f)))) {
            return false;
        }
    }
    return check_scalars(e, t, n);
}
