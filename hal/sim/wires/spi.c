/* SPI, sampled on the rising clock edge as in modes 0 and 3. With four wires a word is a byte, and
 * D/C counts as the byte ends. With three, a ninth bit before the byte takes the place of D/C. */
#include <stdlib.h>
#include <string.h>

#include "hal/sim/wires/state.h"

enum { MOST_WORD_BITS = 9, STRONG_VOTE = 4 };

static unsigned word_bits(const vit_wires *wires)
{
    return wires->setup.bus == VIT_SIM_SPI9 ? 9 : 8;
}

static bool selected(const vit_wires *wires)
{
    return !(wires->levels & WIRE(CS));
}

/* ---- Words, to the panel and back ---- */

static void fetch_answer(vit_wires *wires)
{
    spi_state *spi = &wires->spi;
    spi->answer_bits = wires->chip->serial_read(vit_sim_chip(wires->sim), &spi->answer);
    spi->answering = spi->answer_bits > 0;
}

static bool next_answer_bit(vit_wires *wires)
{
    spi_state *spi = &wires->spi;
    if (spi->answering && spi->answer_bits == 0) {
        fetch_answer(wires);
    }
    return !spi->answering || spi->answer >> --spi->answer_bits & 1;
}

static void deliver(vit_wires *wires, bool data, const uint8_t *bytes, size_t count)
{
    if (!(wires->driven & WIRE(DC)) && word_bits(wires) == 8) {
        vit_wires_report_undriven(wires, VIT_WIRE_DC);
    }
    /* While it reads, a master sends filler. Any other command ends the answer. */
    if (wires->spi.answering && (data || bytes[0] == 0x00 || bytes[0] == 0xFF)) {
        return;
    }
    wires->reached_panel = true;
    wires->spi.dc_high_at_a_clock |= data;
    vit_sim_put(wires->sim, data ? VIT_DATA : VIT_COMMAND, bytes, count);
    if (!data && wires->chip->serial_read) {
        wires->spi.miso = true;
        fetch_answer(wires);
    }
}

static void deliver_shifted(vit_wires *wires, uint32_t levels)
{
    uint8_t byte = (uint8_t)wires->shift.word;
    wires->shift.bits = 0;
    deliver(wires, word_bits(wires) == 9 ? wires->shift.word >> 8 : levels & WIRE(DC), &byte, 1);
}

static void pass_over(vit_wires *wires, uint64_t bits)
{
    spi_state *spi = &wires->spi;
    if (spi->unselected_bits == 0) {
        spi->unselected_place = vit_wires_place(wires);
    }
    spi->unselected_bits += bits;
    spi->dc_high_at_a_clock |= (wires->levels & WIRE(DC)) != 0;
}

/* ---- The record ---- */

static bool is_recording(const vit_wires *wires)
{
    return wires->spi.record.count < sizeof wires->spi.record.bits;
}

static void record_bit(vit_wires *wires, uint64_t time, unsigned flags)
{
    spi_state *spi = &wires->spi;
    vit_spi_record *record = &spi->record;
    if (record->count == 0) {
        record->start = (vit_place){time, vit_wires_place(wires).mark};
        record->word_bits = word_bits(wires);
    }
    record->bits[record->count++] = (uint8_t)(flags | (spi->in_frame ? 0 : VIT_BIT_FIRST));
    spi->in_frame = true;
}

static void record_edge(vit_wires *wires, clock_edge edge)
{
    enum { PAUSE_PERIODS = 8 };
    spi_state *spi = &wires->spi;
    uint64_t *times = spi->bit_times;
    /* A gap shows to be a pause only by the period that follows it. */
    if (spi->record.count > 1 && (times[1] - times[0]) / PAUSE_PERIODS > edge.time - times[1]) {
        spi->record.bits[spi->record.count - 1] |= VIT_BIT_AFTER_PAUSE;
    }
    times[0] = times[1];
    times[1] = edge.time;
    record_bit(wires, edge.time,
               (edge.levels & WIRE(MOSI) ? VIT_BIT_DATA : 0) |
                   (edge.levels & WIRE(DC) ? VIT_BIT_DC : 0) |
                   (edge.data_at_fall ? VIT_BIT_DATA_AT_FALL : 0));
}

