#include "sim/arduino/arduino.h"

#include <limits.h>
#include <regex.h>
#include <stdio.h>
#include <string.h>

#include "sim/arduino/folders.h"

/* In each pattern, the first group is the place. They have the words of GCC and of Clang. */
#define PLACE "^([^\n]*:[0-9]+): "
#define LINKER_PLACE "(/[^:\n]*:[0-9]+): "
#define MISSING_HEADER(name) PLACE "fatal error: '?(" name ")(: No such file|' file not found)"
#define AVR_NAME                                                                                   \
    "(PORT|DDR|PIN)[A-L]|SP[CSD]R|SREG|TW[BCDS]R|TCCR[0-5][A-E]|(TCNT|TIMSK|TIFR|ICR)[0-5]|"       \
    "OCR[0-5][A-D]|ADCSR[AB]|ADMUX|UCSR[0-3][ABC]|(UDR|UBRR)[0-3][HL]?|MCU[CS]R|WDTCSR|SMCR|"      \
    "PRR[01]?|CLKPR|PCICR|PCMSK[0-2]|EICR[AB]|EIMSK|AVR_INTERRUPT_VECTOR|"                         \
    "port(Output|Input|Mode)Register|digitalPinToPort"

/* The name is the third group. */
#define NAME_TAKEN                                                                                 \
    PLACE "error: (redefinition of '|[^\n]*[ *&])([A-Za-z_][A-Za-z0-9_]*)"                         \
          "( \\[[0-9]*])?[^ A-Za-z0-9_]+ (redeclared )?as different kind"

#define BOOT_ADVICE                                                                                \
    "\n    Build it for the board (Sketch > Export Compiled Binary in the IDE), and run\n"         \
    "    vitrine boot on the .hex file, which emulates the chip."

typedef struct finding {
    char place[PATH_MAX], name[256];
} finding;

static void copy_group(const char *said, regmatch_t group, char *text, size_t size)
{
    (void)snprintf(text, size, "%.*s", (int)(group.rm_eo - group.rm_so), said + group.rm_so);
}

static bool find(const char *said, const char *pattern, size_t name_group, finding *found)
{
    regex_t compiled;
    regmatch_t groups[8];
    if (regcomp(&compiled, pattern, REG_EXTENDED | REG_NEWLINE) != 0) {
        return false;
    }
    const bool matches = regexec(&compiled, said, VIT_COUNT(groups), groups, 0) == 0;
    regfree(&compiled);
    if (matches) {
        copy_group(said, groups[1], found->place, sizeof found->place);
        copy_group(said, groups[name_group], found->name, sizeof found->name);
    }
    return matches;
}

static void name_missing_library(const finding *found, const libraries *available, failure *why)
{
    fail_in(why, found->place, 0, "no library has %s; these folders were searched:", found->name);
    for (size_t i = 0; i <= available->searched.count; i++) {
        const size_t used = strlen(why->text);
        const char *place = i < available->searched.count ? available->searched.items[i] : NULL;
        if (place) {
            (void)snprintf(why->text + used, sizeof why->text - used, "\n      %s%s", place,
                           path_is_folder(place) ? "" : " (no such folder)");
        } else {
            (void)snprintf(why->text + used, sizeof why->text - used,
                           "\n    Install the library there, or give its folder with --libraries.");
        }
    }
}

bool advice_on(const char *said, const libraries *available, failure *why)
{
    finding found;
    if (find(said, MISSING_HEADER("(avr|util|compat)/[^:']*"), 2, &found)) {
        fail_in(why, found.place, 0, "%s needs AVR hardware, which your computer lacks" BOOT_ADVICE,
                found.name);
    } else if (find(said, MISSING_HEADER("[^:']*"), 2, &found)) {
        name_missing_library(&found, available, why);
    } else if (find(said,
                    PLACE "error: (use of undeclared identifier )?[^A-Za-z]+(" AVR_NAME
                          ")[^A-Za-z0-9_]",
                    3, &found)) {
        fail_in(why, found.place, 0,
                "%s needs the AVR's registers, which the host lacks" BOOT_ADVICE,
                strncmp(found.name, "AVR_", strlen("AVR_")) == 0 ? "an ISR" : found.name);
    } else if (find(said, PLACE "(Error: no such instruction|error: impossible constraint)", 2,
                    &found)) {
        fail_in(why, found.place, 0, "the host cannot run this assembly code" BOOT_ADVICE);
    } else if (find(said,
                    LINKER_PLACE "undefined reference to `(__heap_start|__brkval|__bss_end|__flp)'",
                    2, &found)) {
        fail_in(why, found.place, 0, "%s is for the AVR's memory, which the host lacks" BOOT_ADVICE,
                found.name);
    } else if (strstr(said, "/usr/include/") && find(said, NAME_TAKEN, 3, &found)) {
        fail_in(why, found.place, 0,
                "the host's C library also has the name %s, which avr-libc does not define\n"
                "    Rename it in the sketch, or use vitrine boot on the .hex file.",
                found.name);
    } else {
        return false;
    }
    return true;
}
