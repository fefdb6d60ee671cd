#include "basis.h"

#include "coefficients.h"
#include "segrecalc/base/memory.h"
#include "segrecalc/base/parallel.h"

#include <string.h>

enum { LEADS_PER_JOB = 128 };

void basis_init(f4_basis *basis, int variables, const field *k, const f4_options *how)
{
    *basis = (f4_basis){.k = k};
    monomial_order_init(&basis->order, variables, how);
    monomial_table_init(&basis->table, &basis->order);
    divisors_init(&basis->reducers, &basis->table);
}

void basis_clear(f4_basis *basis)
{
    for (size_t i = 0; i < basis->count; i++) {
        memory_free(basis->polys[i].coefficients);
        memory_free(basis->polys[i].support);
    }
    for (size_t i = 0; i < basis->sheet_count; i++) {
        memory_free(basis->sheets[i].terms);
    }
    memory_free(basis->sheets);
    divisors_clear(&basis->reducers);
    memory_free(basis->polys);
    memory_free(basis->leads);
    memory_free(basis->sums);
    monomial_table_clear(&basis->table);
    monomial_order_clear(&basis->order);
}

uint32_t basis_add_sheet(f4_basis *basis, monomial_id *terms)
{
    basis->sheets = memory_reserve(basis->sheets, &basis->sheet_capacity, basis->sheet_count + 1,
                                   sizeof(f4_sheet));
    basis->sheets[basis->sheet_count].terms = terms;
    basis->sheets[basis->sheet_count].height = 0;
    return (uint32_t)basis->sheet_count++;
}

uint32_t basis_store(f4_basis *basis, f4_poly f)
{
    f4_sheet *sheet = &basis->sheets[f.sheet];
    sheet->height++;
    f.degree = basis->table.summaries[f.lead].degree;
    for (size_t i = 0; basis->order.eliminated > 0 && i < f.length; i++) {
        f.degree = FLINT_MAX(f.degree, basis->table.summaries[sheet->terms[i]].degree);
    }
    f.sugar = f.degree;
    basis->polys = memory_reserve(basis->polys, &basis->capacity, basis->count + 1, sizeof f);
    basis->polys[basis->count] = f;
    return (uint32_t)basis->count++;
}

/* Adds up the coefficients in basis->sums, and lists the monomials, some perhaps twice.
 * Terms usually come falling, so the list is then sorted already. */
static size_t collect_terms(monomial_id *terms, f4_basis *basis, const flat_poly *f)
{
    size_t count = 0;
    for (size_t i = f->length; i-- > 0;) {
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

uint32_t basis_import(f4_basis *basis, const flat_poly *f, bool monic)
{
    const field *k = basis->k;
    monomial_id *terms = memory_resize(NULL, f->length, sizeof(monomial_id));
    const size_t listed = collect_terms(terms, basis, f);
    monomial_sort_rising(terms, listed, &basis->table);
    element *values = memory_resize(NULL, listed, sizeof(element));
    uint32_t length = 0;
    for (size_t i = 0; i < listed; i++) {
        if (basis->sums[terms[i]] != 0) {
            values[length] = basis->sums[terms[i]];
            basis->sums[terms[i]] = 0;
            terms[length++] = terms[i];
        }
    }
    if (length == 0) {
        memory_free(values);
        memory_free(terms);
        return F4_NO_POLY;
    }
    if (monic && values[length - 1] != 1) {
        field_vec_scale(values, values, length, field_inv(values[length - 1], k), k);
    }
    void *coefficients = memory_resize(NULL, length, coefficient_size(k));
    for (size_t i = 0; i < length; i++) {
        coefficient_set(coefficients, i, values[i], k);
    }
    memory_free(values);
    const monomial_id lead = terms[length - 1];
    return basis_store(basis, (f4_poly){.lead = lead,
                                        .sheet = basis_add_sheet(basis, terms),
                                        .length = length - 1,
                                        .coefficients = coefficients});
}

typedef struct {
    f4_basis *basis;
    size_t first_new;
} arrival;

static void find_divisor(void *data, size_t job)
{
    const arrival *a = data;
    const monomial_table *table = &a->basis->table;
    f4_lead *leads = a->basis->leads;
    const size_t count = a->basis->lead_count;
    for (size_t i = job * LEADS_PER_JOB; i < (job + 1) * LEADS_PER_JOB && i < count; i++) {
        const uint64_t missing = ~leads[i].mask;
        const chunk *multiple = monomial_chunks(table, leads[i].monomial);
        for (size_t j = FLINT_MAX(a->first_new, i + 1); j < count; j++) {
            if ((leads[j].mask & missing) == 0 &&
                chunks_divide(monomial_chunks(table, leads[j].monomial), multiple,
                              table->order->chunks)) {
                leads[i].divided_by = j;
                break;
            }
        }
    }
}

void basis_add_reducers(f4_basis *basis, size_t count)
{
    arrival a = {basis, basis->lead_count};
    basis->leads = memory_reserve(basis->leads, &basis->lead_capacity, basis->lead_count + count,
                                  sizeof(f4_lead));
    for (uint32_t poly = (uint32_t)basis->count; poly-- > basis->count - count;) {
        const monomial_id monomial = basis->polys[poly].lead;
        const uint64_t mask =
            monomial_mask(monomial_exponents(&basis->table, monomial), basis->order.variables);
        basis->leads[basis->lead_count++] = (f4_lead){mask, monomial, poly, SIZE_MAX};
        divisors_add(&basis->reducers, poly, monomial);
    }
    parallel_for_work((basis->lead_count + LEADS_PER_JOB - 1) / LEADS_PER_JOB,
                      (double)(basis->lead_count * count), find_divisor, &a);
}

void basis_retire(f4_basis *basis)
{
    size_t kept = 0;
    for (size_t i = 0; i < basis->lead_count; i++) {
        if (basis->leads[i].divided_by == SIZE_MAX) {
            basis->leads[kept++] = basis->leads[i];
        } else {
            divisors_remove(&basis->reducers, basis->leads[i].poly);
        }
    }
    basis->lead_count = kept;
}
