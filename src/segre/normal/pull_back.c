/* The syzygies of Z are those of Y with the forms put in, so the entries of the lowest ones suggest
 * the forms. All the rest is checked. */
#include "pull_back.h"

#include "normal.h"
#include "segrecalc/base/budget.h"
#include "segrecalc/base/memory.h"
#include "segrecalc/base/record.h"
#include "segrecalc/count/prime_run.h"
#include "segrecalc/f4/forms.h"
#include "segrecalc/f4/measure.h"
#include "segrecalc/f4/syzygy.h"
#include "segrecalc/segre/simplify.h"

#include <flint/ulong_extras.h>
#include <string.h>

enum { MOST_GENERATORS = 400, MOST_FORMS = 48 };

/* The search modulo one prime. */
typedef struct {
    field k;
    f4_options order;
    flat_system generators, forms;
    int degree, form_degree;
    fault *why;
} search;

bool pull_back_is_possible(const ideal *a)
{
    const long m = total_form_degree(a);
    return a->count <= MOST_GENERATORS && !has_mixed_degrees(a) && m > 1 && !n_is_prime((ulong)m);
}

static void list_entries(flat_system *entries, const flat_system *syzygies, const field *k)
{
    const int positions = syzygies->variables - entries->variables;
    for (const flat_poly *f = syzygies->polys; f < syzygies->polys + syzygies->count; f++) {
        const size_t first = entries->count;
        for (int i = 0; i < positions; i++) {
            flat_system_add(entries);
        }
        for (size_t t = 0; t < f->length; t++) {
            int position = 0;
            const flat_poly term = syzygy_term(&position, f, t, positions, entries->variables);
            flat_add_scaled(&entries->polys[first + (size_t)position], &term, 1, entries->variables,
                            0, -1, k);
        }
    }
}

/* Leaves a basis of the entries of the lowest syzygies, if their degree is a proper factor of m. */
static bool find_forms(search *s)
{
    const int variables = s->generators.variables;
    f4_options lowest = s->order;
    lowest.degree_bound = s->degree + s->degree / 2 + 1;
    lowest.stop_at_elimination = true;
    flat_system syzygies;
    bool ok = syzygy_of_list(&syzygies, &s->generators, &s->k, lowest, s->why);
    if (ok && syzygies.count > 0) {
        s->form_degree =
            flat_degree(syzygies.polys, syzygies.variables - variables, syzygies.variables);
    }
    if (s->form_degree > 1 && s->degree % s->form_degree == 0) {
        flat_system entries;
        flat_system_init(&entries, variables);
        list_entries(&entries, &syzygies, &s->k);
        f4_options span = s->order;
        span.degree_bound = s->form_degree;
        ok = f4_groebner(&s->forms, &entries, &s->k, &span, s->why);
        flat_system_clear(&entries);
    }
    flat_system_clear(&syzygies);
    return ok;
}

/* Appends the polynomials, in a system with more variables behind. */
static void add_widened(flat_system *wide, const flat_system *list)
{
    for (const flat_poly *f = list->polys; f < list->polys + list->count; f++) {
        flat_poly *copy = flat_system_add(wide);
        for (size_t t = 0; t < f->length; t++) {
            memcpy(flat_poly_add_term(copy, f->coefficients[t], wide->variables),
                   flat_term(f, t, list->variables), (size_t)list->variables * sizeof(exponent));
        }
    }
}

/* Initialises `out` with the remainders of the generators by the q_j(x) - y_j, without x if
 * possible. */
static bool reduce_by_graph(flat_system *out, const search *s)
{
    const int sources = s->generators.variables;
    const int variables = sources + (int)s->forms.count;
    flat_system graph;
    flat_system generators;
    flat_system_init(&graph, variables);
    flat_system_init(&generators, variables);
    add_widened(&graph, &s->forms);
    add_widened(&generators, &s->generators);
    int *weights = memory_new((size_t)variables, sizeof(int));
    for (int v = 0; v < variables; v++) {
        weights[v] = v < sources ? 1 : s->form_degree;
        if (v >= sources) {
            flat_poly_add_term(&graph.polys[v - sources], field_neg(1, &s->k), variables)[v] = 1;
        }
    }
    f4_options order = s->order;
    order.weights = weights;
    order.eliminated = sources;
    order.degree_bound = s->degree;
    flat_system basis;
    const bool ok = f4_groebner(&basis, &graph, &s->k, &order, s->why);
    f4_normal_forms(out, &generators, &basis, &s->k, &order);
    flat_system_clear(&basis);
    flat_system_clear(&generators);
    flat_system_clear(&graph);
    memory_free(weights);
    return ok;
}

