/* The session as a script. Polynomials are written out, so random forms come back as they were. */
#include "run.h"
#include "save_object.h"
#include "segrecalc/base/memory.h"
#include "segrecalc/base/replacement.h"
#include "segrecalc/base/text.h"
#include "segrecalc/ring/extension.h"
#include "weight.h"

#include <inttypes.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

enum { SAVED_FORMAT = 1 };

static const char header_start[] = "# segrecalc session, format ";
/* Forms drawn after a `load` must differ from those that were saved. */
static const char header_draws[] = ", random forms drawn: ";

bool saved_header_accept(session *s, const char *text, problem *why)
{
    if (strncmp(text, header_start, strlen(header_start)) != 0) {
        return true;
    }
    char *rest = NULL;
    const unsigned long format = strtoul(text + strlen(header_start), &rest, 10);
    if (format != SAVED_FORMAT) {
        return problem_set(why, (span){0, 0},
                           "this session was saved in format %lu, and this version of segrecalc "
                           "reads format %d; use a newer version",
                           format, SAVED_FORMAT);
    }
    if (strncmp(rest, header_draws, strlen(header_draws)) == 0) {
        const uint64_t draws = strtoull(rest + strlen(header_draws), NULL, 10);
        s->draws = FLINT_MAX(s->draws, FLINT_MIN(draws, UINT64_MAX / 2));
    }
    return true;
}

char *path_expand(const char *path)
{
    const char *home = getenv("HOME");
    const bool at_home = home != NULL && strncmp(path, "~/", 2) == 0;
    text_buffer text = {0};
    text_add_format(&text, "%s%s", at_home ? home : "", path + at_home);
    return text_take(&text);
}

static void write_owned(FILE *file, char *text)
{
    (void)fputs(text, file);
    memory_free(text);
}

static void write_ring(FILE *file, const char *name, const ring *r)
{
    (void)fprintf(file, "\nring %s%s", name != NULL ? name : "", name != NULL ? " = " : "");
    write_owned(file, ring_text(r));
    (void)fputc('\n', file);
}

static void write_abbreviation(FILE *file, const entry *e)
{
    if (e->role == ENTRY_PARAMETER) {
        (void)fprintf(file, "parameter %s\n", e->name);
        return;
    }
    (void)fprintf(file, "%s = ", e->name);
    if (e->role == ENTRY_INTEGER) {
        (void)fmpz_fprint(file, e->integer);
    } else if (e->role == ENTRY_QUANTITY) {
        write_owned(file, quantity_source(&e->quantity));
    } else if (e->field.extension != NULL) {
        text_buffer text = {0};
        extension_write(&text, e->field.extension);
        write_owned(file, text_take(&text));
    } else if (e->field.kind == RING_PRIME) {
        (void)fprintf(file, "ZZ/%" PRIu64, e->field.characteristic);
    } else {
        (void)fputs(e->field.kind == RING_COMPLEX ? "CC" : "QQ", file);
    }
    (void)fputs(e->doubt.level == CERTAINTY_NUMERICAL ? "  # numerical\n" : "\n", file);
}

/* Such a name would hide a word that values are written with. */
static bool must_wait(const entry *e)
{
    return strcmp(e->name, "chow_class") == 0 || strcmp(e->name, "true") == 0 ||
           strcmp(e->name, "false") == 0;
}

static void make_current(FILE *file, const ring **current, const ring *r)
{
    if (r != NULL && (*current == NULL || !ring_equal(*current, r))) {
        write_ring(file, NULL, r);
        *current = r;
    }
}

static void write_settings(FILE *file, const settings *all)
{
    const settings usual = settings_default();
    for (word_id key = SETTING_SEED; key < WORD_COUNT; key++) {
        char value[SETTING_TEXT_SIZE];
        char usual_value[SETTING_TEXT_SIZE];
        settings_text(value, all, key);
        settings_text(usual_value, &usual, key);
        if (strcmp(value, usual_value) != 0 && !settings_is_for_this_run(all, key)) {
            (void)fprintf(file, "set %s %s\n", word_get(key)->name, value);
        }
    }
}

/* Settings come last, so that no limit hinders the loading. */
static void write_session(FILE *file, const session *s)
{
    (void)fprintf(file, "%s%d%s%" PRIu64 "\n", header_start, SAVED_FORMAT, header_draws, s->draws);
    size_t count = 0;
    entry **entries = scope_entries(&count, &s->names);
    for (int late = 0; late <= 1; late++) {
        for (size_t i = 0; i < count; i++) {
            if (entries[i]->role != ENTRY_OBJECT && must_wait(entries[i]) == late) {
                write_abbreviation(file, entries[i]);
            }
        }
    }
    const ring *current = NULL;
    for (size_t i = 0; i < count; i++) {
        const object *value = &entries[i]->object;
        if (entries[i]->role != ENTRY_OBJECT) {
            continue;
        }
        if (value->kind == OBJECT_RING) {
            write_ring(file, value->name, value->contents.ring);
            current = value->contents.ring;
        } else {
            make_current(file, &current, saved_object_ring(value, &s->names));
            saved_object_write(file, value, &s->names);
        }
    }
    make_current(file, &current, s->names.current.ring);
    write_settings(file, &s->settings);
    memory_free((void *)entries);
}

static size_t count_objects(bool *heavy, const session *s)
{
    size_t count = 0;
    size_t objects = 0;
    double weight = 0;
    entry **entries = scope_entries(&count, &s->names);
    for (size_t i = 0; i < count; i++) {
        if (entries[i]->role == ENTRY_OBJECT) {
            objects++;
            weight += weight_of_ideal(object_stored(&entries[i]->object));
        } else if (entries[i]->role == ENTRY_INTEGER) {
            weight += weight_of_integers(entries[i]->integer, 1);
        } else if (entries[i]->role == ENTRY_QUANTITY) {
            weight += weight_of_quantity(&entries[i]->quantity);
        }
    }
    memory_free((void *)entries);
    *heavy = weight_is_heavy(weight);
    return objects;
}

typedef struct {
    const session *session;
    replacement target;
} saving;

static bool fill(void *data, problem *why)
{
    saving *work = data;
    write_session(work->target.file, work->session);
    return replacement_flush(&work->target, &why->fault);
}

bool execute_save(run *r)
{
    bool heavy = false;
    result answer = {.kind = RESULT_SAVED,
                     .text = r->statement->name,
                     .count = count_objects(&heavy, r->session)};
    char *path = path_expand(r->statement->name);
    const span place = r->statement->name_place;
    saving work = {.session = r->session};
    const job task = {.work = fill, .data = &work};
    const bool ok =
        replacement_open(&work.target, path, &r->why->fault) &&
        (heavy ? job_run(&task, r->session, r->started, place, r->why) : fill(&work, r->why)) &&
        replacement_commit(&work.target, &r->why->fault);
    replacement_close(&work.target);
    memory_free(path);
    if (ok) {
        run_report(r, &answer);
    }
    return ok || problem_place(r->why, place);
}
