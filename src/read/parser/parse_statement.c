#include "parser.h"

#include <string.h>

bool parse_own_name(parser *p, statement *s)
{
    const token *start = p->at;
    name_text name;
    name_text last;
    if (start->kind != TOKEN_WORD) {
        return parser_refuse_usage(p, s, "a name");
    }
    if (!parser_peek_name(p, &name)) {
        return false;
    }
    /* I_{1} is a name, but the brackets in Singular's `matrix M[2][3]` are not part of one. */
    if (name.text[strlen(name.text) - 1] != '_') {
        p->at++;
    } else if (!parse_name(p, &name, &last, false)) {
        return false;
    }
    s->name = parser_keep_text(p, name.text);
    s->name_place = parser_since(p, start);
    return true;
}

static node *matrix_call(parser *p, const node *arguments, const token *first)
{
    node *call = parser_node(p, NODE_CALL, first);
    call->word = vocabulary_function("matrix");
    call->first = arguments;
    return call;
}

static node *parse_size(parser *p)
{
    const token *open = p->at;
    node *size =
        parser_expect(p, TOKEN_OPEN, "the number of columns, as in M[2][3]") ? parse_sum(p) : NULL;
    return size != NULL && parser_close(p, open) ? size : NULL;
}

/* sized matrix := "[" rows "]" "[" columns "]" "=" bare list */
static bool parse_sized_matrix(parser *p, statement *s)
{
    const token *first = p->at;
    node *rows = parse_size(p);
    node *columns = rows == NULL ? NULL : parse_size(p);
    if (columns == NULL || !parser_expect(p, TOKEN_EQUALS, "'=' and the entries")) {
        return false;
    }
    rows->next = columns;
    columns->next = parse_bare_list(p);
    s->subject = matrix_call(p, rows, first);
    return columns->next != NULL;
}

/* definition := name "=" bare list */
static bool parse_definition(parser *p, statement *s)
{
    if (!parse_own_name(p, s)) {
        return false;
    }
    if (s->command == COMMAND_MATRIX && parser_at_bracket(p, '[')) {
        return parse_sized_matrix(p, s);
    }
    if (!parser_accept(p, TOKEN_EQUALS)) {
        return parser_refuse_usage(p, s, "'='");
    }
    const token *first = p->at;
    const bool rows =
        parser_at_bracket(p, '[') && first[1].kind == TOKEN_OPEN && first[1].bracket == '[';
    const bool asks = s->action == ACTION_ASSIGN && parser_at_query(p);
    s->subject = asks ? parse_leading_query(p) : parse_bare_list(p);
    if (s->subject != NULL &&
        (s->command == COMMAND_MATRIX || (s->action == ACTION_ASSIGN && rows))) {
        s->subject = matrix_call(p, s->subject, first);
    }
    return s->subject != NULL;
}

/* argument := string | "(" (string | word | number) ")" */
static bool parse_argument(parser *p, statement *s, const char *wanted)
{
    const token *open = parser_at_bracket(p, '(') ? p->at++ : NULL;
    if (p->at->kind != TOKEN_STRING && p->at->kind != TOKEN_WORD && p->at->kind != TOKEN_NUMBER) {
        return parser_refuse_usage(p, s, wanted);
    }
    s->name_place = token_place(p->at);
    s->name = parser_take_text(p);
    return open == NULL || parser_close(p, open);
}

/* Joins the remaining bare arguments to the one before, as in `help show residual`. */
static void join_arguments(parser *p, statement *s)
{
    while (p->at->kind == TOKEN_STRING) {
        p->free_text[-1] = ' ';
        s->name_place.end = token_place(p->at).end;
        (void)parser_take_text(p);
    }
}

static bool refuse_setting(parser *p, const statement *s)
{
    suggestion search = {.typed = s->name};
    for (word_id id = SETTING_SEED; id < WORD_COUNT; id++) {
        suggestion_consider(&search, word_get(id)->name);
    }
    problem_set(p->why, s->name_place, "there is no setting '%s'",
                quote(p->text, s->name_place).text);
    return search.best != NULL ? problem_add(p->why, "; did you mean '%s'?", search.best)
                               : problem_add(p->why, "; `set` alone lists them");
}

