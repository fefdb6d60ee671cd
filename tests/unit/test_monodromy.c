/* Critical points by monodromy: known counts, the trace test, the certificates and the memo. */
#include "written.h"

#include "../../src/numeric/circuit/precise.h"
#include "../../src/numeric/critical/search.h"
#include "../../src/numeric/critical/seeds.h"
#include "segrecalc/base/budget.h"
#include "segrecalc/base/memory.h"
#include "segrecalc/base/parallel.h"

#include <math.h>
#include <string.h>

static const char SIX_POINTS[] = "x, y, z, x-1, y-1, z-1, x-y, x-z, y-z";
static const char SEVEN_POINTS[] = "x, y, z, w, x-1, y-1, z-1, w-1, x-y, x-z, y-z, x-w, y-w, z-w";

typedef struct {
    ideal equations, factors;
    construction made;
    critical_locus locus;
} example;

static void write_list(ideal *a, ring *r, const char *text)
{
    if (text[0] == '\0') {
        ideal_init(a, r);
    } else {
        written_ideal(a, r, text);
    }
}

static example *pose(objective_kind objective, const char *variables, const char *equations,
                     int codimension, long degree, const char *factors)
{
    example *e = memory_new(1, sizeof(example));
    ring *r = written_ring(0, variables);
    write_list(&e->equations, r, equations);
    write_list(&e->factors, r, factors);
    e->locus =
        (critical_locus){objective, &e->equations, codimension, degree, .factors = &e->factors};
    ring_release(r);
    return e;
}

static example *complement(const char *variables, const char *factors)
{
    return pose(OBJECTIVE_LIKELIHOOD, variables, "", 0, 0, factors);
}

static example *made_as(example *e, construction_kind kind, size_t size, size_t rows, ring *source,
                        const char *entries, const char *cuts)
{
    e->made = (construction){.kind = kind, .size = size, .rows = rows, .columns = rows};
    written_ideal(&e->made.entries, source != NULL ? source : e->equations.ring, entries);
    write_list(&e->made.cuts, e->equations.ring, cuts);
    e->locus.construction = &e->made;
    ring_release(source);
    return e;
}

static void discard(example *e)
{
    if (e->locus.construction != NULL) {
        ideal_clear(&e->made.entries);
        ideal_clear(&e->made.cuts);
    }
    ideal_clear(&e->equations);
    ideal_clear(&e->factors);
    memory_free(e);
}

static numeric_count count_of(const example *e, memo *facts)
{
    const options how = options_default();
    numeric_count count;
    fault why;
    if (!monodromy_count(&count, &e->locus, facts, &how, &why)) {
        fail_msg("%s", why.message);
    }
    return count;
}

static void assert_count(example *e, long expected, bool certified)
{
    const numeric_count count = count_of(e, NULL);
    assert_int_equal(count.degree, expected);
    assert_int_equal(count.certified, certified ? expected : 0);
    discard(e);
}

static void assert_no_count(example *e, const char *word)
{
    const options how = options_default();
    numeric_count count;
    fault why;
    assert_refused(monodromy_count(&count, &e->locus, NULL, &how, &why), &why, FAULT_INPUT, word);
    discard(e);
}

static void complements_have_their_euler_characteristics(void **state)
{
    (void)state;
    assert_count(complement("x y z", SIX_POINTS), 6, true);
    assert_count(complement("x y z w", SEVEN_POINTS), 24, true);
    /* A product, whose monodromy is not the symmetric group; and a double cover. */
    assert_count(complement("x y", "x, x-1, x-3, y, y-1, y-2, y+5"), 6, true);
    assert_count(complement("x y", "x, y, x^2 + y - 1"), 2, true);
    assert_count(complement("x", "x^7 - 2, x"), 7, true);
}

