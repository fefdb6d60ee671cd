/* On a general slice X is a finite set, and Y has some dimension d. General elements f_1 .. f_(d-1)
 * of the ideal of X cut Y in a residual curve, and one more, f_d, cuts that in a finite scheme W
 * whose length at a point of X is the multiplicity of Y there. If all those lengths are e, then
 *
 *     (the norm of l on W) = (the norm of l on X)^e (the norm of l on W less X)
 *
 * for every function l; if they are not, that fails for a general linear one. */
#include "equimultiple.h"

#include "norm.h"
#include "segrecalc/base/memory.h"
#include "segrecalc/base/progress.h"
#include "segrecalc/chow/slice.h"
#include "segrecalc/f4/f4.h"
#include "segrecalc/f4/forms.h"
#include "segrecalc/toolbox/toolbox.h"

#include <math.h>

enum { LABEL = 0x6d756c };

typedef struct {
    const cycle *x, *y;
    ulong multiplicity;
} claim;

/* Each system has one more variable u in front of those of the slice, to invert an element. */
static void init_on_slice(flat_system *out, const ideal *a, const slice *cut)
{
    flat_system whole;
    flat_system restricted;
    ideal_to_flat(&whole, a, cut->k->mod.n);
    slice_restrict(&restricted, &whole, cut);
    flat_system_init(out, 1 + cut->variables);
    flat_add_scalars(out, &restricted, cut->k);
    flat_system_clear(&restricted);
    flat_system_clear(&whole);
}

static flat_poly *add_general_element(flat_system *out, const flat_system *x, trial *draw)
{
    flat_poly *f = flat_system_add(out);
    for (size_t i = 0; i < x->count; i++) {
        flat_add_scaled(f, &x->polys[i], field_random(&draw->random, &draw->k), x->variables, 0, -1,
                        &draw->k);
    }
    return f;
}

/* Adds u f + 1, for a general element f of the ideal of X. */
static void remove_points(flat_system *out, const flat_system *x, trial *draw)
{
    flat_poly *f = add_general_element(out, x, draw);
    for (size_t t = 0; t < f->length; t++) {
        flat_term(f, t, x->variables)[0] = 1;
    }
    flat_poly_add_term(f, 1, x->variables);
}

/* Replaces Y by W. */
static bool cut_to_points(flat_system *y, const flat_system *x, int d, trial *draw, fault *why)
{
    for (int j = 1; j < d; j++) {
        add_general_element(y, x, draw);
    }
    remove_points(y, x, draw);
    flat_system basis;
    const f4_options order = {.eliminated = 1, .seed = rng_next(&draw->random)};
    const bool ok = f4_groebner(&basis, y, &draw->k, &order, why);
    while (basis.count > 0 && basis.polys[basis.count - 1].exponents[0] > 0) {
        flat_poly_clear(&basis.polys[--basis.count]);
    }
    flat_system_clear(y);
    *y = basis;
    add_general_element(y, x, draw);
    return ok;
}

static trial_outcome norm_without_u(element *norm, const flat_poly *l, flat_system *equations,
                                    trial *draw, fault *why)
{
    flat_poly_add_term(flat_system_add(equations), 1, equations->variables)[0] = 1;
    const trial_outcome outcome = norm_on_zeros(norm, l, equations, draw, why);
    flat_poly_clear(&equations->polys[--equations->count]);
    return outcome;
}

static element power_of(element base, ulong power, const field *k)
{
    element product = 1;
    for (; power > 0; power /= 2, base = field_mul(base, base, k)) {
        product = power % 2 == 1 ? field_mul(product, base, k) : product;
    }
    return product;
}

