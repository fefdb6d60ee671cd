/* What has been computed about one ideal, as bytes under text keys. A worker's additions are
 * streamed to the session as they are made, so they survive Ctrl-C. A key names every setting that
 * its value depends on. NULL is a memo that remembers nothing. Not for use by two threads at once.
 */
#ifndef SEGRECALC_BASE_MEMO_H
#define SEGRECALC_BASE_MEMO_H

#include <stddef.h>

typedef struct memo memo;
typedef void (*memo_watcher)(void *data, const char *key, const void *value, size_t size);

memo *memo_new(void);
void memo_free(memo *facts);
/* The watcher is called after each later memo_put. */
void memo_watch(memo *facts, memo_watcher watcher, void *data);
void memo_put(memo *facts, const char *key, const void *value, size_t size);
/* NULL if the key is unknown. The bytes last until the key is put again. `size` may be NULL. */
const void *memo_get(const memo *facts, const char *key, size_t *size);

#endif
