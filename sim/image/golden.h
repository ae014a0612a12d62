/* Comparing a picture with its reference image. */
#ifndef VITRINE_SIM_IMAGE_GOLDEN_H
#define VITRINE_SIM_IMAGE_GOLDEN_H

#include "sim/base/failure.h"

/* Unless it returns EXIT_FINE, `why` says what differs. A mismatch leaves NAME.actual.png and
 * NAME.diff.png beside the reference, and a match removes them. With `update`, a reference that
 * differs or is missing is rewritten instead. */
exit_status golden_check(const vit_sim_picture *picture, const char *path, bool update,
                         failure *why);

/* Whether VITRINE_UPDATE_GOLDEN asks for every reference to be rewritten. */
bool golden_update_asked(void);

#endif
