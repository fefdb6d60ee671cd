#include "segrecalc/read/problem.h"

#include "segrecalc/read/decode.h"

#include <stdarg.h>
#include <stdio.h>
#include <string.h>

static void append(fault *why, const char *format, va_list arguments)
    __attribute__((format(printf, 2, 0)));

static void append(fault *why, const char *format, va_list arguments)
{
    const size_t used = strlen(why->message);
    (void)vsnprintf(why->message + used, sizeof why->message - used, format, arguments);
}

bool problem_set(problem *why, span place, const char *format, ...)
{
    why->fault.kind = FAULT_INPUT;
    why->fault.message[0] = '\0';
    va_list arguments;
    va_start(arguments, format);
    append(&why->fault, format, arguments);
    va_end(arguments);
    return problem_place(why, place);
}

bool problem_place(problem *why, span place)
{
    why->place = place;
    return false;
}

bool problem_add(problem *why, const char *format, ...)
{
    va_list arguments;
    va_start(arguments, format);
    append(&why->fault, format, arguments);
    va_end(arguments);
    return false;
}

quotation quote(const char *text, span place)
{
    enum { LONGEST = 48 };
    quotation q = {""};
    size_t length = 0;
    size_t at = place.start;
    for (; at < place.end && (length < LONGEST || utf8_continues(text[at])); at++) {
        const bool space = text[at] == ' ' || text[at] == '\n' || text[at] == '\t';
        if (!space) {
            q.text[length++] = text[at];
        } else if (length > 0 && q.text[length - 1] != ' ') {
            q.text[length++] = ' ';
        }
    }
    if (at < place.end) {
        memcpy(q.text + length, "...", sizeof "...");
    }
    return q;
}
