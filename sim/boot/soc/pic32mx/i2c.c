/* I2C1 as a master that writes. The display gets a transaction when it ends. */
#include "sim/boot/soc/pic32mx/pic32.h"

enum { CON = 0x00, STAT = 0x10, BRG = 0x40, TRN = 0x50 };
enum {
    CON_ON = 1 << 15,
    CON_PEN = 1 << 2,
    CON_RSEN = 1 << 1,
    CON_SEN = 1 << 0,
    CON_EVENTS = 0x1F /* these three, RCEN and ACKEN */
};
enum {
    STAT_ACKSTAT = 1 << 15,
    STAT_TRSTAT = 1 << 14,
    STAT_IWCOL = 1 << 7,
    STAT_P = 1 << 4,
    STAT_S = 1 << 3,
    STAT_TBF = 1 << 0
};
enum { BRG_BITS = 0xFFF, CLOCKS_A_BYTE = 9, CONTROL_CO = 0x80 };

/* The pins' own delay, which makes the real clock somewhat slower, is left out. */
static uint32_t scl_hz(const micromite *board)
{
    uint32_t hz = board->system.pbclk_hz / (2 * (board->i2c.brg + 2));
    return hz > 0 ? hz : 1;
}

static bool is_busy(boot_machine *machine, pic_i2c *i2c)
{
    if (boot_now(machine) < i2c->busy_until) {
        return true;
    }
    i2c->con &= ~(uint32_t)CON_EVENTS;
    i2c->stat &= ~(uint32_t)(STAT_TRSTAT | STAT_TBF);
    return false;
}

static void keep_busy(boot_machine *machine, micromite *board, unsigned clocks)
{
    board->i2c.busy_until = boot_after(boot_now(machine), clocks, scl_hz(board));
}

void pic_i2c_deliver(boot_machine *machine)
{
    micromite *board = boot_state(machine);
    pic_i2c *i2c = &board->i2c;
    if (i2c->addressed && boot_display_bus(machine) == VIT_SIM_I2C) {
        vit_sim *sim = boot_panel_at(machine, i2c->began, i2c->pc);
        if (board->display.clock_hz != scl_hz(board)) {
            board->display.clock_hz = scl_hz(board);
            vit_sim_set_bus(sim, VIT_SIM_I2C, scl_hz(board), 0);
        }
        vit_sim_i2c(sim, i2c->address, i2c->bytes, i2c->count);
    }
    i2c->addressed = false;
    i2c->count = 0;
}

static void take_address(boot_machine *machine, pic_i2c *i2c, uint8_t byte)
{
    const vit_sim *sim = boot_board_io(machine)->sim;
    bool wired = boot_display_bus(machine) == VIT_SIM_I2C;
    i2c->addressed = true;
    i2c->address = byte >> 1;
    i2c->began = boot_now(machine);
    i2c->pc = boot_pc(machine);
    bool is_display = i2c->address == vit_chip_panel(sim)->i2c_address;
    i2c->acknowledged = wired && is_display && !vit_chip_has_fault(sim, VIT_SIM_FAULT_NAK);
    if (is_display && !wired) {
        PIC_REPORT(machine, WRONG_BUS, "the firmware sends on I2C, but the display is on SPI");
    }
}

static void take_byte(boot_machine *machine, pic_i2c *i2c, uint8_t byte)
{
    /* A long stream is passed on in parts, each after the same control byte. */
    if (i2c->count == PIC_I2C_TRANSACTION_LIMIT) {
        pic_i2c_deliver(machine);
        i2c->addressed = true;
        i2c->count = i2c->bytes[0] & CONTROL_CO ? 0 : 1;
    }
    i2c->bytes[i2c->count++] = byte;
}

static void transmit(boot_machine *machine, micromite *board, uint8_t byte)
{
    pic_i2c *i2c = &board->i2c;
    if (is_busy(machine, i2c)) {
        PIC_REPORT(machine, I2C_SEQUENCE, "I2C1TRN is written while I2C1 is busy");
        i2c->stat |= STAT_IWCOL;
        return;
    }
    if (!i2c->started) {
        PIC_REPORT(machine, I2C_SEQUENCE, "I2C1TRN is written with no start condition before it");
        return;
    }
    if (i2c->addressed) {
        take_byte(machine, i2c, byte);
    } else {
        take_address(machine, i2c, byte);
    }
    i2c->stat &= ~(uint32_t)STAT_ACKSTAT;
    i2c->stat |= STAT_TRSTAT | STAT_TBF | (i2c->acknowledged ? 0U : STAT_ACKSTAT);
    keep_busy(machine, board, CLOCKS_A_BYTE);
}

static void set_control(boot_machine *machine, micromite *board, uint32_t offset, unsigned size,
                        uint32_t value)
{
    pic_i2c *i2c = &board->i2c;
    bool busy = is_busy(machine, i2c);
    uint32_t con = pic_sfr_write(i2c->con, offset, size, value);
    uint32_t events = con & ~i2c->con & CON_EVENTS;
    if (events != 0 && (busy || !(con & CON_ON))) {
        PIC_REPORT(machine, I2C_SEQUENCE, "I2C1CON asks for a bus event while I2C1 is %s",
                   busy ? "busy" : "off");
        con &= ~events;
        events = 0;
    }
    i2c->con = con;
    if ((events & (CON_SEN | CON_RSEN | CON_PEN)) || !(con & CON_ON)) {
        pic_i2c_deliver(machine);
        i2c->started = events & (CON_SEN | CON_RSEN);
        i2c->stat = (i2c->stat & ~(uint32_t)(STAT_S | STAT_P)) | (i2c->started ? STAT_S : STAT_P);
    }
    if (events != 0) {
        keep_busy(machine, board, 1);
    }
}

uint32_t pic_i2c_read(boot_machine *machine, void *state, uint32_t offset, unsigned size)
{
    (void)size;
    pic_i2c *i2c = &((micromite *)state)->i2c;
    if (is_busy(machine, i2c)) {
        boot_changes_at(machine, i2c->busy_until);
    }
    switch (offset - offset % SFR_SIZE) {
    case CON:
        return pic_sfr_read(machine, i2c->con, offset);
    case STAT:
        return pic_sfr_read(machine, i2c->stat, offset);
    case BRG:
        return pic_sfr_read(machine, i2c->brg, offset);
    default:
        return boot_unmodelled_read(machine);
    }
}

void pic_i2c_write(boot_machine *machine, void *state, uint32_t offset, unsigned size,
                   uint32_t value)
{
    micromite *board = state;
    pic_i2c *i2c = &board->i2c;
    switch (offset - offset % SFR_SIZE) {
    case CON:
        set_control(machine, board, offset, size, value);
        break;
    case STAT:
        i2c->stat &= pic_sfr_write(i2c->stat, offset, size, value) | ~(uint32_t)STAT_IWCOL;
        break;
    case BRG:
        i2c->brg = pic_sfr_write(i2c->brg, offset, size, value) & BRG_BITS;
        break;
    case TRN:
        transmit(machine, board, (uint8_t)value);
        break;
    default:
        boot_unmodelled_write(machine, value);
        break;
    }
}
