/* The variables in a ring's declaration. */
#include "parser.h"
#include "segrecalc/base/memory.h"
#include "segrecalc/ring/extension.h"

#include <ctype.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

static const char digits[] = "0123456789";

void variable_list_init(variable_list *list)
{
    *list = (variable_list){.names = (char **)memory_new(LIMIT_VARIABLES, sizeof(char *)),
                            .block_sizes = memory_new(LIMIT_VARIABLES + 1, sizeof(int)),
                            .blocks = 1};
}

void variable_list_clear(variable_list *list)
{
    for (int v = 0; v < list->count; v++) {
        memory_free(list->names[v]);
    }
    memory_free((void *)list->names);
    memory_free(list->block_sizes);
    table_clear(&list->seen);
}

bool variable_list_add(parser *p, variable_list *list, const char *name, span place)
{
    if (list->count == LIMIT_VARIABLES) {
        fault_set(&p->why->fault, FAULT_LIMIT, "this ring would pass the limit of %d variables",
                  LIMIT_VARIABLES);
        return problem_place(p->why, place);
    }
    if (table_set(&list->seen, name, list) != NULL) {
        return problem_set(p->why, place,
                           "the variable '%s' is listed twice; give each a name of its own", name);
    }
    list->names[list->count++] = memory_copy_text(name);
    list->block_sizes[list->blocks - 1]++;
    return true;
}

void variable_list_split(variable_list *list, const int *sizes, int blocks)
{
    memset(list->block_sizes, 0, (size_t)list->blocks * sizeof(int));
    memcpy(list->block_sizes, sizes, (size_t)blocks * sizeof(int));
    list->blocks = blocks;
}

/* The ends of a range have the same letters, and each run of digits rises. */
static bool is_range(const char *first, const char *last)
{
    enum { LONGEST_INDEX = 9 };
    while (*first != '\0' || *last != '\0') {
        const size_t from = strspn(first, digits);
        const size_t to = strspn(last, digits);
        if (from == 0 ? *first != *last
                      : to < from || to > LONGEST_INDEX ||
                            strtol(first, NULL, 10) > strtol(last, NULL, 10)) {
            return false;
        }
        first += from > 0 ? from : 1;
        last += from > 0 ? to : 1;
    }
    return true;
}

/* Adds each name that extends name[0 .. length) within the bounds; the last index runs fastest. */
static bool add_box(parser *p, variable_list *list, name_text *name, size_t length,
                    const char *first, const char *last, span place)
{
    const size_t letters = strcspn(first, digits);
    memcpy(name->text + length, first, letters);
    length += letters;
    if (first[letters] == '\0') {
        name->text[length] = '\0';
        return variable_list_add(p, list, name->text, place);
    }
    char *first_rest = NULL;
    char *last_rest = NULL;
    const long from = strtol(first + letters, &first_rest, 10);
    const long to = strtol(last + letters, &last_rest, 10);
    const int width = (int)(first_rest - first - (long)letters);
    bool ok = true;
    for (long i = from; ok && i <= to; i++) {
        const int added =
            snprintf(name->text + length, sizeof name->text - length, "%0*ld", width, i);
        ok = add_box(p, list, name, length + (size_t)added, first_rest, last_rest, place);
    }
    return ok;
}

bool variable_list_add_range(parser *p, variable_list *list, const char *first, const char *last,
                             span place)
{
    name_text name = {""};
    if (strcmp(first, last) == 0) {
        return variable_list_add(p, list, first, place);
    }
    if (first[1] == '\0' && last[1] == '\0' && *first < *last && (*first ^ *last) < 0x20) {
        bool ok = true;
        for (name.text[0] = *first; ok && name.text[0] <= *last; name.text[0]++) {
            ok = variable_list_add(p, list, name.text, place);
        }
        return ok;
    }
    if (!is_range(first, last)) {
        return problem_set(p->why, place,
                           "'%s' to '%s' is not a range; one rises, as x0..x5 or a..f does", first,
                           last);
    }
    return add_box(p, list, &name, 0, first, last, place);
}

/* The dots of `x0, x1, ..., x5` take the name before them for their start. */
static bool parse_ellipsis(parser *p, variable_list *list)
{
    const token *start = p->at++;
    name_text first;
    name_text last;
    (void)parser_accept(p, TOKEN_COMMA);
    if (!parse_name(p, &first, &last, true)) {
        return false;
    }
    char *before = list->names[--list->count];
    list->block_sizes[list->blocks - 1]--;
    (void)table_set(&list->seen, before, NULL);
    const bool ok = variable_list_add_range(p, list, before, last.text, parser_since(p, start));
    memory_free(before);
    return ok;
}

/* item := name [".." name] */
bool parse_variable_item(parser *p, variable_list *list)
{
    const token *start = p->at;
    if (start->kind == TOKEN_RANGE && list->block_sizes[list->blocks - 1] > 0) {
        return parse_ellipsis(p, list);
    }
    if (start->kind != TOKEN_WORD) {
        return parser_unexpected(p, "the name of a variable");
    }
    if (parser_is_one_of(p, start, "QQ ZZ CC RR GF")) {
        return parser_refuse(p, "a field comes before the variables, as in: ring QQ[x, y, z]");
    }
    if (macaulay2_at_variables(p)) {
        return macaulay2_variables(p, list);
    }
    name_text first;
    name_text last;
    name_text unused;
    return parse_name(p, &first, &last, true) &&
           (!parser_accept(p, TOKEN_RANGE) || parse_name(p, &unused, &last, true)) &&
           variable_list_add_range(p, list, first.text, last.text, parser_since(p, start));
}

