/* What `explain` tells: the records of a statement's queries, and how sure its answer is. */
#include "run.h"
#include "segrecalc/base/memory.h"
#include "segrecalc/base/worker.h"

#include <string.h>

/* A comprehension may ask very many queries. */
enum { MOST_ACCOUNTED = 12 };

static void doubt_add(uncertainty *whole, uncertainty part)
{
    whole->level = part.level > whole->level ? part.level : whole->level;
    whole->risk += part.risk;
    whole->assumed |= part.assumed;
}

void account_clear(account *a)
{
    for (size_t i = 0; i < a->count; i++) {
        memory_free(a->parts[i].entries);
    }
    memory_free(a->parts);
    *a = (account){0};
}

static const entry *named_by(const scope *names, const char *name, size_t length)
{
    const entry *e = table_get(&names->entries, name, length);
    return e == NULL && length == strlen("ans") && memcmp(name, "ans", length) == 0
               ? names->last_answer
               : e;
}

/* Going by the words, and not by the tree, also finds the n of x_n and of a range. */
void account_open(run *r, const token *tokens, size_t count)
{
    const scope *names = &r->session->names;
    record_reset();
    r->account = (account){.text = quote(r->text, (span){tokens->start, tokens[count].start})};
    r->account.seconds = -worker_clock(); /* not from `started`, which is that of a whole loop */
    table seen = {0};
    for (size_t i = 0; names->has_doubts && i < count; i++) {
        if (tokens[i].kind != TOKEN_WORD || tokens[i].length > LIMIT_NAME_BYTES ||
            tokens[i + 1].kind == TOKEN_EQUALS) {
            continue;
        }
        char name[LIMIT_NAME_BYTES + 1];
        (void)token_spell(name, &tokens[i], r->text);
        const char *index = strrchr(name, '_');
        const entry *e = named_by(names, name, strlen(name));
        e = e == NULL && index != NULL ? named_by(names, index + 1, strlen(index + 1)) : e;
        if (e != NULL && table_set(&seen, e->name != NULL ? e->name : "", (void *)r) == NULL) {
            doubt_add(&r->account.doubt, e->doubt);
        }
    }
    table_clear(&seen);
    r->account.inherited = r->account.doubt.level;
}

void account_note_input(run *r, uncertainty of_input)
{
    doubt_add(&r->account.doubt, of_input);
    r->account.inherited =
        of_input.level > r->account.inherited ? of_input.level : r->account.inherited;
}

/* The options have half of the risk of a call; the rest is for the random rows of F4. */
uncertainty account_take_doubt(const run *r, double calls)
{
    const certainty level = record_certainty();
    record_reset();
    return (uncertainty){
        level, level == CERTAINTY_PROVED ? 0 : 2 * calls * r->session->settings.how.risk, false};
}

void account_add_query(run *r, double seconds, bool recalled)
{
    account *a = &r->account;
    if (a->count == MOST_ACCOUNTED) {
        a->omitted++;
    } else {
        a->parts = memory_reserve(a->parts, &a->capacity, a->count + 1, sizeof(account_part));
        account_part *part = &a->parts[a->count++];
        *part = (account_part){
            .text = quote(r->text, r->statement->place), .seconds = seconds, .recalled = recalled};
        const record_entry *entries = record_entries(&part->count);
        part->entries = memory_copy(entries, part->count, sizeof(record_entry));
    }
    doubt_add(&a->doubt, account_take_doubt(r, 1));
    if (r->statement->assumed_smooth) {
        doubt_add(&a->doubt, (uncertainty){CERTAINTY_PROBABLE, 0, true});
    }
}

void account_close(run *r, bool ok)
{
    if (ok && r->account.answered) {
        r->account.seconds += worker_clock();
        r->account.seed = r->session->settings.how.seed;
        account_clear(&r->session->explained);
        r->session->explained = r->account;
    } else {
        account_clear(&r->account);
    }
}

bool execute_explain(run *r)
{
    const account *last = &r->session->explained;
    if (last->answered) {
        run_report(r, &(result){.kind = RESULT_EXPLAINED, .account = last});
    }
    return last->answered ||
           problem_set(r->why, r->statement->place,
                       "there is no answer to explain yet; ask a query first, such as: segre I");
}
