#include "hal/sim/chips/mix_ups.h"

#include <stdlib.h>

enum { IGNORED, SWALLOWED, COMMANDS_AS_DATA, I2C_CUT, PACKING, SWAPPED_BYTES, RULE_COUNT };

static const vit_rule rules[RULE_COUNT] = {
    VIT_NOTE(
        IGNORED, "ignored-command",
        "A few command bytes are not in the chip's data sheet. Working drivers send such bytes, "
        "often for a related chip.",
        "There is no effect, unless their parameters do harm when they are executed as commands.",
        "Remove those commands."),
    VIT_RULE(SWALLOWED, "swallowed-command", VIT_MIX_UP,
             "A command took the next opcode as its parameter, so that next command is missing or "
             "its parameter is left over.",
             "One setting has a wrong value, and the next one is not applied.",
             "Send the missing parameter immediately after its command."),
    VIT_RULE(COMMANDS_AS_DATA, "commands-as-data", VIT_MIX_UP,
             "The address commands for a picture arrive as pixel data.",
             "They show as stray pixels, and shift the picture.",
             "Send commands with D/C low, or on I2C after the control byte 00h."),
    VIT_RULE(I2C_CUT, "i2c-cut-short", VIT_MIX_UP,
             "I2C transactions stop at the size of the Arduino Wire library's buffer, and the rest "
             "is never sent.",
             "Only the start of each block arrives, which gives a narrow strip of the picture or "
             "an incomplete init sequence.",
             "Split each block into transactions that fit the buffer, each with its own control "
             "byte."),
    VIT_RULE(PACKING, "picture-packing", VIT_SUSPICION,
             "A monochrome picture would be far more regular if its bytes were packed in another "
             "way.",
             "The picture is scrambled into short dashes.",
             "Export the bitmap in the chip's memory layout, or draw it with a function that "
             "converts it."),
    VIT_RULE(SWAPPED_BYTES, "picture-byte-order", VIT_SUSPICION,
             "A 16-bit picture would be far smoother, or made of primary colours, with the two "
             "bytes of each pixel swapped.",
             "Shapes are right, but colours are wrong and gradients have stripes.",
             "Send the high byte of each pixel first: swap the bytes of a uint16_t buffer, or use "
             "16-bit SPI words."),
};

const vit_rule_set vit_mix_up_rules = {"Mistakes common to many chips", rules, RULE_COUNT};

void vit_mix_up_unknown(vit_decoder *call, const vit_rule *many)
{
    enum { MOST_IN_A_WORKING_DRIVER = 4 };
    unsigned kinds = 0;
    for (size_t opcode = 0; opcode < VIT_COUNT(call->started); opcode++) {
        kinds += call->started[opcode] && !call->by_opcode[opcode];
    }
    const char *chip = vit_chip_panel(call->sim)->chip->name;
    if (kinds <= MOST_IN_A_WORKING_DRIVER) {
        vit_chip_report(call->sim, &rules[IGNORED], "%02Xh is not a command of the %s",
                        call->bytes[0], chip);
        return;
    }
    vit_chip_report(call->sim, many,
                    "%02Xh and %u other unknown opcodes are not commands of the %s, as if data "
                    "came %s",
                    call->bytes[0], kinds - 1, chip,
                    vit_chip_bus(call->sim) == VIT_SIM_I2C ? "after the control byte 00h"
                                                           : "with D/C low");
}

void vit_mix_up_swallowed(const vit_decoder *call, uint8_t opcode)
{
    const vit_taker *taker = &call->takers[opcode];
    if (taker->row && call->by_opcode[opcode] && !call->started[opcode]) {
        vit_chip_report_at(call->sim, taker->place, &rules[SWALLOWED],
                           "%s (%02Xh) lacks a parameter, and takes %s (%02Xh) for it",
                           taker->row->name, taker->opcode, call->by_opcode[opcode]->name, opcode);
    }
}

/* 21h and 22h with a window as wide as the panel. */
static bool ends_with_a_window(uint64_t latest, int width)
{
    for (int turn = 0; turn < 2; turn++) {
        uint32_t columns = (uint32_t)(latest >> (turn ? 0 : 24)) & 0xFFFFFF;
        uint32_t pages = (uint32_t)(latest >> (turn ? 24 : 0)) & 0xFFFFFF;
        if (columns >> 16 == 0x21 && pages >> 8 == 0x2200 &&
            (int)(columns & 0xFF) - (int)(columns >> 8 & 0xFF) + 1 == width) {
            return true;
        }
    }
    return false;
}

