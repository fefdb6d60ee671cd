#include "decomposition.h"

#include "leads.h"
#include "segrecalc/base/memory.h"
#include "segrecalc/base/progress.h"

enum { FORM_STREAM = 0xdec0 };

void decomposition_init(decomposition *d, const options *how, fault *why)
{
    *d = (decomposition){.name = "components",
                         .how = *how,
                         .random = rng_stream(how->seed, FORM_STREAM),
                         .why = why};
}

void decomposition_init_modular(decomposition *d, bool radical_suffices, const modular_job *job)
{
    options how = options_default();
    how.seed = job->seed;
    decomposition_init(d, &how, job->why);
    d->name = NULL;
    d->radical_suffices = radical_suffices;
}

void decomposition_clear(decomposition *d)
{
    for (size_t i = 0; i < d->count; i++) {
        ideal_clear(&d->pieces[i].basis);
        flat_system_clear(&d->pieces[i].leads);
    }
    for (size_t i = 0; i < d->product_count; i++) {
        ideal_clear(&d->products[i]);
    }
    memory_free(d->products);
    memory_free(d->pieces);
}

/* The sum of 1 / (n (n + 1)) is 1. */
options decomposition_share(decomposition *d)
{
    const double n = (double)++d->steps;
    options part = options_share(&d->how, n * (n + 1));
    part.seed = rng_next(&d->random);
    return part;
}

bool decomposition_compute(decomposition *d, ideal *out, modular_operation operation,
                           const void *data, const ideal *inputs, size_t count, ring *target)
{
    const options part = decomposition_share(d);
    const lift_request request = {d->name, operation, data,
                                  inputs,  count,     target != NULL ? target : inputs->ring};
    return lift_compute(out, &request, &part, d->why);
}

static bool adjoin(ideal *pair, const modular_job *job)
{
    ideal_add_all(pair, &pair[1]);
    return modular_groebner(pair, job);
}

bool decomposition_adjoin(decomposition *d, ideal *out, const ideal *a, const poly *f)
{
    return decomposition_compute(d, out, adjoin, NULL, (ideal[]){*a, ideal_borrow(f, a->ring)}, 2,
                                 NULL);
}

static bool invert(ideal *pair, const modular_job *job)
{
    return modular_saturate_basis(pair, pair[1].generators, job);
}

bool decomposition_invert(decomposition *d, ideal *out, const ideal *a, const poly *f)
{
    return decomposition_compute(d, out, invert, NULL, (ideal[]){*a, ideal_borrow(f, a->ring)}, 2,
                                 NULL);
}

static bool remove_part(ideal *pair, const modular_job *job)
{
    modular_reduce(&pair[1], pair);
    return modular_colon(pair, &pair[1], true, job) && modular_groebner(pair, job);
}

bool decomposition_remove(decomposition *d, ideal *out, const ideal *a, const ideal *by)
{
    return decomposition_compute(d, out, remove_part, NULL, (ideal[]){*a, *by}, 2, NULL);
}

static bool contains_second(ideal *pair, const modular_job *job)
{
    (void)job;
    modular_reduce(&pair[1], pair);
    modular_set_verdict(pair, ideal_is_zero(&pair[1]));
    return true;
}

static bool leads_contain(const flat_system *leads, const flat_system *others)
{
    size_t i = 0;
    while (i < others->count && leads_divide(leads, others->polys[i].exponents, leads->variables)) {
        i++;
    }
    return i == others->count;
}

static bool divides_all(decomposition *d, bool *contains, const ideal *a, const ideal *b)
{
    ideal verdict;
    const bool done =
        decomposition_compute(d, &verdict, contains_second, NULL, (ideal[]){*a, *b}, 2, NULL);
    *contains = verdict.count > 0;
    ideal_clear(&verdict);
    return done;
}

bool decomposition_contains(decomposition *d, bool *contains, const ideal *a, const ideal *b)
{
    flat_system ours;
    flat_system theirs;
    leads_init(&ours, a);
    leads_init(&theirs, b);
    *contains = false;
    const bool done = !leads_contain(&ours, &theirs) || divides_all(d, contains, a, b);
    flat_system_clear(&theirs);
    flat_system_clear(&ours);
    return done;
}

bool decomposition_covers(decomposition *d, bool *covered, const ideal *a)
{
    flat_system leads;
    leads_init(&leads, a);
    *covered = a->count > 0 && poly_is_constant(a->generators, a->ring);
    bool done = true;
    for (size_t i = d->count; done && !*covered && i-- > 0;) {
        done = !leads_contain(&leads, &d->pieces[i].leads) ||
               divides_all(d, covered, a, &d->pieces[i].basis);
    }
    flat_system_clear(&leads);
    return done;
}

void decomposition_add(decomposition *d, const ideal *a)
{
    d->pieces = memory_reserve(d->pieces, &d->capacity, d->count + 1, sizeof(piece));
    ideal_init_copy(&d->pieces[d->count].basis, a);
    leads_init(&d->pieces[d->count++].leads, a);
    if (d->name != NULL) {
        progress_report(PROGRESS_TASK, "component %zu", d->count + 1);
    }
}

bool decomposition_offer(decomposition *d, const ideal *a)
{
    bool covered = false;
    const bool done = decomposition_covers(d, &covered, a);
    if (done && !covered) {
        decomposition_add(d, a);
    }
    return done;
}

bool decomposition_meet(ideal *out, const decomposition *d, size_t first, size_t end,
                        const modular_job *job)
{
    if (end - first == 1) {
        ideal_init_copy(out, &d->pieces[first].basis);
        return true;
    }
    ideal other = {0};
    const bool done = decomposition_meet(out, d, first, (first + end) / 2, job) &&
                      decomposition_meet(&other, d, (first + end) / 2, end, job) &&
                      modular_intersect(out, &other, job);
    ideal_clear(&other);
    return done;
}
