/* The primes of a dominant ideal are the maximal ideals of a finite algebra over k(u). That is
 * split by factoring minimal polynomials: first of the variables, which finds every nilpotent, and
 * then of random forms, until one generates it. A poor draw costs time only. */
#include "decomposition.h"

#include "segrecalc/base/memory.h"
#include "segrecalc/ring/factor.h"
#include "segrecalc/ring/substitute.h"
#include "segrecalc/toolbox/varieties.h"

#include <limits.h>
#include <math.h>

enum { DRAWS_PER_DEGREE = 3, FIRST_BOUND = 3 };

typedef struct {
    const ideal *ideal;
    const projection *onto;
    ideal form;    /* y */
    ideal factors; /* of its minimal polynomial, by rising degree */
    long degree;
    bool squarefree, separable;
} eliminant;

static long degree_in_y(const poly *f, const ring *wide)
{
    long *degrees = memory_new((size_t)wide->variables, sizeof(long));
    poly_degrees(degrees, f, wide);
    const long degree = degrees[wide->variables - 1];
    memory_free(degrees);
    return degree;
}

static bool derivative_vanishes(const poly *f, int variable, const ring *r)
{
    poly derivative;
    poly_init(&derivative, r);
    poly_derivative(&derivative, f, variable, r);
    const bool zero = poly_is_zero(&derivative, r);
    poly_clear(&derivative, r);
    return zero;
}

static void describe_factors(eliminant *e)
{
    const ring *wide = e->factors.ring;
    poly *factors = e->factors.generators;
    long degree = 0;
    e->separable = true;
    for (size_t i = 0; i < e->factors.count; i++) {
        degree += degree_in_y(&factors[i], wide);
        e->separable = e->separable && !derivative_vanishes(&factors[i], wide->variables - 1, wide);
        for (poly *f = factors + i; f > factors && poly_degree(f, wide) < poly_degree(f - 1, wide);
             f--) {
            poly_swap(f, f - 1);
        }
    }
    e->squarefree = degree == e->degree;
}

static bool find_eliminant(eliminant *e, decomposition *d)
{
    ring *wide = ring_new_projective(e->ideal->ring, e->ideal->ring->variables + 1);
    ideal minimal;
    const bool done = decomposition_compute(d, &minimal, projection_eliminant, e->onto,
                                            (ideal[]){*e->ideal, e->form}, 2, wide) &&
                      poly_factors(&e->factors, minimal.generators, wide, d->why);
    if (done) {
        e->degree = degree_in_y(minimal.generators, wide);
        describe_factors(e);
    }
    ideal_clear(&minimal);
    ring_release(wide);
    return done;
}

/* Initialises `out` with g(u, y(x)). */
static bool compose(ideal *out, const poly *g, const eliminant *e, fault *why)
{
    ring *r = e->ideal->ring;
    ideal images;
    ideal_init_variables(&images, r);
    ideal_add_all(&images, &e->form);
    ideal_init(out, r);
    const bool done = poly_substitute(ideal_add(out), g, e->factors.ring, &images, why);
    ideal_clear(&images);
    return done;
}

/* Initialises `out` with the dominant part of the ideal together with g(u, y(x)). */
static bool cut(ideal *out, const poly *g, const eliminant *e, decomposition *d)
{
    if (e->onto->dimension == 1) {
        const ideal inputs[] = {*e->ideal, e->form, ideal_borrow(g, e->factors.ring)};
        return decomposition_compute(d, out, projection_cut_points, e->onto, inputs, 3, NULL);
    }
    ideal value;
    ideal sum = {0};
    *out = (ideal){0};
    const bool done =
        compose(&value, g, e, d->why) &&
        decomposition_adjoin(d, &sum, e->ideal, value.generators) &&
        decomposition_compute(d, out, projection_dominant_part, e->onto, &sum, 1, NULL);
    ideal_clear(&sum);
    ideal_clear(&value);
    return done;
}

