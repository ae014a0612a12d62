/* Names that users type: matched in any letter case, with the nearest one offered for a slip. */
#ifndef VITRINE_HAL_SIM_NAMES_H
#define VITRINE_HAL_SIM_NAMES_H

#include <vitrine/sim.h>

/* The name with that index, or NULL past the last. */
typedef const char *vit_name_list(size_t index);

bool vit_names_equal(const char *left, const char *right);

/* Finds a name. If it is not there, `error` says "unknown KIND 'name'; did you mean ...?". */
bool vit_names_find(vit_name_list *list, const char *kind, const char *name, size_t *index,
                    char *error, size_t error_size);

/* The names of vit_sim_bus and vit_sim_fault values. */
const char *vit_names_of_buses(size_t index);
const char *vit_names_of_faults(size_t index);

#endif
