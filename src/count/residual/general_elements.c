#include "general_elements.h"

#include "segrecalc/base/memory.h"
#include "segrecalc/f4/forms.h"

int general_element_degree(const reduction *a, size_t j, int block)
{
    return a->graded ? flat_degree(&a->generators.polys[j], 0, a->generators.variables)
                     : (int)a->degrees[block];
}

flat_poly general_element_coefficient(const reduction *a, const slice *cut, size_t leading,
                                      size_t j, size_t i, trial *draw)
{
    flat_poly coefficient = {0};
    if (i < leading) {
        if (i == j) {
            flat_poly_add_term(&coefficient, 1, cut->variables);
        }
        return coefficient;
    }
    const ring *r = a->ring;
    /* An affine block needs terms of every lower degree, so the form is drawn with one more
     * variable in each such block, which is then set to 1. */
    int *degrees = memory_new((size_t)r->blocks, sizeof(int));
    int *starts = memory_new((size_t)r->blocks + 1, sizeof(int));
    for (int b = 0; b < r->blocks; b++) {
        degrees[b] = general_element_degree(a, j, b) -
                     flat_degree(&a->generators.polys[i], r->block_start[b], r->block_start[b + 1]);
        starts[b + 1] =
            starts[b] + cut->block_start[b + 1] - cut->block_start[b] + (b != cut->cone);
    }
    flat_poly form = flat_random_form(degrees, starts, r->blocks, &draw->k, &draw->random);
    for (size_t term = 0; term < form.length; term++) {
        exponent *to = flat_poly_add_term(&coefficient, form.coefficients[term], cut->variables);
        for (int b = 0; b < r->blocks; b++) {
            const exponent *from = flat_term(&form, term, starts[r->blocks]) + starts[b];
            for (int v = cut->block_start[b]; v < cut->block_start[b + 1]; v++) {
                to[v] = *from++;
            }
        }
    }
    flat_poly_clear(&form);
    memory_free(starts);
    memory_free(degrees);
    return coefficient;
}
