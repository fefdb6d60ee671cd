/* Let Q be the module on the generators g_i of I, with these relations: known syzygies, the Koszul
 * syzygies, and the coefficients of f_1, ..., f_d. Then Proj Sym Q contains the slice of the
 * blow-up, and off Z the two agree. So if Q has finite support that misses Z, the slice meets the
 * blow-up properly and in smooth points, and the length of Q is deg R_d whatever was drawn.
 *
 * The Hilbert function of Q stays near deg R_d, where that of S / (f_1, ..., f_d) grows like the
 * one of Z. That is the gain in speed. */
#include "general_elements.h"
#include "segrecalc/base/memory.h"
#include "segrecalc/base/progress.h"
#include "segrecalc/f4/forms.h"
#include "segrecalc/f4/graded_module.h"
#include "segrecalc/f4/syzygy.h"

#include <math.h>

enum { MOST_GENERATORS = 400, SIZE_MARGIN = 3 };

/* Whether the syzygies leave only one dimension at a random point. A mistake costs only time. */
static bool have_full_rank(const reduction *a, const field *prime_field)
{
    field k;
    field_init_at_least(&k, prime_field->mod.n, 1 << 10);
    const flat_system *syzygies = &a->syzygies;
    const size_t count = a->generators.count;
    rng random = rng_stream(0, 0);
    element *point = memory_new((size_t)syzygies->variables, sizeof(element));
    for (int v = 0; v < syzygies->variables; v++) {
        point[v] = (size_t)v < count ? 1 : field_random(&random, &k);
    }
    element *matrix = memory_new(syzygies->count * count, sizeof(element));
    for (size_t i = 0; i < syzygies->count; i++) {
        const flat_poly *f = &syzygies->polys[i];
        for (size_t j = 0; j < f->length; j++) {
            const flat_poly term = {1, 1, f->coefficients + j,
                                    flat_term(f, j, syzygies->variables)};
            element *entry = matrix + i * count + syzygy_position(term.exponents, (int)count);
            *entry = field_add(*entry, flat_evaluate(&term, point, syzygies->variables, &k), &k);
        }
    }
    const size_t rank = flat_echelon(NULL, matrix, syzygies->count, count, &k);
    memory_free(matrix);
    memory_free(point);
    return rank + 1 == count;
}

void count_find_syzygies(reduction *a)
{
    field k;
    field_init_prime(&k, a->prime);
    const f4_options how = {.degree_bound = (int)a->degrees[0] + 2};
    fault ignored;
    progress_report(PROGRESS_DETAIL, "syzygies of %zu generators", a->generators.count);
    if (a->generators.count <= MOST_GENERATORS &&
        !(syzygy_of_list(&a->syzygies, &a->generators, &k, how, &ignored) &&
          have_full_rank(a, &k))) {
        flat_system_clear(&a->syzygies);
    }
}

static void add_general_vectors(flat_system *module, const reduction *a, const slice *cut,
                                size_t leading, int d, trial *draw)
{
    const int count = (int)a->generators.count;
    for (size_t j = 0; j < (size_t)d; j++) {
        flat_poly *vector = flat_system_add(module);
        for (int i = 0; i < count; i++) {
            flat_poly coefficient =
                general_element_coefficient(a, cut, leading, j, (size_t)i, draw);
            flat_add_scaled(vector, &coefficient, 1, cut->variables, count, i, &draw->k);
            flat_poly_clear(&coefficient);
        }
    }
}

/* The first basis vectors are combinations of the later ones, so this many Koszul syzygies imply
 * the rest. Modulo I each of their two halves is a relation. */
static void add_products(flat_system *module, const flat_system *generators, size_t leading,
                         bool modulo_ideal, const field *k)
{
    const int count = (int)generators->count;
    for (int i = (int)leading; i < count; i++) {
        for (int j = 0; j < (modulo_ideal ? count : i); j++) {
            flat_poly *f = flat_system_add(module);
            flat_add_scaled(f, &generators->polys[j], 1, generators->variables, count, i, k);
            if (!modulo_ideal) {
                flat_add_scaled(f, &generators->polys[i], field_neg(1, k), generators->variables,
                                count, j, k);
            }
        }
    }
}

/* The length of Q, or of Q / IQ. `module` is the same afterwards. */
static bool find_length(long *length, flat_system *module, const flat_system *generators,
                        size_t leading, bool modulo_ideal, const length_options *how,
                        const field *k)
{
    const size_t own = module->count;
    add_products(module, generators, leading, modulo_ideal, k);
    const bool finite = graded_module_length(length, module, k, how);
    while (module->count > own) {
        flat_poly_clear(&module->polys[--module->count]);
    }
    return finite;
}

trial_outcome count_by_syzygies(fmpz_t count, const reduction *a, int d, double bound, trial *draw)
{
    if (a->syzygies.count == 0) {
        return TRIAL_UNLUCKY;
    }
    slice cut;
    slice_init_projective(&cut, a->generators.variables, d, &draw->k, &draw->random);
    flat_system generators;
    flat_system module;
    slice_restrict(&generators, &a->generators, &cut);
    slice_restrict(&module, &a->syzygies, &cut);
    const size_t leading = FLINT_MIN((size_t)d, a->full);
    add_general_vectors(&module, a, &cut, leading, d, draw);

    /* Q is close to the dual of the residual's ring, whose regularity is about d (m - 1). */
    int *degrees = syzygy_weights(&a->generators, 0);
    const length_options how = {
        .positions = (int)generators.count,
        .degrees = degrees,
        .degree_bound = (d + 3) * (int)a->degrees[0],
        .size_bound = (size_t)fmin(SIZE_MARGIN * bound + (double)generators.count * (d + 1), 1e9),
        .seed = rng_next(&draw->random),
    };
    long length = 0;
    const bool proved = find_length(&length, &module, &generators, leading, true, &how, &draw->k) &&
                        length == 0 &&
                        find_length(&length, &module, &generators, leading, false, &how, &draw->k);
    fmpz_set_si(count, length);
    memory_free(degrees);
    flat_system_clear(&module);
    flat_system_clear(&generators);
    slice_clear(&cut);
    return proved ? TRIAL_PROVED : TRIAL_UNLUCKY;
}
