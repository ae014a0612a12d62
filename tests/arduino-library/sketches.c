/* The Arduino library: its examples, built from the zip with Debian's Arduino tools. */
#include <stdlib.h>

#include "sim/config.h"
#include "tests/project/helpers.h"

enum { WHITE = 0xFFFFFF, BLUE = 0x0000FF };

#define SKETCH "Sketch/Sketch.ino"

static void take_example(const char *name, const char *edit)
{
    write_scratch(SKETCH,
                  MUST("sed", edit, text_of("libraries/Vitrine/examples/%s/%s.ino", name, name)));
}

static const vit_sim_picture *run_on_the_host(const char *panel, const char *pins)
{
    assert_status(
        run_vitrine(ARGS("run", SKETCH, "--libraries", "libraries", "--panel", panel, "--pins",
                         pins, "--headless", "--strict", "--for", "1s", "--png", "host.png")),
        0);
    return read_picture("host.png");
}

static const vit_sim_picture *build_and_boot(const char *panel, const char *pins)
{
    /* Debian's core does not compile without that macro. */
    const outcome built = run_program(
        ARGS("arduino-builder", "-compile", "-fqbn", "arduino:avr:uno", "-warnings", "all",
             "-hardware", "/usr/share/arduino/hardware", "-hardware", "/usr/share/arduino-builder",
             "-tools", "/usr/bin", "-libraries", "libraries", "-build-path", scratch_path("built"),
             "-prefs=compiler.cpp.extra_flags=-DDECIMAL_DIG=__DECIMAL_DIG__", SKETCH));
    assert_status(built, 0);
    const char *warning = strstr(built.err, "libraries/Vitrine/");
    ck_assert_msg(!warning, "%.1000s", warning);
    assert_status(run_vitrine(ARGS("boot", "built/Sketch.ino.hex", "--target", "uno", "--panel",
                                   panel, "--pins", pins, "--headless", "--strict", "--for", "2s",
                                   "--png", "booted.png")),
                  0);
    run_on_the_host(panel, pins);
    assert_same_picture("booted.png", "host.png");
    return read_picture("booted.png");
}

static uint32_t pixel(const vit_sim_picture *picture, int x, int y)
{
    return picture->pixels[y * picture->width + x];
}

/* A0 reads 0, so the whole bar is blue. */
static void assert_gauge(const vit_sim_picture *picture)
{
    ck_assert(pixel(picture, 14, 70) == BLUE && pixel(picture, 113, 89) == BLUE);
    ck_assert(pixel(picture, 13, 70) == 0 && pixel(picture, 113, 90) == 0);
    ck_assert(pixel(picture, 12, 68) == WHITE && pixel(picture, 115, 91) == WHITE);
}

START_TEST(the_examples_draw_alike_on_an_uno_and_the_host)
{
    enter(scratch_path(""));
    setenv("XDG_CACHE_HOME", scratch_path("cache"), 1);
    MUST("mkdir", "Sketch", "built");
    MUST("unzip", "-q", source_path("build/Vitrine.zip"), "-d", "libraries");
    assert_contains(read_file("libraries/Vitrine/library.properties", NULL),
                    "\nversion=" VITRINE_VERSION "\n");

    take_example("Hello", "");
    const vit_sim_picture *hello = build_and_boot("ssd1306-128x64", "scl=A5,sda=A4");
    ck_assert(pixel(hello, 16, 32) == WHITE && pixel(hello, 15, 32) == 0);
    ck_assert(pixel(hello, 64, 63) == WHITE && pixel(hello, 127, 63) == 0);

    take_example("Gauge", "");
    assert_gauge(run_on_the_host("st7735-128x160", "clk=13,mosi=11,cs=10,dc=9,rst=8"));
    take_example("Gauge", "s/DC_PIN = 9/DC_PIN = VITRINE_NO_PIN/");
    assert_gauge(run_on_the_host("st7735-128x160", "clk=13,mosi=11,cs=10,rst=8"));
}
END_TEST

void add_tests(TCase *tests)
{
    tcase_add_test(tests, the_examples_draw_alike_on_an_uno_and_the_host);
}
