/* The work is done in balls, so that what is not zero is proved so. What is taken for zero has
 * stayed so at a precision far beyond the length of the coefficients. */
#include "seeds.h"

#include "../circuit/precise.h"
#include "segrecalc/base/budget.h"
#include "segrecalc/base/memory.h"
#include "segrecalc/base/parallel.h"

#include <math.h>

enum { FIRST_BITS = 128, LEAST_FINAL_BITS = 640, BITS_PER_DIGIT = 64, ATTEMPTS = 6 };

typedef enum {
    POINT_FERTILE,
    POINT_BARREN, /* its component lies in a factor, or has no critical points for general data */
    POINT_DEGENERATE,
    POINT_UNCLEAR,
} point_kind;

typedef struct {
    pencil *p;
    const fibre *slice;
    const descent *finder;
    size_t count;
    seed *critical, *section;
    point_kind *kinds;
    bool *settled;
    uint64_t round;
} nursery;

static slong final_bits(double digits)
{
    return LEAST_FINAL_BITS + (slong)(BITS_PER_DIGIT * digits);
}

static bool enclose_witness(acb_ptr unknowns, const fibre *slice, size_t index, slong bits)
{
    precise_point x;
    certificate proof;
    precise_init(&x, &slice->base.parameters, points_at(slice->points, index), bits);
    const bool found = precise_insist(&proof, &x, INFINITY) && !proof.stray;
    _acb_vec_set(unknowns, x.unknowns, (slong)slice->system.unknowns);
    precise_clear(&x);
    return found;
}

static bool lies_in_factor(const precise_tape *run, size_t factors)
{
    for (size_t j = 0; j < factors; j++) {
        if (acb_contains_zero(precise_output(run, j))) {
            return true;
        }
    }
    return false;
}

/* Projects a random vector onto the kernel of the gradients E: v - E* (E E*)^-1 E v. */
static bool draw_data(acb_mat_t data, const pencil *p, const precise_tape *run, rng *random)
{
    const slong rows = (slong)p->unknowns;
    const slong columns = acb_mat_nrows(data);
    acb_mat_t gradients, adjoint, gram, image, removed;
    acb_mat_init(gradients, rows, columns);
    acb_mat_init(adjoint, columns, rows);
    acb_mat_init(gram, rows, rows);
    acb_mat_init(image, rows, 1);
    acb_mat_init(removed, columns, 1);
    for (slong j = 0; j < columns; j++) {
        ball_set_double(acb_mat_entry(data, j, 0), draw_phase(random));
        for (slong v = 0; v < rows; v++) {
            acb_set(acb_mat_entry(gradients, v, j),
                    precise_output(run, p->factors + (size_t)(v * columns + j)));
        }
    }
    acb_mat_conjugate_transpose(adjoint, gradients);
    acb_mat_mul(gram, gradients, adjoint, run->bits);
    acb_mat_mul(image, gradients, data, run->bits);
    const bool spanning = acb_mat_solve_lu(image, gram, image, run->bits) != 0;
    acb_mat_mul(removed, adjoint, image, run->bits);
    acb_mat_sub(data, data, removed, run->bits);
    acb_mat_clear(gradients);
    acb_mat_clear(adjoint);
    acb_mat_clear(gram);
    acb_mat_clear(image);
    acb_mat_clear(removed);
    return spanning;
}

/* The pairs of a point and its data are irreducible over each component, and as many in dimension
 * as the data. So general data have a critical point there just if this general pair is simple. */
static bool is_simple(const pencil *p, acb_srcptr unknowns, const acb_mat_t data, slong bits)
{
    const size_t n = p->critical.system.unknowns;
    precise_tape run;
    precise_tape_init(&run, &p->critical.system.tracking, bits);
    _acb_vec_set(run.inputs, unknowns, (slong)p->unknowns);
    for (size_t j = 0; j < p->data + p->multipliers; j++) {
        acb_set(run.inputs + (j < p->data ? n + j : p->unknowns + j - p->data),
                acb_mat_entry(data, (slong)j, 0));
    }
    precise_tape_run(&run);
    acb_mat_t jacobian;
    acb_mat_init(jacobian, (slong)n, (slong)n);
    for (size_t i = 0; i < n * n; i++) {
        acb_set(acb_mat_entry(jacobian, (slong)(i / n), (slong)(i % n)),
                precise_output(&run, i / n * (n + 2) + i % n));
    }
    slong *order = memory_new(n, sizeof(slong));
    const bool simple = acb_mat_lu(order, jacobian, jacobian, bits) != 0;
    memory_free(order);
    acb_mat_clear(jacobian);
    precise_tape_clear(&run);
    return simple;
}

