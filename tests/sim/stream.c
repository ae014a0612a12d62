/* What every panel shares: time, the buses, memory, faults, the listing and statistics. */
#include <stdio.h>
#include <string.h>

#include "hal/sim/board.h"
#include "tests/support/command.h"
#include "tests/support/panel.h"
#include "tests/support/suite.h"

#define OLED "ssd1306-128x64"
#define OLED_ON "cmd 8D 14 20 00 A1 C8; data 00*1024; cmd AF; wait 200ms"

static const uint8_t zeros[1000];

static const struct {
    const char *panel;
    vit_sim_bus bus;
    uint32_t clock_hz, byte_ns;
    uint64_t ten_bytes_ns;
} timings[] = {
    {OLED, VIT_SIM_SPI4, 1000000, 0, 80000},
    {OLED, VIT_SIM_SPI9, 1000000, 0, 90000},
    {OLED, VIT_SIM_SPI4, 1000000, 12000, 120000},
    /* With no clock given, the chip's own 10 MHz. */
    {OLED, VIT_SIM_SPI4, 0, 0, 8000},
};

START_TEST(bytes_take_the_time_of_their_bits)
{
    vit_sim *sim = new_panel(timings[_i].panel);
    vit_sim_set_bus(sim, timings[_i].bus, timings[_i].clock_hz, timings[_i].byte_ns);
    vit_sim_write(sim, VIT_DATA, zeros, 10);
    ck_assert_uint_eq(vit_sim_now(sim), timings[_i].ten_bytes_ns);
}
END_TEST

START_TEST(i2c_takes_nine_clocks_a_byte_and_answers_one_address)
{
    vit_sim *sim = new_panel(OLED ",i2c-address=3D");
    vit_sim_set_bus(sim, VIT_SIM_I2C, 100000, 0);
    ck_assert(vit_sim_i2c(sim, 0x3D, (const uint8_t[]){0x00, 0xE3}, 2));
    ck_assert_uint_eq(vit_sim_now(sim), 3 * 90000);
    ck_assert(!vit_sim_i2c(sim, 0x3C, zeros, 1));
}
END_TEST

static void halt(void *sim)
{
    vit_sim_halt(sim);
}

START_TEST(an_alarm_stops_a_block_where_it_rings)
{
    vit_sim *sim = new_panel(OLED);
    feed(sim, OLED_ON "; bus spi4 1MHz");
    uint64_t stop = vit_sim_now(sim) + 100 * 8000;
    vit_sim_set_alarm(sim, stop, halt, sim);
    feed(sim, "data FF*1024; wait 1s; reset");
    ck_assert_uint_eq(vit_sim_now(sim), stop);
    ck_assert_uint_eq(count_pixels(sim, 0xFFFFFF), 100 * 8);
}
END_TEST

START_TEST(panels_are_independent_and_power_up_alike)
{
    vit_sim *first = new_panel(OLED);
    vit_sim *second = new_panel(OLED);
    feed(first, "cmd 8D 14 AF; wait 200ms");
    ck_assert_uint_eq(count_pixels(second, 0xFFFFFF), 0);
    feed(second, "cmd 8D 14 AF; wait 200ms");
    size_t lit = count_pixels(first, 0xFFFFFF);
    ck_assert(lit > 128 * 64 * 4 / 10 && lit < 128 * 64 * 6 / 10);
    ck_assert_mem_eq(vit_sim_glass(first)->pixels, vit_sim_glass(second)->pixels,
                     128 * 64 * sizeof(uint32_t));
    ck_assert_uint_eq(vit_sim_pixel(first, 128, 0), 0);
}
END_TEST

static const char *const bad_panels[][2] = {
    {"ssd1360", "did you mean 'ssd1306-"},
    {"PCF8833", "did you mean 'pcf8833-132x132'"},
    {OLED ",i2c-adress=3D", "did you mean 'i2c-address'"},
    {OLED ",i2c-address=78", "takes 08 to 77"},
    {OLED ",inverted=maybe", "takes yes or no"},
    {OLED ",width=200", "no larger"},
    {"pcf8833-132x132,visible-x=9", "lie outside"},
};

