/* The register models of `boot`, with the input in the CPU's place. It is a panel, a bus, an image
 * of 16 bytes after its address, and then steps, each a byte and its operands. */
#include <stdlib.h>
#include <string.h>

#include "hal/sim/names.h"
#include "sim/boot/internal.h"
#include "sim/registry.h"
#include "sim/run/wiring.h"
#include "tests/fuzz/fuzz.h"

enum { IMAGE_SIZE = 16 };

/* A timer may fire every few nanoseconds, so this keeps an input cheap. */
enum { EVENT_LIMIT = 2000 };

/* Unicorn's stand-in keeps the register windows, and does nothing else. */
static struct window {
    uint64_t address, size;
    uc_cb_mmio_read_t read;
    uc_cb_mmio_write_t write;
    void *context;
} windows[WINDOW_LIMIT];
static size_t window_count;

static uc_err keep_window(uc_engine *engine, uint64_t address, size_t size, uc_cb_mmio_read_t read,
                          void *read_context, uc_cb_mmio_write_t write, void *write_context)
{
    (void)engine, (void)write_context;
    windows[window_count++] = (struct window){address, size, read, write, read_context};
    return UC_ERR_OK;
}

static uc_err open_nothing(uc_arch arch, uc_mode mode, uc_engine **engine)
{
    (void)arch, (void)mode;
    *engine = NULL;
    window_count = 0;
    return UC_ERR_OK;
}

static uc_err control_nothing(uc_engine *engine, uc_control_type control, ...)
{
    (void)engine, (void)control;
    return UC_ERR_OK;
}

static uc_err hook_nothing(uc_engine *engine, uc_hook *hook, int type, void *callback,
                           void *context, uint64_t begin, uint64_t end, ...)
{
    (void)engine, (void)type, (void)callback, (void)context, (void)begin, (void)end;
    *hook = 0;
    return UC_ERR_OK;
}

static uc_err map_nothing(uc_engine *engine, uint64_t address, size_t size, uint32_t access,
                          void *bytes)
{
    (void)engine, (void)address, (void)size, (void)access, (void)bytes;
    return UC_ERR_OK;
}

static uc_err unmap_nothing(uc_engine *engine, uint64_t address, size_t size)
{
    (void)engine, (void)address, (void)size;
    return UC_ERR_OK;
}

static uc_err read_nothing(uc_engine *engine, int number, void *value)
{
    (void)engine, (void)number, (void)value;
    return UC_ERR_OK;
}

static uc_err write_nothing(uc_engine *engine, int number, const void *value)
{
    (void)engine, (void)number, (void)value;
    return UC_ERR_OK;
}

typedef struct bench {
    boot_machine *machine;
    const target *board;
    fuzz_input input;
    unsigned flags; /* the high five bits of the step's first byte */
    unsigned events;
} bench;

/* Bits 1-0 of the flags halve the width, and bit 2 makes the offset count bytes. The operands are a
 * row of the board's devices and an offset, which is otherwise one byte that counts words. */
static const struct window *aim(bench *test, uint64_t *offset, unsigned *width)
{
    const boot_board *models = test->machine->board;
    const boot_device *device = &models->devices[fuzz_byte(&test->input) % models->device_count];
    const uint32_t along =
        test->flags & 4 ? fuzz_number(&test->input, 2) : 4U * fuzz_byte(&test->input);
    const uint32_t address = device->address + along % device->size;
    *width = 4U >> (test->flags & 3) % 3;
    size_t index = 0;
    while (index < window_count && address - windows[index].address >= windows[index].size) {
        index++;
    }
    fuzz_require(index < window_count, "every device is mapped");
    *offset = address - windows[index].address;
    return &windows[index];
}

static void write_register(bench *test)
{
    uint64_t offset = 0;
    unsigned width = 0;
    const struct window *window = aim(test, &offset, &width);
    window->write(NULL, offset, width, fuzz_number(&test->input, width), window->context);
}

static void read_register(bench *test)
{
    uint64_t offset = 0;
    unsigned width = 0;
    const struct window *window = aim(test, &offset, &width);
    (void)window->read(NULL, offset, width, window->context);
}

