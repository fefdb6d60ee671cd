#include "lecture.h"

#include "../progress_line.h"
#include "screen.h"

enum { ESCAPE = 27, CONTROL_D = 4 };

int lecture_last_slide(const lecture *talk)
{
    return talk->table->dimension + 2;
}

int lecture_row(const lecture *talk)
{
    return talk->slide < lecture_last_slide(talk) ? talk->slide - 1 : -1;
}

static void on_progress(void *data, const char *const texts[PROGRESS_LEVELS], double seconds)
{
    lecture *talk = data;
    if (texts == NULL) {
        return;
    }
    const int key = screen_peek_key();
    if (key == 'q') {
        talk->leaving = true;
        session_interrupt();
    }
    page p;
    page_init(&p, screen_columns() - 1);
    talk->progress = progress_line_text(&p, texts, seconds);
    if (talk->progress != NULL || key == SCREEN_CHANGED) {
        lecture_draw(talk);
    }
    talk->progress = NULL;
    page_clear(&p);
}

static void fill_pane(lecture *talk)
{
    const int row = lecture_row(talk);
    talk->view = NULL;
    if (talk->pane == PANE_IDEALS && row >= 0) {
        talk->view =
            stepper_residual(talk->steps, talk->table->steps[row].d, talk->draw, &talk->trouble);
        talk->pane = talk->view == NULL ? PANE_NONE : PANE_IDEALS;
    }
}

/* Computes what the slide needs, if this is the first visit. */
static bool prepare(lecture *talk, int slide)
{
    if (slide < lecture_last_slide(talk)) {
        return slide <= talk->table->known || stepper_advance(talk->steps, &talk->trouble);
    }
    if (talk->closing == NULL) {
        talk->closing = stepper_closing(talk->steps, &talk->trouble);
    }
    return talk->closing != NULL;
}

static void go_to(lecture *talk, int slide)
{
    if (slide < 0 || slide > lecture_last_slide(talk) || !prepare(talk, slide)) {
        return;
    }
    talk->slide = slide;
    talk->scroll = 0;
    if (lecture_row(talk) < 0) {
        talk->pane = PANE_NONE;
    }
    fill_pane(talk);
}

static void show_pane(lecture *talk, lecture_pane pane)
{
    talk->pane = pane;
    talk->scroll = 0;
    fill_pane(talk);
}

static void draw_again(lecture *talk)
{
    if (lecture_row(talk) < 0) {
        fault_set(&talk->trouble, FAULT_INPUT,
                  "forms are drawn in the rows of the table: move to one first");
        return;
    }
    talk->draw++;
    show_pane(talk, PANE_IDEALS);
}

static void find_euler(lecture *talk)
{
    if (talk->slide == lecture_last_slide(talk) && !talk->has_euler) {
        talk->has_euler = stepper_euler(talk->euler, talk->steps, &talk->trouble);
    }
}

/* A presenter's remote control sends these keys, so outside a pane they change the slide. */
static void turn_page(lecture *talk, int direction)
{
    if (talk->pane == PANE_NONE) {
        go_to(talk, talk->slide + direction);
    } else {
        talk->scroll += direction * (screen_rows() / 2 + 1);
    }
}

static void follow(lecture *talk, int key)
{
    switch (key) {
    case SCREEN_RIGHT:
    case ' ':
    case '\n':
    case '\r':
        go_to(talk, talk->slide + 1);
        break;
    case SCREEN_LEFT:
        go_to(talk, talk->slide - 1);
        break;
    case SCREEN_HOME:
        go_to(talk, 0);
        break;
    case SCREEN_UP:
    case SCREEN_DOWN:
        talk->scroll += key == SCREEN_DOWN ? 1 : -1;
        break;
    case SCREEN_PAGE_UP:
    case SCREEN_PAGE_DOWN:
        turn_page(talk, key == SCREEN_PAGE_DOWN ? 1 : -1);
        break;
    case 'i':
        show_pane(talk, talk->pane == PANE_IDEALS ? PANE_NONE : PANE_IDEALS);
        break;
    case 'n':
        draw_again(talk);
        break;
    case 'e':
        find_euler(talk);
        break;
    case '?':
        show_pane(talk, PANE_KEYS);
        break;
    case ESCAPE:
        show_pane(talk, PANE_NONE);
        break;
    default:
        break;
    }
}

static void take_key(lecture *talk, int key)
{
    talk->trouble.kind = FAULT_NONE;
    if (key == 'q' || key == SCREEN_LEAVE || key == CONTROL_D) {
        talk->leaving = true;
    } else if (talk->pane == PANE_KEYS && key != SCREEN_UP && key != SCREEN_DOWN) {
        show_pane(talk, PANE_NONE);
    } else {
        follow(talk, key);
    }
    /* Keys typed while waiting would start the stopped computation again. */
    if (talk->trouble.kind == FAULT_INTERRUPTED || talk->trouble.kind == FAULT_LIMIT) {
        screen_drop_keys();
    }
}

void lecture_run(stepper *steps, listener *user)
{
    lecture talk = {.steps = steps, .table = stepper_table(steps)};
    fmpz_init(talk.euler);
    const listener usual = *user;
    *user = (listener){.data = &talk, .progress = on_progress};
    while (!talk.leaving) {
        lecture_draw(&talk);
        const int key = screen_wait_for_key();
        if (key != SCREEN_CHANGED) {
            take_key(&talk, key);
        }
    }
    *user = usual;
    fmpz_clear(talk.euler);
}
