#include "sim/cli/cli.h"

#include <getopt.h>
#include <stdio.h>
#include <string.h>
#include <sys/stat.h>

#include "hal/sim/names.h"
#include "sim/base/words.h"
#include "sim/boot/boot.h"
#include "sim/registry.h"

enum { BOARDS = SOURCE_RUN | SOURCE_BOOT, ALL = BOARDS | SOURCE_REPLAY, FIRST_CODE = 256 };

/* The flags as typed: two of them still need looking up. */
typedef struct typed_flags {
    options chosen;
    const char *target, *duration;
} typed_flags;

typedef struct flag {
    const char *name;
    const char *value; /* NULL for a switch */
    unsigned sources;
    size_t offset; /* of a string, or of a switch's bool */
    const char *help;
} flag;

#define AT(member) offsetof(typed_flags, member)

static const flag flags[] = {
    {"target", "BOARD", BOARDS, AT(target), "the board; see vitrine list"},
    {"panel", "PANEL", ALL, AT(chosen.panel),
     "another panel, with any overrides: NAME,PROPERTY=VALUE"},
    {"bus", "BUS", ALL, AT(chosen.bus), "spi4, spi9, i2c or parallel, where there is a choice"},
    {"memory", "HOW", SOURCE_RUN, AT(chosen.memory), "the buffer: full, strip, none or shadow"},
    {"watch", NULL, SOURCE_RUN, AT(chosen.watch),
     "rebuild and restart when a source file is saved"},
    {"load", "ADDRESS", SOURCE_BOOT, AT(chosen.load), "where a flat binary goes, in hexadecimal"},
    {"clock", "SPEED", SOURCE_BOOT, AT(chosen.clock), "an AVR's crystal, if it is not 16MHz"},
    {"pins", "MAP", SOURCE_REPLAY | SOURCE_BOOT, AT(chosen.pins),
     "the wiring: clk=PA5,mosi=PA7,... or scl=D0,sda=D1"},
    {"assume-init", NULL, SOURCE_REPLAY, AT(chosen.assume_init),
     "start from the usual init sequence"},
    {"headless", NULL, ALL, AT(chosen.headless), "no window; run as fast as the host allows"},
    {"for", "TIME", ALL, AT(duration), "stop at that virtual time, such as 1500ms"},
    {"input", "FILE", ALL, AT(chosen.input), "a script of keys, console input and golden checks"},
    {"date", "DATE", BOARDS, AT(chosen.date), "the clock at power-up, such as 2028-02-28T23:59:58"},
    {"fault", "KIND[@N]", ALL, AT(chosen.fault), "make the hardware fail, after N bus operations"},
    {"png", "FILE", ALL, AT(chosen.png), "write the last picture"},
    {"golden", "FILE", ALL, AT(chosen.golden), "compare the last picture with a reference"},
    {"update-golden", NULL, ALL, AT(chosen.update_golden), "rewrite the references instead"},
    {"trace", "FILE", ALL, AT(chosen.trace), "record the bus stream"},
    {"vcd", "FILE", ALL, AT(chosen.vcd), "record the wires, for PulseView"},
    {"gif", "FILE", ALL, AT(chosen.gif), "record an animation"},
    {"report", "FILE", ALL, AT(chosen.report), "write diagnostics and bus statistics as JSON"},
    {"explain", NULL, ALL, AT(chosen.explain), "print the stream as an annotated listing"},
    {"strict", NULL, ALL, AT(chosen.strict), "warnings fail the run"},
    {"silence", "IDS", ALL, AT(chosen.silence),
     "drop the diagnostics with these ids, comma-separated"},
    {"plain", NULL, ALL, AT(chosen.plain), "show bare pixels, not the look of the glass"},
    {"paused", NULL, ALL, AT(chosen.paused), "open the window paused"},
};

void flags_print_help(source_kind source)
{
    for (const flag *row = flags; row < flags + VIT_COUNT(flags); row++) {
        if (row->sources & source) {
            char usage[40];
            (void)snprintf(usage, sizeof usage, "--%s %s", row->name, row->value ? row->value : "");
            printf("  %-18s %s\n", usage, row->help);
        }
    }
}

static const char *flag_name(size_t index)
{
    return index < VIT_COUNT(flags) ? flags[index].name : NULL;
}

static bool refuse(const char *argument, failure *why)
{
    char name[64];
    char error[160];
    size_t index = 0;
    argument += strspn(argument, "-");
    (void)snprintf(name, sizeof name, "%.*s", (int)strcspn(argument, "="), argument);
    if (!vit_names_find(flag_name, "flag", name, &index, error, sizeof error)) {
        return fail(why, "%s", error);
    }
    const flag *row = &flags[index];
    return fail(why, "write that flag as --%s %s", row->name, row->value ? row->value : "alone");
}

