/* The real-time clock. It is taken to be given its usual one tick a second. */
#include "sim/boot/soc/rp2040/rp2040.h"

enum { SETUP_0 = 1, SETUP_1, CTRL, MATCH_0, MATCH_1, DATE, TIME, INTR, INTE, INTF, INTS };
enum { ENABLE = 1, ACTIVE = 2, LOAD = 0x10, MATCH_ENABLE = 1 << 28 };

/* Where each is in DATE or TIME, and its enable bit in MATCH_0 or MATCH_1. */
typedef struct field {
    unsigned word, lowest, width, match_bit;
} field;
enum { SECOND, MINUTE, HOUR, DAY, MONTH, YEAR, WEEKDAY };
static const field fields[] = {{1, 0, 6, 28}, {1, 8, 6, 29},   {1, 16, 5, 30}, {0, 0, 5, 24},
                               {0, 8, 4, 25}, {0, 12, 12, 26}, {1, 24, 3, 31}};

static uint32_t get(const uint32_t *words, unsigned which)
{
    return boot_field(words[fields[which].word], fields[which].lowest, fields[which].width);
}

/* Returns whether it wrapped. */
static bool advance(uint32_t *words, unsigned which, uint32_t first, uint32_t last)
{
    const uint32_t old = get(words, which);
    words[fields[which].word] ^= (old ^ (old >= last ? first : old + 1)) << fields[which].lowest;
    return old >= last;
}

static void count_second(uint32_t *words)
{
    const uint32_t month = get(words, MONTH);
    const uint32_t days =
        month == 2 ? 28U + (get(words, YEAR) % 4 == 0) : 30 + (month + month / 8) % 2;
    if (advance(words, SECOND, 0, 59) && advance(words, MINUTE, 0, 59) &&
        advance(words, HOUR, 0, 23)) {
        advance(words, WEEKDAY, 0, 6);
        if (advance(words, DAY, 1, days) && advance(words, MONTH, 1, 12)) {
            advance(words, YEAR, 0, 4095);
        }
    }
}

static bool matches(const rp_block *block)
{
    const uint32_t *wanted = &block->reg[MATCH_0];
    bool all = wanted[0] & MATCH_ENABLE;
    for (unsigned i = 0; i < VIT_COUNT(fields); i++) {
        all &= !boot_field(wanted[fields[i].word], fields[i].match_bit, 1) ||
               get(wanted, i) == get(&block->reg[DATE], i);
    }
    return all;
}

static void update(rp2040 *chip, rp_block *block)
{
    const uint64_t now = boot_now(chip->machine);
    const bool runs = block->reg[CTRL] & ENABLE;
    if (!runs || now >= chip->next_second) {
        chip->next_second = now + VIT_SIM_S;
        if (runs) {
            count_second(&block->reg[DATE]);
            block->reg[INTR] = matches(block);
        }
    }
    block->reg[INTR] &= matches(block);
    block->reg[INTS] = rp_masked(block, INTE, block->reg[INTR]);
    block->reg[CTRL] = (block->reg[CTRL] & ~(uint32_t)(ACTIVE | LOAD)) | (runs ? ACTIVE : 0U);
    block->reg[MATCH_0] =
        (block->reg[MATCH_0] & ~(2U * MATCH_ENABLE)) | (block->reg[MATCH_0] & MATCH_ENABLE) << 1;
    rp_set_line(chip, RP_IRQ_RTC, block->reg[INTS] & 1);
    rp_update_at(chip, block, runs ? chip->next_second : VIT_SIM_NEVER);
}

static void write_rtc(rp2040 *chip, rp_block *block, const rp_write *write)
{
    if (write->index == CTRL && (write->value & LOAD)) {
        block->reg[DATE] = block->reg[SETUP_0];
        block->reg[TIME] = block->reg[SETUP_1];
    }
    if (write->index == CTRL && !(write->old & ENABLE)) {
        chip->next_second = boot_now(chip->machine) + VIT_SIM_S;
    }
}

const rp_kind rp_rtc = {.write = write_rtc, .update = update};
