/* Live data: a gauge fills while a chart is plotted. */
#include "stage.h"

enum { STEPS = 15, STEP_MS = 35, HOLD_MS = 450 };
enum { SEGMENTS = 18, SEGMENT_DEGREES = 15, FIRST_DEGREE = 135, SAMPLES_A_STEP = 2 };

enum { GAPLESS_RADIUS = 32 };

typedef struct layout {
    int x, y, radius, thickness; /* the gauge */
    vit_text_style reading;
    area chart;
} layout;

/* Side by side on a wide panel, and otherwise one above the other. */
static layout layout_of(const stage *show)
{
    int width = show->width, height = show->height;
    int margin = smaller(width, height) / 16;
    layout at;
    if (width * 4 >= height * 5) {
        int side = smaller(height, width * 9 / 16);
        at = (layout){.x = side / 2, .radius = side / 2 - margin};
        at.y = height / 2 + at.radius / 8;
        at.chart = (area){side, at.y - at.radius, width - side - margin - 1, at.radius * 7 / 4};
    } else {
        int side = smaller(width, height * 2 / 3);
        int top = side * 15 / 16;
        at = (layout){.x = width / 2, .y = side / 2, .radius = side / 2 - margin};
        at.chart = (area){margin, top, width - 2 * margin, height - top - margin};
    }
    at.thickness = at.radius / 5 + 1;
    int scale = (at.radius - at.thickness) / 20;
    at.reading = (vit_text_style){
        .font = scale ? &vit_font_8x16 : &vit_font_5x7,
        .scale = (uint8_t)larger(scale, 1),
        .align = VIT_ALIGN_CENTER | VIT_ALIGN_MIDDLE,
    };
    return at;
}

static area segment_area(const layout *at, int segment)
{
    int degrees = FIRST_DEGREE + segment * SEGMENT_DEGREES + SEGMENT_DEGREES / 2;
    int middle = at->radius - at->thickness / 2;
    area centre = {at->x + vit_cos(degrees, middle), at->y + vit_sin(degrees, middle), 1, 1};
    return grown(centre, at->radius / 5 + 2);
}

static area reading_area(const layout *at)
{
    vit_size size = vit_measure_text(&at->reading, "00.0");
    return (area){at->x - size.width / 2, at->y - size.height / 2, size.width + 2, size.height};
}

static void draw_segment(const stage *show, const layout *at, int segment)
{
    bool lit = segment < show->step;
    int gap = at->radius > GAPLESS_RADIUS ? 3 : 0;
    vit_color heat = segment < 8 ? vit_mix(TEAL, GOLD, (uint8_t)(segment * 32))
                                 : vit_mix(GOLD, CORAL, (uint8_t)smaller((segment - 8) * 42, 255));
    showcase_use(show, INK(lit ? heat : SLATE));
    vit_draw_arc(show->display, at->x, at->y, at->radius,
                 FIRST_DEGREE + segment * SEGMENT_DEGREES + gap / 2, SEGMENT_DEGREES - gap,
                 show->mono && !lit ? 1 : at->thickness);
}

static void draw_dial(const stage *show, const layout *at)
{
    /* Segments with no gaps and one colour merge, which saves a slow CPU most of its work. */
    if (show->mono && at->radius <= GAPLESS_RADIUS) {
        int lit = show->step * SEGMENT_DEGREES;
        showcase_use(show, INK(0));
        vit_draw_arc(show->display, at->x, at->y, at->radius, FIRST_DEGREE, lit, at->thickness);
        vit_draw_arc(show->display, at->x, at->y, at->radius, FIRST_DEGREE + lit,
                     SEGMENTS * SEGMENT_DEGREES - lit, 1);
        return;
    }
    for (int segment = 0; segment < SEGMENTS; segment++) {
        if (shows(show, segment_area(at, segment))) {
            draw_segment(show, at, segment);
        }
    }
}

