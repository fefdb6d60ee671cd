/* The multiplicity of the cokernel is its rank times the degree of the variety. Cutting it down to
 * finitely many points can only raise that, so a slice gives a cheap lower bound for the matrix. */
#include "rank.h"

#include "leads.h"
#include "segrecalc/base/memory.h"
#include "segrecalc/f4/forms.h"
#include "segrecalc/f4/measure.h"

enum { SLICE_STREAM = 0x51ce };

void rank_jacobian(ideal *out, const ideal *a)
{
    ideal_init(out, a->ring);
    for (size_t i = 0; i < a->count; i++) {
        for (int v = 0; v < a->ring->variables; v++) {
            poly_derivative(ideal_add(out), &a->generators[i], v, a->ring);
        }
    }
}

int rank_codimension(const ideal *basis)
{
    return basis->ring->variables - leads_dimension(NULL, basis);
}

static void present_cokernel(flat_system *module, const ideal *matrix, const ideal *prime,
                             int hyperplanes, const field *k, uint64_t seed)
{
    const int n = prime->ring->variables;
    rng random = rng_stream(seed, SLICE_STREAM);
    flat_system scalars;
    flat_system entries;
    ideal_to_flat(&scalars, prime, k->mod.n);
    for (int i = 0; i < hyperplanes; i++) {
        *flat_system_add(&scalars) = flat_random_form((int[]){1}, (int[]){0, n}, 1, k, &random);
    }
    flat_system_init(module, 2 * n);
    flat_system_init(&entries, n);
    flat_add_scalars(module, &scalars, k);
    for (size_t i = 0; i < matrix->count; i++) {
        const int column = (int)(i % (size_t)n);
        flat_poly *row = column == 0 ? flat_system_add(module) : &module->polys[module->count - 1];
        poly_to_flat(&entries, &matrix->generators[i], k->mod.n, matrix->ring);
        flat_add_scaled(row, &entries.polys[i], 1, n, n, column, k);
    }
    flat_system_clear(&entries);
    flat_system_clear(&scalars);
}

/* The rank, or on a slice a lower bound. */
static bool find_rank(int *rank, const ideal *matrix, const ideal *prime, bool on_slice,
                      const modular_job *job)
{
    const int n = prime->ring->variables;
    fmpz_t degree;
    fmpz_t corank;
    fmpz_init(degree);
    fmpz_init(corank);
    const int whole = leads_dimension(degree, prime);
    const int expected = on_slice ? FLINT_MIN(whole, 1) : whole;
    field k;
    flat_system module;
    field_init_at_least(&k, prime->ring->characteristic, on_slice ? 1000 : 2);
    present_cokernel(&module, matrix, prime, whole - expected, &k, job->seed);
    int dimension = 0;
    const bool done = measure_size(&dimension, corank, &module, &k,
                                   (f4_options){.positions = n, .seed = job->seed}, job->why);
    fmpz_fdiv_q(corank, corank, degree);
    *rank = dimension < expected ? n : dimension > expected ? 0 : n - (int)fmpz_get_si(corank);
    flat_system_clear(&module);
    fmpz_clear(corank);
    fmpz_clear(degree);
    return done;
}

bool rank_reaches(bool *reaches, int rank, const ideal *matrix, const ideal *prime,
                  const modular_job *job)
{
    int found = 0;
    const bool done = find_rank(&found, matrix, prime, true, job) &&
                      (found >= rank || find_rank(&found, matrix, prime, false, job));
    *reaches = found >= rank;
    return done;
}

static bool add_independent(ideal *chosen, const ideal *matrix, int rank, const ideal *prime,
                            bool on_slice, const modular_job *job)
{
    const size_t n = (size_t)prime->ring->variables;
    bool done = true;
    for (size_t first = 0; done && first < matrix->count && chosen->count < (size_t)rank * n;
         first += n) {
        ideal more;
        int found = 0;
        ideal_init_copy(&more, chosen);
        ideal_add_all(&more, &(ideal){matrix->ring, n, n, matrix->generators + first});
        done = find_rank(&found, &more, prime, on_slice, job);
        if (found == (int)(more.count / n)) {
            ideal_swap(chosen, &more);
        }
        ideal_clear(&more);
    }
    return done;
}

bool rank_keep_independent(ideal *matrix, int rank, const ideal *prime, const modular_job *job)
{
    if (matrix->count == (size_t)rank * (size_t)prime->ring->variables) {
        return true;
    }
    ideal chosen;
    ideal_init(&chosen, matrix->ring);
    const bool done = add_independent(&chosen, matrix, rank, prime, true, job) &&
                      add_independent(&chosen, matrix, rank, prime, false, job);
    ideal_swap(matrix, &chosen);
    ideal_clear(&chosen);
    return done;
}
