/* Which modes the firmware grants, and where it puts the framebuffer. */
#include <string.h>

#include "hal/sim/chips/bcm2835/bcm2835.h"
#include "hal/sim/chips/bcm2835/rules.h"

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
                        "%s for %u x %u (virtual %u x %u) at %u bits a pixel is refused", request,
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
