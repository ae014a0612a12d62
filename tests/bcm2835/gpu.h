/* Talking to the model by hand, as a program with no driver would. */
#ifndef VITRINE_TESTS_BCM2835_GPU_H
#define VITRINE_TESTS_BCM2835_GPU_H

#include "tests/support/panel.h"
#include "tests/support/suite.h"

enum {
    MAIL_READ = 0x2000B880,
    MAIL_PEEK = 0x2000B890,
    READ_STATUS = 0x2000B898,
    MAIL_CONFIG = 0x2000B89C,
    MAIL_WRITE = 0x2000B8A0,
    WRITE_STATUS = 0x2000B8B8,
    MESSAGE = 0x1000,
    ALIAS = 0x40000000
};

#define ANSWERED UINT32_C(0x80000000)

/* A list of words, as two arguments. */
#define WORDS(...) (const uint32_t[]){__VA_ARGS__}, VIT_COUNT(((const uint32_t[]){__VA_ARGS__}))

#define TAG1(id, value) id, 4, 0, value
#define TAG2(id, first, second) id, 8, 0, first, second
#define SIZES(width, height, columns, rows)                                                        \
    TAG2(0x48003, width, height), TAG2(0x48004, columns, rows)
#define DEPTH(bits) TAG1(0x48005, bits)
#define OFFSET(x, y) TAG2(0x48009, x, y)
#define ALLOCATE TAG2(0x40001, 16, 0)
#define GET_PITCH TAG1(0x40008, 0)
#define MODE(width, height, bits) SIZES(width, height, width, height), DEPTH(bits), ALLOCATE

/* Puts the words at MESSAGE and sends that on the channel. Returns the reply. */
uint32_t send_words(vit_sim *sim, uint32_t channel, const uint32_t *words, size_t count);

/* Frames the tags and sends them. Returns the message's code. */
uint32_t send_tags(vit_sim *sim, const uint32_t *tags, size_t count);

/* The words at MESSAGE. */
uint32_t *message_words(vit_sim *sim);

/* The values of that tag in the last message; its code is at index -1. */
const uint32_t *answer(vit_sim *sim, uint32_t id);

/* The buffer that the last message allocated. */
uint8_t *allocated(vit_sim *sim);

void assert_word(uint32_t actual, uint32_t expected);
void assert_size(vit_sim *sim, int width, int height);

void add_model_tests(TCase *tests);
void add_diagnostic_tests(TCase *tests);
void add_driver_tests(TCase *tests);
void add_failure_tests(TCase *tests);

#endif
