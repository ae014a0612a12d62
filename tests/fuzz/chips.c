/* The chip models. An input is a panel, its overrides, and then steps, each a byte and its
 * operands. Every byte string means something. */
#include <stdio.h>
#include <string.h>

#include "hal/sim/devices/ds14285.h"
#include "tests/fuzz/fuzz.h"

/* These keep an input cheap. */
enum { LOOK_LIMIT = 2, FILL_LIMIT = 65536 };

typedef struct bench {
    vit_sim *sim;
    fuzz_input input;
    unsigned looks;
    size_t filled;
} bench;

static void command(bench *test)
{
    const uint8_t byte = fuzz_byte(&test->input);
    vit_sim_write(test->sim, VIT_COMMAND, &byte, 1);
}

static fuzz_input counted_bytes(bench *test)
{
    return fuzz_take(&test->input, fuzz_byte(&test->input));
}

static void commands(bench *test)
{
    const fuzz_input bytes = counted_bytes(test);
    vit_sim_write(test->sim, VIT_COMMAND, bytes.bytes, bytes.size);
}

static void data(bench *test)
{
    const fuzz_input bytes = counted_bytes(test);
    vit_sim_write(test->sim, VIT_DATA, bytes.bytes, bytes.size);
}

static void fill(bench *test)
{
    static uint8_t bytes[FILL_LIMIT];
    const uint8_t byte = fuzz_byte(&test->input);
    const size_t count = fuzz_number(&test->input, 2);
    if (count <= FILL_LIMIT - test->filled) {
        test->filled += count;
        vit_sim_write(test->sim, VIT_DATA, memset(bytes, byte, count), count);
    }
}

static void i2c(bench *test)
{
    const int address = vit_chip_panel(test->sim)->i2c_address ^ fuzz_byte(&test->input);
    const fuzz_input bytes = counted_bytes(test);
    (void)vit_sim_i2c(test->sim, (uint8_t)(address & 0x7F), bytes.bytes, bytes.size);
}

static void read_strobe(bench *test)
{
    (void)vit_sim_read(test->sim, fuzz_byte(&test->input) & 1 ? VIT_DATA : VIT_COMMAND);
}

/* Three bits pick a block of registers, and five a word in it. The last block is any address. */
static uint32_t register_address(bench *test)
{
    static const uint32_t blocks[] = {0x01F00000, 0x01E80000, 0x01D80000, 0x01D20000, 0x2000B880};
    const unsigned choice = fuzz_byte(&test->input);
    return choice >> 5 == 7 ? fuzz_number(&test->input, 4)
                            : blocks[(choice >> 5) % VIT_COUNT(blocks)] + (choice & 31) * 4;
}

static void write_register(bench *test)
{
    const uint32_t address = register_address(test);
    vit_sim_write_register(test->sim, address, fuzz_number(&test->input, 4));
}

static void read_register(bench *test)
{
    (void)vit_sim_read_register(test->sim, register_address(test));
}

static void store(bench *test)
{
    const uint32_t address = fuzz_number(&test->input, 4);
    const fuzz_input bytes = counted_bytes(test);
    uint8_t *memory = vit_sim_memory(test->sim, address, bytes.size);
    if (memory) {
        memcpy(memory, bytes.bytes, bytes.size);
    }
}

/* A byte, shifted left by another: from a nanosecond to over a year. */
static uint64_t duration(fuzz_input *input)
{
    const uint64_t mantissa = fuzz_byte(input);
    return mantissa << fuzz_byte(input) % 48;
}

static void wait(bench *test)
{
    vit_sim_wait(test->sim, duration(&test->input));
}

static void reset(bench *test)
{
    const unsigned how = fuzz_byte(&test->input) % 3U;
    how == 0 ? vit_sim_reset(test->sim) : vit_sim_hold_reset(test->sim, how == 1);
}

static void backlight(bench *test)
{
    vit_sim_set_backlight(test->sim, fuzz_byte(&test->input));
}

static void set_bus(bench *test)
{
    const vit_sim_bus bus = (vit_sim_bus)(fuzz_byte(&test->input) % (VIT_SIM_REGISTERS + 1));
    const uint32_t clock_hz = (uint32_t)duration(&test->input);
    vit_sim_set_bus(test->sim, bus, clock_hz, (uint32_t)duration(&test->input));
}

static void inject(bench *test)
{
    const unsigned choice = fuzz_byte(&test->input);
    vit_sim_inject(test->sim, (vit_sim_fault)((choice & 15) % (VIT_SIM_FAULT_BATTERY + 1)),
                   choice >> 4);
}

