#include "sim/convert/convert.h"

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
    if (file->size > 2 && file->bytes[0] == 'P' && file->bytes[1] >= '1' && file->bytes[1] <= '6') {
        return image_netpbm_read(file, picture, why);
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
