/* The multiplicity of Y along X: the coefficient of [X] in s(X, Y). */
#include "segrecalc/segre/relative.h"

#include "cycle.h"
#include "segrecalc/base/memory.h"
#include "segrecalc/count/critical.h"
#include "segrecalc/count/finite.h"
#include "segrecalc/toolbox/toolbox.h"

enum { LABEL = 0x6d756c, SECTION_TRIES = 8, PRIME_BITS = 31 };

/* The index of a term; the class is not zero. */
static size_t first_term(const chow_class *a)
{
    size_t index = 0;
    while (fmpz_is_zero(a->coefficients + index)) {
        index++;
    }
    return index;
}

/* All the points of a general section are smooth points of it. */
static bool require_reduced(const cycle *x, const options *how, fault *why)
{
    const size_t index = first_term(&x->class);
    const fmpz *points = x->class.coefficients + index;
    int *shape = memory_new((size_t)x->class.factors, sizeof(int));
    chow_monomial(shape, &x->class, index);
    const critical_problem problem = {.y = x->ideal, .codimension = x->codimension};
    fmpz_t smooth;
    fmpz_init(smooth);
    const bool ok =
        critical_count(smooth, &problem, shape, fmpz_get_d(points), how, why) &&
        (fmpz_equal(smooth, points) ||
         fault_set(why, FAULT_INPUT,
                   "a multiplicity is taken along a variety, and the scheme before 'in' "
                   "is not reduced; give the ideal of its support, or use 'segre X in Y'"));
    fmpz_clear(smooth);
    memory_free(shape);
    return ok;
}

static bool require_inside(const cycle *x, const ideal *y, const options *how, fault *why)
{
    ideal sum;
    ideal_sum(&sum, x->ideal, y);
    cycle shared;
    const bool ok = cycle_init(&shared, &(scheme){.ideal = &sum}, how, why) &&
                    (chow_equal(&shared.class, &x->class) ||
                     fault_set(why, FAULT_INPUT,
                               "the variety before 'in' does not lie in the one after it, which "
                               "therefore has no multiplicity along it"));
    chow_clear(&shared.class);
    ideal_clear(&sum);
    return ok;
}

static bool is_multiple(fmpz_t ratio, const chow_class *segre, const cycle *x)
{
    const size_t index = first_term(&x->class);
    fmpz_fdiv_q(ratio, segre->coefficients + index, x->class.coefficients + index);
    chow_class rest;
    chow_init_like(&rest, segre);
    chow_scale(&rest, &x->class, ratio);
    chow_sub(&rest, segre, &rest);
    const bool exact = chow_codimension(&rest) > x->codimension;
    chow_clear(&rest);
    return exact;
}

static void init_section(ideal *out, const ideal *a, ring *modular, int hyperplanes, rng random)
{
    flat_system list;
    ideal_to_flat(&list, a, modular->characteristic);
    ideal_init_flat(out, &list, modular);
    flat_system_clear(&list);
    finite_add_hyperplanes(out, hyperplanes, &random);
}

/* Whether Y has this multiplicity at each set of conjugate points of a random section of X. */
static bool holds_on_section(const fmpz_t multiplicity, const cycle *x, const ideal *y, rng *random,
                             prime_run *run)
{
    const uint64_t p = y->ring->characteristic;
    ring *modular = ring_new_modulo(y->ring, p != 0 ? p : rng_prime(random, PRIME_BITS));
    const rng hyperplanes = rng_stream(rng_next(random), LABEL);
    ideal points;
    ideal around;
    init_section(&points, x->ideal, modular, x->dimension, hyperplanes);
    init_section(&around, y, modular, x->dimension, hyperplanes);
    chow_class segre;
    chow_init(&segre, modular);
    size_t count = 0;
    finite_orbit *orbits = finite_orbits(&count, &points, random, run);
    bool holds = count > 0;
    for (size_t i = 0; i < count; i++) {
        int dimension = 0;
        if (holds && count > 1) {
            holds = cycle_segre_of_sum(&segre, &dimension, true, &orbits[i].ideal,
                                       &(scheme){.ideal = &around}, &run->how, run->why);
            fmpz_submul_ui(segre.coefficients + segre.size - 1, multiplicity, orbits[i].points);
            holds = holds && chow_is_zero(&segre);
        }
        ideal_clear(&orbits[i].ideal);
    }
    memory_free(orbits);
    chow_clear(&segre);
    ideal_clear(&points);
    ideal_clear(&around);
    ring_release(modular);
    return holds;
}

/* The ratio of the classes is a mean over the components of X. A special section can only raise the
 * multiplicities, so one on which they are all that mean shows it to be their common value. */
static bool is_common(const fmpz_t mean, const cycle *x, const ideal *y, const options *how)
{
    const ring *r = y->ring;
    if (r->blocks > 1 || !finite_can_sample(r) || fmpz_is_one(mean) ||
        fmpz_is_one(x->class.coefficients + x->codimension)) {
        return true;
    }
    rng random = rng_stream(how->seed, LABEL);
    fault unlucky;
    prime_run run = {.how = *how, .why = &unlucky};
    bool common = false;
    for (int i = 0; !common && i < SECTION_TRIES; i++) {
        common = holds_on_section(mean, x, y, &random, &run);
    }
    return common;
}

bool relative_multiplicity(fmpz_t multiplicity, const scheme *x, const scheme *y,
                           const options *how, fault *why)
{
    options each;
    if (!cycle_prepare(&each, "a multiplicity", x->ideal, y->ideal, how, why)) {
        return false;
    }
    cycle along;
    chow_class segre;
    chow_init(&segre, x->ideal->ring);
    int dimension = 0;
    const bool ok =
        cycle_init(&along, x, &each, why) &&
        (along.dimension >= 0 ||
         fault_set(why, FAULT_INPUT, "the scheme before 'in' is empty, so has no multiplicity")) &&
        require_reduced(&along, &each, why) && require_inside(&along, y->ideal, &each, why) &&
        cycle_segre_of_sum(&segre, &dimension, true, x->ideal, y, &each, why) &&
        ((is_multiple(multiplicity, &segre, &along) &&
          is_common(multiplicity, &along, y->ideal, &each)) ||
         fault_set(why, FAULT_INPUT,
                   "the scheme before 'in' has components along which the multiplicity "
                   "differs; ask for one at a time"));
    chow_clear(&along.class);
    chow_clear(&segre);
    return ok;
}
