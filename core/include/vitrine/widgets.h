/* Immediate-mode widgets: each call draws one widget from the values that you pass, and nothing is
 * allocated. Call them from the scene of vit_render. They only draw, so a scene may run once for
 * each strip, and unchanged widgets give unchanged pixels for a shadow or hashes to skip.
 *
 * A widget stays within the rectangle that it is given, and leaves the drawing colour changed. It
 * does not paint its background, but takes that to be the theme's. */
#ifndef VITRINE_WIDGETS_H
#define VITRINE_WIDGETS_H

#include <vitrine/events.h>
#include <vitrine/text.h>

VIT_BEGIN_DECLS

/* How all widgets look. Copy a built-in theme, or fill one in so that only your fonts are linked.
 */
typedef struct vit_theme {
    vit_color background;
    /* Empty tracks, grid lines and the selected row of a menu. */
    vit_color surface;
    /* The main text, and captions and units. */
    vit_color text, muted;
    /* Whatever shows a value or is switched on. */
    vit_color accent;
    /* For labels and menus, for captions, and for large values. */
    const vit_font *font, *caption_font, *value_font;
    /* The radius of corners, the room around a menu's text, and the width of a gauge's track. */
    uint8_t radius, padding, thickness;
    /* Tracks are outlines, and the selected row is inverted. vit_theme_for sets this. */
    bool monochrome;
} vit_theme;

/* These use vit_font_sans_12, vit_font_sans_9 and vit_font_digits_32. */
extern const vit_theme vit_theme_dark, vit_theme_light;

/* Returns the theme as the widgets use it on that display: on a monochrome panel its colours become
 * vit_paper and vit_ink. Take the colours of your own drawing from this. */
vit_theme vit_theme_for(const vit_display *display, const vit_theme *theme);

/* Makes vit_render clear to the theme's background. */
void vit_use_theme(vit_display *display, const vit_theme *theme);

/* Draws one line of text, centred vertically, which ends in an ellipsis if it is too wide. `align`
 * is VIT_ALIGN_LEFT, VIT_ALIGN_CENTER or VIT_ALIGN_RIGHT. */
void vit_draw_label(vit_display *display, const vit_theme *theme, int x, int y, int width,
                    int height, int align, const char *text);

/* Draws a label in the caption font and the muted colour. */
void vit_draw_caption(vit_display *display, const vit_theme *theme, int x, int y, int width,
                      int height, int align, const char *text);

/* Draws a large number, given as for vit_decimal, with its unit (which may be NULL) raised beside
 * it. If it does not fit, it is drawn as a label. */
void vit_draw_value(vit_display *display, const vit_theme *theme, int x, int y, int width,
                    int height, int align, int32_t value, int decimals, const char *unit);

/* Draws a bar that fills from the left, or from the bottom if it is taller than it is wide. Here
 * and below, a value outside the range counts as the nearer end. */
void vit_draw_bar(vit_display *display, const vit_theme *theme, int x, int y, int width, int height,
                  int32_t value, int32_t lowest, int32_t highest);

/* A gauge is an arc that is open at the bottom. Its angles are as for vit_draw_arc. */
#define VIT_GAUGE_START 135
#define VIT_GAUGE_SWEEP 270

/* Draws a gauge around (x, y), filled up to a knob at the value. */
void vit_draw_gauge(vit_display *display, const vit_theme *theme, int x, int y, int radius,
                    int32_t value, int32_t lowest, int32_t highest);

/* Returns the angle of a value on a gauge, for marks of your own. */
int vit_gauge_angle(int32_t value, int32_t lowest, int32_t highest);

/* Returns the value in the direction of a touch that is (dx, dy) from the gauge's centre. */
int32_t vit_gauge_value(int dx, int dy, int32_t lowest, int32_t highest);

/* Draws an on/off switch. It looks best about twice as wide as it is tall. */
void vit_draw_toggle(vit_display *display, const vit_theme *theme, int x, int y, int width,
                     int height, bool on);

/* The latest readings of something. Fill in the first two members, and leave the rest 0. */
typedef struct vit_chart {
    int16_t *samples;
    uint16_t capacity;
    /* The values at the bottom and the top. If they are equal, the chart fits its samples. */
    int16_t lowest, highest;

    uint16_t count, oldest;
} vit_chart;

/* Adds a sample. Once the chart is full, the oldest one is dropped. */
void vit_chart_add(vit_chart *chart, int16_t sample);

/* Finds the lowest and highest samples. Both are 0 for an empty chart. */
void vit_chart_range(const vit_chart *chart, int16_t *lowest, int16_t *highest);

/* Draws a line through a chart's samples, with the newest at the right edge. */
void vit_draw_chart(vit_display *display, const vit_theme *theme, int x, int y, int width,
                    int height, const vit_chart *chart);

typedef enum vit_item_kind {
    VIT_ITEM_ACTION, /* has no value */
    VIT_ITEM_TOGGLE, /* 0 or 1 */
    VIT_ITEM_NUMBER, /* from `lowest` to `highest` */
    VIT_ITEM_CHOICE  /* an index into `choices` */
} vit_item_kind;

/* One row of a menu. Use designated initialisers. */
typedef struct vit_menu_item {
    const char *label;
    vit_item_kind kind;
    int32_t *value;
    /* For a number. A step of 0 counts as 1, and the unit may be NULL. */
    int32_t lowest, highest, step;
    uint8_t decimals;
    const char *unit;
    /* For a choice: one name or more, and then NULL. */
    const char *const *choices;
} vit_menu_item;

/* Fill in the first three members, and leave the rest 0. */
typedef struct vit_menu {
    const vit_menu_item *items;
    uint8_t count;
    /* Where it is, from the display's top left corner, as touches are. */
    vit_rect area;

    /* The index of the highlighted item, which you may read and set. */
    uint8_t selected;
    /* The remaining members are private. */
    uint8_t first;
    bool editing, pushed, touched, dragged;
    int16_t touch_y;
} vit_menu;

typedef enum vit_menu_result {
    VIT_MENU_IGNORED, /* nothing needs to be drawn again */
    VIT_MENU_MOVED,   /* only the look has changed */
    VIT_MENU_CHANGED, /* the selected item has a new value */
    VIT_MENU_CHOSEN,  /* the selected item is an action, and was chosen */
    VIT_MENU_BACK     /* the user wants to leave */
} vit_menu_result;

/* Acts on a key, a turn of the encoder or a touch. Call it outside vit_render. */
vit_menu_result vit_menu_handle(vit_menu *menu, const vit_theme *theme,
                                const vit_input_event *event);

/* Draws as many rows of a menu as fit, with a scroll bar if there are more. */
void vit_draw_menu(vit_display *display, const vit_theme *theme, const vit_menu *menu);

/* Returns the joystick's key for a keypad's 2, 8, 4, 6 and 5, and any other key unchanged. */
vit_key vit_joystick_key(vit_key key);

VIT_END_DECLS

#endif
