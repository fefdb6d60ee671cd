#include "segrecalc/read/commands.h"

#include <ctype.h>
#include <string.h>
#include <strings.h>

/* In the order of the enumerations that they stand for. */
static const char *const formats[] = {"text", "latex", NULL};
static const char *const engines[] = {"default", "exact", "numeric", "auto", NULL};
static const char *const routes[] = {"auto", "residual", "normal", NULL};

const char *const word_systems[] = {"macaulay2", "singular", "sage", "latex", NULL};

static const word words[WORD_COUNT] = {
    [COMMAND_RING] = {WORD_STATEMENT, "ring", "ring [R =] QQ[x, y, z]", NULL},
    [COMMAND_USE] = {WORD_STATEMENT, "use", "use NAME", NULL},
    [COMMAND_PARAMETER] = {WORD_STATEMENT, "parameter", "parameter s, t", NULL},
    [COMMAND_POLY] = {WORD_STATEMENT, "poly", "poly f = x^2 - y*z", NULL},
    [COMMAND_MATRIX] = {WORD_STATEMENT, "matrix", "matrix M = [[x, y], [y, z]]", NULL},
    [COMMAND_IDEAL] = {WORD_STATEMENT, "ideal", "ideal I = g1, g2, ...", NULL},
    [COMMAND_LIST] = {WORD_STATEMENT, "list", "list", NULL},
    [COMMAND_SHOW] = {WORD_STATEMENT, "show", "show I [as SYSTEM]", NULL},
    [COMMAND_DELETE] = {WORD_STATEMENT, "delete", "delete NAME", NULL},
    [COMMAND_SAVE] = {WORD_STATEMENT, "save", "save \"FILE\"", NULL},
    [COMMAND_LOAD] = {WORD_STATEMENT, "load", "load \"FILE\"", NULL},
    [COMMAND_SET] = {WORD_STATEMENT, "set", "set KEY VALUE", NULL},
    [COMMAND_HELP] = {WORD_STATEMENT, "help", "help [TOPIC]", NULL},
    [COMMAND_LESSON] = {WORD_STATEMENT, "lesson", "lesson [N]", NULL},
    [COMMAND_QUIT] = {WORD_STATEMENT, "quit", "quit", NULL},
    [COMMAND_EXPLAIN] = {WORD_STATEMENT, "explain", "explain", NULL},

    [QUERY_RESIDUAL] = {WORD_QUERY, "residual", "show residual I [d]", NULL},
    [QUERY_STEP] = {WORD_QUERY, "step", "step I", NULL},
    [QUERY_IN_VOCABULARY] = {WORD_QUERY, "", "", NULL},

    [SETTING_SEED] = {WORD_SETTING, "seed", "set seed N", NULL},
    [SETTING_FORMAT] = {WORD_SETTING, "format", "set format text|latex", formats},
    [SETTING_TRIALS] = {WORD_SETTING, "trials", "set trials N", NULL},
    [SETTING_ENGINE] = {WORD_SETTING, "engine", "set engine exact|numeric|auto|default", engines},
    [SETTING_ROUTE] = {WORD_SETTING, "route", "set route auto|residual|normal", routes},
    [SETTING_THREADS] = {WORD_SETTING, "threads", "set threads N", NULL},
    [SETTING_TIMEOUT] = {WORD_SETTING, "timeout", "set timeout SECONDS", NULL},
    [SETTING_MEMORY] = {WORD_SETTING, "memory", "set memory SIZE", NULL},
};

const word *word_get(word_id id)
{
    return &words[id];
}

word_id word_find(const char *name, size_t length)
{
    word_id id = length == 0 ? WORD_COUNT : 0;
    while (id < WORD_COUNT &&
           (strncasecmp(words[id].name, name, length) != 0 || strlen(words[id].name) != length)) {
        id++;
    }
    return id;
}

enum { LONGEST_COMPARED = 40 };

static size_t least(size_t a, size_t b)
{
    return a < b ? a : b;
}

static bool alike(char a, char b)
{
    return tolower((unsigned char)a) == tolower((unsigned char)b);
}

/* Insertions, deletions, replacements and swaps of neighbours; case is free. */
static size_t edit_distance(const char *a, size_t rows, const char *b, size_t columns)
{
    size_t cost[LONGEST_COMPARED + 1][LONGEST_COMPARED + 1];
    for (size_t i = 0; i <= rows; i++) {
        for (size_t j = 0; j <= columns; j++) {
            if (i == 0 || j == 0) {
                cost[i][j] = i + j;
                continue;
            }
            cost[i][j] = least(least(cost[i - 1][j], cost[i][j - 1]) + 1,
                               cost[i - 1][j - 1] + !alike(a[i - 1], b[j - 1]));
            if (i > 1 && j > 1 && alike(a[i - 1], b[j - 2]) && alike(a[i - 2], b[j - 1])) {
                cost[i][j] = least(cost[i][j], cost[i - 2][j - 2] + 1);
            }
        }
    }
    return cost[rows][columns];
}

void suggestion_consider(suggestion *search, const char *candidate)
{
    const size_t typed = strlen(search->typed);
    const size_t length = strlen(candidate);
    if (typed > LONGEST_COMPARED || length > LONGEST_COMPARED) {
        return;
    }
    /* Any two short names are close, so a short one may differ only in case. */
    const size_t allowed = typed < 3 ? 0 : 1 + (size_t)(typed > 5);
    size_t distance = edit_distance(search->typed, typed, candidate, length);
    if (typed >= 3 && strncasecmp(search->typed, candidate, typed) == 0) {
        distance = least(distance, allowed);
    }
    if (distance <= allowed && (search->best == NULL || distance < search->distance)) {
        search->best = candidate;
        search->distance = distance;
    }
}
