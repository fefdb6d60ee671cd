/* A libFuzzer target for the decoder, lexer and parser, and for what is evaluated without a worker.
 * Besides the sanitizers' checks, decoding must not depend on how the bytes are cut into pieces,
 * and each polynomial must read back from its own text. No file is touched and nothing is forked.
 */
#include "../../src/session/run.h"
#include "segrecalc/base/memory.h"
#include "segrecalc/base/text.h"
#include "segrecalc/read/reader.h"

#include <stdlib.h>
#include <string.h>

int LLVMFuzzerTestOneInput(const uint8_t *bytes, size_t size);

static void require(bool truth)
{
    if (!truth) {
        abort();
    }
}

static char *decode_in_pieces(const uint8_t *bytes, size_t size, size_t piece)
{
    char *text = memory_new(DECODE_GROWTH * size + 1, 1);
    decoder state = {0};
    size_t written = 0;
    for (size_t read = 0, offered = 0; offered < size;) {
        offered = FLINT_MIN(size, offered + piece);
        size_t used = offered - read;
        written += decode(text + written, &state, bytes + read, &used, offered == size);
        read += used;
    }
    return text;
}

/* No query is run: each is 2. */
static bool answer_two(void *data, quantity *out, const statement *asked)
{
    (void)data;
    (void)asked;
    fmpq_set_si(out->number, 2, 1);
    return true;
}

static const oracle no_queries = {answer_two, NULL};

static void check_reads_back(const poly *f, const scope *names)
{
    text_buffer text = {0};
    char *written = poly_text(f, names->current.ring);
    text_add_format(&text, "poly again = %s", written);
    reader in;
    reader_init_bytes(&in, text.bytes, text.length);
    problem why;
    statement parsed;
    require(reader_next(&in, scope_dialect(names), &why) == READ_STATEMENT);
    require(
        statement_parse(&parsed, in.lex.tokens, in.lex.count, in.text, names, &no_queries, &why));
    evaluator e;
    evaluator_init(&e, names, in.text, &why);
    object value;
    if (evaluate_poly(&e, &value, parsed.subject)) {
        require(poly_equal(f, value.contents.generators, names->current.ring));
        object_clear(&value);
    } else {
        require(e.gave_up);
    }
    evaluator_clear(&e);
    statement_clear(&parsed);
    reader_clear(&in);
    memory_free(written);
    memory_free(text.bytes);
}

/* Whether the expression is cheap. A failure counts as cheap. */
static bool try_expression(const run *r, const node *n)
{
    const scope *names = &r->session->names;
    if (n != NULL && quantity_obstacle(n, names) == NULL) {
        calculation c = {names, r->why, r->text, NULL, SESSION_BUDGET / 20, false, NULL};
        quantity found;
        quantity_init(&found);
        (void)calculate_apart(&c, &found, n, NULL);
        quantity_clear(&found);
        if (c.gave_up) {
            return false;
        }
    }
    evaluator e;
    evaluator_init(&e, names, r->text, r->why);
    e.budget /= 20;
    object value;
    if (n != NULL && evaluate(&e, &value, n)) {
        if (value.contents.ring == names->current.ring && value.contents.count > 0) {
            check_reads_back(value.contents.generators, names);
        }
        object_clear(&value);
    }
    evaluator_clear(&e);
    return !e.gave_up;
}

static bool run_if_harmless(run *r)
{
    const statement *s = r->statement;
    const bool harmless = s->action == ACTION_COMMAND
                              ? s->command < COMMAND_SAVE || s->command == COMMAND_SET
                              : s->action != ACTION_LOOP;
    return !(try_expression(r, s->subject) && try_expression(r, s->other) &&
             try_expression(r, s->within) && harmless) ||
           execute(r);
}

static void check_location(reader *in, const problem *why)
{
    char excerpt[EXCERPT_SIZE];
    located_error error;
    reader_locate(&error, excerpt, in, why);
    require(error.fault.kind != FAULT_NONE && error.fault.message[0] != '\0');
    require(error.caret + error.caret_length <= strlen(error.source));
}

static void run_script(session *s, const uint8_t *bytes, size_t size)
{
    reader in;
    reader_init_bytes(&in, (const char *)bytes, size);
    problem why = {0};
    read_status status = READ_STATEMENT;
    while ((status = reader_next(&in, scope_dialect(&s->names), &why)) <= READ_UNFINISHED) {
        statement parsed;
        run r = {.session = s, .statement = &parsed, .text = in.text, .why = &why};
        /* A copy with no spare room, so that looking past the last token is caught. */
        token *tokens = memory_copy(in.lex.tokens, in.lex.count + 1, sizeof(token));
        if (!statement_parse(&parsed, tokens, in.lex.count, in.text, &s->names, &no_queries,
                             &why) ||
            !statement_settle(&parsed, 0, &no_queries) || !run_if_harmless(&r)) {
            check_location(&in, &why);
        }
        statement_clear(&parsed);
        memory_free(tokens);
        why = (problem){0};
    }
    if (status == READ_FAILED) {
        check_location(&in, &why);
    }
    reader_clear(&in);
}

static void check_offer(void *data, const char *offered)
{
    (void)data;
    require(*offered != '\0');
}

int LLVMFuzzerTestOneInput(const uint8_t *bytes, size_t size)
{
    char *whole = decode_in_pieces(bytes, size, size);
    char *cut = decode_in_pieces(bytes, size, 1);
    require(strcmp(whole, cut) == 0);

    static const listener silent = {0};
    session *s = session_new(&silent);
    run_script(s, bytes, size);
    (void)session_complete(s, whole, "", check_offer, NULL);
    session_free(s);
    memory_free(cut);
    memory_free(whole);
    return 0;
}
