#include "sim/arduino/board.h"

#include <stdio.h>
#include <string.h>

#include "hal/sim/frames.h"
#include "sim/arduino/core/vitrine_host.h"
#include "sim/base/heartbeat.h"
#include "sim/boot/cpu/cpu.h"
#include "sim/boot/wiring.h"

/* The sketch's own code takes no time, so each call stands for some of it. */
enum {
    PIN_NS = 500,
    CALL_NS = 2000,
    I2C_BYTE_CLOCKS = 9,
    PIN_LIMIT = 256,
    NO_PIN_OF_ITS_OWN = 100
};

enum { CALLS_A_BEAT = 16 };

static const vit_rule rules[] = {
    VIT_WARNING(SKETCH_RULE_WIRE_BUFFER, "sketch-wire-buffer",
                "A sketch writes more to one I2C transmission than Wire's buffer holds.",
                "The rest is never sent, so parts of the picture are missing or shifted.",
                "End the transmission and begin another after at most 32 bytes."),
    VIT_NOTE(SKETCH_RULE_NO_PIN, "sketch-no-pin", "A sketch configures a pin that the board lacks.",
             "The pin does nothing.", "Check the pin's number, and --target."),
    VIT_NOTE(SKETCH_RULE_STOPPED, "sketch-stopped",
             "A sketch calls exit, or has drawn something and ends in an endless loop.",
             "The picture stays as it is.",
             "Nothing needs to change if the sketch is meant to end there."),
};

const vit_rule_set sketch_rule_set = {"Arduino sketches", rules, VIT_COUNT(rules)};

typedef struct pin {
    int number; /* the SoC's, or VIT_NO_PIN */
    bool set_up, level, pending;
    unsigned triggers;
    void (*handler)(void);
} pin;

typedef struct serial_port {
    boot_link link;
    vit_host_port pins;
} serial_port;

enum { SPI, I2C };

/* The sketch calls plain functions, which can reach nothing else. */
static struct {
    const boot_pinout *pinout;
    boot_machine *machine;
    boot_core *core;
    void (*leave)(void);
    volatile uint64_t calls; /* odd during one */

    pin pins[PIN_LIMIT];
    boot_port ports[BOOT_PORT_LIMIT];
    serial_port serial[2];
    uint32_t i2c_hz;
    bool masked, pending;
    uint64_t handled;
} board;

/* ---- Time and interrupts ---- */

static bool level_of(const pin *it, uint32_t (*read)(boot_machine *machine, unsigned port))
{
    const unsigned width = board.pinout->port_width;
    const unsigned number = (unsigned)it->number;
    return it->number != VIT_NO_PIN && read(board.machine, number / width) >> number % width & 1;
}

static void sense_pins(boot_machine *machine)
{
    (void)machine;
    for (pin *it = board.pins; it < board.pins + PIN_LIMIT; it++) {
        if (it->handler) {
            const bool level = level_of(it, boot_read_port);
            const unsigned edge = level ? VIT_HOST_ON_RISE : VIT_HOST_ON_FALL;
            it->pending |= (level != it->level && it->triggers & edge) ||
                           (!level && it->triggers & VIT_HOST_WHILE_LOW);
            it->level = level;
            board.pending |= it->pending;
        }
    }
}

static void run_handlers(void)
{
    board.pending = false;
    for (pin *it = board.pins; it < board.pins + PIN_LIMIT; it++) {
        if (it->pending && it->handler) {
            it->pending = false;
            board.masked = true;
            board.calls++;
            it->handler();
            board.calls++;
            board.masked = false;
            board.handled++;
        }
    }
    sense_pins(board.machine);
}

static void pass_time(uint64_t until)
{
    boot_timebase *time = board.core->time;
    do {
        const bool interrupted = board.pending && !board.masked;
        const uint64_t next = interrupted ? time->now + CALL_NS : time->deadline;
        time->now = boot_later(time->now, boot_earlier(until, next));
        if (boot_core_is_due(board.core) && !boot_core_attend(board.core)) {
            board.leave();
        }
        if (board.pending && !board.masked) {
            run_handlers();
        }
    } while (time->now < until);
}

static void begin_call(void)
{
    if (board.calls++ % CALLS_A_BEAT == 0) {
        heartbeat_beat();
    }
}

static void end_call(uint64_t nanoseconds)
{
    pass_time(vit_host_now() + nanoseconds);
    board.calls++;
}

uint64_t vit_host_now(void)
{
    return board.core->time->now;
}

void vit_host_wait(uint64_t until)
{
    begin_call();
    vit_sim_program_waits(boot_board_io(board.machine)->sim, vit_host_now(), until);
    end_call(until > vit_host_now() ? until - vit_host_now() : CALL_NS);
}

bool sketch_board_is_between_calls(uint64_t *calls)
{
    *calls = board.calls;
    return *calls % 2 == 0;
}

