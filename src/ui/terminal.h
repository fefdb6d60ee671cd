/* What the terminal can do, and leaving it as it was found. */
#ifndef SEGRECALC_UI_TERMINAL_H
#define SEGRECALC_UI_TERMINAL_H

#include <signal.h>
#include <stdbool.h>

/* Whether the descriptor is a terminal that understands escape sequences. */
bool terminal_is_capable(int descriptor);
bool terminal_wants_colour(int descriptor);
/* False if the descriptor is not a terminal, or one of unknown size. */
bool terminal_size(int descriptor, int *rows, int *columns);
/* PAGE_UNBOUNDED if the descriptor is not a terminal. */
int terminal_width(int descriptor);
bool terminal_is_utf8(void);

/* From now on, a signal that ends the program first puts back the present modes. */
void terminal_guard(void);
/* ... and writes this sequence, which must stay valid. */
void terminal_set_parting_sequence(const char *sequence);

/* Waits for input or its end, or for a signal that `mask` does not block; false for a signal. */
bool terminal_await(int descriptor, const sigset_t *mask);
/* Shows the hint until one key is pressed, and returns the key. EOF for Ctrl-C and Ctrl-D. */
int terminal_wait_for_key(const char *hint);

#endif
