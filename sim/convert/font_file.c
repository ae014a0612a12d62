#include "sim/convert/font_file.h"

#include <errno.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <strings.h>

#include "sim/base/words.h"

typedef struct contents {
    char *bytes;
    size_t size;
} contents;

typedef enum font_kind { FONT_DRAWN, FONT_BDF, FONT_BINARY } font_kind;

static bool load(const char *path, contents *file, failure *why)
{
    const size_t limit = (size_t)FONT_FILE_LIMIT_MB << 20;
    FILE *stream = fopen(path, "rb");
    if (!stream) {
        return fail_in(why, path, 0, "cannot open it: %s", strerror(errno));
    }
    /* Pages that the file does not reach are never touched, so they cost nothing. */
    file->bytes = malloc(limit + 1);
    file->size = file->bytes ? fread(file->bytes, 1, limit + 1, stream) : 0;
    int error = !file->bytes || ferror(stream) ? errno : 0;
    fclose(stream);
    if (error) {
        return fail_in(why, path, 0, "cannot read it: %s", strerror(error));
    }
    return file->size <= limit ||
           fail_in(why, path, 0, "it is larger than the limit of %d MB", FONT_FILE_LIMIT_MB);
}

static font_kind kind_of(const contents *file)
{
    failure ignored;
    text_reader *reader = text_open_memory("", file->bytes, file->size, &ignored);
    const char *word = NULL;
    for (char *line; reader && !word && (line = text_next_line(reader));) {
        word = words_next(&line);
    }
    font_kind kind = FONT_BINARY;
    if (word && strcasecmp(word, FONT_ART_FORMAT) == 0) {
        kind = FONT_DRAWN;
    } else if (word && strcmp(word, "STARTFONT") == 0) {
        kind = FONT_BDF;
    }
    if (reader) {
        text_close(reader);
    }
    return kind;
}

/* FreeType takes BDF only as bare bytes, so this undoes what an editor may have done to it. Text
 * that cannot be read is left for FreeType to judge. */
static void tidy_bdf(contents *file)
{
    failure ignored;
    text_reader *reader = text_open_memory("", file->bytes, file->size, &ignored);
    contents tidy = {0};
    FILE *stream = reader ? open_memstream(&tidy.bytes, &tidy.size) : NULL;
    for (char *line; stream && (line = text_next_line(reader));) {
        for (char *tab = line; (tab = strchr(tab, '\t'));) {
            *tab = ' ';
        }
        line = words_skip_blanks(line);
        fprintf(stream, "%s%s", line, *line ? "\n" : "");
    }
    bool whole = stream && fclose(stream) == 0 && !text_failed(reader);
    if (reader) {
        text_close(reader);
    }
    free(whole ? file->bytes : tidy.bytes);
    if (whole) {
        *file = tidy;
    }
}

static bool read_drawn(const contents *file, const font_choice *choice, glyph_set *set,
                       failure *why)
{
    if (choice->size) {
        return fail_in(why, set->path, 0, "a drawn font has one size: leave out --size");
    }
    if (choice->bits > 1) {
        return fail_in(why, set->path, 0, "a drawn font has no shades: leave out --bits");
    }
    text_reader *reader = text_open_memory(set->path, file->bytes, file->size, why);
    if (!reader) {
        return false;
    }
    bool read = font_art_read(reader, &choice->characters, set, why);
    text_close(reader);
    return read;
}

static bool read_contents(contents *file, font_choice *choice, glyph_set *set, failure *why)
{
    font_kind kind = kind_of(file);
    if (!choice->characters_chosen) {
        characters_add(&choice->characters, ' ', kind == FONT_DRAWN ? LAST_CHARACTER : '~');
    }
    if (!choice->plain_replacement) {
        characters_add(&choice->characters, REPLACEMENT_CHARACTER, REPLACEMENT_CHARACTER);
    }
    if (kind == FONT_DRAWN) {
        return read_drawn(file, choice, set, why);
    }
    if (kind == FONT_BDF) {
        tidy_bdf(file);
    }
    return font_freetype_read(file->bytes, file->size, choice, set, why);
}

bool font_file_read(glyph_set *set, font_choice *choice, failure *why)
{
    contents file = {0};
    bool read = load(set->path, &file, why) && read_contents(&file, choice, set, why);
    free(file.bytes);
    if (!read) {
        return false;
    }
    glyphs_sort(set);
    if (set->count == 0 || (set->count == 1 && set->glyphs[0].code == REPLACEMENT_CHARACTER)) {
        return fail_in(why, set->path, 0, "it has none of the characters asked for");
    }
    return true;
}
