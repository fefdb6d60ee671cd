#include "segrecalc/base/progress.h"

#include <pthread.h>
#include <stdarg.h>
#include <stdio.h>

enum { TEXT_SIZE = 160 };

static pthread_mutex_t sink_lock = PTHREAD_MUTEX_INITIALIZER;
static progress_sink current_sink;
static void *sink_data;

void progress_set_sink(progress_sink sink, void *data)
{
    current_sink = sink;
    sink_data = data;
}

void progress_report(progress_level level, const char *format, ...)
{
    if (current_sink == NULL) {
        return;
    }
    char text[TEXT_SIZE];
    va_list arguments;
    va_start(arguments, format);
    (void)vsnprintf(text, sizeof text, format, arguments);
    va_end(arguments);
    pthread_mutex_lock(&sink_lock);
    current_sink(sink_data, level, text);
    pthread_mutex_unlock(&sink_lock);
}
