/* The reading of polynomials and statements, through a session. */
#include "segrecalc/base/memory.h"
#include "segrecalc/base/text.h"
#include "segrecalc/read/reader.h"
#include "segrecalc/session/session.h"
#include "written.h"

#include <string.h>

typedef struct {
    listener user;
    session *session;
    ideal last; /* the object last defined */
    located_error error;
} fixture;

static void keep_result(void *data, const result *answer)
{
    fixture *f = data;
    if (answer->kind == RESULT_DEFINED) {
        ideal_clear(&f->last);
        ideal_init_copy(&f->last, &answer->object->contents);
    }
}

static void keep_error(void *data, const located_error *error)
{
    ((fixture *)data)->error = *error;
}

static int set_up(void **state)
{
    fixture *f = *state = memory_new(1, sizeof(fixture));
    f->user = (listener){.data = f, .result = keep_result, .error = keep_error};
    f->session = session_new(&f->user);
    ring *r = written_ring(0, "x");
    ideal_init(&f->last, r);
    ring_release(r);
    return 0;
}

static int tear_down(void **state)
{
    fixture *f = *state;
    ideal_clear(&f->last);
    session_free(f->session);
    memory_free(f);
    return 0;
}

static fault_kind run(fixture *f, const char *start, const char *rest)
{
    text_buffer text = {0};
    text_add(&text, start);
    text_add(&text, rest);
    const fault_kind kind = session_run_text(f->session, "test", text.bytes, text.length);
    memory_free(text.bytes);
    return kind;
}

static void assert_reads_as(fixture *f, const char *text, const poly *expected)
{
    if (run(f, "poly f = ", text) != FAULT_NONE) {
        fail_msg("%.300s: %s", text, f->error.fault.message);
    }
    if (!poly_equal(f->last.generators, expected, f->last.ring)) {
        fail_msg("misread: %.300s", text);
    }
}

/* One random expression, spelt for FLINT and spelt loosely. */
typedef struct {
    text_buffer strict, loose;
    rng random;
} expression;

static void add(expression *x, const char *strict, const char *loose)
{
    text_add(&x->strict, strict);
    text_add(&x->loose, loose);
}

static bool chance(expression *x, uint64_t one_in)
{
    return rng_below(&x->random, one_in) == 0;
}

static void add_number(expression *x)
{
    const uint64_t digits = chance(x, 4) ? 15 + rng_below(&x->random, 30) : 1;
    for (uint64_t i = 0; i < digits; i++) {
        const char digit[] = {(char)('1' + rng_below(&x->random, 9)), '\0'};
        add(x, digit, digit);
    }
}

static void add_sum(expression *x, int depth);

static void add_factor(expression *x, int depth)
{
    static const char *const variables[][3] = {
        {"x1", "x_{1}", "x₁"}, {"x12", "x_12", "x₁₂"}, {"x2", "x_(2)", "x2"}, {"y", "y", "𝑦"}};
    static const char *const powers[][3] = {
        {"^2", "²", "**2"}, {"^3", "^{3}", "^(1+2)"}, {"^0", "⁰", " ^ 0"}};
    if (depth > 0 && chance(x, 3)) {
        add(x, "(", "(");
        add_sum(x, depth - 1);
        add(x, ")", ")");
    } else {
        const char *const *variable = variables[rng_below(&x->random, 4)];
        add(x, variable[0], variable[1 + rng_below(&x->random, 2)]);
    }
    if (chance(x, 4)) {
        const char *const *power = powers[rng_below(&x->random, 3)];
        add(x, power[0], power[1 + rng_below(&x->random, 2)]);
    }
}

static void add_term(expression *x, int depth)
{
    static const char *const times[] = {" ", "*", "·", "\\cdot "};
    if (chance(x, 2)) {
        add_number(x);
    } else {
        add_factor(x, depth);
    }
    for (uint64_t more = rng_below(&x->random, 3); more > 0; more--) {
        if (chance(x, 5)) {
            add(x, "/", "/");
            add_number(x);
        } else {
            add(x, "*", times[rng_below(&x->random, 4)]);
            add_factor(x, depth);
        }
    }
}

static void add_sum(expression *x, int depth)
{
    const uint64_t terms = 1 + rng_below(&x->random, 4);
    for (uint64_t i = 0; i < terms; i++) {
        if (chance(x, 3)) {
            add(x, "-", chance(x, 2) ? " − " : "-");
        } else if (i > 0) {
            add(x, "+", " + ");
        }
        add_term(x, depth);
    }
}

