/* What surrounds a user's app on a board. */
#ifndef VITRINE_HAL_HW_RUNTIME_APP_H
#define VITRINE_HAL_HW_RUNTIME_APP_H

#include <vitrine/app.h>

/* For what an app may define for itself. */
#define REPLACEABLE __attribute__((weak))

/* The app's board, set before vit_app and, except on an AVR, before its constructors. */
extern const vit_board *runtime_board;

/* Runs the static constructors, then vit_app. The build has main() call this in its place. */
vit_status runtime_app(const vit_board *board);

/* The console as a C library sees it. A line ends with "\n" either way. */
bool runtime_write(const char *text, size_t length);
/* Waits for one character. It is -1 if the board has no console. */
int runtime_read(void);

/* Gives the reason on the console and waits for a reset. The picture stays. */
_Noreturn void runtime_stop(const char *reason);

#endif
