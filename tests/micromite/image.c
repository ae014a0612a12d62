/* The flashable image, and the hardware layer in a program of its own. */
#include <stdlib.h>
#include <string.h>

#include "tests/boot/assembly.h"
#include "tests/micromite/suite.h"

static unsigned long hex_field(const char *line, size_t at, size_t digits)
{
    char text[8] = "";
    memcpy(text, line + at, digits);
    return strtoul(text, NULL, 16);
}

/* pic32prog knows four record types, and holds 16 bytes of a record. */
START_TEST(the_hex_file_suits_pic32prog)
{
    const char *hex = read_file(firmware_path("micromite/showcase.hex"), NULL);
    for (const char *line = strchr(hex, ':'); line; line = strchr(line + 1, ':')) {
        unsigned long type = hex_field(line, 7, 2);
        unsigned long upper = type == 4 ? hex_field(line, 9, 4) : 0x1FC0;
        if (hex_field(line, 1, 2) > 16 || type == 2 || type == 3 ||
            (upper != 0x1FC0 && (upper < 0x1D00 || upper > 0x1D03))) {
            ck_abort_msg("%.44s", line);
        }
    }
    /* DEVCFG3 to DEVCFG0: CFFFFFFF, FFF9FFD9, FF74CF59 and 7FFFFFFB. */
    const char *boot_flash = strstr(hex, ":020000041FC0");
    ck_assert(boot_flash);
    assert_contains(boot_flash, ":100BF000FFFFFFCFD9FFF9FF59CF74FFFBFFFF7F");
}
END_TEST

START_TEST(the_hex_file_boots)
{
    assert_status(
        run_vitrine(ARGS("boot", firmware_path("micromite/shapes.hex"), "--target", "micromite",
                         "--headless", "--strict", "--png", scratch_path("hex.png"))),
        0);
    assert_same_picture(scratch_path("hex.png"),
                        source_path("tests/golden/micromite/shapes-ssd1306-128x64.png"));
}
END_TEST

START_TEST(flashing_names_the_command_and_wants_an_image)
{
    const char *script = source_path("targets/micromite/flash.sh");
    outcome result = run_program(ARGS(script, "--dry-run", firmware_path("micromite/shapes.elf")));
    assert_status(result, 0);
    assert_contains(result.out, text_of("pic32prog %s", firmware_path("micromite/shapes.hex")));
    assert_status(run_program(ARGS(script, "--dry-run", scratch_path("absent.hex"))), 2);
}
END_TEST

static const char *build_firmware(const char *name, const char *flag)
{
    const char *build =
        "cd \"$1\" && mipsel-linux-gnu-gcc -O1 -march=m4k -msoft-float -mno-abicalls -fno-pic -G0 "
        "-ffreestanding -nostdlib -static -Wl,--build-id=none -I. -Icore/include -Lhal/hw/runtime "
        "-Ttargets/micromite/link.ld targets/micromite/start.S targets/micromite/configuration.c "
        "hal/hw/runtime/mem.c hal/hw/runtime/sections.c hal/hw/pic32mx/*.c "
        "\"tests/micromite/firmware/$3.c\" $4 -o \"$2\"";
    const char *image = scratch_path("program.elf");
    assert_status(run_program(ARGS("sh", "-c", build, "sh", source_path("."), image, name, flag)),
                  0);
    return image;
}

START_TEST(timers_interrupt_by_priority_and_on_time)
{
    const char *image = build_firmware("interrupts", text_of("-DMULTI_VECTOR=%d", _i));
    const outcome result = run_vitrine(ARGS("boot", image, "--target", "micromite", "--headless",
                                            "--report", scratch_path("report.json")));
    assert_status(result, 0);
    ck_assert_str_eq(result.out, "231c=5.");
    assert_between(reported("virtual_time_ns") / VIT_SIM_MS, 2000, 2001);
}
END_TEST

START_TEST(the_spi_port_is_handed_back_as_it_was)
{
    const char *image = build_firmware("shared_port", "");
    const char *script = write_scratch("typing.input", "vitrine-input 1\n5ms type \"Q\"\n");
    outcome result = run_vitrine(
        ARGS("boot", image, "--target", "micromite", "--headless", "--input", script, "--explain"));
    assert_contains(result.out, "restored, deselected, on time, Q");
    const char *all = text_of("%s%s", result.out, result.err);
    assert_contains(all, "Set Contrast Control: 66");
    ck_assert_msg(!strstr(all, "[pic32-") && !strstr(all, "Entire Display ON"), "%s", all);
}
END_TEST

void add_image_tests(TCase *tests)
{
    tcase_add_test(tests, the_hex_file_suits_pic32prog);
    tcase_add_test(tests, the_hex_file_boots);
    tcase_add_test(tests, flashing_names_the_command_and_wants_an_image);
    tcase_add_loop_test(tests, timers_interrupt_by_priority_and_on_time, 0, 2);
    tcase_add_test(tests, the_spi_port_is_handed_back_as_it_was);
}
