#include "endpoints.h"

#include "segrecalc/base/memory.h"

/* Refined points are accurate to the last bit of a double. */
static const double SAME_POINT = 1e-13;

static void begin_test(trace_test *test, curve *cut, int block)
{
    const point_list *below = &cut->below[block];
    test->numerator = memory_new((size_t)below->ring->variables, sizeof(double complex));
    curve_draw_linear(test->numerator, cut, block);
    test->block = block;
    test->homotopy = cut->to_form;
    test->homotopy.start = curve_hyperplane(cut, block);
    test->homotopy.factors = 1;
    test->homotopy.numerator = test->numerator;

    point_list poles;
    points_init(&poles, below->ring);
    points_append(&poles, below->coordinates, below->count);
    refinement *terms = refine_points(&poles, &test->homotopy, 1);
    for (size_t i = 0; i < poles.count; i++) {
        trace_add(&test->below, &terms[i]);
    }
    memory_free(terms);
    points_clear(&poles);
}

void endpoints_init(endpoints *known, curve *cut)
{
    const form_system *system = cut->cascade->system;
    *known = (endpoints){.cut = cut,
                         .system = system,
                         .tests = memory_new((size_t)system->ring->blocks, sizeof(trace_test))};
    points_init(&known->found, system->ring);
    for (int b = 0; b < system->ring->blocks; b++) {
        if (cut->below[b].count > 0) {
            begin_test(&known->tests[known->test_count++], cut, b);
        }
    }
}

void endpoints_clear(endpoints *known)
{
    for (size_t k = 0; k < known->test_count; k++) {
        memory_free(known->tests[k].numerator);
        memory_free(known->tests[k].terms);
    }
    memory_free(known->tests);
    memory_free(known->errors);
    points_clear(&known->found);
}

/* Puts the arrivals after the points found, with their terms. */
static void append_arrivals(endpoints *known, point_list *arrivals)
{
    const size_t old = known->found.count;
    for (size_t k = 0; k < known->test_count; k++) {
        trace_test *test = &known->tests[k];
        refinement *terms = refine_points(arrivals, &test->homotopy, 0);
        test->terms = memory_resize(test->terms, old + arrivals->count, sizeof(refinement));
        for (size_t i = 0; i < arrivals->count; i++) {
            test->terms[old + i] = terms[i];
        }
        memory_free(terms);
    }
    points_append(&known->found, arrivals->coordinates, arrivals->count);
    known->errors = memory_resize(known->errors, known->found.count, sizeof(double));
}

static void keep_point(endpoints *known, size_t from, size_t to)
{
    double complex *x = points_at(&known->found, to);
    for (int v = 0; v < known->system->ring->variables; v++) {
        x[v] = points_at(&known->found, from)[v];
    }
    for (size_t k = 0; k < known->test_count; k++) {
        known->tests[k].terms[to] = known->tests[k].terms[from];
    }
    known->errors[to] = known->system->rounding > 0 ? system_backward_error(known->system, x) : 1;
}

void endpoints_admit(endpoints *known, point_list *arrivals, bool *suspect)
{
    const size_t old = known->found.count;
    append_arrivals(known, arrivals);
    size_t *firsts = points_first_copies(&known->found, SAME_POINT);
    size_t kept = old;
    for (size_t i = old; i < known->found.count; i++) {
        if (!known->tests[0].terms[i].regular) {
            suspect[i - old] = true;
        } else if (firsts[i] == i) {
            keep_point(known, i, kept++);
        } else if (firsts[i] >= old) {
            suspect[i - old] = suspect[firsts[i] - old] = true;
        }
    }
    known->found.count = kept;
    memory_free(firsts);
}
