/* The framebuffer tags of a property message. They are one operation: every Set is gathered, the
 * result is granted or refused as a whole, and only then are the tags answered. */
#include <string.h>

#include "hal/sim/chips/bcm2835/bcm2835.h"
#include "hal/sim/chips/bcm2835/rules.h"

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

bool vit_gpu_is_display_tag(uint32_t id)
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
                        "%u x %u at %u bits a pixel is set with no Allocate buffer, so the mode "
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
                        "Set pixel order is sent at %u bits a pixel", op->result.depth);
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

bool vit_gpu_display_tags(gpu *chip, const gpu_tag *tags, size_t count, bool *waits_for_vsync)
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
        vit_gpu_answer(chip, tag, name_of(tag->id), words, length);
    }
    *waits_for_vsync = op.tags[SET][VSYNC] != NULL;
    return true;
}
