#include "sim/boot/boot.h"

#include <elf.h>
#include <stdlib.h>
#include <string.h>

#include "sim/base/words.h"
#include "sim/boot/internal.h"
#include "sim/config.h"
#include "sim/run/wiring.h"

#define DECLARE(name) extern const boot_board boot_board_##name;
VITRINE_BOOT_BOARDS(DECLARE)

#define ADDRESS_OF(name) &boot_board_##name,
static const boot_board *const boards[] = {VITRINE_BOOT_BOARDS(ADDRESS_OF) NULL};

const vit_rule_set *boot_rule_set_at(size_t index)
{
    if (index == 0) {
        return &boot_machine_rule_set;
    }
    for (const boot_board *const *board = boards; *board; board++) {
        if ((*board)->rules && --index == 0) {
            return (*board)->rules;
        }
    }
    return NULL;
}

static const boot_board *find_board(const target *wanted, failure *why)
{
    for (const boot_board *const *board = boards; *board; board++) {
        if (strcmp((*board)->target, wanted->name) == 0) {
            return *board;
        }
    }
    fail(why, "%s has no register model, so it cannot boot an image", wanted->name);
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

static bool suits_cpu(const boot_image *image, const boot_board *board, failure *why)
{
    const boot_cpu *cpu = board->cpu;
    const bool big_endian = (cpu->mode & UC_MODE_BIG_ENDIAN) != 0;
    if (image->elf_machine != cpu->elf_machine) {
        return fail_in(why, image->path, 0,
                       "it was built for %s, and the CPU of %s is the %s\n    Check --target.",
                       architecture_name(image->elf_machine), board->target, cpu->name);
    }
    return image->big_endian == big_endian ||
           fail_in(why, image->path, 0, "it is %s-endian, and %s is not",
                   image->big_endian ? "big" : "little", board->target);
}

static bool read_image(const options *chosen, const boot_board *board, boot_image *image,
                       failure *why)
{
    uint32_t address = board->flat_address;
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
    return image->format != BOOT_FORMAT_ELF || suits_cpu(image, board, why);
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
    machine->surroundings = session_board(run);
    machine->sim = machine->surroundings->sim;

    exit_status outcome = EXIT_FINE;
    if (!machine_power_up(machine, &why)) {
        outcome = failure_print(&why);
    } else {
        machine_run(machine);
        outcome = machine->phase == MACHINE_CRASHED ? EXIT_CRASHED : EXIT_FINE;
    }
    /* Unicorn may hold the panel's RAM, so it goes first. */
    machine_release(machine);
    return session_close(run, outcome);
}

exit_status boot_main(const options *chosen, viewer *window)
{
    failure why;
    const boot_board *board = find_board(chosen->target, &why);
    wiring wired;
    if (!board || !wiring_choose(chosen, &wired, &why) || !unicorn_load(&why)) {
        return failure_print(&why);
    }
    boot_machine *machine = calloc(1, sizeof *machine);
    if (!machine) {
        fail(&why, "out of memory");
        return failure_print(&why);
    }
    machine->board = board;
    machine->cpu = board->cpu;
    machine->bus = wired.bus;

    boot_image image = {0};
    const exit_status outcome = read_image(chosen, board, &image, &why)
                                    ? run_image(chosen, window, machine, &image)
                                    : failure_print(&why);
    boot_image_free(&image);
    free(machine);
    return outcome;
}
