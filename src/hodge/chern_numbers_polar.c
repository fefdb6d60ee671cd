/* The polar classes p_j are the Chern classes of the first jets of O(1), so
 *
 *     c_i = the sum over j <= i of (-1)^j C(n - j + 1, i - j) H^(i - j) p_j.
 *
 * A Chern number is thus a combination of degrees of products of polar classes. Those of one class
 * come from c(TX), some more from theorems, and the rest are counted. */
#include "chern_numbers.h"

#include "differentials.h"
#include "polar_products.h"
#include "resolution.h"
#include "segrecalc/base/integer_memo.h"
#include "segrecalc/base/memory.h"
#include "segrecalc/base/record.h"
#include "segrecalc/base/text.h"
#include "segrecalc/chow/ambient.h"
#include "segrecalc/toolbox/components.h"

#include <flint/fmpz_vec.h>
#include <math.h>

typedef struct {
    manifold *x;
    const ideal *embedded;
    int n;
    fmpz *singles; /* the degree of p_j, for j = 0 .. n */
    memo *products;
    bool proportional; /* p_1 is numerically a multiple of H */
    int powers[LIMIT_CHERN_NUMBERS_DIMENSION];
} polar_ring;

static void polar_coefficient(fmpz_t out, int n, int i, int j)
{
    fmpz_bin_uiui(out, (ulong)n - (ulong)j + 1, (ulong)i - (ulong)j);
    fmpz_mul_si(out, out, j % 2 == 0 ? 1 : -1);
}

/* The formula is its own inverse. */
static bool find_singles(polar_ring *polar)
{
    chow_class chern;
    chow_class part;
    chow_init(&chern, polar->x->ring);
    chow_init_like(&part, &chern);
    fmpz_t degree;
    fmpz_t coefficient;
    fmpz_init(degree);
    fmpz_init(coefficient);
    const bool ok = manifold_chern_class(&chern, polar->x);
    for (int j = 0; j <= polar->n; j++) {
        chow_part(&part, &chern, polar->x->codimension + j);
        ambient_degree(degree, &part);
        for (int i = j; i <= polar->n; i++) {
            polar_coefficient(coefficient, polar->n, i, j);
            fmpz_addmul(polar->singles + i, coefficient, degree);
        }
    }
    fmpz_clear(degree);
    fmpz_clear(coefficient);
    chow_clear(&chern);
    chow_clear(&part);
    return ok;
}

static char *product_key(const int *powers, int n)
{
    text_buffer key = {0};
    for (int j = 0; j < n; j++) {
        text_add_format(&key, "%d ", powers[j]);
    }
    return text_take(&key);
}

static void remember(polar_ring *polar, const int *powers, const fmpz_t degree)
{
    char *key = product_key(powers, polar->n);
    memo_put_integer(polar->products, key, degree);
    memory_free(key);
}

/* Adds `times` the Euler characteristic of the structure sheaf of a section of this dimension. */
static void add_section_genus(fmpz_t out, long times, const fmpq_poly_t hilbert, int n,
                              int dimension)
{
    fmpq_t value;
    fmpz_t binomial;
    fmpq_init(value);
    fmpz_init(binomial);
    for (int i = 0; i <= n - dimension; i++) {
        fmpq_poly_evaluate_fmpz(value, hilbert, &(fmpz){-i});
        fmpz_bin_uiui(binomial, (ulong)n - (ulong)dimension, (ulong)i);
        fmpz_mul_si(binomial, binomial, i % 2 == 0 ? times : -times);
        fmpz_addmul(out, binomial, fmpq_numref(value));
    }
    fmpz_clear(binomial);
    fmpq_clear(value);
}

/* The degrees that the theorem of Riemann and Roch is about. */
typedef struct {
    fmpq_poly_t hilbert;
    fmpz_t square, mixed; /* p_1^2 and p_1 p_2 */
} low_products;

/* On sections, c_1^2 + c_2 = 12 chi(O) and c_1 c_2 = 24 chi(O). */
static void apply_riemann_roch(low_products *low, polar_ring *polar)
{
    const fmpz *p = polar->singles;
    add_section_genus(low->square, 12, low->hilbert, polar->n, 2);
    fmpz_submul_ui(low->square, p, 12);
    fmpz_addmul_ui(low->square, p + 1, 8);
    fmpz_sub(low->square, low->square, p + 2);
    remember(polar, (int[LIMIT_CHERN_NUMBERS_DIMENSION]){2}, low->square);
    if (polar->n >= 3) {
        add_section_genus(low->mixed, -24, low->hilbert, polar->n, 3);
        fmpz_addmul_ui(low->mixed, p, 24);
        fmpz_submul_ui(low->mixed, p + 1, 18);
        fmpz_addmul_ui(low->mixed, p + 2, 4);
        fmpz_addmul_ui(low->mixed, low->square, 3);
        remember(polar, (int[LIMIT_CHERN_NUMBERS_DIMENSION]){1, 1}, low->mixed);
    }
}

/* On a threefold, the symmetric square S of the jets has
 *     12 chi(S) = 120 chi(O) + 110 p_1 - 144 p_2 + 48 p_3 + 29 p_1^2 - 19 p_1 p_2 + 6 p_1^3. */
static bool find_cube(const low_products *low, polar_ring *polar)
{
    const options how = manifold_step(polar->x);
    fmpz_t cube;
    fmpz_init(cube);
    const bool ok = jets_square_euler(cube, polar->embedded, &how, polar->x->why);
    fmpz_mul_ui(cube, cube, 12);
    add_section_genus(cube, -120, low->hilbert, 3, 3);
    fmpz_submul_ui(cube, polar->singles + 1, 110);
    fmpz_addmul_ui(cube, polar->singles + 2, 144);
    fmpz_submul_ui(cube, polar->singles + 3, 48);
    fmpz_submul_ui(cube, low->square, 29);
    fmpz_addmul_ui(cube, low->mixed, 19);
    fmpz_tdiv_q_ui(cube, cube, 6);
    remember(polar, (int[LIMIT_CHERN_NUMBERS_DIMENSION]){3}, cube);
    fmpz_clear(cube);
    return ok;
}

