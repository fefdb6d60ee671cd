#include "witness.h"

#include "segrecalc/base/budget.h"
#include "segrecalc/base/memory.h"
#include "segrecalc/base/parallel.h"
#include "segrecalc/base/progress.h"

enum { SEEDS = 4, LEAST_ROUNDS = 8, PATIENT_ROUNDS = 40, MOST_ROUNDS = 400 };

/* The subspace is p_0 A x = (p_1, ..., p_dimension). The tape gives A x. */
static void plan_slice(family_plan *plan, tape *heights, chart *map, rng *random)
{
    circuit *c = &map->circuit;
    gates_add_all(&plan->unknowns, &map->unknowns);
    gates_add_all(&plan->equations, &map->square);
    gates_add_all(&plan->position, &map->position);
    plan->vanishing = map->excess;
    circuit_inputs(c, &plan->parameters, map->dimension > 0 ? map->dimension + 1 : 0);
    gate_list forms = {0};
    for (size_t i = 0; i < map->dimension; i++) {
        gates_add(&forms, circuit_general(c, &map->position, random));
        gates_add(&plan->equations, circuit_fma(c, plan->parameters.items[0], forms.items[i],
                                                circuit_neg(c, plan->parameters.items[i + 1])));
    }
    tape_init(heights, c, &map->unknowns, &forms);
    gates_clear(&forms);
}

typedef struct {
    const descent *finder;
    tape heights;
    seed *seeds;
    uint64_t round;
} prospect;

static void find_seed(void *data, size_t index)
{
    const prospect *work = data;
    seed *s = &work->seeds[index];
    rng random = rng_stream(work->round, index);
    s->point[0] = 1;
    s->ready = descent_run(s->point + 1, work->finder, 0, &random);
    if (work->heights.output_count > 0) {
        double complex *slots = memory_new(work->heights.slot_count, sizeof(double complex));
        tape_run(&work->heights, s->parameters + 1, s->point + 1, slots);
        s->parameters[0] = 1;
        memory_free(slots);
    }
}

/* Random points find the components, and monodromy the rest of each. */
static void gather(fibre *slice, prospect *work, size_t degree, size_t patience, rng *random)
{
    for (size_t idle = 0; slice->points->count < degree && idle < patience && budget_spend(0);) {
        const size_t before = slice->points->count;
        work->round = rng_next(random);
        parallel_for(SEEDS, find_seed, work);
        fibre_sow(slice, work->seeds, SEEDS, false);
        do {
            progress_report(PROGRESS_DETAIL, "%zu of the %zu points of a slice found",
                            slice->points->count, degree);
        } while (slice->points->count < degree && slice->system.parameters > 0 && budget_spend(0) &&
                 graph_advance(&slice->graph));
        idle = slice->points->count > before ? 0 : idle + 1;
        if (idle < LEAST_ROUNDS) {
            graph_add_edge(&slice->graph);
        }
    }
}

bool witness_init(fibre *slice, chart *map, const descent *finder, size_t degree, bool patient,
                  rng *random)
{
    family_plan plan = {.block_sizes = (int[]){(int)map->unknowns.count + 1}, .blocks = 1};
    prospect work = {.finder = finder};
    plan_slice(&plan, &work.heights, map, random);
    double complex *base = memory_new(plan.parameters.count, sizeof(double complex));
    for (size_t i = 0; i < plan.parameters.count; i++) {
        base[i] = draw_phase(random);
    }
    fibre_init(slice, &map->circuit, &plan, base, NULL, rng_next(random));
    work.seeds = seeds_new(slice, SEEDS);
    gather(slice, &work, degree,
           patient ? FLINT_MIN(PATIENT_ROUNDS + 2 * degree, MOST_ROUNDS) : LEAST_ROUNDS, random);
    seeds_free(work.seeds, SEEDS);
    tape_clear(&work.heights);
    memory_free(base);
    plan_clear(&plan);
    return slice->points->count == degree;
}
