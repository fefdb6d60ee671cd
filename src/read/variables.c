#include "segrecalc/read/variables.h"

#include <ctype.h>
#include <stdio.h>
#include <string.h>

static bool is_digit(char c)
{
    return isdigit((unsigned char)c) != 0;
}

/* Adds or drops the underscore before the first digit. */
static void add_other_spelling(variable_index *index, char **name)
{
    const char *text = *name;
    const int stem = (int)strcspn(text, "0123456789");
    if (text[stem] == '\0') {
        return;
    }
    const bool underscore = text[stem - 1] == '_';
    char other[LIMIT_NAME_BYTES + 2];
    (void)snprintf(other, sizeof other, "%.*s%s%s", stem - underscore, text, underscore ? "" : "_",
                   text + stem);
    (void)table_set(&index->respelt, other, (void *)name);
    if (stem - underscore == 1) {
        index->numbered[(unsigned char)text[0]] = true;
    }
}

void variables_use(variable_index *index, ring *r)
{
    if (index->ring == r) {
        return;
    }
    ring_release(index->ring);
    table_clear(&index->declared);
    table_clear(&index->respelt);
    *index = (variable_index){.ring = r == NULL ? NULL : ring_retain(r)};
    for (int v = 0; r != NULL && v < r->variables; v++) {
        (void)table_set(&index->declared, r->names[v], (void *)&r->names[v]);
        add_other_spelling(index, &r->names[v]);
    }
}

static int look_up(const variable_index *index, const table *names, const char *name, size_t length)
{
    char *const *found = (char *const *)table_get(names, name, length);
    return found == NULL ? -1 : (int)(found - index->ring->names);
}

int variables_find_declared(const variable_index *index, const char *name)
{
    return look_up(index, &index->declared, name, strlen(name));
}

int variables_find(const variable_index *index, const char *name, size_t length)
{
    const int variable = look_up(index, &index->declared, name, length);
    return variable >= 0 ? variable : look_up(index, &index->respelt, name, length);
}

bool variables_have_stem(const variable_index *index, const char *stem)
{
    const size_t length = strlen(stem);
    for (int v = 0; index->ring != NULL && v < index->ring->variables; v++) {
        const char *name = index->ring->names[v];
        if (strncmp(name, stem, length) == 0 && (name[length] == '_' || is_digit(name[length]))) {
            return true;
        }
    }
    return false;
}

typedef struct {
    const variable_index *index;
    const char *word;
    size_t length;
    int ways[LIMIT_NAME_BYTES + 1]; /* to read the rest of the word from each place, at most two */
} splitting;

/* The ways to read word[start .. end) as one factor: as a variable, and as a letter with Singular's
 * exponent. Each gets its variable, or -1. */
static void factors_at(int variables[2], const splitting *s, size_t start, size_t end)
{
    const char *piece = s->word + start;
    variables[0] = variables_find(s->index, piece, end - start);
    const bool power =
        end > start + 1 && piece[1] != '0' && strspn(piece + 1, "0123456789") == end - start - 1;
    variables[1] = power ? variables_find(s->index, piece, 1) : -1;
}

static void count_ways(splitting *s)
{
    s->ways[s->length] = 1;
    for (size_t start = s->length; start-- > 0;) {
        int ways = 0;
        for (size_t end = start + 1; end <= s->length && !is_digit(s->word[start]); end++) {
            int variables[2] = {-1, -1};
            if (s->ways[end] > 0) {
                factors_at(variables, s, start, end);
            }
            ways += s->ways[end] * ((variables[0] >= 0) + (variables[1] >= 0));
        }
        s->ways[start] = ways < 2 ? ways : 2;
    }
}

static long read_power(const char *digits)
{
    long power = 0;
    for (; is_digit(*digits) && power <= LIMIT_DEGREE; digits++) {
        power = 10 * power + (*digits - '0');
    }
    return power;
}

/* Takes the first factor of the reading that has `*skip` others before it. Returns its end. */
static size_t take_factor(word_reading *reading, const splitting *s, size_t start, int *skip)
{
    for (size_t end = s->length;; end--) {
        int variables[2];
        factors_at(variables, s, start, end);
        for (int powered = 0; powered < 2; powered++) {
            const int ways = variables[powered] >= 0 ? s->ways[end] : 0;
            if (*skip < ways) {
                reading->factors[reading->count].variable = variables[powered];
                reading->factors[reading->count].written = powered;
                reading->factors[reading->count++].power =
                    powered ? read_power(s->word + start + 1) : 1;
                return end;
            }
            *skip -= ways;
        }
    }
}

/* Beside a variable x1, the word x2 is more likely a slip than the square of x. */
static bool is_doubtful(const word_reading *reading, const variable_index *index)
{
    for (int i = 0; i < reading->count; i++) {
        const char *name = index->ring->names[reading->factors[i].variable];
        if (reading->factors[i].written && index->numbered[(unsigned char)name[0]]) {
            return true;
        }
    }
    return false;
}

int variables_split(word_reading readings[2], const variable_index *index, const char *word)
{
    splitting s = {.index = index, .word = word, .length = strlen(word)};
    count_ways(&s);
    for (int which = 0; which < s.ways[0]; which++) {
        readings[which].count = 0;
        int skip = which;
        for (size_t start = 0; start < s.length;) {
            start = take_factor(&readings[which], &s, start, &skip);
        }
    }
    return s.ways[0] == 1 && is_doubtful(readings, index) ? 0 : s.ways[0];
}
