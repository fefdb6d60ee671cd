#include "segrecalc/base/replacement.h"

#include "segrecalc/base/memory.h"
#include "segrecalc/base/text.h"

#include <errno.h>
#include <fcntl.h>
#include <limits.h>
#include <stdlib.h>
#include <string.h>
#include <sys/stat.h>
#include <unistd.h>

enum { MOST_LINKS = 40 };

static bool refuse(const replacement *r, const char *cause, fault *why)
{
    return fault_set(why, FAULT_INPUT, "cannot save to '%.400s': %s", r->path, cause);
}

static char *beside(const char *path, const char *name)
{
    const char *slash = name[0] == '/' ? NULL : strrchr(path, '/');
    text_buffer text = {0};
    text_add_format(&text, "%.*s%s", slash == NULL ? 0 : (int)(slash - path) + 1, path, name);
    return text_take(&text);
}

/* Not realpath, which fails on a link that dangles. A loop of links is left for stat to find. */
static char *follow_links(const char *path)
{
    char *target = memory_copy_text(path);
    char link[PATH_MAX];
    for (int i = 0; i < MOST_LINKS; i++) {
        const ssize_t length = readlink(target, link, sizeof link - 1);
        if (length <= 0) {
            break;
        }
        link[length] = '\0';
        char *next = beside(target, link);
        memory_free(target);
        target = next;
    }
    return target;
}

/* Only root can give a file away; anyone can keep a group that they are in. */
static void take_attributes(int descriptor, const struct stat *old)
{
    if (old != NULL && fchown(descriptor, old->st_uid, old->st_gid) != 0) {
        (void)!fchown(descriptor, (uid_t)-1, old->st_gid);
    }
    const mode_t mask = umask(0);
    umask(mask);
    (void)fchmod(descriptor, old != NULL ? old->st_mode & 0777 : 0666 & ~mask);
}

bool replacement_open(replacement *r, const char *path, fault *why)
{
    *r = (replacement){.path = path, .target = follow_links(path)};
    struct stat old;
    const bool exists = stat(path, &old) == 0;
    if (exists && !S_ISREG(old.st_mode)) {
        return refuse(r, "it is not an ordinary file", why);
    }
    if (exists ? access(path, W_OK) != 0 : errno != ENOENT) {
        return refuse(r, strerror(errno), why);
    }
    char *temporary = beside(r->target, ".segrecalc-XXXXXX");
    const int descriptor = mkstemp(temporary);
    if (descriptor < 0) {
        refuse(r, strerror(errno), why);
        memory_free(temporary);
        return false;
    }
    r->temporary = temporary;
    take_attributes(descriptor, exists ? &old : NULL);
    r->file = fdopen(descriptor, "w");
    if (r->file == NULL) {
        refuse(r, strerror(errno), why);
        close(descriptor);
    }
    return r->file != NULL;
}

bool replacement_flush(replacement *r, fault *why)
{
    return (fflush(r->file) == 0 && !ferror(r->file) && fsync(fileno(r->file)) == 0) ||
           refuse(r, strerror(errno), why);
}

/* The new name is on the disk only once its folder is. Some file systems cannot do this. */
static void sync_folder(const char *path)
{
    char *name = beside(path, ".");
    const int folder = open(name, O_RDONLY | O_DIRECTORY);
    if (folder >= 0) {
        (void)fsync(folder);
        close(folder);
    }
    memory_free(name);
}

bool replacement_commit(replacement *r, fault *why)
{
    const bool closed = fclose(r->file) == 0;
    r->file = NULL;
    if (!closed || rename(r->temporary, r->target) != 0) {
        return refuse(r, strerror(errno), why);
    }
    memory_free(r->temporary);
    r->temporary = NULL;
    sync_folder(r->target);
    return true;
}

void replacement_close(replacement *r)
{
    if (r->file != NULL) {
        (void)fclose(r->file);
    }
    if (r->temporary != NULL) {
        unlink(r->temporary);
    }
    memory_free(r->temporary);
    memory_free(r->target);
}
