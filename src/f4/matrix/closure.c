/* It goes in waves: find reducers for the new monomials, give each a shift, multiply the shifts
 * out. The first step and the last are shared among threads. */
#include "closure.h"

#include "segrecalc/base/memory.h"
#include "segrecalc/base/parallel.h"

#include <string.h>

enum {
    WORK_PER_PRODUCT = 10,
    WORK_PER_MONOMIAL = 200,
    SEARCHES_PER_JOB = 256,
    PRODUCTS_PER_JOB = 4096,
    FIRST_SLOTS = 64,
};

/* A multiple that has come to a shift in this wave. */
typedef struct {
    uint32_t poly, earlier; /* as `newest` in a shift */
} arrival;

typedef struct {
    f4_closure *closure;
    arrival *arrivals;
    size_t arrival_count, arrival_capacity;
    size_t searched, reducer_capacity; /* monomials */
    uint32_t *slots;                   /* the number plus one of a shift that rows may share */
    size_t slot_count, slots_used;
    uint32_t *unfinished; /* shifts */
    size_t unfinished_count, unfinished_capacity, per_job;
} builder;

double closure_work(const f4_closure *closure)
{
    return WORK_PER_PRODUCT * (double)closure->products +
           WORK_PER_MONOMIAL * (double)closure->table.count;
}

static bool is_same_shift(const f4_closure *c, const f4_shift *a, const f4_shift *b)
{
    const f4_poly *f = &c->basis->polys[a->poly];
    const f4_poly *g = &c->basis->polys[b->poly];
    if (a->hash != b->hash || f->sheet != g->sheet) {
        return false;
    }
    chunk difference = {0};
    for (size_t i = 0; i < c->basis->order.chunks; i++) {
        difference |= (monomial_chunks(&c->table, a->lead)[i] -
                       monomial_chunks(&c->basis->table, f->lead)[i]) ^
                      (monomial_chunks(&c->table, b->lead)[i] -
                       monomial_chunks(&c->basis->table, g->lead)[i]);
    }
    return chunk_is_zero(difference);
}

static uint32_t *slot_of(const builder *b, const f4_shift *shift)
{
    size_t at = (size_t)(shift->hash * (uint64_t)b->slot_count >> 32);
    while (b->slots[at] != 0 &&
           !is_same_shift(b->closure, shift, &b->closure->shifts[b->slots[at] - 1])) {
        at = (at + 1) & (b->slot_count - 1);
    }
    return &b->slots[at];
}

static void grow_slots(builder *b)
{
    uint32_t *old = b->slots;
    const size_t old_count = b->slot_count;
    b->slot_count = old_count > 0 ? 4 * old_count : FIRST_SLOTS;
    b->slots = memory_new(b->slot_count, sizeof(uint32_t));
    for (size_t i = 0; i < old_count; i++) {
        if (old[i] != 0) {
            *slot_of(b, &b->closure->shifts[old[i] - 1]) = old[i];
        }
    }
    memory_free(old);
}

static uint32_t find_shift(builder *b, monomial_id lead, uint32_t poly)
{
    f4_closure *c = b->closure;
    const f4_poly *f = &c->basis->polys[poly];
    const uint32_t factor = c->table.summaries[lead].hash - c->basis->table.summaries[f->lead].hash;
    const f4_shift shift = {.lead = lead, .poly = poly, .hash = factor + f->sheet * 0x9E3779B9U};
    if (c->basis->sheets[f->sheet].height > 1) {
        if (2 * b->slots_used >= b->slot_count) {
            grow_slots(b);
        }
        uint32_t *slot = slot_of(b, &shift);
        if (*slot != 0) {
            return *slot - 1;
        }
        *slot = (uint32_t)c->shift_count + 1;
        b->slots_used++;
    }
    c->shifts = memory_reserve(c->shifts, &c->shift_capacity, c->shift_count + 1, sizeof shift);
    c->shifts[c->shift_count] = shift;
    return (uint32_t)c->shift_count++;
}

