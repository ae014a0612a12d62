/* GPIO: from the ports to the panel's wires, and from the panel, keys and encoder back. */
#include "sim/boot/state.h"

#define WIRE(name) VIT_WIRE_BIT(VIT_WIRE_##name)

/* A brisk turn by hand: a detent is four of these. */
#define ENCODER_STEP_NS (3 * VIT_SIM_MS)

static const uint32_t panel_outputs =
    WIRE(SDA) | WIRE(MISO) | WIRE(MOSI) | WIRE(BUSY) | VIT_WIRES_DATA;

static const uint32_t serial_wires = WIRE(CLK) | WIRE(MOSI) | WIRE(SCL) | WIRE(SDA);

static void update_soc(boot_machine *machine)
{
    machine_notice(machine, BOOT_PROGRESS);
    boot_update(machine);
}

/* ---- To the panel ---- */

static void watch_busy(boot_machine *machine, void *state)
{
    pin_layer *pins = state;
    uint32_t levels = 0;
    boot_flush(machine);
    vit_wires_outputs(pins->wires, machine->time.now, &levels);
    const uint64_t next = vit_wires_outputs_change_at(pins->wires);
    boot_set_timer(machine, &pins->busy_timer, next > machine->time.now ? next : VIT_SIM_NEVER,
                   watch_busy, pins);
    if (pins->was_busy != ((levels & WIRE(BUSY)) != 0)) {
        pins->was_busy = !pins->was_busy;
        update_soc(machine);
    }
}

void pins_after_traffic(boot_machine *machine)
{
    pin_layer *pins = &machine->pins;
    boot_timebase *time = &machine->time;
    time->deadline = vit_sim_halted(machine->sim)
                         ? 0
                         : boot_earlier(time->deadline, vit_sim_next_event(machine->sim));
    if (pins->wired & WIRE(BUSY)) {
        boot_set_timer(machine, &pins->busy_timer, time->now, watch_busy, pins);
    }
}

void pins_drive_wires(boot_machine *machine, vit_place place)
{
    pin_layer *pins = &machine->pins;
    const uint32_t select = pins->link_has_select ? WIRE(CS) : 0;
    const uint32_t levels = pins->levels & ~(pins->link_selects ? select : 0);
    vit_sim_mark(machine->sim, place.mark);
    vit_wires_set(pins->wires, place.time, levels, pins->driven | select);
    pins_after_traffic(machine);
}

static bool is_high(const pin_layer *pins, unsigned role, bool when_undriven)
{
    const pin_place at = pins->places[role];
    const boot_port *port = &pins->ports[at.port];
    return port->driven & at.bit ? (port->high & at.bit) != 0 : when_undriven;
}

static void check_font_select(boot_machine *machine)
{
    const vit_rule *rule = machine->soc->pinout->rules[BOOT_FAULT_FONT_PIN];
    const int width = is_high(&machine->pins, ROLE_FONT_SELECT, false) ? 6 : 8;
    const int panel_width = vit_chip_panel(machine->sim)->font_width;
    if (rule && width != panel_width) {
        boot_report(machine, rule, "FS selects the %dx8 font, and the panel has %dx8", width,
                    panel_width);
    }
}

static void follow_wires(boot_machine *machine, unsigned number, uint32_t changed_pins)
{
    pin_layer *pins = &machine->pins;
    const boot_port *port = &pins->ports[number];
    uint32_t levels = pins->levels;
    uint32_t driven = pins->driven;
    for (uint32_t left = changed_pins & pins->wired_pins[number]; left != 0; left &= left - 1) {
        const uint32_t bit = left & (0U - left);
        const uint32_t wire = pins->wires_of[number][__builtin_ctz(left)];
        const bool high = port->driven & bit ? port->high & bit : pins->floating & wire;
        driven = port->driven & bit ? driven | wire : driven & ~wire;
        levels = high ? levels | wire : levels & ~wire;
    }
    if (pins->duty >= 0) {
        levels = (levels & ~WIRE(BACKLIGHT)) | (pins->levels & WIRE(BACKLIGHT));
    }
    if (levels == pins->levels && driven == pins->driven) {
        return;
    }
    boot_flush(machine);
    if (pins->places[ROLE_FONT_SELECT].bit && ~levels & (WIRE(WR) | WIRE(RD)) &&
        !(levels & WIRE(CS))) {
        check_font_select(machine);
    }
    pins->levels = levels;
    pins->driven = driven;
    pins->link_has_select &= !(driven & WIRE(CS));
    vit_wires_spi_sending(pins->wires, pins->sender && pins->sender->sending);
    pins_drive_wires(machine, (vit_place){machine->time.now, machine->core->pc});
}

