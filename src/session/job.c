#include "message.h"
#include "run.h"
#include "segrecalc/base/worker.h"
#include "segrecalc/numeric/monodromy.h"

#include <string.h>

enum { TAG_MEMO, TAG_PLACE, TAG_RECORD };

typedef struct {
    const job *task;
    memo *points;
    problem *why;
} job_state;

/* A memo has the same address in the worker and in the session. */
static void send_fact(void *facts, const char *key, const void *value, size_t size)
{
    message p = {0};
    message_put(&p, (const void *)&facts, sizeof facts);
    message_put(&p, key, strlen(key) + 1);
    message_put(&p, value, size);
    message_send(&p, TAG_MEMO);
}

static void receive_fact(const char *at, const char *end)
{
    void *facts = NULL;
    message_get(&at, (void *)&facts, sizeof facts);
    const char *value = at + strlen(at) + 1;
    memo_put(facts, at, value, (size_t)(end - value));
}

void job_put_record(text_buffer *bytes)
{
    size_t head[] = {0, record_certainty()};
    const record_entry *entries = record_entries(head);
    message_put(bytes, head, sizeof head);
    message_put(bytes, entries, head[0] * sizeof(record_entry));
}

void job_get_record(const char *at)
{
    size_t head[2];
    message_get(&at, head, sizeof head);
    record_restore(at, head[0], (certainty)head[1]);
}

static bool work(void *data, fault *why)
{
    const job_state *state = data;
    for (size_t i = 0; i < sizeof state->task->memos / sizeof(memo *); i++) {
        if (state->task->memos[i] != NULL) {
            memo_watch(state->task->memos[i], send_fact, state->task->memos[i]);
        }
    }
    memo_watch(state->points, send_fact, state->points);
    monodromy_keep_points_in(state->points);
    if (state->task->work(state->task->data, state->why)) {
        message p = {0};
        job_put_record(&p);
        message_send(&p, TAG_RECORD);
        return true;
    }
    worker_send(TAG_PLACE, &state->why->place, sizeof(span));
    *why = state->why->fault;
    return false;
}

static void receive(void *data, int tag, const void *bytes, size_t size)
{
    const job_state *state = data;
    if (tag == TAG_MEMO) {
        receive_fact(bytes, (const char *)bytes + size);
    } else if (tag == TAG_RECORD) {
        job_get_record(bytes);
    } else if (tag == TAG_PLACE) {
        memcpy(&state->why->place, bytes, sizeof(span));
    } else {
        state->task->receive(state->task->data, tag, bytes);
    }
}

bool job_run(const job *task, const session *s, double started, span place, problem *why)
{
    job_state state = {task, s->points, why};
    why->place = place;
    const worker_job forked = {.run = work,
                               .receive = receive,
                               .data = &state,
                               .progress = s->user->progress,
                               .progress_data = s->user->data,
                               .started = started,
                               .timeout = s->settings.timeout,
                               .memory = s->settings.memory,
                               .threads = s->settings.threads};
    return worker_run(&forked, &why->fault);
}
