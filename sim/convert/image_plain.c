/* Formats that are a size and a list of numbers, which stb_image reads in part or not at all. */
#include <ctype.h>
#include <string.h>

#include "sim/base/words.h"
#include "sim/convert/image_formats.h"

/* ---- Netpbm: P1 to P3 are text, and P4 to P6 the same in binary ---- */

typedef struct netpbm {
    const uint8_t *at, *end;
    bool binary, bitmap;
    long highest;
} netpbm;

/* Returns -1 if there is none. */
static long read_number(netpbm *in, int most_digits)
{
    for (bool comment = false; in->at < in->end && (comment || isspace(*in->at) || *in->at == '#');
         in->at++) {
        comment = *in->at == '#' || (comment && *in->at != '\n' && *in->at != '\r');
    }
    long value = -1;
    for (; in->at < in->end && isdigit(*in->at) && most_digits-- > 0; in->at++) {
        value = (value < 0 ? 0 : 10 * value) + *in->at - '0';
    }
    return value;
}

static long read_sample(netpbm *in, int x, int width)
{
    const int size = in->highest > UINT8_MAX ? 2 : 1;
    if (!in->binary) {
        return read_number(in, in->bitmap ? 1 : 9);
    }
    if (in->end - in->at < size) {
        return -1;
    }
    const long value = in->bitmap  ? *in->at >> (7 - x % 8) & 1
                       : size == 2 ? in->at[0] << 8 | in->at[1]
                                   : *in->at;
    in->at += !in->bitmap || x % 8 == 7 || x == width - 1 ? size : 0;
    return value;
}

bool image_netpbm_read(const input_file *file, vit_sim_picture *picture, failure *why)
{
    const int kind = file->bytes[1] - '1';
    netpbm in = {file->bytes + 2, file->bytes + file->size, kind >= 3, kind % 3 == 0, 1};
    const long width = read_number(&in, 9), height = read_number(&in, 9);
    in.highest = in.bitmap ? 1 : read_number(&in, 9);
    if (width < 0 || height < 0 || in.highest < 1 || in.highest > UINT16_MAX || in.at == in.end ||
        !isspace(*in.at++)) {
        return fail_in(why, file->path, 0, "the Netpbm header lacks its size or its highest value");
    }
    if (!image_allocate(file, width, height, picture, why)) {
        return false;
    }
    for (long i = 0; i < width * height; i++) {
        for (int channel = 0; channel < (kind % 3 == 2 ? 3 : 1); channel++) {
            const long value = read_sample(&in, (int)(i % width), (int)width);
            if (value < 0 || value > in.highest) {
                return fail_in(why, file->path, 0,
                               "the file is cut short or damaged at pixel (%ld, %ld)", i % width,
                               i / width);
            }
            /* In a bitmap, 1 is black. */
            const uint32_t level =
                (uint32_t)(((in.bitmap ? !value : value) * 255 + in.highest / 2) / in.highest);
            picture->pixels[i] = kind % 3 == 2 ? picture->pixels[i] << 8 | level : level * 0x010101;
        }
    }
    return true;
}

/* ---- XBM: two #defines and an array of C, with the leftmost pixel in the lowest bit ---- */

typedef struct xbm {
    long width, height;
    long unit; /* the bits of an element: 16 in the old X10 form */
    long count;
    bool in_array, ended, in_comment;
} xbm;

static void read_declaration(xbm *in, const char *line)
{
    const char *width = strcasestr(line, "width"), *height = strcasestr(line, "height");
    const char *value = width ? width + strlen("width") : height ? height + strlen("height") : NULL;
    if (value && strcasestr(line, "define")) {
        *(width ? &in->width : &in->height) = strtol(value, NULL, 10);
    } else if (strstr(line, "short ")) {
        in->unit = 16;
    }
}

static bool read_elements(xbm *in, text_reader *reader, const char *at, vit_sim_picture *picture)
{
    const long across = (in->width + in->unit - 1) / in->unit;
    while (*(at += strspn(at, ", \t")) != '\0' && !(in->ended = *at == '}')) {
        char *end = NULL;
        const unsigned long bits = strtoul(at, &end, 0);
        if (end == at || !strchr(",} \t", *end) || bits >> in->unit != 0) {
            return text_fail(reader, "'%.*s' is not a number of %ld bits", (int)strcspn(at, ", "),
                             at, in->unit);
        }
        if (in->count == across * in->height) {
            return text_fail(reader, "the array is too long for %ldx%ld pixels", in->width,
                             in->height);
        }
        const long left = in->count % across * in->unit;
        for (long x = left; x < left + in->unit && x < in->width; x++) {
            picture->pixels[in->count / across * in->width + x] =
                bits >> (x - left) & 1 ? 0xFFFFFF : 0;
        }
        in->count++;
        at = end;
    }
    return !in->ended || in->count == across * in->height ||
           text_fail(reader, "the array is too short for %ldx%ld pixels", in->width, in->height);
}

bool image_xbm_read(const input_file *file, vit_sim_picture *picture, failure *why)
{
    text_reader *reader = text_open_memory(file->path, file->bytes, file->size, why);
    xbm in = {.unit = 8};
    bool good = reader != NULL;
    for (char *line; good && !in.ended && (line = text_next_line(reader));) {
        words_drop_c_comments(line, &in.in_comment);
        const char *brace = in.in_array ? NULL : strchr(line, '{');
        if (!in.in_array) {
            read_declaration(&in, line);
        }
        if (brace) {
            good = in.in_array = image_allocate(file, in.width, in.height, picture, why);
        }
        good =
            good && (!in.in_array || read_elements(&in, reader, brace ? brace + 1 : line, picture));
    }
    good =
        good && (in.ended || text_fail(reader, "the file ends before the end of an XBM's array"));
    text_close(reader);
    return good;
}
