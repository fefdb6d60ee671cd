/* The class of a piece that does not visibly come apart: the routes, from the cheapest on. */
#include "../csm_routes.h"
#include "segrecalc/base/memory.h"
#include "segrecalc/base/progress.h"
#include "segrecalc/count/finite.h"
#include "segrecalc/ring/factor.h"
#include "segrecalc/segre/segre.h"
#include "segrecalc/smooth/automorphisms.h"
#include "segrecalc/smooth/smooth.h"
#include "segrecalc/toolbox/toolbox.h"

enum {
    SPARSE_TERMS = 400,    /* longer elements of a Groebner basis are not worth factoring */
    FACTORING_DEGREES = 2, /* nor are those above this multiple of the generators' degree */
};

typedef struct {
    chow_class *csm;
    ideal *better;
    scheme z;
    quotient_ring *q; /* up to the degree of the generators */
    prime_run *run;
    int spare; /* generators beyond the codimension */
} attempt;

static piece_outcome solved_if(bool ok)
{
    return ok ? PIECE_SOLVED : PIECE_FAILED;
}

/* Minimal generators in echelon form are fewer and sparser, and may factor. */
static piece_outcome by_tidying(attempt *at)
{
    const ideal *a = at->z.ideal;
    if (a->count == 1) {
        return PIECE_OPEN;
    }
    ideal basis;
    ideal minimal;
    quotient_basis(&basis, at->q);
    const bool ok = ideal_trim(&minimal, &basis, &at->run->how, at->run->why);
    bool same = minimal.count == a->count;
    for (size_t i = 0; same && i < a->count; i++) {
        same = has_generator(a, &minimal.generators[i]);
    }
    if (!same) {
        ideal_swap(at->better, &minimal);
    }
    ideal_clear(&basis);
    ideal_clear(&minimal);
    if (!ok) {
        return PIECE_FAILED;
    }
    return same ? PIECE_OPEN : PIECE_REWRITTEN;
}

static piece_outcome by_cone(attempt *at)
{
    const ideal *a = at->z.ideal;
    bool *kept = memory_new((size_t)a->ring->variables, sizeof(bool));
    const bool cone = automorphisms_find_cone(kept, at->q);
    for (size_t i = 0; cone && i < a->count; i++) {
        poly *base = ideal_add(at->better);
        poly_set(base, &a->generators[i], a->ring);
        for (int v = 0; v < a->ring->variables; v++) {
            if (!kept[v]) {
                nmod_mpoly_evaluate_one_ui(base->modular, base->modular, v, 0, a->ring->modular);
            }
        }
    }
    memory_free(kept);
    return cone ? PIECE_REWRITTEN : PIECE_OPEN;
}

/* The Milnor numbers of isolated singularities add up their vanishing cycles and Swan conductors.
 */
static bool require_tame_hypersurface(const attempt *at, const chow_class *singular)
{
    const ring *r = at->z.ideal->ring;
    chow_class numbers;
    chow_init(&numbers, r);
    bool ok = true;
    if (chow_codimension(singular) >= ring_dimension(r)) {
        fmpz_sub_ui(numbers.coefficients, chow_integral(singular), 1);
        ok = csm_require_tame(numbers.coefficients, r, at->run);
    } else {
        chow_set_tangent(&numbers);
        chow_sub(&numbers, &numbers, at->csm);
        chow_rebase(&numbers, -1);
        ok = csm_require_tame_fibres(&numbers, poly_degree(at->z.ideal->generators, r), r, at->run);
    }
    chow_clear(&numbers);
    return ok;
}

static piece_outcome by_gradient(attempt *at)
{
    const ideal *a = at->z.ideal;
    if (a->count > 1) {
        return PIECE_OPEN;
    }
    const options how = prime_run_step(at->run);
    chow_class singular;
    chow_init(&singular, a->ring);
    const bool ok =
        csm_of_hypersurface(at->csm, &singular, a->generators, a->ring, &how, at->run->why) &&
        require_tame_hypersurface(at, &singular);
    chow_clear(&singular);
    return solved_if(ok);
}

typedef bool (*smoothness_test)(smoothness *, const scheme *, const options *, fault *);

static piece_outcome by_smoothness(attempt *at, smoothness_test test)
{
    const options step = prime_run_step(at->run);
    const options how = options_share(&step, 2);
    smoothness verdict = SMOOTH_UNKNOWN;
    if (!test(&verdict, &at->z, &how, at->run->why)) {
        return PIECE_FAILED;
    }
    if (verdict != SMOOTH_PURE && verdict != SMOOTH_MIXED) {
        return PIECE_OPEN;
    }
    return solved_if(scheme_chern(at->csm, &at->z, &how, at->run->why));
}

static piece_outcome by_plain_smoothness(attempt *at)
{
    const bool tested = at->run->tested_variables == at->z.ideal->ring->variables;
    at->run->tested_variables = 0;
    return tested ? PIECE_OPEN : by_smoothness(at, smooth_attempt);
}

static piece_outcome by_proved_smoothness(attempt *at)
{
    return by_smoothness(at, smooth_decide);
}

piece_outcome csm_of_finite(chow_class *csm, const scheme *z, prime_run *run)
{
    const options how = prime_run_step(run);
    int dimension = 0;
    if (!scheme_dimension(&dimension, z, &how, run->why)) {
        return PIECE_FAILED;
    }
    if (dimension > 0) {
        return PIECE_OPEN;
    }
    long points = 0;
    const bool ok = dimension < 0 || finite_count(&points, z->ideal, run);
    chow_zero(csm);
    fmpz_set_si(csm->coefficients + csm->size - 1, points);
    return solved_if(ok);
}

