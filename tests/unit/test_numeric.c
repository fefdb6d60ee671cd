/* The parts of the numeric engine: kernels, trace test, reading of coefficients, and the memo. */
#include "written.h"

#include "../../src/numeric/cascade/endpoints.h"
#include "segrecalc/base/memory.h"
#include "segrecalc/base/parallel.h"
#include "segrecalc/base/progress.h"

#include <math.h>
#include <string.h>

/* The rational normal quartic, whose residuals have the degrees 1, 2, 4, 4, 2. */
static const char QUARTIC[] = "a*c-b^2, a*d-b*c, a*e-b*d, b*d-c^2, b*e-c*d, c*e-d^2";

static void write_ideal(ideal *a, ring_kind kind, const char *generators)
{
    ring *r = ring_new(kind, 0, (const char *[]){"a", "b", "c", "d", "e"}, (int[]){5}, 1);
    ring *rational = written_ring(0, "a b c d e");
    ideal written;
    written_ideal(&written, rational, generators);
    ideal_init(a, r);
    for (size_t j = 0; j < written.count; j++) {
        ideal_add_copy(a, &written.generators[j]);
    }
    ideal_clear(&written);
    ring_release(rational);
    ring_release(r);
}

/* The quartic's cascade up to level 3, with the curve of that level. */
typedef struct {
    ideal ideal;
    form_system system;
    program code;
    cascade cascade;
    point_list levels[4];
    int d;
    curve cut;
} fixture;

static int climb_cascade(void **state)
{
    fixture *f = *state = memory_new(1, sizeof(fixture));
    fault why;
    write_ideal(&f->ideal, RING_RATIONAL, QUARTIC);
    assert_true(system_init(&f->system, &f->ideal, &why));
    program_init(&f->code, &f->system);
    cascade_init(&f->cascade, &f->system, &f->code, 1);
    points_init(&f->levels[0], f->ideal.ring);
    cascade_origin(&f->levels[0], &f->cascade);
    while (f->d < 3) {
        numeric_count count = {0};
        curve_clear(&f->cut);
        f->d++;
        curve_init(&f->cut, &f->cascade, &f->d, &f->levels[f->d - 1]);
        points_init(&f->levels[f->d], f->ideal.ring);
        assert_int_equal(regenerate(&f->levels[f->d], &count, &f->cut), COUNT_CONFIRMED);
    }
    return 0;
}

static int leave_cascade(void **state)
{
    fixture *f = *state;
    curve_clear(&f->cut);
    for (int d = 0; d <= f->d; d++) {
        points_clear(&f->levels[d]);
    }
    cascade_clear(&f->cascade);
    program_clear(&f->code);
    system_clear(&f->system);
    ideal_clear(&f->ideal);
    memory_free(f);
    return 0;
}

/* Displaces a residual point, and lets Newton's method bring it back. */
static void assert_converges(const fixture *f, lane_kind lanes, precision digits, double accuracy)
{
    homotopy h = f->cut.to_form;
    h.start = curve_hyperplane(&f->cut, 0);
    h.factors = 1;
    newton_solver solver;
    solver_init(&solver, &h, lanes, digits);
    iterate point;
    iterate_init(&point, f->ideal.ring);
    iterate_place(&point, points_at(&f->levels[3], 0), 0, f->ideal.ring);
    point.x[0] += 1e-3;
    for (int step = 0; step < 6; step++) {
        solver_step(&solver, (iterate *[]){&point}, 1);
        assert_true(step > 0 || point.correction > 1e-5);
    }
    assert_true(point.correction < accuracy);

    point_list both;
    points_init(&both, f->ideal.ring);
    points_append(&both, points_at(&f->levels[3], 0), 1);
    points_append(&both, point.x, 1);
    size_t *firsts = points_first_copies(&both, 1e-12);
    assert_int_equal(firsts[1], 0);
    memory_free(firsts);
    points_clear(&both);
    iterate_clear(&point);
    solver_clear(&solver);
}

