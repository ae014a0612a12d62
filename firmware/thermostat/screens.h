/* The thermostat's screens. They only draw, and say what lies under a finger. */
#ifndef THERMOSTAT_SCREENS_H
#define THERMOSTAT_SCREENS_H

#include "room.h"

#define COOL_BLUE VIT_RGB(74, 174, 255)
#define WARM_ORANGE VIT_RGB(255, 134, 49)

typedef struct screen {
    room room;
    vit_theme theme;
    /* The part of the panel that is used, and the side of the dial, or 0 if there is no room. */
    vit_rect area;
    int dial;
    vit_menu menu;
} screen;

/* Room for a temperature with a degree sign, and a few words. */
enum { PHRASE_SIZE = 32 };

/* Writes `before`, a number as vit_decimal does, and the unit. */
const char *phrase(char text[PHRASE_SIZE], const char *before, int32_t value, int decimals,
                   const char *unit);

/* Writes `before`, a temperature in the chosen unit, and a degree sign. */
const char *temperature_phrase(char text[PHRASE_SIZE], const room *state, const char *before,
                               int32_t temperature);

typedef enum home_part { PART_NONE, PART_LOWER, PART_MENU, PART_RAISE, PART_DIAL } home_part;

home_part home_part_at(const screen *self, int x, int y);

/* The target that a touch on the dial stands for. */
int32_t home_target_at(const screen *self, int x, int y);

/* Scenes for vit_render, whose context is a screen. */
void draw_home(vit_display *display, void *context);
void draw_history(vit_display *display, void *context);
void draw_settings(vit_display *display, void *context);

/* The part of a page below its title. A low panel has no title. */
vit_rect page_body(const screen *self);

/* The last day's temperatures and the humidity, within a rectangle. */
void draw_trend(vit_display *display, const screen *self, int x, int y, int width, int height);

#endif
