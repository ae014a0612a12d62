/* The I/O ports and peripheral pin select. */
#include "sim/boot/soc/pic32mx/pic32.h"

enum { PORT_STRIDE = 0x100 };
enum { ANSEL, TRIS, PORT, LAT, ODC, CNPU, CNPD };
enum { PORT_A_PINS = 0x001F, PORT_B_PINS = 0xFFFF };
/* Undefined on the chip, so neither all low nor all high here. */
enum { LATCHES_AT_RESET = 0xA5A5 };

static const uint32_t analog_pins[PIC_PORTS] = {0x0003, 0xF00F};

static boot_route route(boot_machine *machine, unsigned unit, boot_signal signal, unsigned pin)
{
    (void)unit;
    enum { SDO1 = 3 };
    /* SDI1R chooses among the first five, and SDO1 can be on any. */
    static const unsigned spi_data_pins[] = {RA(1), RB(5), RB(1), RB(11), RB(8),
                                             RA(2), RB(6), RA(4), RB(13), RB(2)};
    const pic32 *chip = boot_state(machine);
    size_t choice = 0;
    while (choice < VIT_COUNT(spi_data_pins) && spi_data_pins[choice] != pin) {
        choice++;
    }
    switch (signal) {
    case BOOT_SPI_CLOCK:
        return boot_route_if(pin == PIN_SCK1, chip->spi.con & PIC_ON);
    case BOOT_SPI_OUT:
        return boot_route_if(choice < VIT_COUNT(spi_data_pins),
                             pic_pin_function(chip, pin) == SDO1 && !(chip->spi.con & PIC_DISSDO));
    case BOOT_SPI_IN:
        return boot_route_if(choice < 5, chip->pps[PPS_SDI1R] == choice);
    case BOOT_SPI_SELECT:
        return BOOT_NO_ROUTE;
    default:
        return boot_route_if(pin == (signal == BOOT_I2C_CLOCK ? PIN_SCL1 : PIN_SDA1), true);
    }
}

const boot_pinout pic_pinout = {
    .prefix = "R",
    .port_letters = "AB",
    .port_width = PIC_PORT_PINS,
    .existing = {PORT_A_PINS, PORT_B_PINS},
    .floats_low = true,
    .route = route,
    .rules = {[VIT_WIRE_PARTIAL_BYTE] = &pic_rules[PIC_RULE_SPI_BUSY],
              [VIT_WIRE_SELECT_MID_WORD] = &pic_rules[PIC_RULE_SPI_BUSY],
              [VIT_WIRE_DC_MID_WORD] = &pic_rules[PIC_RULE_SPI_BUSY],
              [VIT_WIRE_DC_UNDRIVEN] = &pic_rules[PIC_RULE_PIN],
              [VIT_WIRE_UNDRIVEN] = &pic_rules[PIC_RULE_PIN],
              [VIT_WIRE_SPI_MODE] = &pic_rules[PIC_RULE_SPI_SET_UP],
              [VIT_WIRE_WRONG_BUS] = &pic_rules[PIC_RULE_WRONG_BUS],
              [BOOT_FAULT_PIN_FUNCTION] = &pic_rules[PIC_RULE_PIN],
              [BOOT_FAULT_OTHER_BUS] = &pic_rules[PIC_RULE_WRONG_BUS],
              [BOOT_FAULT_STILL_SELECTED] = &pic_rules[PIC_RULE_STILL_SELECTED]},
};

void pic_ports_power_up(pic32 *chip)
{
    for (size_t i = 0; i < PIC_PORTS; i++) {
        chip->ports[i] = (pic_port){.ansel = analog_pins[i],
                                    .tris = pic_pinout.existing[i],
                                    .lat = LATCHES_AT_RESET & pic_pinout.existing[i]};
    }
}

