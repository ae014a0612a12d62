/* Other ways to read the first SPI bits. The one that turns them into the chip's set-up commands
 * shows what the sender meant, and so what is wrong on the wire. */
#include "hal/sim/chips/decoder.h"
#include "hal/sim/chips/score.h"
#include "hal/sim/stream.h"
#include "sim/detect/activity.h"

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

static const reading readings[READING_COUNT] = {
    {0},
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

/* A byte each, with its D/C level above it. */
typedef struct words {
    uint16_t items[sizeof(vit_spi_record){0}.bits / 8];
    size_t count;
    bool lack_dc; /* they are bytes, on a bus that has no D/C wire */
    bool padded;  /* each is a 16-bit word whose high byte is zero */
    unsigned dc_changes, dc_changes_in_frames;
} words;

enum { WORD_IS_DATA = 0x100 };

static void add_word(const vit_spi_record *record, size_t at, unsigned size, const reading *way,
                     bool leading_dc, words *read)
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
    read->padded &= word <= UINT8_MAX;
    const uint16_t item = (uint8_t)word | (dc != way->dc_inverted ? WORD_IS_DATA : 0);
    if (read->count > 0 && (item ^ read->items[read->count - 1]) & WORD_IS_DATA) {
        read->dc_changes++;
        read->dc_changes_in_frames += !(record->bits[at] & VIT_BIT_FIRST);
    }
    read->items[read->count++] = item;
}

static void read_words(const vit_spi_record *record, const reading *way, size_t most, words *read)
{
    const unsigned size = way->word_bits != 0 ? way->word_bits : record->word_bits;
    *read = (words){.lack_dc = size < record->word_bits, .padded = size == 16};
    for (size_t at = 0, end = 0; at < record->count && read->count < most; at = end) {
        end = end_of_run(record, at, way);
        const bool leading_dc = way->dc_leads_frame && record->bits[at++] & VIT_BIT_DATA;
        at += way->drops_strays && end < sizeof record->bits ? (end - at) % size : 0;
        for (; at + size <= end && read->count < most; at += size) {
            add_word(record, at, size, way, leading_dc, read);
        }
    }
}

static vit_byte_kind kind_of(uint16_t word)
{
    return word & WORD_IS_DATA ? VIT_DATA : VIT_COMMAND;
}

static int score_of(const words *read, const vit_chip_class *chip)
{
    /* With no D/C, the pixels that follow the set-up count as commands, so it is scored as it
     * grows. */
    enum { LONGEST_SET_UP = 40 };
    int best = 0;
    vit_sample sample = {0};
    for (size_t i = 0; i < read->count; i++) {
        vit_sample_add(&sample, kind_of(read->items[i]), &(uint8_t){(uint8_t)read->items[i]}, 1);
        const int score = read->lack_dc && i < LONGEST_SET_UP ? vit_sample_score(&sample, chip) : 0;
        best = score > best ? score : best;
    }
    return best > 0 ? best : vit_sample_score(&sample, chip);
}

/* The record has no times, so each command gets as long as any needs. */
static void play(const words *read, vit_sim *sim)
{
    for (size_t i = 0; i < read->count; i++) {
        if (kind_of(read->items[i]) == VIT_COMMAND) {
            vit_sim_wait_until(sim, vit_sim_now(sim) + 200 * VIT_SIM_MS);
        }
        vit_sim_write(sim, kind_of(read->items[i]), &(uint8_t){(uint8_t)read->items[i]}, 1);
    }
}

int reading_score_needed(int own)
{
    return own + VIT_SCORE_MARGIN > VIT_SCORE_LIKELY ? own + VIT_SCORE_MARGIN : VIT_SCORE_LIKELY;
}

void reading_play(const vit_spi_record *record, int index, vit_sim *sim)
{
    words read;
    read_words(record, &readings[index], SIZE_MAX, &read);
    play(&read, sim);
}

static bool earns_a_warning(const words *read, const vit_panel_spec *panel)
{
    vit_sim *sim = vit_sim_create(panel);
    if (!sim) {
        return true;
    }
    play(read, sim);
    vit_sim_wait_until(sim, vit_sim_now(sim) + VIT_SIM_S);
    const bool warned = vit_sim_judge(sim) > 0;
    vit_sim_free(sim);
    return warned;
}

/* The reading that gives the chip's set-up where its own does not, or NULL. */
static const reading *find_by_set_up(const vit_wires *wires, const vit_chip_class *chip)
{
    enum { BYTE_FRAMES_TO_BE_SURE = 8, SET_UP_WORDS = 512 };
    const vit_spi_record *record = vit_wires_spi_record(wires);
    words read;
    read_words(record, readings, SET_UP_WORDS, &read);
    const int own = score_of(&read, chip);
    const reading *best = NULL;
    int needed = reading_score_needed(own);
    for (const reading *way = readings + 1; way < readings + READING_COUNT; way++) {
        if (needed > VIT_SCORE_BEST && way->word_bits != 16) {
            continue;
        }
        /* A chip whose parameters are data has no set-up to show without D/C, but select does. */
        const bool is_framed_so = way->word_bits == 8 && !way->dc_leads_frame &&
                                  record->word_bits == 9 && own < VIT_SCORE_LIKELY &&
                                  vit_wires_byte_frames(wires) >= BYTE_FRAMES_TO_BE_SURE;
        read_words(record, way, SET_UP_WORDS, &read);
        const int score = is_framed_so ? needed : score_of(&read, chip);
        /* To some chips the zeros are harmless commands, so their own reading scores as well. */
        if (score >= needed || (!best && read.padded && score >= VIT_SCORE_LIKELY)) {
            needed = score + 1;
            best = way;
        }
    }
    return best;
}

/* Where parameters are commands, a set-up outlasts a D/C that is a byte out, but the picture does
 * not. Returns the timing that the chip finds no fault with, if it does with its own, or NULL. */
static const reading *find_by_picture(const vit_spi_record *record, const vit_panel_spec *panel)
{
    enum { CONVINCING_CHANGES = 6 };
    if (record->word_bits != 8 || panel->chip->commands->framing == VIT_PARAMETERS_AS_DATA) {
        return NULL;
    }
    words read;
    read_words(record, readings, SIZE_MAX, &read);
    /* One byte more or less may mend another mistake by chance, so D/C must also change often, or
     * come to fall in with select. */
    const bool changes_often = read.dc_changes >= CONVINCING_CHANGES;
    if (!(changes_often || read.dc_changes_in_frames > 0) || !earns_a_warning(&read, panel)) {
        return NULL;
    }
    for (const reading *way = readings + 1; way < readings + READING_COUNT; way++) {
        read_words(record, way, way->dc_delay != 0 ? SIZE_MAX : 0, &read);
        if (read.count > 0 && (changes_often || read.dc_changes_in_frames == 0) &&
            !earns_a_warning(&read, panel)) {
            return way;
        }
    }
    return NULL;
}

void detect_misreading(const vit_wires *wires, vit_sim *sim)
{
    const vit_spi_record *record = vit_wires_spi_record(wires);
    const vit_panel_spec *panel = vit_chip_panel(sim);
    if (record->count == 0 || !panel->chip->commands) {
        return;
    }
    const reading *best = find_by_set_up(wires, panel->chip);
    best = best ? best : find_by_picture(record, panel);
    if (best) {
        vit_chip_report_at(sim, record->start, &rules[best->rule], "%s", best->text);
    }
}
