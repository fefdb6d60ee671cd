/* At the fixed point x_j = 1, H has the weight w_j, and the tangent space the weights w_j - w_i of
 * the variables that are not pivots of the Jacobian. By Bott's formula
 *     deg c_i(TZ) = sum over fixed points of w_j^(n-i) e_i(tangent weights) / e_n(tangent weights).
 */
#include "segrecalc/base/memory.h"
#include "tangent.h"

#include <flint/fmpq_poly.h>

/* Adds the point's terms to the coefficients of t^0 .. t^n. */
static void add_fixed_point(fmpq_poly_t sum, const equivariant_scheme *z, int point,
                            const size_t *normal)
{
    const int variables = z->equations.variables;
    const int dimension = variables - 1 - z->codimension;
    fmpq_poly_t product;
    fmpq_poly_t factor;
    fmpq_poly_init(product);
    fmpq_poly_init(factor);
    fmpz_t weight;
    fmpz_init(weight);
    fmpq_poly_one(product);
    const size_t *next_normal = normal;
    for (int i = 0; i < variables; i++) {
        if (next_normal < normal + z->codimension && *next_normal == (size_t)i) {
            next_normal++;
        } else if (i != point) {
            /* (w_j + weight t) / weight */
            fmpz_sub(weight, z->weights + point, z->weights + i);
            fmpq_poly_set_fmpz(factor, z->weights + point);
            fmpq_poly_set_coeff_fmpz(factor, 1, weight);
            fmpq_poly_scalar_div_fmpz(factor, factor, weight);
            fmpq_poly_mullow(product, product, factor, dimension + 1);
        }
    }
    fmpq_poly_add(sum, sum, product);
    fmpz_clear(weight);
    fmpq_poly_clear(factor);
    fmpq_poly_clear(product);
}

static trial_outcome add_fixed_locus(fmpq_poly_t sum, const equivariant_scheme *z, int leader,
                                     fault *why)
{
    if (equivariant_is_lone(z, leader)) {
        size_t *normal = memory_new((size_t)z->equations.variables, sizeof(size_t));
        const int rank = equivariant_rank_at(normal, z, leader);
        if (rank == z->codimension) {
            add_fixed_point(sum, z, leader, normal);
        }
        memory_free(normal);
        return rank < 0 || rank == z->codimension ? TRIAL_PROVED : TRIAL_UNLUCKY;
    }
    flat_system locus;
    equivariant_fixed_locus(&locus, z, leader);
    bool empty = false;
    const bool ok = equivariant_is_empty(&empty, z, &locus, why);
    flat_system_clear(&locus);
    return !ok ? TRIAL_FAILED : empty ? TRIAL_PROVED : TRIAL_UNLUCKY;
}

bool tangent_by_fixed_points(fmpz *chern, const equivariant_scheme *z, fault *why)
{
    fmpq_poly_t sum;
    fmpq_poly_init(sum);
    trial_outcome outcome = TRIAL_PROVED;
    for (int v = 0; outcome == TRIAL_PROVED && v < z->equations.variables; v++) {
        if (z->leaders[v] == v) {
            outcome = add_fixed_locus(sum, z, v, why);
        }
    }
    const bool sound = outcome == TRIAL_PROVED && fmpq_poly_length(sum) > 0 &&
                       fmpz_is_one(fmpq_poly_denref(sum)) &&
                       fmpz_equal(fmpq_poly_numref(sum), z->degree);
    for (slong i = 0; sound && i < fmpq_poly_length(sum); i++) {
        fmpz_set(chern + z->codimension + i, fmpq_poly_numref(sum) + i);
    }
    fmpq_poly_clear(sum);
    return outcome != TRIAL_FAILED;
}
