/* Differentiation of a circuit into more of its gates, forwards and backwards. */
#include "circuit.h"

#include "segrecalc/base/memory.h"

static gate slope_of_inverse(circuit *c, gate inverse)
{
    return circuit_mul(c, circuit_neg(c, inverse), inverse);
}

void circuit_derivatives(circuit *c, gate *out, const gate_list *functions, const gate *inputs,
                         const gate *rates, size_t count)
{
    gate end = 0;
    bool *needed = circuit_needed(c, functions, &end);
    gate *rate = memory_new(end, sizeof(gate));
    for (size_t i = 0; i < count; i++) {
        if (inputs[i] < end) {
            rate[inputs[i]] = rates[i];
        }
    }
    for (gate g = 0; g < end; g++) {
        const operation op = c->gates[g];
        if (needed[g] && op.kind == GATE_FMA) {
            rate[g] = op.a == op.b
                          ? circuit_fma(c, rate[op.a], circuit_add(c, op.a, op.a), rate[op.c])
                          : circuit_fma(c, rate[op.a], op.b,
                                        circuit_fma(c, op.a, rate[op.b], rate[op.c]));
        } else if (needed[g] && op.kind == GATE_INVERSE) {
            rate[g] = circuit_mul(c, slope_of_inverse(c, g), rate[op.a]);
        }
    }
    for (size_t i = 0; i < functions->count; i++) {
        out[i] = rate[functions->items[i]];
    }
    memory_free(rate);
    memory_free(needed);
}

void circuit_partials(circuit *c, gate_list *out, const gate_list *functions,
                      const gate_list *inputs)
{
    gate_list column = {0};
    gates_add_all(&column, functions);
    for (size_t v = 0; v < inputs->count; v++) {
        circuit_derivatives(c, column.items, functions, &inputs->items[v], &(gate){GATE_ONE}, 1);
        gates_add_all(out, &column);
    }
    gates_clear(&column);
}

static void pass_back(circuit *c, gate *weight, gate to, gate own, gate slope)
{
    if (c->gates[to].kind != GATE_CONSTANT) {
        weight[to] = circuit_fma(c, own, slope, weight[to]);
    }
}

void circuit_gradient(circuit *c, gate_list *out, const gate_list *functions, const gate *weights,
                      const gate_list *inputs)
{
    const gate end = (gate)c->count;
    gate *weight = memory_new(end, sizeof(gate));
    for (size_t i = 0; i < functions->count; i++) {
        pass_back(c, weight, functions->items[i], weights[i], GATE_ONE);
    }
    for (gate g = end; g-- > 0;) {
        const operation op = c->gates[g];
        if (weight[g] != GATE_ZERO && op.kind == GATE_FMA) {
            pass_back(c, weight, op.a, weight[g], op.b);
            pass_back(c, weight, op.b, weight[g], op.a);
            pass_back(c, weight, op.c, weight[g], GATE_ONE);
        } else if (weight[g] != GATE_ZERO && op.kind == GATE_INVERSE) {
            pass_back(c, weight, op.a, weight[g], slope_of_inverse(c, g));
        }
    }
    for (size_t v = 0; v < inputs->count; v++) {
        gates_add(out, weight[inputs->items[v]]);
    }
    memory_free(weight);
}
