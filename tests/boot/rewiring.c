/* --pins, on the boards that have a wiring of their own. */
#include <string.h>

#include "tests/boot/assembly.h"
#include "tests/boot/suite.h"

static outcome boot_micromite(const char *pins, const char *png)
{
    return run_vitrine(ARGS("boot", firmware_path("micromite/shapes.hex"), "--target", "micromite",
                            "--headless", "--pins", pins, "--png", scratch_path(png)));
}

static const char *const usual_wirings[] = {
    "clk=RB14,mosi=RA1,cs=RB6,dc=RB10,rst=RB11",
    "CLK=b14, MOSI=a1, CS=b6, DC=b10, RST=b11",
    "clk=25,mosi=3,cs=15,dc=21,rst=22",
};

START_TEST(the_usual_wiring_gives_the_usual_picture)
{
    const outcome result = boot_micromite(usual_wirings[_i], "wired.png");
    assert_status(result, 0);
    ck_assert_msg(!strstr(result.err, "warning:"), "%s", result.err);
    assert_same_picture(scratch_path("wired.png"),
                        source_path("tests/golden/micromite/shapes-ssd1306-128x64.png"));
}
END_TEST

static const struct {
    const char *pins;
    int status;
    const char *message, *more;
} wrong_wirings[] = {
    {"clk=RB14,mosi=RA1,cs=RB10,dc=RB6,rst=RB11", 0, "warning: ", "swapped"},
    {"clk=RB15,mosi=RA1,cs=RB6,dc=RB10", 0, "cannot reach RB15", "[boot-other-pins]"},
    {"clk=RB14,mosi=RB5,cs=RB6,dc=RB10", 0, "RB5, the panel's", "[pic32-pin]"},
    {"scl=RB8,sda=RB9", 0, "SPI1 sends, but the panel is on the bus i2c", "warning: "},
    {"clk=RC1,mosi=RA1", 2, "RC1", "RA0 to RA4, RB0 to RB15"},
    {"clk=RB14,moss=RA1", 2, "moss", "mosi"},
    {"clk=RB14,mosi=RB14", 2, "RB14", "twice"},
};

START_TEST(a_wrong_wiring_is_explained)
{
    const outcome result = boot_micromite(wrong_wirings[_i].pins, "wired.png");
    assert_status(result, wrong_wirings[_i].status);
    assert_contains(result.err, wrong_wirings[_i].message);
    assert_contains(result.err, wrong_wirings[_i].more);
}
END_TEST

/* Port B's pins 0 to 3 are the clock, the data, select and D/C. `bits` sends the top ones of r4. */
#define BY_HAND                                                                                    \
    ".macro bits count, word; ldr r4, =\\word << (32 - \\count); mov r5, #\\count; bl shift_out; " \
    ".endm;"                                                                                       \
    "b 9f; shift_out: ldr r0, =PIOB+0x30; mov r1, #3; str r1, [r0, #4]; lsls r4, #1; mov r1, #2;"  \
    "strcs r1, [r0]; mov r1, #1; str r1, [r0]; subs r5, #1; bne shift_out; bx lr;"                 \
    "9: put PIOB+0x30, 4; put PIOB+0x10, 15; put PIOB+0x34, 4;"

static const struct {
    const char *program, *pins;
} bit_banged[] = {
    {BY_HAND "bits 16, 0x8142", "clk=PB0,mosi=PB1,cs=PB2,dc=PB3"},
    {BY_HAND "bits 16, 0x8142", "clk=PB0,mosi=PB1,dc=PB3"},
    {BY_HAND "bits 9, 0x81; bits 9, 0x42", "clk=PB0,mosi=PB1,cs=PB2"},
    /* A start condition, then the address, a control byte and the command, each with its ACK. */
    {BY_HAND "put PIOB+0x30, 2; put PIOB+0x30, 1; put PIOB+0x34, 2; put PIOB+0x34, 1;"
             "bits 18, (0x78<<10); bits 18, (0x81<<10|0x42<<1); put PIOB+0x34, 3;"
             "put PIOB+0x30, 1; put PIOB+0x30, 2",
     "scl=PB0,sda=PB1"},
};

START_TEST(any_pins_can_be_clocked_by_hand)
{
    const outcome result =
        boot_assembly(bit_banged[_i].program, ARGS("--panel", "ssd1306-128x64", "--pins",
                                                   bit_banged[_i].pins, "--explain"));
    assert_status(result, 0);
    assert_contains(text_of("%s%s", result.out, result.err), "Contrast Control: 66");
}
END_TEST

START_TEST(a_board_with_no_serial_panel_refuses_pins)
{
    const outcome result = run_vitrine(ARGS("boot", write_scratch("kernel.img", "code"), "--target",
                                            "raspberry-pi", "--headless", "--pins", "clk=11"));
    assert_status(result, 2);
    assert_contains(result.err, "raspberry-pi cannot be rewired");
}
END_TEST

void add_rewiring_tests(TCase *tests)
{
    tcase_add_loop_test(tests, the_usual_wiring_gives_the_usual_picture, 0,
                        VIT_COUNT(usual_wirings));
    tcase_add_loop_test(tests, a_wrong_wiring_is_explained, 0, VIT_COUNT(wrong_wirings));
    tcase_add_loop_test(tests, any_pins_can_be_clocked_by_hand, 0, VIT_COUNT(bit_banged));
    tcase_add_test(tests, a_board_with_no_serial_panel_refuses_pins);
}
