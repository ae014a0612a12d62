/* IO_BANK0 and PADS_BANK0: which function has each pin, and the pins' interrupts. */
#include "sim/boot/soc/rp2040/rp2040.h"

/* A pin has STATUS and CTRL. Then come four words each of INTR, and of INTE, INTF and INTS for
 * either core, with four bits a pin. */
enum { INTR = 0xF0 / 4, BANK_WORDS = 4, FIRST_INTE = INTR + BANK_WORDS, CORE_WORDS = 12 };
enum { LEVEL_LOW = 1, LEVEL_HIGH = 2, EDGE_LOW = 4, EDGE_HIGH = 8, NO_FUNCTION = 31 };
#define EDGES UINT32_C(0xCCCCCCCC)
#define ALL_PINS UINT32_C(0x3FFFFFFF)

static uint32_t overridden(uint32_t value, rp_override over)
{
    return (value & ~over.forced) ^ over.inverted;
}

static uint32_t masked_interrupts(const rp_block *block, unsigned core, uint32_t word)
{
    const uint32_t *enable = &block->reg[FIRST_INTE + core * CORE_WORDS + word];
    return (block->reg[INTR + word] & enable[0]) | enable[BANK_WORDS];
}

static void sense(rp2040 *chip)
{
    rp_block *block = &chip->blocks[RP_IO_BANK0];
    const uint32_t levels = boot_port_levels(chip->machine, 0);
    for (unsigned pin = 0; pin < RP_PIN_COUNT; pin++) {
        const uint32_t level = boot_field(levels, pin, 1) ? LEVEL_HIGH : LEVEL_LOW;
        const uint32_t edge = boot_field(levels ^ chip->gpio.levels, pin, 1) ? level << 2 : 0;
        uint32_t *word = &block->reg[INTR + pin / 8];
        *word = (*word & ~(3U << pin % 8 * 4)) | (level | edge) << pin % 8 * 4;
    }
    chip->gpio.levels = levels;
    for (unsigned core = 0; core < RP_CORE_COUNT; core++) {
        uint32_t any = 0;
        for (uint32_t word = 0; word < BANK_WORDS; word++) {
            any |= masked_interrupts(block, core, word);
        }
        rp_set_core_line(chip, core, RP_IRQ_GPIO, any != 0);
    }
}

/* Each pin's bit from the function that has it. */
static uint32_t chosen(const rp_gpio *gpio, const uint32_t *by_use, rp_override over)
{
    uint32_t bits = 0;
    for (unsigned use = RP_USE_PWM; use < RP_USE_COUNT; use++) {
        bits |= by_use[use] & gpio->pins.users[use];
    }
    return overridden(bits, over);
}

static void drive_port(rp2040 *chip)
{
    const rp_gpio *gpio = &chip->gpio;
    boot_set_port(chip->machine, 0,
                  &(boot_port){.driven = chosen(gpio, gpio->enabled, gpio->pins.enable_over) &
                                         ~gpio->pins.output_off,
                               .high = chosen(gpio, gpio->out, gpio->pins.out_over),
                               .pull_up = gpio->pins.pull_up,
                               .pull_down = gpio->pins.pull_down & ~gpio->pins.pull_up});
}

void rp_drive(rp2040 *chip, unsigned use, uint32_t out, uint32_t enabled)
{
    rp_gpio *gpio = &chip->gpio;
    const uint32_t moved = (out ^ gpio->out[use]) & gpio->pins.users[use];
    const uint32_t turned = (enabled ^ gpio->enabled[use]) & gpio->pins.users[use];
    gpio->out[use] = out;
    gpio->enabled[use] = enabled;
    if (turned != 0) {
        drive_port(chip);
    } else if (moved != 0) {
        boot_move_pins(chip->machine, 0, chosen(gpio, gpio->out, gpio->pins.out_over));
    }
    if ((moved | turned) & gpio->pins.interrupting) {
        sense(chip);
    }
}

uint32_t rp_inputs(rp2040 *chip)
{
    return overridden(boot_read_port(chip->machine, 0) & chip->gpio.pins.input_on,
                      chip->gpio.pins.in_over);
}

static void add_override(rp_override *over, unsigned pin, uint32_t field)
{
    over->inverted |= (field & 1) << pin;
    over->forced |= (field >> 1) << pin;
}

