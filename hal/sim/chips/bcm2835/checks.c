/* Why the final picture is black or wrong. */
#include "hal/sim/chips/bcm2835/bcm2835.h"

/* No driver is this slow to collect a reply, so a run that stops in mid-call earns no note. */
#define ABANDONED_AFTER (100 * VIT_SIM_MS)

/* The length without the bytes at the end that were never drawn on. */
static size_t drawn_length(const uint8_t *bytes, size_t size)
{
    while (size > 0 && bytes[size - 1] == GPU_FRESH_BYTE) {
        size--;
    }
    return size;
}

static bool columns_are_drawn_on(const uint8_t *first, size_t width, size_t rows, size_t pitch)
{
    for (size_t y = 0; y < rows; y++) {
        if (drawn_length(first + y * pitch, width) > 0) {
            return true;
        }
    }
    return false;
}

static void check_hidden_drawing(gpu *chip, const uint8_t *window)
{
    const gpu_settings *settings = &chip->settings;
    size_t pitch = vit_gpu_pitch(settings);
    if (columns_are_drawn_on(window, settings->width * settings->depth / 8, settings->height,
                             pitch)) {
        return;
    }
    size_t drawn =
        drawn_length(vit_chip_read_memory(chip->sim, chip->base, chip->size), chip->size);
    if (drawn > 0) {
        vit_chip_report_at(chip->sim, chip->moved_at, &vit_gpu_rules[RULE_HIDDEN_DRAWING],
                           "the %u x %u window at (%u, %u) is empty, but row %zu was drawn on",
                           settings->width, settings->height, settings->x, settings->y,
                           (drawn - 1) / pitch);
    }
}

/* Filling whole rows, padding and all, is fine. A program that ignores the pitch also draws on the
 * padding, but it ends in mid-row, and never gets past where unpadded rows would end. */
static void check_pitch(gpu *chip)
{
    const gpu_settings *settings = &chip->settings;
    size_t pitch = vit_gpu_pitch(settings);
    size_t step = settings->depth / 8;
    size_t row = settings->virtual_width * step;
    if (row == pitch) {
        return;
    }
    const uint8_t *bytes = vit_chip_read_memory(chip->sim, chip->base, chip->size);
    size_t drawn = (drawn_length(bytes, chip->size) + step - 1) / step * step;
    size_t unpadded = row * settings->virtual_height;
    if ((drawn == unpadded || (drawn < unpadded && drawn % pitch != 0)) &&
        columns_are_drawn_on(bytes + row, pitch - row, settings->virtual_height, pitch)) {
        vit_chip_report_at(chip->sim, chip->allocated_at, &vit_gpu_rules[RULE_PITCH],
                           "the pitch is %zu bytes, but rows were drawn as if it were %zu", pitch,
                           row);
    }
}

static void check_palette(gpu *chip, const uint8_t *window)
{
    size_t pitch = vit_gpu_pitch(&chip->settings);
    bool shown[GPU_PALETTE_SIZE] = {false};
    for (size_t y = 0; y < chip->settings.height; y++) {
        for (size_t x = 0; x < chip->settings.width; x++) {
            shown[window[y * pitch + x]] = true;
        }
    }
    for (size_t index = 1; index < GPU_PALETTE_SIZE; index++) {
        if (shown[index] && chip->entries[index] != GPU_ENTRY_SET) {
            bool unset = chip->entries[index] == GPU_ENTRY_UNSET;
            vit_chip_report_at(chip->sim, chip->allocated_at,
                               &vit_gpu_rules[unset ? RULE_PALETTE_UNSET : RULE_PALETTE_CHANNEL_1],
                               "the picture uses palette entry %zu, which Set palette never loaded",
                               index);
            return;
        }
    }
}

static void check_alpha(gpu *chip, const uint8_t *window)
{
    const gpu_settings *settings = &chip->settings;
    size_t pitch = vit_gpu_pitch(settings);
    uint8_t clear = settings->alpha == GPU_ALPHA_0_OPAQUE ? 0xFF : 0;
    size_t coloured = 0;
    size_t invisible = 0;
    for (size_t y = 0; y < settings->height; y++) {
        const uint8_t *pixel = window + y * pitch;
        for (size_t x = 0; x < settings->width; x++, pixel += 4) {
            bool has_colour = (pixel[0] | pixel[1] | pixel[2]) != 0;
            coloured += has_colour;
            invisible += has_colour && pixel[3] == clear;
        }
    }
    if (invisible > 0 && !chip->alpha_chosen) {
        vit_chip_report_at(chip->sim, chip->allocated_at, &vit_gpu_rules[RULE_ALPHA_UNSET],
                           "%zu coloured pixels have alpha 0, and Set alpha mode was never sent",
                           invisible);
    } else if (invisible > 0 && invisible == coloured && settings->alpha != GPU_ALPHA_IGNORED) {
        vit_chip_report_at(chip->sim, chip->allocated_at, &vit_gpu_rules[RULE_TRANSPARENT],
                           "every coloured pixel has alpha 0x%02X, transparent in alpha mode %u",
                           clear, settings->alpha);
    }
}

void vit_gpu_check(void *state)
{
    gpu *chip = state;
    if (chip->reply_count > 0 && vit_sim_now(chip->sim) > chip->replies[0].due + ABANDONED_AFTER) {
        vit_chip_report(chip->sim, &vit_gpu_rules[RULE_UNREAD_REPLY],
                        "the reply 0x%08X was never read from mailbox 0", chip->replies[0].word);
    }
    const uint8_t *window = vit_gpu_window(chip);
    if (!window) {
        vit_chip_report_at(chip->sim,
                           chip->released ? chip->released_at : vit_chip_place(chip->sim),
                           &vit_gpu_rules[RULE_NO_FRAMEBUFFER], "%s",
                           chip->released ? "Release buffer left the GPU with no framebuffer"
                                          : "the GPU never allocated a framebuffer");
        return;
    }
    if (chip->blanked) {
        vit_chip_report_at(chip->sim, chip->blanked_at, &vit_gpu_rules[RULE_BLANKED],
                           "Blank screen turned the picture off, and nothing turned it on again");
    }
    check_hidden_drawing(chip, window);
    check_pitch(chip);
    if (chip->settings.depth == 8) {
        check_palette(chip, window);
    } else if (chip->settings.depth == 32) {
        check_alpha(chip, window);
    }
}
