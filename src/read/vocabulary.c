#include "segrecalc/read/vocabulary.h"

#include <string.h>
#include <strings.h>

static const chapter no_chapters[] = {NULL};
static const chapter *adopted = no_chapters;

void vocabulary_adopt(const chapter *chapters)
{
    adopted = chapters;
}

const headword *vocabulary_find(word_kind kind, const char *name, size_t length)
{
    for (const chapter *c = adopted; *c != NULL; c++) {
        for (chapter w = *c; *w != NULL; w++) {
            if ((*w)->kind == kind && strncasecmp((*w)->name, name, length) == 0 &&
                strlen((*w)->name) == length) {
                return *w;
            }
        }
    }
    return NULL;
}

const headword *vocabulary_function(const char *name)
{
    return vocabulary_find(WORD_FUNCTION, name, strlen(name));
}

const headword *vocabulary_next(word_cursor *at)
{
    while (adopted[at->chapter] != NULL) {
        const headword *w = adopted[at->chapter][at->index++];
        if (w == NULL) {
            at->chapter++;
            at->index = 0;
        } else if (w->kind == at->kind && w->help != NULL) {
            return w;
        }
    }
    return NULL;
}

void vocabulary_suggest(suggestion *search, word_kind kind)
{
    word_cursor at = {.kind = kind};
    for (const headword *w = vocabulary_next(&at); w != NULL; w = vocabulary_next(&at)) {
        suggestion_consider(search, w->name);
    }
}