/* The product of the factors is nilpotent. */
static bool remove_nilpotent(const eliminant *e, decomposition *d)
{
    const ring *wide = e->factors.ring;
    poly product;
    poly_init(&product, wide);
    poly_set_si(&product, 1, wide);
    for (size_t i = 0; i < e->factors.count; i++) {
        poly_mul(&product, &product, &e->factors.generators[i], wide);
    }
    ideal thinner;
    const bool done = cut(&thinner, &product, e, d) && decomposition_search(d, &thinner);
    ideal_clear(&thinner);
    poly_clear(&product, wide);
    return done;
}

/* If y generates a reduced algebra, the part of each factor is prime. */
static bool take_part(const ideal *part, bool prime, const eliminant *e, decomposition *d)
{
    return prime ? decomposition_offer(d, part) : decomposition_split_dominant(d, part, e->onto);
}

static bool separate_points(const eliminant *e, bool prime, decomposition *d)
{
    bool done = true;
    for (size_t i = 0; done && i < e->factors.count; i++) {
        ideal part;
        done = cut(&part, &e->factors.generators[i], e, d) && take_part(&part, prime, e, d);
        ideal_clear(&part);
    }
    return done;
}

/* Saturating, unlike adding a factor, makes no smaller components, and never needs the largest. */
static bool separate(const eliminant *e, bool prime, decomposition *d)
{
    ideal left;
    ideal_init_copy(&left, e->ideal);
    bool done = true;
    for (size_t i = 0; done && i + 1 < e->factors.count; i++) {
        ideal value;
        ideal rest = {0};
        ideal part = {0};
        done = compose(&value, &e->factors.generators[i], e, d->why) &&
               decomposition_invert(d, &rest, &left, value.generators) &&
               decomposition_remove(d, &part, &left, &rest) && take_part(&part, prime, e, d);
        ideal_swap(&left, &rest);
        ideal_clear(&part);
        ideal_clear(&rest);
        ideal_clear(&value);
    }
    done = done && take_part(&left, prime, e, d);
    ideal_clear(&left);
    return done;
}

/* Among the u in which an irreducible eliminant is separable, the one in which it has the least
 * degree; -1 if there is none, or if y is separable too and of no higher degree. */
static int better_base_variable(const eliminant *e)
{
    const ring *wide = e->factors.ring;
    long *degrees = memory_new((size_t)wide->variables, sizeof(long));
    poly_degrees(degrees, e->factors.generators, wide);
    long least = e->separable ? e->degree : LONG_MAX;
    int best = -1;
    for (int u = 0; u + 1 < wide->variables; u++) {
        if (degrees[u] < least && !derivative_vanishes(e->factors.generators, u, wide)) {
            least = degrees[u];
            best = u;
        }
    }
    memory_free(degrees);
    return best;
}

/* The variable y and a u change roles. That lowers the number of sheets; or, if y is inseparable,
 * the inseparable degree of each component. There is such a u then, because k is perfect. */
static bool exchange(const eliminant *e, int variable, int u, decomposition *d)
{
    const size_t variables = (size_t)e->ideal->ring->variables;
    const projection other = {memory_copy(e->onto->in_base, variables, sizeof(bool)),
                              e->onto->dimension};
    other.in_base[u] = false;
    other.in_base[variable] = true;
    const bool done = decomposition_split_dominant(d, e->ideal, &other);
    memory_free(other.in_base);
    return done;
}

/* `variable` is y, or -1 once the algebra is known to be separable. Leaves `settled` false if the
 * eliminant shows nothing. */
static bool use_eliminant(bool *settled, const eliminant *e, int variable, size_t sheets,
                          decomposition *d)
{
    const bool points = e->onto->dimension == 1;
    const bool several = e->factors.count > 1;
    const bool generates = e->squarefree && (size_t)e->degree == sheets;
    *settled = true;
    if (!e->squarefree && (!several || (points && d->radical_suffices))) {
        return remove_nilpotent(e, d);
    }
    if (generates && (!several || d->radical_suffices)) {
        decomposition_add(d, e->ideal);
        return true;
    }
    if (several && !(d->radical_suffices && e->squarefree && e->separable)) {
        return (points ? separate_points : separate)(e, generates, d);
    }
    const int u = variable >= 0 && !several && !points ? better_base_variable(e) : -1;
    *settled = u >= 0;
    return u < 0 || exchange(e, variable, u, d);
}

