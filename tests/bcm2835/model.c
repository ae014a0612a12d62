/* The mailbox and the firmware, against the documented interface. */
#include <string.h>

#include "tests/bcm2835/gpu.h"

enum { EMPTY = 0x40000000 };
#define FULL UINT32_C(0x80000000)

START_TEST(pads_the_pitch_and_returns_a_bus_address)
{
    vit_sim *sim = new_panel("bcm2835");
    /* The pitch comes first, yet is that of the new mode: the tags are one operation. */
    assert_word(send_tags(sim, WORDS(GET_PITCH, MODE(1100, 10, 32))), ANSWERED);
    assert_word(answer(sim, 0x40008)[0], 4416);
    assert_word(answer(sim, 0x40001)[-1], ANSWERED | 8);
    assert_word(answer(sim, 0x40001)[0] >> 26, 0x5C000000 >> 26);
    assert_word(answer(sim, 0x40001)[1], 44160);
    memset(allocated(sim) + 4416 * 9 + 4 * 1099, 0xFF, 4);
    assert_size(sim, 1100, 10);
    assert_pixel(sim, 1099, 9, 0xFFFFFF);
    assert_word((uint32_t)count_pixels(sim, 0), 10999);
    assert_no_warnings(sim);
}
END_TEST

static const struct {
    uint32_t depth, order, alpha;
    uint8_t bytes[4];
    uint32_t rgb;
} pixels[] = {
    {16, 0, 2, {0x00, 0xF8}, 0xFF0000},      {16, 0, 2, {0x30, 0x84}, 0x848684},
    {24, 0, 2, {1, 2, 3}, 0x030201},         {24, 1, 2, {1, 2, 3}, 0x010203},
    {32, 0, 2, {1, 2, 3, 0}, 0x030201},      {32, 1, 2, {1, 2, 3, 9}, 0x010203},
    {32, 1, 1, {255, 100, 0, 51}, 0x331400}, {32, 1, 0, {255, 100, 0, 51}, 0xCC5000},
};

START_TEST(shows_each_pixel_format)
{
    vit_sim *sim = new_panel("bcm2835");
    const size_t step = pixels[_i].depth / 8;
    send_tags(sim, WORDS(MODE(16, 4, pixels[_i].depth), TAG1(0x48006, pixels[_i].order),
                         TAG1(0x48007, pixels[_i].alpha)));
    memcpy(allocated(sim) + (16 * 2 + 5) * step, pixels[_i].bytes, step);
    assert_pixel(sim, 5, 2, pixels[_i].rgb);
    assert_word((uint32_t)count_pixels(sim, 0), 63);
}
END_TEST

START_TEST(keeps_a_palette)
{
    vit_sim *sim = new_panel("bcm2835");
    send_tags(sim, WORDS(MODE(16, 4, 8), 0x4800B, 16, 0, 254, 2, 0xFF332211, 0x00665544));
    assert_word(answer(sim, 0x4800B)[0], 0);
    memcpy(allocated(sim), "\xFE\xFF", 2);
    assert_pixel(sim, 0, 0, 0x112233);
    assert_pixel(sim, 1, 0, 0x445566);

    /* Neither a test nor an invalid request changes an entry. */
    send_tags(sim, WORDS(0x4400B, 12, 0, 255, 1, 7));
    assert_word(answer(sim, 0x4400B)[0], 0);
    send_tags(sim, WORDS(0x4800B, 16, 0, 255, 2, 7, 7));
    assert_word(answer(sim, 0x4800B)[0], 1);
    const uint32_t get[3 + 256] = {0x4000B, 1024};
    send_tags(sim, get, VIT_COUNT(get));
    assert_word(answer(sim, 0x4000B)[255], 0x00665544);
}
END_TEST