static void compare_with_flint(fixture *f, const char *declaration, uint64_t characteristic)
{
    ring *r = written_ring(characteristic, "x1 x12 x2 y");
    assert_int_equal(run(f, "ring ", declaration), FAULT_NONE);
    for (uint64_t seed = 0; seed < 200; seed++) {
        expression x = {.random = rng_stream(seed, characteristic)};
        add_sum(&x, 2);
        ideal expected;
        written_ideal(&expected, r, x.strict.bytes);
        char *printed = poly_text(expected.generators, r);
        assert_reads_as(f, x.strict.bytes, expected.generators);
        assert_reads_as(f, x.loose.bytes, expected.generators);
        assert_reads_as(f, printed, expected.generators);
        memory_free(printed);
        ideal_clear(&expected);
        memory_free(x.strict.bytes);
        memory_free(x.loose.bytes);
    }
    ring_release(r);
}

static void random_expressions_agree_with_flint_and_read_back(void **state)
{
    compare_with_flint(*state, "x1, x12, x2, y", 0);
    compare_with_flint(*state, "GF(2^61 - 1)[x1, x12, x2, y]", (UINT64_C(1) << 61) - 1);
}

/* Such a sum is evaluated in a worker and sent back. */
static void a_long_sum_is_its_closed_form(void **state)
{
    fixture *f = *state;
    text_buffer sum = {0};
    for (int i = 0; i < 200 * 200; i++) {
        text_add_format(&sum, "+%s*x^%d*y^%d", i / 200 % 2 ? "-2^70" : "1", i / 200, i % 200);
    }
    assert_int_equal(run(f, "ring x, y; poly g = ", sum.bytes), FAULT_NONE);
    ideal expected;
    written_ideal(&expected, f->last.ring, "(1-2^70*x)*(1-x^200)*(1-y^200)");
    assert_reads_as(f, "(1 - x^2)*(1 - y)*g", expected.generators);
    ideal_clear(&expected);
    memory_free(sum.bytes);
}

static void complex_polynomials_read_back(void **state)
{
    fixture *f = *state;
    assert_int_equal(
        run(f, "ring CC[x, e]; ", "poly g = (sqrt(1 - 2ii)x - pi*e/(3 + ii) + 1.5e-3x)^3"),
        FAULT_NONE);
    ideal original;
    ideal_init_copy(&original, &f->last);
    char *printed = poly_text(original.generators, original.ring);
    assert_reads_as(f, printed, original.generators);
    memory_free(printed);
    ideal_clear(&original);
}

static void nesting_is_limited_and_long_chains_are_not(void **state)
{
    fixture *f = *state;
    static const struct {
        const char *before, *after;
        int count;
        fault_kind outcome;
    } chains[] = {
        {"(", ")", 1000, FAULT_NONE},
        {"(", ")", 1001, FAULT_LIMIT},
        {"x*(1+", ")", 1000, FAULT_NONE},
        {"ideal(", ")", 1000, FAULT_NONE},
        {"1^", "", 100000, FAULT_LIMIT},
        {"x_{", "}", 100000, FAULT_LIMIT},
        {"\\frac{1}{", "}", 100000, FAULT_LIMIT},
        {"- ", "", 100000, FAULT_NONE},
        {"1*", "", 100000, FAULT_NONE},
        {"x,", "", 10000, FAULT_NONE},
    };
    for (size_t i = 0; i < sizeof chains / sizeof *chains; i++) {
        text_buffer text = {0};
        for (int k = -chains[i].count; k <= chains[i].count; k++) {
            text_add(&text, k < 0 ? chains[i].before : k > 0 ? chains[i].after : "1");
        }
        assert_int_equal(run(f, "ring x; ideal I = ", text.bytes), chains[i].outcome);
        memory_free(text.bytes);
    }
}

static void columns_count_characters(void **state)
{
    fixture *f = *state;
    assert_int_equal(run(f, "ring α, β\r\n\r\nideal I = α²,\r", "  β·α − q"), FAULT_INPUT);
    assert_int_equal(f->error.line, 4);
    assert_int_equal(f->error.column, 9);
}

