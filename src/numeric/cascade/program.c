#include "program.h"

#include "segrecalc/base/memory.h"

#include <math.h>
#include <string.h>

enum { LEAST_SHARED_TERMS = 500, MOST_SHARED_TERMS = 1 << 18 };

/* The monomials that have a node, in an open hash table. Node 0 marks a free slot. */
typedef struct {
    program *code;
    size_t variables;
    int *monomials; /* a row of exponents for each node */
    size_t node_count, monomial_capacity, product_capacity, entry_capacity;
    uint32_t *slots;
    size_t slot_count;
} builder;

static uint32_t *find_slot(const builder *b, const int *monomial)
{
    uint64_t hash = 0;
    for (size_t v = 0; v < b->variables; v++) {
        hash = (hash + (uint64_t)monomial[v]) * UINT64_C(0x9e3779b97f4a7c15);
        hash ^= hash >> 29;
    }
    for (;; hash++) {
        uint32_t *slot = &b->slots[hash & (b->slot_count - 1)];
        if (*slot == 0 || memcmp(&b->monomials[*slot * b->variables], monomial,
                                 b->variables * sizeof(int)) == 0) {
            return slot;
        }
    }
}

static void grow_table(builder *b)
{
    memory_free(b->slots);
    b->slot_count = b->slot_count == 0 ? 64 : 2 * b->slot_count;
    b->slots = memory_new(b->slot_count, sizeof(uint32_t));
    for (uint32_t node = 1; node < b->node_count; node++) {
        *find_slot(b, &b->monomials[node * b->variables]) = node;
    }
}

static uint32_t add_node(builder *b, const int *monomial)
{
    if (2 * b->node_count >= b->slot_count) {
        grow_table(b);
    }
    const size_t row = b->variables * sizeof(int);
    const uint32_t node = (uint32_t)b->node_count++;
    b->monomials = memory_reserve(b->monomials, &b->monomial_capacity, b->node_count, row);
    memcpy(&b->monomials[node * b->variables], monomial, row);
    *find_slot(b, monomial) = node;
    return node;
}

/* Takes about half of the degree from `monomial`, so that high powers cost a logarithm. */
static void split_off_half(int *half, int *monomial, size_t variables, int degree)
{
    int wanted = degree / 2;
    for (size_t v = 0; v < variables; v++) {
        half[v] = monomial[v] < wanted ? monomial[v] : wanted;
        monomial[v] -= half[v];
        wanted -= half[v];
    }
}

static uint32_t node_of(builder *b, const int *monomial)
{
    int degree = 0;
    for (size_t v = 0; v < b->variables; v++) {
        degree += monomial[v];
    }
    const uint32_t known = *find_slot(b, monomial);
    if (known != 0 || degree == 0) {
        return known;
    }
    int *rest = memory_copy(monomial, b->variables, sizeof(int));
    int *half = memory_new(b->variables, sizeof(int));
    split_off_half(half, rest, b->variables, degree);
    program_product product;
    product.left = node_of(b, half);
    product.right = node_of(b, rest);
    memory_free(half);
    memory_free(rest);
    program *code = b->code;
    code->products = memory_reserve(code->products, &b->product_capacity, code->product_count + 1,
                                    sizeof product);
    code->products[code->product_count++] = product;
    return add_node(b, monomial);
}

static void add_term(program *code, uint32_t node, wide coefficient, double factor)
{
    const double complex high = factor * coefficient.high;
    const double complex error = fma(factor, creal(coefficient.high), -creal(high)) +
                                 I * fma(factor, cimag(coefficient.high), -cimag(high));
    code->nodes[code->term_count] = node;
    code->high[code->term_count] = high;
    code->low[code->term_count++] = error + factor * coefficient.low;
    code->real &= cimag(high) == 0;
}

