#include "graded_piece.h"

#include "segrecalc/base/memory.h"

static piece_vector unit_vector(graded_module *module, size_t place)
{
    return (piece_vector){place, 1, &module->one, 0};
}

static piece_vector new_vector(graded_module *module, size_t length)
{
    module->owned = memory_reserve(module->owned, &module->owned_capacity, module->owned_count + 1,
                                   sizeof(element *));
    module->owned[module->owned_count] = memory_resize(NULL, length, sizeof(element));
    return (piece_vector){0, length, module->owned[module->owned_count++], module->count - 1};
}

piece_vector piece_take_lane(graded_module *module, const f4_block *block, int lane, size_t end)
{
    while (end > 0 && block_entry(block, end - 1, lane) == 0) {
        end--;
    }
    const piece_vector vector = new_vector(module, end);
    for (size_t i = 0; i < end; i++) {
        vector.coefficients[i] = block_entry(block, i, lane);
    }
    return vector;
}

void piece_multiply(f4_block *out, const graded_module *module, size_t level, int variable,
                    const f4_block *in, size_t first)
{
    const size_t below = module->pieces[level - 1].size;
    const piece_vector *images = module->pieces[level].images + (size_t)variable * below;
    for (size_t b = first; b < below; b++) {
        const f4_row row = piece_row(module, images[b]);
        block_add_multiple(out, &row, in, b);
    }
}

static void list_spanning_elements(graded_module *module, graded_piece *top,
                                   const graded_piece *below)
{
    top->elements = memory_new(top->image_count, sizeof(piece_element));
    for (int l = module->variables - 1; l >= 0; l--) {
        for (size_t b = 0; b < below->size; b++) {
            if (below->elements[b].class <= l) {
                top->images[(size_t)l * below->size + b] = unit_vector(module, top->size);
                top->elements[top->size++] = (piece_element){l, b};
            }
        }
    }
    piece_vector *generators = top->images + (size_t)module->variables * below->size;
    for (int i = 0; i < module->how->positions; i++) {
        if (module->how->degrees[i] == module->first_degree + (int)module->count - 2) {
            generators[i] = unit_vector(module, top->size);
            top->elements[top->size++] = (piece_element){-1, 0};
        }
    }
    const size_t known = module->place_capacity;
    module->places =
        memory_reserve(module->places, &module->place_capacity, top->size + 1, sizeof(uint32_t));
    for (size_t i = known; i < module->place_capacity; i++) {
        module->places[i] = (uint32_t)i;
    }
}

/* x_l times the parent of element b, both on the piece below the top. */
static piece_vector parent_image(const graded_module *module, int l, size_t b)
{
    const graded_piece *below = &module->pieces[module->count - 2];
    return below->images[(size_t)l * below[-1].size + below->elements[b].parent];
}

/* Finds x_l b for l < c and the elements b = first .. end - 1, which have the class c. */
static void commute_class(graded_module *module, f4_block *out, f4_block *in, size_t first,
                          size_t end)
{
    graded_piece *top = &module->pieces[module->count - 1];
    const graded_piece *below = top - 1;
    const int class = below->elements[first].class;
    const size_t products = class > 0 ? (end - first) * (size_t) class : 0;
    for (size_t start = 0; start < products; start += LANES) {
        const size_t lanes = FLINT_MIN(LANES, products - start);
        for (size_t i = start; i < start + lanes; i++) {
            const f4_row row = piece_row(
                module, parent_image(module, (int)(i / (end - first)), first + i % (end - first)));
            block_load(in, (int)(i - start), &row);
        }
        piece_multiply(out, module, module->count - 1, class, in, 0);
        for (size_t i = start; i < start + lanes; i++) {
            top->images[i / (end - first) * below->size + first + i % (end - first)] =
                piece_take_lane(module, out, (int)(i - start), top->size);
        }
        block_zero_from(in, 0);
        block_zero_from(out, 0);
    }
}

void piece_add(graded_module *module)
{
    module->pieces =
        memory_reserve(module->pieces, &module->capacity, module->count + 1, sizeof(graded_piece));
    graded_piece *top = &module->pieces[module->count++];
    const graded_piece *below = top - 1;
    *top = (graded_piece){
        .shifted = below->size,
        .injective = true,
        .image_count = (size_t)module->variables * below->size + (size_t)module->how->positions,
    };
    top->images = memory_new(top->image_count, sizeof(piece_vector));
    list_spanning_elements(module, top, below);
    for (int l = 0; l < module->variables - 1; l++) {
        for (size_t b = 0; b < below->shifted; b++) {
            top->images[(size_t)l * below->size + b] = parent_image(module, l, b);
        }
    }
    f4_block in;
    f4_block out;
    block_init(&in, below->size, module->k, F4_KERNEL_BEST);
    block_init(&out, top->size, module->k, F4_KERNEL_BEST);
    for (size_t first = below->shifted, end = first; first < below->size; first = end) {
        while (end < below->size && below->elements[end].class == below->elements[first].class) {
            end++;
        }
        commute_class(module, &out, &in, first, end);
    }
    block_clear(&out);
    block_clear(&in);
}

/* Rewrites up to LANES images on the elements that remain, which are listed in `kept`. */
static void rewrite_images(graded_module *module, f4_block *block, piece_vector **images, int lanes,
                           const piece_vector *tails, const size_t *kept, size_t kept_count)
{
    size_t end = 0;
    for (int lane = 0; lane < lanes; lane++) {
        const f4_row row = piece_row(module, *images[lane]);
        block_load(block, lane, &row);
        end = FLINT_MAX(end, images[lane]->first + images[lane]->length);
    }
    for (size_t column = end; column-- > 0;) {
        if (tails[column].coefficients != NULL && block_settle(block, column) >= 0) {
            const f4_row tail = piece_row(module, tails[column]);
            block_cancel(block, column, &tail);
        }
    }
    while (kept_count > 0 && kept[kept_count - 1] >= end) {
        kept_count--;
    }
    for (int lane = 0; lane < lanes; lane++) {
        piece_vector *image = images[lane];
        if (image->piece != module->count - 1 || image->length < kept_count) {
            *image = new_vector(module, kept_count);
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

void piece_divide(graded_module *module, const piece_vector *tails)
{
    graded_piece *top = &module->pieces[module->count - 1];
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
    block_init(&block, top->size, module->k, F4_KERNEL_BEST);
    piece_vector *waiting[LANES];
    int lanes = 0;
    for (piece_vector *image = top->images; image < top->images + top->image_count; image++) {
        if (image->coefficients == &module->one && tails[image->first].coefficients == NULL) {
            image->first = renumbered[image->first];
        } else if (image->first + image->length > untouched) {
            waiting[lanes++] = image;
        }
        if (lanes == LANES || image + 1 == top->images + top->image_count) {
            rewrite_images(module, &block, waiting, lanes, tails, kept, kept_count);
            lanes = 0;
        }
    }
    block_clear(&block);
    top->injective = untouched >= top->shifted;
    top->size = kept_count;
    top->shifted = 0;
    while (top->shifted < top->size && top->elements[top->shifted].class == module->variables - 1) {
        top->shifted++;
    }
    memory_free(renumbered);
    memory_free(kept);
}
