#include "precise_level.h"

#include "curve_family.h"
#include "segrecalc/base/budget.h"
#include "segrecalc/base/memory.h"
#include "segrecalc/base/parallel.h"
#include "segrecalc/base/progress.h"
#include "segrecalc/base/text.h"

#include <math.h>
#include <stdlib.h>
#include <string.h>

enum { LEAST_BITS = 128, BITS_PER_DIGIT = 7, FIRST_DEPTH = 64, DEEPEST = 4 /* accuracies */ };

void precise_list_init(precise_list *list, const ring *r)
{
    *list = (precise_list){.width = (size_t)ring_dimension(r)};
}

void precise_list_clear(precise_list *list)
{
    for (size_t i = 0; i < list->count * list->width; i++) {
        acb_clear(list->unknowns + i);
    }
    memory_free(list->unknowns);
}

static acb_ptr point_at(const precise_list *list, size_t index)
{
    return list->unknowns + index * list->width;
}

static acb_ptr add_point(precise_list *list, acb_srcptr unknowns)
{
    list->unknowns = memory_reserve(list->unknowns, &list->capacity, list->count + 1,
                                    list->width * sizeof(acb_struct));
    acb_ptr point = point_at(list, list->count++);
    for (size_t v = 0; v < list->width; v++) {
        acb_init(point + v);
        if (unknowns != NULL) {
            acb_set(point + v, unknowns + v);
        }
    }
    return point;
}

static arb_ptr part_of(acb_ptr unknowns, size_t index)
{
    return index % 2 == 0 ? acb_realref(unknowns + index / 2) : acb_imagref(unknowns + index / 2);
}

char *precise_list_text(const precise_list *list)
{
    text_buffer text = {0};
    text_add_format(&text, "%ld\n", (long)list->bits);
    for (size_t i = 0; i < 2 * list->count * list->width; i++) {
        char *number = arb_dump_str(part_of(list->unknowns, i));
        text_add_format(&text, "%s\n", number);
        flint_free(number);
    }
    return text_take(&text);
}

void precise_list_read(precise_list *list, const char *text)
{
    char *copy = memory_copy_text(text);
    char *rest = NULL;
    list->bits = strtol(strtok_r(copy, "\n", &rest), NULL, 10);
    const char *line = NULL;
    for (size_t i = 0; (line = strtok_r(NULL, "\n", &rest)) != NULL; i++) {
        if (i % (2 * list->width) == 0) {
            add_point(list, NULL);
        }
        arb_load_str(part_of(list->unknowns, i), line);
    }
    memory_free(copy);
}

void precise_origin(precise_list *level, const cascade *c)
{
    const ring *r = c->system->ring;
    point_list origin;
    points_init(&origin, r);
    cascade_origin(&origin, c);
    acb_ptr unknown = add_point(level, NULL);
    for (int v = 0; v < r->variables; v++) {
        const int first = r->block_start[ring_block_of(r, v)];
        if (v > first) {
            ball_set_double(unknown++, origin.coordinates[v] / origin.coordinates[first]);
        }
    }
    level->bits = LEAST_BITS + (slong)(BITS_PER_DIGIT * c->system->digits);
    points_clear(&origin);
}

typedef struct {
    precise_ending ending;
    double depth;
    slong bits;
    bool admitted;
} precise_path;

/* The paths from start = 0 to target = 0. They move the points. */
typedef struct {
    family system;
    double complex slope[2];
    parameter_path along;
    precise_list *points;
    precise_path *paths;
    double deepest;
} journey;

static void journey_init(journey *j, precise_list *points, curve_circuit *c, gate target,
                         gate start, double complex gamma)
{
    *j = (journey){.slope = {-1, gamma},
                   .points = points,
                   .paths = memory_new(points->count, sizeof(precise_path))};
    curve_family_init(&j->system, c, target, start, GATE_ZERO);
    j->along = curve_family_pole(&j->system);
    j->along.slope = j->slope;
}

static void journey_clear(journey *j)
{
    family_clear(&j->system);
    memory_free(j->paths);
}

static void follow_path(void *data, size_t index)
{
    const journey *j = data;
    precise_path *own = &j->paths[index];
    if (own->ending != PRECISE_DEEP) {
        return;
    }
    progress_report(PROGRESS_DETAIL, "at high precision, path %zu of %zu", index + 1,
                    j->points->count);
    const slong n = (slong)j->points->width;
    precise_point x;
    certificate proof;
    precise_init(&x, &j->along, NULL, j->points->bits);
    _acb_vec_set(x.unknowns, point_at(j->points, index), n);
    own->ending = precise_track(&x, &own->depth, j->deepest, j->points->bits);
    if (own->ending == PRECISE_ARRIVED && !precise_insist(&proof, &x, INFINITY)) {
        own->ending = PRECISE_STALLED;
    }
    own->bits = x.bits;
    _acb_vec_set(point_at(j->points, index), x.unknowns, n);
    precise_clear(&x);
}

