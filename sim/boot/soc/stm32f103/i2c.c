/* I2C1 and I2C2 as masters with 7-bit addresses. Only the panel answers. */
#include "sim/boot/soc/stm32f103/stm32.h"

enum { CR1 = 0x00, DR = 0x10, SR1 = 0x14, SR2 = 0x18 };
enum { PE_BIT = 1 << 0, START = 1 << 8, STOP = 1 << 9, SWRST = 1 << 15 };
enum { ITERREN = 1 << 8, ITEVTEN = 1 << 9, ITBUFEN = 1 << 10, DMAEN = 1 << 11 };
enum { SB = 1 << 0, ADDR = 1 << 1, BTF = 1 << 2, RXNE = 1 << 6, TXE = 1 << 7, AF = 1 << 10 };
enum { MSL = 1 << 0, BUSY = 1 << 1, TRA = 1 << 2 };
enum { CCR_DUTY = 1 << 14, CCR_FAST = 1 << 15, CLOCKS_A_BYTE = 9 };

/* What the bus is doing. While it rests, the master holds the clock low or has let go. */
enum { RESTING, STARTING, ADDRESSING, SENDING, RECEIVING, STOPPING };

static const struct {
    boot_link link;
    uint8_t slot, irq, transmit_channel; /* the next IRQ is for errors, the next channel receives */
} models[STM32_I2CS] = {{{.name = "I2C1", .unit = 0}, 21, 31, 6},
                        {{.name = "I2C2", .unit = 1}, 22, 33, 4}};

static const boot_register registers[] = {
    {BOOT_HOLDS, CR1, offsetof(stm32_i2c, cr1), 0xBFFB},
    {BOOT_HOLDS, 0x04, offsetof(stm32_i2c, cr2), 0x1F3F},
    {BOOT_HOLDS, 0x08, offsetof(stm32_i2c, oar[0]), 0xC3FF},
    {BOOT_HOLDS, 0x0C, offsetof(stm32_i2c, oar[1]), 0xFF},
    {BOOT_HOLDS, 0x1C, offsetof(stm32_i2c, ccr), 0xCFFF},
    {BOOT_HOLDS, 0x20, offsetof(stm32_i2c, trise), 0x3F},
    {.kind = BOOT_END_OF_TABLE},
};

static size_t unit_of(boot_machine *machine, const stm32_i2c *i2c)
{
    return (size_t)(i2c - stm32_of(machine)->i2c);
}

static uint32_t scl_hz(boot_machine *machine, const stm32_i2c *i2c)
{
    const uint32_t parts = !(i2c->ccr & CCR_FAST) ? 2 : i2c->ccr & CCR_DUTY ? 25 : 3;
    const uint32_t count = boot_field(i2c->ccr, 0, 12);
    return stm32_of(machine)->rcc.pclk_hz[0] / (parts * (count > 0 ? count : 1));
}

static uint32_t status(const stm32_i2c *i2c)
{
    return i2c->sr1 | (i2c->addressed && i2c->sr2 & TRA && !i2c->dr_full ? TXE : 0U);
}

static void put_data(stm32_i2c *i2c, uint8_t byte)
{
    i2c->dr = byte;
    i2c->dr_full = true;
    i2c->sr1 &= ~(uint32_t)(BTF | RXNE);
}

/* With BTF set, the shift register holds the next byte. */
static uint8_t take_data(stm32_i2c *i2c)
{
    const uint8_t byte = i2c->dr;
    if (i2c->sr1 & RXNE && i2c->sr1 & BTF) {
        i2c->dr = i2c->shifter;
    } else {
        i2c->sr1 &= ~(uint32_t)RXNE;
    }
    i2c->sr1 &= ~(uint32_t)BTF;
    return byte;
}

