/* What can stand at a place in a statement. */
#include "run.h"
#include "segrecalc/base/memory.h"
#include "segrecalc/base/text.h"
#include "segrecalc/read/reader.h"

#include <string.h>
#include <strings.h>

typedef struct {
    const scope *names;
    const char *prefix;
    void (*offer)(void *data, const char *word);
    void *data;

    const char *text;
    const token *tokens; /* of the statement, before the word being typed */
    size_t count, depth;
} completion;

enum {
    RINGS = 1 << OBJECT_RING,
    POLYS = 1 << OBJECT_POLY,
    MATRICES = 1 << OBJECT_MATRIX,
    IDEALS = 1 << OBJECT_IDEAL,
    ALL_OBJECTS = RINGS | POLYS | MATRICES | IDEALS,
};

static void offer_name(const completion *c, const char *name)
{
    if (strncmp(name, c->prefix, strlen(c->prefix)) == 0) {
        c->offer(c->data, name);
    }
}

static void offer_all(const completion *c, const char *const *words)
{
    for (; words != NULL && *words != NULL; words++) {
        offer_name(c, *words);
    }
}

static void offer_word(const completion *c, word_kind kind, const char *name)
{
    if ((kind == WORD_FUNCTION ? strncmp : strncasecmp)(name, c->prefix, strlen(c->prefix)) == 0) {
        c->offer(c->data, name);
    }
}

static void offer_words(const completion *c, word_kind kind)
{
    for (word_id id = 0; id < WORD_COUNT; id++) {
        if (word_get(id)->kind == kind && id != QUERY_RESIDUAL && id != QUERY_IN_VOCABULARY) {
            offer_word(c, kind, word_get(id)->name);
        }
    }
    word_cursor at = {.kind = kind};
    for (const headword *w = vocabulary_next(&at); w != NULL; w = vocabulary_next(&at)) {
        offer_word(c, kind, w->name);
    }
}

static void offer_objects(const completion *c, unsigned kinds)
{
    const table *entries = &c->names->entries;
    for (size_t i = 0; i < entries->capacity; i++) {
        const entry *e = entries->slots[i].value;
        if (e != NULL && ((e->role == ENTRY_OBJECT && (kinds >> e->object.kind & 1) != 0) ||
                          (e->role == ENTRY_PARAMETER && (kinds & POLYS) != 0))) {
            offer_name(c, e->name);
        }
    }
}

static void offer_values(const completion *c)
{
    const table *entries = &c->names->entries;
    for (size_t i = 0; i < entries->capacity; i++) {
        const entry *e = entries->slots[i].value;
        if (e != NULL && (e->role == ENTRY_INTEGER || e->role == ENTRY_QUANTITY)) {
            offer_name(c, e->name);
        }
    }
    if (c->names->last_answer != NULL) {
        offer_name(c, "ans");
    }
}

/* What a statement that is a value can start with. */
static void offer_calculations(const completion *c)
{
    offer_values(c);
    word_cursor at = {.kind = WORD_FUNCTION};
    for (const headword *w = vocabulary_next(&at); w != NULL; w = vocabulary_next(&at)) {
        if (w->calculate != NULL) {
            offer_name(c, w->name);
        }
    }
}

static void offer_expression(const completion *c)
{
    const ring *r = c->names->current.ring;
    offer_objects(c, ALL_OBJECTS & ~RINGS);
    offer_words(c, WORD_FUNCTION);
    for (int v = 0; r != NULL && v < r->variables; v++) {
        offer_name(c, r->names[v]);
    }
    if (r != NULL && r->kind == RING_COMPLEX) {
        offer_all(c, (const char *const[]){"ii", "pi", NULL});
    }
}

/* With nothing typed yet, the session's own ideals are the useful answer. */
static void offer_subject(const completion *c, unsigned kinds)
{
    offer_objects(c, kinds);
    if (*c->prefix != '\0') {
        offer_objects(c, POLYS & ~kinds);
        offer_words(c, WORD_FUNCTION);
    }
}

static bool last_is(const completion *c, const char *spelling)
{
    return c->count > 1 && token_is(&c->tokens[c->count - 1], c->text, spelling);
}

static void offer_keywords(const completion *c, word_id command)
{
    static const struct {
        unsigned clause;
        const char *spelling;
    } keywords[] = {
        {CLAUSE_IN, "in"}, {CLAUSE_MINUS, "minus"}, {CLAUSE_AT, "at"}, {CLAUSE_ASSUME, "assume"}};
    const headword *query = lexer_query(c->tokens, c->text);
    for (size_t i = 0; query != NULL && i < sizeof keywords / sizeof *keywords; i++) {
        if ((query->clauses & keywords[i].clause) != 0) {
            offer_name(c, keywords[i].spelling);
        }
    }
    if (command == COMMAND_SHOW && !token_is(&c->tokens[1], c->text, "residual")) {
        offer_name(c, "as");
    }
}

