/* Shapes, and the state that all drawing shares: colour, mode, clip, origin and orientation.
 *
 * x grows to the right and y downwards. Any int is a valid coordinate: what is off screen is
 * clipped, and costs next to nothing. A shape with no width, height or thickness, or a negative
 * radius, draws nothing. Each shape touches each of its pixels once, so XOR works on all of them.
 * Drawing never fails by itself: the next vit_flush reports what went wrong. */
#ifndef VITRINE_DRAW_H
#define VITRINE_DRAW_H

#include <vitrine/display.h>

VIT_BEGIN_DECLS

/* Radii and thicknesses above this count as this, and the corners of triangles and the ends of
 * thick lines are moved to within this distance of 0. */
#define VIT_COORDINATE_MAX 32767

/* The origin stays within this distance of the display's corner. */
#define VIT_ORIGIN_MAX 16383

typedef struct vit_point {
    int16_t x, y;
} vit_point;

/* The colour of everything drawn from now on; vit_ink at first. Gray and monochrome glass shows
 * its brightness. With VIT_TRANSPARENT, shapes, bitmaps and text leave no mark. */
void vit_set_color(vit_display *display, vit_color color);

typedef enum vit_mode {
    VIT_MODE_SET,   /* paints the colour; the default */
    VIT_MODE_CLEAR, /* paints vit_paper */
    VIT_MODE_XOR    /* twice undoes it, and vit_ink inverts. It needs a buffer or strips */
} vit_mode;

/* How shapes, text and the set bits of bitmaps meet what is there. */
void vit_set_mode(vit_display *display, vit_mode mode);

/* On gray and monochrome glass, has the vit_fill_ shapes, vit_clear_to and images show in-between
 * shades as a 4x4 ordered pattern. Lines, outlines, bitmaps and text stay solid. Off at first. */
void vit_set_dither(vit_display *display, bool dither);

/* Where (x, y) lands on a panel of W by H dots. */
typedef enum vit_orientation {
    VIT_ROTATE_0,   /* (x, y); the default */
    VIT_ROTATE_90,  /* (W - 1 - y, x): the picture turns clockwise */
    VIT_ROTATE_180, /* (W - 1 - x, H - 1 - y) */
    VIT_ROTATE_270  /* (y, H - 1 - x) */
} vit_orientation;

/* Turns what is drawn from now on, and resets the origin and the clip. */
void vit_set_orientation(vit_display *display, vit_orientation orientation);

/* Puts (0, 0) at that place, counted from the top left corner. The clip stays where it is. */
void vit_set_origin(vit_display *display, int x, int y);

/* Confines drawing to a rectangle, given from the present origin. It replaces any earlier one. */
void vit_set_clip(vit_display *display, int x, int y, int width, int height);

/* Allows drawing everywhere again. */
void vit_reset_clip(vit_display *display);

/* Whether drawing in that rectangle could show: lets an app skip work for other strips. */
bool vit_is_visible(const vit_display *display, int x, int y, int width, int height);

/* Paints all within the clip in vit_paper, whatever the colour and mode. */
void vit_clear(vit_display *display);

/* The same in another colour. */
void vit_clear_to(vit_display *display, vit_color color);

/* One dot. */
void vit_draw_pixel(vit_display *display, int x, int y);

/* The colour in the buffer there, or VIT_TRANSPARENT outside the clip or with no buffer. */
vit_color vit_get_pixel(const vit_display *display, int x, int y);

/* A line with both its ends. It has the same pixels in either direction. */
void vit_draw_line(vit_display *display, int x0, int y0, int x1, int y1);

/* A line that is centred on the thin one, with square ends. */
void vit_draw_thick_line(vit_display *display, int x0, int y0, int x1, int y1, int thickness);

/* The outermost pixels of a rectangle whose far corner is (x + width - 1, y + height - 1). */
void vit_draw_rect(vit_display *display, int x, int y, int width, int height);

/* All of that rectangle. */
void vit_fill_rect(vit_display *display, int x, int y, int width, int height);

/* The outline of a rectangle with round corners. The radius shrinks to what fits. */
void vit_draw_round_rect(vit_display *display, int x, int y, int width, int height, int radius);

/* That outline and all inside it. */
void vit_fill_round_rect(vit_display *display, int x, int y, int width, int height, int radius);

/* A border that grows inwards from that outline. Radius 0 gives square corners. */
void vit_draw_frame(vit_display *display, int x, int y, int width, int height, int radius,
                    int thickness);

/* A circle round (x, y), 2 * radius + 1 pixels across. */
void vit_draw_circle(vit_display *display, int x, int y, int radius);

/* That circle and all inside it. */
void vit_fill_circle(vit_display *display, int x, int y, int radius);

/* An ellipse round (x, y). With equal radii it is the circle. */
void vit_draw_ellipse(vit_display *display, int x, int y, int radius_x, int radius_y);

/* That ellipse and all inside it. */
void vit_fill_ellipse(vit_display *display, int x, int y, int radius_x, int radius_y);

/* A band that grows inwards from that ellipse or circle. */
void vit_draw_ring(vit_display *display, int x, int y, int radius_x, int radius_y, int thickness);

/* The part of a circular ring from angle `start` through `sweep` degrees. 0 is three o'clock and
 * angles grow clockwise; a negative sweep goes the other way. Arcs that meet do not overlap. */
void vit_draw_arc(vit_display *display, int x, int y, int radius, int start, int sweep,
                  int thickness);

/* The same part of the filled circle: a slice of pie. */
void vit_fill_arc(vit_display *display, int x, int y, int radius, int start, int sweep);

/* The three lines between three corners. */
void vit_draw_triangle(vit_display *display, int x0, int y0, int x1, int y1, int x2, int y2);

/* Those lines and all inside them. */
void vit_fill_triangle(vit_display *display, int x0, int y0, int x1, int y1, int x2, int y2);

/* Lines from each point to the next. */
void vit_draw_polyline(vit_display *display, const vit_point *points, size_t count);

/* The same, and one from the last point back to the first. */
void vit_draw_polygon(vit_display *display, const vit_point *points, size_t count);

/* Those lines and all inside them by the even-odd rule. It may be concave or cross itself. */
void vit_fill_polygon(vit_display *display, const vit_point *points, size_t count);

/* amplitude * sin(degrees), rounded, for any angle and amplitudes up to VIT_COORDINATE_MAX either
 * way. The point at an angle on a circle is (x + vit_cos(angle, r), y + vit_sin(angle, r)). */
int vit_sin(int degrees, int amplitude);

/* amplitude * cos(degrees), likewise. */
int vit_cos(int degrees, int amplitude);

/* The colour `amount` 255ths of the way from one colour to another. */
vit_color vit_mix(vit_color from, vit_color to, uint8_t amount);

VIT_END_DECLS

#endif
