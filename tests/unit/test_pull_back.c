/* The pull-back route against the residuals, and on what just misses each of its hypotheses. */
#include "schemes.h"

#include "../../src/segre/normal/pull_back.h"
#include "segrecalc/base/memory.h"
#include "segrecalc/toolbox/toolbox.h"

/* The maximal minors of a matrix that is written row by row. */
static void check(uint64_t characteristic, const char *variables, size_t rows, const char *matrix,
                  route_outcome expected)
{
    const options how = options_default();
    fault why;
    ring *r = written_ring(characteristic, variables);
    ideal entries;
    ideal a;
    written_ideal(&entries, r, matrix);
    const matrix_view view = {r, rows, entries.count / rows, entries.generators};
    assert_true(ideal_minors(&a, rows, &view, &how, &why));
    const scheme z = {.ideal = &a};
    int dimension = 0;
    assert_true(scheme_dimension(&dimension, &z, &how, &why));
    chow_class segre;
    chow_init(&segre, r);
    const segre_problem problem = {&z, ring_dimension(r) - dimension, &how};
    assert_int_equal(pull_back_segre(&segre, &problem, &why), expected);
    if (expected == ROUTE_SOLVED) {
        char *text = chow_text(&segre);
        assert_segre(&a, ROUTE_RESIDUAL, 0, text);
        memory_free(text);
    }
    chow_clear(&segre);
    ideal_clear(&a);
    ideal_clear(&entries);
    ring_release(r);
}

/* Z need not be smooth. */
static void preimages_of_smooth_varieties(void **state)
{
    (void)state;
    for (int i = 0; i < SAMPLE_FIELDS; i++) {
        const uint64_t p = sample_characteristics[i];
        check(p, "a b c d e", 2, "a^2+b*c, b^2+c*d, c^2+d*e, d^2, e^2, a*b", ROUTE_SOLVED);
        check(p, "a b c d", 2, "a^3, b^3, c^3, b^3, c^3, d^3", ROUTE_SOLVED);
    }
}

static void near_misses_are_declined(void **state)
{
    (void)state;
    /* The forms have a common zero. */
    check(0, "a b c d e", 2, "a^2, b^2, c^2, d^2, a*e+b*c, b*e+c*d", ROUTE_DECLINED);
    /* Y has codimension 2, but holds the image of a plane. */
    check(0, "a b c d", 2, "a^2, a*b+a*c, a*d, b^2, c^2, d^2", ROUTE_DECLINED);
    /* Y is a chain of three lines. */
    check(0, "a b c d", 2, "a^2, b^2, 0, 0, c^2, d^2", ROUTE_DECLINED);
    /* Linear syzygies suggest no forms. */
    check(0, "a b c d", 2, "a, b, c, b^3, c^3, d^3", ROUTE_DECLINED);
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(preimages_of_smooth_varieties),
        cmocka_unit_test(near_misses_are_declined),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