static void serve_dma(boot_machine *machine, stm32_i2c *i2c)
{
    const size_t unit = unit_of(machine, i2c);
    const unsigned channel = models[unit].transmit_channel;
    const uint32_t address = stm32_address_of(models[unit].slot) + DR;
    uint32_t word = 0;
    if (!(i2c->cr2 & DMAEN) || i2c->sr1 & ADDR) {
        return;
    }
    if (status(i2c) & TXE && stm32_dma_fetch(machine, channel, address, &word)) {
        put_data(i2c, (uint8_t)word);
    }
    while (i2c->sr1 & RXNE && stm32_dma_deliver(machine, channel + 1, address, i2c->dr)) {
        take_data(i2c);
    }
}

static uint8_t begin_step(boot_machine *machine, stm32_i2c *i2c)
{
    const boot_link *link = &models[unit_of(machine, i2c)].link;
    const bool stops = i2c->cr1 & STOP && i2c->sr2 & MSL;
    if (stops || (i2c->cr1 & START && !(i2c->sr1 & SB))) {
        i2c->sr1 &= i2c->sr2 & TRA ? ~(uint32_t)(SB | ADDR | BTF) : ~(uint32_t)(SB | ADDR);
        i2c->addressed = i2c->dr_full = false;
        i2c->sr2 |= BUSY;
        if (!stops) {
            boot_i2c_start(machine, link, scl_hz(machine, i2c));
        }
        return stops ? STOPPING : STARTING;
    }
    const bool may_go_on = i2c->addressed && !(i2c->sr1 & (ADDR | AF));
    if (i2c->dr_full && (i2c->sr1 & SB || (may_go_on && i2c->sr2 & TRA))) {
        i2c->shifter = i2c->dr;
        i2c->dr_full = false;
        i2c->sr1 &= ~(uint32_t)SB;
        i2c->acknowledged = boot_i2c_write(machine, link, i2c->shifter);
        return i2c->addressed ? SENDING : ADDRESSING;
    }
    if (may_go_on && !(i2c->sr2 & TRA) && !(i2c->sr1 & BTF)) {
        i2c->shifter = boot_i2c_read(machine, link);
        return RECEIVING;
    }
    return RESTING;
}

static void end_step(boot_machine *machine, stm32_i2c *i2c)
{
    switch (i2c->step) {
    case STARTING:
        i2c->cr1 &= ~(uint32_t)START;
        i2c->sr1 |= SB;
        i2c->sr2 = MSL | BUSY;
        i2c->dr_full = false;
        break;
    case ADDRESSING:
        i2c->addressed = i2c->acknowledged;
        i2c->sr1 |= i2c->acknowledged ? ADDR : AF;
        i2c->sr2 |= i2c->acknowledged && !(i2c->shifter & 1) ? TRA : 0U;
        break;
    case SENDING:
        i2c->sr1 |= !i2c->acknowledged ? AF : i2c->dr_full ? 0U : BTF;
        break;
    case RECEIVING:
        i2c->dr = i2c->sr1 & RXNE ? i2c->dr : i2c->shifter;
        i2c->sr1 |= i2c->sr1 & RXNE ? BTF : RXNE;
        break;
    default:
        boot_i2c_stop(machine, &models[unit_of(machine, i2c)].link);
        i2c->cr1 &= ~(uint32_t)STOP;
        i2c->sr2 = 0;
        break;
    }
    i2c->step = RESTING;
}