static void record_word(vit_wires *wires, uint32_t word, unsigned bits)
{
    while (bits-- > 0 && is_recording(wires)) {
        record_bit(wires, wires->time,
                   (word >> bits & 1 ? VIT_BIT_DATA : 0) |
                       (wires->levels & WIRE(DC) ? VIT_BIT_DC : 0));
    }
}

const vit_spi_record *vit_wires_spi_record(const vit_wires *wires)
{
    return &wires->spi.record;
}

/* ---- Edges ---- */

static inline void take_bit(vit_wires *wires, clock_edge edge)
{
    shift_register *shift = &wires->shift;
    if (is_recording(wires)) {
        record_edge(wires, edge);
    }
    shift_in(shift, edge.time, edge.levels >> VIT_WIRE_MOSI & 1, 1);
    if (shift->bits == word_bits(wires)) {
        vit_sim_wait_until(wires->sim, shift->start);
        vit_wires_measure_clock(wires, edge.time - shift->start, shift->bits);
        deliver_shifted(wires, edge.levels);
    }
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

/* A recording may begin inside a word. Pauses, changes of D/C and the end of the frame all fall
 * between words, so they vote on how many bits to skip. */
static void align(vit_wires *wires, bool frame_ends)
{
    spi_state *spi = &wires->spi;
    size_t size = word_bits(wires);
    size_t votes[MOST_WORD_BITS] = {0};
    uint64_t period = usual_period(spi);
    uint64_t pause = period + period / 4 + (wires->resolution < period ? wires->resolution : 0);
    for (size_t i = 1; i < spi->surveyed; i++) {
        const clock_edge *edge = &spi->survey[i];
        votes[i % size] += edge->time - edge[-1].time > pause;
        votes[i % size] += (edge->levels ^ edge[-1].levels) & WIRE(DC) ? STRONG_VOTE : 0;
    }
    votes[spi->surveyed % size] += frame_ends ? STRONG_VOTE : 0;
    /* A bus that was at rest when the recording began is between words too. */
    bool rested = spi->surveyed > 0 && spi->survey[0].time > vit_sim_now(wires->sim) + pause;
    votes[0] += rested ? STRONG_VOTE : 0;

    size_t skipped = 0;
    for (size_t phase = 1; phase < size; phase++) {
        skipped = votes[phase] > votes[skipped] ? phase : skipped;
    }
    for (size_t i = skipped; i < spi->surveyed; i++) {
        take_bit(wires, spi->survey[i]);
    }
    spi->surveyed = 0;
    spi->aligned = true;
}

static void take_rising_edge(vit_wires *wires, uint32_t before)
{
    spi_state *spi = &wires->spi;
    if (before & wires->levels & WIRE(CS)) {
        pass_over(wires, 1);
        return;
    }
    /* With one data wire, the master lets go of it to read. */
    if (!(wires->driven & WIRE(MOSI)) && wires->reached_panel && !spi->answering) {
        vit_wires_report_undriven(wires, VIT_WIRE_MOSI);
    }
    clock_edge edge = {wires->time, wires->levels, spi->data_at_fall};
    spi->frame_bits++;
    if (spi->aligned) {
        take_bit(wires, edge);
        return;
    }
    spi->survey[spi->surveyed++] = edge;
    if (spi->surveyed == SPI_SURVEY_EDGES) {
        align(wires, false);
    }
}

static void end_frame(vit_wires *wires)
{
    spi_state *spi = &wires->spi;
    if (!spi->aligned) {
        align(wires, true);
    } else if (spi->frame_bits % 72 != 0) {
        spi->byte_frames += spi->frame_bits % 8 == 0;
        spi->nine_bit_frames += spi->frame_bits % 9 == 0;
    }
    if (wires->shift.bits > 0 && !spi->answering) {
        bool lost_byte = word_bits(wires) == 8 && wires->reached_panel;
        vit_wires_report(wires, lost_byte ? VIT_WIRE_PARTIAL_BYTE : VIT_WIRE_PARTIAL_WORD,
                         "chip select rises after %u of a word's %u bits", wires->shift.bits,
                         word_bits(wires));
        spi->cut_bits = wires->shift.bits;
        spi->cut_place = vit_wires_place(wires);
        spi->unselected_at_cut = spi->unselected_bits;
    }
    wires->shift.bits = 0;
    spi->in_frame = false;
    spi->frame_bits = 0;
    spi->was_deselected |= wires->reached_panel;
    spi->answering = false;
}

/* Spare bits before select rises are harmless. A word whose other bits came after it is lost. */
static void check_cut_word(vit_wires *wires)
{
    spi_state *spi = &wires->spi;
    const uint64_t bits = spi->cut_bits + spi->unselected_bits - spi->unselected_at_cut;
    if (spi->cut_bits > 0 && bits % word_bits(wires) == 0) {
        vit_wires_report_at(wires, spi->cut_place, VIT_WIRE_SELECT_MID_WORD,
                            "chip select is raised too early, after %u of the last word's %u bits",
                            spi->cut_bits, word_bits(wires));
    }
    spi->cut_bits = 0;
}

/* How the clock and the data move while the first bits are sent. */
static void follow_timing(vit_wires *wires, uint32_t before)
{
    /* The data sheets ask for a hold time of 10 to 15 ns. */
    enum { HOLD_NS = 10, IDLE_NS = 1000000 };
    spi_state *spi = &wires->spi;
    const uint32_t changed = before ^ wires->levels;
    if (changed & before & WIRE(CLK)) {
        spi->data_at_fall = before & WIRE(MOSI);
    } else if (changed & WIRE(CLK)) {
        spi->idles_low |= wires->time - spi->fell_at > IDLE_NS && spi->frame_bits > 0;
        spi->rose_at = wires->time;
    }
    spi->fell_at = changed & before & WIRE(CLK) ? wires->time : spi->fell_at;
    if (changed & WIRE(MOSI) && selected(wires) && (wires->shift.bits > 0 || !spi->aligned)) {
        spi->data_changes++;
        spi->hasty_changes += wires->levels & WIRE(CLK) && wires->time - spi->rose_at < HOLD_NS;
    }
}

static void check_timing(vit_wires *wires)
{
    enum { FEWEST_CHANGES = 16 };
    const spi_state *spi = &wires->spi;
    if (!wires->setup.untimed_edges && spi->data_changes >= FEWEST_CHANGES &&
        spi->hasty_changes > spi->data_changes / 4 * 3) {
        vit_wires_report_at(wires, spi->record.start, VIT_WIRE_DATA_HOLD_TIME,
                            "the data changes with the rising clock edge, as in SPI mode 1 or 2, "
                            "which leaves no hold time");
    }
    const vit_panel_spec *panel = vit_chip_panel(wires->sim);
    if (panel->needs_spi_mode && panel->spi_mode == 3 && spi->idles_low) {
        vit_wires_report_at(wires, spi->record.start, VIT_WIRE_SPI_MODE,
                            "the clock idles low, and a module like this needs SPI mode 3");
    } else if (panel->spi_mode == 3 && spi->idles_low && !spi->was_deselected) {
        vit_wires_report_at(wires, spi->record.start, VIT_WIRE_IDLE_LOW,
                            "the clock idles low and select never rises, but a module like this "
                            "with no select pin needs SPI mode 3");
    }
}

static void follow_control_pins(vit_wires *wires, uint32_t changed)
{
    spi_state *spi = &wires->spi;
    spi->dc_rose |= wires->reached_panel && changed & wires->levels & WIRE(DC);
    if (spi->sending && changed & WIRE(CS)) {
        spi->cut = true;
        vit_wires_report(wires, VIT_WIRE_SELECT_MID_WORD,
                         "chip select %s while a word is being sent",
                         selected(wires) ? "falls" : "rises");
    } else if (spi->sending && changed & WIRE(DC) && selected(wires) && word_bits(wires) == 8) {
        vit_wires_report(wires, VIT_WIRE_DC_MID_WORD, "D/C changes while a word is being sent");
    }
    if (changed & wires->levels & WIRE(CS)) {
        end_frame(wires);
    } else if (changed & WIRE(CS)) {
        check_cut_word(wires);
    }
    /* Reset empties the chip's shift register. */
    if (changed & WIRE(RST)) {
        align(wires, false);
        wires->shift.bits = 0;
        spi->answering = spi->in_frame = false;
    }
}

void vit_spi_change(vit_wires *wires, uint32_t before)
{
    spi_state *spi = &wires->spi;
    uint32_t changed = before ^ wires->levels;
    if (before & WIRE(CS)) {
        spi->aligned = true;
    }
    if (is_recording(wires)) {
        follow_timing(wires, before);
    }
    if (changed & wires->levels & wires->driven & WIRE(CLK)) {
        take_rising_edge(wires, before);
    } else if (spi->answering && changed & before & WIRE(CLK)) {
        spi->miso = next_answer_bit(wires);
    }
    if (changed & (WIRE(CS) | WIRE(DC) | WIRE(RST))) {
        follow_control_pins(wires, changed);
    }
}

uint32_t vit_spi_outputs(const vit_wires *wires, uint32_t *levels)
{
    *levels = wires->spi.miso ? WIRE(MISO) | WIRE(MOSI) : 0;
    return wires->spi.answering ? WIRE(MISO) | (WIRE(MOSI) & ~wires->driven) : 0;
}

unsigned vit_wires_byte_frames(const vit_wires *wires)
{
    return wires->spi.nine_bit_frames == 0 ? wires->spi.byte_frames : 0;
}

void vit_spi_finish(vit_wires *wires)
{
    const spi_state *spi = &wires->spi;
    align(wires, false);
    check_cut_word(wires);
    check_timing(wires);
    /* A port that selects the wrong device may have that one's word size too. */
    if (spi->unselected_bits < 8) {
        return;
    }
    if (!wires->reached_panel) {
        vit_wires_report_at(wires, spi->unselected_place, VIT_WIRE_NEVER_SELECTED,
                            "chip select is high during every word");
    } else if (spi->dc_rose && !spi->dc_high_at_a_clock) {
        vit_wires_report_at(wires, spi->unselected_place, VIT_WIRE_SELECT_DC_SWAPPED,
                            "chip select and D/C seem to be swapped: D/C rises only between "
                            "transfers, and %llu bytes are sent with chip select high",
                            (unsigned long long)spi->unselected_bits / 8);
    }
}

/* ---- A peripheral's words ---- */

void vit_wires_spi_sending(vit_wires *wires, bool sending)
{
    wires->spi.sending = sending;
}

/* Returns whether the panel takes that many words. */
static bool check_words(vit_wires *wires, const vit_spi_format *format, size_t count)
{
    bool cut = wires->spi.cut;
    wires->spi.cut = false;
    if (wires->setup.bus > VIT_SIM_SPI9 || cut) {
        return false;
    }
    if (!(wires->driven & WIRE(CS))) {
        vit_wires_report_undriven(wires, VIT_WIRE_CS);
    }
    if (!selected(wires)) {
        pass_over(wires, (uint64_t)count * format->bits);
        return false;
    }
    if (wires->setup.whole_words && format->bits % word_bits(wires) != 0) {
        vit_wires_report(wires, VIT_WIRE_WORD_SIZE,
                         "the port sends %u-bit words, and the panel takes %u bits", format->bits,
                         word_bits(wires));
        return false;
    }
    const vit_panel_spec *panel = vit_chip_panel(wires->sim);
    wires->spi.idles_low |= format->mode == 0 && !panel->needs_spi_mode;
    if (panel->needs_spi_mode && format->mode != (unsigned)panel->spi_mode) {
        vit_wires_report(
            wires, VIT_WIRE_SPI_MODE,
            "the port is in SPI mode %u, and a module like this, with no select pin, needs %d",
            format->mode, panel->spi_mode);
    } else if (format->mode == 1 || format->mode == 2) {
        vit_wires_report(wires, VIT_WIRE_SPI_MODE,
                         "the port is in SPI mode %u, and the panel needs 0 or 3", format->mode);
        return !wires->setup.whole_words;
    }
    return true;
}

static uint64_t word_time(const vit_spi_format *format)
{
    return format->word_ns != 0 || format->clock_hz == 0
               ? format->word_ns
               : format->bits * VIT_SIM_S / format->clock_hz;
}

/* A word's true length has a fraction of a nanosecond. Letting the fractions add up for a while
 * keeps a burst in one piece in recordings. */
static void begin_word(vit_wires *wires, uint64_t start, uint32_t clock_hz, uint64_t length)
{
    uint64_t free_at = vit_sim_bus_free_at(wires->sim);
    vit_sim_wait_until(wires->sim,
                       start > free_at && start < free_at + length / 16 ? free_at : start);
    vit_wires_set_clock(wires, clock_hz, length);
}

static uint32_t reversed(uint32_t word, unsigned bits)
{
    uint32_t result = 0;
    for (; bits > 0; bits--, word >>= 1) {
        result = result << 1 | (word & 1);
    }
    return result;
}

uint32_t vit_wires_spi_word(vit_wires *wires, uint64_t start, const vit_spi_format *format,
                            uint32_t word)
{
    const unsigned bits = format->bits;
    const uint32_t all_ones = UINT32_MAX >> (32 - bits);
    wires->time = start;
    if (!check_words(wires, format, 1)) {
        return all_ones;
    }
    shift_register *shift = &wires->shift;
    const unsigned size = word_bits(wires);
    const uint64_t length = word_time(format);
    uint32_t received = all_ones;
    word = format->lsb_first ? reversed(word, bits) : word;
    wires->spi.frame_bits += bits;
    record_word(wires, word, bits);
    for (unsigned left = bits; left > 0;) {
        unsigned part = size - shift->bits < left ? size - shift->bits : left;
        uint64_t time = left == bits ? start : start + length * (bits - left) / bits;
        for (unsigned bit = 1; wires->spi.answering && bit <= part; bit++) {
            received ^= (uint32_t)!next_answer_bit(wires) << (left - bit);
        }
        left -= part;
        shift_in(shift, time, word >> left & ((1U << part) - 1), part);
        if (shift->bits == size) {
            begin_word(wires, shift->start, format->clock_hz,
                       size == bits ? length : length * size / bits);
            deliver_shifted(wires, wires->levels);
        }
    }
    return format->lsb_first ? reversed(received, bits) : received;
}

static bool expects_data_bytes(const vit_wires *wires)
{
    return wires->setup.bus == VIT_SIM_SPI4 && wires->levels & WIRE(DC) && wires->shift.bits == 0 &&
           !wires->spi.cut && !wires->spi.answering;
}

bool vit_wires_spi_takes_blocks(const vit_wires *wires)
{
    const uint32_t needed = WIRE(CLK) | WIRE(MOSI) | WIRE(CS) | WIRE(DC);
    return expects_data_bytes(wires) && selected(wires) && (wires->driven & needed) == needed &&
           wires->spi.aligned && !is_recording(wires);
}

void vit_wires_spi_block(vit_wires *wires, uint64_t start, const vit_spi_format *format,
                         const uint8_t *bytes, size_t count, uint8_t *received)
{
    vit_spi_format byte_format = *format;
    byte_format.bits = 8;
    const uint64_t length = word_time(&byte_format);
    const bool plain_data = expects_data_bytes(wires) && !format->lsb_first;
    for (size_t at = 0, block = 1; at < count && !vit_sim_halted(wires->sim); at += block) {
        uint32_t answer = UINT8_MAX;
        wires->time = start + at * length;
        if (!plain_data) {
            answer = vit_wires_spi_word(wires, wires->time, &byte_format, bytes[at]);
        } else if (check_words(wires, &byte_format, block = count - at)) {
            begin_word(wires, wires->time, format->clock_hz, length);
            block = vit_sim_bytes_before_alarm(wires->sim, block);
            wires->spi.frame_bits += 8 * (uint64_t)block;
            for (size_t i = 0; i < block && is_recording(wires); i++) {
                record_word(wires, bytes[at + i], 8);
            }
            deliver(wires, true, bytes + at, block);
        }
        if (received) {
            memset(received + at, (int)answer, block);
        }
    }
}
