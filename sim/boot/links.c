/* Which words of a SoC's SPI and I2C peripherals reach the panel, and why the rest do not. Those
 * may well be for another device, so they are reported only if the panel never gets any. */
#include <stdarg.h>
#include <stdio.h>
#include <string.h>

#include "sim/boot/state.h"

#define WIRE(name) VIT_WIRE_BIT(VIT_WIRE_##name)

static boot_route route_of(boot_machine *machine, const boot_link *link, boot_signal signal)
{
    static const vit_wire wires[] = {
        [BOOT_SPI_CLOCK] = VIT_WIRE_CLK, [BOOT_SPI_OUT] = VIT_WIRE_MOSI,
        [BOOT_SPI_IN] = VIT_WIRE_MISO,   [BOOT_SPI_SELECT] = VIT_WIRE_CS,
        [BOOT_I2C_CLOCK] = VIT_WIRE_SCL, [BOOT_I2C_DATA] = VIT_WIRE_SDA};
    const int pin = machine->wiring.roles.pins[wires[signal]];
    return pin == VIT_NO_PIN
               ? BOOT_NO_ROUTE
               : machine->soc->pinout->route(machine, link->unit, signal, (unsigned)pin);
}

bool boot_link_serves_panel(boot_machine *machine, const boot_link *link, boot_signal clock)
{
    return route_of(machine, link, clock) != BOOT_NO_ROUTE;
}

static bool own_select_is_active(const boot_machine *machine, const boot_link *link)
{
    return link->selects >> (unsigned)machine->wiring.roles.pins[VIT_WIRE_CS] % 32 & 1;
}

bool boot_link_selects_panel(boot_machine *machine, const boot_link *link)
{
    return boot_link_serves_panel(machine, link, BOOT_SPI_CLOCK) &&
           (!(machine->pins.levels & WIRE(CS)) ||
            (own_select_is_active(machine, link) &&
             route_of(machine, link, BOOT_SPI_SELECT) == BOOT_ROUTED));
}

static const vit_rule *rule_for(const boot_machine *machine, unsigned fault)
{
    const vit_rule *own = machine->soc->pinout->rules[fault];
    if (own || fault == BOOT_FAULT_STILL_SELECTED) {
        return own;
    }
    return &boot_rules[fault == BOOT_FAULT_PIN_FUNCTION ? BOOT_RULE_PIN_FUNCTION
                                                        : BOOT_RULE_OTHER_PINS];
}

/* Of several causes, a pin in the wrong mode is the likeliest. */
VIT_PRINTF(5, 6)
static void miss(boot_machine *machine, vit_place place, unsigned fault, bool is_certain,
                 const char *format, ...)
{
    stray_traffic *stray = &machine->pins.stray;
    va_list arguments;
    va_start(arguments, format);
    if (is_certain) {
        vit_chip_report_list(machine->sim, place, rule_for(machine, fault), format, arguments);
        stray->explained = true;
    } else if (stray->fault == 0 || fault < stray->fault) {
        stray->fault = fault;
        stray->place = place;
        vsnprintf(stray->text, sizeof stray->text, format, arguments);
    }
    va_end(arguments);
}

/* Whether the peripheral has both the panel's clock pin and its data pin. */
static bool has_pins(boot_machine *machine, const boot_link *link, vit_place place,
                     boot_signal clock)
{
    const boot_route clock_route = route_of(machine, link, clock);
    const boot_route data_route = route_of(machine, link, clock + 1);
    if (clock_route == BOOT_ROUTED && data_route == BOOT_ROUTED) {
        return true;
    }
    const pin_layer *pins = &machine->pins;
    const bool is_i2c = clock == BOOT_I2C_CLOCK;
    const vit_wire clock_wire = is_i2c ? VIT_WIRE_SCL : VIT_WIRE_CLK;
    const bool clock_is_wrong = clock_route != BOOT_ROUTED && data_route != BOOT_NO_ROUTE;
    const vit_wire wrong =
        clock_route == BOOT_NO_ROUTE || clock_is_wrong ? clock_wire : clock_wire + 1;
    if (!(pins->wired & VIT_WIRE_BIT(clock_wire))) {
        miss(machine, place, BOOT_FAULT_OTHER_BUS, false,
             "%s sends, but the panel is on the bus %s", link->name,
             vit_names_of_buses(machine->wiring.bus));
    } else if (clock_route == BOOT_NO_ROUTE || data_route == BOOT_NO_ROUTE) {
        miss(machine, place, BOOT_FAULT_OTHER_PINS, false,
             "%s sends, but it cannot reach %s, the panel's %s", link->name,
             pins->names[wrong].text, vit_wire_name(wrong));
    } else {
        const bool selected = pins->wired & WIRE(CS) && boot_link_selects_panel(machine, link);
        miss(machine, place, BOOT_FAULT_PIN_FUNCTION,
             selected && (clock_route == BOOT_ROUTED || data_route == BOOT_ROUTED),
             "%s sends, but %s, the panel's %s, is not set up as its pin", link->name,
             pins->names[wrong].text, vit_wire_name(wrong));
    }
    return false;
}

