/* Sending only what differs from a copy of the chip's RAM. */
#include "../mem.h"
#include "paint.h"

/* Boxes here count lines (rows or pages), and units: the fewest bytes that hold whole pixels. */
typedef struct comparison {
    vit_display *display;
    int unit_bytes, unit_pixels;
    vit_box pending;
} comparison;

static int32_t cost(const comparison *compared, const vit_box *box)
{
    return (int32_t)(box->right - box->left + 1) * (box->bottom - box->top + 1) *
               compared->unit_bytes +
           compared->display->panel->driver->address_cost;
}

static vit_status send_area(vit_display *display, const vit_rect *area)
{
    size_t offset = vit_offset_of(display, area);
    const vit_status status =
        display->panel->driver->send(display, area, display->pixels + offset, display->stride);
    if (status != VIT_OK) {
        /* The chip may now hold anything there. */
        display->shadow_is_stale = true;
        return status;
    }
    const size_t count = vit_format_stride(display->format, area->width);
    for (int y = 0; y < area->height; y += 1 << display->format->page_shift) {
        memcpy(display->shadow + offset, display->pixels + offset, count);
        offset += display->stride;
    }
    return VIT_OK;
}

static vit_status send_pending(const comparison *compared)
{
    vit_display *display = compared->display;
    const vit_box *box = &compared->pending;
    if (box->right < box->left) {
        return VIT_OK;
    }
    const int line_rows = 1 << display->format->page_shift;
    const vit_rect area = vit_rect_of(
        &(vit_box){box->left * compared->unit_pixels, box->top * line_rows,
                   vit_lower((box->right + 1) * compared->unit_pixels, display->width) - 1,
                   vit_lower((box->bottom + 1) * line_rows, display->height) - 1});
    return send_area(display, &area);
}

/* Joins a run to the pending box if one transfer is no dearer than two. */
static vit_status add_run(comparison *compared, const vit_box *run)
{
    vit_box *pending = &compared->pending;
    const vit_box joined = {vit_lower(pending->left, run->left), pending->top,
                            vit_higher(pending->right, run->right), run->bottom};
    if (pending->left <= pending->right &&
        cost(compared, &joined) <= cost(compared, pending) + cost(compared, run)) {
        *pending = joined;
        return VIT_OK;
    }
    const vit_status status = send_pending(compared);
    *pending = *run;
    return status;
}

static vit_status compare_line(comparison *compared, int line, size_t first, size_t end)
{
    const vit_display *display = compared->display;
    const uint8_t *now = display->pixels + (size_t)line * display->stride;
    const uint8_t *before = display->shadow + (size_t)line * display->stride;
    const size_t unit = (size_t)compared->unit_bytes;
    const size_t reach = display->panel->driver->address_cost + unit;
    vit_status status = VIT_OK;
    for (size_t at = first; status == VIT_OK && at < end; at++) {
        if (now[at] == before[at]) {
            continue;
        }
        const size_t start = at;
        for (size_t next = at + 1; next < end && next - at <= reach; next++) {
            at = now[next] != before[next] ? next : at;
        }
        status = add_run(compared, &(vit_box){(int)(start / unit), line, (int)(at / unit), line});
    }
    return status;
}

static vit_status send_changes(vit_display *display, const vit_rect *area, const uint8_t *pixels,
                               size_t stride)
{
    (void)pixels;
    (void)stride;
    if (display->shadow_is_stale) {
        return send_area(display, area);
    }
    const vit_format *format = display->format;
    const int columns =
        vit_higher(vit_byte_columns(format), display->panel->driver->column_mask + 1);
    comparison compared = {
        display, (int)vit_format_stride(format, columns), columns, {0, 0, -1, -1}};

    const size_t first = vit_format_stride(format, area->x);
    const size_t end = vit_format_stride(format, area->x + area->width);
    const int last_line = (area->y + area->height - 1) >> format->page_shift;
    vit_status status = VIT_OK;
    for (int line = area->y >> format->page_shift; status == VIT_OK && line <= last_line; line++) {
        status = compare_line(&compared, line, first, end);
    }
    return status == VIT_OK ? send_pending(&compared) : status;
}

vit_status vit_use_shadow(vit_display *display, void *shadow, size_t size)
{
    const size_t needed = vit_buffer_size(display->panel, 0);
    if (needed == 0 || vit_memory_strategy(display) != VIT_MEMORY_FULL) {
        return VIT_ERR_UNSUPPORTED;
    }
    if (!shadow || size < needed) {
        return VIT_ERR_MEMORY;
    }
    display->shadow = memset(shadow, 0, needed);
    display->send_changes = send_changes;
    return VIT_OK;
}
