/* Numbers and classes: working them out, printing and naming them. */
#include "message.h"
#include "print.h"
#include "run.h"
#include "segrecalc/base/allowance.h"
#include "segrecalc/base/memory.h"
#include "segrecalc/ring/toric.h"

#include <math.h>

/* A fan travels whole, as the worker may have been the first to meet it. */
static void put_space(message *p, const chow_class *a)
{
    const toric_space *space = a->toric;
    const size_t cones = space != NULL ? space->cone_count : 0;
    message_put(p, &cones, sizeof cones);
    if (space == NULL) {
        message_put(p, &a->factors, sizeof a->factors);
        message_put(p, a->dimensions, (size_t)a->factors * sizeof(int));
        return;
    }
    const int sizes[] = {space->variables, space->dimension};
    message_put(p, sizes, sizeof sizes);
    message_put(p, space->rays, (size_t)sizes[0] * (size_t)sizes[1] * sizeof(long));
    for (size_t cone = 0; cone < cones; cone++) {
        long members[LIMIT_RAYS];
        message_put(p, members, (size_t)toric_cone_members(members, space, cone) * sizeof(long));
    }
}

static const toric_space *get_fan(const char **at, size_t cones)
{
    int sizes[2];
    message_get(at, sizes, sizeof sizes);
    const size_t n = (size_t)sizes[1];
    long *numbers = memory_new(((size_t)sizes[0] + cones) * n, sizeof(long));
    message_get(at, numbers, ((size_t)sizes[0] + cones) * n * sizeof(long));
    size_t starts[LIMIT_CONES + 1];
    for (size_t cone = 0; cone <= cones; cone++) {
        starts[cone] = ((size_t)sizes[0] + cone) * n;
    }
    fault unused;
    const toric_space *space = toric_space_of_fan(
        &(written_fan){sizes[0], sizes[1], numbers, cones, starts, numbers}, &unused);
    memory_free(numbers);
    return space;
}

/* Initialises the zero class. */
static void get_space(const char **at, chow_class *a)
{
    size_t cones = 0;
    message_get(at, &cones, sizeof cones);
    if (cones > 0) {
        chow_init_toric(a, get_fan(at, cones));
        return;
    }
    int factors = 0;
    message_get(at, &factors, sizeof factors);
    int *dimensions = memory_new((size_t)factors, sizeof(int));
    message_get(at, dimensions, (size_t)factors * sizeof(int));
    chow_init_product(a, dimensions, factors);
    memory_free(dimensions);
}

static void put_quantity(message *p, const quantity *q)
{
    const size_t head[] = {q->kind, q->count};
    message_put(p, head, sizeof head);
    if (q->kind == QUANTITY_CLASS) {
        put_space(p, &q->chow);
        message_put_class(p, &q->chow);
    }
    for (size_t i = 0; i < q->count; i++) {
        put_quantity(p, &q->items[i]);
    }
    message_put_integer(p, fmpq_numref(q->number));
    message_put_integer(p, fmpq_denref(q->number));
}

/* `q` is newly initialised. */
static void get_quantity(const char **at, quantity *q)
{
    size_t head[2];
    message_get(at, head, sizeof head);
    q->kind = (quantity_kind)head[0];
    if (q->kind == QUANTITY_CLASS) {
        get_space(at, &q->chow);
        message_get_class(at, &q->chow);
    }
    for (size_t i = 0; q->kind == QUANTITY_LIST && i < head[1]; i++) {
        get_quantity(at, quantity_append(q));
    }
    message_get_integer(at, fmpq_numref(q->number));
    message_get_integer(at, fmpq_denref(q->number));
}

typedef struct {
    const run *run;
    const node *expression;
    quantity *out;
} reckoning;

