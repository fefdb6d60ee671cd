/* By the formula of Le and Greuel, the Milnor numbers of g_1 = ... = g_j = 0 and of the germ with
 * one equation less add up to the length of the critical scheme of g_j on the latter.
 *
 * In characteristic p such a length counts the vanishing cycles and their Swan conductor. Wild
 * inertia acts through a p-group with a rational character, so it takes p - 1 cycles at least, and
 * a length below p is tame. */
#include "milnor.h"

#include "segrecalc/base/memory.h"
#include "segrecalc/base/record.h"
#include "segrecalc/ring/subsets.h"
#include "series.h"

#include <limits.h>
#include <math.h>

enum {
    LABEL = 0x6d696c,
    MOST_EQUATIONS = 4, /* that are singular */
    MOST_MONOMIALS = 3000,
    MOST_ORDER = 200,
    MOST_WILD_ORDER = 24, /* once a length has reached p, it may well be infinite */
    MOST_DRAWS = 12,
};

typedef struct {
    const ideal *equations;
    const closed_point *point;
    fq_nmod_ctx_t field;
    fq_nmod_mpoly_ctx_t ring;
    local_ideal germ; /* in as few variables as it needs */
    uint64_t seed;    /* of its general combinations, the same at each order */
    uint64_t p;
} singularity;

/* A length, and what was seen on the way to it. */
typedef struct {
    long length;
    int corank;  /* the embedding dimension of the scheme measured */
    double size; /* of the matrix that it is the corank of */
} measurement;

static void add_random_multiple(series *sum, const series *f, rng *random, const singularity *s)
{
    fq_nmod_t factor;
    fq_nmod_mpoly_t term;
    fq_nmod_init(factor, s->field);
    fq_nmod_mpoly_init(term, s->ring);
    for (slong i = 0; i < fq_nmod_ctx_degree(s->field); i++) {
        nmod_poly_set_coeff_ui(factor, i, rng_below(random, s->p));
    }
    fq_nmod_mpoly_scalar_mul_fq_nmod(term, f, factor, s->ring);
    fq_nmod_mpoly_add(sum, sum, term, s->ring);
    fq_nmod_mpoly_clear(term, s->ring);
    fq_nmod_clear(factor, s->field);
}

/* In the chart of the last coordinate of each block that is not zero. The combinations are
 * triangular, so they generate the ideal whatever is drawn. */
static bool expand(singularity *s, int order)
{
    const ring *r = s->equations->ring;
    bool *live = memory_new((size_t)r->variables, sizeof(bool));
    for (int b = 0; b < r->blocks; b++) {
        bool fixed = false;
        for (int v = r->block_start[b + 1] - 1; v >= r->block_start[b]; v--) {
            live[v] = fixed || nmod_poly_is_zero(s->point->coordinates + v);
            fixed = fixed || !live[v];
        }
    }
    local_clear(&s->germ);
    local_init(&s->germ, s->ring, order, live);
    memory_free(live);
    for (size_t i = 0; i < s->equations->count; i++) {
        local_add_expansion(&s->germ, &s->equations->generators[i], s->point, r);
    }
    const bool ok = local_eliminate(&s->germ);
    rng random = rng_stream(s->seed, LABEL);
    for (size_t i = 0; i < s->germ.count; i++) {
        for (size_t j = i + 1; j < s->germ.count; j++) {
            add_random_multiple(s->germ.generators + i, s->germ.generators + j, &random, s);
        }
    }
    return ok;
}

/* The Jacobian determinant of the first `size` functions in these variables. */
static void jacobian_minor(series *out, const series *const *functions, const slong *variables,
                           size_t size, const local_ideal *a)
{
    fq_nmod_mpoly_set_ui(out, size == 0, a->ring);
    fq_nmod_mpoly_t entry;
    fq_nmod_mpoly_t cofactor;
    fq_nmod_mpoly_init(entry, a->ring);
    fq_nmod_mpoly_init(cofactor, a->ring);
    for (size_t i = 0; i < size; i++) {
        slong others[MOST_EQUATIONS + 1] = {0};
        for (size_t j = 0; j + 1 < size; j++) {
            others[j] = variables[j + (j >= i)];
        }
        jacobian_minor(cofactor, functions, others, size - 1, a);
        fq_nmod_mpoly_derivative(entry, functions[size - 1], variables[i], a->ring);
        fq_nmod_mpoly_mul(entry, entry, cofactor, a->ring);
        fq_nmod_mpoly_sub(out, entry, out, a->ring);
    }
    series_truncate(out, a);
    fq_nmod_mpoly_clear(cofactor, a->ring);
    fq_nmod_mpoly_clear(entry, a->ring);
}

static void add_minors(local_ideal *a, const series *const *functions, size_t size)
{
    const slong all = fq_nmod_mpoly_ctx_nvars(a->ring);
    slong *live = memory_new((size_t)all, sizeof(slong));
    size_t count = 0;
    for (slong v = 0; v < all; v++) {
        live[count] = v;
        count += a->live[v];
    }
    size_t *subset = subset_new(size);
    for (bool more = size <= count; more; more = subset_next(subset, size, count)) {
        slong variables[MOST_EQUATIONS + 1] = {0};
        for (size_t i = 0; i < size; i++) {
            variables[i] = live[subset[i]];
        }
        jacobian_minor(local_add(a), functions, variables, size, a);
    }
    memory_free(subset);
    memory_free(live);
}

/* Initialises `out` with the first `equations` of the germ and the minors of its first `rows`. One
 * row more than it has is a linear form, drawn from the seed. */