/* ---- While the wiring is being guessed, words go to the recording ---- */

static int routed_pin(boot_machine *machine, const boot_link *link, boot_signal signal)
{
    const boot_pinout *pinout = machine->soc->pinout;
    const unsigned count = BOOT_PORT_LIMIT * pinout->port_width;
    unsigned *pin = &machine->pins.routed[signal];
    for (unsigned tried = 0; tried < count; tried++, *pin = (*pin + 1) % count) {
        if (pinout->existing[*pin / pinout->port_width] >> *pin % pinout->port_width & 1 &&
            pinout->route(machine, link->unit, signal, *pin) == BOOT_ROUTED) {
            return (int)*pin;
        }
    }
    return VIT_NO_PIN;
}

static activity_port routed_port(boot_machine *machine, const boot_link *link, boot_signal clock)
{
    return (activity_port){routed_pin(machine, link, clock), routed_pin(machine, link, clock + 1),
                           clock == BOOT_SPI_CLOCK ? routed_pin(machine, link, BOOT_SPI_IN)
                                                   : VIT_NO_PIN};
}

/* Returns the ACK. */
static bool record_i2c(boot_machine *machine, const boot_link *link, activity_i2c_step step,
                       uint8_t byte)
{
    pin_layer *pins = &machine->pins;
    activity_i2c(machine->probe, machine->time.now, routed_port(machine, link, BOOT_I2C_CLOCK),
                 step, byte);
    if (pins->expects_address) {
        pins->acknowledges = detect_is_panel_address(machine->probed_panel, byte >> 1);
    }
    pins->expects_address = step == STEP_START;
    return pins->acknowledges;
}

/* ---- SPI ---- */

void boot_link_start(boot_machine *machine, boot_link *link)
{
    link->sending = true;
    if (route_of(machine, link, BOOT_SPI_CLOCK) == BOOT_ROUTED) {
        machine->pins.sender = link;
    }
}

static void follow_own_select(boot_machine *machine, const boot_link *link, vit_place sent)
{
    pin_layer *pins = &machine->pins;
    if (pins->driven & WIRE(CS) || !boot_link_serves_panel(machine, link, BOOT_SPI_CLOCK)) {
        return;
    }
    const bool has_select = route_of(machine, link, BOOT_SPI_SELECT) == BOOT_ROUTED;
    const bool selects = own_select_is_active(machine, link);
    if (has_select != pins->link_has_select || selects != pins->link_selects) {
        pins->link_has_select = has_select;
        pins->link_selects = selects;
        vit_wires_spi_sending(pins->wires, false);
        pins_drive_wires(machine, sent);
    }
}

static bool reaches_panel(boot_machine *machine, const boot_link *link, vit_place sent)
{
    const pin_layer *pins = &machine->pins;
    follow_own_select(machine, link, sent);
    if (!has_pins(machine, link, sent, BOOT_SPI_CLOCK)) {
        return false;
    }
    if (pins->wired & ~pins->driven & WIRE(CS) && !pins->link_has_select) {
        /* A program may talk to another device before it gets round to the panel's pins. */
        miss(machine, sent, BOOT_FAULT_PIN_FUNCTION,
             machine->soc->pinout->rules[BOOT_FAULT_PIN_FUNCTION] != NULL,
             "%s sends while chip select (%s) is not an output", link->name,
             pins->names[VIT_WIRE_CS].text);
        return false;
    }
    vit_sim_mark(machine->sim, sent.mark);
    return true;
}

uint32_t boot_send_word(boot_machine *machine, const boot_link *link, vit_place sent,
                        const vit_spi_format *format, uint32_t word)
{
    const uint32_t all_ones = UINT32_MAX >> (32 - format->bits);
    if (machine->probe) {
        activity_spi(machine->probe, sent.time, routed_port(machine, link, BOOT_SPI_CLOCK), format,
                     word & all_ones);
    }
    if (!reaches_panel(machine, link, sent)) {
        return all_ones;
    }
    word = vit_wires_spi_word(machine->pins.wires, sent.time, format, word & all_ones);
    pins_after_traffic(machine);
    return word == all_ones || route_of(machine, link, BOOT_SPI_IN) == BOOT_ROUTED ? word
                                                                                   : all_ones;
}

