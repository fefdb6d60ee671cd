/* Intersections, quotients and saturations. Nothing here is drawn at random, so tiny fields need no
 * special care. */
#include "modular.h"

#include "segrecalc/base/memory.h"

static void multiply_all(ideal *a, const poly *f)
{
    for (size_t i = 0; i < a->count; i++) {
        poly_mul(&a->generators[i], &a->generators[i], f, a->ring);
    }
}

/* In a free module with basis e, f: (e + f) a + e b meets the multiples of f in (a meet b) f. */
bool modular_intersect(ideal *a, const ideal *b, const modular_job *job)
{
    ring *original = ring_retain(a->ring);
    ideal other;
    ideal vectors;
    ideal_init_copy(&other, b);
    modular_widen(a, 2, 0);
    modular_widen(&other, 2, 0);
    ideal_init(&vectors, a->ring);
    poly_set_variable(ideal_add(&vectors), 0, a->ring);
    poly_set_variable(ideal_add(&vectors), 1, a->ring);
    poly_add(&vectors.generators[1], &vectors.generators[1], &vectors.generators[0], a->ring);
    multiply_all(&other, &vectors.generators[0]);
    multiply_all(a, &vectors.generators[1]);
    ideal_add_all(a, &other);
    const bool done =
        modular_eliminate_leading(a, (f4_options){.positions = 2, .eliminated = 1}, job);
    modular_narrow(a, 2, original);
    ideal_clear(&vectors);
    ideal_clear(&other);
    ring_release(original);
    return done && modular_present(a, job);
}

static ulong power_dividing(const poly *g, int variable, const ring *r)
{
    ulong least = UWORD_MAX;
    for (slong term = 0; least > 0 && term < g->modular->length; term++) {
        const ulong own = nmod_mpoly_get_term_var_exp_ui(g->modular, term, variable, r->modular);
        least = FLINT_MIN(least, own);
    }
    return least;
}

/* g / y^power at y = f, by Horner's rule; y is the last variable. */
static void substitute_last(poly *out, const poly *g, ulong power, const poly *f, const ring *r)
{
    const slong last = r->variables - 1;
    poly coefficient;
    poly_init(&coefficient, r);
    for (ulong e = (ulong)nmod_mpoly_degree_si(g->modular, last, r->modular); e >= power; e--) {
        nmod_mpoly_get_coeff_vars_ui(coefficient.modular, g->modular, &last, &e, 1, r->modular);
        poly_mul(out, out, f, r);
        poly_add(out, out, &coefficient, r);
    }
    poly_clear(&coefficient, r);
}

/* Bayer's method. With a last variable y = f, a power of y divides an element of the basis as soon
 * as it divides its leading monomial, so dividing the basis gives the colon. Appends what is new
 * to `gained`, and raises `depth` to the largest power removed. */
static bool divide_basis(ideal *gained, ulong *depth, ideal *a, const poly *f, bool saturate,
                         const modular_job *job)
{
    const ring *r = a->ring;
    const int y = r->variables - 1;
    int *weights = memory_new((size_t)r->variables, sizeof(int));
    for (int v = 0; v <= y; v++) {
        weights[v] = v < y ? 1 : (int)poly_degree(f, r);
    }
    poly *definition = ideal_add(a);
    poly_set_variable(definition, y, r);
    poly_sub(definition, definition, f, r);
    const bool done = modular_groebner_in(a, (f4_options){.weights = weights}, job);
    for (size_t i = 0; done && i < a->count; i++) {
        const ulong dividing = power_dividing(&a->generators[i], y, r);
        if (dividing > 0) {
            const ulong removed = saturate ? dividing : 1;
            substitute_last(ideal_add(gained), &a->generators[i], removed, f, r);
            *depth = FLINT_MAX(*depth, removed);
        }
    }
    memory_free(weights);
    return done;
}

/* Appends to `a` what a : f or a : f^oo has more. */
static bool enlarge(ideal *a, ulong *depth, const poly *f, bool saturate, const modular_job *job)
{
    if (poly_is_constant(f, a->ring)) {
        return true;
    }
    ideal wide;
    ideal divisor;
    ideal gained;
    ideal_init_copy(&wide, a);
    ideal_init(&divisor, a->ring);
    ideal_add_copy(&divisor, f);
    modular_widen(&wide, 0, 1);
    modular_widen(&divisor, 0, 1);
    ideal_init(&gained, wide.ring);
    const bool done = divide_basis(&gained, depth, &wide, divisor.generators, saturate, job);
    modular_narrow(&gained, 0, a->ring);
    ideal_add_all(a, &gained);
    ideal_clear(&gained);
    ideal_clear(&divisor);
    ideal_clear(&wide);
    return done;
}

