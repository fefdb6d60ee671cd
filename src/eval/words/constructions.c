/* Varieties that are swept out by, or parametrize, linear spaces. */
#include "segrecalc/toolbox/constructions.h"
#include "words.h"

static bool secant_of(ideal *out, const ideal *list, size_t count, const options *how, fault *why)
{
    (void)count;
    return ideal_secant(out, list, how, why);
}

static bool call_secant(evaluator *e, object *out, const node *call)
{
    return call_on_ideals(e, out, call, secant_of);
}

static const function_entry secant_entry = {
    .word =
        {
            .kind = WORD_FUNCTION,
            .name = "secant",
            .usage = "secant(I)",
            .help = "The closure of the lines through two points of Z, in the ring of I. It is "
                    "join(I, I); join(I, secant(I)) is the next secant variety.",
            .example = "> ideal S = secant(rational_normal_curve(4))\n"
                       "> degree S\n"
                       "deg(S) = 3",
        },
    .standard_graded = true,
    .call = call_secant,
    .least = 1,
    .most = 1,
    .heavy = true,
};

static bool join_of(ideal *out, const ideal *list, size_t count, const options *how, fault *why)
{
    (void)count;
    return ideal_join(out, &list[0], &list[1], how, why);
}

static bool call_join(evaluator *e, object *out, const node *call)
{
    return call_on_ideals(e, out, call, join_of);
}

static const function_entry join_entry = {
    .word =
        {
            .kind = WORD_FUNCTION,
            .name = "join",
            .usage = "join(I, J)",
            .help = "The closure of the lines that join a point of V(I) to one of V(J). The join "
                    "with a point is a cone. It is reduced if both schemes are, and the join with "
                    "an empty scheme is the other one.",
            .example = "> ring x, y, z, w\n"
                       "> ideal K = join((x*z - y^2, w), (x, y, z))\n"
                       "> show K\n"
                       "ideal K = y^2 - x*z",
        },
    .standard_graded = true,
    .call = call_join,
    .least = 2,
    .most = 2,
    .heavy = true,
};

static bool tangent_variety_of(ideal *out, const ideal *list, size_t count, const options *how,
                               fault *why)
{
    (void)count;
    return ideal_tangent_variety(out, list, how, why);
}

static bool call_tangent_variety(evaluator *e, object *out, const node *call)
{
    return call_on_ideals(e, out, call, tangent_variety_of);
}

static const function_entry tangent_variety_entry = {
    .word =
        {
            .kind = WORD_FUNCTION,
            .name = "tangent_variety",
            .usage = "tangent_variety(I)",
            .help = "The closure of the tangent spaces at the smooth points of the support of Z, "
                    "in the ring of I.",
            .example = TWISTED_CUBIC "> ideal T = tangent_variety(C)\n"
                                     "> degree T\n"
                                     "deg(T) = 4",
        },
    .standard_graded = true,
    .call = call_tangent_variety,
    .least = 1,
    .most = 1,
    .heavy = true,
};

static bool dual_of(ideal *out, const ideal *list, size_t count, const options *how, fault *why)
{
    (void)count;
    return ideal_dual(out, list, how, why);
}

static bool call_dual(evaluator *e, object *out, const node *call)
{
    return call_on_ideals(e, out, call, dual_of);
}

static const function_entry dual_entry = {
    .word =
        {
            .kind = WORD_FUNCTION,
            .name = "dual",
            .usage = "dual(I)",
            .help = "The dual variety: the closure of the hyperplanes that are tangent to the "
                    "support of Z at a smooth point. It lies in the ring of I, whose variables "
                    "then stand for the coefficients of a hyperplane. In characteristic 0 the dual "
                    "of the dual is the support again.",
            .example = NODAL_CUBIC "> ideal D = dual(N)\n"
                                   "> degree D\n"
                                   "deg(D) = 4",
        },
    .standard_graded = true,
    .call = call_dual,
    .least = 1,
    .most = 1,
    .heavy = true,
};

static bool lines_of(ideal *out, const ideal *list, size_t count, const options *how, fault *why)
{
    (void)count;
    return ideal_lines(out, list, how, why);
}

static bool call_lines(evaluator *e, object *out, const node *call)
{
    return call_on_ideals(e, out, call, lines_of) && conclude_with_ring(e, out, true, call);
}

static const function_entry lines_entry = {
    .word =
        {
            .kind = WORD_FUNCTION,
            .name = "lines",
            .usage = "lines(I)",
            .help = "The Fano scheme of the lines on Z, in the Pluecker coordinates p_01, p_02, "
                    "p_12, p_03, ... of grassmannian(1, k). Its ideal is not saturated. " OWN_RING,
            .example = "> ring x, y, z, w\n"
                       "> ideal F = lines(x^3 + y^3 + z^3 + w^3)\n"
                       "> degree F\n"
                       "deg(F) = 27",
        },
    .standard_graded = true,
    .call = call_lines,
    .least = 1,
    .most = 1,
    .heavy = true,
};

const headword *const construction_words[] = {
    &secant_entry.word, &join_entry.word,  &tangent_variety_entry.word,
    &dual_entry.word,   &lines_entry.word, NULL,
};
