#include "graded.h"

#include "segrecalc/base/memory.h"
#include "segrecalc/base/progress.h"
#include "segrecalc/count/counter.h"
#include "segrecalc/count/facts.h"

#include <stdlib.h>

static int compare_falling(const void *a, const void *b)
{
    return (int)(*(const long *)b - *(const long *)a);
}

/* Sets `count` to the number of generators other than zero. Release the array with memory_free. */
static long *falling_degrees(int *count, const ideal *a)
{
    long *degrees = memory_new(a->count, sizeof(long));
    *count = 0;
    for (size_t i = 0; i < a->count; i++) {
        degrees[i] = poly_degree(&a->generators[i], a->ring);
        *count += degrees[i] >= 0;
    }
    qsort(degrees, a->count, sizeof(long), compare_falling);
    return degrees;
}

double graded_saving(const ideal *a, int codimension)
{
    int count = 0;
    long *degrees = falling_degrees(&count, a);
    double saving = 1;
    for (int j = 0; j < count && j < codimension; j++) {
        saving *= (double)degrees[0] / (double)degrees[j];
    }
    memory_free(degrees);
    return saving;
}

bool graded_differs(const ideal *a)
{
    return graded_saving(a, ring_dimension(a->ring)) > 1;
}

/* Adds R_d to `residuals`, from the memo if it is there. */
static bool find_row(chow_class *residuals, residual_counter *counter, const scheme *z, int d,
                     bool first, const options *how, fault *why)
{
    const fact_key key = fact_key_for("graded residual", d, z, how);
    if (chow_recall(residuals, z->facts, key.text)) {
        return true;
    }
    chow_class previous;
    chow_init_like(&previous, residuals);
    chow_part(&previous, residuals, d - 1);
    const bool ok = counter_rows(residuals, counter, d, d, first ? NULL : &previous, why) > 0;
    chow_clear(&previous);
    if (ok) {
        chow_remember(z->facts, key.text, residuals);
    }
    return ok;
}

bool graded_segre(chow_class *segre, const scheme *z, int dimension, const options *how, fault *why)
{
    const int ambient = chow_ambient_dimension(segre);
    const int codimension = ambient - dimension;
    int count = 0;
    long *degrees = falling_degrees(&count, z->ideal);
    residual_counter *counter = counter_new(z->ideal, NULL, 0, how);
    counter_use_own_degrees(counter);
    chow_class residuals;
    chow_class bundle;
    chow_class scratch;
    chow_init_like(&residuals, segre);
    chow_init_like(&bundle, segre);
    chow_init_like(&scratch, segre);
    chow_set_linear(&bundle, 1, NULL);
    bool ok = true;
    for (int d = 1; ok && d <= ambient; d++) {
        /* Past the last generator the forms are zero, of whatever degree. */
        chow_set_linear(&scratch, 1, d <= count ? &degrees[d - 1] : NULL);
        chow_mul(&bundle, &bundle, &scratch);
        if (d >= codimension && d < count) {
            progress_report(PROGRESS_STAGE, "residual %d of %d", d - codimension + 1,
                            FLINT_MIN(count - 1, ambient) - codimension + 1);
            ok = find_row(&residuals, counter, z, d, d == codimension, how, why);
        }
        if (d >= codimension) {
            chow_mul(&scratch, &bundle, segre);
            fmpz *next = segre->coefficients + d;
            fmpz_sub(next, bundle.coefficients + d, residuals.coefficients + d);
            fmpz_sub(next, next, scratch.coefficients + d);
        }
    }
    chow_clear(&scratch);
    chow_clear(&bundle);
    chow_clear(&residuals);
    counter_free(counter);
    memory_free(degrees);
    return ok;
}
