/* What names mean: the current ring and everything defined. Changes can be taken back. */
#ifndef SEGRECALC_READ_SCOPE_H
#define SEGRECALC_READ_SCOPE_H

#include "segrecalc/base/memo.h"
#include "segrecalc/read/lexer.h"
#include "segrecalc/read/object.h"
#include "segrecalc/read/quantity.h"
#include "segrecalc/read/variables.h"

typedef struct {
    ring_kind kind;
    uint64_t characteristic;
    const struct extension *extension;
} coefficient_field;

/* A named integer can be an index too. A field is an abbreviation: `kk = ZZ/101`. */
typedef enum {
    ENTRY_OBJECT,
    ENTRY_PARAMETER,
    ENTRY_FIELD,
    ENTRY_INTEGER,
    ENTRY_QUANTITY
} entry_role;

typedef enum {
    ORIGIN_DECLARED,
    ORIGIN_BROUGHT, /* made by a function such as `veronese` */
    /* Declared in the syntax of another system. */
    ORIGIN_MACAULAY2,
    ORIGIN_SINGULAR,
    ORIGIN_SAGE,
    ORIGIN_OSCAR,
    ORIGIN_MAGMA,
} ring_origin;

/* What an object is in the system whose script named it. */
typedef enum {
    GUISE_NONE,
    GUISE_LIST,
    GUISE_COMPUTED,  /* an ideal whose generators the script did not list */
    GUISE_VARIETY,   /* an ideal that stands for its scheme */
    GUISE_VARIABLE,  /* a polynomial that is another name for a variable */
    GUISE_MAP,       /* the images of the variables of `source` */
    GUISE_CHOW_RING, /* a ring that stands for its Chow ring */
    GUISE_ANSWERS, /* an ideal that stands for a table of answers, of which `query` is the chief */
} entry_guise;

typedef struct {
    char *name;
    entry_role role;
    object object;
    ring_origin origin;
    entry_guise guise;
    bool shares_degrees; /* a toric variety whose degrees have our basis in Macaulay2 too */
    ring *source;
    const headword *query;
    memo *facts; /* of an ideal */
    coefficient_field field;
    fmpz_t integer;
    quantity quantity; /* any but an integer */
    uncertainty doubt;
    uint64_t serial; /* rises with each definition */
} entry;

typedef struct {
    char *name;
    entry *previous;
} scope_change;

/* Start from all zeros. */
typedef struct scope {
    table entries;
    uint64_t serial;
    entry *last_ideal; /* NULL if it has to be looked for */
    char **parameters; /* each name that has ever been one */
    size_t parameter_count, parameter_capacity;
    entry *last_answer; /* what `ans` stands for, or NULL */
    bool has_doubts;    /* some entry has had any */
    variable_index current;
    ring_origin origin;
    int marks;
    scope_change *journal; /* while there are marks */
    size_t changes, capacity;
} scope;

entry *entry_new(const char *name, entry_role role);
/* Takes over the contents of `value`. `name` may be NULL. */
entry *entry_new_object(const char *name, const object *value, ring_origin origin);
void entry_free(entry *e);

void scope_clear(scope *names);
entry *scope_find(const scope *names, const char *name);
/* The entry, if it is an object of this kind. */
entry *scope_find_object(const scope *names, const char *name, object_kind kind);
bool scope_is_parameter(const scope *names, const char *name);
/* Whether the name is defined, or is a variable of the current ring. */
bool scope_declares(const scope *names, const char *name);
/* Takes over the entry. */
void scope_define(scope *names, entry *e);
void scope_delete(scope *names, const char *name);
void scope_use(scope *names, ring *r, ring_origin origin);
dialect scope_dialect(const scope *names);
/* Whether a variable could be mistaken for the exponent mark `letter` in a number. */
bool scope_has_exponent_letter(const variable_index *index, char letter);

entry *scope_last_ideal(scope *names);
/* In the order of definition. Release the array with memory_free. */
entry **scope_entries(size_t *count, const scope *names);
/* Offers each defined name to the search. */
void scope_suggest(suggestion *search, const scope *names);

typedef struct {
    size_t changes;
    ring *ring;
    ring_origin origin;
} scope_mark;

typedef struct {
    entry *meaning; /* may be NULL */
    size_t changes;
} lifted_name;

/* Frees a name for a while. Putting its meaning back undoes all that was done to it between. */
lifted_name scope_lift(scope *names, const char *name);
void scope_put_back(scope *names, const char *name, lifted_name lifted);

/* Marks nest. Each is ended once, keeping the changes made since or taking them back. */
scope_mark scope_begin(scope *names);
void scope_end(scope *names, scope_mark mark, bool keep);

#endif
