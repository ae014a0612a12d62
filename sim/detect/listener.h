/* What any chip would hear through one wiring, and how well that suits each. */
#ifndef VITRINE_SIM_DETECT_LISTENER_H
#define VITRINE_SIM_DETECT_LISTENER_H

#include "hal/sim/chips/score.h"
#include "sim/detect/activity.h"

typedef struct hearing {
    wiring_guess wiring;
    vit_sample sample;
    vit_sample strobed; /* on I2C: what an LCD behind a PCF8574 would get */
    size_t bytes;
    size_t bytes_to[128]; /* by I2C address */
    /* The far corner of the largest window that a colour TFT's commands draw in, or 0. */
    int columns, rows;
    int width, height; /* of that window */

    uint8_t opcode, parameters[4], expander;
    size_t parameter_count;
    int window_starts[2], window_ends[2];
} hearing;

/* Plays that many of the wiring's events into a panel, in the wiring's way of reading them. */
void play_as_meant(const activity_log *log, size_t most, const wiring_guess *wiring, vit_sim *sim);

/* How often the wiring's select rises before the last bits of a word. */
uint64_t count_cut_words(const activity_log *log, const wiring_guess *wiring);

/* Listens to that many of the wiring's events. */
void listen_to(const activity_log *log, size_t most, const wiring_guess *wiring, hearing *heard);

/* From 0 to VIT_SCORE_BEST, or -1 if the chip cannot be wired that way. */
int hearing_score(const hearing *heard, const vit_panel_spec *panel);

/* How many of that panel's two dimensions the addresses that are drawn at agree with, and two more
 * if they span just its size. */
int hearing_fit(const hearing *heard, const vit_panel_spec *panel);

#endif