__attribute__((flatten)) void boot_move_pins(boot_machine *machine, unsigned port, uint32_t high)
{
    pin_layer *pins = &machine->pins;
    boot_port *state = &pins->ports[port];
    const uint32_t moved = (state->high ^ high) & state->driven & pins->wired_pins[port];
    if (moved & (~pins->serial_pins[port] | (moved - 1)) || machine->probe) {
        boot_port next = *state;
        next.high = high;
        boot_set_port(machine, port, &next);
        return;
    }
    state->high = high;
    if (moved != 0) {
        boot_flush(machine);
        pins->levels ^= pins->wires_of[port][__builtin_ctz(moved)];
        pins_drive_wires(machine, (vit_place){machine->time.now, machine->core->pc});
    }
}

__attribute__((noinline)) void boot_set_port(boot_machine *machine, unsigned port,
                                             const boot_port *state)
{
    pin_layer *pins = &machine->pins;
    if (machine->probe) {
        boot_flush(machine);
        activity_pins(machine->probe, machine->time.now,
                      (int)(port * machine->soc->pinout->port_width),
                      machine->soc->pinout->port_width, state->high, state->driven);
    }
    const uint32_t changed =
        (pins->ports[port].high ^ state->high) | (pins->ports[port].driven ^ state->driven);
    pins->ports[port] = *state;
    if (pins->wires_on[port] != 0) {
        follow_wires(machine, port, changed);
    }
    if (pins->places[ROLE_LED].bit || pins->places[ROLE_INVERTED_LED].bit) {
        machine->io->leds =
            is_high(pins, ROLE_LED, false) || !is_high(pins, ROLE_INVERTED_LED, true);
    }
}

bool boot_takes_bits(const boot_machine *machine)
{
    return machine->pins.wires && vit_wires_spi_takes_blocks(machine->pins.wires);
}

void boot_send_bits(boot_machine *machine, vit_place start, uint64_t byte_ns, const uint8_t *bytes,
                    size_t bits, bool clock_is_high)
{
    pin_layer *pins = &machine->pins;
    /* The first bits went edge by edge, and their mode has been checked. */
    const vit_panel_spec *panel = vit_chip_panel(machine->sim);
    vit_spi_format format = {.bits = 8,
                             .mode = panel->needs_spi_mode ? (unsigned)panel->spi_mode : 3,
                             .word_ns = byte_ns};
    vit_sim_mark(machine->sim, start.mark);
    vit_wires_spi_block(pins->wires, start.time, &format, bytes, bits / 8, NULL);
    start.time += bits / 8 * byte_ns;
    format.bits = bits % 8;
    if (format.bits > 0) {
        vit_wires_spi_word(pins->wires, start.time, &format,
                           (uint32_t)bytes[bits / 8] >> (8 - format.bits));
    }

    /* A clock that is not driven makes no edge. */
    const pin_place clock = pins->places[VIT_WIRE_CLK];
    if (clock_is_high != ((pins->levels & WIRE(CLK)) != 0)) {
        pins->ports[clock.port].high ^= clock.bit;
        pins->levels ^= WIRE(CLK);
        vit_wires_set(pins->wires, start.time, pins->levels, pins->driven & ~WIRE(CLK));
    }
    pins_drive_wires(machine, start);
}

void boot_set_duty(boot_machine *machine, unsigned pin, int duty)
{
    pin_layer *pins = &machine->pins;
    if ((int)pin != machine->wiring.roles.pins[VIT_WIRE_BACKLIGHT] || duty == pins->duty) {
        return;
    }
    pins->duty = duty;
    if (duty < 0) {
        follow_wires(machine, pins->places[VIT_WIRE_BACKLIGHT].port, UINT32_MAX);
        duty = pins->levels & WIRE(BACKLIGHT) ? UINT8_MAX : 0;
    }
    boot_flush(machine);
    vit_sim_mark(machine->sim, machine->core->pc);
    vit_wires_set_backlight(pins->wires, machine->time.now, (uint8_t)duty);
    pins_after_traffic(machine);
}