/* That page's command, with the two for a column below 8, in any order. */
static bool ends_with_a_page(uint64_t latest, unsigned page)
{
    unsigned found = 0;
    for (int i = 0; i < 3; i++, latest >>= 8) {
        unsigned byte = latest & 0xFF;
        found |= (byte == 0xB0 + page ? 1U : 0) | (byte == 0x10 ? 2U : 0) | (byte < 8 ? 4U : 0);
    }
    return found == 7;
}

void vit_mix_up_watch_data(vit_sim *sim, vit_data_watch *watch, const uint8_t *bytes, size_t count)
{
    enum { CONVINCING_PAGES = 4 };
    const int width = vit_chip_panel(sim)->width;
    uint64_t latest = watch->latest;
    for (size_t i = 0; i < count; i++) {
        latest = latest << 8 | bytes[i];
        /* Nearly every byte is passed over here: both patterns have an opcode in these places. */
        const uint8_t third = (uint8_t)(latest >> 16);
        if (third != 0x21 && third != 0x22 && third != 0x10 && (uint8_t)(latest >> 8) != 0x10 &&
            bytes[i] != 0x10) {
            continue;
        }
        watch->next_page += ends_with_a_page(latest, watch->next_page);
        bool pages = watch->next_page == CONVINCING_PAGES;
        if (pages || ends_with_a_window(latest, width)) {
            watch->next_page = 0;
            vit_chip_report(sim, &rules[COMMANDS_AS_DATA], "%s come as data, %s",
                            pages ? "the page and column commands (B0h, 00h, 10h)"
                                  : "Set Column Address (21h) and Set Page Address (22h)",
                            vit_chip_bus(sim) == VIT_SIM_I2C ? "after the control byte 40h"
                                                             : "with D/C high");
        }
    }
    watch->latest = latest;
}

void vit_mix_up_watch_i2c(vit_i2c_watch *watch, vit_place place, const uint8_t *bytes, size_t count)
{
    enum { COMMANDS = 0x00, DATA = 0x40 };
    if (count < 2 || (bytes[0] != COMMANDS && bytes[0] != DATA)) {
        return;
    }
    if (count > watch->longest) {
        *watch = (vit_i2c_watch){.longest = count, .place = place};
    }
    bool full = count == watch->longest;
    watch->continued |= !full && watch->latest == watch->longest && bytes[0] == watch->control;
    watch->abandoned |= watch->latest == watch->longest && bytes[0] != watch->control;
    watch->latest_time = place.time;
    watch->commands |= full && bytes[0] == COMMANDS;
    if (bytes[0] == DATA) {
        watch->streak = full ? watch->streak + 1 : 0;
    }
    watch->best_streak = watch->streak > watch->best_streak ? watch->streak : watch->best_streak;
    watch->latest = count;
    watch->control = bytes[0];
}

void vit_mix_up_check_i2c(vit_sim *sim, const vit_i2c_watch *watch, bool spoiled)
{
    enum { AVR_BUFFER = 32, ESP_BUFFER = 128, CONVINCING_STREAK = 4 };
    /* A run may be stopped in the middle of a driver's first block. */
    bool ended = watch->abandoned || vit_chip_stream_is_whole(sim) ||
                 vit_sim_now(sim) - watch->latest_time > 20 * VIT_SIM_MS;
    if ((watch->longest == AVR_BUFFER || watch->longest == ESP_BUFFER) && !watch->continued &&
        ended && (watch->best_streak >= CONVINCING_STREAK || spoiled)) {
        vit_chip_report_at(sim, watch->place, &rules[I2C_CUT],
                           "I2C transactions of %s stop at %zu bytes, the size of Wire's buffer, "
                           "and the rest never follows",
                           watch->best_streak > 0 ? "data" : "commands", watch->longest);
    }
}

typedef struct bitmap {
    const uint8_t *bytes;
    int width, height;
    vit_packing packing;
} bitmap;

static unsigned bit_at(const bitmap *map, int x, int y)
{
    int index = y * ((map->width + 7) / 8) + x / 8;
    int bit = map->packing == VIT_PACKED_IN_ROWS ? 7 - x % 8 : x % 8;
    if (map->packing < VIT_PACKED_IN_ROWS) {
        index = map->packing == VIT_PACKED_IN_PAGES ? y / 8 * map->width + x
                                                    : x * (map->height / 8) + y / 8;
        bit = y % 8;
    }
    return index < map->width * map->height / 8 ? (unsigned)map->bytes[index] >> bit & 1U : 0;
}

/* How many pixels the best guess from their neighbours gets wrong. Unlike a count of edges, this
 * is low for dither patterns too. */
