#include "floor.h"

#include "segrecalc/base/memory.h"

static floor_vector unit_vector(tower *stack, size_t place)
{
    return (floor_vector){place, 1, &stack->one, 0};
}

static floor_vector new_vector(tower *stack, size_t length)
{
    stack->owned = memory_reserve(stack->owned, &stack->owned_capacity, stack->owned_count + 1,
                                  sizeof(element *));
    stack->owned[stack->owned_count] = memory_resize(NULL, length, sizeof(element));
    return (floor_vector){0, length, stack->owned[stack->owned_count++], stack->count - 1};
}

floor_vector floor_take_lane(tower *stack, const f4_block *block, int lane, size_t end)
{
    while (end > 0 && block_entry(block, end - 1, lane) == 0) {
        end--;
    }
    const floor_vector vector = new_vector(stack, end);
    for (size_t i = 0; i < end; i++) {
        vector.coefficients[i] = block_entry(block, i, lane);
    }
    return vector;
}

void floor_multiply(f4_block *out, const tower *stack, size_t level, int variable,
                    const f4_block *in, size_t first)
{
    const size_t below = stack->floors[level - 1].size;
    const floor_vector *images = stack->floors[level].images + (size_t)variable * below;
    for (size_t b = first; b < below; b++) {
        const f4_row row = floor_row(stack, images[b]);
        block_add_multiple(out, &row, in, b);
    }
}

static void list_spanning_elements(tower *stack, tower_floor *top, const tower_floor *below)
{
    top->elements = memory_new(top->image_count, sizeof(floor_element));
    for (int l = stack->variables - 1; l >= 0; l--) {
        for (size_t b = 0; b < below->size; b++) {
            if (below->elements[b].class <= l) {
                top->images[(size_t)l * below->size + b] = unit_vector(stack, top->size);
                top->elements[top->size++] = (floor_element){l, b};
            }
        }
    }
    floor_vector *generators = top->images + (size_t)stack->variables * below->size;
    for (int i = 0; i < stack->how->positions; i++) {
        if (stack->how->degrees[i] == stack->ground + (int)stack->count - 2) {
            generators[i] = unit_vector(stack, top->size);
            top->elements[top->size++] = (floor_element){-1, 0};
        }
    }
    const size_t known = stack->place_capacity;
    stack->places =
        memory_reserve(stack->places, &stack->place_capacity, top->size + 1, sizeof(uint32_t));
    for (size_t i = known; i < stack->place_capacity; i++) {
        stack->places[i] = (uint32_t)i;
    }
}

/* x_l times the parent of element b, both on the floor below the top. */
static floor_vector parent_image(const tower *stack, int l, size_t b)
{
    const tower_floor *below = &stack->floors[stack->count - 2];
    return below->images[(size_t)l * below[-1].size + below->elements[b].parent];
}

/* Finds x_l b for l < c and the elements b = first .. end - 1, which have the class c. */
static void commute_class(tower *stack, f4_block *out, f4_block *in, size_t first, size_t end)
{
    tower_floor *top = &stack->floors[stack->count - 1];
    const tower_floor *below = top - 1;
    const int class = below->elements[first].class;
    const size_t products = class > 0 ? (end - first) * (size_t) class : 0;
    for (size_t start = 0; start < products; start += LANES) {
        const size_t lanes = FLINT_MIN(LANES, products - start);
        for (size_t i = start; i < start + lanes; i++) {
            const f4_row row = floor_row(
                stack, parent_image(stack, (int)(i / (end - first)), first + i % (end - first)));
            block_load(in, (int)(i - start), &row);
        }
        floor_multiply(out, stack, stack->count - 1, class, in, 0);
        for (size_t i = start; i < start + lanes; i++) {
            top->images[i / (end - first) * below->size + first + i % (end - first)] =
                floor_take_lane(stack, out, (int)(i - start), top->size);
        }
        block_zero_from(in, 0);
        block_zero_from(out, 0);
    }
}

