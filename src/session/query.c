/* Running a query of the vocabulary: from the memo, on the spot, or in a worker. */
#include "message.h"
#include "run.h"
#include "segrecalc/base/allowance.h"
#include "segrecalc/base/memory.h"
#include "segrecalc/base/worker.h"
#include "segrecalc/numeric/numeric.h"
#include "segrecalc/ring/symbols.h"

#include <inttypes.h>
#include <stdio.h>
#include <string.h>

typedef struct {
    const query_entry *query;
    question asked;
    char key[96]; /* under which the subject remembers the answer; empty if it cannot */
    query_answer found;
    numeric_count tracking;
} inquiry;

static void put_text(message *p, const text_buffer *text)
{
    message_put(p, text->length > 0 ? text->bytes : "", text->length + 1);
}

static void get_text(const char **at, text_buffer *text)
{
    if (**at != '\0') {
        text_add(text, *at);
    }
    *at += strlen(*at) + 1;
}

/* Finds the answer, writes it into a message and remembers it. */
static bool ask_and_pack(message *p, inquiry *q, problem *why)
{
    query_answer *a = &q->found;
    if (!query_ask(a, q->query, &q->asked, &why->fault)) {
        return false;
    }
    q->tracking = numeric_totals();
    const int plain[] = {(int)a->kind, a->truth, a->dimension};
    message_put(p, &q->tracking, sizeof q->tracking);
    message_put(p, plain, sizeof plain);
    message_put_integer(p, a->integer);
    message_put_class(p, &a->chow);
    put_text(p, &a->text);
    put_text(p, &a->latex);
    put_text(p, &a->members);
    if (q->key[0] != '\0') {
        memo_put(q->asked.subject.facts, q->key, p->bytes, p->length);
    }
    return true;
}

static void receive(void *data, int tag, const char *at)
{
    (void)tag;
    inquiry *q = data;
    query_answer *a = &q->found;
    int plain[3];
    message_get(&at, &q->tracking, sizeof q->tracking);
    message_get(&at, plain, sizeof plain);
    a->kind = (answer_kind)plain[0];
    a->truth = plain[1];
    a->dimension = plain[2];
    message_get_integer(&at, a->integer);
    message_get_class(&at, &a->chow);
    get_text(&at, &a->text);
    get_text(&at, &a->latex);
    get_text(&at, &a->members);
}

static bool work(void *data, problem *why)
{
    message p = {0};
    const bool ok = ask_and_pack(&p, data, why);
    if (ok) {
        message_send(&p, JOB_FIRST_TAG);
    }
    return ok;
}

/* Starting a worker takes longer than such a query does. Limits that the user set need one. */
static bool is_instant(const inquiry *q, const settings *chosen)
{
    return q->query->instant && q->asked.within.ideal == NULL && chosen->timeout == 0 &&
           chosen->memory == 0 && scheme_is_small(&q->asked.subject, &q->asked.how) &&
           !object_is_deferred(q->asked.operands[0]) && allowance_is_ample();
}

static bool work_here(inquiry *q, run *r)
{
    message p = {0};
    const bool ok = ask_and_pack(&p, q, r->why);
    memory_free(p.bytes);
    return ok || problem_place(r->why, r->statement->place);
}

/* A question that was answered before needs no worker. */
static bool recall(inquiry *q)
{
    const question *asked = &q->asked;
    if (asked->other.ideal != NULL || asked->within.ideal != NULL || asked->point != NULL) {
        return false;
    }
    (void)snprintf(q->key, sizeof q->key, "answer %s %d %" PRIu64 " %d %d %d", q->query->word.name,
                   asked->assumed_smooth, asked->how.seed, asked->how.trials,
                   (int)asked->how.engine, (int)asked->how.route);
    const char *known = memo_get(asked->subject.facts, q->key, NULL);
    if (known != NULL) {
        receive(q, JOB_FIRST_TAG, known);
    }
    return known != NULL;
}

/* The record of the first time is kept beside the answer. */
static bool find_answer(run *r, inquiry *q, bool numeric)
{
    const double started = worker_clock();
    const question *asked = &q->asked;
    const job task = {
        work, receive, q, {asked->subject.facts, asked->other.facts, asked->within.facts}};
    const bool recalled = recall(q);
    if (!recalled && !(is_instant(q, &r->session->settings)
                           ? work_here(q, r)
                           : job_run(&task, r->session, r->started, r->statement->place, r->why))) {
        return false;
    }
    char key[sizeof q->key + sizeof "record of "];
    (void)snprintf(key, sizeof key, "record of %s", q->key);
    const char *earlier = recalled ? memo_get(asked->subject.facts, key, NULL) : NULL;
    if (earlier != NULL) {
        job_get_record(earlier);
    } else if (q->key[0] != '\0') {
        message p = {0};
        job_put_record(&p);
        memo_put(asked->subject.facts, key, p.bytes, p.length);
        memory_free(p.bytes);
    }
    record_doubt(numeric ? CERTAINTY_NUMERICAL : CERTAINTY_PROVED);
    account_add_query(r, worker_clock() - started, recalled);
    return true;
}

