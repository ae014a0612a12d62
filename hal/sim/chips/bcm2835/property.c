/* Channel 8: the framing of property messages, and the tags that are not about the display. */
#include <stdio.h>

#include "hal/sim/chips/bcm2835/bcm2835.h"
#include "hal/sim/chips/bcm2835/rules.h"

#define RESPONSE UINT32_C(0x80000000)
#define PARSE_ERROR UINT32_C(0x80000001)

enum { MESSAGE_SIZE, MESSAGE_CODE, MESSAGE_HEADER_WORDS };
enum { TAG_ID, TAG_BYTES, TAG_CODE, TAG_HEADER_WORDS };
enum { MESSAGE_WORD_LIMIT = GPU_MESSAGE_LIMIT / 4, LISTED_VALUES = 4 };

typedef enum answer_kind {
    FIXED,      /* `values` */
    FOR_ID,     /* the id that was asked about, then values[0] */
    POWER,      /* the id, then whether it was asked to be on */
    CLOCK_RATE, /* the id, then that clock's rate, which no request changes */
} answer_kind;

typedef struct board_tag {
    uint32_t id;
    answer_kind kind;
    const char *name;
    size_t count;
    uint32_t values[2];
} board_tag;

/* A Model B, revision 2, with 512 MiB. */
static const board_tag board_tags[] = {
    {0x00000001, FIXED, "Get firmware revision", 1, {0x60000000}},
    {0x00010001, FIXED, "Get board model", 1, {0}},
    {0x00010002, FIXED, "Get board revision", 1, {0x000E}},
    {0x00010003, FIXED, "Get board MAC address", 2, {0x00EB27B8, 0x0100}},
    {0x00010004, FIXED, "Get board serial", 2, {1, 0}},
    {0x00010005, FIXED, "Get ARM memory", 2, {0, GPU_ARM_RAM_SIZE}},
    {0x00010006, FIXED, "Get VC memory", 2, {GPU_ARM_RAM_SIZE, GPU_RAM_SIZE - GPU_ARM_RAM_SIZE}},
    {0x00020001, FOR_ID, "Get power state", 2, {1}},
    {0x00020002, FOR_ID, "Get timing", 2, {1000}},
    {0x00028001, POWER, "Set power state", 2, {0}},
    {0x00030001, FOR_ID, "Get clock state", 2, {1}},
    {0x00038001, POWER, "Set clock state", 2, {0}},
    {0x00030002, CLOCK_RATE, "Get clock rate", 2, {0}},
    {0x00038002, CLOCK_RATE, "Set clock rate", 2, {0}},
    {0x00030047, CLOCK_RATE, "Get clock rate measured", 2, {0}},
    {0x00030004, CLOCK_RATE, "Get max clock rate", 2, {0}},
    {0x00030007, CLOCK_RATE, "Get min clock rate", 2, {0}},
    {0x00030006, FOR_ID, "Get temperature", 2, {40000}},
    {0x0003000A, FOR_ID, "Get max temperature", 2, {85000}},
    {0x00050001, FIXED, "Get command line", 0, {0}},
    {0x00060001, FIXED, "Get DMA channels", 1, {0x7F35}},
};

/* By clock id: none, EMMC, UART, ARM, core. */
static const uint32_t clock_rates[] = {0, 250000000, 48000000, 700000000, 250000000};

void vit_gpu_answer(gpu *chip, const gpu_tag *tag, const char *name, const uint32_t *words,
                    size_t count)
{
    char listed[LISTED_VALUES * sizeof " 0x12345678"] = "";
    int length = 0;
    for (size_t i = 0; i < count; i++) {
        if (i * 4 < tag->bytes) {
            tag->values[i] = words[i];
        }
        if (i < LISTED_VALUES) {
            length += snprintf(listed + length, sizeof listed - (size_t)length,
                               words[i] > UINT16_MAX ? " 0x%08X" : " %u", words[i]);
        }
    }
    uint32_t *header = tag->values - TAG_HEADER_WORDS;
    header[TAG_CODE] = RESPONSE | (uint32_t)(count * 4);
    vit_chip_explain(chip->sim, NULL, 0, "Tag 0x%08X %s%s%s%s", tag->id, name,
                     count > 0 ? " ->" : "", listed, count > LISTED_VALUES ? " ..." : "");
}

