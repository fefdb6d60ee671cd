/* The main loop: select pairs, build their matrix, eliminate, add the new rows to the basis. */
#include "segrecalc/f4/f4.h"

#include "matrix/sheets.h"
#include "pairs.h"
#include "segrecalc/base/budget.h"
#include "segrecalc/base/memory.h"
#include "segrecalc/base/progress.h"
#include "segrecalc/base/sort.h"

#include <math.h>
#include <stdlib.h>
#include <string.h>

enum {
    REPORTED_ENTRIES = 50000, /* smaller matrices pass too quickly to be worth a report */
    WORK_PER_LEAD = 8,
    WORK_PER_TERM = 40,
};

static int compare_multiples(const void *first, const void *second)
{
    const f4_multiple *a = first;
    const f4_multiple *b = second;
    if (a->lead != b->lead) {
        return a->lead < b->lead ? -1 : 1;
    }
    return (a->poly > b->poly) - (a->poly < b->poly);
}

static bool close_pairs(f4_closure *closure, const f4_basis *basis, const f4_pair *pairs,
                        size_t pair_count, const f4_options *how)
{
    f4_multiple *halves = memory_new(2 * pair_count, sizeof(f4_multiple));
    size_t count = 0;
    for (size_t i = 0; i < pair_count; i++) {
        halves[count++] = (f4_multiple){pairs[i].lcm, pairs[i].first};
        if (pairs[i].second != F4_NO_POLY) {
            halves[count++] = (f4_multiple){pairs[i].lcm, pairs[i].second};
        }
    }
    qsort(halves, count, sizeof(f4_multiple), compare_multiples);
    size_t distinct = 0;
    for (size_t i = 0; i < count; i++) {
        if (i == 0 || compare_multiples(&halves[distinct - 1], &halves[i]) != 0) {
            halves[distinct++] = halves[i];
        }
    }
    const double fuel = fmin(budget_left(), how->fuel != NULL ? (double)*how->fuel : INFINITY);
    const bool closed = closure_init(closure, basis, halves, distinct, true, fuel);
    memory_free(halves);
    return fuel_spend(how, closure_work(closure)) && closed;
}

/* Larger leading monomials come first, so that a smaller one retires those that it divides. */
static void admit_newest(f4_basis *basis, f4_pairs *pairs, size_t count, uint32_t degree)
{
    for (size_t poly = basis->count - count; poly < basis->count; poly++) {
        basis->polys[poly].sugar = FLINT_MAX(basis->polys[poly].sugar, degree);
    }
    basis_add_reducers(basis, count);
    pairs_update(pairs, basis, count, degree);
    basis_retire(basis);
}

/* Whether one of the newest polynomials is a vector without the eliminated basis vectors. */
static bool has_eliminated(const f4_basis *basis, size_t newest)
{
    for (size_t i = basis->count - newest; i < basis->count; i++) {
        const exponent *lead = monomial_exponents(&basis->table, basis->polys[i].lead);
        for (int v = basis->order.eliminated; v < basis->order.positions; v++) {
            if (lead[v] != 0) {
                return true;
            }
        }
    }
    return false;
}

/* Stores the rows that the closure's matrix brings. False if the fuel runs out. */
static bool find_rows(size_t *rank, f4_basis *basis, f4_closure *closure, uint32_t degree,
                      const f4_options *how, uint64_t seed)
{
    f4_matrix matrix;
    matrix_init(&matrix, closure, true);
    if (closure->entries >= REPORTED_ENTRIES) {
        progress_report(PROGRESS_DETAIL, "F4 in degree %u, matrix %zu x %zu", degree,
                        matrix.columns - matrix.free + matrix.row_count, matrix.columns);
    }
    f4_echelon echelon;
    const bool ok = eliminate_echelon(&echelon, &matrix, how, seed);
    *rank = echelon.rank;
    if (echelon.rank > 0) {
        sheets_store(basis, &matrix, &echelon);
    }
    echelon_clear(&echelon);
    matrix_clear(&matrix);
    return ok;
}

static bool refuse_degree(fault *why)
{
    return fault_set(why, FAULT_LIMIT, "a Groebner basis passed the limit of degree %d",
                     FLAT_MAX_DEGREE);
}

static bool refuse_work(fault *why)
{
    return fault_set(why, FAULT_LIMIT, "the limit of work was reached");
}

static bool run_round(f4_basis *basis, f4_pairs *pairs, const f4_options *how, uint64_t seed,
                      fault *why)
{
    const size_t selected = pairs_select(pairs, basis);
    const uint32_t degree = pairs->items[pairs->count].degree;
    if (how->degree_bound > 0 && degree > (uint32_t)how->degree_bound) {
        pairs->count = 0;
        if (how->next_degree != NULL) {
            *how->next_degree = (int)degree;
        }
        return true;
    }
    f4_closure closure;
    size_t rank = 0;
    const bool ok = close_pairs(&closure, basis, pairs->items + pairs->count, selected, how) &&
                    find_rows(&rank, basis, &closure, degree, how, seed);
    const bool too_high = closure.too_high;
    closure_clear(&closure);
    if (too_high) {
        return refuse_degree(why);
    }
    admit_newest(basis, pairs, rank, degree);
    if (how->stop_at_elimination && has_eliminated(basis, rank)) {
        pairs->count = 0;
    }
    return (ok && fuel_spend(how, WORK_PER_LEAD * (double)rank * (double)basis->lead_count)) ||
           refuse_work(why);
}

