/* Plays an input script on a simulated board. Call player_act whenever player_next_time has come.
 */
#ifndef VITRINE_SIM_SESSION_PLAYER_H
#define VITRINE_SIM_SESSION_PLAYER_H

#include "sim/session/frame_watch.h"
#include "sim/session/script.h"

typedef struct player_hooks {
    void *context;
    /* The script's next golden check, on the picture of that time, or a check of the text. */
    void (*check)(void *context, const action *step, const vit_sim_picture *picture, uint64_t time);
} player_hooks;

typedef struct player player;

/* It keeps the script, and takes the board's program observer. NULL if memory ran out. */
player *player_new(const script *input, vit_sim_board *board, player_hooks hooks);
/* Takes NULL too. Call it before the board's panel is freed. */
void player_free(player *self);

/* VIT_SIM_NEVER once the script is over. */
uint64_t player_next_time(const player *self);

/* Does what is due. Returns false if that was `stop`. */
bool player_act(player *self);

/* The program has ended, so nothing waits for it from now on. */
void player_lose_program(player *self);

/* The run is over: makes a check that was waiting, and reports input that was never read. */
void player_finish(player *self);

#endif
