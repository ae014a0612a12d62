/* The parts of the Raspberry Pi's suite. */
#ifndef VITRINE_TESTS_RASPBERRY_PI_SUITE_H
#define VITRINE_TESTS_RASPBERRY_PI_SUITE_H

#include "tests/support/command.h"
#include "tests/support/suite.h"

#define ON_THE_PI "--target", "raspberry-pi", "--headless"

/* The flat image that goes on the SD card. */
const char *kernel_of(const char *app);

/* Runs an app on the host, with a key typed on its console unless that is 0, and returns the last
 * picture. A key holds a slide of `palettes`, so that run is cut short. */
const vit_sim_picture *picture_of(const char *app, char key);

void add_app_tests(TCase *tests);
void add_flash_tests(TCase *tests);
void add_peripheral_tests(TCase *tests);
void add_qemu_tests(TCase *tests);

#endif