/* False for an answer that is no value. */
static bool set_value(quantity *out, const query_answer *a)
{
    if (a->kind == ANSWER_INTEGER) {
        quantity_set_integer(out, a->integer);
    } else if (a->kind == ANSWER_BOOLEAN) {
        quantity_set_truth(out, a->truth);
    } else if (a->kind == ANSWER_CLASS) {
        quantity_set_class(out, &a->chow);
    } else if (a->kind == ANSWER_DEGREES) {
        quantity_set_empty_list(out);
        for (int i = a->dimension; i >= 0; i--) {
            quantity_set_integer(quantity_append(out), chow_integral(&a->chow) - i);
        }
    }
    return a->kind != ANSWER_RECORD;
}

static void report_answer(run *r, const inquiry *q, result *answer)
{
    answer->kind = RESULT_ANSWER;
    answer->query = q->query;
    answer->found = &q->found;
    answer->numeric = r->account.doubt.level == CERTAINTY_NUMERICAL;
    answer->certified = q->tracking.certified == q->tracking.degree;
    answer->paths = q->tracking.paths;
    answer->tolerance = q->tracking.tolerance;
    run_report(r, answer);
    entry *last = entry_new(NULL, ENTRY_QUANTITY);
    if (!set_value(&last->quantity, &q->found)) {
        entry_free(last);
        last = NULL;
    }
    values_set_last(r, last);
}

static bool refuse_record(const run *r)
{
    return problem_set(r->why, r->statement->place,
                       "the answer of %s is not a number or a class, and can only be printed",
                       r->statement->query->name);
}

/* The answer goes to `out`, or if that is NULL to the user. */
static bool answer_query(run *r, const operand operands[OPERANDS], result *answer, quantity *out)
{
    const span place = r->statement->place;
    inquiry q = {.query = query_of(r->statement->query),
                 .asked = {.subject = operand_scheme(&operands[0]),
                           .other = operand_scheme(&operands[1]),
                           .within = operand_scheme(&operands[2]),
                           .point = operand_scheme(&operands[OPERAND_POINT]).ideal,
                           .assumed_smooth = r->statement->assumed_smooth,
                           .how = r->session->settings.how}};
    for (size_t i = 0; i < OPERANDS; i++) {
        q.asked.operands[i] = operands[i].value == NULL ? NULL : &operands[i].value->object;
    }
    query_answer_init(&q.found, q.query, answer->ring);
    bool ok = (question_prepare(&q.asked, &answer->numeric, q.query, &r->why->fault) ||
               problem_place(r->why, place)) &&
              find_answer(r, &q, answer->numeric && answer->ring->kind == RING_COMPLEX);
    if (ok && out == NULL) {
        report_answer(r, &q, answer);
    } else if (ok) {
        ok = set_value(out, &q.found) || refuse_record(r);
    }
    query_answer_clear(&q.found);
    return ok;
}

static bool show_recursion(run *r, const operand *subject, result *answer)
{
    const double started = worker_clock();
    if (!execute_recursion(r, subject, answer)) {
        return false;
    }
    const scheme z = operand_scheme(subject);
    record_doubt(scheme_is_numeric(&z, &r->session->settings.how) ? CERTAINTY_NUMERICAL
                                                                  : CERTAINTY_PROVED);
    account_add_query(r, worker_clock() - started, false);
    return true;
}

static bool run_query(run *r, quantity *out)
{
    operand operands[OPERANDS] = {0};
    bool ok = operands_find(r, operands, WANT_IDEAL);
    if (ok && r->statement->query == NULL) {
        const bool only_numbers =
            r->statement->command == QUERY_RESIDUAL && r->statement->row == NULL;
        ok = operand_make_plain(r, operands, only_numbers);
    }
    if (ok) {
        result answer = {.command = r->statement->command,
                         .subject = operand_label(&operands[0]),
                         .other = operand_label(&operands[1]),
                         .names = &r->session->names,
                         .within = operand_label(&operands[2]),
                         .point = operand_label(&operands[OPERAND_POINT]),
                         .assumed_smooth = r->statement->assumed_smooth,
                         .ring = ring_base(operands[0].value->object.contents.ring)};
        ok = r->statement->query != NULL ? answer_query(r, operands, &answer, out)
                                         : show_recursion(r, operands, &answer);
    }
    operands_clear(operands);
    return ok;
}

bool execute_query(run *r)
{
    r->account.answered = true;
    return run_query(r, NULL);
}

bool query_evaluate(void *data, quantity *out, const statement *asked)
{
    run *r = data;
    const statement *whole = r->statement;
    r->statement = asked;
    const bool ok = (query_of(asked->query)->kind != ANSWER_RECORD || refuse_record(r)) &&
                    (interrupt_check(&r->why->fault) || problem_place(r->why, asked->place)) &&
                    run_query(r, out);
    r->statement = whole;
    return ok;
}
