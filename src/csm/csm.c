/* The queries csm, euler and milnor: which engine answers, and what is remembered. */
#include "segrecalc/csm/csm.h"

#include "csm_routes.h"
#include "segrecalc/base/memory.h"
#include "segrecalc/count/facts.h"
#include "segrecalc/ring/toric.h"
#include "segrecalc/segre/segre.h"
#include "segrecalc/toolbox/toolbox.h"

/* Computes a class, of which the caller may want the coefficient of a point alone. */
typedef bool (*csm_method)(chow_class *out, const scheme *z, const options *how, fault *why);

static bool uses_all_variables(const ideal *a)
{
    const size_t variables = (size_t)a->ring->variables;
    long *degrees = memory_new(variables, sizeof(long));
    bool *used = memory_new(variables, sizeof(bool));
    size_t count = 0;
    for (size_t i = 0; i < a->count; i++) {
        poly_degrees(degrees, &a->generators[i], a->ring);
        for (size_t v = 0; v < variables; v++) {
            count += degrees[v] > 0 && !used[v];
            used[v] = used[v] || degrees[v] > 0;
        }
    }
    memory_free(degrees);
    memory_free(used);
    return count == variables;
}

/* A cone is better taken down to its base. A hypersurface shows its singularities in its gradient,
 * but one with few terms may be proved smooth much sooner than it is factored. */
static bool worth_testing(const void *task)
{
    const ideal *a = ((const class_task *)task)->z->ideal;
    return a->ring->kind != RING_COMPLEX && uses_all_variables(a) && (a->count > 1 || is_sparse(a));
}

static bool is_numeric(const void *task)
{
    return scheme_is_numeric(((const class_task *)task)->z, &((const class_task *)task)->how);
}

static bool is_exact(const void *task)
{
    return !is_numeric(task);
}

typedef struct {
    class_task shared;
    bool top_only, found_top_only; /* the Euler characteristic, and not the whole class */
    fault refusal;
} csm_task;

/* What one route refuses as possibly wild, another may yet answer. */
static route_outcome defer_refusal(route_outcome outcome, csm_task *task, const fault *why)
{
    if (outcome != ROUTE_FAILED || why->kind != FAULT_INPUT) {
        return outcome;
    }
    task->refusal = *why;
    return ROUTE_DECLINED;
}

static route_outcome split(chow_class *csm, const scheme *z, class_kind kind, prime_run *run)
{
    (void)kind;
    const bool tested = worth_testing(&(class_task){.z = z});
    run->tested_variables = tested ? z->ideal->ring->variables : 0;
    return solved_if(csm_by_splitting(csm, z->ideal, run));
}

static route_outcome by_splitting(void *task, fault *why)
{
    return defer_refusal(class_modulo_primes(task, split, why), task, why);
}

/* Tracking paths takes no fuel, so the proof of smoothness gets a fixed amount before it. */
static double hypersurfaces_cost(const void *task)
{
    (void)task;
    return 5e8;
}

static route_outcome by_hypersurfaces(void *data, fault *why)
{
    const class_task *task = data;
    return solved_if(csm_by_hypersurfaces(task->out, task->z, &task->how, why));
}

static fact_key key_for(const char *query, const scheme *z, const options *how)
{
    return fact_key_for(query, scheme_is_numeric(z, how), z, how);
}

static bool wants_top_only(const void *task)
{
    return ((const csm_task *)task)->top_only;
}

static route_outcome by_fixed_points(void *data, fault *why)
{
    csm_task *task = data;
    const route_outcome outcome = class_modulo_primes(&task->shared, csm_by_fixed_points, why);
    task->found_top_only = outcome == ROUTE_SOLVED;
    return defer_refusal(outcome, task, why);
}

/* The orbits and the smoothness are those of the scheme as it was given: splitting would solve its
 * linear equations, which hides the symmetry of the others, and would lose its memo. */
static bool race(chow_class *out, bool top_only, const scheme *z, const options *how, fault *why)
{
    static const route_entry routes[] = {
        {"the fixed points of a torus", wants_top_only, NULL, by_fixed_points, 16},
        {"the orbits of a cone", is_exact, NULL, class_by_orbits, 16},
        {"smoothness", worth_testing, NULL, class_by_smoothness, 2},
        {"splitting into pieces", is_exact, NULL, by_splitting, 1},
        {"hypersurfaces", is_numeric, hypersurfaces_cost, by_hypersurfaces, 1},
    };
    const size_t count = sizeof routes / sizeof *routes;
    csm_task task = {{out, z, KIND_CSM, options_share(how, (double)count)}, .top_only = top_only};
    const route_outcome outcome = routes_run(routes, count, &task, why);
    if (outcome == ROUTE_DECLINED) {
        *why = task.refusal;
    }
    if (outcome == ROUTE_SOLVED && top_only && !task.found_top_only) {
        chow_remember(z->facts, key_for("csm", z, how).text, out);
    }
    return outcome == ROUTE_SOLVED;
}

