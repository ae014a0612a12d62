/* A recording is a simulated panel whose traffic is also sent to a trace file or to Vitrine's
 * window. These functions are in the library vitrine-test, which must be called from one thread at
 * a time. */
#ifndef VITRINE_RECORDING_H
#define VITRINE_RECORDING_H

#include <vitrine/sim.h>

VIT_BEGIN_DECLS

typedef struct vit_recording vit_recording;

/* Starts recording a trace for `vitrine replay`. The path "-" means standard output, and `panel` is
 * as for vit_sim_new. On failure it returns NULL, and writes the reason to `message` unless that is
 * NULL. */
vit_recording *vit_record_to_file(const char *panel, const char *path, char *message,
                                  size_t message_size);

/* Works like vit_record_to_file, but pipes the trace to `vitrine replay -`. The command is found
 * through the environment variable VITRINE, or else on PATH. `flags` is NULL or a NULL-terminated
 * list of extra arguments. After the user closes the window, further traffic raises SIGPIPE, which
 * by default ends the program. */
vit_recording *vit_record_to_window(const char *panel, const char *const *flags, char *message,
                                    size_t message_size);

/* Works like vit_record_to_window, and also lets the program read the window's keys, wheel and
 * mouse, or a script given with --input. Pass `argv + 1` to make your program accept the flags of
 * `vitrine replay`. SIGPIPE is ignored until the recording is closed. */
vit_recording *vit_record_with_input(const char *panel, const char *const *flags, char *message,
                                     size_t message_size);

/* Returns the panel's HAL, which is valid until the recording is closed. After
 * vit_record_with_input, it also has every key, an encoder, a touch screen and named values.
 * Reading one of these takes 100 microseconds of virtual time. */
const vit_hal *vit_recording_hal(vit_recording *recording);

/* Returns whether the main loop should continue. After vit_record_with_input, it waits for the
 * window to catch up with virtual time, and returns false once the window is closed or the run has
 * ended. */
bool vit_recording_is_running(vit_recording *recording);

/* Returns the simulated panel, which the recording owns. */
vit_sim *vit_recording_sim(vit_recording *recording);

/* Finishes the file, or waits until the user closes the window, then frees the recording and its
 * panel. Returns false, with the cause in `message`, if the file could not be written or the
 * command's exit status was not 0. */
bool vit_recording_close(vit_recording *recording, char *message, size_t message_size);

VIT_END_DECLS

#endif
