/* A HAL in front of a simulated panel, of which any one call can fail. It also asserts the HAL's
 * contract: writes come between a begin that succeeded and its end, and are never empty. */
#ifndef VITRINE_TESTS_FAULTS_DEVICE_H
#define VITRINE_TESTS_FAULTS_DEVICE_H

#include <vitrine/sim.h>

/* No driver makes this error itself, so it must have come through unchanged. */
#define DEVICE_ERROR VIT_ERR_DATA_LOST

typedef struct device {
    vit_hal hal;
    vit_hal inner;
    bool claimed;
    /* Calls of begin, write, end and read are counted from 1, and that with this number fails. */
    unsigned calls, failing_call;
    /* A write that fails delivers the first half of its bytes, rounded up. */
    bool halfway;
} device;

void device_attach(device *port, vit_sim *sim);

#endif
