/* The routes that give the CSM class and the Mather class alike. */
#include "csm_routes.h"
#include "orbits/orbits.h"
#include "segrecalc/base/budget.h"
#include "segrecalc/count/facts.h"
#include "segrecalc/segre/segre.h"
#include "segrecalc/smooth/smooth.h"
#include "segrecalc/toolbox/lift.h"

typedef struct {
    const class_task *task;
    prime_route route;
} modular_task;

static bool has_denominator(const ideal *a, uint64_t p)
{
    bool has = false;
    for (size_t i = 0; a->ring->kind == RING_RATIONAL && i < a->count; i++) {
        has = has || fmpz_fdiv_ui(fmpq_denref(a->generators[i].real->content), p) == 0;
    }
    return has;
}

static void reduce(ideal *out, const ideal *a, uint64_t p)
{
    if (a->ring->kind == RING_PRIME) {
        ideal_init_copy(out, a);
    } else {
        ideal_init_modulo(out, a, p);
    }
}

const construction *construction_modulo(construction *out, const construction *made, ring *r)
{
    *out = (construction){0};
    if (made == NULL || made->kind == CONSTRUCTION_IMAGE ||
        has_denominator(&made->entries, r->characteristic) ||
        has_denominator(&made->cuts, r->characteristic)) {
        return NULL;
    }
    *out = *made;
    reduce(&out->entries, &made->entries, r->characteristic);
    reduce(&out->cuts, &made->cuts, r->characteristic);
    return out;
}

/* A fault of the kind FAULT_NONE carries a route's refusal through the trials. */
static bool run_modulo(chow_class *out, const ideal *a, prime_run *run)
{
    const modular_task *job = run->data;
    const scheme *given = job->task->z;
    construction made;
    const scheme z = {.ideal = a,
                      .facts = run->from_rationals ? NULL : given->facts,
                      .construction = construction_modulo(&made, given->construction, a->ring)};
    const route_outcome outcome = job->route(out, &z, job->task->kind, run);
    ideal_clear(&made.entries);
    ideal_clear(&made.cuts);
    return outcome == ROUTE_DECLINED ? fault_set(run->why, FAULT_NONE, "the route does not apply")
                                     : outcome == ROUTE_SOLVED;
}

route_outcome class_modulo_primes(const class_task *task, prime_route route, fault *why)
{
    if (prime_run_class(task->out, task->z->ideal, run_modulo, &(modular_task){task, route},
                        &task->how, why)) {
        return ROUTE_SOLVED;
    }
    return why->kind == FAULT_NONE ? ROUTE_DECLINED : ROUTE_FAILED;
}

static route_outcome find_orbits(chow_class *out, const scheme *z, class_kind kind, prime_run *run)
{
    return orbits_solve(&(orbits_request){.z = z, .kind = kind, .disguised = true, .result = out},
                        run);
}

/* A race that is run again does not repeat a search that has come to its end. */
route_outcome class_by_orbits(void *task, fault *why)
{
    const class_task *own = task;
    const fact_key key = fact_key_for("no orbits", (int)own->kind, own->z, &own->how);
    if (memo_get(own->z->facts, key.text, NULL) != NULL) {
        return ROUTE_DECLINED;
    }
    const route_outcome outcome = class_modulo_primes(own, find_orbits, why);
    if (outcome == ROUTE_DECLINED && budget_spend(0)) {
        memo_put(own->z->facts, key.text, "", 1);
    }
    return outcome;
}

route_outcome class_by_smoothness(void *task, fault *why)
{
    const class_task *own = task;
    const options each = options_share(&own->how, 2);
    smoothness verdict = SMOOTH_UNKNOWN;
    if (!smooth_decide(&verdict, own->z, &each, why)) {
        return ROUTE_FAILED;
    }
    if (verdict != SMOOTH_PURE && (verdict != SMOOTH_MIXED || own->kind == KIND_MATHER)) {
        return ROUTE_DECLINED;
    }
    return solved_if(scheme_chern(own->out, own->z, &each, why));
}

route_outcome class_by_milnor_numbers(void *task, fault *why)
{
    return class_modulo_primes(task, class_of_isolated, why);
}
