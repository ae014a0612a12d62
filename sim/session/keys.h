/* The names of keys, in scripts and in the window. */
#ifndef VITRINE_SIM_SESSION_KEYS_H
#define VITRINE_SIM_SESSION_KEYS_H

#include <vitrine/hal.h>

/* The name of that vit_key, or NULL past the last. */
const char *key_name(size_t key);

#endif
