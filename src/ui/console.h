/* A session joined to standard output and standard error. */
#ifndef SEGRECALC_UI_CONSOLE_H
#define SEGRECALC_UI_CONSOLE_H

#include "render/loop_table.h"
#include "segrecalc/session/session.h"

/* The name under which statements typed at the prompt are run. */
#define CONSOLE_PROMPT_SOURCE "<prompt>"

typedef struct {
    session *session;
    listener listener;
    loop_table table;
    bool json, acknowledge;
    bool interactive; /* there are colours, echoes of definitions, and the stepper's screen */
} console;

/* The console must stay where it is until it is cleared. */
void console_init(console *c, const settings *initial, bool json, bool interactive);
void console_clear(console *c);

/* A page as wide as standard output. */
page console_page(void);
/* Each writes the page and clears it. Under --json the second makes it one object. */
void console_write(const console *c, page *p);
void console_write_text(const console *c, page *p);

#endif
