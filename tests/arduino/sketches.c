/* vitrine run, on sketches. */
#include <signal.h>
#include <stdlib.h>
#include <string.h>
#include <sys/stat.h>
#include <unistd.h>

#include "tests/support/command.h"
#include "tests/support/desktop.h"
#include "tests/support/suite.h"

#define OLED "--panel", "ssd1306-128x64"

/* Lights the top left 8x8 pixels of an SSD1306, through the sketch's own send(). */
#define OLED_PICTURE                                                                               \
    "void draw() {\n"                                                                              \
    "  const byte set_up[] = {0xAE, 0xD5, 0x80, 0xA8, 63, 0x8D, 0x14, 0x20, 0, 0xA1, 0xC8,\n"      \
    "                         0xDA, 0x12, 0x81, 0x7F, 0xA4, 0xAF};\n"                              \
    "  for (byte command : set_up) send(false, command);\n"                                        \
    "  for (int i = 0; i < 1024; i++) send(true, i < 8 ? 0xFF : 0);\n"                             \
    "}\nvoid loop() { delay(100); }\n"

#define OVER_WIRE                                                                                  \
    "#include <Wire.h>\nvoid send(bool data, byte value) {\n"                                      \
    "  Wire.beginTransmission(0x3D); Wire.write(data << 6); Wire.write(value);\n"                  \
    "  Wire.endTransmission(); }\n"

static const char *write_in(const char *path, const char *text)
{
    for (const char *slash = path; (slash = strchr(slash + 1, '/'));) {
        mkdir(scratch_path(text_of("%.*s", (int)(slash - path), path)), 0700);
    }
    return write_scratch(path, text);
}

static void assert_square(const char *path)
{
    const vit_sim_picture *picture = read_picture(path);
    for (int i = 0; i < picture->width * picture->height; i++) {
        ck_assert_int_eq(picture->pixels[i] != 0, i % 128 < 8 && i / 128 < 8);
    }
}

START_TEST(the_api_does_what_its_reference_says)
{
    const char *script =
        write_scratch("script", "vitrine-input 1\n0ms set A1 700\n0ms type \"x-31 left!\"\n"
                                "2s press button1\n");
    const outcome result =
        run_vitrine(ARGS(source_path("tests/arduino/Api"), OLED, "--headless", "--input", script,
                         "--pins", "scl=A5,sda=A4,button1=2"));
    assert_status(result, 0);
    ck_assert_str_eq(result.out,
                     "-12FFc1019\r\n3.141592\r\n-2.00\r\n311.00\r\n7\r\none\r\n255 12\r\n250\r\n"
                     "HeLLLLo, 42 1.50H\r\n6410\r\n-31\r\n left\r\n700\r\n2000 0\r\n");
}
END_TEST

static const char *const buses[][2] = {
    {OVER_WIRE "void setup() { Wire.begin(); draw(); }\n",
     "--panel ssd1306-128x64,i2c-address=3D --pins scl=19,sda=18\n"},
    {"#include <SPI.h>\nvoid send(bool data, byte value) {\n"
     "  digitalWrite(6, data); digitalWrite(7, LOW); SPI.transfer(value); digitalWrite(7, HIGH); "
     "}\n"
     "void setup() { for (int pin = 4; pin < 8; pin++) pinMode(pin, OUTPUT);\n"
     "  digitalWrite(7, HIGH); delay(5); digitalWrite(5, HIGH); delay(5); SPI.begin(); draw(); }\n",
     "--pins clk=13,mosi=11,dc=6,cs=7,rst=5\n"},
    /* Software I2C that gives up without an acknowledge. */
    {"void line(int pin, bool high) { pinMode(pin, high ? INPUT : OUTPUT); delayMicroseconds(2); "
     "}\n"
     "void put(byte value) { for (int i = 7; i >= -1; i--) {\n"
     "  line(30, i < 0 || value >> i & 1); line(31, 1);\n"
     "  if (i < 0 && digitalRead(30)) exit(1);\n  line(31, 0); } }\n"
     "void send(bool data, byte value) { line(30, 0); line(31, 0); put(0x78); put(data << 6); "
     "put(value);\n"
     "  line(30, 0); line(31, 1); line(30, 1); }\n"
     "void setup() { line(31, 0); line(31, 1); draw(); }\n",
     "--pins scl=31,sda=30\n"},
};

START_TEST(a_sketch_needs_no_flags)
{
    const char *sketch =
        write_in("My Clock/My Clock.ino", text_of("%s" OLED_PICTURE, buses[_i][0]));
    const outcome result = run_vitrine(
        ARGS(sketch, "--headless", "--for", "2s", "--strict", "--png", scratch_path("got.png")));
    assert_status(result, 0);
    assert_contains(result.err, buses[_i][1]);
    assert_square(scratch_path("got.png"));
}
END_TEST