START_TEST(pans_in_pixels_and_blanks)
{
    vit_sim *sim = new_panel("bcm2835");
    send_tags(sim, WORDS(SIZES(8, 4, 32, 8), DEPTH(32), ALLOCATE));
    memset(allocated(sim) + (32 * 7 + 31) * 4, 0xFF, 4);
    send_tags(sim, WORDS(OFFSET(24, 4)));
    assert_pixel(sim, 7, 3, 0xFFFFFF);
    send_tags(sim, WORDS(OFFSET(25, 0)));
    assert_word(answer(sim, 0x48009)[0], 24);
    assert_word(answer(sim, 0x48009)[1], 4);

    send_tags(sim, WORDS(TAG1(0x40002, 1)));
    assert_pixel(sim, 7, 3, 0);
    assert_word(vit_sim_ram(sim)->pixels[32 * 7 + 31], 0xFFFFFF);
    send_tags(sim, WORDS(TAG1(0x40002, 0)));
    assert_pixel(sim, 7, 3, 0xFFFFFF);

    /* A larger window needs no other buffer, but no longer fits at that offset. */
    send_tags(sim, WORDS(TAG2(0x48003, 32, 8)));
    assert_pixel(sim, 31, 7, 0xFFFFFF);
    send_tags(sim, WORDS(0x48001, 0, 0));
    assert_area(sim, 0, 0, 32, 8, 0);
    assert_word(vit_sim_ram(sim)->pixels[32 * 7 + 31], 0);
}
END_TEST

START_TEST(changes_the_mode_only_with_allocate)
{
    vit_sim *sim = new_panel("bcm2835");
    send_tags(sim, WORDS(TAG2(0x44003, 800, 600), TAG1(0x44005, 24), TAG1(0x44006, 7)));
    assert_word(answer(sim, 0x44003)[0], 800);
    assert_word(answer(sim, 0x44006)[0], 0);
    send_tags(sim, WORDS(TAG1(0x44005, 7)));
    assert_word(answer(sim, 0x44005)[0], 16);
    ck_assert_ptr_null(vit_sim_diagnostic_at(sim, 0));

    send_tags(sim, WORDS(SIZES(800, 600, 800, 600)));
    assert_word(answer(sim, 0x48003)[0], 640);
    send_tags(sim, WORDS(TAG2(0x48003, 800, 600), TAG2(0x40001, 0x100000, 0), TAG2(0x40004, 0, 0)));
    assert_word(answer(sim, 0x40001)[0] % 0x100000, 0);
    assert_word(answer(sim, 0x40004)[1], 600);
    allocated(sim)[0] = 0x1F;

    send_tags(sim, WORDS(MODE(800, 600, 12), GET_PITCH));
    assert_word(answer(sim, 0x40001)[0], 0);
    assert_word(answer(sim, 0x40008)[0], 0);
    assert_pixel(sim, 0, 0, 0x0000FF);
}
END_TEST

START_TEST(flips_when_a_whole_message_is_sent_again)
{
    vit_sim *sim = new_panel("bcm2835");
    send_tags(sim, WORDS(OFFSET(0, 0), SIZES(16, 4, 16, 8), DEPTH(16), ALLOCATE));
    allocated(sim)[16 * 2 * 4] = 0x1F;
    message_words(sim)[6] = 4;
    vit_sim_write_register(sim, MAIL_WRITE, MESSAGE | 8);
    assert_pixel(sim, 0, 0, 0x0000FF);
    assert_no_warnings(sim);
}
END_TEST

START_TEST(serves_channel_1)
{
    vit_sim *sim = new_panel("bcm2835");
    const uint32_t *words = message_words(sim);
    assert_word(send_words(sim, 1, WORDS(20, 4, 20, 8, 0, 8, 0, 0, 0, 0, 0xF8000000)), 1);
    assert_word(words[4], 32);
    assert_word(words[8] >> 30, 1);
    assert_word(words[9], 256);
    *vit_sim_memory(sim, (words[8] & 0x3FFFFFFF) + 32 * 5, 1) = 1;

    assert_word(send_words(sim, 1, WORDS(20, 4, 20, 8, 0, 8, 0, 4, 0, 0)), 1);
    assert_pixel(sim, 0, 1, 0xFF0000);
    assert_diagnostic(sim, "bcm2835-palette-channel-1");
    assert_no_warnings(sim);

    ck_assert_uint_gt(send_words(sim, 1, WORDS(20, 4, 20, 8, 0, 7, 0, 0, 0, 0)), 0xF);
    assert_word(words[8], 0);
}
END_TEST

