/* Segre classes in a variety. */
#include "segrecalc/segre/relative.h"

#include "cycle.h"
#include "segrecalc/base/memory.h"
#include "segrecalc/count/pure.h"
#include "segrecalc/count/quotient.h"
#include "segrecalc/segre/segre.h"
#include "segrecalc/smooth/smooth.h"
#include "segrecalc/toolbox/toolbox.h"

#include <string.h>

/* X + Y, as a subscheme of the ambient space and of Y. */
typedef struct {
    ideal minimal; /* generators of the sum */
    ideal on_y;    /* those of them that are not Y's */
    memo *facts;
    int dimension;
} subscheme;

/* Clear it even after a failure. */
static bool subscheme_init(subscheme *s, const ideal *x, const ideal *y, const options *how,
                           fault *why)
{
    *s = (subscheme){.facts = memo_new()};
    ideal sum;
    ideal_sum(&sum, y, x);
    const bool ok = ideal_trim(&s->minimal, &sum, how, why);
    ideal_clear(&sum);
    ideal_init(&s->on_y, x->ring);
    for (size_t i = 0; i < s->minimal.count; i++) {
        if (!has_generator(y, &s->minimal.generators[i])) {
            ideal_add_copy(&s->on_y, &s->minimal.generators[i]);
        }
    }
    return ok && scheme_dimension(&s->dimension, &(scheme){.ideal = &s->minimal, .facts = s->facts},
                                  how, why);
}

static void subscheme_clear(subscheme *s)
{
    ideal_clear(&s->minimal);
    ideal_clear(&s->on_y);
    memo_free(s->facts);
}

static bool same_form_degrees(const ideal *a, const ideal *b)
{
    const size_t blocks = (size_t)a->ring->blocks;
    long *degrees = memory_new(2 * blocks, sizeof(long));
    ideal_multidegree(degrees, a);
    ideal_multidegree(degrees + blocks, b);
    const bool same = memcmp(degrees, degrees + blocks, blocks * sizeof(long)) == 0;
    memory_free(degrees);
    return same;
}

/* c(T_Y) s(X, Y) is the same for every smooth Y. That opens the ambient space's faster routes,
 * which are taken unless the equations of Y would raise the degree of the forms. */
static bool segre_in_ambient(chow_class *segre, bool *found, const subscheme *x, const scheme *y,
                             int codimension, const options *how, fault *why)
{
    smoothness verdict = SMOOTH_UNKNOWN;
    if (how->route != ROUTE_RESIDUAL && y->ideal->count == (size_t)codimension &&
        same_form_degrees(&x->minimal, &x->on_y) && !smooth_attempt(&verdict, y, how, why)) {
        return false;
    }
    *found = verdict == SMOOTH_PURE;
    if (!*found) {
        return true;
    }
    const bool ok =
        scheme_segre(segre, &(scheme){.ideal = &x->minimal, .facts = x->facts}, how, why);
    cycle_apply_generators(segre, y->ideal, 1, chow_mul);
    return ok;
}

static bool find_segre(chow_class *segre, const subscheme *x, int lowest, const scheme *y,
                       const cycle *whole, const options *how, fault *why)
{
    if (x->on_y.count == (size_t)(whole->dimension - x->dimension)) {
        chow_set(segre, &whole->class);
        cycle_apply_generators(segre, &x->on_y, 0, chow_mul);
        cycle_apply_generators(segre, &x->on_y, 1, chow_div);
        return true;
    }
    bool found = false;
    if (lowest < x->dimension &&
        !segre_in_ambient(segre, &found, x, y, whole->codimension, how, why)) {
        return false;
    }
    return found || cycle_segre(segre, &x->on_y, x->dimension, lowest, whole, how, why);
}

bool cycle_segre_of_sum(chow_class *segre, int *dimension, bool leading, const ideal *x,
                        const scheme *y, const options *how, fault *why)
{
    subscheme inner;
    cycle whole;
    chow_zero(segre);
    if (!subscheme_init(&inner, x, y->ideal, how, why)) {
        subscheme_clear(&inner);
        return false;
    }
    *dimension = inner.dimension;
    const bool ok = cycle_init(&whole, y, how, why) &&
                    (inner.dimension < 0 ||
                     find_segre(segre, &inner, leading ? inner.dimension : 0, y, &whole, how, why));
    chow_clear(&whole.class);
    subscheme_clear(&inner);
    return ok;
}

static bool require_pure_along(const scheme *y, const ideal *x, const options *how, fault *why)
{
    bool pure = false;
    return scheme_is_pure_along(&pure, y, x, how, why) &&
           (pure || fault_set(why, FAULT_INPUT,
                              "the scheme after 'in' has components of different dimensions, and "
                              "the one before it meets a smaller one; give the ideal of the "
                              "components of one dimension"));
}

bool relative_segre(chow_class *segre, int *dimension, const scheme *x, const scheme *y,
                    const options *how, fault *why)
{
    options each;
    if (!cycle_prepare(&each, "a Segre class in a variety", x->ideal, y->ideal, how, why)) {
        return false;
    }
    if (ideal_is_zero(y->ideal)) {
        return scheme_dimension(dimension, x, &each, why) && scheme_segre(segre, x, &each, why);
    }
    return require_pure_along(y, x->ideal, &each, why) &&
           cycle_segre_of_sum(segre, dimension, false, x->ideal, y, &each, why);
}
