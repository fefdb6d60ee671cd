#include "message.h"

#include "segrecalc/base/memory.h"
#include "segrecalc/base/worker.h"
#include "segrecalc/ring/symbols.h"

#include <flint/fmpz_mpoly.h>
#include <flint/mpoly.h>
#include <string.h>

void message_put(message *p, const void *bytes, size_t size)
{
    if (size > 0) {
        text_add_bytes(p, bytes, size);
    }
}

void message_get(const char **at, void *bytes, size_t size)
{
    if (size > 0) {
        memcpy(bytes, *at, size);
        *at += size;
    }
}

void message_send(message *p, int tag)
{
    worker_send(tag, p->bytes, p->length);
    memory_free(text_take(p));
}

/* The number of words of two's complement, and those words. */
void message_put_integer(message *p, const fmpz_t value)
{
    const size_t count = fmpz_bits(value) / FLINT_BITS + 1;
    ulong single = 0;
    ulong *words = count == 1 ? &single : memory_new(count, sizeof(ulong));
    fmpz_get_signed_ui_array(words, (slong)count, value);
    message_put(p, &count, sizeof count);
    message_put(p, words, count * sizeof(ulong));
    if (count > 1) {
        memory_free(words);
    }
}

void message_get_integer(const char **at, fmpz_t value)
{
    size_t count = 0;
    message_get(at, &count, sizeof count);
    ulong single = 0;
    ulong *words = count == 1 ? &single : memory_new(count, sizeof(ulong));
    message_get(at, words, count * sizeof(ulong));
    fmpz_set_signed_ui_array(value, words, (slong)count);
    if (count != 1) {
        memory_free(words);
    }
}

void message_put_class(message *p, const chow_class *a)
{
    for (size_t i = 0; i < a->size; i++) {
        message_put_integer(p, &a->coefficients[i]);
    }
}

void message_get_class(const char **at, chow_class *a)
{
    for (size_t i = 0; i < a->size; i++) {
        message_get_integer(at, &a->coefficients[i]);
    }
}

typedef struct {
    uint64_t characteristic;
    const struct extension *extension;
    const struct toric_space *toric;
    ring_kind kind;
    space_kind space;
    int variables, blocks;
} ring_header;

static void put_names(message *p, char *const *names, int count)
{
    for (int i = 0; i < count; i++) {
        message_put(p, names[i], strlen(names[i]) + 1);
    }
}

static const char **get_names(const char **at, int count)
{
    const char **names = (const char **)memory_new((size_t)count, sizeof(char *));
    for (int i = 0; i < count; i++) {
        names[i] = *at;
        *at += strlen(*at) + 1;
    }
    return names;
}

static void put_plain_ring(message *p, const ring *r)
{
    const ring_header head = {r->characteristic, r->extension, r->toric, r->kind,
                              r->space,          r->variables, r->blocks};
    message_put(p, &head, sizeof head);
    for (int b = 0; b < r->blocks; b++) {
        const int size = ring_block_size(r, b);
        message_put(p, &size, sizeof size);
    }
    put_names(p, r->names, r->variables);
}

static ring *get_plain_ring(const char **at)
{
    ring_header head;
    message_get(at, &head, sizeof head);
    int *sizes = memory_new((size_t)head.blocks, sizeof(int));
    message_get(at, sizes, (size_t)head.blocks * sizeof(int));
    const char **names = get_names(at, head.variables);
    ring *r = ring_new(head.kind, head.characteristic, names, sizes, head.blocks);
    r->space = head.space;
    r->extension = head.extension;
    r->toric = head.toric;
    memory_free((void *)names);
    memory_free(sizes);
    return r;
}

void message_put_ring(message *p, const ring *r)
{
    const int parameters = r->base != NULL ? r->parameters : -1;
    put_plain_ring(p, r->base != NULL ? r->base : r);
    message_put(p, &parameters, sizeof parameters);
    if (r->base != NULL) {
        put_names(p, r->names + r->base->variables, parameters);
    }
}

ring *message_get_ring(const char **at)
{
    ring *base = get_plain_ring(at);
    int parameters = 0;
    message_get(at, &parameters, sizeof parameters);
    if (parameters < 0) {
        return base;
    }
    const char **names = get_names(at, parameters);
    ring *r = ring_new_symbolic(base, names, parameters);
    memory_free((void *)names);
    ring_release(base);
    return r;
}

/* Exponents travel as FLINT has packed them. */
typedef struct {
    slong length;
    flint_bitcnt_t bits;
} poly_header;

static size_t exponent_bytes(poly_header head, const mpoly_ctx_t context)
{
    return (size_t)(head.length * mpoly_words_per_exp(head.bits, context)) * sizeof(ulong);
}

enum { LEAST_AHEAD = 1024 };

static void put_array(message *p, const void *bytes, size_t size)
{
    if (size >= LEAST_AHEAD) {
        worker_send_ahead(bytes, size);
    } else {
        message_put(p, bytes, size);
    }
}

