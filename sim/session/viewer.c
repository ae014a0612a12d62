#include "sim/session/viewer.h"

#include <poll.h>
#include <signal.h>
#include <stdio.h>
#include <string.h>
#include <time.h>
#include <unistd.h>

#include "sim/base/heartbeat.h"

#define TICK (16667 * VIT_SIM_US)
/* Long enough for an app that debounces to see the quickest tap. */
#define SHORTEST_PRESS (80 * VIT_SIM_MS)
/* A host that falls further behind than this carries on from there, and does not rush. */
#define LONGEST_LAG ((int64_t)(100 * VIT_SIM_MS))
#define PAUSED_POLL ((int64_t)(10 * VIT_SIM_MS))

static int64_t real_time(void)
{
    struct timespec now;
    clock_gettime(CLOCK_MONOTONIC, &now);
    return now.tv_sec * (int64_t)VIT_SIM_S + now.tv_nsec;
}

static void sleep_for(int64_t nanoseconds)
{
    struct timespec pause = {nanoseconds / (int64_t)VIT_SIM_S, nanoseconds % (int64_t)VIT_SIM_S};
    nanosleep(&pause, NULL);
}

bool viewer_closed(const viewer *window)
{
    return window->link->quit || kill(window->window_process, 0) != 0;
}

void viewer_show(viewer *window, vit_sim_board *board)
{
    window_link *link = window->link;
    vit_sim *sim = board->sim;
    bool whole_ram = link->wants_ram;
    const vit_sim_picture *picture = whole_ram ? vit_sim_ram(sim) : vit_sim_glass(sim);
    size_t count = (size_t)picture->width * (size_t)picture->height;
    if (count == 0 || count > LINK_PIXELS) {
        return;
    }
    link->sequence |= 1;
    link->frame = (link_frame){.panel = *vit_chip_panel(sim),
                               .width = picture->width,
                               .height = picture->height,
                               .whole_ram = whole_ram,
                               .backlight = vit_sim_backlight(sim),
                               .contrast = vit_sim_contrast(sim),
                               .leds = board->leds,
                               .keys_down = board->keys_down,
                               .encoder = board->encoder,
                               .time = vit_sim_now(sim),
                               .statistics = *vit_sim_statistics(sim),
                               .warnings = window->warnings,
                               .ended = window->ended};
    (void)snprintf(link->frame.first_warning, sizeof link->frame.first_warning, "%s",
                   window->warnings > 0 ? window->first_warning : "");
    memcpy(link->pixels, picture->pixels, count * sizeof(uint32_t));
    link->sequence++;
    (void)fflush(stdout);
}

/* Only changes are passed on, so that a script can hold keys down too. */
static void pass_keys(viewer *window, vit_sim_board *board)
{
    uint64_t now = vit_sim_now(board->sim);
    uint32_t struck = atomic_exchange(&window->link->keys_struck, 0);
    if (struck != 0) {
        window->keys_held_until = now + SHORTEST_PRESS;
    }
    uint32_t keys =
        window->link->keys_down | struck | (now < window->keys_held_until ? window->keys : 0);
    board->keys_down = (board->keys_down & ~(keys ^ window->keys)) | (keys & ~window->keys);
    window->keys = keys;
    board->encoder += atomic_exchange(&window->link->detents, 0);
    if (keys & VIT_SIM_TOUCH) {
        const unsigned pointer = window->link->pointer;
        board->touch_x = (int16_t)(pointer & 0xFFFF);
        board->touch_y = (int16_t)(pointer >> 16);
    }
}

static void pass_console(viewer *window, vit_sim_board *board)
{
    /* A background job that reads its terminal is stopped. */
    bool in_background = isatty(STDIN_FILENO) && tcgetpgrp(STDIN_FILENO) != getpgrp();
    struct pollfd input = {.fd = STDIN_FILENO, .events = POLLIN};
    uint8_t bytes[256];
    if (!window->console_from_stdin || in_background ||
        board->typed_count + sizeof bytes > VIT_SIM_TYPED_CAPACITY || poll(&input, 1, 0) <= 0) {
        return;
    }
    ssize_t count = read(STDIN_FILENO, bytes, sizeof bytes);
    window->console_from_stdin = count > 0;
    for (ssize_t i = 0; i < count; i++) {
        vit_sim_board_type(board, bytes[i] == '\n' ? '\r' : bytes[i]);
    }
}

static void keep_pace(viewer *window, uint64_t virtual_time)
{
    int64_t ahead = (int64_t)virtual_time + window->real_minus_virtual - real_time();
    if (!window->paced || ahead < -LONGEST_LAG) {
        window->real_minus_virtual = real_time() - (int64_t)virtual_time;
        window->paced = true;
    } else if (ahead > 0) {
        sleep_for(ahead);
    }
}

static bool take_step(atomic_uint *steps)
{
    if (*steps == 0) {
        return false;
    }
    --*steps;
    return true;
}

static bool may_go_on(viewer *window)
{
    window_link *link = window->link;
    if (!link->open) {
        return false;
    }
    window->stepping = link->paused && (window->stepping || take_step(&link->command_steps));
    return !link->paused || window->stepping || take_step(&link->frame_steps);
}

uint64_t viewer_tick(viewer *window, vit_sim_board *board)
{
    uint64_t now = vit_sim_now(board->sim);
    if (window->hurried) {
        return now + TICK;
    }
    keep_pace(window, now);
    viewer_show(window, board);
    while (!viewer_closed(window) && !may_go_on(window)) {
        window->paced = false;
        heartbeat_beat();
        sleep_for(PAUSED_POLL);
        if (window->link->wants_ram != window->link->frame.whole_ram) {
            viewer_show(window, board);
        }
    }
    if (viewer_closed(window)) {
        vit_sim_halt(board->sim);
    }
    pass_keys(window, board);
    pass_console(window, board);
    return now + TICK;
}

bool viewer_log(viewer *window, log_kind kind, const char *text)
{
    window_link *link = window->link;
    log_line *line = &link->log[link->log_count % LINK_LOG_LINES];
    line->kind = kind;
    (void)snprintf(line->text, sizeof line->text, "%s", text);
    link->log_count++;
    bool awaited = window->stepping;
    window->stepping = false;
    return awaited;
}

void viewer_notice(viewer *window, const char *text)
{
    if (window) {
        (void)snprintf(window->link->notice, sizeof window->link->notice, "%s", text);
    }
}
