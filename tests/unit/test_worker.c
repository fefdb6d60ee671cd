#include "../../src/session/run.h"
#include "segrecalc/base/memory.h"
#include "segrecalc/base/worker.h"
#include "written.h"

#include <errno.h>
#include <flint/fmpz.h>
#include <signal.h>
#include <string.h>
#include <sys/wait.h>
#include <unistd.h>

enum { LONG_MESSAGE = 300000, MEBIBYTE = 1 << 20 };

typedef struct {
    int messages;
    size_t bytes;
    bool interrupt; /* at the first message */
    bool progress_ended;
} record;

static void receive(void *data, int tag, const void *bytes, size_t size)
{
    record *seen = data;
    assert_int_equal(tag, seen->messages++);
    assert_int_equal(((const char *)bytes)[size - 1], 'z');
    seen->bytes += size;
    if (seen->interrupt) {
        interrupt_raise();
    }
}

static bool run_in_worker(bool (*work)(void *data, fault *why), worker_job limits, record *seen,
                          fault *why)
{
    limits.run = work;
    limits.receive = receive;
    limits.data = limits.progress_data = seen;
    limits.started = worker_clock();
    interrupt_forget();
    return worker_run(&limits, why);
}

static bool send_two(void *data, fault *why)
{
    (void)why;
    ((record *)data)->bytes = 1;
    char *message = memset(memory_new(LONG_MESSAGE, 1), 'z', LONG_MESSAGE);
    worker_send(0, message, LONG_MESSAGE);
    worker_send(1, message, 1);
    memory_free(message);
    return true;
}

static void messages_arrive_whole_and_in_order(void **state)
{
    (void)state;
    record seen = {0};
    fault why;
    assert_true(run_in_worker(send_two, (worker_job){0}, &seen, &why));
    assert_int_equal(seen.messages, 2);
    assert_int_equal(seen.bytes, LONG_MESSAGE + 1);
    assert_true(waitpid(-1, NULL, WNOHANG) < 0 && errno == ECHILD);
}

static bool send_and_hang(void *data, fault *why)
{
    (void)data;
    progress_report(PROGRESS_ADVICE, "%s", "patience helps");
    progress_report(PROGRESS_STAGE, "residual %d", 2);
    worker_send(0, "z", 1);
    sleep(60);
    return fault_set(why, FAULT_INPUT, "nobody stopped it");
}

static void an_interruption_keeps_what_was_sent(void **state)
{
    (void)state;
    record seen = {.interrupt = true};
    fault why;
    assert_refused(run_in_worker(send_and_hang, (worker_job){0}, &seen, &why), &why,
                   FAULT_INTERRUPTED, "interrupted");
    assert_int_equal(seen.messages, 1);
}

static void time_runs_out(void **state)
{
    (void)state;
    record seen = {0};
    fault why;
    assert_refused(run_in_worker(send_and_hang, (worker_job){.timeout = 0.05}, &seen, &why), &why,
                   FAULT_LIMIT, "time limit");
    assert_true(seen.messages == 0 || strstr(why.message, "patience helps") != NULL);
}

static void note_progress(void *data, const char *const texts[PROGRESS_LEVELS], double seconds)
{
    record *seen = data;
    assert_true(seconds > 0);
    seen->progress_ended = texts == NULL;
    if (texts != NULL && strcmp(texts[PROGRESS_STAGE], "residual 2") == 0) {
        interrupt_raise();
    }
}

static void progress_is_passed_on_and_ended(void **state)
{
    (void)state;
    record seen = {0};
    fault why;
    assert_refused(
        run_in_worker(send_and_hang, (worker_job){.progress = note_progress}, &seen, &why), &why,
        FAULT_INTERRUPTED, "interrupted");
    assert_true(seen.progress_ended);
}

static bool exhaust_flint(void *data, fault *why)
{
    (void)data;
    (void)why;
    memory_free(memory_new(SIZE_MAX / 4, 2));
    return true;
}