static void complete_query(const completion *c, word_id command)
{
    const token_kind last = c->tokens[c->count - 1].kind;
    if (c->count == 1 && command == COMMAND_SHOW) {
        offer_name(c, "residual");
        offer_subject(c, ALL_OBJECTS);
    } else if (last_is(c, "as") || last_is(c, "assume")) {
        offer_all(c, last_is(c, "as") ? word_systems : (const char *const[]){"smooth", NULL});
    } else if (c->count == 1 || last_is(c, "in") || last_is(c, "minus") || last_is(c, "residual") ||
               (c->depth == 0 && last == TOKEN_COMMA)) {
        offer_subject(c, IDEALS);
    } else if (c->depth == 0 && last < TOKEN_COMMA) {
        offer_keywords(c, command);
    } else {
        offer_expression(c);
    }
}

static void complete_setting(const completion *c)
{
    if (c->count == 1) {
        offer_words(c, WORD_SETTING);
        return;
    }
    const word_id key = word_find(c->text + c->tokens[1].start, c->tokens[1].length);
    offer_all(c, c->count == 2 && key != WORD_COUNT ? word_get(key)->choices : NULL);
}

static bool has_equals(const completion *c)
{
    for (size_t i = 0; i < c->count; i++) {
        if (c->tokens[i].kind == TOKEN_EQUALS) {
            return true;
        }
    }
    return false;
}

static completion_kind complete(const completion *c)
{
    if (c->count == 0) {
        offer_words(c, WORD_STATEMENT);
        offer_words(c, WORD_QUERY);
        offer_name(c, "for");
        if (*c->prefix != '\0') {
            offer_calculations(c);
        }
        return COMPLETE_WORDS;
    }
    const word_id command = lexer_command(c->tokens, c->text);
    if (command == COMMAND_LOAD || command == COMMAND_SAVE || command == COMMAND_HELP) {
        return command == COMMAND_HELP ? COMPLETE_TOPICS : COMPLETE_FILES;
    }
    if (command == COMMAND_SET) {
        complete_setting(c);
    } else if (command == COMMAND_RING) {
        const token *last = &c->tokens[c->count - 1];
        const bool at_space = c->count == 1 || last->kind == TOKEN_EQUALS;
        const bool at_field = at_space || token_is(last, c->text, "affine") ||
                              token_is(last, c->text, "torus") ||
                              (last->kind == TOKEN_CLOSE && last->bracket == ')');
        offer_all(c, at_space ? (const char *const[]){"affine", "torus", "toric", "weighted", NULL}
                              : NULL);
        offer_all(c, at_field ? (const char *const[]){"QQ", "ZZ", "GF", "CC", NULL} : NULL);
    } else if (command == COMMAND_USE || command == COMMAND_DELETE) {
        offer_objects(c, c->count > 1 ? 0 : command == COMMAND_USE ? RINGS | IDEALS : ALL_OBJECTS);
    } else if (command == WORD_COUNT || has_equals(c)) {
        offer_expression(c);
        offer_values(c);
        if (command == WORD_COUNT) {
            offer_words(c, WORD_QUERY);
        }
    } else if (command == COMMAND_SHOW ||
               (command != WORD_COUNT && word_get(command)->kind == WORD_QUERY)) {
        complete_query(c, command);
    }
    return COMPLETE_WORDS;
}

/* Reads up to the statement that the text's last character belongs to. False if it is in a comment.
 */
static bool find_last_statement(reader *in)
{
    problem unused;
    while (reader_next(in, (dialect){0}, &unused) <= READ_UNFINISHED) {
        const token *last = &in->lex.tokens[in->lex.count - 1];
        if (in->ended && last->start + last->length == in->size - 1) {
            return true;
        }
    }
    return false;
}

/* In a loop, what counts is the last statement of its body. */
static completion inside_loops(completion c)
{
    const bool loop = c.count >= 3 && lexer_starts_for(c.tokens, c.text);
    size_t start = 0;
    size_t depth = 0;
    for (size_t i = 0; loop && i < c.count; i++) {
        const token *t = &c.tokens[i];
        const bool header = c.count - start >= 3 && lexer_starts_for(c.tokens + start, c.text);
        const bool brace = t->bracket == '{' && i == start;
        depth += t->kind == TOKEN_OPEN && !brace;
        depth -= t->kind == TOKEN_CLOSE && depth > 0;
        if (depth == 0 &&
            (brace || t->kind == TOKEN_SEMICOLON || (header && t->kind == TOKEN_COLON) ||
             (t[1].starts_line && t->kind < TOKEN_COMMA))) {
            start = i + 1;
        }
    }
    c.tokens += start;
    c.count -= start;
    c.depth = loop ? depth : c.depth;
    return c;
}

completion_kind session_complete(const session *s, const char *before, const char *prefix,
                                 void (*offer)(void *data, const char *word), void *data)
{
    /* A stand-in for the word being typed shows which statement it falls in. */
    text_buffer text = {0};
    text_add_format(&text, "%s X", before);
    reader in;
    reader_init_bytes(&in, text.bytes, text.length);
    completion_kind kind = COMPLETE_WORDS;
    if (find_last_statement(&in)) {
        const completion c =
            inside_loops((completion){&s->names, prefix, offer, data, in.text, in.lex.tokens,
                                      in.lex.count - 1, in.lex.depth});
        kind = complete(&c);
    }
    reader_clear(&in);
    memory_free(text.bytes);
    return kind;
}
