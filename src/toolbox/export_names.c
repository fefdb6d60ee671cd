/* Each system reserves hundreds of words, and more with every release. So a name is kept only if it
 * has a shape that they hardly ever use, and otherwise it gets a number: `dim` becomes `dim0`. */
#include "export_names.h"

#include "segrecalc/base/memory.h"
#include "segrecalc/base/text.h"

#include <string.h>

#define LETTERS "abcdefghijklmnopqrstuvwxyzABCDEFGHIJKLMNOPQRSTUVWXYZ"
#define DIGITS "0123456789"

static const char *const FREE_GREEK[] = {
    "alpha", "beta", "gamma", "delta", "epsilon", "eta",     "theta", "iota", "kappa", "mu",
    "nu",    "xi",   "rho",   "sigma", "tau",     "upsilon", "phi",   "psi",  "omega", NULL};
static const char *const RESERVED_GREEK[] = {"zeta", "lambda", "pi", "chi", NULL};
static const char *const RESERVED_WITH_NUMBER[] = {
    "atan2", "expm1", "size2", "utf8", "makeS2", "Homogeneous2", "RadicalCodim1", "RealQP1", NULL};

static bool is_among(const char *word, size_t length, const char *const *list)
{
    while (*list != NULL && (strlen(*list) != length || strncmp(*list, word, length) != 0)) {
        list++;
    }
    return *list != NULL;
}

static bool is_number(const char *text)
{
    return text[0] != '\0' && text[strspn(text, DIGITS)] == '\0';
}

/* In Macaulay2 x_1 is x with a subscript, so x itself must stay free, and x_01 is x_1. */
static bool is_safe(const char *name, export_system system, const ring *r)
{
    const size_t stem = strspn(name, LETTERS);
    const char *rest = name + stem;
    const bool free_stem = stem == 1 || is_among(name, stem, FREE_GREEK);
    if (rest[0] != '_') {
        return rest[0] == '\0' ? free_stem
                               : stem > 0 && is_number(rest) &&
                                     !is_among(name, strlen(name), RESERVED_WITH_NUMBER);
    }
    if (!free_stem || !is_number(rest + 1) || system != EXPORT_MACAULAY2) {
        return free_stem && is_number(rest + 1);
    }
    bool safe = rest[1] != '0' || rest[2] == '\0';
    for (int v = 0; safe && v < r->variables; v++) {
        safe = strlen(r->names[v]) != stem || strncmp(r->names[v], name, stem) != 0;
    }
    return safe;
}

/* Whether a name is in use, by itself or under a subscript. */
static bool is_taken(const char *name, const export_names *chosen)
{
    const size_t length = strlen(name);
    for (int i = 0; i < chosen->count; i++) {
        const char *other = chosen->names[i];
        if (other != NULL && strncmp(other, name, length) == 0 &&
            (other[length] == '\0' || other[length] == '_')) {
            return true;
        }
    }
    return false;
}

/* The letters of the name, then its digits, then a number if that is not yet safe and new. */
static char *new_name(const char *name, const export_names *chosen, export_system system,
                      const ring *r)
{
    text_buffer text = {0};
    for (const char *c = name; *c != '\0'; c++) {
        text_add_bytes(&text, c, strchr(LETTERS, *c) != NULL);
    }
    text_add(&text, text.length == 0 ? "v" : "");
    for (const char *c = name; *c != '\0'; c++) {
        text_add_bytes(&text, c, strchr(DIGITS, *c) != NULL);
    }
    const size_t length = text.length;
    for (int number = 0; !is_safe(text.bytes, system, r) || is_taken(text.bytes, chosen);
         number++) {
        text.length = length;
        text_add_format(&text, "%d", number);
    }
    return text_take(&text);
}

static void add_latex_word(text_buffer *text, const char *word, size_t length)
{
    const bool greek = is_among(word, length, FREE_GREEK) || is_among(word, length, RESERVED_GREEK);
    const bool upright = !greek && length > 1 && strspn(word, LETTERS) > 1;
    text_add(text, greek ? "\\" : upright ? "\\mathit{" : "");
    for (size_t i = 0; i < length; i++) {
        text_add(text, strchr("_{}$%&#", word[i]) != NULL ? "\\" : "");
        text_add_bytes(text, word + i, 1);
    }
    text_add(text, upright ? "}" : "");
}

/* Whatever follows the first digit or underscore is a subscript. */
static char *latex_name(const char *name)
{
    text_buffer text = {0};
    const size_t stem = 1 + strcspn(name + 1, DIGITS "_");
    const char *subscript = name + stem + (name[stem] == '_');
    add_latex_word(&text, name, stem);
    if (name[stem] != '\0') {
        text_add(&text, "_{");
        for (const char *c = subscript; *c != '\0'; c++) {
            add_latex_word(&text, *c == '_' ? "," : c, 1);
        }
        text_add(&text, "}");
    }
    return text_take(&text);
}

void export_names_init(export_names *chosen, const ring *r, const char *ideal_name,
                       export_system system)
{
    const int variables = r->variables;
    const char *wanted = ideal_name != NULL ? ideal_name : "I";
    *chosen = (export_names){variables + 2, memory_new((size_t)variables + 2, sizeof(char *))};
    if (system == EXPORT_LATEX) {
        for (int i = 0; i <= variables; i++) {
            chosen->names[i] = latex_name(i < variables ? r->names[i] : wanted);
        }
        return;
    }
    for (int v = 0; v < variables; v++) {
        if (is_safe(r->names[v], system, r)) {
            chosen->names[v] = memory_copy_text(r->names[v]);
        }
    }
    for (int i = 0; i < chosen->count; i++) {
        if (chosen->names[i] == NULL) {
            const char *name = i < variables ? r->names[i] : i == variables ? wanted : "R";
            chosen->names[i] = new_name(name, chosen, system, r);
        }
    }
}

void export_names_clear(export_names *chosen)
{
    for (int i = 0; i < chosen->count; i++) {
        memory_free(chosen->names[i]);
    }
    memory_free(chosen->names);
}
