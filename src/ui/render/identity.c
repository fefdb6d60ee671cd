#include "identity.h"

#include "notation.h"
#include "segrecalc/base/memory.h"
#include "segrecalc/ring/toric.h"

enum { SIGN_WIDTH = 3, BAR_MARGIN = 6, WIDEST_BAR = 120, NARROWEST_BAR = 8 };

typedef struct {
    const char *ink, *symbol, *value;
    fmpz_t size; /* its degree; in a product, under the Segre embedding */
} part;

/* Neighbours take turns, so that they differ without colour too. */
typedef struct {
    const char *positive[2], *negative[2], *total;
} shades;

static const shades BLOCKS = {{"\u2588", "\u2593"}, {"\u2591", "\u2592"}, "\u2501"};
static const shades LETTERS = {{"#", "%"}, {"-", "~"}, "="};

/* Cuts a class of codimension d down to points with H1 + ... + Hr, or an ample divisor. */
static void embedded_degree(fmpz_t degree, const chow_class *a, int d)
{
    long *ones = memory_new((size_t)a->factors, sizeof(long));
    for (int b = 0; b < a->factors; b++) {
        ones[b] = a->toric != NULL ? a->toric->ample[b] : 1;
    }
    chow_class section;
    chow_init_like(&section, a);
    chow_set_linear(&section, 0, ones);
    chow_pow(&section, &section, (unsigned long)(chow_ambient_dimension(a) - d));
    chow_mul(&section, &section, a);
    fmpz_set(degree, chow_integral(&section));
    chow_clear(&section);
    memory_free(ones);
}

static void part_init(part *out, page *p, const char *ink, const char *symbol, const chow_class *a,
                      int d)
{
    *out = (part){.ink = ink, .symbol = symbol, .value = notation_amount(p, a, d)};
    fmpz_init(out->size);
    embedded_degree(out->size, a, d);
}

/* parts[0] is m^d, and the next row + 2 add up to it. */
static void find_parts(part *parts, page *p, const residual_table *table, int row)
{
    static const char *const inks[] = {CYAN, MAGENTA, BLUE};
    const recursion_step *step = &table->steps[row];
    const int d = step->d;
    part_init(parts++, p, BOLD, page_format(p, "m^%d", d), &step->bezout, d);
    part_init(parts++, p, GREEN, notation_residual(p, table, page_format(p, "%d", d)),
              &step->residual, d);
    chow_class share;
    chow_init_like(&share, &step->segre);
    for (int i = 0; i < row; i++) {
        recursion_contribution(&share, &table->steps[i], d, table->degrees);
        part_init(parts++, p, inks[i % 3], notation_contribution(p, table, row, i), &share, d);
    }
    chow_clear(&share);
    part_init(parts, p, inks[row % 3], page_format(p, "s_%d", row), &step->segre, d);
}

static const char *sign_before(int index)
{
    return index == 0 ? "  " : index == 1 ? " = " : " + ";
}

static const char *value_in_sum(page *p, const part *parts, int index)
{
    return index == 0 ? parts[0].value : notation_factor(p, parts[index].value);
}

static int column_width(page *p, const part *parts, int index)
{
    return FLINT_MAX(text_width(parts[index].symbol), text_width(value_in_sum(p, parts, index)));
}

/* Each number under its symbol, in as many pairs of lines as it takes. */
static void add_in_columns(page *p, const part *parts, int count)
{
    const char *symbols = "";
    const char *numbers = "";
    for (int i = 0; i < count; i++) {
        const int width = column_width(p, parts, i);
        const char *start = page_format(p, "%s%s", sign_before(i), parts[i].ink);
        symbols = page_format(p, "%s%s%*s" PLAIN, symbols, start, width, parts[i].symbol);
        numbers = page_format(p, "%s%s%*s" PLAIN, numbers, start, width, value_in_sum(p, parts, i));
        if (i + 1 == count ||
            text_width(symbols) + SIGN_WIDTH + column_width(p, parts, i + 1) > p->width) {
            text_list_add(&p->lines, symbols);
            text_list_add(&p->lines, numbers);
            symbols = numbers = page_repeat(p, " ", 2 + column_width(p, parts, 0));
        }
    }
}

