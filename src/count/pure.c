#include "segrecalc/count/pure.h"

#include "segrecalc/base/progress.h"
#include "segrecalc/base/record.h"
#include "segrecalc/chow/ambient.h"
#include "segrecalc/chow/slice.h"
#include "segrecalc/count/dimension.h"
#include "segrecalc/count/facts.h"
#include "segrecalc/f4/measure.h"
#include "segrecalc/toolbox/equidimensional.h"
#include "segrecalc/toolbox/toolbox.h"

enum { LABEL = 0x707572, PROVING_SIZE = 100 };

typedef struct {
    const ideal *z, *along;
    int codimension;
    fmpz_t degree;
} purity_task;

bool is_cohen_macaulay(bool *is, const flat_system *equations, int codimension, const fmpz_t degree,
                       trial *draw, fault *why)
{
    slice cut;
    flat_system restricted;
    slice_init_projective(&cut, equations->variables, codimension - 1, &draw->k, &draw->random);
    slice_restrict(&restricted, equations, &cut);
    int dimension = 0;
    fmpz_t length;
    fmpz_init(length);
    const bool ok = measure_size(&dimension, length, &restricted, &draw->k,
                                 (f4_options){.seed = rng_next(&draw->random)}, why);
    *is = ok && dimension == 0 && fmpz_equal(length, degree);
    fmpz_clear(length);
    flat_system_clear(&restricted);
    slice_clear(&cut);
    return ok;
}

static void init_reduced(ideal *out, const ideal *a, ring *modular)
{
    flat_system list;
    ideal_to_flat(&list, a, modular->characteristic);
    ideal_init_flat(out, &list, modular);
    flat_system_clear(&list);
}

/* The dimension of the cone over the smaller components, where they meet the other ideal's. */
static bool measure_smaller(int *dimension, const ideal *z, const ideal *along, const options *how,
                            fault *why)
{
    ideal relevant;
    ideal smaller = {0};
    ideal meeting = {0};
    bool ok = ambient_saturate(&relevant, z, how, why) &&
              ideal_smaller_components(&smaller, &relevant, how, why);
    if (ok) {
        ideal_add_all(&smaller, along);
        ok = ambient_saturate(&meeting, &smaller, how, why) &&
             ideal_krull_dimension(dimension, &meeting, how, why);
    }
    ideal_clear(&meeting);
    ideal_clear(&smaller);
    ideal_clear(&relevant);
    return ok;
}

static trial_outcome try_purity(fmpz *answer, trial *draw, const void *data, fault *why)
{
    const purity_task *task = data;
    bool pure = false;
    flat_system equations;
    ideal_to_flat(&equations, task->z, draw->k.mod.n);
    bool ok = !ambient_is_projective_space(task->z->ring) ||
              is_cohen_macaulay(&pure, &equations, task->codimension, task->degree, draw, why);
    flat_system_clear(&equations);
    if (ok && !pure) {
        ring *modular = ring_new_modulo(task->z->ring, draw->k.mod.n);
        ideal z;
        ideal along;
        init_reduced(&z, task->z, modular);
        init_reduced(&along, task->along, modular);
        int dimension = 0;
        ok = measure_smaller(&dimension, &z, &along, &(options){.seed = rng_next(&draw->random)},
                             why);
        pure = dimension <= 0;
        ideal_clear(&along);
        ideal_clear(&z);
        ring_release(modular);
    }
    fmpz_set_ui(answer, pure);
    return ok ? TRIAL_PROVED : TRIAL_FAILED;
}

static bool decide(bool *pure, const purity_task *task, const options *how, fault *why)
{
    progress_report(PROGRESS_STAGE, "looking for smaller components");
    ideal both;
    ideal_sum(&both, task->z, task->along);
    const question asked = {.ideal = &both,
                            .label = LABEL,
                            .length = 1,
                            .unlucky_degree = trials_structure_degree(&both),
                            .proving_size = PROVING_SIZE * fmpz_get_d(task->degree),
                            .run = try_purity,
                            .data = task};
    fmpz answer = 0;
    const bool ok = trials_decide(&answer, &asked, how, why);
    *pure = answer != 0;
    ideal_clear(&both);
    return ok;
}

/* By Krull's theorem no component of a complete intersection is smaller. */
bool scheme_is_pure_along(bool *pure, const scheme *z, const ideal *x, const options *how,
                          fault *why)
{
    const options half = options_share(how, 2);
    purity_task task = {.z = z->ideal, .along = x};
    fmpz_init(task.degree);
    int dimension = 0;
    bool ok = dimension_and_degree(&dimension, task.degree, z, &half, why);
    task.codimension = ring_dimension(x->ring) - dimension;
    *pure = dimension <= 0 || task.codimension == 0 || z->ideal->count == (size_t)task.codimension;
    ok = ok && (*pure || decide(pure, &task, &half, why));
    fmpz_clear(task.degree);
    return ok;
}

bool scheme_is_pure(bool *pure, const scheme *z, const options *how, fault *why)
{
    const fact_key key = fact_key_for("pure", 0, z, how);
    const bool *known = memo_get(z->facts, key.text, NULL);
    if (known != NULL) {
        *pure = *known;
        return true;
    }
    const bool ok = scheme_is_pure_along(pure, z, &(ideal){.ring = z->ideal->ring}, how, why);
    if (ok) {
        record_fact(*pure ? "all components have one dimension" : "there is a smaller component");
        memo_put(z->facts, key.text, pure, sizeof *pure);
    }
    return ok;
}
