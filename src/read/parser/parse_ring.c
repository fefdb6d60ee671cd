/* Rings, as written here and in Macaulay2, Singular and Sage. */
#include "parser.h"

static const char sage_ring_words[] = "PolynomialRing ProjectiveSpace";

static bool refuse_weights(parser *p)
{
    return problem_set(p->why, token_place(p->at),
                       "'%s' makes a weighted ring, which is not supported: every variable has "
                       "degree 1 (a product of spaces is written QQ[x0..x2 | y0..y1])",
                       quote(p->text, token_place(p->at)).text);
}

/* Fails if a quotient, or more variables, follow a ring. */
static bool check_ring_ends(parser *p)
{
    if (p->at->kind == TOKEN_DIVIDE ||
        (p->at->kind == TOKEN_DOT &&
         parser_is_one_of(p, p->at + 1, "quotient quo quotient_ring"))) {
        return parser_refuse(
            p, "quotient rings are not supported; declare the polynomial ring and add the "
               "relations to the ideal, or ask `segre X in Y`");
    }
    return !(parser_at_bracket(p, '[') || p->at->kind == TOKEN_POWER) ||
           parser_refuse(p,
                         "a ring built on another ring is not supported; list all the variables at "
                         "once, with | between the factors of a product");
}

/* As in Degrees => {1, 1, 1} and {3:1}. */
static bool are_all_one(const parser *p, const token *t)
{
    for (t++; t < p->at - 1; t++) {
        const bool one = t->kind == TOKEN_NUMBER && t->length == 1 && p->text[t->start] == '1';
        const bool repeats = t->kind == TOKEN_NUMBER && t[1].kind == TOKEN_COLON;
        if (!one && !repeats && t->kind != TOKEN_COMMA && t->kind != TOKEN_COLON) {
            return false;
        }
    }
    return t[-1].kind == TOKEN_NUMBER;
}

/* option := word "=>" value. No answer depends on the order of monomials. */
static bool parse_macaulay2_option(parser *p)
{
    const token *key = p->at;
    if (key->kind != TOKEN_WORD || key[1].kind != TOKEN_ARROW) {
        return parser_unexpected(p, "an option such as MonomialOrder => Lex");
    }
    p->at += 2;
    parser_skip_value(p);
    for (const token *t = key; t < p->at; t++) {
        if (parser_is_one_of(p, t, "Weights Degrees") && !(t == key && are_all_one(p, key + 2))) {
            p->at = t;
            return refuse_weights(p);
        }
    }
    return parser_is_one_of(p, key, "MonomialOrder MonomialSize Degrees") ||
           problem_set(p->why, token_place(key),
                       "the option '%s' is not supported; only plain polynomial rings are",
                       quote(p->text, token_place(key)).text);
}

/* bracketed variables := open (variables {"," option} | string {"," string} | nothing) close */
bool parse_variable_brackets(parser *p, variable_list *list)
{
    const token *open = p->at++;
    bool ok = true;
    if (p->at->kind == TOKEN_STRING) {
        do {
            ok = p->at->kind != TOKEN_STRING || parse_quoted_variables(p, list, 0);
        } while (ok && parser_accept(p, TOKEN_COMMA));
    } else if (p->at->kind != TOKEN_CLOSE) {
        ok = parse_variables(p, list);
        while (ok && parser_accept(p, TOKEN_COMMA)) {
            ok = parse_macaulay2_option(p);
        }
    }
    return ok && parser_close(p, open);
}

/* polynomial ring := sage ring | field bracketed variables */
static bool parse_polynomial_ring(parser *p, statement *s, variable_list *list)
{
    if (parser_is_one_of(p, p->at, sage_ring_words)) {
        return parse_sage_call(p, s, list);
    }
    return parse_field(p, &s->field) &&
           (parser_at_bracket(p, '[')
                ? parse_variable_brackets(p, list)
                : parser_unexpected(p, "variables in brackets, as in QQ[x, y, z]"));
}

static bool parse_singular_ordering(parser *p)
{
    for (; p->at->kind != TOKEN_END; p->at++) {
        if (parser_is_one_of(p, p->at, "wp Wp ws Ws a aa am M")) {
            return refuse_weights(p);
        }
        if (parser_is_one_of(p, p->at, "ls ds Ds rs")) {
            return parser_refuse(
                p, "a local ordering makes a local ring, which is not supported; write dp");
        }
        const token_kind kind = p->at->kind;
        if (kind != TOKEN_OPEN && kind != TOKEN_CLOSE && kind != TOKEN_COMMA &&
            kind != TOKEN_NUMBER && !parser_is_one_of(p, p->at, "dp Dp lp rp ip c C")) {
            return check_ring_ends(p) && parser_unexpected(p, "an ordering such as dp");
        }
    }
    return true;
}

/* singular ring := characteristic "," (bracketed variables | item) "," ordering */
static bool parse_singular_ring(parser *p, statement *s, variable_list *list)
{
    s->origin = ORIGIN_SINGULAR;
    return parse_singular_field(p, &s->field) &&
           parser_expect(p, TOKEN_COMMA, "a comma and the variables") &&
           (parser_at_bracket(p, '(') ? parse_variable_brackets(p, list)
                                      : parse_variable_item(p, list)) &&
           (p->at->kind == TOKEN_END || (parser_expect(p, TOKEN_COMMA, "a comma and an ordering") &&
                                         parse_singular_ordering(p)));
}

