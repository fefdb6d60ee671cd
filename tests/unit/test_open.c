/* Open varieties: each route against the others and against closed formulas. */
#include "../../src/csm/open/charts.h"
#include "../../src/csm/open/closure.h"
#include "segrecalc/base/memory.h"
#include "segrecalc/toolbox/toolbox.h"
#include "written.h"

enum { LARGE_PRIME = 1073741827, SAMPLES = 240 };

static ring *space_of(space_kind space, uint64_t p, const char *variables)
{
    ring *projective = written_ring(p, variables);
    if (space == SPACE_PROJECTIVE) {
        return projective;
    }
    ring *r = ring_new_in_space(projective, space);
    ring_release(projective);
    return r;
}

static bool by_cells(fmpz_t euler, const open_variety *u, bool thorough, const options *how,
                     fault *why)
{
    splitting work;
    splitting_init(&work, NULL, how, why);
    work.thorough = thorough;
    const bool ok = euler_by_cells(euler, u, &work);
    splitting_clear(&work);
    return ok;
}

static bool by_counting(fmpz_t euler, const open_variety *u, const options *how, fault *why)
{
    return by_cells(euler, u, false, how, why);
}

static bool by_splitting(fmpz_t euler, const open_variety *u, const options *how, fault *why)
{
    return by_cells(euler, u, true, how, why);
}

/* Of V(a) less the zeros of each of the factors. */
static long euler_of(open_method method, const ideal *a, const ideal *factors, engine_choice engine)
{
    options how = options_default();
    how.engine = engine;
    const cell c = {.equations = *a, .factors = *factors};
    fault why = {0};
    fmpz euler = 0;
    if (!cell_open_euler(&euler, &c, method, NULL, &how, &why)) {
        fail_msg("%s", why.message);
    }
    return euler;
}

static void assert_euler(long expected, ring *r, const char *equations, const char *factors)
{
    ideal a;
    ideal removed;
    written_ideal(&a, r, equations);
    written_ideal(&removed, r, factors);
    assert_int_equal(euler_of(by_counting, &a, &removed, ENGINE_EXACT), expected);
    assert_int_equal(euler_of(by_splitting, &a, &removed, ENGINE_EXACT), expected);
    if (r->kind == RING_RATIONAL) {
        assert_int_equal(euler_of(by_counting, &a, &removed, ENGINE_NUMERIC), expected);
    }
    ideal_clear(&a);
    ideal_clear(&removed);
    ring_release(r);
}

/* Small coefficients make special positions, and so singular sets, common. */
static void sample(ideal *a, ring *r, size_t count, rng *random)
{
    ulong exponents[8];
    ideal_init(a, r);
    while (a->count < count) {
        poly *f = ideal_add(a);
        const uint64_t degree = 1 + rng_below(random, 3);
        for (uint64_t terms = 2 + rng_below(random, 3); terms > 0; terms--) {
            for (int v = 0; v < r->variables; v++) {
                exponents[v] = 0;
            }
            const bool whole = r->space == SPACE_PROJECTIVE || terms == 1;
            for (uint64_t d = whole ? degree : rng_below(random, degree + 1); d > 0; d--) {
                exponents[rng_below(random, (uint64_t)r->variables)]++;
            }
            poly_push_term(f, (long)rng_below(random, 4) - 1, exponents, r);
        }
        poly_sort_terms(f, r);
    }
}

