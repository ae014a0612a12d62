#include "sim/convert/convert.h"

#include <stdio.h>
#include <string.h>

#include "sim/base/text_reader.h"
#include "sim/convert/image_formats.h"

/* What text in any encoding begins with, past its comments. */
static bool has_line_with(const input_file *file, const char *words)
{
    enum { MOST_LINES = 100 };
    failure ignored;
    text_reader *reader = text_open_memory("", file->bytes, file->size, &ignored);
    bool found = false;
    for (const char *line; reader && !found && text_line_number(reader) < MOST_LINES &&
                           (line = text_next_line(reader));) {
        found = strcasestr(line, words) != NULL;
    }
    text_close(reader);
    return found;
}

static const char *other_kind(const input_file *file)
{
    const bool boxed = file->size > 12 && memcmp(file->bytes + 4, "ftyp", 4) == 0;
    return input_file_starts_with(file, "RIFF")                                        ? "WebP"
           : input_file_starts_with(file, "II*") || input_file_starts_with(file, "MM") ? "TIFF"
           : input_file_starts_with(file, "%PDF")                                      ? "PDF"
           : boxed                            ? "HEIC or AVIF"
           : has_line_with(file, "<svg")      ? "SVG"
           : has_line_with(file, "/* XPM */") ? "XPM"
                                              : NULL;
}

static bool is_netpbm(const uint8_t *bytes, char last_kind)
{
    return bytes[0] == 'P' && bytes[1] >= '1' && bytes[1] <= last_kind;
}

/* For one of the text kinds that an editor or a shell has saved with a byte-order mark. */
static bool read_recoded_netpbm(const input_file *file, vit_sim_picture *picture, failure *why)
{
    char *plain = NULL;
    size_t size = 0;
    text_reader *reader = text_open_memory(file->path, file->bytes, file->size, why);
    FILE *stream = reader ? open_memstream(&plain, &size) : NULL;
    for (const char *line; stream && (line = text_next_line(reader));) {
        (void)fprintf(stream, "%s\n", line);
    }
    const bool good =
        (stream ? fclose(stream) == 0 : fail(why, "out of memory")) && !text_failed(reader) &&
        image_netpbm_read(&(input_file){file->path, (uint8_t *)plain, size}, picture, why);
    text_close(reader);
    free(plain);
    return good;
}

static bool starts_as_netpbm_text(const input_file *file)
{
    failure ignored;
    text_reader *reader = text_open_memory("", file->bytes, file->size, &ignored);
    const char *line = reader ? text_next_line(reader) : NULL;
    const bool starts = line && is_netpbm((const uint8_t *)line, '3');
    text_close(reader);
    return starts;
}

static bool decode(const input_file *file, vit_sim_picture *picture, failure *why)
{
    static const char *const packed[][2] = {
        {"BM", "BMP"}, {"GIF8", "GIF"}, {"\xFF\xD8\xFF", "JPEG"}};
    if (input_file_starts_with(file, "\x89PNG")) {
        return png_decode(file->path, file->bytes, file->size, picture, why);
    }
    for (size_t i = 0; i < VIT_COUNT(packed); i++) {
        if (input_file_starts_with(file, packed[i][0])) {
            return image_stb_read(file, packed[i][1], picture, why);
        }
    }
    if (file->size > 2 && is_netpbm(file->bytes, '6')) {
        return image_netpbm_read(file, picture, why);
    }
    if (starts_as_netpbm_text(file)) {
        return read_recoded_netpbm(file, picture, why);
    }
    if (has_line_with(file, "#define")) {
        return image_xbm_read(file, picture, why);
    }
    const char *kind = other_kind(file);
    return kind ? fail_in(why, file->path, 0, "%s images are not read: export it as PNG", kind)
                : fail_in(why, file->path, 0,
                          "it is not a PNG, BMP, GIF, JPEG, PBM, PGM, PPM or XBM file");
}

bool image_file_decode(const input_file *file, vit_sim_picture *picture, failure *why)
{
    *picture = (vit_sim_picture){0};
    if (decode(file, picture, why)) {
        return true;
    }
    free(picture->pixels);
    picture->pixels = NULL;
    return false;
}

bool image_file_read(const char *path, vit_sim_picture *picture, failure *why)
{
    input_file file;
    *picture = (vit_sim_picture){0};
    void *bytes = input_file_load(&file, path, IMAGE_FILE_LIMIT_MB, why);
    const bool read = bytes && image_file_decode(&file, picture, why);
    free(bytes);
    return read;
}
