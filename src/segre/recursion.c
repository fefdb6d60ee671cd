#include "segrecalc/segre/recursion.h"

#include "audit.h"
#include "planner.h"
#include "segrecalc/base/memory.h"
#include "segrecalc/base/progress.h"
#include "segrecalc/count/counter.h"
#include "segrecalc/count/facts.h"
#include "segrecalc/count/numeric_rows.h"

/* The dimension, the planner and the residuals each take a part of the risk. */
enum { RISK_PARTS = 3 };

bool recursion_init(recursion *rec, const scheme *z, const options *how, fault *why)
{
    const ring *r = z->ideal->ring;
    *rec = (recursion){.z = *z, .how = options_share(how, RISK_PARTS)};
    if (!ideal_require_homogeneous(z->ideal, why) ||
        !scheme_dimension(&rec->dimension, z, &rec->how, why)) {
        return false;
    }
    rec->ambient_dimension = ring_dimension(r);
    rec->counted = rec->ambient_dimension - rec->dimension;
    rec->degrees = memory_new((size_t)r->blocks, sizeof(long));
    rec->steps = memory_new((size_t)rec->dimension + 1, sizeof(recursion_step));
    ideal_multidegree(rec->degrees, z->ideal);
    chow_init(&rec->segre, r);
    chow_init(&rec->residuals, r);
    return true;
}

static void step_clear(recursion_step *step)
{
    chow_clear(&step->bezout);
    chow_clear(&step->residual);
    chow_clear(&step->segre);
}

void recursion_clear(recursion *rec)
{
    for (int i = 0; i < rec->known; i++) {
        step_clear(&rec->steps[i]);
    }
    counter_free(rec->counter);
    chow_clear(&rec->segre);
    chow_clear(&rec->residuals);
    memory_free(rec->steps);
    memory_free(rec->degrees);
}

bool recursion_finished(const recursion *rec)
{
    return rec->known > rec->dimension;
}

static void set_form_power(chow_class *out, const long *degrees, int power)
{
    chow_set_linear(out, 0, degrees);
    chow_pow(out, out, (unsigned long)power);
}

void recursion_contribution(chow_class *out, const recursion_step *earlier, int d,
                            const long *degrees)
{
    fmpz_t binomial;
    fmpz_init(binomial);
    fmpz_bin_uiui(binomial, (ulong)d, (ulong)earlier->d);
    set_form_power(out, degrees, d - earlier->d);
    chow_mul(out, out, &earlier->segre);
    chow_scale(out, out, binomial);
    fmpz_clear(binomial);
}

/* m^d less the contributions of the earlier rows, by Horner's scheme: that is R_d + s_p. */
static void set_unexplained(chow_class *out, const recursion *rec, const recursion_step *step)
{
    chow_class form;
    chow_class term;
    chow_init_like(&form, out);
    chow_init_like(&term, out);
    fmpz_t binomial;
    fmpz_init(binomial);
    set_form_power(&form, rec->degrees, 1);
    chow_zero(out);
    for (const recursion_step *earlier = rec->steps; earlier < step; earlier++) {
        fmpz_bin_uiui(binomial, (ulong)step->d, (ulong)earlier->d);
        chow_scale(&term, &earlier->segre, binomial);
        chow_add(out, out, &term);
        chow_mul(out, out, &form);
    }
    chow_sub(out, &step->bezout, out);
    fmpz_clear(binomial);
    chow_clear(&term);
    chow_clear(&form);
}

/* Counts row d, and perhaps later ones, and remembers each. */
static bool count_rows(recursion *rec, int d, fault *why)
{
    if (rec->counter == NULL) {
        rec->counter = counter_new(rec->z.ideal, NULL, 0, &rec->how);
    }
    const chow_class *previous = rec->known > 0 ? &rec->steps[rec->known - 1].residual : NULL;
    const int last = rec->one_at_a_time ? d : rec->ambient_dimension;
    rec->counted += counter_rows(&rec->residuals, rec->counter, d, last, previous, why);
    chow_class part;
    chow_init_like(&part, &rec->residuals);
    for (int row = d; row < rec->counted; row++) {
        chow_part(&part, &rec->residuals, row);
        chow_remember(rec->z.facts, fact_key_for("residual", row, &rec->z, &rec->how).text, &part);
    }
    chow_clear(&part);
    return rec->counted > d;
}

static bool find_residual(recursion *rec, recursion_step *step, fault *why)
{
    progress_report(PROGRESS_STAGE, "residual %d of %d", rec->known + 1, rec->dimension + 1);
    if (rec->known > 0 && chow_is_zero(&step[-1].residual)) {
        step->tolerance = step[-1].tolerance;
        return true;
    }
    if (scheme_is_numeric(&rec->z, &rec->how)) {
        return numeric_row(step, &rec->z, &rec->how, why);
    }
    if (rec->counted == step->d) {
        const fact_key key = fact_key_for("residual", step->d, &rec->z, &rec->how);
        if (chow_recall(&step->residual, rec->z.facts, key.text)) {
            rec->counted++;
            return true;
        }
        if (!count_rows(rec, step->d, why)) {
            return false;
        }
    }
    chow_part(&step->residual, &rec->residuals, step->d);
    return true;
}

bool recursion_plan(recursion *rec, fault *why)
{
    if (!rec->planned && rec->dimension >= 0) {
        rec->planned =
            planner_shortcut(&rec->segre, &rec->derived, &rec->z, rec->dimension, &rec->how, why);
        return rec->planned;
    }
    return true;
}

const recursion_step *recursion_next(recursion *rec, fault *why)
{
    if (!recursion_plan(rec, why)) {
        return NULL;
    }
    recursion_step *step = &rec->steps[rec->known];
    *step = (recursion_step){.d = rec->ambient_dimension - rec->dimension + rec->known,
                             .derived = rec->derived};
    chow_init_like(&step->bezout, &rec->segre);
    chow_init_like(&step->residual, &rec->segre);
    chow_init_like(&step->segre, &rec->segre);
    set_form_power(&step->bezout, rec->degrees, step->d);
    if (rec->derived) {
        chow_part(&step->segre, &rec->segre, step->d);
        set_unexplained(&step->residual, rec, step);
        chow_sub(&step->residual, &step->residual, &step->segre);
    } else if (find_residual(rec, step, why)) {
        set_unexplained(&step->segre, rec, step);
        chow_sub(&step->segre, &step->segre, &step->residual);
    } else {
        step_clear(step);
        return NULL;
    }
    if (!audit_step(rec, step, why)) {
        step_clear(step);
        return NULL;
    }
    rec->known++;
    return step;
}
