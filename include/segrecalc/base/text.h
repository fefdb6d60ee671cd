/* Text that grows at its end, in linear time. A zeroed buffer is empty. */
#ifndef SEGRECALC_BASE_TEXT_H
#define SEGRECALC_BASE_TEXT_H

#include <flint/fmpz.h>
#include <stddef.h>

typedef struct {
    char *bytes; /* ends in a zero byte, unless it is still NULL */
    size_t length, capacity;
} text_buffer;

void text_add(text_buffer *text, const char *piece);
void text_add_bytes(text_buffer *text, const char *bytes, size_t length);
void text_add_format(text_buffer *text, const char *format, ...)
    __attribute__((format(printf, 2, 3)));
void text_add_fmpz(text_buffer *text, const fmpz_t value);
/* Hands the text over, to be released with memory_free, and leaves the buffer empty. */
char *text_take(text_buffer *text);

#endif