static void answer_board_tag(gpu *chip, const gpu_tag *tag)
{
    const board_tag *known = board_tags;
    while (known->id != tag->id) {
        if (++known == board_tags + VIT_COUNT(board_tags)) {
            vit_chip_report(chip->sim, &vit_gpu_rules[RULE_UNKNOWN_TAG],
                            "tag 0x%08X is not known, and is skipped", tag->id);
            return;
        }
    }
    uint32_t id = tag->bytes >= 4 ? tag->values[0] : 0;
    uint32_t words[2] = {id, known->values[0]};
    if (known->kind == POWER) {
        words[1] = tag->bytes >= 8 ? tag->values[1] & 1 : 0;
    } else if (known->kind == CLOCK_RATE) {
        words[1] = id < VIT_COUNT(clock_rates) ? clock_rates[id] : 0;
    }
    if (known->kind == FIXED) {
        vit_gpu_answer(chip, tag, known->name, known->values, known->count);
    } else {
        vit_gpu_answer(chip, tag, known->name, words, VIT_COUNT(words));
    }
}

static void note_stale(gpu *chip, const char *what, uint32_t code)
{
    if (code & RESPONSE) {
        vit_chip_report(chip->sim, &vit_gpu_rules[RULE_STALE_REQUEST],
                        "the code of %s is 0x%08X, which marks an answer", what, code);
    }
}

/* Answers the board's tags as they come and gathers the display's. Returns whether all was well. */
static bool handle_tags(gpu *chip, uint32_t *words, size_t count, bool *waits_for_vsync)
{
    gpu_tag display_tags[MESSAGE_WORD_LIMIT / TAG_HEADER_WORDS];
    size_t display_count = 0;
    size_t at = MESSAGE_HEADER_WORDS;
    while (at < count && words[at + TAG_ID] != 0) {
        if (count - at < TAG_HEADER_WORDS ||
            words[at + TAG_BYTES] > (count - at - TAG_HEADER_WORDS) * 4) {
            vit_chip_report(chip->sim, &vit_gpu_rules[RULE_MESSAGE_SIZE],
                            "tag 0x%08X at byte %zu runs past the message's size of %u bytes",
                            words[at + TAG_ID], at * 4, words[MESSAGE_SIZE]);
            return false;
        }
        gpu_tag tag = {words[at + TAG_ID], words[at + TAG_BYTES], &words[at + TAG_HEADER_WORDS]};
        note_stale(chip, "a tag", words[at + TAG_CODE]);
        if (vit_gpu_is_display_tag(tag.id)) {
            display_tags[display_count++] = tag;
        } else {
            answer_board_tag(chip, &tag);
        }
        at += TAG_HEADER_WORDS + (tag.bytes + 3) / 4;
    }
    if (at == count) {
        vit_chip_report(chip->sim, &vit_gpu_rules[RULE_END_TAG],
                        "the property message of %u bytes has no end tag", words[MESSAGE_SIZE]);
    }
    return vit_gpu_display_tags(chip, display_tags, display_count, waits_for_vsync);
}

bool vit_gpu_channel_8(gpu *chip, uint32_t bus_address)
{
    uint32_t words[MESSAGE_WORD_LIMIT];
    if (!vit_gpu_load(chip, bus_address, words, MESSAGE_HEADER_WORDS)) {
        return false;
    }
    uint32_t size = words[MESSAGE_SIZE];
    size_t count = MESSAGE_HEADER_WORDS;
    bool parsed = false;
    bool waits_for_vsync = false;
    if (size < (MESSAGE_HEADER_WORDS + 1) * 4 || size > GPU_MESSAGE_LIMIT) {
        vit_chip_report(chip->sim, &vit_gpu_rules[RULE_MESSAGE_SIZE],
                        "the property message at 0x%08X gives its size as %u bytes, not 12 to %d",
                        bus_address, size, GPU_MESSAGE_LIMIT);
    } else if (vit_gpu_load(chip, bus_address, words, size / 4)) {
        count = size / 4;
        note_stale(chip, "the property message", words[MESSAGE_CODE]);
        parsed = handle_tags(chip, words, count, &waits_for_vsync);
    }
    words[MESSAGE_CODE] = parsed ? RESPONSE : PARSE_ERROR;
    vit_gpu_store(chip, bus_address, words, count);
    return waits_for_vsync;
}
