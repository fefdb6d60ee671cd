#include "segrecalc/f4/measure.h"

bool measure_series(hilbert_series *series, const flat_system *generators, const field *k,
                    f4_options how, fault *why)
{
    how.leads_only = true;
    flat_system leads;
    const bool ok = f4_groebner(&leads, generators, k, &how, why);
    if (ok) {
        hilbert_series_init(series, &leads, how.positions);
    }
    flat_system_clear(&leads);
    return ok;
}

bool measure_size(int *dimension, fmpz_t degree, const flat_system *generators, const field *k,
                  f4_options how, fault *why)
{
    hilbert_series series;
    if (!measure_series(&series, generators, k, how, why)) {
        return false;
    }
    *dimension = series.dimension;
    if (degree != NULL) {
        hilbert_degree(degree, &series);
    }
    hilbert_series_clear(&series);
    return true;
}
