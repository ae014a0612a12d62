/* Diagnostics and crashes, placed in the firmware. */
#include <inttypes.h>
#include <stdarg.h>
#include <stdio.h>

#include "sim/boot/state.h"

enum { TEXT_SIZE = 512 };

const vit_rule boot_rules[BOOT_RULE_COUNT] = {
    [BOOT_RULE_UNMODELLED] =
        {"boot-unmodelled", VIT_SIM_NOTE,
         "The firmware uses a register that is not emulated. The count is the number of such "
         "registers.",
         "It reads back what was written, and does nothing else.",
         "Nothing needs to change, unless the picture depends on that peripheral."},
    [BOOT_RULE_READY_BITS] =
        {"boot-ready-bits", VIT_SIM_NOTE, "The firmware polls a register that is not emulated.",
         "The wait ends immediately, and the value that the firmware reads is not real.",
         "Nothing needs to change, unless the picture depends on that peripheral."},
    [BOOT_RULE_FLASH_STORE] = {"boot-flash-store", VIT_SIM_NOTE, "The firmware stores to flash.",
                               "The store is dropped. Programming the flash is not modelled.",
                               "Look for a null pointer, or a variable that is linked into flash."},
    [BOOT_RULE_UNALIGNED] = {"boot-unaligned", VIT_SIM_WARNING,
                             "A half-word or word is accessed at an unaligned address.",
                             "The emulator performs the intended access, but the real CPU moves "
                             "the wrong bytes or takes an exception.",
                             "Align the object, or copy it with memcpy."},
    [BOOT_RULE_MISNAMED] = {"boot-misnamed", VIT_SIM_NOTE,
                            "A file named as Intel HEX or S-records is a flat binary.",
                            "It has no addresses, so it is loaded at the board's default address.",
                            "Give --load if it was linked for another address."},
    [BOOT_RULE_ENTRY] = {"boot-entry", VIT_SIM_NOTE,
                         "The reset vector does not lead to the image's entry point.",
                         "A debugger starts the program at its entry point, but a board and the "
                         "emulator start from the reset vector.",
                         "If the program does not start, make the reset vector jump to it."},
    [BOOT_RULE_DISABLED] =
        {"boot-disabled", VIT_SIM_NOTE,
         "A peripheral is written to while it has no clock or is held in reset.",
         "The write is ignored, as on the real chip.",
         "If the picture is missing, enable the peripheral before setting it up."},
    [BOOT_RULE_DISABLED_WAIT] =
        {"boot-disabled-wait", VIT_SIM_WARNING,
         "The firmware keeps reading a peripheral that has no clock or is held in reset.",
         "Its registers read as 0, so the wait never ends or times out.",
         "Enable the peripheral before setting it up."},
    [BOOT_RULE_PIN_FUNCTION] =
        {"boot-pin-function", VIT_SIM_WARNING,
         "An SPI or I2C peripheral sends, but one of the panel's pins is in the wrong mode.",
         "Those words do not reach the panel.",
         "Assign the clock and data pins to the peripheral, and make chip select an output."},
    [BOOT_RULE_OTHER_PINS] =
        {"boot-other-pins", VIT_SIM_WARNING,
         "SPI or I2C peripherals send, but never on the pins that the panel is wired to.",
         "Nothing reaches the panel.", "Give the firmware's own wiring with --pins."},
    [BOOT_RULE_BREAKPOINT] =
        {"boot-breakpoint", VIT_SIM_NOTE, "A Cortex-M core executes a BKPT instruction.",
         "The core halts there, as it does on a board without a debugger.",
         "The Pico SDK ends this way when main returns. Otherwise, look for a failed assertion."},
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

static void stop_with_error(boot_machine *machine, const char *lead, const char *ending,
                            const char *format, va_list arguments)
{
    machine->time.attention = true;
    if (machine->cpu->stop) {
        machine->cpu->stop(machine->core);
    }
    char place[sizeof(failure)];
    report_describe_address(machine->image, machine->core->pc, place, sizeof place);
    char cause[1000];
    failure why;
    (void)vsnprintf(cause, sizeof cause, format, arguments);
    fail_in(&why, place, 0, "%s%s%s", lead, cause, ending);
    (void)fflush(stdout);
    failure_print(&why);
}

void boot_crash(boot_machine *machine, const char *format, ...)
{
    if (machine->phase != MACHINE_RUNNING) {
        return;
    }
    machine->phase = MACHINE_CRASHED;
    va_list arguments;
    va_start(arguments, format);
    char ending[64];
    (void)snprintf(ending, sizeof ending, "\n    It had run for %.3f ms.",
                   (double)machine->time.now / (double)VIT_SIM_MS);
    stop_with_error(machine, "the firmware crashed: ", ending, format, arguments);
    va_end(arguments);
}

void boot_refuse(boot_machine *machine, const char *format, ...)
{
    if (machine->phase == MACHINE_CRASHED || machine->phase == MACHINE_REFUSED) {
        return;
    }
    machine->phase = MACHINE_REFUSED;
    va_list arguments;
    va_start(arguments, format);
    stop_with_error(machine, "", "", format, arguments);
    va_end(arguments);
}
