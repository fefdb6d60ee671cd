#include "help.h"

#include "help_topics.h"
#include "segrecalc/read/vocabulary.h"

#include <string.h>
#include <strings.h>

static const help_topic *const CHAPTERS[] = {help_statements, help_recursion, help_settings,
                                             help_guides, NULL};

typedef void (*topic_visitor)(void *data, const help_topic *topic, const char *usage);

static void visit_topics(topic_visitor visit, void *data)
{
    for (const help_topic *const *list = CHAPTERS; *list != NULL; list++) {
        for (const help_topic *topic = *list; topic->name != NULL; topic++) {
            const word_id id = word_find(topic->name, strlen(topic->name));
            visit(data, topic, id == WORD_COUNT ? NULL : word_get(id)->usage);
        }
    }
    for (word_kind kind = WORD_QUERY; kind <= WORD_FUNCTION; kind++) {
        word_cursor at = {.kind = kind};
        for (const headword *w = vocabulary_next(&at); w != NULL; w = vocabulary_next(&at)) {
            visit(data, &(help_topic){w->name, w->help, w->example}, w->usage);
        }
    }
}

static const char *gloss(page *p, const char *usage, const char *meaning)
{
    return page_format(p, BOLD "%-17s" PLAIN "%s", usage, meaning);
}

/* Two to a line, if they fit. */
static void add_glosses(page *p)
{
    enum { LEFT_HALF = 40 };
    text_list glosses = {0};
    word_cursor at = {.kind = WORD_QUERY};
    for (const headword *w = vocabulary_next(&at); w != NULL; w = vocabulary_next(&at)) {
        if (w->gloss != NULL) {
            text_list_add(&glosses, gloss(p, page_format(p, "%s I", w->name), w->gloss));
        }
    }
    text_list_add(&glosses, gloss(p, "show residual I", "the recursion's table"));
    text_list_add(&glosses, gloss(p, "step I", "one row at a time"));
    for (size_t i = 0; i < glosses.count; i++) {
        if (p->width >= PAGE_PROSE_WIDTH && i + 1 < glosses.count) {
            page_line(p, "%s%s", page_pad(p, glosses.items[i], -LEFT_HALF), glosses.items[i + 1]);
            i++;
        } else {
            page_line(p, "%s", glosses.items[i]);
        }
    }
    text_list_clear(&glosses);
}

static void add_index(page *p, const char *label, text_list *names)
{
    page_entry(p, page_format(p, "%-12s", label),
               page_format(p, BOLD "%s", page_join(p, names, " ")));
}

static void add_topics(page *p, const char *label, const help_topic *topic)
{
    text_list names = {0};
    for (; topic->name != NULL; topic++) {
        text_list_add(&names, topic->name);
    }
    add_index(p, label, &names);
}

static void add_words(page *p, const char *label, word_kind kind)
{
    text_list names = {0};
    word_cursor at = {.kind = kind};
    for (const headword *w = vocabulary_next(&at); w != NULL; w = vocabulary_next(&at)) {
        if (w->gloss == NULL) {
            text_list_add(&names, w->name);
        }
    }
    add_index(p, label, &names);
}

static void add_overview(page *p)
{
    p->width = p->width < PAGE_PROSE_WIDTH ? p->width : PAGE_PROSE_WIDTH;
    page_line(p, "Give a ring and an ideal, then ask; or start with " BOLD "lesson 1" PLAIN ".");
    page_line(p, "  " CYAN ">" PLAIN " ring x, y, z; ideal D = x^2*y, x*y^2; segre D");
    add_glosses(p);
    page_blank(p);
    add_words(p, "Also ask", WORD_QUERY);
    add_topics(p, "Statements", help_statements);
    add_words(p, "Functions", WORD_FUNCTION);
    add_topics(p, "Settings", help_settings);
    add_topics(p, "Guides", help_guides);
    page_line(p, "Any of these words has help with an example, as in " BOLD "help segre" PLAIN
                 ". Tab completes.");
}

static void add_topic(page *p, const help_topic *topic, const char *usage)
{
    if (usage != NULL) {
        page_line(p, BOLD "%s", usage);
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

typedef struct {
    page *page;
    suggestion search;
    bool found;
} topic_search;

static void add_if_sought(void *data, const help_topic *topic, const char *usage)
{
    topic_search *sought = data;
    if (!sought->found && strcasecmp(topic->name, sought->search.typed) == 0) {
        add_topic(sought->page, topic, usage);
        sought->found = true;
    }
    suggestion_consider(&sought->search, topic->name);
}

bool help_write(page *p, const char *topic, fault *why)
{
    if (topic == NULL) {
        add_overview(p);
        return true;
    }
    const bool residual = strncasecmp(topic, "show r", strlen("show r")) == 0;
    topic_search sought = {p, {.typed = residual ? topic + strlen("show ") : topic}, false};
    visit_topics(add_if_sought, &sought);
    if (sought.found) {
        return true;
    }
    if (sought.search.best != NULL) {
        return fault_set(why, FAULT_INPUT, "there is no help on '%s'; did you mean '%s'?", topic,
                         sought.search.best);
    }
    return fault_set(why, FAULT_INPUT, "there is no help on '%s'; `help` lists the topics", topic);
}

typedef struct {
    const char *prefix;
    void (*offer)(void *data, const char *topic);
    void *data;
} topic_offer;

static void offer_if_prefixed(void *data, const help_topic *topic, const char *usage)
{
    (void)usage;
    const topic_offer *o = data;
    if (strncasecmp(topic->name, o->prefix, strlen(o->prefix)) == 0) {
        o->offer(o->data, topic->name);
    }
}

void help_offer_topics(const char *prefix, void (*offer)(void *data, const char *topic), void *data)
{
    visit_topics(offer_if_prefixed, &(topic_offer){prefix, offer, data});
}
