#include "relations.h"

#include "../monomials.h"
#include "segrecalc/base/memory.h"
#include "segrecalc/base/sort.h"

#include <stdlib.h>
#include <string.h>

static int position_of(const graded_module *module, const exponent *term)
{
    int position = 0;
    while (term[position] == 0 && position + 1 < module->how->positions) {
        position++;
    }
    return position;
}

int relation_degree(const graded_module *module, const flat_poly *relation)
{
    int degree = module->how->degrees[position_of(module, relation->exponents)];
    for (int v = 0; v < module->variables; v++) {
        degree += relation->exponents[module->how->positions + v];
    }
    return degree;
}

static int compare_lexicographic(const void *first, const void *second, void *data)
{
    const monomial_table *table = data;
    const exponent *a = monomial_exponents(table, *(const monomial_id *)first);
    const exponent *b = monomial_exponents(table, *(const monomial_id *)second);
    int v = 0;
    while (v + 1 < table->order->variables && a[v] == b[v]) {
        v++;
    }
    return b[v] - a[v];
}

static f4_row import_relation(monomial_table *table, const graded_module *module,
                              const flat_poly *f)
{
    const size_t variables = (size_t)module->variables;
    const size_t width = (size_t)module->how->positions + variables;
    const f4_row row = {f->length, f->coefficients, memory_new(f->length, sizeof(uint32_t))};
    exponent *key = memory_new(variables + 1, sizeof(exponent));
    for (size_t t = 0; t < f->length; t++) {
        const exponent *term = f->exponents + t * width;
        memcpy(key, term + module->how->positions, variables * sizeof(exponent));
        key[variables] = (exponent)position_of(module, term);
        row.columns[t] = monomial_insert(table, key);
    }
    memory_free(key);
    return row;
}

static void sort_monomials(given_relations *given, monomial_table *table)
{
    monomial_id *sorted = memory_new(table->count, sizeof(monomial_id));
    uint32_t *column_of = memory_new(table->count, sizeof(uint32_t));
    for (monomial_id id = 0; id < table->count; id++) {
        sorted[id] = id;
    }
    sort_with(sorted, table->count, sizeof(monomial_id), compare_lexicographic, table);
    given->monomial_count = table->count;
    given->monomials = memory_new(table->count * given->width, sizeof(exponent));
    for (uint32_t column = 0; column < table->count; column++) {
        column_of[sorted[column]] = column;
        memcpy(given->monomials + column * given->width, monomial_exponents(table, sorted[column]),
               given->width * sizeof(exponent));
    }
    for (size_t i = 0; i < given->row_count; i++) {
        for (size_t j = 0; j < given->rows[i].length; j++) {
            given->rows[i].columns[j] = column_of[given->rows[i].columns[j]];
        }
    }
    memory_free(column_of);
    memory_free(sorted);
}

void given_init(given_relations *given, const graded_module *module, const flat_system *relations,
                int degree)
{
    *given = (given_relations){.rows = memory_new(relations->count, sizeof(f4_row)),
                               .width = (size_t)module->variables + 1};
    monomial_order order;
    monomial_table table;
    monomial_order_init(&order, module->variables + 1, &(f4_options){0});
    monomial_table_init(&table, &order);
    for (const flat_poly *f = relations->polys; f < relations->polys + relations->count; f++) {
        if (f->length > 0 && relation_degree(module, f) == degree) {
            given->rows[given->row_count++] = import_relation(&table, module, f);
        }
    }
    sort_monomials(given, &table);
    monomial_table_clear(&table);
    monomial_order_clear(&order);
}

void given_clear(given_relations *given)
{
    for (size_t i = 0; i < given->row_count; i++) {
        memory_free(given->rows[i].columns);
    }
    memory_free(given->rows);
    memory_free(given->monomials);
}

static void settle_from(f4_block *block, size_t first)
{
    for (size_t column = first; column < block->columns; column++) {
        block_settle(block, column);
    }
}

typedef struct {
    const graded_module *module;
    given_relations *given;
    f4_block coefficients;
    f4_block *sums; /* scratch, one for each piece */
} evaluation;

/* Horner's scheme: adds to `out` the monomials first .. end - 1, which now have the degree of this
 * piece and none of the variables before `variable`. */
