#include "sim/convert/font_file.h"

#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <strings.h>

#include "sim/base/words.h"

typedef enum font_kind { FONT_DRAWN, FONT_BDF, FONT_PSF, FONT_BINARY } font_kind;

static font_kind kind_of(const input_file *file)
{
    failure ignored;
    text_reader *reader = text_open_memory("", file->bytes, file->size, &ignored);
    const char *word = NULL;
    for (char *line; reader && !word && (line = text_next_line(reader));) {
        word = words_next(&line);
    }
    font_kind kind = font_is_psf(file) ? FONT_PSF : FONT_BINARY;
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

static size_t count_glyphs(const input_file *file)
{
    failure ignored;
    text_reader *reader = text_open_memory("", file->bytes, file->size, &ignored);
    size_t count = 0;
    for (char *line; reader && (line = text_next_line(reader));) {
        count += strncmp(words_skip_blanks(line), "STARTCHAR", strlen("STARTCHAR")) == 0;
    }
    text_close(reader);
    return count;
}

/* FreeType takes BDF only as bare bytes, so this undoes what an editor may have done to it. It also
 * trusts the count of glyphs, which some tools leave out or get wrong. */
static bool read_bdf(const input_file *file, const font_choice *choice, glyph_set *set,
                     failure *why)
{
    text_reader *reader = text_open_memory(file->path, file->bytes, file->size, why);
    char *tidy = NULL;
    size_t size = 0;
    FILE *stream = reader ? open_memstream(&tidy, &size) : NULL;
    bool counted = false, ended = false;
    for (char *line; stream && (line = text_next_line(reader));) {
        for (char *tab = line; (tab = strchr(tab, '\t'));) {
            *tab = ' ';
        }
        line = words_skip_blanks(line);
        const bool starts = strncmp(line, "STARTCHAR", strlen("STARTCHAR")) == 0;
        if (starts && !counted) {
            counted = fprintf(stream, "CHARS %zu\n", count_glyphs(file)) > 0;
        }
        ended |= strncmp(line, "ENDFONT", strlen("ENDFONT")) == 0;
        if (*line != '\0' && strncmp(line, "CHARS ", strlen("CHARS ")) != 0) {
            fprintf(stream, "%s\n", line);
        }
    }
    const bool read =
        ((stream && fclose(stream) == 0) || fail(why, "out of memory")) && !text_failed(reader) &&
        (ended || text_fail(reader, "the BDF file is cut short: it has no ENDFONT")) &&
        font_freetype_read(tidy, size, choice, set, why);
    text_close(reader);
    free(tidy);
    return read;
}

static bool read_drawn(const input_file *file, const font_choice *choice, glyph_set *set,
                       failure *why)
{
    if (choice->size) {
        return fail_in(why, set->path, 0, "a drawn font has one size: leave out --size");
    }
    if (choice->bits > 1) {
        return fail_in(why, set->path, 0, "a drawn font cannot be anti-aliased: leave out --bits");
    }
    text_reader *reader = text_open_memory(set->path, file->bytes, file->size, why);
    if (!reader) {
        return false;
    }
    bool read = font_art_read(reader, &choice->characters, set, why);
    text_close(reader);
    return read;
}

static bool read_kind(const input_file *file, font_kind kind, const font_choice *choice,
                      glyph_set *set, failure *why)
{
    switch (kind) {
    case FONT_DRAWN:
        return read_drawn(file, choice, set, why);
    case FONT_BDF:
        return read_bdf(file, choice, set, why);
    case FONT_PSF:
        return choice->bits > 1 ? fail_in(why, set->path, 0,
                                          "a bitmap font cannot be anti-aliased: leave out --bits")
                                : font_psf_read(file, choice, set, why);
    default:
        return font_freetype_read(file->bytes, file->size, choice, set, why);
    }
}

static bool has_more_than_a_space(const glyph_set *set)
{
    for (size_t i = 0; i < set->count; i++) {
        if (set->glyphs[i].code != ' ' && set->glyphs[i].code != REPLACEMENT_CHARACTER) {
            return true;
        }
    }
    return false;
}

static bool read_contents(const input_file *file, font_choice *choice, glyph_set *set, failure *why)
{
    font_kind kind = kind_of(file);
    if (!choice->characters_chosen) {
        characters_add(&choice->characters, ' ', kind == FONT_DRAWN ? LAST_CHARACTER : '~');
    }
    if (!choice->plain_replacement) {
        characters_add(&choice->characters, REPLACEMENT_CHARACTER, REPLACEMENT_CHARACTER);
    }
    const bool read = read_kind(file, kind, choice, set, why);
    if (!read || choice->characters_chosen || has_more_than_a_space(set)) {
        return read;
    }
    /* A font of icons or of kanji. */
    glyphs_free(set);
    *set = (glyph_set){.path = file->path, .bits = choice->bits};
    characters_add(&choice->characters, ' ', REPLACEMENT_CHARACTER - 1);
    characters_add(&choice->characters, REPLACEMENT_CHARACTER + 1, LAST_CHARACTER);
    return read_kind(file, kind, choice, set, why);
}

bool font_file_read(glyph_set *set, font_choice *choice, failure *why)
{
    input_file file;
    void *bytes = input_file_load(&file, set->path, FONT_FILE_LIMIT_MB, why);
    bool read = bytes && read_contents(&file, choice, set, why);
    free(bytes);
    if (!read) {
        return false;
    }
    glyphs_sort(set);
    if (set->count == 0 || (set->count == 1 && set->glyphs[0].code == REPLACEMENT_CHARACTER)) {
        return fail_in(why, set->path, 0, "it has none of the requested characters");
    }
    return true;
}
