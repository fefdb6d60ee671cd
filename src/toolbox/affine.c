#include "segrecalc/toolbox/affine.h"

#include "segrecalc/base/memory.h"
#include "segrecalc/ring/symbols.h"
#include "segrecalc/toolbox/toolbox.h"

#include <string.h>

/* Divides a monomial by `common`, and pads it to a degree with the variable `padding`, if any. */
typedef struct {
    int variables; /* of the base */
    int symbols;   /* after them */
    ulong *common; /* for each variable */
    ulong degree;  /* after the division */
    bool pads;     /* a new variable follows those of the base */
} reshaping;

static void reshape_monomial(ulong *to, const ulong *from, const void *data)
{
    const reshaping *shape = data;
    ulong degree = 0;
    for (int v = 0; v < shape->variables; v++) {
        to[v] = from[v] - shape->common[v];
        degree += to[v];
    }
    if (shape->pads) {
        to[shape->variables] = shape->degree - degree;
    }
    memcpy(to + shape->variables + shape->pads, from + shape->variables,
           (size_t)shape->symbols * sizeof(ulong));
}

static void reshape(poly *out, ring *target, const poly *f, ring *r)
{
    const ring *base = ring_base(r);
    ulong *exponents = memory_new((size_t)r->variables, sizeof(ulong));
    reshaping shape = {.variables = base->variables,
                       .symbols = r->parameters,
                       .common = memory_new((size_t)base->variables, sizeof(ulong)),
                       .pads = ring_base(target)->variables > base->variables};
    for (size_t term = 0; base->space == SPACE_TORUS && term < poly_length(f, r); term++) {
        poly_term_exponents(exponents, f, term, r);
        for (int v = 0; v < base->variables; v++) {
            shape.common[v] = term == 0 ? exponents[v] : FLINT_MIN(shape.common[v], exponents[v]);
        }
    }
    long degree = 0;
    (void)poly_base_multidegree(&degree, f, r);
    shape.degree = (ulong)degree;
    for (int v = 0; v < base->variables; v++) {
        shape.degree -= shape.common[v];
    }
    poly_map_monomials(out, target, f, reshape_monomial, &shape, r);
    memory_free(shape.common);
    memory_free(exponents);
}

static void init_reshaped(ideal *out, const ideal *a, ring *target)
{
    ideal_init(out, target);
    for (size_t i = 0; i < a->count; i++) {
        if (!poly_is_zero(&a->generators[i], a->ring)) {
            reshape(ideal_add(out), target, &a->generators[i], a->ring);
        }
    }
}

void ideal_init_homogenized(ideal *out, const ideal *a, ring *closure)
{
    init_reshaped(out, a, closure);
}

ring *ring_new_closure(ring *affine, const char *variable)
{
    const ring *base = ring_base(affine);
    const int size = base->variables + 1;
    const char **names = (const char **)memory_new((size_t)size, sizeof(char *));
    for (int v = 0; v < size; v++) {
        names[v] = v < base->variables ? base->names[v] : variable;
    }
    ring *plain = ring_new(base->kind, base->characteristic, names, &size, 1);
    plain->extension = base->extension;
    memory_free((void *)names);
    if (affine->base == NULL) {
        return plain;
    }
    ring *symbolic = ring_new_symbolic(plain, (const char *const *)affine->names + base->variables,
                                       affine->parameters);
    ring_release(plain);
    return symbolic;
}

/* One variable at a time: each then costs one basis, in degrees no higher than those of the ideal.
 */
bool ideal_contract(ideal *out, const ideal *a, const options *how, fault *why)
{
    const ring *base = ring_base(a->ring);
    if (base->space != SPACE_TORUS) {
        ideal_init_copy(out, a);
        return true;
    }
    init_reshaped(out, a, a->ring);
    const options each = options_share(how, base->variables);
    bool done = true;
    for (int v = 0; done && v < base->variables && out->count > 1; v++) {
        ideal before = *out;
        ideal variable;
        ideal_init(&variable, a->ring);
        poly_set_variable(ideal_add(&variable), v, a->ring);
        done = ideal_saturate(out, &before, &variable, &each, why);
        ideal_clear(&variable);
        ideal_clear(&before);
    }
    return done;
}

/* One generator is its own Groebner basis, over CC too. */
bool ideal_closure(ideal *out, const ideal *a, const char *variable, const options *how, fault *why)
{
    ring *closure = ring_new_closure(a->ring, variable);
    ideal_init_homogenized(out, a, closure);
    bool done = true;
    if (out->count > 1) {
        ideal padded = *out;
        ideal infinity;
        ideal_init(&infinity, closure);
        poly_set_variable(ideal_add(&infinity), ring_base(closure)->variables - 1, closure);
        done = ideal_saturate(out, &padded, &infinity, how, why);
        ideal_clear(&padded);
        ideal_clear(&infinity);
    }
    ring_release(closure);
    return done;
}
