/* What the thermostat controls. Temperatures are in tenths of a degree Celsius. */
#ifndef THERMOSTAT_ROOM_H
#define THERMOSTAT_ROOM_H

#include <vitrine/vitrine.h>

enum { LOWEST_TARGET = 100, HIGHEST_TARGET = 280, TARGET_STEP = 5, HISTORY_SAMPLES = 48 };

typedef struct room {
    int32_t enabled, target, eco, fahrenheit;
    int32_t temperature, humidity;
    bool heating;
    uint8_t seconds;
    int16_t samples[HISTORY_SAMPLES];
    vit_chart history;
} room;

void room_start(room *self, const vit_board *board);

/* Switches the heating to suit the settings. */
void room_regulate(room *self);

/* Call it once a second. Returns whether anything has changed. */
bool room_tick(room *self, const vit_board *board);

/* Moves the target to the nearest step within its range. */
void room_set_target(room *self, int32_t target);

/* A temperature in tenths of the chosen unit. */
int32_t room_in_units(const room *self, int32_t temperature);

#endif
