#include "segrecalc/read/object.h"

#include "segrecalc/base/memory.h"
#include "segrecalc/base/text.h"
#include "segrecalc/ring/symbols.h"

object object_new(object_kind kind, ring *r)
{
    object value = {.kind = kind};
    ideal_init(&value.contents, r);
    return value;
}

object object_new_poly(ring *r)
{
    object value = object_new(OBJECT_POLY, r);
    (void)ideal_add(&value.contents);
    return value;
}

object object_copy(const object *value)
{
    object copy = *value;
    copy.name = NULL;
    ideal_init_copy(&copy.contents, &value->contents);
    const factor_list *product = &value->product;
    if (product->factors.ring != NULL) {
        ideal_init_copy(&copy.product.factors, &product->factors);
        copy.product.powers = memory_copy(product->powers, product->factors.count, sizeof(ulong));
    }
    if (value->made.entries.ring != NULL) {
        ideal_init_copy(&copy.made.entries, &value->made.entries);
    }
    return copy;
}

void object_clear(object *value)
{
    ideal_clear(&value->contents);
    object_forget_factors(value);
    object_forget_construction(value);
}

void object_forget_factors(object *value)
{
    ideal_clear(&value->product.factors);
    memory_free(value->product.powers);
    value->product.powers = NULL;
}

void object_forget_construction(object *value)
{
    ideal_clear(&value->made.entries);
    value->made_first = value->made_count = 0;
}

void object_set_construction(object *value, construction made)
{
    object_forget_construction(value);
    value->made = made;
    value->made_count = value->contents.count;
    (void)ideal_narrow(&value->made.entries);
    if (value->made_count == 0 || ideal_has_poles(&value->made.entries)) {
        object_forget_construction(value);
    }
}

/* Of two constructions, the one that accounts for more generators is kept. */
void object_absorb(object *whole, object *part)
{
    object_forget_factors(whole);
    if (part->made_count > whole->made_count) {
        const construction lesser = whole->made;
        whole->made = part->made;
        whole->made_first = whole->contents.count + part->made_first;
        whole->made_count = part->made_count;
        part->made = lesser;
    }
    for (size_t i = 0; i < part->contents.count; i++) {
        poly_swap(ideal_add(&whole->contents), &part->contents.generators[i]);
    }
    object_clear(part);
}

bool object_is_deferred(const object *value)
{
    return value->product.factors.count > 0 && value->contents.count == 0;
}

const ideal *object_stored(const object *value)
{
    return object_is_deferred(value) ? &value->product.factors : &value->contents;
}

enum { PARTS = 3 };

const char *object_foreign_parameter(const object *value, const ring *other)
{
    const ideal *const parts[PARTS] = {&value->contents, &value->product.factors,
                                       &value->made.entries};
    const char *found = NULL;
    for (size_t i = 0; found == NULL && i < PARTS; i++) {
        found = parts[i]->ring == NULL ? NULL : ideal_foreign_parameter(parts[i], other);
    }
    return found;
}

bool object_holds_parameter(const object *value, const char *name)
{
    const ideal *const parts[PARTS] = {&value->contents, &value->product.factors,
                                       &value->made.entries};
    bool holds = false;
    for (size_t i = 0; !holds && i < PARTS; i++) {
        holds = parts[i]->ring != NULL && ideal_holds_parameter(parts[i], name);
    }
    return holds;
}

void factor_list_add(factor_list *list, const poly *f, ulong power)
{
    const size_t capacity = list->factors.capacity;
    ideal_add_copy(&list->factors, f);
    if (list->factors.capacity != capacity) {
        list->powers = memory_resize(list->powers, list->factors.capacity, sizeof(ulong));
    }
    list->powers[list->factors.count - 1] = power;
}

char *factor_list_text(const factor_list *list, bool rounded)
{
    const ring *r = list->factors.ring;
    text_buffer text = {0};
    for (size_t i = 0; i < list->factors.count; i++) {
        const poly *f = &list->factors.generators[i];
        const bool bare = i == 0 && list->powers[i] == 1 && poly_length(f, r) == 1;
        char *factor = (rounded ? poly_text_rounded : poly_text)(f, r);
        text_add(&text, bare ? "" : i == 0 ? "(" : "*(");
        text_add(&text, factor);
        text_add(&text, bare ? "" : ")");
        if (list->powers[i] != 1) {
            text_add_format(&text, "^%lu", list->powers[i]);
        }
        memory_free(factor);
    }
    return text_take(&text);
}
