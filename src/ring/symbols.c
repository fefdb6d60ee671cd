#include "segrecalc/ring/symbols.h"

#include "scalars.h"
#include "segrecalc/base/memory.h"
#include "segrecalc/base/text.h"
#include "segrecalc/ring/extension.h"

#include <inttypes.h>
#include <stdlib.h>
#include <string.h>

/* The variables that have names of their own; the inverses follow them. */
static int named_count(const ring *r)
{
    return r->base == NULL ? r->variables : r->base->variables + r->parameters;
}

ring *ring_new_symbolic(ring *base, const char *const *parameters, int count)
{
    const int n = base->variables;
    const int size = n + 2 * count + (base->space == SPACE_TORUS ? n : 0);
    char **names = (char **)memory_new((size_t)size, sizeof(char *));
    for (int v = 0; v < size; v++) {
        const int past = v - n - count;
        text_buffer name = {0};
        if (past < 0) {
            text_add(&name, v < n ? base->names[v] : parameters[v - n]);
        } else {
            text_add_format(&name, "%s^-1", names[past < count ? n + past : past - count]);
        }
        names[v] = text_take(&name);
    }
    ring *r = ring_new(base->kind, base->characteristic, (const char *const *)names, &size, 1);
    r->space = SPACE_AFFINE;
    r->base = ring_retain(base);
    r->parameters = count;
    for (int v = 0; v < size; v++) {
        memory_free(names[v]);
    }
    memory_free((void *)names);
    return r;
}

ring *ring_base(ring *r)
{
    return r->base != NULL ? r->base : r;
}

int symbol_find_parameter(const ring *r, const char *name)
{
    for (int v = named_count(r) - r->parameters; v < named_count(r); v++) {
        if (strcmp(r->names[v], name) == 0) {
            return v;
        }
    }
    return -1;
}

int symbol_generator(const ring *r)
{
    const bool has = r->parameters > 0 && r->base->extension != NULL &&
                     strcmp(r->names[r->base->variables], r->base->extension->generator) == 0;
    return has ? r->base->variables : -1;
}

int symbol_inverse(const ring *r, int variable)
{
    if (r->base == NULL) {
        return -1;
    }
    if (variable >= r->base->variables) {
        return variable + r->parameters;
    }
    return r->base->space == SPACE_TORUS ? variable + named_count(r) + r->parameters : -1;
}

char *symbol_form_name(uint64_t number, const long *degrees, int blocks)
{
    text_buffer name = {0};
    text_add_format(&name, "general_%" PRIu64, number);
    for (int b = 0; b < blocks; b++) {
        text_add_format(&name, b == 0 ? "(%ld" : ", %ld", degrees[b]);
    }
    text_add(&name, ")");
    return text_take(&name);
}

bool symbol_is_form(const char *name)
{
    return strchr(name, '(') != NULL;
}

bool symbol_form_degrees(long *degrees, const ring *r, int variable)
{
    if (r->base == NULL || variable < r->base->variables || variable >= named_count(r) ||
        !symbol_is_form(r->names[variable])) {
        return false;
    }
    char *at = strchr(r->names[variable], '(');
    for (int b = 0; b < r->base->blocks; b++) {
        degrees[b] = strtol(at + 1, &at, 10);
    }
    return true;
}

static long signed_exponent(const ulong *exponents, int variable, const ring *r)
{
    const int inverse = symbol_inverse(r, variable);
    return (long)exponents[variable] - (inverse < 0 ? 0 : (long)exponents[inverse]);
}

/* Raises a monomial to the power `sign`, and multiplies it by another. */
typedef struct {
    const ring *ring;
    long sign;
    const long *shift; /* may be NULL */
} laurent_map;

static void map_laurent(ulong *to, const ulong *from, const void *data)
{
    const laurent_map *map = data;
    for (int v = 0; v < named_count(map->ring); v++) {
        const long power = map->sign * signed_exponent(from, v, map->ring) +
                           (map->shift != NULL ? map->shift[v] : 0);
        to[power >= 0 ? v : symbol_inverse(map->ring, v)] = (ulong)(power >= 0 ? power : -power);
    }
}

