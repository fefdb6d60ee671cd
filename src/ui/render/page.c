#include "page.h"

#include "segrecalc/base/memory.h"
#include "segrecalc/base/worker.h"

#include <stdarg.h>
#include <stdlib.h>
#include <string.h>

enum { HANGING_INDENT = 4 };

void text_list_add(text_list *list, const char *text)
{
    list->items = memory_reserve(list->items, &list->capacity, list->count + 1, sizeof(char *));
    list->items[list->count++] = text;
}

void text_list_clear(text_list *list)
{
    memory_free(list->items);
    *list = (text_list){0};
}

bool text_is_ink(char byte)
{
    return byte >= 1 && byte <= INK_COUNT;
}

static bool is_continuation(char byte)
{
    return ((unsigned char)byte & 0xC0) == 0x80;
}

static bool takes_a_column(char byte)
{
    return !text_is_ink(byte) && !is_continuation(byte);
}

int text_width(const char *text)
{
    int width = 0;
    for (; *text != '\0' && width < PAGE_UNBOUNDED; text++) {
        width += takes_a_column(*text);
    }
    return width;
}

size_t text_character_size(const char *text)
{
    const unsigned char lead = (unsigned char)text[0];
    if (lead < 0x80) {
        return 1;
    }
    const unsigned char next = (unsigned char)text[1];
    const bool overlong =
        lead < 0xC2 || (lead == 0xE0 && next < 0xA0) || (lead == 0xF0 && next < 0x90);
    const bool surrogate = lead == 0xED && next >= 0xA0;
    if (overlong || surrogate || lead > 0xF4 || (lead == 0xF4 && next >= 0x90)) {
        return 0;
    }
    const size_t size = 2U + (lead >= 0xE0) + (lead >= 0xF0);
    for (size_t i = 1; i < size; i++) {
        if (!is_continuation(text[i])) {
            return 0;
        }
    }
    return size;
}

/* The bytes of the first `columns` characters. */
static size_t prefix_size(const char *text, int columns)
{
    size_t size = 0;
    for (; text[size] != '\0' && (columns > 0 || !takes_a_column(text[size])); size++) {
        columns -= takes_a_column(text[size]);
    }
    return size;
}

void page_init(page *p, int width)
{
    *p = (page){.width = width};
}

void page_clear(page *p)
{
    for (size_t i = 0; i < p->owned.count; i++) {
        memory_free((void *)p->owned.items[i]);
    }
    text_list_clear(&p->owned);
    text_list_clear(&p->lines);
}

const char *page_own(page *p, char *text)
{
    text_list_add(&p->owned, text);
    return text;
}

__attribute__((format(printf, 2, 0))) static const char *format_list(page *p, const char *format,
                                                                     va_list arguments)
{
    va_list again;
    va_copy(again, arguments);
    const int length = vsnprintf(NULL, 0, format, again);
    va_end(again);
    const size_t size = length < 0 ? 1 : (size_t)length + 1;
    char *text = memory_new(size, 1);
    (void)vsnprintf(text, size, format, arguments);
    return page_own(p, text);
}

const char *page_format(page *p, const char *format, ...)
{
    va_list arguments;
    va_start(arguments, format);
    const char *text = format_list(p, format, arguments);
    va_end(arguments);
    return text;
}

const char *page_repeat(page *p, const char *text, int times)
{
    char *all = memory_new(strlen(text) * (size_t)(times > 0 ? times : 0) + 1, 1);
    for (char *end = all; times > 0; times--) {
        end = stpcpy(end, text);
    }
    return page_own(p, all);
}

const char *page_join(page *p, text_list *list, const char *separator)
{
    size_t size = 1;
    for (size_t i = 0; i < list->count; i++) {
        size += strlen(list->items[i]) + strlen(separator);
    }
    char *all = memory_new(size, 1);
    char *end = all;
    for (size_t i = 0; i < list->count; i++) {
        end = stpcpy(stpcpy(end, i > 0 ? separator : ""), list->items[i]);
    }
    text_list_clear(list);
    return page_own(p, all);
}

/* C0, DEL and C1. */
bool text_is_control(const char *character)
{
    const unsigned char lead = (unsigned char)character[0];
    return lead < ' ' || lead == 0x7F || (lead == 0xC2 && (unsigned char)character[1] < 0xA0);
}

const char *page_printable(page *p, const char *text)
{
    char *safe = memory_new(strlen(text) + 1, sizeof "\\xNN");
    char *end = safe;
    while (*text != '\0') {
        const size_t size = text_character_size(text);
        if (*text == '\t') {
            *end++ = ' ';
            text++;
        } else if (size == 0 || text_is_control(text)) {
            end += snprintf(end, sizeof "\\xNN", "\\x%02X", (unsigned char)*text++);
        } else {
            end = stpncpy(end, text, size);
            text += size;
        }
    }
    return page_own(p, safe);
}