/* Scales the data to the size of the base's, and the multipliers with them. */
static void ready_critical(seed *s, const pencil *p, double complex *unknowns)
{
    const double square = creal(inner_product(s->parameters, s->parameters, 0, (int)p->data));
    const double scale = sqrt((double)p->data / square);
    for (size_t j = 0; j < p->data; j++) {
        s->parameters[j] *= scale;
    }
    for (size_t v = p->unknowns; v < p->unknowns + p->multipliers; v++) {
        unknowns[v] *= scale;
    }
    family_point(s->point, &p->critical.system, unknowns);
    s->ready = true;
}

/* From a critical point for these data: T is 1, and the hyperplane a random one through it. */
static void ready_section(seed *s, const pencil *p, const double complex *point,
                          const double complex *data, rng *random)
{
    const tape *position = &p->critical.system.position;
    const size_t n = p->section.system.unknowns;
    double complex *unknowns =
        memory_new(n + p->positions + position->slot_count, sizeof *unknowns);
    double complex *x = unknowns + n;
    family_unknowns(unknowns, &p->critical.system, point);
    tape_run(position, x, unknowns, x + p->positions);
    for (size_t v = n - 1; v > p->unknowns; v--) {
        unknowns[v] = unknowns[v - 1];
    }
    unknowns[p->unknowns] = 1;
    family_point(s->point, &p->section.system, unknowns);
    for (size_t j = 0; j < p->data; j++) {
        s->parameters[p->data + j] = draw_phase(random);
        s->parameters[j] = data[j] - s->parameters[p->data + j];
    }
    draw_hyperplane(s->parameters + 2 * p->data, x, p->positions, random);
    s->ready = true;
    memory_free(unknowns);
}

static void write_seeds(const nursery *work, size_t index, acb_srcptr point, const acb_mat_t data,
                        rng *random)
{
    const pencil *p = work->p;
    seed *critical = &work->critical[index];
    double complex *unknowns = memory_new(p->unknowns + p->multipliers, sizeof *unknowns);
    for (size_t v = 0; v < p->unknowns; v++) {
        unknowns[v] = ball_round(point + v).high;
    }
    for (size_t j = 0; j < p->data + p->multipliers; j++) {
        *(j < p->data ? &critical->parameters[j] : &unknowns[p->unknowns + j - p->data]) =
            ball_round(acb_mat_entry(data, (slong)j, 0)).high;
    }
    ready_critical(critical, p, unknowns);
    ready_section(&work->section[index], p, critical->point, critical->parameters, random);
    memory_free(unknowns);
}

/* The point is the witness of this index if `unknowns` is NULL. */
static point_kind examine(const nursery *work, size_t index, const double complex *unknowns,
                          slong bits, rng *random)
{
    const pencil *p = work->p;
    precise_tape run;
    precise_tape_init(&run, &p->gradients, bits);
    for (size_t v = 0; unknowns != NULL && v < p->unknowns; v++) {
        ball_set_double(run.inputs + v, unknowns[v]);
    }
    acb_mat_t data;
    acb_mat_init(data, (slong)(p->data + p->multipliers), 1);
    point_kind kind = POINT_UNCLEAR;
    if (unknowns != NULL || enclose_witness(run.inputs, work->slice, index, bits)) {
        precise_tape_run(&run);
        kind = lies_in_factor(&run, p->factors)       ? POINT_BARREN
               : !draw_data(data, p, &run, random)    ? POINT_DEGENERATE
               : is_simple(p, run.inputs, data, bits) ? POINT_FERTILE
                                                      : POINT_BARREN;
    }
    if (kind == POINT_FERTILE) {
        write_seeds(work, index, run.inputs, data, random);
    }
    acb_mat_clear(data);
    precise_tape_clear(&run);
    return kind;
}

