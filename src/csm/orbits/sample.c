/* The Euler obstruction at a general point of X, from rational points of random slices. It is the
 * same wherever the orbits are as large as they get on X, which fails on a minor of the velocities.
 * So few slices have a rational point that misleads. */
#include "model.h"
#include "segrecalc/base/memory.h"
#include "segrecalc/base/record.h"
#include "segrecalc/count/finite.h"
#include "segrecalc/toolbox/varieties.h"

#include <math.h>

enum { LABEL = 0x736d70, MOST_SAMPLES = 24, SLICES_PER_SAMPLE = 3, SPARE_SLICES = 12 };

typedef struct {
    const pullback *p;
    const symmetric_cone *cone;
    fmpz *value;
    long points;
} sampler;

/* Stops at a value that differs from the others. */
static bool evaluate_at(const closed_point *point, void *data)
{
    sampler *s = data;
    const ring *r = s->p->map.ring;
    if (nmod_poly_degree(point->minimal) > 1) {
        return true;
    }
    ulong *coordinates = memory_new((size_t)r->variables, sizeof(ulong));
    for (int v = 0; v < r->variables; v++) {
        coordinates[v] = nmod_poly_get_coeff_ui(point->coordinates + v, 0);
    }
    ulong image[CONE_MOST_VARIABLES];
    for (size_t v = 0; v < s->p->map.count; v++) {
        image[v] =
            nmod_mpoly_evaluate_all_ui(s->p->map.generators[v].modular, coordinates, r->modular);
    }
    memory_free(coordinates);
    fmpz_t before;
    fmpz_init_set(before, s->value);
    cone_obstruction(s->value, s->cone, image);
    const bool same = s->points++ == 0 || fmpz_equal(before, s->value);
    fmpz_clear(before);
    return same;
}

/* How many slices with rational points have to agree; 0 if the field is too small. */
static int samples_needed(const pullback *p, const component *x, double risk)
{
    if (x->dimension == 0) {
        return 1;
    }
    double minor = 0;
    for (size_t v = 0; v < p->map.count; v++) {
        minor += (double)poly_degree(&p->map.generators[v], p->map.ring);
    }
    const double misleads = fmpz_get_d(x->degree) * minor / (double)p->map.ring->characteristic;
    for (int samples = 1; samples <= MOST_SAMPLES; samples++) {
        const int slices = SLICES_PER_SAMPLE * samples + SPARE_SLICES;
        if (pow(slices * misleads, samples) / tgamma(samples + 1) <= risk) {
            return samples;
        }
    }
    return 0;
}

bool pullback_obstruction(fmpz_t value, const pullback *p, const symmetric_cone *cone,
                          const component *x, prime_run *run)
{
    const ring *r = x->prime.ring;
    const options how = prime_run_step(run);
    rng random = rng_stream(how.seed, LABEL);
    long *degrees = memory_new((size_t)r->blocks, sizeof(long));
    for (int b = 0; b < r->blocks; b++) {
        degrees[b] = 1;
    }
    sampler s = {.p = p, .cone = cone};
    s.value = value;
    int wanted = samples_needed(p, x, how.risk);
    int slices = x->dimension == 0 ? 1 : SLICES_PER_SAMPLE * wanted + SPARE_SLICES;
    bool ok = wanted > 0;
    for (; ok && wanted > 0 && slices > 0; slices--) {
        ideal points;
        ideal_init_copy(&points, &x->prime);
        for (int i = 0; i < x->dimension; i++) {
            (void)poly_random_form(ideal_add(&points), degrees, &random, r, run->why);
        }
        const long before = s.points;
        ok = finite_visit(&points, evaluate_at, &s, run);
        wanted -= s.points > before;
        ideal_clear(&points);
    }
    record_doubt(x->dimension > 0 ? CERTAINTY_PROBABLE : CERTAINTY_PROVED);
    memory_free(degrees);
    return ok && wanted == 0;
}
