/* A space as its declaration writes it. */
#include "segrecalc/ring/toric.h"

static void write_numbers(text_buffer *text, const long *numbers, int count)
{
    for (int i = 0; i < count; i++) {
        text_add_format(text, i > 0 ? ", %ld" : "%ld", numbers[i]);
    }
}

int toric_cone_members(long *members, const toric_space *space, size_t cone)
{
    int count = 0;
    for (int v = 0; v < space->variables; v++) {
        if (ray_set_has(space->cones[cone], v)) {
            members[count++] = v;
        }
    }
    return count;
}

void toric_write(text_buffer *text, const toric_space *space, const char brackets[2])
{
    if (space->cone_count == 0) {
        write_numbers(text, space->degrees, space->variables);
        return;
    }
    for (int v = 0; v < space->variables; v++) {
        text_add_format(text, v > 0 ? ", %c" : "%c%c", brackets[0], brackets[0]);
        write_numbers(text, space->rays + (ptrdiff_t)v * space->dimension, space->dimension);
        text_add_bytes(text, brackets + 1, 1);
    }
    text_add_format(text, "%c, %c", brackets[1], brackets[0]);
    for (size_t cone = 0; cone < space->cone_count; cone++) {
        long members[LIMIT_RAYS];
        text_add_format(text, "%s%c", cone > 0 ? ", " : "", brackets[0]);
        write_numbers(text, members, toric_cone_members(members, space, cone));
        text_add_bytes(text, brackets + 1, 1);
    }
    text_add_bytes(text, brackets + 1, 1);
}
