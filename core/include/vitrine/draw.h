/* These functions draw shapes and set the drawing state: colour, mode, clip, origin and
 * orientation.
 *
 * x increases to the right, and y increases downwards. Any int is a valid coordinate, and parts
 * that are off screen are clipped cheaply. A shape with no width, height or thickness, or with a
 * negative radius, draws nothing. A shape never draws a pixel twice, so XOR mode works with all of
 * them. Drawing functions return nothing, and the next vit_flush reports any error. */
#ifndef VITRINE_DRAW_H
#define VITRINE_DRAW_H

#include <vitrine/display.h>

VIT_BEGIN_DECLS

/* Radii and thicknesses are clamped to this value. The corners of triangles and the ends of thick
 * lines are clamped to this distance from 0. */
#define VIT_COORDINATE_MAX 32767

/* The origin is clamped to this distance from the display's top left corner. */
#define VIT_ORIGIN_MAX 16383

typedef struct vit_point {
    int16_t x, y;
} vit_point;

/* Sets the drawing colour. The default is vit_ink. A gray or monochrome panel shows the colour's
 * brightness. With VIT_TRANSPARENT, shapes, bitmaps and text draw nothing. */
void vit_set_color(vit_display *display, vit_color color);

/* The ways of combining a shape with the existing pixels. */
typedef enum vit_mode {
    VIT_MODE_SET,   /* draws in the current colour (the default) */
    VIT_MODE_CLEAR, /* draws in vit_paper */
    VIT_MODE_XOR    /* inverts pixels if the colour is vit_ink; needs a buffer or strips */
} vit_mode;

/* Sets how shapes, text and the set bits of bitmaps are combined with the existing pixels. */
void vit_set_mode(vit_display *display, vit_mode mode);

/* Turns 4x4 ordered dithering on or off; the default is off. On a gray or monochrome panel it
 * applies to the vit_fill_ shapes, vit_clear_to and images. Lines, outlines, bitmaps and text stay
 * solid. */
void vit_set_dither(vit_display *display, bool dither);

/* The orientations, each with the pixel that (x, y) maps to on a panel of W by H pixels. */
typedef enum vit_orientation {
    VIT_ROTATE_0,   /* (x, y); the default */
    VIT_ROTATE_90,  /* (W - 1 - y, x), which rotates the picture clockwise */
    VIT_ROTATE_180, /* (W - 1 - x, H - 1 - y) */
    VIT_ROTATE_270  /* (y, H - 1 - x) */
} vit_orientation;

/* Rotates everything that is drawn from now on, and resets the origin and the clip. */
void vit_set_orientation(vit_display *display, vit_orientation orientation);

/* Moves (0, 0) to that point, measured from the top left corner. The clip does not move. */
void vit_set_origin(vit_display *display, int x, int y);

/* Clips drawing to a rectangle, given relative to the current origin. It replaces any earlier
 * clip. */
void vit_set_clip(vit_display *display, int x, int y, int width, int height);

/* Removes the clip, so that drawing can reach the entire screen. */
void vit_reset_clip(vit_display *display);

/* Returns whether any of the rectangle could be drawn on. A scene can use it to skip what lies
 * outside the current strip. */
bool vit_is_visible(const vit_display *display, int x, int y, int width, int height);

/* Fills the clip area with vit_paper, regardless of the colour and mode. */
void vit_clear(vit_display *display);

/* Fills the clip area with a colour, regardless of the current colour and mode. */
void vit_clear_to(vit_display *display, vit_color color);

/* Draws one pixel. */
void vit_draw_pixel(vit_display *display, int x, int y);

/* Returns the colour of a pixel in the buffer. It returns VIT_TRANSPARENT outside the clip, or if
 * there is no buffer. */
vit_color vit_get_pixel(const vit_display *display, int x, int y);

/* Draws a line, including both end points. Swapping the ends gives the same pixels. */
void vit_draw_line(vit_display *display, int x0, int y0, int x1, int y1);

/* Draws a thick line with square ends, centred on the line that vit_draw_line would draw. */
void vit_draw_thick_line(vit_display *display, int x0, int y0, int x1, int y1, int thickness);

/* Draws the outline of a rectangle, whose bottom right pixel is (x + width - 1, y + height - 1). */
void vit_draw_rect(vit_display *display, int x, int y, int width, int height);

/* Fills a rectangle. */
void vit_fill_rect(vit_display *display, int x, int y, int width, int height);

/* Draws the outline of a rounded rectangle. A radius that is too large is reduced to fit. */
void vit_draw_round_rect(vit_display *display, int x, int y, int width, int height, int radius);

/* Fills a rounded rectangle, including its outline. */
void vit_fill_round_rect(vit_display *display, int x, int y, int width, int height, int radius);

/* Draws a border that extends inwards from the outline of a rounded rectangle. A radius of 0 gives
 * square corners. */
void vit_draw_frame(vit_display *display, int x, int y, int width, int height, int radius,
                    int thickness);

/* Draws a circle centred on (x, y), which is 2 * radius + 1 pixels across. */
void vit_draw_circle(vit_display *display, int x, int y, int radius);

/* Fills a circle, including its outline. */
void vit_fill_circle(vit_display *display, int x, int y, int radius);

/* Draws an ellipse centred on (x, y). With equal radii it is the same as the circle. */
void vit_draw_ellipse(vit_display *display, int x, int y, int radius_x, int radius_y);

/* Fills an ellipse, including its outline. */
void vit_fill_ellipse(vit_display *display, int x, int y, int radius_x, int radius_y);

/* Draws a ring that extends inwards from the outline of an ellipse or circle. */
void vit_draw_ring(vit_display *display, int x, int y, int radius_x, int radius_y, int thickness);

/* Draws part of a circular ring, from the angle `start` through `sweep` degrees. An angle of 0 is
 * at three o'clock, and angles increase clockwise. A negative sweep runs anticlockwise. Adjacent
 * arcs do not overlap. */
void vit_draw_arc(vit_display *display, int x, int y, int radius, int start, int sweep,
                  int thickness);

/* Fills a pie slice, with angles as for vit_draw_arc. */
void vit_fill_arc(vit_display *display, int x, int y, int radius, int start, int sweep);

/* Draws the outline of a triangle. */
void vit_draw_triangle(vit_display *display, int x0, int y0, int x1, int y1, int x2, int y2);

/* Fills a triangle, including its outline. */
void vit_fill_triangle(vit_display *display, int x0, int y0, int x1, int y1, int x2, int y2);

/* Draws a line from each point to the next. */
void vit_draw_polyline(vit_display *display, const vit_point *points, size_t count);

/* Draws a line from each point to the next, and from the last back to the first. */
void vit_draw_polygon(vit_display *display, const vit_point *points, size_t count);

/* Fills a polygon by the even-odd rule, including its outline. It may be concave or cross
 * itself. */
void vit_fill_polygon(vit_display *display, const vit_point *points, size_t count);

/* Returns amplitude * sin(degrees), rounded. The angle may be any int, and the amplitude may be up
 * to VIT_COORDINATE_MAX, positive or negative. The point at an angle on a circle is (x +
 * vit_cos(angle, r), y + vit_sin(angle, r)). */
int vit_sin(int degrees, int amplitude);

/* Returns amplitude * cos(degrees), with the same limits as vit_sin. */
int vit_cos(int degrees, int amplitude);

/* Blends two colours. An amount of 0 gives `from`, and 255 gives `to`. */
vit_color vit_mix(vit_color from, vit_color to, uint8_t amount);

VIT_END_DECLS

#endif
