/* Golden images for a simulated panel, from any test framework. In the library vitrine-test, whose
 * calls must come from one thread at a time. */
#ifndef VITRINE_GOLDEN_H
#define VITRINE_GOLDEN_H

#include <vitrine/sim.h>

VIT_BEGIN_DECLS

/* Whether the panel shows exactly the picture in that PNG file. If not, `message` says what
 * differs, and NAME.actual.png and NAME.diff.png are left beside the reference. A missing reference
 * does not match. With VITRINE_UPDATE_GOLDEN=1 in the environment, the reference is rewritten
 * instead. `message` may be NULL, here and below. */
bool vit_golden_matches(vit_sim *sim, const char *path, char *message, size_t message_size);

/* Writes what the panel shows as a PNG file. On failure an earlier file stays whole, and `message`
 * says why. */
bool vit_save_png(vit_sim *sim, const char *path, char *message, size_t message_size);

VIT_END_DECLS

#endif
