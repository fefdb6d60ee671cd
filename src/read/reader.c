#include "segrecalc/read/reader.h"

#include "segrecalc/base/allowance.h"
#include "segrecalc/base/memory.h"
#include "segrecalc/base/worker.h"
#include "segrecalc/read/bounds.h"

#include <errno.h>
#include <poll.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <unistd.h>

/* Characters shown on each side of an error, and the bytes kept for that. */
enum { CONTEXT = 60, KEPT_BYTES = 4 * CONTEXT + 8, WAIT_MILLISECONDS = 100 };

void reader_init_descriptor(reader *in, int descriptor)
{
    *in = (reader){.descriptor = descriptor, .counted = {.line = 1, .column = 1}};
    in->piece = memory_resize(NULL, READER_PIECE, 1);
}

void reader_init_bytes(reader *in, const char *bytes, size_t size)
{
    reader_init_descriptor(in, -1);
    in->bytes = bytes;
    in->bytes_left = size;
}

void reader_clear(reader *in)
{
    memory_free(in->piece);
    free(in->text);
    lexer_clear(&in->lex);
}

static void count_up_to(reader *in, size_t offset)
{
    for (text_position *at = &in->counted; at->offset < offset; at->offset++) {
        const char byte = in->text[at->offset];
        at->line += byte == '\n';
        at->column = byte == '\n' ? 1 : at->column + !utf8_continues(byte);
    }
}

/* Forgets the text before the statement under way, if that is most of what is held. */
static void forget_old_text(reader *in)
{
    lexer *lex = &in->lex;
    size_t needed = lex->comment_end != NULL ? lex->comment_start : lex->position;
    needed = lex->count > 0 ? lex->tokens[0].start : needed;
    if (needed < in->size / 2 + KEPT_BYTES) {
        return;
    }
    const size_t cut = needed - KEPT_BYTES;
    count_up_to(in, cut);
    memmove(in->text, in->text + cut, in->size - cut + 1);
    for (size_t i = 0; i < lex->count; i++) {
        lex->tokens[i].start -= (uint32_t)cut;
    }
    lex->comment_start -= lex->comment_end != NULL ? cut : 0;
    lex->position -= cut;
    in->counted.offset -= cut;
    in->limit -= cut;
    in->size -= cut;
}

static bool read_descriptor(reader *in, fault *why)
{
    while (!interrupt_pending()) {
        struct pollfd input = {.fd = in->descriptor, .events = POLLIN};
        if (poll(&input, 1, WAIT_MILLISECONDS) <= 0) {
            continue;
        }
        const ssize_t got =
            read(in->descriptor, in->piece + in->piece_size, READER_PIECE - in->piece_size);
        if (got >= 0) {
            in->piece_size += (size_t)got;
            in->ended = got == 0;
            return true;
        }
        if (errno != EINTR && errno != EAGAIN) {
            return fault_set(why, FAULT_INPUT, "cannot read the script: %s", strerror(errno));
        }
    }
    return interrupt_check(why);
}

static void read_memory(reader *in)
{
    const size_t room = READER_PIECE - in->piece_size;
    const size_t size = in->bytes_left < room ? in->bytes_left : room;
    memcpy(in->piece + in->piece_size, in->bytes, size);
    in->piece_size += size;
    in->bytes += size;
    in->bytes_left -= size;
    in->ended = in->bytes_left == 0;
}

static bool make_room(reader *in, fault *why)
{
    const size_t needed = in->size + DECODE_GROWTH * in->piece_size + 2;
    if (needed > in->capacity) {
        const bool allowed = allowance_take(needed - in->capacity / 2, why);
        char *text = allowed ? realloc(in->text, 2 * needed) : NULL;
        if (text == NULL) {
            return allowance_explain(why);
        }
        in->text = text;
        in->capacity = 2 * needed;
    }
    return true;
}

