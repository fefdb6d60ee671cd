#include "segrecalc/session/settings.h"

#include <ctype.h>
#include <errno.h>
#include <inttypes.h>
#include <math.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <strings.h>

enum { MAX_TRIALS = 1000, MAX_THREADS = 1024, LEAST_MEMORY = 1 << 20 };

static const char size_units[] = "KMGT";

settings settings_default(void)
{
    return (settings){.how = options_default()};
}

static bool read_whole(uint64_t *out, const char *text, uint64_t least, uint64_t most)
{
    char *end = NULL;
    errno = 0;
    *out = strtoull(text, &end, 10);
    return isdigit((unsigned char)*text) && *end == '\0' && errno == 0 && least <= *out &&
           *out <= most;
}

/* Digits with an optional point, whatever the locale. Returns what follows, or NULL. */
static const char *read_decimal(double *out, const char *text)
{
    double digits = 0;
    double scale = 1;
    bool point = false;
    bool any = false;
    for (; isdigit((unsigned char)*text) || (*text == '.' && !point); text++) {
        if (*text == '.') {
            point = true;
            continue;
        }
        digits = 10 * digits + (*text - '0');
        scale *= point ? 10 : 1;
        any = true;
    }
    *out = digits / scale;
    return any && *out < 0x1p62 ? text + strspn(text, " ") : NULL;
}

static bool set_choice(settings *all, word_id key, const char *value, fault *why)
{
    const word *setting = word_get(key);
    for (int i = 0; setting->choices[i] != NULL; i++) {
        if (strcasecmp(value, setting->choices[i]) != 0) {
            continue;
        }
        if (key == SETTING_FORMAT) {
            all->format = (output_format)i;
        } else if (key == SETTING_ENGINE) {
            all->how.engine = (engine_choice)i;
        } else {
            all->how.route = (route_choice)i;
        }
        return true;
    }
    return fault_set(why, FAULT_INPUT, "%s must be one of %s, not '%.60s'", setting->name,
                     strrchr(setting->usage, ' ') + 1, value);
}

static bool set_whole(settings *all, word_id key, const char *value, fault *why)
{
    const uint64_t least = key == SETTING_TRIALS;
    const uint64_t most = key == SETTING_SEED     ? UINT64_MAX
                          : key == SETTING_TRIALS ? MAX_TRIALS
                                                  : MAX_THREADS;
    uint64_t number = 0;
    const bool all_cores = key == SETTING_THREADS && strcasecmp(value, "all") == 0;
    if (!all_cores && !read_whole(&number, value, least, most)) {
        return fault_set(why, FAULT_INPUT,
                         "%s must be a whole number from %" PRIu64 " to %" PRIu64 ", not '%.60s'",
                         word_get(key)->name, least, most, value);
    }
    if (key == SETTING_SEED) {
        all->how.seed = number;
    } else if (key == SETTING_TRIALS) {
        all->how.trials = (int)number;
    } else {
        all->threads = (int)number;
    }
    return true;
}

static bool set_timeout(settings *all, const char *value, fault *why)
{
    double seconds = 0;
    const char *unit = strcasecmp(value, "none") == 0 ? "" : read_decimal(&seconds, value);
    if (unit == NULL || (*unit != '\0' && strcmp(unit, "s") != 0)) {
        return fault_set(why, FAULT_INPUT,
                         "timeout must be a number of seconds, or none, not '%.60s'", value);
    }
    /* Whole microseconds, so that the text of the setting is exact. */
    all->timeout = seconds > 0 ? fmin(fmax(round(seconds * 1e6), 1) / 1e6, 1e9) : 0;
    return true;
}

