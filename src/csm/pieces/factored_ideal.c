#include "factored_ideal.h"

#include "segrecalc/base/budget.h"
#include "segrecalc/base/memory.h"
#include "segrecalc/ring/factor.h"

#include <search.h>
#include <stdlib.h>
#include <string.h>

enum { WORK_PER_ENTRY = 1000 }; /* to factor, for each term and variable */

struct factor {
    poly value; /* monic */
    const ring *ring;
    size_t number;
    long degree;
    int variable_count;
    int *variables; /* that occur, rising; so a linear form leads with the first */
};

void factor_table_init(factor_table *table, ring *r)
{
    *table = (factor_table){.ring = ring_retain(r)};
}

static void free_factor(factor *f)
{
    poly_clear(&f->value, f->ring);
    memory_free(f->variables);
    memory_free(f);
}

static int compare_factors(const void *left, const void *right)
{
    const factor *a = left;
    const factor *b = right;
    return nmod_mpoly_cmp(a->value.modular, b->value.modular, a->ring->modular);
}

void factor_table_clear(factor_table *table)
{
    for (size_t i = 0; i < table->count; i++) {
        tdelete(table->factors[i], &table->tree, compare_factors);
        free_factor(table->factors[i]);
    }
    memory_free(table->factors);
    ring_release(table->ring);
}

long factor_degree(const factor_table *table, size_t number)
{
    return table->factors[number]->degree;
}

static void describe(factor *f)
{
    const size_t variables = (size_t)f->ring->variables;
    long *degrees = memory_new(variables, sizeof(long));
    poly_degrees(degrees, &f->value, f->ring);
    f->degree = poly_degree(&f->value, f->ring);
    f->variables = memory_new(variables, sizeof(int));
    for (size_t v = 0; v < variables; v++) {
        if (degrees[v] > 0) {
            f->variables[f->variable_count++] = (int)v;
        }
    }
    memory_free(degrees);
}

static size_t number_of(const poly *irreducible, factor_table *table)
{
    factor *fresh = memory_new(1, sizeof(factor));
    *fresh = (factor){.ring = table->ring, .number = table->count};
    poly_init(&fresh->value, table->ring);
    poly_normalise(&fresh->value, irreducible, table->ring);
    const factor *held = *(factor **)tsearch(fresh, &table->tree, compare_factors);
    if (held != fresh) {
        free_factor(fresh);
        return held->number;
    }
    describe(fresh);
    table->factors =
        memory_reserve(table->factors, &table->capacity, table->count + 1, sizeof(factor *));
    table->factors[table->count] = fresh;
    return table->count++;
}

static size_t set_position(const factor_set *set, size_t number)
{
    size_t i = 0;
    while (i < set->count && set->factors[i] < number) {
        i++;
    }
    return i;
}

static void set_insert(factor_set *set, size_t number)
{
    const size_t i = set_position(set, number);
    if (i >= set->count || set->factors[i] != number) {
        set->factors = memory_resize(set->factors, set->count + 1, sizeof(size_t));
        memmove(set->factors + i + 1, set->factors + i, (set->count++ - i) * sizeof(size_t));
        set->factors[i] = number;
    }
}

static bool set_insert_factors(factor_set *set, const poly *f, factor_table *table, fault *why)
{
    if (poly_degree(f, table->ring) == 1) {
        set_insert(set, number_of(f, table));
        return true;
    }
    const double work =
        WORK_PER_ENTRY * (double)poly_length(f, table->ring) * table->ring->variables;
    ideal factors = {0};
    const bool ok = budget_charge(work, why) && poly_factors(&factors, f, table->ring, why);
    for (size_t i = 0; ok && i < factors.count; i++) {
        set_insert(set, number_of(&factors.generators[i], table));
    }
    ideal_clear(&factors);
    return ok;
}

static bool set_divides(const factor_set *a, const factor_set *b)
{
    size_t found = 0;
    for (size_t i = 0; i < b->count && found < a->count; i++) {
        found += a->factors[found] == b->factors[i];
    }
    return found == a->count;
}

static int compare_sizes(size_t a, size_t b)
{
    return (a > b) - (a < b);
}

static int compare_sets(const void *left, const void *right)
{
    const factor_set *a = left;
    const factor_set *b = right;
    int order = compare_sizes(a->count, b->count);
    for (size_t i = 0; order == 0 && i < a->count; i++) {
        order = compare_sizes(a->factors[i], b->factors[i]);
    }
    return order;
}

