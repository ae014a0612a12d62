#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <unistd.h>

#include "sim/image/image.h"
#include "sim/window/sdl_library.h"
#include "sim/window/view.h"

enum {
    POLL_US = 4000,
    REPAINT_MS = 100, /* at the latest, for the log and the notice */
    TOAST_MS = 2500,
    SMALLEST_WIDTH = 320,
    SMALLEST_HEIGHT = 240,
    LARGEST_SIDE = 8192,
    PREFERRED_PANEL_WIDTH = 680,
    PREFERRED_PANEL_HEIGHT = 540
};

#define RATE_PERIOD (500 * VIT_SIM_MS)

struct screen {
    view shown;
    SDL_Window *window;
    SDL_Surface *canvas;
    char title[300];
    bool titled_paused;

    unsigned sequence;
    uint32_t *incoming; /* a frame that may yet turn out torn */
    link_frame received;
    vit_sim_picture unturned, turned;
    link_frame rates_since;
    Uint32 painted_at, toast_since;
};

static void measure_rates(screen *window)
{
    const link_frame *now = &window->shown.frame;
    link_frame *since = &window->rates_since;
    if (now->time >= since->time + RATE_PERIOD &&
        now->statistics.frames >= since->statistics.frames) {
        double span = (double)(now->time - since->time);
        window->shown.frames_a_second =
            (double)(now->statistics.frames - since->statistics.frames) * (double)VIT_SIM_S / span;
        double load = (double)(now->statistics.busy_ns - since->statistics.busy_ns) / span;
        window->shown.bus_load = load < 1 ? load : 1;
    } else if (now->time >= since->time && now->time < since->time + RATE_PERIOD) {
        return;
    }
    *since = *now;
}

static void turn_frame(screen *window)
{
    view *shown = &window->shown;
    const link_frame *from = &window->received;
    const unsigned quarters = from->whole_ram ? 0 : shown->quarter_turns;
    const vit_sim_picture *picture = picture_turn(&window->unturned, quarters, &window->turned);
    shown->frame = *from;
    shown->frame.width = picture->width;
    shown->frame.height = picture->height;
    shown->pixels = picture->pixels;
    if (picture == &window->turned) {
        shown->frame.panel.visible =
            picture_turn_area(from->panel.visible, from->width, from->height, quarters);
    }
}

static bool take_frame(screen *window)
{
    window_link *link = window->shown.link;
    unsigned sequence = link->sequence;
    link_frame frame = link->frame;
    size_t count = (size_t)frame.width * (size_t)frame.height;
    if (sequence == window->sequence || sequence % 2 != 0 || count == 0 || count > LINK_PIXELS) {
        return false;
    }
    uint32_t *pixels = realloc(window->incoming, count * sizeof *pixels);
    if (!pixels) {
        return false;
    }
    window->incoming = memcpy(pixels, link->pixels, count * sizeof *pixels);
    atomic_thread_fence(memory_order_acquire);
    if (link->sequence != sequence) {
        return false;
    }
    window->incoming = window->unturned.pixels;
    window->unturned = (vit_sim_picture){frame.width, frame.height, pixels};
    window->received = frame;
    turn_frame(window);
    window->sequence = sequence;
    measure_rates(window);
    return true;
}

static void resize_for(screen *window, int zoom)
{
    int width = 0;
    int height = 0;
    layout_size_for_zoom(&window->shown, zoom, &width, &height);
    sdl.SDL_SetWindowSize(window->window, width, height);
}

static int usual_zoom(const view *shown)
{
    SDL_Rect desktop = {0, 0, LARGEST_SIDE, LARGEST_SIDE};
    sdl.SDL_GetDisplayUsableBounds(0, &desktop);
    int zoom = SDL_min(PREFERRED_PANEL_WIDTH / shown->frame.width,
                       PREFERRED_PANEL_HEIGHT / shown->frame.height);
    for (; zoom > 1; zoom--) {
        int width = 0;
        int height = 0;
        layout_size_for_zoom(shown, zoom, &width, &height);
        if (width <= desktop.w && height <= desktop.h) {
            return zoom;
        }
    }
    return 1;
}

static bool start_video(failure *why)
{
    sdl.SDL_SetHint(SDL_HINT_NO_SIGNAL_HANDLERS, "1");
    sdl.SDL_SetHint(SDL_HINT_VIDEO_ALLOW_SCREENSAVER, "1");
    sdl.SDL_SetHint(SDL_HINT_VIDEO_X11_NET_WM_BYPASS_COMPOSITOR, "0");
    if (sdl.SDL_Init(SDL_INIT_VIDEO) != 0) {
        return fail(why, "cannot open a window (%s): add --headless", sdl.SDL_GetError());
    }
    /* With no display SDL falls back on a window that nobody can see or close. */
    const char *driver = sdl.SDL_GetCurrentVideoDriver();
    if (!getenv("SDL_VIDEODRIVER") &&
        (strcmp(driver, "offscreen") == 0 || strcmp(driver, "dummy") == 0)) {
        return fail(why, "there is no display to open a window on: add --headless, and --png FILE "
                         "to see the picture");
    }
    /* X11 shows a plain surface itself, and starts much sooner without OpenGL. */
    if (strcmp(driver, "x11") == 0) {
        sdl.SDL_SetHint(SDL_HINT_FRAMEBUFFER_ACCELERATION, "0");
    }
    return true;
}

