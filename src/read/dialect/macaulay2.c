/* Macaulay2: its words, and what each is read as. */
#include "macaulay2.h"

/* infix := sum {("|" | "||") sum}. A | beside text joins what is printed. */
static node *infix(parser *p, node *n, const token *first)
{
    for (int links = 1; n != NULL && p->at->kind == TOKEN_BAR && p->at[1].kind != TOKEN_STRING;
         links++) {
        p->at++;
        const bool stacked = parser_accept(p, TOKEN_BAR);
        n->next = parser_within_chain(p, links) ? parse_sum(p) : NULL;
        n = n->next == NULL
                ? NULL
                : call_of(p, vocabulary_function(stacked ? "one above another" : "side by side"), n,
                          first);
    }
    return n;
}

static node *parse_timed(parser *p)
{
    p->at++;
    return parse_power(p);
}

/* It becomes a rule with no children, which the call drops. */
static node *parse_idle_option(parser *p)
{
    const token *first = p->at++;
    if (p->at->kind != TOKEN_ARROW) {
        return failed(parser_unexpected(p, "'=>' and the option's value"));
    }
    parser_skip_value(p);
    return parser_node(p, NODE_RULE, first);
}

/* A named map is applied to what follows it. */
node *macaulay2_name(parser *p, node *name, const entry *named, const token *first)
{
    if (named->guise == GUISE_ANSWERS) {
        return macaulay2_look_up(p, name, named, first);
    }
    if (named->guise != GUISE_MAP || (p->at->kind != TOKEN_WORD && p->at->kind != TOKEN_OPEN)) {
        return name;
    }
    node *argument = parse_power(p);
    if (argument == NULL) {
        return NULL;
    }
    argument->next = name;
    return call_of(p, vocabulary_function("mapped by"), argument, first);
}

static const synonym functions[] = {
    {"gens generators", "vars"},
    {"determinant", "det"},
    {"monomialIdeal", "monomial ideal"},
    {"mingens", "trim"},
    {"gb groebnerBasis", "groebner"},
    {"singularLocus", "singular_locus"},
    {"Proj variety projectiveVariety", "scheme of"},
    {"ring", "ring of"},
    {"sub", "substitute"},
    {"map", "ring map"},
    {"toMap rationalMap", "rational map"},
    {"ker kernel preimage", "preimage of"},
    {"basis", "monomial basis"},
    {"dualVariety", "dual"},
    {0},
};

static const foreign_form forms[] = {
    {"for", macaulay2_for},
    {"apply table", macaulay2_apply},
    {"sum", macaulay2_fold},
    {"# length numgens", macaulay2_length},
    {"toList toSequence flatten", macaulay2_to_list},
    {"first last", macaulay2_end_of_list},
    {"time elapsedTime toString net", parse_timed},
    {macaulay2_idle_options, parse_idle_option},
    {0},
};

static const foreign_advice advice[] = {
    {"while if then else when scan", "is not read; a loop is written: for n in 2..8: STATEMENT"},
    {"method", "belongs to a function's definition, and there are none here"},
    {"select subsets take drop append unique sort reverse",
     "is not read; a list is written [x_i for i in 0..3]"},
    {"entries", "is read only in `flatten entries M` and `first entries M`"},
    {"primaryDecomposition associatedPrimes ass topComponents",
     "is not read; `components I` lists the irreducible components"},
    {"isHomogeneous isMultiHomogeneous isMultiHom",
     "is not needed: a query says so if an ideal is not homogeneous"},
    {"projectiveDegree", "is not read; projectiveDegrees(X, Y) gives them all, as one class"},
    {"hilbertSeries hilbertFunction", "is not read; `hilbert I` gives the Hilbert polynomial"},
    {"Spec", "is not read; an affine ring is written: ring affine QQ[x, y]"},
    {"gcd lcm factor numerator denominator leadTerm leadMonomial leadCoefficient lift promote",
     "is not read; write the polynomial out"},
    {"normalToricVariety toricProjectiveSpace hirzebruchSurface weightedProjectiveSpace "
     "ToricChowRing",
     "is read only where it is given a name, as in X = hirzebruchSurface 2"},
    {"smoothFanoToricVariety kleinschmidt toricBlowup cartesianProduct projectiveSpace",
     "is not read; give the fan, as in X = normalToricVariety(RAYS, CONES), or a product X ** Y"},
    {"res betti coker cokernel frac new sheaf",
     "is a construct of Macaulay2 that has no counterpart here"},
    {0},
};

const foreign_system macaulay2_system = {
    .name = "Macaulay2",
    .origin = ORIGIN_MACAULAY2,
    .marks = "/#",
    .first_index = 0,
    .ignored = "needsPackage loadPackage installPackage uninstallPackage restart clearAll debug "
               "TEST CheckToricVarietyValid",
    .functions = functions,
    .queries = (const synonym[]){{"isSmooth", "smooth"}, {0}},
    .forms = forms,
    .commands = macaulay2_commands,
    .advice = advice,
    .at_statement = macaulay2_at_statement,
    .statement = macaulay2_statement,
    .postfix = macaulay2_postfix,
    .infix = infix,
    .review = macaulay2_review,
};
