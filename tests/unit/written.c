#include "written.h"

#include "segrecalc/base/memory.h"
#include "segrecalc/base/text.h"
#include "segrecalc/toolbox/toolbox.h"

#include <string.h>

enum { MOST_VARIABLES = 32 };

const uint64_t sample_characteristics[SAMPLE_FIELDS] = {0, 2, 3, 32749, (UINT64_C(1) << 61) - 1};

ring *written_ring(uint64_t characteristic, const char *variables)
{
    const char *names[MOST_VARIABLES];
    int sizes[MOST_VARIABLES] = {0};
    int count = 0;
    int block = 0;
    char *copy = memory_copy_text(variables);
    for (char *rest = copy; rest != NULL;) {
        const char *word = strsep(&rest, " ");
        if (strcmp(word, "|") == 0) {
            block++;
        } else {
            names[count++] = word;
            sizes[block]++;
        }
    }
    ring *r = ring_new(characteristic == 0 ? RING_RATIONAL : RING_PRIME, characteristic, names,
                       sizes, block + 1);
    memory_free(copy);
    return r;
}

void written_ideal(ideal *a, ring *r, const char *generators)
{
    const char **names = (const char **)r->names;
    char *copy = memory_copy_text(generators);
    ideal_init(a, r);
    for (char *rest = copy; rest != NULL && *rest != '\0';) {
        const char *text = strsep(&rest, ",");
        poly *f = ideal_add(a);
        assert_int_equal(0, r->kind == RING_PRIME
                                ? nmod_mpoly_set_str_pretty(f->modular, text, names, r->modular)
                                : fmpq_mpoly_set_str_pretty(f->real, text, names, r->rational));
    }
    memory_free(copy);
}

void assert_generators(ideal *a, const char *expected)
{
    text_buffer all = {0};
    for (size_t i = 0; i < a->count; i++) {
        char *text = poly_text(&a->generators[i], a->ring);
        text_add_format(&all, i > 0 ? ", %s" : "%s", text);
        memory_free(text);
    }
    char *actual = text_take(&all);
    assert_string_equal(actual, expected);
    memory_free(actual);
    ideal_clear(a);
}

void assert_same_ideal(ideal *a, ideal *b)
{
    const options how = options_default();
    fault why;
    bool equal = false;
    assert_true(ideal_equal(&equal, a, b, &how, &why));
    assert_true(equal);
    ideal_clear(a);
    ideal_clear(b);
}

void assert_ideal_is(ideal *a, const char *generators)
{
    ideal expected;
    written_ideal(&expected, a->ring, generators);
    assert_same_ideal(a, &expected);
}

void assert_refused(bool done, const fault *why, fault_kind kind, const char *word)
{
    assert_false(done);
    assert_int_equal(why->kind, kind);
    if (strstr(why->message, word) == NULL) {
        fail_msg("no \"%s\" in: %s", word, why->message);
    }
}

static void sample_poly(poly *f, uint64_t degree, bool homogeneous, rng *random, const ring *r)
{
    for (uint64_t terms = 1 + rng_below(random, 3); terms > 0; terms--) {
        ulong exponents[MOST_VARIABLES] = {0};
        for (uint64_t left = degree - (!homogeneous && terms == 2); left > 0; left--) {
            exponents[rng_below(random, (uint64_t)r->variables)]++;
        }
        poly_push_term(f, 2 * (long)rng_below(random, 8) - 7, exponents, r);
    }
    poly_sort_terms(f, r);
}

void sample_ideal(ideal *a, ring *r, size_t count, bool homogeneous, rng *random)
{
    ideal_init(a, r);
    for (size_t i = 0; i < count; i++) {
        sample_poly(ideal_add(a), 1 + (rng_below(random, 8) + 2) / 4, homogeneous, random, r);
    }
}
