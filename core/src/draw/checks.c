#include "checks.h"

#if VIT_HAS_MONITOR

#include <vitrine/text.h>

#include "paint.h"

static const vit_monitor *monitor_of(const vit_display *display)
{
    return display->hal ? display->hal->monitor : NULL;
}

static bool has_glyph(const vit_font *font, uint32_t code)
{
    for (size_t i = 0; i < font->range_count; i++) {
        if (code - font->ranges[i].first < font->ranges[i].count) {
            return true;
        }
    }
    return false;
}

void vit_check_text(const vit_display *display, const vit_font *font, const char *text)
{
    const vit_monitor *monitor = monitor_of(display);
    for (const char *at = text; monitor && at && *at != '\0';) {
        const uint32_t code = vit_utf8_next(&at);
        if (code != '\n' && !has_glyph(font, code)) {
            monitor->missing_glyph(monitor->context, code, text);
        }
    }
}

void vit_check_has_strip(const vit_display *display)
{
    const vit_monitor *monitor = monitor_of(display);
    if (monitor && !vit_is_closed(display)) {
        monitor->drawn_outside_render(monitor->context);
    }
}

void vit_check_flushed(const vit_display *display)
{
    const vit_monitor *monitor = monitor_of(display);
    if (monitor && monitor->flushed) {
        monitor->flushed(monitor->context);
    }
}

#endif
