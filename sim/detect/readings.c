/* Other ways to read the first SPI bits. The one that turns them into the chip's set-up commands
 * shows what the sender meant, and so what is wrong on the wire. */
#include "hal/sim/chips/score.h"
#include "hal/sim/stream.h"
#include "sim/detect/detect.h"

enum {
    RULE_MODE,
    RULE_BIT_ORDER,
    RULE_WORD_SIZE,
    RULE_DC_TIMING,
    RULE_DC_INVERTED,
    RULE_STRAY_CLOCK
};

#define GARBLED "The panel receives the wrong commands, and usually stays blank."

static const vit_rule rules[] = {
    VIT_CAUSE(RULE_MODE, "wire-clock-edge",
              "The init commands appear only if the data line is read at the falling clock edge.",
              GARBLED, "Use SPI mode 0 or 3, in which data is stable at the rising edge."),
    VIT_CAUSE(RULE_BIT_ORDER, "wire-bit-order",
              "The init commands appear only if each byte's bits are reversed.", GARBLED,
              "Send the most significant bit first."),
    VIT_CAUSE(
        RULE_WORD_SIZE, "wire-word-size",
        "The init commands appear only with a different word size from the one that the wiring "
        "implies.",
        GARBLED,
        "Send 8-bit words if the module has a D/C pin, and 9-bit words if it has none. If D/C "
        "is wired, name it in --pins."),
    VIT_CAUSE(
        RULE_DC_TIMING, "wire-dc-timing",
        "The init commands appear only if D/C is sampled before or after the end of each byte.",
        "Commands are taken as data, and parameters or pixels as commands.",
        "Wait until the port is idle, then change D/C, and then send the next byte."),
    VIT_CAUSE(RULE_DC_INVERTED, "wire-dc-inverted",
              "The init commands appear only if D/C is inverted.",
              "Commands are taken as data, and data as commands.",
              "Drive D/C low for commands and high for data."),
    VIT_CAUSE(RULE_STRAY_CLOCK, "wire-stray-clock",
              "The init commands appear only if extra clock edges are removed.",
              "Every byte after the extra edge is shifted, until chip select or reset is pulsed.",
              "Set the clock pin to its idle level before selecting or resetting the panel, and "
              "raise chip select between transfers."),
};

const vit_rule_set detect_rule_set = {"Wrong SPI formats", rules, VIT_COUNT(rules)};

/* A member that is 0 is as the panel reads. */
typedef struct reading {
    int rule;
    const char *text;
    unsigned word_bits;
    enum { RISING, FALL_BEFORE, FALL_AFTER } edge;
    int dc_delay; /* in bits after the word's last */
    bool reversed, dc_inverted, dc_leads_frame, drops_strays;
} reading;

static const reading readings[] = {
    {RULE_MODE, "the data is sent in SPI mode 2, to be read at the falling clock edge",
     .edge = FALL_BEFORE},
    {RULE_MODE, "the data is sent in SPI mode 1, to be read at the falling clock edge",
     .edge = FALL_AFTER},
    {RULE_BIT_ORDER, "the bit order is reversed: bytes are sent LSB first", .reversed = true},
    {RULE_DC_INVERTED, "D/C is inverted: it is high for commands", .dc_inverted = true},
    {RULE_DC_TIMING, "D/C changes too early, before the last bit of the byte before",
     .dc_delay = -7},
    {RULE_DC_TIMING, "D/C changes too early, while the byte before is still to be sent",
     .dc_delay = -8},
    {RULE_DC_TIMING, "D/C changes too late, after the last bit of its byte", .dc_delay = 1},
    {RULE_DC_TIMING, "D/C changes too late, by a whole byte", .dc_delay = 8},
    {RULE_WORD_SIZE, "the word size is 9 bits, but the panel is wired with D/C for 8",
     .word_bits = 9},
    {RULE_WORD_SIZE, "the word size is 8 bits, but with no D/C wire the panel takes 9-bit words",
     .word_bits = 8},
    {RULE_WORD_SIZE,
     "the D/C bit is sent once for each transfer, but 9-bit SPI needs one before every byte",
     .word_bits = 8, .dc_leads_frame = true},
    {RULE_WORD_SIZE, "the word size is 16 bits, so a zero byte comes before each real one",
     .word_bits = 16},
    {RULE_STRAY_CLOCK, "a stray clock edge puts the bytes out of step", .drops_strays = true},
};

