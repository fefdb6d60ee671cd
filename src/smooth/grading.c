/* The weights are orthogonal to the differences of exponents within each polynomial, so they are
 * the kernel of the Gram matrix of those differences. */
#include "segrecalc/base/memory.h"
#include "segrecalc/f4/forms.h"
#include "segrecalc/smooth/symmetry.h"

#include <flint/fmpz_mat.h>
#include <flint/fmpz_vec.h>

enum { MOST_VARIABLES = 256 };

static void add_differences(fmpz_mat_t gram, const flat_poly *f, int variables, int *support)
{
    for (size_t t = 1; t < f->length; t++) {
        const exponent *term = flat_term(f, t, variables);
        const exponent *before = flat_term(f, t - 1, variables);
        int count = 0;
        for (int v = 0; v < variables; v++) {
            support[count] = v;
            count += term[v] != before[v];
        }
        for (const int *i = support; i < support + count; i++) {
            for (const int *j = support; j < support + count; j++) {
                fmpz *entry = fmpz_mat_entry(gram, *i, *j);
                fmpz_add_si(entry, entry, (slong)(term[*i] - before[*i]) * (term[*j] - before[*j]));
            }
        }
    }
}

void symmetry_weights(fmpz *weights, const flat_system *list, rng *random)
{
    const int variables = list->variables;
    _fmpz_vec_zero(weights, variables);
    if (variables > MOST_VARIABLES) {
        return;
    }
    fmpz_mat_t gram;
    fmpz_mat_t kernel;
    fmpz_mat_init(gram, variables, variables);
    fmpz_mat_init(kernel, variables, variables);
    int *support = memory_new((size_t)variables + 1, sizeof(int));
    for (size_t i = 0; i < list->count; i++) {
        add_differences(gram, &list->polys[i], variables, support);
    }
    memory_free(support);
    const slong nullity = fmpz_mat_nullspace(kernel, gram);
    for (slong j = 0; j < nullity; j++) {
        const ulong factor = rng_next(random) >> 32;
        for (int v = 0; v < variables; v++) {
            fmpz_addmul_ui(weights + v, fmpz_mat_entry(kernel, v, j), factor);
        }
    }
    fmpz_t content;
    fmpz_init(content);
    _fmpz_vec_content(content, weights, variables);
    if (!fmpz_is_zero(content)) {
        _fmpz_vec_scalar_divexact_fmpz(weights, weights, variables, content);
    }
    fmpz_clear(content);
    fmpz_mat_clear(kernel);
    fmpz_mat_clear(gram);
}
