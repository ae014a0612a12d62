#include "clock.h"

enum { DEGREES_A_SECOND = 6, SECONDS_A_MARK = 5, TWELVE_O_CLOCK = -90 };

static const char weekdays[][4] = {"Sun", "Mon", "Tue", "Wed", "Thu", "Fri", "Sat"};
static const char months[][4] = {"Jan", "Feb", "Mar", "Apr", "May", "Jun",
                                 "Jul", "Aug", "Sep", "Oct", "Nov", "Dec"};

/* Twelve hour marks, and a smaller square for each second of this minute. On a wide panel the ring
 * is stretched by the manual's factor of about 1.5, which makes room for the text. */
static void draw_ring(vit_display *display, int seconds, int unit)
{
    const int width = vit_width(display);
    const int height = vit_height(display);
    const int radius_y = height / 2 - 4 * unit;
    const int widest = width / 2 - 4 * unit;
    const int radius_x = radius_y * 3 / 2 < widest ? radius_y * 3 / 2 : widest;
    for (int second = 0; second < 60; second++) {
        const bool is_mark = second % SECONDS_A_MARK == 0;
        const int half = is_mark ? 2 * unit : unit;
        const int angle = TWELVE_O_CLOCK + second * DEGREES_A_SECOND;
        if (is_mark || second <= seconds) {
            vit_fill_rect(display, width / 2 + vit_cos(angle, radius_x) - half,
                          height / 2 + vit_sin(angle, radius_y) - half, 2 * half, 2 * half);
        }
    }
}

void clock_draw_dial(vit_display *display, void *context)
{
    const clock_face *face = context;
    const vit_date_time *time = &face->time;
    const bool large = vit_height(display) >= 128 && vit_width(display) >= 160;
    vit_text_style style = {.font = large ? &vit_font_8x16 : &vit_font_5x7,
                            .align = VIT_ALIGN_CENTER | VIT_ALIGN_MIDDLE};

    vit_draw_rect(display, 0, 0, vit_width(display), vit_height(display));
    draw_ring(display, time->second, large ? 2 : 1);
    vit_print(display, &style, vit_width(display) / 2, vit_height(display) / 2,
              "%s\n%02d %s\n%u\n%02d:%02d:%02d", weekdays[vit_weekday(time) - 1], time->day,
              months[time->month - 1], (unsigned)time->year, time->hour, time->minute,
              time->second);
    if (face->battery_flat) {
        vit_draw_text(display, style.font, 3, 3, "BAT");
    }
}

void clock_draw_notice(vit_display *display, void *context)
{
    const char *const *text = context;
    const vit_text_style style = {.font = &vit_font_5x7,
                                  .align = VIT_ALIGN_CENTER | VIT_ALIGN_MIDDLE,
                                  .wrap_width = (int16_t)vit_width(display)};
    vit_draw_styled_text(display, &style, vit_width(display) / 2, vit_height(display) / 2, *text);
}
