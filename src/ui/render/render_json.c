/* Results as JSON, one object a line. */
#include "render.h"

#include "answer.h"
#include "notation.h"
#include "segrecalc/base/memory.h"

#include <string.h>

static const char *quoted(page *p, const char *text)
{
    char *json = memory_new(strlen(text) + 1, sizeof "\\uNNNN");
    char *end = stpcpy(json, "\"");
    while (*text != '\0') {
        const size_t size = text_character_size(text);
        if (size == 0) {
            end = stpcpy(end, "\\uFFFD");
        } else if (*text == '\n') {
            end = stpcpy(end, "\\n");
        } else if (text_is_control(text)) {
            end += snprintf(end, sizeof "\\uNNNN", "\\u%04X", (unsigned char)text[size - 1]);
        } else {
            end = stpncpy(stpcpy(end, *text == '"' || *text == '\\' ? "\\" : ""), text, size);
        }
        text += size > 0 ? size : 1;
    }
    *end = '"';
    return page_own(p, json);
}

static const char *polynomials(page *p, const ideal *list)
{
    text_list texts = {0};
    for (size_t i = 0; i < list->count; i++) {
        text_list_add(&texts, quoted(p, page_own(p, poly_text(&list->generators[i], list->ring))));
    }
    return page_format(p, "[%s]", page_join(p, &texts, ", "));
}

static const char *answer_members(page *p, const result *answer)
{
    const query_answer *found = answer->found;
    if (found->kind == ANSWER_RECORD) {
        return found->members.bytes;
    }
    if (found->kind == ANSWER_INTEGER || found->kind == ANSWER_BOOLEAN) {
        return page_format(p, "\"value\": %s", answer_value(p, found));
    }
    text_list members = {0};
    const char *degrees = answer_degrees(p, answer);
    if (found->kind == ANSWER_CLASS && found->dimension != NO_DIMENSION) {
        text_list_add(&members, page_format(p, "\"dim\": %d", found->dimension));
    }
    if (degrees != NULL) {
        text_list_add(&members, page_format(p, "\"degrees\": [%s]", degrees));
    }
    if (found->kind == ANSWER_CLASS) {
        text_list_add(&members, page_format(p, "\"class\": \"%s\"", answer_value(p, found)));
    }
    return page_join(p, &members, ", ");
}

/* In P^k these are numbers; in a product they are classes, and so strings. */
static const char *table_members(page *p, const residual_table *table)
{
    const char *quote = notation_in_product(table) ? "\"" : "";
    text_list rows = {0};
    for (int i = 0; i < table->known; i++) {
        const recursion_step *step = &table->steps[i];
        text_list_add(
            &rows,
            page_format(p,
                        "{\"d\": %d, \"bezout\": %s%s%s, \"residual\": %s%s%s, \"segre\": %s%s%s}",
                        step->d, quote, notation_amount(p, &step->bezout, step->d), quote, quote,
                        notation_amount(p, &step->residual, step->d), quote, quote,
                        notation_amount(p, &step->segre, step->d), quote));
    }
    return page_format(p, "\"m\": %s%s%s, \"steps\": [%s]", quote, notation_form_degree(p, table),
                       quote, page_join(p, &rows, ", "));
}

static const char *residual_members(page *p, const residual_view *view)
{
    return page_format(p, "\"forms\": %s, \"generators\": %s, \"dim\": %d, \"degree\": %s",
                       polynomials(p, &view->forms), polynomials(p, &view->generators),
                       view->dimension, notation_integer(p, view->degree));
}

static const char *shown_members(page *p, const result *answer)
{
    if (answer->text != NULL || answer->object->kind != OBJECT_IDEAL) {
        return NULL;
    }
    const ideal *shown = &answer->object->contents;
    const char *generators =
        object_is_deferred(answer->object)
            ? page_format(p, "[%s]",
                          quoted(p, page_own(p, factor_list_text(&answer->object->product, false))))
            : polynomials(p, shown);
    return page_format(p, "\"ring\": %s, \"generators\": %s",
                       quoted(p, notation_ring(p, shown->ring)), generators);
}

/* A fraction or a class is a string. */
static const char *json_value(page *p, const quantity *q)
{
    if (q->kind != QUANTITY_LIST) {
        const char *text = page_own(p, quantity_text(q));
        return q->kind == QUANTITY_TRUTH || quantity_is_integer(q) ? text
                                                                   : page_format(p, "\"%s\"", text);
    }
    text_list items = {0};
    for (size_t i = 0; i < q->count; i++) {
        text_list_add(&items, json_value(p, &q->items[i]));
    }
    return page_format(p, "[%s]", page_join(p, &items, ", "));
}

