/* The wirings that a recording's activity allows, whatever the chip. */
#ifndef VITRINE_SIM_DETECT_WIRINGS_H
#define VITRINE_SIM_DETECT_WIRINGS_H

#include "sim/detect/listener.h"

/* The preference, from 0 to 99, settles ties between wirings that make equal sense. */
typedef struct candidate {
    wiring_guess wiring; /* by slots */
    int preference;
} candidate;

typedef struct wiring_search {
    const activity_log *log;
    unsigned buses;
    void (*consider)(struct wiring_search *search, const candidate *tried);
    bool settled; /* set it to skip the less likely clocks */
} wiring_search;

/* Offers each, with no reset, BUSY or MISO, and on I2C with no address. */
void wirings_search(wiring_search *search);

#endif
