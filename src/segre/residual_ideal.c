#include "segrecalc/segre/residual_ideal.h"

#include "segrecalc/base/memory.h"
#include "segrecalc/base/progress.h"
#include "segrecalc/chow/ambient.h"
#include "segrecalc/count/residual.h"
#include "segrecalc/ring/bulk.h"
#include "segrecalc/toolbox/toolbox.h"
#include "segrecalc/toolbox/varieties.h"

#include <inttypes.h>

enum { MOST_ATTEMPTS = 300, FIRST_BOUND = 3, FORMS_STREAM = 0x5e51d };

/* The degree of the general R_d, which is 0 just when it is empty. In a product a special residual
 * of the right dimension can only lose from each coefficient of the class, so the degree in the
 * Segre embedding tells whether it has lost any. */
static bool general_element_degree(fmpz_t degree, const scheme *z, int d, const options *how,
                                   fault *why)
{
    const ring *r = z->ideal->ring;
    chow_class residual;
    chow_init(&residual, r);
    const bool done =
        ideal_is_zero(z->ideal) || residual_classes(&residual, z, NULL, 0, d, d, how, why);
    ambient_degree(degree, &residual);
    chow_clear(&residual);
    return done;
}

static void missing_degrees(long *missing, const poly *f, const long *m, const ring *r)
{
    poly_multidegree(missing, f, r);
    for (int b = 0; b < r->blocks; b++) {
        missing[b] = m[b] - missing[b];
    }
}

/* Adds each generator times a random form that brings it up to the degrees m. */
static void add_combination(poly *f, const ideal *a, const long *m, long bound, rng *random)
{
    const ring *r = a->ring;
    long *missing = memory_new((size_t)r->blocks, sizeof(long));
    poly multiple;
    poly_init(&multiple, r);
    for (size_t i = 0; i < a->count; i++) {
        if (poly_is_zero(&a->generators[i], r)) {
            continue;
        }
        missing_degrees(missing, &a->generators[i], m, r);
        poly_random_small(&multiple, missing, bound, random, r);
        poly_mul(&multiple, &multiple, &a->generators[i], r);
        poly_add(f, f, &multiple, r);
    }
    poly_clear(&multiple, r);
    memory_free(missing);
}

static bool check_forms(const ideal *a, const long *m, int d, fault *why)
{
    const ring *r = a->ring;
    long *missing = memory_new((size_t)r->blocks, sizeof(long));
    bulk each = {0};
    for (size_t i = 0; i < a->count; i++) {
        missing_degrees(missing, &a->generators[i], m, r);
        const bulk part = bulk_product(bulk_of(&a->generators[i], r), bulk_of_form(missing, r), r);
        each = bulk_max(each, part, r);
    }
    memory_free(missing);
    return bulk_check(bulk_sum(each, (double)a->count), d, "the general forms", r, why);
}

static void draw_forms(ideal *forms, const ideal *a, const long *m, int d, long bound, rng *random)
{
    ideal_init(forms, a->ring);
    for (int i = 0; i < d; i++) {
        poly *f = ideal_add(forms);
        while (poly_is_zero(f, a->ring) && !ideal_is_zero(a)) {
            add_combination(f, a, m, bound, random);
        }
    }
}

/* Initialises all but the forms. */
static bool saturate_forms(residual_ideal *out, const ideal *a, const options *how, fault *why)
{
    const scheme residual = {.ideal = &out->saturation};
    fmpz_init(out->degree);
    return ideal_saturate(&out->saturation, &out->forms, a, how, why) &&
           scheme_dimension(&out->dimension, &residual, how, why) &&
           scheme_degree(out->degree, &residual, how, why);
}

/* Coefficients start small, and grow for as long as the draws are special. The risks of all the
 * attempts add up to that of one. */
static bool search(residual_ideal *out, const ideal *a, const long *m, int d, const fmpz_t degree,
                   rng *random, const options *how, fault *why)
{
    const int dimension = fmpz_is_zero(degree) ? -1 : ring_dimension(a->ring) - d;
    for (long attempt = 0; attempt < MOST_ATTEMPTS; attempt++) {
        progress_report(PROGRESS_TASK, "residual ideal %d, draw %ld", d, attempt + 1);
        draw_forms(&out->forms, a, m, d, FIRST_BOUND + attempt * attempt / 2, random);
        const options each = options_share(how, (double)((attempt + 1) * (attempt + 2)));
        const bool done = saturate_forms(out, a, &each, why);
        if (done && out->dimension == dimension && fmpz_equal(out->degree, degree)) {
            return true;
        }
        residual_ideal_clear(out);
        if (!done) {
            return false;
        }
    }
    return fault_set(why, FAULT_INPUT,
                     "in %d draws, no forms over ZZ/%" PRIu64 " were general enough to show this "
                     "residual; a larger field has such forms, and `show residual` without the "
                     "number gives the degrees over any field",
                     MOST_ATTEMPTS, a->ring->characteristic);
}

bool residual_ideal_init(residual_ideal *out, const scheme *z, int d, uint64_t draw,
                         const options *how, fault *why)
{
    const ideal *a = z->ideal;
    const int k = ring_dimension(a->ring);
    if (!ideal_require_exact(a, "showing a residual's ideal", why) ||
        !ideal_require_homogeneous(a, why)) {
        return false;
    }
    if (d < 1 || d > k) {
        return fault_set(why, FAULT_INPUT,
                         "the number of forms has to lie between 1 and %d, the dimension of the "
                         "ambient space",
                         k);
    }
    options exact = options_share(how, 4);
    exact.engine = ENGINE_EXACT;
    exact.route = ROUTE_AUTO;
    rng random = rng_stream(rng_stream(how->seed, draw).state, FORMS_STREAM);
    long *m = memory_new((size_t)a->ring->blocks, sizeof(long));
    ideal_multidegree(m, a);
    fmpz_t degree;
    fmpz_init(degree);
    const bool done = check_forms(a, m, d, why) &&
                      general_element_degree(degree, z, d, &exact, why) &&
                      search(out, a, m, d, degree, &random, &exact, why);
    fmpz_clear(degree);
    memory_free(m);
    return done;
}

void residual_ideal_clear(residual_ideal *shown)
{
    ideal_clear(&shown->forms);
    ideal_clear(&shown->saturation);
    fmpz_clear(shown->degree);
}
