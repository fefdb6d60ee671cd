#include "diamond.h"
#include "segrecalc/base/record.h"

#include <flint/fmpz_vec.h>

static slong entries(const hodge_diamond *diamond)
{
    return (slong)(diamond->dimension + 1) * (diamond->dimension + 1);
}

void hodge_diamond_clear(hodge_diamond *diamond)
{
    if (diamond->numbers != NULL) {
        _fmpz_vec_clear(diamond->numbers, entries(diamond));
    }
}

/* Each applies to less than the next, and is far quicker. The last applies to everything. */
static bool fill(hodge_diamond *diamond, manifold *x)
{
    static const struct {
        const char *name;
        diamond_method run;
    } methods[] = {
        {"Lefschetz's theorem", diamond_by_lefschetz},
        {"the Koszul complex", diamond_by_koszul},
        {"the cells of a torus", diamond_by_cells},
        {"sheaf cohomology", diamond_by_cohomology},
    };
    bool ok = true;
    bool done = false;
    for (size_t i = 0; ok && !done; i++) {
        const record_step step = record_begin(methods[i].name);
        ok = methods[i].run(&done, diamond, x);
        record_end(step, !ok ? STEP_FAILED : done ? STEP_TAKEN : STEP_DECLINED);
    }
    return ok;
}

static bool check_against_euler(const hodge_diamond *diamond, const fmpz_t euler, fault *why)
{
    const int side = diamond->dimension + 1;
    fmpz_t sum;
    fmpz_init(sum);
    for (int i = 0; i < side * side; i++) {
        ((i / side + i % side) % 2 == 0 ? fmpz_add : fmpz_sub)(sum, sum, diamond->numbers + i);
    }
    const bool agree = fmpz_equal(sum, euler);
    fmpz_clear(sum);
    if (agree) {
        record_fact("the Hodge numbers add up to the Euler characteristic");
    }
    return agree || fault_set(why, FAULT_INPUT,
                              "the Hodge numbers found do not add up to the Euler characteristic, "
                              "so they are withheld; try another seed");
}

static bool find_diamond(hodge_diamond *diamond, manifold *x)
{
    diamond->dimension = x->dimension;
    diamond->numbers = _fmpz_vec_init(entries(diamond));
    chow_class chern;
    chow_init(&chern, x->ring);
    bool ok = manifold_chern_class(&chern, x);
    if (x->dimension == 0) {
        fmpz_set(diamond->numbers, chow_integral(&chern));
    } else {
        ok = ok && fill(diamond, x) && check_against_euler(diamond, chow_integral(&chern), x->why);
    }
    chow_clear(&chern);
    return ok;
}

bool hodge_numbers(hodge_diamond *diamond, const hodge_subject *subject, const options *how,
                   fault *why)
{
    *diamond = (hodge_diamond){.dimension = -1};
    manifold x;
    const bool ok = manifold_init(&x, subject, "hodge", how, why) &&
                    (x.dimension < 0 || find_diamond(diamond, &x));
    manifold_clear(&x);
    return ok;
}
