/* The Koszul complex, the conormal sequence and Euler's sequence make one complex of line bundles.
 * It is the algebra on odd e_j, one for each form, and on letters: odd dx_i, even de_j with divided
 * powers, and an even t_b for each block. Its differential is
 *
 *     e_j -> f_j,    dx_i -> x_i t_b,    de_j -> df_j - (the sum over b of deg_b(f_j) e_j t_b),
 *
 * and the part with p letters resolves Omega^p. The perturbation lemma carries this differential
 * over to the cohomology of the line bundles, as p D (1 + h D)^-1 for the contraction of cech.h.
 * That sum holds every higher differential of the spectral sequence, so two ranks give the answer.
 */
#include "koszul.h"

#include "cech.h"
#include "segrecalc/base/budget.h"
#include "segrecalc/base/memory.h"
#include "segrecalc/base/progress.h"
#include "segrecalc/count/trials.h"
#include "segrecalc/f4/forms.h"
#include "segrecalc/ring/bulk.h"

#include <math.h>
#include <string.h>

enum { LABEL = 0x6b737a, MOST_SUMMANDS = 200000000, LIMIT_CLASSES = 20000, WORK_PER_TERM = 200 };
enum { BELOW, OWN, ABOVE, DEGREES };

/* A summand with cohomology. */
typedef struct {
    uint32_t forms;
    uint64_t negative_blocks;
} destination;

typedef struct {
    double size;
    cochain basis;
    destination *places;
    size_t count, capacity;
} cohomology_group;

/* Letters are numbered: the dx_i, then the de_j, then the t_b. In a summand they rise. */
typedef struct {
    const manifold *x;
    int p, q;
    cohomology_group groups[DEGREES]; /* in the total degrees q - 1, q and q + 1 */
    long *twists;
} koszul_complex;

static int first_de(const manifold *x)
{
    return x->ring->variables;
}

static int first_t(const manifold *x)
{
    return x->ring->variables + x->codimension;
}

bool koszul_is_feasible(int p, const manifold *x)
{
    const ring *r = x->ring;
    long largest = 0;
    for (int b = 0; b < r->blocks; b++) {
        long degrees = 0;
        for (int j = 0; j < x->codimension; j++) {
            degrees += x->degrees[j * r->blocks + b];
        }
        largest = FLINT_MAX(largest, degrees);
    }
    return r->variables <= CECH_MOST_VARIABLES && p <= CECH_MOST_LETTERS &&
           (p + 1) * largest + p <= CECH_MOST_DEGREE &&
           ldexp(bulk_binomial(first_t(x) + r->blocks + p - 1, p), x->codimension) <= MOST_SUMMANDS;
}

static void note_summand(koszul_complex *complex, summand in, int shift)
{
    const ring *r = complex->x->ring;
    int degree = shift - complex->q + OWN;
    uint64_t negative = 0;
    for (int b = 0; b < r->blocks; b++) {
        const int size = r->block_start[b + 1] - r->block_start[b];
        if (complex->twists[b] > 0 && complex->twists[b] < size) {
            return;
        }
        degree += complex->twists[b] > 0 ? size - 1 : 0;
        negative |= (uint64_t)(complex->twists[b] > 0) << b;
    }
    if (degree < BELOW || degree > ABOVE) {
        return;
    }
    cohomology_group *group = &complex->groups[degree];
    double size = 1;
    for (int b = 0; b < r->blocks; b++) {
        const double twist = (double)complex->twists[b];
        size *= twist > 0 ? bulk_binomial(twist - 1, ring_block_size(r, b) - 1) : 1;
    }
    group->size += round(size);
    if (group->size <= LIMIT_CLASSES) {
        cochain_add_basis(&group->basis, in, complex->twists, r);
        group->places =
            memory_reserve(group->places, &group->capacity, group->count + 1, sizeof(destination));
        group->places[group->count++] = (destination){in.forms, negative};
    }
}

