/* Where the parser meets the other systems: it asks here, and this file asks each of them. */
#include "macaulay2.h"

#include <string.h>

static const foreign_system *const systems[] = {&macaulay2_system, &singular_system, &oscar_system,
                                                &sage_system,      &magma_system,    NULL};

const foreign_system *foreign_current(const scope *names)
{
    const foreign_system *const *system = systems;
    while (*system != NULL && (*system)->origin != names->origin) {
        system++;
    }
    return *system;
}

/* Every table is an array of rows that start with their words. */
static const void *find_row(const void *rows, size_t row_size, const char *spelling)
{
    for (const char *row = rows; row != NULL; row += row_size) {
        const char *words = *(const char *const *)(const void *)row;
        if (words == NULL || words_include(words, spelling, strlen(spelling))) {
            return words == NULL ? NULL : row;
        }
    }
    return NULL;
}

#define ROW(rows, spelling) find_row(rows, sizeof *(rows), spelling)

const char *synonym_of(const parser *p, const token *t, const synonym *rows)
{
    while (rows->words != NULL && !parser_is_one_of(p, t, rows->words)) {
        rows++;
    }
    return rows->ours;
}

bool foreign_knows(const foreign_system *system, const char *spelling)
{
    const headword *ours = vocabulary_function(spelling);
    return (ours != NULL && strcmp(ours->name, spelling) == 0) ||
           ROW(system->functions, spelling) != NULL || ROW(system->queries, spelling) != NULL ||
           ROW(system->forms, spelling) != NULL || ROW(system->advice, spelling) != NULL;
}

/* Other systems do not run variables together, so in their rings gcd(f, g) is a call even if g, c
 * and d are variables. */
bool foreign_is_call(const parser *p)
{
    const token *next = p->at + 1;
    return foreign_current(p->names) != NULL &&
           (next->kind == TOKEN_OPEN || (next->kind == TOKEN_WORD && !next->starts_line));
}

static bool is_free_word(parser *p, name_text *name)
{
    word_reading readings[2];
    return p->at->kind == TOKEN_WORD && p->at->length > 1 && p->at->length <= LIMIT_NAME_BYTES &&
           parser_peek_name(p, name) && strpbrk(name->text, "0123456789") == NULL &&
           !scope_declares(p->names, name->text) &&
           (foreign_is_call(p) || variables_split(readings, &p->names->current, name->text) == 0);
}

bool parser_at_foreign_word(parser *p, const char *words)
{
    name_text name;
    return parser_is_one_of(p, p->at, words) && is_free_word(p, &name);
}

ring *parser_named_ring(parser *p)
{
    const entry *named = parser_named(p);
    const bool is_ring = named != NULL && named->role == ENTRY_OBJECT &&
                         named->object.kind == OBJECT_RING && named->guise != GUISE_CHOW_RING;
    return is_ring ? named->object.contents.ring : NULL;
}

bool parse_after_prefix(parser *p, statement *s)
{
    s->command_place = token_place(++p->at);
    if (parser_at_end(p) || p->at > p->tokens + 2) {
        return parser_unexpected(p, "a statement");
    }
    return parse_statement(p, s);
}

bool parser_within_chain(parser *p, int links)
{
    enum { SHALLOW = 16, MOST_LINKS = 64 };
    const int most = p->nesting < SHALLOW ? MOST_LINKS : 1;
    if (links > most) {
        fault_set(&p->why->fault, FAULT_LIMIT,
                  "this is past the limit of %d operations in a row; give a part of it a name",
                  most);
    }
    return links <= most || problem_place(p->why, token_place(p->at - 1));
}

void parser_skip_statement(parser *p, statement *s)
{
    s->action = ACTION_NOTHING;
    while (!parser_at_end(p)) {
        p->at++;
    }
}

node *copy_of(parser *p, const node *n)
{
    node *copy = parser_node(p, NODE_NUMBER, p->at);
    *copy = *n;
    copy->next = NULL;
    copy->join = JOIN_PLAIN;
    return copy;
}

node *call_around(parser *p, const char *function, node *arguments)
{
    node *call = call_of(p, vocabulary_function(function), arguments, p->at);
    call->place = arguments->place;
    for (const node *n = arguments; n != NULL; n = n->next) {
        call->place.end = n->place.end;
    }
    return call;
}

node *query_call(parser *p, const char *query, const node *subject, const token *first)
{
    const statement asked = {.query = vocabulary_find(WORD_QUERY, query, strlen(query)),
                             .subject = subject};
    return parser_query_node(p, &asked, first);
}

const headword *foreign_function(parser *p)
{
    name_text name;
    if (!parser_peek_name(p, &name) || scope_declares(p->names, name.text)) {
        return NULL;
    }
    const headword *ours = vocabulary_function(name.text);
    if (ours != NULL) {
        return !ours->reserved && parser_reads_as_name(p) ? NULL : ours;
    }
    const bool free = is_free_word(p, &name);
    for (size_t i = 0; free && systems[i] != NULL; i++) {
        const synonym *row = ROW(systems[i]->functions, name.text);
        if (row != NULL) {
            return vocabulary_function(row->ours);
        }
    }
    return NULL;
}

