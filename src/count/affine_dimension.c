#include "affine_dimension.h"

#include "segrecalc/count/dimension.h"
#include "segrecalc/count/trials.h"
#include "segrecalc/f4/measure.h"
#include "segrecalc/toolbox/affine.h"
#include "segrecalc/toolbox/lift.h"

#include <flint/fmpz_vec.h>

enum { DIMENSION, DEGREE, ANSWER_LENGTH };
enum { LABEL = 0x616666 };

/* In a graded order, the leading monomials are those of the closure. */
static trial_outcome try_basis(fmpz *answer, trial *draw, const void *data, fault *why)
{
    const ideal *a = data;
    const uint64_t p = draw->k.mod.n;
    options how = options_default();
    how.seed = rng_next(&draw->random);
    ideal reduced;
    ideal contracted;
    if (a->ring->kind == RING_PRIME) {
        ideal_init_copy(&reduced, a);
    } else {
        ideal_init_modulo(&reduced, a, p);
    }
    bool ok = ideal_contract(&contracted, &reduced, &how, why);
    if (ok) {
        field k;
        flat_system generators;
        int dimension = 0;
        field_init_prime(&k, p);
        ideal_to_flat(&generators, &contracted, p);
        ok = measure_size(&dimension, answer + DEGREE, &generators, &k,
                          (f4_options){.seed = how.seed}, why);
        fmpz_set_si(answer + DIMENSION, dimension);
        flat_system_clear(&generators);
    }
    ideal_clear(&contracted);
    ideal_clear(&reduced);
    return ok ? TRIAL_PROVED : TRIAL_FAILED;
}

static bool by_basis(int *dimension, fmpz_t degree, const ideal *a, const options *how, fault *why)
{
    const question asked = {.ideal = a,
                            .label = LABEL,
                            .length = ANSWER_LENGTH,
                            .unlucky_degree = trials_structure_degree(a),
                            .proving_size = 2,
                            .run = try_basis,
                            .data = a};
    fmpz *answer = _fmpz_vec_init(ANSWER_LENGTH);
    const bool ok = ideal_require_exact(a, "removing components at the boundary", why) &&
                    trials_decide(answer, &asked, how, why);
    *dimension = (int)fmpz_get_si(answer + DIMENSION);
    if (degree != NULL) {
        fmpz_set(degree, answer + DEGREE);
    }
    _fmpz_vec_clear(answer, ANSWER_LENGTH);
    return ok;
}

/* Whether no component of the largest dimension lies where this coordinate is zero. */
static bool avoids(bool *clear, const ideal *padded, int dimension, int variable,
                   const options *how, fault *why)
{
    ideal cut;
    int left = 0;
    ideal_init_copy(&cut, padded);
    poly_set_variable(ideal_add(&cut), variable, cut.ring);
    const bool ok = scheme_dimension(&left, &(scheme){.ideal = &cut}, how, why);
    ideal_clear(&cut);
    *clear = left < dimension;
    return ok;
}

/* The homogenized generators will do if they add nothing large on the boundary, and a projective
 * scheme can be measured on slices, or numerically. */
bool affine_dimension_and_degree(int *dimension, fmpz_t degree, const ideal *a, const options *how,
                                 fault *why)
{
    const int n = a->ring->variables;
    const options each = options_share(how, n + 3);
    ring *closure = ring_new_closure(a->ring, "h");
    ideal padded;
    ideal_init_homogenized(&padded, a, closure);
    ring_release(closure);
    const scheme z = {.ideal = &padded};
    bool ok = degree == NULL ? scheme_dimension(dimension, &z, &each, why)
                             : ideal_require_bounded(&padded, why) &&
                                   dimension_and_degree(dimension, degree, &z, &each, why);
    bool clear = true;
    const int first = a->ring->space == SPACE_TORUS ? 0 : n;
    for (int v = n; ok && clear && padded.count > 1 && *dimension >= 0 && v >= first; v--) {
        ok = avoids(&clear, &padded, *dimension, v, &each, why);
    }
    ideal_clear(&padded);
    return ok && (clear || by_basis(dimension, degree, a, &each, why));
}
