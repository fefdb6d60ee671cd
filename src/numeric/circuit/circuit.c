#include "circuit.h"

#include "segrecalc/base/memory.h"

#include <math.h>
#include <string.h>

static const gate FREE = UINT32_MAX;

void gates_add(gate_list *list, gate g)
{
    list->items = memory_reserve(list->items, &list->capacity, list->count + 1, sizeof(gate));
    list->items[list->count++] = g;
}

void gates_add_all(gate_list *list, const gate_list *more)
{
    for (size_t i = 0; i < more->count; i++) {
        gates_add(list, more->items[i]);
    }
}

void gates_clear(gate_list *list)
{
    memory_free(list->items);
    *list = (gate_list){0};
}

static uint64_t mix(uint64_t hash, uint64_t word)
{
    hash = (hash + word + 1) * UINT64_C(0x9e3779b97f4a7c15);
    return hash ^ hash >> 29;
}

static bool is_same(const circuit *c, const operation *g, const operation *h)
{
    if (g->hash != h->hash || g->kind != h->kind) {
        return false;
    }
    if (g->kind == GATE_CONSTANT) {
        return fmpq_equal(c->constants[g->a].re, c->constants[h->a].re) &&
               fmpq_equal(c->constants[g->a].im, c->constants[h->a].im);
    }
    return g->a == h->a && g->b == h->b && g->c == h->c;
}

static gate *find_slot(const circuit *c, const operation *wanted)
{
    for (uint64_t at = wanted->hash;; at++) {
        gate *slot = &c->slots[at & (c->slot_count - 1)];
        if (*slot == FREE || is_same(c, &c->gates[*slot], wanted)) {
            return slot;
        }
    }
}

static void grow_table(circuit *c)
{
    c->slot_count = c->slot_count == 0 ? 256 : 4 * c->slot_count;
    c->slots = memory_resize(c->slots, c->slot_count, sizeof(gate));
    memset(c->slots, 0xff, c->slot_count * sizeof(gate));
    for (gate g = 0; g < c->count; g++) {
        *find_slot(c, &c->gates[g]) = g;
    }
}

static gate intern(circuit *c, operation wanted)
{
    if (2 * c->count >= c->slot_count) {
        grow_table(c);
    }
    gate *slot = find_slot(c, &wanted);
    if (*slot == FREE) {
        c->gates = memory_reserve(c->gates, &c->capacity, c->count + 1, sizeof(operation));
        c->gates[c->count] = wanted;
        *slot = (gate)c->count++;
    }
    return *slot;
}

static gate operate(circuit *c, gate_kind kind, gate a, gate b, gate addend)
{
    return intern(c, (operation){kind, a, b, addend, mix(mix(mix(kind, a), b), addend)});
}

void circuit_init(circuit *c)
{
    *c = (circuit){0};
    circuit_number(c, 0);
    circuit_number(c, 1);
    circuit_number(c, -1);
}

void circuit_clear(circuit *c)
{
    for (size_t i = 0; i < c->constant_count; i++) {
        exact_clear(&c->constants[i]);
    }
    memory_free(c->constants);
    memory_free(c->gates);
    memory_free(c->slots);
}

void circuit_inputs(circuit *c, gate_list *list, size_t count)
{
    for (size_t i = 0; i < count; i++) {
        gates_add(list, operate(c, GATE_INPUT, (gate)c->count, 0, 0));
    }
}

static uint64_t mix_fraction(uint64_t hash, const fmpq_t value)
{
    const ulong prime = 4294967291;
    return mix(mix(hash, fmpz_fdiv_ui(fmpq_numref(value), prime)),
               fmpz_fdiv_ui(fmpq_denref(value), prime));
}

gate circuit_constant(circuit *c, const exact_number *value)
{
    const size_t index = c->constant_count;
    c->constants =
        memory_reserve(c->constants, &c->constant_capacity, index + 1, sizeof(exact_number));
    exact_init(&c->constants[index]);
    exact_set(&c->constants[index], value);
    const uint64_t hash = mix_fraction(mix_fraction(0, value->re), value->im);
    const gate g = intern(c, (operation){.kind = GATE_CONSTANT, .a = (gate)index, .hash = hash});
    if (c->gates[g].a == index) {
        c->constant_count++;
    } else {
        exact_clear(&c->constants[index]);
    }
    return g;
}

