/* Z is the union of a smooth open set and of its singular set, which has a lower dimension. All the
 * counting then stays on Z, so the cost depends little on the codimension. */
#include "strata.h"
#include "../csm_routes.h"
#include "segrecalc/count/finite.h"
#include "segrecalc/csm/polar.h"
#include "segrecalc/smooth/smooth.h"

enum { LABEL = 0x737472 };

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
                         length == degree && strata_fields_span(fields, s, *dimension, run) &&
                         smooth_attempt(&verdict, &(scheme){.ideal = s}, &how, run->why) &&
                         verdict == SMOOTH_PURE;
    ideal_clear(&cut);
    return uniform;
}

/* Then the class of Z is its Chern-Mather class plus a multiple of that of S, and the part of the
 * dimension of S, the lowest that is right in `csm`, says which. */
static bool complete_class(chow_class *csm, const chow_class *closed, const open_set *open,
                           prime_run *run)
{
    const options how = prime_run_step(run);
    chow_class mather;
    chow_init_like(&mather, csm);
    const bool ok = polar_mather_class(&mather, &(scheme){.ideal = open->y}, &how, run->why);
    const int top = chow_codimension(closed);
    fmpz *multiple = csm->coefficients + top;
    fmpz_sub(multiple, multiple, mather.coefficients + top);
    fmpz_tdiv_q(multiple, multiple, closed->coefficients + top);
    chow_scale(csm, closed, multiple);
    chow_add(csm, csm, &mather);
    chow_clear(&mather);
    return ok;
}

static piece_outcome add_strata(chow_class *csm, open_set open, const ideal *boundary,
                                prime_run *run)
{
    int dimension = 0;
    open.ignored = is_uniform(&dimension, boundary, open.fields, run) ? dimension : 0;
    ideal removed;
    open.removed = &removed;
    chow_class closed;
    chow_init_like(&closed, csm);
    bool ok = equations_on(&removed, boundary, open.y, run) &&
              csm_of_open_set(csm, &open, 0, run) == PIECE_SOLVED &&
              csm_by_splitting(&closed, boundary, run);
    chow_add(csm, csm, &closed);
    ok = ok && (open.ignored == 0 || complete_class(csm, &closed, &open, run));
    chow_clear(&closed);
    ideal_clear(&removed);
    return ok ? PIECE_SOLVED : PIECE_FAILED;
}

/* Initialises `out` with the support of the singular set. */
static bool find_boundary(ideal *out, flat_system *fields, const ideal *a, int dimension,
                          bool any_fields, prime_run *run)
{
    const int highest = any_fields ? FLAT_MAX_DEGREE : ring_dimension(a->ring) - dimension - 1;
    ideal singular;
    if (!strata_singular_set(&singular, fields, highest, a, dimension, run)) {
        *out = singular;
        return false;
    }
    const bool ok = strata_support(out, &singular, run);
    ideal_clear(&singular);
    return ok;
}

piece_outcome csm_by_strata(chow_class *csm, ideal *better, const ideal *a, strata_effort effort,
                            prime_run *run)
{
    if (a->ring->blocks > 1 || !finite_can_sample(a->ring)) {
        return PIECE_OPEN;
    }
    atomic_llong fuel = effort.work;
    run->fuel = &fuel;
    int dimension = 0;
    long degree = 0;
    bool reduced = false;
    ideal boundary = {0};
    flat_system fields = {0};
    const bool found =
        quotient_dimension(&dimension, &degree, a, run) && strata_is_reduced(&reduced, a, run) &&
        (reduced ? find_boundary(&boundary, &fields, a, dimension, effort.any_fields, run)
                 : strata_support(&boundary, a, run));
    run->fuel = NULL;
    piece_outcome outcome = PIECE_OPEN;
    long thinner = degree;
    if (found && reduced) {
        const open_set open = {.y = a,
                               .codimension = ring_dimension(a->ring) - dimension,
                               .degree = (double)degree,
                               .fields = &fields};
        outcome = add_strata(csm, open, &boundary, run);
    } else if (found && quotient_dimension(&dimension, &thinner, &boundary, run) &&
               thinner < degree) {
        ideal_swap(better, &boundary);
        outcome = PIECE_REWRITTEN;
    }
    ideal_clear(&boundary);
    flat_system_clear(&fields);
    return outcome;
}
