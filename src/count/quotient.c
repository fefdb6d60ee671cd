#include "segrecalc/count/quotient.h"

#include "segrecalc/base/memory.h"
#include "segrecalc/base/sort.h"
#include "segrecalc/f4/f4.h"
#include "segrecalc/f4/forms.h"
#include "segrecalc/f4/measure.h"

#include <stdlib.h>
#include <string.h>

typedef struct {
    const exponent *monomial;
    element coefficient;
    slong row, column;
} entry;

bool has_generator(const ideal *a, const poly *f)
{
    for (size_t i = 0; i < a->count; i++) {
        if (poly_equal(&a->generators[i], f, a->ring)) {
            return true;
        }
    }
    return false;
}

bool is_sparse(const ideal *a)
{
    return poly_length(a->generators, a->ring) <= 2 * (size_t)a->ring->variables;
}

static ring *ring_new_kept(const ring *r, const bool *kept)
{
    int *sizes = memory_new((size_t)r->blocks + 1, sizeof(int));
    int blocks = 0;
    for (int b = 0; b < r->blocks; b++) {
        for (int v = r->block_start[b]; v < r->block_start[b + 1]; v++) {
            sizes[blocks] += kept[v];
        }
        blocks += sizes[blocks] > 0;
    }
    ring *small = ring_new_numbered(r->kind, r->characteristic, sizes, blocks);
    memory_free(sizes);
    return small;
}

void subspace_restrict(ideal *out, const ideal *a, const bool *kept)
{
    const ring *r = a->ring;
    ring *small = ring_new_kept(r, kept);
    ideal_init(out, small);
    ring_release(small);
    ulong *exponents = memory_new((size_t)r->variables, sizeof(ulong));
    for (size_t i = 0; i < a->count; i++) {
        const poly *f = &a->generators[i];
        poly *image = ideal_add(out);
        for (size_t t = 0; t < poly_length(f, r); t++) {
            poly_term_exponents(exponents, f, t, r);
            int place = 0;
            int v = 0;
            for (; v < r->variables && (kept[v] || exponents[v] == 0); v++) {
                exponents[place] = exponents[v];
                place += kept[v];
            }
            if (v == r->variables) {
                poly_push_term(image, (long)f->modular->coeffs[t], exponents, out->ring);
            }
        }
        poly_sort_terms(image, out->ring);
    }
    memory_free(exponents);
}

bool quotient_init_flat(quotient_ring *q, const flat_system *generators, ring *r, int degree_bound,
                        const prime_run *run)
{
    q->ring = ring_retain(r);
    field_init_prime(&q->k, r->characteristic);
    const f4_options order = {.degree_bound = degree_bound, .seed = run->how.seed};
    return f4_groebner(&q->basis, generators, &q->k, &order, run->why);
}

bool quotient_init(quotient_ring *q, const ideal *a, int degree_bound, const prime_run *run)
{
    flat_system generators;
    ideal_to_flat(&generators, a, a->ring->characteristic);
    const bool ok = quotient_init_flat(q, &generators, a->ring, degree_bound, run);
    flat_system_clear(&generators);
    return ok;
}

bool quotient_init_truncated(quotient_ring *q, const ideal *a, const prime_run *run)
{
    long degree = 1;
    for (size_t i = 0; i < a->count; i++) {
        degree = FLINT_MAX(degree, poly_degree(&a->generators[i], a->ring));
    }
    return quotient_init(q, a, (int)degree, run);
}

void quotient_clear(quotient_ring *q)
{
    flat_system_clear(&q->basis);
    ring_release(q->ring);
}

int quotient_top_degree(const quotient_ring *q)
{
    return flat_degree(&q->basis.polys[q->basis.count - 1], 0, q->basis.variables);
}

void quotient_basis(ideal *out, const quotient_ring *q)
{
    ideal_init_flat(out, &q->basis, q->ring);
}

static void normal_forms(flat_system *out, const ideal *polys, const quotient_ring *q)
{
    flat_system list;
    flat_system_init(&list, q->ring->variables);
    for (size_t i = 0; i < polys->count; i++) {
        poly_to_flat(&list, &polys->generators[i], q->ring->characteristic, q->ring);
    }
    f4_normal_forms(out, &list, &q->basis, &q->k, &(f4_options){0});
    flat_system_clear(&list);
}

void quotient_reduce(ideal *polys, const quotient_ring *q)
{
    flat_system remainders;
    normal_forms(&remainders, polys, q);
    ideal_clear(polys);
    ideal_init_flat(polys, &remainders, q->ring);
    flat_system_clear(&remainders);
}

static int compare_entries(const void *a, const void *b, void *width)
{
    return memcmp(((const entry *)a)->monomial, ((const entry *)b)->monomial, *(size_t *)width);
}

