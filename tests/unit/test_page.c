#include "../../src/ui/render/page.h"
#include "segrecalc/base/rng.h"

#include <setjmp.h>
#include <stdarg.h>
#include <stdint.h>
#include <string.h>

#include <cmocka.h>

static const char *visible(page *p, const char *text)
{
    text_list bytes = {0};
    for (; *text != '\0'; text++) {
        if (*text != ' ' && !text_is_ink(*text)) {
            text_list_add(&bytes, page_format(p, "%c", *text));
        }
    }
    return page_join(p, &bytes, "");
}

static const char *random_text(page *p, rng *random)
{
    static const char *const pieces[] = {" ", " + ", " - ", "x", "1234567", "\u2588", BOLD, PLAIN};
    text_list text = {0};
    for (uint64_t count = rng_below(random, 60); count > 0; count--) {
        text_list_add(&text, pieces[rng_below(random, sizeof pieces / sizeof *pieces)]);
    }
    return page_join(p, &text, "");
}

static void wrapping_fits_and_loses_nothing(void **state)
{
    (void)state;
    rng random = rng_stream(1, 0);
    for (int trial = 0; trial < 400; trial++) {
        page p;
        page_init(&p, 1 + trial % 50);
        const char *text = random_text(&p, &random);
        page_entry(&p, "label ", text);
        for (size_t i = 0; i < p.lines.count; i++) {
            assert_in_range(text_width(p.lines.items[i]), 0, p.width);
        }
        assert_string_equal(visible(&p, page_join(&p, &p.lines, "")),
                            visible(&p, page_format(&p, "label%s", text)));
        page_clear(&p);
    }
}

static void a_sum_breaks_before_its_sign(void **state)
{
    (void)state;
    page p;
    page_init(&p, 14);
    page_line(&p, "12345 + 678 - 90123");
    assert_string_equal(page_join(&p, &p.lines, "|"), "12345 + 678|    - 90123");
    page_clear(&p);
}

static void only_text_is_printable(void **state)
{
    (void)state;
    page p;
    page_init(&p, PAGE_UNBOUNDED);
    assert_string_equal(page_printable(&p, "x\u00B2\033[2J" BOLD), "x\u00B2\\x1B[2J\\x02");
    assert_string_equal(page_printable(&p, "\xC2\x9B"), "\\xC2\\x9B");
    assert_string_equal(page_printable(&p, "\xC0\xAF\xED\xA0\x80\xE2\x96"),
                        "\\xC0\\xAF\\xED\\xA0\\x80\\xE2\\x96");
    page_clear(&p);
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(wrapping_fits_and_loses_nothing),
        cmocka_unit_test(a_sum_breaks_before_its_sign),
        cmocka_unit_test(only_text_is_printable),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