static trial_outcome compare_norms(bool *holds, flat_system *x, flat_system *w, ulong multiplicity,
                                   trial *draw, fault *why)
{
    flat_poly l =
        flat_random_form((int[]){1}, (int[]){0, x->variables}, 1, &draw->k, &draw->random);
    l.exponents[0] = 0; /* the term in u becomes the constant */
    element on_x = 0;
    element on_w = 0;
    element off_x = 0;
    trial_outcome outcome = norm_without_u(&on_x, &l, x, draw, why);
    outcome = outcome == TRIAL_LIKELY ? norm_without_u(&on_w, &l, w, draw, why) : outcome;
    remove_points(w, x, draw);
    outcome = outcome == TRIAL_LIKELY ? norm_on_zeros(&off_x, &l, w, draw, why) : outcome;
    *holds = on_w == field_mul(power_of(on_x, multiplicity, &draw->k), off_x, &draw->k);
    flat_poly_clear(&l);
    return outcome;
}

static trial_outcome test_on_slice(bool *holds, const claim *asked, const int *shape, trial *draw,
                                   fault *why)
{
    const ring *r = asked->x->ideal->ring;
    const int d = asked->y->dimension - asked->x->dimension;
    slice cut;
    slice_init(&cut, r, shape, -1, &draw->k, &draw->random);
    flat_system x;
    flat_system y;
    init_on_slice(&x, asked->x->ideal, &cut);
    init_on_slice(&y, asked->y->ideal, &cut);
    const trial_outcome outcome = d == 0 || cut_to_points(&y, &x, d, draw, why)
                                      ? compare_norms(holds, &x, &y, asked->multiplicity, draw, why)
                                      : TRIAL_FAILED;
    flat_system_clear(&y);
    flat_system_clear(&x);
    slice_clear(&cut);
    return outcome;
}

/* Each component of X shows on the slice of some term of its class. */
static trial_outcome test_all_slices(fmpz *answer, trial *draw, const void *data, fault *why)
{
    const claim *asked = data;
    const chow_class *class = &asked->x->class;
    int *shape = memory_new((size_t) class->factors, sizeof(int));
    bool holds = true;
    trial_outcome outcome = TRIAL_LIKELY;
    for (size_t i = 0; holds && outcome == TRIAL_LIKELY && i < class->size; i++) {
        if (!fmpz_is_zero(class->coefficients + i)) {
            chow_monomial(shape, class, i);
            outcome = test_on_slice(&holds, asked, shape, draw, why);
        }
    }
    memory_free(shape);
    fmpz_set_ui(answer, holds);
    return outcome;
}

/* As for a residual: W has at most deg Y m^d points, and each form and hyperplane is unlucky on a
 * hypersurface of at most m times that degree. So is l, in which the norms are polynomials. */
static double unlucky_degree(const cycle *x, const cycle *y)
{
    double m = 1;
    double points = 0;
    double slices = 0;
    for (size_t i = 0; i < x->ideal->count; i++) {
        m = fmax(m, (double)poly_degree(&x->ideal->generators[i], x->ideal->ring));
    }
    for (size_t i = 0; i < y->class.size; i++) {
        points += fmpz_get_d(y->class.coefficients + i);
        slices += !fmpz_is_zero(x->class.coefficients + i);
    }
    return slices * (x->ideal->ring->variables + 3) * points *
           pow(m, y->dimension - x->dimension + 1);
}

bool equimultiple_decide(bool *holds, const fmpz_t multiplicity, const cycle *x, const cycle *y,
                         const options *how, fault *why)
{
    progress_report(PROGRESS_STAGE, "comparing the components");
    ideal both;
    ideal_sum(&both, x->ideal, y->ideal);
    const claim data = {x, y, fmpz_get_ui(multiplicity)};
    const question asked = {.ideal = &both,
                            .label = LABEL,
                            .length = 1,
                            .unlucky_degree = unlucky_degree(x, y),
                            .run = test_all_slices,
                            .data = &data};
    fmpz answer = 0;
    const bool ok = trials_decide(&answer, &asked, how, why);
    *holds = answer != 0;
    ideal_clear(&both);
    return ok;
}
