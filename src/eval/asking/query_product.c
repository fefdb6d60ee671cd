/* A toric variety whose divisors all have the classes of the basis is a product of projective
 * spaces, whose routes are mostly quicker. They race with those of the fan. */
#include "query_general.h"

#include "segrecalc/base/budget.h"
#include "segrecalc/base/memory.h"
#include "segrecalc/count/routes.h"
#include "segrecalc/ring/symbols.h"
#include "segrecalc/ring/toric.h"

/* The member of the basis that is the class of the ray's divisor, or -1. */
static int factor_of(const toric_space *space, int ray)
{
    int factor = -1;
    for (int j = 0; j < space->rank; j++) {
        const long degree = space->degrees[ray * space->rank + j];
        if (degree != 0 && (degree != 1 || factor >= 0)) {
            return -1;
        }
        factor = degree == 1 ? j : factor;
    }
    return factor;
}

bool question_is_in_product_fan(const question *q)
{
    const ring *r = ring_base(q->subject.ideal->ring);
    bool product = r->space == SPACE_TORIC && q->how.route != ROUTE_RESIDUAL;
    for (int v = 0; product && v < r->variables; v++) {
        product = factor_of(r->toric, v) >= 0;
    }
    return product;
}

/* Variable v becomes variable place[v]. */
static ring *ring_new_of_factors(int *place, const ring *r)
{
    const char *names[LIMIT_RAYS];
    int sizes[LIMIT_RAYS] = {0};
    int count = 0;
    for (int j = 0; j < r->toric->rank; j++) {
        for (int v = 0; v < r->variables; v++) {
            if (factor_of(r->toric, v) == j) {
                place[v] = count;
                names[count++] = r->names[v];
                sizes[j]++;
            }
        }
    }
    ring *product = ring_new(r->kind, r->characteristic, names, sizes, r->toric->rank);
    product->extension = r->extension;
    return product;
}

static void move_to_product(ideal *a, ring *product, const int *place)
{
    const ring *r = a->ring;
    if (r == NULL) {
        return;
    }
    ring *target =
        r->base == NULL
            ? ring_retain(product)
            : ring_new_symbolic(product, (const char *const *)r->names + product->variables,
                                r->parameters);
    int *places = memory_new((size_t)r->variables, sizeof(int));
    for (int v = 0; v < r->variables; v++) {
        places[v] = v < product->variables ? place[v] : v;
    }
    ideal_move(a, target, places);
    memory_free(places);
    ring_release(target);
}

/* Each element of the toric basis is a monomial in the hyperplane classes. */
static void take_class(chow_class *out, const chow_class *found)
{
    const toric_space *space = out->toric;
    for (size_t i = 0; i < out->size; i++) {
        int exponents[LIMIT_RAYS] = {0};
        for (int v = 0; v < space->variables; v++) {
            exponents[factor_of(space, v)] += ray_set_has(space->basis[i], v);
        }
        fmpz_set(out->coefficients + i, found->coefficients + chow_index(found, exponents));
    }
}

static void take_answer(query_answer *out, const query_answer *found)
{
    const bool degrees = found->kind == ANSWER_DEGREES;
    out->kind = degrees ? ANSWER_CLASS : found->kind;
    out->dimension = degrees ? NO_DIMENSION : found->dimension;
    out->truth = found->truth;
    fmpz_set(out->integer, found->integer);
    take_class(&out->chow, &found->chow);
}

typedef struct {
    query_answer *out;
    const query_entry *query;
    question asked;
    memo *facts[2]; /* of the operands in the product; they outlast a budget */
    fault refusal;  /* the first */
} product_task;

static bool ask_in_product(const product_task *task, fault *why)
{
    const query_entry *query = task->query;
    const question *q = &task->asked;
    int place[LIMIT_RAYS] = {0};
    ring *product = ring_new_of_factors(place, ring_base(q->subject.ideal->ring));
    object values[2] = {0};
    question own = {.assumed_smooth = q->assumed_smooth, .how = q->how};
    scheme *const schemes[] = {&own.subject, &own.other};
    const bool as_ideals = query->conjugates == CONJUGATES_AS_IDEALS;
    bool ok = true;
    for (size_t i = 0; i < 2 && q->operands[i] != NULL; i++) {
        ok = ok && (as_ideals || ideal_require_graded(object_stored(q->operands[i]), why));
        values[i] = object_copy(q->operands[i]);
        move_to_product(&values[i].contents, product, place);
        move_to_product(&values[i].product.factors, product, place);
        move_to_product(&values[i].made.entries, product, place);
        own.operands[i] = &values[i];
        *schemes[i] = (scheme){.ideal = &values[i].contents, .facts = task->facts[i]};
    }
    query_answer found;
    query_answer_init(&found, query, product);
    ok = ok && query_ask(&found, query, &own, why);
    if (ok) {
        take_answer(task->out, &found);
    }
    query_answer_clear(&found);
    object_clear(&values[0]);
    object_clear(&values[1]);
    ring_release(product);
    return ok;
}

/* A refusal by one route says nothing about the other. */
static route_outcome attempt(product_task *task, bool in_product, fault *why)
{
    query_answer_clear(task->out);
    query_answer_init(task->out, task->query, ring_base(task->asked.subject.ideal->ring));
    if (in_product ? ask_in_product(task, why)
                   : ask_over_field(task->out, task->query, &task->asked, why)) {
        return ROUTE_SOLVED;
    }
    if (!budget_spend(0) || why->kind == FAULT_INTERRUPTED) {
        return ROUTE_FAILED;
    }
    task->refusal = task->refusal.kind == FAULT_NONE ? *why : task->refusal;
    return ROUTE_DECLINED;
}

static route_outcome by_factors(void *task, fault *why)
{
    return attempt(task, true, why);
}

static route_outcome by_fan(void *task, fault *why)
{
    return attempt(task, false, why);
}

bool ask_in_product_fan(query_answer *out, const query_entry *query, const question *q, fault *why)
{
    static const route_entry routes[] = {
        {.name = "the fan", .run = by_fan},
        {.name = "the fan as a product of projective spaces", .run = by_factors},
    };
    product_task task = {
        .out = out, .query = query, .asked = *q, .facts = {memo_new(), memo_new()}};
    task.asked.how = options_share(&q->how, 2);
    const route_outcome outcome = routes_run(routes, 2, &task, why);
    *why = outcome == ROUTE_DECLINED ? task.refusal : *why;
    memo_free(task.facts[0]);
    memo_free(task.facts[1]);
    return outcome == ROUTE_SOLVED;
}