static piece_outcome by_counting(attempt *at)
{
    return csm_of_finite(at->csm, &at->z, at->run);
}

static piece_outcome by_sparser_coordinates(attempt *at)
{
    progress_report(PROGRESS_STAGE, "looking for symmetries");
    bool moved = false;
    if (!automorphisms_diagonalise(at->q, &moved, at->run)) {
        return PIECE_FAILED;
    }
    if (moved) {
        ideal_clear(at->better);
        quotient_basis(at->better, at->q);
    }
    return moved ? PIECE_REWRITTEN : PIECE_OPEN;
}

/* A further equation of higher degree would make a branch harder than the whole. */
static bool are_low(const ideal *factors, const quotient_ring *q)
{
    bool low = true;
    for (size_t i = 0; low && i < factors->count; i++) {
        low = poly_degree(&factors->generators[i], factors->ring) <= quotient_top_degree(q);
    }
    return low;
}

/* No factor of an element of a reduced Groebner basis is in the ideal, so each branch is smaller.
 */
static piece_outcome find_reducible(attempt *at, const ideal *basis)
{
    piece_outcome outcome = PIECE_OPEN;
    for (size_t i = 0; outcome == PIECE_OPEN && i < basis->count; i++) {
        const poly *f = &basis->generators[i];
        if (poly_length(f, basis->ring) > SPARSE_TERMS || has_generator(at->z.ideal, f)) {
            continue;
        }
        ideal factors;
        if (!poly_factors(&factors, f, basis->ring, at->run->why)) {
            outcome = PIECE_FAILED;
        } else if (!has_generator(&factors, f) && are_low(&factors, at->q)) {
            ideal_clear(at->better);
            ideal_init_copy(at->better, at->z.ideal);
            ideal_add_copy(at->better, f);
            outcome = PIECE_REWRITTEN;
        }
        ideal_clear(&factors);
    }
    return outcome;
}

static piece_outcome by_factoring_basis(attempt *at)
{
    const int degree = FACTORING_DEGREES * quotient_top_degree(at->q);
    quotient_ring longer;
    const bool ok = quotient_init(&longer, at->z.ideal, degree, at->run);
    ideal basis;
    quotient_basis(&basis, &longer);
    const piece_outcome outcome = ok ? find_reducible(at, &basis) : PIECE_FAILED;
    ideal_clear(&basis);
    quotient_clear(&longer);
    return outcome;
}

static piece_outcome by_complement(attempt *at, long limit)
{
    ideal zero;
    ideal_init(&zero, at->z.ideal->ring);
    const open_set complement = {.y = &zero, .degree = 1, .removed = at->z.ideal};
    chow_class open;
    chow_init_like(&open, at->csm);
    const piece_outcome outcome = csm_of_open_set(&open, &complement, limit, at->run);
    chow_set_tangent(at->csm);
    chow_sub(at->csm, at->csm, &open);
    chow_clear(&open);
    ideal_clear(&zero);
    return outcome;
}

/* Counting in the ambient space suits few equations, and counting on Z a high codimension. The two
 * take turns, with ever more work allowed. */
static piece_outcome by_racing(attempt *at, int first_round, int last_round)
{
    static const struct {
        long points;
        strata_effort effort;
    } rounds[] = {
        {60, {2000000000, false}}, {600, {20000000000, false}}, {4000, {400000000000, true}}};
    piece_outcome outcome = PIECE_OPEN;
    for (int i = first_round; outcome == PIECE_OPEN && i <= last_round; i++) {
        outcome = by_complement(at, rounds[i].points);
        if (outcome == PIECE_OPEN && at->spare > 0) {
            outcome = csm_by_strata(at->csm, at->better, at->z.ideal, rounds[i].effort, at->run);
        }
    }
    return outcome;
}

/* On a complete intersection the strata would have as many critical points as the complement, and
 * near one, splitting along a further equation would cost more than it saves. */
static piece_outcome by_few_equations(attempt *at)
{
    const options how = prime_run_step(at->run);
    int dimension = 0;
    if (!scheme_dimension(&dimension, &at->z, &how, at->run->why)) {
        return PIECE_FAILED;
    }
    at->spare = (int)at->z.ideal->count - (ring_dimension(at->z.ideal->ring) - dimension);
    return at->spare <= 1 ? by_racing(at, 1, 1) : PIECE_OPEN;
}

static piece_outcome by_short_race(attempt *at)
{
    return at->spare > 1 ? by_racing(at, 0, 0) : PIECE_OPEN;
}

static piece_outcome by_long_race(attempt *at)
{
    const bool one_route = at->spare == 0 || at->z.ideal->ring->blocks > 1;
    const piece_outcome outcome = one_route ? PIECE_OPEN : by_racing(at, 1, 2);
    return outcome == PIECE_OPEN ? by_complement(at, 0) : outcome;
}

piece_outcome csm_of_piece(chow_class *csm, ideal *better, const ideal *a, prime_run *run)
{
    static piece_outcome (*const routes[])(attempt *) = {
        by_tidying,       by_cone,
        by_gradient,      by_plain_smoothness,
        by_counting,      by_sparser_coordinates,
        by_few_equations, by_factoring_basis,
        by_short_race,    by_proved_smoothness,
        by_long_race,
    };
    quotient_ring q;
    attempt at = {
        .csm = csm, .better = better, .z = {.ideal = a, .facts = memo_new()}, .q = &q, .run = run};
    piece_outcome outcome = quotient_init_truncated(&q, a, run) ? PIECE_OPEN : PIECE_FAILED;
    for (size_t i = 0; outcome == PIECE_OPEN; i++) {
        outcome = routes[i](&at);
    }
    quotient_clear(&q);
    memo_free(at.z.facts);
    return outcome;
}
