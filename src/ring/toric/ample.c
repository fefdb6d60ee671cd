/* By Gordan's theorem either some class is positive on every curve, or a sum of curves is zero. The
 * first phase of the simplex method seeks such a sum, and its dual solution is such a class. */
#include "fan.h"

#include "segrecalc/base/memory.h"

#include <flint/fmpq_mat.h>

enum { LARGEST_AMPLE_BITS = 24 };

/* A row for each divisor, one that asks the multiplicities to add up to 1, and the reduced costs. A
 * column for each curve, one for the slack in each row, and the right side. */
static void tableau_init(fmpq_mat_t t, const toric_space *space)
{
    const slong rows = space->rank + 1;
    const slong curves = (slong)space->curve_count;
    fmpq_mat_init(t, rows + 1, curves + rows + 1);
    for (slong i = 0; i < rows; i++) {
        for (slong j = 0; j < curves; j++) {
            const long entry = i < space->rank ? space->curves[j * space->rank + i] : 1;
            fmpq_set_si(fmpq_mat_entry(t, i, j), entry, 1);
            fmpq_sub_si(fmpq_mat_entry(t, rows, j), fmpq_mat_entry(t, rows, j), entry);
        }
        fmpq_one(fmpq_mat_entry(t, i, curves + i));
    }
    fmpq_one(fmpq_mat_entry(t, rows - 1, curves + rows));
    fmpq_set_si(fmpq_mat_entry(t, rows, curves + rows), -1, 1);
}

/* Bland's rule, which cannot cycle. */
static slong leaving_row(const fmpq_mat_t t, slong column, const slong *basic)
{
    slong best = -1;
    fmpq_t ratio;
    fmpq_t least;
    fmpq_init(ratio);
    fmpq_init(least);
    for (slong i = 0; i + 1 < t->r; i++) {
        if (fmpq_sgn(fmpq_mat_entry(t, i, column)) > 0) {
            fmpq_div(ratio, fmpq_mat_entry(t, i, t->c - 1), fmpq_mat_entry(t, i, column));
            const int order = best < 0 ? -1 : fmpq_cmp(ratio, least);
            if (order < 0 || (order == 0 && basic[i] < basic[best])) {
                best = i;
                fmpq_set(least, ratio);
            }
        }
    }
    fmpq_clear(ratio);
    fmpq_clear(least);
    return best;
}

static void pivot(fmpq_mat_t t, slong row, slong column)
{
    fmpq_t scale;
    fmpq_init(scale);
    fmpq_inv(scale, fmpq_mat_entry(t, row, column));
    for (slong j = 0; j < t->c; j++) {
        fmpq_mul(fmpq_mat_entry(t, row, j), fmpq_mat_entry(t, row, j), scale);
    }
    for (slong i = 0; i < t->r; i++) {
        fmpq_set(scale, fmpq_mat_entry(t, i, column));
        for (slong j = 0; i != row && !fmpq_is_zero(scale) && j < t->c; j++) {
            fmpq_submul(fmpq_mat_entry(t, i, j), scale, fmpq_mat_entry(t, row, j));
        }
    }
    fmpq_clear(scale);
}

static void minimise(fmpq_mat_t t, slong *basic)
{
    for (slong column = 0; column + 1 < t->c; column++) {
        if (fmpq_sgn(fmpq_mat_entry(t, t->r - 1, column)) < 0) {
            const slong row = leaving_row(t, column, basic);
            pivot(t, row, column);
            basic[row] = column;
            column = -1;
        }
    }
}

/* The reduced cost of a slack is 1 less its dual variable. */
static bool read_ample(toric_space *space, const fmpq_mat_t t, fault *why)
{
    fmpq_mat_t dual;
    fmpz_mat_t whole;
    fmpz_t scale;
    fmpq_mat_init(dual, 1, space->rank);
    fmpz_mat_init(whole, 1, space->rank);
    fmpz_init(scale);
    for (slong i = 0; i < space->rank; i++) {
        fmpq_sub_si(fmpq_mat_entry(dual, 0, i),
                    fmpq_mat_entry(t, t->r - 1, (slong)space->curve_count + i), 1);
    }
    fmpq_mat_get_fmpz_mat_matwise(whole, scale, dual);
    fmpz_mat_content(scale, whole);
    fmpz_mat_scalar_divexact_fmpz(whole, whole, scale);
    const bool small = FLINT_ABS(fmpz_mat_max_bits(whole)) <= LARGEST_AMPLE_BITS;
    space->ample = memory_new((size_t)space->rank, sizeof(long));
    for (slong i = 0; small && i < space->rank; i++) {
        space->ample[i] = fmpz_get_si(fmpz_mat_entry(whole, 0, i));
    }
    fmpz_clear(scale);
    fmpz_mat_clear(whole);
    fmpq_mat_clear(dual);
    return small ||
           fault_set(why, FAULT_LIMIT, "the ample class of this fan is past the limit of %d bits",
                     LARGEST_AMPLE_BITS);
}

bool fan_find_ample(toric_space *space, const size_t *walls, fault *why)
{
    fmpq_mat_t t;
    tableau_init(t, space);
    slong basic[LIMIT_RAYS + 1];
    for (slong i = 0; i + 1 < t->r; i++) {
        basic[i] = (slong)space->curve_count + i;
    }
    minimise(t, basic);
    bool ok = !fmpq_is_zero(fmpq_mat_entry(t, t->r - 1, t->c - 1));
    for (slong i = 0; !ok && i + 1 < t->r; i++) {
        if (!fmpq_is_zero(fmpq_mat_entry(t, i, t->c - 1))) {
            fan_refuse_cone(space, walls[basic[i]],
                            "has a wall whose curve adds up to zero with others, so the variety is "
                            "not projective",
                            why);
        }
    }
    ok = ok && read_ample(space, t, why);
    fmpq_mat_clear(t);
    return ok;
}
