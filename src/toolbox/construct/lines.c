/* Where p_ij is not zero, columns i and j of the skew matrix of Pluecker coordinates span the line.
 * So the coefficients of f(s column_i + t column_j), for all pairs, cut out the Fano scheme in the
 * Grassmannian, with its scheme structure and in every characteristic. */
#include "construct.h"

#include "../trim.h"
#include "segrecalc/ring/bulk.h"
#include "segrecalc/ring/substitute.h"
#include "segrecalc/toolbox/varieties.h"

static void set_pluecker(poly *out, int i, int j, const ring *r)
{
    const int high = FLINT_MAX(i, j);
    poly_set_si(out, 0, r);
    if (i != j) {
        poly_set_variable(out, high * (high - 1) / 2 + FLINT_MIN(i, j), r);
    }
    if (i > j) {
        poly_neg(out, out, r);
    }
}

/* column_i + t column_j, where t is the last variable of the ring. */
static void point_of_line(ideal *point, int i, int j, int coordinates, ring *wide)
{
    poly t;
    poly entry;
    poly_init(&t, wide);
    poly_init(&entry, wide);
    poly_set_variable(&t, wide->variables - 1, wide);
    ideal_init(point, wide);
    for (int v = 0; v < coordinates; v++) {
        poly *x = ideal_add(point);
        set_pluecker(x, v, j, wide);
        poly_mul(x, x, &t, wide);
        set_pluecker(&entry, v, i, wide);
        poly_add(x, x, &entry, wide);
    }
    poly_clear(&entry, wide);
    poly_clear(&t, wide);
}

static bool add_conditions(ideal *out, const ideal *a, fault *why)
{
    const int n = a->ring->variables;
    ring *wide = ring_new_projective(out->ring, out->ring->variables + 1);
    bool done = true;
    for (int j = 1; done && j < n; j++) {
        for (int i = 0; done && i < j; i++) {
            ideal point;
            ideal values;
            point_of_line(&point, i, j, n, wide);
            done =
                ideal_substitute(&values, a, &point, why) &&
                bulk_check(bulk_of_any(values.generators, values.count, wide),
                           (double)a->count * out->ring->variables, "this Fano scheme", wide, why);
            for (size_t g = 0; done && g < values.count; g++) {
                ideal_add_coefficients(out, &values.generators[g], wide);
            }
            ideal_clear(&values);
            ideal_clear(&point);
        }
    }
    ring_release(wide);
    return done;
}

static bool require_few_conditions(const ideal *a, fault *why)
{
    double each = 0;
    for (size_t i = 0; i < a->count; i++) {
        each += (double)poly_degree(&a->generators[i], a->ring) + 1;
    }
    return bulk_within(each * bulk_binomial(a->ring->variables, 2), LIMIT_GENERATORS,
                       "this Fano scheme", "generators", why);
}

bool ideal_lines(ideal *out, const ideal *a, const options *how, fault *why)
{
    const options half = options_share(how, 2);
    ideal forms = {0};
    bool done = construction_require_space("lines", a->ring, false, why) &&
                (a->ring->variables > 1 ||
                 fault_set(why, FAULT_INPUT, "lines needs a ring with two variables or more")) &&
                ideal_as_scheme(&forms, a, &half, why) && require_few_conditions(&forms, why);
    if (done) {
        done = variety_grassmannian(out, 1, a->ring->variables - 1, a->ring, why) &&
               add_conditions(out, &forms, why);
    } else {
        ideal_init(out, a->ring);
    }
    if (done) {
        trim_if_cheap(out, &half);
    }
    ideal_clear(&forms);
    return done;
}
