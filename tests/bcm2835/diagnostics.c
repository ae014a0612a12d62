/* Each rule has a stream that breaks it, sent to a GPU that was showing a good picture. */
#include <string.h>

#include "tests/bcm2835/gpu.h"

static vit_sim *working_panel(void)
{
    vit_sim *sim = new_panel("bcm2835");
    send_tags(sim, WORDS(SIZES(32, 8, 32, 16), DEPTH(16), ALLOCATE));
    allocated(sim)[0] = 0xFF;
    vit_sim_judge(sim);
    ck_assert_ptr_null(vit_sim_diagnostic_at(sim, 0));
    return sim;
}

/* How the words of a case are sent. */
typedef enum route { TAGS = 0, CHANNEL_1 = 1, WHOLE_MESSAGE = 8 } route;

#define CASE(id, route, ...)                                                                       \
    {                                                                                              \
        id, route, {__VA_ARGS__}, VIT_COUNT(((uint32_t[]){__VA_ARGS__}))                           \
    }

static const struct {
    const char *id;
    route route;
    uint32_t words[24];
    size_t count;
} messages[] = {
    CASE("bcm2835-depth", TAGS, MODE(32, 8, 15)),
    CASE("bcm2835-size", TAGS, MODE(4097, 8, 16)),
    CASE("bcm2835-size", TAGS, MODE(0, 0, 16)),
    CASE("bcm2835-gpu-memory", TAGS, MODE(4096, 4096, 32)),
    CASE("bcm2835-virtual-size", TAGS, SIZES(64, 8, 32, 4), ALLOCATE),
    CASE("bcm2835-alignment", TAGS, TAG2(0x40001, 24, 0)),
    CASE("bcm2835-set-without-allocate", TAGS, DEPTH(32)),
    CASE("bcm2835-offset", TAGS, OFFSET(0, 9)),
    CASE("bcm2835-offset", CHANNEL_1, 32, 8, 32, 8, 0, 16, 1, 0, 0, 0),
    CASE("bcm2835-value", TAGS, TAG1(0x48007, 3)),
    CASE("bcm2835-order-depth", TAGS, TAG1(0x48006, 0)),
    CASE("bcm2835-palette-range", TAGS, 0x4800B, 12, 0, 0, 2, 0),
    CASE("bcm2835-tag-size", TAGS, TAG1(0x40001, 16)),
    CASE("bcm2835-tag-size", TAGS, TAG1(0x48009, 0)),
    CASE("bcm2835-tag-conflict", TAGS, DEPTH(16), DEPTH(16)),
    CASE("bcm2835-tag-conflict", TAGS, TAG1(0x44005, 16), GET_PITCH),
    CASE("bcm2835-unknown-tag", TAGS, TAG1(0x48008, 0)),
    CASE("bcm2835-blanked", TAGS, TAG1(0x40002, 1)),
    CASE("bcm2835-no-framebuffer", TAGS, 0x48001, 0, 0),
    CASE("bcm2835-hidden-drawing", TAGS, OFFSET(0, 8)),
    CASE("bcm2835-message-size", WHOLE_MESSAGE, 7, 0, GET_PITCH, 0),
    CASE("bcm2835-message-size", WHOLE_MESSAGE, 20, 0, GET_PITCH, 0),
    CASE("bcm2835-end-tag", WHOLE_MESSAGE, 24, 0, GET_PITCH),
    CASE("bcm2835-stale-request", WHOLE_MESSAGE, 12, ANSWERED, 0),
    CASE("bcm2835-stale-request", CHANNEL_1, 32, 8, 32, 16, 64, 16, 0, 0, 0, 0),
    CASE("bcm2835-channel-1", CHANNEL_1, 32, 8, 32, 16, 0, 16, 0, 0, 0, 0),
};

START_TEST(reports_a_bad_message)
{
    vit_sim *sim = working_panel();
    if (messages[_i].route == TAGS) {
        send_tags(sim, messages[_i].words, messages[_i].count);
    } else {
        send_words(sim, messages[_i].route, messages[_i].words, messages[_i].count);
    }
    assert_diagnostic(sim, messages[_i].id);
}
END_TEST