static entry *list_entries(size_t *count, const flat_system *rows)
{
    entry *entries = NULL;
    size_t capacity = 0;
    *count = 0;
    for (size_t i = 0; i < rows->count; i++) {
        const flat_poly *f = &rows->polys[i];
        entries = memory_reserve(entries, &capacity, *count + f->length + 1, sizeof(entry));
        for (size_t t = 0; t < f->length; t++) {
            entries[(*count)++] = (entry){.monomial = f->exponents + t * (size_t)rows->variables,
                                          .coefficient = f->coefficients[t],
                                          .row = (slong)i};
        }
    }
    return entries;
}

void quotient_coordinates(nmod_mat_t out, const ideal *polys, const quotient_ring *q)
{
    flat_system remainders;
    normal_forms(&remainders, polys, q);
    size_t count = 0;
    entry *entries = list_entries(&count, &remainders);
    size_t width = (size_t)remainders.variables * sizeof(exponent);
    if (count > 0) {
        sort_with(entries, count, sizeof(entry), compare_entries, &width);
    }
    slong columns = 0;
    for (size_t i = 0; i < count; i++) {
        columns += i == 0 || compare_entries(&entries[i - 1], &entries[i], &width) != 0;
        entries[i].column = columns - 1;
    }
    nmod_mat_init(out, (slong)polys->count, columns, q->ring->characteristic);
    for (size_t i = 0; i < count; i++) {
        nmod_mat_entry(out, entries[i].row, entries[i].column) = entries[i].coefficient;
    }
    memory_free(entries);
    flat_system_clear(&remainders);
}

static void keep_kernel(nmod_mat_t span, const nmod_mat_t images)
{
    const ulong p = span->mod.n;
    nmod_mat_t values;
    nmod_mat_t conditions;
    nmod_mat_t kernel;
    nmod_mat_t kept;
    nmod_mat_init(values, span->r, images->c, p);
    nmod_mat_init(conditions, images->c, span->r, p);
    nmod_mat_init(kernel, span->r, span->r, p);
    nmod_mat_mul(values, span, images);
    nmod_mat_transpose(conditions, values);
    const slong nullity = nmod_mat_nullspace(kernel, conditions);
    nmod_mat_init(kept, nullity, span->c, p);
    for (slong i = 0; i < nullity; i++) {
        for (slong j = 0; j < span->r; j++) {
            _nmod_vec_scalar_addmul_nmod(&nmod_mat_entry(kept, i, 0), &nmod_mat_entry(span, j, 0),
                                         span->c, nmod_mat_entry(kernel, j, i), span->mod);
        }
    }
    nmod_mat_swap(span, kept);
    nmod_mat_clear(values);
    nmod_mat_clear(conditions);
    nmod_mat_clear(kernel);
    nmod_mat_clear(kept);
}

void quotient_keep_kernel(nmod_mat_t span, const ideal *polys, const quotient_ring *q)
{
    nmod_mat_t coordinates;
    quotient_coordinates(coordinates, polys, q);
    if (coordinates->c > 0) {
        keep_kernel(span, coordinates);
    }
    nmod_mat_clear(coordinates);
}

static bool is_standard(const ulong *monomial, const flat_system *basis)
{
    for (size_t i = 0; i < basis->count; i++) {
        int v = 0;
        while (v < basis->variables && basis->polys[i].exponents[v] <= monomial[v]) {
            v++;
        }
        if (v == basis->variables) {
            return false;
        }
    }
    return true;
}

/* An odometer, which carries as soon as a monomial is not standard or its degree is too high. */
void quotient_monomials(ideal *out, const quotient_ring *q, int degree)
{
    const int n = q->ring->variables;
    ideal_init(out, q->ring);
    ulong *monomial = memory_new((size_t)n, sizeof(ulong));
    long total = 0;
    for (int v = is_standard(monomial, &q->basis) ? 0 : n; v < n;) {
        if (degree < 0 || total == degree) {
            poly_push_term(ideal_add(out), 1, monomial, q->ring);
        }
        for (v = 0; v < n; v++) {
            monomial[v]++;
            total++;
            if ((degree < 0 || total <= degree) && is_standard(monomial, &q->basis)) {
                break;
            }
            total -= (long)monomial[v];
            monomial[v] = 0;
        }
    }
    memory_free(monomial);
}

void quotient_combine(poly *out, const ulong *coefficients, const ideal *monomials)
{
    const ring *r = monomials->ring;
    poly_set_si(out, 0, r);
    for (size_t i = 0; i < monomials->count; i++) {
        nmod_mpoly_set_coeff_ui_monomial(out->modular, coefficients[i],
                                         monomials->generators[i].modular, r->modular);
    }
}

bool quotient_dimension(int *dimension, long *degree, const ideal *a, const prime_run *run)
{
    field k;
    field_init_prime(&k, a->ring->characteristic);
    flat_system generators;
    ideal_to_flat(&generators, a, a->ring->characteristic);
    fmpz_t size;
    fmpz_init(size);
    const f4_options order = {.seed = run->how.seed};
    const bool ok = measure_size(dimension, size, &generators, &k, order, run->why);
    *dimension = FLINT_MAX(*dimension, 0) - 1;
    if (degree != NULL) {
        *degree = fmpz_get_si(size);
    }
    fmpz_clear(size);
    flat_system_clear(&generators);
    return ok;
}