const char *page_without_inks(page *p, const char *text)
{
    char *bare = memory_new(strlen(text) + 1, 1);
    for (char *end = bare; *text != '\0'; text++) {
        if (!text_is_ink(*text)) {
            *end++ = *text;
        }
    }
    return page_own(p, bare);
}

const char *page_elide(page *p, const char *text, int width)
{
    if (text[prefix_size(text, width)] == '\0') {
        return text;
    }
    return page_format(p, "%.*s...", (int)prefix_size(text, width - 3), text);
}

const char *page_pad(page *p, const char *text, int width)
{
    const char *spaces = page_repeat(p, " ", abs(width) - text_width(text));
    return width < 0 ? page_format(p, "%s%s", text, spaces) : page_format(p, "%s%s", spaces, text);
}

/* The bytes that go on a line with this much room. Sums break before a sign where they can. */
static size_t break_point(const char *text, int room)
{
    const size_t most = prefix_size(text, room);
    if (text[most] == '\0') {
        return most;
    }
    for (size_t at = most; at > 0; at--) {
        const bool after_sign = at >= 2 && text[at - 2] == ' ' && strchr("+-=", text[at - 1]);
        if (text[at] == ' ' && text[at - 1] != ' ' && !after_sign) {
            return at;
        }
    }
    return most;
}

static void add_wrapped(page *p, const char *text, int width, int hanging)
{
    const int margin = (int)strspn(text, " ");
    int indent = margin < width / 2 ? margin : 0;
    const int later_indent = indent + hanging < width / 2 ? indent + hanging : 0;
    char ink[2] = "";
    text += margin;
    do {
        const size_t size = break_point(text, width - indent > 1 ? width - indent : 1);
        text_list_add(&p->lines, page_format(p, "%*s%s%.*s", indent, "", ink, (int)size, text));
        for (const char *end = text + size; text < end; text++) {
            if (text_is_ink(*text)) {
                ink[0] = *text;
            }
        }
        text += strspn(text, " ");
        indent = later_indent;
    } while (*text != '\0');
}

void page_line(page *p, const char *format, ...)
{
    va_list arguments;
    va_start(arguments, format);
    add_wrapped(p, format_list(p, format, arguments), p->width, HANGING_INDENT);
    va_end(arguments);
}

void page_prose(page *p, const char *format, ...)
{
    va_list arguments;
    va_start(arguments, format);
    const int width = p->width < PAGE_PROSE_WIDTH ? p->width : PAGE_PROSE_WIDTH;
    add_wrapped(p, format_list(p, format, arguments), width, 0);
    va_end(arguments);
}

void page_entry(page *p, const char *label, const char *text)
{
    const int column = text_width(label);
    if (column > p->width / 5 * 3) {
        page_line(p, "%s%s", label, text);
        return;
    }
    const size_t first = p->lines.count;
    add_wrapped(p, text, p->width - column, 0);
    for (size_t i = first; i < p->lines.count; i++) {
        p->lines.items[i] = page_format(p, "%-*s%s", i == first ? 0 : column,
                                        i == first ? label : "", p->lines.items[i]);
    }
}

void page_lines(page *p, const char *text)
{
    while (*text != '\0') {
        const size_t size = strcspn(text, "\n");
        text_list_add(&p->lines, page_format(p, "%.*s", (int)size, text));
        text += size + (text[size] == '\n');
    }
}

void page_blank(page *p)
{
    text_list_add(&p->lines, "");
}

static void write_line(const char *line, FILE *out, bool colour)
{
    static const char *const escapes[INK_COUNT] = {
        "\033[0m",    "\033[0;1m",  "\033[0;2m",  "\033[0;31m",
        "\033[0;32m", "\033[0;34m", "\033[0;36m", "\033[0;35m",
    };
    char ink = PLAIN[0];
    for (; *line != '\0'; line++) {
        if (!text_is_ink(*line)) {
            (void)putc_unlocked(*line, out);
        } else if (colour) {
            ink = *line;
            (void)fputs(escapes[ink - 1], out);
        }
    }
    (void)fprintf(out, "%s\n", ink == PLAIN[0] ? "" : escapes[0]);
}

void page_write(page *p, FILE *out, bool colour)
{
    worker_begin_writing();
    for (size_t i = 0; i < p->lines.count; i++) {
        write_line(p->lines.items[i], out, colour);
    }
    p->lines.count = 0;
}
