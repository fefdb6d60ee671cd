/* Bytes in, valid UTF-8 with '\n' line ends out, a piece at a time. */
#ifndef SEGRECALC_READ_DECODE_H
#define SEGRECALC_READ_DECODE_H

#include <stdbool.h>
#include <stddef.h>
#include <stdint.h>

/* Start from all zeros. */
typedef struct {
    int unit; /* 1, 2 or 4 bytes; 0 until the first bytes have told */
    bool big_endian;
    bool after_return;
    bool binary; /* a zero character was met; nothing more is decoded */
} decoder;

enum { DECODE_GROWTH = 3 };

/* Writes at most DECODE_GROWTH bytes for each one read, and returns how many. `*size` becomes the
 * number read: unless this is the `last` piece, the start of a character may be left over. */
size_t decode(char *out, decoder *state, const unsigned char *bytes, size_t *size, bool last);

/* The character at the start of valid UTF-8 text, and the number of its bytes. */
uint32_t utf8_read(const char *text, size_t *length);

static inline bool utf8_continues(char byte)
{
    return ((unsigned char)byte & 0xC0) == 0x80;
}

#endif