START_TEST(a_bad_panel_is_explained)
{
    char error[200] = "";
    ck_assert_ptr_null(vit_sim_new(bad_panels[_i][0], error, sizeof error));
    assert_contains(error, bad_panels[_i][1]);
    ck_assert_ptr_null(vit_sim_new(bad_panels[_i][0], NULL, 0));
}
END_TEST

START_TEST(overrides_change_the_row)
{
    const vit_panel_spec *spec =
        vit_chip_panel(new_panel("PCF8833-132x132,bgr,inverted=yes,visible-x=1,visible-y=1"));
    ck_assert(spec->bgr && spec->inverted && !spec->mirrored);
    ck_assert(spec->visible.x == 1 && spec->visible.y == 1 && spec->visible.width == 130);
}
END_TEST

typedef struct heard {
    char text[4096];
} heard;

static void hear_line(void *context, const char *line)
{
    heard *log = context;
    size_t used = strlen(log->text);
    (void)snprintf(log->text + used, sizeof log->text - used, "%s\n", line);
}

static void hear_memory(void *context, const vit_event *event)
{
    if (event->kind == VIT_EVENT_MEMORY) {
        hear_line(context, text_of("%08X+%zu", event->address, event->count));
    }
}

START_TEST(the_listing_joins_a_run_of_data)
{
    vit_sim *sim = new_panel(OLED);
    heard log = {""};
    vit_observer observer = {.context = &log, .explanation = hear_line};
    vit_sim_observe(sim, &observer);
    feed(sim, "wait 1500us; cmd 81; cmd 40; data 01 02 03; data 04*7; reset");
    assert_contains(log.text, "     1.500ms  81 40   ");
    assert_contains(log.text, "01 02 03 04 04 04 04 ..");
    assert_contains(log.text, "(10 bytes)\n");
    assert_contains(log.text, "reset pulse\n");
}
END_TEST

START_TEST(observers_hear_of_ram_that_changed_when_the_chip_reads_it)
{
    vit_sim *sim = new_panel("s3c44b0x-320x240");
    heard log = {""};
    vit_observer observer = {.context = &log, .event = hear_memory};
    vit_sim_observe(sim, &observer);
    vit_sim_memory(sim, 0x0C000100, 1)[0] ^= 1;
    vit_chip_write_memory(sim, 0x0C000200, zeros, 64);
    vit_chip_read_memory(sim, 0x0C000000, 4096);
    vit_chip_read_memory(sim, 0x0C000000, 4096);
    ck_assert_str_eq(log.text, "0C000100+64\n");
    ck_assert_ptr_null(vit_sim_memory(sim, 0x0C7FFFFF, 2));
    ck_assert_ptr_null(vit_sim_memory(sim, 0x0BFFFFFF, 2));
}
END_TEST

START_TEST(statistics_count_frames_and_wasted_bytes)
{
    vit_sim *sim = new_panel(OLED);
    /* Two whole frames with no pause, then a small one after a pause. */
    feed(sim,
         "bus spi4 8MHz; cmd 20 00; data 55*1024; data 55*1024; wait 20ms; data AA*8; data AA*8");
    const vit_bus_statistics *totals = vit_sim_statistics(sim);
    ck_assert_uint_eq(totals->frames, 3);
    ck_assert(totals->command_bytes == 2 && totals->data_bytes == 2064 &&
              totals->frame_bytes == 2064);
    ck_assert_uint_eq(totals->busy_ns, 2066 * 1000);
    /* The second frame, and the odd byte of the first that the noise already held. */
    ck_assert(totals->unchanged_bytes >= 1024 && totals->unchanged_bytes < 1040);
}
END_TEST

START_TEST(a_bus_error_strikes_one_operation)
{
    vit_sim *sim = new_panel(OLED);
    const vit_serial *serial = &vit_sim_hal(sim)->serial;
    vit_sim_inject(sim, VIT_SIM_FAULT_BUS_ERROR, 2);
    for (int i = 0; i < 5; i++) {
        ck_assert_int_eq(serial->write(serial->context, VIT_DATA, zeros, 3),
                         i == 2 ? VIT_ERR_BUS : VIT_OK);
    }
    ck_assert_uint_eq(vit_sim_operations(sim), 5);
    ck_assert_uint_eq(vit_sim_statistics(sim)->data_bytes, 12);
}
END_TEST

