/* The GPIO ports, and AFIO's remapping of pins. */
#include "sim/boot/soc/stm32f103/stm32.h"

enum { CRL = 0x00, CRH = 0x04, IDR = 0x08, ODR = 0x0C, BSRR = 0x10, BRR = 0x14, LCKR = 0x18 };
enum { ALL_PINS = 0xFFFF, ALL_FLOATING = 0x44444444, SWJ_SHIFT = 24, SWJ_CFG = 7 << SWJ_SHIFT };

/* ---- Who has a pin ---- */

static boot_route route(boot_machine *machine, unsigned unit, boot_signal signal, unsigned pin)
{
    /* By signal: SPI1, SPI2, SPI3 and I2C1, I2C2; and then SPI1 and I2C1 when they are remapped. */
    static const uint8_t pins[][6] = {{PA(5), PA(7), PA(6), PA(4), PB(6), PB(7)},
                                      {PB(13), PB(15), PB(14), PB(12), PB(10), PB(11)},
                                      {PB(3), PB(5), PB(4), PA(15)}};
    static const uint8_t remapped_pins[] = {PB(3), PB(5), PB(4), PA(15), PB(8), PB(9)};
    const stm32 *chip = stm32_of(machine);
    const bool remapped = unit == 0 && chip->afio.mapr & (signal >= BOOT_I2C_CLOCK ? 2 : 1);
    const bool chosen = pin == (remapped ? remapped_pins : pins[unit])[signal];
    return boot_route_if(pin == pins[unit][signal] || (unit == 0 && pin == remapped_pins[signal]),
                         chosen && (signal == BOOT_SPI_IN || stm32_is_alternate(chip, pin)));
}

const boot_pinout stm32_pinout = {
    .prefix = "P",
    .port_letters = "ABCDEFG",
    .port_width = STM32_PORT_PINS,
    .existing = {ALL_PINS, ALL_PINS, ALL_PINS, ALL_PINS, ALL_PINS, ALL_PINS, ALL_PINS},
    .route = route,
};

bool stm32_is_jtag_pin(const stm32 *chip, unsigned pin)
{
    /* Each bit of SWJ_CFG frees more pins than the one below it. */
    const uint32_t setting = boot_field(chip->afio.mapr, SWJ_SHIFT, 3);
    return (pin == PB(4) && setting < 1) || ((pin == PA(15) || pin == PB(3)) && setting < 2) ||
           ((pin == PA(13) || pin == PA(14)) && setting < 4);
}

__attribute__((noinline)) static void drive(boot_machine *machine, const stm32_port *port)
{
    const unsigned number = (unsigned)(port - stm32_of(machine)->ports);
    boot_set_port(machine, number,
                  &(boot_port){.driven = port->outputs,
                               .high = port->odr,
                               .open_drain = port->open_drain,
                               .pull_up = port->pulled & port->odr,
                               .pull_down = port->pulled & ~port->odr});
}

static void decode_modes(const stm32 *chip, stm32_port *port)
{
    enum { MODE = 3, ANALOG = 0, PULLED = 8, OPEN_DRAIN = 4, ALTERNATE = 8 };
    const unsigned first = (unsigned)(port - chip->ports) * STM32_PORT_PINS;
    port->outputs = port->open_drain = port->alternate = port->pulled = port->analog = 0;
    for (unsigned i = 0; i < STM32_PORT_PINS; i++) {
        const uint32_t mode = boot_field(port->cr[i / 8], i % 8 * 4, 4);
        const uint32_t bit = stm32_is_jtag_pin(chip, first + i) ? 0 : boot_bit(i);
        if (mode & MODE) {
            *(mode & ALTERNATE ? &port->alternate : &port->outputs) |= bit;
            port->open_drain |= mode & OPEN_DRAIN ? bit : 0;
        } else {
            port->pulled |= mode & PULLED ? bit : 0;
            port->analog |= mode == ANALOG ? bit : 0;
        }
    }
    port->ever_outputs |= port->outputs;
}

static void follow_modes(boot_machine *machine, stm32_port *port)
{
    decode_modes(stm32_of(machine), port);
    drive(machine, port);
}

void stm32_gpio_update(boot_machine *machine)
{
    stm32 *chip = stm32_of(machine);
    const bool resets_afio = stm32_is_in_reset(chip, STM32_SLOT_AFIO);
    if (resets_afio) {
        chip->afio = (stm32_afio){0};
    }
    for (unsigned i = 0; i < STM32_PORTS; i++) {
        const bool resets = stm32_is_in_reset(chip, STM32_SLOT_GPIOA + i);
        if (resets) {
            chip->ports[i] = (stm32_port){.cr = {ALL_FLOATING, ALL_FLOATING}};
        }
        if (resets || resets_afio) {
            follow_modes(machine, &chip->ports[i]);
        }
    }
}

