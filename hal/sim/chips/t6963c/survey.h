/* What each byte of RAM is used for, which the judges of the picture share. */
#ifndef VITRINE_HAL_SIM_CHIPS_T6963C_SURVEY_H
#define VITRINE_HAL_SIM_CHIPS_T6963C_SURVEY_H

#include "hal/sim/chips/t6963c/t6963c.h"

/* Margins are the ends of rows that are longer than the glass. */
enum { IN_TEXT = 1, IN_GRAPHIC = 2, IN_MARGIN = 4, IN_GLYPH = 8 };

/* A layer as the glass sees it. In attribute mode the graphic layer has the shape of the text. */
typedef struct view {
    const char *name;
    const t6963c_layer *layer;
    unsigned stride, rows;
    uint8_t use;
    bool on;
} view;

typedef struct survey {
    t6963c *chip;
    view text, graphic;
    unsigned columns;
    uint8_t shown; /* the uses of the layers that are on */
    uint8_t uses[T6963C_RAM_SIZE];
} survey;

static inline unsigned address_in(const view *layer, unsigned column, unsigned row)
{
    return (uint16_t)(layer->layer->home.value + row * layer->stride + column);
}

static inline bool is_laid_out(const view *layer)
{
    return layer->layer->home.set && layer->layer->area.set;
}

/* `all` must start as zeros. */
void vit_t6963c_take_survey(survey *all, t6963c *chip);
/* The first byte with ink that has all the `wanted` uses and no `barred` one, or -1. */
int vit_t6963c_find_ink(const survey *all, unsigned wanted, unsigned barred);

/* judge.c */
void vit_t6963c_require_set(const t6963c *chip, const t6963c_setting *setting, uint8_t opcode);

/* judge_text.c */
void vit_t6963c_judge_characters(const survey *all);
void vit_t6963c_judge_attributes(const survey *all);

#endif