static void add_derivative(builder *b, const form *f, size_t generator, size_t variable)
{
    program *code = b->code;
    const size_t first = code->term_count;
    int *monomial = memory_new(b->variables, sizeof(int));
    for (size_t i = 0; i < f->length; i++) {
        const int *exponents = &f->exponents[i * b->variables];
        if (exponents[variable] > 0) {
            memcpy(monomial, exponents, b->variables * sizeof(int));
            monomial[variable]--;
            add_term(code, node_of(b, monomial), f->coefficients[i], exponents[variable]);
        }
    }
    memory_free(monomial);
    if (code->term_count > first) {
        code->entries = memory_reserve(code->entries, &b->entry_capacity, code->entry_count + 1,
                                       sizeof(program_entry));
        code->entries[code->entry_count++] =
            (program_entry){.generator = (uint32_t)generator, .end = (uint32_t)code->term_count};
    }
}

static void add_variables(builder *b)
{
    int *monomial = memory_new(b->variables, sizeof(int));
    add_node(b, monomial);
    for (size_t v = 0; v < b->variables; v++) {
        monomial[v] = 1;
        add_node(b, monomial);
        monomial[v] = 0;
    }
    memory_free(monomial);
}

static size_t count_terms(const form_system *system)
{
    size_t count = 0;
    for (size_t j = 0; j < system->count; j++) {
        const form *f = &system->forms[j];
        for (size_t i = 0; i < f->length * (size_t)system->ring->variables; i++) {
            count += f->exponents[i] > 0;
        }
    }
    return count;
}

static gate derivative_gate(circuit *c, const gate_list *x, const form *f, size_t variable)
{
    const size_t n = x->count;
    term_list terms = {.variables = n,
                       .coefficients = memory_new(f->length, sizeof(exact_number)),
                       .exponents = memory_new(f->length * n, sizeof(int))};
    for (size_t i = 0; i < f->length; i++) {
        const int power = f->exponents[i * n + variable];
        if (power > 0) {
            exact_number *coefficient = &terms.coefficients[terms.length];
            exact_init(coefficient);
            fmpq_mul_si(coefficient->re, f->exact[i].re, power);
            fmpq_mul_si(coefficient->im, f->exact[i].im, power);
            memcpy(&terms.exponents[terms.length * n], &f->exponents[i * n], n * sizeof(int));
            terms.exponents[terms.length++ * n + variable]--;
        }
    }
    const gate value = circuit_polynomial(c, &terms, x->items);
    terms_clear(&terms);
    return value;
}

/* A term costs about half of a product. */
static void share_work(program *code, const form_system *system)
{
    circuit c;
    gate_list x = {0};
    gate_list entries = {0};
    circuit_init(&c);
    circuit_inputs(&c, &x, (size_t)system->ring->variables);
    for (size_t e = 0, v = 0; e < code->entry_count; e++) {
        while (e >= code->column_end[v]) {
            v++;
        }
        gates_add(&entries, derivative_gate(&c, &x, &system->forms[code->entries[e].generator], v));
    }
    tape_init(&code->shared, &c, &x, &entries);
    code->sharing = code->shared.length < code->product_count + code->term_count / 2;
    gates_clear(&x);
    gates_clear(&entries);
    circuit_clear(&c);
}

void program_init(program *code, const form_system *system)
{
    const size_t terms = count_terms(system);
    builder b = {.code = code, .variables = (size_t)system->ring->variables};
    *code = (program){.ring = system->ring,
                      .column_end = memory_new(b.variables, sizeof(size_t)),
                      .nodes = memory_new(terms, sizeof(uint32_t)),
                      .high = memory_new(terms, sizeof(double complex)),
                      .low = memory_new(terms, sizeof(double complex)),
                      .real = true};
    while (system->degrees[code->euler_block] == 0 && code->euler_block + 1 < code->ring->blocks) {
        code->euler_block++;
    }
    code->euler_degree = (double)system->degrees[code->euler_block];
    add_variables(&b);
    for (size_t v = 0; v < b.variables; v++) {
        for (size_t j = 0; j < system->count; j++) {
            add_derivative(&b, &system->forms[j], j, v);
        }
        code->column_end[v] = code->entry_count;
    }
    memory_free(b.monomials);
    memory_free(b.slots);
    if (terms >= LEAST_SHARED_TERMS && terms <= MOST_SHARED_TERMS) {
        share_work(code, system);
    }
}

void program_clear(program *code)
{
    memory_free(code->products);
    memory_free(code->entries);
    memory_free(code->column_end);
    memory_free(code->nodes);
    memory_free(code->high);
    memory_free(code->low);
    tape_clear(&code->shared);
}
