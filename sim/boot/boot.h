/* vitrine boot: a firmware image on an emulated CPU, with register models in front of the panel. */
#ifndef VITRINE_SIM_BOOT_BOOT_H
#define VITRINE_SIM_BOOT_BOOT_H

#include "sim/session/session.h"

source_main boot_main;

/* The rules that hold on every board, then each board's; NULL past the last. */
const vit_rule_set *boot_rule_set_at(size_t index);

#endif
