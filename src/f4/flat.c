#include "segrecalc/f4/flat.h"

#include "segrecalc/base/memory.h"

#include <string.h>

void flat_system_init(flat_system *list, int variables)
{
    *list = (flat_system){.variables = variables};
}

void flat_system_clear(flat_system *list)
{
    for (size_t i = 0; i < list->count; i++) {
        flat_poly_clear(&list->polys[i]);
    }
    memory_free(list->polys);
    flat_system_init(list, list->variables);
}

flat_poly *flat_system_add(flat_system *list)
{
    list->polys = memory_reserve(list->polys, &list->capacity, list->count + 1, sizeof(flat_poly));
    list->polys[list->count] = (flat_poly){0};
    return &list->polys[list->count++];
}

exponent *flat_poly_add_term(flat_poly *f, element coefficient, int variables)
{
    const size_t width = (size_t)variables;
    if (f->length == f->capacity) {
        f->coefficients =
            memory_reserve(f->coefficients, &f->capacity, f->length + 1, sizeof(element));
        f->exponents = memory_resize(f->exponents, f->capacity * width, sizeof(exponent));
    }
    exponent *exponents = f->exponents + f->length * width;
    memset(exponents, 0, width * sizeof(exponent));
    f->coefficients[f->length++] = coefficient;
    return exponents;
}

void flat_poly_clear(flat_poly *f)
{
    memory_free(f->coefficients);
    memory_free(f->exponents);
    *f = (flat_poly){0};
}
