#include "sim/image/palette.h"

#include <string.h>

static size_t slot_of(const palette *chosen, uint32_t rgb)
{
    size_t slot = ((rgb & chosen->mask) * UINT64_C(0x9E3779B1) >> 22) % PALETTE_SLOTS;
    while (chosen->slots[slot] != 0 &&
           ((chosen->colours[chosen->slots[slot] - 1] ^ rgb) & chosen->mask) != 0) {
        slot = (slot + 1) % PALETTE_SLOTS;
    }
    return slot;
}

static bool fits(palette *chosen, uint32_t mask, const vit_sim_picture *picture,
                 vit_screen_area area)
{
    memset(chosen, 0, sizeof *chosen);
    chosen->mask = mask;
    for (int y = area.y; y < area.y + area.height; y++) {
        for (int x = area.x; x < area.x + area.width; x++) {
            uint32_t rgb = picture->pixels[y * picture->width + x];
            size_t slot = slot_of(chosen, rgb);
            if (chosen->slots[slot] != 0) {
                continue;
            }
            if (chosen->count == PALETTE_SIZE) {
                return false;
            }
            chosen->colours[chosen->count++] = rgb;
            chosen->slots[slot] = (uint16_t)chosen->count;
        }
    }
    return true;
}

void palette_build(palette *chosen, const vit_sim_picture *picture, vit_screen_area area)
{
    /* The last has eight bits, so it always fits. */
    static const uint32_t masks[] = {0xFFFFFF, 0xF8F8F8, 0xF0F8F0, 0xF0F0F0,
                                     0xF0F0E0, 0xE0F0E0, 0xE0E0E0, 0xE0E0C0};
    const uint32_t *mask = masks;
    while (!fits(chosen, *mask, picture, area)) {
        mask++;
    }
}

uint8_t palette_index(const palette *chosen, uint32_t rgb)
{
    return (uint8_t)(chosen->slots[slot_of(chosen, rgb)] - 1);
}
