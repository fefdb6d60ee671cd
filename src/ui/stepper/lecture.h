/* The stepper on the full screen: lecture.c follows the keys, and lecture_draw.c draws. */
#ifndef SEGRECALC_UI_LECTURE_H
#define SEGRECALC_UI_LECTURE_H

#include "segrecalc/session/session.h"

typedef enum { PANE_NONE, PANE_IDEALS, PANE_KEYS } lecture_pane;

typedef struct {
    stepper *steps;
    const residual_table *table;
    int slide; /* 0 is the opening, then one for each row, then the closing */
    lecture_pane pane;
    unsigned draw; /* which general elements the pane shows */
    int scroll;
    const residual_view *view;    /* for this slide and draw; NULL if not at hand */
    const closing_facts *closing; /* NULL until it is reached */
    bool has_euler;
    fmpz_t euler;
    fault trouble;        /* of the last key */
    const char *progress; /* NULL unless a computation has taken a while */
    bool leaving;
} lecture;

/* The screen is open. The session's listener is borrowed meanwhile, for progress. */
void lecture_run(stepper *steps, listener *user);

int lecture_last_slide(const lecture *talk);
/* The row that the slide is about, or -1. */
int lecture_row(const lecture *talk);
/* Also brings `scroll` within its range. */
void lecture_draw(lecture *talk);

#endif
