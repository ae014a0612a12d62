/* What the scenes share. A scene is a function of one number, its step. To animate, it changes the
 * step and names the area that differs, so a slow bus carries little and strips work too. */
#ifndef SHOWCASE_STAGE_H
#define SHOWCASE_STAGE_H

#include <vitrine/app.h>
#include <vitrine/draw.h>
#include <vitrine/text.h>

/* A colour, with how much ink stands for it on a monochrome panel in the top byte. */
typedef uint32_t paint;

#define PAPER(color) ((paint)(color))
#define INK(color) ((paint)(color) | UINT32_C(0xFF000000))
#define SHADE(color, ink) ((paint)(color) | (paint)(ink) << 24)

/* All exact in 12 bits, and far enough apart in brightness for a gray panel. */
#define NIGHT UINT32_C(0x111133)
#define SLATE UINT32_C(0x333366)
#define PLUM UINT32_C(0x663377)
#define TEAL UINT32_C(0x11AAAA)
#define CORAL UINT32_C(0xEE5555)
#define GOLD UINT32_C(0xFFCC55)
#define CREAM UINT32_C(0xFFEEDD)

typedef struct area {
    int x, y, width, height;
} area;

typedef struct stage {
    const vit_board *board;
    vit_display *display;
    int width, height;
    int zoom; /* the size of a pixel of text */
    bool mono;
    /* Paints every pixel of the scene as it is at `step`. */
    void (*scene)(const struct stage *show);
    int step;
    vit_status status; /* after an error, nothing more is drawn or waited for */
} stage;

static inline int smaller(int a, int b)
{
    return a < b ? a : b;
}

static inline int larger(int a, int b)
{
    return a > b ? a : b;
}

/* length * part / whole, where int may have only 16 bits. */
static inline int share(int length, int part, int whole)
{
    return (int)((int32_t)length * part / whole);
}

static inline area grown(area box, int margin)
{
    return (area){box.x - margin, box.y - margin, box.width + 2 * margin, box.height + 2 * margin};
}

static inline bool shows(const stage *show, area box)
{
    return vit_is_visible(show->display, box.x, box.y, box.width, box.height);
}

void showcase_use(const stage *show, paint color);
void showcase_fill(const stage *show, area box, paint color);

/* Brings that much of the panel up to date. */
void showcase_redraw(stage *show, area box);

/* Uncovers a scene's step 0 from the bottom up, like a shop's shutter. */
void showcase_raise(stage *show, void (*scene)(const stage *show));

void showcase_pause(const stage *show, uint32_t milliseconds);

void showcase_mosaic(stage *show);
void showcase_greetings(stage *show);
void showcase_dashboard(stage *show);
void showcase_shop_window(stage *show);

#endif
