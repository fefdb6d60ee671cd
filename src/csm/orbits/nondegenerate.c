/* Forms are transversal to the orbits of a toric cone if, as Laurent polynomials on the torus of
 * each face, they have independent gradients wherever they all vanish. That takes as many variables
 * as the face has dimensions, and none of the cone's equations, whose degrees may be high. */
#include "model.h"
#include "polytope.h"
#include "segrecalc/base/memory.h"
#include "segrecalc/f4/forms.h"
#include "segrecalc/f4/measure.h"

/* Whether the point 1 lies on the cone, so that the monomials of its polytope parametrise it. */
static bool has_unit_point(const symmetric_cone *cone)
{
    bool has = true;
    for (size_t i = 0; i < cone->q.basis.count; i++) {
        const element *coefficients = cone->q.basis.polys[i].coefficients;
        has = has && field_add(coefficients[0], coefficients[1], &cone->q.k) == 0;
    }
    return has;
}

bool pullback_is_parametrised(const pullback *p, const symmetric_cone *cone)
{
    const ring *r = p->map.ring;
    bool identity =
        cone->faces != NULL && p->cuts.count > 0 && p->map.count == (size_t)r->variables;
    for (int v = 0; identity && v < r->variables; v++) {
        identity = nmod_mpoly_is_gen(p->map.generators[v].modular, v, r->modular);
    }
    return identity && has_unit_point(cone);
}

/* The terms of f on a face, in a first variable that is not used and then those of the torus. False
 * if a degree is too high. */
static bool substitute(flat_poly *out, const flat_poly *f, const fmpz_mat_t exponents,
                       point_set face)
{
    const int n = (int)exponents->c;
    fmpz_t power;
    fmpz_init(power);
    bool fits = true;
    for (size_t t = 0; t < f->length; t++) {
        const exponent *term = flat_term(f, t, n);
        int v = 0;
        while (v < n && (term[v] == 0 || (face & only(v)) != 0)) {
            v++;
        }
        exponent *image =
            v < n ? NULL : flat_poly_add_term(out, f->coefficients[t], 1 + (int)exponents->r);
        for (slong i = 0; image != NULL && i < exponents->r; i++) {
            fmpz_zero(power);
            for (v = 0; v < n; v++) {
                fmpz_addmul_ui(power, fmpz_mat_entry(exponents, i, v), term[v]);
            }
            fits = fits && fmpz_cmp_si(power, FLAT_MAX_DEGREE / (2 * exponents->r)) < 0;
            image[1 + i] = (exponent)fmpz_get_ui(power);
        }
    }
    fmpz_clear(power);
    return fits;
}

/* The cokernel of the Jacobian matrix, on the zeros in the torus. */
static void torus_cokernel(flat_system *module, const flat_system *forms, const field *k)
{
    const int n = forms->variables;
    const int rows = (int)forms->count;
    flat_system_init(module, rows + n);
    flat_add_scalars(module, forms, k);
    flat_poly *inverse = flat_system_add(module);
    flat_poly_add_term(inverse, 1, rows + n);
    exponent *product = flat_poly_add_term(inverse, 1, rows + n);
    for (int v = 0; v < n; v++) {
        product[rows + v] = 1;
    }
    flat_poly sum = {0};
    for (int i = 0; i < rows; i++) {
        flat_add_scaled(&sum, &forms->polys[i], 1, n, rows, i, k);
    }
    for (int v = 1; v < n; v++) {
        *flat_system_add(module) = flat_derivative(&sum, rows + v, rows + n, k);
    }
    flat_poly_clear(&sum);
}

static bool is_nondegenerate(const flat_system *cuts, point_set face, const symmetric_cone *cone,
                             const prime_run *run)
{
    fmpz_mat_t exponents;
    polytope_exponents(exponents, toric_points(cone->faces), face);
    flat_system forms;
    flat_system module;
    flat_system_init(&forms, 1 + (int)exponents->r);
    bool fits = true;
    for (size_t i = 0; i < cuts->count; i++) {
        fits = substitute(flat_system_add(&forms), &cuts->polys[i], exponents, face) && fits;
    }
    torus_cokernel(&module, &forms, &cone->q.k);
    int dimension = 0;
    const f4_options how = {.positions = (int)cuts->count, .seed = run->how.seed};
    const bool is =
        fits && measure_size(&dimension, NULL, &module, &cone->q.k, how, run->why) && dimension < 0;
    flat_system_clear(&module);
    flat_system_clear(&forms);
    fmpz_mat_clear(exponents);
    return is;
}

static bool has_points(point_set face, const ring *r)
{
    bool has = true;
    for (int b = 0; b < r->blocks; b++) {
        has = has && (face & (only(r->block_start[b + 1]) - only(r->block_start[b]))) != 0;
    }
    return has;
}

bool pullback_is_nondegenerate(const pullback *p, const symmetric_cone *cone, const prime_run *run)
{
    flat_system cuts;
    ideal_to_flat(&cuts, &p->cuts, cone->q.k.mod.n);
    bool is = true;
    for (size_t i = toric_face_count(cone->faces); is && i-- > 0;) {
        const point_set face = toric_face(cone->faces, i);
        is = !has_points(face, p->map.ring) || is_nondegenerate(&cuts, face, cone, run);
    }
    flat_system_clear(&cuts);
    return is;
}