bool sketch_board_await_interrupt(void)
{
    bool attached = false;
    for (const pin *it = board.pins; it < board.pins + PIN_LIMIT; it++) {
        attached |= it->handler != NULL;
    }
    for (const uint64_t before = board.handled;
         attached && !board.masked && board.handled == before;) {
        vit_host_wait(boot_earlier(board.core->time->deadline, vit_host_now() + VIT_SIM_S));
    }
    return attached && !board.masked;
}

void vit_host_stop(int status)
{
    boot_report(board.machine, &rules[SKETCH_RULE_STOPPED], "the sketch stops with exit(%d)",
                status);
    board.leave();
}

void vit_host_attach(int number, void (*handler)(void), unsigned triggers)
{
    pin *it = &board.pins[number % PIN_LIMIT];
    begin_call();
    it->handler = handler;
    it->triggers = triggers;
    it->level = level_of(it, boot_port_levels);
    it->pending = false;
    sense_pins(board.machine);
    end_call(PIN_NS);
}

void vit_host_enable_interrupts(bool enabled)
{
    begin_call();
    board.masked = !enabled;
    end_call(PIN_NS);
}

/* ---- Pins ---- */

static int soc_pin(int number)
{
    return number >= 0 && number < PIN_LIMIT ? board.pins[number].number : VIT_NO_PIN;
}

static void drive(int number)
{
    if (number == VIT_NO_PIN) {
        return;
    }
    const unsigned width = board.pinout->port_width;
    const unsigned port = (unsigned)number / width;
    boot_port state = board.ports[port];
    /* As on the AVR, writing HIGH to an input turns its pull-up on. */
    state.pull_up = state.high & ~state.driven;
    for (size_t i = 0; i < 2 * VIT_COUNT(board.serial); i++) {
        const vit_host_port *pins = &board.serial[i / 2].pins;
        const int taken = pins->enabled && !pins->anywhere
                              ? soc_pin(i % 2 ? pins->out : pins->clock)
                              : VIT_NO_PIN;
        if (taken != VIT_NO_PIN && (unsigned)taken / width == port) {
            state.driven &= ~(UINT32_C(1) << (unsigned)taken % width);
        }
    }
    boot_set_port(board.machine, port, &state);
}

static void change_pin(const pin *it, int driven, int high, int pulled_down)
{
    if (it->number != VIT_NO_PIN) {
        const unsigned width = board.pinout->port_width;
        const uint32_t bit = UINT32_C(1) << (unsigned)it->number % width;
        boot_port *port = &board.ports[(unsigned)it->number / width];
        uint32_t *sets[] = {&port->driven, &port->high, &port->pull_down};
        const int changes[] = {driven, high, pulled_down};
        for (size_t i = 0; i < VIT_COUNT(sets); i++) {
            *sets[i] = changes[i] < 0 ? *sets[i] : changes[i] ? *sets[i] | bit : *sets[i] & ~bit;
        }
        drive(it->number);
    }
}

void vit_host_pin_mode(int number, vit_host_mode mode)
{
    pin *it = &board.pins[number % PIN_LIMIT];
    begin_call();
    /* Libraries pass -1 for a pin that is not wired. */
    if (it->number == VIT_NO_PIN && number < NO_PIN_OF_ITS_OWN) {
        boot_report(board.machine, &rules[SKETCH_RULE_NO_PIN], "%s has no pin %d",
                    boot_choices_of(board.machine).target->name, number);
    }
    it->set_up = true;
    change_pin(it, mode == VIT_HOST_OUTPUT, mode == VIT_HOST_OUTPUT ? -1 : mode == VIT_HOST_PULL_UP,
               mode == VIT_HOST_PULL_DOWN);
    end_call(PIN_NS);
}

void vit_host_write_pin(int number, bool high)
{
    const pin *it = &board.pins[number % PIN_LIMIT];
    begin_call();
    change_pin(it, -1, high, -1);
    if (it->number != VIT_NO_PIN) {
        boot_set_duty(board.machine, (unsigned)it->number, -1);
    }
    if (it->handler) {
        sense_pins(board.machine);
    }
    end_call(PIN_NS);
}

bool vit_host_read_pin(int number)
{
    begin_call();
    const pin *it = &board.pins[number % PIN_LIMIT];
    if (it->number != VIT_NO_PIN) {
        boot_reads_pin(board.machine, (unsigned)it->number);
    }
    const bool high = level_of(it, boot_read_port);
    end_call(CALL_NS);
    return high;
}

void vit_host_set_duty(int number, uint8_t duty)
{
    const pin *it = &board.pins[number % PIN_LIMIT];
    begin_call();
    if (it->number != VIT_NO_PIN) {
        boot_set_duty(board.machine, (unsigned)it->number, duty);
    }
    change_pin(it, true, duty > UINT8_MAX / 2, false);
    end_call(CALL_NS);
}

int32_t vit_host_value(const char *name)
{
    vit_sim_board *io = boot_board_io(board.machine);
    for (size_t i = 0; i < io->value_count; i++) {
        if (vit_names_equal(io->values[i].name, name)) {
            vit_sim_board_reads_value(io, i);
            return (int32_t)(((int64_t)io->values[i].thousandths + 500) / 1000);
        }
    }
    return 0;
}

