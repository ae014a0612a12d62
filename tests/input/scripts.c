/* The encoder and touch, from a script and from the window's mouse, into an app. */
#include <string.h>

#include "tests/support/desktop.h"
#include "tests/support/suite.h"

/* It prints its events, and shows a white pixel at (10, 20). */
static const char app[] =
    "#include <vitrine/vitrine.h>\n"
    "static void dot(vit_display *d, void *c) { (void)c; vit_draw_pixel(d, 10, 20); }\n"
    "vit_status vit_app(const vit_board *board) {\n"
    "    static const char *const kinds[] = {\"\", \"press\", \"repeat\", \"long\", \"release\",\n"
    "                                        \"turn\", \"touch\", \"drag\", \"lift\"};\n"
    "    vit_events events;\n"
    "    vit_input_event e;\n"
    "    vit_events_init(&events, board->hal, board->display);\n"
    "    vit_render(board->display, dot, 0);\n"
    "    while (vit_events_wait(&events, &e, VIT_FOREVER) == VIT_OK) {\n"
    "        char line[40];\n"
    "        vit_snprintf(line, sizeof line, \"%s %d %d;\", kinds[e.kind], e.x + e.steps, e.y);\n"
    "        vit_console_print(board, line);\n"
    "    }\n"
    "    return VIT_OK;\n"
    "}\n";

static outcome play(const char *target, const char *panel, const char *lines)
{
    return run_vitrine(ARGS("run", write_scratch("app.c", app), "--target", target, "--panel",
                            panel, "--headless", "--for", "4s", "--input",
                            write_scratch("a.input", text_of("vitrine-input 1\n%s", lines))));
}

START_TEST(a_script_turns_touches_and_drags)
{
    const outcome result = play("desktop", _i ? "s1d15g00-132x132" : "st7789-240x240",
                                "1s turn 3\n+100ms TURN -12\n+100ms touch 129 0\n"
                                "2s drag 10 50 14 48\n3s point 7 8\n+0s tap touch\n");
    assert_status(result, 0);
    ck_assert_str_eq(result.out, "turn 3 0;turn -12 0;touch 129 0;lift 129 0;"
                                 "touch 10 50;drag 12 49;drag 14 48;lift 14 48;"
                                 "touch 7 8;lift 7 8;");
}
END_TEST

static const char *const refusals[][3] = {
    {"micromite", "1s turn 1", "a.input:2: error: this board has no encoder"},
    {"micromite", "1s touch 1 1", "this board has no touch screen"},
    {"desktop", "1s turn left", "turn takes a number of detents"},
    {"desktop", "1s touch 5", "is not a pixel's Y"},
    {"desktop", "1s drag 5 5 20 64", "a.input:2: error: (20, 64) is outside the panel"},
};

START_TEST(a_bad_action_is_refused)
{
    const outcome result = play(refusals[_i][0], "ssd1306-128x64", refusals[_i][1]);
    assert_status(result, 2);
    assert_contains(result.err, refusals[_i][2]);
}
END_TEST

/* The first white pixel of the screen, and how many there are in its row; or -1. */
static int find_dot(int *zoom, int *width)
{
    const vit_sim_picture *screen = desktop_screen();
    *width = screen->width;
    for (int i = 0; i < screen->width * screen->height; i++) {
        for (*zoom = 0; screen->pixels[i + *zoom] == 0xFFFFFF;) {
            ++*zoom;
        }
        if (*zoom > 0) {
            return i;
        }
    }
    return -1;
}

START_TEST(the_wheel_turns_and_the_mouse_touches)
{
    desktop_start();
    background vitrine = start_vitrine(ARGS("run", write_scratch("app.c", app), "--target",
                                            "desktop", "--panel", "st7735-128x160", "--plain"));
    desktop_await_window("on desktop");
    int dot = -1, zoom = 0, width = 1;
    /* The panel is white all over until it is switched on. */
    DESKTOP_AWAIT((dot = find_dot(&zoom, &width)) >= 0 && zoom < 16);
    const int x = dot % width, y = dot / width;
    desktop_do(ARGS("mousemove", text_of("%d", x), text_of("%d", y), "mousedown", "1"));
    DESKTOP_AWAIT(strstr(read_file(vitrine.out_path, NULL), "touch 10 20;"));
    /* Past the left edge, where the finger stays on the last column. */
    desktop_do(ARGS("mousemove", text_of("%d", x - 14 * zoom), text_of("%d", y + 6 * zoom - 1)));
    DESKTOP_AWAIT(strstr(read_file(vitrine.out_path, NULL), "drag 0 25;"));
    desktop_do(ARGS("mouseup", "1", "click", "5"));
    DESKTOP_AWAIT(strstr(read_file(vitrine.out_path, NULL), "lift 0 25;"));
    DESKTOP_AWAIT(strstr(read_file(vitrine.out_path, NULL), "turn 1 0;"));
    desktop_do(ARGS("key", "bracketleft", "click", "2"));
    DESKTOP_AWAIT(strstr(read_file(vitrine.out_path, NULL), "turn -1 0;"));
    DESKTOP_AWAIT(strstr(read_file(vitrine.out_path, NULL), "press 0 0;"));
    desktop_do(ARGS("key", "q"));
    assert_status(finish_program(vitrine), 0);
}
END_TEST

void add_tests(TCase *tests)
{
    tcase_add_loop_test(tests, a_script_turns_touches_and_drags, 0, 2);
    tcase_add_loop_test(tests, a_bad_action_is_refused, 0, VIT_COUNT(refusals));
    tcase_add_test(tests, the_wheel_turns_and_the_mouse_touches);
}
