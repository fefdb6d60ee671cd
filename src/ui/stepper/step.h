/* The `step` query. */
#ifndef SEGRECALC_UI_STEP_H
#define SEGRECALC_UI_STEP_H

#include "../console.h"

/* On the full screen if the console is interactive and the terminal able; otherwise as text. */
bool step_through(console *c, stepper *steps, fault *why);

#endif
