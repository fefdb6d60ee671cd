/* Questions whose coefficients lie in a number field or GF(q), as questions over a prime field. */
#include "query_general.h"

#include "segrecalc/base/memory.h"
#include "segrecalc/base/record.h"
#include "segrecalc/eval/evaluator.h"
#include "segrecalc/ring/extension.h"
#include "segrecalc/ring/symbols.h"
#include "vote.h"

#include <flint/fmpz_vec.h>
#include <flint/nmod_poly.h>
#include <flint/nmod_poly_factor.h>
#include <math.h>

/* The operands of a question, carried over to another ring. */
typedef struct {
    object values[QUESTION_OPERANDS];
    question question;
} translation;

static void translation_clear(translation *t)
{
    for (size_t i = 0; i < QUESTION_OPERANDS; i++) {
        object_clear(&t->values[i]);
    }
}

static bool ask_translated(query_answer *out, const query_entry *query, translation *t,
                           const question *q, fault *why)
{
    question *own = &t->question;
    *own = (question){.assumed_smooth = q->assumed_smooth, .how = q->how};
    const ideal **ideals[QUESTION_OPERANDS] = {&own->subject.ideal, &own->other.ideal,
                                               &own->within.ideal, &own->point};
    for (size_t i = 0; i < QUESTION_OPERANDS; i++) {
        if (q->operands[i] != NULL) {
            own->operands[i] = &t->values[i];
            *ideals[i] = &t->values[i].contents;
        }
    }
    return ask_over_prime_field(out, query, own, why);
}

/* ---- A number field: modulo primes of degree one ---- */

typedef struct {
    uint64_t p, root;
} place;

static bool find_simple_root(place *at, const extension *k)
{
    if (fmpz_fdiv_ui(k->minimal->den, at->p) == 0) {
        return false;
    }
    nmod_poly_t minimal;
    nmod_poly_factor_t roots;
    nmod_poly_init(minimal, at->p);
    nmod_poly_factor_init(roots);
    for (slong i = 0; i < k->minimal->length; i++) {
        nmod_poly_set_coeff_ui(minimal, i, fmpz_fdiv_ui(k->minimal->coeffs + i, at->p));
    }
    nmod_poly_roots(roots, minimal, 0);
    const bool found = roots->num > 0 && nmod_poly_is_squarefree(minimal);
    for (slong i = 0; found && i < roots->num;
         i++) { /* the least, as their order is FLINT's whim */
        const uint64_t root = nmod_neg(nmod_poly_get_coeff_ui(roots->p + i, 0), minimal->mod);
        at->root = i == 0 ? root : FLINT_MIN(at->root, root);
    }
    nmod_poly_factor_clear(roots);
    nmod_poly_clear(minimal);
    return found;
}

/* No polynomial is rescaled, as it may be an entry or a coordinate. Fails if p is in a denominator.
 */
static bool reduce(ideal *a, place at)
{
    ring *r = a->ring;
    if (r == NULL) {
        return true;
    }
    ring *base = ring_new_modulo(ring_base(r), at.p);
    ring *target = r->base == NULL
                       ? ring_retain(base)
                       : ring_new_symbolic(base, (const char *const *)r->names + base->variables,
                                           r->parameters);
    ideal image;
    ideal_init(&image, target);
    ulong *exponents = memory_new((size_t)r->variables, sizeof(ulong));
    bool ok = true;
    for (const poly *f = a->generators; ok && f < a->generators + a->count; f++) {
        poly *g = ideal_add(&image);
        poly content;
        poly_init(&content, target);
        ok = poly_set_fmpq(&content, f->real->content, target);
        for (size_t term = 0; term < poly_length(f, r); term++) {
            poly_term_exponents(exponents, f, term, r);
            poly_push_term(g, (long)fmpz_fdiv_ui(f->real->zpoly->coeffs + term, at.p), exponents,
                           target);
        }
        poly_sort_terms(g, target);
        poly_mul(g, g, &content, target);
        poly_clear(&content, target);
        if (symbol_generator(r) >= 0) {
            nmod_mpoly_evaluate_one_ui(g->modular, g->modular, symbol_generator(r), at.root,
                                       target->modular);
        }
    }
    memory_free(exponents);
    ideal_swap(a, &image);
    ideal_clear(&image);
    ring_release(target);
    ring_release(base);
    return ok;
}

static bool reduce_operands(translation *t, const question *q, place at)
{
    bool ok = true;
    for (size_t i = 0; ok && i < QUESTION_OPERANDS; i++) {
        if (q->operands[i] != NULL) {
            object *value = &t->values[i];
            *value = object_copy(q->operands[i]);
            ok = reduce(&value->contents, at) && reduce(&value->product.factors, at) &&
                 reduce(&value->made.entries, at);
            if (ok) {
                object_settle(value);
            }
        }
    }
    return ok;
}

