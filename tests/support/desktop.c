#include "tests/support/desktop.h"

#include <signal.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <unistd.h>

#include "tests/support/memory.h"
#include "tests/support/suite.h"

enum { SCREEN_WIDTH = 1280, SCREEN_HEIGHT = 900, PAUSE_US = 30000, MOST_PAUSES = 2000 };

void desktop_pause(int pauses, const char *condition)
{
    ck_assert_msg(pauses < MOST_PAUSES, "it never came true: %s", condition);
    usleep(PAUSE_US);
}

static void stop_server(void *server)
{
    kill(((background *)server)->process, SIGTERM);
}

void desktop_start(void)
{
    static background server;
    ck_assert(chdir(scratch_path("")) == 0);
    /* It prints the number of the display once it is ready, and keeps the screen in a file. */
    server =
        start_program(ARGS("Xvfb", "-displayfd", "1", "-nolisten", "tcp", "-noreset", "-fbdir", ".",
                           "-screen", "0", text_of("%dx%dx24", SCREEN_WIDTH, SCREEN_HEIGHT)));
    until_test_ends(&server, stop_server);
    DESKTOP_AWAIT(strchr(read_file(server.out_path, NULL), '\n'));
    setenv("DISPLAY", text_of(":%ld", strtol(read_file(server.out_path, NULL), NULL, 10)), 1);
    setenv("SDL_VIDEODRIVER", "x11", 1);
    /* X11 and D-Bus keep allocations that are not ours to free. */
    setenv("ASAN_OPTIONS", "exitcode=99:detect_leaks=0", 1);
}

void desktop_do(const char *const *arguments)
{
    const char *whole[16] = {"xdotool"};
    for (size_t i = 0; arguments[i] && i + 2 < VIT_COUNT(whole); i++) {
        whole[i + 1] = arguments[i];
    }
    assert_status(run_program(whole), 0);
}

const char *desktop_await_window(const char *title_pattern)
{
    outcome found = {.status = 1};
    DESKTOP_AWAIT(
        (found = run_program(ARGS("xdotool", "search", "--onlyvisible", "--name", title_pattern)))
            .status == 0);
    const char *id = text_of("%ld", strtol(found.out, NULL, 10));
    desktop_do(ARGS("windowfocus", "--sync", id));
    return id;
}

const vit_sim_picture *desktop_screen(void)
{
    static uint32_t pixels[SCREEN_WIDTH * SCREEN_HEIGHT];
    static const vit_sim_picture screen = {SCREEN_WIDTH, SCREEN_HEIGHT, pixels};
    /* The file is an XWD image, which ends with the pixels. */
    FILE *file = fopen(scratch_path("Xvfb_screen0"), "rb");
    ck_assert(file && fseek(file, -(long)sizeof pixels, SEEK_END) == 0 &&
              fread(pixels, sizeof pixels, 1, file) == 1 && fclose(file) == 0);
    for (size_t i = 0; i < VIT_COUNT(pixels); i++) {
        pixels[i] &= 0xFFFFFF;
    }
    return &screen;
}

const vit_sim_picture *desktop_saved_picture(void)
{
    const char *path = scratch_path("vitrine-001.png");
    desktop_do(ARGS("key", "s"));
    DESKTOP_AWAIT(file_exists(path));
    const vit_sim_picture *picture = read_picture(path);
    unlink(path);
    return picture;
}
