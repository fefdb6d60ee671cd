/* The `for` statement. Its body is read anew in each pass, as a pass may change the ring. */
#include "run.h"
#include "segrecalc/base/allowance.h"
#include "segrecalc/base/memory.h"
#include "segrecalc/base/text.h"
#include "segrecalc/base/worker.h"
#include "weight.h"

#include <string.h>

enum { BYTES_PER_WORD = 40 }; /* of a value, with its text */

typedef struct {
    entry *object; /* NULL for a quantity */
    quantity value;
    char *text;
} loop_value;

/* The values of the variable, all found before the first pass. */
typedef struct {
    loop_value *items;
    size_t count, capacity;
    size_t width;
} domain;

/* Takes over the entry and the text. */
static loop_value *domain_add(domain *d, entry *object_entry, char *text)
{
    d->items = memory_reserve(d->items, &d->capacity, d->count + 1, sizeof(loop_value));
    loop_value *added = &d->items[d->count++];
    added->object = object_entry;
    added->text = text;
    quantity_init(&added->value);
    d->width = FLINT_MAX(d->width, strlen(text));
    return added;
}

static void domain_clear(domain *d)
{
    for (size_t i = 0; i < d->count; i++) {
        entry_free(d->items[i].object);
        quantity_clear(&d->items[i].value);
        memory_free(d->items[i].text);
    }
    memory_free(d->items);
}

static bool check_passes(const run *r, size_t count)
{
    const loop_pass *outer = r->session->place.loop;
    const double passes = (double)count * (outer != NULL ? outer->passes : 1);
    return bulk_within(passes, LIMIT_PASSES, "this loop", "passes", &r->why->fault) ||
           problem_place(r->why, r->statement->subject->place);
}

/* The values are written out in the session's own process. */
static bool check_room(const run *r, double bytes, const node *n)
{
    return allowance_has_room((size_t)bytes, &r->why->fault) || problem_place(r->why, n->place);
}

static bool refuse_domain(const run *r, const node *n)
{
    return problem_set(r->why, n->place,
                       "`for` goes through a range such as 2..8, or a list such as [0, 1, -3]; "
                       "a list of ideals has to be written out here, as in [I, J]");
}

static bool add_quantities(run *r, domain *d, const node *n, bool spread)
{
    quantity found;
    quantity_init(&found);
    const bool ok = values_calculate(r, &found, n) && check_passes(r, d->count + found.count) &&
                    check_room(r, BYTES_PER_WORD * quantity_words(&found), n) &&
                    (!spread || found.kind == QUANTITY_LIST || refuse_domain(r, n));
    for (size_t i = 0; ok && i < (spread ? found.count : 1); i++) {
        quantity *value = spread ? &found.items[i] : &found;
        quantity_swap(&domain_add(d, NULL, quantity_text(value))->value, value);
    }
    quantity_clear(&found);
    return ok;
}

static void add_object(const run *r, domain *d, entry *e, const char *label)
{
    enum { MOST_TERMS_SHOWN = 6 };
    const ideal *contents = &e->object.contents;
    const bool short_poly = e->object.kind == OBJECT_POLY && contents->count == 1 &&
                            contents->ring->base == NULL &&
                            poly_length(contents->generators, contents->ring) <= MOST_TERMS_SHOWN;
    e->object.name = e->name = memory_copy_text(r->statement->name);
    domain_add(d, e,
               short_poly ? poly_text(contents->generators, contents->ring)
                          : memory_copy_text(label));
}

static void add_entries(const run *r, domain *d, const operand *o)
{
    const ideal *contents = &o->value->object.contents;
    for (size_t i = 0; i < contents->count; i++) {
        object one = object_new_poly(contents->ring);
        poly_set(one.contents.generators, &contents->generators[i], contents->ring);
        object_settle(&one);
        text_buffer label = {0};
        text_add_format(&label, "entry %zu", i + 1);
        add_object(r, d, entry_new_object(NULL, &one, o->value->origin), label.bytes);
        memory_free(label.bytes);
    }
}

static bool is_row(const object *value, const node *n)
{
    return !object_is_deferred(value) &&
           (n->kind == NODE_RANGE ||
            (value->columns > 0 && value->columns == value->contents.count));
}

/* One value; or if it is to be spread, those of a range or a list. */
static bool add_values(run *r, domain *d, const node *n, bool spread)
{
    const scope *names = &r->session->names;
    if (quantity_obstacle(n, names) == NULL) {
        return add_quantities(r, d, n, spread);
    }
    operand found[OPERANDS] = {0};
    const bool ok = operands_evaluate(r, found, (const node *[OPERANDS]){n}, WANT_ANYTHING) &&
                    (!spread || is_row(&found->value->object, n) || refuse_domain(r, n)) &&
                    check_room(r, 2 * weight_of_ideal(&found->value->object.contents), n);
    if (ok && spread) {
        add_entries(r, d, found);
    } else if (ok) {
        add_object(r, d, found->value, found->label.text);
        found->temporary = false;
    }
    operands_clear(found);
    return ok;
}