static bool set_memory(settings *all, const char *value, fault *why)
{
    double bytes = 0;
    const char *unit = strcasecmp(value, "auto") == 0 ? "" : read_decimal(&bytes, value);
    if (unit != NULL && *unit != '\0') {
        const char *prefix = strchr(size_units, toupper((unsigned char)*unit));
        if (prefix != NULL) {
            bytes = ldexp(bytes, 10 * (int)(prefix - size_units + 1));
            unit += unit[1] == 'i' ? 2 : 1;
        }
        unit += toupper((unsigned char)*unit) == 'B';
    }
    if (unit == NULL || *unit != '\0' || bytes >= 0x1p62 || (bytes > 0 && bytes < LEAST_MEMORY)) {
        return fault_set(why, FAULT_INPUT,
                         "memory must be auto or a size of at least 1M, such as 500M or 4G, "
                         "not '%.60s'",
                         value);
    }
    all->memory = (uint64_t)bytes;
    return true;
}

static bool set_value(settings *all, word_id key, const char *value, fault *why)
{
    if (word_get(key)->choices != NULL) {
        return set_choice(all, key, value, why);
    }
    if (key == SETTING_TIMEOUT) {
        return set_timeout(all, value, why);
    }
    return key == SETTING_MEMORY ? set_memory(all, value, why) : set_whole(all, key, value, why);
}

static unsigned bit_of(word_id key)
{
    return 1U << (key - SETTING_SEED);
}

bool settings_set(settings *all, word_id key, const char *value, fault *why)
{
    const bool ok = set_value(all, key, value, why);
    all->from_flags &= ok ? ~bit_of(key) : ~0U;
    return ok;
}

bool settings_set_by_flag(settings *all, word_id key, const char *value, fault *why)
{
    const bool ok = set_value(all, key, value, why);
    all->from_flags |= ok ? bit_of(key) : 0;
    return ok;
}

bool settings_is_for_this_run(const settings *all, word_id key)
{
    const bool of_machine =
        key == SETTING_THREADS || key == SETTING_TIMEOUT || key == SETTING_MEMORY;
    return of_machine && (all->from_flags & bit_of(key)) != 0;
}

static void write_size(char text[SETTING_TEXT_SIZE], uint64_t bytes)
{
    size_t unit = 0;
    for (; bytes % 1024 == 0 && size_units[unit] != '\0'; unit++) {
        bytes /= 1024;
    }
    (void)snprintf(text, SETTING_TEXT_SIZE, "%" PRIu64 "%c", bytes,
                   unit > 0 ? size_units[unit - 1] : 'B');
}

static void write_seconds(char text[SETTING_TEXT_SIZE], double seconds)
{
    const long micro = lround(seconds * 1e6);
    int end = snprintf(text, SETTING_TEXT_SIZE, "%ld.%06ld", micro / 1000000, micro % 1000000);
    while (text[end - 1] == '0') {
        end--;
    }
    text[end - (text[end - 1] == '.')] = '\0';
}

/* The value if it is a word, or else NULL. */
static const char *value_word(const settings *all, word_id key)
{
    switch (key) {
    case SETTING_FORMAT:
        return word_get(key)->choices[all->format];
    case SETTING_ENGINE:
        return word_get(key)->choices[all->how.engine];
    case SETTING_ROUTE:
        return word_get(key)->choices[all->how.route];
    case SETTING_THREADS:
        return all->threads == 0 ? "all" : NULL;
    case SETTING_TIMEOUT:
        return all->timeout > 0 ? NULL : "none";
    case SETTING_MEMORY:
        return all->memory == 0 ? "auto" : NULL;
    default:
        return NULL;
    }
}

void settings_text(char text[SETTING_TEXT_SIZE], const settings *all, word_id key)
{
    const char *as_word = value_word(all, key);
    if (as_word != NULL) {
        (void)snprintf(text, SETTING_TEXT_SIZE, "%s", as_word);
    } else if (key == SETTING_TIMEOUT) {
        write_seconds(text, all->timeout);
    } else if (key == SETTING_MEMORY) {
        write_size(text, all->memory);
    } else if (key == SETTING_SEED) {
        (void)snprintf(text, SETTING_TEXT_SIZE, "%" PRIu64, all->how.seed);
    } else {
        (void)snprintf(text, SETTING_TEXT_SIZE, "%d",
                       key == SETTING_TRIALS ? all->how.trials : all->threads);
    }
}