typedef struct {
    const query_entry *query;
    unsigned bits;
    uint64_t fingerprint;
} prime_choice;

static bool attempt_modulo_prime(query_answer *out, const question *q, rng *random,
                                 const void *data, fault *why)
{
    const prime_choice *choice = data;
    rng primes = rng_stream(rng_next(random), choice->fingerprint);
    for (;;) {
        place at = {.p = rng_prime(&primes, choice->bits)};
        translation t = {0};
        const bool usable =
            find_simple_root(&at, ring_base(q->operands[0]->contents.ring)->extension) &&
            reduce_operands(&t, q, at);
        const bool ok = usable && ask_translated(out, choice->query, &t, q, why);
        translation_clear(&t);
        if (usable) {
            return ok;
        }
    }
}

/* The primes depend on the coefficients, so that no input can be built against a known seed. */
static void survey(prime_choice *choice, double *height, bool *symbolic, const ideal *a)
{
    const ring *r = a->ring;
    for (const poly *f = a->generators; f < a->generators + a->count; f++) {
        *height = fmax(*height, (double)poly_height(f, r) +
                                    (double)poly_degree(f, r) * log2(r->variables + 1));
        for (slong i = 0; i < f->real->zpoly->length; i++) {
            rng mix = {choice->fingerprint ^ fmpz_fdiv_ui(f->real->zpoly->coeffs + i, UWORD_MAX)};
            choice->fingerprint = rng_next(&mix);
        }
    }
    *symbolic = *symbolic || ideal_free_parameter(a) != NULL;
}

/* As over QQ, the bad primes divide a discriminant; here its norm, with e times as many bits. At
 * least one prime in e has a root, by Chebotarev's theorem. */
static bool ask_in_number_field(query_answer *out, const query_entry *query, const question *q,
                                const extension *k, fault *why)
{
    enum { LARGEST_DEGREE_BITS = 30 };
    prime_choice choice = {.query = query};
    const double e = (double)extension_degree(k);
    double height = 1;
    bool symbolic = false;
    for (size_t i = 0; i < QUESTION_OPERANDS; i++) {
        if (q->operands[i] != NULL) {
            survey(&choice, &height, &symbolic, object_stored(q->operands[i]));
        }
    }
    height += e * (double)labs(_fmpz_vec_max_bits(k->minimal->coeffs, k->minimal->length));
    const double degree = parameter_draw_plan(q->operands, QUESTION_OPERANDS, 1).degree;
    const double bad_bits = exp2(fmin(degree, LARGEST_DEGREE_BITS)) * height * e * e;
    choice.bits = !symbolic && ldexp(bad_bits, -29) < 0.01 ? 31 : 62;
    const double chance = ldexp(bad_bits, 2 - (int)choice.bits);
    if (chance > 0.1) {
        return fault_set(
            why, FAULT_LIMIT,
            "the coefficients are past the limit up to which an answer can be trusted");
    }
    record_fact("the number field was reduced modulo primes of degree one");
    return vote(out, &(election){query, q, chance, attempt_modulo_prime, &choice}, why);
}

/* ---- GF(q): all the conjugates at once, over the prime field ---- */

/* The generator becomes the last variable; or the quotient of the last two, which are then a block.
 */
typedef struct {
    int variables;
    bool projective;
    ulong degree;
} spreading;

static void spread_monomial(ulong *to, const ulong *from, const void *data)
{
    const spreading *map = data;
    for (int v = 0; v <= map->variables; v++) {
        to[v] = from[v];
    }
    if (map->projective) {
        to[map->variables + 1] = map->degree - from[map->variables];
    }
}

static ring *ring_of_conjugates(const ring *base, bool projective)
{
    int *sizes = memory_new((size_t)base->blocks + 1, sizeof(int));
    for (int b = 0; b < base->blocks; b++) {
        sizes[b] = ring_block_size(base, b);
    }
    sizes[projective ? base->blocks : base->blocks - 1] += 1 + projective;
    ring *r = ring_new_numbered(RING_PRIME, base->characteristic, sizes, base->blocks + projective);
    r->space = base->space;
    memory_free(sizes);
    return r;
}

