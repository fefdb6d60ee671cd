#include "history.h"

#include "segrecalc/base/memory.h"
#include "segrecalc/base/text.h"

#include <fcntl.h>
#include <limits.h>
#include <stdbool.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <sys/file.h>
#include <sys/stat.h>
#include <unistd.h>

#include <readline/history.h>

enum { MAX_ENTRIES = 1000, MAX_STORED_BYTES = 16384 };

static const char FILE_NAME[] = "history";
static const char SCRATCH_NAME[] = "history.new";

/* The XDG specification has a relative path ignored. */
static bool find_folder(char *path, size_t size)
{
    const char *state = getenv("XDG_STATE_HOME");
    const char *home = getenv("HOME");
    int length = -1;
    if (state != NULL && state[0] == '/') {
        length = snprintf(path, size, "%s/segrecalc/", state);
    } else if (home != NULL && home[0] == '/') {
        length = snprintf(path, size, "%s/.local/state/segrecalc/", home);
    }
    return length > 0 && (size_t)length < size;
}

/* The lock is on the folder, because trimming replaces the file. Closing releases it. */
static int lock_folder(void)
{
    char path[PATH_MAX];
    if (!find_folder(path, sizeof path)) {
        return -1;
    }
    for (char *slash = strchr(path + 1, '/'); slash != NULL; slash = strchr(slash + 1, '/')) {
        *slash = '\0';
        (void)mkdir(path, S_IRWXU);
        *slash = '/';
    }
    const int folder = open(path, O_RDONLY | O_DIRECTORY | O_CLOEXEC);
    if (folder >= 0) {
        (void)flock(folder, LOCK_EX);
    }
    return folder;
}

static FILE *open_in(int folder, const char *name, int flags, const char *mode)
{
    const int file = openat(folder, name, flags | O_CLOEXEC, S_IRUSR | S_IWUSR);
    return file < 0 ? NULL : fdopen(file, mode);
}

static void decode_entry(char *line)
{
    char *out = line;
    for (const char *c = line; *c != '\0' && *c != '\n'; c++) {
        if (c[0] == '\\' && (c[1] == 'n' || c[1] == '\\')) {
            *out++ = *++c == 'n' ? '\n' : '\\';
        } else {
            *out++ = *c;
        }
    }
    *out = '\0';
}

static long count_lines(FILE *file)
{
    long lines = 0;
    rewind(file);
    for (int c = getc_unlocked(file); c != EOF; c = getc_unlocked(file)) {
        lines += c == '\n';
    }
    return lines;
}

static void drop_oldest(int folder, FILE *file, long lines)
{
    FILE *copy = open_in(folder, SCRATCH_NAME, O_WRONLY | O_CREAT | O_TRUNC, "w");
    if (copy == NULL) {
        return;
    }
    rewind(file);
    for (int c = getc_unlocked(file); c != EOF; c = getc_unlocked(file)) {
        if (lines == 0) {
            (void)putc_unlocked(c, copy);
        } else if (c == '\n') {
            lines--;
        }
    }
    const bool written = !ferror(copy);
    if (fclose(copy) != 0 || !written || renameat(folder, SCRATCH_NAME, folder, FILE_NAME) != 0) {
        (void)unlinkat(folder, SCRATCH_NAME, 0);
    }
}

/* On a full disk, half an entry would come back as another statement. */
static void append_whole(FILE *file, const char *entry)
{
    text_buffer line = {0};
    for (const char *c = entry; *c != '\0'; c++) {
        text_add(&line, *c == '\n' ? "\\n" : *c == '\\' ? "\\\\" : (char[]){*c, '\0'});
    }
    text_add(&line, "\n");
    const off_t end = lseek(fileno(file), 0, SEEK_END);
    if (write(fileno(file), line.bytes, line.length) != (ssize_t)line.length && end >= 0) {
        (void)!ftruncate(fileno(file), end);
    }
    memory_free(line.bytes);
}

static void store(const char *entry)
{
    const int folder = lock_folder();
    if (folder < 0) {
        return;
    }
    FILE *file = open_in(folder, FILE_NAME, O_RDWR | O_CREAT | O_APPEND, "a+");
    if (file != NULL) {
        append_whole(file, entry);
        const long excess = count_lines(file) - MAX_ENTRIES;
        if (excess > 0) {
            drop_oldest(folder, file, excess);
        }
        (void)fclose(file);
    }
    close(folder);
}

void history_recall(void)
{
    using_history();
    stifle_history(MAX_ENTRIES);
    const int folder = lock_folder();
    if (folder < 0) {
        return;
    }
    FILE *file = open_in(folder, FILE_NAME, O_RDONLY, "r");
    if (file != NULL) {
        char *line = NULL;
        size_t capacity = 0;
        while (getline(&line, &capacity, file) > 0) {
            decode_entry(line);
            add_history(line);
        }
        free(line);
        (void)fclose(file);
    }
    close(folder);
}

void history_record(const char *entry)
{
    const HIST_ENTRY *last = history_get(history_base + history_length - 1);
    if (entry[strspn(entry, " \t\n")] == '\0' || (last != NULL && strcmp(last->line, entry) == 0)) {
        return;
    }
    add_history(entry);
    if (strlen(entry) <= MAX_STORED_BYTES) {
        store(entry);
    }
}