START_TEST(a_character_lcd_is_found_before_it_is_sent_any_text)
{
    const char *sketch = write_in(
        "Lcd/Lcd.ino", "#include <initializer_list>\nvoid loop() {}\nvoid setup() { for (int pin : "
                       "{12, 11, 2, 3, 4, 5}) pinMode(pin, OUTPUT);\n"
                       "  delay(50); for (int half : {3, 3, 3, 2, 2, 8, 0, 12, 0, 1, 0, 6}) {\n"
                       "    for (int i = 0; i < 4; i++) digitalWrite(2 + i, half >> i & 1);\n"
                       "    digitalWrite(11, HIGH); digitalWrite(11, LOW); delay(5); } }\n");
    assert_contains(run_vitrine(ARGS(sketch, "--headless", "--for", "1s")).err,
                    "--panel hd44780-16x2 --pins rs=12,d4=2,d5=3,d6=4,d7=5,e=11");
}
END_TEST

static const struct {
    const char *code;
    int status;
    const char *place, *advice;
} endings[] = {
    {"*(volatile int *)8 = 1;", 3, "Bad.ino:3", "--sanitize"},
    {"for (;;);", 3, "Bad.ino:3", "endless loop before it has shown anything"},
    {"for (volatile unsigned long i = 1; i; i++);", 3, "Bad.ino:3", "call delay or yield"},
    {"volatile int zero = 0; zero = 5 / zero;", 3, "Bad.ino:3", "divided by zero"},
    {"static char a[8]; for (int i = 0; i < 600; i++) a[i] = 1;", 3, "crashed", "static variable"},
    {"exit(4);", 0, "exit(4)", "[sketch-stopped]"},
    /* On a board, global objects are never destroyed. */
    {"static struct A { ~A() { digitalWrite(3, 1); } } a; exit(0);", 0, "exit(0)", ""},
    {"}\n#include <time.h>\nint time; void f() {", 2, "Bad.ino:5:", "also has the name time,"},
    {"PORTB |= 1;", 2, "Bad.ino:3:", "PORTB needs the AVR's registers"},
    {"} ISR(TIMER1_COMPA_vect) {", 2, "", "an ISR needs the AVR's registers"},
    {"\n#include <avr/sleep.h>\n", 2, "Bad.ino:4:", "vitrine boot"},
    {"\n#include <Absent.h>\n", 2, "no library has Absent.h", "/libraries"},
    {"Wire.begin(); Wire.beginTransmission(0x3C); for (int i = 0; i < 40; i++) Wire.write(0x40);"
     "Wire.endTransmission();",
     0, "40 bytes is cut", "[sketch-wire-buffer]"},
};

START_TEST(what_goes_wrong_is_placed_and_explained)
{
    const char *sketch = write_in(
        "Bad/Bad.ino",
        text_of("#include <Wire.h>\nvoid setup() {\n%s\n}\nvoid loop() {}\n", endings[_i].code));
    const outcome result =
        run_vitrine(ARGS(sketch, OLED, "--pins", "scl=A5,sda=A4", "--headless", "--for", "1s"));
    assert_status(result, endings[_i].status);
    assert_contains(result.err, endings[_i].place);
    assert_contains(result.err, endings[_i].advice);
}
END_TEST

START_TEST(an_endless_loop_after_drawing_keeps_the_picture)
{
    const char *sketch = write_in("End/End.ino", OVER_WIRE OLED_PICTURE
                                  "void setup() { Wire.begin(); draw(); while (1) {} }");
    const outcome result = run_vitrine(ARGS(sketch, "--target", "uno", "--headless", "--strict",
                                            "--png", scratch_path("got.png")));
    assert_status(result, 0);
    assert_contains(result.err, "[sketch-stopped]");
    assert_square(scratch_path("got.png"));
}
END_TEST

static const char *run_project(void)
{
    const outcome result =
        run_vitrine(ARGS(scratch_path("project"), "--libraries", scratch_path("more"), OLED,
                         "--pins", "scl=A5,sda=A4", "--headless", "--for", "10ms"));
    assert_status(result, 0);
    return result.out;
}