static void twist_by_form(koszul_complex *complex, int form, long sign)
{
    const int blocks = complex->x->ring->blocks;
    for (int b = 0; b < blocks; b++) {
        complex->twists[b] += sign * complex->x->degrees[form * blocks + b];
    }
}

static void list_subsets(koszul_complex *complex, summand in, int first, int shift)
{
    note_summand(complex, in, shift);
    for (int j = first; j < complex->x->codimension; j++) {
        summand more = in;
        more.forms |= UINT32_C(1) << j;
        twist_by_form(complex, j, 1);
        list_subsets(complex, more, j + 1, shift - 1);
        twist_by_form(complex, j, -1);
    }
}

/* Returns the letter's cohomological degree. */
static int twist_by_letter(koszul_complex *complex, int letter, long sign)
{
    if (letter < first_de(complex->x)) {
        complex->twists[ring_block_of(complex->x->ring, letter)] += sign;
        return 0;
    }
    if (letter < first_t(complex->x)) {
        twist_by_form(complex, letter - first_de(complex->x), sign);
        return -1;
    }
    return 1;
}

static void list_words(koszul_complex *complex, summand in, int length, int first, int shift)
{
    if (length == complex->p) {
        list_subsets(complex, in, 0, shift);
        return;
    }
    for (int letter = first; letter < first_t(complex->x) + complex->x->ring->blocks; letter++) {
        in.letters[length] = (uint8_t)letter;
        const int degree = twist_by_letter(complex, letter, 1);
        list_words(complex, in, length + 1, letter + (degree == 0), shift + degree);
        twist_by_letter(complex, letter, -1);
    }
}

/* One application of the differential, on its way to a group. */
typedef struct {
    const koszul_complex *complex;
    const cohomology_group *target;
    const flat_system *forms;
    const field *k;
    cochain image;
} differential;

/* Exponents only rise, and forms only go, unless a de_j leaves its e_j behind. */
static bool may_arrive(const cech_term *term, const differential *d)
{
    const manifold *x = d->complex->x;
    uint32_t forms = term->in.forms;
    for (int i = 0; i < d->complex->p; i++) {
        const int form = term->in.letters[i] - first_de(x);
        forms |= 0 <= form && form < x->codimension ? UINT32_C(1) << form : 0;
    }
    const uint64_t negative = cech_negative_blocks(term, x->ring);
    for (const destination *to = d->target->places; to < d->target->places + d->target->count;
         to++) {
        if ((to->forms & ~forms) == 0 && (to->negative_blocks & ~negative) == 0) {
            return true;
        }
    }
    return false;
}

/* Adds the term times a multiple of a monomial; `without` is a variable to divide by, or -1. */
static void add_multiple(differential *d, cech_term term, element factor, bool negated,
                         const exponent *monomial, int without)
{
    for (int v = 0; monomial != NULL && v < d->forms->variables; v++) {
        term.exponents[v] = (int8_t)(term.exponents[v] + monomial[v] - (v == without));
    }
    if (factor != 0 && may_arrive(&term, d)) {
        term.coefficient =
            field_mul(term.coefficient, negated ? field_neg(factor, d->k) : factor, d->k);
        cochain_add(&d->image, &term);
    }
}

/* Puts a letter in place of the one at `place`. Returns how many smaller ones there are, or -1 if
 * it is a dx that is there already. */
static int replace_letter(summand *in, int place, int letter, const koszul_complex *complex)
{
    uint8_t *letters = in->letters;
    memmove(letters + place, letters + place + 1, (size_t)(complex->p - 1 - place));
    int at = complex->p - 1;
    for (; at > 0 && letters[at - 1] > letter; at--) {
        letters[at] = letters[at - 1];
    }
    letters[at] = (uint8_t)letter;
    return letter < first_de(complex->x) && at > 0 && letters[at - 1] == letter ? -1 : at;
}

static bool is_odd_below(uint32_t forms, int form)
{
    return __builtin_parity(forms & ((UINT32_C(1) << form) - 1)) != 0;
}

