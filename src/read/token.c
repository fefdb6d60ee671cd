#include "segrecalc/read/token.h"

#include "segrecalc/read/decode.h"

#include <string.h>
#include <strings.h>

typedef struct {
    const char *text;
    token_kind kind;
    char bracket;
} symbol;

/* Within each table, a symbol comes before those that it starts with. */
static const symbol ascii_symbols[] = {
    {"**", TOKEN_POWER, 0},   {"*", TOKEN_TIMES, 0},       {"^", TOKEN_POWER, 0},
    {"+", TOKEN_PLUS, 0},     {"->", TOKEN_ARROW, 0},      {"-", TOKEN_MINUS, 0},
    {" ", TOKEN_SPACE, 0},    {",", TOKEN_COMMA, 0},       {"(", TOKEN_OPEN, '('},
    {")", TOKEN_CLOSE, '('},  {"//", TOKEN_DIVIDE, 0},     {"/", TOKEN_DIVIDE, 0},
    {"=>", TOKEN_ARROW, 0},   {"==", TOKEN_COMPARISON, 0}, {"!=", TOKEN_COMPARISON, 0},
    {"<<", TOKEN_SHIFT, 0},   {"=", TOKEN_EQUALS, 0},      {";", TOKEN_SEMICOLON, 0},
    {"[", TOKEN_OPEN, '['},   {"]", TOKEN_CLOSE, '['},     {"{", TOKEN_OPEN, '{'},
    {"}", TOKEN_CLOSE, '{'},  {"<", TOKEN_OPEN, '<'},      {">", TOKEN_CLOSE, '<'},
    {"...", TOKEN_RANGE, 0},  {"..", TOKEN_RANGE, 0},      {".", TOKEN_DOT, 0},
    {":=", TOKEN_EQUALS, 0},  {":", TOKEN_COLON, 0},       {"|", TOKEN_BAR, 0},
    {"\t", TOKEN_SPACE, 0},   {"\f", TOKEN_SPACE, 0},      {"\v", TOKEN_SPACE, 0},
    {"\x1a", TOKEN_SPACE, 0}, {"$", TOKEN_SPACE, 0},       {NULL, TOKEN_STRAY, 0},
};

static const symbol latex_symbols[] = {
    {"\\cdots", TOKEN_RANGE, 0},    {"\\ldots", TOKEN_RANGE, 0},    {"\\dots", TOKEN_RANGE, 0},
    {"\\cdot", TOKEN_TIMES, 0},     {"\\times", TOKEN_TIMES, 0},    {"\\frac", TOKEN_FRACTION, 0},
    {"\\tfrac", TOKEN_FRACTION, 0}, {"\\dfrac", TOKEN_FRACTION, 0}, {"\\langle", TOKEN_OPEN, '<'},
    {"\\rangle", TOKEN_CLOSE, '<'}, {"\\{", TOKEN_OPEN, '{'},       {"\\}", TOKEN_CLOSE, '{'},
    {"\\left", TOKEN_SPACE, 0},     {"\\right", TOKEN_SPACE, 0},    {"\\bigl", TOKEN_SPACE, 0},
    {"\\bigr", TOKEN_SPACE, 0},     {"\\big", TOKEN_SPACE, 0},      {"\\quad", TOKEN_SPACE, 0},
    {"\\qquad", TOKEN_SPACE, 0},    {"\\,", TOKEN_SPACE, 0},        {"\\;", TOKEN_SPACE, 0},
    {"\\:", TOKEN_SPACE, 0},        {"\\!", TOKEN_SPACE, 0},        {"\\ ", TOKEN_SPACE, 0},
    {NULL, TOKEN_STRAY, 0},
};

static const struct {
    uint32_t first, last;
    token_kind kind;
} unicode_symbols[] = {
    {0x00A0, 0x00A0, TOKEN_SPACE},  {0x2000, 0x200F, TOKEN_SPACE},  {0x202F, 0x202F, TOKEN_SPACE},
    {0x205F, 0x2060, TOKEN_SPACE},  {0x3000, 0x3000, TOKEN_SPACE},  {0x2010, 0x2013, TOKEN_MINUS},
    {0x2212, 0x2212, TOKEN_MINUS},  {0xFF0D, 0xFF0D, TOKEN_MINUS},  {0xFF0B, 0xFF0B, TOKEN_PLUS},
    {0x00B7, 0x00B7, TOKEN_TIMES},  {0x00D7, 0x00D7, TOKEN_TIMES},  {0x2022, 0x2022, TOKEN_TIMES},
    {0x2062, 0x2062, TOKEN_TIMES},  {0x2217, 0x2219, TOKEN_TIMES},  {0x22C5, 0x22C5, TOKEN_TIMES},
    {0x00F7, 0x00F7, TOKEN_DIVIDE}, {0x2044, 0x2044, TOKEN_DIVIDE}, {0x2215, 0x2215, TOKEN_DIVIDE},
    {0x02C6, 0x02C6, TOKEN_POWER},  {0x2026, 0x2026, TOKEN_RANGE},  {0x22EF, 0x22EF, TOKEN_RANGE},
    {0x27E8, 0x27E8, TOKEN_OPEN},   {0x2329, 0x2329, TOKEN_OPEN},   {0x3008, 0x3008, TOKEN_OPEN},
    {0x27E9, 0x27E9, TOKEN_CLOSE},  {0x232A, 0x232A, TOKEN_CLOSE},  {0x3009, 0x3009, TOKEN_CLOSE},
    {0xFF0C, 0xFF0C, TOKEN_COMMA},  {0x2254, 0x2254, TOKEN_EQUALS},
};

