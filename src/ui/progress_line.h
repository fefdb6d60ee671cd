/* The line that says what a long computation is doing. */
#ifndef SEGRECALC_UI_PROGRESS_LINE_H
#define SEGRECALC_UI_PROGRESS_LINE_H

#include "render/page.h"
#include "segrecalc/base/progress.h"

/* Such as "12.3 s  residual 2 of 5: degree 7  (Ctrl-C stops)", narrower than the page. NULL while
 * the work is too young to be worth a line. */
const char *progress_line_text(page *p, const char *const texts[PROGRESS_LEVELS], double seconds);

/* Draws it on standard error, if that is a terminal and we are in the foreground. */
void progress_line_show(const char *const texts[PROGRESS_LEVELS], double seconds);
void progress_line_erase(void);

#endif
