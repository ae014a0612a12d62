/* The picture that stays: a shop window under an awning, with a sunset on display. */
#include "stage.h"

enum { LETTER_MS = 60, RIDGE_POINTS = 9 };

/* The title, kerned so that all its gaps are one pixel. */
static const struct {
    char text[2];
    int8_t x;
} letters[] = {{"V", 0}, {"i", 7}, {"t", 15}, {"r", 22}, {"i", 29}, {"n", 37}, {"e", 45}};
enum { TITLE_WIDTH = 52, LETTER_WIDTH = 8, LETTER_TOP = 2, LETTER_HEIGHT = 11 };

typedef struct layout {
    int stripe;      /* the width of one, always odd */
    int awning;      /* down to where the scallops start */
    int post;        /* the wall on each side of the pane */
    area pane, sign; /* the sign is the ink of the title */
    int sign_scale;
    int horizon, relief; /* the water's edge, and the room for scenery above it */
} layout;

static layout layout_of(const stage *show)
{
    int width = show->width, height = show->height, zoom = show->zoom;
    layout at = {.stripe = smaller(width / 9, height / 6) | 1, .post = width / 22};
    at.awning = height / 9;
    int plinth = height < 48 ? 1 : height < 100 ? 10 : 16 * zoom;
    at.pane = (area){at.post, at.awning, width - 2 * at.post, height - at.awning - plinth};

    int top = at.awning + at.stripe / 2 + 1;
    int room = height - plinth - top;
    /* The title gets a third of the room, or half on a wide, shallow panel. */
    int tallest = larger(room / 36, smaller(room / 20, width / 120));
    at.sign_scale = larger(1, smaller(at.pane.width * 9 / 10 / TITLE_WIDTH, tallest));
    at.sign.width = TITLE_WIDTH * at.sign_scale;
    at.sign.height = LETTER_HEIGHT * at.sign_scale;
    at.sign.x = (width - at.sign.width) / 2;
    at.sign.y = top + room / 10;

    int below = height - plinth - at.sign.y - at.sign.height;
    at.horizon = height - plinth - (below < 20 ? 0 : below * 3 / 10);
    at.relief = smaller(at.horizon - at.sign.y - at.sign.height - 2 * zoom, width * 2 / 5);
    return at;
}

static void draw_sky(const stage *show, const layout *at)
{
    static const vit_color dusk[] = {0x111144, 0x221155, 0x332266, 0x442277, 0x663377, 0x883377,
                                     0xAA4477, 0xCC5566, 0xEE6666, 0xFF8866, 0xFFAA66, 0xFFBB77};
    /* A panel with more colours gets shades between those. */
    int blend = vit_depth(show->display) >= 16 ? 4 : 1;
    int bands = show->mono ? 1 : ((int)VIT_COUNT(dusk) - 1) * blend + 1;
    int height = at->horizon - at->pane.y;
    for (int i = 0, top = 0; i < bands; i++) {
        int bottom = share(height, i + 1, bands);
        vit_color color = vit_mix(dusk[i / blend], dusk[(i + blend - 1) / blend],
                                  (uint8_t)(i % blend * 255 / blend));
        showcase_fill(show, (area){at->pane.x, at->pane.y + top, at->pane.width, bottom - top},
                      PAPER(color));
        top = bottom;
    }
}

static void draw_stars(const stage *show, const layout *at)
{
    /* Percentages of the sky. */
    static const vit_point stars[] = {{5, 22},  {12, 52}, {21, 14}, {27, 58}, {38, 12}, {8, 38},
                                      {63, 15}, {72, 55}, {82, 13}, {91, 47}, {95, 25}, {86, 33}};
    int dot = (show->zoom + 1) / 2;
    area clear = grown(at->sign, 3 * dot);
    for (size_t i = 0; i < VIT_COUNT(stars); i++) {
        int x = at->pane.x + share(at->pane.width, stars[i].x, 100);
        int y = at->pane.y + share(at->horizon - at->pane.y, stars[i].y, 100);
        bool by_sign =
            x >= clear.x && x < clear.x + clear.width && y >= clear.y && y < clear.y + clear.height;
        if (by_sign || y < at->awning + at->stripe / 2 + 3 * dot) {
            continue;
        }
        int ray = i % 3 == 2 ? dot : 0;
        showcase_fill(show, (area){x - ray, y, dot + 2 * ray, dot}, INK(CREAM));
        showcase_fill(show, (area){x, y - ray, dot, dot + 2 * ray}, INK(CREAM));
    }
}

