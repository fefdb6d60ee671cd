#include "flags.h"

#include "segrecalc/base/memory.h"

#include <getopt.h>
#include <string.h>

/* What getopt_long returns. A setting's flag is FLAG_SETTING plus its word. */
enum {
    FLAG_FILE = 1,
    FLAG_JSON = 256,
    FLAG_KEEP_GOING,
    FLAG_ACKNOWLEDGE,
    FLAG_HELP,
    FLAG_VERSION,
    FLAG_SETTING
};

static const struct option FIXED_FLAGS[] = {
    {"json", no_argument, NULL, FLAG_JSON},
    {"keep-going", no_argument, NULL, FLAG_KEEP_GOING},
    {"acknowledge", no_argument, NULL, FLAG_ACKNOWLEDGE},
    {"help", no_argument, NULL, FLAG_HELP},
    {"version", no_argument, NULL, FLAG_VERSION},
};

enum { FIXED_COUNT = sizeof FIXED_FLAGS / sizeof *FIXED_FLAGS };

static void list_flags(struct option *known)
{
    memcpy(known, FIXED_FLAGS, sizeof FIXED_FLAGS);
    known += FIXED_COUNT;
    for (word_id id = 0; id < WORD_COUNT; id++) {
        if (word_get(id)->kind == WORD_SETTING) {
            *known++ = (struct option){word_get(id)->name, required_argument, NULL,
                                       FLAG_SETTING + (int)id};
        }
    }
    *known = (struct option){0};
}

static bool refuse_unknown(const char *typed, const struct option *known, fault *why)
{
    if (optopt >= FLAG_JSON) {
        return fault_set(why, FAULT_INPUT, "%.*s takes no value", (int)strcspn(typed, "="), typed);
    }
    if (optopt != 0) {
        return fault_set(why, FAULT_INPUT, "there is no flag -%c", optopt);
    }
    suggestion search = {.typed = typed + 2};
    for (; known->name != NULL; known++) {
        suggestion_consider(&search, known->name);
    }
    if (search.best != NULL) {
        return fault_set(why, FAULT_INPUT, "there is no flag %s; did you mean --%s?", typed,
                         search.best);
    }
    return fault_set(why, FAULT_INPUT, "there is no flag %s", typed);
}

static bool take(flags *given, int flag, fault *why)
{
    switch (flag) {
    case FLAG_FILE:
    case 'e':
        given->inputs[given->input_count++] = (flags_input){flag == 'e', optarg};
        return true;
    case FLAG_JSON:
        given->json = true;
        return true;
    case FLAG_KEEP_GOING:
        given->keep_going = true;
        return true;
    case FLAG_ACKNOWLEDGE:
        given->acknowledge = given->json = true;
        return true;
    case 'h':
    case FLAG_HELP:
    case FLAG_VERSION:
        given->action = flag == FLAG_VERSION ? ACTION_VERSION : ACTION_HELP;
        return true;
    default:
        return settings_set_by_flag(&given->settings, (word_id)(flag - FLAG_SETTING), optarg, why);
    }
}

bool flags_parse(flags *given, int argc, char **argv, fault *why)
{
    *given = (flags){.settings = settings_default(),
                     .inputs = memory_new((size_t)argc, sizeof(flags_input))};
    struct option known[FIXED_COUNT + WORD_COUNT + 1];
    list_flags(known);
    /* "-" keeps files in order among the flags, and ":" leaves the messages to us. */
    for (int flag = 0; (flag = getopt_long(argc, argv, "-:e:h", known, NULL)) != -1;) {
        if (flag == ':') {
            return fault_set(why, FAULT_INPUT, "%s needs a value", argv[optind - 1]);
        }
        if (flag == '?') {
            return refuse_unknown(argv[optind - 1], known, why);
        }
        if (!take(given, flag, why)) {
            return false;
        }
    }
    for (; optind < argc; optind++) {
        given->inputs[given->input_count++] = (flags_input){false, argv[optind]};
    }
    return true;
}

void flags_clear(flags *given)
{
    memory_free(given->inputs);
}

void flags_write_usage(FILE *out)
{
    (void)fputs("Usage: segrecalc [FLAG...] [FILE...]\n"
                "Segre, Chern and CSM classes and Euler characteristics of projective schemes.\n"
                "A terminal gives a prompt; a pipe, a FILE or -e gives batch mode.\n"
                "\n"
                "  -e TEXT                run these statements\n"
                "  --json                 write one JSON object a line for each query\n"
                "  --acknowledge          the same, and one for each statement with no answer\n"
                "  --keep-going           in batch mode, go on after an error\n"
                "  --seed N               the random choices; no answer depends on them\n"
                "  --format text|latex    how classes and tables are written\n"
                "  --trials N             at least this many independent trials\n"
                "  --engine exact|numeric|auto\n"
                "                         default: numeric over CC, else exact\n"
                "  --route auto|residual|normal\n"
                "                         the way to a Segre class; default: auto\n"
                "  --threads N            default: all cores\n"
                "  --timeout SECONDS      for each statement; default: none\n"
                "  --memory SIZE          such as 512M or 4G; default: most of the machine\n"
                "  -h, --help, --version\n"
                "\n"
                "Example: segrecalc -e 'ring x, y, z; ideal D = x^2*y, x*y^2; segre D'\n"
                "Exit status: 0 done, 1 error in the script, 2 wrong usage, 3 limit reached,\n"
                "130 interrupted. For the language: segrecalc -e help, or man segrecalc.\n",
                out);
}
