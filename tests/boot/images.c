/* The readers of firmware images. */
#include "tests/boot/suite.h"

#include <stdlib.h>
#include <string.h>

#include "sim/boot/image/image.h"
#include "tests/boot/assembly.h"

static bool parse(boot_image *image, const char *name, const void *bytes, size_t size, failure *why)
{
    return boot_image_parse(image, name, bytes, size, 0x8000, why);
}

/* Each holds DE AD BE EF at 0x12340, and starts at 0x12342. */
static const char *const spellings[] = {
    ":020000040001F9\n:02234000DEAD10\n:02234200BEEFEC\n:040000050001234291\n:00000001FF\n",
    ":020000021000EC\n:04234000DEADBEEF61\n:040000031000234284\n:00000001FF\n",
    ("\xEF\xBB\xBF\r\n:020000040001f9\r\n\t:04234000deadbeef61 \r\n\r\n:040000050001234291\r\n"
     ":00000001ff"),
    "S0030000FC\nS208012340DEADBEEF5B\nS5030001FB\nS80401234295\n",
    "s30900012340deadbeef5a\r\n# a comment\r\ns7050001234294\r\n\x1A",
    "S208012340 0xDEADBEEF 5B\nS80401234295",
};

static void assert_sample(const void *bytes, size_t size)
{
    boot_image image;
    failure why;
    ck_assert_msg(parse(&image, "sample", bytes, size, &why), "%s", why.text);
    ck_assert(image.segment_count == 1 && image.has_entry && image.entry == 0x12342);
    ck_assert(image.segments[0].address == 0x12340 && image.segments[0].size == 4);
    ck_assert(memcmp(image.segments[0].bytes, "\xDE\xAD\xBE\xEF", 4) == 0);
    boot_image_free(&image);
}

START_TEST(records_read_the_same_however_they_are_saved)
{
    assert_sample(spellings[_i], strlen(spellings[_i]));
}
END_TEST

START_TEST(records_may_be_utf16)
{
    uint8_t wide[256] = {0xFF, 0xFE};
    const size_t length = strlen(spellings[0]);
    for (size_t i = 0; i < length; i++) {
        wide[2 + 2 * i] = (uint8_t)spellings[0][i];
    }
    assert_sample(wide, 2 + 2 * length);
}
END_TEST

static const struct {
    const char *name, *text, *message;
} broken[] = {
    {"a.hex", "\n:04234000DEADBEEF62\n",
     "a.hex:2: error: the checksum is 62, but the bytes give 61"},
    {"a.hex", ":05234000DEADBEEF61\n", "has 9 bytes, but its length field specifies 10"},
    {"a.hex", ":04234000DEADBEEG61\n", "byte 8 of the record is not two hexadecimal digits"},
    {"a.hex", ":04234000DEADBEEF61\n", "cut short"},
    {"a.hex", ":00000006FA\n", "no record type 06"},
    {"a.hex", ":0100000400FB\n", "type 04 holds 2 bytes, not 1"},
    {"a.hex", ":02000004FFFFFC\n:02FFFF00000000\n", "past address 0xFFFFFFFF"},
    {"a.hex", ":00000001FF\n", "nothing to load"},
    {"a.hex", "hello\n", "a.hex:1: error: an Intel HEX record starts with a colon"},
    {"a.s28", "S208012340DEADBEEF5C\n", "the checksum is 5C, but the bytes give 5B"},
    {"a.s28", "S208012340DEADBEEF5B\n", "cut short"},
    {"a.s28", "S208012340DEADBEEF5B\nS5030002FA\n", "counts 2 data records, but has 1"},
    {"a.s28", "S4030000FC\n", "no record type S4"},
    {"a.s28", "S3030000FC\n", "too short for the address"},
    {"a.s28", "T0030000FC\n", "starts with S and a digit"},
    {"a.elf", "not an ELF file", "a broken ELF file"},
    {"a.c", "int main(void) { return 0; }\n", "this is text, not a firmware image"},
    {"a.bin", "\x1F\x8B\x08\x08", "compressed with gzip"},
    {"a.bin", "", "the file is empty"},
};

START_TEST(a_broken_file_is_refused_with_its_cause)
{
    boot_image image;
    failure why;
    ck_assert(!parse(&image, broken[_i].name, broken[_i].text, strlen(broken[_i].text), &why));
    assert_contains(why.text, broken[_i].message);
    boot_image_free(&image);
}
END_TEST

/* Whatever is cut off or overwritten, it is read or refused, and the sanitizers stay quiet. */
START_TEST(a_damaged_elf_file_does_no_harm)
{
    size_t size = 0;
    const char *whole = read_file(assemble("nop", NULL), &size);
    uint8_t *copy = malloc(size);
    size_t refused = 0;
    enum { ROUNDS = 2000, HEADERS = 84, TAIL = 400 };
    for (size_t round = 0; round < ROUNDS; round++) {
        boot_image image;
        failure why;
        memcpy(copy, whole, size);
        copy[round % 2 ? round / 2 % HEADERS : size - 1 - round / 2 % TAIL] = (uint8_t)(round * 37);
        refused += !parse(&image, "a.elf", copy, round % 5 ? size : size * round / ROUNDS, &why);
        boot_image_free(&image);
    }
    free(copy);
    assert_between(refused, 1, ROUNDS - 1);
}
END_TEST