/* Appends the polynomials without the variables in front. False if one of those occurs. */
static bool add_narrowed(flat_system *narrow, const flat_system *list)
{
    const int front = list->variables - narrow->variables;
    for (const flat_poly *f = list->polys; f < list->polys + list->count; f++) {
        flat_poly *copy = flat_system_add(narrow);
        for (size_t t = 0; t < f->length; t++) {
            const flat_poly term = {.exponents = flat_term(f, t, list->variables)};
            if (flat_degree(&term, 0, front) > 0) {
                return false;
            }
            memcpy(flat_poly_add_term(copy, f->coefficients[t], narrow->variables),
                   term.exponents + front, (size_t)narrow->variables * sizeof(exponent));
        }
    }
    return true;
}

/* Initialises Y, if the forms have no common zero and the generators are polynomials in them. */
static bool find_target(ideal *y, bool *found, const search *s, const ring *r)
{
    int common_zeros = 0;
    if (!measure_size(&common_zeros, NULL, &s->forms, &s->k, s->order, s->why)) {
        return false;
    }
    if (common_zeros > 0) {
        return true;
    }
    flat_system remainders;
    flat_system equations;
    flat_system_init(&equations, (int)s->forms.count);
    const bool ok = reduce_by_graph(&remainders, s);
    *found = ok && add_narrowed(&equations, &remainders);
    if (*found) {
        ring *target = ring_new_projective(r, equations.variables);
        ideal_init_flat(y, &equations, target);
        ring_release(target);
    }
    flat_system_clear(&equations);
    flat_system_clear(&remainders);
    return ok;
}

/* Leaves the class zero unless Y is smooth, of the codimension of Z. */
static bool pull_back_class(chow_class *segre, const ideal *a, int form_degree, prime_run *run)
{
    const segre_problem *problem = run->data;
    const options half = options_share(&run->how, 2);
    const scheme y = {.ideal = a, .facts = memo_new()};
    chow_class own;
    chow_init(&own, a->ring);
    smoothness verdict = SMOOTH_UNKNOWN;
    int dimension = 0;
    const record_step step = record_begin("the scheme that the forms map it to");
    const bool ok = scheme_dimension(&dimension, &y, &half, run->why) &&
                    (ring_dimension(a->ring) - dimension != problem->codimension ||
                     normal_route(&own, &verdict, &y, &half, run->why));
    record_end(step, !ok                      ? (budget_spend(0) ? STEP_FAILED : STEP_OUT_OF_WORK)
                     : verdict == SMOOTH_PURE ? STEP_TAKEN
                                              : STEP_DECLINED);
    /* Forms without a common zero are at least as many as the variables. */
    for (size_t d = 0; ok && verdict == SMOOTH_PURE && d < segre->size; d++) {
        fmpz_set_si(segre->coefficients + d, form_degree);
        fmpz_pow_ui(segre->coefficients + d, segre->coefficients + d, d);
        fmpz_mul(segre->coefficients + d, segre->coefficients + d, own.coefficients + d);
    }
    chow_clear(&own);
    memo_free(y.facts);
    return ok;
}

static bool pull_back_modulo_prime(chow_class *segre, const ideal *a, prime_run *run)
{
    search s = {
        .order = {.seed = run->how.seed}, .degree = (int)total_form_degree(a), .why = run->why};
    field_init_prime(&s.k, a->ring->characteristic);
    ideal_to_flat(&s.generators, a, a->ring->characteristic);
    ideal y = {0};
    bool found = false;
    const bool ok = find_forms(&s) &&
                    (s.forms.count == 0 || s.forms.count > MOST_FORMS ||
                     find_target(&y, &found, &s, a->ring)) &&
                    (!found || pull_back_class(segre, &y, s.form_degree, run));
    ideal_clear(&y);
    flat_system_clear(&s.forms);
    flat_system_clear(&s.generators);
    return ok;
}

route_outcome pull_back_segre(chow_class *segre, const segre_problem *problem, fault *why)
{
    const options half = options_share(problem->how, 2);
    chow_zero(segre);
    if (!prime_run_class(segre, problem->z->ideal, pull_back_modulo_prime, problem, &half, why)) {
        return ROUTE_FAILED;
    }
    if (chow_is_zero(segre)) {
        return ROUTE_DECLINED;
    }
    record_fact("the scheme is the preimage of a smooth variety of the same codimension");
    return ROUTE_SOLVED;
}