void boot_send_block(boot_machine *machine, const boot_link *link, vit_place sent,
                     const vit_spi_format *format, const uint8_t *bytes, size_t count,
                     uint8_t *received)
{
    if (received) {
        memset(received, UINT8_MAX, count);
    }
    if (machine->probe) {
        const activity_port port = routed_port(machine, link, BOOT_SPI_CLOCK);
        const vit_spi_format byte_format = {.bits = 8, .lsb_first = format->lsb_first};
        for (size_t i = 0; i < count; i++) {
            activity_spi(machine->probe, sent.time, port, &byte_format, bytes[i]);
        }
    } else if (reaches_panel(machine, link, sent)) {
        const bool listens = route_of(machine, link, BOOT_SPI_IN) == BOOT_ROUTED;
        vit_wires_spi_block(machine->pins.wires, sent.time, format, bytes, count,
                            listens ? received : NULL);
        pins_after_traffic(machine);
    }
}

/* ---- I2C ---- */

void boot_i2c_start(boot_machine *machine, const boot_link *link, uint32_t clock_hz)
{
    pin_layer *pins = &machine->pins;
    const vit_place place = {machine->time.now, machine->core->pc};
    if (machine->probe) {
        record_i2c(machine, link, STEP_START, 0);
    }
    /* On another bus, the wires listen for the panel's address in order to report it. */
    if (pins->wires &&
        (has_pins(machine, link, place, BOOT_I2C_CLOCK) || machine->wiring.bus != VIT_SIM_I2C)) {
        boot_flush(machine);
        pins->i2c_master = link;
        vit_sim_mark(machine->sim, place.mark);
        vit_wires_i2c_start(pins->wires, place.time, clock_hz);
        pins_after_traffic(machine);
    } else if (pins->i2c_master == link) {
        boot_i2c_stop(machine, link);
    }
}

bool boot_i2c_write(boot_machine *machine, const boot_link *link, uint8_t byte)
{
    if (machine->pins.i2c_master != link) {
        return machine->probe && record_i2c(machine, link, STEP_BYTE, byte);
    }
    boot_flush(machine);
    vit_sim_mark(machine->sim, machine->core->pc);
    const bool acknowledged = vit_wires_i2c_write(machine->pins.wires, machine->time.now, byte);
    pins_after_traffic(machine);
    return acknowledged;
}

uint8_t boot_i2c_read(boot_machine *machine, const boot_link *link)
{
    if (machine->pins.i2c_master != link) {
        return UINT8_MAX;
    }
    boot_flush(machine);
    const uint8_t byte = vit_wires_i2c_read(machine->pins.wires, machine->time.now);
    pins_after_traffic(machine);
    return byte;
}

void boot_i2c_stop(boot_machine *machine, const boot_link *link)
{
    if (machine->probe) {
        record_i2c(machine, link, STEP_STOP, 0);
    } else if (machine->pins.i2c_master == link) {
        machine->pins.i2c_master = NULL;
        vit_wires_i2c_stop(machine->pins.wires);
        pins_after_traffic(machine);
    }
}

/* ---- The end of the run ---- */

void links_finish(boot_machine *machine)
{
    const pin_layer *pins = &machine->pins;
    if (!pins->wires) {
        return;
    }
    const size_t warnings = vit_sim_warning_count(machine->sim);
    vit_wires_finish(pins->wires);
    detect_misreading(pins->wires, machine->sim);
    const vit_bus_statistics *traffic = vit_sim_statistics(machine->sim);
    if (pins->stray.fault != 0 && !pins->stray.explained &&
        vit_sim_warning_count(machine->sim) == warnings &&
        traffic->command_bytes + traffic->data_bytes == 0) {
        vit_chip_report_at(machine->sim, pins->stray.place, rule_for(machine, pins->stray.fault),
                           "%s", pins->stray.text);
    }
    /* A run that was stopped may be in the middle of a transfer. */
    const vit_rule *still_selected = rule_for(machine, BOOT_FAULT_STILL_SELECTED);
    if (still_selected && pins->driven & ~pins->levels & WIRE(CS) &&
        !vit_sim_halted(machine->sim)) {
        boot_report(machine, still_selected, "chip select (%s) is left low",
                    pins->names[VIT_WIRE_CS].text);
    }
}
