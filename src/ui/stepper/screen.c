#include "screen.h"

#include "../terminal.h"
#include "segrecalc/session/session.h"

#define NCURSES_NOMACROS
#include <curses.h>
#include <signal.h>
#include <unistd.h>

enum { ESCAPE_MILLISECONDS = 100, PARTING_SIZE = 128, CONTROL_L = 'L' & 0x1F };

static const int SIGNALS[] = {SIGINT, SIGWINCH, SIGTSTP};
enum { SIGNAL_COUNT = sizeof SIGNALS / sizeof *SIGNALS };

static struct sigaction usual_actions[SIGNAL_COUNT];
static volatile sig_atomic_t interrupted, resized, suspended;
static attr_t ink_attributes[INK_COUNT];
static char parting[PARTING_SIZE];

/* Only notes the signal. The handlers of ncurses would draw from inside one, in a worker too. */
static void note_signal(int number)
{
    if (number == SIGINT) {
        interrupted = 1;
        session_interrupt();
    } else if (number == SIGWINCH) {
        resized = 1;
    } else {
        suspended = 1;
    }
}

static void catch_signals(void)
{
    interrupted = resized = suspended = 0;
    for (size_t i = 0; i < SIGNAL_COUNT; i++) {
        const struct sigaction action = {.sa_handler = note_signal,
                                         .sa_flags = SIGNALS[i] == SIGINT ? 0 : SA_RESTART};
        sigaction(SIGNALS[i], &action, &usual_actions[i]);
    }
}

static void release_signals(void)
{
    for (size_t i = 0; i < SIGNAL_COUNT; i++) {
        sigaction(SIGNALS[i], &usual_actions[i], NULL);
    }
}

static const char *capability(const char *name)
{
    const char *sequence = tigetstr(name);
    return sequence == NULL ? "" : sequence;
}

static void choose_inks(void)
{
    static const short colours[] = {COLOR_RED, COLOR_GREEN, COLOR_BLUE, COLOR_CYAN, COLOR_MAGENTA};
    ink_attributes[BOLD[0] - 1] = A_BOLD;
    if (!terminal_wants_colour(STDOUT_FILENO) || !has_colors() || start_color() == ERR) {
        return;
    }
    const short background = use_default_colors() == OK ? -1 : COLOR_BLACK;
    ink_attributes[FAINT[0] - 1] = A_DIM;
    for (size_t i = 0; i < sizeof colours / sizeof *colours; i++) {
        init_pair((short)(i + 1), colours[i], background);
        ink_attributes[(size_t)RED[0] - 1 + i] = (attr_t)COLOR_PAIR((int)i + 1);
    }
}

/* The screen is made once and kept: deleting it would free terminal data that readline shares. */
static bool start_curses(void)
{
    if (stdscr != NULL) {
        return def_shell_mode() == OK && reset_prog_mode() == OK;
    }
    use_env(FALSE);
    use_tioctl(TRUE);
    if (newterm(NULL, stdout, stdin) == NULL) {
        return false;
    }
    cbreak();
    noecho();
    keypad(stdscr, TRUE);
    nodelay(stdscr, TRUE);
    set_escdelay(ESCAPE_MILLISECONDS);
    typeahead(-1);
    def_prog_mode();
    choose_inks();
    (void)snprintf(parting, sizeof parting, "%s%s%s%s", capability("sgr0"), capability("cnorm"),
                   capability("rmkx"), capability("rmcup"));
    return true;
}

static void take_size(void)
{
    int rows = 0;
    int columns = 0;
    resized = 0;
    if (terminal_size(STDOUT_FILENO, &rows, &columns)) {
        resize_term(rows, columns);
    }
    clearok(curscr, TRUE);
}

