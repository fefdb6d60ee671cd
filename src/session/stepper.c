/* `show residual` and `step`: the recursion's table, filled in by workers a row or more at a time.
 */
#include "message.h"
#include "print.h"
#include "run.h"
#include "segrecalc/base/memory.h"
#include "segrecalc/base/worker.h"
#include "segrecalc/chow/ambient.h"
#include "segrecalc/csm/csm.h"
#include "segrecalc/read/constant.h"
#include "segrecalc/segre/residual_ideal.h"
#include "segrecalc/segre/segre.h"
#include "segrecalc/smooth/smooth.h"

#include <limits.h>

enum { TAG_HEAD = JOB_FIRST_TAG, TAG_ROW, TAG_VIEW, TAG_CLOSING, TAG_EULER };

struct stepper {
    const run *run;
    scheme z;
    options how;
    bool one_at_a_time;
    bool streaming; /* the listener sees each row as it comes */

    residual_table table;
    int rows_wanted;
    residual_view view;
    unsigned draw;
    bool has_view;
    int wanted_d;
    unsigned wanted_draw;
    closing_facts closing;
    bool has_closing;
    fmpz_t euler;
};

/* ---- In the worker ---- */

static void send_row(const recursion_step *step, int row, const void *steps)
{
    if (row < ((const stepper *)steps)->table.known) {
        return;
    }
    message p = {0};
    message_put(&p, step, sizeof *step);
    message_put_class(&p, &step->bezout);
    message_put_class(&p, &step->residual);
    message_put_class(&p, &step->segre);
    message_send(&p, TAG_ROW);
}

/* Rows that the table has already are recalled from the memo. */
static bool work_on_rows(void *data, problem *why)
{
    const stepper *steps = data;
    recursion rec;
    if (!recursion_init(&rec, &steps->z, &steps->how, &why->fault)) {
        return false;
    }
    rec.one_at_a_time = steps->one_at_a_time;
    rec.wanted = steps->rows_wanted;
    rec.watch = send_row;
    rec.watcher = steps;
    if (steps->table.steps == NULL) {
        message p = {0};
        message_put(&p, &rec.dimension, sizeof rec.dimension);
        message_put(&p, rec.degrees, (size_t)ambient_rank(steps->z.ideal->ring) * sizeof(long));
        message_send(&p, TAG_HEAD);
    }
    const bool ok = recursion_run(&rec, &why->fault);
    recursion_clear(&rec);
    return ok;
}

static bool work_on_view(void *data, problem *why)
{
    const stepper *steps = data;
    options how = steps->how;
    how.engine = ENGINE_EXACT;
    residual_ideal shown;
    if (steps->z.ideal->ring->toric != NULL) {
        return fault_set(&why->fault, FAULT_INPUT,
                         "the ideal of a residual is not shown in a toric variety, only its class");
    }
    if (!ideal_require_exact(steps->z.ideal, "the ideal of a residual", &why->fault) ||
        !residual_ideal_init(&shown, &steps->z, steps->wanted_d, steps->wanted_draw, &how,
                             &why->fault)) {
        return false;
    }
    message p = {0};
    message_put_ideal(&p, &shown.forms);
    message_put_ideal(&p, &shown.saturation);
    message_put(&p, &shown.dimension, sizeof shown.dimension);
    message_put_integer(&p, shown.degree);
    message_send(&p, TAG_VIEW);
    residual_ideal_clear(&shown);
    return true;
}

static bool work_on_closing(void *data, problem *why)
{
    stepper *steps = data;
    closing_facts *facts = &steps->closing;
    options exact = steps->how;
    exact.engine = ENGINE_EXACT;
    smoothness verdict = SMOOTH_UNKNOWN;
    if (!scheme_segre(&facts->segre, &steps->z, &steps->how, &why->fault) ||
        !scheme_chern(&facts->chern, &steps->z, &steps->how, &why->fault) ||
        (steps->z.ideal->ring->kind != RING_COMPLEX &&
         !smooth_decide(&verdict, &steps->z, &exact, &why->fault))) {
        return false;
    }
    static const closing_verdict verdicts[] = {[SMOOTH_UNKNOWN] = CLOSING_UNDECIDED,
                                               [SMOOTH_PURE] = CLOSING_SMOOTH,
                                               [SMOOTH_MIXED] = CLOSING_SMOOTH,
                                               [SMOOTH_NOT] = CLOSING_SINGULAR};
    message p = {0};
    message_put(&p, &verdicts[verdict], sizeof *verdicts);
    message_put_class(&p, &facts->segre);
    message_put_class(&p, &facts->chern);
    message_send(&p, TAG_CLOSING);
    return true;
}

