/* What every bus tells the panel beside its bytes: the clock, and faults. */
#include <stdarg.h>
#include <stdio.h>

#include "hal/sim/wires/state.h"

enum {
    RULE_PARTIAL_WORD,
    RULE_NO_ACKNOWLEDGE,
    RULE_MID_WORD,
    RULE_UNDRIVEN,
    RULE_SPI_FORMAT,
    RULE_NEVER_SELECTED,
    RULE_SWAPPED,
    RULE_OTHER_BUS,
    RULE_BOTH_STROBES,
    RULE_HOLD_TIME,
    RULE_IDLE_LOW
};

static const vit_rule rules[] = {
    [RULE_PARTIAL_WORD] =
        {"capture-partial-word", VIT_SIM_NOTE, "Chip select rises in the middle of an SPI word.",
         "The chip discards the extra bits. Drivers that pad 9-bit words rely on this.",
         "If the picture is wrong, wait for the last bit before raising chip "
         "select, and check the word size and the sample rate."},
    [RULE_NO_ACKNOWLEDGE] =
        {"capture-no-acknowledge", VIT_SIM_NOTE, "The panel's I2C address is not acknowledged.",
         "This is harmless on modules whose SDA output is not connected. Any bytes that are still "
         "sent are played.",
         "If the real screen is blank, check power, pull-ups and the address strap."},
    [RULE_MID_WORD] = {"wire-mid-word", VIT_BAD_WIRE,
                       "Chip select or D/C changes while the SPI port is still sending a word.",
                       "That word is lost, or is sent with the wrong D/C level.",
                       "Wait until the port is idle, not merely ready for the next word."},
    [RULE_UNDRIVEN] = {"wire-undriven", VIT_BAD_WIRE,
                       "The panel is clocked while its select, D/C or data pin is not an output.",
                       "The line floats, so the panel receives noise or nothing.",
                       "Make the pin an output, and check --pins."},
    [RULE_SPI_FORMAT] = {"wire-spi-format", VIT_BAD_WIRE,
                         "The SPI port's mode or word size is not one that the panel accepts.",
                         "The panel receives the wrong bits.",
                         "Use SPI mode 0 or 3, with 8-bit words, or 9-bit words if there is no "
                         "D/C pin."},
    [RULE_NEVER_SELECTED] = {"wire-never-selected", VIT_BAD_WIRE,
                             "SPI words are sent, but none while chip select is low.",
                             "Nothing reaches the panel.",
                             "Drive chip select low while sending, and check --pins."},
    [RULE_SWAPPED] = {"wire-cs-dc-swapped", VIT_BAD_WIRE,
                      "D/C is low at every clock and high in between, as a chip select would be, "
                      "while chip select is high for part of the traffic.",
                      "Commands arrive, but no data.",
                      "Swap the chip select and D/C wires, or cs and dc in --pins."},
    [RULE_OTHER_BUS] =
        {"wire-other-bus", VIT_BAD_WIRE,
         "The panel's address is sent on I2C, but the panel is wired to another bus.",
         "Nothing reaches the panel.", "Give scl and sda in --pins."},
    [RULE_BOTH_STROBES] = {"wire-both-strobes", VIT_BAD_WIRE,
                           "RD and WR are both low while the panel is selected.",
                           "Both ends drive the data lines against each other.",
                           "Keep RD high while writing, and WR high while reading."},
    VIT_RULE(RULE_HOLD_TIME, "wire-hold-time", VIT_SUSPICION,
             "In a capture, the data line changes on the clock edge at which the panel samples it.",
             "It may work on one module or at one speed, but fail on another.",
             "Use SPI mode 0 or 3, in which data changes at the falling edge."),
    VIT_NOTE(RULE_IDLE_LOW, "wire-idle-low",
             "The clock idles low and chip select stays low, on a module that is often sold "
             "without a chip select pin.",
             "Modules without a chip select pin stay blank.",
             "If your module has no such pin, use SPI mode 3, in which the clock idles high."),
};

const vit_rule_set vit_wire_rule_set = {"Wires", rules, VIT_COUNT(rules)};

