#include "tests/support/panel.h"

#include <stdarg.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

#include "sim/trace/trace.h"
#include "tests/support/memory.h"
#include "tests/support/suite.h"

static void release_panel(void *sim)
{
    vit_sim_free(sim);
}

vit_sim *new_panel(const char *name)
{
    char error[256] = "";
    vit_sim *sim = vit_sim_new(name, error, sizeof error);
    ck_assert_msg(sim, "%s", error);
    return until_test_ends(sim, release_panel);
}

void feed(vit_sim *sim, const char *format, ...)
{
    char *events = NULL;
    va_list arguments;
    va_start(arguments, format);
    int length = vasprintf(&events, format, arguments);
    va_end(arguments);
    if (length < 0) {
        abort();
    }
    for (char *at = strchr(events, ';'); at; at = strchr(at, ';')) {
        *at = '\n';
    }
    failure why;
    text_reader *reader = text_open_memory("feed", events, (size_t)length, &why);
    if (!reader || !trace_play(reader, &(trace_start){0}, sim)) {
        ck_abort_msg("%s", why.text);
    }
    text_close(reader);
    free(events);
}

void assert_area(vit_sim *sim, int x, int y, int width, int height, uint32_t rgb)
{
    const vit_sim_picture *screen = vit_sim_glass(sim);
    ck_assert_msg(x >= 0 && y >= 0 && width > 0 && height > 0 && x + width <= screen->width &&
                      y + height <= screen->height,
                  "%dx%d at %d,%d is not on the panel", width, height, x, y);
    for (int i = 0; i < width * height; i++) {
        int column = x + i % width;
        int row = y + i / width;
        uint32_t shown = screen->pixels[row * screen->width + column];
        if (shown != rgb) {
            ck_abort_msg("dot %d,%d is %06X, not %06X", column, row, shown, rgb);
        }
    }
}

void assert_pixel(vit_sim *sim, int x, int y, uint32_t rgb)
{
    assert_area(sim, x, y, 1, 1, rgb);
}

size_t count_pixels(vit_sim *sim, uint32_t rgb)
{
    const vit_sim_picture *screen = vit_sim_glass(sim);
    size_t count = 0;
    for (int i = 0; i < screen->width * screen->height; i++) {
        count += screen->pixels[i] == rgb;
    }
    return count;
}

static const char *findings(const vit_sim *sim)
{
    static char text[1500];
    text[0] = '\0';
    for (size_t i = 0; vit_sim_diagnostic_at(sim, i); i++) {
        const vit_sim_diagnostic *found = vit_sim_diagnostic_at(sim, i);
        size_t used = strlen(text);
        (void)snprintf(text + used, sizeof text - used, "\n  %s [%s]", found->text, found->id);
    }
    return text;
}

void assert_diagnostic(vit_sim *sim, const char *id)
{
    vit_sim_judge(sim);
    ck_assert_msg(vit_sim_find_diagnostic(sim, id), "no %s among:%s", id, findings(sim));
}

void assert_no_diagnostic(vit_sim *sim, const char *id)
{
    vit_sim_judge(sim);
    ck_assert_msg(!vit_sim_find_diagnostic(sim, id), "%s among:%s", id, findings(sim));
}

void assert_no_warnings(vit_sim *sim)
{
    size_t warnings = vit_sim_judge(sim);
    ck_assert_msg(warnings == 0, "warnings among:%s", findings(sim));
}
