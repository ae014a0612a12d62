/* Diagnostics and crashes, placed in the firmware. */
#include <inttypes.h>
#include <stdarg.h>
#include <stdio.h>

#include "sim/boot/state.h"

enum { TEXT_SIZE = 512 };

const vit_rule boot_rules[BOOT_RULE_COUNT] = {
    [BOOT_RULE_UNMODELLED] =
        {"boot-unmodelled", VIT_SIM_NOTE,
         "The firmware uses a register that has no model. The count is the number "
         "of such registers.",
         "It reads back what was written, and does nothing else.",
         "Nothing, unless the picture depends on that peripheral."},
    [BOOT_RULE_READY_BITS] =
        {"boot-ready-bits", VIT_SIM_NOTE,
         "The firmware keeps reading a register that has no model.",
         "The wait ends at once, and what the firmware reads there is made up.",
         "Nothing, unless the picture depends on that peripheral."},
    [BOOT_RULE_FLASH_STORE] = {"boot-flash-store", VIT_SIM_NOTE, "The firmware stores to flash.",
                               "The store is dropped. Programming the flash is not modelled.",
                               "Look for a null pointer, or a variable that is linked into flash."},
    [BOOT_RULE_UNALIGNED] =
        {"boot-unaligned", VIT_SIM_WARNING,
         "A half-word or word is accessed at an address that the CPU needs aligned.",
         "The emulator does what was meant; the real CPU moves the wrong bytes or "
         "takes an exception.",
         "Align the object, or copy it with memcpy."},
};

const vit_rule_set boot_machine_rule_set = {"Firmware on any board", boot_rules, BOOT_RULE_COUNT};

void report_describe_address(const boot_image *image, uint32_t address, char *text, size_t size)
{
    const boot_symbol *symbol = boot_image_symbol_at(image, address);
    if (symbol) {
        snprintf(text, size, "%s:0x%08" PRIX32 " in %s", image->path, address, symbol->name);
    } else {
        snprintf(text, size, "%s:0x%08" PRIX32, image->path, address);
    }
}

void boot_report(boot_machine *machine, const vit_rule *rule, const char *format, ...)
{
    char text[TEXT_SIZE];
    va_list arguments;
    va_start(arguments, format);
    vsnprintf(text, sizeof text, format, arguments);
    va_end(arguments);
    vit_chip_report_at(machine->sim, (vit_place){machine->time.now, machine->core->pc}, rule, "%s",
                       text);
}

void boot_crash(boot_machine *machine, const char *format, ...)
{
    if (machine->phase != MACHINE_RUNNING) {
        return;
    }
    machine_end(machine, MACHINE_CRASHED);
    if (machine->cpu->stop) {
        machine->cpu->stop(machine->core);
    }

    char place[sizeof(failure)];
    report_describe_address(machine->image, machine->core->pc, place, sizeof place);
    fflush(stdout);
    fprintf(stderr, "%s: error: the firmware crashed: ", place);
    va_list arguments;
    va_start(arguments, format);
    vfprintf(stderr, format, arguments);
    va_end(arguments);
    fprintf(stderr, "\n    It had run for %.3f ms.\n",
            (double)machine->time.now / (double)VIT_SIM_MS);
}
