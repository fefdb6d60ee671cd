/* A general vector in the first cone is a one-parameter subgroup. Its coordinates in the basis of a
 * cone are its weights at that fixed point. Their signs give the cells of Bialynicki-Birula, and by
 * Bott's formula they give every intersection number. */
#include "fan.h"

#include "segrecalc/base/memory.h"

#include <flint/fmpz_vec.h>
#include <stdlib.h>

/* weights[cone][ray], or 0 if the ray is not in the cone. False if one that is has the weight 0. */
static bool find_weights(fmpz_mat_t weights, const toric_space *space, ulong base)
{
    bool general = true;
    for (slong cone = 0; cone < weights->r; cone++) {
        for (int ray = 0, place = 0; ray < space->variables; ray++) {
            if (!ray_set_has(space->cones[cone], ray)) {
                continue;
            }
            fmpz *weight = fmpz_mat_entry(weights, cone, ray);
            fmpz_zero(weight);
            for (int first = 0; first < space->variables; first++) {
                if (ray_set_has(space->cones[0], first)) {
                    fmpz_mul_ui(weight, weight, base);
                    fmpz_add_si(weight, weight,
                                toric_coordinates(space, (size_t)cone, first)[place]);
                }
            }
            general = general && !fmpz_is_zero(weight);
            place++;
        }
    }
    return general;
}

/* By size, and then with the earliest ray first. */
static int compare_sets(const void *left, const void *right)
{
    const ray_set a = *(const ray_set *)left;
    const ray_set b = *(const ray_set *)right;
    const int order = __builtin_popcount(a) - __builtin_popcount(b);
    return order != 0 || a == b ? order : ray_set_has(a, __builtin_ctz(a ^ b)) ? -1 : 1;
}

static bool find_cells(toric_space *space, const fmpz_mat_t weights, fault *why)
{
    space->cells = memory_new(space->cone_count, sizeof(ray_set));
    for (size_t cone = 0; cone < space->cone_count; cone++) {
        for (int ray = 0; ray < space->variables; ray++) {
            space->cells[cone] |= (ray_set)(fmpz_sgn(fmpz_mat_entry(weights, (slong)cone, ray)) < 0)
                                  << ray;
        }
        if (cone > 0 && space->cells[cone] == 0) {
            return fan_refuse_cone(space, cone, "overlaps the first, so this is not a fan", why);
        }
    }
    space->basis = memory_copy(space->cells, space->cone_count, sizeof(ray_set));
    qsort(space->basis, space->cone_count, sizeof(ray_set), compare_sets);
    return true;
}

static void multiply_weights(fmpz_t product, ray_set rays, slong cone, const fmpz_mat_t weights)
{
    for (int ray = 0; ray < weights->c; ray++) {
        if (ray_set_has(rays, ray)) {
            fmpz_mul(product, product, fmpz_mat_entry(weights, cone, ray));
        }
    }
}

/* Sets pairing[a][b] to a fixed multiple of the degree of `with` times basis elements a and b.
 * `values` has the elements at the fixed points, and `shares` that multiple over their Euler
 * classes.
 */
static void pair_up(fmpz_mat_t pairing, ray_set with, const fmpz_mat_t values, const fmpz *shares,
                    const fmpz_mat_t weights, const toric_space *space)
{
    fmpz_t term;
    fmpz_init(term);
    fmpz_mat_zero(pairing);
    for (slong a = 0; a < values->r; a++) {
        const int rest =
            space->dimension - __builtin_popcount(with) - __builtin_popcount(space->basis[a]);
        for (slong cone = 0; cone < values->c; cone++) {
            fmpz_mul(term, fmpz_mat_entry(values, a, cone), shares + cone);
            multiply_weights(term, with, cone, weights);
            for (slong b = 0; !fmpz_is_zero(term) && b < values->r; b++) {
                if (__builtin_popcount(space->basis[b]) == rest) {
                    fmpz_addmul(fmpz_mat_entry(pairing, a, b), term,
                                fmpz_mat_entry(values, b, cone));
                }
            }
        }
    }
    fmpz_clear(term);
}

static void localise(fmpz_mat_t values, fmpz *shares, fmpz_t multiple, const fmpz_mat_t weights,
                     const toric_space *space)
{
    fmpz_one(multiple);
    for (slong cone = 0; cone < values->c; cone++) {
        fmpz_one(shares + cone);
        multiply_weights(shares + cone, space->cones[cone], cone, weights);
        fmpz_lcm(multiple, multiple, shares + cone);
        for (slong a = 0; a < values->r; a++) {
            fmpz_one(fmpz_mat_entry(values, a, cone));
            multiply_weights(fmpz_mat_entry(values, a, cone), space->basis[a], cone, weights);
        }
    }
    for (slong cone = 0; cone < values->c; cone++) {
        fmpz_divexact(shares + cone, multiple, shares + cone);
    }
}

/* By Poincare duality a class is known from its products with the basis. */
static void find_divisors(toric_space *space, const fmpz_mat_t weights)
{
    const slong size = (slong)space->cone_count;
    fmpz_mat_t values;
    fmpz_mat_t inverse;
    fmpz_mat_t pairing;
    fmpz_t multiple;
    fmpz_t denominator;
    fmpz *shares = _fmpz_vec_init(size);
    fmpz_mat_init(values, size, size);
    fmpz_mat_init(inverse, size, size);
    fmpz_mat_init(pairing, size, size);
    fmpz_init(multiple);
    fmpz_init(denominator);
    localise(values, shares, multiple, weights, space);
    pair_up(pairing, 0, values, shares, weights, space);
    fmpz_mat_scalar_divexact_fmpz(pairing, pairing, multiple);
    fmpz_mat_inv(inverse, denominator, pairing);
    fmpz_mat_scalar_divexact_fmpz(inverse, inverse, denominator);
    space->divisors = memory_new((size_t)space->variables, sizeof(fmpz_mat_struct));
    for (int ray = 0; ray < space->variables; ray++) {
        pair_up(pairing, UINT32_C(1) << ray, values, shares, weights, space);
        fmpz_mat_scalar_divexact_fmpz(pairing, pairing, multiple);
        fmpz_mat_init(space->divisors + ray, size, size);
        fmpz_mat_mul(space->divisors + ray, pairing, inverse);
    }
    fmpz_clear(multiple);
    fmpz_clear(denominator);
    fmpz_mat_clear(values);
    fmpz_mat_clear(inverse);
    fmpz_mat_clear(pairing);
    _fmpz_vec_clear(shares, size);
}

bool fan_find_chow_ring(toric_space *space, const size_t *walls, fault *why)
{
    fmpz_mat_t weights;
    fmpz_mat_init(weights, (slong)space->cone_count, space->variables);
    ulong base = 2;
    while (!find_weights(weights, space, base)) {
        base++;
    }
    const bool ok = find_cells(space, weights, why) && fan_find_ample(space, walls, why);
    if (ok) {
        find_divisors(space, weights);
    }
    fmpz_mat_clear(weights);
    return ok;
}