static const vit_rule *const usual_rules[VIT_WIRE_FAULT_COUNT] = {
    [VIT_WIRE_PARTIAL_WORD] = &rules[RULE_PARTIAL_WORD],
    [VIT_WIRE_PARTIAL_BYTE] = &rules[RULE_PARTIAL_WORD],
    [VIT_WIRE_SELECT_MID_WORD] = &rules[RULE_MID_WORD],
    [VIT_WIRE_DC_MID_WORD] = &rules[RULE_MID_WORD],
    [VIT_WIRE_DC_UNDRIVEN] = &rules[RULE_UNDRIVEN],
    [VIT_WIRE_UNDRIVEN] = &rules[RULE_UNDRIVEN],
    [VIT_WIRE_SPI_MODE] = &rules[RULE_SPI_FORMAT],
    [VIT_WIRE_WORD_SIZE] = &rules[RULE_SPI_FORMAT],
    [VIT_WIRE_NEVER_SELECTED] = &rules[RULE_NEVER_SELECTED],
    [VIT_WIRE_SELECT_DC_SWAPPED] = &rules[RULE_SWAPPED],
    [VIT_WIRE_NO_ACKNOWLEDGE] = &rules[RULE_NO_ACKNOWLEDGE],
    [VIT_WIRE_WRONG_BUS] = &rules[RULE_OTHER_BUS],
    [VIT_WIRE_BOTH_STROBES] = &rules[RULE_BOTH_STROBES],
    [VIT_WIRE_DATA_HOLD_TIME] = &rules[RULE_HOLD_TIME],
    [VIT_WIRE_IDLE_LOW] = &rules[RULE_IDLE_LOW],
};

vit_place vit_wires_place(const vit_wires *wires)
{
    return (vit_place){.time = wires->time, .mark = vit_chip_place(wires->sim).mark};
}

VIT_PRINTF(4, 0)
static void report(vit_wires *wires, vit_place place, vit_wire_fault fault, const char *format,
                   va_list arguments)
{
    const vit_rule *rule =
        wires->setup.rules[fault] ? wires->setup.rules[fault] : usual_rules[fault];
    if (rule) {
        vit_chip_report_list(wires->sim, place, rule, format, arguments);
    }
}

void vit_wires_report(vit_wires *wires, vit_wire_fault fault, const char *format, ...)
{
    va_list arguments;
    va_start(arguments, format);
    if (!vit_sim_halted(wires->sim)) {
        report(wires, vit_wires_place(wires), fault, format, arguments);
    }
    va_end(arguments);
}

void vit_wires_report_at(vit_wires *wires, vit_place place, vit_wire_fault fault,
                         const char *format, ...)
{
    va_list arguments;
    va_start(arguments, format);
    report(wires, place, fault, format, arguments);
    va_end(arguments);
}

void vit_wires_report_undriven(vit_wires *wires, vit_wire wire)
{
    const char *role = wire == VIT_WIRE_DC ? "D/C" : wire == VIT_WIRE_CS ? "chip select" : "MOSI";
    const char *pin = wires->setup.pin_names[wire];
    vit_wires_report(wires, wire == VIT_WIRE_DC ? VIT_WIRE_DC_UNDRIVEN : VIT_WIRE_UNDRIVEN,
                     "SPI sends while %s (%s) is not an output", role, pin ? pin : "its pin");
}

static uint32_t saturated(uint64_t value)
{
    return value < UINT32_MAX ? (uint32_t)value : UINT32_MAX;
}

void vit_wires_measure_clock(vit_wires *wires, uint64_t span, unsigned bits)
{
    /* The span is a bit short of the word, so a recording never runs ahead of the source. */
    span = span == 0 ? 1 : saturated(span);
    uint64_t told = wires->word_span;
    if (span >= told - told / 16 && span <= told + told / 4) {
        return;
    }
    /* Each edge is known only to a sample, so take the slowest clock that fits. */
    uint64_t doubt = wires->resolution < span ? wires->resolution : 0;
    uint64_t hertz = wires->setup.untimed_edges ? 0 : (bits - 1) * VIT_SIM_S / (span + doubt);
    vit_wires_set_clock(wires, saturated(hertz), span);
    wires->word_span = span;
}

void vit_wires_set_clock(vit_wires *wires, uint32_t clock_hz, uint64_t byte_ns)
{
    wires->word_span = 0;
    vit_sim_set_bus(wires->sim, wires->setup.bus, clock_hz,
                    clock_hz == 0 && byte_ns == 0 ? 1 : saturated(byte_ns));
}
