#include "segrecalc/read/fan.h"

#include "segrecalc/base/memory.h"

/* Row i is entries[starts[i]] .. entries[starts[i + 1] - 1]. */
typedef struct {
    size_t count, capacity;
    size_t *starts;
    long *entries;
} integer_rows;

static bool take_rows(integer_rows *rows, const quantity *list)
{
    rows->count = list->count;
    rows->starts = memory_new(list->count + 1, sizeof(size_t));
    size_t size = 0;
    for (size_t i = 0; i < list->count; i++) {
        const quantity *row = &list->items[i];
        if (row->count == 0) {
            return false;
        }
        rows->entries =
            memory_reserve(rows->entries, &rows->capacity, size + row->count, sizeof(long));
        for (const quantity *q = row->items; q < row->items + row->count; q++) {
            if (!quantity_is_integer(q) || fmpz_bits(fmpq_numref(q->number)) > COUNT_BITS) {
                return false;
            }
            rows->entries[size++] = fmpz_get_si(fmpq_numref(q->number));
        }
        rows->starts[i + 1] = size;
    }
    return list->count > 0;
}

static bool read_rows(calculation *c, integer_rows *rows, const node *n, const char *form)
{
    quantity list;
    quantity_init(&list);
    const bool listed = quantity_obstacle(n, c->names) == NULL;
    const bool ok = (!listed || calculate_apart(c, &list, n, NULL)) &&
                    (take_rows(rows, &list) || problem_set(c->why, n->place, "%s", form));
    quantity_clear(&list);
    return ok;
}

static bool check_lengths(calculation *c, const integer_rows *rays, const node *n)
{
    for (size_t i = 1; i < rays->count; i++) {
        const size_t length = rays->starts[i + 1] - rays->starts[i];
        if (length != rays->starts[1]) {
            return problem_set(c->why, n->place, "ray 0 has %zu entries, but ray %zu has %zu",
                               rays->starts[1], i, length);
        }
    }
    return true;
}

const toric_space *calculate_fan(calculation *c, const node *rays, const node *cones)
{
    integer_rows vectors = {0};
    integer_rows members = {0};
    const toric_space *space = NULL;
    if (read_rows(
            c, &vectors, rays,
            "the rays are a list of lists of small integers, as in [[1, 0], [0, 1], [-1, -1]]") &&
        check_lengths(c, &vectors, rays) &&
        read_rows(c, &members, cones,
                  "the cones are a list of lists of the numbers of their rays, as in [[0, 1], [1, "
                  "2], [2, 0]]")) {
        const written_fan fan = {(int)vectors.count, (int)vectors.starts[1], vectors.entries,
                                 members.count,      members.starts,         members.entries};
        space = toric_space_of_fan(&fan, &c->why->fault);
        if (space == NULL) {
            problem_place(c->why, (span){rays->place.start, cones->place.end});
        }
    }
    memory_free(vectors.starts);
    memory_free(vectors.entries);
    memory_free(members.starts);
    memory_free(members.entries);
    return space;
}
