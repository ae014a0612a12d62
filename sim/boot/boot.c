#include "sim/boot/boot.h"

#include <elf.h>
#include <inttypes.h>
#include <stdlib.h>
#include <string.h>
#include <sys/stat.h>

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

static bool suits_cpu(const boot_image *image, const boot_cpu *cpu, const char *board, failure *why)
{
    if (image->elf_machine != cpu->elf_machine) {
        return fail_in(why, image->path, 0,
                       "it was built for %s, and the CPU of %s is the %s\n    Check --target.",
                       architecture_name(image->elf_machine), board, cpu->name);
    }
    return image->big_endian == cpu->big_endian ||
           fail_in(why, image->path, 0, "it is %s-endian, and %s is not",
                   image->big_endian ? "big" : "little", board);
}

static bool read_image(const options *chosen, const boot_soc *soc, boot_image *image, failure *why)
{
    uint32_t address = soc->flat_address;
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
    if (image->uf2_family != 0 && image->uf2_family != soc->uf2_family) {
        return fail_in(
            why, image->path, 0,
            "it was built for %s (UF2 family %08" PRIX32 "), not for %s\n    Check --target.",
            boot_uf2_family_name(image->uf2_family), image->uf2_family, chosen->target->name);
    }
    return image->format != BOOT_FORMAT_ELF ||
           suits_cpu(image, soc->cpu, chosen->target->name, why);
}

static void describe(void *context, vit_place place, char *text, size_t size)
{
    report_describe_address(context, (uint32_t)place.mark, text, size);
}

static exit_status run_machine(boot_machine *machine, viewer *window, const boot_program *program)
{
    failure why;
    const options *chosen = machine->chosen;
    const session_source source = {.panel = chosen->target->default_panel,
                                   .clock = &machine->time.now,
                                   .context = program->image,
                                   .describe = program->describe};
    session *run = session_open(chosen, window, &source, &why);
    if (!run) {
        return failure_print(&why);
    }
    machine->io = session_board(run);

    exit_status outcome = EXIT_FINE;
    if (!machine_power_up(machine, &why)) {
        outcome = failure_print(&why);
    } else {
        if (machine->image && machine->image->misnamed) {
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

bool boot_fit_wiring(options *chosen, const boot_soc *soc, failure *why)
{
    static target rewired;
    boot_wiring wired;
    if (!boot_wiring_choose(chosen, soc->pinout, &wired, why)) {
        return false;
    }
    if (chosen->python.count > 0 && !soc->takes_python) {
        return fail(why, "--python is for MicroPython on the pico, not for %s",
                    chosen->target->name);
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

/* On failure the target stays NULL. */
static void guess_target(options *chosen, failure *why)
{
    boot_image image = {0};
    const bool read = boot_image_read(&image, chosen->operands[0], 0, why);
    int best = 0;
    for (size_t i = 0; read && target_at(i); i++) {
        const boot_soc *soc = boot_soc_of_target(target_at(i), why);
        const int score = soc ? boot_image_suits(&image, target_at(i), soc) : 0;
        if (score > best) {
            best = score;
            chosen->target = target_at(i);
        }
    }
    boot_image_free(&image);
    if (read && best == 0) {
        fail_in(why, chosen->operands[0], 0,
                "cannot tell which board it is for, or the board is not supported\n"
                "    Give --target; vitrine list shows the boards.");
    }
}

bool boot_fit_target(options *chosen, failure *why)
{
    /* Guessing reads the image too, which would use up a pipe. */
    struct stat status;
    const bool is_pipe = stat(chosen->operands[0], &status) == 0 && S_ISFIFO(status.st_mode);
    const bool target_guessed = !chosen->target;
    if (target_guessed && is_pipe) {
        return fail(why, "--target is missing; vitrine list shows the boards");
    }
    if (target_guessed) {
        guess_target(chosen, why);
    }
    if (!chosen->target) {
        return false;
    }
    boot_image image = {0};
    const boot_program program = {boot_soc_of_target(chosen->target, why), &image, describe, 0};
    bool good = program.soc != NULL;
    if (good && !is_pipe && (target_guessed || boot_needs_guess(chosen, program.soc)) &&
        (good = read_image(chosen, program.soc, &image, why))) {
        boot_guess(chosen, &program, target_guessed);
    }
    boot_image_free(&image);
    return good && boot_fit_wiring(chosen, program.soc, why);
}

exit_status boot_run(const options *chosen, viewer *window, const boot_program *program)
{
    failure why;
    boot_machine *machine = machine_new(chosen, program->soc, program->image);
    if (!machine) {
        fail(&why, "out of memory");
        return failure_print(&why);
    }
    const bool ready = boot_wiring_choose(chosen, program->soc->pinout, &machine->wiring, &why);
    const exit_status outcome = ready ? run_machine(machine, window, program) : failure_print(&why);
    free(machine);
    return outcome;
}

exit_status boot_main(const options *chosen, viewer *window)
{
    failure why;
    boot_image image = {0};
    const boot_program program = {boot_soc_of_target(chosen->target, &why), &image, describe, 0};
    const exit_status outcome = program.soc && read_image(chosen, program.soc, &image, &why)
                                    ? boot_run(chosen, window, &program)
                                    : failure_print(&why);
    boot_image_free(&image);
    return outcome;
}
