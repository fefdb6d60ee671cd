#include "segrecalc/smooth/differentials.h"

#include "segrecalc/base/memory.h"
#include "segrecalc/f4/forms.h"

void presentation_clear(presentation *module)
{
    memory_free(module->degrees);
    flat_system_clear(&module->relations);
}

void presentation_of_differentials(presentation *module, const flat_system *equations,
                                   const field *k)
{
    const int variables = equations->variables;
    *module = (presentation){variables, memory_new((size_t)variables, sizeof(int)), {0}};
    flat_system_init(&module->relations, 2 * variables);
    for (size_t i = 0; i < equations->count; i++) {
        flat_poly *differential = flat_system_add(&module->relations);
        for (int v = 0; v < variables; v++) {
            flat_poly derivative = flat_derivative(&equations->polys[i], v, variables, k);
            flat_add_scaled(differential, &derivative, 1, variables, variables, v, k);
            flat_poly_clear(&derivative);
        }
    }
}
