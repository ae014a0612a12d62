/* flash.sh, with a folder for an SD card. */
#include <stdlib.h>

#include "tests/raspberry-pi/suite.h"

static outcome flash(const char *first, const char *second)
{
    return run_program(ARGS(source_path("targets/raspberry-pi/flash.sh"), first, second));
}

static void insert_card(void)
{
    setenv("SD_CARD", scratch_path(""), 1);
    write_scratch("bootcode.bin", "");
    write_scratch("start.elf", "");
    write_scratch("fixup.dat", "");
}

static void assert_same_file(const char *left, const char *right)
{
    assert_status(run_program(ARGS("cmp", left, right)), 0);
}

START_TEST(copies_the_image_and_keeps_what_the_card_had)
{
    insert_card();
    write_scratch("kernel.img", "linux");
    assert_status(flash("--dry-run", kernel_of("gradient")), 0);
    ck_assert(!file_exists(scratch_path("config.txt")));

    assert_status(flash(kernel_of("gradient"), NULL), 0);
    assert_status(flash(kernel_of("palettes"), NULL), 0);
    assert_same_file(scratch_path("kernel.img"), kernel_of("palettes"));
    assert_same_file(scratch_path("config.txt"), source_path("targets/raspberry-pi/config.txt"));
    assert_contains(read_file(scratch_path("kernel.img.before-vitrine"), NULL), "linux");
    ck_assert(!file_exists(scratch_path("config.txt.before-vitrine")));
}
END_TEST

static void assert_refused(outcome result, const char *cause)
{
    assert_status(result, 2);
    assert_contains(result.err, cause);
    ck_assert(!file_exists(scratch_path("kernel.img")));
}

START_TEST(refuses_what_would_not_boot)
{
    unsetenv("SD_CARD");
    assert_refused(flash(kernel_of("gradient"), NULL), "set SD_CARD");
    setenv("SD_CARD", scratch_path(""), 1);
    assert_refused(flash(kernel_of("gradient"), NULL), "has no bootcode.bin");
    insert_card();
    assert_refused(flash(firmware_path("raspberry-pi/gradient.elf"), NULL), "is an ELF file");
    assert_refused(flash(scratch_path("absent.img"), NULL), "no such file");
}
END_TEST

void add_flash_tests(TCase *tests)
{
    tcase_add_test(tests, copies_the_image_and_keeps_what_the_card_had);
    tcase_add_test(tests, refuses_what_would_not_boot);
}
