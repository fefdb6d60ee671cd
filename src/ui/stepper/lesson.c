#include "lesson.h"

#include "../terminal.h"
#include "segrecalc/base/platform.h"
#include "segrecalc/read/reader.h"

#include <glob.h>
#include <libgen.h>
#include <stdlib.h>
#include <string.h>
#include <unistd.h>

enum { FOLDERS_UP = 4 };

typedef struct {
    console console;
    const char *path;
    bool pausing, after_formula;
    page prose;
    text_list paragraph, statement;
} player;

static const char *escape_pattern(page *p, const char *text)
{
    text_list letters = {0};
    for (; *text != '\0'; text++) {
        text_list_add(&letters,
                      page_format(p, "%s%c", strchr("\\*?[", *text) == NULL ? "" : "\\", *text));
    }
    return page_join(p, &letters, "");
}

static const char *invoked_as = "";

void lesson_set_program(const char *invoked)
{
    invoked_as = invoked;
}

/* Looks near the program, as installed under any prefix or as built in the sources. */
static bool find_lessons(glob_t *found, fault *why)
{
    static const char *const places[] = {"share/segrecalc/lessons", "share/lessons"};
    char *program = platform_program(invoked_as);
    char *folder = program;
    page p;
    page_init(&p, PAGE_UNBOUNDED);
    bool present = false;
    for (int up = 0; up < FOLDERS_UP && folder != NULL && !present; up++) {
        folder = dirname(folder);
        for (size_t i = 0; i < sizeof places / sizeof *places && !present; i++) {
            const char *pattern =
                page_format(&p, "%s/%s/[0-9]*.sg", escape_pattern(&p, folder), places[i]);
            present = glob(pattern, 0, NULL, found) == 0;
        }
    }
    page_clear(&p);
    free(program);
    return present ||
           fault_set(why, FAULT_INPUT,
                     "the lessons are not in ../share/segrecalc/lessons from the program; "
                     "`make install` puts them there");
}

/* A file that cannot be read has no lines. */
static void read_lines(page *p, const char *path)
{
    FILE *file = fopen(path, "re");
    if (file == NULL) {
        return;
    }
    char *line = NULL;
    size_t capacity = 0;
    while (getline(&line, &capacity, file) > 0) {
        line[strcspn(line, "\r\n")] = '\0';
        text_list_add(&p->lines, page_format(p, "%s", line));
    }
    free(line);
    (void)fclose(file);
}

static const char *comment_text(page *p, const char *line)
{
    return page_printable(p, line + strspn(line, "# "));
}

static const char *title_of(page *p, const page *script)
{
    return script->lines.count == 0 ? "(cannot be read)" : comment_text(p, script->lines.items[0]);
}

bool lesson_list(const console *c, fault *why)
{
    glob_t found = {0};
    if (!find_lessons(&found, why)) {
        return false;
    }
    page p = console_page();
    for (size_t i = 0; i < found.gl_pathc; i++) {
        page script;
        page_init(&script, PAGE_UNBOUNDED);
        read_lines(&script, found.gl_pathv[i]);
        page_entry(&p, page_format(&p, "%3zu  ", i + 1), title_of(&p, &script));
        page_clear(&script);
    }
    page_line(&p, "To play one, give its number: " BOLD "lesson 1");
    console_write_text(c, &p);
    globfree(&found);
    return true;
}

static void end_paragraph(player *play)
{
    if (play->paragraph.count > 0) {
        if (!play->after_formula) {
            page_blank(&play->prose);
        }
        page_prose(&play->prose, "%s", page_join(&play->prose, &play->paragraph, " "));
    }
    play->after_formula = false;
}

/* An indented comment is a displayed formula, and is not filled. */
static void take_comment(player *play, const char *line)
{
    const char *text = comment_text(&play->prose, line);
    if (strncmp(line, "#  ", 3) == 0) {
        end_paragraph(play);
        page_line(&play->prose, "    " CYAN "%s", text);
        play->after_formula = true;
    } else if (text[0] == '\0') {
        end_paragraph(play);
    } else {
        text_list_add(&play->paragraph, text);
    }
}

