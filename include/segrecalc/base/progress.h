/* What a computation is doing, for the progress line. Any thread may report. */
#ifndef SEGRECALC_BASE_PROGRESS_H
#define SEGRECALC_BASE_PROGRESS_H

typedef enum {
    PROGRESS_TASK,   /* an outer loop, if any: "hypersurface 3 of 7" */
    PROGRESS_STAGE,  /* "residual 2 of 5" */
    PROGRESS_DETAIL, /* "degree 7, matrix 1200 x 3400", "path 310 of 4896" */
    PROGRESS_ADVICE, /* what the user could do about the wait; a timeout repeats it */
    PROGRESS_LEVELS,
} progress_level;

/* Calls to a sink never overlap. A report at one level outdates those at deeper levels, but
 * advice stands until it is replaced. */
typedef void (*progress_sink)(void *data, progress_level level, const char *text);

void progress_set_sink(progress_sink sink, void *data);
void progress_report(progress_level level, const char *format, ...)
    __attribute__((format(printf, 2, 3)));

#endif
