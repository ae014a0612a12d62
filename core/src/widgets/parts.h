/* What the widgets share. */
#ifndef VITRINE_CORE_WIDGETS_PARTS_H
#define VITRINE_CORE_WIDGETS_PARTS_H

#include "../draw/paint.h"

#include <vitrine/smooth.h>
#include <vitrine/widgets.h>

/* Begins a widget: makes `look` the theme for this display, and blends over its background. Returns
 * false if none of the rectangle can show. Otherwise every coordinate in it fits 16 bits. */
bool vit_begin_widget(vit_display *display, const vit_theme *theme, vit_theme *look, int x, int y,
                      int width, int height);

/* On a display with no buffer, says what the next smooth edges will be drawn on. */
void vit_blend_over(vit_display *display, vit_color color);

/* Cuts the clip to a rectangle, and returns the clip as it was. */
vit_box vit_narrow_clip(vit_display *display, int x, int y, int width, int height);
void vit_restore_clip(vit_display *display, const vit_box *clip);

/* How much of a length, of at most 32767, lies below the value. */
int vit_share(int32_t value, int32_t lowest, int32_t highest, int length);

/* Room for a number and its unit. A longer unit is cut. */
#define VIT_READING_SIZE (VIT_DECIMAL_SIZE + 16)
const char *vit_reading(char text[VIT_READING_SIZE], int32_t value, int decimals, const char *unit);

/* Rows grow a little, so that those of a long menu fill its area. */
int vit_menu_row_height(const vit_menu *menu, const vit_theme *theme);

/* The rows that fit, which is at least 1. */
int vit_menu_rows(const vit_menu *menu, const vit_theme *theme);

/* The index of the top row: as near to `first` as keeps the selected one in view. */
int vit_menu_top(const vit_menu *menu, const vit_theme *theme);

#endif
