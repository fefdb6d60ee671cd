/* The fan or the weights in a ring's declaration. */
#include "parser.h"
#include "segrecalc/read/constant.h"
#include "segrecalc/read/fan.h"

/* With nothing after its brackets, the word is a variable with indices. */
bool parser_at_toric(const parser *p)
{
    const token *open = p->at + 1;
    if (!(parser_at_word(p, "toric") || parser_at_word(p, "weighted")) ||
        open->kind != TOKEN_OPEN) {
        return false;
    }
    const token *close = token_closing(open);
    return close->kind != TOKEN_END && (close[1].kind == TOKEN_WORD ||
                                        close[1].kind == TOKEN_OPEN || open[1].kind == TOKEN_OPEN);
}

/* A query in a fan or among weights is answered at once, as one in an index is. */
static const node *parse_settled(parser *p)
{
    const size_t held = p->whole->held_count;
    const node *n = parse_sum(p);
    return n != NULL && statement_settle(p->whole, held, p->queries) ? n : NULL;
}

/* fan := rays "," cones */
const toric_space *parse_fan(parser *p)
{
    const node *rays = parse_settled(p);
    const node *cones = rays != NULL && parser_expect(p, TOKEN_COMMA, "a comma and the cones")
                            ? parse_settled(p)
                            : NULL;
    calculation c = {.names = p->names, .why = p->why, .text = p->text, .budget = CONSTANT_BUDGET};
    return cones == NULL ? NULL : calculate_fan(&c, rays, cones);
}

const toric_space *parser_weights(parser *p, const long *weights, int count, span place)
{
    const toric_space *space = toric_space_of_weights(weights, count, &p->why->fault);
    if (space == NULL) {
        problem_place(p->why, place);
    }
    return space;
}

/* weights := number {"," number}, with or without square brackets */
const toric_space *parse_space_weights(parser *p)
{
    const token *start = p->at;
    const token *open = parser_at_bracket(p, '[') || parser_at_bracket(p, '{') ? p->at++ : NULL;
    long weights[LIMIT_VARIABLES];
    int count = 0;
    do {
        const node *n = parse_settled(p);
        if (n == NULL || !constant_long(&weights[count++], n, "a weight", p->names, p->why)) {
            return NULL;
        }
    } while (count < LIMIT_VARIABLES && parser_accept(p, TOKEN_COMMA));
    return open == NULL || parser_close(p, open)
               ? parser_weights(p, weights, count, parser_since(p, start))
               : NULL;
}

/* space := "toric" "(" fan ")" | "weighted" "(" weights ")" */
const toric_space *parse_toric(parser *p)
{
    const bool fan = parser_at_word(p, "toric");
    const token *open = p->at + 1;
    p->at += 2;
    const toric_space *space = fan ? parse_fan(p) : parse_space_weights(p);
    return space != NULL && parser_close(p, open) ? space : NULL;
}

static bool has_unit_weights(const toric_space *space)
{
    bool units = space->cone_count == 0;
    for (int v = 0; units && v < space->variables; v++) {
        units = space->degrees[v] == 1;
    }
    return units;
}

bool statement_set_toric(parser *p, statement *s, const toric_space *space, span place)
{
    ring *listed = s->ring;
    if (listed->variables != space->variables) {
        const char *noun = space->cone_count > 0 ? "ray" : "weight";
        return problem_set(p->why, place, "each %s needs one variable: there are %d, and %d %ss",
                           noun, listed->variables, space->variables, noun);
    }
    if (!has_unit_weights(space)) {
        s->ring = ring_new_toric(listed, space);
        ring_release(listed);
    }
    return true;
}
