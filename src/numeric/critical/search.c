#include "search.h"

#include "seeds.h"
#include "segrecalc/base/budget.h"
#include "segrecalc/base/progress.h"
#include "witness.h"

#include <math.h>
#include <stdio.h>

enum {
    KEY_SIZE = 96,
    BOUNDARY_SEEDS = 8,
    IDLE_PER_RAISED = 3, /* see `graph` */
    /* New edges in a row that gain nothing, before the draw is given up. */
    LEAST_PATIENCE = 24,
    MOST_PATIENCE = 100,
    PATIENT_PATHS = 200000,
    ROUNDED_PATIENCE = 12, /* and before a defect is put down to rounding */
};

static const double MARGIN = 1e-4; /* the tolerance, as a share of the least residue found */
static const double LEAST_ROUNDING = 1e-15;
static const double ROUNDED_DEFECT = 30;
static const double STABLE = 1e-2; /* how far rounding may move a point */

static search_outcome judge_precisely(double *tolerance, const pencil *p, double least)
{
    const pole_set sets[] = {
        poles_at(&p->critical.base.parameters, p->critical.points, p->critical.terms),
        poles_at(&p->section.base.parameters, p->section.points, p->section.terms)};
    const double accuracy = fmin(trace_accuracy(p->digits), log2(MARGIN * least));
    *tolerance = trace_reported(accuracy);
    return least > 0 && trace_vanishes_precisely(sets, accuracy) ? SEARCH_CONFIRMED
                                                                 : SEARCH_INCOMPLETE;
}

search_outcome pencil_judge(double *tolerance, const pencil *p, double rounding, int idle)
{
    const trace total = {wide_add(p->critical.total.sum, p->section.total.sum),
                         p->critical.total.variance + p->section.total.variance};
    const double least = fmin(p->critical.least_residue, p->section.least_residue);
    const double defect = cabs(total.sum.high);
    *tolerance = trace_tolerance(&total);
    if (rounding == 0) {
        if (!(defect <= *tolerance)) {
            return SEARCH_INCOMPLETE;
        }
        return trace_is_sharp(*tolerance, p->digits) && *tolerance <= MARGIN * least
                   ? SEARCH_CONFIRMED
                   : judge_precisely(tolerance, p, least);
    }
    rounding = fmax(rounding, LEAST_ROUNDING);
    if (defect > *tolerance && idle >= ROUNDED_PATIENCE) {
        *tolerance = ROUNDED_DEFECT * rounding * sqrt(total.variance);
    }
    if (!(defect <= *tolerance)) {
        return SEARCH_INCOMPLETE;
    }
    return *tolerance <= MARGIN * least && rounding * p->critical.worst_condition <= STABLE
               ? SEARCH_CONFIRMED
               : SEARCH_DOUBTFUL;
}

typedef struct {
    const critical_locus *problem;
    memo *facts;
    char keys[2][KEY_SIZE];
    rng random;
    chart map;
    descent finder;
    pencil curve;
    long spent[2];     /* paths in search of its last points, for each set */
    size_t crossed[2]; /* how many points of the other it has had as seeds */
    numeric_count *count;
} search;

static size_t points_found(const search *s)
{
    return s->curve.critical.points->count + s->curve.section.points->count;
}

static void keep_points(search *s, bool flush)
{
    fibre_store(&s->curve.critical, s->facts, s->keys[0], flush);
    fibre_store(&s->curve.section, s->facts, s->keys[1], flush);
    progress_report(PROGRESS_DETAIL, "%zu critical points found, and %zu for the trace test",
                    s->curve.critical.points->count, s->curve.section.points->count);
}

/* When no path is left to track and the trace does not vanish, nothing says which set lacks a
 * point. Each gets about the same work, and half of that goes to seeds. */
static void widen(search *s)
{
    pencil *p = &s->curve;
    const bool to_section = s->spent[1] < s->spent[0];
    fibre *own = to_section ? &p->section : &p->critical;
    const size_t others = (to_section ? &p->critical : &p->section)->points->count;
    const long before = own->graph.paths;
    const size_t crossing = FLINT_MIN(others - s->crossed[to_section], own->points->count / 4 + 1);
    sow_across(p, to_section, s->crossed[to_section], crossing, &s->random);
    s->crossed[to_section] = (s->crossed[to_section] + crossing) % others;
    sow_boundary(p, &s->finder, BOUNDARY_SEEDS, &s->random);
    graph_add_edge(&own->graph);
    s->spent[to_section] += own->graph.paths - before + (long)own->points->count;
}