/* The peaks are percentages of the pane's width and of the relief. */
static void draw_ridge(const stage *show, const layout *at, const vit_point peaks[RIDGE_POINTS],
                       paint color)
{
    vit_point outline[RIDGE_POINTS + 2];
    for (int i = 0; i < RIDGE_POINTS; i++) {
        outline[i].x = (int16_t)(at->pane.x + share(at->pane.width - 1, peaks[i].x, 100));
        outline[i].y = (int16_t)(at->horizon - share(at->relief, peaks[i].y, 100));
    }
    outline[RIDGE_POINTS] = (vit_point){outline[RIDGE_POINTS - 1].x, (int16_t)at->horizon};
    outline[RIDGE_POINTS + 1] = (vit_point){outline[0].x, (int16_t)at->horizon};
    showcase_use(show, color);
    vit_fill_polygon(show->display, outline, VIT_COUNT(outline));
    if (show->mono) {
        showcase_use(show, INK(0));
        vit_draw_polyline(show->display, outline, RIDGE_POINTS);
    }
}

static void draw_scenery(const stage *show, const layout *at)
{
    static const vit_point far[RIDGE_POINTS] = {{0, 45}, {13, 78}, {22, 48}, {28, 56}, {45, 0},
                                                {56, 0}, {76, 62}, {84, 46}, {100, 84}};
    static const vit_point near[RIDGE_POINTS] = {{0, 42},  {9, 24},  {17, 36}, {36, 0},  {64, 0},
                                                 {75, 20}, {80, 14}, {91, 42}, {100, 26}};
    if (!shows(show, (area){0, at->horizon - at->relief, show->width, at->relief + 1})) {
        return;
    }
    int radius = at->relief * 9 / 20;
    int x = show->width / 2, y = at->horizon - radius * 2 / 3 - 1;
    showcase_use(show, PAPER(0xFFCC77));
    vit_fill_circle(show->display, x, y, radius + radius / 6);
    showcase_use(show, INK(0xFFEEAA));
    vit_fill_circle(show->display, x, y, radius);
    draw_ridge(show, at, far, PAPER(0x773377));
    draw_ridge(show, at, near, SHADE(0x332255, 0x80));
}

static void draw_lake(const stage *show, const layout *at)
{
    static const vit_color water[] = {0x994477, 0x663377, 0x442266, 0x222255};
    static const struct {
        int8_t shift, length; /* percentages of the relief */
        paint color;
    } ripples[] = {{0, 84, INK(0xFFEEAA)},
                   {6, 56, INK(GOLD)},
                   {-6, 40, INK(0xFF9966)},
                   {3, 18, INK(0xEE6666)}};
    int depth = at->pane.y + at->pane.height - at->horizon;
    int count = smaller(depth / 2, (int)VIT_COUNT(water));
    for (int i = 0; i < count; i++) {
        int top = at->horizon + share(depth, i, count);
        int height = at->horizon + share(depth, i + 1, count) - top;
        int length = share(at->relief, ripples[i].length, 100);
        int thickness = larger(height / 3, 1);
        showcase_fill(show, (area){at->pane.x, top, at->pane.width, height}, PAPER(water[i]));
        showcase_use(show, ripples[i].color);
        vit_fill_round_rect(show->display,
                            (show->width - length + 1) / 2 +
                                share(at->relief, ripples[i].shift, 100),
                            top + thickness, length, thickness, thickness / 2);
    }
    if (show->mono) {
        showcase_fill(show, (area){at->pane.x, at->horizon - 1, at->pane.width, 1}, INK(0));
    }
}

static area letter_area(const layout *at, int index)
{
    int scale = at->sign_scale;
    return (area){at->sign.x + letters[index].x * scale, at->sign.y, LETTER_WIDTH * scale,
                  at->sign.height + scale};
}

static void draw_letter(const stage *show, const layout *at, int index)
{
    area box = letter_area(at, index);
    if (!shows(show, box)) {
        return;
    }
    const vit_text_style style = {.font = &vit_font_8x16, .scale = (uint8_t)at->sign_scale};
    int y = box.y - LETTER_TOP * style.scale, shadow = (style.scale + 1) / 2;
    if (!show->mono) {
        showcase_use(show, PAPER(NIGHT));
        vit_draw_styled_text(show->display, &style, box.x + shadow, y + shadow,
                             letters[index].text);
    }
    showcase_use(show, INK(VIT_WHITE));
    vit_draw_styled_text(show->display, &style, box.x, y, letters[index].text);
}

