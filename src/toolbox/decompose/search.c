/* Any form f splits V(I) into V(I : f^oo) and V(I + f), and factors of elements of I do it well.
 * Where there are none, the components that dominate a coordinate subspace are split from the rest.
 */
#include "decomposition.h"

#include "leads.h"
#include "segrecalc/base/budget.h"
#include "segrecalc/base/memory.h"
#include "segrecalc/ring/factor.h"
#include "segrecalc/ring/substitute.h"

static const double CHEAP_PROOF = 1e8;

static bool search_from(decomposition *d, const ideal *a, size_t product, size_t factor);

/* Initialises `factors`. Where FLINT gives up it is left empty, as factors are only a shortcut. */
static void try_factors(ideal *factors, const poly *f, ring *r)
{
    fault ignored;
    if (!poly_factors(factors, f, r, &ignored)) {
        ideal_clear(factors);
        ideal_init(factors, r);
    }
}

static void multiply_out(poly *product, const ideal *factors)
{
    poly_set_si(product, 1, factors->ring);
    for (size_t i = 0; i < factors->count; i++) {
        poly_mul(product, product, &factors->generators[i], factors->ring);
    }
}

static long total_degree(const ideal *factors)
{
    long degree = 0;
    for (size_t i = 0; i < factors->count; i++) {
        degree += poly_degree(&factors->generators[i], factors->ring);
    }
    return degree;
}

/* Replaces `a` by a + (f). */
static bool grow(decomposition *d, ideal *a, const poly *f)
{
    ideal sum;
    const bool done = decomposition_adjoin(d, &sum, a, f);
    ideal_swap(a, &sum);
    ideal_clear(&sum);
    return done;
}

static bool same_basis(const ideal *a, const ideal *b)
{
    size_t i = 0;
    while (i < a->count && i < b->count &&
           poly_equal(&a->generators[i], &b->generators[i], a->ring)) {
        i++;
    }
    return i == a->count && i == b->count;
}

/* Searches where f is not zero, and leaves in `a` what remains to do. */
static bool split_at(decomposition *d, ideal *a, const poly *f, size_t product, size_t factor)
{
    ideal off;
    bool done = decomposition_invert(d, &off, a, f);
    if (done && !same_basis(&off, a)) {
        done = search_from(d, &off, product, factor) && grow(d, a, f);
    }
    ideal_clear(&off);
    return done;
}

/* Uses one factor of a given generator, which a basis would hide, and moves on to the next. */
static bool split_by_product(decomposition *d, ideal *a, size_t *product, size_t *factor)
{
    const ideal *factors = &d->products[*product];
    bool spent = false;
    bool done = true;
    for (size_t i = 0; done && !spent && i < factors->count; i++) {
        const ideal one = ideal_borrow(&factors->generators[i], a->ring);
        done = decomposition_contains(d, &spent, a, &one);
    }
    const poly *f = &factors->generators[(*factor)++];
    if (spent || *factor + 1 == factors->count) {
        ++*product;
        *factor = 0;
    }
    return done && (spent || split_at(d, a, f, *product, *factor));
}

/* The variable that properly divides the most elements; -1 if none does. */
static int commonest_divisor(const ideal *a)
{
    const size_t variables = (size_t)a->ring->variables;
    size_t *uses = memory_new(variables, sizeof(size_t));
    ulong *common = memory_new(2 * variables, sizeof(ulong));
    ulong *own = common + variables;
    int best = -1;
    for (const poly *f = a->generators; f < a->generators + a->count; f++) {
        bool divisible = poly_degree(f, a->ring) > 1;
        for (size_t term = 0; divisible && term < poly_length(f, a->ring); term++) {
            poly_term_exponents(own, f, term, a->ring);
            divisible = false;
            for (size_t v = 0; v < variables; v++) {
                common[v] = term == 0 ? own[v] : FLINT_MIN(common[v], own[v]);
                divisible = divisible || common[v] > 0;
            }
        }
        for (size_t v = 0; divisible && v < variables; v++) {
            uses[v] += common[v] > 0;
            best = uses[v] > (best < 0 ? 0 : uses[best]) ? (int)v : best;
        }
    }
    memory_free(common);
    memory_free(uses);
    return best;
}

