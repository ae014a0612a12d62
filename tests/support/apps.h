/* Checks that every app gets on every board. All of them run under --strict. */
#ifndef VITRINE_TESTS_SUPPORT_APPS_H
#define VITRINE_TESTS_SUPPORT_APPS_H

#include "tests/support/command.h"

typedef struct app_case {
    const char *target, *app;
    /* The rest may be NULL. */
    const char *panel, *bus;
    const char *variant; /* the subfolder of build/firmware/TARGET with that panel and bus */
    const char *input;   /* a script in tests/golden/TARGET */
    const char *duration;
} app_case;

/* `run` ends on tests/golden/TARGET/NAME.png, and passes the script's own checks. Returns the
 * picture, for assertions from the geometry. `./dev golden` makes this rewrite the references. */
const vit_sim_picture *assert_golden(const app_case *app, const char *name);

/* `run` and `boot` end on the same picture. */
void assert_boot_shows_the_same(const app_case *app);

/* They also put the same commands and data on the bus, reads and timing aside. */
void assert_boot_sends_the_same(const app_case *app);

#endif
