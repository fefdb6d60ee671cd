#include "curve_family.h"

#include "segrecalc/base/memory.h"

enum { MAX_GATES = 1 << 21 };

bool curve_circuit_fits(const form_system *system)
{
    const double n = system->ring->variables;
    double terms = 0;
    for (size_t j = 0; j < system->count; j++) {
        terms += (double)system->forms[j].length + n;
    }
    return terms * n <= MAX_GATES;
}

gate curve_circuit_linear(curve_circuit *c, const double complex *row)
{
    return circuit_combination(&c->circuit, row, &c->coordinates);
}

static void add_forms(curve_circuit *c)
{
    const homotopy *h = &c->cut->to_form;
    const form_system *system = c->cut->cascade->system;
    for (const form *f = system->forms; f < system->forms + system->count; f++) {
        const term_list terms = {f->length, c->coordinates.count, f->exact, f->exponents, 0, 0};
        gates_add(&c->generators, circuit_polynomial(&c->circuit, &terms, c->coordinates.items));
    }
    double complex *weights = memory_new(system->count, sizeof(double complex));
    for (size_t i = 0; i <= h->forms + 1; i++) {
        for (size_t j = 0; j < system->count; j++) {
            weights[j] = h->weights[j * h->stride + i];
        }
        c->next = circuit_combination(&c->circuit, weights, &c->generators);
        if (i == 0) {
            c->probe = c->next;
        } else if (i <= h->forms) {
            gates_add(&c->equations, c->next);
        }
    }
    memory_free(weights);
}

void curve_circuit_init(curve_circuit *c, const curve *cut)
{
    const ring *r = cut->cascade->system->ring;
    *c = (curve_circuit){.cut = cut, .block_sizes = memory_new((size_t)r->blocks, sizeof(int))};
    circuit_init(&c->circuit);
    circuit_inputs(&c->circuit, &c->unknowns, (size_t)ring_dimension(r));
    for (int v = 0; v < r->variables; v++) {
        const int b = ring_block_of(r, v);
        c->block_sizes[b]++;
        gates_add(&c->coordinates,
                  v == r->block_start[b] ? GATE_ONE : c->unknowns.items[v - b - 1]);
    }
    add_forms(c);
    for (size_t i = 0; c->equations.count + 1 < c->unknowns.count; i++) {
        gates_add(&c->equations, curve_circuit_linear(c, &cut->slices[i * c->coordinates.count]));
    }
}

void curve_circuit_clear(curve_circuit *c)
{
    circuit_clear(&c->circuit);
    gates_clear(&c->unknowns);
    gates_clear(&c->coordinates);
    gates_clear(&c->generators);
    gates_clear(&c->equations);
    memory_free(c->block_sizes);
}

void curve_plan_init(family_plan *plan, curve_circuit *c, const gate_list *forms)
{
    *plan = (family_plan){.block_sizes = c->block_sizes,
                          .blocks = c->cut->cascade->system->ring->blocks,
                          .finite = circuit_inverse(&c->circuit, c->probe)};
    gates_add_all(&plan->unknowns, &c->unknowns);
    gates_add_all(&plan->position, &c->unknowns);
    gates_add_all(&plan->equations, &c->equations);
    gates_add(&plan->gauges, c->probe);
    circuit_inputs(&c->circuit, &plan->parameters, forms->count);
    gate sum = GATE_ZERO;
    for (size_t i = 0; i < forms->count; i++) {
        sum = circuit_fma(&c->circuit, plan->parameters.items[i], forms->items[i], sum);
    }
    gates_add(&plan->equations, sum);
}

void curve_family_init(family *system, curve_circuit *c, gate target, gate start, gate function)
{
    family_plan plan;
    curve_plan_init(&plan, c, &(gate_list){2, 2, (gate[]){target, start}});
    circuit_gradient(&c->circuit, &plan.residue, &(gate_list){1, 1, &function}, &(gate){GATE_ONE},
                     &c->unknowns);
    family_init(system, &c->circuit, &plan);
    plan_clear(&plan);
}

parameter_path curve_family_pole(const family *system)
{
    static const double complex base[] = {1, 0};
    static const double complex slope[] = {0, -1};
    return (parameter_path){system, base, slope, NULL};
}

/* Where v = 1 / t the residue of u dv is -du/dt, and where u = 1 / t it is dv/dt. */
bool curve_trace_vanishes(curve_circuit *c, pole_set level, pole_set below, int block,
                          const double complex *numerator, double accuracy)
{
    circuit *gates = &c->circuit;
    const gate top = curve_circuit_linear(c, numerator);
    const gate hyperplane = curve_circuit_linear(c, curve_hyperplane(c->cut, block));
    const gate u = circuit_mul(gates, top, circuit_inverse(gates, hyperplane));
    const gate v = circuit_mul(gates, c->probe, circuit_inverse(gates, c->next));
    family systems[2];
    curve_family_init(&systems[0], c, c->next, c->probe, circuit_neg(gates, u));
    curve_family_init(&systems[1], c, hyperplane, top, v);
    level.at = curve_family_pole(&systems[0]);
    below.at = curve_family_pole(&systems[1]);
    const bool vanishes = trace_vanishes_precisely((pole_set[]){level, below}, accuracy);
    family_clear(&systems[0]);
    family_clear(&systems[1]);
    return vanishes;
}

long curve_certify(const curve *cut, point_list *level)
{
    const form_system *forms = cut->cascade->system;
    if (level->count == 0 || forms->rounding > 0 || !curve_circuit_fits(forms)) {
        return 0;
    }
    curve_circuit c;
    family system;
    curve_circuit_init(&c, cut);
    curve_family_init(&system, &c, c.next, GATE_ZERO, GATE_ZERO);
    curve_circuit_clear(&c);
    const parameter_path at = curve_family_pole(&system);
    refinement *proofs = certify_points(level, &at);
    const size_t count = count_certified(proofs, level->count);
    memory_free(proofs);
    family_clear(&system);
    return (long)count;
}
