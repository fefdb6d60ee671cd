/* The Newton step in a family. */
#ifndef SEGRECALC_NUMERIC_FAMILY_BODY_H
#define SEGRECALC_NUMERIC_FAMILY_BODY_H

#include "linear_body.h"

typedef struct {
    const family *system;
    const tape *code;
    size_t n;
    number *slots, *unknowns, *matrix, *step, *velocity, *point, *motion, *end;
} family_frame;

static TARGET family_frame frame_of(void *numbers, const homotopy *h)
{
    const family *system = h->parameters.system;
    const size_t size = (size_t)system->space->variables;
    family_frame f = {.system = system,
                      .code = h->measured ? &system->full : &system->tracking,
                      .n = system->unknowns,
                      .slots = numbers};
    f.unknowns = f.slots + f.code->constant_count;
    f.matrix = f.slots + f.code->slot_count;
    f.step = f.matrix + 2 * f.n * size;
    f.velocity = f.step + size;
    f.point = f.velocity + size;
    f.motion = f.point + size;
    f.end = f.motion + size;
    return f;
}

static TARGET void load_unknowns(const family_frame *f, iterate *const *points)
{
    const ring *space = f->system->space;
    load_points(f->point, points, (size_t)space->variables);
    number *unknown = f->unknowns;
    for (int b = 0; b < space->blocks; b++) {
        const number inverse = number_inverse(f->point[space->block_start[b]]);
        for (int v = space->block_start[b] + 1; v < space->block_start[b + 1]; v++) {
            *unknown++ = number_mul(f->point[v], inverse);
        }
    }
}

ARITHMETIC number slope_of(const parameter_path *path, iterate *const *points, size_t i)
{
    if (points[0]->slope == NULL) {
        return number_constant(path->slope != NULL ? path->slope[i] : 0);
    }
    lanes re = BROADCAST(0);
    lanes im = re;
    for (int lane = 0; lane < WIDTH; lane++) {
        re[lane] = creal(points[lane]->slope[i]);
        im[lane] = cimag(points[lane]->slope[i]);
    }
    return (number){real_exact(re), real_exact(im)};
}

static TARGET void load_parameters(const family_frame *f, const parameter_path *path,
                                   iterate *const *points)
{
    lanes times = BROADCAST(0);
    for (int lane = 0; lane < WIDTH; lane++) {
        times[lane] = points[lane]->t;
    }
    const real t = real_exact(times);
    number *values = f->unknowns + f->n;
    number *rates = values + f->system->parameters;
    for (size_t i = 0; i < f->system->parameters; i++) {
        const number bend = number_constant(path->bend != NULL ? path->bend[i] : 0);
        const number mean = number_scale_add(t, bend, slope_of(path, points, i));
        values[i] = number_scale_add(t, mean, number_constant(path->base[i]));
        rates[i] = number_scale_add(t, bend, mean);
    }
}

ARITHMETIC lanes square_of(number a)
{
    return real_high(a.re) * real_high(a.re) + real_high(a.im) * real_high(a.im);
}

/* The squares of the largest relative change, of a block or a gauge, by the step and the velocity.
 */
static TARGET void measure(const family_frame *f, lanes *step, lanes *velocity)
{
    const family *system = f->system;
    *step = *velocity = BROADCAST(0);
    const uint32_t *entries = f->code->outputs + system->gauges_at;
    for (size_t i = 0, at = 0; i < system->gauge_ends.count; i++) {
        number by_step = number_constant(0);
        number by_velocity = by_step;
        for (; at < system->gauge_ends.items[i]; at++) {
            const size_t v = system->gauge_columns.items[at];
            by_step = number_fma(f->slots[entries[at]], f->step[v], by_step);
            by_velocity = number_fma(f->slots[entries[at]], f->velocity[v], by_velocity);
        }
        *step = lanes_max(*step, square_of(by_step));
        *velocity = lanes_max(*velocity, square_of(by_velocity));
    }
    for (int b = 0, v = 0; b < system->space->blocks; b++) {
        lanes size = BROADCAST(1);
        lanes by_step = BROADCAST(0);
        lanes by_velocity = by_step;
        for (; v < system->space->block_start[b + 1] - b - 1; v++) {
            size += square_of(f->unknowns[v]);
            by_step += square_of(f->step[v]);
            by_velocity += square_of(f->velocity[v]);
        }
        *step = lanes_max(*step, by_step / size);
        *velocity = lanes_max(*velocity, by_velocity / size);
    }
}

static TARGET void store_family_measures(const family_frame *f, iterate *const *points,
                                         bool measured)
{
    lanes step;
    lanes velocity;
    measure(f, &step, &velocity);
    number residue = number_constant(0);
    for (size_t v = 0; measured && v < f->n; v++) {
        residue = number_fma(f->slots[f->code->outputs[f->system->residue_at + v]], f->velocity[v],
                             residue);
    }
    for (int lane = 0; lane < WIDTH; lane++) {
        points[lane]->correction = sqrt(step[lane]);
        points[lane]->speed = sqrt(velocity[lane]);
        points[lane]->drift = 0;
        points[lane]->order = 0;
        points[lane]->residue = lane_of(&residue, lane);
    }
}

static TARGET void store_unknowns(const family_frame *f, iterate *const *points)
{
    const ring *space = f->system->space;
    for (int b = 0; b < space->blocks; b++) {
        f->point[space->block_start[b]] = number_constant(1);
        f->motion[space->block_start[b]] = number_constant(0);
        for (int v = space->block_start[b] + 1; v < space->block_start[b + 1]; v++) {
            f->point[v] = number_add(f->unknowns[v - b - 1], f->step[v - b - 1]);
            f->motion[v] = f->velocity[v - b - 1];
        }
    }
    store_points(points, f->point, f->motion, (size_t)space->variables);
}

static TARGET void follow(void *numbers, const homotopy *h, iterate *const *points)
{
    const family_frame f = frame_of(numbers, h);

    load_unknowns(&f, points);
    load_parameters(&f, &h->parameters, points);
    run_tape(f.slots, f.code);
    for (size_t i = 0; i < f.system->gauges_at; i++) {
        f.matrix[i] = f.slots[f.code->outputs[i]];
    }
    solve(f.step, f.velocity, f.matrix, f.n);
    store_family_measures(&f, points, h->measured);
    store_unknowns(&f, points);
}

#endif