static bool is_digit(char c)
{
    return c >= '0' && c <= '9';
}

static bool is_ascii_letter(uint32_t code)
{
    return (code | 0x20) >= 'a' && (code | 0x20) <= 'z';
}

/* The ASCII letter behind a mathematical italic or bold one, or 0. */
static char styled_letter(uint32_t code)
{
    if (code >= 0x1D400 && code < 0x1D400 + 3 * 52) {
        const uint32_t index = (code - 0x1D400) % 52;
        return (char)(index < 26 ? 'A' + index : 'a' + index - 26);
    }
    return code == 0x210E ? 'h' : '\0';
}

/* Latin, Greek and Cyrillic. */
static bool is_letter(uint32_t code)
{
    return is_ascii_letter(code) ||
           (code >= 0xC0 && code <= 0x24F && code != 0xD7 && code != 0xF7) ||
           (code >= 0x386 && code <= 0x481) || styled_letter(code) != '\0';
}

static char subscript(uint32_t code)
{
    return (char)(code >= 0x2080 && code <= 0x2089 ? '0' + code - 0x2080 : 0);
}

static char superscript(uint32_t code)
{
    if (code == 0x2070 || (code >= 0x2074 && code <= 0x2079)) {
        return (char)('0' + code - 0x2070);
    }
    if (code == 0xB2 || code == 0xB3) {
        return (char)('0' + code - 0xB0);
    }
    return (char)(code == 0xB9 ? '1' : code == 0x207B ? '-' : 0);
}

static size_t run_of(const char *text, char (*plain)(uint32_t code))
{
    size_t end = 0;
    for (size_t size = 0; plain(utf8_read(text + end, &size)) != '\0';) {
        end += size;
    }
    return end;
}

/* A subscript ends the word, so that x₁x₂ is two. */
static size_t word_length(const char *text)
{
    size_t end = *text == '\\';
    for (size_t size = 0;; end += size) {
        const uint32_t code = utf8_read(text + end, &size);
        if (!is_letter(code) && !is_digit(text[end]) && code != '_' && code != '\'') {
            return code < 0x80 ? end : end + run_of(text + end, subscript);
        }
    }
}

static size_t digits_end(const char *text, size_t end)
{
    while (is_digit(text[end])) {
        end++;
    }
    return end;
}

static size_t number_length(const char *text, bool e_is_variable)
{
    size_t end = digits_end(text, 0);
    const bool point = text[end] == '.' && text[end + 1] != '.';
    if (point) {
        end = digits_end(text, end + 1);
    }
    if ((text[end] | 0x20) == 'e' && (point || !e_is_variable)) {
        const size_t digits = end + 1 + (text[end + 1] == '+' || text[end + 1] == '-');
        end = is_digit(text[digits]) ? digits_end(text, digits) : end;
    }
    return end;
}

static bool is_double_quote(uint32_t code)
{
    return code == '"' || code == 0x201C || code == 0x201D;
}

static bool is_single_quote(uint32_t code)
{
    return code == '\'' || code == 0x2018 || code == 0x2019;
}

static bool closes_string(uint32_t opening, uint32_t code)
{
    if (opening < 0x80) {
        return code == opening;
    }
    return is_double_quote(opening) ? is_double_quote(code) : is_single_quote(code);
}

static bool is_escape(const char *text)
{
    return text[0] == '\\' && (text[1] == '"' || text[1] == '\\');
}

static token make(token_kind kind, size_t length)
{
    return (token){.kind = (uint8_t)kind, .length = (uint32_t)length};
}

static token read_string(const char *text)
{
    size_t end = 0;
    const uint32_t opening = utf8_read(text, &end);
    for (size_t size = 0; text[end] != '\n'; end += size + is_escape(text + end)) {
        if (closes_string(opening, utf8_read(text + end, &size))) {
            return make(TOKEN_STRING, end + size);
        }
    }
    return make(TOKEN_UNCLOSED, end);
}

