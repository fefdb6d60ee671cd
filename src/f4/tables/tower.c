#include "relations.h"
#include "segrecalc/base/memory.h"
#include "segrecalc/base/progress.h"

#include <math.h>

/* A random relation is cubic in what is drawn, so it misses a missing one with a chance of 3 / q.
 */
enum { CERTAINTY_BITS = 52, SAMPLE_DEGREE = 3, REPORTED_SIZE = 200 };

/* Makes a row of each lane that is independent of the rows so far, and returns their number. */
static int absorb(tower *stack, floor_vector *tails, f4_block *block)
{
    int found = 0;
    for (size_t column = block->columns; column-- > 0;) {
        const int lane = block_settle(block, column);
        if (lane < 0) {
            continue;
        }
        floor_vector *tail = &tails[column];
        if (tail->coefficients == NULL) {
            *tail = floor_take_lane(stack, block, lane, column);
            field_vec_scale(tail->coefficients, tail->coefficients, tail->length,
                            field_inv(block_entry(block, column, lane), stack->k), stack->k);
            found++;
        }
        const f4_row row = floor_row(stack, *tail);
        block_cancel(block, column, &row);
    }
    return found;
}

/* Absorbs commutators, or the given relations, until enough in a row bring nothing new. */
static void exhaust(tower *stack, floor_vector *tails, size_t *rank, given_relations *given)
{
    const size_t size = stack->floors[stack->count - 1].size;
    const double needed = CERTAINTY_BITS / log2(field_size(stack->k) / SAMPLE_DEGREE);
    f4_block block;
    block_init(&block, size, stack->k, F4_KERNEL_BEST);
    for (int dependent = 0; dependent < needed && *rank < size;) {
        if (given != NULL) {
            relations_add_given(&block, stack, given);
        } else {
            relations_add_commutators(&block, stack);
        }
        const int found = absorb(stack, tails, &block);
        dependent = (found == 0 ? dependent : 0) + LANES - found;
        *rank += (size_t)found;
    }
    block_clear(&block);
}

static void build_floor(tower *stack, const flat_system *relations, int degree, int last_given)
{
    floor_add(stack);
    floor_vector *tails = memory_new(stack->floors[stack->count - 1].size, sizeof(floor_vector));
    size_t rank = 0;
    if (relations_have_commutators(stack)) {
        exhaust(stack, tails, &rank, NULL);
    }
    if (degree <= last_given) {
        given_relations given;
        given_init(&given, stack, relations, degree);
        if (given.row_count > 0) {
            exhaust(stack, tails, &rank, &given);
        }
        given_clear(&given);
    }
    floor_divide(stack, tails);
    memory_free(tails);
}

static void tower_init(tower *stack, int variables, const field *k, const tower_options *how)
{
    *stack = (tower){.k = k,
                     .how = how,
                     .variables = variables,
                     .ground = how->degrees[0],
                     .floors = memory_new(1, sizeof(tower_floor)),
                     .count = 1,
                     .capacity = 1,
                     .one = 1,
                     .random = rng_stream(how->seed, 0)};
    for (int i = 0; i < how->positions; i++) {
        stack->ground = FLINT_MIN(stack->ground, how->degrees[i]);
    }
}

static void tower_clear(tower *stack)
{
    for (size_t i = 0; i < stack->count; i++) {
        memory_free(stack->floors[i].elements);
        memory_free(stack->floors[i].images);
    }
    for (size_t i = 0; i < stack->owned_count; i++) {
        memory_free(stack->owned[i]);
    }
    memory_free(stack->owned);
    memory_free(stack->places);
    memory_free(stack->floors);
}

/* The last variable maps onto the floor below, and that isomorphically to the top. Then the other
 * variables over it commute there, and with no later relation all higher floors are the same. */
static bool is_stable(const tower *stack)
{
    const tower_floor *top = &stack->floors[stack->count - 1];
    return top->injective && top[-1].shifted == top[-1].size && top->size == top[-1].size;
}

bool tower_length(long *length, const flat_system *relations, const field *k,
                  const tower_options *how)
{
    tower stack;
    tower_init(&stack, relations->variables - how->positions, k, how);
    int last_generator = stack.ground;
    for (int i = 0; i < how->positions; i++) {
        last_generator = FLINT_MAX(last_generator, how->degrees[i]);
    }
    int last_given = last_generator;
    for (const flat_poly *f = relations->polys; f < relations->polys + relations->count; f++) {
        last_given = f->length > 0 ? FLINT_MAX(last_given, relation_degree(&stack, f)) : last_given;
    }
    bool finished = false;
    size_t size = 0;
    for (int degree = stack.ground;
         !finished && degree <= how->degree_bound && size <= how->size_bound; degree++) {
        if (size >= REPORTED_SIZE) {
            progress_report(PROGRESS_DETAIL, "linear algebra in degree %d, dimension %zu", degree,
                            size);
        }
        build_floor(&stack, relations, degree, last_given);
        size = stack.floors[stack.count - 1].size;
        finished = size == 0 ? degree >= last_generator : degree >= last_given && is_stable(&stack);
    }
    *length = (long)size;
    tower_clear(&stack);
    return finished;
}
