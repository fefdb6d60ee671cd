/* Queries, and `show`. */
#include "parser.h"

#include <stdio.h>
#include <string.h>

/* operand := [bare list], where nothing stands for the last ideal */
static bool parse_operand(parser *p, const node **operand)
{
    if (parser_at_end(p) || (p->at->kind == TOKEN_CLOSE && p->nesting > 0) ||
        (parser_at_keyword(p) && !parser_at_declared(p))) {
        return true;
    }
    if (parser_at_bracket(p, '(') && !p->at->spaced && p->at[1].kind == TOKEN_CLOSE &&
        p->at[2].kind == TOKEN_END) {
        p->at += 2;
        return true;
    }
    *operand = parse_bare_list(p);
    return *operand != NULL;
}

static bool is_pair(const node *n)
{
    return n != NULL && n->kind == NODE_LIST && sibling_count(n->first) == 2;
}

static bool split_pair(parser *p, statement *s)
{
    if (!is_pair(s->subject)) {
        return problem_set(p->why, s->subject == NULL ? s->command_place : s->subject->place,
                           "%s takes two ideals with a comma between them: %s", s->query->name,
                           s->query->usage);
    }
    s->subject = s->subject->first;
    s->other = s->subject->next;
    return true;
}

static bool is_named_ideal(const parser *p, const node *n)
{
    return n->kind == NODE_NAME && scope_find_object(p->names, n->spelling, OBJECT_IDEAL) != NULL;
}

/* residual := [operand] [[","] number] */
static bool parse_residual(parser *p, statement *s)
{
    const bool only_row = p->at->kind == TOKEN_NUMBER && p->at[1].kind == TOKEN_END;
    if (!only_row && !parse_operand(p, &s->subject)) {
        return false;
    }
    if (p->at->kind == TOKEN_NUMBER) {
        s->row = parse_power(p);
        return s->row != NULL;
    }
    const node *list = s->subject;
    if (is_pair(list) && is_named_ideal(p, list->first) && list->first->next->kind == NODE_NUMBER) {
        s->subject = list->first;
        s->row = list->first->next;
    }
    return true;
}

static bool accept_clause(parser *p, unsigned clause, const char *spelling)
{
    return (p->clauses & clause) != 0 && parser_accept_word(p, spelling);
}

/* A query may have a twin, such as "contained in singular_locus", which takes the argument of a
 * function in place of its value. */
static void prefer_twin(statement *s)
{
    const node *call = without_brackets(s->within);
    if (call->kind != NODE_CALL || sibling_count(call->first) != 1) {
        return;
    }
    name_text name;
    (void)snprintf(name.text, sizeof name.text, "%s in %s", s->query->name, call->word->name);
    const headword *twin = vocabulary_find(WORD_QUERY, name.text, strlen(name.text));
    if (twin != NULL) {
        s->query = twin;
        s->within = call->first;
    }
}

/* Whether a colon or a bar stands directly inside the bracket at hand. */
static bool has_separator(const parser *p)
{
    int depth = 0;
    for (const token *t = p->at; t->kind != TOKEN_END && (t == p->at || depth > 0); t++) {
        depth += (t->kind == TOKEN_OPEN) - (t->kind == TOKEN_CLOSE);
        if (depth == 1 && (t->kind == TOKEN_COLON || t->kind == TOKEN_BAR)) {
            return true;
        }
    }
    return false;
}

/* point := bare list | open sum {("," | ":" | "|") sum} close */
static node *parse_point(parser *p)
{
    if (!has_separator(p)) {
        return parse_bare_list(p);
    }
    const token *open = p->at++;
    chain coordinates = {0};
    do {
        if (!chain_add(&coordinates, parse_sum(p), JOIN_PLAIN)) {
            return NULL;
        }
    } while (parser_accept(p, TOKEN_COMMA) || parser_accept(p, TOKEN_COLON) ||
             parser_accept(p, TOKEN_BAR));
    return parser_close(p, open) ? parent_of(p, NODE_LIST, coordinates.head, open) : NULL;
}

static bool parse_clause(parser *p, statement *s)
{
    if (accept_clause(p, CLAUSE_IN, "in")) {
        if ((s->within = parse_bare_list(p)) != NULL) {
            prefer_twin(s);
        }
        return s->within != NULL;
    }
    if (accept_clause(p, CLAUSE_MINUS, "minus")) {
        return (s->other = parse_bare_list(p)) != NULL;
    }
    if (accept_clause(p, CLAUSE_AT, "at")) {
        return (s->point = parse_point(p)) != NULL;
    }
    if (accept_clause(p, CLAUSE_ASSUME, "assume")) {
        s->assumed_smooth = true;
        return parser_accept_word(p, "smooth") || parser_refuse_usage(p, s, "'smooth'");
    }
    if ((p->clauses & CLAUSE_NEEDED) != 0) {
        return parser_refuse_usage(
            p, s, (p->clauses & CLAUSE_IN) != 0 ? "'in' and a variety" : "'at' and a point");
    }
    return !parser_at_keyword(p) || parser_refuse_usage(p, s, "the end of the statement");
}

/* query := operand [("in" | "minus" | "at") bare list | "assume" "smooth"] */
bool parse_query(parser *p, statement *s)
{
    p->keywords = true;
    if (s->command == QUERY_RESIDUAL) {
        return parse_residual(p, s);
    }
    p->clauses = s->query == NULL ? 0 : s->query->clauses;
    const bool pair = (p->clauses & CLAUSE_PAIR) != 0;
    return parse_operand(p, &s->subject) && (!pair || split_pair(p, s)) && parse_clause(p, s) &&
           check_operand(p, s->subject) && check_operand(p, s->other) &&
           check_operand(p, s->within);
}

static bool parse_system(parser *p, statement *s)
{
    s->name_place = token_place(p->at);
    for (const char *const *system = word_systems; *system != NULL; system++) {
        if (parser_accept_word(p, *system) ||
            (system == word_systems && parser_accept_word(p, "m2"))) {
            s->name = *system;
            return true;
        }
    }
    return parser_unexpected(p, "macaulay2, singular, sage or latex");
}

/* show := "residual" residual | operand ["as" system] */
bool parse_show(parser *p, statement *s)
{
    if (parser_at_word(p, "residual") && !(p->at[1].kind == TOKEN_END && parser_at_declared(p))) {
        p->at++;
        s->command = QUERY_RESIDUAL;
        s->command_place = parser_since(p, p->tokens);
        return parse_query(p, s);
    }
    p->keywords = true;
    return parse_operand(p, &s->subject) && (!parser_accept_word(p, "as") || parse_system(p, s));
}