static void get_array(const char **at, void *bytes, size_t size)
{
    if (size >= LEAST_AHEAD) {
        worker_take_ahead(bytes, size);
    } else {
        message_get(at, bytes, size);
    }
}

static void put_modular(message *p, const nmod_mpoly_t f, const ring *r)
{
    const poly_header head = {f->length, f->bits};
    message_put(p, &head, sizeof head);
    put_array(p, f->exps, exponent_bytes(head, r->modular->minfo));
    put_array(p, f->coeffs, (size_t)head.length * sizeof(ulong));
}

static void get_modular(const char **at, nmod_mpoly_t f, const ring *r)
{
    poly_header head;
    message_get(at, &head, sizeof head);
    nmod_mpoly_fit_length_reset_bits(f, head.length, head.bits, r->modular);
    get_array(at, f->exps, exponent_bytes(head, r->modular->minfo));
    get_array(at, f->coeffs, (size_t)head.length * sizeof(ulong));
    f->length = head.length;
}

static void put_rational(message *p, const fmpq_mpoly_t f, const ring *r)
{
    const poly_header head = {f->zpoly->length, f->zpoly->bits};
    message_put(p, &head, sizeof head);
    message_put(p, f->zpoly->exps, exponent_bytes(head, r->rational->zctx->minfo));
    for (slong i = 0; i < head.length; i++) {
        message_put_integer(p, &f->zpoly->coeffs[i]);
    }
    message_put_integer(p, fmpq_numref(f->content));
    message_put_integer(p, fmpq_denref(f->content));
}

static void get_rational(const char **at, fmpq_mpoly_t f, const ring *r)
{
    poly_header head;
    message_get(at, &head, sizeof head);
    fmpz_mpoly_fit_length_reset_bits(f->zpoly, head.length, head.bits, r->rational->zctx);
    message_get(at, f->zpoly->exps, exponent_bytes(head, r->rational->zctx->minfo));
    for (slong i = 0; i < head.length; i++) {
        message_get_integer(at, &f->zpoly->coeffs[i]);
    }
    f->zpoly->length = head.length;
    message_get_integer(at, fmpq_numref(f->content));
    message_get_integer(at, fmpq_denref(f->content));
}

void message_put_ideal(message *p, const ideal *a)
{
    message_put(p, &a->count, sizeof a->count);
    for (size_t i = 0; i < a->count; i++) {
        if (a->ring->kind == RING_PRIME) {
            put_modular(p, a->generators[i].modular, a->ring);
        } else {
            put_rational(p, a->generators[i].real, a->ring);
            put_rational(p, a->generators[i].imaginary, a->ring);
        }
    }
}

void message_get_ideal(const char **at, ideal *a)
{
    size_t count = 0;
    message_get(at, &count, sizeof count);
    for (size_t i = 0; i < count; i++) {
        poly *f = ideal_add(a);
        if (a->ring->kind == RING_PRIME) {
            get_modular(at, f->modular, a->ring);
        } else {
            get_rational(at, f->real, a->ring);
            get_rational(at, f->imaginary, a->ring);
        }
    }
}

/* With its ring, if it has one. */
static void put_part(message *p, const ideal *a)
{
    const bool present = a->ring != NULL;
    message_put(p, &present, sizeof present);
    if (present) {
        message_put_ring(p, a->ring);
        message_put_ideal(p, a);
    }
}

static void get_part(const char **at, ideal *a, ring *known)
{
    bool present = false;
    message_get(at, &present, sizeof present);
    if (present) {
        ring *sent = message_get_ring(at);
        ideal_init(a, known != NULL && ring_equal(sent, known) ? known : sent);
        ring_release(sent);
        message_get_ideal(at, a);
    }
}

typedef struct {
    object_kind kind;
    construction_kind made_kind;
    size_t columns, made_size, made_rows, made_columns, made_first, made_count;
} object_header;

void message_put_object(message *p, const object *value)
{
    const construction *made = &value->made;
    const object_header head = {value->kind, made->kind,    value->columns,    made->size,
                                made->rows,  made->columns, value->made_first, value->made_count};
    message_put(p, &head, sizeof head);
    put_part(p, &value->contents);
    put_part(p, &made->entries);
    put_part(p, &value->product.factors);
    message_put(p, value->product.powers, value->product.factors.count * sizeof(ulong));
}

object message_get_object(const char **at, ring *known)
{
    object_header head;
    message_get(at, &head, sizeof head);
    object value = {.kind = head.kind,
                    .columns = head.columns,
                    .made = {.kind = head.made_kind,
                             .size = head.made_size,
                             .rows = head.made_rows,
                             .columns = head.made_columns},
                    .made_first = head.made_first,
                    .made_count = head.made_count};
    get_part(at, &value.contents, known);
    get_part(at, &value.made.entries, known);
    factor_list *product = &value.product;
    get_part(at, &product->factors, value.contents.ring);
    if (product->factors.count > 0) {
        product->powers = memory_new(product->factors.capacity, sizeof(ulong));
        message_get(at, product->powers, product->factors.count * sizeof(ulong));
    }
    return value;
}
