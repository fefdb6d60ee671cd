#include "rows.h"

#include "audit.h"
#include "procedure.h"
#include "segrecalc/base/progress.h"
#include "segrecalc/count/counter.h"
#include "segrecalc/count/facts.h"
#include "segrecalc/count/numeric_rows.h"
#include "segrecalc/count/toric_counts.h"

static recursion_step *begin_row(recursion *rec, int p, int d)
{
    recursion_step *step = &rec->steps[p];
    *step = (recursion_step){.d = d, .derived = rec->derived};
    chow_init_like(&step->bezout, &rec->segre);
    chow_init_like(&step->residual, &rec->segre);
    chow_init_like(&step->segre, &rec->segre);
    return step;
}

void row_clear_classes(recursion_step *step)
{
    chow_clear(&step->bezout);
    chow_clear(&step->residual);
    chow_clear(&step->segre);
}

static bool accept_row(recursion *rec, int p, fault *why)
{
    if (!audit_step(rec, &rec->steps[p], why)) {
        row_clear_classes(&rec->steps[p]);
        return false;
    }
    rec->known++;
    if (rec->watch != NULL) {
        rec->watch(&rec->steps[p], p, rec->watcher);
    }
    return true;
}

/* Counts row d, and perhaps later ones, and remembers each. */
static bool count_batch(recursion *rec, int d, fault *why)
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
    if (step->residual.toric != NULL) {
        return toric_residual(&step->residual, &rec->z, step->d, rec->degrees, &rec->how, why);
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
        if (!count_batch(rec, step->d, why)) {
            return false;
        }
    }
    chow_part(&step->residual, &rec->residuals, step->d);
    return true;
}

static bool counted_residual(recursion *rec, int p, int d, fault *why)
{
    recursion_step *step = begin_row(rec, p, d);
    const bool ok = find_residual(rec, step, why);
    if (!ok) {
        row_clear_classes(step);
    }
    return ok;
}

/* The same equation, solved for R_d. */
static bool derived_residual(recursion *rec, int p, int d, fault *why)
{
    (void)why;
    recursion_step *step = begin_row(rec, p, d);
    chow_class m;
    chow_init_like(&m, &rec->segre);
    chow_set_linear(&m, 0, rec->degrees);
    chow_pow(&step->residual, &m, (unsigned long)d);
    chow_part(&step->segre, &rec->segre, d);
    chow_sub(&step->residual, &step->residual, &step->segre);
    procedure_subtract_earlier(&step->residual, rec->steps, p, &m);
    chow_clear(&m);
    return true;
}

bool rows_count(recursion *rec, fault *why)
{
    return procedure_run(rec, counted_residual, accept_row, why);
}

bool rows_derive(recursion *rec, fault *why)
{
    return procedure_run(rec, derived_residual, accept_row, why);
}
