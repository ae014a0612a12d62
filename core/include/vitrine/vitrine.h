/* This header includes everything that an app needs to draw and read input. The features of a
 * particular controller are in its own header, such as <vitrine/ssd1306.h>.
 *
 *     static void scene(vit_display *display, void *context)
 *     {
 *         static const vit_text_style title = {.font = &vit_font_8x16,
 *                                              .align = VIT_ALIGN_CENTER | VIT_ALIGN_MIDDLE};
 *         int width = vit_width(display), height = vit_height(display);
 *         vit_draw_round_rect(display, 0, 0, width, height, 8);
 *         vit_print(display, &title, width / 2, height / 2, "%d x %d", width, height);
 *     }
 *
 *     vit_status vit_app(const vit_board *board)
 *     {
 *         return vit_render(board->display, scene, NULL);
 *     }
 */
#ifndef VITRINE_VITRINE_H
#define VITRINE_VITRINE_H

#include <vitrine/app.h>
#include <vitrine/canvas.h>
#include <vitrine/display.h>
#include <vitrine/draw.h>
#include <vitrine/events.h>
#include <vitrine/font.h>
#include <vitrine/image.h>
#include <vitrine/input.h>
#include <vitrine/smooth.h>
#include <vitrine/strips.h>
#include <vitrine/text.h>
#include <vitrine/touch.h>
#include <vitrine/widgets.h>

#endif
