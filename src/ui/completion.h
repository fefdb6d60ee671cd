/* Tab at the prompt: the session says what could stand at the cursor. */
#ifndef SEGRECALC_UI_COMPLETION_H
#define SEGRECALC_UI_COMPLETION_H

#include "segrecalc/session/session.h"

void completion_install(const session *s);
/* The lines of the statement above the one being edited. The text is borrowed. */
void completion_set_earlier_lines(const char *lines);

#endif
