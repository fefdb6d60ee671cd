#include "written.h"

#include "segrecalc/base/memory.h"
#include "segrecalc/toolbox/export.h"

static void assert_export(const char *system_name, uint64_t p, const char *variables,
                          const char *generators, const char *expected)
{
    export_system system = EXPORT_LATEX;
    assert_true(export_system_named(&system, system_name));
    ring *r = written_ring(p, variables);
    ideal a;
    written_ideal(&a, r, generators);
    char *text = ideal_export(&a, "C", system);
    assert_string_equal(text, expected);
    memory_free(text);
    ideal_clear(&a);
    ring_release(r);
}

static void each_system_has_its_declarations(void **state)
{
    (void)state;
    assert_export("Macaulay2", 0, "x y", "x^2 - y/2, y",
                  "R = QQ[x, y];\nC = ideal(x^2 - 1/2*y, y);");
    assert_export("singular", 7, "x y", "x*y", "ring R = 7, (x, y), dp;\nideal C = x*y;");
    assert_export("sage", 7, "x y", "", "R.<x, y> = PolynomialRing(GF(7))\nC = R.ideal(0)");
    assert_export("latex", 0, "x10 alpha_1 ab", "x10^12/2 - 3*alpha_1*ab",
                  "C = (\\frac{1}{2} x_{10}^{12} - 3 \\alpha_{1} \\mathit{ab}) \\subseteq "
                  "\\mathbb{Q}[x_{10}, \\alpha_{1}, \\mathit{ab}]");
}

static void products_and_constants_in_macaulay2(void **state)
{
    (void)state;
    assert_export("macaulay2", 2, "x | y", "0",
                  "R = ZZ/2[x, y, Degrees => {{1,0}, {0,1}}];\nC = ideal(0_R);");
}

static void reserved_and_clashing_names_are_changed(void **state)
{
    (void)state;
    assert_export("macaulay2", 0, "dim dim0 x x_1 R C_1", "dim*x_1",
                  "-- dim1 stands for dim\n-- x1 stands for x_1\n"
                  "R0 = QQ[dim1, dim0, x, x1, R, C_1];\nC0 = ideal(dim1*x1);");
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(each_system_has_its_declarations),
        cmocka_unit_test(products_and_constants_in_macaulay2),
        cmocka_unit_test(reserved_and_clashing_names_are_changed),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
