/* The HAL on the host. Every poll takes a little time, so that a polling loop gets somewhere. */
#include <stdlib.h>
#include <string.h>

#include "hal/sim/state.h"

enum { CLOCK_READ_NS = 1000, I2C_HZ = 400000, I2C_DATA_CONTROL = 0x40 };

static void delay_us(void *context, uint32_t microseconds)
{
    vit_sim_wait(context, microseconds > 0 ? microseconds * VIT_SIM_US : CLOCK_READ_NS);
}

static uint32_t now_us(void *context)
{
    vit_sim_wait(context, CLOCK_READ_NS);
    return (uint32_t)(vit_sim_now(context) / VIT_SIM_US);
}

static void hold_reset(void *context, bool held)
{
    vit_sim_hold_reset(context, held);
}

static void set_backlight(void *context, uint8_t level)
{
    vit_sim_set_backlight(context, level);
}

static bool read_busy(void *context)
{
    vit_sim *sim = context;
    vit_sim_wait(sim, CLOCK_READ_NS);
    return sim->panel.chip->busy_pin && sim->panel.chip->busy_pin(sim->chip);
}

static void run_port_below(vit_sim *sim, uint32_t max_hz)
{
    const vit_sim_port *port = &sim->port;
    if (port->source_hz == 0 || port->bus > VIT_SIM_I2C) {
        vit_sim_set_bus(sim, port->bus, 0, port->gap_ns);
        return;
    }
    if (port->bus == VIT_SIM_I2C && max_hz > I2C_HZ) {
        max_hz = I2C_HZ;
    }
    uint64_t divider = ((uint64_t)port->source_hz + max_hz - 1) / max_hz;
    divider = divider > port->min_divider ? divider : port->min_divider;
    while (port->only_halves && divider & (divider - 1)) {
        divider++;
    }
    uint64_t clocks = port->bus == VIT_SIM_SPI4 ? 8 : 9;
    uint64_t byte_ns = (clocks * divider * VIT_SIM_S + port->source_hz / 2) / port->source_hz;
    vit_sim_set_bus(sim, port->bus, (uint32_t)(port->source_hz / divider),
                    (uint32_t)byte_ns + port->gap_ns);
}

void vit_sim_set_port(vit_sim *sim, const vit_sim_port *port)
{
    sim->port = *port;
    run_port_below(sim, UINT32_MAX);
}

static vit_status begin(void *context, uint32_t max_hz)
{
    vit_sim *sim = context;
    vit_sim_expect_no_flight(sim, "begin");
    if (sim->port.source_hz != 0 && max_hz != 0) {
        run_port_below(sim, max_hz);
    }
    return VIT_OK;
}

static vit_status end(void *context)
{
    vit_sim_expect_no_flight(context, "end");
    return VIT_OK;
}

static vit_status write_i2c(vit_sim *sim, vit_byte_kind kind, const uint8_t *bytes, size_t count)
{
    const uint8_t address = (uint8_t)sim->panel.i2c_address;
    if (sim->panel.chip->has_backpack) {
        return vit_sim_i2c(sim, address, bytes, count) ? VIT_OK : VIT_ERR_BUS;
    }
    /* The panel keeps the copy, because an alarm in mid-transfer may never return. */
    uint8_t *transaction = realloc(sim->i2c_transaction, count + 1);
    if (!transaction) {
        return VIT_ERR_MEMORY;
    }
    sim->i2c_transaction = transaction;
    transaction[0] = kind == VIT_DATA ? I2C_DATA_CONTROL : 0;
    memcpy(transaction + 1, bytes, count);
    return vit_sim_i2c(sim, address, transaction, count + 1) ? VIT_OK : VIT_ERR_BUS;
}

static vit_status write_bytes(void *context, vit_byte_kind kind, const uint8_t *bytes, size_t count)
{
    vit_sim *sim = context;
    vit_sim_expect_no_flight(sim, "write");
    if (vit_sim_take_bus_error(sim)) {
        return VIT_ERR_BUS;
    }
    if (sim->bus == VIT_SIM_I2C) {
        return write_i2c(sim, kind, bytes, count);
    }
    vit_sim_write(sim, kind, bytes, count);
    return VIT_OK;
}

static vit_status read_bytes(void *context, vit_byte_kind kind, uint8_t *bytes, size_t count)
{
    if (vit_sim_take_bus_error(context)) {
        return VIT_ERR_BUS;
    }
    for (size_t i = 0; i < count; i++) {
        bytes[i] = vit_sim_read(context, kind);
    }
    return VIT_OK;
}

static uint32_t read_register(void *context, uint32_t address)
{
    return vit_sim_read_register(context, address);
}

static void write_register(void *context, uint32_t address, uint32_t value)
{
    vit_sim_write_register(context, address, value);
}

static void *map(void *context, uint32_t address, size_t size)
{
    return vit_sim_memory(context, address, size);
}

static vit_status wait_interrupt(void *context, uint32_t timeout_us)
{
    vit_sim *sim = context;
    uint64_t deadline = sim->now + timeout_us * VIT_SIM_US;
    while (vit_sim_take_interrupts(sim) == 0) {
        if (sim->now >= deadline || sim->halted) {
            return VIT_ERR_TIMEOUT;
        }
        uint64_t next = vit_sim_next_event(sim);
        vit_sim_wait_until(sim, next < deadline ? next : deadline);
    }
    return VIT_OK;
}

const vit_hal *vit_sim_hal(vit_sim *sim)
{
    /* The upper half of the RAM, as a program would lie in the lower. */
    const vit_chip_class *chip = sim->panel.chip;
    uint32_t shared_size = chip->memory_size / 2;
    sim->hal = (vit_hal){
        .time = {.context = sim, .delay_us = delay_us, .now_us = now_us},
        .pins = {.context = sim,
                 .reset = hold_reset,
                 .backlight = set_backlight,
                 .busy = read_busy},
        /* I2C has no select line to release. */
        .serial = {.context = sim,
                   .begin = begin,
                   .write = write_bytes,
                   .end = sim->bus == VIT_SIM_I2C ? NULL : end},
        .parallel = {.context = sim, .write = write_bytes, .read = read_bytes},
        .registers = {.context = sim,
                      .read = read_register,
                      .write = write_register,
                      .map = map,
                      .wait_interrupt = wait_interrupt,
                      .shared_address = chip->memory_address + shared_size,
                      .shared_size = shared_size},
        .async = vit_sim_async(sim),
        .monitor = vit_sim_monitor(sim),
    };
    return &sim->hal;
}