static void configure(rp2040 *chip)
{
    rp_gpio *gpio = &chip->gpio;
    const uint32_t *io = chip->blocks[RP_IO_BANK0].reg;
    boot_flush(chip->machine);
    gpio->pins = (rp_pins){0};
    for (unsigned pin = 0; pin < RP_PIN_COUNT; pin++) {
        const uint32_t control = io[2 * pin + 1];
        const uint32_t pad = chip->blocks[RP_PADS_BANK0].reg[pin + 1];
        const uint32_t enables = io[FIRST_INTE + pin / 8] | io[FIRST_INTE + CORE_WORDS + pin / 8];
        gpio->pins.users[control % 32 < RP_USE_COUNT ? control % 32 : 0] |= boot_bit(pin);
        add_override(&gpio->pins.out_over, pin, boot_field(control, 8, 2));
        add_override(&gpio->pins.enable_over, pin, boot_field(control, 12, 2));
        add_override(&gpio->pins.in_over, pin, boot_field(control, 16, 2));
        gpio->pins.pull_down |= boot_field(pad, 2, 1) << pin;
        gpio->pins.pull_up |= boot_field(pad, 3, 1) << pin;
        gpio->pins.input_on |= boot_field(pad, 6, 1) << pin;
        gpio->pins.output_off |= boot_field(pad, 7, 1) << pin;
        gpio->pins.interrupting |= (uint32_t)(boot_field(enables, pin % 8 * 4, 4) != 0) << pin;
    }
    drive_port(chip);
}

static void reset_io(rp2040 *chip, rp_block *block)
{
    for (unsigned pin = 0; pin < RP_PIN_COUNT; pin++) {
        block->reg[2 * pin + 1] = NO_FUNCTION;
    }
    configure(chip);
}

static void update_io(rp2040 *chip, rp_block *block)
{
    (void)block;
    sense(chip);
}

static uint32_t read_io(rp2040 *chip, rp_block *block, uint32_t index)
{
    const uint32_t from_inte = index - FIRST_INTE;
    if (index < INTR && index % 2 == 0) {
        const uint32_t level = boot_field(rp_inputs(chip), index / 2, 1);
        return level << 17 | level << 19;
    }
    sense(chip);
    return from_inte < 2 * CORE_WORDS && from_inte % CORE_WORDS >= 2 * BANK_WORDS
               ? masked_interrupts(block, from_inte / CORE_WORDS, from_inte % BANK_WORDS)
               : block->reg[index];
}

static void write_io(rp2040 *chip, rp_block *block, const rp_write *write)
{
    if (write->index - INTR < BANK_WORDS) {
        block->reg[write->index] = write->old;
        sense(chip);
        block->reg[write->index] &= ~(write->ones & EDGES);
    } else {
        configure(chip);
        rp_update_block(chip, &chip->blocks[RP_PWM]);
    }
}

const rp_kind rp_io = {.reset = reset_io, .read = read_io, .write = write_io, .update = update_io};

static void reset_pads(rp2040 *chip, rp_block *block)
{
    enum { INPUT_WITH_PULL_DOWN = 0x56 };
    for (unsigned pin = 0; pin < RP_PIN_COUNT; pin++) {
        block->reg[pin + 1] = INPUT_WITH_PULL_DOWN;
    }
    configure(chip);
}

static void write_pads(rp2040 *chip, rp_block *block, const rp_write *write)
{
    (void)block, (void)write;
    configure(chip);
    sense(chip);
}

const rp_kind rp_pads = {.reset = reset_pads, .write = write_pads};

/* The functions repeat along the pins: SPI's four change unit every eight pins, and I2C's two
 * change unit every two. */
static boot_route route(boot_machine *machine, unsigned unit, boot_signal signal, unsigned pin)
{
    static const unsigned spi_places[] = {
        [BOOT_SPI_IN] = 0, [BOOT_SPI_SELECT] = 1, [BOOT_SPI_CLOCK] = 2, [BOOT_SPI_OUT] = 3};
    const rp_gpio *gpio = &((const rp2040 *)boot_state(machine))->gpio;
    if (signal == BOOT_I2C_CLOCK || signal == BOOT_I2C_DATA) {
        return boot_route_if(pin / 2 % 2 == unit && pin % 2 == (signal == BOOT_I2C_CLOCK),
                             boot_field(gpio->pins.users[RP_USE_I2C], pin, 1));
    }
    return boot_route_if(pin / 8 % 2 == unit && pin % 4 == spi_places[signal],
                         boot_field(gpio->pins.users[RP_USE_SPI], pin, 1));
}

const boot_pinout rp_pinout = {
    .prefix = "GP", .port_width = 32, .existing = {ALL_PINS}, .route = route};
