#include "terminal.h"

#include "render/page.h"

#include <errno.h>
#include <langinfo.h>
#include <signal.h>
#include <stdlib.h>
#include <string.h>
#include <sys/ioctl.h>
#include <sys/select.h>
#include <termios.h>
#include <unistd.h>

enum { USUAL_COLUMNS = 80 };

static struct termios original_modes;
static pid_t guardian;
static const char *volatile parting_sequence = "";

bool terminal_is_capable(int descriptor)
{
    const char *name = getenv("TERM");
    return name != NULL && name[0] != '\0' && strcmp(name, "dumb") != 0 && isatty(descriptor);
}

bool terminal_wants_colour(int descriptor)
{
    const char *refusal = getenv("NO_COLOR");
    return (refusal == NULL || refusal[0] == '\0') && terminal_is_capable(descriptor);
}

bool terminal_size(int descriptor, int *rows, int *columns)
{
    struct winsize size;
    if (ioctl(descriptor, TIOCGWINSZ, &size) != 0 || size.ws_row == 0 || size.ws_col == 0) {
        return false;
    }
    *rows = size.ws_row;
    *columns = size.ws_col;
    return true;
}

int terminal_width(int descriptor)
{
    int rows = 0;
    int columns = 0;
    if (terminal_size(descriptor, &rows, &columns)) {
        return columns;
    }
    return isatty(descriptor) ? USUAL_COLUMNS : PAGE_UNBOUNDED;
}

bool terminal_is_utf8(void)
{
    return strcmp(nl_langinfo(CODESET), "UTF-8") == 0;
}

/* A worker inherits this handler, and must leave the terminal alone. */
static void restore_and_end(int number)
{
    if (getpid() == guardian) {
        const char *sequence = parting_sequence;
        (void)!write(STDOUT_FILENO, sequence, strlen(sequence));
        tcsetattr(STDIN_FILENO, TCSANOW, &original_modes);
    }
    (void)raise(number);
}

void terminal_guard(void)
{
    static const int fatal[] = {SIGTERM, SIGHUP, SIGQUIT};
    if (guardian != 0 || tcgetattr(STDIN_FILENO, &original_modes) != 0) {
        return;
    }
    guardian = getpid();
    const struct sigaction action = {.sa_handler = restore_and_end, .sa_flags = (int)SA_RESETHAND};
    for (size_t i = 0; i < sizeof fatal / sizeof *fatal; i++) {
        struct sigaction before;
        if (sigaction(fatal[i], NULL, &before) == 0 && before.sa_handler != SIG_IGN) {
            sigaction(fatal[i], &action, NULL);
        }
    }
}

void terminal_set_parting_sequence(const char *sequence)
{
    parting_sequence = sequence;
}

bool terminal_await(int descriptor, const sigset_t *mask)
{
    fd_set input;
    FD_ZERO(&input);
    FD_SET(descriptor, &input);
    return pselect(descriptor + 1, &input, NULL, NULL, NULL, mask) > 0 || errno != EINTR;
}

int terminal_wait_for_key(const char *hint)
{
    struct termios before;
    if (tcgetattr(STDIN_FILENO, &before) != 0) {
        return EOF;
    }
    terminal_guard();
    struct termios raw = before;
    raw.c_lflag &= ~(tcflag_t)(ICANON | ECHO | ISIG);
    raw.c_cc[VMIN] = 1;
    raw.c_cc[VTIME] = 0;
    tcsetattr(STDIN_FILENO, TCSANOW, &raw);

    const int room = terminal_width(STDOUT_FILENO) - 1;
    const int width = text_width(hint) < room ? text_width(hint) : room;
    const bool colour = terminal_wants_colour(STDOUT_FILENO);
    (void)printf("%s%.*s%s", colour ? "\033[2m" : "", width, hint, colour ? "\033[0m" : "");
    (void)fflush(stdout);
    unsigned char key = 0;
    const bool pressed = read(STDIN_FILENO, &key, 1) == 1;
    if (key == '\033') {
        tcflush(STDIN_FILENO, TCIFLUSH); /* the rest of an arrow key */
    }
    (void)printf("\r%*s\r", width, "");
    (void)fflush(stdout);

    tcsetattr(STDIN_FILENO, TCSANOW, &before);
    return pressed && key != before.c_cc[VINTR] && key != before.c_cc[VEOF] ? key : EOF;
}
