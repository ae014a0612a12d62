#include "sim/cli/cli.h"

#include <stdio.h>
#include <stdlib.h>
#include <string.h>

#include "hal/sim/names.h"
#include "sim/arduino/arduino.h"
#include "sim/arduino/sketch.h"
#include "sim/base/words.h"
#include "sim/boot/boot.h"
#include "sim/registry.h"

enum { BOARDS = SOURCE_RUN | SOURCE_BOOT, ALL = BOARDS | SOURCE_REPLAY };

/* The flags as typed: some still need looking up. */
typedef struct typed_flags {
    options chosen;
    flag_values operands;
    const char *target, *duration, *rotation, *vcd_span;
} typed_flags;

typedef struct flag {
    const char *name;  /* one letter is written as a compiler's flag is: -Iinclude */
    const char *value; /* NULL for a switch; it ends in "..." if the flag may be repeated */
    unsigned sources;
    size_t offset; /* of a bool, a string or flag_values */
    const char *help;
} flag;

#define AT(member) offsetof(typed_flags, member)

static const flag flags[] = {
    {"target", "BOARD", BOARDS, AT(target),
     "select the board; by default run uses desktop, and boot guesses"},
    {"panel", "PANEL", ALL, AT(chosen.panel),
     "select the display module, with any overrides: NAME,PROPERTY=VALUE"},
    {"bus", "BUS", ALL, AT(chosen.bus),
     "select spi4, spi9, i2c or parallel, where there is a choice"},
    {"memory", "HOW", SOURCE_RUN, AT(chosen.memory),
     "select the memory strategy: full, strip, none or shadow"},
    {"strip-rows", "ROWS", SOURCE_RUN, AT(chosen.strip_rows), "draw in strips of that height"},
    {"bus-clock", "RATE", SOURCE_RUN, AT(chosen.bus_clock), "force the bus clock, such as 8MHz"},
    {"I", "DIR...", SOURCE_RUN, AT(chosen.include_dirs), "also look for headers in that folder"},
    {"D", "NAME=VALUE...", SOURCE_RUN, AT(chosen.defines), "define a macro"},
    {"libraries", "DIR...", SOURCE_RUN, AT(chosen.libraries),
     "also look for Arduino libraries in that folder"},
    {"sanitize", NULL, SOURCE_RUN, AT(chosen.sanitize), "build with AddressSanitizer and UBSan"},
    {"watch", NULL, SOURCE_RUN, AT(chosen.watch),
     "rebuild and restart when a source file is saved"},
    {"load", "ADDRESS", SOURCE_BOOT, AT(chosen.load),
     "load a flat binary at that hexadecimal address"},
    {"clock", "SPEED", SOURCE_BOOT, AT(chosen.clock),
     "set an AVR's crystal frequency; the default is 16MHz"},
    {"python", "FILES...", SOURCE_BOOT, AT(chosen.python),
     "add files to a MicroPython image's file system"},
    {"pins", "MAP", ALL, AT(chosen.pins), "give the wiring: clk=PA5,mosi=PA7,... or scl=D0,sda=D1"},
    {"answers", "FILE", SOURCE_REPLAY, AT(chosen.answers),
     "write the replies to the trace's poll events to that file"},
    {"assume-init", NULL, SOURCE_REPLAY, AT(chosen.assume_init),
     "initialise the panel first, for a capture that began late"},
    {"headless", NULL, ALL, AT(chosen.headless), "run without a window, as fast as possible"},
    {"for", "TIME", ALL, AT(duration), "stop at that virtual time, such as 1500ms"},
    {"input", "FILE", ALL, AT(chosen.input),
     "play a script of key presses, console input and golden checks"},
    {"record", "FILE", BOARDS, AT(chosen.record), "save your input in the window as such a script"},
    {"date", "DATE", BOARDS, AT(chosen.date),
     "set the real-time clock, such as 2028-02-28T23:59:58"},
    {"fault", "KIND[@N]", ALL, AT(chosen.fault), "make the hardware fail, after N bus operations"},
    {"rotate", "DEGREES", ALL, AT(rotation),
     "rotate all pictures anticlockwise by 90, 180 or 270 degrees"},
    {"png", "FILE", ALL, AT(chosen.png), "save the final screen"},
    {"text", "FILE", ALL, AT(chosen.text), "save the final text of a character display"},
    {"golden", "FILE...", ALL, AT(chosen.goldens), "compare the final screen with a golden image"},
    {"golden-dir", "DIR", ALL, AT(chosen.golden_dir),
     "name the folder for the script's golden images"},
    {"update-golden", NULL, ALL, AT(chosen.update_golden),
     "write the golden images instead of comparing with them"},
    {"trace", "FILE", ALL, AT(chosen.trace), "record the bus traffic"},
    {"vcd", "FILE", ALL, AT(chosen.vcd),
     "record the bus signals, compressed if the name ends in .gz"},
    {"vcd-span", "FROM:TO", ALL, AT(vcd_span),
     "record them only between those times, such as 1s:1200ms"},
    {"gif", "FILE", ALL, AT(chosen.gif), "record an animation"},
    {"report", "FILE", ALL, AT(chosen.report), "write diagnostics and bus statistics as JSON"},
    {"html", "FILE", ALL, AT(chosen.html),
     "write a web page with the frames, the findings and the listing"},
    {"explain", NULL, ALL, AT(chosen.explain),
     "print each display command with its decoded parameters"},
    {"strict", NULL, ALL, AT(chosen.strict), "fail the run if there is a warning"},
    {"silence", "IDS...", ALL, AT(chosen.silence),
     "suppress the diagnostics with these ids, comma-separated"},
    {"plain", NULL, ALL, AT(chosen.plain),
     "show plain pixels, without a real panel's grid and tint"},
    {"paused", NULL, ALL, AT(chosen.paused), "open the window paused"},
};

