#include "hal/sim/state.h"

/* Longer than the gaps inside a flush, and shorter than most apps' delays between frames. */
#define PAUSE (2 * VIT_SIM_MS)
/* That much of a gap must be spent waiting, unless it is too long to be the drawing of a strip. */
#define LEAST_WAIT VIT_SIM_MS
#define LONGEST_DRAWING (500 * VIT_SIM_MS)
/* A waiting loop is seen once each time round. */
#define LOOP_TIME (20 * VIT_SIM_US)

/* With no buffer a frame paints the screen up to this often: a clear, a background, a scene. */
enum { MOST_OVERDRAW = 3 };

const vit_frames *vit_sim_frames(const vit_sim *sim)
{
    return &sim->frames;
}

void vit_sim_listen_for_hints(vit_sim *sim, void (*hear)(void *context, vit_frame_hint hint),
                              void *context)
{
    sim->frames.hear = hear;
    sim->frames.context = context;
}

void vit_sim_watch_frames(vit_sim *sim, void (*see)(void *context, uint64_t time), void *context)
{
    sim->frames.see_frame = see;
    sim->frames.frame_context = context;
}

static void show_frame(vit_frames *frames)
{
    if (frames->see_frame && frames->has_unseen_traffic) {
        frames->has_unseen_traffic = false;
        frames->see_frame(frames->frame_context, frames->bus_idle_from);
    }
}

void vit_sim_hint(vit_sim *sim, vit_frame_hint hint)
{
    vit_frames *frames = &sim->frames;
    /* A program that pauses shows its frames then. */
    if (frames->burst_frames > 1 &&
        hint == (frames->has_flushed ? VIT_HINT_FLUSH : VIT_HINT_SCREENFUL)) {
        show_frame(frames);
    }
    if (hint == VIT_HINT_FLUSH) {
        /* A frame buffer is flipped or copied once a frame, so its screenfuls are exact. */
        frames->has_flushed = sim->panel.chip->memory_size == 0;
        frames->just_flushed = true;
    } else if (hint == VIT_HINT_KEYS) {
        /* As a timer's interrupt does, or a driver that shares a port with the keys. */
        frames->reads_keys_in_frames |=
            frames->burst_frames > 0 && sim->now + LOOP_TIME < frames->bus_idle_from;
    }
    if (frames->hear && !(hint == VIT_HINT_KEYS && frames->reads_keys_in_frames)) {
        frames->hear(frames->context, hint);
    }
}

void vit_sim_program_waits(vit_sim *sim, uint64_t since, uint64_t until)
{
    vit_frames *frames = &sim->frames;
    since = since > frames->waiting_until ? since : frames->waiting_until;
    since = since > frames->bus_idle_from ? since : frames->bus_idle_from;
    if (until > since) {
        frames->waited += until - since;
        frames->waiting_until = until;
        frames->waits_are_known |= frames->waited >= LEAST_WAIT;
    }
}

static bool is_in_gap(const vit_sim *sim)
{
    return sim->now > sim->frames.bus_idle_from + PAUSE;
}

static bool is_in_pause(const vit_sim *sim)
{
    const vit_frames *frames = &sim->frames;
    return is_in_gap(sim) && (!frames->waits_are_known || frames->waited >= LEAST_WAIT ||
                              sim->now > frames->bus_idle_from + LONGEST_DRAWING);
}

static bool chip_is_working(const vit_sim *sim)
{
    const vit_chip_class *chip = sim->panel.chip;
    return chip->next_event && chip->next_event(sim->chip) != VIT_SIM_NEVER;
}

bool vit_sim_is_paused(const vit_sim *sim)
{
    const vit_frames *frames = &sim->frames;
    /* Drawing into a frame buffer leaves no trace on the bus. */
    const bool may_be_drawing = sim->panel.chip->memory_size > 0 && frames->waits_are_known &&
                                sim->now > frames->waiting_until + LOOP_TIME;
    return is_in_pause(sim) && !may_be_drawing && !chip_is_working(sim);
}

