/* Rings. What only another system writes is in its own file. */
#include "parser.h"

bool refuse_weights(parser *p, span place)
{
    return problem_set(p->why, place,
                       "'%s' is not read; a weighted space is written `ring weighted(1, 1, 2) "
                       "x, y, z`, a toric variety `ring toric(RAYS, CONES) x0..x3`, and a product "
                       "`ring x0..x2 | y0..y1`",
                       quote(p->text, place).text);
}

/* Fails if a quotient, or more variables, follow a ring. */
bool check_ring_ends(parser *p)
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
            ok = macaulay2_ring_option(p, list);
        }
    }
    return ok && parser_close(p, open);
}

/* polynomial ring := sage ring | field bracketed variables */
bool parse_polynomial_ring(parser *p, statement *s, variable_list *list)
{
    if (sage_at_ring(p)) {
        return sage_ring(p, s, list);
    }
    return parse_field(p, &s->field) &&
           (parser_at_bracket(p, '[')
                ? parse_variable_brackets(p, list)
                : parser_unexpected(p, "variables in brackets, as in QQ[x, y, z]"));
}

static bool at_polynomial_ring(parser *p)
{
    const token *t = p->at;
    return parser_at_field(p) || sage_at_ring(p) ||
           (t->kind == TOKEN_WORD && t[1].kind == TOKEN_OPEN && t[1].bracket == '[' &&
            t[2].kind == TOKEN_WORD);
}

/* Fails on the quotient of a named ring, and the like. */
bool check_named_ring(parser *p)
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
    if (singular_at_ring(p)) {
        return singular_ring(p, s, list);
    }
    if (at_polynomial_ring(p)) {
        return parse_polynomial_ring(p, s, list);
    }
    return p->at->kind == TOKEN_OPEN ? parse_variable_brackets(p, list) : parse_variables(p, list);
}

bool parse_declaration(parser *p, statement *s,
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
    return parser_at_toric(p) ||
           ((parser_at_word(p, "affine") || parser_at_word(p, "torus")) &&
            (next->kind == TOKEN_WORD || (next->kind == TOKEN_OPEN && next->spaced)));
}

/* ring := ["affine" | "torus" | space] ring body */
bool parse_ring(parser *p, statement *s)
{
    if (!at_space(p)) {
        return parse_declaration(p, s, parse_ring_body);
    }
    const token *start = p->at;
    const space_kind space = parser_at_word(p, "torus") ? SPACE_TORUS : SPACE_AFFINE;
    const struct toric_space *toric = NULL;
    if (!parser_at_toric(p)) {
        p->at++;
    } else if ((toric = parse_toric(p)) == NULL) {
        return false;
    }
    if (!parse_declaration(p, s, parse_ring_body)) {
        return false;
    }
    ring *listed = s->ring;
    if (listed->blocks > 1) {
        return problem_set(p->why, parser_since(p, start),
                           "| separates the factors of a product of projective spaces; here, put "
                           "commas between all the variables");
    }
    if (listed->toric != NULL) {
        return problem_set(p->why, parser_since(p, start),
                           "this declares two kinds of space; leave out Degrees");
    }
    if (toric != NULL) {
        return statement_set_toric(p, s, toric, parser_since(p, start));
    }
    s->ring = ring_new_in_space(listed, space);
    ring_release(listed);
    return true;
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