/* ---- Back to the SoC ---- */

static void turn_encoder(boot_machine *machine, void *state)
{
    pin_layer *pins = state;
    const int64_t wanted = (int64_t)machine->io->encoder * 4;
    if (pins->encoder_steps != wanted) {
        pins->encoder_steps += wanted > pins->encoder_steps ? 1 : -1;
        boot_set_timer(machine, &pins->encoder_timer, machine->time.now + ENCODER_STEP_NS,
                       turn_encoder, pins);
        update_soc(machine);
    }
}

static void follow_inputs(boot_machine *machine)
{
    if (machine->pins.encoder_timer.at == VIT_SIM_NEVER) {
        turn_encoder(machine, &machine->pins);
    }
    update_soc(machine);
}

/* The keys' contacts that are closed, then the encoder's. Turning clockwise, A closes first. */
static uint32_t closed_contacts(const boot_machine *machine)
{
    static const uint32_t phases[] = {0, 1, 3, 2};
    return machine->io->keys_down | phases[(uint64_t)machine->pins.encoder_steps % 4]
                                        << (ROLE_ENCODER_A - ROLE_FIRST_KEY);
}

static uint32_t add_panel_outputs(boot_machine *machine, unsigned number, uint32_t levels)
{
    pin_layer *pins = &machine->pins;
    const boot_port *port = &pins->ports[number];
    uint32_t high = 0;
    boot_flush(machine);
    vit_sim_mark(machine->sim, machine->core->pc);
    const uint32_t outputs = vit_wires_outputs(pins->wires, machine->time.now, &high);
    for (uint32_t left = outputs & pins->wires_on[number]; left != 0; left &= left - 1) {
        const unsigned wire = (unsigned)__builtin_ctz(left);
        const uint32_t bit = pins->places[wire].bit;
        if (!(high >> wire & 1)) {
            levels &= ~bit;
        } else if (!(port->driven & bit)) {
            levels |= bit;
        }
    }
    if (outputs & VIT_WIRES_DATA) {
        pins_after_traffic(machine);
    }
    return levels;
}

uint32_t boot_port_levels(boot_machine *machine, unsigned port)
{
    const pin_layer *pins = &machine->pins;
    const boot_port *state = &pins->ports[port];
    const uint32_t floating =
        machine->soc->pinout->floats_low ? pins->pulled_pins[port] : UINT32_MAX;
    uint32_t levels = state->pull_up | (floating & ~state->pull_down);
    for (uint32_t left = closed_contacts(machine) & pins->contacts_on[port]; left != 0;
         left &= left - 1) {
        const uint32_t bit = pins->places[ROLE_FIRST_KEY + __builtin_ctz(left)].bit;
        levels = state->pull_down & bit ? levels | bit : levels & ~bit;
    }
    if (machine->probe) {
        const unsigned width = machine->soc->pinout->port_width;
        levels = activity_answer(machine->probe, (int)(port * width), width, levels);
    }
    const uint32_t held = state->driven & ~(state->open_drain & state->high);
    levels = (levels & ~held) | (state->high & held);
    if (pins->wires_on[port] & WIRE(BUSY)) {
        const uint32_t bit = pins->places[VIT_WIRE_BUSY].bit;
        levels = pins->was_busy ? levels | bit : levels & ~bit;
    }
    return levels;
}

uint32_t boot_read_port(boot_machine *machine, unsigned port)
{
    const pin_layer *pins = &machine->pins;
    uint32_t levels = boot_port_levels(machine, port);
    uint32_t keys = pins->contacts_on[port] & (VIT_KEY_BIT(VIT_KEY_BUTTON2 + 1) - 1);
    if (pins->places[ROLE_ENCODER_A].bit && pins->places[ROLE_ENCODER_A].port == port) {
        const bool turn_is_over = pins->encoder_steps == (int64_t)machine->io->encoder * 4;
        keys = (key_reads_count(machine) ? keys : 0) | (turn_is_over ? VIT_SIM_ENCODER : 0);
    }
    vit_sim_board_reads_keys(machine->io, keys);
    if (pins->wires_on[port] & panel_outputs) {
        levels = add_panel_outputs(machine, port, levels);
        const uint64_t changes_at = vit_wires_outputs_change_at(pins->wires);
        if (changes_at > machine->time.now) {
            boot_changes_at(machine, changes_at);
        }
    }
    return levels;
}