/* ---- The ports' registers ---- */

uint32_t stm32_gpio_read(boot_machine *machine, void *state, uint32_t offset, unsigned size)
{
    (void)size;
    const stm32_port *port = state;
    const unsigned shift = offset % 4 * 8;
    stm32_wait_for_bridge(machine, STM32_SLOT_GPIOA);
    switch (offset & ~3U) {
    case IDR:
        return (boot_read_port(machine, (unsigned)(port - stm32_of(machine)->ports)) & ALL_PINS &
                ~port->analog) >>
               shift;
    case ODR:
        return port->odr >> shift;
    case CRL:
    case CRH:
        return port->cr[offset / 4] >> shift;
    case LCKR:
        return port->lckr >> shift;
    default:
        return 0;
    }
}

static inline void set_outputs(boot_machine *machine, stm32_port *port, uint32_t odr)
{
    const stm32_exti *exti = &stm32_of(machine)->exti;
    const uint32_t changed = (port->odr ^ odr) & ALL_PINS;
    if (changed == 0) {
        return;
    }
    port->odr ^= changed;
    port->moved_again |= port->moved & changed & ~port->outputs;
    port->moved |= changed & ~port->outputs;
    if (changed & port->pulled) {
        drive(machine, port);
    } else {
        boot_move_pins(machine, (unsigned)(port - stm32_of(machine)->ports), port->odr);
    }
    if ((exti->imr | exti->emr) & changed) {
        stm32_exti_update(machine);
    }
}

__attribute__((noinline)) static void set_modes(boot_machine *machine, stm32_port *port,
                                                uint32_t *cr, uint32_t modes)
{
    const uint32_t alternate = port->alternate;
    boot_flush(machine);
    *cr = modes;
    follow_modes(machine, port);
    if (port->alternate != alternate) {
        boot_update(machine);
    } else {
        stm32_exti_update(machine);
    }
}

void stm32_gpio_write(boot_machine *machine, void *state, uint32_t offset, unsigned size,
                      uint32_t value)
{
    stm32_port *port = state;
    const uint32_t ones = value << offset % 4 * 8;
    switch (offset & ~3U) {
    case BSRR:
        set_outputs(machine, port, (port->odr & ~(ones >> 16)) | ones);
        break;
    case BRR:
        set_outputs(machine, port, port->odr & ~ones);
        break;
    case ODR:
        set_outputs(machine, port, boot_merge(port->odr, offset, size, value));
        break;
    case CRL:
    case CRH:
        set_modes(machine, port, &port->cr[offset / 4],
                  boot_merge(port->cr[offset / 4], offset, size, value));
        break;
    case LCKR:
        port->lckr = ones;
        break;
    default:
        break;
    }
}

/* ---- AFIO ---- */

#define HOLDS(...) BOOT_HELD(stm32_afio, __VA_ARGS__)

static const boot_register afio_registers[] = {
    HOLDS(0x00, evcr, 0xFF),        HOLDS(0x04, mapr, 0x071FFFFF),  HOLDS(0x08, exticr[0], 0x7777),
    HOLDS(0x0C, exticr[1], 0x7777), HOLDS(0x10, exticr[2], 0x7777), HOLDS(0x14, exticr[3], 0x7777),
    HOLDS(0x1C, mapr2, 0x7E0),      {.kind = BOOT_END_OF_TABLE},
};

uint32_t stm32_afio_read(boot_machine *machine, void *state, uint32_t offset, unsigned size)
{
    (void)size;
    return boot_table_read(machine, afio_registers, state, offset);
}

void stm32_afio_write(boot_machine *machine, void *state, uint32_t offset, unsigned size,
                      uint32_t value)
{
    stm32_afio *afio = state;
    const uint32_t old_setting = afio->mapr & SWJ_CFG;
    boot_flush(machine);
    boot_table_write(machine, afio_registers, afio, offset, size, value);
    /* A value of SWJ_CFG with more than one bit set has no effect. */
    const uint32_t setting = afio->mapr & SWJ_CFG;
    if ((setting & (setting - 1)) != 0) {
        afio->mapr ^= setting ^ old_setting;
    }
    follow_modes(machine, &stm32_of(machine)->ports[0]);
    follow_modes(machine, &stm32_of(machine)->ports[1]);
    boot_update(machine);
}
