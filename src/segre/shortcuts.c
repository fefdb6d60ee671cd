#include "shortcuts.h"

#include "segrecalc/base/memory.h"
#include "segrecalc/base/record.h"
#include "segrecalc/chow/ambient.h"
#include "segrecalc/segre/segre.h"
#include "segrecalc/segre/simplify.h"
#include "segrecalc/smooth/proof.h"
#include "segrecalc/toolbox/toolbox.h"

long total_form_degree(const ideal *a)
{
    long *degrees = memory_new((size_t)a->ring->blocks, sizeof(long));
    ideal_multidegree(degrees, a);
    long total = 0;
    for (int b = 0; b < a->ring->blocks; b++) {
        total += degrees[b];
    }
    memory_free(degrees);
    return total;
}

bool shortcut_is_complete_intersection(const ideal *a, int codimension)
{
    int equations = 0;
    for (size_t i = 0; i < a->count; i++) {
        equations += !poly_is_zero(&a->generators[i], a->ring);
    }
    return equations == codimension;
}

void shortcut_complete_intersection(chow_class *segre, const ideal *a)
{
    record_fact("the scheme is a complete intersection");
    chow_class divisor;
    chow_init_like(&divisor, segre);
    chow_set_linear(segre, 1, NULL);
    for (const poly *f = a->generators; f < a->generators + a->count; f++) {
        if (!poly_is_zero(f, a->ring)) {
            ambient_set_divisor_of(&divisor, 0, f, a->ring);
            chow_mul(segre, segre, &divisor);
            ambient_set_divisor_of(&divisor, 1, f, a->ring);
            chow_div(segre, segre, &divisor);
        }
    }
    chow_clear(&divisor);
}

/* The same scheme in other words, or the base of it as a cone: it borrows the memo, and is smooth
 * if Z is. */
static scheme restated(const ideal *other, const segre_problem *problem)
{
    const scheme z = {.ideal = other, .facts = problem->z->facts};
    if (smooth_recall(problem->z, problem->how) == SMOOTH_PURE) {
        smooth_remember(SMOOTH_PURE, &z, problem->how);
    }
    return z;
}

route_outcome shortcut_fewer_generators(chow_class *segre, const segre_problem *problem, fault *why)
{
    const ideal *a = problem->z->ideal;
    const options half = options_share(problem->how, 2);
    ideal trimmed;
    route_outcome outcome = ROUTE_DECLINED;
    if (!ideal_trim(&trimmed, a, &half, why)) {
        outcome = ROUTE_FAILED;
    } else if (shortcut_is_complete_intersection(&trimmed, problem->codimension)) {
        shortcut_complete_intersection(segre, &trimmed);
        outcome = ROUTE_SOLVED;
    } else if (total_form_degree(&trimmed) < total_form_degree(a)) {
        const scheme z = restated(&trimmed, problem);
        outcome = scheme_segre(segre, &z, problem->how, why) ? ROUTE_SOLVED : ROUTE_FAILED;
    }
    ideal_clear(&trimmed);
    return outcome;
}

/* Z has the residuals of another scheme, for forms of the given degree, and then is cut by `linear`
 * hyperplanes. The recursion in closed form is s = 1 - sum of R_d / (1 + m H)^(d+1). */
static route_outcome borrow_residuals(chow_class *segre, const scheme *other, long degree,
                                      int linear, const options *how, fault *why)
{
    chow_class residuals;
    chow_class factor;
    chow_init(&residuals, other->ideal->ring);
    chow_init_like(&factor, segre);
    const bool ok = scheme_residuals(&residuals, other, how, why);
    chow_set_linear(&factor, 1, &degree);
    chow_zero(segre);
    for (size_t d = residuals.size; d-- > 0;) {
        fmpz_sub(segre->coefficients + d, segre->coefficients + d, residuals.coefficients + d);
        chow_div(segre, segre, &factor);
    }
    fmpz_add_ui(segre->coefficients, segre->coefficients, 1);
    for (int i = 0; i < linear; i++) {
        chow_set_linear(&factor, 0, (long[]){1});
        chow_mul(segre, segre, &factor);
        chow_set_linear(&factor, 1, (long[]){1});
        chow_div(segre, segre, &factor);
    }
    chow_clear(&factor);
    chow_clear(&residuals);
    return ok ? ROUTE_SOLVED : ROUTE_FAILED;
}

route_outcome shortcut_fewer_variables(chow_class *segre, const segre_problem *problem, fault *why)
{
    ideal base;
    const int linear = simplify_coordinates(&base, problem->z->ideal);
    route_outcome outcome = ROUTE_DECLINED;
    if (linear > 0 || base.ring != problem->z->ideal->ring) {
        const scheme z = restated(&base, problem);
        outcome = borrow_residuals(segre, &z, total_form_degree(&base), linear, problem->how, why);
    }
    ideal_clear(&base);
    return outcome;
}

route_outcome shortcut_common_factor(chow_class *segre, const segre_problem *problem, fault *why)
{
    const ideal *a = problem->z->ideal;
    ideal cofactors;
    if (!simplify_common_factor(&cofactors, a)) {
        return ROUTE_DECLINED;
    }
    const scheme z = {.ideal = &cofactors, .facts = problem->z->facts};
    const route_outcome outcome =
        borrow_residuals(segre, &z, total_form_degree(a), 0, problem->how, why);
    ideal_clear(&cofactors);
    return outcome;
}
