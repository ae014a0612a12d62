/* The scrolling chart. */
#include "parts.h"

/* The line is drawn in pieces of this many points, to keep the stack small. */
#define PIECE_POINTS 24
/* The share of the accent colour in the area under the line, of 255. */
#define AREA_TINT 56

static int16_t *sample_at(const vit_chart *chart, unsigned index)
{
    const unsigned room = (unsigned)chart->capacity - chart->oldest;
    return &chart->samples[index < room ? chart->oldest + index : index - room];
}

void vit_chart_add(vit_chart *chart, int16_t sample)
{
    if (chart->count < chart->capacity) {
        *sample_at(chart, chart->count++) = sample;
    } else if (chart->capacity > 0) {
        *sample_at(chart, 0) = sample;
        chart->oldest = (uint16_t)(chart->oldest + 1 < chart->capacity ? chart->oldest + 1 : 0);
    }
}

void vit_chart_range(const vit_chart *chart, int16_t *lowest, int16_t *highest)
{
    *lowest = *highest = 0;
    for (unsigned i = 0; i < chart->count; i++) {
        const int16_t sample = *sample_at(chart, i);
        if (i == 0 || sample < *lowest) {
            *lowest = sample;
        }
        if (i == 0 || sample > *highest) {
            *highest = sample;
        }
    }
}

typedef struct plot {
    const vit_chart *chart;
    /* Where the centre of the line can lie. */
    vit_box box;
    int16_t lowest, highest;
} plot;

static vit_point point_at(const plot *on, unsigned index)
{
    const vit_box *box = &on->box;
    const int32_t age = (int32_t)(on->chart->count - 1U - index);
    const int height = box->bottom - box->top;
    const int rise = on->lowest == on->highest
                         ? height / 2
                         : vit_share(*sample_at(on->chart, index), on->lowest, on->highest, height);
    return (vit_point){
        (int16_t)(box->right - vit_share(age, 0, on->chart->capacity - 1, box->right - box->left)),
        (int16_t)(box->bottom - rise)};
}

/* A column for each x, from the line down to `bottom`. */
static void fill_area(vit_display *display, const plot *on, int bottom)
{
    vit_point from = point_at(on, 0);
    for (unsigned i = 1; i < on->chart->count; i++) {
        const vit_point to = point_at(on, i);
        for (int x = from.x + (i > 1); x <= to.x; x++) {
            const int drop = to.y - from.y;
            const int moved = vit_share(x, from.x, to.x, drop < 0 ? -drop : drop);
            const int y = from.y + (drop < 0 ? -moved : moved);
            vit_fill_rect(display, x, y, 1, bottom - y + 1);
        }
        from = to;
    }
}

static void draw_grid(vit_display *display, const vit_theme *look, int x, int y, int width,
                      int height)
{
    vit_set_color(display, look->surface);
    vit_fill_rect(display, x, y + height - 1, width, 1);
    for (int line = 0; line < 2 && height >= 32; line++) {
        for (int dash = 0; dash < width; dash += 4) {
            vit_fill_rect(display, x + dash, y + line * height / 2,
                          look->monochrome ? 1 : vit_lower(2, width - dash), 1);
        }
    }
}

void vit_draw_chart(vit_display *display, const vit_theme *theme, int x, int y, int width,
                    int height, const vit_chart *chart)
{
    vit_theme look;
    if (!vit_begin_widget(display, theme, &look, x, y, width, height)) {
        return;
    }
    const int thickness = look.monochrome ? 1 : 2, marker = thickness + (height >= 32);
    plot on = {chart,
               {x, y + marker, x + width - 1 - marker, y + height - 2 - marker},
               chart->lowest,
               chart->highest};
    draw_grid(display, &look, x, y, width, height);
    if (chart->count == 0 || on.box.right < on.box.left || on.box.bottom < on.box.top) {
        return;
    }
    if (on.lowest == on.highest) {
        vit_chart_range(chart, &on.lowest, &on.highest);
    }
    const vit_box clip = vit_narrow_clip(display, x, y, width, height);
    if (!look.monochrome) {
        vit_set_color(display, vit_mix(look.background, look.accent, AREA_TINT));
        fill_area(display, &on, y + height - 2);
    }
    vit_set_color(display, look.accent);
    vit_point points[PIECE_POINTS];
    size_t count = 0;
    for (unsigned i = 0; i < chart->count; i++) {
        if (count == PIECE_POINTS) {
            vit_draw_smooth_polyline(display, points, count, thickness);
            points[0] = points[count - 1];
            count = 1;
        }
        points[count++] = point_at(&on, i);
    }
    vit_draw_smooth_polyline(display, points, count, thickness);
    vit_set_color(display, look.text);
    vit_fill_smooth_circle(display, points[count - 1].x, points[count - 1].y, marker);
    vit_restore_clip(display, &clip);
}
