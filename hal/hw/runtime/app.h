/* What surrounds a user's app on a board. */
#ifndef VITRINE_HAL_HW_RUNTIME_APP_H
#define VITRINE_HAL_HW_RUNTIME_APP_H

#include <vitrine/app.h>

/* For what an app may define for itself. */
#define REPLACEABLE __attribute__((weak))

/* The app's board, set before any of the app's code runs. */
extern const vit_board *runtime_board;

/* Runs the static constructors, then vit_app. The build has main() call this in its place. */
vit_status runtime_app(const vit_board *board);

/* Gives the reason on the console and waits for a reset. The picture stays. */
_Noreturn void runtime_stop(const char *reason);

#endif