/* `odd` is the sign of the Cech degree. A summand is written with its e_j first. */
static void differentiate_de(differential *d, const cech_term *term, int place, bool odd)
{
    const manifold *x = d->complex->x;
    const ring *r = x->ring;
    const int j = term->in.letters[place] - first_de(x);
    const flat_poly *f = &d->forms->polys[j];
    const bool past_forms = odd ^ (__builtin_parity(term->in.forms) != 0);
    for (int v = 0; v < r->variables; v++) {
        cech_term next = *term;
        const int before = replace_letter(&next.in, place, v, d->complex);
        for (size_t t = 0; before >= 0 && t < f->length; t++) {
            const exponent *monomial = flat_term(f, t, r->variables);
            if (monomial[v] > 0) {
                add_multiple(d, next,
                             field_mul(f->coefficients[t], monomial[v] % d->k->mod.n, d->k),
                             past_forms ^ (before % 2 == 1), monomial, v);
            }
        }
    }
    for (int b = 0; b < r->blocks && (term->in.forms >> j & 1) == 0; b++) {
        cech_term next = *term;
        replace_letter(&next.in, place, first_t(x) + b, d->complex);
        next.in.forms |= UINT32_C(1) << j;
        add_multiple(d, next, (element)x->degrees[j * r->blocks + b] % d->k->mod.n,
                     odd == is_odd_below(term->in.forms, j), NULL, -1);
    }
}

static void differentiate(differential *d, const cech_term *term)
{
    const manifold *x = d->complex->x;
    const bool odd = cech_is_odd(term, x->ring);
    for (int j = 0; j < x->codimension; j++) {
        const flat_poly *f = &d->forms->polys[j];
        cech_term next = *term;
        next.in.forms ^= UINT32_C(1) << j;
        for (size_t t = 0; (term->in.forms >> j & 1) != 0 && t < f->length; t++) {
            add_multiple(d, next, f->coefficients[t], odd ^ is_odd_below(term->in.forms, j),
                         flat_term(f, t, d->forms->variables), -1);
        }
    }
    for (int place = 0; place < d->complex->p; place++) {
        const int letter = term->in.letters[place];
        if (letter < first_de(x)) {
            cech_term next = *term;
            replace_letter(&next.in, place, first_t(x) + ring_block_of(x->ring, letter),
                           d->complex);
            next.exponents[letter]++;
            add_multiple(d, next, 1, odd ^ ((__builtin_parity(term->in.forms) + place) % 2 == 1),
                         NULL, -1);
        } else if (letter < first_t(x) && (place == 0 || term->in.letters[place - 1] != letter)) {
            differentiate_de(d, term, place, odd);
        }
    }
}

/* Adds the image of one class to a row, through as many levels as it goes down. */
static bool transfer(element *row, const cech_term *source, differential *d, fault *why)
{
    const cochain *basis = &d->target->basis;
    cochain level = {0};
    cochain_add(&level, source);
    bool ok = true;
    while (ok && level.count > 0) {
        cochain lower = {0};
        for (size_t i = 0; ok && i < level.count; i++) {
            d->image.count = 0;
            differentiate(d, &level.terms[i]);
            for (cech_term *t = d->image.terms; t < d->image.terms + d->image.count; t++) {
                if (cech_contract(&lower, t, d->complex->x->ring, d->k)) {
                    element *entry = row + cochain_find(basis, t);
                    *entry = field_add(*entry, t->coefficient, d->k);
                }
            }
            ok = budget_charge(WORK_PER_TERM * (double)d->image.count, why);
        }
        cochain_collect(&lower, d->k);
        memory_free(level.terms);
        level = lower;
    }
    memory_free(level.terms);
    return ok;
}