static void add_in_lines(page *p, const part *parts, int count)
{
    int width = 0;
    for (int i = 0; i < count; i++) {
        width = FLINT_MAX(width, text_width(parts[i].symbol));
    }
    for (int i = 0; i < count; i++) {
        const char *label = page_format(p, "%3s%s%-*s" PLAIN " : ", sign_before(i), parts[i].ink,
                                        width, parts[i].symbol);
        page_entry(p, label, page_format(p, "%s%s", parts[i].ink, parts[i].value));
    }
}

/* Columns are worth it if three of them fit on a line. */
static void add_equations(page *p, const part *parts, int count)
{
    int widest = 0;
    for (int i = 0; i < count; i++) {
        widest = FLINT_MAX(widest, column_width(p, parts, i));
    }
    (3 * (widest + SIGN_WIDTH) <= p->width ? add_in_columns : add_in_lines)(p, parts, count);
}

/* Its share of the room, rounded; but what is not zero always shows. */
static int cells_for(const fmpz_t size, const fmpz_t whole, int room)
{
    fmpz_t twice;
    fmpz_init(twice);
    fmpz_abs(twice, size);
    fmpz_mul_si(twice, twice, 2L * room);
    fmpz_fdiv_q(twice, twice, whole);
    const int cells = (int)(fmpz_get_si(twice) + 1) / 2;
    fmpz_clear(twice);
    return FLINT_MAX(cells, 1);
}

/* With the longest label that fits inside. */
static const char *segment(page *p, const part *piece, const char *shade, int cells)
{
    const char *const labels[] = {page_format(p, " %s = %s ", piece->symbol, piece->value),
                                  page_format(p, " %s ", piece->symbol), ""};
    const char *const *label = labels;
    while (**label != '\0' && text_width(*label) + 2 > cells) {
        label++;
    }
    const int spare = cells - text_width(*label);
    return page_format(p, "%s%s%s%s", piece->ink, page_repeat(p, shade, spare / 2), *label,
                       page_repeat(p, shade, spare - spare / 2));
}

static const char *stripe(page *p, const part *parts, int count, int sign,
                          const char *const shade[2], const fmpz_t whole, int room)
{
    text_list segments = {0};
    for (int i = 1; i < count; i++) {
        if (fmpz_sgn(parts[i].size) == sign) {
            text_list_add(&segments, segment(p, &parts[i], shade[segments.count % 2],
                                             cells_for(parts[i].size, whole, room)));
        }
    }
    return page_join(p, &segments, "");
}

/* The positive parts run to the right, the negative ones come back from their end, and what
 * remains is m^d. All three stripes have one scale. A negative m^d, which a divisor that is not nef
 * can have, gets no bar. */
static void add_bar(page *p, const part *parts, int count, const shades *shade)
{
    const int room = FLINT_MIN(p->width, WIDEST_BAR) - BAR_MARGIN - count;
    fmpz_t whole;
    fmpz_init(whole);
    for (int i = 1; i < count; i++) {
        if (fmpz_sgn(parts[i].size) > 0) {
            fmpz_add(whole, whole, parts[i].size);
        }
    }
    if (room >= NARROWEST_BAR && !fmpz_is_zero(whole) && fmpz_sgn(parts[0].size) >= 0) {
        const char *gained = stripe(p, parts, count, 1, shade->positive, whole, room);
        const char *lost = stripe(p, parts, count, -1, shade->negative, whole, room);
        const int total = FLINT_MAX(text_width(gained) - text_width(lost), fmpz_sgn(parts[0].size));
        page_blank(p);
        text_list_add(&p->lines, page_format(p, "  +  %s", gained));
        if (lost[0] != '\0') {
            text_list_add(&p->lines, page_format(p, "  -  %*s%s", total, "", lost));
        }
        text_list_add(&p->lines, page_format(p, "  =  %s", segment(p, parts, shade->total, total)));
    }
    fmpz_clear(whole);
}

void identity_write(page *p, const residual_table *table, int row, bool utf8)
{
    const int count = row + 3;
    part *parts = memory_new((size_t)count, sizeof(part));
    find_parts(parts, p, table, row);
    add_equations(p, parts, count);
    add_bar(p, parts, count, utf8 ? &BLOCKS : &LETTERS);
    for (int i = 0; i < count; i++) {
        fmpz_clear(parts[i].size);
    }
    memory_free(parts);
}
