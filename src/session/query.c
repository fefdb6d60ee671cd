/* The queries with one answer: a class, a number, a list of numbers or a truth value. */
#include "message.h"
#include "run.h"
#include "segrecalc/base/memory.h"
#include "segrecalc/csm/csm.h"
#include "segrecalc/csm/polar.h"
#include "segrecalc/numeric/numeric.h"
#include "segrecalc/segre/relative.h"
#include "segrecalc/segre/segre.h"
#include "segrecalc/smooth/smooth.h"
#include "segrecalc/toolbox/toolbox.h"

#include <inttypes.h>
#include <stdio.h>

typedef struct {
    const statement *asked;
    scheme subject, other, within;
    options how;
    char key[96]; /* under which the subject remembers the answer; empty if it cannot */

    chow_class chow;
    fmpz_t integer;
    struct {
        int dimension;
        bool truth;
        numeric_count tracking;
    } plain;
} query;

static bool with_dimension(query *q, fault *why)
{
    return scheme_dimension(&q->plain.dimension, &q->subject, &q->how, why);
}

static bool ask_segre(query *q, fault *why)
{
    if (q->within.ideal != NULL) {
        return relative_segre(&q->chow, &q->plain.dimension, &q->subject, &q->within, &q->how, why);
    }
    return scheme_segre(&q->chow, &q->subject, &q->how, why) && with_dimension(q, why);
}

static bool ask_chern(query *q, fault *why)
{
    return scheme_chern(&q->chow, &q->subject, &q->how, why) && with_dimension(q, why);
}

static bool ask_csm(query *q, fault *why)
{
    if (!csm_class(&q->chow, &q->subject, q->other.ideal, &q->how, why)) {
        return false;
    }
    q->plain.dimension = chow_ambient_dimension(&q->chow) - chow_codimension(&q->chow);
    return true;
}

static bool ask_milnor(query *q, fault *why)
{
    return csm_milnor(&q->chow, &q->subject, &q->how, why) && with_dimension(q, why);
}

static bool ask_euler(query *q, fault *why)
{
    return q->asked->assumed_smooth
               ? csm_euler_assuming_smooth(q->integer, &q->subject, &q->how, why)
               : csm_euler(q->integer, &q->subject, q->other.ideal, &q->how, why);
}

static bool ask_dim(query *q, fault *why)
{
    const bool ok = with_dimension(q, why);
    fmpz_set_si(q->integer, q->plain.dimension);
    return ok;
}

static bool ask_degree(query *q, fault *why)
{
    return scheme_degree(q->integer, &q->subject, &q->how, why);
}

static bool ask_smooth(query *q, fault *why)
{
    smoothness verdict = SMOOTH_UNKNOWN;
    const bool ok = smooth_decide(&verdict, &q->subject, &q->how, why);
    q->plain.truth = verdict != SMOOTH_NOT;
    return ok;
}

static bool ask_equal(query *q, fault *why)
{
    return ideal_equal(&q->plain.truth, q->subject.ideal, q->other.ideal, &q->how, why);
}

static bool ask_projdeg(query *q, fault *why)
{
    if (q->subject.ideal->ring->blocks > 1) {
        return fault_set(why, FAULT_INPUT,
                         "projdeg is for one projective space; in a product, `show residual` gives "
                         "the classes of the residuals");
    }
    q->plain.dimension = chow_ambient_dimension(&q->chow);
    return scheme_residuals(&q->chow, &q->subject, &q->how, why);
}

static bool ask_polar(query *q, fault *why)
{
    return polar_classes(&q->chow, &q->subject, &q->how, why) && with_dimension(q, why);
}

static bool ask_eddegree(query *q, fault *why)
{
    return polar_ed_degree(q->integer, &q->subject, &q->how, why);
}

static bool ask_multiplicity(query *q, fault *why)
{
    return relative_multiplicity(q->integer, &q->subject, &q->within, &q->how, why);
}

static bool ask_product(query *q, fault *why)
{
    return relative_product(&q->chow, &q->subject, &q->other, &q->within, &q->how, why);
}

static const struct {
    bool (*ask)(query *q, fault *why);
    result_kind kind;
    bool numeric; /* the numeric engine answers it too */
} queries[WORD_COUNT] = {
    [QUERY_SEGRE] = {ask_segre, RESULT_CLASS, true},
    [QUERY_CHERN] = {ask_chern, RESULT_CLASS, true},
    [QUERY_CSM] = {ask_csm, RESULT_CLASS, true},
    [QUERY_MILNOR] = {ask_milnor, RESULT_CLASS, true},
    [QUERY_EULER] = {ask_euler, RESULT_INTEGER, true},
    [QUERY_DIM] = {ask_dim, RESULT_INTEGER, true},
    [QUERY_DEGREE] = {ask_degree, RESULT_INTEGER, true},
    [QUERY_SMOOTH] = {ask_smooth, RESULT_BOOLEAN, false},
    [QUERY_EQUAL] = {ask_equal, RESULT_BOOLEAN, false},
    [QUERY_PROJDEG] = {ask_projdeg, RESULT_DEGREES, true},
    [QUERY_POLAR] = {ask_polar, RESULT_DEGREES, false},
    [QUERY_EDDEGREE] = {ask_eddegree, RESULT_INTEGER, false},
    [QUERY_MULTIPLICITY] = {ask_multiplicity, RESULT_INTEGER, false},
    [QUERY_PRODUCT] = {ask_product, RESULT_CLASS, false},
};

