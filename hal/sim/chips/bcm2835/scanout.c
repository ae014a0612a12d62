/* From the bytes of the framebuffer to the picture. */
#include <string.h>

#include "hal/sim/chips/bcm2835/bcm2835.h"

/* Over the black that lies behind the framebuffer. */
static uint32_t blend(uint32_t colour, uint32_t opacity)
{
    uint32_t blended = 0;
    for (unsigned shift = 0; shift < 24; shift += 8) {
        blended |= ((colour >> shift & 0xFF) * opacity + 127) / 255 << shift;
    }
    return blended;
}

static void convert_true_colour(const gpu_settings *settings, const uint8_t *from, uint32_t *to,
                                uint32_t count)
{
    size_t step = settings->depth / 8;
    size_t red = settings->order == GPU_ORDER_RGB ? 0 : 2;
    bool blends = settings->depth == 32 && settings->alpha != GPU_ALPHA_IGNORED;
    for (uint32_t x = 0; x < count; x++, from += step) {
        to[x] = (uint32_t)from[red] << 16 | (uint32_t)from[1] << 8 | from[2 - red];
        if (blends) {
            to[x] = blend(to[x], settings->alpha == GPU_ALPHA_0_CLEAR ? from[3] : 255U - from[3]);
        }
    }
}

static void convert_row(const gpu *chip, const uint8_t *from, uint32_t *to, uint32_t count)
{
    if (chip->settings.depth == 8) {
        for (uint32_t x = 0; x < count; x++) {
            to[x] = gpu_swap_red_and_blue(chip->palette[from[x]]);
        }
    } else if (chip->settings.depth == 16) {
        for (uint32_t x = 0; x < count; x++, from += 2) {
            to[x] = gpu_widen_565((uint32_t)from[1] << 8 | from[0]);
        }
    } else {
        convert_true_colour(&chip->settings, from, to, count);
    }
}

/* Black if `bytes` is NULL. */
static void paint(gpu *chip, const uint8_t *bytes, uint32_t width, uint32_t height)
{
    uint32_t *pixels = vit_chip_canvas(chip->sim, (int)width, (int)height);
    if (!pixels) {
        return;
    }
    if (!bytes) {
        memset(pixels, 0, (size_t)width * height * sizeof *pixels);
        return;
    }
    size_t pitch = vit_gpu_pitch(&chip->settings);
    for (size_t y = 0; y < height; y++) {
        convert_row(chip, bytes + y * pitch, pixels + y * width, width);
    }
}

const uint8_t *vit_gpu_window(gpu *chip)
{
    const gpu_settings *settings = &chip->settings;
    if (chip->size == 0) {
        return NULL;
    }
    uint32_t pitch = vit_gpu_pitch(settings);
    uint32_t step = settings->depth / 8;
    return vit_chip_read_memory(chip->sim, chip->base + settings->y * pitch + settings->x * step,
                                (settings->height - 1) * pitch + settings->width * step);
}

void vit_gpu_render(void *state)
{
    gpu *chip = state;
    paint(chip, chip->blanked ? NULL : vit_gpu_window(chip), chip->settings.width,
          chip->settings.height);
}

void vit_gpu_render_ram(void *state)
{
    gpu *chip = state;
    paint(chip, chip->size > 0 ? vit_chip_read_memory(chip->sim, chip->base, chip->size) : NULL,
          chip->settings.virtual_width, chip->settings.virtual_height);
}
