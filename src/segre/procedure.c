#include "procedure.h"

/* Z has dimension n in a space of dimension k, and is cut out by forms of class m. Then d general
 * ones cut out Z and a residual R_d, and with p = d - (k - n)
 *
 *     s_p = m^d - R_d - sum over i < p of C(d, p - i) m^(p - i) s_i.
 */
bool procedure_run(recursion *rec, residual_source residual, row_sink accept, fault *why)
{
    const int k = rec->ambient_dimension;
    const int n = rec->dimension;
    chow_class m;
    chow_init_like(&m, &rec->segre);
    chow_set_linear(&m, 0, rec->degrees);
    bool ok = true;
    for (int p = rec->known; ok && p <= n && p < rec->wanted; p++) {
        const int d = k - n + p;
        chow_class *m_d = &rec->steps[p].bezout;
        chow_class *R_d = &rec->steps[p].residual;
        chow_class *s_p = &rec->steps[p].segre;
        ok = residual(rec, p, d, why);
        if (ok) {
            chow_pow(m_d, &m, (unsigned long)d);
            chow_sub(s_p, m_d, R_d);
            procedure_subtract_earlier(s_p, rec->steps, p, &m);
            ok = accept(rec, p, why);
        }
    }
    chow_clear(&m);
    return ok;
}

/* By Horner's scheme. */
void procedure_subtract_earlier(chow_class *out, const recursion_step *row, int p,
                                const chow_class *m)
{
    chow_class sum;
    chow_class term;
    chow_init_like(&sum, out);
    chow_init_like(&term, out);
    fmpz_t binomial;
    fmpz_init(binomial);
    for (int i = 0; i < p; i++) {
        fmpz_bin_uiui(binomial, (ulong)row[p].d, (ulong)(p - i));
        chow_scale(&term, &row[i].segre, binomial);
        chow_add(&sum, &sum, &term);
        chow_mul(&sum, &sum, m);
    }
    chow_sub(out, out, &sum);
    fmpz_clear(binomial);
    chow_clear(&term);
    chow_clear(&sum);
}

void recursion_contribution(chow_class *out, const recursion_step *earlier, int d,
                            const long *degrees)
{
    fmpz_t binomial;
    fmpz_init(binomial);
    fmpz_bin_uiui(binomial, (ulong)d, (ulong)earlier->d);
    chow_set_linear(out, 0, degrees);
    chow_pow(out, out, (unsigned long)(d - earlier->d));
    chow_mul(out, out, &earlier->segre);
    chow_scale(out, out, binomial);
    fmpz_clear(binomial);
}
