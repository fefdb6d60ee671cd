/* Levels on demand, remembered in the memo; trials; and fresh draws when a count is in doubt. */
#include "cascade.h"

#include "segrecalc/base/memory.h"

#include <inttypes.h>
#include <stdio.h>
#include <string.h>

enum { MAX_DRAWS = 3, MAX_COORDINATES = 1 << 24, KEY_SIZE = 64, SLICE_KEY_SIZE = 8 };

typedef struct {
    cascade cascade;
    memo *facts;
    int *slice;
    count_status status;
    fault *why; /* set only when a limit is reached */
} search;

static char *level_key(const search *s)
{
    const int blocks = s->cascade.system->ring->blocks;
    const size_t size = KEY_SIZE + (size_t)blocks * SLICE_KEY_SIZE;
    char *key = memory_new(size, 1);
    int used = snprintf(key, size, "numeric level %" PRIx64, s->cascade.seed);
    for (int b = 0; b < blocks; b++) {
        used += snprintf(key + used, size - (size_t)used, " %d", s->slice[b]);
    }
    return key;
}

static bool recall_level(point_list *points, numeric_count *count, const memo *facts,
                         const char *key)
{
    const numeric_count *stored = memo_get(facts, key, NULL);
    if (stored != NULL) {
        *count = *stored;
        points_append(points, (const double complex *)(stored + 1), (size_t)stored->degree);
    }
    return stored != NULL;
}

/* The count, and the coordinates after it. */
static void store_level(const point_list *points, const numeric_count *count, memo *facts,
                        const char *key)
{
    const size_t size = points->count * (size_t)points->ring->variables * sizeof(double complex);
    numeric_count *stored = memory_new(sizeof *count + size, 1);
    *stored = *count;
    if (size > 0) {
        memcpy(stored + 1, points->coordinates, size);
    }
    memo_put(facts, key, stored, sizeof *count + size);
    memory_free(stored);
}

static bool check_paths(const search *s, const point_list *below)
{
    const form_system *system = s->cascade.system;
    long paths = 0;
    for (int b = 0; b < system->ring->blocks; b++) {
        paths += system->degrees[b] * (long)below[b].count;
    }
    const long limit = MAX_COORDINATES / system->ring->variables;
    return paths <= limit ||
           fault_set(s->why, FAULT_LIMIT,
                     "the next residual needs %ld paths; in %d variables the numeric engine is "
                     "limited to %ld",
                     paths, system->ring->variables, limit);
}

static bool find_level(point_list *points, numeric_count *count, search *s);

static bool find_levels_below(point_list *below, search *s)
{
    bool found = true;
    for (int b = 0; b < s->cascade.system->ring->blocks && found; b++) {
        if (s->slice[b] > 0) {
            numeric_count count;
            s->slice[b]--;
            found = find_level(&below[b], &count, s);
            s->slice[b]++;
        }
    }
    return found;
}

static bool compute_level(point_list *points, numeric_count *count, search *s)
{
    const ring *r = s->cascade.system->ring;
    point_list *below = memory_new((size_t)r->blocks, sizeof(point_list));
    int d = 0;
    for (int b = 0; b < r->blocks; b++) {
        points_init(&below[b], r);
        d += s->slice[b];
    }
    *count = (numeric_count){.degree = 1};
    bool found = find_levels_below(below, s) && check_paths(s, below);
    if (d == 0) {
        cascade_origin(points, &s->cascade);
    } else if (found) {
        curve cut;
        curve_init(&cut, &s->cascade, s->slice, below);
        s->status = regenerate(points, count, &cut);
        found = s->status == COUNT_CONFIRMED;
        curve_clear(&cut);
    }
    for (int b = 0; b < r->blocks; b++) {
        points_clear(&below[b]);
    }
    memory_free(below);
    return found;
}

static bool find_level(point_list *points, numeric_count *count, search *s)
{
    char *key = level_key(s);
    const bool recalled = recall_level(points, count, s->facts, key);
    const bool found = recalled || compute_level(points, count, s);
    if (found && !recalled) {
        store_level(points, count, s->facts, key);
    }
    if (found) {
        tally_level(count, recalled);
    }
    memory_free(key);
    return found;
}

/* A cascade that has failed is not taken up again for later levels, unless it is the last. */
static bool run_trial(numeric_count *count, search *s, const form_system *system,
                      const program *code, uint64_t seed)
{
    char key[KEY_SIZE];
    (void)snprintf(key, sizeof key, "numeric draw %" PRIx64, seed);
    const int *stored = memo_get(s->facts, key, NULL);
    bool found = false;
    for (int draw = stored == NULL ? 0 : *stored;
         draw < MAX_DRAWS && !found && s->why->kind == FAULT_NONE; draw++) {
        memo_put(s->facts, key, &draw, sizeof draw);
        rng random = rng_stream(seed, (uint64_t)draw);
        cascade_init(&s->cascade, system, code, rng_next(&random));
        point_list points;
        points_init(&points, system->ring);
        found = find_level(&points, count, s);
        points_clear(&points);
        cascade_clear(&s->cascade);
    }
    return found;
}

static const char *doubt_cause(const form_system *system, count_status status)
{
    if (system->rounding == 0) {
        return status == COUNT_IMPRECISE
                   ? "the coefficients are too long for its 32 digits to tell the points from Z. "
                     "Use the exact engine over QQ, or write rounded coefficients as decimals over "
                     "CC"
                   : "residual points are missing or too close to Z. Try another seed, or the "
                     "exact engine over QQ";
    }
    switch (status) {
    case COUNT_IMPRECISE:
        return "the coefficients have too few digits to tell the points from Z. Give more digits";
    case COUNT_DOUBTFUL:
        return "some points lie so close to Z that they may come from rounding. Write the "
               "coefficients with more digits, and only with digits that are correct";
    default:
        return "residual points are missing or too close to Z. Give more correct digits, or try "
               "another seed";
    }
}

static bool run_trials(numeric_count *count, search *s, const form_system *system,
                       const options *how, fault *why)
{
    program code;
    program_init(&code, system);
    int d = 0;
    for (int b = 0; b < system->ring->blocks; b++) {
        d += s->slice[b];
    }
    bool agreed = true;
    rng seeds = rng_stream(how->seed, 0);
    for (int trial = 0; (trial == 0 || trial < how->trials) && agreed; trial++) {
        numeric_count next;
        agreed = run_trial(&next, s, system, &code, rng_next(&seeds));
        if (agreed && trial == 0) {
            *count = next;
        } else if (agreed) {
            agreed = next.degree == count->degree;
            count->paths += next.paths;
            s->status = COUNT_INCOMPLETE;
        }
    }
    program_clear(&code);
    if (s->why->kind != FAULT_NONE) {
        *why = *s->why;
    } else if (!agreed) {
        fault_set(why, FAULT_INPUT, "the numeric engine cannot confirm the degree of R_%d: %s", d,
                  doubt_cause(system, s->status));
    }
    return agreed;
}

bool numeric_residual(numeric_count *count, const ideal *a, const int *slice, memo *facts,
                      const options *how, fault *why)
{
    form_system system;
    if (!system_init(&system, a, why)) {
        return false;
    }
    memo *scratch = facts == NULL ? memo_new() : NULL;
    fault limit = {.kind = FAULT_NONE};
    search s = {.facts = facts == NULL ? scratch : facts,
                .slice = memory_copy(slice, (size_t)a->ring->blocks, sizeof(int)),
                .why = &limit};
    const bool confirmed = run_trials(count, &s, &system, how, why);
    memory_free(s.slice);
    memo_free(scratch);
    system_clear(&system);
    return confirmed;
}
