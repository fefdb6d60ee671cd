#include "segrecalc/f4/syzygy.h"

#include "segrecalc/base/memory.h"
#include "segrecalc/f4/forms.h"

#include <string.h>

int syzygy_position(const exponent *term, int positions)
{
    int position = positions - 1;
    while (position >= 0 && term[position] == 0) {
        position--;
    }
    return position;
}

bool syzygy_basis(flat_system *relations, const flat_system *module, const field *k,
                  const f4_options *how, fault *why)
{
    flat_system basis;
    f4_options order = *how;
    order.elimination_only = true;
    const bool ok = f4_groebner(&basis, module, k, &order, why);
    const int variables = module->variables - how->eliminated;
    flat_system_init(relations, variables);
    for (size_t i = 0; i < basis.count; i++) {
        const flat_poly *f = &basis.polys[i];
        if (syzygy_position(f->exponents, how->positions) < how->eliminated) {
            continue;
        }
        flat_poly *relation = flat_system_add(relations);
        for (size_t j = 0; j < f->length; j++) {
            memcpy(flat_poly_add_term(relation, f->coefficients[j], variables),
                   flat_term(f, j, basis.variables) + how->eliminated,
                   (size_t)variables * sizeof(exponent));
        }
    }
    flat_system_clear(&basis);
    return ok;
}

flat_poly syzygy_term(int *position, const flat_poly *vector, size_t term, int positions,
                      int variables)
{
    exponent *exponents = flat_term(vector, term, positions + variables);
    *position = syzygy_position(exponents, positions);
    return (flat_poly){1, 1, vector->coefficients + term, exponents + positions};
}

static void fill_weights(int *weights, const flat_system *list, int variables)
{
    for (size_t i = 0; i < list->count + (size_t)variables; i++) {
        const bool graded = i < list->count && list->polys[i].length > 0;
        weights[i] = 1 + (graded ? flat_degree(&list->polys[i], 0, list->variables) : 0);
    }
}

int *syzygy_weights(const flat_system *list, int variables)
{
    int *weights = memory_new(list->count + (size_t)variables, sizeof(int));
    fill_weights(weights, list, variables);
    return weights;
}

bool syzygy_of_list(flat_system *relations, const flat_system *list, const field *k, f4_options how,
                    fault *why)
{
    how.eliminated = 1;
    how.positions = 1 + (int)list->count;
    flat_system tagged;
    flat_system_init(&tagged, how.positions + list->variables);
    for (size_t i = 0; i < list->count; i++) {
        flat_poly *f = flat_system_add(&tagged);
        flat_add_scaled(f, &list->polys[i], 1, list->variables, how.positions, 0, k);
        flat_poly_add_term(f, 1, tagged.variables)[1 + i] = 1;
    }
    int *weights = memory_new((size_t)tagged.variables, sizeof(int));
    weights[0] = 1;
    fill_weights(weights + 1, list, list->variables);
    how.weights = weights;
    const bool ok = syzygy_basis(relations, &tagged, k, &how, why);
    memory_free(weights);
    flat_system_clear(&tagged);
    return ok;
}
