/* Tests of one simulated panel. Each test runs in its own process. */
#ifndef VITRINE_TESTS_SUPPORT_PANEL_H
#define VITRINE_TESTS_SUPPORT_PANEL_H

#include "hal/sim/stream.h"

/* A powered-up panel, which is freed when the test ends. */
vit_sim *new_panel(const char *name);

/* Plays events in the trace format, with ';' for a new line: "cmd 2A; data 00 83; wait 5ms". */
void feed(vit_sim *sim, const char *format, ...) VIT_PRINTF(2, 3);

void assert_pixel(vit_sim *sim, int x, int y, uint32_t rgb);

/* Every dot of the rectangle has that colour. */
void assert_area(vit_sim *sim, int x, int y, int width, int height, uint32_t rgb);

size_t count_pixels(vit_sim *sim, uint32_t rgb);

/* These judge the panel first. */
void assert_diagnostic(vit_sim *sim, const char *id);
void assert_no_diagnostic(vit_sim *sim, const char *id);
void assert_no_warnings(vit_sim *sim);

#endif
