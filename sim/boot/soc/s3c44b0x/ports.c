/* The I/O ports and external interrupts, with the LEDs, the buttons and the keypad. */
#include "hal/sim/devices/key_matrix.h"
#include "sim/boot/soc/s3c44b0x/s3c44b0x.h"

/* Indexes of words. */
enum {
    PCONA = 0x00 / 4,
    PCONB = 0x08 / 4,
    PDATB = 0x0C / 4,
    PCONC = 0x10 / 4,
    PCOND = 0x1C / 4,
    PCONG = 0x40 / 4,
    PDATG = 0x44 / 4,
    EXTINT = 0x50 / 4,
    EXTINTPND = 0x54 / 4,
};
enum { PIN_OUTPUT = 1, PIN_INTERRUPT = 3, PORT_G_PINS = 8, ALL_OF_PORT_G = 0xFF };
enum { LEFT_LED = 9, KEYPAD_PIN = 1, LEFT_BUTTON = 6, RIGHT_BUTTON = 7, ALL_ROWS = 0xF };

/* The keypad's columns that are pulled low while those rows are. */
static unsigned keypad_columns(boot_machine *machine, unsigned rows)
{
    static const uint8_t layout[] = {
        VIT_KEY_0, VIT_KEY_1, VIT_KEY_2, VIT_KEY_3, VIT_KEY_4, VIT_KEY_5, VIT_KEY_6, VIT_KEY_7,
        VIT_KEY_8, VIT_KEY_9, VIT_KEY_A, VIT_KEY_B, VIT_KEY_C, VIT_KEY_D, VIT_KEY_E, VIT_KEY_F};
    const vit_sim_key_matrix matrix = {
        .board = boot_board_io(machine), .layout = layout, .selected_rows = (uint8_t)rows};
    return vit_sim_key_matrix_columns(&matrix);
}

uint32_t ev40_keypad_read(boot_machine *machine, void *state, uint32_t offset, unsigned size)
{
    (void)state;
    (void)size;
    unsigned columns = keypad_columns(machine, ~offset >> 1 & ALL_ROWS);
    uint32_t low = 0;
    for (unsigned column = 0; column < 4; column++) {
        low |= (columns >> column & 1) << (3 - column);
    }
    return ~low;
}

static uint32_t port_g_levels(boot_machine *machine)
{
    uint32_t keys = boot_board_io(machine)->keys_down;
    uint32_t low = (keys & VIT_KEYS_KEYPAD ? 1U << KEYPAD_PIN : 0) |
                   (keys >> VIT_KEY_BUTTON1 & 1) << LEFT_BUTTON |
                   (keys >> VIT_KEY_BUTTON2 & 1) << RIGHT_BUTTON;
    return ~low & ALL_OF_PORT_G;
}

static uint32_t function_of(const ev40_ports *ports, unsigned pin)
{
    return ports->registers[PCONG] >> 2 * pin & 3;
}

static bool triggers(uint32_t method, bool was_high, bool is_high)
{
    switch (method / 2) {
    case 0:
        return is_high == (method == 1);
    case 1:
        return was_high && !is_high;
    case 2:
        return !was_high && is_high;
    default:
        return was_high != is_high;
    }
}

void ev40_ports_reset(boot_machine *machine, ev40_ports *ports)
{
    *ports = (ev40_ports){.registers = {[PCONA] = 0x3FF, [PCONB] = 0x7FF, [PCONC] = 0xAAAAAAAA},
                          .port_g_levels = ALL_OF_PORT_G};
    vit_sim_write_register(boot_panel(machine), S3C_PCOND, 0);
}

uint32_t ev40_ports_advance(boot_machine *machine, ev40_ports *ports)
{
    uint32_t levels = port_g_levels(machine);
    uint32_t raised = 0;

    for (unsigned pin = 0; pin < PORT_G_PINS; pin++) {
        if (function_of(ports, pin) != PIN_INTERRUPT ||
            !triggers(ports->registers[EXTINT] >> 4 * pin & 7, ports->port_g_levels >> pin & 1,
                      levels >> pin & 1)) {
            continue;
        }
        if (pin < 4) {
            raised |= 1U << (EV40_INT_EINT0 - pin);
        } else {
            ports->registers[EXTINTPND] |= 1U << (pin - 4);
        }
    }
    ports->port_g_levels = levels;
    return raised | (ports->registers[EXTINTPND] != 0 ? 1U << EV40_INT_EINT4567 : 0);
}

uint32_t ev40_ports_read(boot_machine *machine, void *state, uint32_t offset, unsigned size)
{
    (void)size;
    const ev40_ports *ports = &((ev40 *)state)->ports;
    uint32_t value = ports->registers[offset / 4];

    boot_update(machine);
    if (offset / 4 == PDATG) {
        /* The manual leaves a pin in interrupt mode undefined, but programs rely on its level. */
        uint32_t outputs = 0;
        for (unsigned pin = 0; pin < PORT_G_PINS; pin++) {
            outputs |= function_of(ports, pin) == PIN_OUTPUT ? 1U << pin : 0;
        }
        vit_sim_board_reads_keys(boot_board_io(machine), VIT_KEYS_BUTTONS);
        value = (value & outputs) | (ports->port_g_levels & ~outputs);
    }
    return value >> 8 * (offset % 4);
}

void ev40_ports_write(boot_machine *machine, void *state, uint32_t offset, unsigned size,
                      uint32_t value)
{
    uint32_t *registers = ((ev40 *)state)->ports.registers;
    uint32_t index = offset / 4;
    registers[index] = index == EXTINTPND ? registers[index] & ~boot_merge(0, offset, size, value)
                                          : boot_merge(registers[index], offset, size, value);
    if (index == PCOND) {
        vit_sim_write_register(boot_panel(machine), S3C_PCOND, registers[PCOND]);
    }
    boot_board_io(machine)->leds = ~(registers[PCONB] | registers[PDATB]) >> LEFT_LED & 3;
    boot_update(machine);
}
