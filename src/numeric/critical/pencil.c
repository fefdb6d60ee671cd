#include "pencil.h"

#include "segrecalc/base/memory.h"

#include <math.h>

typedef struct {
    chart *map;
    circuit *c;
    bool logarithmic;
    gate_list functions;   /* the phi_j, or what they are the logarithms of; then the equations */
    gate_list homogeneous; /* the position, and 1 */
    gate numerator;
    double complex *data; /* q, u and l */
    size_t count;         /* of the phi_j */
} builder;

/* In the user's metric, which the scaling of the variables does not keep. */
static gate sum_of_squares(pencil *p, chart *map)
{
    long least = map->shifts[0];
    long largest = least;
    for (size_t v = 0; v < map->coordinates.count; v++) {
        least = FLINT_MIN(least, map->shifts[v]);
        largest = FLINT_MAX(largest, map->shifts[v]);
    }
    p->digits += 2 * (double)(largest - least) * log10(2);
    circuit *c = &map->circuit;
    gate sum = GATE_ZERO;
    exact_number weight;
    exact_init(&weight);
    for (size_t v = 0; v < map->coordinates.count; v++) {
        const gate x = map->coordinates.items[v];
        exact_set_double(&weight, 1);
        exact_shift(&weight, 2 * (map->shifts[v] - largest));
        sum = circuit_fma(c, circuit_constant(c, &weight), circuit_mul(c, x, x), sum);
    }
    exact_clear(&weight);
    return sum;
}

/* The gradient of the Lagrangian for these weights of the phi_j. */
static void add_gradient(family_plan *plan, const builder *b, const gate *weights)
{
    gate_list all = {0};
    for (size_t j = 0; j < b->count; j++) {
        gates_add(&all, b->logarithmic ? circuit_mul(b->c, weights[j],
                                                     circuit_inverse(b->c, b->functions.items[j]))
                                       : weights[j]);
    }
    for (size_t v = plan->unknowns.count - plan->scaled; v < plan->unknowns.count; v++) {
        gates_add(&all, plan->unknowns.items[v]);
    }
    circuit_gradient(b->c, &plan->equations, &b->functions, all.items, &b->map->unknowns);
    gates_add_all(&plan->equations, &b->map->square);
    gates_clear(&all);
}

/* What the two families share. `sizes` has to outlive the plan. */
static void begin_plan(family_plan *plan, int sizes[2], const builder *b, size_t more_unknowns)
{
    const chart *map = b->map;
    const size_t multipliers = more_unknowns + map->square.count;
    sizes[0] = (int)map->unknowns.count + 1;
    sizes[1] = (int)multipliers + 1;
    *plan = (family_plan){.block_sizes = sizes,
                          .blocks = multipliers > 0 ? 2 : 1,
                          .symmetric = map->unknowns.count,
                          .scaled = map->square.count,
                          .vanishing = map->excess,
                          .finite = map->immersion};
    gates_add_all(&plan->unknowns, &map->unknowns);
    circuit_inputs(b->c, &plan->unknowns, multipliers);
    gates_add_all(&plan->position, &map->position);
    if (b->logarithmic) {
        gates_add_all(&plan->gauges, &map->factors);
    }
    for (size_t j = 0; j < map->factors.count; j++) {
        plan->finite =
            circuit_add(b->c, circuit_inverse(b->c, map->factors.items[j]), plan->finite);
    }
}

static void end_plan(fibre *f, family_plan *plan, const builder *b, const double complex *base,
                     const double complex *direction, rng *random)
{
    while (plan->residue.count < plan->unknowns.count) {
        gates_add(&plan->residue, GATE_ZERO);
    }
    fibre_init(f, b->c, plan, base, direction, rng_next(random));
    plan_clear(plan);
}