static const char *converted(const char *format, const char *name)
{
    const char *path = scratch_path(name);
    assert_status(run_program(ARGS("arm-none-eabi-objcopy", "-O", format,
                                   assemble("say 111; say 107", NULL), path)),
                  0);
    return path;
}

static const char *const formats[] = {"binary", "ihex", "srec"};

START_TEST(every_format_boots_whatever_its_name)
{
    ck_assert_str_eq(boot_image_file(converted(formats[_i], "an image"), NULL).out, "ok");
}
END_TEST

START_TEST(a_flat_binary_may_be_named_hex)
{
    const outcome result = boot_image_file(converted("binary", "a.hex"), NULL);
    ck_assert_str_eq(result.out, "ok");
    assert_contains(result.err, "[boot-misnamed]");
}
END_TEST

START_TEST(a_reset_vector_that_misses_the_entry_point_is_noted)
{
    const char *linked = scratch_path("entered.elf");
    assemble(".global main, set_up", NULL);
    for (int misses = 0; misses <= 1; misses++) {
        assert_status(
            run_program(ARGS("arm-none-eabi-ld", "-Ttext=0x100000", "-e",
                             misses ? "main" : "set_up", "-o", linked, scratch_path("program.o"))),
            0);
        ck_assert_int_eq(strstr(boot_image_file(linked, NULL).err, "[boot-entry]") != NULL, misses);
    }
}
END_TEST

START_TEST(the_spsr_reads_as_the_cpsr_where_there_is_none)
{
    ck_assert_str_eq(boot_assembly("msr cpsr_c, #0xD0; msr cpsr_f, #0; msr spsr_c, #0x13; mrs r4, "
                                   "spsr; and r4, #0xFF; print r4",
                                   NULL)
                         .out,
                     "000000D0 ");
}
END_TEST

/* Two blocks of two bytes each, for an RP2040. */
static void write_uf2(uint8_t file[1024])
{
    for (uint32_t block = 0; block < 2; block++) {
        const uint32_t words[128] = {
            0x0A324655, 0x9E5D5157, 0x2000,     0x12340 + 2 * block,     2,
            block,      2,          0xE48BFF56, block ? 0xEFBE : 0xADDE, [127] = 0x0AB16F30};
        for (size_t i = 0; i < 512; i++) {
            file[(size_t)512 * block + i] = (uint8_t)(words[i / 4] >> i % 4 * 8);
        }
    }
}

START_TEST(uf2_is_read_whole_or_refused)
{
    uint8_t file[1024];
    boot_image image;
    failure why;
    write_uf2(file);
    ck_assert(parse(&image, "a", file, sizeof file, &why) && image.segment_count == 1);
    ck_assert(image.segments[0].address == 0x12340 && image.segments[0].size == 4);
    ck_assert(memcmp(image.segments[0].bytes, "\xDE\xAD\xBE\xEF", 4) == 0);
    boot_image_free(&image);

    assert_contains(boot_image_file(write_scratch_bytes("a.uf2", file, 1024), NULL).err,
                    "it was built for an RP2040");
    assert_contains(boot_image_file(write_scratch_bytes("a.uf2", file, 512), NULL).err,
                    "cut short: it has 1 of its 2 blocks");
    assert_contains(boot_image_file(write_scratch_bytes("a.uf2", file, 700), NULL).err,
                    "block 1, at byte 512: the file is cut short");
    file[512 + 17] = 2;
    assert_contains(boot_image_file(write_scratch_bytes("a.uf2", file, 1024), NULL).err,
                    "its length is more than a block holds");
}
END_TEST

static void assert_refused(outcome result, const char *message)
{
    assert_status(result, 2);
    assert_contains(result.err, message);
}

START_TEST(an_image_that_does_not_suit_the_board_is_refused)
{
    const char *flat = converted("binary", "a.bin");
    const char *elf = scratch_path("program.elf");
    assert_refused(boot_image_file(flat, ARGS("--load", "0x13FFFF")), "at 0x0013FFFF do not fit");
    assert_refused(boot_image_file(flat, ARGS("--load", "flash")), "hexadecimal address");
    assert_refused(boot_image_file(elf, ARGS("--load", "0")), "only for a flat binary");
    assert_refused(boot_image_file(scratch_path("missing"), NULL), "missing: error: cannot open");
    assert_refused(boot_image_file(scratch_path("program.o"), NULL), "link it first");
    assert_refused(run_vitrine(ARGS("boot", elf, "--target", "micromite", "--headless")),
                   "it was built for ARM");
}
END_TEST

void add_image_tests(TCase *tests)
{
    tcase_add_loop_test(tests, records_read_the_same_however_they_are_saved, 0,
                        VIT_COUNT(spellings));
    tcase_add_test(tests, records_may_be_utf16);
    tcase_add_loop_test(tests, a_broken_file_is_refused_with_its_cause, 0, VIT_COUNT(broken));
    tcase_add_test(tests, a_damaged_elf_file_does_no_harm);
    tcase_add_loop_test(tests, every_format_boots_whatever_its_name, 0, VIT_COUNT(formats));
    tcase_add_test(tests, uf2_is_read_whole_or_refused);
    tcase_add_test(tests, a_flat_binary_may_be_named_hex);
    tcase_add_test(tests, a_reset_vector_that_misses_the_entry_point_is_noted);
    tcase_add_test(tests, the_spsr_reads_as_the_cpsr_where_there_is_none);
    tcase_add_test(tests, an_image_that_does_not_suit_the_board_is_refused);
}
