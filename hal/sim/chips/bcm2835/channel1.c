/* Channel 1: a whole framebuffer from one structure of ten words. */
#include "hal/sim/chips/bcm2835/bcm2835.h"
#include "hal/sim/chips/bcm2835/rules.h"

enum {
    WIDTH,
    HEIGHT,
    VIRTUAL_WIDTH,
    VIRTUAL_HEIGHT,
    PITCH,
    DEPTH,
    X_OFFSET,
    Y_OFFSET,
    POINTER,
    SIZE,
    WORD_COUNT
};

/* Programs only test the data of a refusal for not being 0. */
enum { GRANTED = 0, REFUSED = 0x10 };

static const char REQUEST[] = "the request on channel 1";

static void note_habits(gpu *chip, uint32_t bus_address, const uint32_t *words)
{
    vit_chip_report(chip->sim, &vit_gpu_rules[RULE_CHANNEL_1],
                    "the framebuffer is requested through the deprecated channel 1");
    if ((bus_address & ~(uint32_t)GPU_ADDRESS_MASK) != GPU_L2_ALIAS) {
        vit_chip_report(chip->sim, &vit_gpu_rules[RULE_CHANNEL_1_ALIAS],
                        "%s is sent as bus address 0x%08X", REQUEST, bus_address);
    }
    if (words[PITCH] != 0 || words[POINTER] != 0 || words[SIZE] != 0) {
        vit_chip_report(chip->sim, &vit_gpu_rules[RULE_STALE_REQUEST],
                        "%s already has a pitch, an address or a size", REQUEST);
    }
}

/* An assumption: that RGB565 entries after the structure are still honoured. Programs that know
 * nothing of them leave zeros there, and have then set no palette. */
static void load_palette(gpu *chip, uint32_t bus_address)
{
    uint32_t pairs[GPU_PALETTE_SIZE / 2];
    if (!vit_gpu_load(chip, bus_address + WORD_COUNT * 4, pairs, VIT_COUNT(pairs))) {
        return;
    }
    uint32_t any = 0;
    for (size_t i = 0; i < VIT_COUNT(pairs); i++) {
        any |= pairs[i];
    }
    for (size_t i = 0; any != 0 && i < GPU_PALETTE_SIZE; i++) {
        chip->palette[i] = gpu_swap_red_and_blue(gpu_widen_565(pairs[i / 2] >> (i % 2 * 16)));
        chip->entries[i] = GPU_ENTRY_FROM_CHANNEL_1;
    }
}

static bool same_buffer(const gpu *chip, const gpu_settings *wanted)
{
    const gpu_settings *now = &chip->settings;
    return chip->size > 0 && wanted->virtual_width == now->virtual_width &&
           wanted->virtual_height == now->virtual_height && wanted->depth == now->depth;
}

static void grant(gpu *chip, gpu_settings *wanted)
{
    if (!vit_gpu_check_offset(chip, wanted, REQUEST)) {
        wanted->x = wanted->y = 0;
    }
    /* Asking again is this channel's only way to pan, so that keeps the pixels. */
    bool pans = same_buffer(chip, wanted);
    chip->settings = *wanted;
    if (pans) {
        chip->moved_at = vit_chip_place(chip->sim);
        vit_chip_count_picture(chip->sim, (size_t)wanted->width * wanted->height, 0, 0);
    } else {
        vit_gpu_allocate(chip, 0);
    }
}

uint32_t vit_gpu_channel_1(gpu *chip, uint32_t bus_address)
{
    uint32_t words[WORD_COUNT];
    if (!vit_gpu_load(chip, bus_address, words, WORD_COUNT)) {
        return REFUSED;
    }
    note_habits(chip, bus_address, words);

    gpu_settings wanted = chip->settings;
    wanted.width = words[WIDTH];
    wanted.height = words[HEIGHT];
    wanted.virtual_width = words[VIRTUAL_WIDTH];
    wanted.virtual_height = words[VIRTUAL_HEIGHT];
    wanted.depth = words[DEPTH];
    wanted.x = words[X_OFFSET];
    wanted.y = words[Y_OFFSET];

    bool granted = vit_gpu_check_mode(chip, &wanted, REQUEST);
    words[PITCH] = words[POINTER] = words[SIZE] = 0;
    if (granted) {
        grant(chip, &wanted);
        if (wanted.depth == 8) {
            load_palette(chip, bus_address);
        }
        words[VIRTUAL_WIDTH] = wanted.virtual_width;
        words[VIRTUAL_HEIGHT] = wanted.virtual_height;
        words[PITCH] = vit_gpu_pitch(&wanted);
        words[X_OFFSET] = wanted.x;
        words[Y_OFFSET] = wanted.y;
        words[POINTER] = vit_gpu_bus_address(chip);
        words[SIZE] = chip->size;
    }
    vit_gpu_store(chip, bus_address, words, WORD_COUNT);
    vit_chip_explain(chip->sim, NULL, 0,
                     "Framebuffer %u x %u in %u x %u at (%u, %u), %u bits -> pitch %u, 0x%08X",
                     words[WIDTH], words[HEIGHT], words[VIRTUAL_WIDTH], words[VIRTUAL_HEIGHT],
                     words[X_OFFSET], words[Y_OFFSET], words[DEPTH], words[PITCH], words[POINTER]);
    return granted ? GRANTED : REFUSED;
}
