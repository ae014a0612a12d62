/* These functions draw anti-aliased shapes and gradients. Each is linked only if you call it.
 *
 * The edge of a shape is blended with the existing pixels, or with the colour from
 * vit_set_background if there is no buffer. On a monochrome panel or in VIT_MODE_XOR, a pixel is
 * drawn if it is at least half covered. vit_set_dither does not affect these shapes. Otherwise the
 * rules of <vitrine/draw.h> apply. */
#ifndef VITRINE_SMOOTH_H
#define VITRINE_SMOOTH_H

#include <vitrine/draw.h>

VIT_BEGIN_DECLS

/* The thickness of lines and arcs is clamped to this value. */
#define VIT_STROKE_MAX 255

/* Draws a line with round ends between the centres of two pixels. An even thickness moves it half a
 * pixel to the right and down, which keeps horizontal and vertical lines sharp. */
void vit_draw_smooth_line(vit_display *display, int x0, int y0, int x1, int y1, int thickness);

/* Draws a line from each point to the next, as one shape with round joins. A single point gives a
 * dot. */
void vit_draw_smooth_polyline(vit_display *display, const vit_point *points, size_t count,
                              int thickness);

/* Fills a circle centred on (x, y), which is 2 * radius + 1 pixels across. */
void vit_fill_smooth_circle(vit_display *display, int x, int y, int radius);

/* Draws a ring that extends inwards from the edge of that circle. */
void vit_draw_smooth_circle(vit_display *display, int x, int y, int radius, int thickness);

/* Draws part of a ring, with angles as for vit_draw_arc, and adds a round cap at each end. A sweep
 * of 0 gives a dot. The thickness is limited to the radius. */
void vit_draw_smooth_arc(vit_display *display, int x, int y, int radius, int start, int sweep,
                         int thickness);

/* Fills a rounded rectangle. A radius that is too large is reduced to fit. */
void vit_fill_smooth_round_rect(vit_display *display, int x, int y, int width, int height,
                                int radius);

/* Draws a border that extends inwards from the edge of a rounded rectangle. */
void vit_draw_smooth_frame(vit_display *display, int x, int y, int width, int height, int radius,
                           int thickness);

/* Draws a triangle. Each corner is the top left corner of its pixel, so horizontal and vertical
 * edges are sharp, and (0, 0), (8, 0), (0, 8) is half of a square of 8 by 8. */
void vit_fill_smooth_triangle(vit_display *display, int x0, int y0, int x1, int y1, int x2, int y2);

typedef enum vit_gradient_direction {
    VIT_GRADIENT_DOWN,
    VIT_GRADIENT_RIGHT
} vit_gradient_direction;

/* Fills a rounded rectangle with a gradient, regardless of the current colour and mode. Its first
 * row or column has the colour `from`, and its last has `to`. Shades that the panel lacks are
 * always dithered. */
void vit_fill_gradient(vit_display *display, int x, int y, int width, int height, int radius,
                       vit_color from, vit_color to, vit_gradient_direction direction);

VIT_END_DECLS

#endif
