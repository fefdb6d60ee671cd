#include "segrecalc/read/transcript.h"

#include "segrecalc/read/vocabulary.h"

#include <ctype.h>
#include <string.h>

/* In these patterns % stands for a number. */
static const char *const macaulay2_prompts[] = {"i% :", "ii% :", NULL};
static const char *const other_prompts[] = {"sage:", ">>>", "In [%]:", "> ", ">\n", NULL};
static const char *const continuation_prompts[] = {"....:", "...:", "...>", "... ",
                                                   ". ",    "| ",   NULL};

static const char *const macaulay2_answers[] = {
    "o% =", "o% :", "oo% =", "oo% :", "Macaulay2, version", "with packages:", NULL};
static const char *const other_answers[] = {"Multivariate Polynomial Ring",
                                            "Projective Space of",
                                            "Defining ",
                                            "Out[%]:",
                                            "_[%]=",
                                            "==>",
                                            NULL};

static size_t match(const char *line, const char *pattern)
{
    size_t at = 0;
    for (; *pattern != '\0'; pattern++) {
        if (*pattern == '%' ? !isdigit((unsigned char)line[at]) : *pattern != line[at]) {
            return 0;
        }
        at += *pattern == '%' ? strspn(line + at, "0123456789") : 1;
    }
    return at;
}

static size_t match_any(const char *line, const char *const *patterns)
{
    size_t length = 0;
    for (; length == 0 && *patterns != NULL; patterns++) {
        length = match(line, *patterns);
    }
    return length > 0 && line[length - 1] == '\n' ? length - 1 : length;
}

static size_t name_length(const char *text)
{
    size_t length = 0;
    while (isalnum((unsigned char)text[length]) || text[length] == '_') {
        length++;
    }
    return length;
}

/* Macaulay2 prints exponents, subscripts and the rows of matrices on indented lines. */
static bool is_macaulay2_answer(const char *line, size_t indent)
{
    const char *text = line + indent;
    const size_t name = name_length(text);
    const bool statement = word_find(text, name) != WORD_COUNT ||
                           vocabulary_find(WORD_QUERY, text, name) != NULL ||
                           vocabulary_find(WORD_FUNCTION, text, name) != NULL ||
                           text[name + strspn(text + name, " ")] == '=';
    return match_any(text, macaulay2_answers) > 0 || (indent >= 5 && !statement);
}

/* Singular lists generators as i[1]=..., and Sage prints Ideal (...) of a ring. */
static bool is_other_answer(const char *text)
{
    const char *after_name = text + name_length(text);
    const size_t length = strcspn(text, "\n");
    return match_any(text, other_answers) > 0 || match(after_name, "[%]=") > 0 ||
           match(after_name, "[%,%]=") > 0 ||
           (match(text, "Ideal (") > 0 && memmem(text, length, ") of ", 5) != NULL);
}

size_t transcript_skip(transcript *seen, const char *line, bool continued)
{
    const size_t indent = strspn(line, " \t");
    const char *text = line + indent;
    size_t prompt = 0;
    if (*seen == TRANSCRIPT_OTHER && (prompt = match_any(text, continuation_prompts)) > 0) {
        return indent + prompt;
    }
    /* Without a transcript, a line may start with the > that closes an ideal. */
    if (continued && *seen == TRANSCRIPT_NONE) {
        return 0;
    }
    if ((prompt = match_any(text, macaulay2_prompts)) > 0 && text[prompt] != '=') {
        *seen = TRANSCRIPT_MACAULAY2;
        return indent + prompt;
    }
    if ((prompt = match_any(text, other_prompts)) > 0) {
        *seen = TRANSCRIPT_OTHER;
        return indent + prompt;
    }
    if (!continued && match(text, "Macaulay2, version") > 0) {
        *seen = TRANSCRIPT_MACAULAY2;
    }
    const bool answer = *seen == TRANSCRIPT_MACAULAY2
                            ? !continued && is_macaulay2_answer(line, indent)
                            : *seen == TRANSCRIPT_OTHER && is_other_answer(text);
    return answer ? strcspn(line, "\n") : 0;
}
