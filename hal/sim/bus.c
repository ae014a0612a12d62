/* Every transfer goes the same way: to the chip, to the observers, and then its time passes. */
#include "hal/sim/names.h"
#include "hal/sim/state.h"

enum {
    I2C_LIMIT_HZ = 400000,
    I2C_KNOWN_GOOD_HZ = 1000000,
    I2C_FASTEST_BYTE_NS = 22500,
    /* A clock that was measured from samples is no more exact than this. */
    CLOCK_TOLERANCE_PERCENT = 5
};

static void complete(vit_sim *sim, vit_event *event, uint64_t duration)
{
    event->start = sim->now;
    event->end = sim->now + duration;
    vit_sim_count_transfer(sim, event);
    vit_sim_notify(sim, event);
    vit_sim_wait_until(sim, event->end);
}

static uint64_t byte_time(const vit_sim *sim)
{
    return sim->byte_ns ? sim->byte_ns : sim->panel.chip->min_byte_ns;
}

static void check_clock(vit_sim *sim)
{
    const vit_chip_class *chip = sim->panel.chip;
    bool i2c = sim->bus == VIT_SIM_I2C;
    uint64_t limit = i2c ? I2C_LIMIT_HZ : chip->max_clock_hz;
    if (sim->bus > VIT_SIM_I2C || limit == 0 ||
        sim->clock_hz <= limit + limit * CLOCK_TOLERANCE_PERCENT / 100) {
        return;
    }
    bool works = sim->clock_hz <= (i2c ? I2C_KNOWN_GOOD_HZ : chip->known_good_hz);
    vit_chip_report(sim,
                    &vit_common_rules[works ? VIT_RULE_CLOCK_OVER_LIMIT : VIT_RULE_CLOCK_TOO_FAST],
                    "the %s clock is %.3g MHz, and the %s's data sheet allows %.3g MHz",
                    i2c ? "I2C" : "SPI", sim->clock_hz / 1e6, chip->name, (double)limit / 1e6);
}

/* Whether the chip hears a transfer on that bus, given that it has the callback for it. */
static bool heard(vit_sim *sim, vit_sim_bus bus, bool has_callback)
{
    const vit_chip_class *chip = sim->panel.chip;
    if (!has_callback || !(chip->buses & VIT_BUS_BIT(bus))) {
        bool named = !(chip->buses & VIT_BUS_BIT(bus));
        vit_chip_report(sim, &vit_common_rules[VIT_RULE_WRONG_BUS],
                        "the %s does not take %s transfers", chip->name,
                        named ? vit_names_of_buses(bus) : "command and data");
        return false;
    }
    if (sim->reset_held) {
        vit_chip_report(sim, &vit_common_rules[VIT_RULE_RESET_TRAFFIC],
                        "bytes arrive while the %s's reset pin is low", chip->name);
        return false;
    }
    sim->reached_chip = true;
    check_clock(sim);
    return true;
}

/* Returns false if the panel has halted. */
static bool await_turn(vit_sim *sim)
{
    if (sim->byte_ns == 0 && sim->panel.chip->ready_at) {
        uint64_t ready = sim->panel.chip->ready_at(sim->chip);
        vit_sim_wait_until(sim, ready == VIT_SIM_NEVER ? 0 : ready);
    }
    return !sim->halted;
}

void vit_sim_set_bus(vit_sim *sim, vit_sim_bus bus, uint32_t clock_hz, uint32_t byte_ns)
{
    if (byte_ns == 0 && clock_hz != 0) {
        uint64_t clocks = bus == VIT_SIM_SPI4 ? 8 : bus <= VIT_SIM_I2C ? 9 : 1;
        uint64_t rounded = (clocks * VIT_SIM_S + clock_hz - 1) / clock_hz;
        byte_ns = rounded < UINT32_MAX ? (uint32_t)rounded : UINT32_MAX;
    }
    if (sim->halted || (bus == sim->bus && clock_hz == sim->clock_hz && byte_ns == sim->byte_ns)) {
        return;
    }
    sim->bus = bus;
    sim->clock_hz = clock_hz;
    sim->byte_ns = byte_ns;
    vit_event event = {.kind = VIT_EVENT_BUS, .bus = bus, .value = clock_hz, .byte_ns = byte_ns};
    complete(sim, &event, 0);
}

/* Serial data go to the chip in blocks, cut where the alarm must see the picture so far. */
static size_t next_block(const vit_sim *sim, vit_byte_kind kind, size_t count)
{
    if (kind == VIT_COMMAND || sim->bus == VIT_SIM_PARALLEL || sim->alarm_at <= sim->now) {
        return 1;
    }
    uint64_t before_alarm = (sim->alarm_at - sim->now - 1) / byte_time(sim) + 1;
    return before_alarm < count ? (size_t)before_alarm : count;
}