static void write_prose(player *play)
{
    if (play->console.json) {
        page_clear(&play->prose);
    } else {
        console_write(&play->console, &play->prose);
    }
}

/* A query, a loop or a sum to work out. */
static bool has_answer(const char *statement)
{
    const word_id id = word_find(statement, strcspn(statement, " "));
    return id != COMMAND_RING && id != COMMAND_USE && id != COMMAND_POLY && id != COMMAND_MATRIX &&
           id != COMMAND_IDEAL && id != COMMAND_SET;
}

static bool wants_more(const player *play, fault_kind *outcome)
{
    const int key =
        play->pausing ? terminal_wait_for_key("[space runs it, q stops the lesson]") : ' ';
    *outcome = key == EOF ? FAULT_INTERRUPTED : FAULT_NONE;
    return key != 'q' && key != EOF;
}

/* Waits before an answer, when the class can still guess, and before whatever follows prose. */
static bool play_statement(player *play, const char *text, fault_kind *outcome)
{
    end_paragraph(play);
    const bool after_prose = play->prose.lines.count > 0;
    if (after_prose) {
        page_blank(&play->prose);
    }
    for (size_t i = 0; i < play->statement.count; i++) {
        page_line(&play->prose, CYAN "%s" PLAIN " " BOLD "%s", i == 0 ? ">" : "|",
                  page_printable(&play->prose, play->statement.items[i]));
    }
    write_prose(play);
    if ((after_prose || has_answer(play->statement.items[0])) && !wants_more(play, outcome)) {
        return false;
    }
    *outcome = session_run_text(play->console.session, play->path, text, strlen(text));
    return *outcome == FAULT_NONE;
}

static fault_kind play_script(player *play, page *script)
{
    fault_kind outcome = FAULT_NONE;
    const char *text = "";
    for (size_t i = 1; i < script->lines.count; i++) {
        const char *line = script->lines.items[i];
        if (line[0] == '#' || line[0] == '\0') {
            take_comment(play, strncmp(line, "#>", 2) == 0 ? "" : line);
            continue;
        }
        if (play->statement.count == 0) {
            text =
                page_repeat(script, "\n", (int)i); /* so that an error has its line in the file */
        }
        text_list_add(&play->statement, line);
        text = page_format(script, "%s%s\n", text, line);
        if (!statement_is_incomplete(text, NULL)) {
            if (!play_statement(play, text, &outcome)) {
                return outcome;
            }
            text_list_clear(&play->statement);
        }
    }
    end_paragraph(play);
    page_blank(&play->prose);
    page_line(&play->prose, FAINT "End of the lesson. `lesson` lists them all.");
    write_prose(play);
    return outcome;
}

static fault_kind play_file(const console *c, const char *path, size_t number)
{
    player play = {.path = path,
                   .pausing = !c->json && isatty(STDIN_FILENO) && isatty(STDOUT_FILENO),
                   .prose = console_page()};
    console_init(&play.console, session_settings(c->session), c->json, c->interactive);
    page script;
    page_init(&script, PAGE_UNBOUNDED);
    read_lines(&script, path);
    page_line(&play.prose, BOLD "Lesson %zu: %s", number, title_of(&play.prose, &script));
    const fault_kind outcome = play_script(&play, &script);
    text_list_clear(&play.paragraph);
    text_list_clear(&play.statement);
    page_clear(&play.prose);
    page_clear(&script);
    console_clear(&play.console);
    return outcome;
}

bool lesson_play(const console *c, const char *number, fault *why)
{
    glob_t found = {0};
    if (!find_lessons(&found, why)) {
        return false;
    }
    char *end = NULL;
    const unsigned long chosen = strtoul(number, &end, 10);
    if (*end != '\0' || chosen < 1 || chosen > found.gl_pathc) {
        fault_set(why, FAULT_INPUT,
                  "there is no lesson %s: they go from 1 to %zu, and `lesson` lists them", number,
                  found.gl_pathc);
    } else {
        fault_set(why, play_file(c, found.gl_pathv[chosen - 1], chosen),
                  "lesson %lu did not finish", chosen);
    }
    globfree(&found);
    return why->kind == FAULT_NONE;
}