static void every_kernel_converges_to_its_precision(void **state)
{
    for (lane_kind lanes = LANES_PORTABLE; lanes <= newton_widest(); lanes++) {
        assert_converges(*state, lanes, PRECISION_DOUBLE, 1e-13);
        assert_converges(*state, lanes, PRECISION_EXTENDED, 1e-28);
    }
}

/* Judges the points of level 3 that have these indices. */
static count_status judge_points(fixture *f, const size_t *indices, size_t count, bool *suspect)
{
    point_list points;
    points_init(&points, f->ideal.ring);
    for (size_t i = 0; i < count; i++) {
        points_append(&points, points_at(&f->levels[3], indices[i]), 1);
    }
    endpoints known;
    endpoints_init(&known, &f->cut);
    endpoints_admit(&known, &points, suspect);
    double tolerance = 0;
    const count_status verdict = endpoints_judge(&known, 8, true, &points, &tolerance);
    endpoints_clear(&known);
    points_clear(&points);
    return verdict;
}

static void the_trace_test_misses_no_point(void **state)
{
    const size_t twice[] = {0, 1, 2, 3, 0, 1, 2, 3};
    bool suspect[4] = {false};
    for (size_t first = 0; first < 4; first++) {
        for (size_t count = 0; count <= 4; count++) {
            assert_int_equal(judge_points(*state, twice + first, count, suspect),
                             count == 4 ? COUNT_CONFIRMED : COUNT_INCOMPLETE);
        }
    }
}

static void crossed_paths_are_singled_out(void **state)
{
    bool suspect[4] = {false};
    assert_int_equal(judge_points(*state, (size_t[]){0, 1, 2, 1}, 4, suspect), COUNT_INCOMPLETE);
    assert_memory_equal(suspect, ((bool[]){false, true, false, true}), sizeof suspect);
}

static void assert_rounding(ring_kind kind, const char *generators, double expected)
{
    ideal a;
    write_ideal(&a, kind, generators);
    assert_true(fabs(input_rounding(&a) - expected) <= 1e-9 * expected);
    ideal_clear(&a);
}

static void long_decimals_count_as_rounded(void **state)
{
    (void)state;
    assert_rounding(RING_COMPLEX, "123456789*a - b, 1/4*a + 3/1000*c, 1/3*d", 0);
    assert_rounding(RING_COMPLEX, "a - 14142136/10000000*b", 5e-8);
    assert_rounding(RING_COMPLEX, "a - 14142136/10000000*b, 314159/100000000*c", 5e-6);
    assert_rounding(RING_RATIONAL, "a - 14142136/10000000*b", 0);
}

static void scaling_evens_out_coefficients(void **state)
{
    (void)state;
    ideal a;
    write_ideal(&a, RING_RATIONAL, "1024^4*a^2 + 1024^2*a*b + b^2 + b*c, 1024^2*a*c - c^2");
    long shifts[5];
    input_scaling(shifts, &a, false);
    assert_int_equal(shifts[1] - shifts[0], 20);
    assert_int_equal(shifts[2] - shifts[0], 20);
    ideal_clear(&a);
}

static numeric_count count_points(const ideal *a, int d, memo *facts, const options *how)
{
    numeric_count count;
    fault why;
    assert_true(numeric_residual(&count, a, &d, facts, how, &why));
    return count;
}

static void count_reports(void *data, progress_level level, const char *text)
{
    *(int *)data += level == PROGRESS_DETAIL && strstr(text, "path 1 of") != NULL;
}

static void a_level_continues_from_the_memo(void **state)
{
    const ideal *a = &((fixture *)*state)->ideal;
    const options how = options_default();
    memo *facts = memo_new();
    int batches = 0;
    progress_set_sink(count_reports, &batches);
    const numeric_count third = count_points(a, 3, facts, &how);
    assert_int_equal(third.degree, 4);
    assert_int_equal(third.on_scheme, 4);

    batches = 0;
    const long paths = numeric_totals().paths;
    assert_int_equal(count_points(a, 3, facts, &how).paths, third.paths);
    assert_int_equal(batches, 0);
    const numeric_count fourth = count_points(a, 4, facts, &how);
    assert_int_equal(fourth.degree, 2);
    assert_int_equal(batches, 2); /* one move of the slice, and the deformation */
    assert_int_equal(numeric_totals().paths, paths + fourth.paths);
    progress_set_sink(NULL, NULL);
    memo_free(facts);
}

