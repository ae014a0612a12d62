/* The desktop window. */
#ifndef VITRINE_SIM_WINDOW_WINDOW_H
#define VITRINE_SIM_WINDOW_WINDOW_H

#include "sim/session/session.h"

/* Runs the source in a child process and shows it, until it is done or the window is closed. */
exit_status window_main(source_main *source, const options *chosen);

#endif