/* Release it with memory_free. */
static long *degrees_of(const poly *list, size_t count, const ring *r)
{
    long *top = memory_new((size_t)r->variables, sizeof(long));
    long *own = memory_new((size_t)r->variables, sizeof(long));
    for (size_t i = 0; i < count; i++) {
        poly_degrees(own, &list[i], r);
        for (int v = 0; v < r->variables; v++) {
            top[v] = FLINT_MAX(top[v], own[v]);
        }
    }
    memory_free(own);
    return top;
}

static bool occurs_from(const poly *list, size_t count, int first, const ring *r)
{
    if (first >= r->variables) {
        return false;
    }
    long *degrees = degrees_of(list, count, r);
    int v = first;
    while (v < r->variables && degrees[v] == 0) {
        v++;
    }
    memory_free(degrees);
    return v < r->variables;
}

void poly_cancel_inverses(poly *f, const ring *r)
{
    if (occurs_from(f, 1, named_count(r), r)) {
        poly_map_monomials(f, r, f, map_laurent, &(laurent_map){r, 1, NULL}, r);
    }
    if (symbol_generator(r) >= 0) {
        poly_reduce_generator(f, r);
    }
}

bool poly_invert_term(poly *f, const ring *r)
{
    if (poly_is_zero(f, r)) {
        return false;
    }
    ulong *exponents = memory_new((size_t)r->variables, sizeof(ulong));
    long *shift = memory_new((size_t)r->variables, sizeof(long));
    poly_term_exponents(exponents, f, 0, r);
    bool unit = true;
    for (int v = 0; v < named_count(r); v++) {
        shift[v] = v == symbol_generator(r) ? 0 : -signed_exponent(exponents, v, r);
        unit =
            unit && (shift[v] == 0 || (symbol_inverse(r, v) >= 0 && !symbol_is_form(r->names[v])));
    }
    poly coefficient;
    poly_init(&coefficient, r);
    const laurent_map divide = {r, 1, shift};
    if (unit) {
        poly_map_monomials(&coefficient, r, f, map_laurent, &divide, r);
        unit = poly_invert_scalar(&coefficient, r);
    }
    if (unit) {
        poly_map_monomials(f, r, &coefficient, map_laurent, &divide, r);
    }
    poly_clear(&coefficient, r);
    memory_free(shift);
    memory_free(exponents);
    return unit;
}

/* With y = 1/x, d/dx is the partial derivative by x less y^2 times that by y. */
void poly_laurent_derivative(poly *out, const poly *f, int variable, const ring *r)
{
    const int inverse = symbol_inverse(r, variable);
    poly polar;
    poly_init(&polar, r);
    if (inverse >= 0) {
        long *shift = memory_new((size_t)r->variables, sizeof(long));
        shift[variable] = -2;
        poly_derivative(&polar, f, inverse, r);
        poly_map_monomials(&polar, r, &polar, map_laurent, &(laurent_map){r, 1, shift}, r);
        memory_free(shift);
    }
    poly_derivative(out, f, variable, r);
    poly_sub(out, out, &polar, r);
    poly_clear(&polar, r);
}

static void add_term_degrees(long *degrees, long *scratch, const ulong *exponents, const ring *r)
{
    const ring *base = r->base != NULL ? r->base : r;
    for (int b = 0; b < base->blocks; b++) {
        for (int v = base->block_start[b]; v < base->block_start[b + 1]; v++) {
            degrees[b] += signed_exponent(exponents, v, r);
        }
    }
    for (int v = base->variables; v < named_count(r); v++) {
        const bool form = exponents[v] > 0 && symbol_form_degrees(scratch, r, v);
        for (int b = 0; form && b < base->blocks; b++) {
            degrees[b] += (long)exponents[v] * scratch[b];
        }
    }
}