static bool move_slice(precise_list *points, curve_circuit *c, const double complex *from,
                       double deepest)
{
    journey j;
    journey_init(&j, points, c, curve_circuit_linear(c, from + c->coordinates.count),
                 curve_circuit_linear(c, from), 1);
    j.deepest = deepest;
    parallel_for(points->count, follow_path, &j);
    bool moved = true;
    for (size_t i = 0; i < points->count; i++) {
        moved &= j.paths[i].ending == PRECISE_ARRIVED;
    }
    journey_clear(&j);
    return moved;
}

/* Multiplies `product` by the block's hyperplanes, and appends their points. */
static bool find_starts(precise_list *starts, gate *product, curve_circuit *c, curve *cut,
                        const precise_list *below, int block)
{
    const form_system *system = cut->cascade->system;
    const size_t n = c->coordinates.count;
    const size_t degree = (size_t)system->degrees[block];
    double complex *rows = memory_new(degree * n, sizeof(double complex));
    curve_draw_pencil(rows, cut, block);
    precise_list section = {.width = starts->width, .bits = starts->bits};
    for (size_t i = 0; i < below->count; i++) {
        add_point(&section, point_at(below, i));
    }
    bool moved = true;
    for (size_t k = 0; k < degree && moved; k++) {
        moved = k == 0 || move_slice(&section, c, &rows[(k - 1) * n], (double)starts->bits);
        *product = circuit_mul(&c->circuit, *product, curve_circuit_linear(c, &rows[k * n]));
        for (size_t i = 0; i < section.count; i++) {
            add_point(starts, point_at(&section, i));
        }
    }
    precise_list_clear(&section);
    memory_free(rows);
    return moved;
}

static bool may_be_known(const precise_list *level, acb_srcptr point)
{
    for (size_t i = 0; i < level->count; i++) {
        size_t v = 0;
        while (v < level->width && acb_overlaps(point_at(level, i) + v, point + v)) {
            v++;
        }
        if (v == level->width) {
            return true;
        }
    }
    return false;
}

static void admit(precise_list *level, const journey *j)
{
    for (size_t i = 0; i < j->points->count; i++) {
        precise_path *own = &j->paths[i];
        if (own->ending == PRECISE_ARRIVED && !own->admitted) {
            own->admitted = true;
            level->bits = FLINT_MAX(level->bits, own->bits);
            if (!may_be_known(level, point_at(j->points, i))) {
                add_point(level, point_at(j->points, i));
            }
        }
    }
}

static pole_set poles_of(const precise_list *list)
{
    return (pole_set){.count = list->count, .unknowns = list->unknowns, .bits = list->bits};
}

static bool is_complete(const precise_list *level, curve_circuit *c, curve *cut,
                        const precise_list *below, double accuracy)
{
    bool complete = true;
    for (int b = 0; complete && b < cut->cascade->system->ring->blocks; b++) {
        double complex *numerator = memory_new(c->coordinates.count, sizeof(double complex));
        curve_draw_linear(numerator, cut, b);
        complete =
            below[b].count == 0 ||
            curve_trace_vanishes(c, poles_of(level), poles_of(&below[b]), b, numerator, accuracy);
        memory_free(numerator);
    }
    return complete;
}

/* The paths to Z are followed ever further, until the trace test finds nothing missing. */
static bool deform(precise_list *level, journey *j, curve_circuit *c, curve *cut,
                   const precise_list *below, double accuracy)
{
    bool complete = curve_is_spanned(cut);
    for (int depth = FIRST_DEPTH; !complete && depth < -2 * DEEPEST * accuracy && budget_spend(0);
         depth += depth / 2) {
        j->deepest = depth;
        parallel_for(j->points->count, follow_path, j);
        admit(level, j);
        complete = level->count == j->points->count || is_complete(level, c, cut, below, accuracy);
    }
    return complete;
}

bool precise_regenerate(precise_list *level, numeric_count *count, curve *cut,
                        const precise_list *below)
{
    const form_system *system = cut->cascade->system;
    const double accuracy = trace_accuracy(fmax(system->digits, TRACE_SHORT_DIGITS + 1));
    precise_list starts = {.width = level->width};
    for (int b = 0; b < system->ring->blocks; b++) {
        starts.bits = FLINT_MAX(starts.bits, below[b].bits);
    }
    level->bits = starts.bits;
    curve_circuit c;
    curve_circuit_init(&c, cut);
    gate product = GATE_ONE;
    bool found = true;
    for (int b = 0; b < system->ring->blocks && found; b++) {
        found = find_starts(&starts, &product, &c, cut, &below[b], b);
        count->paths += FLINT_MAX(system->degrees[b] - 1, 0) * (long)below[b].count;
    }
    if (found) {
        journey j;
        journey_init(&j, &starts, &c, c.next, product, curve_draw_phase(cut));
        found = deform(level, &j, &c, cut, below, accuracy);
        journey_clear(&j);
    }
    count->paths += (long)starts.count;
    count->degree = count->certified = (long)level->count;
    count->on_scheme = (long)starts.count - count->degree;
    count->tolerance = trace_reported(accuracy);
    curve_circuit_clear(&c);
    precise_list_clear(&starts);
    return found;
}
