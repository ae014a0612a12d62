/* Every transfer goes to the chip, and then to the observers. The public functions then let its
 * time pass. Those for the wires leave that to the source. */
#include <stdlib.h>

#include "hal/sim/names.h"
#include "hal/sim/state.h"

enum {
    I2C_LIMIT_HZ = 400000,
    I2C_KNOWN_GOOD_HZ = 1000000,
    I2C_FASTEST_BYTE_NS = 22500,
    /* A clock that was measured from samples is no more exact than this. */
    CLOCK_TOLERANCE_PERCENT = 5
};

uint64_t vit_sim_bus_free_at(const vit_sim *sim)
{
    return sim->bus_free_at;
}

/* Events never overlap, and an I2C transaction's own comes at its end but has its first time. */
static uint64_t next_start(const vit_sim *sim)
{
    uint64_t start = sim->i2c.open ? sim->i2c.start : sim->now;
    return start > sim->bus_free_at ? start : sim->bus_free_at;
}

static void publish(vit_sim *sim, vit_event *event, uint64_t duration)
{
    event->start = next_start(sim);
    event->end = sim->bus_free_at = event->start + duration;
    vit_sim_count_transfer(sim, event);
    vit_sim_notify(sim, event);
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
    uint64_t known_good = i2c ? I2C_KNOWN_GOOD_HZ : chip->known_good_hz;
    bool works = sim->clock_hz <= known_good + known_good * CLOCK_TOLERANCE_PERCENT / 100;
    vit_chip_report(sim,
                    &vit_common_rules[works ? VIT_RULE_CLOCK_OVER_LIMIT : VIT_RULE_CLOCK_TOO_FAST],
                    "the %s clock is %.3g MHz, and the %s's data sheet allows %.3g MHz",
                    i2c ? "I2C" : "SPI", sim->clock_hz / 1e6, chip->name, (double)limit / 1e6);
}

/* Whether the chip hears a transfer on that bus, given that it has the callback for it. */
static bool listens(vit_sim *sim, vit_sim_bus bus, bool has_callback)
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
    return true;
}

static bool heard(vit_sim *sim, vit_sim_bus bus, bool has_callback)
{
    if (!listens(sim, bus, has_callback)) {
        return false;
    }
    sim->reached_chip = true;
    sim->on_i2c = bus == VIT_SIM_I2C;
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
    publish(sim, &event, 0);
}

size_t vit_sim_bytes_before_alarm(const vit_sim *sim, size_t count)
{
    if (sim->alarm_at <= sim->now) {
        return 1;
    }
    uint64_t before_alarm = (sim->alarm_at - sim->now - 1) / byte_time(sim) + 1;
    return before_alarm < count ? (size_t)before_alarm : count;
}

static void write_block(vit_sim *sim, vit_byte_kind kind, const uint8_t *bytes, size_t count)
{
    const vit_chip_class *chip = sim->panel.chip;
    if (!chip->has_backpack) {
        vit_sample_add(&sim->sample, kind, bytes, count);
    }
    if (heard(sim, sim->bus, chip->command != NULL)) {
        kind == VIT_COMMAND ? chip->command(sim->chip, bytes[0])
                            : chip->data(sim->chip, bytes, count);
    }
    vit_event event = {.kind = VIT_EVENT_WRITE,
                       .bus = sim->bus,
                       .byte_kind = kind,
                       .bytes = bytes,
                       .count = count};
    publish(sim, &event, count * byte_time(sim));
}

void vit_sim_put(vit_sim *sim, vit_byte_kind kind, const uint8_t *bytes, size_t count)
{
    vit_sim_begin_operation(sim);
    if (!sim->halted) {
        write_block(sim, kind, bytes, count);
    }
}

void vit_sim_write(vit_sim *sim, vit_byte_kind kind, const uint8_t *bytes, size_t count)
{
    vit_sim_begin_operation(sim);
    while (count > 0 && await_turn(sim)) {
        bool singly = kind == VIT_COMMAND || sim->bus == VIT_SIM_PARALLEL;
        size_t block = singly ? 1 : vit_sim_bytes_before_alarm(sim, count);
        write_block(sim, kind, bytes, block);
        vit_sim_wait_until(sim, sim->bus_free_at);
        bytes += block;
        count -= block;
    }
}

uint8_t vit_sim_get(vit_sim *sim, vit_byte_kind kind)
{
    const vit_chip_class *chip = sim->panel.chip;
    vit_sim_begin_operation(sim);
    vit_event event = {.kind = VIT_EVENT_READ, .bus = sim->bus, .byte_kind = kind, .value = 0xFF};
    if (await_turn(sim)) {
        if (chip->read && !sim->reset_held) {
            event.value = chip->read(sim->chip, kind);
        }
        publish(sim, &event, byte_time(sim));
    }
    return (uint8_t)event.value;
}

