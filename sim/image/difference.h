/* Where two pictures of one size differ. */
#ifndef VITRINE_SIM_IMAGE_DIFFERENCE_H
#define VITRINE_SIM_IMAGE_DIFFERENCE_H

#include "hal/sim/panel.h"

typedef struct difference {
    size_t count;
    vit_glass_area bounds; /* empty if count is 0 */
    int first_x;           /* in the top row of the bounds */
} difference;

difference picture_difference(const vit_sim_picture *left, const vit_sim_picture *right);

#endif