static void draw_caption(const stage *show, area plinth)
{
    char text[32];
    int depth = vit_depth(show->display);
    const char *kind = vit_is_color(show->display) ? "colour" : "gray";
    if (show->mono) {
        vit_snprintf(text, sizeof text, "%dx%d mono", show->width, show->height);
    } else {
        vit_snprintf(text, sizeof text, "%dx%d %d-bit %s", show->width, show->height, depth, kind);
    }
    const vit_text_style style = {
        .font = &vit_font_5x7, .scale = (uint8_t)show->zoom, .align = VIT_ALIGN_CENTER};
    /* Drops words from the end until it fits. */
    for (int end = vit_text_width(style.font, text) / style.font->advance; end > 0; end--) {
        if (text[end] == ' ' && vit_measure_text(&style, text).width > show->width * 15 / 16) {
            text[end] = '\0';
        }
    }
    showcase_use(show, INK(CREAM));
    vit_draw_styled_text(show->display, &style, (show->width + show->zoom) / 2,
                         plinth.y + (plinth.height - 7 * show->zoom + 1) / 2, text);
}

static void draw_front(const stage *show, const layout *at)
{
    const paint wall = PAPER(0x115566);
    int line = show->zoom, sill_y = at->pane.y + at->pane.height;
    int sill = show->height < 100 ? 1 : 3 * line;
    showcase_fill(show, (area){0, 0, show->width, at->awning}, wall);
    for (int side = 0; side < 2; side++) {
        area post = {side ? show->width - at->post : 0, at->awning, at->post, at->pane.height};
        showcase_fill(show, post, wall);
        post.x += side ? 0 : at->post - line;
        post.width = line;
        showcase_fill(show, post, INK(CREAM));
    }
    area plinth = {0, sill_y, show->width, show->height - sill_y};
    showcase_fill(show, plinth, wall);
    showcase_fill(show, (area){at->post / 3, sill_y, show->width - at->post / 3 * 2, sill},
                  INK(CREAM));
    plinth.y += sill;
    plinth.height -= sill;
    if (plinth.height >= 7 * line && shows(show, plinth)) {
        draw_caption(show, plinth);
    }
}

/* A stripe leans towards the middle as it rises, and hangs over the edge as a scallop. */
static void draw_stripe(const stage *show, const layout *at, int left, bool coloured)
{
    int radius = at->stripe / 2, middle = show->width / 2, right = left + at->stripe - 1;
    int16_t fold = (int16_t)(at->awning - radius / 2 - 1);
    int ridge = middle - smaller(middle / 8, fold);
    const vit_point slope[] = {
        {(int16_t)(middle + share(left - middle, ridge, middle)), 0},
        {(int16_t)(middle + share(right + 1 - middle, ridge, middle)), 0},
        {(int16_t)right, fold},
        {(int16_t)left, fold},
    };
    showcase_use(show, coloured ? INK(0xCC4444) : PAPER(0xDDCCBB));
    vit_fill_polygon(show->display, slope, VIT_COUNT(slope));
    if (show->mono && !coloured) {
        vit_fill_arc(show->display, left + radius, at->awning, radius, 0, 181);
        showcase_use(show, INK(0));
        vit_draw_arc(show->display, left + radius, at->awning, radius, 0, 181, 1);
        return;
    }
    paint cloth = coloured ? INK(CORAL) : PAPER(CREAM);
    showcase_use(show, cloth);
    vit_fill_rect(show->display, left, fold, at->stripe, at->awning - fold + 1);
    vit_fill_arc(show->display, left + radius, at->awning, radius, 0, 180);
}

static void draw_awning(const stage *show, const layout *at)
{
    if (!shows(show, (area){0, 0, show->width, at->awning + at->stripe})) {
        return;
    }
    int count = ((show->width + at->stripe - 1) / at->stripe) | 1;
    int left = (show->width - count * at->stripe) / 2;
    for (int i = 0; i < count; i++) {
        draw_stripe(show, at, left + i * at->stripe, i % 2 == 0);
    }
}

static void draw(const stage *show)
{
    layout at = layout_of(show);
    draw_sky(show, &at);
    draw_stars(show, &at);
    draw_scenery(show, &at);
    draw_lake(show, &at);
    draw_front(show, &at);
    draw_awning(show, &at);
    for (int i = 0; i < show->step; i++) {
        draw_letter(show, &at, i);
    }
}

void showcase_shop_window(stage *show)
{
    layout at = layout_of(show);
    showcase_raise(show, draw);
    for (show->step = 1; show->step <= (int)VIT_COUNT(letters); show->step++) {
        showcase_pause(show, LETTER_MS);
        showcase_redraw(show, letter_area(&at, show->step - 1));
    }
}