static bool add_rank(fmpz_t total, const koszul_complex *complex, int from,
                     const flat_system *forms, const field *k, fault *why)
{
    const cochain *source = &complex->groups[from].basis;
    differential d = {complex, &complex->groups[from + 1], forms, k, {0}};
    const size_t width = d.target->basis.count;
    element *matrix = memory_new(source->count * width, sizeof(element));
    bool ok = true;
    for (size_t i = 0; ok && width > 0 && i < source->count; i++) {
        ok = transfer(matrix + i * width, &source->terms[i], &d, why);
    }
    fmpz_add_ui(total, total, ok ? flat_echelon(NULL, matrix, source->count, width, k) : 0);
    memory_free(matrix);
    memory_free(d.image.terms);
    return ok;
}

static bool has_general_forms(const manifold *x)
{
    return x->equations.count != (size_t)x->codimension;
}

static trial_outcome try_ranks(fmpz *ranks, trial *draw, const void *data, fault *why)
{
    const koszul_complex *complex = data;
    const manifold *x = complex->x;
    const ring *r = x->ring;
    flat_system forms;
    flat_system_init(&forms, r->variables);
    int degrees[CECH_MOST_VARIABLES];
    for (int j = 0; j < x->codimension; j++) {
        for (int b = 0; b < r->blocks; b++) {
            degrees[b] = (int)x->degrees[j * r->blocks + b];
        }
        if (has_general_forms(x)) {
            *flat_system_add(&forms) =
                flat_random_form(degrees, r->block_start, r->blocks, &draw->k, &draw->random);
        } else {
            poly_to_flat(&forms, &x->equations.generators[j], draw->k.mod.n, r);
        }
    }
    const bool ok = add_rank(ranks, complex, BELOW, &forms, &draw->k, why) &&
                    add_rank(ranks, complex, OWN, &forms, &draw->k, why);
    flat_system_clear(&forms);
    return !ok ? TRIAL_FAILED : has_general_forms(x) ? TRIAL_LIKELY : TRIAL_PROVED;
}

/* A rank drops only where a minor vanishes, and an entry has at most a factor from each e and de.
 */
static bool find_ranks(fmpz_t ranks, koszul_complex *complex, manifold *x)
{
    const double largest = fmax(complex->groups[OWN].size,
                                fmax(complex->groups[BELOW].size, complex->groups[ABOVE].size));
    if (!bulk_within(largest, LIMIT_CLASSES, "the cohomology of the Koszul complex", "classes",
                     x->why)) {
        return false;
    }
    field binary;
    field_init_prime(&binary, 2);
    for (int i = BELOW; i < DEGREES; i++) {
        cochain_collect(&complex->groups[i].basis, &binary);
    }
    const question asked = {.ideal = &x->equations,
                            .label = LABEL,
                            .length = 1,
                            .unlucky_degree =
                                complex->groups[OWN].size * (x->codimension + complex->p),
                            .proving_size = has_general_forms(x) ? 0 : 1,
                            .run = try_ranks,
                            .data = complex};
    const options how = manifold_step(x);
    return trials_decide(ranks, &asked, &how, x->why);
}

bool koszul_cohomology(fmpz_t dimension, int p, int q, manifold *x)
{
    progress_report(PROGRESS_STAGE, "H^%d of Omega^%d, from the Koszul complex", q, p);
    koszul_complex complex = {
        .x = x, .p = p, .q = q, .twists = memory_new((size_t)x->ring->blocks, sizeof(long))};
    list_words(&complex, (summand){0}, 0, 0, 0);
    const cohomology_group *groups = complex.groups;
    fmpz ranks = 0;
    const bool isolated = groups[OWN].size == 0 || (groups[BELOW].size + groups[ABOVE].size == 0 &&
                                                    groups[OWN].size <= LIMIT_CLASSES);
    const bool ok = isolated || find_ranks(&ranks, &complex, x);
    fmpz_set_si(dimension, (slong)groups[OWN].basis.count - ranks);
    for (int i = BELOW; i < DEGREES; i++) {
        memory_free(groups[i].basis.terms);
        memory_free(groups[i].places);
    }
    memory_free(complex.twists);
    return ok;
}
