/* The section numbers of the Chern-Mather class are Euler characteristics weighted by the Euler
 * obstruction, and on an affine variety that is the alternating sum of the numbers of critical
 * points of a linear function on its general sections. In P^k those are the polar degrees. */
#include "segrecalc/count/mather_counts.h"

#include "segrecalc/base/memory.h"
#include "segrecalc/base/progress.h"
#include "segrecalc/chow/ambient.h"
#include "segrecalc/count/facts.h"
#include "segrecalc/count/morse.h"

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