int boot_pin_of(const boot_machine *machine, vit_wire wire)
{
    return machine->wiring.roles.pins[wire];
}

uint32_t boot_wired_pins(const boot_machine *machine, unsigned port)
{
    return machine->pins.wired_pins[port];
}

bool boot_is_wired(const boot_machine *machine, unsigned pin)
{
    const unsigned width = machine->soc->pinout->port_width;
    return machine->pins.wired_pins[pin / width] >> pin % width & 1;
}

bool boot_is_probing(const boot_machine *machine)
{
    return machine->probe != NULL;
}

void boot_reads_pin(boot_machine *machine, unsigned pin)
{
    if (machine->probe) {
        activity_read(machine->probe, (int)pin);
    }
}

uint32_t boot_input_pins(const boot_machine *machine, unsigned port)
{
    uint32_t bits = 0;
    for (uint32_t left = machine->pins.contacts_on[port]; left != 0; left &= left - 1) {
        bits |= machine->pins.places[ROLE_FIRST_KEY + __builtin_ctz(left)].bit;
    }
    return bits;
}

/* ---- Setting up ---- */

static void place_roles(pin_layer *pins, const boot_pinout *pinout, const boot_wiring *wiring)
{
    const vit_wiring *roles = &wiring->roles;
    for (unsigned role = 0; role < ROLE_COUNT; role++) {
        if (roles->pins[role] == VIT_NO_PIN) {
            continue;
        }
        const unsigned pin = (unsigned)roles->pins[role];
        const pin_place at = {pin / pinout->port_width, UINT32_C(1) << pin % pinout->port_width};
        pins->places[role] = at;
        pins->wired_pins[at.port] |= at.bit;
        pins->pulled_pins[at.port] |= wiring->pulled_up >> role & 1 ? at.bit : 0;
        if (role < VIT_WIRE_COUNT) {
            pins->names[role] = boot_name_pin(pinout, pin);
            pins->wires_on[at.port] |= VIT_WIRE_BIT(role);
            pins->wires_of[at.port][pin % pinout->port_width] |= VIT_WIRE_BIT(role);
            pins->serial_pins[at.port] |= VIT_WIRE_BIT(role) & serial_wires ? at.bit : 0;
        } else if (role <= ROLE_ENCODER_B) {
            pins->contacts_on[at.port] |= UINT32_C(1) << (role - ROLE_FIRST_KEY);
        }
    }
}

bool pins_open(boot_machine *machine)
{
    const boot_pinout *pinout = machine->soc->pinout;
    const boot_wiring *wiring = &machine->wiring;
    pin_layer *pins = &machine->pins;
    pins->encoder_timer.at = VIT_SIM_NEVER;
    machine->follow_inputs = follow_inputs;
    if (!pinout) {
        return true;
    }
    place_roles(pins, pinout, wiring);
    pins->wired = vit_wiring_wired(&wiring->roles);
    pins->floating = pins->wired & ~(wiring->dark_until_driven ? WIRE(BACKLIGHT) : 0);
    pins->levels = pins->floating;
    pins->duty = -1;
    if (pins->wired == 0) {
        return true;
    }

    enum { STROBE_NS = 120 };
    vit_wires_setup setup = {.bus = wiring->bus,
                             .wired = pins->wired,
                             .whole_words = pinout->whole_words,
                             .untimed_edges = true,
                             .strobe_ns = STROBE_NS};
    for (size_t wire = 0; wire < VIT_WIRE_COUNT; wire++) {
        setup.pin_names[wire] = pins->names[wire].text;
    }
    for (size_t fault = 0; fault < VIT_WIRE_FAULT_COUNT; fault++) {
        setup.rules[fault] = pinout->rules[fault];
    }
    pins->wires = vit_wires_new(machine->sim, &setup);
    if (pins->wires) {
        pins_drive_wires(machine, (vit_place){0, 0});
    }
    return pins->wires != NULL;
}