static bool work_on_euler(void *data, problem *why)
{
    stepper *steps = data;
    if (!csm_euler(steps->euler, &steps->z, NULL, &steps->how, &why->fault)) {
        return false;
    }
    message p = {0};
    message_put_integer(&p, steps->euler);
    message_send(&p, TAG_EULER);
    return true;
}

/* ---- In the session ---- */

static void receive_head(residual_table *t, const char *at)
{
    message_get(&at, &t->dimension, sizeof t->dimension);
    message_get(&at, t->degrees, (size_t)ambient_rank(t->ideal->ring) * sizeof(long));
    t->steps = memory_new((size_t)t->dimension + 1, sizeof(recursion_step));
}

static void receive_row(residual_table *t, const char *at)
{
    recursion_step *step = &t->steps[t->known++];
    message_get(&at, step, sizeof *step);
    t->numeric |= step->paths > 0;
    chow_class *const classes[] = {&step->bezout, &step->residual, &step->segre};
    for (size_t i = 0; i < 3; i++) {
        chow_init(classes[i], t->ideal->ring);
        message_get_class(&at, classes[i]);
    }
}

static void receive_view(stepper *steps, const char *at)
{
    residual_view *view = &steps->view;
    ideal *const lists[] = {&view->forms, &view->generators};
    for (size_t i = 0; i < 2; i++) {
        ideal_clear(lists[i]);
        ideal_init(lists[i], steps->z.ideal->ring);
        message_get_ideal(&at, lists[i]);
    }
    message_get(&at, &view->dimension, sizeof view->dimension);
    message_get_integer(&at, view->degree);
    view->d = steps->wanted_d;
    steps->draw = steps->wanted_draw;
    steps->has_view = true;
}

static void receive(void *data, int tag, const char *at)
{
    stepper *steps = data;
    const listener *user = steps->run->session->user;
    if (tag == TAG_HEAD || tag == TAG_ROW) {
        (tag == TAG_HEAD ? receive_head : receive_row)(&steps->table, at);
        if (steps->streaming && user->table != NULL) {
            user->table(user->data, steps->run->statement->command, &steps->table);
        }
    } else if (tag == TAG_VIEW) {
        receive_view(steps, at);
    } else if (tag == TAG_CLOSING) {
        message_get(&at, &steps->closing.verdict, sizeof steps->closing.verdict);
        message_get_class(&at, &steps->closing.segre);
        message_get_class(&at, &steps->closing.chern);
        steps->has_closing = true;
    } else {
        message_get_integer(&at, steps->euler);
    }
}

static bool compute(stepper *steps, bool (*work)(void *data, problem *why), double started,
                    problem *why)
{
    const job task = {work, receive, steps, {steps->z.facts}};
    return job_run(&task, steps->run->session, started, steps->run->statement->place, why);
}

/* Each request from the user has its own time limit, and an interruption stops only that one. */
static bool compute_on_request(stepper *steps, bool (*work)(void *data, problem *why), fault *why)
{
    problem found = {0};
    interrupt_forget();
    const bool ok = compute(steps, work, worker_clock(), &found);
    interrupt_forget();
    *why = found.fault;
    return ok;
}

const residual_table *stepper_table(const stepper *steps)
{
    return &steps->table;
}

bool stepper_advance(stepper *steps, fault *why)
{
    steps->rows_wanted = steps->table.known + 1;
    return compute_on_request(steps, work_on_rows, why);
}

const residual_view *stepper_residual(stepper *steps, int d, unsigned draw, fault *why)
{
    steps->wanted_d = d;
    steps->wanted_draw = draw;
    const bool known = steps->has_view && steps->view.d == d && steps->draw == draw;
    return known || compute_on_request(steps, work_on_view, why) ? &steps->view : NULL;
}

const closing_facts *stepper_closing(stepper *steps, fault *why)
{
    return steps->has_closing || compute_on_request(steps, work_on_closing, why) ? &steps->closing
                                                                                 : NULL;
}

