/* These functions compare a simulated panel with golden images, from any test framework. They are
 * in the library vitrine-test, which must be called from one thread at a time. */
#ifndef VITRINE_GOLDEN_H
#define VITRINE_GOLDEN_H

#include <vitrine/sim.h>

VIT_BEGIN_DECLS

/* Returns whether the screen exactly matches that PNG file. If it does not, `message` describes the
 * difference, and NAME.actual.png and NAME.diff.png are written next to the file. A missing file
 * does not match. With VITRINE_UPDATE_GOLDEN=1 in the environment, the file is rewritten instead.
 * `message` may be NULL. */
bool vit_golden_matches(vit_sim *sim, const char *path, char *message, size_t message_size);

/* Saves the screen as a PNG file. On failure it returns false, leaves any existing file unchanged,
 * and writes the reason to `message` unless that is NULL. */
bool vit_save_png(vit_sim *sim, const char *path, char *message, size_t message_size);

VIT_END_DECLS

#endif