/* set := [key ["="] value] */
static bool parse_set(parser *p, statement *s)
{
    if (parser_at_end(p)) {
        return true;
    }
    if (!parse_argument(p, s, "a setting")) {
        return false;
    }
    join_arguments(p, s);
    const size_t key = strcspn(s->name, " =");
    s->setting = word_find(s->name, key);
    if (s->setting == WORD_COUNT || word_get(s->setting)->kind != WORD_SETTING) {
        name_text typed = {""};
        memcpy(typed.text, s->name, key < sizeof typed.text ? key : 0);
        s->name = parser_keep_text(p, typed.text);
        s->name_place = token_place(p->tokens + 1);
        return refuse_setting(p, s);
    }
    s->name += key + strspn(s->name + key, " =");
    s->name_place = token_place(p->at - 1);
    return *s->name != '\0' || problem_set(p->why, s->name_place, "the value is missing: %s",
                                           word_get(s->setting)->usage);
}

/* name argument := name | "(" name ")" */
static bool parse_name_argument(parser *p, statement *s)
{
    const token *open = parser_at_bracket(p, '(') ? p->at++ : NULL;
    p->at += s->command == COMMAND_USE && parser_at_word(p, "ring") && p->at[1].kind == TOKEN_WORD;
    return parse_own_name(p, s) && (open == NULL || parser_close(p, open));
}

static bool parse_ring_statement(parser *p, statement *s)
{
    const token *start = p->at;
    if (parser_at_end(p)) {
        return parser_refuse_usage(p, s, "variables");
    }
    if (start->kind != TOKEN_WORD || !parse_own_name(p, s) || !parser_accept(p, TOKEN_EQUALS)) {
        p->at = start;
        s->name = NULL;
    }
    return parse_ring(p, s);
}

/* The names are handed on as the variables of a ring. */
static bool parse_parameters(parser *p, statement *s)
{
    const token *start = p->at;
    if (start->kind != TOKEN_WORD) {
        return parser_refuse_usage(p, s, "a name");
    }
    variable_list list;
    variable_list_init(&list);
    const bool ok =
        parse_variables(p, &list) && variable_list_finish(p, &list, s, parser_since(p, start));
    variable_list_clear(&list);
    s->name_place = parser_since(p, start);
    return ok;
}

static bool parse_command(parser *p, statement *s)
{
    switch (s->command) {
    case COMMAND_RING:
        return parse_ring_statement(p, s);
    case COMMAND_PARAMETER:
        return parse_parameters(p, s);
    case COMMAND_POLY:
    case COMMAND_MATRIX:
    case COMMAND_IDEAL:
        return parse_definition(p, s);
    case COMMAND_USE:
    case COMMAND_DELETE:
        return parse_name_argument(p, s);
    case COMMAND_SHOW:
        return parse_show(p, s);
    case COMMAND_SAVE:
    case COMMAND_LOAD:
        return parse_argument(p, s, "a file name");
    case COMMAND_SET:
        return parse_set(p, s);
    case COMMAND_HELP:
    case COMMAND_LESSON:
        if (!parser_at_end(p) && !parse_argument(p, s, "a topic")) {
            return false;
        }
        join_arguments(p, s);
        return true;
    case COMMAND_LIST:
    case COMMAND_QUIT:
    case COMMAND_EXPLAIN:
        p->at += parser_at_bracket(p, '(') && p->at[1].kind == TOKEN_CLOSE ? 2 : 0;
        return true;
    default:
        return parse_query(p, s);
    }
}

/* assignment := name "=" (ring | field | bare list) */
static bool parse_assignment(parser *p, statement *s)
{
    const token *start = p->at;
    s->action = ACTION_ASSIGN;
    s->command = COMMAND_IDEAL;
    if (parse_own_name(p, s) && parser_accept(p, TOKEN_EQUALS) && parser_at_ring(p)) {
        return parse_assigned_ring(p, s);
    }
    p->at = start;
    return parse_definition(p, s);
}

static bool refuse_command(parser *p)
{
    name_text name;
    if (p->at->kind != TOKEN_WORD) {
        (void)parser_unexpected(p, "a command");
        return p->at->kind >= TOKEN_COMMA && p->at->kind != TOKEN_ARROW &&
               problem_add(p->why,
                           "; to go on over several lines, put it at the end of the line before");
    }
    if (!foreign_refuse(p) || !parser_peek_name(p, &name)) {
        return false;
    }
    suggestion search = {.typed = name.text};
    for (word_id id = 0; word_get(id)->kind <= WORD_QUERY; id++) {
        suggestion_consider(&search, word_get(id)->name);
    }
    vocabulary_suggest(&search, WORD_QUERY);
    problem_set(p->why, token_place(p->at), "there is no command '%s'", name.text);
    if (p->at[1].kind == TOKEN_DOT && p->at[2].kind == TOKEN_WORD) {
        return parse_power(p) != NULL && problem_add(p->why, "; put `show` before an expression");
    }
    if (parser_at_declared(p) || foreign_function(p) != NULL) {
        return problem_add(p->why, "; put `show` or a query such as `segre` before an expression");
    }
    return search.best != NULL ? problem_add(p->why, "; did you mean '%s'?", search.best)
                               : problem_add(p->why, "; `help` lists the commands");
}