/* A read, then a write; either is left out if its address is 0. */
static const struct {
    const char *id;
    uint32_t read, write, value;
} accesses[] = {
    {"bcm2835-register", 0, MAIL_READ, MESSAGE | 8},
    {"bcm2835-register", 0, 0x3F00B8A0, MESSAGE | 8},
    {"bcm2835-register", MAIL_WRITE, 0, 0},
    {"bcm2835-mailbox-empty", MAIL_READ, 0, 0},
    {"bcm2835-wrong-status", READ_STATUS, MAIL_WRITE, 0},
    {"bcm2835-unread-reply", WRITE_STATUS, MAIL_WRITE, 0},
    {"bcm2835-channel", 0, MAIL_WRITE, (MESSAGE + 4) | 8},
    {"bcm2835-message-address", 0, MAIL_WRITE, 0x30000008},
    {"bcm2835-message-address", 0, MAIL_WRITE, 0x5FFFFFF1},
    {"bcm2835-channel-1-alias", 0, MAIL_WRITE, MESSAGE | 1},
};

START_TEST(reports_a_bad_access)
{
    vit_sim *sim = working_panel();
    if (accesses[_i].read != 0) {
        vit_sim_read_register(sim, accesses[_i].read);
    }
    if (accesses[_i].write != 0) {
        vit_sim_write_register(sim, accesses[_i].write, accesses[_i].value);
    }
    vit_sim_wait(sim, VIT_SIM_S);
    assert_diagnostic(sim, accesses[_i].id);
}
END_TEST

/* A mode of 20 x 10, whose rows are padded to 32 pixels, with its first bytes set to `fill`. */
static const struct {
    const char *id; /* NULL if there is nothing to report */
    uint32_t depth;
    int alpha; /* -1 to leave it unset */
    uint32_t fill;
    size_t bytes;
} pictures[] = {
    {"bcm2835-pitch", 16, -1, 0xFFFFFFFF, 20 * 10 * 2},
    {"bcm2835-pitch", 16, -1, 0xFFFFFFFF, 20 * 3 * 2},
    {NULL, 16, -1, 0xFFFFFFFF, 32 * 10 * 2},
    {NULL, 16, -1, 0xFFFFFFFF, 32 * 3 * 2},
    {NULL, 16, -1, 0xFFFFFFFF, 8},
    {"bcm2835-palette-unset", 8, -1, 0x01010101, 4},
    {"bcm2835-alpha-unset", 32, -1, 0x00FF0000, 8},
    {NULL, 32, 2, 0x00FF0000, 8},
    {NULL, 32, -1, 0xFFFF0000, 8},
    {"bcm2835-transparent", 32, 1, 0x00FF0000, 8},
    {"bcm2835-transparent", 32, 0, 0xFFFF0000, 8},
};

START_TEST(judges_the_picture)
{
    vit_sim *sim = new_panel("bcm2835");
    send_tags(sim, WORDS(MODE(20, 10, pictures[_i].depth)));
    for (size_t at = 0; at < pictures[_i].bytes; at += 4) {
        memcpy(allocated(sim) + at, &pictures[_i].fill, 4);
    }
    if (pictures[_i].alpha >= 0) {
        send_tags(sim, WORDS(TAG1(0x48007, (uint32_t)pictures[_i].alpha)));
    }
    vit_sim_judge(sim);
    const vit_sim_diagnostic *first = vit_sim_diagnostic_at(sim, 0);
    /* A picture that is all white earns the common note on a blank panel. */
    const char *id = first && strncmp(first->id, "bcm2835", 7) == 0 ? first->id : NULL;
    ck_assert_pstr_eq(id, pictures[_i].id);
}
END_TEST

START_TEST(says_that_nothing_was_allocated)
{
    vit_sim *sim = new_panel("bcm2835");
    send_tags(sim, WORDS(GET_PITCH));
    assert_diagnostic(sim, "bcm2835-no-framebuffer");
}
END_TEST

void add_diagnostic_tests(TCase *tests)
{
    tcase_add_loop_test(tests, reports_a_bad_message, 0, VIT_COUNT(messages));
    tcase_add_loop_test(tests, reports_a_bad_access, 0, VIT_COUNT(accesses));
    tcase_add_loop_test(tests, judges_the_picture, 0, VIT_COUNT(pictures));
    tcase_add_test(tests, says_that_nothing_was_allocated);
}