/* Every --silence counts, so they are joined. */
static bool add_silenced(const char *ids, options *chosen, failure *why)
{
    static char joined[4096];
    size_t used = chosen->silence ? strlen(joined) : 0;
    chosen->silence = joined;
    size_t length = (size_t)snprintf(joined + used, sizeof joined - used, "%s,", ids);
    return used + length < sizeof joined || fail(why, "--silence has too many ids");
}

static bool store(const flag *row, typed_flags *typed, failure *why)
{
    void *member = (char *)typed + row->offset;
    if (!row->value) {
        *(bool *)member = true;
        return true;
    }
    if (*optarg == '\0' || strncmp(optarg, "--", 2) == 0) {
        return refuse(row->name, why);
    }
    if (member == &typed->chosen.silence) {
        return add_silenced(optarg, &typed->chosen, why);
    }
    *(const char **)member = optarg;
    return true;
}

static bool read_flags(source_kind source, int argc, char **argv, typed_flags *typed, failure *why)
{
    struct option known[VIT_COUNT(flags) + 1] = {0};
    for (size_t i = 0; i < VIT_COUNT(flags); i++) {
        known[i] = (struct option){flags[i].name, flags[i].value ? required_argument : no_argument,
                                   NULL, FIRST_CODE + (int)i};
    }
    opterr = 0;
    optind = 1;
    for (int code = 0; (code = getopt_long_only(argc, argv, "", known, NULL)) != -1;) {
        if (code < FIRST_CODE) {
            return refuse(argv[optind - 1], why);
        }
        const flag *row = &flags[code - FIRST_CODE];
        /* getopt takes abbreviations, which a flag added later could make ambiguous. */
        const char *argument = argv[optind - (row->value && optarg == argv[optind - 1] ? 2 : 1)];
        if (strcspn(argument, "=") != strlen(row->name) + 2) {
            return refuse(argument, why);
        }
        if (!(row->sources & source)) {
            return fail(why, "--%s is not a flag of %s", row->name, argv[0]);
        }
        if (!store(row, typed, why)) {
            return false;
        }
    }
    typed->chosen.operands = argv + optind;
    typed->chosen.operand_count = (size_t)(argc - optind);
    return true;
}

static bool same_file(const char *left, const char *right)
{
    struct stat one;
    struct stat other;
    if (!left || !right) {
        return false;
    }
    if (stat(left, &one) != 0 || stat(right, &other) != 0) {
        return strcmp(left, right) == 0 && strcmp(left, "-") != 0;
    }
    return S_ISREG(one.st_mode) && one.st_dev == other.st_dev && one.st_ino == other.st_ino;
}

static bool check_outputs(const options *chosen, failure *why)
{
    const char *files[] = {chosen->png,    chosen->trace,  chosen->vcd,  chosen->gif,
                           chosen->report, chosen->golden, chosen->input};
    size_t outputs = VIT_COUNT(files) - 1 - !chosen->update_golden;
    for (size_t i = 0; i < outputs; i++) {
        bool clash = false;
        for (size_t j = i + 1; j < VIT_COUNT(files); j++) {
            clash |= same_file(files[i], files[j]);
        }
        for (size_t j = 0; j < chosen->operand_count; j++) {
            clash |= same_file(files[i], chosen->operands[j]);
        }
        if (clash) {
            return fail_in(why, files[i], 0,
                           "it is named twice, and one use would overwrite the other");
        }
    }
    return true;
}

static bool find_target(const char *name, options *chosen, failure *why)
{
    char error[160];
    size_t index = 0;
    if (!name) {
        return fail(why, "--target is missing; vitrine list shows the boards");
    }
    if (!vit_names_find(target_name, "target", name, &index, error, sizeof error)) {
        return fail(why, "%s", error);
    }
    chosen->target = target_at(index);
    return true;
}

bool flags_parse(source_kind source, int argc, char **argv, options *chosen, failure *why)
{
    typed_flags typed = {.chosen.stop_at = VIT_SIM_NEVER};
    if (!read_flags(source, argc, argv, &typed, why)) {
        return false;
    }
    *chosen = typed.chosen;
    if (chosen->operand_count == 0 || (chosen->operand_count > 1 && source != SOURCE_RUN)) {
        return fail(why, "%s takes %s; see vitrine %s --help", argv[0],
                    source == SOURCE_RUN ? "an app's name or its .c files" : "one file", argv[0]);
    }
    if (typed.duration && !words_duration(typed.duration, &chosen->stop_at)) {
        return fail(why, "--for: '%s' is not a time: " DURATION_HINT, typed.duration);
    }
    if (chosen->update_golden && !chosen->golden && !chosen->input) {
        return fail(why, "--update-golden needs --golden FILE, or a script with golden checks");
    }
    if (source & BOARDS && !find_target(typed.target, chosen, why)) {
        return false;
    }
    if (source == SOURCE_RUN && !chosen->target->connect) {
        return fail(why, "%s only boots images; see vitrine boot --help", chosen->target->name);
    }
    return check_outputs(chosen, why) && (source != SOURCE_BOOT || boot_fit_target(chosen, why));
}