static void note_arrival(builder *b, uint32_t number, uint32_t poly)
{
    f4_shift *shift = &b->closure->shifts[number];
    if (shift->newest == 0) {
        b->unfinished = memory_reserve(b->unfinished, &b->unfinished_capacity,
                                       b->unfinished_count + 1, sizeof(uint32_t));
        b->unfinished[b->unfinished_count++] = number;
    }
    b->arrivals =
        memory_reserve(b->arrivals, &b->arrival_capacity, b->arrival_count + 1, sizeof(arrival));
    b->arrivals[b->arrival_count++] = (arrival){poly, shift->newest};
    shift->newest = (uint32_t)b->arrival_count;
}

static f4_placed place(builder *b, monomial_id lead, uint32_t poly)
{
    f4_closure *c = b->closure;
    const f4_poly *f = &c->basis->polys[poly];
    const uint32_t rise =
        c->table.summaries[lead].degree - c->basis->table.summaries[f->lead].degree;
    c->too_high |= f->degree + rise > FLAT_MAX_DEGREE;
    c->entries += f->length + 1;
    const uint32_t number = find_shift(b, lead, poly);
    f4_shift *shift = &c->shifts[number];
    if (f->length > shift->length) {
        c->products += f->length - shift->length;
        shift->length = f->length;
    }
    if (f->length > 0) {
        note_arrival(b, number, poly);
    }
    return (f4_placed){lead, poly, number};
}

static void search_some(void *data, size_t job)
{
    const builder *b = data;
    const f4_closure *c = b->closure;
    const size_t first = b->searched + job * SEARCHES_PER_JOB;
    for (size_t id = first; id < first + SEARCHES_PER_JOB && id < c->table.count; id++) {
        c->reducers[id].poly =
            basis_find_reducer(c->basis, monomial_chunks(&c->table, (monomial_id)id));
    }
}

static void find_reducers(builder *b)
{
    f4_closure *c = b->closure;
    const size_t fresh = c->table.count - b->searched;
    c->reducers =
        memory_reserve(c->reducers, &b->reducer_capacity, c->table.count, sizeof(f4_placed));
    parallel_for((fresh + SEARCHES_PER_JOB - 1) / SEARCHES_PER_JOB, search_some, b);
    for (; b->searched < c->table.count; b->searched++) {
        f4_placed *reducer = &c->reducers[b->searched];
        if (reducer->poly != F4_NO_POLY) {
            *reducer = place(b, (monomial_id)b->searched, reducer->poly);
        }
    }
}

static size_t words_for(size_t bits)
{
    return (bits + 63) / 64;
}

static void make_room(f4_shift *shift)
{
    const size_t words = words_for(shift->length);
    uint64_t *done = memory_resize(NULL, words + (shift->length + 1) / 2, sizeof(uint64_t));
    uint32_t *products = (uint32_t *)(done + words);
    memset(done, 0, words * sizeof(uint64_t));
    memset(products, 0xFF, shift->length * sizeof(uint32_t));
    if (shift->room > 0) {
        memcpy(done, shift->done, words_for(shift->room) * sizeof(uint64_t));
        memcpy(products, shift->products, shift->room * sizeof(uint32_t));
    }
    memory_free(shift->done);
    shift->done = done;
    shift->products = products;
    shift->room = shift->length;
}

static void add_support(uint64_t *wanted, const f4_poly *f)
{
    const size_t whole = f->length / 64;
    for (size_t w = 0; w < whole; w++) {
        wanted[w] |= f->support != NULL ? f->support[w] : UINT64_MAX;
    }
    if (f->length % 64 != 0) {
        wanted[whole] |=
            f->support != NULL ? f->support[whole] : (UINT64_C(1) << f->length % 64) - 1;
    }
}

/* A zero of the sheet must bring no monomial, which would bring a reducer, and that more zeros. */
static bool multiply(const builder *b, f4_shift *shift, uint64_t *wanted)
{
    f4_closure *c = b->closure;
    const size_t words = words_for(shift->length);
    if (shift->room < shift->length) {
        make_room(shift);
    }
    memset(wanted, 0, words * sizeof(uint64_t));
    for (uint32_t at = shift->newest; at != 0; at = b->arrivals[at - 1].earlier) {
        add_support(wanted, &c->basis->polys[b->arrivals[at - 1].poly]);
    }
    for (size_t w = 0; w < words; w++) {
        wanted[w] &= ~shift->done[w];
        shift->done[w] |= wanted[w];
    }
    const f4_poly *f = &c->basis->polys[shift->poly];
    const bool finished =
        monomial_shift(shift->products, wanted, words, &c->table, shift->lead, &c->basis->table,
                       f->lead, c->basis->sheets[f->sheet].terms);
    for (size_t w = 0; !finished && w < words; w++) {
        shift->done[w] &= ~wanted[w];
    }
    shift->newest = finished ? 0 : shift->newest;
    return finished;
}

