#include "segrecalc/read/decode.h"

#include <string.h>

enum { REPLACEMENT = 0xFFFD, BYTE_ORDER_MARK = 0xFEFF };

uint32_t utf8_read(const char *text, size_t *length)
{
    const unsigned char lead = (unsigned char)text[0];
    *length = lead < 0x80 ? 1 : 2 + (size_t)(lead >= 0xE0) + (size_t)(lead >= 0xF0);
    uint32_t code = *length == 1 ? lead : lead & (0x7FU >> *length);
    for (size_t i = 1; i < *length; i++) {
        code = code << 6 | ((unsigned char)text[i] & 0x3FU);
    }
    return code;
}

static size_t utf8_length(uint32_t code)
{
    return 1 + (size_t)(code >= 0x80) + (size_t)(code >= 0x800) + (size_t)(code >= 0x10000);
}

static size_t utf8_write(char *out, uint32_t code)
{
    const size_t length = utf8_length(code);
    for (size_t i = length - 1; i > 0; i--, code >>= 6) {
        out[i] = (char)(0x80 | (code & 0x3F));
    }
    out[0] = (char)(length == 1 ? code : (0xF00U >> length | code) & 0xFF);
    return length;
}

static bool is_character(uint32_t code)
{
    return code <= 0x10FFFF && (code < 0xD800 || code > 0xDFFF);
}

/* A script starts with a mark or with an ASCII character, whose zero bytes show the encoding. */
static bool detect(decoder *state, const unsigned char *bytes, size_t size, bool last)
{
    if (!last && (size < 2 || (size < 4 && (bytes[0] == 0 || bytes[0] == 0xFF || bytes[1] == 0)))) {
        return false;
    }
    unsigned char head[4] = {1, 1, 1, 1};
    memcpy(head, bytes, size < 4 ? size : 4);
    const bool little = (head[0] == 0xFF && head[1] == 0xFE) || (head[0] != 0 && head[1] == 0);
    state->big_endian = (head[0] == 0xFE && head[1] == 0xFF) || head[0] == 0;
    if (little) {
        state->unit = head[2] == 0 && head[3] == 0 ? 4 : 2;
    } else if (state->big_endian) {
        state->unit = head[1] == 0 ? 4 : 2;
    } else {
        state->unit = 1;
    }
    return true;
}

/* Latin-1, and the punctuation that Windows adds to it. */
static uint32_t legacy_character(unsigned char byte)
{
    static const uint16_t quotes_and_dashes[] = {0x2018, 0x2019, 0x201C, 0x201D,
                                                 0x2022, 0x2013, 0x2014};
    if (byte >= 0x91 && byte <= 0x97) {
        return quotes_and_dashes[byte - 0x91];
    }
    return byte == 0x85 ? 0x2026 : byte;
}

/* This and next_wide return the bytes used, or 0 if the character may go on in the next piece. */
static size_t next_narrow(uint32_t *code, const unsigned char *bytes, size_t size, bool last)
{
    *code = legacy_character(bytes[0]);
    if (bytes[0] < 0xC2 || bytes[0] > 0xF4) {
        return 1;
    }
    size_t length = 2 + (size_t)(bytes[0] >= 0xE0) + (size_t)(bytes[0] >= 0xF0);
    for (size_t i = 1; i < length; i++) {
        if (i == size) {
            return last;
        }
        if (!utf8_continues((char)bytes[i])) {
            return 1;
        }
    }
    const uint32_t read = utf8_read((const char *)bytes, &length);
    if (!is_character(read) || utf8_length(read) != length) {
        return 1;
    }
    *code = read;
    return length;
}

static uint32_t unit_at(const decoder *state, const unsigned char *bytes)
{
    uint32_t code = 0;
    for (int i = 0; i < state->unit; i++) {
        code = code << 8 | bytes[state->big_endian ? i : state->unit - 1 - i];
    }
    return code;
}

static size_t next_wide(uint32_t *code, const decoder *state, const unsigned char *bytes,
                        size_t size, bool last)
{
    size_t used = (size_t)state->unit;
    const uint32_t first = size >= used ? unit_at(state, bytes) : 0;
    const bool pair = state->unit == 2 && first >> 10 == 0xD800 >> 10;
    if (size < (pair ? 4 : used)) {
        *code = REPLACEMENT;
        return last ? size : 0;
    }
    *code = is_character(first) ? first : REPLACEMENT;
    if (pair && unit_at(state, bytes + 2) >> 10 == 0xDC00 >> 10) {
        *code = 0x10000 + ((first & 0x3FF) << 10 | (unit_at(state, bytes + 2) & 0x3FF));
        used = 4;
    }
    return used;
}

static size_t emit(char *out, decoder *state, uint32_t code)
{
    const bool second_half = state->after_return && code == '\n';
    state->after_return = code == '\r';
    state->binary = code == 0;
    if (second_half || state->binary || code == BYTE_ORDER_MARK) {
        return 0;
    }
    return utf8_write(out, code == '\r' || code == 0x2028 || code == 0x2029 ? '\n' : code);
}

size_t decode(char *out, decoder *state, const unsigned char *bytes, size_t *size, bool last)
{
    size_t read = 0;
    size_t written = 0;
    const bool known = state->unit != 0 || detect(state, bytes, *size, last);
    while (known && read < *size && !state->binary) {
        if (state->unit == 1 && bytes[read] >= ' ' && bytes[read] < 0x80) {
            out[written++] = (char)bytes[read++];
            state->after_return = false;
            continue;
        }
        uint32_t code = 0;
        const size_t used = state->unit == 1
                                ? next_narrow(&code, bytes + read, *size - read, last)
                                : next_wide(&code, state, bytes + read, *size - read, last);
        if (used == 0) {
            break;
        }
        read += used;
        written += emit(out + written, state, code);
    }
    *size = read;
    return written;
}
