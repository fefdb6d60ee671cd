/* Rows with much the same terms go on one sheet. Those of a sparse or a multigraded system fall
 * apart into many, so that few zeros are stored. */
#include "sheets.h"

#include "../coefficients.h"
#include "segrecalc/base/memory.h"
#include "segrecalc/base/parallel.h"

enum { MOST_TRIED = 64 }; /* of the newest sheets, for each row */

typedef struct {
    uint64_t *support;
    size_t width, height;
    size_t top;             /* the length of its longest row, in the echelon form */
    size_t nonzero, stored; /* entries; the second is a bound */
    uint32_t *places;       /* of its terms, among the echelon form's columns */
    uint32_t number;
    size_t taken; /* terms, by the last row that was stored */
} draft;

typedef struct {
    const f4_echelon *echelon;
    const field *k;
    double least_fill;
    draft *drafts;
    size_t count;
    size_t *sheet_of; /* for each row, as is the next */
    f4_poly *polys;
} drafting;

/* The bits of `a`, of those below `end`, that `b` has too; or that it lacks, if `flip` is all ones.
 */
static size_t count_bits(const uint64_t *a, const uint64_t *b, uint64_t flip, size_t end)
{
    size_t count = 0;
    for (size_t i = 0; 64 * i < end; i++) {
        const uint64_t within = end - 64 * i < 64 ? (UINT64_C(1) << end % 64) - 1 : UINT64_MAX;
        const uint64_t word = a[i] & (b[i] ^ flip) & within;
        count += word == 0 ? 0 : word == UINT64_MAX ? 64 : (size_t)__builtin_popcountll(word);
    }
    return count;
}

/* The sheet as it would be with one more row, which is longer than the others. */
static draft with_row(draft sheet, const uint64_t *support, size_t length, size_t nonzero)
{
    sheet.width += count_bits(support, sheet.support, UINT64_MAX, length);
    sheet.stored +=
        sheet.width + sheet.height * count_bits(support, sheet.support, UINT64_MAX, sheet.top);
    sheet.nonzero += nonzero;
    sheet.height++;
    sheet.top = length;
    return sheet;
}

static bool suits(const drafting *all, const draft *sheet, const uint64_t *support, size_t length,
                  size_t nonzero)
{
    if ((double)nonzero < all->least_fill * (double)sheet->width || sheet->width == 0 ||
        (double)count_bits(support, sheet->support, 0, sheet->top) <
            all->least_fill * (double)sheet->width) {
        return false;
    }
    const draft joined = with_row(*sheet, support, length, nonzero);
    return (double)joined.nonzero >= all->least_fill * (double)joined.stored;
}

static size_t choose_sheet(drafting *all, size_t row)
{
    const size_t words = all->echelon->support_words;
    const uint64_t *support = all->echelon->supports + row * words;
    const size_t length = all->echelon->rows[row].length;
    const size_t nonzero = count_bits(support, support, 0, length);
    size_t chosen = all->count;
    for (size_t i = all->count; chosen == all->count && i-- > 0 && all->count - i <= MOST_TRIED;) {
        chosen = suits(all, &all->drafts[i], support, length, nonzero) ? i : chosen;
    }
    draft *sheet = &all->drafts[chosen];
    if (chosen == all->count) {
        *sheet = (draft){.support = memory_new(words, sizeof(uint64_t))};
        all->count++;
    }
    *sheet = with_row(*sheet, support, length, nonzero);
    for (size_t i = 0; 64 * i < length; i++) {
        sheet->support[i] |= support[i];
    }
    return chosen;
}