/* What `show` prints has the key "text" too. */
static const char *value_members(page *p, const result *answer)
{
    const quantity *q = answer->quantity;
    const char *member = page_format(p, "\"%s\": %s", q->kind == QUANTITY_CLASS ? "class" : "value",
                                     json_value(p, q));
    return answer->command != COMMAND_SHOW
               ? member
               : page_format(p, "%s, \"text\": \"%s\"", member, page_own(p, quantity_text(q)));
}

static const char *account_members(page *p, const account *a)
{
    p->width = PAGE_UNBOUNDED;
    render_account(p, a);
    const char *text = quoted(p, page_without_inks(p, page_join(p, &p->lines, "\n")));
    const bool bounded = a->doubt.level == CERTAINTY_PROBABLE && !a->doubt.assumed;
    return page_format(p, "\"text\": %s, \"certainty\": \"%s\"%s", text, render_certainty(a),
                       bounded ? page_format(p, ", \"bound\": %.2g", a->doubt.risk) : "");
}

static const char *members(page *p, const result *answer)
{
    switch (answer->kind) {
    case RESULT_ANSWER:
        return answer_members(p, answer);
    case RESULT_VALUE:
        return value_members(p, answer);
    case RESULT_EXPLAINED:
        return account_members(p, answer->account);
    case RESULT_TABLE:
        return table_members(p, answer->table);
    case RESULT_RESIDUAL_IDEAL:
        return residual_members(p, answer->residual);
    case RESULT_SHOWN:
        return shown_members(p, answer);
    default:
        return NULL;
    }
}

static void add_object(page *p, const char *contents)
{
    text_list_add(&p->lines, page_format(p, "{%s}", contents));
}

bool render_json(page *p, const result *answer)
{
    const char *text = members(p, answer);
    if (text == NULL) {
        return false;
    }
    const bool numeric =
        answer->numeric || (answer->kind == RESULT_TABLE && answer->table->numeric);
    const char *certified = answer->certified && answer->paths > 0 ? "true" : "false";
    add_object(p, numeric ? page_format(p, "%s, \"engine\": \"numeric\", \"certified\": %s", text,
                                        certified)
                          : text);
    return true;
}

void render_json_text(page *p)
{
    const char *text = page_without_inks(p, page_join(p, &p->lines, "\n"));
    add_object(p, page_format(p, "\"text\": %s", quoted(p, text)));
}

void render_json_acknowledgement(page *p)
{
    add_object(p, "\"ok\": true");
}

static void list_variables(text_list *members, page *p, const loop_pass *pass,
                           const loop_pass *innermost)
{
    if (pass->outer != NULL) {
        list_variables(members, p, pass->outer, innermost);
    }
    while (strcmp(innermost->name, pass->name) != 0) {
        innermost = innermost->outer;
    }
    if (innermost == pass) {
        text_list_add(members,
                      page_format(p, "%s: %s", quoted(p, pass->name),
                                  pass->is_integer ? pass->value : quoted(p, pass->value)));
    }
}

void render_json_place(page *p, const session_place *place)
{
    enum { MOST_QUOTED = 1000 };
    if (place->text == NULL) {
        return;
    }
    const char *loops = "";
    if (place->loop != NULL) {
        text_list variables = {0};
        list_variables(&variables, p, place->loop, place->loop);
        loops = page_format(p, ", \"for\": {%s}", page_join(p, &variables, ", "));
    }
    const int length = (int)FLINT_MIN(place->length, (size_t)4 * MOST_QUOTED);
    const char *query = page_elide(p, page_format(p, "%.*s", length, place->text), MOST_QUOTED);
    const char **last = &p->lines.items[p->lines.count - 1];
    *last = page_format(p, "%.*s%s, \"line\": %ld, \"query\": %s}", (int)strlen(*last) - 1, *last,
                        loops, place->line, quoted(p, query));
}

void render_json_error(page *p, const located_error *error)
{
    static const char *const kinds[] = {[FAULT_NONE] = "input",
                                        [FAULT_INPUT] = "input",
                                        [FAULT_LIMIT] = "limit",
                                        [FAULT_INTERRUPTED] = "interrupted"};
    add_object(p, page_format(p, "\"error\": %s, \"line\": %ld, \"column\": %ld, \"kind\": \"%s\"",
                              quoted(p, error->fault.message), error->line, error->column,
                              kinds[error->fault.kind]));
}