/* A byte shifted left by the flags, from a nanosecond to nine minutes, an event at a time. */
static void wait(bench *test)
{
    boot_machine *machine = test->machine;
    const uint64_t until = machine->now + ((uint64_t)fuzz_byte(&test->input) << test->flags);
    while (machine->now < until && machine->phase == MACHINE_RUNNING &&
           test->events++ < EVENT_LIMIT) {
        const uint64_t next = machine->deadline > machine->now ? machine->deadline : machine->now;
        machine->now = earlier(until, next);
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

/* The flags name a key to turn over, and the operand is typed unless it is zero. */
static void use_inputs(bench *test)
{
    vit_sim_board *around = test->machine->surroundings;
    const uint8_t typed = fuzz_byte(&test->input);
    around->keys_down ^= test->board->keys & UINT32_C(1) << test->flags;
    if (typed != 0) {
        vit_sim_board_type(around, typed);
    }
    clock_catch_up(test->machine);
    (void)clock_expects_events(test->machine);
}

static void take_interrupt(bench *test)
{
    const unsigned request = test->machine->request;
    if (request != 0 && test->machine->board->acknowledge) {
        (void)test->machine->board->acknowledge(test->machine, request & (0U - request));
    }
}

/* By the low three bits of a step's first byte. */
static void (*const steps[8])(bench *test) = {write_register, read_register, wait,
                                              store,          use_inputs,    take_interrupt,
                                              write_register, write_register};

static void play(bench *test)
{
    boot_machine *machine = test->machine;
    while (test->input.size > 0 && machine->phase == MACHINE_RUNNING) {
        const uint64_t before = machine->now;
        const unsigned step = fuzz_byte(&test->input);
        test->flags = step >> 3;
        steps[step % VIT_COUNT(steps)](test);
        fuzz_require(machine->now >= before, "time never goes back");
        fuzz_require(!machine->map_failed, "the memory map never runs out of room");
    }
    boot_panel(machine);
    if (machine->board->finish) {
        machine->board->finish(machine);
    }
}

/* A panel or a bus that the board does not wire gives way to the usual ones. */
static wiring choose_wiring(const target *board, fuzz_input *input)
{
    const uint8_t panel = fuzz_byte(input);
    const options chosen = {.target = board,
                            .panel = driver_panel_name(panel),
                            .bus = vit_names_of_buses(fuzz_byte(input) % 8U)};
    wiring wired;
    failure why;
    fuzz_require(wiring_choose(&chosen, &wired, &why) ||
                     wiring_choose(&(options){.target = board}, &wired, &why),
                 "a board takes its own panel");
    return wired;
}

/* Good means that the image was loaded, and that no register was misused. */
bool fuzz_board(const target *board, const boot_board *models, fuzz_input input)
{
    unicorn = (struct unicorn_functions){.uc_open = open_nothing,
                                         .uc_ctl = control_nothing,
                                         .uc_hook_add = hook_nothing,
                                         .uc_mem_map_ptr = map_nothing,
                                         .uc_mem_unmap = unmap_nothing,
                                         .uc_mmio_map = keep_window,
                                         .uc_reg_read = read_nothing,
                                         .uc_reg_write = write_nothing};
    const wiring wired = choose_wiring(board, &input);
    vit_sim_board around = {.sim = vit_sim_new(wired.panel->name, NULL, 0)};
    vit_observer observer;
    fuzz_watch(around.sim, &observer, false);
    /* The CPU runs ahead of the panel, and so may the time of a diagnostic. */
    observer.diagnostic = NULL;

    uint8_t code[IMAGE_SIZE];
    boot_segment segment = {.address = fuzz_number(&input, 4), .size = sizeof code, .bytes = code};
    for (size_t i = 0; i < sizeof code; i++) {
        code[i] = fuzz_byte(&input);
    }
    const boot_image image = {.path = FUZZ_PATH, .segments = &segment, .segment_count = 1};

    static boot_machine machine;
    machine = (boot_machine){.board = models,
                             .cpu = models->cpu,
                             .image = &image,
                             .surroundings = &around,
                             .sim = around.sim,
                             .bus = wired.bus};
    failure why = {0};
    bool good = fuzz_verdict(machine_power_up(&machine, &why), &why);
    if (good) {
        play(&(bench){.machine = &machine, .board = board, .input = input});
    }
    const vit_sim_diagnostic *found = NULL;
    for (size_t i = 0; (found = vit_sim_diagnostic_at(around.sim, i)); i++) {
        good &= found->severity != VIT_SIM_WARNING;
    }
    machine_release(&machine);
    vit_sim_free(around.sim);
    return good;
}
