#include "print.h"

#include "segrecalc/base/worker.h"

#include <stdio.h>

typedef struct {
    const run *run;
    void (*report)(const run *r, void *data);
    void *data;
} printing;

static bool print(void *data, fault *why)
{
    const printing *task = data;
    task->report(task->run, task->data);
    return (fflush(stdout) == 0 && !ferror(stdout)) ||
           fault_set(why, FAULT_INPUT, "the results could not be written");
}

bool print_by(run *r, double weight, void (*report)(const run *r, void *data), void *data)
{
    if (!weight_is_heavy(weight)) {
        report(r, data);
        return true;
    }
    if (r->session->place.loop != NULL) {
        run_notify(r->session, MOMENT_LOOP_DONE); /* a table of passes must not be open in both */
    }
    const worker_job forked = {.run = print,
                               .data = &(printing){r, report, data},
                               .started = r->started,
                               .timeout = r->session->settings.timeout,
                               .memory = r->session->settings.memory,
                               .threads = 1,
                               .prints = true};
    return worker_run(&forked, &r->why->fault) || problem_place(r->why, r->statement->place);
}

static void report_result(const run *r, void *answer)
{
    run_report(r, answer);
}

bool print_result(run *r, double weight, result *answer)
{
    answer->heavy = weight_is_heavy(weight);
    return print_by(r, weight, report_result, answer);
}
