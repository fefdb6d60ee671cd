/* The support of a scheme, by interpolation. The forms that vanish on its largest components are
 * those that vanish at the points of enough general sections; saturating by them leaves the smaller
 * components, and proves that none was lost. */
#include "segrecalc/base/memory.h"
#include "segrecalc/base/progress.h"
#include "segrecalc/count/finite.h"
#include "segrecalc/toolbox/toolbox.h"
#include "strata.h"

enum { LABEL = 0x737570 };

/* The points of sections of one scheme, made as they are needed. */
typedef struct {
    const ideal *ideal;
    int dimension;
    size_t count, capacity;
    quotient_ring *sections;
    long points; /* the most in one section */
    rng random;
    prime_run *run;
} sampler;

static void sampler_clear(sampler *s)
{
    for (size_t i = 0; i < s->count; i++) {
        quotient_clear(&s->sections[i]);
    }
    memory_free(s->sections);
}

static bool add_section(sampler *s)
{
    ideal section;
    ideal_init_copy(&section, s->ideal);
    finite_add_hyperplanes(&section, s->dimension + 1, &s->random);
    poly *chart = &section.generators[section.count - 1];
    nmod_mpoly_sub_ui(chart->modular, chart->modular, 1, section.ring->modular);
    s->sections = memory_reserve(s->sections, &s->capacity, s->count + 1, sizeof(quotient_ring));
    long points = 0;
    const bool ok = finite_radical(&s->sections[s->count++], &points, &section, s->run);
    s->points = FLINT_MAX(s->points, points);
    ideal_clear(&section);
    return ok;
}

/* Appends the combinations of `monomials` that vanish on all sections: on one that was not used to
 * find them, that is. */
static bool interpolate(ideal *out, const ideal *monomials, sampler *s)
{
    nmod_mat_t span;
    nmod_mat_init(span, (slong)monomials->count, (slong)monomials->count,
                  out->ring->characteristic);
    nmod_mat_one(span);
    bool ok = true;
    slong before = span->r + 1;
    for (size_t i = 0; ok && 0 < span->r && span->r < before; i++) {
        before = span->r;
        ok = i < s->count || add_section(s);
        if (ok) {
            quotient_keep_kernel(span, monomials, &s->sections[i]);
        }
    }
    for (slong i = 0; i < span->r; i++) {
        quotient_combine(ideal_add(out), &nmod_mat_entry(span, i, 0), monomials);
    }
    nmod_mat_clear(span);
    return ok;
}

/* Appends the forms of one degree that vanish on the sections, and drops needless generators. */
static bool add_forms(ideal *out, int degree, sampler *s)
{
    progress_report(PROGRESS_STAGE, "support of dimension %d, in degree %d", s->dimension, degree);
    quotient_ring q;
    bool ok = quotient_init(&q, out, degree, s->run);
    ideal monomials;
    quotient_monomials(&monomials, &q, degree);
    ok = ok && interpolate(out, &monomials, s);
    if (ok) {
        ideal minimal;
        ok = ideal_trim(&minimal, out, &s->run->how, s->run->why);
        ideal_swap(out, &minimal);
        ideal_clear(&minimal);
    }
    ideal_clear(&monomials);
    quotient_clear(&q);
    return ok;
}

/* Initialises `out` with the ideal and forms that vanish on its largest components, in rising
 * degrees until those components are reduced and no generator could give way to a lower one. */
static bool reduce_top(ideal *out, const ideal *a, int dimension, prime_run *run)
{
    sampler s = {.ideal = a, .dimension = dimension, .run = run};
    s.random = rng_stream(run->how.seed, LABEL + (uint64_t)dimension);
    ideal_init_copy(out, a);
    bool ok = add_section(&s);
    bool more = true;
    for (int degree = 1; ok && more; degree++) {
        int left = 0;
        long length = 0;
        long largest = 0;
        ok = add_forms(out, degree, &s) && quotient_dimension(&left, &length, out, run);
        ideal_multidegree(&largest, out);
        more = left == dimension && (length > s.points || degree + 1 < largest);
    }
    sampler_clear(&s);
    return ok;
}

/* Moves the largest components of `rest` to `found`. */
static bool peel(ideal *found, ideal *rest, int dimension, prime_run *run)
{
    ideal top;
    bool ok = reduce_top(&top, rest, dimension, run);
    ideal smaller;
    ideal both;
    if (ok) {
        ok = ideal_saturate(&smaller, rest, &top, &run->how, run->why);
        ideal_swap(rest, &smaller);
        ideal_clear(&smaller);
    }
    if (ok) {
        ok = ideal_intersect(&both, (ideal[]){*found, top}, 2, &run->how, run->why);
        ideal_swap(found, &both);
        ideal_clear(&both);
    }
    ideal_clear(&top);
    return ok;
}

bool strata_support(ideal *out, long *components, const ideal *a, prime_run *run)
{
    ideal_init(out, a->ring);
    poly_set_si(ideal_add(out), 1, a->ring);
    ideal rest;
    ideal_init_copy(&rest, a);
    int dimension = 0;
    long degree = 0;
    bool ok = quotient_dimension(&dimension, &degree, &rest, run);
    while (ok && dimension >= 0) {
        *components += degree;
        const int before = dimension;
        ok = peel(out, &rest, dimension, run) &&
             quotient_dimension(&dimension, &degree, &rest, run) &&
             (dimension < before || fault_set(run->why, FAULT_NONE, "a component was missed"));
    }
    ideal_clear(&rest);
    return ok;
}
