/* Z is the union of a smooth open set and of its singular set, which has a lower dimension. All the
 * counting then stays on Z, so the cost depends little on the codimension. */
#include "strata.h"

#include "segrecalc/base/progress.h"
#include "segrecalc/chow/ambient.h"
#include "segrecalc/count/dimension.h"
#include "segrecalc/count/finite.h"
#include "segrecalc/count/mather_counts.h"
#include "segrecalc/count/morse.h"
#include "segrecalc/smooth/degeneracy.h"
#include "segrecalc/smooth/smooth.h"
#include "segrecalc/toolbox/components.h"
#include "segrecalc/toolbox/toolbox.h"

enum { LABEL = 0x737472, FIRST_MOST_COMPONENTS = 256 };

void stratification_clear(stratification *s)
{
    flat_system_clear(&s->fields);
    ideal_clear(&s->boundary);
    if (s->closed.size > 0) {
        chow_clear(&s->closed);
    }
    memo_free(s->open);
    memo_free(s->polar);
}

/* Initialises `out` with the generators of `boundary` that do not vanish on all of Z. */
static bool equations_on(ideal *out, const ideal *boundary, const ideal *a, prime_run *run)
{
    ideal_init_copy(out, boundary);
    quotient_ring q;
    const bool ok = quotient_init(&q, a, 0, run);
    quotient_reduce(out, &q);
    quotient_clear(&q);
    ideal_drop_zeros(out);
    return ok;
}

static bool fields_span(const flat_system *fields, const ideal *s, int dimension, prime_run *run)
{
    ideal degenerate;
    int left = 0;
    const bool span = degeneracy_of_vectors(&degenerate, s, fields, dimension + 1, 1, run) &&
                      quotient_dimension(&left, NULL, &degenerate, run) && left < 0;
    ideal_clear(&degenerate);
    return span;
}

/* Whether Z looks the same at all points of S, of positive dimension: S is smooth and connected,
 * and the fields move each of its points in all its directions. If as many hyperplanes as it takes
 * to miss S leave no more than its degree, its cone is Cohen-Macaulay, and so S is connected. */
static bool is_uniform(int *dimension, const ideal *s, const flat_system *fields, prime_run *run)
{
    long degree = 0;
    if (!ambient_is_projective_space(s->ring) || !quotient_dimension(dimension, &degree, s, run) ||
        *dimension < 1) {
        return false;
    }
    const options how = prime_run_step(run);
    rng random = rng_stream(how.seed, LABEL);
    ideal cut;
    ideal_init_copy(&cut, s);
    finite_add_hyperplanes(&cut, *dimension + 1, &random);
    int left = 0;
    long length = 0;
    smoothness verdict = SMOOTH_UNKNOWN;
    const bool uniform = quotient_dimension(&left, &length, &cut, run) && left < 0 &&
                         length == degree && fields_span(fields, s, *dimension, run) &&
                         smooth_attempt(&verdict, &(scheme){.ideal = s}, &how, run->why) &&
                         verdict == SMOOTH_PURE;
    ideal_clear(&cut);
    return uniform;
}

/* Then the class of Z is its Chern-Mather class plus a multiple of that of S, and the part of the
 * dimension of S, which is right in `csm`, says which. */
static route_outcome complete_class(chow_class *csm, const stratification *s, const open_set *open,
                                    prime_run *run)
{
    const options how = prime_run_step(run);
    chow_class mather;
    chow_init_like(&mather, csm);
    const bool ok = mather_by_counting(&mather, &(scheme){.ideal = open->y, .facts = s->polar},
                                       open->codimension, &how, run->why);
    const int top = chow_codimension(&s->closed);
    fmpz_t multiple;
    fmpz_init(multiple);
    fmpz_sub(multiple, csm->coefficients + top, mather.coefficients + top);
    const bool divides = fmpz_divisible(multiple, s->closed.coefficients + top);
    fmpz_tdiv_q(multiple, multiple, s->closed.coefficients + top);
    chow_scale(csm, &s->closed, multiple);
    chow_add(csm, csm, &mather);
    fmpz_clear(multiple);
    chow_clear(&mather);
    return ok && !divides ? ROUTE_DECLINED : solved_if(ok);
}

/* The boundary may be refused as wild where another route is not. */
static route_outcome find_closed_class(stratification *s, prime_run *run)
{
    chow_class closed;
    chow_init(&closed, s->boundary.ring);
    if (csm_by_splitting(&closed, &s->boundary, run)) {
        s->closed = closed;
        return ROUTE_SOLVED;
    }
    chow_clear(&closed);
    return run->why->kind == FAULT_INPUT ? ROUTE_DECLINED : ROUTE_FAILED;
}

