/* The unknowns are y = 1 / f for each other factor, then w = 1 / l for each linear one, and then
 * the coordinates. Each f is divided by one power of all the l, chosen to leave it of degree about
 * 0. A normal form in a graded order is then the expression of least degree. */
#include "fractions.h"

#include "segrecalc/base/memory.h"
#include "segrecalc/f4/f4.h"
#include "segrecalc/f4/forms.h"

enum { MOST_VARIABLES = 4, LEAST_DEGREE = 6 };

typedef struct {
    flat_system linear, others; /* in all the unknowns */
    int first_inverse, first_coordinate;
    trial *draw;
} fractions;

bool fractions_may_pay(const ideal *factors)
{
    long largest = 0;
    bool slanted = false;
    for (const poly *f = factors->generators; f < factors->generators + factors->count; f++) {
        const long degree = poly_degree(f, factors->ring);
        largest = FLINT_MAX(largest, degree);
        slanted = slanted || (degree == 1 && poly_length(f, factors->ring) > 1);
    }
    return slanted && largest >= LEAST_DEGREE && factors->ring->variables <= MOST_VARIABLES;
}

static void fractions_init(fractions *all, const ideal *factors, trial *draw)
{
    const int n = factors->ring->variables;
    const int front = (int)factors->count;
    flat_system plain;
    flat_system_init(&plain, n);
    *all = (fractions){.first_coordinate = front, .draw = draw};
    flat_system_init(&all->linear, front + n);
    flat_system_init(&all->others, front + n);
    for (size_t i = 0; i < factors->count; i++) {
        const bool linear = poly_degree(&factors->generators[i], factors->ring) == 1;
        poly_to_flat(&plain, &factors->generators[i], draw->k.mod.n, factors->ring);
        flat_add_scaled(flat_system_add(linear ? &all->linear : &all->others), &plain.polys[i], 1,
                        n, front, -1, &draw->k);
    }
    all->first_inverse = (int)all->others.count;
    flat_system_clear(&plain);
}

static void multiply_by(flat_poly *f, int unknown, int variables)
{
    for (size_t t = 0; t < f->length; t++) {
        flat_term(f, t, variables)[unknown]++;
    }
}

/* Adds that each polynomial times its unknown is 1. */
static void add_reciprocals(flat_system *system, const flat_system *polys, int first,
                            const field *k)
{
    for (size_t i = 0; i < polys->count; i++) {
        flat_poly *relation = flat_system_add(system);
        flat_add_scaled(relation, &polys->polys[i], 1, system->variables, 0, -1, k);
        multiply_by(relation, first + (int)i, system->variables);
        flat_poly_add_term(relation, field_neg(1, k), system->variables);
    }
}

static int largest_degree(const flat_system *polys)
{
    int least = 0;
    int largest = 0;
    flat_degree_range(&least, &largest, polys);
    return largest;
}

/* One inverse at a time, so that what is reduced is never far from reduced. */
static void divide_others(fractions *all, const flat_system *basis)
{
    const int walls = (int)all->linear.count + 1;
    for (size_t i = 0; i < all->others.count; i++) {
        flat_poly *f = &all->others.polys[i];
        const int power = (flat_degree(f, 0, basis->variables) + walls / 2) / walls;
        for (int step = 0; step < power * (walls - 1); step++) {
            multiply_by(f, all->first_inverse + step / power, basis->variables);
            flat_system reduced;
            f4_normal_forms(&reduced, &(flat_system){basis->variables, 1, 1, f}, basis,
                            &all->draw->k, &(f4_options){0});
            const flat_poly old = *f;
            *f = reduced.polys[0];
            reduced.polys[0] = old;
            flat_system_clear(&reduced);
        }
    }
}

/* The derivative of the sum of u log l and of u y f, with y held fixed, where dw = -w^2 dl. */
static void add_derivative(flat_system *system, const flat_poly *sum, const element *data, int x,
                           const fractions *all)
{
    const int variables = system->variables;
    const field *k = &all->draw->k;
    flat_poly *total = flat_system_add(system);
    *total = flat_derivative(sum, x, variables, k);
    for (size_t i = 0; i < all->linear.count; i++) {
        const int w = all->first_inverse + (int)i;
        flat_poly slope = flat_derivative(&all->linear.polys[i], x, variables, k);
        flat_poly inner = flat_derivative(sum, w, variables, k);
        multiply_by(&inner, w, variables);
        flat_poly_add_term(&inner, data[i], variables);
        multiply_by(&inner, w, variables);
        if (slope.length > 0) {
            flat_add_scaled(total, &inner, field_neg(slope.coefficients[0], k), variables, 0, -1,
                            k);
        }
        flat_poly_clear(&slope);
        flat_poly_clear(&inner);
    }
}

static void add_critical_equations(flat_system *system, const fractions *all)
{
    const int variables = system->variables;
    trial *draw = all->draw;
    add_reciprocals(system, &all->others, 0, &draw->k);
    flat_poly sum = {0};
    for (size_t i = 0; i < all->others.count; i++) {
        const size_t first = sum.length;
        flat_add_scaled(&sum, &all->others.polys[i], field_random(&draw->random, &draw->k),
                        variables, 0, -1, &draw->k);
        for (size_t t = first; t < sum.length; t++) {
            flat_term(&sum, t, variables)[i]++;
        }
    }
    element *data = memory_new(all->linear.count, sizeof(element));
    for (size_t i = 0; i < all->linear.count; i++) {
        data[i] = field_random(&draw->random, &draw->k);
    }
    for (int x = all->first_coordinate; x < variables; x++) {
        add_derivative(system, &sum, data, x, all);
    }
    memory_free(data);
    flat_poly_clear(&sum);
}

bool fractions_system(flat_system *system, bool *built, const ideal *factors, trial *draw,
                      fault *why)
{
    fractions all;
    fractions_init(&all, factors, draw);
    flat_system basis;
    flat_system_init(system, all.linear.variables);
    add_reciprocals(system, &all.linear, all.first_inverse, &draw->k);
    const int before = largest_degree(&all.others);
    const bool ok =
        f4_groebner(&basis, system, &draw->k, &(f4_options){.seed = rng_next(&draw->random)}, why);
    if (ok) {
        divide_others(&all, &basis);
    }
    *built = ok && 2 * largest_degree(&all.others) <= before;
    if (*built) {
        add_critical_equations(system, &all);
    } else {
        flat_system_clear(system);
    }
    flat_system_clear(&basis);
    flat_system_clear(&all.linear);
    flat_system_clear(&all.others);
    return ok;
}
