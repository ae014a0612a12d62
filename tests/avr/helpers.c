/* What the library does besides drawing. */
#include "tests/avr/parts.h"
#include "tests/draw/formats.h"

#include <vitrine/dcs.h>
#include <vitrine/ds14285.h>
#include <vitrine/i2c.h>
#include <vitrine/ssd1306.h>

static void use_numbers(void)
{
    record_heading("sines", 0);
    for (int degrees = -32000; degrees < 32000; degrees += 317) {
        record_number(vit_sin(degrees, INT16_MAX));
        record_number(vit_cos(degrees, -1000));
    }
    record_number(vit_cos(INT16_MAX, 100));
    record_number(vit_sin(INT16_MIN, 100));
    for (uint32_t n = 0; n < 256; n++) {
        const vit_color color = n * UINT32_C(2654435761) >> 8;
        const vit_format *format = test_formats[n % TEST_FORMATS].format;
        record_heading("colour", color);
        record_number((int32_t)vit_mix(color, n % 2 ? VIT_WHITE : VIT_BLACK, (uint8_t)n));
        record_number((int32_t)vit_format_color(format, vit_format_pixel(format, color)));
        record_number((int32_t)vit_format_stride(format, (int)n * 60));
    }
}

static void use_text(void)
{
    char text[80];
    record_heading("formatting", 0);
    record_number(vit_snprintf(text, sizeof text, "%d %5u %-6x| %ld %08lX %c%.2s %%", INT16_MIN,
                               65535U, 0xBEEFU, -2147483647L, 0xDEADBEEFUL, 'a', "bcd"));
    record_text(text);
    record_text(vit_decimal(text, INT32_MIN, 3));
    record_text(vit_decimal(text, 5, 9));
    for (const char *at = "a\xC2\xB0\xEF\xBF\xBD\xF0\x9F\x98\x80\xED\xA0\x80"; *at;) {
        record_number((int32_t)vit_utf8_next(&at));
    }
    const vit_text_style style = {.font = &vit_font_8x16, .scale = 200, .wrap_width = 30000};
    const vit_size size = vit_measure_text(&style, "Wrapped at thirty thousand pixels");
    record_number(size.width);
    record_number(size.height);
    for (int status = VIT_ERR_DATA_LOST - 1; status <= VIT_OK; status++) {
        record_text(vit_status_text((vit_status)status));
    }
}

static void use_keys(void)
{
    vit_input input;
    record_heading("keys", 0);
    vit_input_init(&input, &recording_hal);
    for (int n = 0; n < 4; n++) {
        vit_key_event event = {0};
        record_number(vit_input_wait(&input, &event, 100000));
        record_text(vit_key_name(event.key));
        record_number((int32_t)vit_input_held(&input));
    }
}

static void use_clock(void)
{
    for (unsigned format = 0; format < 4; format++) {
        vit_date_time time = {2099, 12, 31, 23, 59, 58};
        record_heading("clock", format);
        record_number(vit_weekday(&time));
        record_number(vit_ds14285_set_time(&recording_hal, &time, format));
        record_number(vit_ds14285_get_time(&recording_hal, &time));
        record_number(time.year);
        record_number(time.hour);
        record_number(vit_ds14285_set_alarm(&recording_hal, 13, 0, 59));
        record_number(vit_ds14285_set_rate(&recording_hal, 8192U >> format * 4));
    }
}

static vit_status write_i2c(void *context, uint8_t address, const uint8_t *bytes, size_t count)
{
    (void)context;
    record_number(address);
    record(bytes, count);
    return VIT_OK;
}

static vit_status failing_app(const vit_board *board)
{
    record_number(vit_memory_strategy(board->display));
    vit_delay_ms(board, 5000000);
    return VIT_ERR_REFUSED;
}

static void start_apps(void)
{
    /* More than the 240x320 picture's size is, modulo 65536. */
    enum { SIZE = 23000 };
    uint8_t packet[33];
    vit_i2c i2c = {.write = write_i2c, .buffer = packet, .buffer_size = sizeof packet};
    vit_hal hal = recording_hal;
    vit_setup setup = {.hal = &hal, .panel = &vit_panel_st7789_240x320, .buffer_size = SIZE};
    setup.buffer = pool;
    record_heading("vit_start", 0);
    record_number(vit_start(&setup, failing_app));
    hal.serial = vit_i2c_serial(&i2c);
    setup.panel = &vit_panel_ssd1306_128x64;
    record_number(vit_start(&setup, failing_app));
}

void run_helpers(void)
{
    use_numbers();
    use_text();
    use_keys();
    use_clock();
    start_apps();
}