/* variables := item {["," | "|"] item}. Macaulay2's options end the list. */
bool parse_variables(parser *p, variable_list *list)
{
    const token *start = p->at;
    do {
        if (!parse_variable_item(p, list)) {
            return false;
        }
        if (p->at == start + 2 && !parser_is_one_of(p, start, "gens vars") &&
            start[1].kind == TOKEN_WORD && p->at->kind == TOKEN_COMMA) {
            return problem_set(p->why, token_place(start + 1),
                               "a comma or '=' is missing before this variable");
        }
        if (p->at->kind == TOKEN_COMMA && p->at[1].kind == TOKEN_WORD &&
            p->at[2].kind == TOKEN_ARROW) {
            return true;
        }
        list->blocks += p->at->kind == TOKEN_BAR;
    } while (parser_accept(p, TOKEN_COMMA) || parser_accept(p, TOKEN_BAR) ||
             (p->at->kind == TOKEN_WORD && p->at->spaced));
    return true;
}

/* As in Sage, three variables 'x' are x0, x1, x2, and three variables 'xyz' are x, y, z. */
static bool add_family(parser *p, variable_list *list, const char *stem, long count, span place)
{
    bool letters = strlen(stem) == (size_t)count;
    for (long i = 0; letters && i < count; i++) {
        letters = isalpha((unsigned char)stem[i]);
    }
    bool ok = true;
    for (long i = 0; ok && i < count; i++) {
        name_text name;
        (void)snprintf(name.text, sizeof name.text, "%.200s%ld", stem, i);
        ok = variable_list_add(p, list, letters ? (char[]){stem[i], '\0'} : name.text, place);
    }
    return ok;
}

bool parse_quoted_variables(parser *p, variable_list *list, long count)
{
    const span place = token_place(p->at);
    const char *text = parser_take_text(p);
    const bool single = strpbrk(text, ", ") == NULL;
    bool ok = true;
    for (; ok && *(text += strspn(text, ", ")) != '\0'; text += strcspn(text, ", ")) {
        const size_t length = strcspn(text, ", ");
        name_text name = {""};
        memcpy(name.text, text, length < sizeof name.text ? length : 0);
        const bool plain =
            isalpha((unsigned char)name.text[0]) && token_read(name.text, false).length == length;
        if (!plain) {
            return problem_set(p->why, place, "expected names of variables, as in 'x,y,z'");
        }
        ok = single && count > 1 ? add_family(p, list, name.text, count, place)
                                 : variable_list_add(p, list, name.text, place);
    }
    return ok;
}

/* As in `ring P(1,1,2)`, `ring P[3]` and `ring P2`, which name a space and not its variables. */
static bool is_space_by_its_numbers(const parser *p, const char *name, span place)
{
    const size_t stem = strcspn(name, "_0123456789");
    const char after = p->text[place.start + stem];
    return strncmp(p->text + place.start, name, stem) == 0 && name[stem] != '\0' &&
           (after == '(' || after == '[' || after == '{' ||
            words_include("P PP CP WP A AA", name, stem));
}

/* The a of GF(q) was not asked for, and gives way to a variable. */
static bool check_generator(parser *p, const variable_list *list, coefficient_field *k, span place)
{
    if (k->extension != NULL && k->kind == RING_PRIME &&
        strcmp(k->extension->generator, "a") == 0 && table_get(&list->seen, "a", 1) != NULL) {
        rename_generator(k, "alpha");
    }
    const char *name = k->extension != NULL ? k->extension->generator : "";
    return table_get(&list->seen, name, strlen(name)) == NULL ||
           problem_set(p->why, place, "'%s' is the generator of the field; rename the variable",
                       name);
}

bool variable_list_finish(parser *p, variable_list *list, statement *s, span place)
{
    if (list->count == 0) {
        return problem_set(p->why, place,
                           "this ring has no variables; name them, as in QQ[x, y, z]");
    }
    if (s->field.kind == RING_COMPLEX && table_get(&list->seen, "ii", 2) != NULL) {
        return problem_set(p->why, place,
                           "over CC, ii is the square root of -1; rename the variable");
    }
    if (list->count == 1 && is_space_by_its_numbers(p, list->names[0], place)) {
        return problem_set(p->why, place,
                           "this would be a ring with the one variable %s; a ring lists its "
                           "variables, as in: ring x0..x3, or for a weighted space: ring "
                           "weighted(1, 1, 2) x, y, z",
                           list->names[0]);
    }
    if (!check_generator(p, list, &s->field, place)) {
        return false;
    }
    double monomials = 1;
    for (int b = 0; b < list->blocks; b++) {
        monomials *= list->block_sizes[b];
    }
    if (!bulk_within(monomials, LIMIT_CHOW_MONOMIALS, "a class in this product of spaces", "terms",
                     &p->why->fault)) {
        return problem_place(p->why, place);
    }
    s->ring = ring_new(s->field.kind, s->field.characteristic, (const char *const *)list->names,
                       list->block_sizes, list->blocks);
    s->ring->extension = s->field.extension;
    if (list->space != SPACE_PROJECTIVE) {
        ring *listed = s->ring;
        s->ring = ring_new_in_space(listed, list->space);
        ring_release(listed);
    }
    return list->toric == NULL || statement_set_toric(p, s, list->toric, place);
}