/* The union of the conjugates, each over its own root of the minimal polynomial. */
static bool spread(object *out, const object *value, ring *target, fault *why)
{
    ring *base = ring_base(value->contents.ring);
    object own = object_copy(value);
    bool ok = !object_is_deferred(&own) || object_expand(&own, why);
    ideal *a = &own.contents;
    ring *symbolic = ring_new_symbolic(base, (const char *const *)&base->extension->generator, 1);
    ideal_widen(a, symbolic);
    ideal_clear_denominators(a);
    ideal_add_minimal(a);
    *out = object_new(OBJECT_IDEAL, target);
    long *degrees = memory_new((size_t)symbolic->variables, sizeof(long));
    for (const poly *f = a->generators; ok && f < a->generators + a->count; f++) {
        poly_degrees(degrees, f, a->ring);
        const spreading map = {base->variables, target->blocks > base->blocks,
                               (ulong)degrees[base->variables]};
        poly_map_monomials(ideal_add(&out->contents), target, f, spread_monomial, &map, a->ring);
    }
    memory_free(degrees);
    ring_release(symbolic);
    object_clear(&own);
    return ok;
}

/* The class of e conjugates is e times that of one, times a point of the last line. */
static void divide_by_copies(query_answer *out, const query_answer *all, conjugate_rule rule,
                             long copies)
{
    out->kind = all->kind;
    out->truth = all->truth;
    out->dimension = all->dimension;
    fmpz_sub_ui(out->integer, all->integer, rule == CONJUGATES_ONE_MORE);
    if (rule == CONJUGATES_ADD) {
        fmpz_divexact_si(out->integer, all->integer, copies);
    }
    if (all->kind == ANSWER_CLASS) {
        _fmpz_vec_scalar_divexact_si(out->chow.coefficients,
                                     all->chow.coefficients + out->chow.size, (slong)out->chow.size,
                                     copies);
    }
}

static bool check_conjugates(const query_entry *query, const question *q, const ring *base,
                             fault *why)
{
    const bool projective = base->space == SPACE_PROJECTIVE;
    bool known = query->conjugates != CONJUGATES_UNKNOWN && q->point == NULL &&
                 base->toric == NULL && (!projective || (query->spaces & IN_PRODUCT) != 0);
    for (size_t i = 0; known && i < QUESTION_OPERANDS; i++) {
        const ideal *a = q->operands[i] == NULL ? NULL : object_stored(q->operands[i]);
        known = a == NULL || ideal_free_parameter(a) == NULL;
        if (known && a != NULL && projective && query->conjugates != CONJUGATES_AS_IDEALS &&
            !ideal_require_homogeneous(a, why)) {
            return false;
        }
    }
    return known || fault_set(why, FAULT_INPUT,
                              "this form of %s is answered over GF(q) only if the coefficients lie "
                              "in the prime field, and these hold %s",
                              query->word.name, base->extension->generator);
}

static bool ask_in_finite_field(query_answer *out, const query_entry *query, const question *q,
                                const ring *base, fault *why)
{
    if (!check_conjugates(query, q, base, why)) {
        return false;
    }
    ring *target = ring_of_conjugates(base, base->space == SPACE_PROJECTIVE &&
                                                query->conjugates != CONJUGATES_AS_IDEALS);
    translation t = {0};
    bool ok = true;
    for (size_t i = 0; ok && i < QUESTION_OPERANDS; i++) {
        ok = q->operands[i] == NULL || spread(&t.values[i], q->operands[i], target, why);
    }
    query_answer all;
    query_answer_init(&all, query, target);
    record_fact("the conjugates were taken together, over the prime field");
    ok = ok && ask_translated(&all, query, &t, q, why);
    if (ok) {
        divide_by_copies(out, &all, query->conjugates, extension_degree(base->extension));
    }
    query_answer_clear(&all);
    translation_clear(&t);
    ring_release(target);
    return ok;
}

bool question_holds_generator(const question *q)
{
    const extension *k = ring_base(q->subject.ideal->ring)->extension;
    bool holds = false;
    for (size_t i = 0; k != NULL && !holds && i < QUESTION_OPERANDS; i++) {
        holds = q->operands[i] != NULL && object_holds_parameter(q->operands[i], k->generator);
    }
    return holds;
}

bool ask_over_field(query_answer *out, const query_entry *query, const question *q, fault *why)
{
    const ring *base = ring_base(q->subject.ideal->ring);
    if (!question_holds_generator(q)) {
        return ask_over_prime_field(out, query, q, why);
    }
    return base->kind == RING_PRIME
               ? ask_in_finite_field(out, query, q, base, why)
               : ask_in_number_field(out, query, q, base->extension, why) || reword_refusal(q, why);
}

bool query_ask(query_answer *out, const query_entry *query, const question *q, fault *why)
{
    return (question_is_in_product_fan(q) ? ask_in_product_fan : ask_over_field)(out, query, q,
                                                                                 why);
}
