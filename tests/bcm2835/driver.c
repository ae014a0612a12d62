#include "tests/bcm2835/display.h"

static vit_display display;

static vit_sim *open_in(const vit_bcm2835_mode *mode)
{
    vit_sim *sim = new_panel("bcm2835");
    assert_ok(open_display(&display, vit_sim_hal(sim)));
    if (mode) {
        assert_ok(vit_bcm2835_set_mode(&display, mode));
    }
    return sim;
}

START_TEST(shows_drawing_at_the_flush_and_keeps_it_across_flips)
{
    vit_sim *sim = open_in(NULL);
    assert_size(sim, 640, 480);
    for (int frame = 0; frame < 3; frame++) {
        fill(&display, 101 + 200 * frame, 400, 80, VIT_RED);
        assert_word((uint32_t)count_pixels(sim, VIT_RED), 6400 * (uint32_t)frame);
        assert_ok(vit_flush(&display));
        assert_word((uint32_t)count_pixels(sim, VIT_RED), 6400 * (uint32_t)(frame + 1));
    }
    /* Three frames at 60 Hz. */
    assert_word((uint32_t)(vit_sim_now(sim) / VIT_SIM_MS), 50);
    assert_word((uint32_t)vit_sim_statistics(sim)->frames, 3);

    const uint64_t operations = vit_sim_operations(sim);
    assert_ok(vit_flush(&display));
    ck_assert_uint_eq(vit_sim_operations(sim), operations);
    vit_sim_judge(sim);
    ck_assert_ptr_null(vit_sim_diagnostic_at(sim, 0));
}
END_TEST

START_TEST(draws_in_every_mode_with_a_padded_pitch)
{
    const vit_bcm2835_mode mode = {.width = 50,
                                   .height = 20,
                                   .depth = (uint8_t)(8 + 8 * (_i % 4)),
                                   .page_flipping = _i / 4 % 2,
                                   .channel_1 = _i / 8};
    vit_sim *sim = open_in(&mode);
    fill(&display, 0, 0, 3, VIT_RED);
    fill(&display, 47, 17, 3, VIT_CYAN);
    assert_ok(vit_flush(&display));
    assert_size(sim, 50, 20);
    assert_area(sim, 0, 0, 3, 3, VIT_RED);
    assert_area(sim, 47, 17, 3, 3, VIT_CYAN);
    assert_word((uint32_t)count_pixels(sim, 0), 1000 - 18);
    assert_no_warnings(sim);
    ck_assert((vit_sim_find_diagnostic(sim, "bcm2835-channel-1") != NULL) == mode.channel_1);

    vit_bcm2835_framebuffer framebuffer;
    assert_ok(vit_bcm2835_get_framebuffer(&display, &framebuffer));
    assert_word((uint32_t)framebuffer.pitch, (mode.page_flipping ? 80U : 64U) * mode.depth / 8);
    assert_word((uint32_t)vit_width(&display), 50);
}
END_TEST

START_TEST(obeys_the_pixel_order)
{
    vit_sim *sim = open_in(NULL);
    send_tags(sim, WORDS(TAG1(0x48006, 1)));
    assert_ok(vit_bcm2835_set_mode(
        &display, &(vit_bcm2835_mode){.width = 8, .height = 8, .depth = _i ? 32 : 24}));
    fill(&display, 0, 0, 1, 0x123456);
    vit_bcm2835_framebuffer framebuffer;
    assert_ok(vit_bcm2835_get_framebuffer(&display, &framebuffer));
    ck_assert(framebuffer.red_first);
    assert_word(framebuffer.pixels[0], 0x12);
    assert_pixel(sim, 0, 0, 0x123456);
}
END_TEST

START_TEST(pans_with_and_without_flipping)
{
    vit_sim *sim = open_in(&(vit_bcm2835_mode){.width = 32,
                                               .height = 16,
                                               .virtual_width = 100,
                                               .virtual_height = _i == 2 ? 0 : 40,
                                               .depth = 16,
                                               .page_flipping = _i == 1});
    const int bottom = vit_height(&display) - 16;
    assert_word((uint32_t)bottom, _i == 2 ? 0 : 24);
    assert_ok(vit_bcm2835_set_offset(&display, 68, bottom));
    fill(&display, 99, bottom + 15, 1, VIT_GREEN);
    assert_ok(vit_flush(&display));
    assert_pixel(sim, 31, 15, VIT_GREEN);
    assert_result(vit_bcm2835_set_offset(&display, 69, 0), VIT_ERR_ARGUMENT);
    assert_result(vit_bcm2835_set_offset(&display, 0, bottom + 1), VIT_ERR_ARGUMENT);
    assert_result(vit_bcm2835_set_offset(&display, -1, 0), VIT_ERR_ARGUMENT);
    assert_no_warnings(sim);
}
END_TEST

START_TEST(reaches_every_palette_entry)
{
    vit_sim *sim = open_in(&(vit_bcm2835_mode){.width = 256, .height = 1, .depth = 8});
    vit_color colors[256];
    for (int i = 0; i < 256; i++) {
        colors[i] = VIT_RGB(i, 1, 255 - i);
        fill(&display, i, 0, 1, vit_bcm2835_index_color((uint8_t)i));
    }
    assert_pixel(sim, 0xE0, 0, VIT_RED);
    assert_ok(vit_bcm2835_set_palette(&display, 0, colors, 255));
    assert_ok(vit_bcm2835_set_palette(&display, 255, colors + 255, 1));
    ck_assert_mem_eq(vit_sim_glass(sim)->pixels, colors, sizeof colors);
    assert_result(vit_bcm2835_set_palette(&display, 255, colors, 2), VIT_ERR_ARGUMENT);
    assert_ok(open_display(&display, vit_sim_hal(sim)));
    assert_result(vit_bcm2835_set_palette(&display, 0, colors, 1), VIT_ERR_UNSUPPORTED);
}
END_TEST

