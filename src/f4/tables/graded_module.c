#include "relations.h"
#include "segrecalc/base/budget.h"
#include "segrecalc/base/memory.h"
#include "segrecalc/base/progress.h"
#include "segrecalc/base/record.h"

#include <math.h>

/* A random relation is cubic in what is drawn, so it misses a missing one with a chance of 3 / q.
 */
enum { CERTAINTY_BITS = 52, SAMPLE_DEGREE = 3, REPORTED_SIZE = 200 };
enum { PRODUCTS_PER_FUEL = 16, WORK_PER_ENTRY = 400 };

/* Makes a row of each lane that is independent of the rows so far, and returns their number. */
static int absorb(graded_module *module, piece_vector *tails, f4_block *block)
{
    int found = 0;
    for (size_t column = block->columns; column-- > 0;) {
        const int lane = block_settle(block, column);
        if (lane < 0) {
            continue;
        }
        piece_vector *tail = &tails[column];
        if (tail->coefficients == NULL) {
            *tail = piece_take_lane(module, block, lane, column);
            field_vec_scale(tail->coefficients, tail->coefficients, tail->length,
                            field_inv(block_entry(block, column, lane), module->k), module->k);
            found++;
        }
        const f4_row row = piece_row(module, *tail);
        block_cancel(block, column, &row);
    }
    return found;
}

/* Absorbs commutators, or the given relations, until enough in a row bring nothing new. */
static void exhaust(graded_module *module, piece_vector *tails, size_t *rank,
                    given_relations *given)
{
    const size_t size = module->pieces[module->count - 1].size;
    const double needed = CERTAINTY_BITS / log2(field_size(module->k) / SAMPLE_DEGREE);
    f4_block block;
    block_init(&block, size, module->k, F4_KERNEL_BEST);
    for (int dependent = 0; dependent < needed && *rank < size;) {
        if (given != NULL) {
            relations_add_given(&block, module, given);
        } else {
            relations_add_commutators(&block, module);
        }
        const int found = absorb(module, tails, &block);
        dependent = (found == 0 ? dependent : 0) + LANES - found;
        *rank += (size_t)found;
    }
    record_doubt(*rank < size ? CERTAINTY_PROBABLE : CERTAINTY_PROVED);
    block_clear(&block);
}

static void build_piece(graded_module *module, const flat_system *relations, int degree,
                        int last_given)
{
    piece_add(module);
    piece_vector *tails = memory_new(module->pieces[module->count - 1].size, sizeof(piece_vector));
    size_t rank = 0;
    if (relations_have_commutators(module)) {
        exhaust(module, tails, &rank, NULL);
    }
    if (degree <= last_given) {
        given_relations given;
        given_init(&given, module, relations, degree);
        if (given.row_count > 0) {
            exhaust(module, tails, &rank, &given);
        }
        given_clear(&given);
    }
    piece_divide(module, tails);
    memory_free(tails);
}

static void graded_module_init(graded_module *module, int variables, const field *k,
                               const length_options *how)
{
    *module = (graded_module){.k = k,
                              .how = how,
                              .variables = variables,
                              .first_degree = how->degrees[0],
                              .pieces = memory_new(1, sizeof(graded_piece)),
                              .count = 1,
                              .capacity = 1,
                              .one = 1,
                              .random = rng_stream(how->seed, 0)};
    for (int i = 0; i < how->positions; i++) {
        module->first_degree = FLINT_MIN(module->first_degree, how->degrees[i]);
    }
}

static void graded_module_clear(graded_module *module)
{
    for (size_t i = 0; i < module->count; i++) {
        memory_free(module->pieces[i].elements);
        memory_free(module->pieces[i].images);
    }
    for (size_t i = 0; i < module->owned_count; i++) {
        memory_free(module->owned[i]);
    }
    memory_free(module->owned);
    memory_free(module->places);
    memory_free(module->pieces);
}

/* The last variable maps onto the piece below, and that isomorphically to the top. Then the other
 * variables over it commute there, and with no later relation all higher pieces are the same. */
static bool is_stable(const graded_module *module)
{
    const graded_piece *top = &module->pieces[module->count - 1];
    return top->injective && top[-1].shifted == top[-1].size && top->size == top[-1].size;
}

/* In fuel, for the piece after one of this size. */
static double piece_work(const graded_module *module, size_t size)
{
    const double n = (double)size;
    return module->k->degree * module->variables * n * n * (n + WORK_PER_ENTRY) / PRODUCTS_PER_FUEL;
}

bool graded_module_length(long *length, const flat_system *relations, const field *k,
                          const length_options *how)
{
    graded_module module;
    graded_module_init(&module, relations->variables - how->positions, k, how);
    int last_generator = module.first_degree;
    for (int i = 0; i < how->positions; i++) {
        last_generator = FLINT_MAX(last_generator, how->degrees[i]);
    }
    int last_given = last_generator;
    for (const flat_poly *f = relations->polys; f < relations->polys + relations->count; f++) {
        last_given =
            f->length > 0 ? FLINT_MAX(last_given, relation_degree(&module, f)) : last_given;
    }
    bool finished = false;
    size_t size = 0;
    for (int degree = module.first_degree;
         !finished && degree <= how->degree_bound && size <= how->size_bound &&
         budget_spend(piece_work(&module, size));
         degree++) {
        if (size >= REPORTED_SIZE) {
            progress_report(PROGRESS_DETAIL, "linear algebra in degree %d, dimension %zu", degree,
                            size);
        }
        build_piece(&module, relations, degree, last_given);
        size = module.pieces[module.count - 1].size;
        finished =
            size == 0 ? degree >= last_generator : degree >= last_given && is_stable(&module);
    }
    *length = (long)size;
    graded_module_clear(&module);
    return finished;
}
