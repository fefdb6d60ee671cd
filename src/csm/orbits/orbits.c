#include "orbits.h"

#include "model.h"
#include "segrecalc/base/budget.h"
#include "segrecalc/base/memory.h"
#include "segrecalc/base/progress.h"
#include "segrecalc/base/record.h"
#include "segrecalc/chow/ambient.h"

enum { UNDISGUISED = 3 };

typedef struct {
    const orbits_request *request;
    prime_run *run;
} orbits_task;

/* Sets the degrees of the map's forms. False unless they are a grading of the cone. */
static bool find_degrees(long *degrees, const pullback *p)
{
    const ring *r = p->map.ring;
    const ring *own = p->cone.ring;
    bool graded = ideal_is_homogeneous(&p->cuts);
    for (int v = 0; graded && v < own->variables; v++) {
        const poly *f = &p->map.generators[v];
        graded = !poly_is_zero(f, r) && poly_multidegree(degrees + v * r->blocks, f, r);
    }
    ulong first[CONE_MOST_VARIABLES];
    ulong term[CONE_MOST_VARIABLES];
    for (size_t i = 0; graded && i < p->cone.count; i++) {
        for (size_t t = 0; graded && t < poly_length(&p->cone.generators[i], own); t++) {
            poly_term_exponents(t == 0 ? first : term, &p->cone.generators[i], t, own);
            for (int b = 0; t > 0 && b < r->blocks; b++) {
                long difference = 0;
                for (int v = 0; v < own->variables; v++) {
                    difference += ((long)term[v] - (long)first[v]) * degrees[v * r->blocks + b];
                }
                graded = graded && difference == 0;
            }
        }
    }
    return graded;
}

/* The class that Z has if it is transversal: each cut multiplies it by D / (1 + D). */
static bool expected_class(chow_class *out, const pullback *p, symmetric_cone *cone,
                           const long *degrees)
{
    const bool ok = cone_pull_back(out, cone, degrees);
    chow_class factor;
    chow_init_like(&factor, out);
    for (size_t i = 0; i < p->cuts.count; i++) {
        ambient_set_divisor_of(&factor, 0, &p->cuts.generators[i], p->cuts.ring);
        chow_mul(out, out, &factor);
        ambient_set_divisor_of(&factor, 1, &p->cuts.generators[i], p->cuts.ring);
        chow_div(out, out, &factor);
    }
    chow_set_tangent(&factor);
    chow_mul(out, out, &factor);
    chow_clear(&factor);
    return ok;
}

/* Cuts that are no regular sequence are ruled out sooner by this than by the equations of Z. */
static bool has_expected_dimension(const orbits_task *task, const pullback *p,
                                   const symmetric_cone *cone)
{
    const chow_class *expected = task->request->result;
    const options how = prime_run_step(task->run);
    int dimension = 0;
    return p->cuts.count == 0 || pullback_is_parametrised(p, cone) ||
           (scheme_dimension(&dimension, task->request->z, &how, task->run->why) &&
            dimension == chow_ambient_dimension(expected) - chow_codimension(expected));
}

typedef struct {
    const pullback *p;
    const symmetric_cone *cone;
    const orbits_task *task;
    bool transversal;
} transversality;

static route_outcome by_equations(void *data, fault *why)
{
    transversality *test = data;
    test->transversal = pullback_is_transversal(test->p, test->cone, test->task->request->z->ideal,
                                                test->task->run);
    return solved_if(test->transversal || budget_charge(0, why));
}

static bool is_parametrised(const void *data)
{
    const transversality *test = data;
    return pullback_is_parametrised(test->p, test->cone);
}

/* Root vectors may join an orbit of the torus to a larger one. */
static route_outcome by_faces(void *data, fault *why)
{
    transversality *test = data;
    test->transversal = pullback_is_nondegenerate(test->p, test->cone, test->task->run);
    return !test->transversal && test->cone->root_count > 0
               ? ROUTE_DECLINED
               : solved_if(test->transversal || budget_charge(0, why));
}

static bool is_transversal(const orbits_task *task, const pullback *p, const symmetric_cone *cone)
{
    static const route_entry routes[] = {
        {"transversality on each face", is_parametrised, NULL, by_faces, 2},
        {"transversality", NULL, NULL, by_equations, 1},
    };
    progress_report(PROGRESS_STAGE, "testing transversality");
    transversality test = {p, cone, task, false};
    return routes_run(routes, sizeof routes / sizeof *routes, &test, task->run->why) ==
               ROUTE_SOLVED &&
           test.transversal;
}

static bool solve_pullback(const orbits_task *task, const pullback *p, const long *degrees)
{
    const orbits_request *request = task->request;
    symmetric_cone cone;
    progress_report(PROGRESS_STAGE, "localising at the fixed points of a torus");
    bool ok = cone_init(&cone, &p->cone, request->kind, task->run) &&
              expected_class(request->result, p, &cone, degrees) &&
              has_expected_dimension(task, p, &cone) && is_transversal(task, p, &cone);
    if (ok) {
        record_fact("Z is a transversal section of that cone, in %zu variables", p->map.count);
    }
    ok = ok && (request->along == NULL ||
                pullback_obstruction(request->obstruction, p, &cone, request->along, task->run));
    cone_clear(&cone);
    return ok;
}

static route_outcome by_source(const orbits_task *task, pullback_source source)
{
    const scheme *z = task->request->z;
    pullback p = {0};
    long *degrees = memory_new(CONE_MOST_VARIABLES * (size_t)z->ideal->ring->blocks, sizeof(long));
    const bool solved =
        source(&p, z, task->run) && find_degrees(degrees, &p) && solve_pullback(task, &p, degrees);
    memory_free(degrees);
    pullback_clear(&p);
    return solved ? ROUTE_SOLVED : ROUTE_DECLINED;
}

/* Each guess is refuted quickly unless it is right, so they need not take turns. */
route_outcome orbits_solve(const orbits_request *request, prime_run *run)
{
    static const pullback_source sources[] = {
        pullback_of_matrix,     pullback_of_sparse_part, pullback_of_basis,
        pullback_of_moved_part, pullback_of_moved_basis, pullback_of_extension,
    };
    const size_t count = request->disguised ? sizeof sources / sizeof *sources : UNDISGUISED;
    const orbits_task task = {request, run};
    route_outcome outcome = ROUTE_DECLINED;
    for (size_t i = 0; i < count && outcome == ROUTE_DECLINED && budget_spend(0); i++) {
        outcome = by_source(&task, sources[i]);
    }
    return outcome;
}
