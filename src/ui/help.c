#include "help.h"

#include "help_topics.h"
#include "segrecalc/read/commands.h"

#include <string.h>
#include <strings.h>

static const help_topic *const CHAPTERS[] = {help_statements, help_queries, help_functions,
                                             help_settings,   help_guides,  NULL};

/* Two to a line. */
static const char *const QUERY_GLOSSES[][2] = {
    {"segre I [in Y]", "Segre class"},
    {"dim I, degree I", "dimension, degree"},
    {"chern I", "Chern-Fulton class"},
    {"smooth I", "is it smooth?"},
    {"csm I, milnor I", "CSM, Milnor classes"},
    {"equal I, J", "are they equal?"},
    {"euler I", "Euler characteristic"},
    {"polar I, eddegree I", "polar, ED degrees"},
    {"show residual I", "the recursion's table"},
    {"projdeg I", "projective degrees"},
    {"step I", "one row at a time"},
    {"multiplicity X in Y", "of Y along X"},
    {"lesson [N]", "a guided tour"},
    {"product A, B in Y", "A . B on Y"},
};

static const char *gloss(page *p, size_t index, int column)
{
    return page_format(p, BOLD "%-*s" PLAIN "%s", column, QUERY_GLOSSES[index][0],
                       QUERY_GLOSSES[index][1]);
}

static void add_glosses(page *p)
{
    enum { LEFT_USAGE = 17, LEFT_HALF = 40, RIGHT_USAGE = 21 };
    for (size_t i = 0; i < sizeof QUERY_GLOSSES / sizeof *QUERY_GLOSSES; i += 2) {
        if (p->width >= PAGE_PROSE_WIDTH) {
            page_line(p, "%s%s", page_pad(p, gloss(p, i, LEFT_USAGE), -LEFT_HALF),
                      gloss(p, i + 1, RIGHT_USAGE));
        } else {
            page_line(p, "%s", gloss(p, i, RIGHT_USAGE));
            page_line(p, "%s", gloss(p, i + 1, RIGHT_USAGE));
        }
    }
}

static void add_index(page *p, const char *label, const help_topic *chapter)
{
    text_list names = {0};
    for (; chapter->name != NULL; chapter++) {
        text_list_add(&names, chapter->name);
    }
    page_entry(p, page_format(p, "%-12s", label),
               page_format(p, BOLD "%s", page_join(p, &names, "  ")));
}

static void add_overview(page *p)
{
    p->width = p->width < PAGE_PROSE_WIDTH ? p->width : PAGE_PROSE_WIDTH;
    page_line(p, "Give a ring and an ideal, then ask:");
    page_line(p, "  " CYAN ">" PLAIN " ring x, y, z; ideal D = x^2*y, x*y^2; segre D");
    page_blank(p);
    add_glosses(p);
    page_blank(p);
    add_index(p, "Statements", help_statements);
    add_index(p, "Functions", help_functions);
    add_index(p, "Settings", help_settings);
    add_index(p, "Guides", help_guides);
    page_blank(p);
    page_line(p, "Any of these words has help with an example, as in " BOLD "help segre" PLAIN
                 ". Tab completes.");
}

static void add_topic(page *p, const help_topic *topic)
{
    const word_id id = word_find(topic->name, strlen(topic->name));
    if (id != WORD_COUNT) {
        page_line(p, BOLD "%s", word_get(id)->usage);
        page_blank(p);
    }
    for (const char *line = topic->text; *line != '\0';) {
        const int size = (int)strcspn(line, "\n");
        if (line[0] == ' ') {
            page_line(p, "%.*s", size, line);
        } else {
            page_prose(p, "%.*s", size, line);
        }
        line += size + (line[size] == '\n');
    }
    page_blank(p);
    for (const char *line = topic->example; *line != '\0';) {
        const int size = (int)strcspn(line, "\n");
        const int prompt = line[0] == '>' || line[0] == '|';
        page_line(p, "  " CYAN "%.*s" PLAIN "%.*s", prompt, line, size - prompt, line + prompt);
        line += size + (line[size] == '\n');
    }
}

bool help_write(page *p, const char *topic, fault *why)
{
    if (topic == NULL) {
        add_overview(p);
        return true;
    }
    suggestion search = {.typed = strncasecmp(topic, "show r", strlen("show r")) == 0
                                      ? topic + strlen("show ")
                                      : topic};
    for (const help_topic *const *chapter = CHAPTERS; *chapter != NULL; chapter++) {
        for (const help_topic *entry = *chapter; entry->name != NULL; entry++) {
            if (strcasecmp(entry->name, search.typed) == 0) {
                add_topic(p, entry);
                return true;
            }
            suggestion_consider(&search, entry->name);
        }
    }
    if (search.best != NULL) {
        return fault_set(why, FAULT_INPUT, "there is no help on '%s'; did you mean '%s'?", topic,
                         search.best);
    }
    return fault_set(why, FAULT_INPUT, "there is no help on '%s'; `help` lists the topics", topic);
}

void help_offer_topics(const char *prefix, void (*offer)(void *data, const char *topic), void *data)
{
    for (const help_topic *const *chapter = CHAPTERS; *chapter != NULL; chapter++) {
        for (const help_topic *entry = *chapter; entry->name != NULL; entry++) {
            if (strncasecmp(entry->name, prefix, strlen(prefix)) == 0) {
                offer(data, entry->name);
            }
        }
    }
}
