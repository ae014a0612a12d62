/* These are immediate-mode widgets: each call draws one widget from the values that you pass, and
 * allocates nothing. Call them from the scene that you pass to vit_render. Drawing a widget does
 * not change its state, so the scene can run once per strip.
 *
 * A widget draws only within its rectangle, and changes the current drawing colour. It does not
 * draw its background, which it assumes to be the theme's. */
#ifndef VITRINE_WIDGETS_H
#define VITRINE_WIDGETS_H

#include <vitrine/events.h>
#include <vitrine/text.h>

VIT_BEGIN_DECLS

/* The appearance of all widgets. Copy a built-in theme, or define your own so that only your fonts
 * are linked. */
typedef struct vit_theme {
    vit_color background;
    /* The colour of empty tracks, grid lines and the selected row of a menu. */
    vit_color surface;
    /* The colour of the main text, and the colour of captions and units. */
    vit_color text, muted;
    /* The colour of anything that shows a value or is switched on. */
    vit_color accent;
    /* The fonts for labels and menus, for captions, and for large values. */
    const vit_font *font, *caption_font, *value_font;
    /* The corner radius, the padding around a menu's text, and the width of a gauge's track. */
    uint8_t radius, padding, thickness;
    /* If set, tracks are outlined and the selected row is inverted. vit_theme_for sets this. */
    bool monochrome;
} vit_theme;

/* The built-in themes use vit_font_sans_12, vit_font_sans_9 and vit_font_digits_32. */
extern const vit_theme vit_theme_dark, vit_theme_light;

/* Returns the theme as the widgets use it on that display. On a monochrome panel, its colours
 * become vit_paper and vit_ink. Use these colours to make your own drawing match. */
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

/* Draws a bar that fills from the left, or from the bottom if it is taller than it is wide. In this
 * and the following functions, the value is clamped to the range. */
void vit_draw_bar(vit_display *display, const vit_theme *theme, int x, int y, int width, int height,
                  int32_t value, int32_t lowest, int32_t highest);

/* A gauge is an arc that is open at the bottom. Its angles are as for vit_draw_arc. */
#define VIT_GAUGE_START 135
#define VIT_GAUGE_SWEEP 270

/* Draws a gauge around (x, y), filled up to a knob at the value. */
void vit_draw_gauge(vit_display *display, const vit_theme *theme, int x, int y, int radius,
                    int32_t value, int32_t lowest, int32_t highest);

/* Returns the angle of a value on a gauge, so that you can draw your own marks. */
int vit_gauge_angle(int32_t value, int32_t lowest, int32_t highest);

/* Returns the value in the direction of a touch that is (dx, dy) from the gauge's centre. */
int32_t vit_gauge_value(int dx, int dy, int32_t lowest, int32_t highest);

/* Draws an on/off switch. It looks best about twice as wide as it is tall. */
void vit_draw_toggle(vit_display *display, const vit_theme *theme, int x, int y, int width,
                     int height, bool on);

/* A ring buffer of recent samples. Set `samples`, `capacity` and optionally the range, and leave
 * the other members 0. */
typedef struct vit_chart {
    int16_t *samples;
    uint16_t capacity;
    /* The values at the bottom and the top. If they are equal, the chart scales automatically. */
    int16_t lowest, highest;

    /* vit_chart_add maintains these. */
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
    /* The variable that the item shows and changes. */
    int32_t *value;
    /* The range and step of a number. A step of 0 counts as 1. */
    int32_t lowest, highest, step;
    /* The decimal places of a number, as for vit_decimal. */
    uint8_t decimals;
    /* The unit of a number, or NULL. */
    const char *unit;
    /* The names of a choice. There must be at least one, followed by NULL. */
    const char *const *choices;
} vit_menu_item;

/* A menu and its state. Set the first three members, and leave the rest 0. */
typedef struct vit_menu {
    const vit_menu_item *items;
    uint8_t count;
    /* The menu's position in screen coordinates, which touches also use. */
    vit_rect area;

    /* The index of the highlighted item, which you may read and set. */
    uint8_t selected;
    /* The remaining members are private. */
    uint8_t first;
    bool editing, pushed, touched, dragged;
    int16_t touch_y;
} vit_menu;

typedef enum vit_menu_result {
    VIT_MENU_IGNORED, /* nothing has changed, so no redraw is needed */
    VIT_MENU_MOVED,   /* only the appearance has changed */
    VIT_MENU_CHANGED, /* the selected item has a new value */
    VIT_MENU_CHOSEN,  /* the selected item is an action, and was chosen */
    VIT_MENU_BACK     /* the user wants to leave */
} vit_menu_result;

/* Updates a menu for a key, encoder or touch event. Call it outside vit_render. */
vit_menu_result vit_menu_handle(vit_menu *menu, const vit_theme *theme,
                                const vit_input_event *event);

/* Draws as many rows of a menu as fit, with a scroll bar if there are more. */
void vit_draw_menu(vit_display *display, const vit_theme *theme, const vit_menu *menu);

/* Maps the keypad's 2, 8, 4, 6 and 5 to the joystick's keys, and returns any other key
 * unchanged. */
vit_key vit_joystick_key(vit_key key);

VIT_END_DECLS

#endif
