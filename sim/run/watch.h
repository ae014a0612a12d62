/* --watch: each build of the app runs in a child process, so nothing that it does can stop the
 * next one. */
#ifndef VITRINE_SIM_RUN_WATCH_H
#define VITRINE_SIM_RUN_WATCH_H

#include "sim/run/builder.h"
#include "sim/session/session.h"

/* Goes on until the window closes, or when headless until a signal. Returns how the last build or
 * run ended. */
exit_status watch_app(const options *chosen, viewer *window, builder *app);

#endif
