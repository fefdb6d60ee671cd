#include "family.h"

#include "segrecalc/base/memory.h"

void plan_clear(family_plan *plan)
{
    gates_clear(&plan->unknowns);
    gates_clear(&plan->parameters);
    gates_clear(&plan->equations);
    gates_clear(&plan->gauges);
    gates_clear(&plan->position);
    gates_clear(&plan->residue);
}

static void add_rows(gate_list *outputs, circuit *c, const family_plan *plan, const gate *rates)
{
    const size_t n = plan->unknowns.count;
    gate_list partials = {0};
    circuit_partials(c, &partials, &plan->equations, &plan->unknowns);
    gate *changes = memory_new(n, sizeof(gate));
    circuit_derivatives(c, changes, &plan->equations, plan->parameters.items, rates,
                        plan->parameters.count);
    for (size_t i = 0; i < n; i++) {
        for (size_t v = 0; v < n; v++) {
            const bool mirrored = i < v && v < plan->symmetric;
            gates_add(outputs, partials.items[mirrored ? i * n + v : v * n + i]);
        }
        gates_add(outputs, plan->equations.items[i]);
        gates_add(outputs, changes[i]);
    }
    memory_free(changes);
    gates_clear(&partials);
}

static void add_gauges(gate_list *outputs, family *system, circuit *c, const family_plan *plan)
{
    gate_list partials = {0};
    circuit_partials(c, &partials, &plan->gauges, &plan->unknowns);
    for (size_t i = 0; i < plan->gauges.count; i++) {
        const gate inverse = circuit_inverse(c, plan->gauges.items[i]);
        for (gate v = 0; v < plan->unknowns.count; v++) {
            const gate partial = partials.items[v * plan->gauges.count + i];
            if (partial != GATE_ZERO) {
                gates_add(outputs, circuit_mul(c, inverse, partial));
                gates_add(&system->gauge_columns, v);
            }
        }
        gates_add(&system->gauge_ends, (gate)system->gauge_columns.count);
    }
    gates_clear(&partials);
}

void family_init(family *system, circuit *c, const family_plan *plan)
{
    const size_t n = plan->unknowns.count;
    *system = (family){.space = ring_new_numbered(RING_COMPLEX, 0, plan->block_sizes, plan->blocks),
                       .unknowns = n,
                       .parameters = plan->parameters.count,
                       .scaled = plan->scaled,
                       .weights = plan->weights};
    gate_list inputs = {0};
    gates_add_all(&inputs, &plan->unknowns);
    gates_add_all(&inputs, &plan->parameters);
    circuit_inputs(c, &inputs, system->parameters);

    gate_list outputs = {0};
    add_rows(&outputs, c, plan, &inputs.items[n + system->parameters]);
    system->gauges_at = outputs.count;
    add_gauges(&outputs, system, c, plan);
    tape_init(&system->tracking, c, &inputs, &outputs);

    system->residue_at = outputs.count;
    for (size_t v = 0; v < n; v++) {
        gates_add(&outputs, plan->residue.count > 0 ? plan->residue.items[v] : GATE_ZERO);
    }
    system->watches_at = outputs.count;
    rng random = rng_stream(0, n);
    gates_add(&outputs, plan->vanishing);
    gates_add(&outputs, plan->finite);
    gates_add(&outputs, circuit_general(c, &plan->position, &random));
    tape_init(&system->full, c, &inputs, &outputs);
    tape_init(&system->values, c, &inputs, &plan->equations);
    tape_init(&system->position, c, &plan->unknowns, &plan->position);
    gates_clear(&inputs);
    gates_clear(&outputs);
}

void family_clear(family *system)
{
    tape_clear(&system->tracking);
    tape_clear(&system->full);
    tape_clear(&system->values);
    tape_clear(&system->position);
    gates_clear(&system->gauge_ends);
    gates_clear(&system->gauge_columns);
    ring_release(system->space);
}

void family_unknowns(double complex *unknowns, const family *system, const double complex *point)
{
    const int *start = system->space->block_start;
    for (int b = 0; b < system->space->blocks; b++) {
        const double complex inverse = conj(point[start[b]]) / square_norm(point[start[b]]);
        for (int v = start[b] + 1; v < start[b + 1]; v++) {
            *unknowns++ = point[v] * inverse;
        }
    }
}

void family_point(double complex *point, const family *system, const double complex *unknowns)
{
    const int *start = system->space->block_start;
    for (int b = 0; b < system->space->blocks; b++) {
        point[start[b]] = 1;
        for (int v = start[b] + 1; v < start[b + 1]; v++) {
            point[v] = *unknowns++;
        }
    }
}
