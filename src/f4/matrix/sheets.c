/* Rows with much the same terms go on one sheet. Those of a sparse or a multigraded system fall
 * apart into many, so that few zeros are stored. */
#include "sheets.h"

#include "../coefficients.h"
#include "segrecalc/base/memory.h"

enum { MOST_TRIED = 64 }; /* of the newest sheets, for each row */

typedef struct {
    uint64_t *support;
    size_t width, height;
    size_t top;             /* the length of its longest row, in the echelon form */
    size_t nonzero, stored; /* entries; the second is a bound */
    uint32_t *places;       /* of its terms, among the echelon form's columns */
    uint32_t number;
} draft;

typedef struct {
    const f4_echelon *echelon;
    double least_fill;
    draft *drafts;
    size_t count;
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

/* Keeps the entries at the sheet's places. Rows come by falling length, and the sheet shrinks. */
static void store_row(f4_basis *basis, draft *sheet, f4_line row, monomial_id lead)
{
    while (sheet->width > 0 && sheet->places[sheet->width - 1] >= row.length) {
        sheet->width--;
    }
    if (sheet->width < row.length) {
        int32_t *narrow = row.coefficients;
        element *wide = row.coefficients;
        for (size_t i = 0; field_is_narrow(basis->k) && i < sheet->width; i++) {
            narrow[i] = narrow[sheet->places[i]];
        }
        for (size_t i = 0; !field_is_narrow(basis->k) && i < sheet->width; i++) {
            wide[i] = wide[sheet->places[i]];
        }
        coefficient_set(row.coefficients, sheet->width, 1, basis->k);
        row.coefficients =
            memory_resize(row.coefficients, sheet->width + 1, coefficient_size(basis->k));
    }
    basis_store(basis, (f4_poly){.lead = lead,
                                 .sheet = sheet->number,
                                 .length = (uint32_t)sheet->width,
                                 .coefficients = row.coefficients});
}

void sheets_store(f4_basis *basis, const f4_matrix *matrix, const f4_echelon *echelon)
{
    /* Only the kernels for narrow fields gain enough from a sheet to pay for many zeros. */
    drafting all = {.echelon = echelon,
                    .least_fill = field_is_narrow(basis->k) ? 0.5 : 0.8,
                    .drafts = memory_resize(NULL, echelon->rank, sizeof(draft))};
    size_t *sheet_of = memory_resize(NULL, echelon->rank, sizeof(size_t));
    for (size_t row = echelon->rank; row-- > 0;) {
        sheet_of[row] = choose_sheet(&all, row);
    }
    uint32_t *successors = memory_new(echelon->width, sizeof(uint32_t));
    for (size_t i = 0; i < all.count; i++) {
        open_sheet(&all.drafts[i], basis, matrix, echelon, successors);
    }
    for (size_t row = 0; row < echelon->rank; row++) {
        const f4_line line = echelon->rows[row];
        store_row(basis, &all.drafts[sheet_of[row]], line,
                  monomial_insert(&basis->table, matrix_exponents(matrix, line.lead)));
    }
    for (size_t i = 0; i < all.count; i++) {
        memory_free(all.drafts[i].support);
        memory_free(all.drafts[i].places);
    }
    memory_free(successors);
    memory_free(sheet_of);
    memory_free(all.drafts);
}