static bool find_domain(run *r, domain *d)
{
    const node *n = without_brackets(r->statement->subject);
    if (n->kind != NODE_LIST) {
        return add_values(r, d, n, true) && check_passes(r, d->count);
    }
    bool ok = check_passes(r, sibling_count(n->first));
    for (const node *item = n->first; ok && item != NULL; item = item->next) {
        ok = add_values(r, d, item, item->kind == NODE_RANGE);
    }
    return ok && check_passes(r, d->count);
}

/* The time limit is that of the whole loop, whose passes may be too quick to start a worker. */
static bool check_time(const run *r)
{
    const double limit = r->session->settings.timeout;
    if (limit > 0 && worker_clock() - r->started > limit) {
        fault_set(&r->why->fault, FAULT_LIMIT, "the time limit of %g s was reached", limit);
        return problem_place(r->why, r->statement->place);
    }
    return interrupt_check(&r->why->fault) || problem_place(r->why, r->statement->place);
}

/* `text` is the statement's own, but ends with the body. */
static bool run_body(run *r, lexer *lex, const char *text)
{
    session *s = r->session;
    const span body = r->statement->body;
    *lex = (lexer){.position = body.start,
                   .inside_line = true,
                   .tokens = lex->tokens,
                   .capacity = lex->capacity};
    bool ok = check_time(r);
    while (ok && !s->has_quit) {
        lexer_next_statement(lex);
        const lex_status status = lexer_read(lex, text, body.end + 1, scope_dialect(&s->names));
        if (status == LEX_NO_MEMORY) {
            fault_set(&r->why->fault, FAULT_LIMIT,
                      "the limit of memory was reached in reading this loop");
            return problem_place(r->why, body);
        }
        if (status != LEX_STATEMENT && !lexer_finish(lex)) {
            break;
        }
        run inner = {.session = s, .text = text, .started = r->started, .why = r->why};
        ok = run_tokens(&inner, lex, r);
        r->reported = inner.reported;
    }
    return ok;
}

/* An earlier pass may have declared a ring with a variable of this name. */
static bool bind_variable(run *r, loop_value *item)
{
    if (!run_check_name(r, r->session->names.current.ring)) {
        return false;
    }
    entry *bound =
        item->object != NULL ? item->object : entry_new(r->statement->name, ENTRY_QUANTITY);
    item->object = NULL;
    quantity_swap(&bound->quantity, &item->value);
    bound->doubt = r->account.doubt;
    values_define(r, bound);
    return true;
}

static bool run_passes(run *r, domain *d, const char *text)
{
    session *s = r->session;
    const loop_pass *outer = s->place.loop;
    loop_pass pass = {.name = r->statement->name,
                      .width = d->width,
                      .passes = (double)d->count * (outer != NULL ? outer->passes : 1),
                      .depth = outer != NULL ? outer->depth + 1 : 1,
                      .outer = outer};
    lexer lex = {0};
    bool ok = true;
    for (size_t i = 0; ok && !s->has_quit && i < d->count; i++) {
        pass.value = d->items[i].text;
        pass.is_integer = d->items[i].object == NULL && quantity_is_integer(&d->items[i].value);
        ok = bind_variable(r, &d->items[i]);
        s->place.loop = &pass;
        ok = ok && run_body(r, &lex, text);
        run_notify(s, MOMENT_PASS_DONE);
        s->place.loop = outer;
        (void)(ok || problem_add(r->why, " (for %s = %.80s)", pass.name, pass.value));
    }
    lexer_clear(&lex);
    return ok;
}

bool execute_loop(run *r)
{
    session *s = r->session;
    const statement *loop = r->statement;
    if (s->place.loop != NULL && s->place.loop->depth == LIMIT_LOOP_DEPTH) {
        fault_set(&r->why->fault, FAULT_LIMIT, "loops are nested past the limit of %d levels",
                  LIMIT_LOOP_DEPTH);
        return problem_place(r->why, loop->command_place);
    }
    domain values = {0};
    bool ok = run_check_name(r, s->names.current.ring) && find_domain(r, &values);
    if (ok) {
        s->draws = FLINT_MAX(s->draws, r->draws);
        text_buffer text = {0};
        text_add_bytes(&text, r->text, loop->body.end);
        text_add(&text, "\n");
        const lifted_name hidden = scope_lift(&s->names, loop->name);
        ok = run_passes(r, &values, text.bytes);
        scope_put_back(&s->names, loop->name, hidden);
        memory_free(text.bytes);
    }
    domain_clear(&values);
    if (s->place.loop == NULL) {
        run_notify(s, MOMENT_LOOP_DONE);
    }
    return ok;
}