static void critical_scheme(local_ideal *out, const singularity *s, size_t equations, size_t rows,
                            uint64_t seed)
{
    local_init(out, s->ring, s->germ.order - 1, s->germ.live);
    fq_nmod_mpoly_t linear;
    fq_nmod_mpoly_t variable;
    fq_nmod_mpoly_init(linear, s->ring);
    fq_nmod_mpoly_init(variable, s->ring);
    rng random = rng_stream(seed, LABEL);
    for (int v = 0; rows > s->germ.count && v < s->equations->ring->variables; v++) {
        fq_nmod_mpoly_gen(variable, v, s->ring);
        add_random_multiple(linear, variable, &random, s);
    }
    const series *functions[MOST_EQUATIONS + 1] = {0};
    for (size_t i = 0; i < rows; i++) {
        functions[i] = i < s->germ.count ? s->germ.generators + i : linear;
    }
    add_minors(out, functions, rows);
    for (size_t i = 0; i < equations; i++) {
        series *copy = local_add(out);
        fq_nmod_mpoly_set(copy, s->germ.generators + i, s->ring);
        series_truncate(copy, out);
    }
    fq_nmod_mpoly_clear(variable, s->ring);
    fq_nmod_mpoly_clear(linear, s->ring);
}

/* Expands the germ until the length of a critical scheme is certain. */
static bool measure(measurement *out, singularity *s, size_t equations, size_t rows, uint64_t seed)
{
    for (*out = (measurement){0};;) {
        local_ideal critical;
        critical_scheme(&critical, s, equations, rows, seed);
        out->size = local_size(&critical);
        bool exact = false;
        const bool ok = local_eliminate(&critical) && local_size(&critical) <= MOST_MONOMIALS &&
                        local_length(&out->length, &exact, &critical);
        out->corank = local_variables(&critical);
        local_clear(&critical);
        if (ok && exact) {
            return true;
        }
        const bool wild = (uint64_t)out->length >= s->p;
        const int order = s->germ.order + (s->germ.order + 1) / 3;
        if (!ok || order > (wild ? MOST_WILD_ORDER : MOST_ORDER) || !expand(s, order)) {
            return false;
        }
    }
}

/* If the Hessian has corank 1, the germ is a quadric plus a series of some order k in one variable.
 * Solving the linear derivatives leaves that series and its derivative, whose order is the Milnor
 * number. It is k - 1 unless p divides k. */
static bool has_order_prime_to_p(const singularity *s, long milnor)
{
    local_ideal curve;
    critical_scheme(&curve, s, 1, 1, 0);
    const bool ok = local_eliminate(&curve);
    bool prime = false;
    for (size_t i = 0; ok && i < curve.count; i++) {
        prime = prime || series_order(curve.generators + i, &curve) > milnor;
    }
    local_clear(&curve);
    return prime;
}

/* Two kinds of hypersurface are tame however large the Milnor number: those, and the ones with a
 * smooth tangent cone of a degree prime to p, which one blowup resolves. Gives the Milnor number of
 * a general hyperplane section of either, and 0 for any other. */
static long plain_section(const singularity *s, const measurement *milnor)
{
    const int multiplicity = series_order(s->germ.generators, &s->germ);
    if ((uint64_t)multiplicity % s->p == 0) {
        return 0;
    }
    if (pow(multiplicity - 1, local_variables(&s->germ)) == (double)milnor->length) {
        return milnor->length / (multiplicity - 1);
    }
    return multiplicity == 2 && milnor->corank == 1 && has_order_prime_to_p(s, milnor->length);
}

/* The sum of the two Milnor numbers is the least length over all linear forms. A form gives more
 * only if it kills a minor of a matrix that is linear in it. */
static bool add_section(long *number, singularity *s, prime_run *run)
{
    const options how = prime_run_step(run);
    const double field_size = pow((double)s->p, (double)fq_nmod_ctx_degree(s->field));
    rng random = rng_stream(how.seed, LABEL);
    record_doubt(CERTAINTY_PROBABLE);
    double chance = 1;
    *number = LONG_MAX;
    for (int draws = 0; chance > how.risk; draws++) {
        measurement critical;
        if (draws == MOST_DRAWS ||
            !measure(&critical, s, s->germ.count, s->germ.count + 1, rng_next(&random))) {
            return false;
        }
        *number = FLINT_MIN(*number, critical.length);
        chance *= fmin(critical.size / field_size, 1);
    }
    return (uint64_t)*number < s->p;
}

static bool examine(long *number, singularity *s, class_kind kind, prime_run *run)
{
    *number = 0;
    if (!expand(s, 3) || s->germ.count > MOST_EQUATIONS) {
        return false;
    }
    long section = 0;
    for (size_t j = 1; j <= s->germ.count; j++) {
        measurement critical;
        if (!measure(&critical, s, j - 1, j, 0)) {
            return false;
        }
        section = s->germ.count == 1 ? plain_section(s, &critical) : 0;
        if (section == 0 && (uint64_t)critical.length >= s->p) {
            return false;
        }
        *number = critical.length - *number;
    }
    if (kind == KIND_CSM || s->germ.count == 0) {
        return true;
    }
    *number += section;
    return section > 0 || add_section(number, s, run);
}

bool milnor_at(long *number, const ideal *equations, const closed_point *point, class_kind kind,
               prime_run *run)
{
    singularity s = {.equations = equations,
                     .point = point,
                     .seed = run->how.seed,
                     .p = equations->ring->characteristic};
    fq_nmod_ctx_init_modulus(s.field, point->minimal, "t");
    fq_nmod_mpoly_ctx_init(s.ring, equations->ring->variables, ORD_DEGLEX, s.field);
    const bool found = examine(number, &s, kind, run);
    local_clear(&s.germ);
    fq_nmod_mpoly_ctx_clear(s.ring);
    fq_nmod_ctx_clear(s.field);
    return found;
}
