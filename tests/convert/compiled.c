#include "tests/convert/compiled.h"

#include <dlfcn.h>
#include <fcntl.h>
#include <stdio.h>
#include <unistd.h>
#include <vitrine/driver.h>

#include "sim/convert/convert.h"
#include "tests/support/suite.h"

enum { CANVAS_WIDTH = 128, CANVAS_HEIGHT = 64, ARGUMENT_LIMIT = 24 };

/* Points a stream at a scratch file, and returns a descriptor for what it was. */
static int divert(FILE *stream, const char *name)
{
    int before = dup(fileno(stream)), file = creat(scratch_path(name), 0600);
    ck_assert(fflush(stream) == 0 && dup2(file, fileno(stream)) >= 0 && close(file) == 0);
    return before;
}

static const char *collect(FILE *stream, const char *name, int before)
{
    ck_assert(fflush(stream) == 0 && dup2(before, fileno(stream)) >= 0 && close(before) == 0);
    return read_file(scratch_path(name), NULL);
}

outcome convert(const char *kind, const char *input, const char *const *flags)
{
    const char *arguments[ARGUMENT_LIMIT] = {"convert", kind, input};
    int count = 3;
    for (; flags && *flags; flags++) {
        arguments[count++] = *flags;
    }
    int out = divert(stdout, "stdout"), err = divert(stderr, "stderr");
    outcome result = {.status = (int)convert_main(count, (char **)arguments)};
    result.out = collect(stdout, "stdout", out);
    result.err = collect(stderr, "stderr", err);
    return result;
}

/* This program exports no symbols, so the C links against stand-ins that hold their own names. */
static const char format_stand_ins[] =
    "#define F(name) const char vit_format_##name[] = #name;\n"
    "F(mono) F(mono_pages) F(gray2) F(gray4) F(gray8) F(rgb332) F(rgb444) F(rgb565_be)\n"
    "F(rgb565_le) F(rgb888) F(bgr888) F(rgba8888) F(bgra8888)\n"
    "const char vit_font_renderer[1] = {0};\n";

const void *compile(const char *source, const char *name)
{
    static int count;
    const char *library = scratch_path(text_of("asset%d.so", count++));
    assert_status(run_program(ARGS("cc", "-std=c11", "-Wall", "-Wextra", "-Wconversion",
                                   "-pedantic", "-Werror", "-shared", "-nostdlib", "-fPIC", "-I",
                                   source_path("core/include"), write_scratch("asset.c", source),
                                   write_scratch("formats.c", format_stand_ins), "-o", library)),
                  0);
    void *handle = dlopen(library, RTLD_NOW);
    ck_assert_msg(handle, "%s", dlerror());
    const void *variable = dlsym(handle, name);
    ck_assert_msg(variable, "the C does not define %s", name);
    return variable;
}

const void *convert_and_compile(const char *kind, const char *input, const char *const *flags)
{
    const char *named[ARGUMENT_LIMIT] = {"--name", "asset"};
    for (size_t i = 0; flags && flags[i]; i++) {
        named[2 + i] = flags[i];
    }
    outcome result = convert(kind, input, named);
    assert_status(result, 0);
    return compile(result.out, "asset");
}

static vit_status start_nothing(vit_display *display)
{
    (void)display;
    return VIT_OK;
}

static vit_status send_nothing(vit_display *display, const vit_rect *area, const uint8_t *pixels,
                               size_t stride)
{
    (void)area;
    (void)pixels;
    (void)stride;
    return start_nothing(display);
}

vit_display *blank_canvas(void)
{
    static const vit_driver driver = {.init = start_nothing, .send = send_nothing};
    static const vit_panel panel = {.name = "canvas",
                                    .driver = &driver,
                                    .format = &vit_format_rgb888,
                                    .width = CANVAS_WIDTH,
                                    .height = CANVAS_HEIGHT};
    static const vit_hal hal;
    static uint8_t buffer[CANVAS_WIDTH * CANVAS_HEIGHT * 3];
    static vit_display display;
    ck_assert_int_eq(vit_open(&display, &panel, &hal, buffer, sizeof buffer), VIT_OK);
    return &display;
}

const char *canvas_art(const vit_display *canvas, int width, int height)
{
    char art[(CANVAS_WIDTH + 1) * CANVAS_HEIGHT + 1], *next = art;
    for (int y = 0; y < height; y++) {
        for (int x = 0; x < width; x++) {
            *next++ = vit_get_pixel(canvas, x, y) == VIT_WHITE ? '#' : '.';
        }
        *next++ = ' ';
    }
    *next = '\0';
    return text_of("%s", art);
}
