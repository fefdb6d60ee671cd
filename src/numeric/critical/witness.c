#include "witness.h"

#include "segrecalc/base/budget.h"
#include "segrecalc/base/memory.h"
#include "segrecalc/base/parallel.h"
#include "segrecalc/base/progress.h"

enum { SEEDS = 4, LEAST_ROUNDS = 12, PATIENT_ROUNDS = 40, MOST_ROUNDS = 400 };

/* The parameters are the affine equations of the subspace, each with its constant last. */
static void plan_slice(family_plan *plan, chart *map)
{
    circuit *c = &map->circuit;
    const size_t n = map->position.count;
    gates_add_all(&plan->unknowns, &map->unknowns);
    gates_add_all(&plan->equations, &map->square);
    gates_add_all(&plan->position, &map->position);
    plan->vanishing = map->excess;
    circuit_inputs(c, &plan->parameters, map->dimension * (n + 1));
    for (size_t i = 0; i < map->dimension; i++) {
        const gate *row = &plan->parameters.items[i * (n + 1)];
        gate sum = row[n];
        for (size_t v = 0; v < n; v++) {
            sum = circuit_fma(c, row[v], map->position.items[v], sum);
        }
        gates_add(&plan->equations, sum);
    }
}

typedef struct {
    const descent *finder;
    const family *system;
    seed *seeds;
    uint64_t round;
} prospect;

/* A point of the variety, and a random subspace through it. */
static void find_seed(void *data, size_t index)
{
    const prospect *work = data;
    const tape *position = &work->system->position;
    const size_t n = position->output_count;
    seed *s = &work->seeds[index];
    rng random = rng_stream(work->round, index);
    s->point[0] = 1;
    s->ready = descent_run(s->point + 1, work->finder, 0, &random);
    double complex *x = memory_new(n + position->slot_count, sizeof(double complex));
    tape_run(position, x, s->point + 1, x + n);
    for (size_t at = 0; at < work->system->parameters; at += n + 1) {
        draw_hyperplane(s->parameters + at, x, n, &random);
    }
    memory_free(x);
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
    prospect work = {.finder = finder, .system = &slice->system};
    plan_slice(&plan, map);
    double complex *base = memory_new(plan.parameters.count, sizeof(double complex));
    for (size_t i = 0; i < plan.parameters.count; i++) {
        base[i] = draw_phase(random);
    }
    fibre_init(slice, &map->circuit, &plan, base, NULL, rng_next(random));
    work.seeds = seeds_new(slice, SEEDS);
    gather(slice, &work, degree,
           patient ? FLINT_MIN(PATIENT_ROUNDS + 2 * degree, MOST_ROUNDS) : LEAST_ROUNDS, random);
    seeds_free(work.seeds, SEEDS);

    memory_free(base);
    plan_clear(&plan);
    return slice->points->count == degree;
}