static void the_routes_agree_on_random_sets(void **state)
{
    (void)state;
    for (long seed = 0; seed < SAMPLES; seed++) {
        rng random = rng_stream((uint64_t)seed, 11);
        const space_kind space = (space_kind)(seed % 3);
        const char *names[] = {"x y", "x y z", "x y z w"};
        ring *r = space_of(space, seed % 2 == 0 ? 0 : LARGE_PRIME,
                           names[(space == SPACE_PROJECTIVE) + rng_below(&random, 2)]);
        ideal a;
        ideal factors;
        sample(&a, r, rng_below(&random, 3), &random);
        sample(&factors, r, rng_below(&random, 3), &random);
        const long expected = euler_of(euler_by_closure, &a, &factors, ENGINE_EXACT);
        assert_int_equal(euler_of(by_counting, &a, &factors, ENGINE_EXACT), expected);
        assert_int_equal(euler_of(by_splitting, &a, &factors, ENGINE_EXACT), expected);
        if (r->kind == RING_RATIONAL) {
            assert_int_equal(euler_of(open_euler, &a, &factors, ENGINE_NUMERIC), expected);
        }
        ideal_clear(&a);
        ideal_clear(&factors);
        ring_release(r);
    }
}

/* Both engines follow the drop: the curve is smooth for most t, has a node at 4 and splits at 0. */
static void the_engines_agree_at_special_values(void **state)
{
    (void)state;
    const long values[][2] = {{7, 4}, {4, 3}, {-4, 3}, {0, 2}};
    ring *r = space_of(SPACE_TORUS, 0, "x y");
    ideal none;
    ideal_init(&none, r);
    for (size_t i = 0; i < sizeof values / sizeof *values; i++) {
        char text[64];
        (void)snprintf(text, sizeof text, "x^2*y + y + x*y^2 + x + (%ld)*x*y", values[i][0]);
        ideal curve;
        written_ideal(&curve, r, text);
        assert_int_equal(euler_of(by_counting, &none, &curve, ENGINE_EXACT), values[i][1]);
        assert_int_equal(euler_of(by_counting, &none, &curve, ENGINE_NUMERIC), values[i][1]);
        ideal_clear(&curve);
    }
    ideal_clear(&none);
    ring_release(r);
}

/* A general monomial in these factors has too few critical points: some have gone to infinity. */
static void sets_that_are_not_very_affine(void **state)
{
    (void)state;
    assert_euler(2, space_of(SPACE_AFFINE, 0, "x y"), "0", "x^2*y^2 + x^2 + 1, x");
    assert_euler(1, space_of(SPACE_AFFINE, 0, "x y"), "0", "x^2 + y^2 + 1");
    /* These map finitely to a torus, and all critical points lie where that ramifies. */
    assert_euler(2, space_of(SPACE_AFFINE, 0, "x y"), "0", "x, x*y + y^2 - 1");
    assert_euler(2, space_of(SPACE_AFFINE, 0, "x y"), "0", "y^2 - x^3 - x - 1");
    assert_euler(9, space_of(SPACE_AFFINE, 0, "x y z"), "x^3 + y^3 + z^3 - 1", "1");
}

/* Viviani's curve has a node, and a larger cylinder gives an elliptic curve. Both lack two points.
 */
static void a_singular_curve_is_not_counted_as_smooth(void **state)
{
    (void)state;
    const char *sphere = "(x-1)^2 + (y-1)^2 + (z-3)^2 - 4";
    char *equations = memory_new(200, 1);
    for (int radius = 1; radius <= 2; radius++) {
        (void)snprintf(equations, 200, "%s, (x-1)^2 + (z-2)^2 - %d", sphere, radius);
        assert_euler(radius == 1 ? -1 : -2, space_of(SPACE_AFFINE, 0, "x y z"), equations, "1");
    }
    memory_free(equations);
}

/* The curve is a sum of five simple fractions, over the lines and the one at infinity. With one
 * more term it is not, and the plain equations serve. */
