/* The wires between the chip's pins and the panel: what gets through, and why the rest does not. */
#include "sim/boot/soc/at91sam7x/sam7.h"

enum { NO_PIN = 32, CPOL = 1 << 0, NCPHA = 1 << 1, BACKLIGHT_PIN = 20, BACKLIGHT_CHANNEL = 1 };

/* Pins of port A. */
typedef struct sam7_socket {
    unsigned spi;
    sam7_pin function;
    unsigned select, data, clock, reset, dc;
    bool has_backlight;
    const char *other_port;
} sam7_socket;

static const sam7_socket lcd_socket = {SAM7_SPI0,
                                       SAM7_PIN_PERIPHERAL_A,
                                       12,
                                       17,
                                       18,
                                       2,
                                       NO_PIN,
                                       true,
                                       "they went out on SPI1, and the board's LCD is on SPI0"};
static const sam7_socket uext_header = {
    SAM7_SPI1,
    SAM7_PIN_PERIPHERAL_B,
    21,
    23,
    22,
    11,
    10,
    false,
    "they went out on SPI0, and this panel is on SPI1, at the UEXT header"};

static sam7_connector *connector_of(boot_machine *machine)
{
    return &sam7_of(machine)->connector;
}

static sam7_pin pin_state(boot_machine *machine, unsigned pin)
{
    return sam7_pin_state(&sam7_of(machine)->pioa, pin);
}

static unsigned frame_bits(const boot_machine *machine)
{
    return boot_display_bus(machine) == VIT_SIM_SPI9 ? 9 : 8;
}

void sam7_connector_reset(boot_machine *machine)
{
    /* The Nokia LCDs are the ones that take nothing but 9-bit SPI. */
    const unsigned buses = vit_chip_panel(boot_board_io(machine)->sim)->chip->buses;
    *connector_of(machine) = (sam7_connector){
        .socket = buses == VIT_BUS_BIT(VIT_SIM_SPI9) ? &lcd_socket : &uext_header,
        .clock_high = true,
        .backlight = -1,
    };
    sam7_connector_follow_pins(machine);
}

static void deliver(boot_machine *machine, vit_sim *sim, uint32_t frame)
{
    sam7_connector *connector = connector_of(machine);
    bool is_data = (frame & sam7_bit(8)) != 0;
    if (frame_bits(machine) == 8) {
        const sam7_pin dc = pin_state(machine, connector->socket->dc);
        is_data = dc != SAM7_PIN_LOW;
        if (dc != SAM7_PIN_LOW && dc != SAM7_PIN_HIGH) {
            vit_chip_report(sim, &sam7_rules[SAM7_RULE_DC_PIN], "PA%u, the D/C line, is not driven",
                            connector->socket->dc);
        }
    }
    const uint8_t byte = (uint8_t)frame;
    connector->reached_panel = true;
    vit_sim_write(sim, is_data ? VIT_DATA : VIT_COMMAND, &byte, 1);
}

/* Firmware may also wiggle the pins itself. */
static void follow_serial_pins(boot_machine *machine, sam7_connector *connector)
{
    const sam7_socket *socket = connector->socket;
    const sam7_pin clock = pin_state(machine, socket->clock);
    const bool rose = !connector->clock_high && clock == SAM7_PIN_HIGH;
    connector->clock_high = clock != SAM7_PIN_LOW;
    if (pin_state(machine, socket->select) != SAM7_PIN_LOW) {
        connector->shifted_bits = 0;
    } else if (rose) {
        connector->shifted =
            connector->shifted << 1 | (pin_state(machine, socket->data) != SAM7_PIN_LOW);
        if (++connector->shifted_bits == frame_bits(machine)) {
            connector->shifted_bits = 0;
            vit_sim *sim = boot_panel_at(machine, boot_now(machine), boot_pc(machine));
            vit_sim_set_bus(sim, boot_display_bus(machine), 0, 0);
            deliver(machine, sim, connector->shifted);
        }
    }
}

static void follow_reset_pin(boot_machine *machine, sam7_connector *connector)
{
    const sam7_pin before = connector->reset_pin;
    const sam7_pin pin = connector->reset_pin = pin_state(machine, connector->socket->reset);
    if (pin == SAM7_PIN_LOW && before != SAM7_PIN_LOW) {
        connector->reset_was_input = before == SAM7_PIN_INPUT;
        vit_sim_hold_reset(boot_panel(machine), true);
    } else if (pin != SAM7_PIN_LOW && before == SAM7_PIN_LOW) {
        /* Making the pin an output and then raising it gives a glitch, which is too short for a
         * reset but harmless to a chip that has yet to be sent anything. */
        vit_sim *sim = boot_panel(machine);
        if (connector->reset_was_input && !connector->reached_panel) {
            vit_sim_reset(sim);
        } else {
            vit_sim_hold_reset(sim, false);
        }
    }
}

static int backlight_level(boot_machine *machine)
{
    const sam7_pin pin = sam7_pin_state(&sam7_of(machine)->piob, BACKLIGHT_PIN);
    if (pin == SAM7_PIN_PERIPHERAL_A) {
        return sam7_pwm_level(machine, BACKLIGHT_CHANNEL);
    }
    return pin == SAM7_PIN_HIGH ? UINT8_MAX : 0;
}

void sam7_connector_follow_pins(boot_machine *machine)
{
    sam7_connector *connector = connector_of(machine);
    follow_reset_pin(machine, connector);
    const int level = connector->socket->has_backlight ? backlight_level(machine) : UINT8_MAX;
    if (level != connector->backlight) {
        connector->backlight = level;
        vit_sim_set_backlight(boot_panel(machine), (uint8_t)level);
    }
    follow_serial_pins(machine, connector);
}

