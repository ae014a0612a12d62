/* What every format shares: time, levels, the reset pin, the parallel bus and progress. */
#include <math.h>
#include <stdio.h>
#include <stdlib.h>
#include <time.h>
#include <unistd.h>

#include "sim/base/words.h"
#include "sim/capture/decoder.h"

enum { PROGRESS_AFTER_MS = 1000, PROGRESS_TERMINAL_MS = 100, PROGRESS_LOG_MS = 5000 };

static int64_t real_milliseconds(void)
{
    struct timespec now;
    clock_gettime(CLOCK_MONOTONIC, &now);
    return (int64_t)now.tv_sec * 1000 + now.tv_nsec / 1000000;
}

decoder *decoder_new(capture_request *request)
{
    decoder *state = calloc(1, sizeof *state);
    if (!state) {
        fail_in(request->why, request->path, 0, "out of memory");
        return NULL;
    }
    state->request = request;
    state->finest_step = UINT64_MAX;
    state->progress_due = real_milliseconds() + PROGRESS_AFTER_MS;
    return state;
}

bool decoder_fail(decoder *state, const char *format, ...)
{
    va_list arguments;
    va_start(arguments, format);
    fail_with_list(state->request->why, state->request->path, 0, format, arguments);
    va_end(arguments);
    state->failed = true;
    return false;
}

bool decoder_finish(decoder *state, bool good)
{
    if (good && !state->failed && !state->has_time) {
        decoder_fail(state, "the capture holds no samples");
    }
    if (good && !state->failed) {
        spi_finish(state);
        i2c_stop(state);
        vit_sim_wait_until(state->request->sim, state->time);
    }
    if (state->progress_shown) {
        (void)fputs("\r\033[K", stderr);
    }
    good = good && !state->failed;
    free(state->i2c.bytes);
    free(state);
    return good;
}

bool decoder_add_channel(decoder *state, const char *name)
{
    if (state->channel_count == CHANNEL_LIMIT) {
        return decoder_fail(state, "the capture has more than the limit of %d channels",
                            CHANNEL_LIMIT);
    }
    (void)snprintf(state->channel_names[state->channel_count++], CHANNEL_NAME_SIZE, "%s", name);
    return true;
}

void decoder_show_progress(decoder *state, double fraction)
{
    int64_t now = real_milliseconds();
    if (now < state->progress_due || fraction <= 0) {
        return;
    }
    state->progress_shown = isatty(STDERR_FILENO);
    state->progress_due = now + (state->progress_shown ? PROGRESS_TERMINAL_MS : PROGRESS_LOG_MS);
    (void)fprintf(stderr, "reading %s: %.0f%%%s", state->request->path, 100 * fraction,
                  state->progress_shown ? "\033[K\r" : "\n");
}

bool decoder_set_time(decoder *state, double nanoseconds)
{
    capture_request *request = state->request;
    /* The origin may be a date, but sums with it must still fit. */
    bool in_range = fabs(nanoseconds) < 4e18;
    if (in_range && !state->has_time) {
        request->time_offset = llround(nanoseconds) - (int64_t)vit_sim_now(request->sim);
    }
    int64_t time = in_range ? llround(nanoseconds) - request->time_offset : INT64_MAX;
    if (time > (int64_t)TIME_LIMIT_NS) {
        return decoder_fail(state, "the capture lasts longer than the limit of %d days",
                            TIME_LIMIT_DAYS);
    }
    if (time > (int64_t)state->time) {
        uint64_t step = (uint64_t)time - state->time;
        state->finest_step =
            state->has_time && step < state->finest_step ? step : state->finest_step;
        state->time = (uint64_t)time;
    }
    state->has_time = true;
    return !state->failed && !vit_sim_halted(request->sim);
}

void decoder_time_word(decoder *state, uint64_t span, unsigned bits)
{
    /* The span is a bit short of the word, so the panel never runs ahead of the capture. */
    span = span == 0 ? 1 : span < UINT32_MAX ? span : UINT32_MAX;
    uint64_t told = state->word_span;
    if (span >= told - told / 16 && span <= told + told / 4) {
        return;
    }
    state->word_span = span;
    /* Each edge is known only to a sample, and the doubt goes to the driver. */
    uint64_t doubt = state->finest_step < span ? state->finest_step : 0;
    uint64_t hertz = (bits - 1) * VIT_SIM_S / (span + doubt);
    vit_sim_set_bus(state->request->sim, state->bus,
                    hertz < UINT32_MAX ? (uint32_t)hertz : UINT32_MAX, (uint32_t)span);
}

static bool strobing(uint32_t levels, wire strobe)
{
    return (levels & (WIRE_BIT(strobe) | WIRE_BIT(WIRE_CS))) == 0;
}

/* The chip latches as the strobe ends, so it gets the levels from before that. */
static void parallel_change(decoder *state, uint32_t before, uint32_t after)
{
    bool written = strobing(before, WIRE_WR) && !strobing(after, WIRE_WR);
    bool read = strobing(before, WIRE_RD) && !strobing(after, WIRE_RD);
    if (!written && !read) {
        return;
    }
    vit_sim *sim = state->request->sim;
    /* The T6963C's pin is C/D. Chips that are mostly serial have D/C, and are modelled as serial.
     */
    unsigned buses = vit_chip_panel(sim)->chip->buses;
    vit_sim_bus usual = (vit_sim_bus)__builtin_ctz(buses);
    bool high = before & WIRE_BIT(WIRE_DC);
    vit_byte_kind kind = high == (usual == VIT_SIM_PARALLEL) ? VIT_COMMAND : VIT_DATA;
    uint8_t byte = (uint8_t)(before >> WIRE_D0);

    vit_sim_wait_until(sim, state->time);
    vit_sim_set_bus(sim, usual, 0, 1);
    if (written) {
        vit_sim_write(sim, kind, &byte, 1);
    } else {
        (void)vit_sim_read(sim, kind);
    }
}

void decoder_set_levels(decoder *state, uint32_t levels)
{
    /* Wires that were not captured are taken as idle, and the chip as selected. */
    levels |= state->channel_of[WIRE_RST] == NO_CHANNEL ? WIRE_BIT(WIRE_RST) : 0;
    levels |= state->channel_of[WIRE_RD] == NO_CHANNEL ? WIRE_BIT(WIRE_RD) : 0;
    uint32_t before = state->has_levels ? state->levels : levels | WIRE_BIT(WIRE_RST);
    state->levels = levels;
    state->has_levels = true;

    if (state->bus == VIT_SIM_I2C) {
        i2c_change(state, before, levels);
    } else if (state->bus == VIT_SIM_PARALLEL) {
        parallel_change(state, before, levels);
    } else {
        spi_change(state, before, levels);
    }
    if ((before ^ levels) & WIRE_BIT(WIRE_RST)) {
        vit_sim *sim = state->request->sim;
        bool held = !(levels & WIRE_BIT(WIRE_RST));
        vit_sim_wait_until(sim, state->time);
        vit_sim_hold_reset(sim, held);
    }
}
