/* The class of a piece that does not visibly come apart. */
#include "piece.h"

#include "../orbits/orbits.h"
#include "../strata/strata.h"
#include "segrecalc/base/memory.h"
#include "segrecalc/base/progress.h"
#include "segrecalc/count/finite.h"
#include "segrecalc/ring/factor.h"
#include "segrecalc/smooth/automorphisms.h"
#include "segrecalc/toolbox/toolbox.h"

#include <math.h>

enum {
    SPARSE_TERMS = 400,    /* longer elements of a Groebner basis are not worth factoring */
    FACTORING_DEGREES = 2, /* nor are those above this multiple of the generators' degree */
};

typedef struct {
    chow_class *csm;
    ideal *better;
    bool rewritten;
    scheme z;
    quotient_ring *q; /* up to the degree of the generators */
    prime_run *run;
    bool tested; /* it is the scheme as given, whose own routes are in the race above */
    int spare;   /* generators beyond the codimension */
    /* What the counting routes have found, for when they are run again. */
    memo *gradient, *complement;
    stratification strata;
} attempt;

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
    return ok ? PIECE_SOLVED : PIECE_FAILED;
}

/* The Milnor numbers of isolated singularities add up their vanishing cycles and Swan conductors.
 */
static bool is_tame_hypersurface(const attempt *at, const chow_class *singular)
{
    const ring *r = at->z.ideal->ring;
    if (chow_codimension(singular) >= ring_dimension(r)) {
        return is_tame(fmpz_get_d(chow_integral(singular)) - 1, r, at->run);
    }
    chow_class numbers;
    chow_init(&numbers, r);
    chow_set_tangent(&numbers);
    chow_sub(&numbers, &numbers, at->csm);
    chow_rebase(&numbers, -1);
    const bool tame =
        has_tame_fibres(&numbers, poly_degree(at->z.ideal->generators, r), r, at->run);
    chow_clear(&numbers);
    return tame;
}

static route_outcome by_gradient(void *task, fault *why)
{
    const attempt *at = task;
    const ideal *a = at->z.ideal;
    const options how = prime_run_step(at->run);
    chow_class singular;
    chow_init(&singular, a->ring);
    const bool ok =
        csm_of_hypersurface(at->csm, &singular, a->generators, a->ring, at->gradient, &how, why);
    const bool wild = ok && !is_tame_hypersurface(at, &singular);
    chow_clear(&singular);
    return wild ? ROUTE_DECLINED : solved_if(ok);
}

static route_outcome by_orbits(void *task, fault *why)
{
    (void)why;
    const attempt *at = task;
    return orbits_solve(&(orbits_request){.z = &at->z, .kind = KIND_CSM, .result = at->csm},
                        at->run);
}

static route_outcome by_smoothness(void *task, fault *why)
{
    const attempt *at = task;
    return class_by_smoothness(&(class_task){at->csm, &at->z, KIND_CSM, prime_run_step(at->run)},
                               why);
}

static route_outcome by_milnor_numbers(void *task, fault *why)
{
    (void)why;
    const attempt *at = task;
    return class_of_isolated(at->csm, &at->z, KIND_CSM, at->run);
}