/* `successors` has, for the columns that were met before, their number in the basis plus one. */
static void open_sheet(draft *sheet, f4_basis *basis, const f4_matrix *matrix,
                       const f4_echelon *echelon, uint32_t *successors)
{
    monomial_id *terms = memory_resize(NULL, sheet->width, sizeof(monomial_id));
    sheet->places = memory_resize(NULL, sheet->width, sizeof(uint32_t));
    for (size_t i = 0, term = 0; term < sheet->width; i++) {
        for (uint64_t word = sheet->support[i]; word != 0; word &= word - 1) {
            const size_t place = 64 * i + (size_t)__builtin_ctzll(word);
            if (successors[place] == 0) {
                const exponent *exponents = matrix_exponents(matrix, echelon->columns[place]);
                successors[place] = monomial_insert(&basis->table, exponents) + 1;
            }
            sheet->places[term] = (uint32_t)place;
            terms[term++] = successors[place] - 1;
        }
    }
    sheet->number = basis_add_sheet(basis, terms);
}

/* Keeps the entries at the sheet's places. */
static void fit_to_sheet(void *data, size_t index)
{
    const drafting *all = data;
    const f4_line *row = &all->echelon->rows[index];
    f4_poly *f = &all->polys[index];
    const uint32_t *places = all->drafts[all->sheet_of[index]].places;
    const size_t words = (f->length + 63) / 64;
    f->coefficients = row->coefficients;
    f->support = memory_copy(all->echelon->supports + index * all->echelon->support_words, words,
                             sizeof(uint64_t));
    if (f->length == row->length) {
        return;
    }
    int32_t *narrow = row->coefficients;
    element *wide = row->coefficients;
    const bool is_narrow = field_is_narrow(all->k);
    for (size_t i = 0; i < f->length; i++) {
        if (is_narrow) {
            narrow[i] = narrow[places[i]];
        } else {
            wide[i] = wide[places[i]];
        }
    }
    coefficient_set(f->coefficients, f->length, 1, all->k);
    coefficients_support(f->support, f->coefficients, f->length, all->k);
    f->coefficients = memory_resize(f->coefficients, f->length + 1, coefficient_size(all->k));
}

/* Rows come by rising length. */
static uint32_t length_on(draft *sheet, const f4_line *row)
{
    while (sheet->taken < sheet->width && sheet->places[sheet->taken] < row->length) {
        sheet->taken++;
    }
    return (uint32_t)sheet->taken;
}

static void store_rows(drafting *all, f4_basis *basis, const f4_matrix *matrix)
{
    const size_t rank = all->echelon->rank;
    all->polys = memory_new(rank, sizeof(f4_poly));
    for (size_t i = rank; i-- > 0;) {
        const f4_line *row = &all->echelon->rows[i];
        draft *sheet = &all->drafts[all->sheet_of[i]];
        all->polys[i] =
            (f4_poly){.lead = monomial_insert(&basis->table, matrix_exponents(matrix, row->lead)),
                      .sheet = sheet->number,
                      .length = length_on(sheet, row)};
    }
    parallel_for_work(rank, (double)(rank * all->echelon->width), fit_to_sheet, all);
    for (size_t i = rank; i-- > 0;) {
        basis_store(basis, all->polys[i]);
    }
    memory_free(all->polys);
}

void sheets_store(f4_basis *basis, const f4_matrix *matrix, const f4_echelon *echelon)
{
    /* Only the kernels for narrow fields gain enough from a sheet to pay for many zeros. */
    drafting all = {.echelon = echelon,
                    .k = basis->k,
                    .least_fill = field_is_narrow(basis->k) ? 0.7 : 0.9,
                    .drafts = memory_resize(NULL, echelon->rank, sizeof(draft))};
    all.sheet_of = memory_resize(NULL, echelon->rank, sizeof(size_t));
    for (size_t row = echelon->rank; row-- > 0;) {
        all.sheet_of[row] = choose_sheet(&all, row);
    }
    uint32_t *successors = memory_new(echelon->width, sizeof(uint32_t));
    for (size_t i = 0; i < all.count; i++) {
        open_sheet(&all.drafts[i], basis, matrix, echelon, successors);
    }
    store_rows(&all, basis, matrix);
    for (size_t i = 0; i < all.count; i++) {
        memory_free(all.drafts[i].support);
        memory_free(all.drafts[i].places);
    }
    memory_free(successors);
    memory_free(all.sheet_of);
    memory_free(all.drafts);
}
