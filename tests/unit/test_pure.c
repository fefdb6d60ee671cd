/* Pure dimension and multiplicities, on unions whose components are known. */
#include "schemes.h"
#include "segrecalc/count/pure.h"
#include "segrecalc/segre/relative.h"
#include "segrecalc/toolbox/toolbox.h"

static options how;
static fault why;

/* The union of the schemes of two written ideals. */
static void init_union(ideal *out, ring *r, const char *first, const char *second)
{
    ideal parts[2];
    written_ideal(&parts[0], r, first);
    written_ideal(&parts[1], r, second);
    assert_true(ideal_intersect(out, parts, 2, &how, &why));
    ideal_clear(&parts[0]);
    ideal_clear(&parts[1]);
}

static void assert_purity(const char *variables, const char *first, const char *second,
                          bool expected)
{
    for (int i = 0; i < SAMPLE_FIELDS; i++) {
        rng random = rng_stream(how.seed++, 1);
        ring *r = written_ring(sample_characteristics[i], variables);
        ideal a;
        init_union(&a, r, first, second);
        for (int disguised = 0; disguised < 2; disguised++) {
            bool pure = !expected;
            assert_true(scheme_is_pure(&pure, &(scheme){.ideal = &a}, &how, &why));
            assert_int_equal(pure, expected);
            change_coordinates(&a, &random);
        }
        ideal_clear(&a);
        ring_release(r);
    }
}

static void only_isolated_components_count(void **state)
{
    (void)state;
    const char *space = "x y z w t";
    assert_purity(space, "x, y", "z, w", true);            /* not Cohen-Macaulay */
    assert_purity(space, "x, y", "x^2, y^2, z", true);     /* an embedded line */
    assert_purity(space, "x, y", "x^2, z^2, w", false);    /* a thick line */
    assert_purity(space, "x*z-y^2, w", "x, z, t", false);  /* a line through the vertex of a cone */
    assert_purity(space, "x^2, y", "x-y, z, w, t", false); /* a point */
    const char *product = "s t | x y z";
    assert_purity(product, "x, y", "s, t", true); /* the larger component has no points */
    assert_purity(product, "s*x-t*y", "x, y, z", true);
    assert_purity(product, "s*x-t*y", "s, z", false);
}

/* A curve has at the vertex x = y = 0 the multiplicity of its terms of least degree in x and y. The
 * first has 2, 2 and 2 at the three vertices; the second has 1, 2 and 3. */
static void a_mean_is_no_multiplicity(void **state)
{
    (void)state;
    static const char *const curves[] = {"x^2*y^2 + y^2*z^2 + x^2*z^2",
                                         "x^3*y + y^2*x^2 + z*y^2*x"};
    fmpz_t found;
    fmpz_init(found);
    for (int round = 0; round < 8 * SAMPLE_FIELDS; round++) {
        rng random = rng_stream(how.seed++, 1);
        ring *r = written_ring(sample_characteristics[round % SAMPLE_FIELDS], "x y z");
        ideal x;
        ideal y;
        written_ideal(&x, r, "x*y, x*z, y*z");
        written_ideal(&y, r, curves[round % 2]);
        change_coordinates(&x, &(rng){random.state});
        change_coordinates(&y, &random);
        const bool ok = relative_multiplicity(found, &(scheme){.ideal = &x}, &(scheme){.ideal = &y},
                                              &how, &why);
        if (round % 2 == 0) {
            assert_true(ok && fmpz_equal_ui(found, 2));
        } else {
            assert_refused(ok, &why, FAULT_INPUT, "differs");
        }
        ideal_clear(&x);
        ideal_clear(&y);
        ring_release(r);
    }
    fmpz_clear(found);
}

int main(void)
{
    how = options_default();
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(only_isolated_components_count),
        cmocka_unit_test(a_mean_is_no_multiplicity),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