static search_outcome complete(search *s)
{
    pencil *p = &s->curve;
    size_t judged = 0;
    for (int idle = 0; budget_spend(0);) {
        const bool news = points_found(s) > judged;
        idle = news ? 0 : idle;
        judged = points_found(s);
        keep_points(s, false);
        if (news || s->map.rounding > 0) {
            const search_outcome outcome =
                pencil_judge(&s->count->tolerance, p, s->map.rounding, idle);
            if (outcome != SEARCH_INCOMPLETE) {
                return outcome;
            }
        }
        if (graph_advance(&p->critical.graph) || graph_advance(&p->section.graph)) {
            continue;
        }
        const size_t affordable = PATIENT_PATHS / (judged + 1);
        if (idle++ >= (int)FLINT_MAX(LEAST_PATIENCE, FLINT_MIN(MOST_PATIENCE, affordable))) {
            break;
        }
        p->critical.graph.raised = p->section.graph.raised = (size_t)idle / IDLE_PER_RAISED;
        widen(s);
    }
    return SEARCH_INCOMPLETE;
}

static bool can_certify(const chart *map)
{
    return map->rounding == 0 && map->excess == GATE_ZERO;
}

static search_outcome count_on_curve(search *s, const fibre *slice)
{
    pencil *p = &s->curve;
    pencil_init(p, &s->map, s->problem->objective, &s->random);
    const sowing_outcome sown = sow_components(p, slice, &s->random);
    search_outcome outcome = sown == SOWING_DONE     ? SEARCH_CONFIRMED
                             : sown == SOWING_FAILED ? SEARCH_INCOMPLETE
                                                     : SEARCH_NOT_ISOLATED;
    if (outcome == SEARCH_CONFIRMED && points_found(s) > 0) {
        fibre_recall(&p->critical, s->facts, s->keys[0]);
        fibre_recall(&p->section, s->facts, s->keys[1]);
        s->random = rng_stream(rng_next(&s->random), (uint64_t)p->critical.graph.edge_count +
                                                         (uint64_t)p->section.graph.edge_count);
        outcome = complete(s);
        if (outcome == SEARCH_CONFIRMED) {
            fibre_discard(&p->critical, s->facts, s->keys[0]);
            fibre_discard(&p->section, s->facts, s->keys[1]);
        } else {
            keep_points(s, true);
        }
    }
    s->count->degree = (long)p->critical.points->count;
    s->count->paths += p->critical.graph.paths + p->section.graph.paths;
    if (can_certify(&s->map)) {
        s->count->certified = (long)count_certified(p->critical.terms, p->critical.points->count);
    }
    pencil_clear(p);
    return outcome;
}

/* Every point of a finite set is critical. */
static search_outcome count_points(search *s, const fibre *slice)
{
    const long count = count_outside_factors(&s->map, slice);
    s->count->degree = FLINT_MAX(count, 0);
    if (can_certify(&s->map) &&
        count_certified(slice->terms, slice->points->count) == slice->points->count) {
        s->count->certified = s->count->degree;
    }
    if (s->map.rounding > 0 && s->map.factors.count > 0) {
        return SEARCH_DOUBTFUL;
    }
    return count >= 0 ? SEARCH_CONFIRMED : SEARCH_INCOMPLETE;
}

static search_outcome count_in_chart(search *s, bool last_resort)
{
    descent_init(&s->finder, &s->map, &s->random);
    search_outcome outcome = SEARCH_SHORT_SLICE;
    if (s->map.square.count == 0) {
        outcome = count_on_curve(s, NULL);
    } else {
        fibre slice;
        if (witness_init(&slice, &s->map, &s->finder, (size_t)s->problem->degree, last_resort,
                         &s->random)) {
            outcome = s->map.dimension == 0 ? count_points(s, &slice) : count_on_curve(s, &slice);
        }
        s->count->paths += slice.graph.paths;
        fibre_clear(&slice);
    }
    descent_clear(&s->finder);
    return outcome;
}

search_outcome search_critical_points(numeric_count *count, const critical_locus *problem,
                                      memo *facts, const char *key, uint64_t draw)
{
    search_outcome outcome = SEARCH_NO_CHART;
    for (int plain = 0; plain <= 1 && budget_spend(0); plain++) {
        search s = {.problem = problem,
                    .facts = facts,
                    .random = rng_stream(draw, (uint64_t)plain),
                    .count = count};
        (void)snprintf(s.keys[0], KEY_SIZE, "%s chart %d points", key, plain);
        (void)snprintf(s.keys[1], KEY_SIZE, "%s chart %d section", key, plain);
        *count = (numeric_count){.paths = count->paths};
        outcome = chart_init(&s.map, problem, !plain, &s.random) ? count_in_chart(&s, plain)
                                                                 : SEARCH_NO_CHART;
        chart_clear(&s.map);
        if (outcome != SEARCH_NO_CHART && outcome != SEARCH_SHORT_SLICE) {
            break;
        }
    }
    return outcome;
}
