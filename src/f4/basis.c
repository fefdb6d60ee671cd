#include "basis.h"

#include "segrecalc/base/memory.h"

#include <string.h>

void basis_init(f4_basis *basis, int variables, const field *k, const f4_options *how)
{
    *basis = (f4_basis){.k = k};
    monomial_order_init(&basis->order, variables, how);
    monomial_table_init(&basis->table, &basis->order);
}

void basis_clear(f4_basis *basis)
{
    for (size_t i = 0; i < basis->count; i++) {
        memory_free(basis->polys[i].coefficients);
        memory_free(basis->polys[i].terms);
    }
    memory_free(basis->polys);
    memory_free(basis->leads);
    memory_free(basis->sums);
    monomial_table_clear(&basis->table);
    monomial_order_clear(&basis->order);
}

uint32_t basis_store(f4_basis *basis, element *coefficients, monomial_id *terms, size_t length)
{
    f4_poly f = {.length = length};
    f.coefficients = coefficients;
    f.terms = terms;
    for (size_t i = 0; i < length; i++) {
        if (basis->table.summaries[terms[i]].degree > f.degree) {
            f.degree = basis->table.summaries[terms[i]].degree;
        }
    }
    f.sugar = f.degree;
    basis->polys = memory_reserve(basis->polys, &basis->capacity, basis->count + 1, sizeof f);
    basis->polys[basis->count] = f;
    return (uint32_t)basis->count++;
}

/* Adds up the coefficients in basis->sums, and lists the monomials, some perhaps twice. */
static size_t collect_terms(monomial_id *terms, f4_basis *basis, const flat_poly *f)
{
    size_t count = 0;
    for (size_t i = 0; i < f->length; i++) {
        const monomial_id id =
            monomial_insert(&basis->table, f->exponents + i * (size_t)basis->order.variables);
        if (id >= basis->sum_capacity) {
            const size_t old = basis->sum_capacity;
            basis->sums = memory_reserve(basis->sums, &basis->sum_capacity, basis->table.capacity,
                                         sizeof(element));
            memset(basis->sums + old, 0, (basis->sum_capacity - old) * sizeof(element));
        }
        if (basis->sums[id] == 0) {
            terms[count++] = id;
            basis->sums[id] = f->coefficients[i];
        } else {
            basis->sums[id] = field_add(basis->sums[id], f->coefficients[i], basis->k);
        }
    }
    return count;
}

uint32_t basis_import(f4_basis *basis, const flat_poly *f)
{
    monomial_id *terms = memory_resize(NULL, f->length, sizeof(monomial_id));
    const size_t listed = collect_terms(terms, basis, f);
    monomial_sort_falling(terms, listed, &basis->table);
    element *coefficients = memory_resize(NULL, listed, sizeof(element));
    size_t length = 0;
    for (size_t i = 0; i < listed; i++) {
        if (basis->sums[terms[i]] != 0) {
            coefficients[length] = basis->sums[terms[i]];
            basis->sums[terms[i]] = 0;
            terms[length++] = terms[i];
        }
    }
    return basis_store(basis, coefficients, terms, length);
}

void basis_add_reducer(f4_basis *basis, uint32_t poly)
{
    const monomial_table *table = &basis->table;
    const monomial_id monomial = basis->polys[poly].terms[0];
    const uint64_t mask =
        monomial_mask(monomial_exponents(table, monomial), basis->order.variables);
    size_t kept = 0;
    for (size_t i = 0; i < basis->lead_count; i++) {
        const f4_lead old = basis->leads[i];
        if ((mask & ~old.mask) != 0 ||
            !chunks_divide(monomial_chunks(table, monomial), monomial_chunks(table, old.monomial),
                           basis->order.chunks)) {
            basis->leads[kept++] = old;
        }
    }
    basis->leads = memory_reserve(basis->leads, &basis->lead_capacity, kept + 1, sizeof(f4_lead));
    basis->leads[kept] = (f4_lead){mask, monomial, poly};
    basis->lead_count = kept + 1;
}

/* The newest has the smallest multiplier and the most reduced tail, so it adds the fewest rows. */
uint32_t basis_find_reducer(const f4_basis *basis, const chunk *monomial)
{
    const uint64_t missing = ~monomial_mask((const exponent *)monomial, basis->order.variables);
    for (size_t i = basis->lead_count; i-- > 0;) {
        const f4_lead *lead = &basis->leads[i];
        if ((lead->mask & missing) == 0 &&
            chunks_divide(monomial_chunks(&basis->table, lead->monomial), monomial,
                          basis->order.chunks)) {
            return lead->poly;
        }
    }
    return F4_NO_POLY;
}