gate circuit_number(circuit *c, double complex value)
{
    exact_number z;
    exact_init(&z);
    exact_set_double(&z, value);
    const gate g = circuit_constant(c, &z);
    exact_clear(&z);
    return g;
}

static const exact_number *value_of(const circuit *c, gate g)
{
    return c->gates[g].kind == GATE_CONSTANT ? &c->constants[c->gates[g].a] : NULL;
}

static gate fold(circuit *c, const exact_number *a, const exact_number *b,
                 const exact_number *addend)
{
    exact_number z;
    exact_init(&z);
    exact_set(&z, addend);
    fmpq_addmul(z.re, a->re, b->re);
    fmpq_submul(z.re, a->im, b->im);
    fmpq_addmul(z.im, a->re, b->im);
    fmpq_addmul(z.im, a->im, b->re);
    const gate g = circuit_constant(c, &z);
    exact_clear(&z);
    return g;
}

gate circuit_fma(circuit *c, gate a, gate b, gate addend)
{
    const gate first = a < b ? a : b;
    const gate second = a < b ? b : a;
    if (first == GATE_ZERO) {
        return addend;
    }
    if (first == GATE_ONE && addend == GATE_ZERO) {
        return second;
    }
    if (value_of(c, a) != NULL && value_of(c, b) != NULL && value_of(c, addend) != NULL) {
        return fold(c, value_of(c, a), value_of(c, b), value_of(c, addend));
    }
    return operate(c, GATE_FMA, first, second, addend);
}

gate circuit_inverse(circuit *c, gate a)
{
    return a == GATE_ONE || a == GATE_MINUS_ONE ? a : operate(c, GATE_INVERSE, a, 0, 0);
}

gate circuit_add(circuit *c, gate a, gate b)
{
    return circuit_fma(c, GATE_ONE, a, b);
}

gate circuit_sub(circuit *c, gate a, gate b)
{
    return circuit_fma(c, GATE_MINUS_ONE, b, a);
}

gate circuit_mul(circuit *c, gate a, gate b)
{
    return circuit_fma(c, a, b, GATE_ZERO);
}

gate circuit_neg(circuit *c, gate a)
{
    return circuit_sub(c, GATE_ZERO, a);
}

gate circuit_combination(circuit *c, const double complex *weights, const gate_list *x)
{
    gate sum = GATE_ZERO;
    for (size_t i = 0; i < x->count; i++) {
        sum = circuit_fma(c, circuit_number(c, weights[i]), x->items[i], sum);
    }
    return sum;
}

gate circuit_general(circuit *c, const gate_list *x, rng *random)
{
    gate sum = GATE_ZERO;
    for (size_t i = 0; i < x->count; i++) {
        const gate weight = circuit_number(c, draw_normal(random) / sqrt((double)x->count));
        sum = circuit_fma(c, weight, x->items[i], sum);
    }
    return sum;
}

void circuit_eliminate(circuit *c, gate *matrix, size_t rows, size_t columns, size_t rank)
{
    for (size_t k = 0; k < rank; k++) {
        const gate *top = &matrix[k * columns];
        const gate scale = circuit_neg(c, circuit_inverse(c, top[k]));
        for (gate *row = &matrix[(k + 1) * columns]; row < &matrix[rows * columns];
             row += columns) {
            const gate factor = circuit_mul(c, row[k], scale);
            for (size_t j = k + 1; j < columns; j++) {
                row[j] = circuit_fma(c, factor, top[j], row[j]);
            }
        }
    }
}

bool *circuit_needed(const circuit *c, const gate_list *functions, gate *end)
{
    *end = GATE_MINUS_ONE + 1;
    for (size_t i = 0; i < functions->count; i++) {
        *end = functions->items[i] < *end ? *end : functions->items[i] + 1;
    }
    bool *needed = memory_new(*end, sizeof(bool));
    for (size_t i = 0; i < functions->count; i++) {
        needed[functions->items[i]] = true;
    }
    for (gate g = *end; g-- > 0;) {
        const operation *op = &c->gates[g];
        if (needed[g] && (op->kind == GATE_FMA || op->kind == GATE_INVERSE)) {
            needed[op->a] = needed[op->b] = needed[op->c] = true;
        }
    }
    return needed;
}