static bool split_at_variable(decomposition *d, ideal *a, int variable)
{
    poly x;
    poly_init(&x, a->ring);
    poly_set_variable(&x, variable, a->ring);
    const bool done = split_at(d, a, &x, d->product_count, 0);
    poly_clear(&x, a->ring);
    return done;
}

static size_t count_linear(const ideal *a)
{
    size_t linear = 0;
    while (linear < a->count && poly_degree(&a->generators[linear], a->ring) == 1) {
        linear++;
    }
    return linear;
}

/* In the linear space of the other elements, each factor of the last gives a prime. */
static bool split_hypersurface(decomposition *d, const ideal *a, const ideal *factors)
{
    if (factors->count == 1 || d->radical_suffices) {
        decomposition_add(d, a);
        return true;
    }
    bool done = true;
    for (size_t i = 0; done && i < factors->count; i++) {
        ideal linear = *a;
        ideal prime;
        linear.count--;
        done = decomposition_adjoin(d, &prime, &linear, &factors->generators[i]) &&
               decomposition_offer(d, &prime);
        ideal_clear(&prime);
    }
    return done;
}

static const poly *lowest_factor(const ideal *factors)
{
    const poly *lowest = factors->generators;
    for (const poly *f = lowest; f < factors->generators + factors->count; f++) {
        lowest = poly_degree(f, factors->ring) < poly_degree(lowest, factors->ring) ? f : lowest;
    }
    return lowest;
}

typedef enum { NO_FACTORS, GO_ON, FINISHED } progress;

static bool use_factors(decomposition *d, ideal *a, const ideal *factors, size_t index,
                        progress *made)
{
    const long degree = poly_degree(&a->generators[index], a->ring);
    if (factors->count > 0 && total_degree(factors) < degree) {
        poly squarefree;
        poly_init(&squarefree, a->ring);
        multiply_out(&squarefree, factors);
        *made = GO_ON;
        const bool done = grow(d, a, &squarefree);
        poly_clear(&squarefree, a->ring);
        return done;
    }
    if (factors->count > 0 && count_linear(a) + 1 == a->count) {
        *made = FINISHED;
        return split_hypersurface(d, a, factors);
    }
    *made = factors->count > 1 ? GO_ON : NO_FACTORS;
    return factors->count < 2 || split_at(d, a, lowest_factor(factors), d->product_count, 0);
}

static bool split_by_basis(decomposition *d, ideal *a, progress *made)
{
    const int variable = count_linear(a) + 1 < a->count ? commonest_divisor(a) : -1;
    *made = variable >= 0 ? GO_ON : NO_FACTORS;
    bool done = variable < 0 || split_at_variable(d, a, variable);
    for (size_t i = count_linear(a); done && *made == NO_FACTORS && i < a->count; i++) {
        ideal factors;
        try_factors(&factors, &a->generators[i], a->ring);
        done = use_factors(d, a, &factors, i, made);
        ideal_clear(&factors);
    }
    return done;
}

/* Leaves in `a` the components that do not dominate. */
static bool split_off_dominant(decomposition *d, ideal *a, const flat_system *leads, progress *made)
{
    projection onto = {.in_base = memory_new((size_t)leads->variables, sizeof(bool))};
    onto.dimension = leads_independent_set(onto.in_base, leads);
    ideal part;
    ideal rest = {0};
    bool done = true;
    *made = FINISHED;
    if (onto.dimension == 0) {
        ideal_init_variables(&rest, a->ring);
        done = decomposition_compute(d, &part, modular_groebner, NULL, &rest, 1, NULL) &&
               decomposition_offer(d, &part);
    } else {
        done = decomposition_compute(d, &part, projection_dominant_part, &onto, a, 1, NULL) &&
               decomposition_split_dominant(d, &part, &onto);
        if (done && !same_basis(&part, a)) {
            done = decomposition_remove(d, &rest, a, &part);
            ideal_swap(a, &rest);
            *made = GO_ON;
        }
    }
    ideal_clear(&rest);
    ideal_clear(&part);
    memory_free(onto.in_base);
    return done;
}

