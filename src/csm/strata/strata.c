/* Z is the union of a smooth open set and of its singular set, which has a lower dimension. All the
 * counting then stays on Z, so the cost depends little on the codimension. */
#include "strata.h"

#include "segrecalc/base/progress.h"
#include "segrecalc/count/finite.h"
#include "segrecalc/count/morse.h"
#include "segrecalc/smooth/degeneracy.h"
#include "segrecalc/smooth/smooth.h"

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
    if (!quotient_dimension(dimension, &degree, s, run) || *dimension < 1) {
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

/* The support of the set where the fields do not span. It has the smaller components too. */
static bool find_boundary(stratification *s, const ideal *a, int dimension, prime_run *run)
{
    flat_system_clear(&s->fields);
    bool ok = strata_fields(&s->fields, a, dimension, run);
    ideal support = {0};
    long components = FIRST_MOST_COMPONENTS / 4;
    for (double most = 0; ok && 2 * (double)components > most;) {
        progress_report(PROGRESS_STAGE, "looking for the singular set");
        most = 4 * (double)components;
        components = 0;
        ideal degenerate;
        int left = 0;
        ideal_clear(&support);
        ok = degeneracy_of_vectors(&degenerate, a, &s->fields, dimension + 1, most, run) &&
             quotient_dimension(&left, NULL, &degenerate, run) && left < dimension &&
             strata_support(&support, &components, &degenerate, run);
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

static route_outcome make_thinner(ideal *thinner, const ideal *a, long degree, prime_run *run)
{
    ideal support;
    int dimension = 0;
    long left = 0;
    const bool found = strata_support(&support, &(long){0}, a, run) &&
                       quotient_dimension(&dimension, &left, &support, run) && left < degree;
    if (found) {
        ideal_swap(thinner, &support);
    }
    ideal_clear(&support);
    return found ? ROUTE_SOLVED : ROUTE_DECLINED;
}

route_outcome csm_by_strata(chow_class *csm, ideal *thinner, stratification *s, const ideal *a,
                            prime_run *run)
{
    int dimension = 0;
    long degree = 0;
    if (!quotient_dimension(&dimension, &degree, a, run)) {
        return ROUTE_FAILED;
    }
    const int codimension = ring_dimension(a->ring) - dimension;
    if (s->open == NULL) {
        const options how = prime_run_step(run);
        fmpz_t points;
        fmpz_init_set_si(points, degree);
        bool reduced = false;
        const bool ok = morse_is_reduced(&reduced, a, codimension, points, &how, run->why);
        fmpz_clear(points);
        if (!ok || !reduced) {
            return ok ? make_thinner(thinner, a, degree, run) : ROUTE_FAILED;
        }
        if (!find_boundary(s, a, dimension, run)) {
            return ROUTE_DECLINED;
        }
    }
    const open_set open = {.y = a,
                           .codimension = codimension,
                           .degree = (double)degree,
                           .fields = &s->fields,
                           .facts = s->open};
    return add_strata(csm, s, open, run);
}