static bool create_window(screen *window, failure *why)
{
    int width = 0;
    int height = 0;
    layout_size_for_zoom(&window->shown, usual_zoom(&window->shown), &width, &height);
    window->window =
        sdl.SDL_CreateWindow(window->title, SDL_WINDOWPOS_CENTERED, SDL_WINDOWPOS_CENTERED, width,
                             height, SDL_WINDOW_RESIZABLE);
    if (!window->window) {
        return fail(why, "cannot open a window (%s): add --headless", sdl.SDL_GetError());
    }
    sdl.SDL_SetWindowMinimumSize(window->window, SMALLEST_WIDTH, SMALLEST_HEIGHT);
    sdl.SDL_StopTextInput();
    return true;
}

screen *screen_open(window_link *link, const options *chosen, failure *why)
{
    if (!sdl_load(why)) {
        return NULL;
    }
    screen *window = calloc(1, sizeof *window);
    uint32_t *nothing_yet = calloc((size_t)128 * 64, sizeof *nothing_yet);
    if (!window || !nothing_yet) {
        free(window);
        free(nothing_yet);
        fail(why, "out of memory");
        return NULL;
    }
    /* An empty panel, for an app that has yet to compile. */
    window->unturned = (vit_sim_picture){128, 64, nothing_yet};
    window->received = (link_frame){.panel.name = "", .width = 128, .height = 64};
    window->shown = (view){.link = link,
                           .board = chosen->target,
                           .quarter_turns = chosen->quarter_turns,
                           .plain = chosen->plain};
    turn_frame(window);
    (void)snprintf(window->title, sizeof window->title, "Vitrine: %s%s%s", chosen->operands[0],
                   chosen->target ? " on " : "", chosen->target ? chosen->target->name : "");
    take_frame(window);
    if (!start_video(why) || !create_window(window, why)) {
        screen_close(window);
        return NULL;
    }
    return window;
}

static void paint(screen *window)
{
    SDL_Surface *surface = sdl.SDL_GetWindowSurface(window->window);
    if (!surface) {
        return;
    }
    view *shown = &window->shown;
    shown->width = SDL_min(surface->w, LARGEST_SIDE);
    shown->height = SDL_min(surface->h, LARGEST_SIDE);
    if (!window->canvas || window->canvas->w != shown->width ||
        window->canvas->h != shown->height) {
        sdl.SDL_FreeSurface(window->canvas);
        window->canvas = sdl.SDL_CreateRGBSurfaceWithFormat(0, shown->width, shown->height, 32,
                                                            SDL_PIXELFORMAT_RGB888);
    }
    if (window->canvas) {
        layout_place(shown);
        scene_paint(shown, window->canvas->pixels);
        sdl.SDL_BlitSurface(window->canvas, NULL, surface, NULL);
        sdl.SDL_UpdateWindowSurface(window->window);
    }
    window->painted_at = sdl.SDL_GetTicks();
}

static void update_title(screen *window)
{
    bool paused = window->shown.link->paused;
    if (paused != window->titled_paused) {
        char title[sizeof window->title + 16];
        (void)snprintf(title, sizeof title, "%s%s", window->title, paused ? " (paused)" : "");
        sdl.SDL_SetWindowTitle(window->window, title);
        window->titled_paused = paused;
    }
}

void screen_update(screen *window)
{
    view *shown = &window->shown;
    if (shown->toast[0] == '\0' || sdl.SDL_GetTicks() - window->toast_since > TOAST_MS) {
        shown->toast[0] = '\0';
        window->toast_since = sdl.SDL_GetTicks();
    }
    bool changed = sdl.SDL_GetTicks() - window->painted_at > REPAINT_MS;
    /* SDL_WaitEventTimeout wakes itself through a second X connection. That message can reach the
     * server after the window has closed, and Xlib then ends the process with status 1. */
    usleep(POLL_US);
    const link_frame before = shown->frame;
    SDL_Event event;
    while (sdl.SDL_PollEvent(&event)) {
        const unsigned quarter_turns = shown->quarter_turns;
        int zoom = controls_handle(shown, &event);
        if (shown->quarter_turns != quarter_turns) {
            turn_frame(window);
        }
        if (zoom > 0) {
            resize_for(window, zoom);
        }
        changed |= event.type != SDL_MOUSEMOTION;
    }
    changed |= take_frame(window);
    bool new_mode = before.width != shown->frame.width || before.height != shown->frame.height;
    if (new_mode && !before.whole_ram && !shown->frame.whole_ram) {
        resize_for(window, usual_zoom(shown));
    }
    if (changed) {
        paint(window);
        update_title(window);
    }
}

void screen_close(screen *window)
{
    if (!window) {
        return;
    }
    sdl.SDL_FreeSurface(window->canvas);
    if (window->window) {
        sdl.SDL_DestroyWindow(window->window);
    }
    sdl.SDL_Quit();
    free(window->unturned.pixels);
    free(window->turned.pixels);
    free(window->incoming);
    free(window);
}