static bool at_assignment(const parser *p)
{
    const token *t = p->at;
    return t->kind == TOKEN_WORD &&
           (t[1].kind == TOKEN_EQUALS ||
            (p->text[t->start + t->length - 1] == '_' && t[1].kind == TOKEN_OPEN));
}

static word_id command_at(parser *p)
{
    if (parser_is_one_of(p, p->at, "setring exit end") && !parser_at_declared(p)) {
        return parser_at_word(p, "setring") ? COMMAND_USE : COMMAND_QUIT;
    }
    if (parser_at_word(p, "parameter") && p->at[1].kind != TOKEN_WORD && parser_at_declared(p)) {
        return WORD_COUNT;
    }
    if (foreign_query(p) != NULL || foreign_at_query(p)) {
        return QUERY_IN_VOCABULARY;
    }
    const headword *query = lexer_query(p->at, p->text);
    const token_kind next = p->at[1].kind;
    const bool alone =
        next == TOKEN_END && (query != NULL ? !query->reserved : parser_at_word(p, "explain"));
    const bool operand = (query != NULL || parser_at_word(p, "explain")) && next >= TOKEN_PLUS &&
                         next <= TOKEN_POWER;
    if ((alone && parser_at_declared(p)) || (operand && parser_at_value(p))) {
        return WORD_COUNT;
    }
    return lexer_command(p->at, p->text);
}

/* statement := assignment | loop | command ... | value | name | ring */
bool parse_statement(parser *p, statement *s)
{
    const token *t = p->at;
    bool ok = false;
    if (extension_statement(p, s, &ok) || foreign_statement(p, s, &ok)) {
        return ok;
    }
    if (at_assignment(p)) {
        return parse_assignment(p, s);
    }
    if (lexer_starts_for(t, p->text)) {
        return parse_loop(p, s);
    }
    s->command = command_at(p);
    if (s->command == QUERY_IN_VOCABULARY) {
        return parse_query_statement(p, s);
    }
    if (s->command != WORD_COUNT) {
        p->at++;
        return parse_command(p, s);
    }
    s->command = COMMAND_SHOW;
    if (parser_at_value(p)) {
        return parse_value_statement(p, s);
    }
    if (t[1].kind == TOKEN_END && parser_at_declared(p)) {
        return parse_show(p, s);
    }
    return parser_at_field(p) ? parse_ring(p, s) : refuse_command(p);
}

static bool parse_end(parser *p)
{
    if (p->at->kind == TOKEN_CLOSE) {
        return problem_set(p->why, token_place(p->at),
                           "this bracket '%s' closes nothing; remove it",
                           quote(p->text, token_place(p->at)).text);
    }
    if (p->at->kind == TOKEN_EQUALS || p->at->kind == TOKEN_COMPARISON) {
        return problem_set(
            p->why, token_place(p->at),
            "'=' cannot stand here; for an equation f = g write the generator f - g");
    }
    return parser_at_end(p) || parser_unexpected(p, "the end of the statement");
}

static bool mentions_for(const token *tokens, const char *text)
{
    while (tokens->kind != TOKEN_END &&
           !(tokens->length == strlen("for") && lexer_starts_for(tokens, text))) {
        tokens++;
    }
    return tokens->kind != TOKEN_END;
}

bool statement_parse(statement *out, const token *tokens, size_t count, const char *text,
                     const scope *names, const oracle *queries, problem *why)
{
    *out = (statement){.action = ACTION_COMMAND,
                       .place = {tokens[0].start, tokens[count].start},
                       .command_place = token_place(tokens),
                       .setting = WORD_COUNT};
    parser p = {.text = text,
                .tokens = tokens,
                .at = tokens,
                .count = count,
                .whole = out,
                .queries = queries,
                .names = names,
                .why = why,
                .warning = &out->warning,
                .has_for = mentions_for(tokens, text)};
    const bool ok = parser_reserve(&p) && parse_statement(&p, out) && parse_end(&p);
    if (ok) {
        foreign_finish(&p, out);
    }
    return ok;
}
