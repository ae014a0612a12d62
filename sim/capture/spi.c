/* SPI words of 8 or 9 bits, sampled on the rising clock edge as in modes 0 and 3. */
#include <stdlib.h>

#include "sim/capture/decoder.h"

enum { MOST_WORD_BITS = 9, FRAMES_TO_BE_SURE = 8, STRONG_VOTE = 4 };

static unsigned word_bits(const decoder *state)
{
    return state->bus == VIT_SIM_SPI9 ? 9 : 8;
}

static void take_bit(decoder *state, clock_edge edge)
{
    spi_state *spi = &state->spi;
    if (spi->bits == 0) {
        spi->word = 0;
        spi->word_start = edge.time;
    }
    spi->word = spi->word << 1 | (edge.levels >> WIRE_MOSI & 1);
    if (++spi->bits < word_bits(state)) {
        return;
    }
    spi->bits = 0;
    bool data = state->bus == VIT_SIM_SPI9 ? spi->word >> 8 : edge.levels & WIRE_BIT(WIRE_DC);
    uint8_t byte = (uint8_t)spi->word;
    vit_sim_wait_until(state->request->sim, spi->word_start);
    decoder_time_word(state, edge.time - spi->word_start, word_bits(state));
    vit_sim_write(state->request->sim, data ? VIT_DATA : VIT_COMMAND, &byte, 1);
}

static int by_size(const void *left, const void *right)
{
    uint64_t one = *(const uint64_t *)left;
    uint64_t other = *(const uint64_t *)right;
    return (one > other) - (one < other);
}

static uint64_t usual_period(const spi_state *spi)
{
    uint64_t periods[63];
    size_t count = 0;
    for (; count < VIT_COUNT(periods) && count + 1 < spi->surveyed; count++) {
        periods[count] = spi->survey[count + 1].time - spi->survey[count].time;
    }
    qsort(periods, count, sizeof *periods, by_size);
    return count > 0 ? periods[count / 2] : 0;
}

/* A capture may begin inside a word. Pauses, changes of D/C and the end of the frame all fall
 * between words, so they vote on how many bits to skip. */
static void align(decoder *state, bool frame_ends)
{
    spi_state *spi = &state->spi;
    size_t size = word_bits(state);
    size_t votes[MOST_WORD_BITS] = {0};
    uint64_t period = usual_period(spi);
    uint64_t pause = period + period / 4 + (state->finest_step < period ? state->finest_step : 0);
    for (size_t i = 1; i < spi->surveyed; i++) {
        const clock_edge *edge = &spi->survey[i];
        votes[i % size] += edge->time - edge[-1].time > pause;
        votes[i % size] += (edge->levels ^ edge[-1].levels) & WIRE_BIT(WIRE_DC) ? STRONG_VOTE : 0;
    }
    votes[spi->surveyed % size] += frame_ends ? STRONG_VOTE : 0;
    /* A bus that was at rest when the capture began is between words too. */
    votes[0] += spi->surveyed > 0 && spi->survey[0].time > vit_sim_now(state->request->sim) + pause
                    ? STRONG_VOTE
                    : 0;

    size_t skipped = 0;
    for (size_t phase = 1; phase < size; phase++) {
        skipped = votes[phase] > votes[skipped] ? phase : skipped;
    }
    for (size_t i = skipped; i < spi->surveyed; i++) {
        take_bit(state, spi->survey[i]);
    }
    spi->surveyed = 0;
    spi->aligned = true;
}

static void check_word_size(decoder *state, unsigned frames_needed)
{
    const spi_state *spi = &state->spi;
    bool guessed = state->bus == VIT_SIM_SPI9 && !state->request->bus &&
                   vit_chip_panel(state->request->sim)->chip->buses & VIT_BUS_BIT(VIT_SIM_SPI4);
    if (guessed && spi->nine_bit_frames == 0 && spi->byte_frames >= frames_needed) {
        decoder_fail(state, "the SPI words have 8 bits, but no channel is D/C\n"
                            "    name it with --pins dc=CHANNEL, or give --bus spi9 if these are "
                            "padded 9-bit words");
    }
}

static void end_frame(decoder *state)
{
    spi_state *spi = &state->spi;
    if (!spi->aligned) {
        align(state, true);
    } else if (spi->frame_bits % 72 != 0) {
        spi->byte_frames += spi->frame_bits % 8 == 0;
        spi->nine_bit_frames += spi->frame_bits % 9 == 0;
        check_word_size(state, FRAMES_TO_BE_SURE);
    }
    if (spi->bits > 0) {
        vit_chip_report(state->request->sim, &capture_rules[RULE_PARTIAL_WORD],
                        "chip select rises after %u of a word's %u bits", spi->bits,
                        word_bits(state));
    }
    spi->bits = 0;
    spi->frame_bits = 0;
}

void spi_change(decoder *state, uint32_t before, uint32_t after)
{
    spi_state *spi = &state->spi;
    uint32_t risen = after & ~before;
    spi->aligned |= (before & WIRE_BIT(WIRE_CS)) != 0;
    if (risen & WIRE_BIT(WIRE_CLK) && !(before & after & WIRE_BIT(WIRE_CS))) {
        clock_edge edge = {state->time, after};
        spi->frame_bits++;
        if (spi->aligned) {
            take_bit(state, edge);
        } else {
            spi->survey[spi->surveyed++] = edge;
        }
    }
    if (risen & WIRE_BIT(WIRE_CS)) {
        end_frame(state);
    }
    if (spi->surveyed == SPI_SURVEY_EDGES) {
        align(state, false);
    }
    /* Reset empties the chip's shift register. */
    if ((before ^ after) & WIRE_BIT(WIRE_RST)) {
        align(state, false);
        spi->bits = 0;
    }
}

void spi_finish(decoder *state)
{
    align(state, false);
    check_word_size(state, 1);
}