/* ---- SPI and I2C ---- */

static boot_route route(boot_machine *machine, unsigned unit, boot_signal signal, unsigned number)
{
    const vit_host_port *pins = &board.serial[unit].pins;
    const bool is_i2c = signal >= BOOT_I2C_CLOCK;
    if (is_i2c != (unit == I2C) || signal == BOOT_SPI_SELECT) {
        return BOOT_NO_ROUTE;
    }
    const int own = signal == BOOT_SPI_IN                                  ? pins->in
                    : signal == BOOT_SPI_CLOCK || signal == BOOT_I2C_CLOCK ? pins->clock
                                                                           : pins->out;
    const bool is_free = pins->anywhere && !boot_is_probing(machine) && number < PIN_LIMIT &&
                         !board.pins[number].set_up;
    return soc_pin(own) != (int)number && !is_free ? BOOT_NO_ROUTE
           : pins->enabled                         ? BOOT_ROUTED
                                                   : BOOT_ROUTE_UNUSED;
}

static void set_up(serial_port *port, vit_host_port pins)
{
    begin_call();
    /* A library calls begin() again after the sketch has chosen the pins. */
    if (pins.anywhere && !port->pins.anywhere && port->pins.enabled) {
        port->pins.enabled = pins.enabled;
    } else {
        port->pins = pins;
    }
    drive(soc_pin(port->pins.clock));
    drive(soc_pin(port->pins.out));
    end_call(CALL_NS);
}

void vit_host_spi_set_up(vit_host_port port)
{
    set_up(&board.serial[SPI], port);
}

void vit_host_spi_transfer(vit_host_spi_format format, uint8_t *bytes, size_t count)
{
    const vit_spi_format words = {8, format.mode, format.lsb_first, format.clock_hz, 0};
    const uint64_t byte_ns = boot_duration(8, format.clock_hz);
    for (size_t i = 0; i < count; i++) {
        const uint8_t byte = bytes[i];
        begin_call();
        const uint32_t answer = boot_send_word(board.machine, &board.serial[SPI].link,
                                               (vit_place){vit_host_now(), 0}, &words, byte);
        end_call(byte_ns);
        bytes[i] = (uint8_t)answer;
    }
}

void vit_host_i2c_set_up(vit_host_port port)
{
    set_up(&board.serial[I2C], port);
}

void vit_host_i2c_start(uint32_t clock_hz)
{
    begin_call();
    board.i2c_hz = clock_hz;
    boot_i2c_start(board.machine, &board.serial[I2C].link, clock_hz);
    end_call(boot_duration(1, clock_hz));
}

bool vit_host_i2c_write(uint8_t byte)
{
    begin_call();
    const bool acknowledged = boot_i2c_write(board.machine, &board.serial[I2C].link, byte);
    end_call(boot_duration(I2C_BYTE_CLOCKS, board.i2c_hz));
    return acknowledged;
}

uint8_t vit_host_i2c_read(void)
{
    begin_call();
    const uint8_t byte = boot_i2c_read(board.machine, &board.serial[I2C].link);
    end_call(boot_duration(I2C_BYTE_CLOCKS, board.i2c_hz));
    return byte;
}

void vit_host_i2c_stop(void)
{
    begin_call();
    boot_i2c_stop(board.machine, &board.serial[I2C].link);
    end_call(boot_duration(1, board.i2c_hz));
}

void vit_host_i2c_overflow(size_t lost, size_t size)
{
    boot_report(board.machine, &rules[SKETCH_RULE_WIRE_BUFFER],
                "a transmission of %zu bytes is cut at Wire's buffer of %zu bytes", size + lost,
                size);
}

/* ---- The console ---- */

void vit_host_transmit(uint8_t byte)
{
    begin_call();
    vit_sim_board_transmit(boot_board_io(board.machine), byte);
    board.calls++;
}

size_t vit_host_typed_count(void)
{
    return boot_board_io(board.machine)->typed_count;
}

int vit_host_receive(void)
{
    return vit_sim_board_receive(boot_board_io(board.machine));
}

/* ---- Setting up ---- */

void sketch_board_define(boot_soc *soc, boot_pinout *pinout)
{
    board.pinout = soc->pinout = pinout;
    pinout->route = route;
    pinout->floats_low = true;
    pinout->whole_words = false;
    memset(pinout->rules, 0, sizeof pinout->rules);
    soc->update = sense_pins;
}

void sketch_board_start(boot_core *core, void (*leave)(void))
{
    board.core = core;
    board.machine = core->machine;
    board.leave = leave;
    board.serial[SPI] = (serial_port){{.name = "SPI", .unit = SPI}, {-1, -1, -1, false, true}};
    board.serial[I2C] = (serial_port){{.name = "Wire", .unit = I2C}, {-1, -1, -1, false, true}};
    for (int number = 0; number < PIN_LIMIT; number++) {
        char name[12];
        (void)snprintf(name, sizeof name, "%d", number);
        board.pins[number].number =
            boot_find_pin(boot_choices_of(board.machine).target, board.pinout, name);
    }
}