static route_outcome add_strata(chow_class *csm, stratification *s, open_set open, prime_run *run)
{
    route_outcome outcome = s->closed.size > 0 ? ROUTE_SOLVED : find_closed_class(s, run);
    if (outcome != ROUTE_SOLVED) {
        return outcome;
    }
    int dimension = 0;
    open.ignored = is_uniform(&dimension, &s->boundary, open.fields, run) ? dimension : 0;
    ideal removed;
    open.removed = &removed;
    outcome = equations_on(&removed, &s->boundary, open.y, run) ? csm_of_open_set(csm, &open, run)
                                                                : ROUTE_FAILED;
    chow_add(csm, csm, &s->closed);
    if (outcome == ROUTE_SOLVED && open.ignored > 0) {
        outcome = complete_class(csm, s, &open, run);
    }
    ideal_clear(&removed);
    return outcome;
}

/* Initialises `out`, even on failure, with the ideal of the zeros of `a`, and counts their
 * components. False unless those have a dimension below the bound. */
static bool find_support(ideal *out, size_t *components, const ideal *a, int bound, prime_run *run)
{
    ideal_init(out, a->ring);
    poly_set_si(ideal_add(out), 1, a->ring);
    component_list parts;
    bool ok = ideal_components(&parts, a, &run->how, run->why);
    for (size_t i = 0; ok && i < parts.count; i++) {
        ideal before = *out;
        ok =
            ideal_intersect(out, (ideal[]){before, parts.items[i].prime}, 2, &run->how, run->why) &&
            parts.items[i].dimension < bound;
        ideal_clear(&before);
    }
    *components = parts.count;
    component_list_clear(&parts);
    return ok;
}

/* The set where the fields do not span. It has the smaller components too. */
static bool find_boundary(stratification *s, const ideal *a, int dimension, prime_run *run)
{
    flat_system_clear(&s->fields);
    bool ok = strata_fields(&s->fields, a, dimension, run);
    ideal support = {0};
    size_t components = FIRST_MOST_COMPONENTS / 4;
    for (double most = 0; ok && 2 * (double)components > most;) {
        progress_report(PROGRESS_STAGE, "looking for the singular set");
        most = 4 * (double)components;
        ideal degenerate;
        ideal_clear(&support);
        ok = degeneracy_of_vectors(&degenerate, a, &s->fields, dimension + a->ring->blocks, most,
                                   run) &&
             find_support(&support, &components, &degenerate, dimension, run);
        ideal_clear(&degenerate);
    }
    if (!ok) {
        ideal_clear(&support);
        return false;
    }
    s->boundary = support;
    s->open = memo_new();
    s->polar = memo_new();
    return true;
}

static route_outcome make_thinner(ideal *thinner, const ideal *a, prime_run *run)
{
    ideal support;
    const bool found = find_support(&support, &(size_t){0}, a, a->ring->variables, run);
    if (found) {
        ideal_swap(thinner, &support);
    }
    ideal_clear(&support);
    return found ? ROUTE_SOLVED : ROUTE_DECLINED;
}

/* In characteristic p the fields may span at a singular point, as d/dx does on y^2 = x^p. They
 * preserve the minors of the Jacobian, which then vanish to order p on a curve through the point.
 */
static bool fields_show_smoothness(const open_set *open, const prime_run *run)
{
    return is_tame(open->degree * morse_growth(open->y, open->codimension), open->y->ring, run);
}

route_outcome csm_by_strata(chow_class *csm, ideal *thinner, stratification *s, const scheme *z,
                            prime_run *run)
{
    const ideal *a = z->ideal;
    const options step = prime_run_step(run);
    const options how = options_share(&step, 2);
    int dimension = 0;
    fmpz_t degree;
    fmpz_init(degree);
    bool reduced = s->open != NULL;
    const bool ok = dimension_and_degree(&dimension, degree, z, &how, run->why) &&
                    (reduced || morse_is_reduced(&reduced, a, ring_dimension(a->ring) - dimension,
                                                 degree, &how, run->why));
    open_set open = {.y = a,
                     .codimension = ring_dimension(a->ring) - dimension,
                     .degree = fmpz_get_d(degree),
                     .fields = &s->fields};
    fmpz_clear(degree);
    if (!ok || !reduced) {
        return ok ? make_thinner(thinner, a, run) : ROUTE_FAILED;
    }
    if (!fields_show_smoothness(&open, run) ||
        (s->open == NULL && !find_boundary(s, a, dimension, run))) {
        return ROUTE_DECLINED;
    }
    open.facts = s->open;
    return add_strata(csm, s, open, run);
}