START_TEST(answers_about_the_board)
{
    vit_sim *sim = new_panel("bcm2835");
    send_tags(sim, WORDS(TAG2(0x10005, 0, 0), TAG1(0x10006, 0), TAG1(0x12345, 7),
                         TAG2(0x30002, 2, 0), TAG2(0x28001, 3, 3), TAG2(0x30006, 0, 0)));
    assert_word(answer(sim, 0x10005)[1], 448 << 20);
    /* Cut short, with its whole length stated. */
    assert_word(answer(sim, 0x10006)[0], 448 << 20);
    assert_word(answer(sim, 0x10006)[-1], ANSWERED | 8);
    assert_word(answer(sim, 0x12345)[-1], 0);
    assert_word(answer(sim, 0x30002)[1], 48000000);
    assert_word(answer(sim, 0x28001)[1], 1);
}
END_TEST

START_TEST(accepts_every_alias_of_the_message_and_the_register)
{
    vit_sim *sim = new_panel("bcm2835");
    const uint32_t word = (uint32_t)_i << 30 | MESSAGE | 8;
    message_words(sim)[0] = 12;
    vit_sim_write_register(sim, MAIL_WRITE + 4 * (uint32_t)_i, word);
    assert_word(vit_sim_read_register(sim, MAIL_PEEK), word);
    assert_word(vit_sim_read_register(sim, MAIL_READ + 4 * (uint32_t)_i), word);
    assert_word(message_words(sim)[1], ANSWERED);
    assert_word(vit_sim_read_register(sim, READ_STATUS), EMPTY);
}
END_TEST

START_TEST(keeps_eight_unread_replies)
{
    vit_sim *sim = new_panel("bcm2835");
    vit_sim_write_register(sim, MAIL_CONFIG, 1);
    assert_word(vit_sim_read_register(sim, MAIL_CONFIG), 0x01);
    for (uint32_t i = 0; i < 20; i++) {
        assert_word(vit_sim_read_register(sim, WRITE_STATUS), EMPTY);
        vit_sim_write_register(sim, MAIL_WRITE, i << 4);
    }
    assert_word(vit_sim_read_register(sim, READ_STATUS), FULL | 8);
    assert_word(vit_sim_read_register(sim, MAIL_CONFIG), 0x11);
    for (uint32_t i = 0; i < 8; i++) {
        assert_word(vit_sim_read_register(sim, MAIL_READ), i << 4);
    }
    assert_word(vit_sim_read_register(sim, READ_STATUS), EMPTY);
    assert_diagnostic(sim, "bcm2835-unread-reply");
}
END_TEST

START_TEST(fills_up_behind_a_wait)
{
    vit_sim *sim = new_panel("bcm2835");
    send_tags(sim, WORDS(TAG1(0x4800E, 0)));
    for (uint32_t i = 1; i < 8; i++) {
        assert_word(vit_sim_read_register(sim, WRITE_STATUS), i);
        vit_sim_write_register(sim, MAIL_WRITE, 0);
    }
    assert_word(vit_sim_read_register(sim, WRITE_STATUS), FULL | 8);
    assert_no_diagnostic(sim, "bcm2835-mailbox-overflow");
    vit_sim_write_register(sim, MAIL_WRITE, 0);
    assert_diagnostic(sim, "bcm2835-mailbox-overflow");
}
END_TEST

