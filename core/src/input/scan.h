/* One look at all of a board's keys. */
#ifndef VITRINE_CORE_INPUT_SCAN_H
#define VITRINE_CORE_INPUT_SCAN_H

#include <vitrine/input.h>

typedef struct vit_key_scan {
    uint32_t down;
    uint32_t doubtful; /* those of them that may be ghosts of the others */
} vit_key_scan;

vit_key_scan vit_scan_keys(const vit_hal *hal);

#endif