static bool exhaust_gmp(void *data, fault *why)
{
    (void)data;
    (void)why;
    fmpz_t huge;
    fmpz_init_set_ui(huge, 1);
    fmpz_mul_2exp(huge, huge, UWORD(1) << 33);
    fmpz_clear(huge);
    return true;
}

static bool grow_slowly(void *data, fault *why)
{
    enum { BLOCKS = 64 };
    void *blocks[BLOCKS];
    for (int i = 0; i < BLOCKS; i++) {
        blocks[i] = memset(memory_new(MEBIBYTE, 1), 1, MEBIBYTE);
    }
    const bool done = send_and_hang(data, why);
    for (int i = 0; i < BLOCKS; i++) {
        memory_free(blocks[i]);
    }
    return done;
}

static void memory_runs_out_in_the_worker_alone(void **state)
{
    (void)state;
    record seen = {0};
    fault why;
    const worker_job small = {.memory = 16 * MEBIBYTE};
    assert_refused(run_in_worker(exhaust_flint, (worker_job){0}, &seen, &why), &why, FAULT_LIMIT,
                   "memory");
    assert_refused(run_in_worker(exhaust_gmp, small, &seen, &why), &why, FAULT_LIMIT, "16 MiB");
    assert_refused(run_in_worker(grow_slowly, small, &seen, &why), &why, FAULT_LIMIT, "16 MiB");
}

static bool die(void *data, fault *why)
{
    (void)data;
    (void)why;
    return raise(SIGTERM) == 0;
}

static bool be_killed(void *data, fault *why)
{
    (void)data;
    (void)why;
    return raise(SIGKILL) == 0;
}

static bool refuse(void *data, fault *why)
{
    (void)data;
    return fault_set(why, FAULT_INPUT, "not this one");
}

static void failures_are_told_apart(void **state)
{
    (void)state;
    record seen = {0};
    fault why;
    assert_refused(run_in_worker(die, (worker_job){0}, &seen, &why), &why, FAULT_INPUT,
                   "abnormally");
    assert_refused(run_in_worker(be_killed, (worker_job){0}, &seen, &why), &why, FAULT_INPUT,
                   "killed from outside");
    assert_refused(run_in_worker(refuse, (worker_job){0}, &seen, &why), &why, FAULT_INPUT,
                   "not this one");
}

static bool learn_and_hang(void *facts, problem *why)
{
    memo_put(facts, "residual 1", "184", sizeof "184");
    kill(getppid(), SIGUSR1);
    sleep(60);
    return problem_set(why, why->place, "nobody stopped it");
}

static void on_signal(int number)
{
    (void)number;
    session_interrupt();
}

static void what_a_stopped_job_has_learnt_is_remembered(void **state)
{
    (void)state;
    static const listener silent = {0};
    session *s = session_new(&silent);
    memo *facts = memo_new();
    problem why;
    sigaction(SIGUSR1, &(struct sigaction){.sa_handler = on_signal}, NULL);
    interrupt_forget();
    const job task = {.work = learn_and_hang, .data = facts, .memos = {facts}};
    assert_refused(job_run(&task, s, worker_clock(), (span){0, 0}, &why), &why.fault,
                   FAULT_INTERRUPTED, "interrupted");
    assert_non_null(memo_get(facts, "residual 1", NULL));
    assert_string_equal(memo_get(facts, "residual 1", NULL), "184");
    memo_free(facts);
    session_free(s);
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(messages_arrive_whole_and_in_order),
        cmocka_unit_test(an_interruption_keeps_what_was_sent),
        cmocka_unit_test(time_runs_out),
        cmocka_unit_test(progress_is_passed_on_and_ended),
        cmocka_unit_test(memory_runs_out_in_the_worker_alone),
        cmocka_unit_test(failures_are_told_apart),
        cmocka_unit_test(what_a_stopped_job_has_learnt_is_remembered),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