bool sam7_connector_is_on(boot_machine *machine, const sam7_spi *spi)
{
    return connector_of(machine)->socket->spi == spi->id;
}

static bool is_for_npcs0(unsigned pcs)
{
    return (pcs & 1) == 0;
}

bool sam7_connector_selects(boot_machine *machine, const sam7_spi *spi, unsigned pcs)
{
    const sam7_socket *socket = connector_of(machine)->socket;
    const sam7_pin select = pin_state(machine, socket->select);
    return socket->spi == spi->id &&
           (select == SAM7_PIN_LOW || (select == socket->function && is_for_npcs0(pcs)));
}

static void report_pin(boot_machine *machine, vit_place place, const char *name, unsigned pin)
{
    const sam7_pin state = pin_state(machine, pin);
    const bool with_a_peripheral = state == SAM7_PIN_PERIPHERAL_A || state == SAM7_PIN_PERIPHERAL_B;
    vit_chip_report_at(boot_board_io(machine)->sim, place, &sam7_rules[SAM7_RULE_SPI_PIN],
                       "PA%u (%s) %s", pin, name,
                       with_a_peripheral ? "is given to its other peripheral"
                                         : "still belongs to the PIO, not to the SPI");
}

static void explain_unselected(boot_machine *machine, const sam7_spi *spi, const sam7_word *word,
                               vit_place place)
{
    sam7_connector *connector = connector_of(machine);
    const sam7_socket *socket = connector->socket;
    const char *cause = socket->other_port;
    if (socket->spi == spi->id) {
        const bool held_high = pin_state(machine, socket->select) == SAM7_PIN_HIGH;
        if (!held_high && is_for_npcs0(word->pcs)) {
            report_pin(machine, place, "NPCS0", socket->select);
            return;
        }
        cause = held_high ? "the PIO held its chip select high" : "PCS did not select NPCS0";
    }
    if (!connector->stray_cause) {
        connector->stray_cause = cause;
        connector->stray_place = place;
    }
}

static bool gets_through(boot_machine *machine, const sam7_spi *spi, const sam7_word *word,
                         vit_place place)
{
    const sam7_socket *socket = connector_of(machine)->socket;
    vit_sim *sim = boot_board_io(machine)->sim;
    const bool selected = sam7_connector_selects(machine, spi, word->pcs);
    if (selected != word->began_selected) {
        vit_chip_report_at(sim, place, &sam7_rules[SAM7_RULE_SPI_CUT],
                           "chip select %s while a word is being sent",
                           selected ? "falls" : "rises");
    } else if (!selected) {
        explain_unselected(machine, spi, word, place);
    } else if (pin_state(machine, socket->clock) != socket->function) {
        report_pin(machine, place, "SPCK", socket->clock);
    } else if (pin_state(machine, socket->data) != socket->function) {
        report_pin(machine, place, "MOSI", socket->data);
    } else if (word->divider == 0) {
        vit_chip_report_at(sim, place, &sam7_rules[SAM7_RULE_SPI_DIVIDER], "SCBR is 0 in SPI_CSR");
    } else if (word->bits % frame_bits(machine) != 0) {
        vit_chip_report_at(sim, place, &sam7_rules[SAM7_RULE_SPI_WORD_SIZE],
                           "BITS in SPI_CSR gives %u-bit words, and the panel takes %u bits",
                           word->bits, frame_bits(machine));
    } else if (!(word->csr & CPOL) == !(word->csr & NCPHA)) {
        vit_chip_report_at(sim, place, &sam7_rules[SAM7_RULE_SPI_MODE],
                           "CPOL and NCPHA in SPI_CSR give SPI mode %d; the panel needs 0 or 3",
                           word->csr & CPOL ? 2 : 1);
    } else {
        return true;
    }
    return false;
}

void sam7_connector_send(boot_machine *machine, const sam7_spi *spi, const sam7_word *word)
{
    const vit_place place = {sam7_time_of(machine, word->start), word->pc};
    if (!gets_through(machine, spi, word, place)) {
        return;
    }
    const uint32_t mck_hz = sam7_of(machine)->pmc.mck_hz;
    const unsigned frames = word->bits / frame_bits(machine);
    const uint64_t frame_ns = (word->end - word->start) * VIT_SIM_S / mck_hz / frames;

    /* A frame is a fraction of a nanosecond longer than that. Letting the fractions add up for a
     * while keeps a burst in one piece in recordings. */
    const uint64_t panel_now = vit_sim_now(boot_board_io(machine)->sim);
    const bool follows_on = place.time < panel_now + frame_ns / 16;
    vit_sim *sim = boot_panel_at(machine, follows_on ? panel_now : place.time, word->pc);
    vit_sim_set_bus(sim, boot_display_bus(machine), mck_hz / word->divider,
                    frame_ns < UINT32_MAX ? (uint32_t)frame_ns : UINT32_MAX);
    for (unsigned left = frames; left > 0; left--) {
        deliver(machine, sim, word->data >> (left - 1) * frame_bits(machine));
    }
}

void sam7_connector_judge(boot_machine *machine)
{
    const sam7_connector *connector = connector_of(machine);
    if (!connector->reached_panel && connector->stray_cause) {
        vit_chip_report_at(boot_board_io(machine)->sim, connector->stray_place,
                           &sam7_rules[SAM7_RULE_SPI_SELECT], "no word was for the panel: %s",
                           connector->stray_cause);
    }
}