const headword *foreign_query(parser *p)
{
    name_text name;
    const bool free = is_free_word(p, &name);
    for (size_t i = 0; free && systems[i] != NULL; i++) {
        const synonym *row = ROW(systems[i]->queries, name.text);
        if (row != NULL) {
            return vocabulary_find(WORD_QUERY, row->ours, strlen(row->ours));
        }
    }
    return NULL;
}

/* A word that is ours too is another system's only in its own rings. */
static bool may_claim(const parser *p, const foreign_system *system, const char *spelling)
{
    return system->origin == p->names->origin || vocabulary_function(spelling) == NULL;
}

static const foreign_form *form_at(parser *p)
{
    name_text name = {"#"};
    const bool free = token_spells(p, p->at, "#") || is_free_word(p, &name);
    for (size_t i = 0; free && systems[i] != NULL; i++) {
        const foreign_form *row = ROW(systems[i]->forms, name.text);
        if (row != NULL && may_claim(p, systems[i], name.text)) {
            return row;
        }
    }
    return NULL;
}

bool parser_at_form(parser *p)
{
    return macaulay2_at_subscripted(p) || form_at(p) != NULL;
}

bool foreign_primary(parser *p, node **out)
{
    const foreign_form *row = form_at(p);
    if (row != NULL || macaulay2_at_subscripted(p)) {
        *out = row != NULL ? row->parse(p) : macaulay2_subscripted(p);
        return true;
    }
    return false;
}

bool foreign_at_query(parser *p)
{
    return macaulay2_at_query(p);
}

node *foreign_query_call(parser *p)
{
    return macaulay2_query(p);
}

node *foreign_postfix(parser *p, node *n, const token *first)
{
    const foreign_system *system = foreign_current(p->names);
    const token *before = NULL;
    for (int links = 0; n != NULL && p->at != before; links++) {
        before = p->at;
        if (!parser_within_chain(p, links)) {
            return NULL;
        }
        if (p->at->kind == TOKEN_DOT && p->at[1].kind == TOKEN_WORD) {
            n = sage_method(p, n, first);
        } else if (system != NULL && system->postfix != NULL) {
            n = system->postfix(p, n, first);
        }
    }
    return n;
}

node *foreign_infix(parser *p, node *n, const token *first)
{
    const foreign_system *system = foreign_current(p->names);
    n = n == NULL || system == NULL || system->infix == NULL ? n : system->infix(p, n, first);
    return n != NULL && p->at->kind == TOKEN_COMPARISON ? parse_comparison(p, n, first) : n;
}

node *foreign_review(parser *p, node *n)
{
    const foreign_system *system = foreign_current(p->names);
    const bool leaving = token_is(p->tokens, p->text, "ring");
    return n == NULL || system == NULL || leaving ? n : system->review(p, n);
}

bool foreign_statement(parser *p, statement *s, bool *ok)
{
    name_text name;
    const bool is_word = p->at[1].kind != TOKEN_EQUALS && p->at->kind == TOKEN_WORD &&
                         parser_peek_name(p, &name) && !scope_declares(p->names, name.text);
    for (size_t i = 0; systems[i] != NULL; i++) {
        const foreign_system *system = systems[i];
        const foreign_command *row = is_word ? ROW(system->commands, name.text) : NULL;
        if (is_word && parser_is_one_of(p, p->at, system->ignored)) {
            parser_skip_statement(p, s);
            *ok = true;
            return true;
        }
        if (row != NULL || (system->at_statement != NULL && system->at_statement(p))) {
            *ok = (row != NULL ? row->parse : system->statement)(p, s);
            return true;
        }
    }
    const bool printed = parser_at_printed(p);
    *ok = printed && parse_printed(p, s);
    return printed;
}

bool foreign_refuse(parser *p)
{
    name_text name;
    const foreign_system *own = foreign_current(p->names);
    const bool is_word = p->at->kind == TOKEN_WORD && parser_peek_name(p, &name);
    const foreign_advice *row = is_word && own != NULL ? ROW(own->advice, name.text) : NULL;
    for (size_t i = 0; is_word && row == NULL && systems[i] != NULL; i++) {
        row = ROW(systems[i]->advice, name.text);
    }
    return row == NULL ||
           problem_set(p->why, token_place(p->at), "'%s' %s", name.text, row->explanation);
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
    name_text same;
    if (name[strlen(name) - 1] == '_' || !is_free_word(p, &same)) {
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

void foreign_finish(parser *p, statement *s)
{
    const bool ring_made = s->action == ACTION_COMMAND && s->command == COMMAND_RING;
    if (ring_made && s->origin == ORIGIN_DECLARED) {
        s->origin = origin_of_declaration(p, s);
    }
    if (s->action == ACTION_ASSIGN && s->guise == GUISE_NONE && foreign_current(p->names) != NULL) {
        s->guise = guise_of(p, s->subject);
        ring *source = node_source(s->subject, p->names);
        s->ring = source == NULL ? NULL : ring_retain(source);
    }
}
