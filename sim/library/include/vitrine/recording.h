/* A simulated panel whose traffic also goes to a trace file, or live to Vitrine's window. In the
 * library vitrine-test, whose calls must come from one thread at a time. */
#ifndef VITRINE_RECORDING_H
#define VITRINE_RECORDING_H

#include <vitrine/sim.h>

VIT_BEGIN_DECLS

typedef struct vit_recording vit_recording;

/* Records a trace for `vitrine replay`; "-" is standard output. `panel` is as for vit_sim_new. On
 * failure, NULL, with the cause in `message` unless that is NULL. */
vit_recording *vit_record_to_file(const char *panel, const char *path, char *message,
                                  size_t message_size);

/* The same, through a pipe to `vitrine replay -`, which is found through the variable VITRINE or
 * else on PATH. `flags` is NULL, or more arguments for it with a NULL after the last. Once the user
 * has closed the window, more traffic raises SIGPIPE, which by default ends the program. */
vit_recording *vit_record_to_window(const char *panel, const char *const *flags, char *message,
                                    size_t message_size);

/* The same, and the program can read input: the window's keys, wheel and mouse, or a script given
 * with --input. Pass `argv + 1` to give your program all the flags of `vitrine replay`. SIGPIPE is
 * ignored until the recording is closed. */
vit_recording *vit_record_with_input(const char *panel, const char *const *flags, char *message,
                                     size_t message_size);

/* vit_sim_hal, to which vit_record_with_input adds every key, an encoder, a touch screen and named
 * values. Reading one takes 100 microseconds of virtual time. It lasts as long as the recording. */
const vit_hal *vit_recording_hal(vit_recording *recording);

/* Whether the main loop should go on. After vit_record_with_input it waits for the window to catch
 * up with virtual time, and is false once the window is closed or the run has ended. */
bool vit_recording_is_running(vit_recording *recording);

/* The panel to feed and to read. The recording owns it. */
vit_sim *vit_recording_sim(vit_recording *recording);

/* Finishes the file, or waits until the user closes the window, then frees the recording and its
 * panel. Returns false, with the cause in `message`, if the file could not be written or the
 * command's exit status was not 0. */
bool vit_recording_close(vit_recording *recording, char *message, size_t message_size);

VIT_END_DECLS

#endif
