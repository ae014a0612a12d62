/* The driver, on the model. */
#include <vitrine/draw.h>
#include <vitrine/s3c44b0x.h>

#include "tests/support/panel.h"
#include "tests/support/suite.h"

enum { LCDCON1 = 0x01F00000, LCDCON2 = 0x01F00004, LCDSADDR1 = 0x01F00008 };
enum { LCDSADDR2 = 0x01F0000C, LCDSADDR3 = 0x01F00010, ZDICNT0 = 0x01E8000C };

static vit_sim *sim;
static vit_hal hal;
static vit_display display;
static vit_panel panel;
static vit_s3c44b0x_settings settings;

/* Makes `panel` and `settings` a copy that the test may change. */
static void connect(const vit_panel *original)
{
    sim = new_panel(original->name);
    hal = *vit_sim_hal(sim);
    hal.registers.shared_address = 0x0C300000;
    hal.registers.shared_size = 0x400000;
    settings = *(const vit_s3c44b0x_settings *)original->settings;
    panel = *original;
    panel.settings = &settings;
}

static vit_status open_display(void)
{
    return vit_open(&display, &panel, &hal, NULL, 0);
}

static void assert_ok(vit_status status)
{
    ck_assert_int_eq(status, VIT_OK);
}

static void open_plain(void)
{
    connect(&vit_panel_s3c44b0x_320x240);
    assert_ok(open_display());
}

static void assert_register(uint32_t address, uint32_t value)
{
    ck_assert_uint_eq(vit_sim_read_register(sim, address), value);
}

static void paint(int x, int y, int width, int height, vit_color color)
{
    vit_set_color(&display, color);
    vit_fill_rect(&display, x, y, width, height);
    assert_ok(vit_flush(&display));
}

static const struct {
    const vit_panel *panel;
    vit_color color;
} modes[] = {
    {&vit_panel_s3c44b0x_320x240, 0x333333},       {&vit_panel_s3c44b0x_320x240_4gray, 0x555555},
    {&vit_panel_s3c44b0x_320x240_mono, 0x000000},  {&vit_panel_s3c44b0x_320x240_dual, 0xCCCCCC},
    {&vit_panel_s3c44b0x_320x240_color, 0xFF4455},
};

START_TEST(draws_and_pans_in_every_mode_and_byte_order)
{
    vit_color color = modes[_i / 2].color;
    connect(modes[_i / 2].panel);
    settings.word_order = _i % 2;
    assert_ok(open_display());
    assert_area(sim, 0, 0, 320, 240, vit_paper(&display));
    ck_assert_uint_eq(vit_sim_read_register(sim, LCDSADDR2) >> 29, !settings.word_order);

    paint(3, 100, 35, 140, color);
    assert_area(sim, 3, 100, 35, 140, color);
    ck_assert_uint_eq(count_pixels(sim, color), 35 * 140);

    assert_ok(vit_s3c44b0x_set_virtual_size(&display, 650, 300));
    ck_assert_int_eq(vit_width(&display), 650);
    paint(501, 150, 9, 150, color);
    assert_ok(vit_s3c44b0x_pan(&display, 304, 60));
    assert_area(sim, 197, 90, 9, 150, color);
    ck_assert_uint_eq(count_pixels(sim, color), 9 * 150);
    assert_no_warnings(sim);
}
END_TEST

START_TEST(works_out_the_registers)
{
    /* 64 MHz / (60 x 240) is 4444 clocks a line: 8 of pulses, 2 x 27 x 80 of dots, 116 over. */
    connect(&vit_panel_s3c44b0x_320x240);
    settings.frame_hz = 60;
    settings.invert_clock = settings.invert_frame = true;
    assert_ok(open_display());
    assert_register(LCDCON1, 239U << 22 | 27 << 12 | 0x35);
    assert_register(LCDCON2, 116U << 21 | 79 << 10 | 239);
    assert_register(LCDSADDR1, 0x16180000);
    assert_register(LCDSADDR2, 0x20184B00);
    assert_register(LCDSADDR3, 0x50);
}
END_TEST

