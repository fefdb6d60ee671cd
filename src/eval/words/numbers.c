/* Functions of numbers and classes, and the sum and product of a list. */
#include "segrecalc/read/fan.h"
#include "words.h"

#include <flint/fmpz_vec.h>
#include <math.h>

static bool has_arguments(calculation *c, const node *call, size_t count)
{
    return sibling_count(call->first) == count ||
           problem_set(c->why, call->place, "these arguments do not fit; the form is %s",
                       call->word->usage);
}

static bool calculate_integral(calculation *c, quantity *out, const node *call)
{
    if (!has_arguments(c, call, 1) || !calculate_class(c, out, call->first)) {
        return false;
    }
    quantity_integrate(out);
    return true;
}

static const function_entry integral_entry = {
    .word =
        {
            .kind = WORD_FUNCTION,
            .name = "integral",
            .usage = "integral(c)",
            .calculate = calculate_integral,
            .help = "The degree of the part of dimension 0 of a class. Here, the conics tangent to "
                    "five "
                    "others: Bezout's number, less the share of the double lines.",
            .example = "> ideal V = veronese(2, 2)\n"
                       "> 6^5 - integral((1 + 6*H)^5 * segre(V^2))\n"
                       "3264",
        },
};

static bool calculate_part(calculation *c, quantity *out, const node *call)
{
    fmpz_t i;
    fmpz_init(i);
    const bool ok = has_arguments(c, call, 2) && calculate_class(c, out, call->first) &&
                    calculate_integer(c, i, call->first->next, "a codimension");
    if (ok) {
        const bool there =
            fmpz_sgn(i) >= 0 && fmpz_cmp_si(i, chow_ambient_dimension(&out->chow)) <= 0;
        quantity_part(out, there ? (int)fmpz_get_si(i) : -1);
    }
    fmpz_clear(i);
    return ok;
}

static const function_entry part_entry = {
    .word =
        {
            .kind = WORD_FUNCTION,
            .name = "part",
            .usage = "part(c, i)",
            .calculate = calculate_part,
            .help = "The part of a class that has codimension i in the ambient space.",
            .example = TWISTED_CUBIC "> part(segre(C), 3)\n"
                                     "-10*H^3",
        },
};

static bool read_space(calculation *c, int *dimensions, const node *call)
{
    fmpz_t k;
    fmpz_init(k);
    double monomials = 1;
    bool ok = true;
    for (const node *n = call->first; ok && n->next != NULL; n = n->next) {
        ok = calculate_integer(c, k, n, "a dimension") &&
             (fmpz_sgn(k) >= 0 || problem_set(c->why, n->place, "a dimension cannot be negative"));
        monomials *= fmpz_bits(k) > COUNT_BITS ? INFINITY : fmpz_get_d(k) + 1;
        ok = ok && (bulk_within(monomials, LIMIT_CHOW_MONOMIALS, "this Chow ring", "monomials",
                                &c->why->fault) ||
                    problem_place(c->why, n->place));
        *dimensions++ = ok ? (int)fmpz_get_si(k) : 0;
    }
    fmpz_clear(k);
    return ok;
}

static bool calculate_chow_class(calculation *c, quantity *out, const node *call)
{
    const size_t count = sibling_count(call->first);
    int dimensions[LIMIT_VARIABLES];
    if (count < 2 || count > LIMIT_VARIABLES) {
        return has_arguments(c, call, 2);
    }
    const bool fan = count == 3 && call->first->kind == NODE_LIST && call->first->bracket != '(';
    const toric_space *toric = fan ? calculate_fan(c, call->first, call->first->next) : NULL;
    if (fan ? toric == NULL : !read_space(c, dimensions, call)) {
        return false;
    }
    const node *written = call->first;
    while (written->next != NULL) {
        written = written->next;
    }
    chow_class space;
    if (fan) {
        chow_init_toric(&space, toric);
    } else {
        chow_init_product(&space, dimensions, (int)count - 1);
    }
    quantity given;
    quantity_init(&given);
    quantity_set_class(out, &space);
    const bool ok = calculate_apart(c, &given, written, &space) &&
                    calculate_combine(c, out, &given, NODE_SUM, written);
    quantity_clear(&given);
    chow_clear(&space);
    return ok;
}

static const function_entry chow_class_entry = {
    .word =
        {
            .kind = WORD_FUNCTION,
            .name = "chow_class",
            .usage = "chow_class(k, c), chow_class(k1, k2, ..., c)",
            .calculate = calculate_chow_class,
            .help = "The class c in P^k, or in a product, whatever the current ring. Inside it H, "
                    "or H1, "
                    "H2, ..., always are the hyperplane classes. For a toric variety write "
                    "chow_class(RAYS, CONES, c), with D0, D1, .... `save` writes classes so.",
            .example = "> integral(chow_class(2, 2, H1 + H2)^4)\n"
                       "6",
        },
};

/* C(n, k) = (-1)^k C(k - n - 1, k) for negative n. Overwrites n and k. */
static bool set_binomial(calculation *c, fmpz_t out, fmpz_t n, fmpz_t k, const node *call)
{
    const bool negative = fmpz_sgn(n) < 0 && fmpz_is_odd(k);
    if (fmpz_sgn(n) < 0) {
        fmpz_sub(n, k, n);
        fmpz_sub_ui(n, n, 1);
    }
    fmpz_sub(out, n, k);
    if (fmpz_cmp(out, k) < 0) {
        fmpz_swap(out, k);
    }
    if (fmpz_sgn(k) <= 0) {
        fmpz_set_si(out, fmpz_is_zero(k) ? 1 - 2 * negative : 0);
        return true;
    }
    /* C(n, k) < (e n / k)^k */
    const double bits = fmpz_bits(k) > COUNT_BITS
                            ? INFINITY
                            : fmpz_get_d(k) * (1 + fmpz_dlog(n) - fmpz_dlog(k)) / log(2);
    if (!calculate_admit(c, bits, call)) {
        return false;
    }
    if (fmpz_abs_fits_ui(n)) {
        fmpz_bin_uiui(out, fmpz_get_ui(n), fmpz_get_ui(k));
    } else {
        fmpz_sub(n, n, k);
        fmpz_add_ui(n, n, 1);
        fmpz_rfac_ui(out, n, fmpz_get_ui(k));
        fmpz_fac_ui(k, fmpz_get_ui(k));
        fmpz_divexact(out, out, k);
    }
    fmpz_mul_si(out, out, 1 - 2 * negative);
    return true;
}

