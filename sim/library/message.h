/* Handing a failure to the library's caller. */
#ifndef VITRINE_SIM_LIBRARY_MESSAGE_H
#define VITRINE_SIM_LIBRARY_MESSAGE_H

#include <stdio.h>

#include "sim/base/failure.h"

/* Returns `good`. The message is empty after a success. */
static inline bool hand_over(bool good, const failure *why, char *message, size_t size)
{
    if (message) {
        (void)snprintf(message, size, "%s", good ? "" : why->text);
    }
    return good;
}

#endif
