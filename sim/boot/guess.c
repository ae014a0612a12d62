#include "sim/boot/boot.h"

#include <stdio.h>
#include <string.h>

#include "sim/boot/cpu/cpu.h"
#include "sim/boot/wiring.h"

/* ---- The board ---- */

enum { ONLY_ITS_CPU = 1, IN_ITS_RAM, AT_ITS_START = 16, CERTAIN = 32, NEAR = 0x80000 };

/* A Cortex-M's first two vectors: a stack in RAM, and Thumb code near that address. */
static bool has_vectors_for(const boot_segment *code, uint32_t address)
{
    enum { AFTER_A_BOOT_STAGE = 0x100, RAM = 0x200 };
    for (uint32_t at = 0; at <= AFTER_A_BOOT_STAGE && at + 8 <= code->size;
         at += AFTER_A_BOOT_STAGE) {
        const uint32_t reset = boot_word_at(code->bytes + at + 4);
        if (boot_word_at(code->bytes + at) >> 20 == RAM && reset & 1 && reset - address < NEAR) {
            return true;
        }
    }
    return false;
}

int boot_image_suits(const boot_image *image, const target *board, const boot_soc *soc)
{
    const boot_segment *code = boot_image_lowest(image);
    const bool is_elf = image->format == BOOT_FORMAT_ELF;
    if (is_elf && (image->elf_machine != soc->cpu->elf_machine ||
                   image->big_endian != soc->cpu->big_endian)) {
        return 0;
    }
    if (image->uf2_family != 0 || soc->recognises) {
        return image->uf2_family != 0 ? CERTAIN * (image->uf2_family == soc->uf2_family)
                                      : CERTAIN * soc->recognises(soc, image);
    }
    if (image->format == BOOT_FORMAT_FLAT) {
        return soc->flat_address != 0 && has_vectors_for(code, soc->flat_address) ? AT_ITS_START
                                                                                  : 0;
    }
    const uint32_t mask = soc->cpu->physical_mask != 0 ? soc->cpu->physical_mask : UINT32_MAX;
    const uint32_t offset = (code->address - soc->flat_address) & mask;
    if (soc->flat_address != 0 && offset < NEAR) {
        return AT_ITS_START + (offset == 0);
    }
    vit_panel_spec panel;
    if (vit_panel_spec_parse(board->default_panel, &panel, NULL, 0) &&
        panel.chip->memory_address != 0 &&
        code->address - panel.chip->memory_address < panel.chip->memory_size) {
        return IN_ITS_RAM;
    }
    return is_elf && !strstr(soc->cpu->name, "ARM") && !strstr(soc->cpu->name, "Cortex")
               ? ONLY_ITS_CPU
               : 0;
}

/* A board on the same SoC that has its panel on just those pins. */
static const target *board_wired_so(const options *chosen, const boot_soc *soc,
                                    const wiring_guess *guess)
{
    for (size_t i = 0; target_at(i); i++) {
        const options own = {.target = target_at(i)};
        boot_wiring wired;
        failure ignored;
        if (!own.target->takes_any_wiring && own.target->soc &&
            strcmp(own.target->soc, chosen->target->soc) == 0 &&
            boot_wiring_choose(&own, soc->pinout, &wired, &ignored) && wired.bus == guess->bus &&
            memcmp(wired.roles.pins, guess->pins, (VIT_WIRE_DC + 1) * sizeof(int)) == 0) {
            return own.target;
        }
    }
    return NULL;
}

/* ---- The panel and its wiring ---- */

typedef struct board_names {
    const target *board;
    const boot_pinout *pinout;
} board_names;

/* An Arduino's pins go by the numbers on the board. */
static const char *name_pin(const void *context, int pin)
{
    enum { MOST_NUMBERS = 100 };
    const board_names *names = context;
    static boot_pin_name name;
    for (int number = 0; names->board->analog_pins && number < MOST_NUMBERS; number++) {
        (void)snprintf(name.text, sizeof name.text, "%d", number);
        if (boot_find_pin(names->board, names->pinout, name.text) == pin) {
            return name.text;
        }
    }
    name = boot_name_pin(names->pinout, (unsigned)pin);
    return name.text;
}

bool boot_needs_guess(const options *chosen, const boot_soc *soc)
{
    return chosen->target->takes_any_wiring &&
           (!chosen->panel || !boot_wiring_is_given(chosen, soc->pinout));
}

static display_guess probe(const options *chosen, const boot_program *program,
                           vit_panel_spec *panel)
{
    size_t bus = 0;
    /* Mistakes in these flags are reported when the wiring is chosen. */
    if (!boot_needs_guess(chosen, program->soc) ||
        (chosen->panel && !vit_panel_spec_parse(chosen->panel, panel, NULL, 0)) ||
        (chosen->bus && !vit_names_find(vit_names_of_buses, "bus", chosen->bus, &bus, NULL, 0))) {
        return (display_guess){0};
    }
    const display_guess guess = boot_probe(chosen, program, chosen->panel ? panel : NULL,
                                           chosen->bus ? VIT_BUS_BIT(bus) : ~0U);
    if (!guess.found) {
        (void)fprintf(stderr,
                      "vitrine: found no %s in the program's pin activity; assuming the usual\n",
                      chosen->panel ? "wiring" : "panel");
    }
    return guess;
}

void boot_guess(options *chosen, const boot_program *program, bool target_guessed)
{
    static guessed_flags flags;
    vit_panel_spec panel;
    display_guess guess = probe(chosen, program, &panel);
    const pin_namer names = {name_pin, &(board_names){chosen->target, program->soc->pinout}};
    const target *console = target_guessed && guess.found && !chosen->pins
                                ? board_wired_so(chosen, program->soc, &guess.wiring)
                                : NULL;
    if (console) {
        chosen->target = console;
        guess = (display_guess){0};
    } else if (guess.found) {
        const bool given = boot_wiring_is_given(chosen, program->soc->pinout);
        detect_make_flags(&guess, chosen->panel, given ? NULL : &names, &flags);
    }
    detect_announce(&guess, target_guessed ? chosen->target->name : NULL, &flags, &names);
    detect_apply_flags(&flags, chosen);
}
