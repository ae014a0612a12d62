/* The driver against firmware that fails, or that answers with something else. */
#include "tests/bcm2835/display.h"

static const struct {
    vit_sim_fault fault;
    vit_status status;
} faults[] = {
    {VIT_SIM_FAULT_MAILBOX_FULL, VIT_ERR_TIMEOUT},
    {VIT_SIM_FAULT_MAILBOX_SILENT, VIT_ERR_TIMEOUT},
    {VIT_SIM_FAULT_MAILBOX_REFUSES, VIT_ERR_REFUSED},
};

/* Uses both channels, the palette and a flip. */
static vit_status show_a_square(vit_display *display, const vit_hal *hal)
{
    const vit_bcm2835_mode mode = {
        .width = 16, .height = 8, .depth = 8, .page_flipping = true, .channel_1 = true};
    vit_status status = open_display(display, hal);
    if (status == VIT_OK) {
        status = vit_bcm2835_set_mode(display, &mode);
    }
    if (status == VIT_OK) {
        fill(display, 4, 4, 4, VIT_YELLOW);
        status = vit_flush(display);
    }
    return status;
}

START_TEST(fails_in_bounded_time_and_recovers)
{
    vit_sim *sim = new_panel("bcm2835");
    const vit_hal *hal = vit_sim_hal(sim);
    vit_display display;
    uint64_t operations = 0;
    for (;; operations++) {
        const uint64_t start = vit_sim_now(sim);
        vit_sim_inject(sim, faults[_i].fault, operations);
        const vit_status status = show_a_square(&display, hal);
        if (status == VIT_OK) {
            break;
        }
        assert_result(status, faults[_i].status);
        ck_assert_uint_lt(vit_sim_now(sim) - start, 1100 * VIT_SIM_MS);
        vit_sim_inject(sim, VIT_SIM_FAULT_NONE, 0);
        assert_ok(show_a_square(&display, hal));
        assert_area(sim, 4, 4, 4, 4, VIT_YELLOW);
        assert_word((uint32_t)count_pixels(sim, 0), 16 * 8 - 16);
    }
    /* It got through only once the fault came after the flip, the sixth call of five accesses. */
    ck_assert_uint_gt(operations, 25);
}
END_TEST

/* Changes one word of each request on channel 1 before the model sees it, or of its answer. */
static struct {
    size_t word;
    uint32_t value;
    bool after;
    const vit_hal *hal;
} meddling;

static void write_and_meddle(void *context, uint32_t address, uint32_t value)
{
    uint32_t *message = (void *)vit_sim_memory(context, meddling.hal->registers.shared_address, 40);
    const bool wanted = (value & 0xF) == 1 && message[0] == 100;
    if (wanted && !meddling.after) {
        message[meddling.word] = meddling.value;
    }
    vit_sim_write_register(context, address, value);
    if (wanted && meddling.after) {
        message[meddling.word] = meddling.value;
    }
}

static vit_status open_meddled(vit_sim *sim, vit_display *display, size_t word, uint32_t value,
                               bool after)
{
    static vit_hal hal;
    hal = *vit_sim_hal(sim);
    hal.registers.write = write_and_meddle;
    meddling.hal = &hal;
    meddling.word = word;
    meddling.value = value;
    meddling.after = after;
    assert_ok(open_display(display, &hal));
    return vit_bcm2835_set_mode(
        display,
        &(vit_bcm2835_mode){
            .width = 100, .height = 40, .depth = 16, .page_flipping = true, .channel_1 = true});
}

static const struct {
    size_t word;
    uint32_t value;
    int width;
    bool flips;
} other_grants[] = {{0, 60, 60, true}, {3, 40, 100, false}, {5, 32, 100, true}};

START_TEST(uses_what_was_granted)
{
    vit_sim *sim = new_panel("bcm2835");
    vit_display display;
    vit_bcm2835_framebuffer framebuffer;
    assert_ok(open_meddled(sim, &display, other_grants[_i].word, other_grants[_i].value, false));
    assert_ok(vit_bcm2835_get_framebuffer(&display, &framebuffer));
    ck_assert(framebuffer.mode.page_flipping == other_grants[_i].flips);
    assert_word((uint32_t)vit_width(&display), (uint32_t)other_grants[_i].width);
    fill(&display, vit_width(&display) - 1, 39, 1, VIT_RED);
    assert_ok(vit_flush(&display));
    assert_pixel(sim, other_grants[_i].width - 1, 39, VIT_RED);
}
END_TEST

/* A word of the answer, and a value for it that would send drawing outside the buffer. */
static const uint32_t nonsense[][2] = {
    {1, 0}, {2, 99}, {3, 0x10000},    {4, 100}, {4, 0x80000000},
    {5, 7}, {8, 0},  {8, 0x7FFFFF00}, {9, 16},
};

START_TEST(refuses_an_answer_that_makes_no_sense)
{
    vit_sim *sim = new_panel("bcm2835");
    vit_display display;
    assert_result(open_meddled(sim, &display, nonsense[_i][0], nonsense[_i][1], true),
                  VIT_ERR_REFUSED);
}
END_TEST

static uint32_t read_endless_strays(void *context, uint32_t address)
{
    (void)context, (void)address;
    return 0;
}

START_TEST(gives_up_on_endless_mail_for_another_channel)
{
    vit_hal hal = *vit_sim_hal(new_panel("bcm2835"));
    hal.registers.read = read_endless_strays;
    uint32_t reply = 0;
    assert_result(vit_bcm2835_mailbox_read(&hal, 8, &reply), VIT_ERR_TIMEOUT);
    assert_result(vit_bcm2835_mailbox_call(&hal, 8, 0, &reply), VIT_ERR_TIMEOUT);
}
END_TEST

void add_failure_tests(TCase *tests)
{
    tcase_add_loop_test(tests, fails_in_bounded_time_and_recovers, 0, VIT_COUNT(faults));
    tcase_add_loop_test(tests, uses_what_was_granted, 0, VIT_COUNT(other_grants));
    tcase_add_loop_test(tests, refuses_an_answer_that_makes_no_sense, 0, VIT_COUNT(nonsense));
    tcase_add_test(tests, gives_up_on_endless_mail_for_another_channel);
}