static bool is_set(const vit_spi_record *record, size_t at, int offset, unsigned flag)
{
    const ptrdiff_t wanted = (ptrdiff_t)at + offset;
    const size_t last = record->count - 1;
    return record->bits[wanted < 0 ? 0 : (size_t)wanted < last ? (size_t)wanted : last] & flag;
}

/* Words end where select rises, where D/C changes and where the clock pauses. */
static size_t end_of_run(const vit_spi_record *record, size_t at, const reading *way)
{
    const unsigned breaks = VIT_BIT_FIRST | (way->drops_strays ? VIT_BIT_AFTER_PAUSE : 0);
    size_t end = at + 1;
    while (end < record->count && !(record->bits[end] & breaks) &&
           !(way->drops_strays && (record->bits[end] ^ record->bits[at]) & VIT_BIT_DC)) {
        end++;
    }
    return end;
}

static void add_word(const vit_spi_record *record, size_t at, unsigned size, const reading *way,
                     bool leading_dc, vit_sample *sample)
{
    unsigned word = 0;
    for (unsigned i = 0; i < size; i++) {
        const unsigned place = way->reversed ? size - 1 - i : i;
        word = word << 1 | is_set(record, at + place, way->edge == FALL_AFTER,
                                  way->edge == RISING ? VIT_BIT_DATA : VIT_BIT_DATA_AT_FALL);
    }
    const bool dc = size == 9 ? word >> 8
                    : way->dc_leads_frame
                        ? leading_dc
                        : is_set(record, at + size - 1, way->dc_delay, VIT_BIT_DC);
    vit_sample_add(sample, dc != way->dc_inverted ? VIT_DATA : VIT_COMMAND,
                   &(uint8_t){(uint8_t)word}, 1);
}

static int score_of(const vit_spi_record *record, const reading *way, const vit_chip_class *chip)
{
    /* With no D/C, the pixels that follow the set-up count as commands, so it is scored as it
     * grows. */
    enum { LONGEST_SET_UP = 40 };
    const unsigned size = way->word_bits != 0 ? way->word_bits : record->word_bits;
    int best = 0;
    vit_sample sample = {0};
    for (size_t at = 0, end = 0; at < record->count; at = end) {
        end = end_of_run(record, at, way);
        const bool leading_dc = way->dc_leads_frame && record->bits[at++] & VIT_BIT_DATA;
        at += way->drops_strays && end < sizeof record->bits ? (end - at) % size : 0;
        for (; at + size <= end; at += size) {
            add_word(record, at, size, way, leading_dc, &sample);
            const int score = size < record->word_bits && at / size < LONGEST_SET_UP
                                  ? vit_sample_score(&sample, chip)
                                  : 0;
            best = score > best ? score : best;
        }
    }
    return best > 0 ? best : vit_sample_score(&sample, chip);
}

void detect_misreading(const vit_wires *wires, vit_sim *sim)
{
    enum { BYTE_FRAMES_TO_BE_SURE = 8 };
    const vit_spi_record *record = vit_wires_spi_record(wires);
    const vit_chip_class *chip = vit_chip_panel(sim)->chip;
    const int own = score_of(record, &(reading){0}, chip);
    const reading *best = NULL;
    int needed =
        own + VIT_SCORE_MARGIN > VIT_SCORE_LIKELY ? own + VIT_SCORE_MARGIN : VIT_SCORE_LIKELY;
    for (const reading *way = readings; way < readings + VIT_COUNT(readings); way++) {
        /* A chip whose parameters are data has no set-up to show without D/C, but select does. */
        const bool is_framed_so = way->word_bits == 8 && !way->dc_leads_frame &&
                                  record->word_bits == 9 && own < VIT_SCORE_LIKELY &&
                                  vit_wires_byte_frames(wires) >= BYTE_FRAMES_TO_BE_SURE;
        const int score = is_framed_so ? needed : score_of(record, way, chip);
        if (score >= needed) {
            needed = score + 1;
            best = way;
        }
    }
    if (best) {
        vit_chip_report_at(sim, record->start, &rules[best->rule], "%s", best->text);
    }
}
