/* Sending only the tiles whose hash changed.
 *
 * A hash stands for the last part of its tile that was sent: where that part lies, and its pixels.
 * So an area that covers only some of a tile needs no special case. */
#include <vitrine/strips.h>

#include "paint.h"

/* The app's array starts with the tiles' size. */
enum { LAYOUT, FIRST_HASH };

#define UNKNOWN 0

/* 2^32 over the golden ratio: its product with any small difference is large. */
#define MULTIPLIER UINT32_C(0x9E3779B1)

#ifdef __GNUC__
typedef uint16_t __attribute__((may_alias)) byte_pair;
#else
typedef uint16_t byte_pair;
#endif

/* Each strip is cut into bands of tiles. The last band, and a band's last tile, may be smaller. */
typedef struct tiling {
    int width, height;
} tiling;

/* An area of the buffer that is being compared, and the changed tiles that are not yet sent. */
typedef struct comparison {
    vit_display *display;
    const vit_rect *area;
    const uint8_t *pixels;
    vit_rect pending;
    vit_status status;
} comparison;

static int parts(int length, int part)
{
    return (length + part - 1) / part;
}

static size_t bands_of(const vit_display *display, int height)
{
    const int rows = display->strip_rows;
    return (size_t)(display->height / rows) * (size_t)parts(rows, height) +
           (size_t)parts(display->height % rows, height);
}

/* No step loses anything, so a change to one value always changes the hash. Values have 16 bits:
 * a change in the top of a wider one would spread too little, and the next could undo it. */
VIT_INLINE uint32_t mix(uint32_t hash, uint16_t value)
{
    hash = (hash ^ value) * MULTIPLIER;
    return hash << 16 | hash >> 16;
}

VIT_APART uint32_t mix_bytes(uint32_t hash, const uint8_t *bytes, size_t count)
{
    if (((uintptr_t)bytes | count) & 1) {
        do {
            hash = mix(hash, bytes[--count]);
        } while (count > 0);
    } else {
        do {
            count -= 2;
            hash = mix(hash, *(const byte_pair *)(const void *)(bytes + count));
        } while (count > 0);
    }
    return hash;
}

static const uint8_t *first_byte(const comparison *compared, const vit_rect *part)
{
    return compared->pixels + (vit_offset_of(compared->display, part) -
                               vit_offset_of(compared->display, compared->area));
}

static uint32_t hash_of(const comparison *compared, const vit_rect *part)
{
    const vit_display *display = compared->display;
    const uint8_t *bytes = first_byte(compared, part);
    const size_t count = vit_format_stride(display->format, part->width);
    uint32_t hash = mix_bytes(MULTIPLIER, (const uint8_t *)part, sizeof *part);
    for (int y = 0; y < part->height; y += 1 << display->format->page_shift) {
        hash = mix_bytes(hash, bytes, count);
        bytes += display->stride;
    }
    return hash == UNKNOWN ? MULTIPLIER : hash;
}

static void send_pending(comparison *compared)
{
    vit_display *display = compared->display;
    const vit_rect *pending = &compared->pending;
    if (pending->width > 0 && compared->status == VIT_OK) {
        compared->status = display->panel->driver->send(
            display, pending, first_byte(compared, pending), display->stride);
    }
}

/* A run of changed tiles joins the one above it if they are equally wide. */
static void add_run(comparison *compared, const vit_rect *run)
{
    vit_rect *pending = &compared->pending;
    if (run->width == 0) {
        return;
    }
    if (run->x == pending->x && run->width == pending->width &&
        run->y == pending->y + pending->height) {
        pending->height = (int16_t)(pending->height + run->height);
    } else {
        send_pending(compared);
        *pending = *run;
    }
}

/* Rows from top up to bottom are what the area has of one band. */
static void compare_band(comparison *compared, uint32_t *hash, int tile_width, int top, int bottom)
{
    const int end = compared->area->x + compared->area->width;
    vit_rect run = {0, (int16_t)top, 0, (int16_t)(bottom - top)};
    for (int x = 0; x < end; x += tile_width, hash++) {
        vit_rect part = run;
        part.x = (int16_t)vit_max(x, compared->area->x);
        part.width = (int16_t)(vit_min(x + tile_width, end) - part.x);
        if (part.width <= 0) {
            continue;
        }
        const uint32_t now = hash_of(compared, &part);
        if (now == *hash) {
            add_run(compared, &run);
            run.width = 0;
        } else if (run.width == 0) {
            run = part;
        } else {
            run.width = (int16_t)(run.width + part.width);
        }
        *hash = now;
    }
    add_run(compared, &run);
}

static vit_status send_changes(vit_display *display, const vit_rect *area, const uint8_t *pixels,
                               size_t stride)
{
    (void)stride;
    uint32_t *hashes = (uint32_t *)(void *)display->shadow;
    const tiling tile = {(int)(hashes[LAYOUT] >> 16), (int)(hashes[LAYOUT] & 0xFFFF)};
    const size_t across = (size_t)parts(display->width, tile.width);
    hashes += FIRST_HASH;
    if (display->shadow_is_stale) {
        for (size_t i = across * bands_of(display, tile.height); i-- > 0;) {
            hashes[i] = UNKNOWN;
        }
    }

    comparison compared = {display, area, pixels, {0, 0, 0, 0}, VIT_OK};
    const int end = area->y + area->height;
    int strip_end = 0;
    for (int y = 0, next = 0; y < end; y = next, hashes += across) {
        strip_end += y == strip_end ? display->strip_rows : 0;
        next = (int)vit_min(y + tile.height, strip_end);
        if (next > area->y) {
            compare_band(&compared, hashes, tile.width, (int)vit_max(y, area->y),
                         (int)vit_min(next, end));
        }
    }
    send_pending(&compared);
    display->shadow_is_stale = compared.status != VIT_OK;
    return compared.status;
}

/* The smallest tiles that fit, about twice as wide as high, since what changes is mostly text.
 * Their width is 0 if none fit. */
static tiling choose_tiles(const vit_display *display, size_t count)
{
    const int columns = vit_byte_columns(display->format);
    const int rows = 1 << display->format->page_shift;
    tiling best = {0, 0};
    for (int height = rows; height < display->strip_rows + rows; height += rows) {
        const size_t room = count / bands_of(display, height);
        if (room > 0) {
            const int across = room < (size_t)display->width ? (int)room : display->width;
            const int width = parts(parts(display->width, across), columns) * columns;
            if (best.width == 0 || width - best.width < 2 * (best.height - height)) {
                best = (tiling){width, height};
            }
        }
    }
    return best;
}

vit_status vit_use_hashes(vit_display *display, uint32_t *hashes, size_t count)
{
    if (vit_is_closed(display) || vit_memory_strategy(display) == VIT_MEMORY_NONE ||
        vit_buffer_size(display->panel, 0) == 0) {
        return VIT_ERR_UNSUPPORTED;
    }
    const tiling tile = choose_tiles(display, hashes && count > 0 ? count - FIRST_HASH : 0);
    if (!hashes || tile.width == 0) {
        return VIT_ERR_MEMORY;
    }
    hashes[LAYOUT] = (uint32_t)tile.width << 16 | (uint32_t)tile.height;
    display->shadow = (uint8_t *)hashes;
    display->send_changes = send_changes;
    display->shadow_is_stale = true;
    return VIT_OK;
}
