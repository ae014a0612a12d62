#include "sim/convert/font_file.h"

#include <stdlib.h>
#include <string.h>
#include <strings.h>

#include "sim/base/words.h"

enum { BLOCK_GLYPH_LIMIT = 256 };

typedef enum setting { HEIGHT, ASCENT, SPACING, LEADING, SETTING_COUNT } setting;

typedef struct art {
    text_reader *reader;
    failure *why;
    const character_set *wanted;
    glyph_set *set;
    int settings[SETTING_COUNT];
    character_set seen;
    /* The block being read: glyphs side by side, under a line that names them. */
    struct {
        uint32_t code;
        int width;
        uint8_t *pixels; /* NULL if it is not wanted */
    } block[BLOCK_GLYPH_LIMIT];
    size_t block_size;
} art;

/* Like words_next, but # is ink here. */
static char *next_run(char **cursor)
{
    char *start = words_skip_blanks(*cursor);
    char *end = start;
    while (*end != '\0' && words_skip_blanks(end) == end) {
        end++;
    }
    *cursor = words_skip_blanks(end);
    *end = '\0';
    return end > start ? start : NULL;
}

static bool read_setting(art *font, const char *name, char *rest)
{
    static const char *const names[SETTING_COUNT] = {"height", "ascent", "spacing", "leading"};
    for (size_t i = 0; i < SETTING_COUNT; i++) {
        if (strcasecmp(name, names[i]) != 0) {
            continue;
        }
        const char *word = words_next(&rest);
        uint64_t value;
        if (!word || !words_decimal(word, GLYPH_SIDE_LIMIT, &value) || words_next(&rest)) {
            return text_fail(font->reader, "%s takes one number, up to %d", names[i],
                             GLYPH_SIDE_LIMIT);
        }
        font->settings[i] = (int)value;
        return true;
    }
    return text_fail(font->reader, "'%.40s' is not height, ascent, spacing, leading or glyphs",
                     name);
}

static bool apply_settings(art *font)
{
    int height = font->settings[HEIGHT];
    int ascent = font->settings[ASCENT] ? font->settings[ASCENT] : height;
    if (height == 0) {
        return text_fail(font->reader, "give a height of 1 or more before the glyphs");
    }
    if (ascent > height) {
        return text_fail(font->reader, "the ascent, %d, is more than the height, %d", ascent,
                         height);
    }
    font->set->ascent = ascent;
    font->set->descent = height - ascent;
    font->set->line_height = height + font->settings[LEADING];
    return true;
}

static bool read_settings(art *font)
{
    for (char *line; (line = text_next_line(font->reader));) {
        const char *name = words_next(&line);
        if (name && strcasecmp(name, "glyphs") == 0) {
            return apply_settings(font);
        }
        if (name && !read_setting(font, name, line)) {
            return false;
        }
    }
    return !text_failed(font->reader) && text_fail(font->reader, "the line 'glyphs' is missing");
}

static bool read_labels(art *font, char *line)
{
    font->block_size = 0;
    for (const char *label; (label = next_run(&line));) {
        uint32_t code;
        const char *rest = label;
        if (!character_take(&rest, &code)) {
            return text_fail(font->reader, "the names are not UTF-8: save the file as UTF-8");
        }
        if (!character_read(label, &code)) {
            return text_fail(font->reader,
                             "'%.40s' does not name a glyph: write the character or U+ and its "
                             "code, with %d rows below",
                             label, font->settings[HEIGHT]);
        }
        if (characters_have(&font->seen, code)) {
            return text_fail(font->reader, "U+%04X is drawn twice", (unsigned)code);
        }
        if (font->block_size == BLOCK_GLYPH_LIMIT) {
            return text_fail(font->reader, "more than %d glyphs side by side", BLOCK_GLYPH_LIMIT);
        }
        characters_add(&font->seen, code, code);
        font->block[font->block_size++].code = code;
    }
    return true;
}

/* A glyph's first row sets its width. */
static bool start_glyph(art *font, size_t index, int width)
{
    const glyph shape = {
        .code = font->block[index].code,
        .top = -font->set->ascent,
        .width = width,
        .height = font->settings[HEIGHT],
        .advance = width + font->settings[SPACING],
    };
    font->block[index].width = width;
    font->block[index].pixels = NULL;
    if (!characters_have(font->wanted, shape.code)) {
        return true;
    }
    const glyph *added = glyphs_add(font->set, &shape, font->why);
    font->block[index].pixels = added ? added->pixels : NULL;
    return added != NULL;
}

static bool read_glyph_row(art *font, size_t index, int row, const char *run)
{
    unsigned code = font->block[index].code;
    if (!run || run[strspn(run, ".#")] != '\0') {
        return text_fail(font->reader, "expected row %d of the %d of U+%04X, drawn with . and #",
                         row + 1, font->settings[HEIGHT], code);
    }
    int width = (int)strlen(run);
    if (row == 0 && !start_glyph(font, index, width)) {
        return false;
    }
    if (width != font->block[index].width) {
        return text_fail(font->reader, "this row of U+%04X is %d wide, but its first is %d", code,
                         width, font->block[index].width);
    }
    for (int x = 0; font->block[index].pixels && x < width; x++) {
        font->block[index].pixels[row * width + x] = run[x] == '#';
    }
    return true;
}

/* The next line that is not blank, without its indent. */
static char *next_filled_line(text_reader *reader)
{
    for (char *line; (line = text_next_line(reader));) {
        line = words_skip_blanks(line);
        if (*line != '\0') {
            return line;
        }
    }
    return NULL;
}

static bool read_rows(art *font)
{
    for (int row = 0; row < font->settings[HEIGHT]; row++) {
        char *line = next_filled_line(font->reader);
        if (text_failed(font->reader)) {
            return false;
        }
        for (size_t i = 0; i < font->block_size; i++) {
            if (!read_glyph_row(font, i, row, line ? next_run(&line) : NULL)) {
                return false;
            }
        }
        if (line && next_run(&line)) {
            return text_fail(font->reader, "more glyphs than the %zu named above",
                             font->block_size);
        }
    }
    return true;
}

static bool read_blocks(art *font)
{
    for (char *line; (line = next_filled_line(font->reader));) {
        /* A surplus row of art must not pass for a comment, so a comment needs some words. */
        bool comment = line[0] == '#' && line[strspn(line, ".# \t")] != '\0' &&
                       words_skip_blanks(line + 1) != line + 1;
        if (!comment && !(read_labels(font, line) && read_rows(font))) {
            return false;
        }
    }
    return !text_failed(font->reader);
}

bool font_art_read(text_reader *reader, const character_set *wanted, glyph_set *set, failure *why)
{
    art *font = calloc(1, sizeof *font);
    if (!font) {
        return fail(why, "out of memory");
    }
    font->reader = reader;
    font->why = why;
    font->wanted = wanted;
    font->set = set;
    bool read =
        words_read_header(reader, FONT_ART_FORMAT, 1) && read_settings(font) && read_blocks(font);
    free(font);
    return read;
}
