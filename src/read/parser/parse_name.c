/* Names with indices. x_{1,2}, x_(1,2), x(1)(2) and x[1,2] are all the name x_1_2. */
#include "parser.h"
#include "segrecalc/read/constant.h"

#include <stdio.h>
#include <string.h>

static bool too_long(parser *p, const token *t)
{
    fault_set(&p->why->fault, FAULT_LIMIT, "this name is longer than the limit of %d bytes",
              LIMIT_NAME_BYTES);
    return problem_place(p->why, token_place(t));
}

bool parser_peek_name(parser *p, name_text *name)
{
    if (p->at->kind != TOKEN_WORD) {
        return parser_unexpected(p, "a name");
    }
    if (p->at->length > LIMIT_NAME_BYTES) {
        return too_long(p, p->at);
    }
    (void)token_spell(name->text, p->at, p->text);
    return true;
}

bool parser_at_declared(parser *p)
{
    name_text name;
    return p->at->kind == TOKEN_WORD && parser_peek_name(p, &name) &&
           scope_declares(p->names, name.text);
}

static bool append_index(parser *p, name_text *name, const char *index)
{
    const size_t length = strlen(name->text);
    const size_t room = sizeof name->text - length;
    const char *underscore = name->text[length - 1] == '_' ? "" : "_";
    return (size_t)snprintf(name->text + length, room, "%s%s", underscore, index) < room ||
           too_long(p, p->at - 1);
}

static bool append_number(parser *p, name_text *name, long number)
{
    name_text index;
    (void)snprintf(index.text, sizeof index.text, "%ld", number);
    return append_index(p, name, index.text);
}

/* index := sum. One plain word or run of digits stays as it is written, as in p_{01} and a_{ij}. */
static bool parse_index(parser *p, name_text *name)
{
    const token *start = p->at;
    const size_t held = p->whole->held_count;
    const node *n = parse_sum(p);
    if (n == NULL || !statement_settle(p->whole, held, p->queries)) {
        return false;
    }
    const bool whole = constant_is_whole(n, p->names);
    if (p->at == start + 1 && n->kind == (whole ? NODE_NUMBER : NODE_NAME)) {
        return append_index(p, name, n->spelling);
    }
    long index = 0;
    return constant_count(&index, n, "an index", p->names, p->why) && append_number(p, name, index);
}

/* indices := open index [".." index] {"," index [".." index]} close */
static bool parse_indices(parser *p, name_text *first, name_text *last)
{
    const token *open = p->at++;
    do {
        const size_t stem = strlen(first->text);
        if (!parse_index(p, first)) {
            return false;
        }
        const char *added = first->text + stem + (first->text[stem] == '_');
        if (!(parser_accept(p, TOKEN_RANGE) ? parse_index(p, last)
                                            : append_index(p, last, added))) {
            return false;
        }
    } while (parser_accept(p, TOKEN_COMMA));
    return parser_close(p, open);
}

static bool holds_only_numbers(const token *open)
{
    const token *t = open;
    while (t[1].kind == TOKEN_NUMBER && (t[2].kind == TOKEN_COMMA || t[2].kind == TOKEN_RANGE)) {
        t += 2;
    }
    return t[1].kind == TOKEN_NUMBER && t[2].kind == TOKEN_CLOSE;
}

/* After a declared name, x(2) is a product, unless x_2 is a variable too. */
static bool is_index_of(parser *p, const name_text *name)
{
    if (!holds_only_numbers(p->at)) {
        return !scope_declares(p->names, name->text) &&
               variables_have_stem(&p->names->current, name->text) &&
               variables_split((word_reading[2]){0}, &p->names->current, name->text) == 0;
    }
    if (!scope_declares(p->names, name->text)) {
        return true;
    }
    const entry *named = scope_find(p->names, name->text);
    if (named != NULL && named->guise == GUISE_LIST && p->at->bracket == '[' &&
        p->names->origin != ORIGIN_DECLARED) {
        return false;
    }
    char indexed[2 * sizeof name->text];
    (void)snprintf(indexed, sizeof indexed, "%s_%s", name->text,
                   quote(p->text, token_place(p->at + 1)).text);
    return variables_find_declared(&p->names->current, indexed) >= 0;
}

static bool at_indices(parser *p, const name_text *name, bool declaring)
{
    if (p->at->kind != TOKEN_OPEN || p->at->spaced || strchr("([{", p->at->bracket) == NULL) {
        return false;
    }
    return declaring || name->text[strlen(name->text) - 1] == '_' ||
           (p->at->bracket != '{' && is_index_of(p, name));
}

static bool append_substituted(parser *p, name_text *name, const char *index)
{
    const node *bound = parser_bound(p, index);
    const entry *named = scope_find(p->names, index);
    long number = 0;
    if (bound != NULL && bound->kind == NODE_NAME && !constant_is_whole(bound, p->names)) {
        return append_index(p, name, bound->spelling);
    }
    if (bound != NULL) {
        return (constant_count(&number, bound, "an index", p->names, p->why) ||
                problem_place(p->why, token_place(p->at - 1))) &&
               append_number(p, name, number);
    }
    const bool count = named != NULL && named->role == ENTRY_INTEGER &&
                       fmpz_fits_si(named->integer) && fmpz_sgn(named->integer) >= 0;
    return count ? append_number(p, name, fmpz_get_si(named->integer))
                 : append_index(p, name, index);
}

/* x_n and x_i_j, where the letters are named integers or variables of a comprehension. */
static bool substitute_index(parser *p, name_text *name, bool declaring)
{
    char *underscore = strchr(name->text + 1, '_');
    if (underscore == NULL || strstr(underscore, "__") != NULL ||
        (!declaring && scope_declares(p->names, name->text))) {
        return true;
    }
    name_text rest;
    memcpy(rest.text, underscore + 1, strlen(underscore));
    *underscore = '\0';
    bool ok = true;
    for (char *index = rest.text; ok && index != NULL;) {
        char *next = strchr(index, '_');
        if (next != NULL) {
            *next++ = '\0';
        }
        ok = append_substituted(p, name, index);
        index = next;
    }
    return ok;
}

bool parse_name(parser *p, name_text *first, name_text *last, bool declaring)
{
    if (!parser_peek_name(p, first)) {
        return false;
    }
    p->at++;
    /* A declared x_n stays as it is unless it is the end of a range, so saved rings read back. */
    const bool in_range =
        p->at->kind == TOKEN_RANGE ||
        (p->at > p->tokens + 2 && (p->at[-2].kind == TOKEN_RANGE || p->at[-3].kind == TOKEN_RANGE));
    bool ok = (declaring && !in_range) || substitute_index(p, first, declaring);
    memcpy(last->text, first->text, strlen(first->text) + 1);
    while (ok && at_indices(p, first, declaring)) {
        ok = parse_indices(p, first, last);
    }
    return ok;
}

bool parse_late_subscript(parser *p, node *name)
{
    name_text indexed;
    (void)snprintf(indexed.text, sizeof indexed.text, "%s", name->spelling);
    const char *index = parser_take_text(p);
    if (!append_index(p, &indexed, index + strspn(index, "_{"))) {
        return false;
    }
    indexed.text[strcspn(indexed.text, "}")] = '\0';
    name->spelling = parser_keep_text(p, indexed.text);
    name->place.end = token_place(p->at - 1).end;
    return true;
}