static factor_set *add_generator(factored_ideal *z)
{
    z->generators = memory_reserve(z->generators, &z->capacity, z->count + 1, sizeof(factor_set));
    z->generators[z->count] = (factor_set){0};
    return &z->generators[z->count++];
}

static void drop_generator(factored_ideal *z, size_t i)
{
    memory_free(z->generators[i].factors);
    z->generators[i] = z->generators[--z->count];
}

void factored_clear(factored_ideal *z)
{
    while (z->count > 0) {
        drop_generator(z, z->count - 1);
    }
    memory_free(z->generators);
}

factored_ideal factored_copy(const factored_ideal *z)
{
    factored_ideal copy = {0};
    for (size_t i = 0; i < z->count; i++) {
        const factor_set *set = &z->generators[i];
        *add_generator(&copy) =
            (factor_set){set->count, memory_copy(set->factors, set->count, sizeof(size_t))};
    }
    return copy;
}

bool factored_cut(factored_ideal *z, const poly *f, factor_table *table, fault *why)
{
    return poly_is_zero(f, table->ring) || set_insert_factors(add_generator(z), f, table, why);
}

void factored_cut_by_factor(factored_ideal *z, size_t number)
{
    set_insert(add_generator(z), number);
}

void factored_remove_factor(factored_ideal *z, size_t number)
{
    for (size_t g = 0; g < z->count; g++) {
        factor_set *set = &z->generators[g];
        const size_t i = set_position(set, number);
        if (i < set->count && set->factors[i] == number) {
            memmove(set->factors + i, set->factors + i + 1, (--set->count - i) * sizeof(size_t));
        }
    }
}

static bool factor_uses(const factor *f, int variable)
{
    int i = 0;
    while (i < f->variable_count && f->variables[i] < variable) {
        i++;
    }
    return i < f->variable_count && f->variables[i] == variable;
}

/* Substitutes for the leading variable of the linear form. */
static bool restrict_set(factor_set *set, bool *vanishes, const factor *linear, factor_table *table,
                         fault *why)
{
    const factor_set old = *set;
    *set = (factor_set){0};
    poly quotient;
    poly rest;
    poly_init(&quotient, table->ring);
    poly_init(&rest, table->ring);
    bool ok = true;
    for (size_t i = 0; ok && !*vanishes && i < old.count; i++) {
        const factor *f = table->factors[old.factors[i]];
        if (!factor_uses(f, linear->variables[0])) {
            set_insert(set, f->number);
            continue;
        }
        nmod_mpoly_divrem(quotient.modular, rest.modular, f->value.modular, linear->value.modular,
                          table->ring->modular);
        *vanishes = poly_is_zero(&rest, table->ring);
        ok = *vanishes || set_insert_factors(set, &rest, table, why);
    }
    poly_clear(&quotient, table->ring);
    poly_clear(&rest, table->ring);
    memory_free(old.factors);
    return ok;
}

static const factor *find_linear_generator(const factored_ideal *z, const factor_table *table)
{
    for (size_t g = 0; g < z->count; g++) {
        if (z->generators[g].count == 1 && factor_degree(table, z->generators[g].factors[0]) == 1) {
            return table->factors[z->generators[g].factors[0]];
        }
    }
    return NULL;
}

static void drop_multiples(factored_ideal *z)
{
    if (z->count > 1) {
        qsort(z->generators, z->count, sizeof(factor_set), compare_sets);
    }
    size_t kept = 0;
    for (size_t g = 0; g < z->count; g++) {
        size_t divisor = 0;
        while (divisor < kept && !set_divides(&z->generators[divisor], &z->generators[g])) {
            divisor++;
        }
        if (divisor < kept) {
            memory_free(z->generators[g].factors);
        } else {
            z->generators[kept++] = z->generators[g];
        }
    }
    z->count = kept;
}

bool factored_simplify(factored_ideal *z, int *eliminated, factor_table *table, fault *why)
{
    for (const factor *linear; (linear = find_linear_generator(z, table)) != NULL;) {
        eliminated[ring_block_of(table->ring, linear->variables[0])]++;
        for (size_t g = z->count; g-- > 0;) {
            bool vanishes = false;
            if (!restrict_set(&z->generators[g], &vanishes, linear, table, why)) {
                return false;
            }
            if (vanishes) {
                drop_generator(z, g);
            }
        }
    }
    drop_multiples(z);
    return true;
}

