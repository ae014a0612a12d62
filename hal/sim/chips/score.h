/* How well a stream suits a chip, from reading it in order with that chip's command tables. */
#ifndef VITRINE_HAL_SIM_CHIPS_SCORE_H
#define VITRINE_HAL_SIM_CHIPS_SCORE_H

#include "hal/sim/chip.h"

enum {
    VIT_SAMPLE_SIZE = 1024,
    VIT_SCORE_BEST = 100,
    VIT_SCORE_LIKELY = 50, /* from here up, the stream was written for this chip or a relative */
    VIT_SCORE_MARGIN = 25  /* a lead this large rules the other chip out */
};

/* The start of a stream: its command bytes, and how many data bytes lie between them. Zero it. */
typedef struct vit_sample {
    uint8_t commands[VIT_SAMPLE_SIZE];
    uint16_t data_before[VIT_SAMPLE_SIZE + 1];
    size_t count;
    bool full;
} vit_sample;

void vit_sample_add(vit_sample *sample, vit_byte_kind kind, const uint8_t *bytes, size_t count);
/* A whole I2C write after its address, with the control bytes that graphic controllers use. */
void vit_sample_add_i2c(vit_sample *sample, const uint8_t *bytes, size_t count);

/* From 0 to VIT_SCORE_BEST. A chip with no command tables scores 0. */
int vit_sample_score(const vit_sample *sample, const vit_chip_class *chip);
/* The first panel of the best chip that has one of those buses (VIT_BUS_BIT), or NULL. */
const vit_panel_spec *vit_sample_best_panel(const vit_sample *sample, unsigned buses, int *score);

#endif