bool stepper_euler(fmpz_t euler, stepper *steps, fault *why)
{
    const bool ok = compute_on_request(steps, work_on_euler, why);
    fmpz_set(euler, steps->euler);
    return ok;
}

static void stepper_init(stepper *steps, const run *r, const operand *subject)
{
    *steps = (stepper){.run = r, .z = operand_scheme(subject), .how = r->session->settings.how};
    ring *ambient = steps->z.ideal->ring;
    if (r->statement->command == QUERY_STEP) {
        steps->how.route = ROUTE_RESIDUAL;
    }
    steps->table =
        (residual_table){.subject = operand_label(subject),
                         .ideal = steps->z.ideal,
                         .ambient_dimension = ring_dimension(ambient),
                         .degrees = memory_new((size_t)ambient_rank(ambient), sizeof(long)),
                         .numeric = scheme_is_numeric(&steps->z, &steps->how)};
    ideal_init(&steps->view.forms, ambient);
    ideal_init(&steps->view.generators, ambient);
    fmpz_init(steps->view.degree);
    chow_init(&steps->closing.segre, ambient);
    chow_init(&steps->closing.chern, ambient);
    fmpz_init(steps->euler);
}

static void stepper_clear(stepper *steps)
{
    for (int i = 0; i < steps->table.known; i++) {
        chow_clear(&steps->table.steps[i].bezout);
        chow_clear(&steps->table.steps[i].residual);
        chow_clear(&steps->table.steps[i].segre);
    }
    memory_free(steps->table.steps);
    memory_free(steps->table.degrees);
    ideal_clear(&steps->view.forms);
    ideal_clear(&steps->view.generators);
    fmpz_clear(steps->view.degree);
    chow_clear(&steps->closing.segre);
    chow_clear(&steps->closing.chern);
    fmpz_clear(steps->euler);
}

static bool show_view(run *r, stepper *steps, result *answer)
{
    const node *row = r->statement->row;
    long d = 0;
    if (!constant_count(&d, row, "d", &r->session->names, r->why)) {
        return false;
    }
    if (d < 1 || d > steps->table.ambient_dimension) {
        return problem_set(r->why, row->place,
                           "d must be from 1 to %d, the dimension of the ambient space",
                           steps->table.ambient_dimension);
    }
    steps->wanted_d = (int)d;
    answer->kind = RESULT_RESIDUAL_IDEAL;
    answer->residual = &steps->view;
    return compute(steps, work_on_view, r->started, r->why);
}

static bool show_table(run *r, stepper *steps, result *answer)
{
    steps->streaming = true;
    steps->rows_wanted = INT_MAX;
    if (!compute(steps, work_on_rows, r->started, r->why)) {
        return false;
    }
    answer->kind = RESULT_TABLE;
    answer->table = &steps->table;
    answer->numeric = steps->table.numeric;
    answer->certified = true;
    for (int i = 0; i < steps->table.known; i++) {
        answer->certified &= steps->table.steps[i].certified == steps->table.steps[i].paths_staying;
        answer->paths += steps->table.steps[i].paths;
        answer->tolerance = FLINT_MAX(answer->tolerance, steps->table.steps[i].tolerance);
    }
    return true;
}

bool execute_recursion(run *r, const operand *subject, result *answer)
{
    const listener *user = r->session->user;
    if (answer->ring->space == SPACE_WEIGHTED) {
        refuse_singular_space(answer->command == QUERY_STEP ? "step" : "show residual",
                              &r->why->fault);
        return problem_place(r->why, r->statement->place);
    }
    stepper steps;
    stepper_init(&steps, r, subject);
    bool ok = false;
    if (answer->command == QUERY_STEP && user->step != NULL) {
        steps.one_at_a_time = true;
        ok = compute(&steps, work_on_rows, r->started, r->why) &&
             user->step(user->data, &steps, &r->why->fault);
    } else if ((ok = (r->statement->row != NULL ? show_view : show_table)(r, &steps, answer))) {
        const residual_view *view = &steps.view;
        ok = print_result(r, weight_of_ideal(&view->forms) + weight_of_ideal(&view->generators),
                          answer);
    }
    stepper_clear(&steps);
    return ok;
}