static void look(bench *test)
{
    const bool at_ram = fuzz_byte(&test->input) & 1;
    (void)vit_sim_contrast(test->sim);
    if (test->looks++ >= LOOK_LIMIT) {
        return;
    }
    const vit_sim_picture *picture = at_ram ? vit_sim_ram(test->sim) : vit_sim_glass(test->sim);
    fuzz_require(picture->width > 0 && picture->height > 0, "a picture has pixels");
    /* Fresh heap is not zero under the sanitizer, so this also finds a corner left unpainted. */
    const uint32_t corners =
        picture->pixels[0] | picture->pixels[picture->width * picture->height - 1];
    fuzz_require(corners <= 0xFFFFFF, "pixels are 0xRRGGBB");
}

/* By the low four bits of a step's first byte. */
static void (*const steps[16])(bench *test) = {
    command, commands, data,  fill,      i2c,     read_strobe, write_register, read_register,
    store,   wait,     reset, backlight, set_bus, inject,      look,           command};

/* A byte picks the panel, and another counts overrides of three bytes each. */
static vit_sim *choose_panel(const vit_chip_family *family, fuzz_input *input)
{
    static const struct {
        const char *name;
        unsigned lowest, count;
    } properties[] = {{"column-offset", 0, 320}, {"row-offset", 0, 320}, {"visible-x", 0, 320},
                      {"visible-y", 0, 320},     {"width", 1, 320},      {"height", 1, 320},
                      {"inverted", 0, 2},        {"bgr", 0, 2},          {"mirrored", 0, 2},
                      {"com-alternative", 0, 2}, {"font-width", 5, 4},   {"i2c-address", 8, 70}};
    const char *name = family->panels[fuzz_byte(input) % family->panel_count].name;
    char text[256];
    size_t used = (size_t)snprintf(text, sizeof text, "%s", name);
    for (unsigned count = fuzz_byte(input) % 8U; count > 0; count--) {
        const size_t which = fuzz_byte(input) % VIT_COUNT(properties);
        const unsigned value =
            properties[which].lowest + fuzz_number(input, 2) % properties[which].count;
        used += (size_t)snprintf(text + used, sizeof text - used, ",%s=%u", properties[which].name,
                                 value);
    }
    vit_sim *sim = vit_sim_new(text, NULL, 0);
    return sim ? sim : vit_sim_new(name, NULL, 0);
}

bool fuzz_chip(const vit_chip_family *family, fuzz_input input)
{
    bench test = {.sim = choose_panel(family, &input)};
    vit_observer observer;
    fuzz_watch(test.sim, &observer, input.size % 2 == 0);
    test.input = input;
    while (test.input.size > 0) {
        const uint64_t before = vit_sim_now(test.sim);
        steps[fuzz_byte(&test.input) % VIT_COUNT(steps)](&test);
        fuzz_require(vit_sim_now(test.sim) >= before, "time never goes back");
    }
    const bool good = fuzz_judge(test.sim);
    vit_sim_free(test.sim);
    return good;
}

/* A flag for a flat battery and the date, then steps: wait, read, or write, of three bytes each. */
bool fuzz_ds14285(fuzz_input input)
{
    enum { READ = 1, WRITE };
    vit_sim_board board = {.sim = vit_sim_new("pcd8544-84x48", NULL, 0)};
    const bool flat = fuzz_byte(&input) & 1;
    vit_sim_inject(board.sim, flat ? VIT_SIM_FAULT_BATTERY : VIT_SIM_FAULT_NONE, 0);
    board.wall_clock = fuzz_number(&input, 4);
    vit_sim_ds14285 rtc = {.board = &board};
    while (input.size > 0) {
        const unsigned step = fuzz_byte(&input) % 3U;
        const uint64_t now = vit_sim_now(board.sim);
        if (step == WRITE) {
            const uint8_t index = fuzz_byte(&input);
            vit_sim_ds14285_write(&rtc, now, index, fuzz_byte(&input));
        } else if (step == READ) {
            const uint8_t index = (uint8_t)(fuzz_number(&input, 2) >> 8);
            (void)vit_sim_ds14285_read(&rtc, now, index);
            fuzz_require(vit_sim_ds14285_next_change(&rtc, index) > now,
                         "a register next changes in the future");
        } else {
            vit_sim_wait(board.sim, duration(&input));
        }
    }
    vit_sim_free(board.sim);
    return !flat;
}
