/* Deletion and restriction, a variable at a time. Let B be the hyperplanes without that variable,
 * and H_1, H_2, ... the others. Then chi = chi(B) - the sum over i of chi(B, H_1, ..., H_(i-1)
 * restricted to H_i), and all of these have one variable less. */
#include "arrangement.h"

#include "segrecalc/base/integer_memo.h"

#include "segrecalc/base/budget.h"
#include "segrecalc/base/memory.h"
#include "segrecalc/base/text.h"

#include <flint/fmpz_vec.h>
#include <string.h>

enum { WORK_PER_ENTRY = 150 };

/* A row holds the constant term, and then a coefficient for each variable. Rows are distinct and
 * sorted, and none is constant. */
typedef struct {
    slong width;
    ulong prime; /* 0 over QQ */
    size_t count, capacity;
    fmpz *entries;
    const fmpz **rows;
} arrangement;

static arrangement arrangement_new(size_t capacity, slong width, ulong prime)
{
    return (arrangement){.width = width,
                         .prime = prime,
                         .capacity = capacity,
                         .entries = _fmpz_vec_init((slong)(capacity + 1) * width),
                         .rows = memory_new(capacity, sizeof(fmpz *))};
}

static void arrangement_clear(arrangement *a)
{
    _fmpz_vec_clear(a->entries, (slong)(a->capacity + 1) * a->width);
    memory_free(a->rows);
}

static fmpz *next_row(const arrangement *a)
{
    return a->entries + (slong)a->count * a->width;
}

/* False if the row is constant. */
static bool normalise(fmpz *row, slong width, ulong prime)
{
    for (slong j = 0; prime != 0 && j < width; j++) {
        fmpz_mod_ui(row + j, row + j, prime);
    }
    slong last = width - 1;
    while (last > 0 && fmpz_is_zero(row + last)) {
        last--;
    }
    if (last == 0 || fmpz_is_one(row + last)) {
        return last > 0;
    }
    fmpz_t scale;
    fmpz_init(scale);
    if (prime == 0) {
        _fmpz_vec_content(scale, row, width);
        fmpz_mul_si(scale, scale, fmpz_sgn(row + last));
        _fmpz_vec_scalar_divexact_fmpz(row, row, width, scale);
    } else {
        _fmpz_vec_scalar_mul_ui(row, row, width, n_invmod(fmpz_get_ui(row + last), prime));
        fmpz_set_ui(scale, prime);
        _fmpz_vec_scalar_mod_fmpz(row, row, width, scale);
    }
    fmpz_clear(scale);
    return true;
}

static int compare_rows(const fmpz *a, const fmpz *b, slong width)
{
    int order = 0;
    for (slong j = width - 1; order == 0 && j >= 0; j--) {
        order = fmpz_cmp(a + j, b + j);
    }
    return order;
}

/* Takes in what was written to next_row, unless it is constant or known. */
static void admit(arrangement *a)
{
    fmpz *row = next_row(a);
    if (!normalise(row, a->width, a->prime)) {
        return;
    }
    size_t low = 0;
    for (size_t high = a->count; low < high;) {
        const size_t middle = (low + high) / 2;
        const int order = compare_rows(a->rows[middle], row, a->width);
        if (order == 0) {
            return;
        }
        *(order < 0 ? &low : &high) = middle + (order < 0);
    }
    memmove(a->rows + low + 1, a->rows + low, (a->count++ - low) * sizeof(fmpz *));
    a->rows[low] = row;
}

/* The one in the fewest hyperplanes, and of those the last. */
static slong rarest_variable(const arrangement *a)
{
    slong best = 1;
    size_t least = SIZE_MAX;
    for (slong v = a->width - 1; v > 0; v--) {
        size_t count = 0;
        for (size_t i = 0; i < a->count; i++) {
            count += !fmpz_is_zero(a->rows[i] + v);
        }
        best = count < least ? v : best;
        least = FLINT_MIN(least, count);
    }
    return best;
}

/* The hyperplanes without v, and those before `index` restricted to that one. With an index past
 * the last it is the former alone. */
