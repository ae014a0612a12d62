/* Memory that lies just past an app's own, so that an overrun is caught before it spoils the
 * simulator's. Its whole pages fault when touched, and the bytes before them hold a pattern. */
#ifndef VITRINE_SIM_RUN_FENCE_H
#define VITRINE_SIM_RUN_FENCE_H

#include <vitrine/base.h>

enum { FENCE_SIZE = 256 * 1024 };

/* Each takes FENCE_SIZE bytes, or NULL for no fence. */
void fence_raise(uint8_t *bytes);
bool fence_holds(const uint8_t *bytes, const void *address);

/* Returns whether the pattern is intact. */
bool fence_lower(uint8_t *bytes);

#endif
