#include "sim/detect/listener.h"

#include <stdlib.h>
#include <string.h>

#include "hal/sim/stream.h"

bool detect_is_panel_address(const vit_panel_spec *panel, unsigned address)
{
    /* A PCF8574 has three address pins, and so has the PCF8574A. Display chips have one. */
    enum { PCF8574 = 0x20, PCF8574A = 0x38 };
    if (!panel || panel->chip->has_backpack) {
        return address >> 3 == PCF8574 >> 3 || address >> 3 == PCF8574A >> 3;
    }
    return panel->chip->i2c_write && address >> 1 == (unsigned)panel->i2c_address >> 1;
}

/* ---- Listening ---- */

static void follow_window(hearing *heard, vit_byte_kind kind, const uint8_t *bytes, size_t count)
{
    enum { CASET = 0x2A, RASET = 0x2B, RAMWR = 0x2C };
    if (kind == VIT_COMMAND) {
        heard->opcode = bytes[count - 1];
        heard->parameter_count = 0;
        return;
    }
    for (size_t i = 0; i < count && heard->parameter_count < sizeof heard->parameters; i++) {
        heard->parameters[heard->parameter_count++] = bytes[i];
    }
    int *ends = heard->window_ends;
    if ((heard->opcode == CASET || heard->opcode == RASET) &&
        heard->parameter_count == sizeof heard->parameters) {
        heard->window_starts[heard->opcode - CASET] =
            heard->parameters[0] << 8 | heard->parameters[1];
        ends[heard->opcode - CASET] = (heard->parameters[2] << 8 | heard->parameters[3]) + 1;
    } else if (heard->opcode == RAMWR &&
               (int64_t)ends[0] * ends[1] > (int64_t)heard->columns * heard->rows) {
        heard->columns = ends[0];
        heard->rows = ends[1];
        heard->width = ends[0] - heard->window_starts[0];
        heard->height = ends[1] - heard->window_starts[1];
    }
}

static void follow_expander(hearing *heard, const uint8_t *bytes, size_t count)
{
    enum { RS = 1, RW = 2, E = 4, DATA = 0xF0 };
    for (size_t i = 0; i < count; heard->expander = bytes[i++]) {
        const uint8_t half = heard->expander & DATA;
        if ((heard->expander & (E | RW)) == E && !(bytes[i] & E)) {
            vit_sample_add(&heard->strobed, heard->expander & RS ? VIT_DATA : VIT_COMMAND, &half,
                           1);
        }
    }
}

static void hear(void *context, const vit_event *event)
{
    hearing *heard = context;
    if (event->kind == VIT_EVENT_WRITE && event->count > 0) {
        heard->bytes += event->count;
        vit_sample_add(&heard->sample, event->byte_kind, event->bytes, event->count);
        follow_window(heard, event->byte_kind, event->bytes, event->count);
    } else if (event->kind == VIT_EVENT_I2C) {
        heard->bytes += event->count + 1;
        heard->bytes_to[event->address & 0x7F] += event->count + 1;
        if ((int)event->address == heard->wiring.i2c_address) {
            vit_sample_add_i2c(&heard->sample, event->bytes, event->count);
            follow_expander(heard, event->bytes, event->count);
        }
    }
}

static void do_nothing(void *chip)
{
    (void)chip;
}

static void power_up(void *chip, vit_sim *sim)
{
    (void)chip, (void)sim;
}

static void take_command(void *chip, uint8_t byte)
{
    (void)chip, (void)byte;
}

static size_t take_i2c(void *chip, const uint8_t *bytes, size_t count)
{
    (void)chip, (void)bytes;
    return count;
}

static void take_data(void *chip, const uint8_t *bytes, size_t count)
{
    take_i2c(chip, bytes, count);
}

/* A panel that takes anything. NULL if memory ran out. */
static vit_sim *new_listener(const wiring_guess *wiring)
{
    static const vit_chip_class any = {.name = "listener",
                                       .state_size = 1,
                                       .buses = ~VIT_BUS_BIT(VIT_SIM_REGISTERS),
                                       .max_clock_hz = UINT32_MAX,
                                       .min_byte_ns = 1,
                                       .power_up = power_up,
                                       .reset = do_nothing,
                                       .command = take_command,
                                       .data = take_data,
                                       .i2c_write = take_i2c};
    return vit_sim_create(
        &(vit_panel_spec){.name = "any", .chip = &any, .i2c_address = wiring->i2c_address});
}

void play_as_meant(const activity_log *log, size_t most, const wiring_guess *wiring, vit_sim *sim)
{
    if (wiring->reading == 0) {
        activity_play(log, most, wiring, sim, NULL);
        return;
    }
    vit_sim *listener = new_listener(wiring);
    if (listener) {
        vit_spi_record record = {0};
        activity_play(log, most, wiring, listener, &record);
        reading_play(&record, wiring->reading, sim);
        vit_sim_free(listener);
    }
}

uint64_t count_cut_words(const activity_log *log, const wiring_guess *wiring)
{
    vit_sim *listener = new_listener(wiring);
    if (!listener) {
        return 0;
    }
    activity_play(log, EVENT_LIMIT, wiring, listener, NULL);
    const vit_sim_diagnostic *cut =
        vit_sim_find_diagnostic(listener, vit_wire_rule_set.rules[VIT_WIRE_SELECT_MID_WORD].id);
    const uint64_t count = cut ? cut->count : 0;
    vit_sim_free(listener);
    return count;
}

