#include "chart.h"

#include "segrecalc/base/memory.h"

#include <math.h>

static void note_coefficients(chart *map, const ideal *a)
{
    map->rounding = fmax(map->rounding, input_rounding(a));
    map->digits = fmax(map->digits, input_digits(a));
}

/* Each is scaled by a power of two, which goes into `scales` unless that is NULL. */
static void add_polynomials(gate_list *list, long *scales, chart *map, const ideal *a,
                            const gate *x, const long *shifts)
{
    note_coefficients(map, a);
    for (size_t j = 0; j < a->count; j++) {
        term_list terms;
        terms_init(&terms, &a->generators[j], a->ring, shifts);
        const long scale = terms_normalise(&terms);
        if (scales != NULL) {
            scales[j] = -scale;
        }
        map->digits = fmax(map->digits, terms_spread(&terms));
        gates_add(list, circuit_polynomial(&map->circuit, &terms, x));
        terms_clear(&terms);
    }
}

static void add_equations(chart *map, const ideal *a)
{
    ideal proper;
    ideal_init_copy(&proper, a);
    ideal_drop_zeros(&proper);
    add_polynomials(&map->equations, NULL, map, &proper, map->coordinates.items, map->shifts);
    ideal_clear(&proper);
}

static gate general_affine(circuit *c, const gate_list *x, rng *random)
{
    const gate linear = circuit_general(c, x, random);
    return circuit_add(c, linear, circuit_number(c, draw_normal(random)));
}

/* The coordinates of a general affine subspace of this dimension, in the unknowns. */
static void parametrise(gate_list *coordinates, chart *map, size_t count, size_t dimension,
                        rng *random)
{
    circuit_inputs(&map->circuit, &map->unknowns, dimension);
    for (size_t v = 0; v < count; v++) {
        gates_add(coordinates, dimension == count
                                   ? map->unknowns.items[v]
                                   : general_affine(&map->circuit, &map->unknowns, random));
    }
}

static void use_ambient_space(chart *map, const critical_locus *problem, const ideal *equations,
                              const ideal *more, rng *random)
{
    ideal all;
    ideal_init_copy(&all, equations);
    if (more != NULL) {
        ideal_add_all(&all, more);
    }
    if (problem->factors != NULL) {
        ideal_add_all(&all, problem->factors);
    }
    input_scaling(map->shifts, &all, input_rounding(&all) > 0);
    ideal_clear(&all);
    const size_t n = (size_t)equations->ring->variables;
    parametrise(&map->coordinates, map, n, n - (size_t)problem->hyperplanes, random);
    gates_add_all(&map->position, &map->unknowns);
    add_equations(map, equations);
}

static bool is_symmetric(const construction *made)
{
    const poly *entries = made->entries.generators;
    bool symmetric = made->rows == made->columns;
    for (size_t i = 0; symmetric && i < made->rows * made->columns; i++) {
        symmetric = poly_equal(&entries[i], &entries[i % made->rows * made->rows + i / made->rows],
                               made->entries.ring);
    }
    return symmetric;
}

/* They are scaled together. A skew matrix gets its first rows exchanged in pairs, to have pivots.
 */
static gate *read_matrix(chart *map, const construction *made, size_t exchanged)
{
    const ideal *entries = &made->entries;
    term_list *terms = memory_new(entries->count, sizeof(term_list));
    double least = INFINITY;
    double largest = -INFINITY;
    for (size_t i = 0; i < entries->count; i++) {
        terms_init(&terms[i], &entries->generators[i], entries->ring, map->shifts);
        least = terms[i].length > 0 ? fmin(least, terms[i].least) : least;
        largest = terms[i].length > 0 ? fmax(largest, terms[i].largest) : largest;
    }
    note_coefficients(map, entries);
    map->digits = fmax(map->digits, (largest - least) * log10(2));
    gate *matrix = memory_new(entries->count, sizeof(gate));
    for (size_t i = 0; i < entries->count; i++) {
        const size_t row = i / made->columns;
        terms_shift(&terms[i], isfinite(largest) ? -lround(largest) : 0);
        matrix[(row < exchanged ? row ^ 1 : row) * made->columns + i % made->columns] =
            circuit_polynomial(&map->circuit, &terms[i], map->coordinates.items);
        terms_clear(&terms[i]);
    }
    memory_free(terms);
    return matrix;
}

/* Where its leading minor of size r is not zero, the larger minors of a matrix generate the same
 * ideal as the entries of the Schur complement. */