static arrangement restriction(const arrangement *a, slong v, size_t index)
{
    arrangement part = arrangement_new(a->count, a->width - 1, a->prime);
    for (size_t i = 0; i < a->count; i++) {
        const fmpz *row = a->rows[i];
        const bool meets = !fmpz_is_zero(row + v);
        if (meets && (i >= index || index == a->count)) {
            continue;
        }
        fmpz *out = next_row(&part);
        for (slong j = 0; j < part.width; j++) {
            const slong from = j + (j >= v);
            if (meets) {
                fmpz_mul(out + j, row + from, a->rows[index] + v);
                fmpz_submul(out + j, a->rows[index] + from, row + v);
            } else {
                fmpz_set(out + j, row + from);
            }
        }
        admit(&part);
    }
    return part;
}

static char *arrangement_key(const arrangement *a)
{
    text_buffer key = {0};
    for (size_t i = 0; i < a->count; i++) {
        for (slong j = 0; j < a->width; j++) {
            if (!fmpz_is_zero(a->rows[i] + j)) {
                text_add_fmpz(&key, a->rows[i] + j);
            }
            text_add(&key, j + 1 < a->width ? " " : "|");
        }
    }
    return text_take(&key);
}

static bool complement_euler(fmpz_t euler, const arrangement *a, memo *known, fault *why);

static bool delete_and_restrict(fmpz_t euler, const arrangement *a, memo *known, fault *why)
{
    const slong v = rarest_variable(a);
    fmpz_t own;
    fmpz_init(own);
    fmpz_zero(euler);
    bool ok = true;
    for (size_t i = 0; ok && i <= a->count; i++) {
        if (i == a->count || !fmpz_is_zero(a->rows[i] + v)) {
            arrangement part = restriction(a, v, i);
            ok = budget_charge(WORK_PER_ENTRY * (double)a->count * (double)a->width, why) &&
                 complement_euler(own, &part, known, why);
            (i == a->count ? fmpz_add : fmpz_sub)(euler, euler, own);
            arrangement_clear(&part);
        }
    }
    fmpz_clear(own);
    return ok;
}

/* In the plane there is less to gain from the memo than its keys cost. */
static bool complement_euler(fmpz_t euler, const arrangement *a, memo *known, fault *why)
{
    if (a->width <= 2 || a->count <= 1) {
        fmpz_set_si(euler, 1 - (slong)a->count);
        return true;
    }
    if (a->width == 3) {
        return delete_and_restrict(euler, a, known, why);
    }
    char *key = arrangement_key(a);
    const bool recalled = memo_get_integer(euler, known, key);
    const bool ok = recalled || delete_and_restrict(euler, a, known, why);
    if (ok && !recalled) {
        memo_put_integer(known, key, euler);
    }
    memory_free(key);
    return ok;
}

static void write_row(fmpz *row, const poly *f, const ring *r, ulong *exponents)
{
    _fmpz_vec_zero(row, r->variables + 1);
    for (size_t t = 0; t < poly_length(f, r); t++) {
        poly_term_exponents(exponents, f, t, r);
        int place = r->variables;
        while (place > 0 && exponents[place - 1] == 0) {
            place--;
        }
        if (r->kind == RING_PRIME) {
            fmpz_set_ui(row + place, f->modular->coeffs[t]);
        } else {
            fmpz_set(row + place, f->real->zpoly->coeffs + t);
        }
    }
}

bool arrangement_euler(fmpz_t euler, const ideal *hyperplanes, memo *known, fault *why)
{
    const ring *r = hyperplanes->ring;
    arrangement a = arrangement_new(hyperplanes->count, r->variables + 1, r->characteristic);
    ulong *exponents = memory_new((size_t)r->variables, sizeof(ulong));
    for (size_t i = 0; i < hyperplanes->count; i++) {
        write_row(next_row(&a), &hyperplanes->generators[i], r, exponents);
        admit(&a);
    }
    const bool ok = complement_euler(euler, &a, known, why);
    memory_free(exponents);
    arrangement_clear(&a);
    return ok;
}