static void a_count_of_zero_is_right_or_refused(void **state)
{
    (void)state;
    assert_count(complement("x y", "x, y"), 0, true);
    assert_count(complement("x y", "x, y, x + y"), 0, true);
    assert_count(complement("x y", "x, y, x + y + 1/1000"), 1, true);
    assert_count(pose(OBJECTIVE_LINEAR, "x y z", "x*y - z^2", 1, 2, ""), 0, true);
    assert_count(pose(OBJECTIVE_LINEAR, "x y z", "x*y - z^2 - 1", 1, 2, ""), 2, true);
    assert_count(pose(OBJECTIVE_DISTANCE, "x y", "x^2 + y^2", 1, 2, ""), 0, true);
    assert_no_count(complement("x y", "x, x - 1"), "isolated");
}

static void distance_degrees_are_the_known_ones(void **state)
{
    (void)state;
    assert_count(pose(OBJECTIVE_DISTANCE, "x y", "x^2 + y^2 - 1", 1, 2, ""), 2, true);
    assert_count(pose(OBJECTIVE_DISTANCE, "x y", "x^2 + 400*y^2 - 1", 1, 2, ""), 4, true);
    assert_count(pose(OBJECTIVE_DISTANCE, "x y", "(x^2+y^2+x)^2 - x^2 - y^2", 1, 4, ""), 3, true);
    assert_count(pose(OBJECTIVE_DISTANCE, "x y", "", 0, 0, ""), 1, true);
    /* From the exact engine; ordinary loops miss two of them. */
    assert_count(pose(OBJECTIVE_DISTANCE, "x y", "5*x^3*y + x*y - x + 3", 1, 4, ""), 10, true);
}

static void every_component_counts_unless_it_lies_in_a_factor(void **state)
{
    (void)state;
    const char *curves = "(x^2 + 4*y^2 - 1)*(y - x^2)*(x + y)*(x^2 + y^2 - 3)";
    assert_count(pose(OBJECTIVE_DISTANCE, "x y", curves, 1, 7, ""), 4 + 3 + 1 + 2, true);
    assert_count(pose(OBJECTIVE_DISTANCE, "x y", curves, 1, 0, "y - x^2"), 4 + 1 + 2, true);
    /* The first two components have no critical points. */
    assert_count(pose(OBJECTIVE_LIKELIHOOD, "x y", "x*(x*y - 1)*(x + y - 1)", 1, 4, "x, y"), 1,
                 true);
    assert_count(pose(OBJECTIVE_LINEAR, "x y", "x^3 - x, y^2 - x - 3", 2, 6, "x"), 4, true);
    assert_no_count(pose(OBJECTIVE_DISTANCE, "x y", "(x - y^2)^2*(x - 1)", 1, 5, ""), "slice");
}

static example *independence(void)
{
    return pose(OBJECTIVE_LIKELIHOOD, "a b c d e f",
                "a*d-b^2, a*e-b*c, a*f-c^2, b*e-c*d, b*f-c*e, d*f-e^2, a+b+c+d+e+f-1", 4, 4,
                "a, b, c, d, e, f");
}

/* With equations to spare, no interval can prove that a point satisfies them all. */
static void a_construction_changes_the_certificate_only(void **state)
{
    (void)state;
    const char *sum = "a+b+c+d+e+f-1";
    assert_count(independence(), 4, false);
    assert_count(made_as(independence(), CONSTRUCTION_MINORS, 2, 3, NULL, "a,b,c,b,d,e,c,e,f", sum),
                 4, true);
    assert_count(made_as(independence(), CONSTRUCTION_IMAGE, 0, 0, written_ring(0, "r s t"),
                         "r^2, r*s, r*t, s^2, s*t, t^2", sum),
                 4, true);
    /* The two singular values of a skew matrix. */
    assert_count(made_as(pose(OBJECTIVE_DISTANCE, "a b c d e f", "a*f - b*e + c*d", 1, 2, ""),
                         CONSTRUCTION_PFAFFIANS, 4, 4, NULL,
                         "0,a,b,c,-a,0,d,e,-b,-d,0,f,-c,-e,-f,0", ""),
                 2, true);
    /* The pivot vanishes on one of two lines. */
    assert_count(made_as(pose(OBJECTIVE_DISTANCE, "x y", "x*y", 1, 2, ""), CONSTRUCTION_MINORS, 2,
                         2, NULL, "x, 0, 0, y", ""),
                 2, true);
}