static void partial_fractions_change_no_count(void **state)
{
    (void)state;
    ring *r = space_of(SPACE_TORUS, LARGE_PRIME, "x y");
    const char *lines = "x + y - 1, x - 2*y + 3";
    const char *curve = "x^2*y^2*(x+y-1)^2*((x^2+y+5)*(x-2*y+3)^2 + y^2 + 7) + (x-2*y+3)^2*("
                        "x^2*y^2*(x^2+2) + (x+y-1)^2*(x^2*(y^2+x-4) + y^2*(x*y+3)))";
    for (int spoilt = 0; spoilt < 2; spoilt++) {
        char text[256];
        (void)snprintf(text, sizeof text, "%s, %s + %d*x^3", lines, curve, spoilt);
        ideal none;
        ideal factors;
        ideal_init(&none, r);
        written_ideal(&factors, r, text);
        assert_int_equal(euler_of(by_counting, &none, &factors, ENGINE_EXACT),
                         euler_of(euler_by_closure, &none, &factors, ENGINE_EXACT));
        ideal_clear(&none);
        ideal_clear(&factors);
    }
    ring_release(r);
}

static void arrangements_have_their_formulas(void **state)
{
    (void)state;
    /* Seven points on a line; six general lines; and the Fano matroid, which is 2's alone. */
    assert_euler(24, space_of(SPACE_TORUS, 0, "a b c d"), "0",
                 "a-1, b-1, c-1, d-1, a-b, a-c, a-d, b-c, b-d, c-d");
    assert_euler(1 - 6 + 15, space_of(SPACE_AFFINE, 0, "x y"), "0",
                 "y, x+y+1, 2*x+y+4, 3*x+y+9, 4*x+y+16, 5*x+y+25");
    const char *fano = "x, y, z, x+y, x+z, y+z, x+y+z";
    assert_euler(3, space_of(SPACE_PROJECTIVE, 2, "x y z"), "0", fano);
    assert_euler(4, space_of(SPACE_PROJECTIVE, 0, "x y z"), "0", fano);
}

/* The curve is a line with 2 points removed; in characteristic 3 a count would find it singular. */
static void linear_variables_serve_in_small_characteristic(void **state)
{
    (void)state;
    assert_euler(-1, space_of(SPACE_TORUS, 3, "x y"), "y - x^3 - 1", "1");
    assert_euler(-3, space_of(SPACE_TORUS, 0, "x y"), "y - x^3 - 1", "1");
}

static void products_of_spaces_have_charts(void **state)
{
    (void)state;
    assert_euler(4 - 0, space_of(SPACE_PROJECTIVE, 0, "x y | s t"), "0",
                 "x^2*s^2 + y^2*t^2 + 3*x^2*t^2 + 5*y^2*s^2");
    assert_euler(6 - 4, space_of(SPACE_PROJECTIVE, 0, "x y z | s t"), "0", "x*s + y*t");
}

static long optimum_count_on(engine_choice engine, bool distance, const ideal *a,
                             const construction *made)
{
    options how = options_default();
    how.engine = engine;
    fault why = {0};
    fmpz count = 0;
    const scheme z = {.ideal = a, .construction = made};
    if (!(distance ? distance_degree : likelihood_degree)(&count, &z, &how, &why)) {
        fail_msg("%s", why.message);
    }
    return count;
}

/* The two engines have to agree. */
static long optimum_count(bool distance, const ideal *a, const construction *made)
{
    const long count = optimum_count_on(ENGINE_EXACT, distance, a, made);
    assert_int_equal(optimum_count_on(ENGINE_NUMERIC, distance, a, made), count);
    return count;
}

/* With the construction the kernel may be used, and without it the equations must be. */
static void assert_matrix_count(long expected, space_kind space, construction made,
                                const char *entries)
{
    ring *r = space_of(space, 0, "a b c d e f");
    written_ideal(&made.entries, r, entries);
    ideal_init(&made.cuts, r);
    const options how = options_default();
    fault why = {0};
    ideal a;
    const matrix_view m = {r, made.rows, made.columns, made.entries.generators};
    assert_true((made.kind == CONSTRUCTION_MINORS ? ideal_minors : ideal_pfaffians)(
        &a, made.size, &m, &how, &why));
    const long from_equations = optimum_count(space == SPACE_AFFINE, &a, NULL);
    assert_int_equal(optimum_count(space == SPACE_AFFINE, &a, &made), from_equations);
    assert_true(expected < 0 || from_equations == expected);
    ideal_clear(&a);
    ideal_clear(&made.entries);
    ideal_clear(&made.cuts);
    ring_release(r);
}

