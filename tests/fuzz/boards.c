/* The register models of `boot`, with the input in the CPU's place. It is a panel, a bus, an image
 * of 16 bytes after its address, and then steps, each a byte and its operands. The AVR's CPU is
 * our own, so for that the input is a panel, a bus and a program, which runs. */
#include <elf.h>
#include <stdlib.h>
#include <string.h>

#include "hal/sim/names.h"
#include "sim/boot/cpu/cortex_m/cortex_m.h"
#include "sim/boot/state.h"
#include "sim/registry.h"
#include "tests/fuzz/fuzz.h"

enum { IMAGE_SIZE = 16 };

/* An AVR starts after 65 ms. */
#define PROGRAM_ENDS_AT (68 * VIT_SIM_MS)

/* A timer may fire every few nanoseconds, so this keeps an input cheap. */
enum { EVENT_LIMIT = 2000, LAST_RUN_NS = 100000 };

typedef struct bench {
    boot_machine *machine;
    const target *board;
    fuzz_input input;
    unsigned flags; /* the high five bits of the step's first byte */
    unsigned events;
} bench;

/* Bits 1-0 of the flags halve the width, and bit 2 makes the offset count bytes. The operands are a
 * row of the SoC's devices and an offset, which is otherwise one byte that counts words. */
static uint32_t choose_address(bench *test, unsigned *width)
{
    const boot_soc *soc = test->machine->soc;
    const boot_device *device = &soc->devices[fuzz_byte(&test->input) % soc->device_count];
    const uint32_t along =
        test->flags & 4 ? fuzz_number(&test->input, 2) : 4U * fuzz_byte(&test->input);
    *width = 4U >> (test->flags & 3) % 3;
    return device->address + along % device->size;
}

static void write_register(bench *test)
{
    unsigned width = 0;
    const uint32_t address = choose_address(test, &width);
    boot_bus_write(test->machine, address, width, fuzz_number(&test->input, width));
}

static void read_register(bench *test)
{
    unsigned width = 0;
    const uint32_t address = choose_address(test, &width);
    (void)boot_bus_read(test->machine, address, width);
}

/* A byte shifted left by the flags, from a nanosecond to nine minutes, an event at a time. */
static void wait(bench *test)
{
    boot_machine *machine = test->machine;
    const uint64_t until = machine->time.now + ((uint64_t)fuzz_byte(&test->input) << test->flags);
    while (machine->time.now < until && machine->phase == MACHINE_RUNNING &&
           test->events++ < EVENT_LIMIT) {
        const uint64_t next =
            machine->time.deadline > machine->time.now ? machine->time.deadline : machine->time.now;
        machine->time.now = boot_earlier(until, next);
        clock_catch_up(machine);
    }
}

static void store(bench *test)
{
    const uint32_t address = fuzz_number(&test->input, 4);
    const fuzz_input bytes = fuzz_take(&test->input, test->flags + 1);
    uint8_t *memory = boot_memory(test->machine, address, (uint32_t)bytes.size);
    if (memory) {
        memcpy(memory, bytes.bytes, bytes.size);
    }
}

/* The flags name a key to toggle, and the operand is typed unless it is zero. */
static void use_inputs(bench *test)
{
    vit_sim_board *io = test->machine->io;
    const uint8_t typed = fuzz_byte(&test->input);
    io->keys_down ^= test->board->keys & UINT32_C(1) << test->flags;
    if (typed != 0) {
        vit_sim_board_type(io, typed);
    }
    clock_catch_up(test->machine);
    (void)clock_expects_events(test->machine);
}

static void take_interrupt(bench *test)
{
    const unsigned request = test->machine->core->request;
    if (request != 0 && test->machine->soc->acknowledge) {
        (void)test->machine->soc->acknowledge(test->machine, request & (0U - request));
    }
}

/* By the low three bits of a step's first byte. */
static void (*const steps[8])(bench *test) = {write_register, read_register, wait,
                                              store,          use_inputs,    take_interrupt,
                                              write_register, write_register};