/* Initialises `out` with a : f or a : f^oo. */
static bool colon_by_element(ideal *out, ulong *depth, const ideal *a, const poly *f, bool saturate,
                             const modular_job *job)
{
    ideal_init_copy(out, a);
    return enlarge(out, depth, f, saturate, job) && modular_present(out, job);
}

/* Then f divides no zero, since its leading monomial does not. */
static bool leads_are_coprime(const ideal *basis, const poly *f)
{
    const ring *r = basis->ring;
    ulong *ours = memory_new(2 * (size_t)r->variables, sizeof(ulong));
    ulong *theirs = ours + r->variables;
    poly_term_exponents(ours, f, 0, r);
    bool coprime = true;
    for (size_t i = 0; coprime && i < basis->count; i++) {
        poly_term_exponents(theirs, &basis->generators[i], 0, r);
        for (int v = 0; v < r->variables; v++) {
            coprime = coprime && (ours[v] == 0 || theirs[v] == 0);
        }
    }
    memory_free(ours);
    return coprime;
}

bool modular_saturate_basis(ideal *basis, const poly *f, const modular_job *job)
{
    const size_t before = basis->count;
    ulong depth = 0;
    return leads_are_coprime(basis, f) ||
           (enlarge(basis, &depth, f, true, job) &&
            (basis->count == before || modular_groebner(basis, job)));
}

/* Whether f^power a lies in the ideal with this basis. False too if the degrees grow too large. */
static bool annihilates(const poly *f, ulong power, const ideal *a, const ideal *basis)
{
    ideal rest;
    fault too_large;
    ideal_init_copy(&rest, a);
    for (ulong step = 0; step < power && !ideal_is_zero(&rest); step++) {
        multiply_all(&rest, f);
        if (!ideal_require_bounded(&rest, &too_large)) {
            break;
        }
        modular_reduce(&rest, basis);
    }
    const bool gone = ideal_is_zero(&rest);
    ideal_clear(&rest);
    return gone;
}

/* The generator other than zero of least degree, and then with fewest terms; NULL if none. */
static const poly *simplest_generator(const ideal *a)
{
    const poly *best = NULL;
    for (size_t i = 0; i < a->count; i++) {
        const poly *f = &a->generators[i];
        if (poly_is_zero(f, a->ring)) {
            continue;
        }
        const long lower = best == NULL ? 1 : poly_degree(best, a->ring) - poly_degree(f, a->ring);
        if (lower > 0 || (lower == 0 && poly_length(f, a->ring) < poly_length(best, a->ring))) {
            best = f;
        }
    }
    return best;
}

/* The colon by an ideal is the intersection of the colons by its generators. Most of those contain
 * the intersection so far, and remainders show that for much less than computing them. */
bool modular_colon(ideal *a, const ideal *by, bool saturate, const modular_job *job)
{
    const poly *first = simplest_generator(by);
    if (first == NULL) {
        poly_set_si(ideal_add(a), 1, a->ring);
        return modular_present(a, job);
    }
    ideal colon;
    ulong depth = 1;
    bool done = colon_by_element(&colon, &depth, a, first, saturate, job) &&
                (by->count == 1 || modular_groebner(a, job));
    for (size_t i = 0; done && i < by->count; i++) {
        const poly *f = &by->generators[i];
        if (f != first && !annihilates(f, saturate ? depth + 1 : 1, &colon, a)) {
            ideal part;
            done = colon_by_element(&part, &depth, a, f, saturate, job) &&
                   modular_intersect(&colon, &part, job);
            ideal_clear(&part);
        }
    }
    ideal_swap(a, &colon);
    ideal_clear(&colon);
    return done;
}

bool modular_remove_irrelevant(ideal *a, const modular_job *job)
{
    bool done = true;
    for (int b = 0; done && b < a->ring->blocks; b++) {
        ideal origin;
        ideal_init(&origin, a->ring);
        for (int v = a->ring->block_start[b + 1] - 1; v >= a->ring->block_start[b]; v--) {
            poly_set_variable(ideal_add(&origin), v, a->ring);
        }
        done = modular_colon(a, &origin, true, job);
        ideal_clear(&origin);
    }
    return done;
}