static void decode_piece(reader *in)
{
    size_t used = in->piece_size;
    char *fresh = in->text + in->size;
    const size_t written = decode(fresh, &in->decoding, in->piece, &used, in->ended);
    in->piece_size -= used;
    memmove(in->piece, in->piece + used, in->piece_size);
    in->size += written;
    const bool in_first_line = in->limit == 0;
    size_t whole = written;
    while (whole > 0 && fresh[whole - 1] != '\n') {
        whole--;
    }
    if (whole > 0) {
        in->limit = (size_t)(fresh - in->text) + whole;
    }
    if (in->ended && !in->decoding.binary && in->limit < in->size) {
        in->text[in->size++] = '\n';
        in->limit = in->size;
    }
    in->text[in->size] = '\0';
    if (in_first_line) {
        (void)snprintf(in->first_line, FIRST_LINE_SIZE, "%.*s", FIRST_LINE_SIZE - 1, in->text);
    }
}

static bool read_more(reader *in, fault *why)
{
    if (in->decoding.binary) {
        return fault_set(why, FAULT_INPUT,
                         "this is not a text file: it holds a zero byte; save the script as UTF-8");
    }
    forget_old_text(in);
    const size_t start = in->lex.count > 0 ? in->lex.tokens[0].start : 0;
    if (in->size - start > LIMIT_STATEMENT_BYTES) {
        return fault_set(why, FAULT_LIMIT, "this statement is longer than the limit of %d MiB",
                         LIMIT_STATEMENT_BYTES >> 20);
    }
    if (in->descriptor < 0) {
        read_memory(in);
    } else if (!read_descriptor(in, why)) {
        return false;
    }
    if ((in->interruptible && !interrupt_check(why)) || !make_room(in, why)) {
        return false;
    }
    decode_piece(in);
    return true;
}

read_status reader_next(reader *in, dialect style, problem *why)
{
    lexer *lex = &in->lex;
    lexer_next_statement(lex);
    for (;;) {
        const lex_status status = lexer_read(lex, in->text, in->limit, style);
        if (status == LEX_STATEMENT) {
            return READ_STATEMENT;
        }
        if (status == LEX_NEEDS_TEXT && in->ended && !in->decoding.binary) {
            const read_status last = lexer_is_incomplete(lex) ? READ_UNFINISHED : READ_STATEMENT;
            return lexer_finish(lex) ? last : READ_END;
        }
        if (status == LEX_NO_MEMORY ? !allowance_explain(&why->fault)
                                    : !read_more(in, &why->fault)) {
            const uint32_t start = lex->count > 0 ? lex->tokens[0].start : (uint32_t)lex->position;
            why->place = (span){start, start};
            return READ_FAILED;
        }
    }
}

bool statement_is_incomplete(const char *text, const struct scope *names)
{
    reader in;
    reader_init_bytes(&in, text, strlen(text));
    problem why;
    read_status status = READ_STATEMENT;

    while (status == READ_STATEMENT) {
        status = reader_next(&in, (dialect){.names = names}, &why);
    }
    reader_clear(&in);
    return status == READ_UNFINISHED;
}

long reader_line(reader *in)
{
    count_up_to(in, in->lex.tokens[0].start);
    return in->counted.line;
}

static size_t context_before(const char *text, size_t offset)
{
    for (int count = 0; count < CONTEXT && offset > 0 && text[offset - 1] != '\n';) {
        count += !utf8_continues(text[--offset]);
    }
    return offset;
}

static size_t context_after(const char *text, size_t offset)
{
    size_t size = 0;
    for (int count = 0; count < CONTEXT && strchr("\n", text[offset]) == NULL; count++) {
        (void)utf8_read(text + offset, &size);
        offset += size;
    }
    return offset;
}

void reader_locate(located_error *error, char excerpt[EXCERPT_SIZE], reader *in,
                   const problem *what)
{
    const char *text = in->size > 0 ? in->text : "";
    count_up_to(in, what->place.start);
    const size_t first = context_before(text, what->place.start);
    const size_t last = context_after(text, what->place.start);
    const char *cut = first > 0 && text[first - 1] != '\n' ? "..." : "";
    (void)snprintf(excerpt, EXCERPT_SIZE, "%s%.*s%s", cut, (int)(last - first), text + first,
                   strchr("\n", text[last]) == NULL ? "..." : "");
    *error = (located_error){
        .fault = what->fault,
        .line = in->counted.line,
        .column = in->counted.column,
        .source = excerpt,
        .caret = strlen(cut) + what->place.start - first,
        .caret_length = (what->place.end < last ? what->place.end : last) - what->place.start,
    };
}