/* Finds the answer, writes it into a message and remembers it. */
static bool ask_and_pack(message *p, query *q, problem *why)
{
    if (!queries[q->asked->command].ask(q, &why->fault)) {
        return false;
    }
    q->plain.tracking = numeric_totals();
    message_put(p, &q->plain, sizeof q->plain);
    message_put_integer(p, q->integer);
    message_put_class(p, &q->chow);
    if (q->key[0] != '\0') {
        memo_put(q->subject.facts, q->key, p->bytes, p->length);
    }
    return true;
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
static bool is_instant(const query *q, const settings *chosen)
{
    const word_id command = q->asked->command;
    const bool by_recursion = command == QUERY_SEGRE || command == QUERY_CHERN ||
                              command == QUERY_PROJDEG || command == QUERY_DIM ||
                              command == QUERY_DEGREE;
    return by_recursion && q->within.ideal == NULL && chosen->timeout == 0 && chosen->memory == 0 &&
           scheme_is_small(&q->subject, &q->how);
}

static bool work_here(query *q, run *r)
{
    message p = {0};
    const bool ok = ask_and_pack(&p, q, r->why);
    memory_free(p.bytes);
    return ok || problem_place(r->why, r->statement->place);
}

static void receive(void *data, int tag, const char *at)
{
    (void)tag;
    query *q = data;
    message_get(&at, &q->plain, sizeof q->plain);
    message_get_integer(&at, q->integer);
    message_get_class(&at, &q->chow);
}

/* A class of dimension n in P^k has its degrees in the last n + 1 coefficients. */
static void describe(result *answer, const query *q)
{
    answer->kind = queries[answer->command].kind;
    answer->chow = &q->chow;
    answer->integer = q->integer;
    answer->truth = q->plain.truth;
    answer->dimension = q->plain.dimension;
    answer->has_dimension = answer->command != QUERY_PRODUCT;
    answer->has_degrees = answer->ring->blocks == 1 && q->within.ideal == NULL;
    answer->count = answer->has_degrees ? (size_t)(q->plain.dimension + 1) : 0;
    answer->degrees = q->chow.coefficients + q->chow.size - answer->count;
    answer->paths = q->plain.tracking.paths;
    answer->tolerance = q->plain.tracking.tolerance;
}

/* Where a query has no numeric method, a ring over QQ is answered exactly under either engine. */
static bool choose_engine(run *r, query *q, result *answer)
{
    const word_id command = answer->command;
    if (queries[command].numeric && q->within.ideal == NULL) {
        answer->numeric = scheme_is_numeric(&q->subject, &q->how);
        return true;
    }
    q->how.engine = ENGINE_EXACT;
    const char *name = command == QUERY_SEGRE ? "segre X in Y" : word_get(command)->name;
    return ideal_require_exact(q->subject.ideal, name, &r->why->fault) ||
           problem_place(r->why, r->statement->place);
}

/* A question that was answered before needs no worker. */
static bool recall(query *q)
{
    if (q->other.ideal != NULL || q->within.ideal != NULL) {
        return false;
    }
    (void)snprintf(q->key, sizeof q->key, "answer %s %d %" PRIu64 " %d %d %d",
                   word_get(q->asked->command)->name, q->asked->assumed_smooth, q->how.seed,
                   q->how.trials, (int)q->how.engine, (int)q->how.route);
    const char *known = memo_get(q->subject.facts, q->key, NULL);
    if (known != NULL) {
        receive(q, JOB_FIRST_TAG, known);
    }
    return known != NULL;
}

static bool answer_query(run *r, const operand operands[OPERANDS], result *answer)
{
    query q = {.asked = r->statement,
               .subject = operand_scheme(&operands[0]),
               .other = operand_scheme(&operands[1]),
               .within = operand_scheme(&operands[2]),
               .how = r->session->settings.how};
    chow_init(&q.chow, answer->ring);
    fmpz_init(q.integer);
    const job task = {work, receive, &q, {q.subject.facts, q.other.facts, q.within.facts}};
    const bool ok =
        choose_engine(r, &q, answer) &&
        (recall(&q) || (is_instant(&q, &r->session->settings)
                            ? work_here(&q, r)
                            : job_run(&task, r->session, r->started, r->statement->place, r->why)));
    if (ok) {
        describe(answer, &q);
        run_report(r, answer);
    }
    fmpz_clear(q.integer);
    chow_clear(&q.chow);
    return ok;
}

bool execute_query(run *r)
{
    operand operands[OPERANDS] = {0};
    bool ok = operands_find(r, operands, WANT_IDEAL);
    if (ok) {
        result answer = {.command = r->statement->command,
                         .subject = operand_label(&operands[0]),
                         .other = operand_label(&operands[1]),
                         .within = operand_label(&operands[2]),
                         .assumed_smooth = r->statement->assumed_smooth,
                         .ring = operands[0].value->object.contents.ring};
        ok = queries[answer.command].ask != NULL ? answer_query(r, operands, &answer)
                                                 : execute_recursion(r, operands, &answer);
    }
    operands_clear(operands);
    return ok;
}