START_TEST(libraries_are_found_and_compiled_once)
{
    write_in("project/platformio.ini", "[env:a]\nbuild_flags = -DONE=1\n");
    write_in("project/src/main.cpp",
             "#include <Arduino.h>\n#include <Flat.h>\nvoid loop() {}\n"
             "void setup() { Serial.begin(9600); Serial.print(flat()); }\n");
    write_in("project/lib/Flat/Flat.h", "int flat();\n");
    write_in("project/lib/Flat/Flat.cpp",
             "#include <Deep.h>\nint flat() { return ONE + deep(); }\n");
    write_in("project/lib/Unused/Unused.h", "");
    write_in("project/lib/Unused/Unused.cpp", "#error not this one\n");
    write_in("project/.pio/libdeps/a/Deep Lib/src/Deep.h", "extern \"C\" int deep();\n");
    write_in("project/.pio/libdeps/a/Deep Lib/src/c/deep.c",
             "#include <Ten.h>\nint deep(void) { int new = TEN; return new; }\n");
    write_in("more/Ten/Ten.h", "#define TEN 10\n");
    const char *counter = write_scratch(
        "cc", text_of("#!/bin/sh\necho >>'%s'\nexec cc \"$@\"\n", scratch_path("count")));
    chmod(counter, 0700);
    setenv("CC", counter, 1);
    ck_assert_str_eq(run_project(), "11");
    ck_assert_str_eq(run_project(), "11");
    ck_assert_str_eq(read_file(scratch_path("count"), NULL), "\n");
    write_in("more/Ten/Ten.h", "#define TEN 20\n");
    ck_assert_str_eq(run_project(), "21");
}
END_TEST

/* Compiling ahead is silent, so a message from the library's header shows that it was read again.
 */
static const char *const beginnings[][2] = {
    {"book/Sum/Sum.ino", "// Why.\n#define BASE 5\n#include <Sum.h>\n"},
    {"book/Sum/Sum.cpp", "#include <Arduino.h>\n#define BASE 5\n#include \"own.h\"\n"},
};

START_TEST(a_library_header_is_compiled_ahead_and_follows_its_file)
{
    write_in("book/Sum/own.h", "#pragma once\n#include <Sum.h>\nint own;\n");
    for (int save = 0; save < 3; save++) {
        if (save != 1) {
            write_in("book/libraries/Sum/Sum.h",
                     text_of("#ifndef SUM\n#define SUM\n#pragma message \"being read\"\nint sum = "
                             "BASE + %d;\n#endif\n",
                             save));
        }
        const char *sketch = write_in(
            beginnings[_i][0], text_of("%svoid setup() { Serial.begin(9600); Serial.print(sum); "
                                       "Serial.print(__LINE__ + %d); }\nvoid loop() {}\n",
                                       beginnings[_i][1], save));
        const outcome result = run_vitrine(
            ARGS(sketch, OLED, "--pins", "scl=A5,sda=A4", "--headless", "--for", "1ms"));
        ck_assert_str_eq(result.out, text_of("%d%d", 5 + save / 2 * 2, 4 + save));
        ck_assert_ptr_null(strstr(result.err, "being read"));
    }
}
END_TEST

START_TEST(a_save_or_a_new_tab_rebuilds)
{
    const char *sketch = write_in("Live/Live.ino", "void setup() { greet(); }\nvoid loop() {}\n");
    const background watching = start_vitrine(
        ARGS(sketch, OLED, "--pins", "scl=A5,sda=A4", "--headless", "--for", "1ms", "--watch"));
    DESKTOP_AWAIT(strstr(read_file(watching.err_path, NULL), "waiting for a save"));
    write_in("Live/Tab.ino", "void greet() { Serial.begin(9600); Serial.print(\"mended\"); }\n");
    DESKTOP_AWAIT(strstr(read_file(watching.out_path, NULL), "mended"));
    kill(watching.process, SIGTERM);
    assert_contains(finish_program(watching).err, "Live.ino:1:");
}
END_TEST

void add_tests(TCase *tests)
{
    tcase_add_test(tests, the_api_does_what_its_reference_says);
    tcase_add_loop_test(tests, a_sketch_needs_no_flags, 0, VIT_COUNT(buses));
    tcase_add_test(tests, a_character_lcd_is_found_before_it_is_sent_any_text);
    tcase_add_loop_test(tests, what_goes_wrong_is_placed_and_explained, 0, VIT_COUNT(endings));
    tcase_add_test(tests, an_endless_loop_after_drawing_keeps_the_picture);
    tcase_add_test(tests, libraries_are_found_and_compiled_once);
    tcase_add_loop_test(tests, a_library_header_is_compiled_ahead_and_follows_its_file, 0,
                        VIT_COUNT(beginnings));
    tcase_add_test(tests, a_save_or_a_new_tab_rebuilds);
}
