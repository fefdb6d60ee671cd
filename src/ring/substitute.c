#include "segrecalc/ring/substitute.h"

#include "segrecalc/base/memory.h"
#include "segrecalc/ring/bulk.h"

static const char *const WHAT = "this substitution";

void ideal_init_variables(ideal *images, ring *r)
{
    ideal_init(images, r);
    for (int v = 0; v < r->variables; v++) {
        poly_set_variable(ideal_add(images), v, r);
    }
}

/* A bound for the image of each of the polynomials. */
static bulk foresee(const poly *list, size_t count, const ring *r, const ideal *images)
{
    bulk *sizes = memory_new(images->count, sizeof(bulk));
    ulong *exponents = memory_new(images->count, sizeof(ulong));
    for (size_t v = 0; v < images->count; v++) {
        sizes[v] = bulk_of(&images->generators[v], images->ring);
    }
    bulk largest = {0};
    for (const poly *f = list; f < list + count; f++) {
        const bulk coefficient = {.terms = 1, .bits = bulk_of(f, r).bits};
        bulk each = {0};
        for (size_t term = 0; term < poly_length(f, r); term++) {
            bulk product = coefficient;
            poly_term_exponents(exponents, f, term, r);
            for (size_t v = 0; v < images->count; v++) {
                if (exponents[v] > 0) {
                    product = bulk_product(product, bulk_power(sizes[v], (double)exponents[v]),
                                           images->ring);
                }
            }
            each = bulk_max(each, product, images->ring);
        }
        largest = bulk_max(largest, bulk_sum(each, (double)poly_length(f, r)), images->ring);
    }
    memory_free(exponents);
    memory_free(sizes);
    return largest;
}

static bool compose_modular(poly *out, const poly *f, const ring *r, const ideal *images)
{
    nmod_mpoly_struct **values = memory_new(images->count, sizeof(nmod_mpoly_struct *));
    for (size_t v = 0; v < images->count; v++) {
        values[v] = images->generators[v].modular;
    }
    const bool done = nmod_mpoly_compose_nmod_mpoly(out->modular, f->modular, values, r->modular,
                                                    images->ring->modular);
    memory_free(values);
    return done;
}

/* The images have no imaginary parts. */
static bool compose_real(poly *out, const poly *f, const ring *r, const ideal *images)
{
    const fmpq_mpoly_ctx_struct *target = images->ring->rational;
    fmpq_mpoly_struct **values = memory_new(images->count, sizeof(fmpq_mpoly_struct *));
    for (size_t v = 0; v < images->count; v++) {
        values[v] = images->generators[v].real;
    }
    const bool done =
        fmpq_mpoly_compose_fmpq_mpoly(out->real, f->real, values, r->rational, target) &&
        fmpq_mpoly_compose_fmpq_mpoly(out->imaginary, f->imaginary, values, r->rational, target);
    memory_free(values);
    return done;
}

void ideal_add_coefficients(ideal *out, const poly *f, const ring *wide)
{
    const slong last = out->ring->variables;
    int *place = memory_new((size_t)wide->variables, sizeof(int));
    long *degrees = memory_new((size_t)wide->variables, sizeof(long));
    for (int v = 0; v <= last; v++) {
        place[v] = v < last ? v : -1;
    }
    poly_degrees(degrees, f, wide);
    poly c;
    poly_init(&c, wide);
    for (ulong e = 0; (long)e <= degrees[last]; e++) {
        if (wide->kind == RING_PRIME) {
            nmod_mpoly_get_coeff_vars_ui(c.modular, f->modular, &last, &e, 1, wide->modular);
        } else {
            fmpq_mpoly_get_coeff_vars_ui(c.real, f->real, &last, &e, 1, wide->rational);
            fmpq_mpoly_get_coeff_vars_ui(c.imaginary, f->imaginary, &last, &e, 1, wide->rational);
        }
        poly_map(ideal_add(out), out->ring, &c, place, wide);
    }
    poly_clear(&c, wide);
    memory_free(degrees);
    memory_free(place);
}

/* Sets `out`, which is zero, to the value of f when the last variable of its ring is i. */
static void put_in_unit(poly *out, const poly *f, const ring *wide, ring *target)
{
    ideal coefficients;
    poly unit;
    ideal_init(&coefficients, target);
    ideal_add_coefficients(&coefficients, f, wide);
    poly_init(&unit, target);
    poly_set_imaginary_unit(&unit, target);
    for (size_t e = coefficients.count; e-- > 0;) {
        poly_mul(out, out, &unit, target);
        poly_add(out, out, &coefficients.generators[e], target);
    }
    poly_clear(&unit, target);
    ideal_clear(&coefficients);
}

/* For the time being, the i in the images is one more variable. */
static bool compose_complex(poly *out, const poly *f, const ring *r, const ideal *images)
{
    const int last = images->ring->variables;
    ring *wide = ring_new_projective(r, last + 1);
    int *place = memory_new((size_t)last, sizeof(int));
    for (int v = 0; v < last; v++) {
        place[v] = v;
    }
    ideal real;
    poly value;
    ideal_init_map(&real, wide, images, place);
    poly_init(&value, wide);
    for (poly *g = real.generators; g < real.generators + real.count; g++) {
        poly_set_variable(&value, last, wide);
        fmpq_mpoly_mul(value.real, value.real, g->imaginary, wide->rational);
        fmpq_mpoly_add(g->real, g->real, value.real, wide->rational);
    }
    const bool done = compose_real(&value, f, r, &real);
    put_in_unit(out, &value, wide, images->ring);
    poly_clear(&value, wide);
    ideal_clear(&real);
    memory_free(place);
    ring_release(wide);
    return done;
}

static bool compose(poly *out, const poly *f, const ring *r, const ideal *images, fault *why)
{
    poly value;
    poly_init(&value, images->ring);
    const bool done = r->kind == RING_PRIME      ? compose_modular(&value, f, r, images)
                      : r->kind == RING_RATIONAL ? compose_real(&value, f, r, images)
                                                 : compose_complex(&value, f, r, images);
    poly_swap(out, &value);
    poly_clear(&value, images->ring);
    return done ||
           fault_set(why, FAULT_LIMIT, "%s is past the limit of what can be expanded", WHAT);
}

bool poly_substitute(poly *out, const poly *f, const ring *r, const ideal *images, fault *why)
{
    return bulk_check(foresee(f, 1, r, images), 1, WHAT, images->ring, why) &&
           compose(out, f, r, images, why);
}

bool ideal_substitute(ideal *out, const ideal *a, const ideal *images, fault *why)
{
    ideal_init(out, images->ring);
    bool done = bulk_check(foresee(a->generators, a->count, a->ring, images), (double)a->count,
                           WHAT, images->ring, why);
    for (size_t i = 0; done && i < a->count; i++) {
        done = compose(ideal_add(out), &a->generators[i], a->ring, images, why);
    }
    return done;
}
