/* The words of Macaulay2, Singular and Sage: those that declarations need, and those to explain. */
#include "../parser/parser.h"

#include <string.h>

static const struct {
    const char *theirs, *ours;
} synonyms[] = {
    {"gens", "vars"},    {"determinant", "det"}, {"monomialIdeal", "ideal"},
    {"minor", "minors"}, {"jacob", "jacobian"},
};

const headword *foreign_function(const char *name)
{
    for (size_t i = 0; i < sizeof synonyms / sizeof *synonyms; i++) {
        if (strcmp(name, synonyms[i].theirs) == 0) {
            return vocabulary_function(synonyms[i].ours);
        }
    }
    return vocabulary_function(name);
}

bool foreign_is_ignored(const parser *p)
{
    return parser_is_one_of(
        p, p->at, "needsPackage loadPackage installPackage restart LIB option from import");
}

#define ONLY_DECLARATIONS "; of Macaulay2, Singular and Sage only declarations are read"

static const struct {
    const char *words;
    const char *explanation;
} constructs[] = {
    {"for while do", "is a loop" ONLY_DECLARATIONS ", so write the generators out"},
    {"apply table scan range toList flatten sum prod subsets",
     "works on lists" ONLY_DECLARATIONS ", so write the generators out"},
    {"if then else", "is a conditional" ONLY_DECLARATIONS},
    {"proc def lambda return method", "belongs to a function's definition" ONLY_DECLARATIONS},
    {"qring QuotientRing", "makes a quotient ring, which is not supported; add the relations to "
                           "the ideal, or ask `segre X in Y`"},
    {"map imap fetch hom sub substitute subst",
     "is a ring map" ONLY_DECLARATIONS "; image(f0, ..., fr) gives the image of a map"},
    {"ker kernel preimage", "is not read; image(f0, ..., fr) gives the image of a map"},
    {"gb std slimgb", "is not read; write groebner(I)"},
    {"sat saturation", "is not read; write saturate(I, J)"},
    {"singularLocus slocus", "is not read; write singular_locus(I)"},
    {"homog", "is not read; write homogenize(I, z)"},
    {"print", "is not needed; `show I` prints an object, and a query prints its answer"},
    {"var", "makes symbolic variables; declare a ring instead, as in: ring x, y, z"},
    {"module vector intvec intmat string resolution res mres betti radical decompose trim mingens "
     "primaryDecomposition primdecGTZ minAssGTZ minimalPrimes codim hilb hilbertSeries "
     "hilbertPolynomial syz coker cokernel Proj Spec diff maxideal frac",
     "is a construct of another system" ONLY_DECLARATIONS},
};

bool foreign_refuse(parser *p)
{
    for (size_t i = 0; i < sizeof constructs / sizeof *constructs; i++) {
        if (parser_is_one_of(p, p->at, constructs[i].words)) {
            const span place = token_place(p->at);
            return problem_set(p->why, place, "'%s' %s", quote(p->text, place).text,
                               constructs[i].explanation);
        }
    }
    return true;
}

bool foreign_refuse_method(parser *p)
{
    const span place = token_place(p->at);
    return problem_set(p->why, place, "'.%s' is a method" ONLY_DECLARATIONS,
                       quote(p->text, place).text);
}

static bool refuse_function(parser *p, const char *name)
{
    const word_id id = lexer_command(p->at, p->text);
    if (id != WORD_COUNT) {
        return problem_set(p->why, token_place(p->at),
                           "'%s' starts a statement, and cannot stand inside one%s", name,
                           p->at->starts_line ? "; the line before it is unfinished" : "");
    }
    suggestion search = {.typed = name};
    vocabulary_suggest(&search, WORD_FUNCTION);
    suggestion_consider(&search, "ideal");
    suggestion_consider(&search, "matrix");
    problem_set(p->why, token_place(p->at), "there is no function '%s'", name);
    return search.best != NULL ? problem_add(p->why, "; did you mean '%s'?", search.best)
                               : problem_add(p->why, "; `help` lists those there are");
}

bool foreign_check_word(parser *p, const char *name)
{
    word_reading readings[2];
    if (strpbrk(name, "0123456789") != NULL || name[strlen(name) - 1] == '_' ||
        variables_split(readings, &p->names->current, name) > 0) {
        return true;
    }
    if (!foreign_refuse(p)) {
        return false;
    }
    const token *next = p->at + 1;
    const bool indexed = next->kind == TOKEN_OPEN && next[1].kind == TOKEN_NUMBER &&
                         variables_have_stem(&p->names->current, name);
    const bool called = next->kind == TOKEN_OPEN && next->bracket == '(' && !next->spaced &&
                        strlen(name) > 2 && !indexed;
    return (!called && lexer_command(p->at, p->text) == WORD_COUNT) || refuse_function(p, name);
}