static const struct {
    int16_t width, height;
    uint16_t frame_hz;
    vit_s3c44b0x_mode mode;
    vit_s3c44b0x_scan scan;
} impossible[] = {
    {120, 240, 70, VIT_S3C44B0X_MONO, VIT_S3C44B0X_SINGLE_4BIT},     /* 15 bytes a row */
    {324, 240, 70, VIT_S3C44B0X_GRAY16, VIT_S3C44B0X_SINGLE_8BIT},   /* half a VCLK */
    {320, 241, 70, VIT_S3C44B0X_GRAY16, VIT_S3C44B0X_DUAL_4BIT},     /* unequal halves */
    {1024, 16, 70, VIT_S3C44B0X_COLOR256, VIT_S3C44B0X_SINGLE_8BIT}, /* PAGEWIDTH */
    {64, 1025, 70, VIT_S3C44B0X_GRAY16, VIT_S3C44B0X_SINGLE_4BIT},   /* LINEVAL */
    {320, 240, 814, VIT_S3C44B0X_GRAY16, VIT_S3C44B0X_SINGLE_4BIT},  /* CLKVAL 1 */
    {320, 240, 1, VIT_S3C44B0X_GRAY16, VIT_S3C44B0X_SINGLE_4BIT},    /* CLKVAL 1666 */
    {320, 240, 0, VIT_S3C44B0X_GRAY16, VIT_S3C44B0X_SINGLE_4BIT},
};

START_TEST(refuses_what_the_chip_cannot_do)
{
    connect(&vit_panel_s3c44b0x_320x240);
    for (size_t i = 0; i < VIT_COUNT(impossible); i++) {
        panel.width = impossible[i].width;
        panel.height = impossible[i].height;
        settings.frame_hz = impossible[i].frame_hz;
        settings.mode = impossible[i].mode;
        settings.scan = impossible[i].scan;
        ck_assert_msg(open_display() == VIT_ERR_ARGUMENT, "case %zu", i);
    }
    assert_register(LCDCON1, 0);
}
END_TEST

START_TEST(needs_its_hal_and_room)
{
    connect(&vit_panel_s3c44b0x_320x240);
    hal.registers.shared_size = 2 * 38400 - 16;
    ck_assert_int_eq(open_display(), VIT_ERR_MEMORY);
    hal.registers.shared_size = 2 * 38400;
    hal.registers.shared_address = 0x0D000000;
    ck_assert_int_eq(open_display(), VIT_ERR_MEMORY);
    hal.registers.wait_interrupt = NULL;
    ck_assert_int_eq(open_display(), VIT_ERR_NO_DEVICE);
}
END_TEST

START_TEST(a_flush_copies_only_what_changed)
{
    open_plain();
    vit_fill_rect(&display, 32, 10, 32, 2);
    assert_pixel(sim, 32, 10, VIT_WHITE);
    assert_ok(vit_flush(&display));
    assert_area(sim, 32, 10, 32, 2, VIT_BLACK);

    /* Whole service, block mode, an interrupt at the end, and far less than the picture. */
    uint32_t count = vit_sim_read_register(sim, ZDICNT0);
    ck_assert_uint_eq(count >> 20, 0x28C);
    ck_assert_uint_lt(count & 0xFFFFF, 38400 / 4);

    uint64_t operations = vit_sim_operations(sim);
    assert_ok(vit_flush(&display));
    ck_assert_uint_eq(vit_sim_operations(sim), operations);
}
END_TEST

START_TEST(a_large_screen_keeps_to_one_bank)
{
    /* 1.25 MiB: more than one transfer takes, and than is left of the first bank. */
    open_plain();
    assert_ok(vit_s3c44b0x_set_virtual_size(&display, 2560, 1024));
    paint(2559, 1023, 1, 1, VIT_BLACK);
    assert_ok(vit_s3c44b0x_pan(&display, 2240, 784));
    assert_pixel(sim, 319, 239, VIT_BLACK);
    ck_assert_uint_eq(count_pixels(sim, VIT_BLACK), 1);
    assert_no_warnings(sim);
}
END_TEST