/* Ends the step under way if its alarm has rung, and begins the next if there is one. */
static void advance(boot_machine *machine, void *state)
{
    stm32_i2c *i2c = state;
    const size_t unit = unit_of(machine, i2c);
    boot_timer *alarm = &stm32_of(machine)->i2c_alarms[unit];
    if (i2c->step != RESTING && alarm->at == VIT_SIM_NEVER &&
        !boot_is_stuck(machine, VIT_SIM_FAULT_I2C_STUCK)) {
        end_step(machine, i2c);
    }
    serve_dma(machine, i2c);
    if (i2c->step == RESTING && i2c->cr1 & PE_BIT) {
        i2c->cr1 &= i2c->sr2 & MSL ? UINT32_MAX : ~(uint32_t)STOP;
        i2c->step = begin_step(machine, i2c);
        const unsigned clocks = i2c->step == STARTING || i2c->step == STOPPING ? 1 : CLOCKS_A_BYTE;
        if (i2c->step != RESTING) {
            boot_set_timer(machine, alarm,
                           boot_after(boot_now(machine), clocks, scl_hz(machine, i2c)), advance,
                           i2c);
            serve_dma(machine, i2c);
        }
    }
    const uint32_t events = SB | ADDR | BTF | (i2c->cr2 & ITBUFEN ? TXE | RXNE : 0U);
    stm32_set_irq(machine, models[unit].irq, i2c->cr2 & ITEVTEN && status(i2c) & events);
    stm32_set_irq(machine, models[unit].irq + 1U, i2c->cr2 & ITERREN && i2c->sr1 & AF);
}

static void abandon_transfer(boot_machine *machine, stm32_i2c *i2c)
{
    const size_t unit = unit_of(machine, i2c);
    boot_i2c_stop(machine, &models[unit].link);
    boot_set_timer(machine, &stm32_of(machine)->i2c_alarms[unit], VIT_SIM_NEVER, NULL, NULL);
    i2c->cr1 &= ~(uint32_t)(START | STOP);
    i2c->sr1 = i2c->sr2 = i2c->step = RESTING;
    i2c->addressed = i2c->dr_full = false;
}

void stm32_i2c_update(boot_machine *machine)
{
    stm32 *chip = stm32_of(machine);
    for (size_t unit = 0; unit < STM32_I2CS; unit++) {
        const bool resets = stm32_is_in_reset(chip, models[unit].slot);
        if (resets) {
            abandon_transfer(machine, &chip->i2c[unit]);
            chip->i2c[unit] = (stm32_i2c){0};
        }
        if (resets || chip->i2c[unit].cr2 & DMAEN) {
            advance(machine, &chip->i2c[unit]);
        }
    }
}

uint32_t stm32_i2c_read(boot_machine *machine, void *state, uint32_t offset, unsigned size)
{
    (void)size;
    stm32_i2c *i2c = state;
    uint32_t value = 0;
    bool changes = false;
    switch (offset & ~3U) {
    case SR1:
        value = status(i2c);
        i2c->saw_addr = value & ADDR;
        break;
    case SR2:
        /* ADDR is cleared by reading SR1 and then SR2. */
        value = i2c->sr2;
        changes = i2c->saw_addr;
        i2c->sr1 &= changes ? ~(uint32_t)ADDR : UINT32_MAX;
        i2c->saw_addr = false;
        break;
    case DR:
        changes = i2c->sr1 & (RXNE | BTF);
        value = take_data(i2c);
        break;
    default:
        return boot_table_read(machine, registers, i2c, offset);
    }
    if (changes) {
        boot_makes_progress(machine);
        advance(machine, i2c);
    }
    return value >> offset % 4 * 8;
}

void stm32_i2c_write(boot_machine *machine, void *state, uint32_t offset, unsigned size,
                     uint32_t value)
{
    stm32_i2c *i2c = state;
    if (offset / 4 == DR / 4) {
        put_data(i2c, (uint8_t)value);
    } else if (offset / 4 == SR1 / 4) {
        i2c->sr1 &= boot_merge(AF, offset, size, value) | ~(uint32_t)AF;
    } else if (offset / 4 != SR2 / 4) {
        boot_table_write(machine, registers, i2c, offset, size, value);
    }
    if ((i2c->cr1 & (PE_BIT | SWRST)) != PE_BIT) {
        abandon_transfer(machine, i2c);
    }
    if (i2c->cr1 & SWRST) {
        *i2c = (stm32_i2c){.cr1 = SWRST};
    }
    advance(machine, i2c);
}
