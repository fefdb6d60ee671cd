/* Lessons: the scripts NN-name.sg of share/lessons. The first line of one is its title, lines that
 * start with "# " are its prose, and those that start with "#>" are answers for the tests. */
#ifndef SEGRECALC_UI_LESSON_H
#define SEGRECALC_UI_LESSON_H

#include "../console.h"

/* They are looked for near the program, which argv[0] helps to find. */
void lesson_set_program(const char *invoked);
bool lesson_list(const console *c, fault *why);
/* In a session of its own, so that it overwrites none of the user's names. */
bool lesson_play(const console *c, const char *number, fault *why);

#endif
