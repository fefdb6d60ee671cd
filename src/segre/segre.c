#include "segrecalc/segre/segre.h"

#include "planner.h"

bool scheme_segre(chow_class *segre, const scheme *z, const options *how, fault *why)
{
    recursion rec;
    if (!recursion_init(&rec, z, how, why)) {
        return false;
    }
    const bool ok = planner_run(&rec, why);
    chow_set(segre, &rec.segre);
    for (int i = 0; !rec.derived && i < rec.known; i++) {
        chow_add(segre, segre, &rec.steps[i].segre);
    }
    recursion_clear(&rec);
    return ok;
}

bool scheme_chern(chow_class *chern, const scheme *z, const options *how, fault *why)
{
    if (!scheme_segre(chern, z, how, why)) {
        return false;
    }
    chow_class tangent;
    chow_init_like(&tangent, chern);
    chow_set_tangent(&tangent);
    chow_mul(chern, chern, &tangent);
    chow_clear(&tangent);
    return true;
}

bool scheme_residuals(chow_class *residuals, const scheme *z, const options *how, fault *why)
{
    recursion rec;
    if (!recursion_init(&rec, z, how, why)) {
        return false;
    }
    const bool ok = recursion_run(&rec, why);
    /* Before the first row nothing is removed, and R_d = m^d. */
    chow_class form;
    chow_class power;
    chow_init_like(&form, residuals);
    chow_init_like(&power, residuals);
    chow_set_linear(&form, 0, rec.degrees);
    chow_set_linear(&power, 1, NULL);
    chow_zero(residuals);
    for (int d = 0; d < rec.ambient_dimension - rec.dimension; d++) {
        chow_add(residuals, residuals, &power);
        chow_mul(&power, &power, &form);
    }
    for (int i = 0; i < rec.known; i++) {
        chow_add(residuals, residuals, &rec.steps[i].residual);
    }
    chow_clear(&power);
    chow_clear(&form);
    recursion_clear(&rec);
    return ok;
}
