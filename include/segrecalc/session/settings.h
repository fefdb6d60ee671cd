/* What flags and `set` control. */
#ifndef SEGRECALC_SESSION_SETTINGS_H
#define SEGRECALC_SESSION_SETTINGS_H

#include "segrecalc/base/fault.h"
#include "segrecalc/base/options.h"
#include "segrecalc/read/commands.h"

typedef enum { FORMAT_TEXT, FORMAT_LATEX } output_format;

typedef struct {
    options how;
    output_format format;
    int threads;         /* 0 for all cores */
    double timeout;      /* seconds for one statement; 0 for none */
    uint64_t memory;     /* bytes for one statement; 0 for most of the machine */
    unsigned from_flags; /* a bit for each setting whose value the command line gave */
} settings;

enum { SETTING_TEXT_SIZE = 48 };

settings settings_default(void);
/* `key` is a word of the kind WORD_SETTING. A failure changes nothing. */
bool settings_set(settings *all, word_id key, const char *value, fault *why);
/* The same for a flag of the command line. */
bool settings_set_by_flag(settings *all, word_id key, const char *value, fault *why);
/* Whether it is a limit, or a number of threads, that was meant for this run alone. */
bool settings_is_for_this_run(const settings *all, word_id key);
/* The value, as settings_set reads it. */
void settings_text(char text[SETTING_TEXT_SIZE], const settings *all, word_id key);

#endif
