#ifndef VITRINE_FIRMWARE_SCROLL_LANDSCAPE_H
#define VITRINE_FIRMWARE_SCROLL_LANDSCAPE_H

#include <vitrine/display.h>

/* Draws a town under mountains on blank paper, from the origin to that size. */
void scroll_draw_landscape(vit_display *display, int width, int height);

#endif