/* With the data u + s q, where s = 1 / T, the residue of g dT is -dg/ds. */
static void build_critical(fibre *f, const builder *b, rng *random)
{
    family_plan plan;
    int sizes[2];
    begin_plan(&plan, sizes, b, 0);
    circuit_inputs(b->c, &plan.parameters, b->count);
    add_gradient(&plan, b, plan.parameters.items);
    plan.weights = b->count;
    const gate denominator = circuit_combination(b->c, b->data + 2 * b->count, &b->homogeneous);
    gate ratio = circuit_mul(b->c, b->numerator, circuit_inverse(b->c, denominator));
    circuit_gradient(b->c, &plan.residue, &(gate_list){1, 1, &ratio}, &(gate){GATE_MINUS_ONE},
                     &b->map->unknowns);
    end_plan(f, &plan, b, b->data + b->count, b->data, random);
}

/* On the hyperplane l = s, the residue of g dT is a dT/ds. */
static void build_section(fibre *f, const builder *b, rng *random)
{
    family_plan plan;
    int sizes[2];
    begin_plan(&plan, sizes, b, 1);
    circuit_inputs(b->c, &plan.parameters, 2 * b->count + b->homogeneous.count);
    const gate *parameters = plan.parameters.items;
    const gate along = plan.unknowns.items[b->map->unknowns.count];
    gate *weights = memory_new(b->count, sizeof(gate));
    for (size_t j = 0; j < b->count; j++) {
        weights[j] = circuit_fma(b->c, along, parameters[b->count + j], parameters[j]);
    }
    add_gradient(&plan, b, weights);
    plan.weights = 2 * b->count;
    memory_free(weights);
    gate height = GATE_ZERO;
    for (size_t v = 0; v < b->homogeneous.count; v++) {
        height = circuit_fma(b->c, parameters[2 * b->count + v], b->homogeneous.items[v], height);
    }
    gates_add(&plan.equations, height);
    for (size_t v = 0; v <= b->map->unknowns.count; v++) {
        gates_add(&plan.residue, v < b->map->unknowns.count ? GATE_ZERO : b->numerator);
    }
    double complex *direction = memory_new(plan.parameters.count, sizeof(double complex));
    direction[plan.parameters.count - 1] = -1;
    end_plan(f, &plan, b, b->data, direction, random);
    memory_free(direction);
}

static void build_gradients(tape *gradients, const builder *b)
{
    gate_list outputs = {0};
    gates_add_all(&outputs, &b->map->factors);

    const size_t first = outputs.count;
    circuit_partials(b->c, &outputs, &b->functions, &b->map->unknowns);
    for (size_t i = first; i < outputs.count && b->logarithmic; i++) {
        const size_t j = (i - first) % b->functions.count;
        if (j < b->count) {
            outputs.items[i] =
                circuit_mul(b->c, outputs.items[i], circuit_inverse(b->c, b->functions.items[j]));
        }
    }
    tape_init(gradients, b->c, &b->map->unknowns, &outputs);
    gates_clear(&outputs);
}

void pencil_init(pencil *p, chart *map, objective_kind objective, rng *random)
{
    *p = (pencil){.unknowns = map->unknowns.count,
                  .multipliers = map->square.count,
                  .factors = map->factors.count,
                  .positions = map->position.count,
                  .digits = map->digits};
    builder b = {.map = map, .c = &map->circuit, .logarithmic = objective == OBJECTIVE_LIKELIHOOD};
    gates_add_all(&b.functions, b.logarithmic ? &map->factors : &map->position);
    if (objective == OBJECTIVE_DISTANCE) {
        gates_add(&b.functions, sum_of_squares(p, map));
    }
    p->data = b.count = b.functions.count;
    gates_add_all(&b.functions, &map->square);
    gates_add_all(&b.homogeneous, &map->position);
    gates_add(&b.homogeneous, GATE_ONE);
    b.numerator = circuit_general(b.c, &b.homogeneous, random);
    b.data = memory_new(2 * b.count + b.homogeneous.count, sizeof(double complex));
    for (size_t i = 0; i < 2 * b.count + b.homogeneous.count; i++) {
        b.data[i] = draw_phase(random);
    }
    build_critical(&p->critical, &b, random);
    build_section(&p->section, &b, random);
    build_gradients(&p->gradients, &b);
    memory_free(b.data);
    gates_clear(&b.functions);
    gates_clear(&b.homogeneous);
}

void pencil_clear(pencil *p)
{
    fibre_clear(&p->critical);
    fibre_clear(&p->section);
    tape_clear(&p->gradients);
}
