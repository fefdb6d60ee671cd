#include "completion.h"

#include "help.h"
#include "render/page.h"

#include <stdlib.h>
#include <string.h>

#include <readline/readline.h>

/* Readline's callbacks take no data. */
static const session *source;
static const char *earlier_lines = "";
static text_list offers;

static void collect(void *data, const char *offer)
{
    text_list_add(&offers, page_format(data, "%s", offer));
}

static char *next_offer(const char *prefix, int state)
{
    (void)prefix;
    return (size_t)state < offers.count ? strdup(offers.items[state]) : NULL;
}

/* Leaves what the session offers in `offers`. */
static completion_kind ask_session(page *p, int start, const char *prefix)
{
    const char *before = page_format(p, "%s%.*s", earlier_lines, start, rl_line_buffer);
    text_list_clear(&offers);
    return session_complete(source, before, prefix, collect, p);
}

static char **complete(const char *prefix, int start, int end)
{
    (void)end;
    page p;
    page_init(&p, PAGE_UNBOUNDED);
    const completion_kind kind = ask_session(&p, start, prefix);
    if (kind == COMPLETE_TOPICS) {
        help_offer_topics(prefix, collect, &p);
    }
    char **matches = rl_completion_matches(
        prefix, kind == COMPLETE_FILES ? rl_filename_completion_function : next_offer);
    if (kind == COMPLETE_WORDS && offers.count == 1) {
        const headword *function = vocabulary_function(offers.items[0]);
        if (function != NULL && function->help != NULL &&
            strcmp(function->name, offers.items[0]) == 0) {
            rl_completion_append_character = '(';
        }
    }
    rl_attempted_completion_over = 1;
    text_list_clear(&offers);
    page_clear(&p);
    return matches;
}

static bool is_in_quotes(int place)
{
    bool quoted = false;
    for (int i = 0; i < place; i++) {
        quoted ^= rl_line_buffer[i] == '"';
    }
    return quoted;
}

/* Readline drops a break character that starts a word, such as the slash of a path. */
static char *word_breaks(void)
{
    static char in_statement[] = " \t\n\",;=+-*/^()[]{}|.";
    static char in_file_name[] = "\"";
    return is_in_quotes(rl_point) ? in_file_name : in_statement;
}

/* A file name goes in quotes. Readline closes them, once they are open. */
static void open_quotes_for_file(void)
{
    int start = rl_point;
    while (start > 0 && strchr(" \n\"", rl_line_buffer[start - 1]) == NULL) {
        start--;
    }
    page p;
    page_init(&p, PAGE_UNBOUNDED);
    if (!is_in_quotes(start) && start > 0 && rl_line_buffer[start - 1] == ' ' &&
        ask_session(&p, start, "") == COMPLETE_FILES) {
        const int cursor = rl_point;
        rl_point = start;
        rl_insert_text("\"");
        rl_point = cursor + 1;
    }
    text_list_clear(&offers);
    page_clear(&p);
}

static int on_tab(int count, int key)
{
    (void)count;
    (void)key;
    open_quotes_for_file();
    return rl_complete_internal(rl_completion_mode(on_tab));
}

/* Called before ~/.inputrc is read, so that it has the last word. */
void completion_install(const session *s)
{
    source = s;
    rl_completion_word_break_hook = word_breaks;
    rl_completer_quote_characters = "\"";
    rl_attempted_completion_function = complete;
    rl_bind_key('\t', on_tab);
}

void completion_set_earlier_lines(const char *lines)
{
    earlier_lines = lines;
}