static void end_program(boot_machine *machine, void *state)
{
    (void)state;
    machine_end(machine, MACHINE_ENDED);
}

static bool run_program(boot_machine *machine, uint64_t until)
{
    boot_timer end = {0};
    vit_sim_board_type(machine->io, 'a');
    boot_set_timer(machine, &end, until, end_program, NULL);
    machine_run(machine);
    return machine->phase == MACHINE_ENDED;
}

/* Our own Cortex-M runs whatever the steps have left in its memory. */
static bool play(bench *test)
{
    boot_machine *machine = test->machine;
    while (test->input.size > 0 && machine->phase == MACHINE_RUNNING) {
        const uint64_t before = machine->time.now;
        const unsigned step = fuzz_byte(&test->input);
        test->flags = step >> 3;
        steps[step % VIT_COUNT(steps)](test);
        fuzz_require(machine->time.now >= before, "time never goes back");
        fuzz_require(!machine->map_failed, "the memory map never runs out of room");
    }
    if (machine->cpu->run) {
        run_program(machine, machine->time.now + LAST_RUN_NS);
    } else {
        machine_finish(machine);
    }
    bool good = true;
    const vit_sim_diagnostic *found = NULL;
    for (size_t i = 0; (found = vit_sim_diagnostic_at(machine->sim, i)); i++) {
        good &= found->severity != VIT_SIM_WARNING;
    }
    return good;
}

/* A panel or a bus that the board does not wire gives way to the usual ones. */
static const char *choose_wiring(const target *board, const boot_soc *soc, fuzz_input *input,
                                 boot_wiring *wired)
{
    const uint8_t panel = fuzz_byte(input);
    const options chosen = {.target = board,
                            .panel = driver_panel_name(panel),
                            .bus = vit_names_of_buses(fuzz_byte(input) % 8U)};
    failure why;
    if (boot_wiring_choose(&chosen, soc->pinout, wired, &why)) {
        return chosen.panel ? chosen.panel : board->default_panel;
    }
    fuzz_require(boot_wiring_choose(&(options){.target = board}, soc->pinout, wired, &why),
                 "a board takes its own panel");
    return board->default_panel;
}

/* Good means that the image was loaded, and that no register was misused or nothing crashed. */
bool fuzz_board(const target *board, const boot_soc *models, fuzz_input input)
{
    const boot_cpu no_cpu = {.name = "none", .physical_mask = models->cpu->physical_mask};
    boot_wiring wired;
    vit_sim_board io = {.sim = vit_sim_new(choose_wiring(board, models, &input, &wired), NULL, 0)};
    vit_observer observer;
    fuzz_watch(io.sim, &observer, false);

    uint8_t code[IMAGE_SIZE];
    const bool runs_code = models->cpu->elf_machine == EM_AVR;
    boot_segment segment = {.size = sizeof code, .bytes = code};
    if (runs_code) {
        segment = (boot_segment){.size = (uint32_t)input.size, .bytes = (uint8_t *)input.bytes};
    } else {
        segment.address = fuzz_number(&input, 4);
        for (size_t i = 0; i < sizeof code; i++) {
            code[i] = fuzz_byte(&input);
        }
    }
    const boot_image image = {.path = FUZZ_PATH, .segments = &segment, .segment_count = 1};

    const options chosen = {.target = board};
    const bool has_nvic = models->cpu->run == boot_cortex_m3.run;
    static boot_machine machine;
    machine = (boot_machine){.target = board->name,
                             .soc = models,
                             .chosen = &chosen,
                             .cpu = runs_code || has_nvic ? models->cpu : &no_cpu,
                             .image = &image,
                             .io = &io,
                             .wiring = wired};
    failure why = {0};
    bool good = fuzz_verdict(machine_power_up(&machine, &why), &why);
    good =
        good && (runs_code ? run_program(&machine, PROGRAM_ENDS_AT)
                           : play(&(bench){.machine = &machine, .board = board, .input = input}));
    machine_release(&machine);
    vit_sim_free(io.sim);
    return good;
}
