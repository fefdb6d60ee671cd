#include "charts.h"

#include "segrecalc/base/memory.h"

static bool cut_by_all(cell *c, const ideal *a, fault *why)
{
    bool ok = true;
    for (size_t i = 0; ok && i < a->count; i++) {
        ok = cell_cut(c, &a->generators[i], why);
    }
    return ok;
}

bool cell_init_open(cell *c, const open_variety *u, fault *why)
{
    ring *r = u->z.ideal->ring;
    cell_init(c, r);
    for (int v = 0; r->space == SPACE_TORUS && v < r->variables; v++) {
        poly_set_variable(ideal_add(&c->factors), v, r);
    }
    bool ok = true;
    for (size_t i = 0; ok && i < u->removed_count; i++) {
        ok = u->removed[i].count != 1 || cell_remove(c, u->removed[i].generators, why);
    }
    return ok && cut_by_all(c, u->z.ideal, why);
}

bool cell_open_euler(fmpz_t euler, const cell *c, open_method method, memo *facts,
                     const options *how, fault *why)
{
    const ideal *factors = &c->factors;
    ideal *removed = memory_new(factors->count, sizeof(ideal));
    for (size_t i = 0; i < factors->count; i++) {
        removed[i] = (ideal){factors->ring, 1, 0, &factors->generators[i]};
    }
    const open_variety u = {{.ideal = &c->equations, .facts = facts}, removed, factors->count};
    const bool ok = method(euler, &u, how, why);
    memory_free(removed);
    return ok;
}

/* The shortest factor that is a linear form in one block, or NULL. Over CC only a variable will do.
 */
static const poly *find_hyperplane(const cell *c, int block)
{
    const ring *r = c->factors.ring;
    long *degrees = memory_new((size_t)r->blocks, sizeof(long));
    const poly *best = NULL;
    size_t shortest = r->kind == RING_COMPLEX ? 2 : SIZE_MAX;
    for (const poly *f = c->factors.generators; f < c->factors.generators + c->factors.count; f++) {
        poly_multidegree(degrees, f, r);
        if (degrees[block] == 1 && poly_degree(f, r) == 1 && poly_length(f, r) < shortest) {
            best = f;
            shortest = poly_length(f, r);
        }
    }
    memory_free(degrees);
    return best;
}

static bool add_charts(fmpz_t total, int sign, const cell *c, int block, splitting *work);

static bool add_chart(fmpz_t total, int sign, const cell *c, const poly *hyperplane, int block,
                      splitting *work)
{
    const ring *r = c->factors.ring;
    poly equation;
    poly_init(&equation, r);
    poly_set_si(&equation, 1, r);
    poly_sub(&equation, hyperplane, &equation, r);
    cell chart;
    cell_init_copy(&chart, c);
    const bool ok =
        cell_cut(&chart, &equation, work->why) && add_charts(total, sign, &chart, block + 1, work);
    cell_clear(&chart);
    poly_clear(&equation, r);
    return ok;
}

/* A projective space is the union of x_0 = 1, of x_0 = 0 and x_1 = 1, and so on. With a hyperplane
 * removed it is one chart. */
static bool add_charts(fmpz_t total, int sign, const cell *c, int block, splitting *work)
{
    const ring *r = c->factors.ring;
    cell rest;
    cell_init_copy(&rest, c);
    if (r->space != SPACE_PROJECTIVE || block == r->blocks || c->empty) {
        return cell_add_euler(total, sign, &rest, true, work);
    }
    const poly *hyperplane = find_hyperplane(c, block);
    bool ok = hyperplane == NULL || add_chart(total, sign, c, hyperplane, block, work);
    poly x;
    poly_init(&x, r);
    for (int v = r->block_start[block]; ok && hyperplane == NULL && v < r->block_start[block + 1];
         v++) {
        poly_set_variable(&x, v, r);
        ok = add_chart(total, sign, &rest, &x, block, work) && cell_cut(&rest, &x, work->why);
    }
    poly_clear(&x, r);
    cell_clear(&rest);
    return ok;
}

/* What is removed and no hypersurface goes by inclusion and exclusion. */
static bool add_without(fmpz_t total, int sign, const cell *c, const ideal *removed, size_t count,
                        splitting *work)
{
    if (count == 0) {
        return add_charts(total, sign, c, 0, work);
    }
    if (!add_without(total, sign, c, removed + 1, count - 1, work)) {
        return false;
    }
    cell inside;
    cell_init_copy(&inside, c);
    const bool ok =
        removed->count == 1 || (cut_by_all(&inside, removed, work->why) &&
                                add_without(total, -sign, &inside, removed + 1, count - 1, work));
    cell_clear(&inside);
    return ok;
}

bool euler_by_cells(fmpz_t euler, const open_variety *u, splitting *work)
{
    cell whole;
    fmpz_zero(euler);
    const bool ok = cell_init_open(&whole, u, work->why) &&
                    add_without(euler, 1, &whole, u->removed, u->removed_count, work);
    cell_clear(&whole);
    return ok;
}