static bool any_csm(chow_class *csm, const scheme *z, const options *how, fault *why)
{
    return race(csm, false, z, how, why);
}

static bool exact_euler(chow_class *euler, const scheme *z, const options *how, fault *why)
{
    return race(euler, true, z, how, why);
}

static bool remembered(chow_class *out, const char *query, csm_method method, const scheme *z,
                       const options *how, fault *why)
{
    const fact_key key = key_for(query, z, how);
    if (chow_recall(out, z->facts, key.text)) {
        return true;
    }
    const bool ok = method(out, z, how, why);
    if (ok) {
        chow_remember(z->facts, key.text, out);
    }
    return ok;
}

static bool whole_class(chow_class *csm, const scheme *z, const options *how, fault *why)
{
    return remembered(csm, "csm", csm->toric != NULL ? csm_in_toric : any_csm, z, how, why);
}

static bool top_degree(chow_class *euler, const scheme *z, const options *how, fault *why)
{
    if (scheme_is_numeric(z, how) || euler->toric != NULL ||
        memo_get(z->facts, key_for("csm", z, how).text, NULL) != NULL) {
        return whole_class(euler, z, how, why);
    }
    return remembered(euler, "euler", exact_euler, z, how, why);
}

static bool of_complement(chow_class *out, csm_method method, const scheme *z, const ideal *removed,
                          const options *how, fault *why)
{
    bool (*const require)(const ideal *, fault *) =
        out->toric != NULL ? ideal_require_graded : ideal_require_homogeneous;
    if (!require(z->ideal, why)) {
        return false;
    }
    if (!scheme_is_numeric(z, how) && !ideal_require_exact(z->ideal, "the exact engine", why)) {
        return false;
    }
    /* The pieces are not the user's scheme, so a route chosen for that does not bind them. */
    options each = options_share(how, removed != NULL ? 2 : 1);
    each.route = how->route == ROUTE_NORMAL ? ROUTE_AUTO : how->route;
    if (removed == NULL) {
        return method(out, z, &each, why);
    }
    ideal both;
    ideal_sum(&both, z->ideal, removed);
    chow_class overlap;
    chow_init_like(&overlap, out);
    const bool ok = require(removed, why) && method(out, z, &each, why) &&
                    method(&overlap, &(scheme){.ideal = &both}, &each, why);
    chow_sub(out, out, &overlap);
    chow_clear(&overlap);
    ideal_clear(&both);
    return ok;
}

bool csm_class(chow_class *csm, const scheme *z, const ideal *removed, const options *how,
               fault *why)
{
    return of_complement(csm, whole_class, z, removed, how, why);
}

bool csm_euler(fmpz_t euler, const scheme *z, const ideal *removed, const options *how, fault *why)
{
    chow_class top;
    chow_init(&top, z->ideal->ring);
    const bool ok = of_complement(&top, top_degree, z, removed, how, why);
    fmpz_set(euler, chow_integral(&top));
    chow_clear(&top);
    return ok;
}

bool csm_euler_assuming_smooth(fmpz_t euler, const scheme *z, const options *how, fault *why)
{
    chow_class chern;
    chow_init(&chern, z->ideal->ring);
    const bool ok = scheme_chern(&chern, z, how, why);
    fmpz_set(euler, chow_integral(&chern));
    chow_clear(&chern);
    return ok;
}

bool csm_milnor(chow_class *milnor, const scheme *z, const options *how, fault *why)
{
    const options each = options_share(how, 2);
    chow_class chern;
    chow_init_like(&chern, milnor);
    const bool ok = csm_class(milnor, z, NULL, &each, why) && scheme_chern(&chern, z, &each, why);
    if ((chow_ambient_dimension(&chern) - chow_codimension(&chern)) % 2 == 0) {
        chow_sub(milnor, &chern, milnor);
    } else {
        chow_sub(milnor, milnor, &chern);
    }
    chow_clear(&chern);
    return ok;
}
