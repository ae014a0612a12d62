/* An animated GIF of the glass. Only what changed is stored for each frame. */
#ifndef VITRINE_SIM_IMAGE_ANIMATION_H
#define VITRINE_SIM_IMAGE_ANIMATION_H

#include "sim/base/failure.h"

typedef struct animation animation;

animation *animation_open(const char *path, failure *why);

/* The picture at that virtual time. Returns whether it differs from the one before. */
bool animation_add(animation *film, const vit_sim_picture *picture, uint64_t time);

/* Each of these frees it. animation_discard takes NULL too. */
bool animation_commit(animation *film, failure *why);
void animation_discard(animation *film);

#endif
