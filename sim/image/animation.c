#include "sim/image/image.h"

#include <gif_lib.h>
#include <stdlib.h>
#include <string.h>

#include "sim/base/output_file.h"
#include "sim/image/palette.h"

#define GIF_TICK (10 * VIT_SIM_MS)

enum { SHORTEST_DELAY = 2, LAST_DELAY = 200, SCREEN_SIZE_OFFSET = 6 };

/* A frame is written when the next one arrives, since only then is its delay known. */
struct animation {
    output_file file;
    GifFileType *gif;
    bool failed;
    int screen_width, screen_height;
    bool screen_grew;
    vit_sim_picture waiting;
    vit_screen_area waiting_area;
    uint64_t waiting_since;
};

static int write_bytes(GifFileType *gif, const GifByteType *bytes, int count)
{
    FILE *stream = ((animation *)gif->UserData)->file.stream;
    return stream ? (int)fwrite(bytes, 1, (size_t)count, stream) : 0;
}

animation *animation_open(const char *path, failure *why)
{
    animation *film = calloc(1, sizeof *film);
    if (film) {
        film->gif = EGifOpen(film, write_bytes, NULL);
    }
    if (!film || !film->gif) {
        free(film);
        fail_in(why, path, 0, "out of memory");
        return NULL;
    }
    EGifSetGifVersion(film->gif, true);
    if (!output_open(&film->file, path, why)) {
        animation_discard(film);
        return NULL;
    }
    return film;
}

static bool write_header(animation *film)
{
    static const uint8_t loop_for_ever[] = {1, 0, 0};
    GifFileType *gif = film->gif;
    film->screen_width = film->waiting.width;
    film->screen_height = film->waiting.height;
    return EGifPutScreenDesc(gif, film->screen_width, film->screen_height, 8, 0, NULL) &&
           EGifPutExtensionLeader(gif, APPLICATION_EXT_FUNC_CODE) &&
           EGifPutExtensionBlock(gif, 11, "NETSCAPE2.0") &&
           EGifPutExtensionBlock(gif, sizeof loop_for_ever, loop_for_ever) &&
           EGifPutExtensionTrailer(gif);
}

static bool write_rows(animation *film, const palette *colours)
{
    vit_screen_area area = film->waiting_area;
    GifPixelType *row = malloc((size_t)area.width);
    bool written = row != NULL;
    for (int y = area.y; written && y < area.y + area.height; y++) {
        const uint32_t *pixels = film->waiting.pixels + y * film->waiting.width + area.x;
        for (int x = 0; x < area.width; x++) {
            row[x] = palette_index(colours, pixels[x]);
        }
        written = EGifPutLine(film->gif, row, area.width);
    }
    free(row);
    return written;
}

static bool write_waiting(animation *film, uint64_t delay)
{
    if (film->screen_width == 0 && !write_header(film)) {
        return false;
    }
    if (film->waiting.width > film->screen_width || film->waiting.height > film->screen_height) {
        film->screen_width =
            film->waiting.width > film->screen_width ? film->waiting.width : film->screen_width;
        film->screen_height =
            film->waiting.height > film->screen_height ? film->waiting.height : film->screen_height;
        film->screen_grew = true;
    }
    palette colours;
    palette_build(&colours, &film->waiting, film->waiting_area);
    GifColorType entries[PALETTE_SIZE];
    for (int i = 0; i < PALETTE_SIZE; i++) {
        uint32_t rgb = colours.colours[i];
        entries[i] = (GifColorType){(uint8_t)(rgb >> 16), (uint8_t)(rgb >> 8), (uint8_t)rgb};
    }
    int bits = GifBitSize(colours.count);
    ColorMapObject map = {.ColorCount = 1 << bits, .BitsPerPixel = bits, .Colors = entries};

    delay = delay < SHORTEST_DELAY ? SHORTEST_DELAY : delay;
    GraphicsControlBlock control = {.DisposalMode = DISPOSE_DO_NOT,
                                    .DelayTime = delay < UINT16_MAX ? (int)delay : UINT16_MAX,
                                    .TransparentColor = NO_TRANSPARENT_COLOR};
    GifByteType extension[4];
    EGifGCBToExtension(&control, extension);
    vit_screen_area area = film->waiting_area;
    return EGifPutExtension(film->gif, GRAPHICS_EXT_FUNC_CODE, sizeof extension, extension) &&
           EGifPutImageDesc(film->gif, area.x, area.y, area.width, area.height, false, &map) &&
           write_rows(film, &colours);
}

static vit_screen_area changed_area(const vit_sim_picture *before, const vit_sim_picture *after)
{
    if (before->width != after->width || before->height != after->height) {
        return (vit_screen_area){0, 0, after->width, after->height};
    }
    return picture_difference(before, after).bounds;
}

bool animation_add(animation *film, const vit_sim_picture *picture, uint64_t time)
{
    vit_screen_area area = changed_area(&film->waiting, picture);
    if (film->failed || area.width == 0) {
        return false;
    }
    if (film->waiting.pixels) {
        film->failed = !write_waiting(film, time / GIF_TICK - film->waiting_since / GIF_TICK);
    }
    size_t size = (size_t)picture->width * (size_t)picture->height * sizeof(uint32_t);
    uint32_t *pixels = realloc(film->waiting.pixels, size);
    if (!pixels) {
        film->failed = true;
        return false;
    }
    film->waiting =
        (vit_sim_picture){picture->width, picture->height, memcpy(pixels, picture->pixels, size)};
    film->waiting_area = area;
    film->waiting_since = time;
    return true;
}

/* A Raspberry Pi can change its mode after the header has gone out. */
static bool correct_screen_size(animation *film)
{
    const uint8_t size[] = {(uint8_t)film->screen_width, (uint8_t)(film->screen_width >> 8),
                            (uint8_t)film->screen_height, (uint8_t)(film->screen_height >> 8)};
    return fseek(film->file.stream, SCREEN_SIZE_OFFSET, SEEK_SET) == 0 &&
           fwrite(size, sizeof size, 1, film->file.stream) == 1;
}

bool animation_commit(animation *film, failure *why)
{
    bool encoded = !film->failed && film->waiting.pixels && write_waiting(film, LAST_DELAY);
    encoded = EGifCloseFile(film->gif, NULL) && encoded;
    film->gif = NULL;
    encoded = encoded && (!film->screen_grew || correct_screen_size(film));
    /* If the disk is to blame, output_commit has the better words. */
    bool written = encoded || ferror(film->file.stream)
                       ? output_commit(&film->file, why)
                       : fail_in(why, film->file.path, 0, "cannot encode the animation");
    animation_discard(film);
    return written;
}

void animation_discard(animation *film)
{
    if (!film) {
        return;
    }
    if (film->gif) {
        EGifCloseFile(film->gif, NULL);
    }
    output_discard(&film->file);
    free(film->waiting.pixels);
    free(film);
}
