/* The I/O ports and peripheral pin select. */
#include "sim/boot/soc/pic32mx/pic32.h"

enum { PORT_STRIDE = 0x100 };
enum { ANSEL, TRIS, PORT, LAT, ODC, CNPU, CNPD };
/* In words from the start of pin select. */
enum { U1RXR = 0x50 / 4, RPA0R = 0x100 / 4, RPB0R = 0x12C / 4 };
/* Undefined on the chip, so neither all low nor all high here. */
enum { LATCHES_AT_RESET = 0xA5A5 };

static const uint32_t existing_pins[PIC_PORTS] = {0x001F, 0xFFFF};
static const uint32_t analog_pins[PIC_PORTS] = {0x0003, 0xF00F};

void pic_ports_power_up(micromite *board)
{
    for (size_t i = 0; i < PIC_PORTS; i++) {
        board->ports[i] = (pic_port){.ansel = analog_pins[i],
                                     .tris = existing_pins[i],
                                     .lat = LATCHES_AT_RESET & existing_pins[i]};
    }
}

unsigned pic_pin_function(const micromite *board, unsigned pin)
{
    return board->pps[(pin < PIC_PORT_PINS ? RPA0R : RPB0R) + pin % PIC_PORT_PINS];
}

unsigned pic_u1rx_source(const micromite *board)
{
    return board->pps[U1RXR];
}

bool pic_pin_is_analog(const micromite *board, unsigned pin)
{
    return board->ports[pin / PIC_PORT_PINS].ansel & BIT(pin % PIC_PORT_PINS);
}

bool pic_pin_is_latched(const micromite *board, unsigned pin)
{
    bool taken = pic_pin_function(board, pin) != 0 || (pin == PIN_RES && pic_jtag_is_on(board)) ||
                 (pin == PIN_SCK && pic_spi_is_on(board));
    return !taken && !(board->ports[pin / PIC_PORT_PINS].tris & BIT(pin % PIC_PORT_PINS));
}

bool pic_pin_level(const micromite *board, unsigned pin)
{
    return !pic_pin_is_latched(board, pin) ||
           (board->ports[pin / PIC_PORT_PINS].lat & BIT(pin % PIC_PORT_PINS));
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
    pic_port *port = &((micromite *)state)->ports[offset / PORT_STRIDE];
    const uint32_t *stored = register_at(port, offset);
    if (!stored) {
        return boot_unmodelled_read(machine);
    }
    uint32_t levels = ((port->lat & ~port->tris) | (port->cnpu & port->tris)) & ~port->ansel;
    return pic_sfr_read(machine, offset % PORT_STRIDE / SFR_SIZE == PORT ? levels : *stored,
                        offset);
}

void pic_ports_write(boot_machine *machine, void *state, uint32_t offset, unsigned size,
                     uint32_t value)
{
    uint32_t index = offset / PORT_STRIDE;
    pic_port *port = &((micromite *)state)->ports[index];
    uint32_t *stored = register_at(port, offset);
    if (!stored) {
        boot_unmodelled_write(machine, value);
        return;
    }
    pic_spi_catch_up(machine, boot_now(machine));
    *stored = pic_sfr_write(*stored, offset, size, value) & existing_pins[index];
    port->ansel &= analog_pins[index];
    pic_display_pins_changed(machine);
}

uint32_t pic_pps_read(boot_machine *machine, void *state, uint32_t offset, unsigned size)
{
    (void)machine;
    (void)size;
    return offset % 4 == 0 ? ((micromite *)state)->pps[offset / 4] : 0;
}

void pic_pps_write(boot_machine *machine, void *state, uint32_t offset, unsigned size,
                   uint32_t value)
{
    (void)size;
    micromite *board = state;
    if (pic_pps_is_locked(board)) {
        PIC_REPORT(machine, LOCKED, "a pin select register is written while IOLOCK is set");
    } else if (offset % 4 == 0) {
        pic_spi_catch_up(machine, boot_now(machine));
        board->pps[offset / 4] = value & 0x0F;
        pic_display_pins_changed(machine);
    }
}
