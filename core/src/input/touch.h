/* From a touch controller's readings to the app's pixels. */
#ifndef VITRINE_CORE_INPUT_TOUCH_H
#define VITRINE_CORE_INPUT_TOUCH_H

#include <vitrine/touch.h>

/* A reading as a pixel of the panel. */
vit_point vit_apply_calibration(const vit_calibration *calibration, vit_point reading);

#endif
