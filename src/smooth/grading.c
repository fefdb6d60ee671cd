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

static void make_primitive(fmpz *weights, int variables)
{
    fmpz_t content;
    fmpz_init(content);
    _fmpz_vec_content(content, weights, variables);
    if (!fmpz_is_zero(content)) {
        _fmpz_vec_scalar_divexact_fmpz(weights, weights, variables, content);
    }
    fmpz_clear(content);
}

void symmetry_gradings(fmpz_mat_t gradings, const flat_system *list)
{
    const int variables = list->variables;
    if (variables > MOST_VARIABLES) {
        fmpz_mat_init(gradings, 0, variables);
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
    fmpz_mat_init(gradings, nullity, variables);
    for (slong j = 0; j < nullity; j++) {
        for (int v = 0; v < variables; v++) {
            fmpz_set(fmpz_mat_entry(gradings, j, v), fmpz_mat_entry(kernel, v, j));
        }
        make_primitive(fmpz_mat_entry(gradings, j, 0), variables);
    }
    fmpz_mat_clear(kernel);
    fmpz_mat_clear(gram);
}

void symmetry_weights(fmpz *weights, const flat_system *list, rng *random)
{
    fmpz_mat_t gradings;
    symmetry_gradings(gradings, list);
    _fmpz_vec_zero(weights, list->variables);
    for (slong j = 0; j < gradings->r; j++) {
        _fmpz_vec_scalar_addmul_si(weights, fmpz_mat_entry(gradings, j, 0), list->variables,
                                   (slong)(rng_next(random) >> 32));
    }
    make_primitive(weights, list->variables);
    fmpz_mat_clear(gradings);
}
