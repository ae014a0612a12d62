/* The library gives the same pixels and bus bytes with an AVR's 16-bit int and separate flash as
 * on the host, where the other suites check them. */
#include <stdlib.h>

#include "tests/avr/parts.h"
#include "tests/avr/paths.h"
#include "tests/draw/formats.h"
#include "tests/support/command.h"
#include "tests/support/suite.h"

static const uint8_t *transcript;
static size_t transcript_size, compared;
static const char *avr_ending;

static struct {
    const char *what;
    uint32_t number;
    size_t start;
} headings[2] = {{.what = ""}, {.what = ""}};

void record_heading(const char *what, uint32_t number)
{
    if (what != headings[1].what) {
        headings[0] = headings[1];
    }
    headings[1].what = what;
    headings[1].number = number;
    headings[1].start = compared;
}

void record(const void *bytes, size_t count)
{
    for (size_t i = 0; i < count; i++, compared++) {
        const uint8_t byte = ((const uint8_t *)bytes)[i];
        if (compared == transcript_size || transcript[compared] != byte) {
            ck_abort_msg("%s %u, %s %u, byte %zu: the host has %02X and the AVR %s; it %s",
                         headings[0].what, headings[0].number, headings[1].what, headings[1].number,
                         compared - headings[1].start, byte,
                         compared < transcript_size ? text_of("%02X", transcript[compared])
                                                    : "no more",
                         avr_ending);
        }
    }
}

static const char *image_of(int part)
{
    return part >= 1 && part <= TEST_FORMATS ? AVR_SCENES_IMAGE : AVR_DRIVERS_IMAGE;
}

START_TEST(the_avr_does_as_the_host_does)
{
    const background avr = start_program(ARGS(AVR_RUNNER, image_of(_i), text_of("%d", _i)));
    const outcome result = finish_program(avr);
    transcript = (const uint8_t *)read_file(avr.out_path, &transcript_size);
    avr_ending = result.err;
    run_part((uint8_t)_i);
    assert_status(result, 0);
    ck_assert_uint_eq(compared, transcript_size);
    ck_assert_uint_gt(compared, 1000);
}
END_TEST

/* Of the 65536 opcodes, the manual reserves 1554, gives 145 to the XMEGA and leaves 28 undefined.
 * Another 65 need more than 64 kB of flash. */
START_TEST(our_core_agrees_with_simavr_on_every_opcode)
{
    const outcome result = run_program(ARGS(AVR_LOCKSTEP, _i ? "atmega2560" : "atmega328p"));
    ck_assert_str_eq(result.out, _i ? "63809 opcodes\n" : "63744 opcodes\n");
}
END_TEST

START_TEST(our_core_agrees_with_simavr_on_programs)
{
    const int parts[] = {0, part_count() / 2, part_count() - 1};
    const outcome result = run_program(
        ARGS(AVR_LOCKSTEP, "atmega1284p", image_of(parts[_i]), text_of("%d", parts[_i])));
    ck_assert_msg(result.status == 0, "%s", result.out);
    ck_assert_int_gt(strtol(result.out, NULL, 10), 100000);
}
END_TEST

void add_tests(TCase *tests)
{
    tcase_add_loop_test(tests, our_core_agrees_with_simavr_on_every_opcode, 0, 2);
    tcase_add_loop_test(tests, our_core_agrees_with_simavr_on_programs, 0, 3);
    tcase_add_loop_test(tests, the_avr_does_as_the_host_does, 0, part_count());
}