/* Appends to out[i] the remainder of polys[i], or of its tail. F4_NO_POLY stands for zero. A degree
 * can get too high only in an elimination order. With `why` NULL, lack of fuel does not stop it. */
static bool export_remainders(flat_poly *out, const f4_basis *basis, const uint32_t *polys,
                              size_t count, bool with_leads, const f4_options *how, fault *why)
{
    f4_multiple *wanted = memory_new(count, sizeof(f4_multiple));
    flat_poly **targets = (flat_poly **)memory_new(count, sizeof(flat_poly *));
    size_t rows = 0;
    for (size_t i = 0; i < count; i++) {
        if (polys[i] != F4_NO_POLY) {
            targets[rows] = &out[i];
            wanted[rows++] = (f4_multiple){basis->polys[polys[i]].lead, polys[i]};
        }
    }
    f4_closure closure;
    f4_matrix matrix;
    bool ok = closure_init(&closure, basis, wanted, rows, false, INFINITY);
    if (ok) {
        matrix_init(&matrix, &closure, false);
        ok = fuel_spend(how, closure_work(&closure) + eliminate_remainders_work(&matrix)) ||
             why == NULL;
        if (ok) {
            eliminate_remainders(targets, &matrix, with_leads, how);
        }
        matrix_clear(&matrix);
    }
    if (!ok && why != NULL) {
        (closure.too_high ? refuse_degree : refuse_work)(why);
    }
    closure_clear(&closure);
    memory_free((void *)targets);
    memory_free(wanted);
    return ok;
}

static int compare_leads(const void *a, const void *b, void *table)
{
    return monomial_compare(table, ((const f4_lead *)a)->monomial, ((const f4_lead *)b)->monomial);
}

static bool export_basis(flat_system *out, f4_basis *basis, const f4_options *how, fault *why)
{
    sort_with(basis->leads, basis->lead_count, sizeof(f4_lead), compare_leads, &basis->table);
    uint32_t *polys = memory_new(basis->lead_count, sizeof(uint32_t));
    for (size_t i = 0; i < basis->lead_count; i++) {
        const monomial_id lead = basis->leads[i].monomial;
        if (!how->elimination_only || basis->table.summaries[lead].eliminated_degree == 0) {
            polys[out->count] = basis->leads[i].poly;
            memcpy(flat_poly_add_term(flat_system_add(out), 1, out->variables),
                   monomial_exponents(&basis->table, lead),
                   (size_t)out->variables * sizeof(exponent));
        }
    }
    const bool ok =
        how->leads_only || export_remainders(out->polys, basis, polys, out->count, false, how, why);
    memory_free(polys);
    return ok;
}

static double work_of_import(const flat_system *list)
{
    double terms = 0;
    for (size_t i = 0; i < list->count; i++) {
        terms += (double)list->polys[i].length;
    }
    return terms * (WORK_PER_TERM + list->variables);
}

bool f4_groebner(flat_system *basis, const flat_system *generators, const field *k,
                 const f4_options *how, fault *why)
{
    flat_system_init(basis, generators->variables);
    if (!fuel_spend(how, work_of_import(generators))) {
        return refuse_work(why);
    }
    f4_basis work;
    basis_init(&work, generators->variables, k, how);
    f4_pairs pairs = {0};
    for (size_t i = 0; i < generators->count; i++) {
        const uint32_t poly = basis_import(&work, &generators->polys[i], false);
        if (poly != F4_NO_POLY) {
            pairs_add_generator(&pairs, &work, poly);
        }
    }
    rng random = rng_stream(how->seed, k->mod.n);
    bool ok = true;
    while (ok && pairs.count > 0) {
        ok = run_round(&work, &pairs, how, rng_next(&random), why);
    }
    ok = ok && export_basis(basis, &work, how, why);
    if (!ok) {
        flat_system_clear(basis);
    }
    memory_free(pairs.items);
    basis_clear(&work);
    return ok;
}

void f4_normal_forms(flat_system *remainders, const flat_system *polys, const flat_system *basis,
                     const field *k, const f4_options *how)
{
    flat_system_init(remainders, polys->variables);
    (void)fuel_spend(how, work_of_import(polys) + work_of_import(basis));
    f4_basis work;
    basis_init(&work, polys->variables, k, how);
    for (size_t i = 0; i < basis->count; i++) {
        (void)basis_import(&work, &basis->polys[i], true);
    }
    basis_add_reducers(&work, work.count);
    basis_retire(&work);
    uint32_t *stored = memory_new(polys->count, sizeof(uint32_t));
    for (size_t i = 0; i < polys->count; i++) {
        stored[i] = basis_import(&work, &polys->polys[i], false);
        flat_system_add(remainders);
    }
    (void)export_remainders(remainders->polys, &work, stored, polys->count, true, how, NULL);
    memory_free(stored);
    basis_clear(&work);
}