void listen_to(const activity_log *log, size_t most, const wiring_guess *wiring, hearing *heard)
{
    *heard = (hearing){.wiring = *wiring};
    vit_sim *sim = new_listener(wiring);
    vit_observer observer = {.context = heard, .event = hear};
    if (sim) {
        vit_sim_observe(sim, &observer);
        play_as_meant(log, most, wiring, sim);
        vit_sim_free(sim);
    }
}

/* ---- Character LCDs, whose commands are bit fields and may come in halves ---- */

/* Follows the function sets that switch between 8 and 4 bits. Returns the number of commands. */
static size_t join_halves(const hearing *heard, uint8_t commands[VIT_SAMPLE_SIZE])
{
    const vit_sample *sample = heard->wiring.bus == VIT_SIM_I2C ? &heard->strobed : &heard->sample;
    size_t count = 0;
    bool halves = false;
    for (size_t at = 0; at + halves < sample->count; at++) {
        uint8_t command = sample->commands[at];
        if (halves) {
            command = (command & 0xF0) | sample->commands[++at] >> 4;
        }
        halves = (command & 0xE0) == 0x20 ? !(command & 0x10) : halves;
        commands[count++] = command;
    }
    return count;
}

static int character_score(const hearing *heard)
{
    enum { SET_UP_LENGTH = 16, LONGEST_TEXT = 320 };
    /* Function set for two lines, display on, clear, and entry mode: a mask and a value each. */
    static const uint8_t signature[][2] = {{0xE8, 0x28}, {0xFC, 0x0C}, {0xFF, 0x01}, {0xFE, 0x06}};
    uint8_t commands[VIT_SAMPLE_SIZE];
    const size_t count = join_halves(heard, commands);
    int marks = 0;
    for (size_t mark = 0; mark < VIT_COUNT(signature); mark++) {
        bool found = false;
        for (size_t i = 0; i < count && i < SET_UP_LENGTH; i++) {
            found |= (commands[i] & signature[mark][0]) == signature[mark][1];
        }
        marks += found;
    }
    /* A graphic chip's commands hit those by chance, but it gets far more data at a time. */
    for (size_t i = 0; i <= heard->sample.count && heard->wiring.bus != VIT_SIM_I2C; i++) {
        marks = heard->sample.data_before[i] > LONGEST_TEXT && marks > 1 ? 1 : marks;
    }
    return VIT_SCORE_BEST * marks * marks / (int)(VIT_COUNT(signature) * VIT_COUNT(signature));
}

/* ---- Scores ---- */

int hearing_score(const hearing *heard, const vit_panel_spec *panel)
{
    const vit_chip_class *chip = panel->chip;
    const wiring_guess *wiring = &heard->wiring;
    const bool is_parallel = wiring->bus == VIT_SIM_PARALLEL;
    /* The serial controllers have parallel interfaces too, which the wires stand in for. */
    if (!chip->command || (!is_parallel && !(chip->buses & VIT_BUS_BIT(wiring->bus))) ||
        (is_parallel && chip->text && wiring->pins[VIT_WIRE_E] == VIT_NO_PIN) ||
        (is_parallel && !chip->text && wiring->pins[VIT_WIRE_D0] == VIT_NO_PIN)) {
        return -1;
    }
    if (wiring->bus == VIT_SIM_I2C &&
        !detect_is_panel_address(panel, (unsigned)wiring->i2c_address)) {
        return 0;
    }
    const int score = chip->text ? character_score(heard) : vit_sample_score(&heard->sample, chip);
    /* That is no accident, however loosely the set-up commands are sent. */
    const bool draws_so = heard->columns > 0 && score > 0 && panel->screen == VIT_SCREEN_COLOUR_LCD;
    return draws_so ? (score + VIT_SCORE_BEST) / 2 : score;
}

int hearing_fit(const hearing *heard, const vit_panel_spec *panel)
{
    if (panel->chip->text) {
        /* The third and fourth lines of twenty characters begin at these. */
        uint8_t commands[VIT_SAMPLE_SIZE];
        const size_t count = join_halves(heard, commands);
        const bool has_four = memchr(commands, 0x94, count) || memchr(commands, 0xD4, count);
        return has_four == (strstr(panel->name, "x4") != NULL) ? 2 : 0;
    }
    const int columns = panel->column_offset + panel->width;
    const int rows = panel->row_offset + panel->height;
    /* An offset may differ by one when the picture is turned. */
    const int upright = (abs(heard->columns - columns) <= 1) + (abs(heard->rows - rows) <= 1);
    const int turned = (abs(heard->columns - rows) <= 1) + (abs(heard->rows - columns) <= 1);
    /* Mirrored, a small panel lies at the far end of the RAM, where a large one ends too. */
    const bool spans_it = (heard->width == panel->width && heard->height == panel->height) ||
                          (heard->width == panel->height && heard->height == panel->width);
    return (upright > turned ? upright : turned) + 2 * spans_it;
}
