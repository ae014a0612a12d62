/* A new project for a board whose owner wires the display: the options, and flashing. */
#include <stdlib.h>

#include "tests/project/helpers.h"

static void start_project(void)
{
    use_the_compilers_c_library();
    unsetenv("VITRINE_UPDATE_GOLDEN");
    enter(scratch_path(""));
    assert_status(run_vitrine(ARGS("new", ".")), 0);
    MUST("cp", source_path("tests/breadboard/app.c"), "app.c");
    write_scratch("keys.txt",
                  "vitrine-input 1\n4s tap up\n+200ms turn 3\n+200ms tap button2\n5s stop\n");
}

/* Returns what the firmware printed. */
static const char *boot_like_the_host(const char *target, const char *panel, const char *pins)
{
    /* With every format, one compilation of the library serves all the panels. */
    MUST("./board", "build", target, "--panel", panel, "--pins", pins, "--formats", "all");
    const outcome booted = run_vitrine(
        ARGS("boot", text_of("build-%s/app.elf", target), "--target", target, "--panel", panel,
             "--pins", pins, "--input", "keys.txt", "--headless", "--strict", "--png", "boot.png"));
    assert_status(booted, 0);
    assert_status(run_vitrine(ARGS("run", "app.c", "--target", target, "--panel", panel,
                                   "--headless", "--for", "5s", "--golden", "boot.png")),
                  0);
    return booted.out;
}

static void assert_runs_as_on_the_host(const char *target, const char *panel, const char *pins)
{
    const char *printed = boot_like_the_host(target, panel, pins);
    assert_contains(printed, "key 16\r\n");
    assert_contains(printed, "key 22\r\n");
    assert_contains(printed, "turned 1.50\r\n");
    /* The outline of a rectangle of 40 by 20 pixels. */
    const vit_sim_picture *picture = read_picture("boot.png");
    size_t ink = 0;
    for (int i = 0; i < picture->width * picture->height; i++) {
        ink += picture->pixels[i] != picture->pixels[0];
    }
    ck_assert_uint_eq(ink, 2 * 40 + 2 * 18);
}

static void assert_refused(const char *target, const char *pins, const char *cause)
{
    const outcome built = run_program(ARGS("./board", "build", target, "--pins", pins));
    ck_assert_int_ne(built.status, 0);
    assert_contains(built.out, cause);
    ck_assert(!file_exists(text_of("build-%s/app.elf", target)));
}

/* The buses on plain pins are the same code on every board. */
START_TEST(the_uno_takes_any_bus_on_any_pins)
{
    start_project();
    assert_runs_as_on_the_host("uno", "sh1106-128x64,i2c-address=3D", "scl=8,sda=D9,up=12");
    assert_runs_as_on_the_host("uno", "ssd1306-128x32", "SCL=3, sda=4,CE=6,res=PB0");
    assert_runs_as_on_the_host(
        "uno", "t6963c-128x64",
        "wr=3,rd=4,dc=5,cs=A3,rst=A4,d0=6,d1=7,d2=8,d3=9,d4=10,d5=11,d6=12,d7=13");
    /* Without BUSY, the driver would still be waiting when the keys are pressed. */
    assert_runs_as_on_the_host("uno", "ssd1680-122x250", "clk=13,mosi=11,cs=10,dc=9,rst=8,busy=A5");
    write_scratch("app.c", "#include <vitrine/hd44780.h>\n" APP(
                               "return vit_hd44780_print(board->display, 3, 1, \"Pump on\");"));
    write_scratch("keys.txt", "vitrine-input 1\n");
    boot_like_the_host("uno", "hd44780-16x2", "rs=12,e=11,d4=5,d5=4,d6=3,d7=2");
    assert_contains(MUST(source_path("targets/uno/flash.sh"), "--dry-run", "build-uno/app.hex"),
                    "flash:w:build-uno/app.hex:i");
    assert_refused("uno", "clk=13,dc=9", "SPI needs clk, mosi and dc");
    assert_refused("uno", "scl=A5,sda=A6", "no free pin \"A6\"");
}
END_TEST

START_TEST(the_blue_pill_is_flashed_at_the_start_of_flash)
{
    assert_contains(MUST(source_path("targets/blue-pill/flash.sh"), "--dry-run",
                         firmware_path("blue-pill/shapes.elf")),
                    "shapes.bin 0x08000000");
}
END_TEST

START_TEST(the_pico_is_rewired_and_flashed)
{
    const char *pins = "clk=GP26,mosi=GP27,cs=GP5,dc=GP8,rst=GP9,backlight=GP25";
    start_project();
    /* An app that cannot use strips draws straight on the panel. */
    MUST("sed", "-i", "s/vit_render(\\(.*\\), scene, NULL)/(scene(\\1, NULL), vit_flush(\\1))/",
         "app.c");
    assert_runs_as_on_the_host("pico", "ili9341-240x320", pins);
    MUST("mkdir", "drive");
    setenv("PICO_DRIVE", scratch_path("drive"), 1);
    const char *const *flash = ARGS(source_path("targets/pico/flash.sh"), "build-pico/app.bin");
    assert_contains(run_program(flash).err, "is not an RP2040's drive");
    write_scratch("drive/INFO_UF2.TXT", "Board-ID: RPI-RP2\n");
    must_run(flash);
    MUST("cmp", "drive/app.uf2", "build-pico/app.uf2");
}
END_TEST

void add_tests(TCase *tests)
{
    tcase_add_test(tests, the_blue_pill_is_flashed_at_the_start_of_flash);
    tcase_add_test(tests, the_pico_is_rewired_and_flashed);
    tcase_add_test(tests, the_uno_takes_any_bus_on_any_pins);
}