static void multiply_some(void *data, size_t job)
{
    const builder *b = data;
    const size_t end = FLINT_MIN((job + 1) * b->per_job, b->unfinished_count);
    uint64_t *wanted = NULL;
    size_t capacity = 0;
    bool room = true;
    for (size_t i = job * b->per_job; room && i < end; i++) {
        f4_shift *shift = &b->closure->shifts[b->unfinished[i]];
        wanted = memory_reserve(wanted, &capacity, words_for(shift->length), sizeof(uint64_t));
        room = multiply(b, shift, wanted);
    }
    memory_free(wanted);
}

/* Drops the shifts that are finished, and guesses the products that the others lack. */
static size_t sift_unfinished(builder *b)
{
    size_t kept = 0;
    size_t lacking = 0;
    for (size_t i = 0; i < b->unfinished_count; i++) {
        const f4_shift *shift = &b->closure->shifts[b->unfinished[i]];
        if (shift->newest != 0) {
            lacking += shift->length - shift->room + words_for(shift->length);
            b->unfinished[kept++] = b->unfinished[i];
        }
    }
    b->unfinished_count = kept;
    return lacking;
}

/* Few products are new monomials, so the table grows only when it has proved too small. */
static void multiply_out(builder *b)
{
    monomial_table *table = &b->closure->table;
    for (size_t lacking = 0; (lacking = sift_unfinished(b)) > 0;) {
        monomial_table_reserve(table, FLINT_MIN(lacking, table->count / 2 + PRODUCTS_PER_JOB / 4));
        b->per_job = b->unfinished_count / (lacking / PRODUCTS_PER_JOB + 1) + 1;
        parallel_for((b->unfinished_count + b->per_job - 1) / b->per_job, multiply_some, b);
    }
    b->arrival_count = 0;
}

static void place_rows(builder *b, const f4_multiple *multiples, size_t count, bool drop_reducers)
{
    f4_closure *c = b->closure;
    for (size_t i = 0; i < count; i++) {
        const bool repeated = i > 0 && multiples[i].lead == multiples[i - 1].lead;
        c->rows[i].lead =
            repeated ? c->rows[i - 1].lead
                     : monomial_insert(&c->table,
                                       monomial_exponents(&c->basis->table, multiples[i].lead));
    }
    find_reducers(b);
    for (size_t i = 0; i < count; i++) {
        const monomial_id lead = c->rows[i].lead;
        if (!drop_reducers || c->reducers[lead].poly != multiples[i].poly) {
            c->rows[c->row_count++] = place(b, lead, multiples[i].poly);
        }
    }
}

bool closure_init(f4_closure *closure, const f4_basis *basis, const f4_multiple *multiples,
                  size_t count, bool drop_reducers, double most_work)
{
    *closure = (f4_closure){.basis = basis, .rows = memory_new(count, sizeof(f4_placed))};
    monomial_table_init(&closure->table, &basis->order);
    builder b = {.closure = closure};
    place_rows(&b, multiples, count, drop_reducers);
    while (b.unfinished_count > 0 && !closure->too_high && closure_work(closure) <= most_work) {
        multiply_out(&b);
        find_reducers(&b);
    }
    memory_free(b.slots);
    memory_free(b.arrivals);
    memory_free(b.unfinished);
    return b.unfinished_count == 0 && !closure->too_high;
}

void closure_clear(f4_closure *closure)
{
    for (size_t i = 0; i < closure->shift_count; i++) {
        memory_free(closure->shifts[i].done);
    }
    memory_free(closure->shifts);
    memory_free(closure->reducers);
    memory_free(closure->rows);
    monomial_table_clear(&closure->table);
}
