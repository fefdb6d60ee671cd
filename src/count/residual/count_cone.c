/* On the affine cone, f_0 = 1 both removes Z and fixes the scale, up to an m-th root of unity. So
 * there is no further unknown and no hyperplane at infinity, and each point counts m times. */
#include "general_elements.h"
#include "segrecalc/f4/forms.h"
#include "segrecalc/f4/measure.h"

/* The block where the forms have the least positive degree; -1 if they are constants. */
static int choose_cone(const reduction *a)
{
    int cone = -1;
    for (int b = 0; b < a->ring->blocks; b++) {
        if (a->degrees[b] > 0 && (cone < 0 || a->degrees[b] < a->degrees[cone])) {
            cone = b;
        }
    }
    return cone;
}

static void add_general_forms(flat_system *equations, const reduction *a, const slice *cut, int d,
                              trial *draw)
{
    flat_system generators;
    slice_restrict(&generators, &a->generators, cut);
    const size_t leading = FLINT_MIN((size_t)d, a->full);
    for (size_t j = 0; j <= (size_t)d; j++) {
        flat_poly *f = flat_system_add(equations);
        for (size_t i = 0; i < generators.count; i++) {
            flat_poly coefficient = general_element_coefficient(a, cut, leading, j, i, draw);
            flat_add_product(f, &coefficient, &generators.polys[i], cut->variables, 0, -1,
                             &draw->k);
            flat_poly_clear(&coefficient);
        }
    }
    flat_poly_add_term(&equations->polys[equations->count - 1], 1, cut->variables);
    flat_system_clear(&generators);
}

trial_outcome count_on_cone(fmpz_t count, const reduction *a, const int *shape, int d, trial *draw,
                            fault *why)
{
    const int cone = choose_cone(a);
    slice cut;
    slice_init(&cut, a->ring, shape, cone, &draw->k, &draw->random);

    flat_system equations;
    slice_restrict(&equations, &a->within, &cut);
    if (cone >= 0) {
        add_general_forms(&equations, a, &cut, d, draw);
    }
    int dimension = 0;
    const bool ok = measure_size(&dimension, count, &equations, &draw->k,
                                 (f4_options){.seed = rng_next(&draw->random)}, why);
    flat_system_clear(&equations);
    slice_clear(&cut);
    if (!ok) {
        return TRIAL_FAILED;
    }
    const long roots = cone >= 0 ? general_element_degree(a, (size_t)d, cone) : 1;
    if (dimension > 0 || !fmpz_divisible_si(count, roots)) {
        return TRIAL_UNLUCKY;
    }
    fmpz_divexact_si(count, count, roots);
    return TRIAL_LIKELY;
}