static void incomplete_input_is_told_by_its_structure(void **state)
{
    (void)state;
    static const char *const incomplete[] = {
        "ideal I =", "ideal I = x, # y",       "segre (x",     "poly f = x −", "ring [a |",
        "/* a",      "dim; ideal I = ⟨x\n+ y", "poly f = x \\"};
    static const char *const complete[] = {"",
                                           "segre I # (",
                                           "segre x)",
                                           "load a/",
                                           "help (\")\")",
                                           "ideal I = x,;",
                                           "ideal I = (x\nsegre I",
                                           "save \"(\""};
    for (size_t i = 0; i < sizeof incomplete / sizeof *incomplete; i++) {
        assert_true(statement_is_incomplete(incomplete[i], NULL));
        assert_false(statement_is_incomplete(complete[i], NULL));
    }
}

static void collect(void *data, const char *offered)
{
    text_add_format(data, "%s ", offered);
}

static void completion_goes_by_position(void **state)
{
    fixture *f = *state;
    static const char *const cases[][3] = {
        {"", "se", "set segre "},
        {"dim I; ", "eu", "euler "},
        {"segre ", "", "Curve "},
        {"segre Curve ", "", "in "},
        {"euler Curve assume ", "", "smooth "},
        {"show Curve as ", "s", "singular sage "},
        {"set ", "t", "trials threads timeout "},
        {"set route ", "", "auto residual normal "},
        {"use ", "R", "Rng "},
        {"ideal J = x*", "s",
         "saturate singular_locus secant substitute segre_variety sqrt sum s0 "},
        {"ideal ", "", ""},
        {"dim # ", "", ""},
    };
    assert_int_equal(run(f, "ring Rng = x, s0; ", "ideal Curve = x"), FAULT_NONE);
    for (size_t i = 0; i < sizeof cases / sizeof *cases; i++) {
        text_buffer offers = {0};
        text_add(&offers, "");
        assert_int_equal(session_complete(f->session, cases[i][0], cases[i][1], collect, &offers),
                         COMPLETE_WORDS);
        assert_string_equal(offers.bytes, cases[i][2]);
        memory_free(offers.bytes);
    }
    assert_int_equal(session_complete(f->session, "load \"", "", collect, NULL), COMPLETE_FILES);
    assert_int_equal(session_complete(f->session, "help ", "", collect, NULL), COMPLETE_TOPICS);
}

static void settings_read_back_and_bad_values_change_nothing(void **state)
{
    (void)state;
    static const struct {
        word_id key;
        const char *value, *text, *bad;
    } cases[] = {
        {SETTING_SEED, "18446744073709551615", "18446744073709551615", "18446744073709551616"},
        {SETTING_TRIALS, "3", "3", "0"},
        {SETTING_THREADS, "0", "all", "-1"},
        {SETTING_TIMEOUT, "0.250s", "0.25", "nan"},
        {SETTING_TIMEOUT, "100", "100", "1,5"},
        {SETTING_MEMORY, "1.5 GiB", "1536M", "500"},
        {SETTING_ROUTE, "Normal", "normal", "fast"},
    };
    for (size_t i = 0; i < sizeof cases / sizeof *cases; i++) {
        settings all = settings_default();
        fault why;
        char text[SETTING_TEXT_SIZE];
        assert_true(settings_set(&all, cases[i].key, cases[i].value, &why));
        assert_refused(settings_set(&all, cases[i].key, cases[i].bad, &why), &why, FAULT_INPUT,
                       cases[i].bad);
        settings_text(text, &all, cases[i].key);
        assert_string_equal(text, cases[i].text);
        assert_true(settings_set(&all, cases[i].key, text, &why));
    }
}

#define IN_A_SESSION(test) cmocka_unit_test_setup_teardown(test, set_up, tear_down)

int main(void)
{
    const struct CMUnitTest tests[] = {
        IN_A_SESSION(random_expressions_agree_with_flint_and_read_back),
        IN_A_SESSION(a_long_sum_is_its_closed_form),
        IN_A_SESSION(complex_polynomials_read_back),
        IN_A_SESSION(nesting_is_limited_and_long_chains_are_not),
        IN_A_SESSION(columns_count_characters),
        IN_A_SESSION(incomplete_input_is_told_by_its_structure),
        IN_A_SESSION(completion_goes_by_position),
        IN_A_SESSION(settings_read_back_and_bad_values_change_nothing),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
