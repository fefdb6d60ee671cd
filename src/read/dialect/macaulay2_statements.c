/* Macaulay2's statements. */
#include "macaulay2.h"

#include "segrecalc/read/calculate.h"

static bool parse_timed(parser *p, statement *s)
{
    p->at++;
    if (parser_at_bracket(p, '(') && !parser_at_targets(p)) {
        return statement_prints(p, s, parse_expression(p));
    }
    p->at--;
    return parse_after_prefix(p, s);
}

/* Any seed is as good as another, so one that is not a plain number is passed over. */
static bool parse_seed(parser *p, statement *s)
{
    const token *number = p->at + 1 + (p->at[1].kind == TOKEN_OPEN);
    const bool plain = number->kind == TOKEN_NUMBER &&
                       (number[1].kind == TOKEN_END || number[1].kind == TOKEN_CLOSE);
    if (plain) {
        p->at = number;
        s->name_place = token_place(number);
        s->name = parser_take_text(p);
    }
    parser_skip_statement(p, s);
    s->action = plain ? ACTION_COMMAND : ACTION_NOTHING;
    s->command = COMMAND_SET;
    s->setting = SETTING_SEED;
    return true;
}

/* A ring is shown with its field and its factors. */
static bool parse_inspection(parser *p, statement *s)
{
    const token *start = p->at;
    p->at += 1 + (start[1].kind == TOKEN_OPEN);
    const bool of_ring = parser_named_ring(p) != NULL;
    p->at = start;
    return of_ring
               ? parse_print(p, s)
               : parser_refuse(p, "this is read only of a named ring; `show I` prints an ideal");
}

/* loop := head "do" (statement | "(" statements ")") | head "list" expression */
static bool parse_do_loop(parser *p, statement *s)
{
    const token *first = p->at;
    const node *domain = macaulay2_loop_head(p);
    if (domain == NULL) {
        return false;
    }
    if (!parser_accept_word(p, "do")) {
        p->at = first;
        return statement_prints(p, s, macaulay2_for(p));
    }
    const token *body = p->at;
    const token *end = p->tokens + p->count;
    if (body == end) {
        return parser_unexpected(p, "a statement");
    }
    const bool block = parser_at_bracket(p, '(') && token_closing(body) == end - 1;
    p->at = first + 1;
    s->action = ACTION_LOOP;
    s->subject = domain;
    s->body =
        block ? (span){token_place(body).end, end[-1].start} : (span){body->start, end->start};
    const bool ok = parse_own_name(p, s);
    p->at = end;
    return ok;
}

static bool at_loop(const parser *p)
{
    if (!parser_is_one_of(p, p->at, "for") || p->at[1].kind != TOKEN_WORD) {
        return false;
    }
    for (const token *t = p->at; t->kind != TOKEN_END && t->kind != TOKEN_COLON; t++) {
        if (parser_is_one_of(p, t, "do list")) {
            return true;
        }
    }
    return false;
}

/* The ring of a name, or of the current ring's classes. */
static ring *parse_owner(parser *p, bool *of_class)
{
    const token *open = parser_at_bracket(p, '(') ? p->at++ : NULL;
    const node *n = parse_power(p);
    if (n == NULL) {
        return NULL;
    }
    if (open != NULL && parser_accept(p, TOKEN_COMMA)) {
        parser_skip_value(p);
    }
    n = without_brackets(n);
    n = node_calls(n, "ring of") ? without_brackets(n->first) : n;
    const entry *named = n->kind == NODE_NAME ? scope_find(p->names, n->spelling) : NULL;
    *of_class = quantity_obstacle(n, p->names) == NULL;
    ring *owner = *of_class                                      ? p->names->current.ring
                  : named != NULL && named->role == ENTRY_OBJECT ? named->object.contents.ring
                                                                 : NULL;
    if (owner == NULL) {
        problem_set(p->why, n->place, "expected the name of a ring, or of something in one");
    }
    return owner != NULL && (open == NULL || parser_close(p, open)) ? owner : NULL;
}

/* ring of := ("ring" | "ChowRing" | "makeChowRing" | "coefficientRing") power */
static bool parse_ring_of(parser *p, statement *s)
{
    const token *function = p->at++;
    const size_t held = s->held_count;
    bool of_class = false;
    ring *owner = parse_owner(p, &of_class);
    if (owner == NULL) {
        return false;
    }
    statement_drop_held(s, held);
    if (parser_is_one_of(p, function, "coefficientRing")) {
        s->action = ACTION_NAME_FIELD;
        s->field = (coefficient_field){owner->kind, owner->characteristic, owner->extension};
        return true;
    }
    const bool chow = of_class || !parser_is_one_of(p, function, "ring");
    s->action = chow ? ACTION_NAME_RING : ACTION_COMMAND;
    s->guise = chow ? GUISE_CHOW_RING : GUISE_NONE;
    s->command = COMMAND_RING;
    s->origin = ORIGIN_MACAULAY2;
    s->ring = ring_retain(owner);
    return true;
}

static const char ring_functions[] = "ring ChowRing makeChowRing ToricChowRing coefficientRing";

bool macaulay2_at_statement(parser *p)
{
    if (p->at->kind != TOKEN_WORD || p->at[1].kind != TOKEN_EQUALS) {
        return at_loop(p);
    }
    p->at += 2;
    const bool there = macaulay2_at_toric(p) || macaulay2_at_ring(p) || macaulay2_at_chow_ring(p) ||
                       parser_at_foreign_word(p, ring_functions);
    p->at -= 2;
    return there;
}

bool macaulay2_statement(parser *p, statement *s)
{
    if (at_loop(p)) {
        return parse_do_loop(p, s);
    }
    if (!parse_own_name(p, s) || !parser_accept(p, TOKEN_EQUALS)) {
        return false;
    }
    if (macaulay2_at_toric(p)) {
        return parse_declaration(p, s, macaulay2_toric);
    }
    if (macaulay2_at_chow_ring(p)) {
        return macaulay2_chow_ring(p, s);
    }
    return parser_is_one_of(p, p->at, ring_functions) ? parse_ring_of(p, s) && check_ring_ends(p)
                                                      : parse_declaration(p, s, macaulay2_ring);
}

const foreign_command macaulay2_commands[] = {
    {"time elapsedTime", parse_timed},
    {"print println describe peek", parse_print},
    {"degrees coefficientRing", parse_inspection},
    {"assert", parse_assertion},
    {"setRandomSeed", parse_seed},
    {0},
};
