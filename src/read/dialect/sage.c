/* The arguments of Sage's PolynomialRing and ProjectiveSpace. */
#include "../parser/parser.h"
#include "segrecalc/read/constant.h"

#include <string.h>

static bool parse_sage_order(parser *p)
{
    static const char *const plain[] = {"lex", "degrevlex", "deglex", "invlex"};
    const token *start = p->at;
    const char *order = start->kind == TOKEN_STRING ? parser_take_text(p) : "";
    for (size_t i = 0; i < sizeof plain / sizeof *plain; i++) {
        if (strcmp(order, plain[i]) == 0) {
            return true;
        }
    }
    parser_skip_value(p);
    return problem_set(p->why, parser_since(p, start),
                       "the order %s is not supported: weighted and local rings are not read",
                       quote(p->text, parser_since(p, start)).text);
}

/* argument := [word "="] (count | string | bracketed variables). A string waits for the count. */
static bool parse_sage_argument(parser *p, variable_list *list, long *count, const token **names)
{
    if (p->at->kind == TOKEN_WORD && p->at[1].kind == TOKEN_EQUALS) {
        const token *key = p->at;
        if (!parser_is_one_of(p, key, "order names name n")) {
            return parser_refuse(p,
                                 "this option is not supported; only plain polynomial rings are");
        }
        p->at += 2;
        if (parser_is_one_of(p, key, "order")) {
            return parse_sage_order(p);
        }
    }
    if (p->at->kind == TOKEN_STRING) {
        *names = p->at++;
        return true;
    }
    if (p->at->kind == TOKEN_OPEN) {
        return parse_variable_brackets(p, list);
    }
    const node *n = parse_sum(p);
    return n != NULL && constant_count(count, n, "the number of variables", p->names, p->why);
}

/* sage ring := ("PolynomialRing" | "ProjectiveSpace") "(" field {"," argument} ")", where a
 * dimension may also come before the field. */
bool parse_sage_call(parser *p, statement *s, variable_list *list)
{
    const token *start = p->at++;
    const long extra = token_is(start, p->text, "ProjectiveSpace");
    const token *open = p->at;
    const token *names = NULL;
    long count = -1;
    bool ok = parser_expect(p, TOKEN_OPEN, "'('");
    if (ok && p->at->kind == TOKEN_NUMBER) {
        ok = parse_sage_argument(p, list, &count, &names) &&
             parser_expect(p, TOKEN_COMMA, "a comma");
    }
    ok = ok && parse_field(p, &s->field);
    while (ok && parser_accept(p, TOKEN_COMMA)) {
        ok = parse_sage_argument(p, list, &count, &names);
    }
    ok = ok && parser_close(p, open);
    if (ok && names != NULL && list->count == 0) {
        const token *end = p->at;
        p->at = names;
        ok = parse_quoted_variables(p, list, count + extra);
        p->at = end;
    }
    return ok && (count < 0 || list->count == 0 || list->count == count + extra ||
                  problem_set(p->why, parser_since(p, start),
                              "this asks for %ld variables, but %d are named", count + extra,
                              list->count));
}