static void evaluate(f4_block *out, evaluation *job, size_t level, size_t first, size_t end,
                     int variable)
{
    const graded_module *module = job->module;
    const size_t width = job->given->width;
    exponent *monomials = job->given->monomials;
    for (int v = variable; v < module->variables && first < end; v++) {
        size_t next = first;
        for (; next < end && monomials[next * width + (size_t)v] > 0; next++) {
            monomials[next * width + (size_t)v]--;
        }
        if (next > first) {
            f4_block *inner = &job->sums[level - 1];
            evaluate(inner, job, level - 1, first, next, v);
            settle_from(inner, 0);
            piece_multiply(out, module, level, v, inner, 0);
            block_zero_from(inner, 0);
        }
        for (; first < next; first++) {
            monomials[first * width + (size_t)v]++;
        }
    }
    const graded_piece *own = &module->pieces[level];
    const piece_vector *generators = own->images + own->image_count - module->how->positions;
    for (; first < end; first++) {
        const f4_row row = piece_row(module, generators[monomials[(first + 1) * width - 1]]);
        block_add_multiple(out, &row, &job->coefficients, first);
    }
}

void relations_add_given(f4_block *out, graded_module *module, given_relations *given)
{
    evaluation job = {module, given, .sums = memory_new(module->count, sizeof(f4_block))};
    block_init(&job.coefficients, given->monomial_count, module->k, F4_KERNEL_BEST);
    for (size_t i = 0; i < given->row_count; i++) {
        block_add_random(&job.coefficients, &given->rows[i], &module->random);
    }
    settle_from(&job.coefficients, 0);
    for (size_t level = 0; level + 1 < module->count; level++) {
        block_init(&job.sums[level], module->pieces[level].size, module->k, F4_KERNEL_BEST);
    }
    evaluate(out, &job, module->count - 1, 0, given->monomial_count, 0);
    for (size_t level = 0; level + 1 < module->count; level++) {
        block_clear(&job.sums[level]);
    }
    memory_free(job.sums);
    block_clear(&job.coefficients);
}

/* If the last variable is injective on the piece that the commutators start from, they vanish on
 * its multiples by construction. */
static size_t first_free_to_fail(const graded_module *module)
{
    const graded_piece *below = &module->pieces[module->count - 2];
    return below->injective ? below[-1].shifted : 0;
}

bool relations_have_commutators(const graded_module *module)
{
    return module->count > 2 && first_free_to_fail(module) < module->pieces[module->count - 3].size;
}

static void init_random(f4_block *block, graded_module *module, size_t first, size_t columns)
{
    block_init(block, columns, module->k, F4_KERNEL_BEST);
    for (uint32_t column = (uint32_t)first; column < columns; column++) {
        block_add_random(block, &(f4_row){1, &module->one, &column}, &module->random);
    }
    settle_from(block, first);
}

/* u (v a) - v (u a), for a random element a and random linear forms u and v. */
void relations_add_commutators(f4_block *out, graded_module *module)
{
    enum { A, U, V, UA, VA, PRODUCT, BLOCKS };
    const size_t level = module->count - 1;
    const size_t first = first_free_to_fail(module);
    const size_t size = module->pieces[level - 1].size;
    f4_block blocks[BLOCKS];
    init_random(&blocks[A], module, first, module->pieces[level - 2].size);
    init_random(&blocks[U], module, 0, (size_t)module->variables);
    init_random(&blocks[V], module, 0, (size_t)module->variables);
    for (int i = UA; i < BLOCKS; i++) {
        block_init(&blocks[i], size, module->k, F4_KERNEL_BEST);
    }
    f4_block *product = &blocks[PRODUCT];
    for (int v = 0; v < module->variables; v++) {
        piece_multiply(product, module, level - 1, v, &blocks[A], first);
        settle_from(product, 0);
        block_add_lanewise(&blocks[UA], product, size, &blocks[U], (size_t)v);
        block_add_lanewise(&blocks[VA], product, size, &blocks[V], (size_t)v);
        block_zero_from(product, 0);
    }
    settle_from(&blocks[UA], 0);
    settle_from(&blocks[VA], 0);
    for (int v = 0; v < module->variables; v++) {
        block_negate(&blocks[V], (size_t)v);
        block_add_lanewise(product, &blocks[VA], size, &blocks[U], (size_t)v);
        block_add_lanewise(product, &blocks[UA], size, &blocks[V], (size_t)v);
        settle_from(product, 0);
        piece_multiply(out, module, level, v, product, 0);
        block_zero_from(product, 0);
    }
    for (int i = 0; i < BLOCKS; i++) {
        block_clear(&blocks[i]);
    }
}
