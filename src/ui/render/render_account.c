/* `explain`: the routes and facts of each query as a tree, and then how sure the answer is. */
#include "notation.h"
#include "render.h"

#include <inttypes.h>
#include <math.h>
#include <string.h>

static const char *duration(page *p, double seconds)
{
    return seconds < 0.0005 ? "under 1 ms"
           : seconds < 1    ? page_format(p, "%.0f ms", 1000 * seconds)
                            : page_format(p, "%.1f s", seconds);
}

/* "taken", or "taken 3 times, did not apply 2 times". */
static const char *endings(page *p, const record_entry *step)
{
    static const char *const words[STEP_ENDINGS] = {[STEP_TAKEN] = "taken",
                                                    [STEP_DECLINED] = "did not apply",
                                                    [STEP_OUT_OF_WORK] = "stopped by its budget",
                                                    [STEP_FAILED] = "failed"};
    text_list texts = {0};
    for (int i = 0; i < STEP_ENDINGS; i++) {
        const long times = step->endings[i];
        if (times > 0) {
            text_list_add(&texts,
                          times == 1 ? words[i] : page_format(p, "%s %ld times", words[i], times));
        }
    }
    return page_join(p, &texts, ", ");
}

/* The facts found on a route that was given up are left out, with its parts. */
static void add_entries(page *p, const account_part *part, int parent, int depth)
{
    for (size_t i = 0; i < part->count; i++) {
        const record_entry *e = &part->entries[i];
        if (e->parent != parent) {
            continue;
        }
        const char *margin = page_repeat(p, "  ", depth);
        const char *text = page_printable(p, e->text);
        if (e->is_fact) {
            page_entry(p, page_format(p, "%s- ", margin), text);
        } else if (e->endings[STEP_TAKEN] == 0) {
            page_entry(
                p, margin,
                page_format(p, FAINT "%s: %s, %s", text, endings(p, e), duration(p, e->seconds)));
        } else {
            page_entry(p, margin,
                       page_format(p, "%s: %s, %s", text, endings(p, e), duration(p, e->seconds)));
            add_entries(p, part, (int)i, depth + 1);
        }
    }
}

static void add_part(page *p, const account_part *part)
{
    page_line(p, BOLD "%s" PLAIN ": %s", page_printable(p, part->text.text),
              part->recalled ? "recalled; it was first found thus" : duration(p, part->seconds));
    add_entries(p, part, -1, 1);
    if (part->count == 0) {
        page_line(p, "  computed directly, with no choice of route");
    }
}

const char *render_certainty(const account *a)
{
    static const char *const words[] = {[CERTAINTY_PROVED] = "proved",
                                        [CERTAINTY_PROBABLE] = "probable",
                                        [CERTAINTY_NUMERICAL] = "numerical"};
    return words[a->doubt.level];
}

static const char *grounds(page *p, const account *a)
{
    if (a->doubt.level == CERTAINTY_NUMERICAL) {
        return page_format(p,
                           "it rests on paths tracked in floating point (seed %" PRIu64
                           "). A trace test, not a proof, says that no point is missing.",
                           a->seed);
    }
    if (a->doubt.level == CERTAINTY_PROVED) {
        return "the arithmetic is exact, and no random choice went unverified.";
    }
    if (a->doubt.risk == 0) {
        return "no bound can be given.";
    }
    return page_format(
        p,
        "the arithmetic is exact, but random choices were made (seed %" PRIu64
        "). %s chance of a wrong answer is at most %.2g; the manual says what that bound assumes.",
        a->seed, a->doubt.assumed ? "Granted the assumption below, the" : "The",
        fmin(a->doubt.risk, 1));
}

void render_account(page *p, const account *a)
{
    if (a->count != 1 || strcmp(a->text.text, a->parts[0].text.text) != 0) {
        page_line(p, BOLD "%s" PLAIN ": exact arithmetic%s, %s in all",
                  page_printable(p, a->text.text), a->count > 0 ? " on the answers below" : "",
                  duration(p, a->seconds));
    } else if (a->seconds - a->parts[0].seconds > 0.01) {
        page_line(p, "building the ideals: %s", duration(p, a->seconds - a->parts[0].seconds));
    }
    for (size_t i = 0; i < a->count; i++) {
        add_part(p, &a->parts[i]);
    }
    if (a->omitted > 0) {
        page_line(p, "and %zu more", a->omitted);
    }
    page_prose(p, "The answer is " BOLD "%s" PLAIN ": %s", render_certainty(a), grounds(p, a));
    if (a->inherited != CERTAINTY_PROVED) {
        page_prose(p, "That includes the doubt in the ideals and values that it was found from.");
    }
    if (a->doubt.assumed) {
        page_prose(p, "It assumes that a scheme is smooth, as you said; that was not checked.");
    }
}
