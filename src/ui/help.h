/* The `help` statement. */
#ifndef SEGRECALC_UI_HELP_H
#define SEGRECALC_UI_HELP_H

#include "render/page.h"
#include "segrecalc/base/fault.h"

/* The overview if `topic` is NULL. */
bool help_write(page *p, const char *topic, fault *why);
void help_offer_topics(const char *prefix, void (*offer)(void *data, const char *topic),
                       void *data);

#endif