/* By Hodge's index theorem, on a connected scheme p_1^2 deg = (p_1 H)^2 only for a multiple of H.
 */
static bool test_proportional(const low_products *low, polar_ring *polar)
{
    fmpz_t defect;
    fmpz_init(defect);
    bool ok = true;
    fmpz_mul(defect, low->square, polar->singles);
    fmpz_submul(defect, polar->singles + 1, polar->singles + 1);
    /* Two components that meet nowhere need more room than that. */
    polar->proportional =
        fmpz_is_zero(defect) && 2 * polar->n >= ring_dimension(polar->embedded->ring);
    if (fmpz_is_zero(defect) && !polar->proportional && 2 < polar->n &&
        polar->n <= LIMIT_COHOMOLOGY_DIMENSION) {
        const options how = manifold_step(polar->x);
        fmpz *row = _fmpz_vec_init(polar->n + 1);
        ok = differentials_cohomology(row, polar->embedded, polar->n, 0, &how, polar->x->why);
        polar->proportional = fmpz_is_one(row);
        _fmpz_vec_clear(row, polar->n + 1);
    }
    if (ok && polar->proportional) {
        record_fact("the canonical class is numerically a multiple of the hyperplane class");
    }
    fmpz_clear(defect);
    return ok;
}

static bool apply_theorems(polar_ring *polar)
{
    const options how = manifold_step(polar->x);
    low_products low = {0};
    fmpq_poly_init(low.hilbert);
    bool ok = ideal_hilbert_polynomial(low.hilbert, polar->embedded, &how, polar->x->why);
    apply_riemann_roch(&low, polar);
    ok = ok && test_proportional(&low, polar) &&
         (polar->n != 3 || polar->proportional || find_cube(&low, polar));
    fmpq_poly_clear(low.hilbert);
    fmpz_clear(low.square);
    fmpz_clear(low.mixed);
    return ok;
}

/* The jets are generated by their sections, so a product is at most that power of p_1. And p_1 is
 * part of the zeros of a minor of the Jacobian matrix. */
static double product_bound(const polar_ring *polar, int weight)
{
    long largest = 0;
    ideal_multidegree(&largest, polar->embedded);
    const int codimension = ring_dimension(polar->embedded->ring) - polar->n;
    return fmpz_get_d(polar->singles + 1) * pow(codimension * (double)(largest - 1), weight - 1) +
           1;
}

/* Of the product in polar->powers. */
static bool product_degree(fmpz_t degree, polar_ring *polar)
{
    int factors = 0;
    int weight = 0;
    for (int j = 1; j <= polar->n; j++) {
        factors += polar->powers[j - 1];
        weight += j * polar->powers[j - 1];
    }
    if (factors <= 1) {
        fmpz_set(degree, polar->singles + weight);
        return true;
    }
    char *key = product_key(polar->powers, polar->n);
    const bool known = memo_get_integer(degree, polar->products, key);
    memory_free(key);
    bool ok = true;
    if (!known && polar->proportional && polar->powers[0] > 0) {
        polar->powers[0]--;
        ok = product_degree(degree, polar);
        polar->powers[0]++;
        fmpz_mul(degree, degree, polar->singles + 1);
        fmpz_tdiv_q(degree, degree, polar->singles);
    } else if (!known) {
        const options how = manifold_step(polar->x);
        ok = polar_product(degree, polar->embedded, polar->n, polar->powers,
                           product_bound(polar, weight), &how, polar->x->why);
        remember(polar, polar->powers, degree);
    }
    return ok;
}

/* Adds `scale` times the polar product so far times c_i^left, and the classes after c_i. */
static bool expand(fmpz_t sum, const fmpz_t scale, const int *monomial, int i, int left,
                   polar_ring *polar)
{
    if (left == 0 && i < polar->n) {
        return expand(sum, scale, monomial, i + 1, monomial[i], polar);
    }
    fmpz_t factor;
    fmpz_init(factor);
    bool ok = left > 0 || product_degree(factor, polar);
    fmpz_addmul(sum, scale, factor);
    for (int j = 0; ok && left > 0 && j <= i; j++) {
        polar_coefficient(factor, polar->n, i, j);
        fmpz_mul(factor, factor, scale);
        polar->powers[FLINT_MAX(j - 1, 0)] += j > 0;
        ok = expand(sum, factor, monomial, i, left - 1, polar);
        polar->powers[FLINT_MAX(j - 1, 0)] -= j > 0;
    }
    fmpz_clear(factor);
    return ok;
}

bool chern_numbers_by_polar_classes(chern_numbers *numbers, bool theorems, manifold *x)
{
    const int n = numbers->dimension;
    polar_ring polar = {.x = x,
                        .embedded = manifold_in_projective_space(x),
                        .n = n,
                        .singles = _fmpz_vec_init(n + 1),
                        .products = memo_new()};
    bool ok =
        polar.embedded != NULL && find_singles(&polar) && (!theorems || apply_theorems(&polar));
    for (size_t i = 0; ok && i < numbers->count; i++) {
        ok = expand(numbers->values + i, &(fmpz){1}, numbers->powers + i * (size_t)n, 0, 0, &polar);
    }
    _fmpz_vec_clear(polar.singles, n + 1);
    memo_free(polar.products);
    return ok;
}