static void raise_seed(void *data, size_t index)
{
    const nursery *work = data;
    const pencil *p = work->p;
    if (work->settled[index] || !budget_spend(0)) {
        return;
    }
    rng random = rng_stream(work->round, index);
    double complex *unknowns = NULL;
    bool found = true;
    if (work->finder != NULL) {
        unknowns = memory_new(p->unknowns, sizeof(double complex));
        const size_t small = 1 + rng_below(&random, work->finder->dimension);
        found = descent_run(unknowns, work->finder, small, &random);
    } else if (work->slice == NULL) {
        unknowns = memory_new(p->unknowns, sizeof(double complex));
        for (size_t v = 0; v < p->unknowns; v++) {
            unknowns[v] = draw_normal(&random);
        }
    }
    point_kind *kind = &work->kinds[index];
    *kind = found ? examine(work, index, unknowns, FIRST_BITS, &random) : POINT_UNCLEAR;
    if (*kind != POINT_FERTILE && work->finder == NULL) {
        *kind = examine(work, index, unknowns, final_bits(p->digits), &random);
    }
    memory_free(unknowns);
}

static void nursery_init(nursery *work, pencil *p, size_t count)
{
    *work = (nursery){.p = p,
                      .count = count,
                      .critical = seeds_new(&p->critical, count),
                      .section = seeds_new(&p->section, count),
                      .kinds = memory_new(count, sizeof(point_kind)),
                      .settled = memory_new(count, sizeof(bool))};
}

static void nursery_clear(nursery *work)
{
    seeds_free(work->critical, work->count);
    seeds_free(work->section, work->count);
    memory_free(work->kinds);
    memory_free(work->settled);
}

static void sow(nursery *work, rng *random)
{
    work->round = rng_next(random);
    parallel_for(work->count, raise_seed, work);
    fibre_sow(&work->p->critical, work->critical, work->count, work->finder == NULL);
    fibre_sow(&work->p->section, work->section, work->count, work->finder == NULL);
}

sowing_outcome sow_components(pencil *p, const fibre *slice, rng *random)
{
    nursery work;
    nursery_init(&work, p, slice != NULL ? slice->points->count : 1);
    work.slice = slice;
    sowing_outcome outcome = SOWING_FAILED;
    for (int attempt = 0; attempt < ATTEMPTS && outcome == SOWING_FAILED; attempt++) {
        sow(&work, random);
        bool all = true;
        for (size_t i = 0; i < work.count; i++) {
            work.settled[i] |= work.kinds[i] == POINT_BARREN ||
                               (work.critical[i].arrived && work.section[i].arrived);
            all &= work.settled[i];
            outcome = work.kinds[i] == POINT_DEGENERATE ? SOWING_NOT_ISOLATED : outcome;
        }
        outcome = all ? SOWING_DONE : outcome;
    }
    nursery_clear(&work);
    return outcome;
}

void sow_boundary(pencil *p, const descent *finder, size_t count, rng *random)
{
    nursery work;
    nursery_init(&work, p, count);
    work.finder = finder;
    sow(&work, random);
    nursery_clear(&work);
}

/* A point of the section is critical for q + T u. */
static void ready_from_section(seed *s, const pencil *p, const double complex *point)
{
    const size_t n = p->section.system.unknowns;
    double complex *unknowns = memory_new(n, sizeof *unknowns);
    family_unknowns(unknowns, &p->section.system, point);
    const double complex *base = p->section.members[0];
    for (size_t j = 0; j < p->data; j++) {
        s->parameters[j] = base[j] + unknowns[p->unknowns] * base[p->data + j];
    }
    for (size_t v = p->unknowns; v + 1 < n; v++) {
        unknowns[v] = unknowns[v + 1];
    }
    ready_critical(s, p, unknowns);
    memory_free(unknowns);
}

void sow_across(pencil *p, bool to_section, size_t first, size_t count, rng *random)
{
    fibre *to = to_section ? &p->section : &p->critical;
    seed *seeds = seeds_new(to, count);
    for (size_t i = 0; i < count; i++) {
        if (to_section) {
            ready_section(&seeds[i], p, points_at(p->critical.points, first + i),
                          p->critical.members[0], random);
        } else {
            ready_from_section(&seeds[i], p, points_at(p->section.points, first + i));
        }
    }
    fibre_sow(to, seeds, count, false);
    seeds_free(seeds, count);
}

long count_outside_factors(chart *map, const fibre *slice)
{
    tape factors;
    tape_init(&factors, &map->circuit, &map->unknowns, &map->factors);
    precise_tape run;
    precise_tape_init(&run, &factors, final_bits(map->digits));
    long count = 0;
    for (size_t i = 0; i < slice->points->count && count >= 0; i++) {
        const bool found = enclose_witness(run.inputs, slice, i, run.bits);
        precise_tape_run(&run);
        count = found ? count + !lies_in_factor(&run, map->factors.count) : -1;
    }
    precise_tape_clear(&run);
    tape_clear(&factors);
    return count;
}
