/* Every diagnostic of this build. Each function gives the entry with that index, or NULL past the
 * last. */
#ifndef VITRINE_SIM_CLI_RULE_LIST_H
#define VITRINE_SIM_CLI_RULE_LIST_H

#include "hal/sim/chip.h"

const vit_rule_set *rule_set_at(size_t index);
const char *rule_id(size_t index);

#endif
