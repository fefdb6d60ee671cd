#include "complements.h"

#include "segrecalc/base/memory.h"
#include "segrecalc/base/record.h"
#include "segrecalc/csm/open.h"

#include <stdio.h>

enum { LABEL = 0x736563 };

/* The ideals that `minus` removes, and then `more`. They are borrowed; free the array alone. */
static ideal *removed_ideals(size_t *count, const question *q, const factor_ideals *more)
{
    const factor_ideals *factors = &q->other_factors;
    ideal *list = memory_new(1 + factors->count + more->count, sizeof(ideal));
    *count = 0;
    if (q->other.ideal != NULL && factors->count == 0) {
        list[(*count)++] = *q->other.ideal;
    }
    for (size_t i = 0; i < factors->count + more->count; i++) {
        list[(*count)++] = i < factors->count ? factors->items[i] : more->items[i - factors->count];
    }
    return list;
}

static bool euler_less(fmpz_t euler, const scheme *z, const factor_ideals *more, const question *q,
                       const options *how, fault *why)
{
    open_variety u = {.z = *z};
    ideal *removed = removed_ideals(&u.removed_count, q, more);
    u.removed = removed;
    bool ok = true;
    for (size_t i = 0; ok && z->ideal->ring->space == SPACE_PROJECTIVE && i < u.removed_count;
         i++) {
        ok = ideal_require_homogeneous(&removed[i], why);
    }
    ok = ok && open_euler(euler, &u, how, why);
    memory_free(removed);
    return ok;
}

/* Of the part of the question's variety that lies on `section`. The hypersurface of a product is
 * what is missing from the complement of its factors. */
static bool euler_of_section(fmpz_t euler, const ideal *section, const question *q,
                             const options *how, fault *why)
{
    const factor_ideals none = {0};
    const factor_ideals *factors = &q->subject_factors;
    const bool projective = section->ring->space == SPACE_PROJECTIVE;
    if (factors->deferred || (factors->count > 1 && !projective)) {
        const scheme whole = {.ideal = section};
        const options half = options_share(how, 2);
        fmpz_t outside;
        fmpz_init(outside);
        const bool ok = euler_less(outside, &whole, factors, q, &half, why) &&
                        euler_less(euler, &whole, &none, q, &half, why);
        fmpz_sub(euler, euler, outside);
        fmpz_clear(outside);
        return ok;
    }
    if (section->count == 0) {
        return euler_less(euler, &q->subject, &none, q, how, why);
    }
    ideal cut;
    ideal_init_copy(&cut, q->subject.ideal);
    ideal_add_all(&cut, section);
    const bool ok = euler_less(euler, &(scheme){.ideal = &cut}, &none, q, how, why);
    ideal_clear(&cut);
    return ok;
}

bool complement_euler(fmpz_t euler, const question *q, fault *why)
{
    ideal nothing;
    ideal_init(&nothing, q->subject.ideal->ring);
    const bool ok = euler_of_section(euler, &nothing, q, &q->how, why);
    ideal_clear(&nothing);
    return ok;
}

static void add_general_hyperplane(ideal *section, const parameter_draw *draw)
{
    char name[32];
    (void)snprintf(name, sizeof name, "%zu", section->count);
    parameter_draw_value(ideal_add(section), name, &(long){1}, section->ring, draw);
}

/* A general hyperplane multiplies the class by u = H / (1 + H). So the Euler characteristic of the
 * section by j of them is the degree of u^j times the class, and H^i is the sum of
 * C(j - 1, i - 1) u^j. */
bool complement_csm(chow_class *csm, const question *q, fault *why)
{
    ring *r = q->subject.ideal->ring;
    const int k = ring_dimension(r);
    const options each = options_share(&q->how, 2 * (k + 1));
    rng random = rng_stream(q->how.seed, LABEL);
    parameter_draw draw = parameter_draw_plan(q->operands, QUESTION_OPERANDS, each.risk);
    draw.seed = rng_next(&random);
    record_doubt(CERTAINTY_PROBABLE);
    ideal section;
    fmpz_t euler;
    fmpz_t binomial;
    ideal_init(&section, r);
    fmpz_init(euler);
    fmpz_init(binomial);
    bool ok = euler_of_section(csm->coefficients + k, &section, q, &each, why);
    for (int j = 1; ok && j <= k; j++) {
        add_general_hyperplane(&section, &draw);
        ok = euler_of_section(euler, &section, q, &each, why);
        for (int i = 1; i <= j; i++) {
            fmpz_bin_uiui(binomial, (ulong)j - 1, (ulong)i - 1);
            fmpz_addmul(csm->coefficients + k - i, binomial, euler);
        }
    }
    fmpz_clear(binomial);
    fmpz_clear(euler);
    ideal_clear(&section);
    return ok;
}