bool poly_base_multidegree(long *degrees, const poly *f, const ring *r)
{
    const size_t blocks = (size_t)(r->base != NULL ? r->base : r)->blocks;
    ulong *exponents = memory_new((size_t)r->variables, sizeof(ulong));
    long *own = memory_new(2 * blocks, sizeof(long));
    bool homogeneous = true;
    memset(degrees, 0, blocks * sizeof(long));
    for (size_t term = 0; term < poly_length(f, r); term++) {
        poly_term_exponents(exponents, f, term, r);
        memset(own, 0, blocks * sizeof(long));
        add_term_degrees(own, own + blocks, exponents, r);
        for (size_t b = 0; b < blocks; b++) {
            homogeneous = homogeneous && (term == 0 || own[b] == degrees[b]);
            degrees[b] = term == 0 ? own[b] : FLINT_MAX(degrees[b], own[b]);
        }
    }
    memory_free(own);
    memory_free(exponents);
    return homogeneous;
}

long poly_parameter_degree(const poly *f, const ring *r)
{
    ulong *exponents = memory_new((size_t)r->variables, sizeof(ulong));
    const int first = named_count(r) - r->parameters;
    long top = 0;
    for (size_t term = 0; r->parameters > 0 && term < poly_length(f, r); term++) {
        poly_term_exponents(exponents, f, term, r);
        long degree = 0;
        for (int v = first; v < first + 2 * r->parameters; v++) {
            degree += (long)exponents[v];
        }
        top = FLINT_MAX(top, degree);
    }
    memory_free(exponents);
    return top;
}

const char *ideal_free_parameter(const ideal *a)
{
    const ring *r = a->ring;
    for (int v = named_count(r) - r->parameters; v < named_count(r); v++) {
        if (v != symbol_generator(r) && ideal_holds_parameter(a, r->names[v])) {
            return r->names[v];
        }
    }
    return NULL;
}

bool ideal_holds_generator(const ideal *a)
{
    const int v = symbol_generator(a->ring);
    return v >= 0 && ideal_holds_parameter(a, a->ring->names[v]);
}

const char *ideal_general_form(const ideal *a)
{
    const ring *r = a->ring;
    for (int v = named_count(r) - r->parameters; v < named_count(r); v++) {
        if (symbol_is_form(r->names[v]) && ideal_holds_parameter(a, r->names[v])) {
            return r->names[v];
        }
    }
    return NULL;
}

const char *ideal_foreign_parameter(const ideal *a, const ring *other)
{
    const ring *r = a->ring;
    if (r->parameters == 0) {
        return NULL;
    }
    long *degrees = degrees_of(a->generators, a->count, r);
    const char *found = NULL;
    for (int v = r->base->variables; found == NULL && v < named_count(r); v++) {
        if (degrees[v] + degrees[symbol_inverse(r, v)] > 0 &&
            (other == NULL || symbol_find_parameter(other, r->names[v]) < 0)) {
            found = r->names[v];
        }
    }
    memory_free(degrees);
    return found;
}

bool ideal_holds_parameter(const ideal *a, const char *name)
{
    const int v = symbol_find_parameter(a->ring, name);
    if (v < 0) {
        return false;
    }
    long *degrees = degrees_of(a->generators, a->count, a->ring);
    const bool holds = degrees[v] + degrees[symbol_inverse(a->ring, v)] > 0;
    memory_free(degrees);
    return holds;
}

int ideal_count_variables(const ideal *a)
{
    long *degrees = degrees_of(a->generators, a->count, a->ring);
    int count = 0;
    for (int v = 0; v < a->ring->variables; v++) {
        count += degrees[v] > 0;
    }
    memory_free(degrees);
    return count;
}

bool ideal_has_poles(const ideal *a)
{
    return occurs_from(a->generators, a->count, named_count(a->ring) + a->ring->parameters,
                       a->ring);
}

