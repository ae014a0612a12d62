/* The reference's text layout. */
#ifndef VITRINE_TESTS_DRAW_TYPESET_H
#define VITRINE_TESTS_DRAW_TYPESET_H

#include "tests/draw/scene.h"

/* A glyph, or with no bits the box behind a line. */
typedef struct typeset_piece {
    vit_bitmap glyph;
    int64_t x, y, width, height;
} typeset_piece;

typedef struct typeset_text {
    int64_t scale;
    size_t count;
    typeset_piece pieces[100];
} typeset_text;

void typeset(typeset_text *text, const scene_step *step);

#endif
