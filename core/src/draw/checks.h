/* Mistakes that a board would pass over in silence, told to the HAL's monitor. On a
 * microcontroller these compile to nothing. */
#ifndef VITRINE_CORE_DRAW_CHECKS_H
#define VITRINE_CORE_DRAW_CHECKS_H

#include <vitrine/display.h>
#include <vitrine/font.h>

#if VIT_HAS_MONITOR

/* The text is about to be drawn in that font. */
void vit_check_text(const vit_display *display, const vit_font *font, const char *text);

/* Drawing was refused, because there is nowhere to draw. */
void vit_check_has_strip(const vit_display *display);

/* A flush is done. */
void vit_check_flushed(const vit_display *display);

#else

#define vit_check_text(display, font, text) ((void)0)
#define vit_check_has_strip(display) ((void)0)
#define vit_check_flushed(display) ((void)0)

#endif

#endif
