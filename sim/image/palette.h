/* At most 256 colours for a part of a picture. */
#ifndef VITRINE_SIM_IMAGE_PALETTE_H
#define VITRINE_SIM_IMAGE_PALETTE_H

#include "hal/sim/panel.h"

enum { PALETTE_SIZE = 256, PALETTE_SLOTS = 1024 };

typedef struct palette {
    uint32_t colours[PALETTE_SIZE];
    int count;
    uint32_t mask;                 /* the bits that tell its colours apart */
    uint16_t slots[PALETTE_SLOTS]; /* a hash table of index + 1 */
} palette;

/* Exact if there are few enough colours; if not, low bits are dropped until there are. */
void palette_build(palette *chosen, const vit_sim_picture *picture, vit_screen_area area);

/* For a colour in that area. */
uint8_t palette_index(const palette *chosen, uint32_t rgb);

#endif