void vit_sim_write(vit_sim *sim, vit_byte_kind kind, const uint8_t *bytes, size_t count)
{
    const vit_chip_class *chip = sim->panel.chip;
    vit_sim_begin_operation(sim);
    while (count > 0 && await_turn(sim)) {
        size_t block = next_block(sim, kind, count);
        sim->commands_sent[bytes[0]] |= kind == VIT_COMMAND;
        if (heard(sim, sim->bus, chip->command != NULL)) {
            kind == VIT_COMMAND ? chip->command(sim->chip, bytes[0])
                                : chip->data(sim->chip, bytes, block);
        }
        vit_event event = {.kind = VIT_EVENT_WRITE,
                           .bus = sim->bus,
                           .byte_kind = kind,
                           .bytes = bytes,
                           .count = block};
        complete(sim, &event, block * byte_time(sim));
        bytes += block;
        count -= block;
    }
}

uint8_t vit_sim_read(vit_sim *sim, vit_byte_kind kind)
{
    const vit_chip_class *chip = sim->panel.chip;
    vit_sim_begin_operation(sim);
    vit_event event = {.kind = VIT_EVENT_READ, .bus = sim->bus, .byte_kind = kind, .value = 0xFF};
    if (await_turn(sim)) {
        if (chip->read && !sim->reset_held) {
            event.value = chip->read(sim->chip, kind);
        }
        complete(sim, &event, byte_time(sim));
    }
    return (uint8_t)event.value;
}

/* Of all the other addresses on the bus, keep the one most like a slip for the chip's own. */
static void note_stray_address(vit_sim *sim, uint8_t address)
{
    int own = sim->panel.i2c_address;
    bool likely = (address ^ own) == 1 || address >> 1 == own || address == own >> 1;
    if (sim->stray_i2c_address < 0 || (likely && address != sim->stray_i2c_address)) {
        sim->stray_i2c_address = address;
        sim->stray_i2c_place = vit_chip_place(sim);
    }
    vit_chip_explain(sim, &address, 1, "I2C write to another device");
}

bool vit_sim_i2c(vit_sim *sim, uint8_t address, const uint8_t *bytes, size_t count)
{
    const vit_chip_class *chip = sim->panel.chip;
    vit_sim_begin_operation(sim);
    if (sim->halted) {
        return false;
    }
    bool acknowledged = false;
    if (chip->i2c_write && address != sim->panel.i2c_address) {
        note_stray_address(sim, address);
    } else if (!vit_chip_has_fault(sim, VIT_SIM_FAULT_NAK) &&
               heard(sim, VIT_SIM_I2C, chip->i2c_write)) {
        chip->i2c_start(sim->chip, false);
        acknowledged = count == 0 || chip->i2c_write(sim->chip, bytes, count) > 0;
    }
    bool timed = sim->bus == VIT_SIM_I2C && sim->byte_ns != 0;
    vit_event event = {.kind = VIT_EVENT_I2C,
                       .bus = VIT_SIM_I2C,
                       .address = address,
                       .value = acknowledged,
                       .bytes = bytes,
                       .count = count};
    complete(sim, &event, (count + 1) * (timed ? sim->byte_ns : I2C_FASTEST_BYTE_NS));
    return acknowledged;
}

static uint32_t access_register(vit_sim *sim, vit_event_kind kind, uint32_t address, uint32_t value)
{
    const vit_chip_class *chip = sim->panel.chip;
    vit_sim_begin_operation(sim);
    if (sim->halted) {
        return 0;
    }
    if (heard(sim, VIT_SIM_REGISTERS, chip->write_register != NULL)) {
        if (kind == VIT_EVENT_WRITE_REGISTER) {
            chip->write_register(sim->chip, address, value);
        } else {
            value = chip->read_register(sim->chip, address);
        }
    }
    vit_event event = {.kind = kind, .bus = VIT_SIM_REGISTERS, .address = address, .value = value};
    complete(sim, &event, byte_time(sim));
    return value;
}

void vit_sim_write_register(vit_sim *sim, uint32_t address, uint32_t value)
{
    (void)access_register(sim, VIT_EVENT_WRITE_REGISTER, address, value);
}

uint32_t vit_sim_read_register(vit_sim *sim, uint32_t address)
{
    return access_register(sim, VIT_EVENT_READ_REGISTER, address, 0);
}
