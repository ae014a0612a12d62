/* I2C1 as a master that writes. */
#include "sim/boot/soc/pic32mx/pic32.h"

enum { CON = 0x00, STAT = 0x10, BRG = 0x40, TRN = 0x50 };
enum {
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
enum { BRG_BITS = 0xFFF, CLOCKS_A_BYTE = 9 };

static const boot_link i2c1 = {.name = "I2C1"};

/* The pins' own delay, which makes the real clock somewhat slower, is left out. */
static uint32_t scl_hz(const pic32 *chip)
{
    uint32_t hz = chip->system.pbclk.hz / (2 * (chip->i2c.brg + 2));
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

static void keep_busy(boot_machine *machine, pic32 *chip, unsigned clocks)
{
    chip->i2c.busy_until = boot_is_stuck(machine, VIT_SIM_FAULT_I2C_STUCK)
                               ? VIT_SIM_NEVER
                               : boot_after(boot_now(machine), clocks, scl_hz(chip));
}

void pic_i2c_finish(boot_machine *machine)
{
    const pic32 *chip = boot_state(machine);
    if (chip->i2c.refused && !vit_sim_halted(boot_board_io(machine)->sim)) {
        PIC_REPORT(machine, I2C_NO_STOP,
                   "no stop condition follows a byte that was not acknowledged");
    }
}

static void transmit(boot_machine *machine, pic32 *chip, uint8_t byte)
{
    pic_i2c *i2c = &chip->i2c;
    if (is_busy(machine, i2c)) {
        PIC_REPORT(machine, I2C_SEQUENCE, "I2C1TRN is written while I2C1 is busy");
        i2c->stat |= STAT_IWCOL;
        return;
    }
    if (!(i2c->stat & STAT_S)) {
        PIC_REPORT(machine, I2C_SEQUENCE, "I2C1TRN is written with no start condition before it");
        return;
    }
    i2c->refused = !boot_i2c_write(machine, &i2c1, byte);
    i2c->stat &= ~(uint32_t)STAT_ACKSTAT;
    i2c->stat |= STAT_TRSTAT | STAT_TBF | (i2c->refused ? STAT_ACKSTAT : 0U);
    keep_busy(machine, chip, CLOCKS_A_BYTE);
}

static void set_control(boot_machine *machine, pic32 *chip, uint32_t offset, unsigned size,
                        uint32_t value)
{
    pic_i2c *i2c = &chip->i2c;
    bool busy = is_busy(machine, i2c);
    uint32_t con = pic_sfr_write(i2c->con, offset, size, value);
    uint32_t events = con & ~i2c->con & CON_EVENTS;
    if (events != 0 && (busy || !(con & PIC_ON))) {
        PIC_REPORT(machine, I2C_SEQUENCE, "I2C1CON asks for a bus event while I2C1 is %s",
                   busy ? "busy" : "off");
        con &= ~events;
        events = 0;
    }
    i2c->con = con;
    pic_drive_pins(machine);
    if (events & CON_SEN && i2c->refused) {
        PIC_REPORT(machine, I2C_NO_STOP,
                   "SEN is set with no stop after a byte that was not acknowledged");
    }
    if (events & (CON_SEN | CON_RSEN)) {
        boot_i2c_start(machine, &i2c1, scl_hz(chip));
        i2c->stat = (i2c->stat & ~(uint32_t)STAT_P) | STAT_S;
        i2c->refused = false;
    } else if (events & CON_PEN || !(con & PIC_ON)) {
        boot_i2c_stop(machine, &i2c1);
        i2c->stat = (i2c->stat & ~(uint32_t)STAT_S) | STAT_P;
        i2c->refused = false;
    }
    if (events != 0) {
        keep_busy(machine, chip, 1);
    }
}

uint32_t pic_i2c_read(boot_machine *machine, void *state, uint32_t offset, unsigned size)
{
    (void)size;
    pic_i2c *i2c = &((pic32 *)state)->i2c;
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
    pic32 *chip = state;
    pic_i2c *i2c = &chip->i2c;
    switch (offset - offset % SFR_SIZE) {
    case CON:
        set_control(machine, chip, offset, size, value);
        break;
    case STAT:
        i2c->stat &= pic_sfr_write(i2c->stat, offset, size, value) | ~(uint32_t)STAT_IWCOL;
        break;
    case BRG:
        i2c->brg = pic_sfr_write(i2c->brg, offset, size, value) & BRG_BITS;
        break;
    case TRN:
        transmit(machine, chip, (uint8_t)value);
        break;
    default:
        boot_unmodelled_write(machine, value);
        break;
    }
}
