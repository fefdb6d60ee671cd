/* Levels on demand, remembered in the memo; trials; and fresh draws when a count is in doubt. */
#include "curve_family.h"
#include "precise_level.h"

#include "segrecalc/base/budget.h"
#include "segrecalc/base/memory.h"

#include <inttypes.h>
#include <stdio.h>
#include <string.h>

/* The draws in lanes come first, and then those in Arb. */
enum {
    LANE_DRAWS = 3,
    MAX_DRAWS = 5,
    MAX_COORDINATES = 1 << 24,
    KEY_SIZE = 64,
    SLICE_KEY_SIZE = 8
};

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

/* Its points are in one list or the other, as the search is precise or not. */
typedef struct {
    numeric_count count;
    point_list points;
    precise_list precise;
} level;

static void level_init(level *own, const ring *r)
{
    own->count = (numeric_count){0};
    points_init(&own->points, r);
    precise_list_init(&own->precise, r);
}

static void level_clear(level *own)
{
    points_clear(&own->points);
    precise_list_clear(&own->precise);
}

static bool recall_level(level *own, const search *s, const char *key)
{
    const numeric_count *stored = memo_get(s->facts, key, NULL);
    if (stored == NULL) {
        return false;
    }
    own->count = *stored;
    if (s->cascade.precise) {
        precise_list_read(&own->precise, (const char *)(stored + 1));
    } else {
        points_append(&own->points, (const double complex *)(stored + 1), (size_t)stored->degree);
    }
    return true;
}

/* The count, and the coordinates after it. */
static void store_level(const level *own, const search *s, const char *key)
{
    char *text = s->cascade.precise ? precise_list_text(&own->precise) : NULL;
    const size_t size =
        s->cascade.precise
            ? strlen(text) + 1
            : own->points.count * (size_t)own->points.ring->variables * sizeof(double complex);
    numeric_count *stored = memory_new(sizeof *stored + size, 1);
    *stored = own->count;
    if (size > 0) {
        memcpy(stored + 1, s->cascade.precise ? (void *)text : own->points.coordinates, size);
    }
    memo_put(s->facts, key, stored, sizeof *stored + size);
    memory_free(stored);
    memory_free(text);
}

static bool check_paths(const search *s, const level *below)
{
    const form_system *system = s->cascade.system;
    long paths = 0;
    for (int b = 0; b < system->ring->blocks; b++) {
        paths += system->degrees[b] * below[b].count.degree;
    }
    if (s->cascade.precise) {
        return paths <= PRECISE_MAX_PATHS;
    }
    const long limit = MAX_COORDINATES / system->ring->variables;
    return paths <= limit ||
           fault_set(s->why, FAULT_LIMIT,
                     "the next residual needs %ld paths; in %d variables the numeric engine is "
                     "limited to %ld",
                     paths, system->ring->variables, limit);
}

static bool find_level(level *own, search *s);

static bool find_levels_below(level *below, search *s)
{
    bool found = true;
    for (int b = 0; b < s->cascade.system->ring->blocks && found; b++) {
        if (s->slice[b] > 0) {
            s->slice[b]--;
            found = find_level(&below[b], s);
            s->slice[b]++;
        }
    }
    return found;
}

static bool climb(level *own, const level *below, search *s)
{
    const form_system *system = s->cascade.system;
    const size_t blocks = (size_t)system->ring->blocks;
    point_list *points = memory_new(blocks, sizeof(point_list));
    precise_list *precise = memory_new(blocks, sizeof(precise_list));
    for (size_t b = 0; b < blocks; b++) {
        points[b] = below[b].points;
        precise[b] = below[b].precise;
    }
    curve cut;
    curve_init(&cut, &s->cascade, s->slice, points);
    const numeric_count *last = &below[0].count;
    if (last->paths > 0 && last->degree > 0) {
        cut.growth =
            (double)(system->degrees[0] * last->degree) / (double)(last->degree + last->on_scheme);
    }
    bool found = false;
    if (s->cascade.precise) {
        found = precise_regenerate(&own->precise, &own->count, &cut, precise);
    } else {
        s->status = regenerate(&own->points, &own->count, &cut);
        found = s->status == COUNT_CONFIRMED;
    }
    curve_clear(&cut);
    memory_free(points);
    memory_free(precise);
    return found;
}

static bool compute_level(level *own, search *s)
{
    const ring *r = s->cascade.system->ring;
    level *below = memory_new((size_t)r->blocks, sizeof(level));
    int d = 0;
    for (int b = 0; b < r->blocks; b++) {
        level_init(&below[b], r);
        d += s->slice[b];
    }
    if (d == 0) {
        own->count = (numeric_count){.degree = 1, .certified = s->cascade.system->rounding == 0};
        cascade_origin(&own->points, &s->cascade);
        precise_origin(&own->precise, &s->cascade);
    }
    const bool found =
        d == 0 || (find_levels_below(below, s) && check_paths(s, below) && climb(own, below, s));
    for (int b = 0; b < r->blocks; b++) {
        level_clear(&below[b]);
    }
    memory_free(below);
    return found;
}

static bool find_level(level *own, search *s)
{
    char *key = level_key(s);
    const bool recalled = recall_level(own, s, key);
    const bool found = recalled || compute_level(own, s);
    if (found && !recalled) {
        store_level(own, s, key);
    }
    if (found) {
        tally_level(&own->count, recalled);
    }
    memory_free(key);
    return found;
}

/* Arb is for exact coefficients, and at once if the lanes were blind to a defect. */
static int next_draw(const search *s, int draw)
{
    const form_system *system = s->cascade.system;
    const bool raisable = system->rounding == 0 && curve_circuit_fits(system);
    if (draw < LANE_DRAWS && raisable && s->status == COUNT_IMPRECISE) {
        return LANE_DRAWS;
    }
    return draw + 1 < LANE_DRAWS || raisable ? draw + 1 : MAX_DRAWS;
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
         draw < MAX_DRAWS && !found && s->why->kind == FAULT_NONE && budget_charge(0, s->why);
         draw = next_draw(s, draw)) {
        memo_put(s->facts, key, &draw, sizeof draw);
        rng random = rng_stream(seed, (uint64_t)draw);
        cascade_init(&s->cascade, system, code, rng_next(&random));
        s->cascade.precise = draw >= LANE_DRAWS;
        level own;
        level_init(&own, system->ring);
        found = find_level(&own, s);
        *count = own.count;
        level_clear(&own);
        cascade_clear(&s->cascade);
    }
    return found;
}

static const char *doubt_cause(const form_system *system, count_status status)
{
    if (system->rounding == 0) {
        return status == COUNT_IMPRECISE
                   ? "some points lie so close to Z that they need high precision, and there are "
                     "too many for that. "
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
    if (!agreed && (s->why->kind != FAULT_NONE || !budget_charge(0, s->why))) {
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
                .status = COUNT_INCOMPLETE,
                .why = &limit};
    const bool confirmed = run_trials(count, &s, &system, how, why);
    memory_free(s.slice);
    memo_free(scratch);
    system_clear(&system);
    return confirmed;
}