START_TEST(a_nak_lasts_until_it_is_mended)
{
    vit_sim *sim = new_panel(OLED);
    const vit_serial *serial = &vit_sim_hal(sim)->serial;
    vit_sim_set_bus(sim, VIT_SIM_I2C, 400000, 0);
    vit_sim_inject(sim, VIT_SIM_FAULT_NAK, 1);
    for (int i = 0; i < 3; i++) {
        ck_assert_int_eq(serial->write(serial->context, VIT_DATA, zeros, 3),
                         i ? VIT_ERR_BUS : VIT_OK);
    }
    vit_sim_inject(sim, VIT_SIM_FAULT_NONE, 0);
    ck_assert_int_eq(serial->write(serial->context, VIT_DATA, zeros, 3), VIT_OK);
}
END_TEST

START_TEST(a_stray_reset_turns_the_display_off)
{
    vit_sim *sim = new_panel(OLED);
    feed(sim, OLED_ON "; data FF*1024");
    vit_sim_inject(sim, VIT_SIM_FAULT_RESET, 1);
    feed(sim, "cmd E3");
    assert_pixel(sim, 0, 0, 0xFFFFFF);
    feed(sim, "cmd E3");
    assert_pixel(sim, 0, 0, 0);
}
END_TEST

START_TEST(a_port_divides_its_clock_down_to_the_drivers_limit)
{
    vit_sim *sim = new_panel(OLED);
    const vit_serial *serial = &vit_sim_hal(sim)->serial;
    vit_sim_set_port(
        sim, &(vit_sim_port){
                 .bus = VIT_SIM_SPI4, .source_hz = 20000000, .min_divider = 1, .gap_ns = 100});
    /* 20 MHz / 4 is the fastest under 6 MHz: 1600 ns a byte, and the gap. */
    serial->begin(serial->context, 6000000);
    serial->write(serial->context, VIT_DATA, zeros, 10);
    ck_assert_uint_eq(vit_sim_now(sim), 17000);
}
END_TEST

START_TEST(the_board_queues_typed_bytes_up_to_its_capacity)
{
    vit_sim_board board = {.sim = new_panel(OLED), .keys_down = VIT_KEY_BIT(VIT_KEY_UP) | 1};
    vit_hal hal = vit_sim_board_hal(&board, VIT_KEYS_JOYSTICK);
    size_t accepted = 0;
    while (vit_sim_board_type(&board, (uint8_t)(accepted + 7))) {
        accepted++;
    }
    ck_assert_uint_eq(accepted, VIT_SIM_TYPED_CAPACITY);
    ck_assert_int_eq(hal.console.read(hal.console.context), 7);
    ck_assert_uint_eq(hal.keys.read(hal.keys.context), VIT_KEY_BIT(VIT_KEY_UP));
    hal.pins.led(hal.pins.context, true);
    ck_assert(board.leds == 1 && vit_sim_now(board.sim) > 0);
}
END_TEST

void add_tests(TCase *tests)
{
    tcase_add_loop_test(tests, bytes_take_the_time_of_their_bits, 0, VIT_COUNT(timings));
    tcase_add_test(tests, i2c_takes_nine_clocks_a_byte_and_answers_one_address);
    tcase_add_test(tests, an_alarm_stops_a_block_where_it_rings);
    tcase_add_test(tests, panels_are_independent_and_power_up_alike);
    tcase_add_loop_test(tests, a_bad_panel_is_explained, 0, VIT_COUNT(bad_panels));
    tcase_add_test(tests, overrides_change_the_row);
    tcase_add_test(tests, the_listing_joins_a_run_of_data);
    tcase_add_test(tests, observers_hear_of_ram_that_changed_when_the_chip_reads_it);
    tcase_add_test(tests, statistics_count_frames_and_wasted_bytes);
    tcase_add_test(tests, a_bus_error_strikes_one_operation);
    tcase_add_test(tests, a_nak_lasts_until_it_is_mended);
    tcase_add_test(tests, a_stray_reset_turns_the_display_off);
    tcase_add_test(tests, a_port_divides_its_clock_down_to_the_drivers_limit);
    tcase_add_test(tests, the_board_queues_typed_bytes_up_to_its_capacity);
}
