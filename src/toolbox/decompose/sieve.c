#include "sieve.h"

#include "algebra.h"
#include "leads.h"
#include "segrecalc/base/memory.h"
#include "segrecalc/f4/forms.h"
#include "segrecalc/f4/hilbert.h"

#include <flint/nmod_poly_factor.h>

enum { MOST_DRAWS = 16, MOST_RAMIFIED_DRAWS = 3, MOST_SHEETS = 2000 };

/* Sets `values` to a polynomial over ZZ/p that a random linear function satisfies on the scheme. */
static bool find_values(nmod_poly_t values, flat_system *basis, const field *k, rng *random,
                        fault *why)
{
    const int n = basis->variables;
    flat_poly y = flat_random_form((int[]){1}, (int[]){0, n}, 1, k, random);
    flat_poly_add_term(&y, field_random(random, k), n);
    finite_algebra b;
    const bool done = algebra_init(&b, basis, &y, k, why);
    if (done) {
        algebra_recurrence(values, &b, random);
    }
    algebra_clear(&b);
    flat_poly_clear(&y);
    return done;
}

/* Strikes out the shares that are not sums of the sizes of orbits, and says whether any is left but
 * none and all. */
static bool sieve_by_orbits(bool *excluded, size_t sheets, const nmod_poly_t values, const field *k)
{
    bool *is_sum = memory_new(sheets + 1, sizeof(bool));
    nmod_poly_factor_t orbits;
    nmod_poly_factor_init(orbits);
    nmod_poly_factor(orbits, values);
    is_sum[0] = true;
    for (slong i = 0; i < orbits->num; i++) {
        const size_t size = (size_t)(nmod_poly_degree(orbits->p + i) / k->degree);
        for (size_t n = sheets; n >= size; n--) {
            is_sum[n] = is_sum[n] || is_sum[n - size];
        }
    }
    bool left = false;
    for (size_t n = 1; n < sheets; n++) {
        excluded[n] = excluded[n] || !is_sum[n];
        left = left || !excluded[n];
    }
    nmod_poly_factor_clear(orbits);
    memory_free(is_sum);
    return left;
}

bool sieve_run(fibre_proof *proof, bool wants_prime, subscheme_source draw, const void *data,
               uint64_t p, const modular_job *job)
{
    const size_t sheets = proof->sheets;
    if (sheets > MOST_SHEETS) {
        return true;
    }
    rng random = rng_stream(job->seed, sheets);
    field k;
    field_init_at_least(&k, p, 100 + 4 * (double)(sheets * sheets));
    bool *excluded = memory_new(sheets, sizeof(bool));
    nmod_poly_t values;
    nmod_poly_init(values, p);
    bool done = true;
    for (int i = 0; done && i < (proof->radical ? MOST_DRAWS : MOST_RAMIFIED_DRAWS) &&
                    !(wants_prime ? proof->prime : proof->radical);
         i++) {
        flat_system basis;
        bool finite = false;
        done = draw(&basis, &finite, data, &k, &random, job->why) &&
               (!finite || find_values(values, &basis, &k, &random, job->why));
        if (done && finite && nmod_poly_degree(values) == (slong)sheets * k.degree &&
            nmod_poly_is_squarefree(values)) {
            proof->radical = true;
            proof->prime = wants_prime && !sieve_by_orbits(excluded, sheets, values, &k);
        }
        flat_system_clear(&basis);
    }
    nmod_poly_clear(values);
    memory_free(excluded);
    return done;
}

/* The cone meets an affine space of the complementary dimension. */
static bool draw_section(flat_system *basis, bool *finite, const void *data, const field *k,
                         rng *random, fault *why)
{
    const ideal *a = data;
    const int n = a->ring->variables;
    flat_system section;
    ideal_to_flat(&section, a, k->mod.n);
    for (int left = leads_dimension(NULL, a); left > 0; left--) {
        flat_poly *form = flat_system_add(&section);
        *form = flat_random_form((int[]){1}, (int[]){0, n}, 1, k, random);
        flat_poly_add_term(form, left == 1, n);
    }
    const bool done = f4_groebner(basis, &section, k, &(f4_options){.seed = rng_next(random)}, why);
    hilbert_series series;
    hilbert_series_init(&series, basis, 0);
    *finite = series.dimension == 0;
    hilbert_series_clear(&series);
    flat_system_clear(&section);
    return done;
}

bool sieve_linear_sections(fibre_proof *proof, const ideal *a, bool wants_prime,
                           const modular_job *job)
{
    fmpz_t degree;
    fmpz_init(degree);
    (void)leads_dimension(degree, a);
    *proof = (fibre_proof){.sheets = fmpz_fits_si(degree) ? fmpz_get_ui(degree) : SIZE_MAX};
    fmpz_clear(degree);
    return !wants_prime || proof->sheets == 0 ||
           sieve_run(proof, true, draw_section, a, a->ring->characteristic, job);
}
