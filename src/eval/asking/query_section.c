/* A subject with general forms among its generators: Bertini's theorem against random values. */
#include "query_general.h"

#include "segrecalc/base/budget.h"
#include "segrecalc/base/memory.h"
#include "segrecalc/base/progress.h"
#include "segrecalc/count/routes.h"
#include "segrecalc/ring/bulk.h"
#include "segrecalc/ring/symbols.h"

/* The symbol of the general form that f is a multiple of, by a number; otherwise -1. */
static int bare_form(const poly *f, const ring *r, long *degrees)
{
    if (poly_length(f, r) != 1 || poly_degree(f, r) != 1) {
        return -1;
    }
    ulong *exponents = memory_new((size_t)r->variables, sizeof(ulong));
    poly_term_exponents(exponents, f, 0, r);
    int v = 0;
    while (exponents[v] == 0) {
        v++;
    }
    memory_free(exponents);
    return symbol_form_degrees(degrees, r, v) ? v : -1;
}

/* For each variable, the number of generators that hold it. Release it with memory_free. */
static size_t *count_uses(const ideal *a)
{
    size_t *uses = memory_new((size_t)a->ring->variables, sizeof(size_t));
    long *degrees = memory_new((size_t)a->ring->variables, sizeof(long));
    for (size_t i = 0; i < a->count; i++) {
        poly_degrees(degrees, &a->generators[i], a->ring);
        for (int v = 0; v < a->ring->variables; v++) {
            uses[v] += degrees[v] > 0;
        }
    }
    memory_free(degrees);
    return uses;
}

static bool is_used_elsewhere(const question *q, const char *name)
{
    bool used = false;
    for (size_t i = 1; !used && i < QUESTION_OPERANDS; i++) {
        used = q->operands[i] != NULL && object_holds_parameter(q->operands[i], name);
    }
    return used;
}

static void keep_generators(object *value, const bool *kept)
{
    const size_t first = value->made_first;
    bool intact = true;
    for (size_t i = 0; i < first + value->made_count; i++) {
        value->made_first -= !kept[i] && i < first;
        intact = intact && (kept[i] || i < first);
    }
    if (!intact) {
        object_forget_construction(value);
    }
    ideal_keep(&value->contents, kept);
    (void)ideal_narrow(&value->contents);
}

/* Takes out the generators that are general forms used nowhere else. False if there are none. */
static bool split_subject(split_question *out, const question *q)
{
    const object *subject = q->operands[0];
    const ideal *a = &subject->contents;
    const ring *base = a->ring->base;
    if (base == NULL || base->space != SPACE_PROJECTIVE || subject->product.factors.count > 0) {
        return false;
    }
    size_t *uses = count_uses(a);
    bool *kept = memory_new(a->count, sizeof(bool));
    out->degrees = memory_new(a->count * (size_t)base->blocks, sizeof(long));
    for (size_t i = 0; i < a->count; i++) {
        const int v =
            bare_form(&a->generators[i], a->ring, out->degrees + out->count * (size_t)base->blocks);
        kept[i] = v < 0 || uses[v] > 1 || is_used_elsewhere(q, a->ring->names[v]);
        out->count += !kept[i];
    }
    if (out->count > 0) {
        out->base = object_copy(subject);
        keep_generators(&out->base, kept);
    }
    memory_free(kept);
    memory_free(uses);
    return out->count > 0;
}

typedef struct {
    query_answer *out;
    split_question asked;
    fault refusal; /* the first */
} section_task;

/* A refusal by one route, of the base or of a small field, says nothing about the other. */
static route_outcome attempt(section_task *task, bool by_theorem, fault *why)
{
    const query_entry *query = task->asked.query;
    query_answer_clear(task->out);
    query_answer_init(task->out, query, ring_base(task->asked.base.contents.ring));
    task->asked.by_theorem = by_theorem;
    if (ask_in_general(task->out, &task->asked, why)) {
        return ROUTE_SOLVED;
    }
    if (!budget_spend(0) || why->kind == FAULT_INTERRUPTED) {
        return ROUTE_FAILED;
    }
    task->refusal = task->refusal.kind == FAULT_NONE ? *why : task->refusal;
    return ROUTE_DECLINED;
}

static route_outcome by_theorem(void *task, fault *why)
{
    return attempt(task, true, why);
}

static route_outcome by_values(void *task, fault *why)
{
    return attempt(task, false, why);
}

/* The forms have to be written out, and no budget stops that. */
static double cost_of_values(const void *data)
{
    enum { WORK_PER_TERM = 20000 };
    const split_question *asked = &((const section_task *)data)->asked;
    const ring *r = ring_base(asked->base.contents.ring);
    double terms = 0;
    for (size_t i = 0; i < asked->count; i++) {
        terms += bulk_of_form(asked->degrees + i * (size_t)r->blocks, r).terms;
    }
    return WORK_PER_TERM * terms;
}

/* A form with nearly all monomials of its degree was most likely drawn to stand for a general one.
 */
static void advise_general(const query_entry *query, const ideal *a)
{
    enum { FEWEST_TERMS = 30 };
    const ring *r = a->ring;
    if (query->ask_section == NULL || r->space != SPACE_PROJECTIVE) {
        return;
    }
    const double share = r->kind == RING_PRIME ? 0.8 - 0.8 / (double)r->characteristic : 0.9;
    long *degrees = memory_new((size_t)r->blocks, sizeof(long));
    bool dense = false;
    for (const poly *f = a->generators; !dense && f < a->generators + a->count; f++) {
        const double terms = (double)poly_length(f, r);
        dense = terms >= FEWEST_TERMS && poly_multidegree(degrees, f, r) &&
                terms >= share * bulk_of_form(degrees, r).terms;
    }
    memory_free(degrees);
    if (dense) {
        progress_report(PROGRESS_ADVICE,
                        "in place of random(d), general(d) needs no proof of smoothness");
    }
}

bool ask_over_prime_field(query_answer *out, const query_entry *query, const question *q,
                          fault *why)
{
    static const route_entry routes[] = {
        {.name = "Bertini's theorem", .run = by_theorem},
        {.name = "random forms", .cost = cost_of_values, .run = by_values, .share = 0.25},
    };
    section_task task = {.out = out, .asked = {.query = query, .question = *q}};
    bool ok = false;
    advise_general(query, q->subject.ideal);
    if (split_subject(&task.asked, q) && query->ask_section != NULL && q->within.ideal == NULL &&
        q->point == NULL) {
        task.asked.question.how = options_share(&q->how, 2);
        const route_outcome outcome = routes_run(routes, 2, &task, why);
        ok = outcome == ROUTE_SOLVED;
        *why = outcome == ROUTE_DECLINED ? task.refusal : *why;
    } else {
        ok = ask_in_general(out, &task.asked, why);
    }
    object_clear(&task.asked.base);
    memory_free(task.asked.degrees);
    return ok;
}
