/* Where frames begin and end. No bus marks them, so this follows what the program does: a frame is
 * the picture data between two pauses. */
#ifndef VITRINE_HAL_SIM_FRAMES_H
#define VITRINE_HAL_SIM_FRAMES_H

#include "hal/sim/chip.h"

/* Signs of the end of a frame in a program that never pauses, the surest last. */
typedef enum vit_frame_hint {
    VIT_HINT_SCREENFUL, /* a whole number of screens has been sent */
    VIT_HINT_FLUSH,     /* vit_flush is done */
    VIT_HINT_KEYS,      /* the program reads its input */
    VIT_HINT_COUNT
} vit_frame_hint;

typedef struct vit_frames {
    uint64_t started_at;    /* the first pixel after the last pause */
    uint64_t last_pixel_at; /* 0 before the first */
    uint64_t screens;       /* screenfuls of pixels so far */

    /* The rest belongs to frames.c. */
    uint64_t bus_idle_from, waited, waiting_until;
    bool waits_are_known, reads_keys_in_frames, has_paused, has_flushed, just_flushed;
    uint64_t screen_size, spare_pixels, burst_pixels, burst_frames, flushed_pixels;
    void (*hear)(void *context, vit_frame_hint hint);
    void *context;
    void (*see_frame)(void *context, uint64_t time);
    void *frame_context;
    bool has_unseen_traffic;
} vit_frames;

const vit_frames *vit_sim_frames(const vit_sim *sim);

/* There is one listener. It may look at the picture. */
void vit_sim_listen_for_hints(vit_sim *sim, void (*hear)(void *context, vit_frame_hint hint),
                              void *context);
void vit_sim_hint(vit_sim *sim, vit_frame_hint hint);

/* Calls `see` with the time at which each frame ended, while the picture is still that frame's. It
 * sets no alarm, so the run stays as it would be without. */
void vit_sim_watch_frames(vit_sim *sim, void (*see)(void *context, uint64_t time), void *context);

/* For a source whose processor takes time to compute: it only waits in that span, which may have
 * begun already. For any other source, an idle bus means a waiting program. */
void vit_sim_program_waits(vit_sim *sim, uint64_t since, uint64_t until);

/* Whether the program is in a pause between frames now, and when to ask again if it is not. */
bool vit_sim_is_paused(const vit_sim *sim);
uint64_t vit_sim_next_possible_pause(const vit_sim *sim);

/* Whether a frame is certainly being sent now. */
bool vit_sim_is_in_frame(const vit_sim *sim);

/* For the bus: a transfer is about to reach the chip, and the bus is in use until then. */
void vit_frames_expect_transfer(vit_sim *sim);
void vit_frames_see_transfer(vit_sim *sim, uint64_t until);

#endif