uint8_t vit_sim_read(vit_sim *sim, vit_byte_kind kind)
{
    uint8_t value = vit_sim_get(sim, kind);
    vit_sim_wait_until(sim, sim->bus_free_at);
    return value;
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

static uint64_t i2c_byte_time(const vit_sim *sim)
{
    return sim->bus == VIT_SIM_I2C && sim->byte_ns != 0 ? sim->byte_ns : I2C_FASTEST_BYTE_NS;
}

static void end_transaction(vit_sim *sim, const uint8_t *bytes, size_t count, bool is_event)
{
    vit_i2c_transaction *i2c = &sim->i2c;
    if (i2c->addressed && sim->panel.chip->i2c_stop) {
        sim->panel.chip->i2c_stop(sim->chip);
    }
    if (is_event && i2c->addressed && !sim->panel.chip->has_backpack) {
        vit_sample_add_i2c(&sim->sample, bytes, count);
        vit_mix_up_watch_i2c(&sim->i2c_lengths, vit_chip_place(sim), bytes, count);
    }
    if (is_event) {
        vit_event event = {.kind = VIT_EVENT_I2C,
                           .bus = VIT_SIM_I2C,
                           .address = i2c->address,
                           .value = i2c->acknowledged,
                           .bytes = bytes,
                           .count = count};
        publish(sim, &event, (count + 1) * i2c_byte_time(sim));
    }
    i2c->open = i2c->addressed = i2c->acknowledged = false;
    i2c->count = 0;
}

void vit_sim_i2c_stop(vit_sim *sim)
{
    const vit_i2c_transaction *i2c = &sim->i2c;
    bool probe = i2c->count == 0 && i2c->address == sim->panel.i2c_address;
    end_transaction(sim, i2c->bytes, i2c->count, i2c->open && !probe);
}

bool vit_sim_i2c_start(vit_sim *sim, uint8_t address, bool reading)
{
    const vit_chip_class *chip = sim->panel.chip;
    vit_i2c_transaction *i2c = &sim->i2c;
    vit_sim_i2c_stop(sim);
    vit_sim_begin_operation(sim);
    if (sim->halted || (reading && (!chip->i2c_read || address != sim->panel.i2c_address))) {
        return false;
    }
    i2c->open = !reading;
    i2c->address = address;
    i2c->start = sim->now;
    if (chip->i2c_write && address != sim->panel.i2c_address) {
        note_stray_address(sim, address);
    } else if (!vit_chip_has_fault(sim, VIT_SIM_FAULT_NAK)) {
        i2c->addressed = i2c->acknowledged = listens(sim, VIT_SIM_I2C, chip->i2c_write != NULL);
    }
    if (i2c->addressed && chip->i2c_start) {
        chip->i2c_start(sim->chip, reading);
    }
    return i2c->addressed;
}

bool vit_sim_i2c_write(vit_sim *sim, uint8_t byte)
{
    vit_i2c_transaction *i2c = &sim->i2c;
    if (!i2c->open) {
        return false;
    }
    if (i2c->count == i2c->capacity) {
        size_t capacity = i2c->capacity > 0 ? 2 * i2c->capacity : 256;
        uint8_t *grown = capacity <= VIT_I2C_RECORDED_LIMIT ? realloc(i2c->bytes, capacity) : NULL;
        i2c->bytes = grown ? grown : i2c->bytes;
        i2c->capacity = grown ? capacity : i2c->capacity;
    }
    if (i2c->count < i2c->capacity) {
        i2c->bytes[i2c->count++] = byte;
    }
    i2c->acknowledged = i2c->acknowledged && heard(sim, VIT_SIM_I2C, true) &&
                        sim->panel.chip->i2c_write(sim->chip, &byte, 1) > 0;
    vit_frames_see_transfer(sim, sim->now);
    return i2c->acknowledged;
}

bool vit_sim_i2c(vit_sim *sim, uint8_t address, const uint8_t *bytes, size_t count)
{
    bool acknowledged = vit_sim_i2c_start(sim, address, false) && heard(sim, VIT_SIM_I2C, true);
    if (!sim->i2c.open) {
        return false;
    }
    size_t done = 0;
    while (acknowledged && done < count && !sim->halted) {
        size_t taken = sim->panel.chip->i2c_write(sim->chip, bytes + done, count - done);
        acknowledged = sim->i2c.acknowledged = taken > 0;
        done += taken;
        if (done < count) {
            vit_sim_wait(sim, taken * i2c_byte_time(sim));
        }
    }
    end_transaction(sim, bytes, sim->halted ? done : count, true);
    vit_sim_wait_until(sim, sim->bus_free_at);
    return acknowledged;
}

void vit_sim_halt(vit_sim *sim)
{
    /* A recording must hold what the chip has taken of a transaction. */
    vit_sim_i2c_stop(sim);
    sim->halted = true;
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
    publish(sim, &event, byte_time(sim));
    vit_sim_wait_until(sim, sim->bus_free_at);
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
