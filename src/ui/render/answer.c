#include "answer.h"

#include "notation.h"

#include <string.h>

static bool lacks_operand(const char *part, const char *const names[ANSWER_OPERANDS])
{
    for (part = strpbrk(part, "#$>"); *part != '>'; part = strpbrk(part + 1, "#$>")) {
        if (names[part[1] - '1'] == NULL) {
            return true;
        }
    }
    return false;
}

const char *answer_fill(page *p, const char *pattern, const char *const schemes[ANSWER_OPERANDS],
                        const char *const ideals[ANSWER_OPERANDS])
{
    text_buffer text = {0};
    for (const char *c = pattern; *c != '\0'; c++) {
        if (*c == '<' && lacks_operand(c, schemes)) {
            c = strchr(c, '>');
        } else if (*c == '#' || *c == '$') {
            const char *name = (*c == '#' ? schemes : ideals)[c[1] - '1'];
            text_add(&text, name == NULL ? "" : name);
            c++;
        } else if (*c != '<' && *c != '>') {
            text_add_bytes(&text, c, 1);
        }
    }
    return page_own(p, text_take(&text));
}

const char *answer_label(page *p, const result *answer)
{
    const char *ideals[] = {answer->subject, answer->other, answer->within, answer->point};
    const char *schemes[ANSWER_OPERANDS] = {NULL};
    for (size_t i = 0; i < ANSWER_OPERANDS; i++) {
        if (ideals[i] != NULL) {
            schemes[i] = (i + 1 < ANSWER_OPERANDS ? notation_scheme : page_printable)(p, ideals[i]);
            ideals[i] = page_printable(p, ideals[i]);
        }
    }
    const headword *w = &answer->query->word;
    const char *usual = page_format(p, "%s(#1<%s#2>< in #3>< at #4>)", w->name,
                                    (w->clauses & CLAUSE_PAIR) != 0 ? ", " : " minus ");
    return answer_fill(p, answer->query->text != NULL ? answer->query->text : usual, schemes,
                       ideals);
}

/* A class of dimension n in P^k has its degrees in the last n + 1 coefficients. */
static const char *degrees_of(page *p, const query_answer *found)
{
    const size_t count = (size_t)found->dimension + 1;
    return notation_integers(p, found->chow.coefficients + found->chow.size - count, count);
}

const char *answer_value(page *p, const query_answer *found)
{
    switch (found->kind) {
    case ANSWER_CLASS:
        return notation_class(p, &found->chow);
    case ANSWER_INTEGER:
        return notation_integer(p, found->integer);
    case ANSWER_BOOLEAN:
        return found->truth ? "true" : "false";
    case ANSWER_DEGREES:
        return page_format(p, "(%s)", degrees_of(p, found));
    default:
        return found->text.bytes == NULL ? "" : found->text.bytes;
    }
}

const char *answer_degrees(page *p, const result *answer)
{
    const query_answer *found = answer->found;
    const bool has =
        found->chow.factors == 1 && found->chow.toric == NULL && found->dimension != NO_DIMENSION &&
        (found->kind == ANSWER_DEGREES || (found->kind == ANSWER_CLASS && answer->within == NULL));
    return has ? degrees_of(p, found) : NULL;
}