static token read_symbol(const char *text, const symbol *table)
{
    while (table->text != NULL &&
           (*table->text != *text || strncmp(table->text, text, strlen(table->text)) != 0)) {
        table++;
    }
    token t = make(table->kind, table->text == NULL ? 1 : strlen(table->text));
    t.bracket = table->bracket;
    return t;
}

/* Any other macro, such as \alpha, is a name. */
static token read_latex(const char *text)
{
    const token t = read_symbol(text, latex_symbols);
    const bool macro = is_ascii_letter((unsigned char)text[1]);
    return t.kind == TOKEN_STRAY && macro ? make(TOKEN_WORD, word_length(text)) : t;
}

/* As in x^2_1 and x^{2}_{10}. */
static token read_underscore(const char *text)
{
    const size_t braces = text[1] == '{';
    const size_t end = digits_end(text, 1 + braces);
    const bool whole = end > 1 + braces && (braces == 0 || text[end] == '}');
    return whole ? make(TOKEN_SUBSCRIPT, end + braces) : make(TOKEN_STRAY, 1);
}

static token read_unicode(const char *text, uint32_t code, size_t size)
{
    if (superscript(code) != '\0') {
        return make(TOKEN_SUPERSCRIPT, run_of(text, superscript));
    }
    if (subscript(code) != '\0') {
        return make(TOKEN_SUBSCRIPT, run_of(text, subscript));
    }
    token t = make(TOKEN_STRAY, size);
    t.bracket = '<';
    for (size_t i = 0; i < sizeof unicode_symbols / sizeof *unicode_symbols; i++) {
        if (unicode_symbols[i].first <= code && code <= unicode_symbols[i].last) {
            t.kind = (uint8_t)unicode_symbols[i].kind;
        }
    }
    return t;
}

token token_read(const char *text, bool e_is_variable)
{
    size_t size = 0;
    const uint32_t code = utf8_read(text, &size);
    if (is_letter(code)) {
        return make(TOKEN_WORD, word_length(text));
    }
    if (is_digit(text[0]) || (code == '.' && is_digit(text[1]))) {
        return make(TOKEN_NUMBER, number_length(text, e_is_variable));
    }
    if (is_double_quote(code) || is_single_quote(code)) {
        return read_string(text);
    }
    if (code == '\\' || code == '_') {
        return code == '_' ? read_underscore(text) : read_latex(text);
    }
    return code < 0x80 ? read_symbol(text, ascii_symbols) : read_unicode(text, code, size);
}

token token_read_bare(const char *text)
{
    size_t end = 0;
    for (size_t size = 0; strchr(" \t;\n", text[end]) == NULL; end += size) {
        const uint32_t code = utf8_read(text + end, &size);
        if (code >= 0x80 && read_unicode(text + end, code, size).kind == TOKEN_SPACE) {
            break;
        }
    }
    token t = make(TOKEN_STRING, end);
    t.bracket = ' ';
    return t;
}

static size_t spell_string(char *out, const char *text, size_t length)
{
    size_t written = 0;
    size_t at = 0;
    (void)utf8_read(text, &at);
    do {
        length--;
    } while (utf8_continues(text[length]));
    for (; at < length; at++) {
        at += is_escape(text + at);
        out[written++] = text[at];
    }
    return written;
}

static size_t spell_plainly(char *out, const char *text, size_t length)
{
    size_t written = 0;
    bool lowered = false;
    for (size_t at = *text == '\\', size = 0; at < length; at += size) {
        const uint32_t code = utf8_read(text + at, &size);
        const char plain =
            (char)(code < 0x80 ? text[at]
                               : subscript(code) | superscript(code) | styled_letter(code));
        if (code >= 0x80 && subscript(code) != '\0' && !lowered) {
            out[written++] = '_';
            lowered = true;
        }
        if (plain != '\0') {
            out[written++] = plain;
        } else {
            memcpy(out + written, text + at, size);
            written += size;
        }
    }
    return written;
}

size_t token_spell(char *out, const token *t, const char *text)
{
    size_t written = t->length;
    if (t->kind != TOKEN_STRING) {
        written = spell_plainly(out, text + t->start, t->length);
    } else if (t->bracket == ' ') {
        memcpy(out, text + t->start, t->length);
    } else {
        written = spell_string(out, text + t->start, t->length);
    }
    out[written] = '\0';
    return written;
}

bool token_is(const token *t, const char *text, const char *spelling)
{
    return t->kind == TOKEN_WORD && t->length == strlen(spelling) &&
           strncasecmp(text + t->start, spelling, t->length) == 0;
}