static unsigned surprises(const bitmap *map)
{
    /* The neighbours are 1, 2 and 4 pixels to the left and above, and the two diagonally above. */
    enum { NEAR = 1 | 2 | 8 };
    /* For each column and one beyond each side: its latest pixels, the newest in bit 0. */
    uint8_t columns[1 + VIT_PANEL_SIDE_LIMIT + 1] = {0};
    unsigned seen[256][2] = {{0}}, wrong = 0;
    for (int y = 0; y < map->height; y++) {
        unsigned left = 0;
        for (int x = 0; x < map->width; x++) {
            uint8_t *above = &columns[1 + x];
            const unsigned bit = bit_at(map, x, y);
            const unsigned in_row = (left & NEAR) | (above[-1] & 2U) << 1;
            const unsigned in_column = (above[0] & NEAR) | (above[1] & 1U) << 2;
            seen[in_row << 4 | in_column][bit]++;
            left = left << 1 | bit;
            *above = (uint8_t)(*above * 2U | bit);
        }
    }
    for (size_t i = 0; i < VIT_COUNT(seen); i++) {
        wrong += seen[i][0] < seen[i][1] ? seen[i][0] : seen[i][1];
    }
    return wrong;
}

void vit_mix_up_check_packing(vit_sim *sim, vit_place place, vit_packing packing,
                              const uint8_t *bytes, int width, int height)
{
    enum { FEWEST_SURPRISES = 24 };
    static const char *const names[VIT_PACKING_COUNT] = {
        "in pages, with vertical bytes from left to right",
        "column by column, as for vertical addressing", "row by row, in horizontal bytes",
        "row by row, in horizontal bytes with the lowest bit first, as in XBM"};
    bitmap map = {bytes, width, height, packing};
    unsigned own = surprises(&map), fewest = own * 3 / 5;
    vit_packing best = packing;
    for (map.packing = 0; own >= FEWEST_SURPRISES && map.packing < VIT_PACKING_COUNT;
         map.packing++) {
        unsigned count = map.packing == packing ? own : surprises(&map);
        if (count < fewest) {
            fewest = count;
            best = map.packing;
        }
    }
    /* Repeated glyphs that are as wide as the panel has pages look regular in columns too. */
    if (best != packing && (best != VIT_PACKED_IN_COLUMNS || 2 * fewest < own)) {
        vit_chip_report_at(sim, place, &rules[PACKING],
                           "the picture seems to be packed %s, but the %s takes it %s", names[best],
                           vit_chip_panel(sim)->chip->name, names[packing]);
    }
}

static uint16_t swapped(uint16_t pixel)
{
    return (uint16_t)(pixel << 8 | pixel >> 8);
}

static bool is_small_step(uint16_t from, uint16_t to)
{
    return abs((from >> 11) - (to >> 11)) < 4 && abs((from >> 5 & 63) - (to >> 5 & 63)) < 8 &&
           abs((from & 31) - (to & 31)) < 4;
}

static bool is_primary(uint16_t pixel)
{
    return (pixel >> 11) % 31 == 0 && (pixel >> 5 & 63) % 63 == 0 && (pixel & 31) % 31 == 0;
}

void vit_mix_up_vote(vit_byte_order_votes *votes, uint16_t pixel, uint16_t left, uint16_t above)
{
    const uint16_t neighbours[] = {left, above};
    for (size_t i = 0; i < VIT_COUNT(neighbours); i++) {
        if (neighbours[i] != pixel) {
            votes->steps++;
            votes->small_steps[0] += is_small_step(neighbours[i], pixel);
            votes->small_steps[1] += is_small_step(swapped(neighbours[i]), swapped(pixel));
            votes->colours |= 1U << (pixel * 2654435761U >> 27);
        }
    }
    if (pixel != swapped(pixel)) {
        votes->lopsided++;
        votes->primary[0] += is_primary(pixel);
        votes->primary[1] += is_primary(swapped(pixel));
    }
}

void vit_mix_up_check_byte_order(vit_sim *sim, vit_place place, const vit_byte_order_votes *votes)
{
    enum { FEWEST_VOTES = 64, FEWEST_COLOURS = 12 };
    bool smoother = votes->small_steps[1] >= FEWEST_VOTES &&
                    votes->small_steps[1] > 4 * votes->small_steps[0] &&
                    4 * votes->small_steps[1] > votes->steps &&
                    __builtin_popcount(votes->colours) >= FEWEST_COLOURS;
    bool purer = votes->primary[1] >= FEWEST_VOTES && votes->primary[0] == 0 &&
                 4 * votes->primary[1] > votes->lopsided;
    if (smoother || purer) {
        vit_chip_report_at(sim, place, &rules[SWAPPED_BYTES],
                           "the pixels seem to have the wrong byte order: with their bytes "
                           "swapped, %s",
                           smoother ? "the picture would be smooth" : "they are primary colours");
    }
}