static void nearly_special_coefficients_are_not_taken_for_special(void **state)
{
    (void)state;
    assert_no_count(complement("x", "x, x - 1, x - 1 - 1/10^40"), "proved lower bound");
    assert_count(complement("x y", "x, y, x+y-1, x-y, 2*x+3*y"), 3, true);
    assert_count(complement("x y", "x, y, x+y-1, x-y, 10^8*(2*x+3*y) - 1"), 5, true);
    assert_count(complement("x y", "x, y, x+y-1, x-y, 2*x+3*y - 10^30/(10^30 + 7)*5"), 5, true);
}

/* Each point is left out in turn, from either set. */
static void the_trace_test_misses_no_point(void **state)
{
    (void)state;
    example *e = complement("x y z", SIX_POINTS);
    rng random = rng_stream(1, 1);
    chart map;
    pencil p;
    assert_true(chart_init(&map, &e->locus, false, &random));
    pencil_init(&p, &map, OBJECTIVE_LIKELIHOOD, &random);
    assert_int_equal(sow_components(&p, NULL, &random), SOWING_DONE);
    double tolerance = 0;
    while (pencil_judge(&tolerance, &p, 0, 0) != SEARCH_CONFIRMED) {
        if (!graph_advance(&p.critical.graph) && !graph_advance(&p.section.graph)) {
            graph_add_edge(&p.critical.graph);
            graph_add_edge(&p.section.graph);
        }
    }
    assert_int_equal(p.critical.points->count, 6);
    assert_int_equal(p.section.points->count, 11); /* the next coefficient of (q+1)(q+2)(q+3) */
    for (fibre *f = &p.critical; f != NULL; f = f == &p.critical ? &p.section : NULL) {
        const trace whole = f->total;
        for (size_t left_out = 0; left_out < f->points->count; left_out++) {
            f->total = (trace){0};
            for (size_t i = 0; i < f->points->count; i++) {
                trace_add(&f->total, i == left_out ? &(refinement){0} : &f->terms[i]);
            }
            assert_int_equal(pencil_judge(&tolerance, &p, 0, 0), SEARCH_INCOMPLETE);
        }
        f->total = whole;
    }
    pole_set sets[] = {poles_at(&p.critical.base.parameters, p.critical.points, NULL),
                       poles_at(&p.section.base.parameters, p.section.points, NULL)};
    assert_true(trace_vanishes_precisely(sets, -400));
    sets[0].count--;
    assert_false(trace_vanishes_precisely(sets, -40));
    pencil_clear(&p);
    chart_clear(&map);
    discard(e);
}

/* Whether Krawczyk's test accepts a start for x^2 = p: in each kind of lanes unmoved, and in Arb.
 */
static void assert_isolated(const family *system, double p, double high, double low, bool in_lanes,
                            bool in_arb)
{
    const homotopy h = {.parameters = {system, (double complex[]){p}, NULL, NULL},
                        .measured = true};
    const double complex point[] = {1, high};
    certificate proof;
    for (lane_kind lanes = LANES_PORTABLE; lanes <= newton_widest(); lanes++) {
        newton_solver solver;
        iterate x;
        solver_init(&solver, &h, lanes, PRECISION_EXTENDED);
        iterate_init(&x, system->space);
        iterate_place(&x, point, 0, system->space);
        x.low[1] = low;
        solver_certify(&solver, (iterate *[]){&x}, 1, &proof);
        assert_int_equal(proof.isolating, in_lanes);
        iterate_clear(&x);
        solver_clear(&solver);
    }
    precise_point x;
    precise_init(&x, &h.parameters, point, 256);
    assert_int_equal(precise_certify(&proof, &x), in_arb);
    precise_clear(&x);
}

