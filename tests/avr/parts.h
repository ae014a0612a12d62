/* Work for the library, built for both the host and an AVR. Each part writes all that it can see
 * to a transcript, which must come out the same on both. */
#ifndef VITRINE_TESTS_AVR_PARTS_H
#define VITRINE_TESTS_AVR_PARTS_H

#include "tests/draw/screen.h"

/* The side that runs the parts provides these two. A heading says what the next bytes are. */
void record(const void *bytes, size_t count);
void record_heading(const char *what, uint32_t number);

void record_number(int32_t number);
void record_text(const char *text);

uint8_t part_count(void);
void run_part(uint8_t part);

enum { POOL_SIZE = 32000 };
extern uint8_t pool[POOL_SIZE];

/* Opens a panel with that strategy, or returns false if an AVR has too little RAM for it. */
bool open_in_pool(vit_display *display, const vit_panel *panel, const vit_hal *hal, strategy memory,
                  int strip_rows);
void record_scene(vit_display *display, uint32_t seed);

void run_scenes(uint8_t format);
uint8_t driver_count(void);
void run_driver(uint8_t index);
void run_helpers(void);

/* Records every call, and answers reads as a ready chip would. */
extern const vit_hal recording_hal;

#endif