static const char *dashes(const flag *row)
{
    return row->name[1] == '\0' ? "-" : "--";
}

static bool may_repeat(const flag *row)
{
    return row->value && strstr(row->value, "...");
}

static void write_usage(const flag *row, char *text, size_t size)
{
    const char *value = row->value ? row->value : "";
    (void)snprintf(text, size, "%s%s %.*s", dashes(row), row->name, (int)strcspn(value, "."),
                   value);
}

void flags_print_help(source_kind source)
{
    for (const flag *row = flags; row < flags + VIT_COUNT(flags); row++) {
        if (row->sources & source) {
            char usage[40];
            write_usage(row, usage, sizeof usage);
            printf("  %-18s %s%s\n", usage, row->help, may_repeat(row) ? " (may be repeated)" : "");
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
    write_usage(&flags[index], name, sizeof name);
    return fail(why, "write that flag as %s%s", name, flags[index].value ? "" : "alone");
}

static bool append(flag_values *values, const char *value, failure *why)
{
    const char **grown = realloc(values->items, (values->count + 1) * sizeof *grown);
    if (!grown) {
        return fail(why, "out of memory");
    }
    values->items = grown;
    grown[values->count++] = value;
    return true;
}

static bool store(const flag *row, const char *value, typed_flags *typed, failure *why)
{
    void *member = (char *)typed + row->offset;
    if (!row->value) {
        *(bool *)member = true;
        return !value || refuse(row->name, why);
    }
    if (!value || *value == '\0' || strncmp(value, "--", 2) == 0) {
        return refuse(row->name, why);
    }
    if (may_repeat(row)) {
        return append(member, value, why);
    }
    const char **slot = member;
    if (*slot && strcmp(*slot, value) != 0) {
        return fail(why, "--%s is given twice, as '%s' and as '%s'; keep one", row->name, *slot,
                    value);
    }
    *slot = value;
    return true;
}

/* Also finds a value that is joined to the flag. There are no abbreviations, since a flag added
 * later could make one ambiguous. */
static const flag *find_flag(const char *argument, const char **value)
{
    for (const flag *row = flags; row < flags + VIT_COUNT(flags); row++) {
        size_t lead = strlen(dashes(row));
        if (strspn(argument, "-") != lead ||
            strncmp(argument + lead, row->name, strlen(row->name)) != 0) {
            continue;
        }
        const char *rest = argument + lead + strlen(row->name);
        if (*rest == '\0' || *rest == '=' || lead == 1) {
            *value = *rest == '\0' ? NULL : rest + (lead > 1);
            return row;
        }
    }
    return NULL;
}

/* --python takes the files after it, apart from an image that has not been named yet. */
static flag_values *list_for(const char *file, const flag *last, typed_flags *typed)
{
    const char *suffix = strrchr(file, '.');
    const bool is_script = typed->operands.count > 0 || (suffix && strstr(suffix, "py"));
    return last && last->offset == AT(chosen.python) && is_script ? &typed->chosen.python
                                                                  : &typed->operands;
}

static bool read_flags(source_kind source, const char *command, char **argv, typed_flags *typed,
                       failure *why)
{
    bool flags_ended = false;
    const flag *last = NULL;
    for (char **next = argv + 1; *next;) {
        const char *argument = *next++;
        const char *value = NULL;
        const flag *row = find_flag(argument, &value);
        bool good = true;
        if (flags_ended || argument[0] != '-' || argument[1] == '\0') {
            good = append(list_for(argument, last, typed), argument, why);
        } else if (strcmp(argument, "--") == 0) {
            flags_ended = true;
        } else if (!row) {
            good = refuse(argument, why);
        } else if (!(row->sources & source)) {
            good = fail(why, "%s%s is not a flag of %s", dashes(row), row->name, command);
        } else {
            last = row;
            good = store(row, row->value && !value && *next ? *next++ : value, typed, why);
        }
        if (!good) {
            return false;
        }
    }
    typed->chosen.operands = (char *const *)typed->operands.items;
    typed->chosen.operand_count = typed->operands.count;
    return true;
}

static bool find_target(const char *name, options *chosen, failure *why)
{
    char error[160];
    size_t index = 0;
    if (!vit_names_find(target_name, "target", name, &index, error, sizeof error)) {
        return fail(why, "%s", error);
    }
    chosen->target = target_at(index);
    return true;
}

/* Either end may be left out. */
static bool read_span(const char *text, options *chosen, failure *why)
{
    char from[64];
    const char *dots = strstr(text, "..");
    const size_t length = dots ? (size_t)(dots - text) : strcspn(text, ":-,");
    const char *to = text + length + (dots ? 2 : text[length] != '\0');
    (void)snprintf(from, sizeof from, "%.*s", (int)length, text);
    if (text[length] == '\0' ||
        (length > 0 && strcmp(from, "0") != 0 && !words_duration(from, &chosen->vcd_from)) ||
        (*to != '\0' && !words_duration(to, &chosen->vcd_to)) ||
        chosen->vcd_from >= chosen->vcd_to) {
        return fail(why, "--vcd-span takes a start and a later end, such as 1s:1200ms, not '%s'",
                    text);
    }
    return chosen->vcd || fail(why, "--vcd-span needs --vcd FILE");
}

static bool read_numbers(const typed_flags *typed, options *chosen, failure *why)
{
    uint64_t degrees = 0;
    if (typed->duration && !words_duration(typed->duration, &chosen->stop_at)) {
        return fail(why, "--for: '%s' is not a time: " DURATION_HINT, typed->duration);
    }
    if (typed->rotation && (!words_decimal(typed->rotation, 270, &degrees) || degrees % 90 != 0)) {
        return fail(why, "--rotate takes 0, 90, 180 or 270, not '%s'", typed->rotation);
    }
    chosen->quarter_turns = (unsigned)degrees / 90;
    chosen->vcd_to = VIT_SIM_NEVER;
    return !typed->vcd_span || read_span(typed->vcd_span, chosen, why);
}

/* Refuses a flag that would do nothing without another. */
static bool check_companions(const options *chosen, failure *why)
{
    if (chosen->update_golden && chosen->goldens.count == 0 && !chosen->input) {
        return fail(why, "--update-golden needs --golden FILE, or a script with golden checks");
    }
    if (chosen->golden_dir && !chosen->input) {
        return fail(why, "--golden-dir is for the checks of a script, so it needs --input FILE");
    }
    return !(chosen->record && chosen->headless) ||
           fail(why, "--record needs the window, so leave out --headless");
}

const char *flags_first_operand(char **argv)
{
    for (char **next = argv + 1; *next; next++) {
        const char *value = NULL;
        const flag *row = find_flag(*next, &value);
        if ((*next)[0] != '-' || (*next)[1] == '\0' || strcmp(*next, "--") == 0) {
            return next[strcmp(*next, "--") == 0];
        }
        next += row && row->value && !value && next[1];
    }
    return NULL;
}

bool flags_parse(source_kind source, const char *command, char **argv, options *chosen,
                 failure *why)
{
    static typed_flags typed = {.chosen.stop_at = VIT_SIM_NEVER, .chosen.rule_id = rule_id};
    if (!read_flags(source, command, argv, &typed, why)) {
        return false;
    }
    *chosen = typed.chosen;
    if (chosen->operand_count == 0 || (chosen->operand_count > 1 && source != SOURCE_RUN)) {
        return fail(why, "%s takes %s; see vitrine %s --help", command,
                    source == SOURCE_RUN ? "an app's name or its source files" : "one file",
                    command);
    }
    if (!read_numbers(&typed, chosen, why) || !check_companions(chosen, why)) {
        return false;
    }
    /* A program that polls gets the desktop's keys, encoder and touch screen. */
    if ((source == SOURCE_RUN && !typed.target) || chosen->answers) {
        typed.target = "desktop";
    }
    if (typed.target && !find_target(typed.target, chosen, why)) {
        return false;
    }
    if (source == SOURCE_RUN && sketch_is_at(chosen->operands[0])) {
        chosen->is_sketch = true;
        return arduino_fit_target(chosen, why);
    }
    if (source == SOURCE_RUN && (chosen->pins || chosen->libraries.count > 0)) {
        return fail(why, "%s is for Arduino sketches, and %s is not one",
                    chosen->pins ? "--pins" : "--libraries", chosen->operands[0]);
    }
    if (source == SOURCE_RUN && !chosen->target->connect) {
        return fail(why, "%s only boots images; see vitrine boot --help", chosen->target->name);
    }
    return source != SOURCE_BOOT || boot_fit_target(chosen, why);
}