uint64_t vit_sim_next_possible_pause(const vit_sim *sim)
{
    return is_in_gap(sim) ? sim->now + PAUSE / 4 : sim->frames.bus_idle_from + PAUSE + 1;
}

bool vit_sim_is_in_frame(const vit_sim *sim)
{
    const vit_frames *frames = &sim->frames;
    const bool computing = frames->waits_are_known && frames->waited == 0 && !is_in_pause(sim) &&
                           frames->spare_pixels > 0;
    return frames->burst_frames > 0 && !frames->just_flushed &&
           (sim->now <= frames->bus_idle_from || computing);
}

static void end_burst_after_a_pause(vit_sim *sim)
{
    vit_frames *frames = &sim->frames;
    if (is_in_pause(sim)) {
        frames->has_paused |= frames->burst_frames > 0;
        frames->burst_pixels = frames->burst_frames = frames->spare_pixels = 0;
        frames->bus_idle_from = sim->now;
    }
}

void vit_frames_expect_transfer(vit_sim *sim)
{
    if (sim->frames.see_frame && is_in_pause(sim)) {
        show_frame(&sim->frames);
    }
}

void vit_frames_see_transfer(vit_sim *sim, uint64_t until)
{
    vit_frames *frames = &sim->frames;
    end_burst_after_a_pause(sim);
    const bool brought_pixels = frames->last_pixel_at + PAUSE >= sim->now;
    frames->bus_idle_from = until > sim->now ? until : sim->now;
    frames->waited = 0;
    frames->has_unseen_traffic = true;
    if (brought_pixels && frames->burst_frames > 0 && frames->spare_pixels == 0) {
        vit_sim_hint(sim, VIT_HINT_SCREENFUL);
    }
}

/* How many frames the burst holds, now that it has grown by those pixels. Screenfuls are rounded,
 * so that hidden borders and spare pixels do not make a frame of their own. */
static uint64_t frames_in_burst(vit_frames *frames, size_t pixels)
{
    const uint64_t screen = frames->screen_size;
    if (frames->has_flushed) {
        const uint64_t before = frames->burst_pixels - pixels;
        if (frames->burst_frames > 0 &&
            (!frames->just_flushed || before - frames->flushed_pixels <= screen / 2)) {
            return frames->burst_frames;
        }
        frames->flushed_pixels = before;
        return frames->burst_frames + 1;
    }
    if (frames->burst_pixels <= screen) {
        return 1;
    }
    const uint64_t screens = (frames->burst_pixels + (screen - 1) / 2) / screen;
    return frames->has_paused && screens <= MOST_OVERDRAW ? 1 : screens;
}

void vit_chip_count_picture(vit_sim *sim, size_t pixels, size_t bytes, size_t unchanged)
{
    vit_frames *frames = &sim->frames;
    end_burst_after_a_pause(sim);
    const vit_screen_area visible = vit_panel_spec_visible(&sim->panel);
    /* A panel with no size of its own counts whole pages. */
    const bool flips_pages = visible.width == 0 && pixels > 0;
    frames->screen_size = flips_pages ? pixels : (uint64_t)visible.width * (uint64_t)visible.height;
    frames->screen_size += frames->screen_size == 0;
    frames->started_at = frames->burst_frames == 0 ? sim->now : frames->started_at;
    frames->last_pixel_at = sim->now;
    frames->burst_pixels += pixels;
    frames->spare_pixels += pixels;
    if (frames->spare_pixels >= frames->screen_size) {
        frames->screens += frames->spare_pixels / frames->screen_size;
        frames->spare_pixels %= frames->screen_size;
    }
    const uint64_t count = flips_pages ? frames->burst_frames + 1 : frames_in_burst(frames, pixels);
    if (count > frames->burst_frames) {
        sim->statistics.frames += count - frames->burst_frames;
        frames->burst_frames = count;
    }
    frames->just_flushed = false;
    sim->statistics.picture_bytes += bytes;
    sim->statistics.unchanged_bytes += unchanged;
}
