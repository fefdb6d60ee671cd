#include "matrix.h"

#include "segrecalc/base/memory.h"

/* Until the columns are sorted, rows hold numbers of monomials in the matrix's table. */
static f4_row make_row(f4_matrix *matrix, const f4_basis *basis, uint32_t poly, monomial_id lead)
{
    const f4_poly *f = &basis->polys[poly];
    const uint32_t rise =
        matrix->table.summaries[lead].degree - basis->table.summaries[f->terms[0]].degree;
    if (f->degree + rise > FLAT_MAX_DEGREE) {
        matrix->too_high = true;
        return (f4_row){0};
    }
    if (matrix->entries > matrix->most_entries) {
        return (f4_row){0};
    }
    const f4_row row = {f->length, f->coefficients,
                        memory_resize(NULL, f->length, sizeof(uint32_t))};
    monomial_shift(row.columns, &matrix->table, lead, &basis->table, f->terms, f->length);
    matrix->entries += f->length;
    return row;
}

/* One row for each monomial of the table, empty if it is free. The table grows meanwhile. */
static f4_row *find_pivots(f4_matrix *matrix, const f4_basis *basis)
{
    f4_row *pivots = NULL;
    size_t capacity = 0;
    for (monomial_id id = 0; id < matrix->table.count; id++) {
        pivots = memory_reserve(pivots, &capacity, (size_t)id + 1, sizeof(f4_row));
        const uint32_t reducer = basis_find_reducer(basis, monomial_chunks(&matrix->table, id));
        pivots[id] = reducer == F4_NO_POLY ? (f4_row){0} : make_row(matrix, basis, reducer, id);
        matrix->reducible += pivots[id].length > 0;
    }
    return pivots;
}

void rows_renumber(f4_row *rows, size_t count, const uint32_t *column_of)
{
    for (size_t i = 0; i < count; i++) {
        for (size_t j = 0; j < rows[i].length; j++) {
            rows[i].columns[j] = column_of[rows[i].columns[j]];
        }
    }
}

static void sort_columns(f4_matrix *matrix, const f4_row *pivot_of)
{
    matrix->columns = matrix->table.count;
    monomial_id *monomials = memory_new(matrix->columns, sizeof(monomial_id));
    size_t next_reducible = 0;
    size_t next_free = matrix->reducible;
    for (monomial_id id = 0; id < matrix->columns; id++) {
        monomials[pivot_of[id].length > 0 ? next_reducible++ : next_free++] = id;
    }
    monomial_sort_falling(monomials, matrix->reducible, &matrix->table);
    monomial_sort_falling(monomials + matrix->reducible, matrix->columns - matrix->reducible,
                          &matrix->table);
    matrix->column_monomials = monomials;

    uint32_t *column_of = memory_new(matrix->columns, sizeof(uint32_t));
    matrix->pivots = memory_new(matrix->reducible, sizeof(f4_row));
    for (uint32_t column = 0; column < matrix->columns; column++) {
        column_of[monomials[column]] = column;
        if (column < matrix->reducible) {
            matrix->pivots[column] = pivot_of[monomials[column]];
        }
    }
    rows_renumber(matrix->pivots, matrix->reducible, column_of);
    rows_renumber(matrix->rows, matrix->row_count, column_of);
    memory_free(column_of);
}

void matrix_init(f4_matrix *matrix, const f4_basis *basis, const f4_multiple *multiples,
                 size_t count, bool drop_pivots, size_t most_entries)
{
    *matrix = (f4_matrix){.most_entries = most_entries, .rows = memory_new(count, sizeof(f4_row))};
    monomial_table_init(&matrix->table, &basis->order);
    for (size_t i = 0; i < count; i++) {
        const f4_multiple wanted = multiples[i];
        const monomial_id lead =
            monomial_insert(&matrix->table, monomial_exponents(&basis->table, wanted.lead));
        if (!drop_pivots ||
            basis_find_reducer(basis, monomial_chunks(&basis->table, wanted.lead)) != wanted.poly) {
            matrix->rows[matrix->row_count++] = make_row(matrix, basis, wanted.poly, lead);
        }
    }
    f4_row *pivot_of = find_pivots(matrix, basis);
    sort_columns(matrix, pivot_of);
    memory_free(pivot_of);
}

void matrix_clear(f4_matrix *matrix)
{
    for (size_t i = 0; i < matrix->reducible; i++) {
        memory_free(matrix->pivots[i].columns);
    }
    for (size_t i = 0; i < matrix->row_count; i++) {
        memory_free(matrix->rows[i].columns);
    }
    memory_free(matrix->pivots);
    memory_free(matrix->rows);
    memory_free(matrix->column_monomials);
    monomial_table_clear(&matrix->table);
}
