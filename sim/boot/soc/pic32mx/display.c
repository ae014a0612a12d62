/* The display's end of the SPI wires, whether the port drives them or the program does by hand. */
#include "sim/boot/soc/pic32mx/pic32.h"

static unsigned word_bits(const boot_machine *machine)
{
    return boot_display_bus(machine) == VIT_SIM_SPI9 ? 9 : 8;
}

static bool is_listening(boot_machine *machine, const micromite *board)
{
    if (boot_display_bus(machine) == VIT_SIM_I2C) {
        if (board->display.selected) {
            PIC_REPORT(machine, WRONG_BUS, "the firmware sends on SPI, but the display is on I2C");
        }
        return false;
    }
    if (!pic_pin_is_latched(board, PIN_CS)) {
        PIC_REPORT(machine, PIN, "SPI sends while chip select (RB6, pin 15) is not an output");
    }
    if (board->display.selected && word_bits(machine) == 8 && !pic_pin_is_latched(board, PIN_DC)) {
        PIC_REPORT(machine, PIN, "SPI sends while D/C (RB10, pin 21) is not an output");
    }
    return board->display.selected;
}

static void take_word(boot_machine *machine, pic_display *display, uint32_t clock_hz, uint32_t pc)
{
    vit_sim *sim = boot_panel_at(machine, display->word_began, pc);
    if (clock_hz != display->clock_hz) {
        display->clock_hz = clock_hz;
        vit_sim_set_bus(sim, boot_display_bus(machine), clock_hz, 0);
    }
    uint8_t byte = (uint8_t)display->bits;
    bool data = word_bits(machine) == 9 ? display->bits & 0x100 : display->data;
    display->bits = display->bit_count = 0;
    vit_sim_write(sim, data ? VIT_DATA : VIT_COMMAND, &byte, 1);
}

void pic_display_shift(boot_machine *machine, pic_spi_word word, unsigned count, uint32_t clock_hz,
                       uint64_t start)
{
    micromite *board = boot_state(machine);
    pic_display *display = &board->display;
    if (!is_listening(machine, board)) {
        return;
    }
    unsigned size = word_bits(machine);
    for (unsigned done = 0; done < count;) {
        if (display->bit_count == 0) {
            display->word_began = done == 0 ? start : boot_after(start, done, clock_hz);
        }
        unsigned part =
            size - display->bit_count < count - done ? size - display->bit_count : count - done;
        done += part;
        display->bits = display->bits << part | (word.value >> (count - done) & (BIT(part) - 1));
        display->bit_count += part;
        if (display->bit_count == size) {
            take_word(machine, display, clock_hz, word.pc);
        }
    }
}

/* A rising edge that the program made. The clock is that of the last two edges. */
static void clock_by_hand(boot_machine *machine, micromite *board)
{
    uint64_t now = boot_now(machine);
    uint64_t period = now > board->display.last_edge ? now - board->display.last_edge : 1;
    board->display.last_edge = now;
    if (board->display.selected && !pic_pin_is_latched(board, PIN_MOSI)) {
        PIC_REPORT(machine, PIN, "SCK rises while MOSI (RA1, pin 3) is not a plain output");
    }
    pic_spi_word bit = {pic_pin_level(board, PIN_MOSI), boot_pc(machine)};
    pic_display_shift(machine, bit, 1, (uint32_t)(VIT_SIM_S / period + 1), now);
}

static void follow_reset(boot_machine *machine, micromite *board)
{
    const pic_port *port = &board->ports[PIN_RES / PIC_PORT_PINS];
    if (pic_jtag_is_on(board) && !((port->tris | port->lat) & BIT(PIN_RES % PIC_PORT_PINS))) {
        PIC_REPORT(machine, PIN,
                   "the display's reset (RB11, pin 22) is set low, but JTAG has the pin");
    }
    bool in_reset = !pic_pin_level(board, PIN_RES);
    if (in_reset != board->display.in_reset) {
        board->display.in_reset = in_reset;
        board->display.bits = board->display.bit_count = 0;
        vit_sim_hold_reset(boot_panel(machine), in_reset);
    }
}

void pic_display_pins_changed(boot_machine *machine)
{
    micromite *board = boot_state(machine);
    pic_display *display = &board->display;
    bool selected = !pic_pin_level(board, PIN_CS);
    bool data = pic_pin_level(board, PIN_DC);
    bool four_wire = boot_display_bus(machine) == VIT_SIM_SPI4;
    if (board->spi.queued > 0 && selected != display->selected) {
        PIC_REPORT(machine, SPI_BUSY, "chip select changes while SPI1 is still sending");
    } else if (board->spi.queued > 0 && selected && four_wire && data != display->data) {
        PIC_REPORT(machine, SPI_BUSY, "D/C changes while SPI1 is still sending");
    } else if (!selected && four_wire && display->bit_count > 0) {
        PIC_REPORT(machine, SPI_BUSY, "chip select rises after %u bits of a byte",
                   display->bit_count);
    }
    if (!selected) {
        display->bits = display->bit_count = 0;
    }
    display->selected = selected;
    display->data = data;
    follow_reset(machine, board);

    bool clock_high = pic_pin_level(board, PIN_SCK);
    if (clock_high && !display->clock_high && selected && pic_pin_is_latched(board, PIN_SCK)) {
        clock_by_hand(machine, board);
    }
    display->clock_high = clock_high;
}