/* The tolerance is made of every point's rounding errors, so it shows any difference. */
static void only_the_seed_changes_a_run(void **state)
{
    (void)state;
    ideal a;
    write_ideal(&a, RING_RATIONAL, "a^4 - b*c^3, b^4 - c*d^3, c^4 - d*e^3, d^4 - a*e^3, a*b*c*d");
    options how = options_default();
    const numeric_count alone = count_points(&a, 4, NULL, &how);
    parallel_set_threads(3);
    const numeric_count together = count_points(&a, 4, NULL, &how);
    assert_memory_equal(&alone, &together, sizeof alone);
    how.seed++;
    how.trials = 2;
    const numeric_count repeated = count_points(&a, 4, NULL, &how);
    assert_int_equal(repeated.degree, alone.degree);
    assert_true(repeated.tolerance != alone.tolerance);
    assert_true(2 * repeated.paths > 3 * alone.paths);
    parallel_set_threads(1);
    ideal_clear(&a);
}

static void assert_degrees(const char *generators, const long degrees[4])
{
    ideal a;
    write_ideal(&a, RING_RATIONAL, generators);
    const options how = options_default();
    memo *facts = memo_new();
    for (int d = 1; d <= 4; d++) {
        const numeric_count count = count_points(&a, d, facts, &how);
        assert_int_equal(count.degree, degrees[d - 1]);
        assert_int_equal(count.certified, count.degree);
    }
    memo_free(facts);
    ideal_clear(&a);
}

/* A cone over a twisted cubic in long coordinates, and three quadrics that are nearly its own. */
static void long_coefficients_raise_the_precision(void **state)
{
    (void)state;
    assert_degrees("(3^70*a+7^40*b)*c - b^2, (3^70*a+7^40*b)*d - b*c, b*d - c^2",
                   (long[]){2, 1, 0, 0});
    assert_degrees("a*c - b^2 + d^2/10^30, a*d - b*c + (a^2+c*d)/10^30, b*d - c^2",
                   (long[]){2, 4, 0, 0});
    assert_degrees("(a-b)*c, (a-b)*d, (a - b + c/7^50)*e", (long[]){2, 2, 0, 0});
}

static void loops_find_the_level_that_regeneration_finds(void **state)
{
    fixture *f = *state;
    endpoints known;
    point_list points;
    numeric_count count = {0};
    endpoints_init(&known, &f->cut);
    points_init(&points, f->ideal.ring);
    assert_int_equal(loop_level(&points, &count, &f->cut, &known, 1000), COUNT_CONFIRMED);
    assert_int_equal(points.count, 4);
    points_append(&points, f->levels[3].coordinates, 4);
    size_t *firsts = points_first_copies(&points, 1e-12);
    for (size_t i = 4; i < 8; i++) {
        assert_true(firsts[i] < 4);
    }
    memory_free(firsts);
    points_clear(&points);
    endpoints_clear(&known);
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(every_kernel_converges_to_its_precision),
        cmocka_unit_test(the_trace_test_misses_no_point),
        cmocka_unit_test(crossed_paths_are_singled_out),
        cmocka_unit_test(long_decimals_count_as_rounded),
        cmocka_unit_test(scaling_evens_out_coefficients),
        cmocka_unit_test(a_level_continues_from_the_memo),
        cmocka_unit_test(only_the_seed_changes_a_run),
        cmocka_unit_test(long_coefficients_raise_the_precision),
        cmocka_unit_test(loops_find_the_level_that_regeneration_finds),
    };
    return cmocka_run_group_tests(tests, climb_cascade, leave_cascade);
}
