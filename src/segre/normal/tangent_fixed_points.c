/* By Bott's formula, with w the weight of H at a fixed point,
 *     deg c_i(TZ) = sum over fixed points of w^(n-i) e_i(tangent weights) / e_n(tangent weights).
 */
#include "segrecalc/smooth/fixed_points.h"
#include "tangent.h"

#include <flint/fmpq_poly.h>

/* Adds the point's terms to the coefficients of t^0 .. t^n. */
static void add_fixed_point(fmpq_poly_t sum, const fmpz *weights, int dimension)
{
    fmpq_poly_t product;
    fmpq_poly_t factor;
    fmpq_poly_init(product);
    fmpq_poly_init(factor);
    fmpq_poly_one(product);
    for (int i = 1; i <= dimension; i++) {
        /* (w + weight t) / weight */
        fmpq_poly_set_fmpz(factor, weights);
        fmpq_poly_set_coeff_fmpz(factor, 1, weights + i);
        fmpq_poly_scalar_div_fmpz(factor, factor, weights + i);
        fmpq_poly_mullow(product, product, factor, dimension + 1);
    }
    fmpq_poly_add(sum, sum, product);
    fmpq_poly_clear(factor);
    fmpq_poly_clear(product);
}

bool tangent_by_fixed_points(fmpz *chern, const equivariant_scheme *z, fault *why)
{
    fixed_points points;
    const bool ok = fixed_points_find(&points, z, why);
    fmpq_poly_t sum;
    fmpq_poly_init(sum);
    for (size_t i = 0; i < points.count; i++) {
        add_fixed_point(sum, fixed_point_weights(&points, i), points.dimension);
    }
    const bool sound = fmpq_poly_length(sum) > 0 && fmpz_is_one(fmpq_poly_denref(sum)) &&
                       fmpz_equal(fmpq_poly_numref(sum), z->degree);
    for (slong i = 0; sound && i < fmpq_poly_length(sum); i++) {
        fmpz_set(chern + z->codimension + i, fmpq_poly_numref(sum) + i);
    }
    fmpq_poly_clear(sum);
    fixed_points_clear(&points);
    return ok;
}
