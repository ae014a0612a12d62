/* I2C. SDA is open drain: the source gives its own level, and the panel's is an output beside it.
 * A master need not look at the ACK, and traffic for other addresses passes by. */
#include "hal/sim/wires/state.h"

/* ---- Whole bytes ---- */

void vit_wires_i2c_stop(vit_wires *wires)
{
    vit_sim_i2c_stop(wires->sim);
    wires->i2c = (i2c_state){.phase = I2C_IDLE};
}

static void start(vit_wires *wires)
{
    vit_wires_i2c_stop(wires);
    wires->i2c.phase = I2C_ADDRESS;
}

void vit_wires_i2c_start(vit_wires *wires, uint64_t time, uint32_t clock_hz)
{
    start(wires);
    if (wires->setup.bus == VIT_SIM_I2C) {
        vit_sim_wait_until(wires->sim, time);
        vit_wires_set_clock(wires, clock_hz, 0);
    }
}

static bool is_for_panel(const vit_wires *wires)
{
    return wires->chip->i2c_write && wires->i2c.address == vit_chip_panel(wires->sim)->i2c_address;
}

static bool take_address(vit_wires *wires, uint8_t byte)
{
    i2c_state *i2c = &wires->i2c;
    bool reading = byte & 1;
    i2c->address = byte >> 1;
    i2c->phase = reading ? I2C_READING : I2C_WRITING;
    if (wires->setup.bus != VIT_SIM_I2C) {
        if (is_for_panel(wires)) {
            vit_wires_report(wires, VIT_WIRE_WRONG_BUS,
                             "the panel's address is sent on I2C, but it is wired to %s",
                             wires->setup.bus == VIT_SIM_PARALLEL ? "a parallel bus" : "SPI");
        }
        return false;
    }
    bool acknowledged = vit_sim_i2c_start(wires->sim, i2c->address, reading);
    i2c->answering = acknowledged && reading && !wires->setup.recorded;
    return acknowledged;
}

bool vit_wires_i2c_write(vit_wires *wires, uint64_t time, uint8_t byte)
{
    wires->time = time;
    vit_sim_wait_until(wires->sim, time);
    if (wires->i2c.phase == I2C_ADDRESS) {
        return take_address(wires, byte);
    }
    bool acknowledged = wires->i2c.phase == I2C_WRITING && vit_sim_i2c_write(wires->sim, byte);
    wires->reached_panel |= acknowledged;
    return acknowledged;
}

uint8_t vit_wires_i2c_read(vit_wires *wires, uint64_t time)
{
    vit_sim_wait_until(wires->sim, time);
    return wires->i2c.answering ? wires->chip->i2c_read(vit_sim_chip(wires->sim)) : UINT8_MAX;
}

void vit_wires_i2c_saw_no_ack(vit_wires *wires)
{
    if (wires->i2c.phase == I2C_WRITING && is_for_panel(wires)) {
        vit_wires_report(wires, VIT_WIRE_NO_ACKNOWLEDGE, "nothing acknowledges address %02X",
                         wires->i2c.address);
    }
}

/* ---- Edges ---- */

/* At the ninth clock, or just before it if the master looks for the ACK. */
static void deliver(vit_wires *wires, unsigned edges)
{
    const shift_register *shift = &wires->shift;
    if (!wires->i2c.delivered) {
        vit_sim_wait_until(wires->sim, shift->start);
        vit_wires_measure_clock(wires, wires->time - shift->start, edges);
        wires->i2c.acknowledged = vit_wires_i2c_write(wires, shift->start, (uint8_t)shift->word);
        wires->i2c.delivered = true;
    }
}

static void take_rising_edge(vit_wires *wires, bool sda)
{
    i2c_state *i2c = &wires->i2c;
    if (wires->shift.bits < 8) {
        shift_in(&wires->shift, wires->time, sda, 1);
        return;
    }
    /* A master that does not acknowledge a byte wants no more. */
    i2c->answering &= i2c->is_address || !sda;
    deliver(wires, 9);
    if (i2c->is_address && sda && wires->setup.recorded) {
        vit_wires_i2c_saw_no_ack(wires);
    }
    wires->shift.bits = 0;
}

static void take_falling_edge(vit_wires *wires)
{
    i2c_state *i2c = &wires->i2c;
    unsigned bit = wires->shift.bits;
    i2c->ack_slot = bit == 8;
    i2c->is_address = i2c->phase == I2C_ADDRESS;
    i2c->delivered = false;
    if (i2c->answering && bit == 0) {
        i2c->answer = vit_wires_i2c_read(wires, wires->time);
    }
    i2c->pulls_sda = i2c->answering && bit < 8 && !(i2c->answer << bit & 0x80);
}

void vit_i2c_change(vit_wires *wires, uint32_t before)
{
    const uint32_t changed = before ^ wires->levels;
    const bool sda = wires->levels & WIRE(SDA);
    /* On a free bus, a start may be so short that a recording has both lines fall at once. */
    if (changed & before & WIRE(SCL) && changed & before & WIRE(SDA) && wires->setup.recorded &&
        wires->i2c.phase == I2C_IDLE && !wires->i2c.clocked) {
        start(wires);
        wires->shift.bits = 0;
    }
    if (changed & WIRE(SCL)) {
        wires->i2c.clocked = true;
        if (wires->i2c.phase != I2C_IDLE) {
            before &WIRE(SCL) ? take_falling_edge(wires) : take_rising_edge(wires, sda);
        }
    } else if (changed & WIRE(SDA) && before & WIRE(SCL) && !wires->i2c.pulls_sda) {
        sda ? vit_wires_i2c_stop(wires) : start(wires);
        wires->shift.bits = 0;
    }
}

uint32_t vit_i2c_outputs(vit_wires *wires)
{
    i2c_state *i2c = &wires->i2c;
    if (i2c->ack_slot) {
        deliver(wires, 8);
    }
    return (i2c->ack_slot ? i2c->acknowledged : i2c->pulls_sda) ? WIRE(SDA) : 0;
}
