#include "segrecalc/base/fault.h"

#include <stdarg.h>
#include <stdio.h>

bool fault_set(fault *why, fault_kind kind, const char *format, ...)
{
    va_list arguments;
    va_start(arguments, format);
    (void)vsnprintf(why->message, sizeof why->message, format, arguments);
    va_end(arguments);
    why->kind = kind;
    return false;
}
