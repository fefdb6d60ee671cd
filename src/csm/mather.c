/* The Chern-Mather class, and the routes to it. */
#include "csm_routes.h"
#include "segrecalc/base/memory.h"
#include "segrecalc/chow/ambient.h"
#include "segrecalc/count/facts.h"
#include "segrecalc/count/mather_counts.h"
#include "segrecalc/count/morse.h"
#include "segrecalc/count/pure.h"
#include "segrecalc/csm/polar.h"
#include "segrecalc/ring/factor.h"
#include "segrecalc/segre/simplify.h"

#include <flint/fmpz_vec.h>

typedef struct {
    class_task shared;
    int codimension;
    /* Z inside its span, and without the vertex if it is a cone; and the codimension of the span.
     * The ideal is NULL if that is no simpler. */
    scheme base;
    int linear;
} mather_task;

/* For a smooth variety the polar classes are the Chern classes of the first jets of O(1). */
void mather_exchange(chow_class *a)
{
    const int codimension = chow_codimension(a);
    chow_class factor;
    chow_init_like(&factor, a);
    chow_set_linear(&factor, 1, (long[]){1});
    chow_dual(a, a);
    chow_twist(a, a, &factor);
    chow_set_tangent(&factor);
    chow_mul(a, a, &factor);
    if (codimension % 2 == 1) {
        _fmpz_vec_neg(a->coefficients, a->coefficients, (slong)a->size);
    }
    chow_clear(&factor);
}

bool mather_require_variety(const scheme *z, const options *how, fault *why)
{
    const options each = options_share(how, 4);
    int dimension = 0;
    bool pure = false;
    bool reduced = true;
    fmpz_t degree;
    fmpz_init(degree);
    const bool ok =
        scheme_dimension(&dimension, z, &each, why) && scheme_degree(degree, z, &each, why) &&
        scheme_is_pure(&pure, z, &each, why) &&
        (!pure || dimension < 0 ||
         morse_is_reduced(&reduced, z->ideal, ring_dimension(z->ideal->ring) - dimension, degree,
                          &each, why));
    fmpz_clear(degree);
    if (ok && !pure) {
        return fault_set(why, FAULT_INPUT,
                         "this is defined for a variety, and the scheme has components of "
                         "different dimensions; give the ideal of those of one dimension");
    }
    return ok && (reduced || fault_set(why, FAULT_INPUT,
                                       "this is defined for a variety, and the scheme is not "
                                       "reduced along a component; give the ideal of its support"));
}

static route_outcome by_counting(void *data, fault *why)
{
    const mather_task *task = data;
    const class_task *own = &task->shared;
    const options each = options_share(&own->how, 2);
    return solved_if(mather_require_variety(own->z, &each, why) &&
                     mather_by_counting(own->out, own->z, task->codimension, &each, why));
}

/* A cone, or a variety in a linear subspace, has the polar degrees of its base, and then zeros. */
static route_outcome by_base(void *data, fault *why)
{
    const mather_task *task = data;
    chow_class *out = task->shared.out;
    chow_class own;
    chow_init(&own, task->base.ideal->ring);
    const bool ok = mather_class(&own, &task->base, &task->shared.how, why);
    mather_exchange(&own);
    chow_zero(out);
    _fmpz_vec_set(out->coefficients + task->linear, own.coefficients, (slong)own.size);
    mather_exchange(out);
    chow_clear(&own);
    return solved_if(ok);
}

/* The class of a union of varieties of one dimension is the sum of theirs. */
static route_outcome by_factors(void *data, fault *why)
{
    const class_task *task = data;
    const ideal *a = task->z->ideal;
    ideal factors;
    const bool factored = poly_factors(&factors, a->generators, a->ring, why);
    long missing = poly_degree(a->generators, a->ring);
    for (size_t i = 0; i < factors.count; i++) {
        missing -= poly_degree(&factors.generators[i], a->ring);
    }
    route_outcome outcome =
        factored && factors.count > 1 && missing == 0 ? ROUTE_SOLVED : ROUTE_DECLINED;
    const options each = options_share(&task->how, (double)factors.count);
    chow_class own;
    chow_init_like(&own, task->out);
    chow_zero(task->out);
    for (size_t i = 0; outcome == ROUTE_SOLVED && i < factors.count; i++) {
        const ideal component = {a->ring, 1, 1, factors.generators + i};
        outcome = solved_if(mather_class(&own, &(scheme){.ideal = &component}, &each, why));
        chow_add(task->out, task->out, &own);
    }
    chow_clear(&own);
    ideal_clear(&factors);
    return outcome;
}

static bool has_base(const void *task)
{
    return ((const mather_task *)task)->base.ideal != NULL;
}

static bool has_no_base(const void *task)
{
    return !has_base(task);
}

/* A hypersurface with few terms may be proved smooth much sooner than it is factored. */
static bool may_factor(const void *task)
{
    const ideal *a = ((const class_task *)task)->z->ideal;
    return a->count == 1 && !is_sparse(a) && !has_base(task);
}

static bool takes_shortcuts(const void *task)
{
    return ((const class_task *)task)->how.route != ROUTE_RESIDUAL;
}

static bool takes_shortcuts_itself(const void *task)
{
    return takes_shortcuts(task) && !has_base(task);
}

static const route_entry routes[] = {
    {"the orbits of a cone", takes_shortcuts, NULL, class_by_orbits, 16},
    {"the base of a cone", has_base, NULL, by_base, 1},
    {"the components", may_factor, NULL, by_factors, 8},
    {"smoothness", takes_shortcuts_itself, NULL, class_by_smoothness, 2},
    {"Milnor numbers", takes_shortcuts_itself, NULL, class_by_milnor_numbers, 0.5},
    {"critical points of linear functions", has_no_base, NULL, by_counting, 1},
};
enum { ROUTES = sizeof routes / sizeof *routes };

static bool race(mather_task *task, fault *why)
{
    const ideal *a = task->shared.z->ideal;
    ideal base = {0};
    if (ambient_is_projective_space(a->ring)) {
        task->linear = simplify_coordinates(&base, a);
        if (base.ring != a->ring && ring_dimension(base.ring) >= task->codimension - task->linear) {
            task->base = (scheme){.ideal = &base, .facts = memo_new()};
        }
    }
    const bool ok = routes_run(routes, ROUTES, task, why) == ROUTE_SOLVED;
    memo_free(task->base.facts);
    task->base = (scheme){0};
    ideal_clear(&base);
    return ok;
}

bool mather_class(chow_class *mather, const scheme *z, const options *how, fault *why)
{
    if (!ideal_require_exact(z->ideal, "a Mather class or polar degree", why) ||
        !ideal_require_homogeneous(z->ideal, why)) {
        return false;
    }
    const fact_key key = fact_key_for("mather", 0, z, how);
    if (chow_recall(mather, z->facts, key.text)) {
        return true;
    }
    mather_task task = {.shared = {mather, z, KIND_MATHER, options_share(how, ROUTES + 1)}};
    task.shared.how.engine = ENGINE_EXACT;
    task.shared.how.route = how->route == ROUTE_NORMAL ? ROUTE_AUTO : how->route;
    int dimension = 0;
    chow_zero(mather);
    bool ok = scheme_dimension(&dimension, z, &task.shared.how, why);
    task.codimension = ring_dimension(z->ideal->ring) - dimension;
    ok = ok && (dimension < 0 || race(&task, why));
    if (ok) {
        chow_remember(z->facts, key.text, mather);
    }
    return ok;
}
