/* The register models of `boot`, checked from inside by the small kernels in kernels/. */
#include "tests/raspberry-pi/suite.h"

static const char *assemble(const char *name, const char *address)
{
    const char *folder = source_path("tests/raspberry-pi/kernels");
    const char *elf = scratch_path("kernel.elf");
    assert_status(run_program(ARGS("arm-none-eabi-gcc", "-mcpu=arm1176jzf-s", "-nostdlib", "-I",
                                   folder, text_of("-Wl,-Ttext=%s", address), "-o", elf,
                                   text_of("%s/%s.s", folder, name))),
                  0);
    const char *image = scratch_path("kernel.img");
    assert_status(run_program(ARGS("arm-none-eabi-objcopy", "-O", "binary", elf, image)), 0);
    return image;
}

static const struct {
    const char *name, *printed;
    const char *id; /* a diagnostic that it earns, or NULL */
} kernels[] = {
    {"entry", "!", "[bcm2835-unmasked-address]"},
    {"system_timer", "!", NULL},
    {"arm_timer", "!", NULL},
    {"gpio", "!", NULL},
    {"uarts", "01!", "[pi-uart-off]"},
    {"baud", "!", "1846153 baud [pi-uart-baud]"},
    {"mailbox", "!", "[pi-access-size]"},
    {"dma", "!", "[pi-dma-address]"},
};

START_TEST(passes_its_own_checks)
{
    const char *script =
        write_scratch("keys.input", "vitrine-input 1\n1ms type \"a\"\n2ms type \"b\"\n");
    const outcome result =
        run_vitrine(ARGS("boot", assemble(kernels[_i].name, "0x8000"), ON_THE_PI, "--for", "100ms",
                         "--input", script, "--silence", "nothing-sent,bcm2835-no-framebuffer"));
    assert_status(result, 0);
    ck_assert_str_eq(result.out, kernels[_i].printed);
    if (kernels[_i].id) {
        assert_contains(result.err, kernels[_i].id);
    }
}
END_TEST

START_TEST(runs_a_beginner_s_kernel_at_0_with_notes_only)
{
    const char *png = scratch_path("screen.png");
    const outcome result = run_vitrine(ARGS("boot", assemble("first_light", "0"), "--load", "0",
                                            ON_THE_PI, "--strict", "--png", png));
    assert_status(result, 0);
    assert_contains(result.err, "[bcm2835-wrong-status]");
    assert_contains(result.err, "[bcm2835-unmasked-address]");
    const vit_sim_picture *picture = read_picture(png);
    ck_assert(picture->width == 16 && picture->height == 4);
    ck_assert_uint_eq(picture->pixels[16 + 3], 0xFF0000);
}
END_TEST

static const char *link_kernel(const char *statements, const char *address)
{
    const char *elf = scratch_path("kernel.elf");
    assert_status(run_program(ARGS("arm-none-eabi-gcc", "-mcpu=cortex-a7", "-nostdlib",
                                   text_of("-Wl,-Ttext=%s", address), "-o", elf,
                                   write_scratch("kernel.s", text_of("%s\nb .\n", statements)))),
                  0);
    return elf;
}

START_TEST(an_elf_file_starts_at_its_first_byte)
{
    const char *elf = link_kernel("b .; .global _start; _start: udf", _i ? "0x8000" : "0");
    const outcome result = run_vitrine(ARGS("boot", elf, ON_THE_PI));
    assert_status(result, 0);
    assert_contains(result.err, "[pi-start-address]");
}
END_TEST

static const char *const later_kernels[] = {
    "ldr r0, =0x3F200000; str r0, [r0]",
    "ldr r0, =0xFE200000; ldr r0, [r0]",
    "movw r0, #1",
    "dsb",
    "mrc p15, 0, r0, c0, c0, 5; ands r0, #3; 1: wfene; bne 1b; udf",
    ".word 0xD53800A1, 0x92400421",
};

START_TEST(a_kernel_for_a_later_pi_is_named)
{
    const outcome result =
        run_vitrine(ARGS("boot", link_kernel(later_kernels[_i], "0x8000"), ON_THE_PI));
    assert_status(result, 2);
    assert_contains(result.err, "for a Raspberry Pi ");
}
END_TEST

void add_peripheral_tests(TCase *tests)
{
    tcase_add_loop_test(tests, passes_its_own_checks, 0, VIT_COUNT(kernels));
    tcase_add_loop_test(tests, an_elf_file_starts_at_its_first_byte, 0, 2);
    tcase_add_loop_test(tests, a_kernel_for_a_later_pi_is_named, 0, VIT_COUNT(later_kernels));
    tcase_add_test(tests, runs_a_beginner_s_kernel_at_0_with_notes_only);
}