void pic_drive_pins(boot_machine *machine)
{
    const pic32 *chip = boot_state(machine);
    const pic_port *port_b = &chip->ports[1];
    const bool jtag = chip->system.jtag_fuse && (chip->system.cfgcon & CFGCON_JTAGEN);
    if (jtag && boot_is_wired(machine, PIN_TMS) &&
        !((port_b->tris | port_b->lat) & boot_bit(PIN_TMS % PIC_PORT_PINS))) {
        PIC_REPORT(machine, PIN, "RB11 (pin 22) is set low, but JTAG has the pin");
    }
    const uint32_t taken = chip->remapped_pins | (jtag ? boot_bit(PIN_TMS) : 0) |
                           (chip->spi.con & PIC_ON ? boot_bit(PIN_SCK1) : 0) |
                           (chip->i2c.con & PIC_ON ? boot_bit(PIN_SCL1) | boot_bit(PIN_SDA1) : 0);
    for (unsigned i = 0; i < PIC_PORTS; i++) {
        const pic_port *port = &chip->ports[i];
        const uint32_t own = pic_pinout.existing[i] & ~(taken >> i * PIC_PORT_PINS);
        boot_set_port(
            machine, i,
            &(boot_port){own & ~port->tris, port->lat, port->odc, port->cnpu, port->cnpd});
    }
}

/* NULL for change notification, which is not modelled. Writing PORT writes LAT. */
static uint32_t *register_at(pic_port *port, uint32_t offset)
{
    uint32_t *const registers[] = {
        [ANSEL] = &port->ansel, [TRIS] = &port->tris, [PORT] = &port->lat, [LAT] = &port->lat,
        [ODC] = &port->odc,     [CNPU] = &port->cnpu, [CNPD] = &port->cnpd};
    uint32_t index = offset % PORT_STRIDE / SFR_SIZE;
    return index < VIT_COUNT(registers) ? registers[index] : NULL;
}

uint32_t pic_ports_read(boot_machine *machine, void *state, uint32_t offset, unsigned size)
{
    (void)size;
    const uint32_t index = offset / PORT_STRIDE;
    pic_port *port = &((pic32 *)state)->ports[index];
    const uint32_t *stored = register_at(port, offset);
    if (!stored) {
        return boot_unmodelled_read(machine);
    }
    const bool is_port = offset % PORT_STRIDE / SFR_SIZE == PORT;
    return pic_sfr_read(machine, is_port ? boot_read_port(machine, index) & ~port->ansel : *stored,
                        offset);
}

void pic_ports_write(boot_machine *machine, void *state, uint32_t offset, unsigned size,
                     uint32_t value)
{
    const uint32_t index = offset / PORT_STRIDE;
    pic_port *port = &((pic32 *)state)->ports[index];
    uint32_t *stored = register_at(port, offset);
    if (!stored) {
        boot_unmodelled_write(machine, value);
        return;
    }
    *stored = pic_sfr_write(*stored, offset, size, value) & pic_pinout.existing[index];
    port->ansel &= analog_pins[index];
    pic_drive_pins(machine);
}

uint32_t pic_pps_read(boot_machine *machine, void *state, uint32_t offset, unsigned size)
{
    (void)machine;
    (void)size;
    return offset % 4 == 0 ? ((pic32 *)state)->pps[offset / 4] : 0;
}

void pic_pps_write(boot_machine *machine, void *state, uint32_t offset, unsigned size,
                   uint32_t value)
{
    (void)size;
    pic32 *chip = state;
    if (chip->system.cfgcon & CFGCON_IOLOCK) {
        PIC_REPORT(machine, LOCKED, "a pin select register is written while IOLOCK is set");
    } else if (offset % 4 == 0) {
        boot_flush(machine);
        chip->pps[offset / 4] = value & 0x0F;
        chip->remapped_pins = 0;
        for (unsigned pin = 0; pin < PIC_PORTS * PIC_PORT_PINS; pin++) {
            chip->remapped_pins |= pic_pin_function(chip, pin) != 0 ? boot_bit(pin) : 0;
        }
        pic_drive_pins(machine);
    }
}