void floor_add(tower *stack)
{
    stack->floors =
        memory_reserve(stack->floors, &stack->capacity, stack->count + 1, sizeof(tower_floor));
    tower_floor *top = &stack->floors[stack->count++];
    const tower_floor *below = top - 1;
    *top = (tower_floor){
        .shifted = below->size,
        .injective = true,
        .image_count = (size_t)stack->variables * below->size + (size_t)stack->how->positions,
    };
    top->images = memory_new(top->image_count, sizeof(floor_vector));
    list_spanning_elements(stack, top, below);
    for (int l = 0; l < stack->variables - 1; l++) {
        for (size_t b = 0; b < below->shifted; b++) {
            top->images[(size_t)l * below->size + b] = parent_image(stack, l, b);
        }
    }
    f4_block in;
    f4_block out;
    block_init(&in, below->size, stack->k, F4_KERNEL_BEST);
    block_init(&out, top->size, stack->k, F4_KERNEL_BEST);
    for (size_t first = below->shifted, end = first; first < below->size; first = end) {
        while (end < below->size && below->elements[end].class == below->elements[first].class) {
            end++;
        }
        commute_class(stack, &out, &in, first, end);
    }
    block_clear(&out);
    block_clear(&in);
}

/* Rewrites up to LANES images on the elements that remain, which are listed in `kept`. */
static void rewrite_images(tower *stack, f4_block *block, floor_vector **images, int lanes,
                           const floor_vector *tails, const size_t *kept, size_t kept_count)
{
    size_t end = 0;
    for (int lane = 0; lane < lanes; lane++) {
        const f4_row row = floor_row(stack, *images[lane]);
        block_load(block, lane, &row);
        end = FLINT_MAX(end, images[lane]->first + images[lane]->length);
    }
    for (size_t column = end; column-- > 0;) {
        if (tails[column].coefficients != NULL && block_settle(block, column) >= 0) {
            const f4_row tail = floor_row(stack, tails[column]);
            block_cancel(block, column, &tail);
        }
    }
    while (kept_count > 0 && kept[kept_count - 1] >= end) {
        kept_count--;
    }
    for (int lane = 0; lane < lanes; lane++) {
        floor_vector *image = images[lane];
        if (image->floor != stack->count - 1 || image->length < kept_count) {
            *image = new_vector(stack, kept_count);
        }
        image->length = kept_count;
    }
    for (size_t i = 0; i < kept_count; i++) {
        for (int lane = 0; lane < lanes; lane++) {
            images[lane]->coefficients[i] = block_entry(block, kept[i], lane);
        }
    }
    block_zero_from(block, 0);
}

void floor_divide(tower *stack, const floor_vector *tails)
{
    tower_floor *top = &stack->floors[stack->count - 1];
    size_t *kept = memory_new(top->size, sizeof(size_t));
    size_t *renumbered = memory_new(top->size, sizeof(size_t));
    size_t kept_count = 0;
    size_t untouched = 0;
    for (size_t i = 0; i < top->size; i++) {
        renumbered[i] = kept_count;
        if (tails[i].coefficients == NULL) {
            untouched += kept_count == i;
            top->elements[kept_count] = top->elements[i];
            kept[kept_count++] = i;
        }
    }
    f4_block block;
    block_init(&block, top->size, stack->k, F4_KERNEL_BEST);
    floor_vector *waiting[LANES];
    int lanes = 0;
    for (floor_vector *image = top->images; image < top->images + top->image_count; image++) {
        if (image->coefficients == &stack->one && tails[image->first].coefficients == NULL) {
            image->first = renumbered[image->first];
        } else if (image->first + image->length > untouched) {
            waiting[lanes++] = image;
        }
        if (lanes == LANES || image + 1 == top->images + top->image_count) {
            rewrite_images(stack, &block, waiting, lanes, tails, kept, kept_count);
            lanes = 0;
        }
    }
    block_clear(&block);
    top->injective = untouched >= top->shifted;
    top->size = kept_count;
    top->shifted = 0;
    while (top->shifted < top->size && top->elements[top->shifted].class == stack->variables - 1) {
        top->shifted++;
    }
    memory_free(renumbered);
    memory_free(kept);
}
