#include "tape.h"

#include "segrecalc/base/memory.h"

/* So many neighbouring gates are put in the order of their depth. The processor then finds
 * independent ones close together, and still few values wait to be used. */
enum { WINDOW = 96 };

typedef struct {
    tape *t;
    const circuit *c;
    uint32_t *slot, *uses; /* for each gate */
    gate_list order, spare;
} compiler;

static bool is_computed(const operation *op)
{
    return op->kind == GATE_FMA || op->kind == GATE_INVERSE;
}

static void place_constants(compiler *k, const bool *needed, gate end)
{
    tape *t = k->t;
    for (gate g = 0; g < end; g++) {
        if (needed[g] && k->c->gates[g].kind == GATE_CONSTANT) {
            k->slot[g] = (uint32_t)t->constant_count++;
        }
    }
    t->constants = memory_new(t->constant_count, sizeof(exact_number));
    t->rounded = memory_new(t->constant_count, sizeof(wide));
    for (gate g = 0; g < end; g++) {
        if (needed[g] && k->c->gates[g].kind == GATE_CONSTANT) {
            exact_number *own = &t->constants[k->slot[g]];
            exact_init(own);
            exact_set(own, &k->c->constants[k->c->gates[g].a]);
            t->rounded[k->slot[g]] = exact_round(own);
        }
    }
}

/* Depths count from the start of the window. They are kept in `depth`, which is zero before and
 * after. */
static void order_window(gate *window, size_t count, const circuit *c, uint32_t *depth)
{
    for (size_t i = 0; i < count; i++) {
        const gate g = window[i];
        const operation *op = &c->gates[g];
        depth[g] = 1 + FLINT_MAX(depth[op->a], FLINT_MAX(depth[op->b], depth[op->c]));
        size_t at = i;
        for (; at > 0 && depth[window[at - 1]] > depth[g]; at--) {
            window[at] = window[at - 1];
        }
        window[at] = g;
    }
    for (size_t i = 0; i < count; i++) {
        depth[window[i]] = 0;
    }
}

static void order_gates(compiler *k, const bool *needed, gate end)
{
    for (gate g = 0; g < end; g++) {
        const operation *op = &k->c->gates[g];
        if (needed[g] && is_computed(op)) {
            gates_add(&k->order, g);
            k->uses[op->a]++;
            k->uses[op->b]++;
            k->uses[op->c]++;
        }
    }
    uint32_t *depth = memory_new(end, sizeof(uint32_t));
    for (size_t first = 0; first < k->order.count; first += WINDOW) {
        order_window(&k->order.items[first], FLINT_MIN(WINDOW, k->order.count - first), k->c,
                     depth);
    }
    memory_free(depth);
}

static uint32_t read_operand(compiler *k, gate g)
{
    if (--k->uses[g] == 0 && is_computed(&k->c->gates[g])) {
        gates_add(&k->spare, k->slot[g]);
    }
    return k->slot[g];
}

static instruction translate(compiler *k, gate g)
{
    const operation *op = &k->c->gates[g];
    instruction step = {.a = read_operand(k, op->a), .b = TAPE_INVERSE};
    if (op->kind == GATE_FMA) {
        step.b = read_operand(k, op->b);
        step.c = read_operand(k, op->c);
    }
    step.out = k->spare.count > 0 ? k->spare.items[--k->spare.count] : (uint32_t)k->t->slot_count++;
    k->slot[g] = step.out;
    return step;
}

void tape_init(tape *t, const circuit *c, const gate_list *inputs, const gate_list *outputs)
{
    *t = (tape){.input_count = inputs->count, .output_count = outputs->count};
    compiler k = {.t = t,
                  .c = c,
                  .slot = memory_new(c->count, sizeof(uint32_t)),
                  .uses = memory_new(c->count, sizeof(uint32_t))};
    gate end = 0;
    bool *needed = circuit_needed(c, outputs, &end);
    place_constants(&k, needed, end);
    t->slot_count = t->constant_count;
    for (size_t i = 0; i < inputs->count; i++) {
        k.slot[inputs->items[i]] = (uint32_t)t->slot_count++;
    }
    order_gates(&k, needed, end);
    for (size_t i = 0; i < outputs->count; i++) {
        k.uses[outputs->items[i]]++;
    }
    t->length = k.order.count;
    t->code = memory_new(t->length, sizeof(instruction));
    for (size_t i = 0; i < t->length; i++) {
        t->code[i] = translate(&k, k.order.items[i]);
    }
    t->outputs = memory_new(outputs->count, sizeof(uint32_t));
    for (size_t i = 0; i < outputs->count; i++) {
        t->outputs[i] = k.slot[outputs->items[i]];
    }
    gates_clear(&k.order);
    gates_clear(&k.spare);
    memory_free(needed);
    memory_free(k.slot);
    memory_free(k.uses);
}

void tape_clear(tape *t)
{
    for (size_t i = 0; i < t->constant_count; i++) {
        exact_clear(&t->constants[i]);
    }
    memory_free(t->constants);
    memory_free(t->rounded);
    memory_free(t->code);
    memory_free(t->outputs);
}

void tape_run(const tape *t, double complex *outputs, const double complex *inputs,
              double complex *slots)
{
    for (size_t i = 0; i < t->constant_count; i++) {
        slots[i] = t->rounded[i].high;
    }
    for (size_t i = 0; i < t->input_count; i++) {
        slots[t->constant_count + i] = inputs[i];
    }
    for (const instruction *step = t->code; step < t->code + t->length; step++) {
        const double complex a = slots[step->a];
        slots[step->out] = step->b == TAPE_INVERSE ? conj(a) / square_norm(a)
                                                   : a * slots[step->b] + slots[step->c];
    }
    for (size_t i = 0; i < t->output_count; i++) {
        outputs[i] = slots[t->outputs[i]];
    }
}