/* A small field has few linear forms, so there the degree grows instead of the coefficients. */
static void draw_form(poly *y, int draw, size_t sheets, const ring *r, rng *random)
{
    const bool small = r->kind == RING_PRIME && (double)r->characteristic < pow((double)sheets, 2);
    const long degree = small ? 1 + draw / DRAWS_PER_DEGREE : 1;
    do {
        poly_random_small(y, &degree, (long)FIRST_BOUND << FLINT_MIN(2 * draw, 30), random, r);
    } while (poly_is_zero(y, r));
}

static bool try_form(bool *settled, const ideal *a, const projection *onto, int turn, size_t sheets,
                     decomposition *d)
{
    const int variable = FLINT_MAX(a->ring->variables - 1 - turn, -1);
    eliminant e = {.ideal = a, .onto = onto};
    ideal_init(&e.form, a->ring);
    if (variable >= 0) {
        poly_set_variable(ideal_add(&e.form), variable, a->ring);
    } else {
        draw_form(ideal_add(&e.form), turn - a->ring->variables, sheets, a->ring, &d->random);
    }
    const bool done = find_eliminant(&e, d) && use_eliminant(settled, &e, variable, sheets, d);
    ideal_clear(&e.factors);
    ideal_clear(&e.form);
    return done;
}

typedef bool (*prover)(fibre_proof *proof, const ideal *a, bool wants_prime,
                       const modular_job *job);

/* Over QQ a proof counts if enough primes give it. A bad prime may also lose sheets. */
static bool try_proof(fibre_proof *proof, prover prove, const ideal *a, const projection *onto,
                      decomposition *d)
{
    const options part = decomposition_share(d);
    const modular_job job = {.data = onto, .seed = part.seed, .why = d->why};
    if (a->ring->kind == RING_PRIME) {
        return prove(proof, a, !d->radical_suffices, &job);
    }
    prime_source primes;
    prime_source_init(&primes, a, 1, part.seed);
    *proof = (fibre_proof){.prime = true};
    bool done = true;
    for (int left = primes_to_confirm(ideal_bits(a), &part); done && left > 0; left--) {
        ideal reduced;
        fibre_proof own;
        ideal_init_modulo(&reduced, a, prime_source_next(&primes));
        done = prove(&own, &reduced, proof->prime, &job);
        proof->prime = proof->prime && own.prime;
        proof->sheets = FLINT_MAX(proof->sheets, own.sheets);
        ideal_clear(&reduced);
    }
    prime_source_clear(&primes);
    return done;
}

/* Whether the basis gives the variable as a combination of later ones. */
static bool is_dependent(int variable, const ideal *a)
{
    bool dependent = false;
    for (size_t i = 0; i < a->count && poly_degree(&a->generators[i], a->ring) == 1; i++) {
        int first = 0;
        while (derivative_vanishes(&a->generators[i], first, a->ring)) {
            first++;
        }
        dependent = dependent || first == variable;
    }
    return dependent;
}

bool decomposition_split_dominant(decomposition *d, const ideal *a, const projection *onto)
{
    const int variables = a->ring->variables;
    fibre_proof proof = {0};
    bool settled = false;
    bool done = decomposition_covers(d, &settled, a) &&
                (settled || try_proof(&proof, projection_sample_fibres, a, onto, d));
    for (int turn = 0; done && !settled; turn++) {
        const int variable = variables - 1 - turn;
        if (turn == variables && onto->dimension > 1 && !d->radical_suffices) {
            fibre_proof by_sections;
            done = try_proof(&by_sections, sieve_linear_sections, a, onto, d);
            proof.prime = done && by_sections.prime;
        }
        /* Separable polynomials in all the variables make the algebra reduced. */
        if (proof.prime || (d->radical_suffices && (proof.radical || variable < 0))) {
            decomposition_add(d, a);
            break;
        }
        if (done && (variable < 0 || !(onto->in_base[variable] || is_dependent(variable, a)))) {
            done = try_form(&settled, a, onto, turn, proof.sheets, d);
        }
    }
    return done;
}