static route_outcome by_sparser_coordinates(void *task, fault *why)
{
    (void)why;
    attempt *at = task;
    progress_report(PROGRESS_STAGE, "looking for symmetries");
    if (!automorphisms_diagonalise(at->q, &at->rewritten, at->run)) {
        return ROUTE_FAILED;
    }
    if (at->rewritten) {
        ideal_clear(at->better);
        quotient_basis(at->better, at->q);
    }
    return at->rewritten ? ROUTE_SOLVED : ROUTE_DECLINED;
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
static bool find_reducible(attempt *at, const ideal *basis)
{
    for (size_t i = 0; !at->rewritten && i < basis->count; i++) {
        const poly *f = &basis->generators[i];
        if (poly_length(f, basis->ring) > SPARSE_TERMS || has_generator(at->z.ideal, f)) {
            continue;
        }
        ideal factors;
        at->rewritten = poly_factors(&factors, f, basis->ring, at->run->why) &&
                        !has_generator(&factors, f) && are_low(&factors, at->q);
        if (at->rewritten) {
            ideal_add_all(at->better, at->z.ideal);
            ideal_add_copy(at->better, f);
        }
        ideal_clear(&factors);
    }
    return at->rewritten;
}

static route_outcome by_factoring_basis(void *task, fault *why)
{
    (void)why;
    attempt *at = task;
    const int degree = FACTORING_DEGREES * quotient_top_degree(at->q);
    quotient_ring longer;
    const bool ok = quotient_init(&longer, at->z.ideal, degree, at->run);
    ideal basis;
    quotient_basis(&basis, &longer);
    const bool found = ok && find_reducible(at, &basis);
    ideal_clear(&basis);
    quotient_clear(&longer);
    return ok && !found ? ROUTE_DECLINED : solved_if(ok);
}

static route_outcome by_complement(void *task, fault *why)
{
    (void)why;
    const attempt *at = task;
    ideal zero;
    ideal_init(&zero, at->z.ideal->ring);
    open_set complement = {
        .y = &zero, .degree = 1, .removed = at->z.ideal, .facts = at->complement};
    chow_class open;
    chow_init_like(&open, at->csm);
    const route_outcome outcome = csm_of_open_set(&open, &complement, at->run);
    chow_set_tangent(at->csm);
    chow_sub(at->csm, at->csm, &open);
    chow_clear(&open);
    ideal_clear(&zero);
    return outcome;
}

static route_outcome by_strata(void *task, fault *why)
{
    (void)why;
    attempt *at = task;
    const route_outcome outcome = csm_by_strata(at->csm, at->better, &at->strata, &at->z, at->run);
    at->rewritten = at->better->count > 0;
    return outcome;
}

static bool is_hypersurface(const void *task)
{
    return ((const attempt *)task)->z.ideal->count == 1;
}

static bool has_equations(const void *task)
{
    return !is_hypersurface(task);
}

static bool is_untested(const void *task)
{
    return !((const attempt *)task)->tested;
}

static bool may_be_smooth(const void *task)
{
    return is_untested(task) && has_equations(task);
}

/* On a complete intersection the strata would have as many critical points as the complement. */
static bool may_stratify(const void *task)
{
    const attempt *at = task;
    return at->spare > 0;
}

/* More than a few to spare, in a codimension above 2. */
static bool has_many_equations(const void *task)
{
    const attempt *at = task;
    return may_stratify(at) && at->spare > 1 && at->z.ideal->count > (size_t)at->spare + 2;
}

static bool has_few_equations(const void *task)
{
    return has_equations(task) && !has_many_equations(task);
}

static double symmetry_cost(const void *task)
{
    return pow(((const attempt *)task)->z.ideal->ring->variables, 6);
}

/* Near a complete intersection, splitting along a further equation costs more than it saves. */
static double factoring_cost(const void *task)
{
    return ((const attempt *)task)->spare <= 1 ? 1e10 : 0;
}

/* Counting in the ambient space suits few equations, and counting on Z a high codimension. */
static const route_entry routes[] = {
    {"the orbits of a cone", is_untested, NULL, by_orbits, 16},
    {"the Segre class of the gradient", is_hypersurface, NULL, by_gradient, 4},
    {"smoothness", may_be_smooth, NULL, by_smoothness, 4},
    {"sparser coordinates", has_equations, symmetry_cost, by_sparser_coordinates, 8},
    {"a reducible equation", has_equations, factoring_cost, by_factoring_basis, 4},
    {"critical points on the complement", has_few_equations, NULL, by_complement, 2},
    {"critical points on the complement", has_many_equations, NULL, by_complement, 0.25},
    {"Milnor numbers", NULL, NULL, by_milnor_numbers, 2},
    {"critical points on the strata", may_stratify, NULL, by_strata, 2},
};

/* The gradient and the complement always give a number, and decline only if it may be wild. */
static piece_outcome by_racing(attempt *at)
{
    const options how = prime_run_step(at->run);
    const ring *r = at->z.ideal->ring;
    int dimension = 0;
    if (!scheme_dimension(&dimension, &at->z, &how, at->run->why)) {
        return PIECE_FAILED;
    }
    at->spare = (int)at->z.ideal->count - (ring_dimension(r) - dimension);
    at->tested = at->run->tested_variables == r->variables;
    at->run->tested_variables = 0;
    const route_outcome outcome =
        routes_run(routes, sizeof routes / sizeof *routes, at, at->run->why);
    if (outcome == ROUTE_DECLINED) {
        refuse_as_wild(r, at->run->why);
    }
    return outcome != ROUTE_SOLVED ? PIECE_FAILED : at->rewritten ? PIECE_REWRITTEN : PIECE_SOLVED;
}

static piece_outcome by_counting(attempt *at)
{
    return csm_of_finite(at->csm, &at->z, at->run);
}

piece_outcome csm_of_piece(chow_class *csm, ideal *better, const ideal *a, prime_run *run)
{
    static piece_outcome (*const stages[])(attempt *) = {by_tidying, by_cone, by_counting,
                                                         by_racing};
    quotient_ring q;
    attempt at = {.csm = csm,
                  .better = better,
                  .z = {.ideal = a, .facts = memo_new()},
                  .q = &q,
                  .run = run,
                  .gradient = memo_new(),
                  .complement = memo_new()};
    piece_outcome outcome = quotient_init_truncated(&q, a, run) ? PIECE_OPEN : PIECE_FAILED;
    for (size_t i = 0; outcome == PIECE_OPEN; i++) {
        outcome = stages[i](&at);
    }
    stratification_clear(&at.strata);
    memo_free(at.complement);
    memo_free(at.gradient);
    memo_free(at.z.facts);
    quotient_clear(&q);
    return outcome;
}