/* Where that is cheap to prove, there is no need to split a radical ideal and intersect the parts.
 */
static bool is_plainly_radical(decomposition *d, const ideal *a, const flat_system *leads)
{
    if (leads_are_squarefree(leads)) {
        return true;
    }
    projection onto = {.in_base = memory_new((size_t)leads->variables, sizeof(bool))};
    onto.dimension = leads_independent_set(onto.in_base, leads);
    fault ignored;
    fibre_proof proof = {0};
    const modular_job job = {.data = &onto, .seed = rng_next(&d->random), .why = &ignored};
    if (onto.dimension > 0 && count_linear(a) + 1 < a->count && projection_is_free(a, &onto)) {
        budget limit;
        budget_open(&limit, CHEAP_PROOF);
        (void)projection_sample_fibres(&proof, a, false, &job);
        (void)budget_close(&limit);
    }
    memory_free(onto.in_base);
    return proof.radical;
}

static bool advance(decomposition *d, ideal *a, size_t *product, size_t *factor, progress *made)
{
    flat_system leads;
    leads_init(&leads, a);
    bool done = true;
    if (count_linear(a) == a->count || (d->radical_suffices && is_plainly_radical(d, a, &leads))) {
        decomposition_add(d, a);
        *made = FINISHED;
    } else if (*product < d->product_count && count_linear(a) + 1 < a->count) {
        done = split_by_product(d, a, product, factor);
    } else {
        done = split_by_basis(d, a, made) &&
               (*made != NO_FACTORS || split_off_dominant(d, a, &leads, made));
    }
    flat_system_clear(&leads);
    return done;
}

static bool search_from(decomposition *d, const ideal *a, size_t product, size_t factor)
{
    ideal left;
    ideal_init_copy(&left, a);
    bool done = true;
    bool covered = false;
    for (progress made = GO_ON; done && !covered && made != FINISHED;) {
        done = decomposition_covers(d, &covered, &left) &&
               (covered || advance(d, &left, &product, &factor, &made));
    }
    ideal_clear(&left);
    return done;
}

bool decomposition_search(decomposition *d, const ideal *a)
{
    return search_from(d, a, d->product_count, 0);
}

static bool cone(ideal *a, const modular_job *job)
{
    return modular_cone(a, *(const bool *)job->data, job);
}

static bool homogenize_each(ideal *a, const modular_job *job)
{
    const bool widen = *(const bool *)job->data;
    modular_widen(a, 0, widen);
    if (widen) {
        modular_homogenize(a, a->ring->variables - 1);
    }
    return true;
}

/* Takes the repeated factors out of a generator. A basis shows monomial factors by itself. */
static bool note_factors(decomposition *d, poly *f, ring *r, ring *target)
{
    ideal factors;
    try_factors(&factors, f, r);
    if (factors.count > 0 && total_degree(&factors) < poly_degree(f, r)) {
        multiply_out(f, &factors);
    }
    size_t sums = 0;
    for (size_t i = 0; i < factors.count; i++) {
        sums += poly_length(&factors.generators[i], r) > 1;
    }
    const bool widen = target->variables > r->variables;
    const bool done =
        sums < 2 || decomposition_compute(d, &d->products[d->product_count++], homogenize_each,
                                          &widen, &factors, 1, target);
    ideal_clear(&factors);
    return done;
}

bool decomposition_run(decomposition *d, const ideal *a)
{
    const bool widen = !modular_is_graded(a);
    ring *target = ring_new_projective(a->ring, a->ring->variables + widen);
    ideal simpler;
    ideal basis = {0};
    ideal_init_copy(&simpler, a);
    d->products = memory_new(a->count, sizeof(ideal));
    bool done = true;
    for (poly *f = simpler.generators; done && f < simpler.generators + simpler.count; f++) {
        done = poly_degree(f, a->ring) < 2 || note_factors(d, f, a->ring, target);
    }
    done = done && decomposition_compute(d, &basis, cone, &widen, &simpler, 1, target) &&
           search_from(d, &basis, 0, 0);
    ideal_clear(&basis);
    ideal_clear(&simpler);
    ring_release(target);
    return done;
}