/* Of the first `count` symbols. */
static void clear_denominators(ideal *a, int count)
{
    const ring *r = a->ring;
    for (poly *f = a->generators; r->base != NULL && f < a->generators + a->count; f++) {
        long *shift = degrees_of(f, 1, r);
        for (int v = 0; v < named_count(r); v++) {
            shift[v] = v < count && symbol_inverse(r, v) >= 0 ? shift[symbol_inverse(r, v)] : 0;
        }
        poly_map_monomials(f, r, f, map_laurent, &(laurent_map){r, 1, shift}, r);
        memory_free(shift);
    }
}

void ideal_clear_denominators(ideal *a)
{
    clear_denominators(a, named_count(a->ring));
}

/* Symbols that the target lacks become 1. */
static void move_by_name(ideal *a, ring *target)
{
    const ring *r = a->ring;
    int *place = memory_new((size_t)r->variables, sizeof(int));
    for (int v = 0; v < named_count(r); v++) {
        place[v] =
            v < named_count(r) - r->parameters ? v : symbol_find_parameter(target, r->names[v]);
        if (symbol_inverse(r, v) >= 0) {
            place[symbol_inverse(r, v)] = place[v] < 0 ? -1 : symbol_inverse(target, place[v]);
        }
    }
    ideal_move(a, target, place);
    memory_free(place);
}

void ideal_widen(ideal *a, ring *symbolic)
{
    if (!ring_equal(a->ring, symbolic)) {
        move_by_name(a, symbolic);
    }
}

bool ideal_narrow(ideal *a)
{
    ring *base = a->ring->base;
    if (base != NULL && !occurs_from(a->generators, a->count, base->variables, a->ring)) {
        move_by_name(a, base);
    }
    return a->ring->base == NULL;
}

static void take_coefficient(poly *out, const poly *f, slong variable, ulong power, const ring *r)
{
    if (r->kind == RING_PRIME) {
        nmod_mpoly_get_coeff_vars_ui(out->modular, f->modular, &variable, &power, 1, r->modular);
        return;
    }
    fmpq_mpoly_get_coeff_vars_ui(out->real, f->real, &variable, &power, 1, r->rational);
    fmpq_mpoly_get_coeff_vars_ui(out->imaginary, f->imaginary, &variable, &power, 1, r->rational);
}

/* By Horner's rule. */
static void substitute_symbol(poly *f, int variable, long degree, const poly *value, const ring *r)
{
    poly sum;
    poly coefficient;
    poly_init(&sum, r);
    poly_init(&coefficient, r);
    for (long power = degree; power >= 0; power--) {
        take_coefficient(&coefficient, f, variable, (ulong)power, r);
        poly_mul(&sum, &sum, value, r);
        poly_add(&sum, &sum, &coefficient, r);
    }
    poly_swap(f, &sum);
    poly_clear(&coefficient, r);
    poly_clear(&sum, r);
}

static void substitute_everywhere(ideal *a, int variable, long degree, const poly *value)
{
    for (size_t i = 0; degree > 0 && i < a->count; i++) {
        substitute_symbol(&a->generators[i], variable, degree, value, a->ring);
    }
}

void ideal_init_specialised(ideal *out, const ideal *a, parameter_value value, const void *data)
{
    ideal_init_copy(out, a);
    ring *r = a->ring;
    if (r->base == NULL) {
        return;
    }
    clear_denominators(out, r->base->variables);
    long *degrees = degrees_of(a->generators, a->count, r);
    long *form = memory_new((size_t)r->base->blocks, sizeof(long));
    for (int v = r->base->variables; v < named_count(r); v++) {
        if (degrees[v] + degrees[symbol_inverse(r, v)] == 0) {
            continue;
        }
        ideal image;
        ideal_init(&image, r->base);
        value(ideal_add(&image), r->names[v], symbol_form_degrees(form, r, v) ? form : NULL,
              r->base, data);
        move_by_name(&image, r);
        substitute_everywhere(out, v, degrees[v], image.generators);
        (void)poly_invert_term(image.generators, r);
        substitute_everywhere(out, symbol_inverse(r, v), degrees[symbol_inverse(r, v)],
                              image.generators);
        ideal_clear(&image);
    }
    memory_free(form);
    memory_free(degrees);
    move_by_name(out, r->base);
}
