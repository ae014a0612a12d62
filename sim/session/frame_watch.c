#include "sim/session/frame_watch.h"

#include <stdlib.h>
#include <string.h>

#include "hal/sim/stream.h"

/* How long a picture must stand before it counts as the end of a frame: after the app has answered
 * the last input, when there has been no input, and when it has not answered. */
#define STILL_AFTER_ANSWER (250 * VIT_SIM_MS)
#define STILL_WITHOUT_INPUT (1500 * VIT_SIM_MS)
#define STILL_WITHOUT_ANSWER (3 * VIT_SIM_S)
#define PATIENCE (10 * VIT_SIM_S)
#define LONGEST_PATIENCE (3600 * VIT_SIM_S)

/* After this many screenfuls with no pause, the best hint must do; after the second, there is none.
 * With no buffer, one frame may be three screenfuls. */
enum { RESTLESS_SCREENS = 10, HOPELESS_SCREENS = 16 };

static uint64_t later(uint64_t left, uint64_t right)
{
    return left > right ? left : right;
}

patience patience_start(const vit_sim *sim)
{
    return (patience){vit_sim_now(sim), vit_chip_idle_time(sim), vit_sim_frames(sim)->screens};
}

static bool has_sent(const patience *start, const vit_sim *sim, uint64_t screens)
{
    return vit_sim_frames(sim)->screens >= start->screens + screens;
}

/* One frame may take any time on a slow bus, so time alone does not decide. */
bool patience_has_run_out(const patience *start, const vit_sim *sim)
{
    const uint64_t elapsed = vit_sim_now(sim) - start->since;
    const int64_t idle = (int64_t)(vit_chip_idle_time(sim) - start->idle_time);
    return idle >= (int64_t)PATIENCE || elapsed >= LONGEST_PATIENCE ||
           (elapsed >= PATIENCE && has_sent(start, sim, HOPELESS_SCREENS));
}

/* Clearing the screen is part of a driver's set-up, and no frame of the app. */
static bool app_has_started(frame_watch *watch)
{
    watch->app_has_started = watch->app_has_started || !vit_sim_blank(watch->sim);
    return watch->app_has_started;
}

static void keep_picture(frame_watch *watch, vit_frame_hint hint)
{
    const vit_sim_picture *picture = vit_sim_glass(watch->sim);
    const size_t size = (size_t)picture->width * (size_t)picture->height * sizeof(uint32_t);
    uint32_t *pixels = size > 0 ? realloc(watch->kept.pixels, size) : NULL;
    if (pixels) {
        watch->kept = *picture;
        watch->kept.pixels = memcpy(pixels, picture->pixels, size);
        watch->kept_hint = hint;
        watch->kept_at = vit_sim_now(watch->sim);
    }
}

static void hear_hint(void *context, vit_frame_hint hint)
{
    frame_watch *watch = context;
    const uint64_t last_pixel_at = vit_sim_frames(watch->sim)->last_pixel_at;
    const uint64_t previous = watch->hinted_at[hint];
    watch->hinted_at[hint] = vit_sim_now(watch->sim);
    const bool began_after_input =
        previous >= watch->input_read_at && !watch->input_is_unread && last_pixel_at >= previous;
    if (watch->watching && began_after_input && last_pixel_at >= watch->began.since &&
        (watch->kept_at == VIT_SIM_NEVER || hint > watch->kept_hint) && app_has_started(watch)) {
        keep_picture(watch, hint);
    }
}

void frame_watch_open(frame_watch *watch, vit_sim *sim)
{
    /* Power-up is the first input. */
    *watch = (frame_watch){.sim = sim, .has_new_input = true};
    vit_sim_listen_for_hints(sim, hear_hint, watch);
}

void frame_watch_close(frame_watch *watch)
{
    if (watch->sim) {
        vit_sim_listen_for_hints(watch->sim, NULL, NULL);
    }
    free(watch->kept.pixels);
}

void frame_watch_start(frame_watch *watch, uint64_t must_end_by)
{
    watch->watching = true;
    watch->began = patience_start(watch->sim);
    watch->must_end_by = must_end_by;
    watch->kept_at = VIT_SIM_NEVER;
}

/* In a pause: when the picture will have stood for long enough. */
static uint64_t time_to_take(frame_watch *watch)
{
    const vit_frames *frames = vit_sim_frames(watch->sim);
    const uint64_t still_since = later(frames->last_pixel_at, watch->input_read_at);
    const bool answered = frames->last_pixel_at > watch->input_began_at;
    if (!app_has_started(watch) || (watch->has_new_input && !answered)) {
        return still_since + STILL_WITHOUT_ANSWER;
    }
    if (frames->last_pixel_at >= watch->began.since && frames->started_at >= watch->input_read_at) {
        return 0;
    }
    const uint64_t due =
        still_since + (watch->has_new_input ? STILL_AFTER_ANSWER : STILL_WITHOUT_INPUT);
    return due < watch->must_end_by ? due : watch->must_end_by;
}

static frame_found finish(frame_watch *watch, bool use_kept, bool may_be_torn)
{
    watch->watching = watch->has_new_input = false;
    return use_kept
               ? (frame_found){&watch->kept, watch->kept_at, false}
               : (frame_found){vit_sim_glass(watch->sim), vit_sim_now(watch->sim), may_be_torn};
}

frame_found frame_watch_look(frame_watch *watch, bool is_last_chance)
{
    vit_sim *sim = watch->sim;
    const bool paused = vit_sim_is_paused(sim);
    const bool gives_up = !watch->input_is_unread && patience_has_run_out(&watch->began, sim);
    if (paused &&
        (gives_up || (!watch->input_is_unread && vit_sim_now(sim) >= time_to_take(watch)))) {
        return finish(watch, false, false);
    }
    const bool has_kept = watch->kept_at != VIT_SIM_NEVER;
    if (is_last_chance) {
        const bool torn = vit_sim_halted(sim) && vit_sim_is_in_frame(sim);
        return !torn      ? finish(watch, false, false)
               : has_kept ? finish(watch, true, false)
                          : (frame_found){0};
    }
    if (!paused && has_kept && (gives_up || has_sent(&watch->began, sim, RESTLESS_SCREENS))) {
        return finish(watch, true, false);
    }
    if (gives_up) {
        return finish(watch, false, true);
    }
    return (frame_found){.time = vit_sim_next_possible_pause(sim)};
}
