#include "tests/bcm2835/gpu.h"

#include <string.h>

uint32_t *message_words(vit_sim *sim)
{
    return (void *)vit_sim_memory(sim, MESSAGE, 4096);
}

uint32_t send_words(vit_sim *sim, uint32_t channel, const uint32_t *words, size_t count)
{
    memcpy(message_words(sim), words, count * 4);
    vit_sim_write_register(sim, MAIL_WRITE, ALIAS | MESSAGE | channel);
    return vit_sim_read_register(sim, READ_STATUS) & 0xFF ? vit_sim_read_register(sim, MAIL_READ)
                                                          : 0;
}

uint32_t send_tags(vit_sim *sim, const uint32_t *tags, size_t count)
{
    uint32_t words[512] = {(uint32_t)(count + 3) * 4};
    memcpy(words + 2, tags, count * 4);
    send_words(sim, 8, words, count + 3);
    return message_words(sim)[1];
}

const uint32_t *answer(vit_sim *sim, uint32_t id)
{
    const uint32_t *tag = message_words(sim) + 2;
    for (; tag[0] != id; tag += 3 + (tag[1] + 3) / 4) {
        ck_assert_msg(tag[0] != 0, "the message has no tag %X", id);
    }
    return tag + 3;
}

uint8_t *allocated(vit_sim *sim)
{
    const uint32_t *buffer = answer(sim, 0x40001);
    ck_assert_msg(buffer[0] != 0, "no buffer was allocated");
    return vit_sim_memory(sim, buffer[0] & 0x3FFFFFFF, buffer[1]);
}

void assert_word(uint32_t actual, uint32_t expected)
{
    ck_assert_msg(actual == expected, "0x%X (%u), not 0x%X (%u)", actual, actual, expected,
                  expected);
}

void assert_size(vit_sim *sim, int width, int height)
{
    const vit_sim_picture *screen = vit_sim_glass(sim);
    ck_assert_msg(screen->width == width && screen->height == height, "the picture is %d x %d",
                  screen->width, screen->height);
}

void add_tests(TCase *tests)
{
    add_model_tests(tests);
    add_diagnostic_tests(tests);
    add_driver_tests(tests);
    add_failure_tests(tests);
}