bool factored_is_empty(const factored_ideal *z)
{
    return z->count > 0 && z->generators[0].count == 0;
}

size_t factored_excess(const factored_ideal *z)
{
    size_t excess = 0;
    for (size_t g = 0; g < z->count; g++) {
        excess += z->generators[g].count - 1;
    }
    return excess;
}

int factored_compare(const factored_ideal *a, const factored_ideal *b)
{
    int order = compare_sizes(factored_excess(a), factored_excess(b));
    order = order != 0 ? order : compare_sizes(a->count, b->count);
    for (size_t g = 0; order == 0 && g < a->count; g++) {
        order = compare_sets(&a->generators[g], &b->generators[g]);
    }
    return order;
}

static int compare_numbers(const void *a, const void *b)
{
    return compare_sizes(*(const size_t *)a, *(const size_t *)b);
}

size_t factored_pivot(const factored_ideal *z, const factor_table *table)
{
    size_t *numbers = memory_new(factored_excess(z) + z->count, sizeof(size_t));
    size_t count = 0;
    for (size_t g = 0; g < z->count; g++) {
        for (size_t i = 0; z->generators[g].count > 1 && i < z->generators[g].count; i++) {
            numbers[count++] = z->generators[g].factors[i];
        }
    }
    qsort(numbers, count, sizeof(size_t), compare_numbers);
    size_t best = numbers[0];
    size_t best_run = 0;
    for (size_t i = 0, run = 0; i < count; i++) {
        run = i > 0 && numbers[i] == numbers[i - 1] ? run + 1 : 1;
        const long rise = factor_degree(table, numbers[i]) - factor_degree(table, best);
        if (rise < 0 || (rise == 0 && run > best_run)) {
            best = numbers[i];
            best_run = run;
        }
    }
    memory_free(numbers);
    return best;
}

/* Counts the set's variables that are marked, or if `mark` is set marks and counts the others. */
static int visit_variables(bool *marked, bool mark, const factor_set *set,
                           const factor_table *table)
{
    int count = 0;
    for (size_t i = 0; i < set->count; i++) {
        const factor *f = table->factors[set->factors[i]];
        for (int j = 0; j < f->variable_count; j++) {
            count += marked[f->variables[j]] != mark;
            marked[f->variables[j]] |= mark;
        }
    }
    return count;
}

int factored_variables(bool *used, const factored_ideal *z, const factor_table *table)
{
    int count = 0;
    for (size_t g = 0; g < z->count; g++) {
        count += visit_variables(used, true, &z->generators[g], table);
    }
    return count;
}

/* Marks the variables that are linked to those of the first generator. */
static void mark_group(bool *marked, const factored_ideal *z, const factor_table *table)
{
    for (int added = visit_variables(marked, true, &z->generators[0], table); added > 0;) {
        added = 0;
        for (size_t g = 1; g < z->count; g++) {
            if (visit_variables(marked, false, &z->generators[g], table) > 0) {
                added += visit_variables(marked, true, &z->generators[g], table);
            }
        }
    }
}

bool factored_separate(factored_ideal *part, factored_ideal *z, const factor_table *table)
{
    *part = (factored_ideal){0};
    if (z->count < 2) {
        return false;
    }
    bool *marked = memory_new((size_t)table->ring->variables, sizeof(bool));
    mark_group(marked, z, table);
    size_t kept = 0;
    for (size_t g = 0; g < z->count; g++) {
        const bool linked = visit_variables(marked, false, &z->generators[g], table) > 0;
        *(linked ? &z->generators[kept++] : add_generator(part)) = z->generators[g];
    }
    z->count = kept;
    memory_free(marked);
    if (part->count > z->count) {
        const factored_ideal larger = *part;
        *part = *z;
        *z = larger;
    }
    return part->count > 0;
}

void factored_expand(ideal *out, const factored_ideal *z, const factor_table *table)
{
    ideal_init(out, table->ring);
    for (size_t g = 0; g < z->count; g++) {
        poly *product = ideal_add(out);
        poly_set_si(product, 1, table->ring);
        for (size_t i = 0; i < z->generators[g].count; i++) {
            poly_mul(product, product, &table->factors[z->generators[g].factors[i]]->value,
                     table->ring);
        }
    }
}