START_TEST(sleeps_and_wakes)
{
    vit_sim *sim = open_in(&(vit_bcm2835_mode){.width = 8, .height = 8, .depth = 16});
    fill(&display, 0, 0, 1, VIT_BLUE);
    assert_ok(vit_set_sleep(&display, true));
    assert_pixel(sim, 0, 0, 0);
    assert_ok(vit_set_sleep(&display, false));
    assert_pixel(sim, 0, 0, VIT_BLUE);
}
END_TEST

START_TEST(keeps_the_old_mode_after_a_bad_one)
{
    static const vit_bcm2835_mode invalid[] = {
        {.width = 0, .height = 8, .depth = 16},
        {.width = 8, .height = 4097, .depth = 16},
        {.width = 8, .height = 8, .depth = 12},
        {.width = 8, .height = 8, .virtual_width = 7, .depth = 16},
    };
    vit_sim *sim = open_in(&(vit_bcm2835_mode){.width = 24, .height = 8, .depth = 16});
    for (size_t i = 0; i < VIT_COUNT(invalid); i++) {
        assert_result(vit_bcm2835_set_mode(&display, &invalid[i]), VIT_ERR_ARGUMENT);
    }
    const vit_bcm2835_mode huge = {.width = 4096, .height = 4096, .depth = 32, .channel_1 = _i};
    assert_result(vit_bcm2835_set_mode(&display, &huge), VIT_ERR_REFUSED);
    fill(&display, 23, 7, 1, VIT_RED);
    assert_size(sim, 24, 8);
    assert_pixel(sim, 23, 7, VIT_RED);
}
END_TEST

START_TEST(says_when_there_is_no_mailbox)
{
    const vit_hal bare = {0};
    uint32_t word = 0;
    vit_bcm2835_framebuffer framebuffer;
    assert_result(vit_bcm2835_mailbox_read(&bare, 8, &word), VIT_ERR_NO_DEVICE);
    assert_result(vit_bcm2835_property(&bare, 1, &word, 1), VIT_ERR_NO_DEVICE);
    assert_result(open_display(&display, &bare), VIT_ERR_NO_DEVICE);
    assert_result(vit_bcm2835_set_mode(&display, &(vit_bcm2835_mode){0}), VIT_ERR_NO_DEVICE);
    assert_result(vit_bcm2835_get_framebuffer(&display, &framebuffer), VIT_ERR_NO_DEVICE);
    assert_result(vit_bcm2835_set_offset(&display, 0, 0), VIT_ERR_NO_DEVICE);
    assert_result(vit_bcm2835_set_palette(&display, 0, &word, 1), VIT_ERR_NO_DEVICE);
    assert_result(vit_bcm2835_wait_vsync(&display), VIT_ERR_NO_DEVICE);
}
END_TEST

START_TEST(checks_and_filters_mail)
{
    vit_sim *sim = new_panel("bcm2835");
    const vit_hal *hal = vit_sim_hal(sim);
    uint32_t words[398] = {0};
    assert_result(vit_bcm2835_mailbox_write(hal, 16, 0), VIT_ERR_ARGUMENT);
    assert_result(vit_bcm2835_mailbox_write(hal, 8, MESSAGE + 4), VIT_ERR_ARGUMENT);
    assert_result(vit_bcm2835_property(hal, 1, words, 398), VIT_ERR_ARGUMENT);
    assert_word((uint32_t)vit_sim_operations(sim), 0);

    message_words(sim)[0] = 12;
    assert_ok(vit_bcm2835_mailbox_write(hal, 0, 0x80));
    assert_ok(vit_bcm2835_mailbox_write(hal, 8, MESSAGE));
    assert_ok(vit_bcm2835_mailbox_read(hal, 8, words));
    assert_word(words[0], MESSAGE);

    assert_ok(vit_bcm2835_mailbox_write(hal, 0, 0x80));
    assert_ok(vit_bcm2835_mailbox_call(hal, 0, 0x90, words));
    assert_word(words[0], 0x90);

    assert_ok(vit_bcm2835_property(hal, 0x10006, words, 397));
    assert_word(words[1], 64 << 20);
    assert_result(vit_bcm2835_property(hal, 0x12345, words, 1), VIT_ERR_UNSUPPORTED);
    vit_bcm2835_tag twice[] = {{.id = 0x48001}, {.id = 0x48001}};
    assert_result(vit_bcm2835_properties(hal, twice, 2), VIT_ERR_REFUSED);
}
END_TEST

void add_driver_tests(TCase *tests)
{
    tcase_add_test(tests, shows_drawing_at_the_flush_and_keeps_it_across_flips);
    tcase_add_loop_test(tests, draws_in_every_mode_with_a_padded_pitch, 0, 16);
    tcase_add_loop_test(tests, obeys_the_pixel_order, 0, 2);
    tcase_add_loop_test(tests, pans_with_and_without_flipping, 0, 3);
    tcase_add_test(tests, reaches_every_palette_entry);
    tcase_add_test(tests, sleeps_and_wakes);
    tcase_add_loop_test(tests, keeps_the_old_mode_after_a_bad_one, 0, 2);
    tcase_add_test(tests, says_when_there_is_no_mailbox);
    tcase_add_test(tests, checks_and_filters_mail);
}
