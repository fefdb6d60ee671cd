/* The full screen, on ncurses. */
#ifndef SEGRECALC_UI_SCREEN_H
#define SEGRECALC_UI_SCREEN_H

#include "../render/page.h"

/* Keys that are not characters. SCREEN_CHANGED asks for a new drawing, as after a resize. */
enum {
    SCREEN_NO_KEY = -1,
    SCREEN_CHANGED = 0x1000,
    SCREEN_LEAVE, /* Ctrl-C, or the terminal is gone */
    SCREEN_LEFT,
    SCREEN_RIGHT,
    SCREEN_UP,
    SCREEN_DOWN,
    SCREEN_PAGE_UP,
    SCREEN_PAGE_DOWN,
    SCREEN_HOME,
};

/* False if the terminal cannot do it. */
bool screen_open(void);
void screen_close(void);
int screen_rows(void);
int screen_columns(void);

void screen_erase(void);
/* A line of a page, after a margin of one column. What does not fit is cut. */
void screen_put(int row, const char *line);
/* A row in reverse video, with one text at each end. */
void screen_put_band(int row, const char *left, const char *right);
void screen_show(void);

int screen_wait_for_key(void);
/* The next key, if there is one; it stays to be read. SCREEN_CHANGED is given only once. */
int screen_peek_key(void);
void screen_drop_keys(void);

#endif
