/* Lines of text with inks, laid out for a width. The same page can go to a file, to a terminal in
 * colour, or to the stepper's screen. A page also owns the strings that are made to fill it. */
#ifndef SEGRECALC_UI_PAGE_H
#define SEGRECALC_UI_PAGE_H

#include <stdbool.h>
#include <stddef.h>
#include <stdio.h>

/* An ink is a control byte in the text; it lasts until the next one or the end of the line. Text
 * from a user goes through page_printable, and so holds none. */
#define PLAIN "\001"
#define BOLD "\002"
#define FAINT "\003"
#define RED "\004"
#define GREEN "\005"
#define BLUE "\006"
#define CYAN "\007"
#define MAGENTA "\010"
enum { INK_COUNT = 8 };

enum { PAGE_UNBOUNDED = 1 << 30, PAGE_PROSE_WIDTH = 79 };

typedef struct {
    size_t count, capacity;
    const char **items;
} text_list;

typedef struct {
    int width;
    text_list lines, owned;
} page;

void page_init(page *p, int width);
void page_clear(page *p);

/* Strings that last as long as the page. page_own takes one from memory_new. */
const char *page_own(page *p, char *text);
const char *page_format(page *p, const char *format, ...) __attribute__((format(printf, 2, 3)));
const char *page_repeat(page *p, const char *text, int times);
/* Also empties the list. */
const char *page_join(page *p, text_list *list, const char *separator);
/* With control characters and bytes that are not UTF-8 written as \xNN. */
const char *page_printable(page *p, const char *text);
const char *page_without_inks(page *p, const char *text);
/* Cut short with "..." if it is wider than this. */
const char *page_elide(page *p, const char *text, int width);
/* Spaces go before the text, or after it if the width is negative, as in printf. */
const char *page_pad(page *p, const char *text, int width);

/* Adds a line. One that is too wide is broken, at spaces if it can be, and goes on indented. */
void page_line(page *p, const char *format, ...) __attribute__((format(printf, 2, 3)));
/* Adds a paragraph, no wider than is good to read. */
void page_prose(page *p, const char *format, ...) __attribute__((format(printf, 2, 3)));
/* Adds the label and then the text, which goes on in its own column if there is room for one. */
void page_entry(page *p, const char *label, const char *text);
/* Adds each line of the text as it is. */
void page_lines(page *p, const char *text);
void page_blank(page *p);

/* Writes the lines and forgets them. */
void page_write(page *p, FILE *out, bool colour);

void text_list_add(text_list *list, const char *text);
void text_list_clear(text_list *list);
bool text_is_ink(char byte);
bool text_is_control(const char *character);
/* In characters, inks left out. */
int text_width(const char *text);
/* The bytes of the UTF-8 character that starts here; 0 if none does. */
size_t text_character_size(const char *text);

#endif