static bool calculate_binomial(calculation *c, quantity *out, const node *call)
{
    fmpz *numbers = _fmpz_vec_init(3);
    const bool ok = has_arguments(c, call, 2) &&
                    calculate_integer(c, numbers + 1, call->first, "n") &&
                    calculate_integer(c, numbers + 2, call->first->next, "k") &&
                    set_binomial(c, numbers, numbers + 1, numbers + 2, call);
    quantity_set_integer(out, numbers);
    _fmpz_vec_clear(numbers, 3);
    return ok;
}

static const function_entry binomial_entry = {
    .word =
        {
            .kind = WORD_FUNCTION,
            .name = "binomial",
            .usage = "binomial(n, k)",
            .calculate = calculate_binomial,
            .help = "The coefficient of t^k in (1 + t)^n, for any integers n and k.",
            .example = "> binomial(5, 2)\n"
                       "10\n"
                       "> binomial(-2, 3)\n"
                       "-4",
        },
};

static bool calculate_factorial(calculation *c, quantity *out, const node *call)
{
    fmpz_t n;
    fmpz_init(n);
    const bool ok =
        has_arguments(c, call, 1) && calculate_integer(c, n, call->first, "n") &&
        (fmpz_sgn(n) >= 0 ||
         problem_set(c->why, call->place, "a negative number has no factorial")) &&
        calculate_admit(
            c, fmpz_bits(n) > COUNT_BITS ? INFINITY : lgamma(fmpz_get_d(n) + 1) / log(2), call);
    if (ok) {
        fmpz_fac_ui(n, fmpz_get_ui(n));
        quantity_set_integer(out, n);
    }
    fmpz_clear(n);
    return ok;
}

static const function_entry factorial_entry = {
    .word =
        {
            .kind = WORD_FUNCTION,
            .name = "factorial",
            .usage = "factorial(n)",
            .calculate = calculate_factorial,
            .help = "The product of the numbers from 1 to n.",
            .example = "> factorial(20)\n"
                       "2432902008176640000",
        },
};

static bool calculate_fold(calculation *c, quantity *out, const node *call, node_kind operation)
{
    quantity list;
    quantity_init(&list);
    bool ok = has_arguments(c, call, 1) && calculate(c, &list, call->first) &&
              (list.kind == QUANTITY_LIST ||
               problem_set(c->why, call->first->place, "this is %s, but a list is needed here",
                           quantity_noun(&list)));
    const fmpz neutral = operation == NODE_PRODUCT;
    quantity_set_integer(out, &neutral);
    for (size_t i = 0; ok && i < list.count; i++) {
        ok = calculate_combine(c, out, &list.items[i], operation, call->first);
    }
    quantity_clear(&list);
    return ok;
}

static bool calculate_sum(calculation *c, quantity *out, const node *call)
{
    return calculate_fold(c, out, call, NODE_SUM);
}

static bool call_sum(evaluator *e, object *out, const node *call)
{
    return evaluate_fold(e, out, call->first, NODE_SUM);
}

static const function_entry sum_entry = {
    .word =
        {
            .kind = WORD_FUNCTION,
            .name = "sum",
            .usage = "sum(EXPRESSION for i in a..b), sum(LIST)",
            .clauses = CLAUSE_LIST,
            .calculate = calculate_sum,
            .help =
                "The sum of a list of numbers, classes, polynomials or ideals; 0 if it is empty.",
            .example = "> ring x_0..x_4\n"
                       "> ideal Q = sum(x_i^5 for i in 0..4)\n"
                       "> euler Q\n"
                       "chi(Q) = -200",
        },
    .call = call_sum,
    .least = 1,
    .most = 1,
};

static bool calculate_prod(calculation *c, quantity *out, const node *call)
{
    return calculate_fold(c, out, call, NODE_PRODUCT);
}

static bool call_prod(evaluator *e, object *out, const node *call)
{
    return evaluate_fold(e, out, call->first, NODE_PRODUCT);
}

static const function_entry prod_entry = {
    .word =
        {
            .kind = WORD_FUNCTION,
            .name = "prod",
            .usage = "prod(EXPRESSION for i in a..b), prod(LIST)",
            .clauses = CLAUSE_LIST,
            .calculate = calculate_prod,
            .help = "The product of a list of numbers, classes, polynomials or ideals; 1 if it is "
                    "empty. "
                    "Here, the complement of the braid arrangement in P^3:",
            .example = "> ring x_0..x_3\n"
                       "> poly f = prod(x_i - x_j for i in 0..3 for j in 0..i - 1)\n"
                       "> euler (0) minus f*prod(x_i for i in 0..3)\n"
                       "chi(V(0) minus f*prod(x_i for i in 0..3)) = -6",
        },
    .call = call_prod,
    .least = 1,
    .most = 1,
};

const headword *const number_words[] = {
    &integral_entry.word,  &part_entry.word, &chow_class_entry.word, &binomial_entry.word,
    &factorial_entry.word, &sum_entry.word,  &prod_entry.word,       NULL,
};
