/* Channel 8: property messages. */
#include <stdio.h>
#include <string.h>

#include "hal/sim/chips/bcm2835/bcm2835.h"

#define RESPONSE UINT32_C(0x80000000)
#define PARSE_ERROR UINT32_C(0x80000001)
enum { MESSAGE_SIZE, MESSAGE_CODE, MESSAGE_HEADER_WORDS };
enum { TAG_ID, TAG_BYTES, TAG_CODE, TAG_HEADER_WORDS };
enum { MESSAGE_WORD_LIMIT = GPU_MESSAGE_LIMIT / 4, LISTED_VALUES = 4 };

/* Writes as much of the answer as fits, marks the tag as answered and lists it. */
static void answer_tag(gpu *chip, const gpu_tag *tag, const char *name, const uint32_t *words,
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

/* The framebuffer tags of a property message. They are one operation: every Set is gathered, the
 * result is granted or refused as a whole, and only then are the tags answered. */

/* A tag's id is DISPLAY_GROUP | verb << VERB_SHIFT | subject. */
enum { DISPLAY_GROUP = 0x00040000, VERB_SHIFT = 14, ALIGNMENT_LIMIT = 1 << 20 };
typedef enum verb { GET, TEST, SET, VERB_COUNT } verb;
typedef enum subject {
    BUFFER = 1,
    BLANK,
    PHYSICAL_SIZE,
    VIRTUAL_SIZE,
    DEPTH,
    PIXEL_ORDER,
    ALPHA_MODE,
    PITCH,
    VIRTUAL_OFFSET,
    OVERSCAN,
    PALETTE,
    VSYNC = 0xE,
    SUBJECT_COUNT
} subject;

typedef struct tag_kind {
    const char *names[VERB_COUNT]; /* NULL where there is no such tag */
    size_t words;                  /* of a setting: how many, and where in gpu_settings */
    size_t offset;
} tag_kind;

#define SETTING(name, member, words)                                                               \
    {                                                                                              \
        {"Get " name, "Test " name, "Set " name}, words, offsetof(gpu_settings, member)            \
    }

static const tag_kind kinds[SUBJECT_COUNT] = {
    [BUFFER] = {.names = {"Allocate buffer", NULL, "Release buffer"}},
    [BLANK] = {.names = {"Blank screen"}},
    [PHYSICAL_SIZE] = SETTING("physical width/height", width, 2),
    [VIRTUAL_SIZE] = SETTING("virtual width/height", virtual_width, 2),
    [DEPTH] = SETTING("depth", depth, 1),
    [PIXEL_ORDER] = SETTING("pixel order", order, 1),
    [ALPHA_MODE] = SETTING("alpha mode", alpha, 1),
    [PITCH] = {.names = {"Get pitch"}},
    [VIRTUAL_OFFSET] = SETTING("virtual offset", x, 2),
    [OVERSCAN] = SETTING("overscan", overscan, 4),
    [PALETTE] = {.names = {"Get palette", "Test palette", "Set palette"}},
    [VSYNC] = {.names = {NULL, NULL, "Wait for vsync"}},
};

typedef struct operation {
    gpu *chip;
    const gpu_tag *tags[VERB_COUNT][SUBJECT_COUNT];
    verb change; /* TEST or SET */
    gpu_settings result;
    bool refused, palette_valid;
} operation;

static uint32_t verb_of(uint32_t id)
{
    return (id ^ DISPLAY_GROUP) >> VERB_SHIFT;
}

static uint32_t subject_of(uint32_t id)
{
    return id & ((1U << VERB_SHIFT) - 1);
}

static const char *name_of(uint32_t id)
{
    return kinds[subject_of(id)].names[verb_of(id)];
}

static bool is_display_tag(uint32_t id)
{
    return verb_of(id) < VERB_COUNT && subject_of(id) < SUBJECT_COUNT && name_of(id) != NULL;
}

/* Test tags exist to try what may fail, so they earn no diagnostics. */
static const char *blamed(const operation *op, const char *request)
{
    return op->change == SET ? request : NULL;
}

static bool gather(operation *op, const gpu_tag *tags, size_t count)
{
    for (const gpu_tag *tag = tags; tag < tags + count; tag++) {
        const gpu_tag **slot = &op->tags[verb_of(tag->id)][subject_of(tag->id)];
        if (*slot || (verb_of(tag->id) == TEST) != (op->change == TEST)) {
            vit_chip_report(op->chip->sim, &vit_gpu_rules[RULE_TAG_CONFLICT],
                            "%s shares a message with %s%s", name_of(tag->id),
                            *slot ? "another " : "", name_of(*slot ? tag->id : tags->id));
            return false;
        }
        *slot = tag;
    }
    return true;
}

static bool has_room(gpu *chip, const gpu_tag *tag, size_t words)
{
    if (tag->bytes < words * 4) {
        vit_chip_report(chip->sim, &vit_gpu_rules[RULE_TAG_SIZE],
                        "%s has a value area of %u bytes, and needs %zu", name_of(tag->id),
                        tag->bytes, words * 4);
    }
    return tag->bytes >= words * 4;
}

static void keep_if_invalid(const operation *op, subject which, uint32_t *value, uint32_t old,
                            uint32_t highest)
{
    if (*value <= highest) {
        return;
    }
    if (op->change == SET) {
        vit_chip_report(op->chip->sim, &vit_gpu_rules[RULE_VALUE], "%s asks for %u",
                        kinds[which].names[SET], *value);
    }
    *value = old;
}

static gpu_settings wanted_settings(const operation *op)
{
    const gpu_settings *now = &op->chip->settings;
    const gpu_tag *const *changes = op->tags[op->change];
    gpu_settings wanted = *now;
    for (size_t i = 0; i < SUBJECT_COUNT; i++) {
        if (changes[i] && kinds[i].words > 0 && has_room(op->chip, changes[i], kinds[i].words)) {
            memcpy((uint8_t *)&wanted + kinds[i].offset, changes[i]->values, kinds[i].words * 4);
        }
    }
    /* A virtual size that was never asked for follows the physical one. */
    if (!changes[VIRTUAL_SIZE] &&
        (wanted.width > now->virtual_width || wanted.height > now->virtual_height)) {
        wanted.virtual_width = wanted.virtual_height = 0;
    }
    keep_if_invalid(op, PIXEL_ORDER, &wanted.order, now->order, GPU_ORDER_RGB);
    keep_if_invalid(op, ALPHA_MODE, &wanted.alpha, now->alpha, GPU_ALPHA_IGNORED);
    return wanted;
}

static bool needs_another_buffer(const gpu_settings *now, const gpu_settings *wanted)
{
    return wanted->virtual_width != now->virtual_width ||
           wanted->virtual_height != now->virtual_height || wanted->depth != now->depth;
}

/* Whether the message allocates, and with what alignment. */
static bool allocates(const operation *op, uint32_t *alignment)
{
    const gpu_tag *tag = op->tags[GET][BUFFER];
    if (!tag) {
        return false;
    }
    *alignment = tag->bytes >= 4 ? tag->values[0] : 0;
    if (*alignment <= ALIGNMENT_LIMIT && (*alignment & (*alignment - 1)) == 0) {
        return true;
    }
    /* Sending a whole message again to flip pages leaves the old address here. That works. */
    if ((*alignment & GPU_ADDRESS_MASK) != op->chip->base || op->chip->size == 0) {
        vit_chip_report(op->chip->sim, &vit_gpu_rules[RULE_ALIGNMENT],
                        "Allocate buffer asks for an alignment of 0x%X", *alignment);
    }
    return false;
}

static void settle(operation *op, bool allocating)
{
    gpu *chip = op->chip;
    const gpu_settings *now = &chip->settings;
    gpu_settings wanted = wanted_settings(op);

    op->result = *now;
    op->refused = !vit_gpu_check_mode(chip, &wanted, blamed(op, "the request on channel 8"));
    if (op->refused) {
        return;
    }
    if (op->change == SET && !allocating && needs_another_buffer(now, &wanted)) {
        vit_chip_report(chip->sim, &vit_gpu_rules[RULE_SET_WITHOUT_ALLOCATE],
                        "%u x %u at %u bits per pixel is set with no Allocate buffer, so the mode "
                        "stays %u x %u at %u",
                        wanted.virtual_width, wanted.virtual_height, wanted.depth,
                        now->virtual_width, now->virtual_height, now->depth);
        return;
    }
    const char *mover = op->tags[SET][VIRTUAL_OFFSET] ? kinds[VIRTUAL_OFFSET].names[SET] : NULL;
    if (!vit_gpu_check_offset(chip, &wanted, mover)) {
        wanted.x = now->x;
        wanted.y = now->y;
    }
    if (!vit_gpu_check_offset(chip, &wanted, NULL)) {
        wanted.x = wanted.y = 0;
    }
    op->result = wanted;
}

static void change_palette(operation *op, const gpu_tag *tag)
{
    gpu *chip = op->chip;
    if (!has_room(chip, tag, 2) || vit_chip_has_fault(chip->sim, VIT_SIM_FAULT_MAILBOX_REFUSES)) {
        return;
    }
    uint32_t first = tag->values[0];
    uint32_t count = tag->values[1];
    op->palette_valid = first < GPU_PALETTE_SIZE && count > 0 &&
                        count <= GPU_PALETTE_SIZE - first && count <= tag->bytes / 4 - 2;
    if (op->change == TEST) {
        return;
    }
    if (!op->palette_valid) {
        vit_chip_report(chip->sim, &vit_gpu_rules[RULE_PALETTE_RANGE],
                        "Set palette names %u entries from %u, in a value area of %u bytes", count,
                        first, tag->bytes);
        return;
    }
    memcpy(chip->palette + first, tag->values + 2, (size_t)count * 4);
    memset(chip->entries + first, GPU_ENTRY_SET, count);
}

static void commit(const operation *op, bool allocating, uint32_t alignment)
{
    gpu *chip = op->chip;
    const gpu_tag *const *sets = op->tags[SET];
    const gpu_tag *blank = op->tags[GET][BLANK];
    vit_place here = vit_chip_place(chip->sim);

    if (op->result.x != chip->settings.x || op->result.y != chip->settings.y) {
        chip->moved_at = here;
        vit_chip_count_picture(chip->sim, (size_t)op->result.width * op->result.height, 0, 0);
    }
    chip->settings = op->result;
    chip->alpha_chosen |= sets[ALPHA_MODE] != NULL;
    if (sets[PIXEL_ORDER] && op->result.depth <= 16) {
        vit_chip_report(chip->sim, &vit_gpu_rules[RULE_ORDER_DEPTH],
                        "Set pixel order is sent at %u bits per pixel", op->result.depth);
    }
    if (sets[BUFFER]) {
        chip->released = chip->released || chip->size > 0;
        chip->released_at = here;
        chip->base = chip->size = 0;
    }
    if (allocating) {
        vit_gpu_allocate(chip, alignment);
    }
    if (blank && blank->bytes >= 4) {
        chip->blanked = (blank->values[0] & 1) != 0;
        chip->blanked_at = here;
    }
}

/* Returns the number of words. */
static size_t compose_answer(const operation *op, uint32_t id, uint32_t *words)
{
    const gpu *chip = op->chip;
    const tag_kind *kind = &kinds[subject_of(id)];
    switch (subject_of(id)) {
    case BUFFER:
        words[0] = op->refused ? 0 : vit_gpu_bus_address(chip);
        words[1] = op->refused ? 0 : chip->size;
        return verb_of(id) == GET ? 2 : 0;
    case BLANK:
        words[0] = chip->blanked;
        return 1;
    case PITCH:
        words[0] = op->refused || chip->size == 0 ? 0 : vit_gpu_pitch(&op->result);
        return 1;
    case PALETTE:
        if (verb_of(id) == GET) {
            memcpy(words, chip->palette, sizeof chip->palette);
            return GPU_PALETTE_SIZE;
        }
        words[0] = !op->palette_valid;
        return 1;
    case VSYNC:
        return 0;
    default:
        memcpy(words, (const uint8_t *)&op->result + kind->offset, kind->words * 4);
        return kind->words;
    }
}

/* Returns false if the tags cannot go together. */
static bool handle_display_tags(gpu *chip, const gpu_tag *tags, size_t count, bool *waits_for_vsync)
{
    if (count == 0) {
        return true;
    }
    operation op = {.chip = chip, .change = verb_of(tags->id) == TEST ? TEST : SET};
    if (!gather(&op, tags, count)) {
        return false;
    }
    uint32_t alignment = 0;
    bool allocating = allocates(&op, &alignment);
    settle(&op, allocating);
    if (op.tags[op.change][PALETTE]) {
        change_palette(&op, op.tags[op.change][PALETTE]);
    }
    if (op.change == SET && !op.refused) {
        commit(&op, allocating, alignment);
    }

    for (const gpu_tag *tag = tags; tag < tags + count; tag++) {
        uint32_t words[GPU_PALETTE_SIZE];
        size_t length = compose_answer(&op, tag->id, words);
        if (verb_of(tag->id) == GET) {
            has_room(chip, tag, length);
        }
        answer_tag(chip, tag, name_of(tag->id), words, length);
    }
    *waits_for_vsync = op.tags[SET][VSYNC] != NULL;
    return true;
}

/* The framing of a message, and the tags that are not about the display. */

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
        answer_tag(chip, tag, known->name, known->values, known->count);
    } else {
        answer_tag(chip, tag, known->name, words, VIT_COUNT(words));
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
        if (is_display_tag(tag.id)) {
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
    return handle_display_tags(chip, display_tags, display_count, waits_for_vsync);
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