static bool work(void *data, problem *why)
{
    const reckoning *task = data;
    calculation c = {&task->run->session->names, why, task->run->text, NULL, INFINITY, false, NULL};
    if (!calculate_apart(&c, task->out, task->expression, NULL)) {
        return false;
    }
    message p = {0};
    put_quantity(&p, task->out);
    message_send(&p, JOB_FIRST_TAG);
    return true;
}

static void receive(void *data, int tag, const char *at)
{
    (void)tag;
    const reckoning *task = data;
    quantity_clear(task->out);
    quantity_init(task->out);
    get_quantity(&at, task->out);
}

bool values_calculate(run *r, quantity *out, const node *n)
{
    const double budget = allowance_is_ample() ? SESSION_BUDGET : 0;
    calculation c = {&r->session->names, r->why, r->text, NULL, budget, false, NULL};
    const bool ok = calculate_apart(&c, out, n, NULL);
    reckoning task = {r, n, out};
    return c.gave_up ? job_run(&(job){.work = work, .receive = receive, .data = &task}, r->session,
                               r->started, n->place, r->why)
                     : ok;
}

static entry *calculated_entry(run *r, const char *name, const node *n)
{
    entry *made = entry_new(name, ENTRY_QUANTITY);
    if (!values_calculate(r, &made->quantity, n)) {
        entry_free(made);
        return NULL;
    }
    made->doubt = r->account.doubt;
    return made;
}

void values_define(run *r, entry *e)
{
    if (e->role == ENTRY_QUANTITY && quantity_is_integer(&e->quantity)) {
        e->role = ENTRY_INTEGER;
        fmpz_swap(e->integer, fmpq_numref(e->quantity.number));
    }
    scope_define(&r->session->names, e);
}

void values_set_last(run *r, entry *printed)
{
    scope *names = &r->session->names;
    entry_free(names->last_answer);
    names->last_answer = printed;
    if (printed != NULL) {
        printed->doubt = r->account.doubt;
        names->has_doubts |= printed->doubt.level != CERTAINTY_PROVED;
    }
}

static bool report_value(run *r, result_kind kind, const entry *e, const char *label)
{
    return print_result(r, weight_of_quantity(&e->quantity),
                        &(result){.kind = kind,
                                  .subject = label,
                                  .quantity = &e->quantity,
                                  .assumed_smooth = e->doubt.assumed,
                                  .numeric = e->doubt.level == CERTAINTY_NUMERICAL});
}

/* A misspelt name gets the evaluator's advice. */
static bool refuse_polynomial(run *r, const node *obstacle)
{
    operand unused[OPERANDS] = {0};
    const bool exists =
        obstacle->kind != NODE_NAME ||
        operands_evaluate(r, unused, (const node *[OPERANDS]){obstacle}, WANT_ANYTHING);
    operands_clear(unused);
    return exists && problem_set(r->why, obstacle->place,
                                 "'%s' is not a number or a class; put `show` or a query such as "
                                 "`segre` before a polynomial or an ideal",
                                 quote(r->text, obstacle->place).text);
}

bool execute_value(run *r)
{
    const node *n = r->statement->subject;
    const node *obstacle = quantity_obstacle(n, &r->session->names);
    if (obstacle != NULL) {
        return refuse_polynomial(r, obstacle);
    }
    entry *printed = calculated_entry(r, NULL, n);
    if (printed == NULL) {
        return false;
    }
    if (!report_value(r, RESULT_VALUE, printed, quote(r->text, n->place).text)) {
        entry_free(printed);
        return false;
    }
    values_set_last(r, printed);
    r->account.answered = true;
    return true;
}

bool execute_naming(run *r)
{
    const statement *s = r->statement;
    if (!run_check_name(r, r->session->names.current.ring)) {
        return false;
    }
    entry *named = calculated_entry(r, s->name, s->subject);
    if (named == NULL) {
        return false;
    }
    if (!report_value(r, RESULT_NAMED, named, s->name)) {
        entry_free(named);
        return false;
    }
    values_define(r, named);
    r->account.answered = r->account.count > 0;
    return true;
}
