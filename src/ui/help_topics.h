/* The texts of `help`. The tests run each example and compare what it shows. */
#ifndef SEGRECALC_UI_HELP_TOPICS_H
#define SEGRECALC_UI_HELP_TOPICS_H

typedef struct {
    const char *name; /* a word of the language, whose usage is shown too, or a general topic */
    const char *text; /* a paragraph a line; one that starts with a space is not filled */
    const char *example;
} help_topic;

/* Each ends with a NULL name. */
extern const help_topic help_statements[], help_recursion[], help_settings[], help_guides[];

#endif
