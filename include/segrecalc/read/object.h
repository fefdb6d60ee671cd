/* The things that a name can stand for. */
#ifndef SEGRECALC_READ_OBJECT_H
#define SEGRECALC_READ_OBJECT_H

#include "segrecalc/ring/construction.h"

typedef enum { OBJECT_RING, OBJECT_POLY, OBJECT_MATRIX, OBJECT_IDEAL } object_kind;

/* A product of powers of polynomials other than zero. At most one is a single term. */
typedef struct {
    ideal factors;
    ulong *powers;
} factor_list;

/* A ring, or polynomials in it: one, the entries of a matrix row by row, or generators.
 *
 * It is plain if its ring is not symbolic (see symbols.h) and it has no factors or construction. */
typedef struct {
    object_kind kind;
    const char *name; /* NULL for an unnamed ring and for an expression */
    ideal contents;   /* ring_base(contents.ring) is the object's ring */
    size_t columns;   /* of a matrix; of an ideal, not 0 if it serves as a row or a column too */

    /* Of one polynomial that was written as a product, in the ring of the contents; otherwise
     * zeros. A large product is deferred: the contents are empty until something expands it. */
    factor_list product;
    /* How `made_count` generators from `made_first` on were made; otherwise zeros. Its cuts, which
     * are all the other generators, are left out. */
    construction made;
    size_t made_first, made_count;
} object;

object object_new(object_kind kind, ring *r);
/* A polynomial, zero. */
object object_new_poly(ring *r);
/* It has no name. */
object object_copy(const object *value);
void object_clear(object *value);
/* Moves the polynomials of `part` to the end of `whole`, and clears `part`. Neither is deferred. */
void object_absorb(object *whole, object *part);

bool object_is_deferred(const object *value);
/* The factors of a deferred product, and otherwise the contents. */
const ideal *object_stored(const object *value);
/* Not for a deferred product. */
void object_forget_factors(object *value);
void object_forget_construction(object *value);
/* Takes over the entries, and records that they made all the generators. */
void object_set_construction(object *value, construction made);
/* The name of a parameter that it holds and that `other` lacks, or NULL. `other` may be NULL. */
const char *object_foreign_parameter(const object *value, const ring *other);
bool object_holds_parameter(const object *value, const char *name);

void factor_list_add(factor_list *list, const poly *f, ulong power);
/* It reads back as the same list. Release it with memory_free. */
char *factor_list_text(const factor_list *list, bool rounded);

#endif
