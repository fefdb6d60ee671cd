#include "segrecalc/count/numeric_rows.h"

#include "segrecalc/base/memory.h"
#include "segrecalc/base/progress.h"
#include "segrecalc/base/record.h"
#include "segrecalc/numeric/numeric.h"

#include <math.h>

static bool count_row(recursion_step *step, const scheme *z, const options *how, fault *why)
{
    if (ideal_is_zero(z->ideal)) {
        return true;
    }
    chow_class *residual = &step->residual;
    int *shape = memory_new((size_t)residual->factors, sizeof(int));
    bool ok = true;
    for (size_t i = 0; ok && i < residual->size; i++) {
        numeric_count count = {0};
        if (chow_monomial(shape, residual, i) == step->d) {
            ok = numeric_residual(&count, z->ideal, shape, z->facts, how, why);
            fmpz_set_si(residual->coefficients + i, count.degree);
            step->paths += count.paths;
            step->paths_on_scheme += count.on_scheme;
            step->paths_staying += count.degree;
            step->certified += count.certified;
            step->tolerance = fmax(step->tolerance, count.tolerance);
        }
    }
    memory_free(shape);
    return ok;
}

bool numeric_row(recursion_step *step, const scheme *z, const options *how, fault *why)
{
    if (!count_row(step, z, how, why)) {
        return false;
    }
    record_doubt(CERTAINTY_NUMERICAL);
    record_fact("the cascade finds %ld points of R_%d with %ld paths, and certifies %ld",
                step->paths_staying, step->d, step->paths, step->certified);
    return true;
}

bool numeric_rows_prepare(const scheme *z, int first, int last, const options *how, fault *why)
{
    bool ok = true;
    bool empty = false;
    for (int d = first; ok && !empty && d <= last; d++) {
        progress_report(PROGRESS_STAGE, "residual R_%d of R_%d, numerically", d, last);
        recursion_step step = {.d = d};
        chow_init(&step.residual, z->ideal->ring);
        ok = count_row(&step, z, how, why);
        empty = step.paths_staying == 0;
        chow_clear(&step.residual);
    }
    return ok;
}

static bool holds_a_unit(const ideal *a)
{
    for (size_t i = 0; i < a->count; i++) {
        if (poly_degree(&a->generators[i], a->ring) == 0) {
            return true;
        }
    }
    return false;
}

bool numeric_dimension(int *dimension, const scheme *z, const options *how, fault *why)
{
    const ring *r = z->ideal->ring;
    if (r->kind == RING_PRIME) {
        return fault_set(why, FAULT_INPUT,
                         "the numeric engine works over QQ and CC, not over ZZ/%llu; use `set "
                         "engine exact`",
                         (unsigned long long)r->characteristic);
    }
    const int ambient = ring_dimension(r);
    *dimension = ideal_is_zero(z->ideal) ? ambient : -1;
    long *degrees = memory_new((size_t)r->blocks, sizeof(long));
    ideal_multidegree(degrees, z->ideal);
    bool ok = true;
    for (int d = 1; ok && d <= ambient && *dimension < 0 && !holds_a_unit(z->ideal); d++) {
        progress_report(PROGRESS_STAGE, "dimension: cascade level %d of at most %d", d, ambient);
        recursion_step step = {.d = d};
        chow_init(&step.bezout, r);
        chow_init(&step.residual, r);
        chow_set_linear(&step.bezout, 0, degrees);
        chow_pow(&step.bezout, &step.bezout, (unsigned long)d);
        ok = numeric_row(&step, z, how, why);
        if (!chow_equal(&step.residual, &step.bezout)) {
            *dimension = ambient - d;
        }
        chow_clear(&step.bezout);
        chow_clear(&step.residual);
    }
    memory_free(degrees);
    return ok;
}
