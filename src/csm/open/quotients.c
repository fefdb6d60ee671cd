#include "quotients.h"

#include "segrecalc/base/memory.h"
#include "segrecalc/ring/toric.h"

typedef struct {
    const open_variety *u;
    int *kept; /* as for ideal_init_on_chart */
    options how;
    double steps;
    fault *why;
} quotient_task;

static bool add_piece(fmpz_t total, ulong times, quotient_task *task)
{
    const open_variety *u = task->u;
    ideal closed;
    ideal *removed = memory_new(u->removed_count, sizeof(ideal));
    ideal_init_on_chart(&closed, u->z.ideal, task->kept);
    for (size_t i = 0; i < u->removed_count; i++) {
        ideal_init_on_chart(&removed[i], &u->removed[i], task->kept);
    }
    task->steps++;
    const options how = options_share(&task->how, task->steps * (task->steps + 1));
    fmpz_t own;
    fmpz_init(own);
    const bool ok = open_euler(own, &(open_variety){{.ideal = &closed}, removed, u->removed_count},
                               &how, task->why);
    fmpz_addmul_ui(total, own, times);
    fmpz_clear(own);
    for (size_t i = 0; i < u->removed_count; i++) {
        ideal_clear(&removed[i]);
    }
    memory_free(removed);
    ideal_clear(&closed);
    return ok;
}

static bool add_cells(fmpz_t euler, const toric_space *space, quotient_task *task)
{
    bool ok = true;
    for (size_t cone = 0; ok && cone < space->cone_count; cone++) {
        for (int v = 0; v < space->variables; v++) {
            task->kept[v] =
                ray_set_has(space->cells[cone], v) ? -1 : ray_set_has(space->cones[cone], v);
        }
        ok = add_piece(euler, 1, task);
    }
    return ok;
}

/* Where x_first is the first variable that is not zero, the space is the quotient of x_first = 1 by
 * the roots of unity of its weight. That has the mean of the Euler characteristics of their fixed
 * points. In characteristic p the roots of unity have orders prime to p. */
static bool add_orbifold_cell(fmpz_t euler, int first, const ring *r, quotient_task *task)
{
    const long *weights = r->toric->degrees;
    ulong order = (ulong)weights[first];
    if (r->characteristic > 0) {
        n_remove(&order, r->characteristic);
    }
    fmpz_t sum;
    fmpz_init(sum);
    bool ok = true;
    for (ulong own = 1; ok && own <= order; own++) {
        if (order % own == 0) {
            for (int v = 0; v < r->variables; v++) {
                task->kept[v] = v == first ? 0 : v > first && (ulong)weights[v] % own == 0 ? 1 : -1;
            }
            ok = add_piece(sum, n_euler_phi(own), task);
        }
    }
    ok = ok && (fmpz_divisible_si(sum, (slong)order) ||
                fault_set(task->why, FAULT_INPUT,
                          "the fixed points found are those of no quotient, so no answer is given; "
                          "try another seed"));
    fmpz_tdiv_q_ui(sum, sum, order);
    fmpz_add(euler, euler, sum);
    fmpz_clear(sum);
    return ok;
}

bool euler_in_quotient(fmpz_t euler, const open_variety *u, const options *how, fault *why)
{
    const ring *r = u->z.ideal->ring;
    quotient_task task = {u, memory_new((size_t)r->variables, sizeof(int)), *how, 0, why};
    bool ok = ideal_require_graded(u->z.ideal, why);
    for (size_t i = 0; ok && i < u->removed_count; i++) {
        ok = ideal_require_graded(&u->removed[i], why);
    }
    fmpz_zero(euler);
    ok = ok && add_cells(euler, r->toric, &task);
    for (int first = 0; ok && r->space == SPACE_WEIGHTED && first < r->variables; first++) {
        ok = add_orbifold_cell(euler, first, r, &task);
    }
    memory_free(task.kept);
    return ok;
}
