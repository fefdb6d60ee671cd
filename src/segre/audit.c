#include "audit.h"

#include "segrecalc/chow/ambient.h"

/* In a toric variety the basis need not span the effective classes, so nothing is tested. */
static bool is_effective(const chow_class *a)
{
    for (size_t i = 0; a->toric == NULL && i < a->size; i++) {
        if (fmpz_sgn(a->coefficients + i) < 0) {
            return false;
        }
    }
    return true;
}

/* R_d is a part of a hypersurface section of R_(d-1), and in the first row a proper part. */
static bool within_bezout(const recursion *rec, const recursion_step *step)
{
    chow_class lost;
    chow_init_like(&lost, &step->residual);
    if (rec->known == 0) {
        chow_set(&lost, &step->bezout);
    } else {
        chow_set_linear(&lost, 0, rec->degrees);
        chow_mul(&lost, &lost, &step[-1].residual);
    }
    chow_sub(&lost, &lost, &step->residual);
    const bool holds = is_effective(&step->residual) && is_effective(&lost) &&
                       (rec->known > 0 || !chow_is_zero(&lost));
    chow_clear(&lost);
    return holds;
}

/* The inequality of Khovanskii and Teissier, in P^k. */
static bool log_concave(const recursion *rec, const recursion_step *step)
{
    if (rec->known < 2 || !ambient_is_projective_space(rec->z.ideal->ring)) {
        return true;
    }
    fmpz_t gap;
    fmpz_init(gap);
    fmpz_pow_ui(gap, step[-1].residual.coefficients + step->d - 1, 2);
    fmpz_submul(gap, step[-2].residual.coefficients + step->d - 2,
                step->residual.coefficients + step->d);
    const bool holds = fmpz_sgn(gap) >= 0;
    fmpz_clear(gap);
    return holds;
}

bool audit_step(const recursion *rec, const recursion_step *step, fault *why)
{
    return (within_bezout(rec, step) && log_concave(rec, step)) ||
           fault_set(why, FAULT_INPUT,
                     "the residual for d = %d breaks an inequality that all residuals obey, so no "
                     "answer is given; try another seed or more trials",
                     step->d);
}
