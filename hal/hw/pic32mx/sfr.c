#include "hal/hw/pic32mx/sfr.h"

enum { MOST_POLLS = 250000 }; /* of at least 4 cycles each */

vit_status pic32_wait(const pic32_sfr *sfr, uint32_t mask, uint32_t wanted)
{
    for (uint32_t polls = 0; polls < MOST_POLLS; polls++) {
        if ((sfr->value & mask) == wanted) {
            return VIT_OK;
        }
    }
    return VIT_ERR_TIMEOUT;
}
