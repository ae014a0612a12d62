#include "sim/boot/soc/mc68332/mc68332.h"

#include "sim/boot/cpu/unicorn_cores.h"

/* Unconfirmed: all but the card's address. */
enum {
    RAM_ADDRESS = 0x800000,
    RAM_SIZE = 0x40000,
    MONITOR_STACK_TOP = 0x802000,
    PROGRAM_ADDRESS = 0x803000,
    CARD_ADDRESS = 0xB30000,
    MODULES_ADDRESS = 0xFFF000,
    WINDOW_SIZE = 0x1000
};

/* Where short absolute addressing, which extends the sign, reaches the modules. */
#define MODULES_SHORT_ADDRESS UINT32_C(0xFFFFF000)

typedef uint16_t word_reader(boot_machine *machine, eid210 *board, uint32_t offset);
typedef void word_writer(boot_machine *machine, eid210 *board, uint32_t offset, uint16_t value,
                         uint16_t lanes);

static uint32_t read_words(boot_machine *machine, eid210 *board, word_reader *reader,
                           uint32_t offset, unsigned size)
{
    const uint32_t word = reader(machine, board, offset & ~1U);
    if (size == 4) {
        return word << 16 | reader(machine, board, (offset & ~1U) + 2);
    }
    return size == 1 && offset % 2 == 0 ? word >> 8 : word;
}

static void write_words(boot_machine *machine, eid210 *board, word_writer *writer, uint32_t offset,
                        unsigned size, uint32_t value)
{
    const uint32_t even = offset & ~1U;
    if (size == 1) {
        writer(machine, board, even, (uint16_t)(value * 0x0101), offset % 2 ? 0x00FF : 0xFF00);
        return;
    }
    if (size == 4) {
        writer(machine, board, even, (uint16_t)(value >> 16), 0xFFFF);
    }
    writer(machine, board, even + size - 2, (uint16_t)value, 0xFFFF);
}

static uint32_t read_sim(boot_machine *machine, void *board, uint32_t offset, unsigned size)
{
    return read_words(machine, board, eid210_sim_read, offset, size);
}

static void write_sim(boot_machine *machine, void *board, uint32_t offset, unsigned size,
                      uint32_t value)
{
    write_words(machine, board, eid210_sim_write, offset, size, value);
}

static uint32_t read_sci(boot_machine *machine, void *board, uint32_t offset, unsigned size)
{
    return read_words(machine, board, eid210_sci_read, offset, size);
}

static void write_sci(boot_machine *machine, void *board, uint32_t offset, unsigned size,
                      uint32_t value)
{
    write_words(machine, board, eid210_sci_write, offset, size, value);
}

static const boot_device devices[] = {
    {"EID005", CARD_ADDRESS, 8, eid005_card_read, eid005_card_write, offsetof(eid210, card)},
    {"SIM", 0xFFFA00, 0x80, read_sim, write_sim, 0},
    {"SCI", 0xFFFC08, 8, read_sci, write_sci, 0},
    {.name = "standby RAM", .address = 0xFFFB00, .size = 0x40},
    {.name = "QSM", .address = 0xFFFC00, .size = 0x200},
    {.name = "TPU", .address = 0xFFFE00, .size = 0x200},
};

static bool power_up(boot_machine *machine, const boot_image *image, failure *why)
{
    eid210 *board = boot_state(machine);
    boot_add_memory(machine, RAM_ADDRESS, RAM_SIZE, BOOT_RAM);
    boot_map_registers(machine, CARD_ADDRESS, WINDOW_SIZE);
    boot_map_registers(machine, MODULES_ADDRESS, WINDOW_SIZE);
    boot_map_registers(machine, MODULES_SHORT_ADDRESS, WINDOW_SIZE);
    if (!boot_load(machine, image, why)) {
        return false;
    }
    eid210_sim_power_up(machine, &board->sim);
    eid210_sci_power_up(&board->sci);
    eid005_card_power_up(machine, &board->card);
    /* S-records end with an address of 0 when they have no entry point to give. */
    const bool has_entry = image->has_entry && image->entry != 0;
    boot_cpu32_call(machine, has_entry ? image->entry : image->segments[0].address,
                    MONITOR_STACK_TOP);
    return true;
}

const boot_soc boot_soc_mc68332 = {
    .name = "mc68332",
    .cpu = &boot_cpu32,
    .flat_address = PROGRAM_ADDRESS,
    .state_size = sizeof(eid210),
    .devices = devices,
    .device_count = VIT_COUNT(devices),
    .rules = &eid005_rule_set,
    .pinout = &eid005_pinout,
    .power_up = power_up,
    .acknowledge = eid210_sim_acknowledge,
};
