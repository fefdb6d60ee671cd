/* The operations that rest on Groebner bases. Each is written over ZZ/p, and lifted as a whole. */
#include "segrecalc/toolbox/toolbox.h"

#include "modular.h"
#include "segrecalc/base/memory.h"
#include "segrecalc/toolbox/affine.h"

typedef struct {
    const int *variables;
    size_t count;
} variable_list;

static bool compute(ideal *out, const char *name, modular_operation operation, const void *data,
                    const ideal *inputs, size_t count, const options *how, fault *why)
{
    const lift_request request = {name, operation, data, inputs, count, inputs->ring};
    return lift_compute(out, &request, how, why);
}

/* Runs an operation for graded ideals on any: it commutes with setting a new variable to 1. */
static bool through_cone(modular_operation graded, ideal *inputs, const modular_job *job)
{
    bool all_graded = true;
    for (size_t i = 0; i < job->count; i++) {
        all_graded = all_graded && modular_is_graded(&inputs[i]);
    }
    if (all_graded) {
        return graded(inputs, job);
    }
    ring *original = ring_retain(inputs->ring);
    bool done = true;
    for (size_t i = 0; done && i < job->count; i++) {
        done = modular_groebner(&inputs[i], job);
        modular_widen(&inputs[i], 0, 1);
        modular_homogenize(&inputs[i], original->variables);
    }
    done = done && graded(inputs, job);
    modular_narrow(inputs, 0, original);
    ring_release(original);
    return done && modular_present(inputs, job);
}

bool ideal_groebner(ideal *out, const ideal *a, const options *how, fault *why)
{
    return compute(out, "groebner", modular_groebner, NULL, a, 1, how, why);
}

/* Gives the unit ideal for equal ideals, and zero for others. */
static bool compare(ideal *pair, const modular_job *job)
{
    if (!modular_groebner(&pair[0], job) || !modular_groebner(&pair[1], job)) {
        return false;
    }
    bool same = pair[0].count == pair[1].count;
    for (size_t i = 0; same && i < pair[0].count; i++) {
        same = poly_equal(&pair[0].generators[i], &pair[1].generators[i], pair->ring);
    }
    modular_set_verdict(pair, same);
    return true;
}

bool ideal_equal(bool *equal, const ideal *a, const ideal *b, const options *how, fault *why)
{
    ideal pair[2] = {0};
    ideal verdict = {0};
    const options part = options_share(how, 3);
    const bool done = ideal_require_exact(a, "equal", why) &&
                      ideal_contract(&pair[0], a, &part, why) &&
                      ideal_contract(&pair[1], b, &part, why) &&
                      compute(&verdict, "equal", compare, NULL, pair, 2, &part, why);
    *equal = verdict.count > 0;
    ideal_clear(&verdict);
    ideal_clear(&pair[1]);
    ideal_clear(&pair[0]);
    return done;
}

static bool graded_colon(ideal *pair, const modular_job *job)
{
    return modular_colon(&pair[0], &pair[1], *(const bool *)job->data, job);
}

static bool colon(ideal *pair, const modular_job *job)
{
    return through_cone(graded_colon, pair, job);
}

bool ideal_saturate(ideal *out, const ideal *a, const ideal *by, const options *how, fault *why)
{
    return compute(out, "saturate", colon, &(bool){true}, (ideal[]){*a, *by}, 2, how, why);
}

bool ideal_quotient(ideal *out, const ideal *a, const ideal *by, const options *how, fault *why)
{
    return compute(out, "quotient", colon, &(bool){false}, (ideal[]){*a, *by}, 2, how, why);
}

static bool graded_intersection(ideal *list, const modular_job *job)
{
    bool done = job->count > 1 || modular_present(list, job);
    for (size_t i = 1; done && i < job->count; i++) {
        done = modular_intersect(list, &list[i], job);
    }
    return done;
}

static bool intersection(ideal *list, const modular_job *job)
{
    return through_cone(graded_intersection, list, job);
}

bool ideal_intersect(ideal *out, const ideal *list, size_t count, const options *how, fault *why)
{
    return compute(out, "intersect", intersection, NULL, list, count, how, why);
}

/* Moves the chosen variables to the front, eliminates them there, and moves the rest back. */
static bool graded_elimination(ideal *a, const modular_job *job)
{
    const variable_list *chosen = job->data;
    const int variables = a->ring->variables;
    bool *is_chosen = memory_new((size_t)variables, sizeof(bool));
    int *place = memory_new((size_t)variables, sizeof(int));
    int *origin = memory_new((size_t)variables, sizeof(int));
    int eliminated = 0;
    for (size_t i = 0; i < chosen->count; i++) {
        eliminated += !is_chosen[chosen->variables[i]];
        is_chosen[chosen->variables[i]] = true;
    }
    for (int v = 0, front = 0, back = eliminated; v < variables; v++) {
        place[v] = is_chosen[v] ? front++ : back++;
        origin[place[v]] = v;
    }
    ideal_move(a, a->ring, place);
    const bool done = modular_eliminate_leading(a, (f4_options){.eliminated = eliminated}, job);
    ideal_move(a, a->ring, origin);
    memory_free(origin);
    memory_free(place);
    memory_free(is_chosen);
    return done && modular_present(a, job);
}

static bool elimination(ideal *a, const modular_job *job)
{
    return through_cone(graded_elimination, a, job);
}

bool ideal_eliminate(ideal *out, const ideal *a, const int *variables, size_t count,
                     const options *how, fault *why)
{
    const variable_list chosen = {variables, count};
    return compute(out, "eliminate", elimination, &chosen, a, 1, how, why);
}

/* A homogenized basis for a graded order gives the closure in P^k. In a product the order does not
 * follow the block's degree, and components at infinity have yet to be removed. */
static bool closure(ideal *pair, const modular_job *job)
{
    if (!modular_groebner(pair, job)) {
        return false;
    }
    modular_homogenize(pair, *(const int *)job->data);
    if (pair->ring->blocks == 1) {
        return modular_present(pair, job);
    }
    modular_job saturation = *job;
    saturation.data = &(bool){true};
    return colon(pair, &saturation);
}

static bool require_unused(const ideal *a, int variable, fault *why)
{
    long *degrees = memory_new((size_t)a->ring->variables, sizeof(long));
    size_t i = 0;
    for (; i < a->count; i++) {
        poly_degrees(degrees, &a->generators[i], a->ring);
        if (degrees[variable] > 0) {
            break;
        }
    }
    memory_free(degrees);
    return i == a->count ||
           fault_set(why, FAULT_INPUT,
                     "homogenize needs a variable that the ideal does not use, but generator %zu "
                     "has %s; give the ring one more variable",
                     i + 1, a->ring->names[variable]);
}

bool ideal_homogenize(ideal *out, const ideal *a, int variable, const options *how, fault *why)
{
    if (!require_unused(a, variable, why)) {
        ideal_init(out, a->ring);
        return false;
    }
    ideal infinity;
    ideal_init(&infinity, a->ring);
    poly_set_variable(ideal_add(&infinity), variable, a->ring);
    const bool done =
        compute(out, "homogenize", closure, &variable, (ideal[]){*a, infinity}, 2, how, why);
    ideal_clear(&infinity);
    return done;
}
