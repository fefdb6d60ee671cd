#include "newton.h"

#include "segrecalc/base/memory.h"

enum { CACHE_LINE = 64 };

static const newton_kernel *const KERNELS[][2] = {
    [LANES_PORTABLE] = {&newton_portable, &newton_portable_extended},
#ifdef __x86_64__
    [LANES_AVX2] = {&newton_avx2, &newton_avx2_extended},
    [LANES_AVX512] = {&newton_avx512, &newton_avx512_extended},
#endif
};

lane_kind newton_widest(void)
{
#ifdef __x86_64__
    if (__builtin_cpu_supports("avx2") && __builtin_cpu_supports("fma")) {
        return __builtin_cpu_supports("avx512dq") ? LANES_AVX512 : LANES_AVX2;
    }
#endif
    return LANES_PORTABLE;
}

newton_layout newton_lay_out(const program *code)
{
    const size_t n = (size_t)code->ring->variables;
    newton_layout at = {.row = n + 2,
                        .entries = 1 + n +
                                   (code->sharing ? code->shared.slot_count : code->product_count)};
    at.probe = at.entries + code->entry_count;
    at.matrix = at.probe + at.row;
    at.target = at.matrix + (n + KERNEL_FORMS_AT_ONCE) * at.row;
    at.start = at.target + at.row;
    at.numerator = at.start + at.row;
    at.step = at.numerator + at.row;
    at.velocity = at.step + n;
    at.end = at.velocity + n;
    return at;
}

const ring *homotopy_space(const homotopy *h)
{
    return h->parameters.system != NULL ? h->parameters.system->space : h->code->ring;
}

double homotopy_cost(const homotopy *h)
{
    const double n = homotopy_space(h)->variables;
    const size_t products =
        h->parameters.system != NULL
            ? h->parameters.system->tracking.length
            : (h->code->sharing ? h->code->shared.length : h->code->term_count) +
                  h->code->entry_count * (h->forms + 2);
    return 300 + ((double)products + n * n * n / 3) / 4;
}

static void *aligned(char *block)
{
    return block + CACHE_LINE - (uintptr_t)block % CACHE_LINE;
}

/* A family takes its slots, a matrix with room for its inverse, and some vectors. A ball is at most
 * two numbers. */
void solver_init(newton_solver *solver, const homotopy *h, lane_kind lanes, precision digits)
{
    const newton_kernel *chosen = KERNELS[lanes][digits];
    const family *system = h->parameters.system;
    size_t numbers = system == NULL ? newton_lay_out(h->code).end : 0;
    size_t balls = 0;
    if (system != NULL) {
        const size_t n = (size_t)system->space->variables;
        numbers = (h->measured ? system->full : system->tracking).slot_count + 2 * n * (n + 3);
        if (h->measured && digits == PRECISION_EXTENDED) {
            balls = FLINT_MAX(system->full.slot_count, system->values.slot_count) + n;
        }
    }
    char *block = memory_new((numbers + 2 * balls) * chosen->number_size + CACHE_LINE, 1);
    *solver =
        (newton_solver){.kernel = chosen, .homotopy = h, .block = block, .numbers = aligned(block)};
    chosen->prepare(solver->numbers, h);
}

void solver_clear(newton_solver *solver)
{
    memory_free(solver->block);
}

/* Spare lanes repeat the first point, and write the same results to it. */
static void fill_lanes(iterate **lanes, iterate *const *points, size_t count)
{
    for (size_t lane = 0; lane < KERNEL_MAX_WIDTH; lane++) {
        lanes[lane] = points[lane < count ? lane : 0];
    }
}

void solver_step(const newton_solver *solver, iterate *const *points, size_t count)
{
    iterate *lanes[KERNEL_MAX_WIDTH];
    fill_lanes(lanes, points, count);
    const homotopy *h = solver->homotopy;
    (h->parameters.system != NULL ? solver->kernel->follow
                                  : solver->kernel->newton)(solver->numbers, h, lanes);
}

void solver_certify(const newton_solver *solver, iterate *const *points, size_t count,
                    certificate *proofs)
{
    iterate *lanes[KERNEL_MAX_WIDTH];
    certificate all[KERNEL_MAX_WIDTH];
    fill_lanes(lanes, points, count);
    solver->kernel->enclose(solver->numbers, solver->homotopy, lanes, all);
    for (size_t i = 0; i < count; i++) {
        proofs[i] = all[i];
    }
}

void iterate_init(iterate *point, const ring *r)
{
    const size_t n = (size_t)r->variables;
    double complex *block = memory_new(3 * n, sizeof(double complex));
    *point = (iterate){.x = block, .low = block + n, .velocity = block + 2 * n};
}

void iterate_clear(iterate *point)
{
    memory_free(point->x);
}

void iterate_place(iterate *point, const double complex *x, double t, const ring *r)
{
    point->t = t;
    point->pace = 1;
    for (int v = 0; v < r->variables; v++) {
        point->x[v] = x[v];
        point->low[v] = 0;
    }
}
