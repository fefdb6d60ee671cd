#include "segrecalc/base/text.h"

#include "segrecalc/base/memory.h"

#include <stdarg.h>
#include <stdio.h>
#include <string.h>

/* The end of the text, with room after it for `length` bytes and a zero. */
static char *room_for(text_buffer *text, size_t length)
{
    text->bytes = memory_reserve(text->bytes, &text->capacity, text->length + length + 1, 1);
    return text->bytes + text->length;
}

void text_add_bytes(text_buffer *text, const char *bytes, size_t length)
{
    char *end = room_for(text, length);
    memcpy(end, bytes, length);
    end[length] = '\0';
    text->length += length;
}

void text_add(text_buffer *text, const char *piece)
{
    text_add_bytes(text, piece, strlen(piece));
}

void text_add_format(text_buffer *text, const char *format, ...)
{
    va_list arguments;
    va_start(arguments, format);
    const int length = vsnprintf(NULL, 0, format, arguments);
    va_end(arguments);
    if (length < 0) {
        return;
    }
    va_start(arguments, format);
    (void)vsnprintf(room_for(text, (size_t)length), (size_t)length + 1, format, arguments);
    va_end(arguments);
    text->length += (size_t)length;
}

void text_add_fmpz(text_buffer *text, const fmpz_t value)
{
    char *end = room_for(text, fmpz_sizeinbase(value, 10) + 1);
    text->length += strlen(fmpz_get_str(end, 10, value));
}

char *text_take(text_buffer *text)
{
    text_add(text, "");
    char *bytes = text->bytes;
    *text = (text_buffer){0};
    return bytes;
}