static void kernels_give_what_the_equations_give(void **state)
{
    (void)state;
    const construction square = {.kind = CONSTRUCTION_MINORS, .size = 3, .rows = 3, .columns = 3};
    const construction wide = {.kind = CONSTRUCTION_MINORS, .size = 2, .rows = 2, .columns = 3};
    const construction skew = {.kind = CONSTRUCTION_PFAFFIANS, .size = 4, .rows = 4, .columns = 4};
    /* Hosten, Khetan and Sturmfels; then Eckart and Young. */
    assert_matrix_count(6, SPACE_PROJECTIVE, square, "2*a, b, c, b, 2*d, e, c, e, 2*f");
    assert_matrix_count(2, SPACE_AFFINE, wide, "a, b, c, d, e, f");
    assert_matrix_count(2, SPACE_AFFINE, skew,
                        "0, a, b, c, -a, 0, d, e, -b, -d, 0, f, -c, -e, -f, 0");
    assert_matrix_count(-1, SPACE_PROJECTIVE, wide, "a, b, c + 2*a, 3*d, e, f - b");
    /* These entries are dependent, and the kernel's chart would miss a component. */
    assert_matrix_count(-1, SPACE_AFFINE, wide, "a, b, c, a, d, c");
    assert_matrix_count(-1, SPACE_AFFINE, wide, "0, b, c, 0, e, f");
}

static void assert_optimum_count(long expected, bool distance, ring *r, const char *generators)
{
    ideal a;
    written_ideal(&a, r, generators);
    assert_int_equal(optimum_count(distance, &a, NULL), expected);
    ideal_clear(&a);
    ring_release(r);
}

static void components_of_every_dimension_count(void **state)
{
    (void)state;
    /* An ellipse and a point; a plane and a line; a conic and a double line on the boundary. */
    assert_optimum_count(4 + 1, true, space_of(SPACE_AFFINE, 0, "x y"),
                         "(x^2 + 4*y^2 - 1)*(x - 3), (x^2 + 4*y^2 - 1)*y");
    assert_optimum_count(1 + 1, true, space_of(SPACE_AFFINE, 0, "x y z"), "x*y, x*z");
    assert_optimum_count(2, false, written_ring(0, "x y z"), "x^2*(y^2 - x*z)");
    /* Equations that, made homogeneous one by one, have more zeros at infinity. */
    assert_optimum_count(5, true, space_of(SPACE_AFFINE, 0, "x y z"), "y - x^2, z - x^3");
}

static void a_double_component_is_refused(void **state)
{
    (void)state;
    ring *r = written_ring(0, "x y z");
    ideal a;
    written_ideal(&a, r, "(y^2 - x*z)^2*(x + 2*y + 3*z)");
    const options how = options_default();
    fault why = {0};
    fmpz count = 0;
    assert_refused(likelihood_degree(&count, &(scheme){.ideal = &a}, &how, &why), &why, FAULT_INPUT,
                   "not reduced");
    ideal_clear(&a);
    ring_release(r);
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(the_routes_agree_on_random_sets),
        cmocka_unit_test(the_engines_agree_at_special_values),
        cmocka_unit_test(sets_that_are_not_very_affine),
        cmocka_unit_test(a_singular_curve_is_not_counted_as_smooth),
        cmocka_unit_test(partial_fractions_change_no_count),
        cmocka_unit_test(arrangements_have_their_formulas),
        cmocka_unit_test(linear_variables_serve_in_small_characteristic),
        cmocka_unit_test(products_of_spaces_have_charts),
        cmocka_unit_test(kernels_give_what_the_equations_give),
        cmocka_unit_test(components_of_every_dimension_count),
        cmocka_unit_test(a_double_component_is_refused),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
