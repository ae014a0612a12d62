#include "sim/boot/boot.h"

#include <elf.h>
#include <inttypes.h>
#include <stdlib.h>
#include <string.h>

#include "sim/base/words.h"
#include "sim/boot/state.h"
#include "sim/config.h"

#define DECLARE(name) extern const boot_soc boot_soc_##name;
VITRINE_BOOT_SOCS(DECLARE)

#define ADDRESS_OF(name) &boot_soc_##name,
static const boot_soc *const socs[] = {VITRINE_BOOT_SOCS(ADDRESS_OF) NULL};

const vit_rule_set *boot_rule_set_at(size_t index)
{
    if (index == 0) {
        return &boot_machine_rule_set;
    }
    for (const boot_soc *const *soc = socs; *soc; soc++) {
        if ((*soc)->rules && --index == 0) {
            return (*soc)->rules;
        }
    }
    return NULL;
}

const boot_soc *boot_soc_of_target(const target *board, failure *why)
{
    if (!board->soc) {
        fail(why,
             "%s has no processor, so it cannot boot an image\n    Name a board with --target.",
             board->name);
        return NULL;
    }
    for (const boot_soc *const *soc = socs; *soc; soc++) {
        if (strcmp((*soc)->name, board->soc) == 0) {
            return *soc;
        }
    }
    fail(why,
         "this vitrine was built without `boot` for %s\n"
         "    Install libunicorn-dev and libelf-dev, then build it again.",
         board->name);
    return NULL;
}

static const char *architecture_name(unsigned elf_machine)
{
    switch (elf_machine) {
    case EM_ARM:
        return "ARM";
    case EM_MIPS:
        return "MIPS";
    case EM_68K:
        return "68k";
    case EM_AVR:
        return "AVR";
    case EM_386:
        return "x86";
    case EM_RISCV:
        return "RISC-V";
    case EM_XTENSA:
        return "Xtensa";
    default:
        return "another architecture";
    }
}

static bool suits_cpu(const boot_image *image, const boot_machine *machine, failure *why)
{
    const boot_cpu *cpu = machine->cpu;
    if (image->elf_machine != cpu->elf_machine) {
        return fail_in(why, image->path, 0,
                       "it was built for %s, and the CPU of %s is the %s\n    Check --target.",
                       architecture_name(image->elf_machine), machine->target, cpu->name);
    }
    return image->big_endian == cpu->big_endian ||
           fail_in(why, image->path, 0, "it is %s-endian, and %s is not",
                   image->big_endian ? "big" : "little", machine->target);
}

static bool read_image(const options *chosen, const boot_machine *machine, boot_image *image,
                       failure *why)
{
    uint32_t address = machine->soc->flat_address;
    if (chosen->load && !words_hex(chosen->load, &address)) {
        return fail(why, "--load takes a hexadecimal address such as 0x8000, not '%s'",
                    chosen->load);
    }
    if (!boot_image_read(image, chosen->operands[0], address, why)) {
        return false;
    }
    if (chosen->load && image->format != BOOT_FORMAT_FLAT) {
        return fail_in(why, image->path, 0,
                       "it carries its own addresses: --load is only for a flat binary");
    }
    if (image->uf2_family != 0 && image->uf2_family != machine->soc->uf2_family) {
        return fail_in(why, image->path, 0,
                       "it was built for %s (UF2 family %08" PRIX32
                       "), not for %s\n    Check --target.",
                       boot_uf2_family_name(image->uf2_family), image->uf2_family, machine->target);
    }
    return image->format != BOOT_FORMAT_ELF || suits_cpu(image, machine, why);
}

static void describe(void *context, vit_place place, char *text, size_t size)
{
    report_describe_address(context, (uint32_t)place.mark, text, size);
}

static exit_status run_image(const options *chosen, viewer *window, boot_machine *machine,
                             boot_image *image)
{
    failure why;
    const session_source source = {
        .panel = chosen->target->default_panel, .context = image, .describe = describe};
    session *run = session_open(chosen, window, &source, &why);
    if (!run) {
        return failure_print(&why);
    }
    machine->image = image;
    machine->io = session_board(run);

    exit_status outcome = EXIT_FINE;
    if (!machine_power_up(machine, &why)) {
        outcome = failure_print(&why);
    } else {
        if (image->misnamed) {
            boot_report(machine, &boot_rules[BOOT_RULE_MISNAMED],
                        "the file holds no records, so it is loaded as a flat binary");
        }
        machine_run(machine);
        outcome = machine->phase == MACHINE_CRASHED   ? EXIT_CRASHED
                  : machine->phase == MACHINE_REFUSED ? EXIT_BAD_INPUT
                                                      : EXIT_FINE;
    }
    /* The CPU may hold the panel's RAM, so it goes first. */
    machine_release(machine);
    return session_close(run, outcome);
}

bool boot_fit_target(options *chosen, failure *why)
{
    static target rewired;
    const boot_soc *soc = boot_soc_of_target(chosen->target, why);
    boot_wiring wired;
    if (!soc || !boot_wiring_choose(chosen, soc->pinout, &wired, why)) {
        return false;
    }
    if (chosen->clock && soc->cpu->elf_machine != EM_AVR) {
        return fail(why, "--clock is for AVR boards: on %s the firmware sets the clock",
                    chosen->target->name);
    }
    const int *pins = wired.roles.pins;
    rewired = *chosen->target;
    rewired.keys |= boot_wiring_keys(&wired);
    rewired.keys |= pins[ROLE_ENCODER_A] != VIT_NO_PIN ? VIT_SIM_ENCODER : 0;
    if (pins[ROLE_LED] != VIT_NO_PIN || pins[ROLE_INVERTED_LED] != VIT_NO_PIN) {
        rewired.led_count = 1;
    }
    chosen->target = &rewired;
    return true;
}

exit_status boot_main(const options *chosen, viewer *window)
{
    failure why;
    const boot_soc *soc = boot_soc_of_target(chosen->target, &why);
    boot_wiring wired;
    if (!soc || !boot_wiring_choose(chosen, soc->pinout, &wired, &why)) {
        return failure_print(&why);
    }
    boot_machine *machine = calloc(1, sizeof *machine);
    if (!machine) {
        fail(&why, "out of memory");
        return failure_print(&why);
    }
    machine->target = chosen->target->name;
    machine->chosen = chosen;
    machine->soc = soc;
    machine->cpu = soc->cpu;
    machine->wiring = wired;

    boot_image image = {0};
    const exit_status outcome = read_image(chosen, machine, &image, &why)
                                    ? run_image(chosen, window, machine, &image)
                                    : failure_print(&why);
    boot_image_free(&image);
    free(machine);
    return outcome;
}
