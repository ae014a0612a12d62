/* The GPU's side of the RAM: messages, the framebuffer, and the picture. */
#include <string.h>

#include "hal/sim/chips/bcm2835/bcm2835.h"

bool vit_gpu_load(gpu *chip, uint32_t bus_address, uint32_t *words, size_t count)
{
    const uint8_t *bytes =
        vit_chip_read_memory(chip->sim, bus_address & GPU_ADDRESS_MASK, count * 4);
    if (!bytes) {
        vit_chip_report(chip->sim, &vit_gpu_rules[RULE_ADDRESS],
                        "the message at bus address 0x%08X does not lie in the 512 MiB of RAM",
                        bus_address);
        return false;
    }
    for (size_t i = 0; i < count; i++) {
        words[i] = gpu_little_endian(bytes + 4 * i);
    }
    return true;
}

void vit_gpu_store(gpu *chip, uint32_t bus_address, const uint32_t *words, size_t count)
{
    uint8_t bytes[GPU_MESSAGE_LIMIT];
    for (size_t i = 0; i < count * 4; i++) {
        bytes[i] = (uint8_t)(words[i / 4] >> (i % 4 * 8));
    }
    vit_chip_write_memory(chip->sim, bus_address & GPU_ADDRESS_MASK, bytes, count * 4);
}

/* Which modes the firmware grants, and where it puts the framebuffer. */

/* Buffers hang from here, below the firmware's own code, so the address depends on the size. */
enum { HEAP_TOP = 0x1FC00000, PAGE_SIZE = 4096 };

uint32_t vit_gpu_pitch(const gpu_settings *settings)
{
    uint32_t groups = (settings->virtual_width + GPU_PITCH_PIXELS - 1) / GPU_PITCH_PIXELS;
    return groups * GPU_PITCH_PIXELS * (settings->depth / 8);
}

static bool side_is_valid(uint32_t side)
{
    return side > 0 && side <= GPU_SIDE_LIMIT;
}

static void cover_window(gpu *chip, gpu_settings *wanted, const char *request)
{
    bool narrow = wanted->virtual_width < wanted->width;
    bool low = wanted->virtual_height < wanted->height;
    /* A virtual size of 0 is a way to ask for the physical one. */
    if (request && ((narrow && wanted->virtual_width > 0) || (low && wanted->virtual_height > 0))) {
        vit_chip_report(chip->sim, &vit_gpu_rules[RULE_VIRTUAL_SIZE],
                        "%s has a virtual size of %u x %u behind a physical size of %u x %u",
                        request, wanted->virtual_width, wanted->virtual_height, wanted->width,
                        wanted->height);
    }
    if (narrow) {
        wanted->virtual_width = wanted->width;
    }
    if (low) {
        wanted->virtual_height = wanted->height;
    }
}

bool vit_gpu_check_mode(gpu *chip, gpu_settings *wanted, const char *request)
{
    gpu_rule broken = RULE_GPU_MEMORY;
    if (wanted->depth == 0 || wanted->depth > 32 || wanted->depth % 8 != 0) {
        broken = RULE_DEPTH;
    } else if (!side_is_valid(wanted->width) || !side_is_valid(wanted->height) ||
               wanted->virtual_width > GPU_SIDE_LIMIT || wanted->virtual_height > GPU_SIDE_LIMIT) {
        broken = RULE_SIZE;
    } else {
        cover_window(chip, wanted, request);
        if (vit_gpu_pitch(wanted) * wanted->virtual_height <= GPU_BUFFER_LIMIT) {
            return !vit_chip_has_fault(chip->sim, VIT_SIM_FAULT_MAILBOX_REFUSES);
        }
    }
    if (request) {
        vit_chip_report(chip->sim, &vit_gpu_rules[broken],
                        "%s for %u x %u (virtual %u x %u) at %u bits per pixel is refused", request,
                        wanted->width, wanted->height, wanted->virtual_width,
                        wanted->virtual_height, wanted->depth);
    }
    return false;
}

bool vit_gpu_check_offset(gpu *chip, const gpu_settings *wanted, const char *request)
{
    if (wanted->x <= wanted->virtual_width - wanted->width &&
        wanted->y <= wanted->virtual_height - wanted->height) {
        return true;
    }
    if (request) {
        vit_chip_report(chip->sim, &vit_gpu_rules[RULE_OFFSET],
                        "%s puts the %u x %u window at (%u, %u) in a buffer of %u x %u", request,
                        wanted->width, wanted->height, wanted->x, wanted->y, wanted->virtual_width,
                        wanted->virtual_height);
    }
    return false;
}

void vit_gpu_allocate(gpu *chip, uint32_t alignment)
{
    uint32_t step = alignment > PAGE_SIZE ? alignment : PAGE_SIZE;
    chip->size = vit_gpu_pitch(&chip->settings) * chip->settings.virtual_height;
    chip->base = (HEAP_TOP - chip->size) / step * step;
    chip->released = false;
    chip->allocated_at = chip->moved_at = vit_chip_place(chip->sim);

    uint8_t fresh[PAGE_SIZE];
    memset(fresh, GPU_FRESH_BYTE, sizeof fresh);
    for (uint32_t done = 0; done < chip->size; done += PAGE_SIZE) {
        vit_chip_write_memory(chip->sim, chip->base + done, fresh, sizeof fresh);
    }
}

uint32_t vit_gpu_bus_address(const gpu *chip)
{
    return chip->size > 0 ? chip->base | GPU_L2_ALIAS : 0;
}

/* From the bytes of the framebuffer to the picture. */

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

/* What each byte of a pixel adds to its colour, at a depth of 8 or 16. */
typedef struct byte_colours {
    uint32_t low[256], high[256];
} byte_colours;

static void list_byte_colours(const gpu *chip, byte_colours *colours)
{
    for (uint32_t byte = 0; byte < 256; byte++) {
        colours->low[byte] = chip->settings.depth == 8 ? gpu_swap_red_and_blue(chip->palette[byte])
                                                       : gpu_widen_565(byte);
        colours->high[byte] = gpu_widen_565(byte << 8);
    }
}

static void convert_row(const gpu *chip, const byte_colours *colours, const uint8_t *from,
                        uint32_t *to, uint32_t count)
{
    if (chip->settings.depth == 8) {
        for (uint32_t x = 0; x < count; x++) {
            to[x] = colours->low[from[x]];
        }
    } else if (chip->settings.depth == 16) {
        for (uint32_t x = 0; x < count; x++, from += 2) {
            to[x] = colours->high[from[1]] | colours->low[from[0]];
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
    byte_colours colours;
    list_byte_colours(chip, &colours);
    for (size_t y = 0; y < height; y++) {
        convert_row(chip, &colours, bytes + y * pitch, pixels + y * width, width);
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
