/* What every format shares: time and levels. */
#include <math.h>
#include <stdio.h>
#include <stdlib.h>

#include "sim/base/progress.h"
#include "sim/base/words.h"
#include "sim/capture/capture.h"
#include "sim/capture/decoder.h"

enum { FRAMES_TO_BE_SURE = 8 };

decoder *decoder_new(capture_request *request)
{
    decoder *state = calloc(1, sizeof *state);
    if (!state) {
        fail_in(request->why, request->path, 0, "out of memory");
        return NULL;
    }
    state->request = request;
    state->finest_step = UINT64_MAX;
    progress_start("reading", request->path);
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

bool decoder_open(decoder *state, vit_sim_bus bus, uint32_t wired)
{
    vit_wires_setup setup = {.bus = bus, .wired = wired, .recorded = true};
    state->wired = wired;
    state->wires = vit_wires_new(state->request->sim, &setup);
    if (state->wires) {
        vit_wires_set_resolution(state->wires, state->finest_step);
    }
    return state->wires || decoder_fail(state, "out of memory");
}

static void check_word_size(decoder *state, unsigned frames_needed)
{
    if (state->dc_may_be_missing && vit_wires_byte_frames(state->wires) >= frames_needed) {
        decoder_fail(state, "the SPI words have 8 bits, but no channel is D/C\n"
                            "    name it with --pins dc=CHANNEL, or give --bus spi9 if these are "
                            "padded 9-bit words");
    }
}

bool decoder_finish(decoder *state, bool good)
{
    if (good && !state->failed && !state->has_time) {
        decoder_fail(state, "the capture holds no samples");
    }
    if (good && !state->failed) {
        vit_wires_finish(state->wires);
        detect_misreading(state->wires, state->request->sim);
        check_word_size(state, 1);
        vit_sim_wait_until(state->request->sim, state->time);
    }
    progress_stop();
    good = good && !state->failed;
    vit_wires_free(state->wires);
    free(state->channels);
    free(state);
    return good;
}

bool decoder_add_channel(decoder *state, const char *name)
{
    if (state->channel_count == CHANNEL_LIMIT) {
        return decoder_fail(state, "the capture has more than the limit of %d channels",
                            CHANNEL_LIMIT);
    }
    if (state->channel_count == state->channel_capacity) {
        const int capacity = 2 * state->channel_capacity + 16;
        capture_channel *grown = realloc(state->channels, (size_t)capacity * sizeof *grown);
        if (!grown) {
            return decoder_fail(state, "out of memory");
        }
        state->channels = grown;
        state->channel_capacity = capacity;
    }
    capture_channel *added = &state->channels[state->channel_count];
    (void)snprintf(added->name, sizeof added->name, "%s", name);
    added->signal = (uint64_t)state->channel_count++;
    return true;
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
        if (state->has_time && step < state->finest_step) {
            state->finest_step = step;
            vit_wires_set_resolution(state->wires, step);
        }
        state->time = (uint64_t)time;
    }
    state->has_time = true;
    return !state->failed && !vit_sim_halted(request->sim) &&
           !(request->survey && activity_is_full(request->survey->log));
}

void decoder_set_levels(decoder *state, uint32_t levels)
{
    if (state->request->survey) {
        activity_pins(state->request->survey->log, state->time, 0,
                      (unsigned)state->connection_count, levels, UINT32_MAX);
        return;
    }
    const uint32_t changed = state->simulated && state->has_levels ? levels ^ state->levels : 0;
    const uint32_t late = changed & (VIT_WIRE_BIT(VIT_WIRE_MOSI) | VIT_WIRE_BIT(VIT_WIRE_DC));
    if (late && changed & levels & VIT_WIRE_BIT(VIT_WIRE_CLK) &&
        !(state->levels & state->wired & VIT_WIRE_BIT(VIT_WIRE_CS))) {
        vit_chip_report_at(state->request->sim, (vit_place){.time = state->time},
                           &file_rules[RULE_SAME_TICK],
                           "%s changes in the same tick as the clock rises",
                           late & VIT_WIRE_BIT(VIT_WIRE_MOSI) ? "MOSI" : "D/C");
        vit_wires_set(state->wires, state->time, levels ^ late, UINT32_MAX);
    }
    state->levels = levels;
    state->has_levels = true;
    vit_wires_set(state->wires, state->time, levels, UINT32_MAX);
    check_word_size(state, FRAMES_TO_BE_SURE);
}
