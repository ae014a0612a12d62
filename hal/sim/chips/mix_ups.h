/* Mistakes that show in the same way on many chips. A model gathers the evidence, and these
 * functions report what it amounts to. */
#ifndef VITRINE_HAL_SIM_CHIPS_MIX_UPS_H
#define VITRINE_HAL_SIM_CHIPS_MIX_UPS_H

#include "hal/sim/chips/decoder.h"

extern const vit_rule_set vit_mix_up_rules;

/* For chips that take parameters as commands. */

/* Reports the current, unknown opcode: in a note if there are few kinds, or else by `many`. */
void vit_mix_up_unknown(vit_decoder *call, const vit_rule *many);
/* For a command that is missed at the end: reports it if it was sent, but taken as a parameter. */
void vit_mix_up_swallowed(const vit_decoder *call, uint8_t opcode);

/* Finds address commands among picture data. Zero it. */
typedef struct vit_data_watch {
    uint64_t latest; /* the last eight bytes */
    unsigned next_page;
} vit_data_watch;

void vit_mix_up_watch_data(vit_sim *sim, vit_data_watch *watch, const uint8_t *bytes, size_t count);

/* Finds I2C transactions that a library's buffer has cut short. Zero it. */
typedef struct vit_i2c_watch {
    size_t longest, latest;
    uint8_t control;              /* the latest transaction's first byte */
    unsigned streak, best_streak; /* data transactions of that length, in a row */
    bool continued; /* a shorter one followed at once, as when a driver splits a block */
    bool abandoned; /* one of the other kind followed it */
    bool commands;  /* one of that length held commands */
    vit_place place;
    uint64_t latest_time;
} vit_i2c_watch;

void vit_mix_up_watch_i2c(vit_i2c_watch *watch, vit_place place, const uint8_t *bytes,
                          size_t count);
/* `spoiled` says that something else has been found wrong. */
void vit_mix_up_check_i2c(vit_sim *sim, const vit_i2c_watch *watch, bool spoiled);

/* The ways in which a bit a pixel is packed. */
typedef enum vit_packing {
    VIT_PACKED_IN_PAGES,
    VIT_PACKED_IN_COLUMNS,
    VIT_PACKED_IN_ROWS,
    VIT_PACKED_IN_XBM_ROWS,
    VIT_PACKING_COUNT
} vit_packing;

/* Reports a picture that would be far more regular in another packing than the chip's. `bytes` are
 * in the order of their addresses, and the height is a multiple of 8. */
void vit_mix_up_check_packing(vit_sim *sim, vit_place place, vit_packing packing,
                              const uint8_t *bytes, int width, int height);

/* Counts, over a picture of RGB565 pixels, what speaks for each order of their bytes. Zero it. */
typedef struct vit_byte_order_votes {
    uint32_t steps, small_steps[2]; /* between neighbours that differ: as sent, and swapped */
    uint32_t lopsided, primary[2];  /* pixels whose two bytes differ */
    uint32_t colours;               /* a bit for each of 32 hashes */
} vit_byte_order_votes;

void vit_mix_up_vote(vit_byte_order_votes *votes, uint16_t pixel, uint16_t left, uint16_t above);
void vit_mix_up_check_byte_order(vit_sim *sim, vit_place place, const vit_byte_order_votes *votes);

#endif