static bool use_matrix(chart *map, const critical_locus *problem, rng *random)
{
    const construction *made = problem->construction;
    const bool skew = made->kind == CONSTRUCTION_PFAFFIANS;
    const size_t rank = made->size - (skew ? 2 : 1);
    if (rank >= made->rows || rank >= made->columns || (skew && rank % 2 == 1) ||
        made->entries.ring->variables != problem->equations->ring->variables) {
        return false;
    }
    use_ambient_space(map, problem, &made->cuts, &made->entries, random);
    gate *matrix = read_matrix(map, made, skew ? rank : 0);
    circuit_eliminate(&map->circuit, matrix, made->rows, made->columns, rank);
    const bool halved = skew || is_symmetric(made);
    for (size_t i = rank; i < made->rows; i++) {
        for (size_t j = halved ? i + skew : rank; j < made->columns; j++) {
            gates_add(&map->equations, matrix[i * made->columns + j]);
        }
    }
    memory_free(matrix);
    return true;
}

/* The inverse of the last pivot of the Jacobian of the equations and of general functions. */
static void require_immersion(chart *map, rng *random)
{
    const size_t n = map->unknowns.count;
    gate_list functions = {0};
    gate_list mixed = {0};
    gate_list matrix = {0};
    gates_add_all(&functions, &map->equations);
    gates_add_all(&functions, &map->coordinates);
    for (size_t i = 0; i < n; i++) {
        gates_add(&mixed, circuit_general(&map->circuit, &functions, random));
    }
    circuit_partials(&map->circuit, &matrix, &mixed, &map->unknowns);
    circuit_eliminate(&map->circuit, matrix.items, n, n, n - 1);
    map->immersion = circuit_inverse(&map->circuit, matrix.items[n * n - 1]);
    gates_clear(&functions);
    gates_clear(&mixed);
    gates_clear(&matrix);
}

/* The source is cut down until the map is finite. Points with one image count once. */
static bool use_image(chart *map, const critical_locus *problem, rng *random)
{
    const ideal *forms = &problem->construction->entries;
    const ideal *cuts = &problem->construction->cuts;
    const size_t n = (size_t)forms->ring->variables;
    size_t dimension = map->dimension + (size_t)problem->hyperplanes;
    for (size_t j = 0; j < cuts->count; j++) {
        dimension += !poly_is_zero(&cuts->generators[j], cuts->ring);
    }
    if (dimension == 0 || dimension > n ||
        forms->count != (size_t)problem->equations->ring->variables) {
        return false;
    }
    long *shifts = memory_new(n, sizeof(long));
    input_scaling(shifts, forms, input_rounding(forms) > 0);
    gate_list source = {0};
    parametrise(&source, map, n, dimension, random);
    add_polynomials(&map->coordinates, map->shifts, map, forms, source.items, shifts);
    gates_add_all(&map->position, &map->coordinates);
    add_equations(map, cuts);
    for (int i = 0; i < problem->hyperplanes; i++) {
        gates_add(&map->equations, general_affine(&map->circuit, &map->coordinates, random));
    }
    require_immersion(map, random);
    gates_clear(&source);
    memory_free(shifts);
    return true;
}

/* Rounding would break up a variety that has equations to spare. */
static bool square_up(chart *map, rng *random)
{
    const size_t codimension = map->unknowns.count - map->dimension;
    if (map->equations.count < codimension ||
        (map->equations.count > codimension && map->rounding > 0)) {
        return false;
    }
    const gate_list spare = {.count = map->equations.count - codimension,
                             .items = codimension > 0 ? map->equations.items + codimension : NULL};
    if (codimension == 0) {
        return spare.count == 0;
    }
    for (size_t i = 0; i < codimension; i++) {
        const gate added = circuit_general(&map->circuit, &spare, random);
        gates_add(&map->square, circuit_add(&map->circuit, map->equations.items[i], added));
    }
    map->excess = circuit_general(&map->circuit, &spare, random);
    return true;
}

bool chart_init(chart *map, const critical_locus *problem, bool constructed, rng *random)
{
    const int n = problem->equations->ring->variables;
    *map = (chart){.shifts = memory_new((size_t)n, sizeof(long)),
                   .dimension = (size_t)(n - problem->codimension - problem->hyperplanes)};
    circuit_init(&map->circuit);
    if (!constructed) {
        use_ambient_space(map, problem, problem->equations, NULL, random);
    } else if (problem->construction == NULL || !(problem->construction->kind == CONSTRUCTION_IMAGE
                                                      ? use_image
                                                      : use_matrix)(map, problem, random)) {
        return false;
    }
    if (problem->factors != NULL) {
        add_polynomials(&map->factors, NULL, map, problem->factors, map->coordinates.items,
                        map->shifts);
    }
    return square_up(map, random);
}

void chart_clear(chart *map)
{
    circuit_clear(&map->circuit);
    gates_clear(&map->unknowns);
    gates_clear(&map->coordinates);
    gates_clear(&map->position);
    gates_clear(&map->equations);
    gates_clear(&map->square);
    gates_clear(&map->factors);
    memory_free(map->shifts);
}
