/* Parallel I/O controllers, with the joystick and buttons on their pins. */
#include "sim/boot/soc/at91sam7x/sam7.h"

enum { ODSR = 0x38, PDSR = 0x3C, ISR = 0x4C };

/* Most registers come in threes: one sets bits, one clears them and one shows them. */
typedef struct triplet {
    uint32_t set, clear, status;
    size_t member;
} triplet;

static const triplet triplets[] = {
    {0x30, 0x34, ODSR, offsetof(sam7_pio, odsr)}, {0x00, 0x04, 0x08, offsetof(sam7_pio, psr)},
    {0x10, 0x14, 0x18, offsetof(sam7_pio, osr)},  {0x20, 0x24, 0x28, offsetof(sam7_pio, ifsr)},
    {0x40, 0x44, 0x48, offsetof(sam7_pio, imr)},  {0x50, 0x54, 0x58, offsetof(sam7_pio, mdsr)},
    {0x60, 0x64, 0x68, offsetof(sam7_pio, pusr)}, {0x74, 0x70, 0x78, offsetof(sam7_pio, absr)},
    {0xA0, 0xA4, 0xA8, offsetof(sam7_pio, owsr)},
};

static const struct {
    vit_key key;
    unsigned port, pin;
} key_pins[] = {
    {VIT_KEY_LEFT, SAM7_PIOA, 7},     {VIT_KEY_DOWN, SAM7_PIOA, 8},
    {VIT_KEY_UP, SAM7_PIOA, 9},       {VIT_KEY_RIGHT, SAM7_PIOA, 14},
    {VIT_KEY_PUSH, SAM7_PIOA, 15},    {VIT_KEY_BUTTON1, SAM7_PIOB, 24},
    {VIT_KEY_BUTTON2, SAM7_PIOB, 25},
};

uint32_t sam7_key_pins(const sam7_pio *pio, uint32_t keys)
{
    uint32_t pins = 0;
    for (size_t i = 0; keys != 0 && i < VIT_COUNT(key_pins); i++) {
        if (key_pins[i].port == pio->id && (keys & VIT_KEY_BIT(key_pins[i].key))) {
            pins |= sam7_bit(key_pins[i].pin);
        }
    }
    return pins;
}

sam7_pin sam7_pin_state(const sam7_pio *pio, unsigned pin)
{
    const uint32_t bit = sam7_bit(pin);
    if (!(pio->psr & bit)) {
        return pio->absr & bit ? SAM7_PIN_PERIPHERAL_B : SAM7_PIN_PERIPHERAL_A;
    }
    if (!(pio->osr & bit)) {
        return SAM7_PIN_INPUT;
    }
    return pio->odsr & bit ? SAM7_PIN_HIGH : SAM7_PIN_LOW;
}

void sam7_pio_update(boot_machine *machine, sam7_pio *pio)
{
    if (sam7_is_clocked(machine, pio->id)) {
        const uint32_t driven_low = pio->psr & pio->osr & ~pio->odsr;
        const uint32_t levels =
            ~(driven_low | sam7_key_pins(pio, boot_board_io(machine)->keys_down));
        pio->isr |= levels ^ pio->pdsr;
        pio->pdsr = levels;
    }
    sam7_aic_set_line(machine, pio->id, (pio->isr & pio->imr) != 0);
}

static uint32_t *register_of(sam7_pio *pio, const triplet *row)
{
    return (uint32_t *)(void *)((uint8_t *)pio + row->member);
}

static uint32_t keys_on(const sam7_pio *pio)
{
    uint32_t keys = 0;
    for (vit_key key = VIT_KEY_UP; key <= VIT_KEY_BUTTON2; key++) {
        keys |= sam7_key_pins(pio, VIT_KEY_BIT(key)) ? VIT_KEY_BIT(key) : 0;
    }
    return keys;
}

static const triplet *find_triplet(uint32_t offset)
{
    for (const triplet *row = triplets; row < triplets + VIT_COUNT(triplets); row++) {
        if (offset == row->set || offset == row->clear || offset == row->status) {
            return row;
        }
    }
    return NULL;
}

static uint32_t read_word(boot_machine *machine, sam7_pio *pio, uint32_t offset)
{
    if (offset == PDSR) {
        if (!sam7_is_clocked(machine, pio->id)) {
            boot_report(machine, &sam7_rules[SAM7_RULE_PIO_CLOCK],
                        "PIO_PDSR is read while the clock of PIO%c is off",
                        pio->id == SAM7_PIOA ? 'A' : 'B');
        }
        vit_sim_board_reads_keys(boot_board_io(machine), keys_on(pio));
        return pio->pdsr;
    }
    if (offset == ISR) {
        const uint32_t changed = pio->isr;
        pio->isr = 0;
        sam7_pio_update(machine, pio);
        return changed;
    }
    /* Code that ORs into a write-only register reads it first, and gets 0. */
    const triplet *row = find_triplet(offset);
    return row && offset == row->status ? *register_of(pio, row) : 0;
}

uint32_t sam7_pio_read(boot_machine *machine, void *state, uint32_t offset, unsigned size)
{
    (void)size;
    return read_word(machine, state, offset & ~3U) >> offset % 4 * 8;
}

void sam7_pio_write(boot_machine *machine, void *state, uint32_t offset, unsigned size,
                    uint32_t value)
{
    (void)size;
    sam7_pio *pio = state;
    const triplet *row = find_triplet(offset);
    /* Words that are out already went with the pins as they were. */
    sam7_update_spi_ports(machine);
    if (offset == ODSR) {
        pio->odsr = (pio->odsr & ~pio->owsr) | (value & pio->owsr);
    } else if (row && offset == row->set) {
        *register_of(pio, row) |= value;
    } else if (row && offset == row->clear) {
        *register_of(pio, row) &= ~value;
    }
    sam7_pio_update(machine, pio);
    sam7_connector_follow_pins(machine);
}