START_TEST(replies_at_the_next_vertical_sync)
{
    vit_sim *sim = new_panel("bcm2835");
    vit_sim_wait(sim, 20 * VIT_SIM_MS);
    send_tags(sim, WORDS(TAG1(0x4800E, 0)));
    vit_sim_wait_until(sim, 33330 * VIT_SIM_US);
    assert_word(vit_sim_read_register(sim, READ_STATUS), EMPTY);
    vit_sim_wait_until(sim, 33334 * VIT_SIM_US);
    assert_word(vit_sim_read_register(sim, READ_STATUS), 1);
}
END_TEST

static void append_line(void *context, const char *line)
{
    char *listing = context;
    strncat(listing, line, 2047 - strlen(listing));
}

START_TEST(explains_each_tag)
{
    vit_sim *sim = new_panel("bcm2835");
    static char listing[2048];
    static vit_observer observer = {.context = listing, .explanation = append_line};
    vit_sim_observe(sim, &observer);
    send_tags(sim, WORDS(MODE(320, 200, 16)));
    ck_assert_ptr_nonnull(strstr(listing, "Mailbox 1 write: 0x40001000 on channel 8"));
    ck_assert_ptr_nonnull(strstr(listing, "Tag 0x00048003 Set physical width/height -> 320 200"));
}
END_TEST

static uint32_t next_random(uint32_t *seed)
{
    *seed = *seed * 1103515245 + 12345;
    return *seed >> 8;
}

/* Random bytes hardly ever make a tag, so this draws on real ids and on values near the edges. */
START_TEST(survives_random_messages)
{
    static const uint32_t values[] = {0, 1, 2, 3, 8, 16, 24, 32, 33, 255, 256, 4097, UINT32_MAX};
    vit_sim *sim = new_panel("bcm2835,width=32,height=32");
    uint32_t seed = 1;
    size_t parsed = 0;
    for (int round = 0; round < 1500; round++) {
        uint32_t words[64] = {0};
        size_t count = 0;
        for (uint32_t tags = next_random(&seed) % 6; tags > 0; tags--) {
            const uint32_t length = next_random(&seed) % 5;
            words[count] = 0x40000 | next_random(&seed) % 3 << 14 | next_random(&seed) % 15;
            words[count + 1] = length * 4;
            count += 3;
            for (uint32_t i = 0; i < length; i++) {
                words[count++] = values[next_random(&seed) % VIT_COUNT(values)];
            }
        }
        parsed += send_tags(sim, words, count) == ANSWERED;
        for (size_t i = 0; i < 10; i++) {
            words[i] = values[next_random(&seed) % VIT_COUNT(values)];
        }
        send_words(sim, 1, words, 10);
        vit_sim_wait(sim, 20 * VIT_SIM_MS);
        vit_sim_read_register(sim, MAIL_READ);
        if (round % 16 == 0) {
            vit_sim_judge(sim);
            vit_sim_ram(sim);
        }
    }
    ck_assert_uint_gt(parsed, 500);
}
END_TEST

void add_model_tests(TCase *tests)
{
    tcase_add_test(tests, pads_the_pitch_and_returns_a_bus_address);
    tcase_add_loop_test(tests, shows_each_pixel_format, 0, VIT_COUNT(pixels));
    tcase_add_test(tests, keeps_a_palette);
    tcase_add_test(tests, pans_in_pixels_and_blanks);
    tcase_add_test(tests, changes_the_mode_only_with_allocate);
    tcase_add_test(tests, flips_when_a_whole_message_is_sent_again);
    tcase_add_test(tests, serves_channel_1);
    tcase_add_test(tests, answers_about_the_board);
    tcase_add_loop_test(tests, accepts_every_alias_of_the_message_and_the_register, 0, 4);
    tcase_add_test(tests, keeps_eight_unread_replies);
    tcase_add_test(tests, fills_up_behind_a_wait);
    tcase_add_test(tests, replies_at_the_next_vertical_sync);
    tcase_add_test(tests, explains_each_tag);
    tcase_add_test(tests, survives_random_messages);
}
