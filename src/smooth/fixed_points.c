/* At the fixed point x_j = 1, H has the weight w_j, and the tangent space the weights w_j - w_i of
 * the variables that are not pivots of the Jacobian. */
#include "segrecalc/smooth/fixed_points.h"

#include "segrecalc/base/memory.h"

#include <flint/fmpz_vec.h>

/* False if the point is on Z and its tangent space is too large. */
static bool add_coordinate_point(fixed_points *list, const equivariant_scheme *z, int point)
{
    const int variables = z->equations.variables;
    size_t *normal = memory_new((size_t)variables, sizeof(size_t));
    const int rank = equivariant_rank_at(normal, z, point);
    if (rank == z->codimension) {
        fmpz *weight = list->weights + list->count++ * (size_t)(list->dimension + 1);
        fmpz_set(weight++, z->weights + point);
        for (int i = 0, pivots = 0; i < variables; i++) {
            if (pivots < rank && normal[pivots] == (size_t)i) {
                pivots++;
            } else if (i != point) {
                fmpz_sub(weight++, z->weights + point, z->weights + i);
            }
        }
    }
    memory_free(normal);
    return rank < 0 || rank == z->codimension;
}

bool fixed_points_find(fixed_points *list, const equivariant_scheme *z, fault *why)
{
    const int variables = z->equations.variables;
    *list = (fixed_points){.dimension = variables - 1 - z->codimension};
    list->capacity = (slong)variables * (list->dimension + 1);
    list->weights = _fmpz_vec_init(list->capacity);
    bool ok = true;
    bool isolated = true;
    for (int v = 0; ok && isolated && v < variables; v++) {
        if (equivariant_is_lone(z, v)) {
            isolated = add_coordinate_point(list, z, v);
        } else if (z->leaders[v] == v) {
            flat_system locus;
            equivariant_fixed_locus(&locus, z, v);
            ok = equivariant_is_empty(&isolated, z, &locus, why);
            flat_system_clear(&locus);
        }
    }
    list->count = ok && isolated ? list->count : 0;
    return ok;
}

void fixed_points_clear(fixed_points *list)
{
    _fmpz_vec_clear(list->weights, list->capacity);
}
