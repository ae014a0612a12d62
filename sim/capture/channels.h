/* Finding a capture's channels by name. A VCD's names have their scopes in front, with dots. */
#ifndef VITRINE_SIM_CAPTURE_CHANNELS_H
#define VITRINE_SIM_CAPTURE_CHANNELS_H

#include "sim/capture/decoder.h"

enum { LISTED_CHANNELS = 24, CHANNEL_LIST_SIZE = 768 };

/* By its name, with as many scopes as tell it apart, or failing that by its number: 3 and D3 both
 * find "Channel 3". Returns VIT_NO_PIN or VIT_AMBIGUOUS_PIN if there is not just one. */
int channel_called(const decoder *state, const char *name);

bool channel_has_usual_name(const decoder *state, int channel);

/* Gives each of the first `count` wires that the user did not name the channel with its usual name,
 * VIT_NO_PIN or VIT_AMBIGUOUS_PIN. */
void channels_match_wires(const decoder *state, vit_wiring *wiring, vit_wire count);

/* For messages: the first channels that are called `name`, or of all if that is NULL. */
void channels_list(const decoder *state, const char *name, char list[CHANNEL_LIST_SIZE]);

#endif