/* A characteristic or a field comes first, and then a comma. */
static bool at_singular_ring(parser *p)
{
    const token *start = p->at;
    const bool plainly =
        parser_at_field(p) || start->kind == TOKEN_NUMBER || start->kind == TOKEN_OPEN;
    parser_skip_value(p);
    const token *comma = p->at;
    p->at = start;
    if (comma->kind != TOKEN_COMMA) {
        return false;
    }
    const token *last = comma;
    while (last[1].kind != TOKEN_END) {
        last++;
    }
    /* With p = 101, `ring r = p, x(0..3), dp` is not a list of variables. */
    const entry *named = parser_named(p);
    return plainly || comma[1].kind == TOKEN_OPEN ||
           (named != NULL && named->role != ENTRY_OBJECT && parser_is_one_of(p, last, "dp Dp lp"));
}

static bool at_polynomial_ring(parser *p)
{
    const token *t = p->at;
    return parser_at_field(p) || parser_is_one_of(p, t, sage_ring_words) ||
           (t->kind == TOKEN_WORD && t[1].kind == TOKEN_OPEN && t[1].bracket == '[' &&
            t[2].kind == TOKEN_WORD);
}

/* Fails on the quotient of a named ring, and the like. */
static bool check_named_ring(parser *p)
{
    const entry *named = parser_named(p);
    if (named == NULL || named->role != ENTRY_OBJECT || named->object.kind != OBJECT_RING) {
        return true;
    }
    p->at++;
    const bool ok = check_ring_ends(p);
    p->at -= ok;
    return ok;
}

static bool parse_ring_body(parser *p, statement *s, variable_list *list)
{
    if (!check_named_ring(p)) {
        return false;
    }
    if (at_singular_ring(p)) {
        return parse_singular_ring(p, s, list);
    }
    if (at_polynomial_ring(p)) {
        return parse_polynomial_ring(p, s, list);
    }
    return p->at->kind == TOKEN_OPEN ? parse_variable_brackets(p, list) : parse_variables(p, list);
}

/* sage variables := "." "<" variables ">" "=" polynomial ring */
static bool parse_sage_body(parser *p, statement *s, variable_list *list)
{
    p->at++;
    if (!parse_variable_brackets(p, list) || !parser_expect(p, TOKEN_EQUALS, "'='") ||
        !check_named_ring(p)) {
        return false;
    }
    /* As in R.<x, y> = QQ['x, y'], the names on the left win. */
    variable_list ignored;
    variable_list_init(&ignored);
    const bool ok =
        parse_polynomial_ring(p, s, parser_is_one_of(p, p->at, sage_ring_words) ? list : &ignored);
    variable_list_clear(&ignored);
    return ok;
}

static bool declare(parser *p, statement *s,
                    bool (*body)(parser *p, statement *s, variable_list *list))
{
    const token *start = p->at;
    s->action = ACTION_COMMAND;
    s->command = COMMAND_RING;
    variable_list list;
    variable_list_init(&list);
    const bool ok = body(p, s, &list) && check_ring_ends(p) &&
                    variable_list_finish(p, &list, s, parser_since(p, start));
    variable_list_clear(&list);
    return ok;
}

/* In `ring affine, x` and `ring torus | x` the word is a variable. */
static bool at_space(const parser *p)
{
    const token *next = p->at + 1;
    return (parser_at_word(p, "affine") || parser_at_word(p, "torus")) &&
           (next->kind == TOKEN_WORD || (next->kind == TOKEN_OPEN && next->spaced));
}

/* ring := ["affine" | "torus"] ring body */
bool parse_ring(parser *p, statement *s)
{
    if (!at_space(p)) {
        return declare(p, s, parse_ring_body);
    }
    const token *start = p->at;
    const space_kind space = parser_at_word(p, "torus") ? SPACE_TORUS : SPACE_AFFINE;
    p->at++;
    if (!declare(p, s, parse_ring_body)) {
        return false;
    }
    ring *listed = s->ring;
    if (listed->blocks > 1) {
        return problem_set(p->why, parser_since(p, start),
                           "| separates the factors of a product of projective spaces; here, put "
                           "commas between all the variables");
    }
    s->ring = ring_new_in_space(listed, space);
    ring_release(listed);
    return true;
}

bool parse_sage_ring(parser *p, statement *s)
{
    return declare(p, s, parse_sage_body);
}

bool parser_at_ring(parser *p)
{
    name_text name;
    if (p->at->kind == TOKEN_WORD && parser_peek_name(p, &name) &&
        variables_find_declared(&p->names->current, name.text) >= 0) {
        return false;
    }
    const token *start = p->at;
    const bool derived = !check_named_ring(p);
    p->at = start;
    return derived || at_polynomial_ring(p) || (at_space(p) && parser_named(p) == NULL);
}

bool parse_assigned_ring(parser *p, statement *s)
{
    const token *start = p->at;
    if (parser_at_field(p) && parse_field(p, &s->field) && p->at->kind == TOKEN_END) {
        s->action = ACTION_NAME_FIELD;
        return true;
    }
    p->at = start;
    return parse_ring(p, s);
}