bool screen_open(void)
{
    if (!isatty(STDIN_FILENO) || !terminal_is_capable(STDOUT_FILENO)) {
        return false;
    }
    terminal_guard();
    catch_signals();
    if (!start_curses()) {
        release_signals();
        return false;
    }
    if (capability("cup")[0] == '\0') {
        screen_close();
        return false;
    }
    terminal_set_parting_sequence(parting);
    take_size();
    screen_erase();
    screen_show();
    curs_set(0);
    return true;
}

void screen_close(void)
{
    endwin();
    terminal_set_parting_sequence("");
    release_signals();
}

int screen_rows(void)
{
    return getmaxy(stdscr);
}

int screen_columns(void)
{
    return getmaxx(stdscr);
}

void screen_erase(void)
{
    erase();
}

static void put_at(int row, int column, const char *text, attr_t base)
{
    attrset((int)base);
    while (*text != '\0' && column < screen_columns()) {
        const size_t size = text_character_size(text);
        if (text_is_ink(*text)) {
            attrset((int)(base | ink_attributes[*text - 1]));
        } else if (size == 1 || (size > 1 && terminal_is_utf8())) {
            mvaddnstr(row, column++, text, (int)size);
        } else {
            mvaddch(row, column++, '?');
        }
        text += size > 0 ? size : 1;
    }
    attrset(A_NORMAL);
}

void screen_put(int row, const char *line)
{
    put_at(row, 1, line, A_NORMAL);
}

void screen_put_band(int row, const char *left, const char *right)
{
    mvhline(row, 0, ' ' | A_REVERSE, screen_columns());
    put_at(row, 1, left, A_REVERSE);
    const int column = screen_columns() - 1 - text_width(right);
    if (column > text_width(left) + 1) {
        put_at(row, column, right, A_REVERSE);
    }
}

void screen_show(void)
{
    refresh();
}

static void suspend(void)
{
    screen_close();
    (void)raise(SIGTSTP);
    screen_open();
}

static int translate(int key)
{
    static const int keys[][2] = {
        {ERR, SCREEN_NO_KEY},        {KEY_LEFT, SCREEN_LEFT},       {KEY_BACKSPACE, SCREEN_LEFT},
        {KEY_RIGHT, SCREEN_RIGHT},   {KEY_UP, SCREEN_UP},           {KEY_DOWN, SCREEN_DOWN},
        {KEY_PPAGE, SCREEN_PAGE_UP}, {KEY_NPAGE, SCREEN_PAGE_DOWN}, {KEY_HOME, SCREEN_HOME},
    };
    for (size_t i = 0; i < sizeof keys / sizeof *keys; i++) {
        if (keys[i][0] == key) {
            return keys[i][1];
        }
    }
    return key;
}

static bool has_changed(void)
{
    if (suspended) {
        suspend();
        return true;
    }
    if (resized) {
        take_size();
        return true;
    }
    return false;
}

/* False if the terminal is gone. Signals are blocked outside the wait, so that none is missed. */
static bool wait_for_input(void)
{
    sigset_t all;
    sigset_t usual;
    sigfillset(&all);
    sigprocmask(SIG_BLOCK, &all, &usual);
    if (!interrupted && !resized && !suspended) {
        (void)terminal_await(STDIN_FILENO, &usual);
    }
    sigprocmask(SIG_SETMASK, &usual, NULL);
    return isatty(STDIN_FILENO);
}

int screen_wait_for_key(void)
{
    /* An earlier Ctrl-C has had its effect, on a computation. */
    for (interrupted = 0; !interrupted;) {
        if (has_changed()) {
            return SCREEN_CHANGED;
        }
        const int key = getch();
        if (key == CONTROL_L) {
            resized = 1;
        } else if (key != ERR) {
            return translate(key);
        } else if (!wait_for_input()) {
            break;
        }
    }
    return SCREEN_LEAVE;
}

int screen_peek_key(void)
{
    if (has_changed()) {
        return SCREEN_CHANGED;
    }
    const int key = getch();
    if (key != ERR) {
        ungetch(key);
    }
    return translate(key);
}

void screen_drop_keys(void)
{
    flushinp();
}