static void only_simple_solutions_are_certified(void **state)
{
    (void)state;
    circuit c;
    circuit_init(&c);
    family_plan plan = {.block_sizes = (int[]){2}, .blocks = 1};
    circuit_inputs(&c, &plan.unknowns, 1);
    circuit_inputs(&c, &plan.parameters, 1);
    const gate x = plan.unknowns.items[0];
    gates_add(&plan.equations, circuit_fma(&c, x, x, circuit_neg(&c, plan.parameters.items[0])));
    gates_add(&plan.position, x);
    plan.finite = circuit_inverse(&c, circuit_sub(&c, x, GATE_ONE));
    family system;
    family_init(&system, &c, &plan);
    const double root = sqrt(2);
    assert_isolated(&system, 2, root, fma(-root, root, 2) / (2 * root), true, true);
    assert_isolated(&system, 2, root, 0, false, true);
    assert_isolated(&system, 0, 1e-21, 0, false, false);
    assert_isolated(&system, 0x1p-160, 0x1p-80, 0, false, true);
    assert_isolated(&system, 1, -1, 0, true, true);
    assert_isolated(&system, 1, 1, 0, false, false);
    family_clear(&system);
    plan_clear(&plan);
    circuit_clear(&c);

    const refinement discs[] = {{true, .proof = {true, false, 1, 1e-9}},
                                {true, .proof = {true, false, 1 + I, 1e-9}},
                                {true, .proof = {true, false, 1 + 1e-9, 1e-9}}};
    assert_int_equal(count_certified(discs, 3), 2);
}

static void a_stopped_count_goes_on_from_its_points(void **state)
{
    (void)state;
    example *e = complement("x y z w", SEVEN_POINTS);
    const options how = options_default();
    budget limit;
    budget_open(&limit, 1e15);
    const numeric_count whole = count_of(e, NULL);
    const double work = 1e15 - budget_left();
    budget_close(&limit);

    /* No run has enough to start from nothing. */
    memo *facts = memo_new();
    numeric_count count;
    fault why;
    int runs = 0;
    for (bool done = false; !done && runs < 20; runs++) {
        budget_open(&limit, 0.8 * work);
        done = monodromy_count(&count, &e->locus, facts, &how, &why);
        budget_close(&limit);
        assert_true(done || why.kind == FAULT_LIMIT);
    }
    assert_in_range(runs, 2, 19);
    assert_int_equal(count.degree, 24);
    assert_true(count.paths < whole.paths);
    assert_int_equal(count_of(e, facts).paths, count.paths);
    memo_free(facts);
    discard(e);
}

static void threads_do_not_change_a_run(void **state)
{
    (void)state;
    example *e = complement("x y z w", SEVEN_POINTS);
    const numeric_count alone = count_of(e, NULL);
    parallel_set_threads(3);
    const numeric_count together = count_of(e, NULL);
    parallel_set_threads(1);
    assert_memory_equal(&alone, &together, sizeof alone);
    discard(e);
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(complements_have_their_euler_characteristics),
        cmocka_unit_test(a_count_of_zero_is_right_or_refused),
        cmocka_unit_test(distance_degrees_are_the_known_ones),
        cmocka_unit_test(every_component_counts_unless_it_lies_in_a_factor),
        cmocka_unit_test(a_construction_changes_the_certificate_only),
        cmocka_unit_test(nearly_special_coefficients_are_not_taken_for_special),
        cmocka_unit_test(the_trace_test_misses_no_point),
        cmocka_unit_test(only_simple_solutions_are_certified),
        cmocka_unit_test(a_stopped_count_goes_on_from_its_points),
        cmocka_unit_test(threads_do_not_change_a_run),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