static void draw_gauge(const stage *show, const layout *at)
{
    if (!shows(show, grown((area){at->x, at->y, 1, 1}, at->radius))) {
        return;
    }
    draw_dial(show, at);
    if (shows(show, reading_area(at))) {
        char digits[VIT_DECIMAL_SIZE];
        int tenths = 110 + 7 * show->step;
        showcase_use(show, INK(CREAM));
        vit_draw_styled_text(show->display, &at->reading, at->x + 1, at->y,
                             at->radius < 20 ? vit_decimal(digits, tenths / 10, 0)
                                             : vit_decimal(digits, tenths, 1));
    }
    if (at->radius >= 24) {
        vit_text_style unit = at->reading;
        unit.font = &vit_font_8x16;
        unit.scale = (uint8_t)((unit.scale + 1) / 2);
        showcase_use(show, INK(TEAL));
        vit_draw_styled_text(show->display, &unit, at->x - unit.scale, at->y + at->radius * 2 / 3,
                             "°C");
    }
}

/* Two waves on a rising slope. */
static vit_point sample(const area *chart, int index)
{
    int percent = 20 + 2 * index + vit_sin(index * 26, 16) + vit_sin(index * 57, 5);
    return (vit_point){
        (int16_t)(chart->x + share(chart->width - 1, index, STEPS * SAMPLES_A_STEP)),
        (int16_t)(chart->y + chart->height - share(chart->height, percent, 100)),
    };
}

/* The columns that a step adds to the chart. */
static area plotted_area(const stage *show, const area *chart, int step)
{
    int left = share(chart->width - 1, step - 1, STEPS);
    int right = share(chart->width - 1, step, STEPS);
    return grown((area){chart->x + left, chart->y, right - left + 1, chart->height}, show->zoom);
}

/* The curve from one sample to a later one, and the shade under it. */
static void plot(const stage *show, const area *chart, int first, int last)
{
    vit_point points[STEPS * SAMPLES_A_STEP + 3];
    size_t count = 0;
    for (int i = first; i <= last; i++) {
        points[count++] = sample(chart, i);
    }
    int16_t foot = (int16_t)(chart->y + chart->height - 1);
    points[count] = (vit_point){sample(chart, last).x, foot};
    points[count + 1] = (vit_point){sample(chart, first).x, foot};
    showcase_use(show, SHADE(0x115566, 0x40));
    vit_fill_polygon(show->display, points, count + 2);

    showcase_use(show, INK(0x55EEDD));
    for (size_t i = 1; i < count; i++) {
        vit_point from = points[i - 1], to = points[i];
        if (show->zoom == 1) {
            vit_draw_line(show->display, from.x, from.y, to.x, to.y);
        } else {
            vit_draw_thick_line(show->display, from.x, from.y, to.x, to.y, show->zoom | 1);
            vit_fill_circle(show->display, to.x, to.y, show->zoom / 2);
        }
    }
}

static void draw_chart(const stage *show, const area *chart)
{
    if (!shows(show, grown(*chart, show->zoom))) {
        return;
    }
    int rule = (show->zoom + 1) / 2;
    for (int i = 0; i < 4; i++) {
        area line = {chart->x, chart->y + share(chart->height, i, 4), chart->width, rule};
        showcase_fill(show, line, PAPER(SLATE));
    }
    int first = show->step, last = 0;
    for (int step = 1; step <= show->step; step++) {
        if (shows(show, plotted_area(show, chart, step))) {
            first = smaller(first, step - 1);
            last = step;
        }
    }
    if (first < last) {
        plot(show, chart, first * SAMPLES_A_STEP, last * SAMPLES_A_STEP);
    }
    showcase_fill(show, (area){chart->x, chart->y + chart->height - 1, chart->width, rule},
                  INK(TEAL));
}

static void draw(const stage *show)
{
    layout at = layout_of(show);
    showcase_fill(show, (area){0, 0, show->width, show->height}, PAPER(NIGHT));
    draw_gauge(show, &at);
    draw_chart(show, &at.chart);
}

void showcase_dashboard(stage *show)
{
    layout at = layout_of(show);
    showcase_raise(show, draw);
    for (show->step = 1; show->step <= STEPS; show->step++) {
        showcase_redraw(show, segment_area(&at, show->step - 1));
        showcase_redraw(show, reading_area(&at));
        showcase_redraw(show, plotted_area(show, &at.chart, show->step));
        showcase_pause(show, STEP_MS);
    }
    showcase_pause(show, HOLD_MS);
}
