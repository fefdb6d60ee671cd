/* Samuel's multiplicity of Y along X: the coefficient of [X] in s(X, Y), where Y stands for its
 * largest components. Those are all that count in a local ring, as long as X lies in them. */
#include "segrecalc/segre/relative.h"

#include "equimultiple.h"
#include "segrecalc/chow/ambient.h"
#include "segrecalc/count/morse.h"
#include "segrecalc/count/pure.h"
#include "segrecalc/toolbox/toolbox.h"

#include <flint/fmpz_vec.h>

static bool require_pure(const scheme *x, const options *how, fault *why)
{
    bool pure = false;
    return scheme_is_pure(&pure, x, how, why) &&
           (pure || fault_set(why, FAULT_INPUT,
                              "a multiplicity is taken along a variety, and the scheme before 'in' "
                              "has components of different dimensions; ask for one at a time"));
}

static bool require_reduced(const cycle *x, const options *how, fault *why)
{
    fmpz_t degree;
    fmpz_init(degree);
    ambient_degree(degree, &x->class);
    bool reduced = false;
    const bool ok = morse_is_reduced(&reduced, x->ideal, x->codimension, degree, how, why);
    fmpz_clear(degree);
    return ok &&
           (reduced ||
            fault_set(why, FAULT_INPUT,
                      "a multiplicity is taken along a variety, and the scheme before 'in' "
                      "is not reduced; give the ideal of its support, or use 'segre X in Y'"));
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
    size_t index = 0;
    while (fmpz_is_zero(x->class.coefficients + index)) {
        index++;
    }
    fmpz_fdiv_q(ratio, segre->coefficients + index, x->class.coefficients + index);
    chow_class rest;
    chow_init_like(&rest, segre);
    chow_scale(&rest, &x->class, ratio);
    chow_sub(&rest, segre, &rest);
    const bool exact = chow_codimension(&rest) > x->codimension;
    chow_clear(&rest);
    return exact;
}

/* The ratio of the classes is a mean over the components of X. It is their common value if no slice
 * shows two points, or if it is 1 and none of them can have 0. */
static bool test_mean(bool *common, const fmpz_t mean, const cycle *x, const scheme *y,
                      const options *how, fault *why)
{
    fmpz_t points;
    fmpz_init(points);
    _fmpz_vec_sum(points, x->class.coefficients, (slong)x->class.size);
    *common = fmpz_is_one(points);
    fmpz_clear(points);
    if (!*common && fmpz_is_one(mean) && !scheme_is_pure_along(common, y, x->ideal, how, why)) {
        return false;
    }
    if (*common) {
        return true;
    }
    cycle whole;
    const bool ok =
        cycle_init(&whole, y, how, why) && equimultiple_decide(common, mean, x, &whole, how, why);
    chow_clear(&whole.class);
    return ok;
}

static bool find_common_ratio(fmpz_t ratio, const chow_class *segre, const cycle *x,
                              const scheme *y, const options *how, fault *why)
{
    bool common = is_multiple(ratio, segre, x);
    if (common && fmpz_is_zero(ratio)) {
        return fault_set(why, FAULT_INPUT,
                         "the scheme after 'in' has components of different dimensions, and the "
                         "variety before it lies only in smaller ones; give the ideal of those");
    }
    return (!common || test_mean(&common, ratio, x, y, how, why)) &&
           (common || fault_set(why, FAULT_INPUT,
                                "the scheme before 'in' has components along which the one after "
                                "it differs in multiplicity or dimension; ask for one at a time"));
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
        require_pure(x, &each, why) &&
        cycle_segre_of_sum(&segre, &dimension, true, x->ideal, y, &each, why) &&
        find_common_ratio(multiplicity, &segre, &along, y, &each, why);
    chow_clear(&along.class);
    chow_clear(&segre);
    return ok;
}
