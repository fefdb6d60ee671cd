/* The Chern-Mather class. Its section numbers are Euler characteristics weighted by the Euler
 * obstruction, and on an affine variety that is the alternating sum of the numbers of critical
 * points of a linear function on its general sections. In P^k those are the polar degrees. */
#include "csm_routes.h"
#include "segrecalc/base/memory.h"
#include "segrecalc/base/progress.h"
#include "segrecalc/chow/ambient.h"
#include "segrecalc/count/facts.h"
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

/* The counts outlast a budget in the memo. */
static bool count_section(fmpz_t count, const morse_problem *problem, size_t shape, double bound,
                          const scheme *z, const options *how, fault *why)
{
    const int k = ring_dimension(z->ideal->ring);
    const fact_key key = fact_key_for("morse", (int)shape * (k + 1) + problem->dimension, z, how);
    const long *known = memo_get(z->facts, key.text, NULL);
    if (known != NULL) {
        fmpz_set_si(count, *known);
        return true;
    }
    progress_report(PROGRESS_STAGE, "critical points in dimension %d of %d", problem->dimension, k);
    const bool ok = morse_count(count, problem, bound, how, why);
    if (ok && fmpz_fits_si(count)) {
        memo_put(z->facts, key.text, &(long){fmpz_get_si(count)}, sizeof(long));
    }
    return ok;
}

/* Adds the counts on the sections of one shape to its section number, or in P^k to all from their
 * own on. The polar varieties lie in each other, so after a zero all are zero. */
static bool add_counts(chow_class *numbers, size_t index, const scheme *z, int codimension,
                       double degree, const options *how, fault *why)
{
    const bool nested = ambient_is_projective_space(z->ideal->ring);
    int *shape = memory_new((size_t)numbers->factors, sizeof(int));
    const int last = chow_monomial(shape, numbers, index);
    morse_problem problem = {z->ideal, codimension, codimension, .shape = nested ? NULL : shape};
    fmpz_t count;
    fmpz_init(count);
    bool ok = true;
    for (double bound = degree; ok && problem.dimension <= last && bound > 0; problem.dimension++) {
        ok = count_section(count, &problem, index, bound, z, how, why);
        bound = fmpz_get_d(count) * morse_growth(z->ideal, codimension);
        fmpz_mul_si(count, count, (problem.dimension - codimension) % 2 == 0 ? 1 : -1);
        for (size_t i = nested ? (size_t)problem.dimension : index; i <= index; i++) {
            fmpz_add(numbers->coefficients + i, numbers->coefficients + i, count);
        }
    }
    fmpz_clear(count);
    memory_free(shape);
    return ok;
}

bool mather_by_counting(chow_class *mather, const scheme *z, int codimension, const options *how,
                        fault *why)
{
    const size_t first = ambient_is_projective_space(z->ideal->ring) ? mather->size - 1 : 0;
    const int sections = chow_ambient_dimension(mather) - codimension + 1;
    const options each = options_share(how, 1 + (double)(mather->size - first) * sections);
    fmpz_t degree;
    fmpz_init(degree);
    bool ok = scheme_degree(degree, z, &each, why);
    chow_zero(mather);
    for (size_t i = first; ok && i < mather->size; i++) {
        ok = add_counts(mather, i, z, codimension, fmpz_get_d(degree), &each, why);
    }
    chow_rebase(mather, 1);
    fmpz_clear(degree);
    return ok;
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