START_TEST(refuses_bad_sizes_and_places)
{
    open_plain();
    ck_assert_int_eq(vit_s3c44b0x_set_virtual_size(&display, 319, 240), VIT_ERR_ARGUMENT);
    ck_assert_int_eq(vit_s3c44b0x_set_virtual_size(&display, 8512, 240), VIT_ERR_ARGUMENT);
    ck_assert_int_eq(vit_s3c44b0x_set_virtual_size(&display, 4096, 2048), VIT_ERR_MEMORY);
    ck_assert_int_eq(vit_s3c44b0x_pan(&display, 0, 1), VIT_ERR_ARGUMENT);
    ck_assert_int_eq(vit_s3c44b0x_pan(&display, -1, 0), VIT_ERR_ARGUMENT);
    ck_assert_int_eq(vit_width(&display), 320);

    panel.driver = &(const vit_driver){0};
    ck_assert_int_eq(vit_s3c44b0x_pan(&display, 0, 0), VIT_ERR_NO_DEVICE);
    ck_assert_int_eq(vit_s3c44b0x_set_tables(&display, NULL, NULL, NULL), VIT_ERR_NO_DEVICE);
}
END_TEST

START_TEST(pans_clear_of_the_end_of_a_frame)
{
    open_plain();
    assert_ok(vit_s3c44b0x_set_virtual_size(&display, 640, 480));
    paint(0, 0, 640, 480, VIT_GRAY);
    /* Steps shorter than a line, through more than a frame. */
    for (int step = 0; step < 400; step++) {
        vit_sim_wait(sim, 50 * VIT_SIM_US);
        assert_ok(vit_s3c44b0x_pan(&display, 0, step % 2));
    }
    assert_no_warnings(sim);

    feed(sim, "write 01D80004 00007FB8");
    ck_assert_int_eq(vit_s3c44b0x_pan(&display, 0, 0), VIT_ERR_TIMEOUT);
}
END_TEST

START_TEST(controls_and_tables)
{
    connect(&vit_panel_s3c44b0x_320x240_4gray);
    assert_ok(open_display());
    paint(0, 0, 1, 1, VIT_BLACK);
    assert_ok(vit_s3c44b0x_set_tables(&display, NULL, NULL, (const uint8_t[]){1, 2, 3, 9}));
    assert_pixel(sim, 0, 0, 0x666666);
    ck_assert_int_eq(vit_s3c44b0x_set_tables(&display, NULL, NULL, (const uint8_t[]){0, 0, 0, 16}),
                     VIT_ERR_ARGUMENT);

    assert_ok(vit_set_inverted(&display, true));
    assert_pixel(sim, 0, 0, 0x999999);
    assert_ok(vit_set_sleep(&display, true));
    assert_ok(vit_s3c44b0x_pan(&display, 0, 0));
    assert_area(sim, 0, 0, 320, 240, VIT_WHITE);
    assert_ok(vit_set_sleep(&display, false));
    assert_pixel(sim, 0, 0, 0x999999);
}
END_TEST

START_TEST(a_stale_interrupt_does_not_end_a_flush)
{
    open_plain();
    vit_chip_interrupt(sim, 19);
    paint(0, 0, 320, 240, VIT_BLACK);
    assert_area(sim, 0, 0, 320, 240, VIT_BLACK);
}
END_TEST

void add_tests(TCase *tests)
{
    tcase_add_loop_test(tests, draws_and_pans_in_every_mode_and_byte_order, 0,
                        2 * VIT_COUNT(modes));
    tcase_add_test(tests, works_out_the_registers);
    tcase_add_test(tests, refuses_what_the_chip_cannot_do);
    tcase_add_test(tests, needs_its_hal_and_room);
    tcase_add_test(tests, a_flush_copies_only_what_changed);
    tcase_add_test(tests, a_large_screen_keeps_to_one_bank);
    tcase_add_test(tests, refuses_bad_sizes_and_places);
    tcase_add_test(tests, pans_clear_of_the_end_of_a_frame);
    tcase_add_test(tests, controls_and_tables);
    tcase_add_test(tests, a_stale_interrupt_does_not_end_a_flush);
}
