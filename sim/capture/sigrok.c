/* sigrok session files: a zip of an INI file and raw samples, whole (version 1) or in chunks. */
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <zip.h>

#include "sim/base/progress.h"
#include "sim/base/words.h"
#include "sim/capture/decoder.h"

enum { METADATA_LIMIT = 65536, BLOCK_SIZE = 256 * 1024, MOST_UNIT = 32, UNPACKED_LIMIT_GIB = 16 };

typedef struct session_file {
    decoder *state;
    zip_t *zip;
    char stem[64];
    uint64_t rate, unit;
    uint64_t total_size, sample_count;
    uint32_t levels;
    /* The sample before the block lies in front of it, for comparing. */
    uint8_t block[MOST_UNIT + BLOCK_SIZE];
} session_file;

static bool read_probe(session_file *file, const char *number, const char *name)
{
    decoder *state = file->state;
    uint64_t position = 0;
    if (!words_decimal(number, (uint64_t)8 * MOST_UNIT, &position) || position == 0) {
        return decoder_fail(state, "its metadata has a probe%.20s, but probes go from 1 to %d",
                            number, 8 * MOST_UNIT);
    }
    /* Disabled probes are left out, but keep their bits. */
    while (state->channel_count < (int)position) {
        if (!decoder_add_channel(state, "")) {
            return false;
        }
    }
    (void)snprintf(state->channels[position - 1].name, CHANNEL_NAME_SIZE, "%s", name);
    return true;
}

static void remove_spaces(char *text)
{
    char *to = text;
    for (; *text != '\0'; text++) {
        *to = *text;
        to += *text != ' ';
    }
    *to = '\0';
}

static bool read_setting(session_file *file, char *key)
{
    char *equals = strchr(key, '=');
    if (!equals) {
        return true;
    }
    *equals = '\0';
    remove_spaces(key);
    char *value = words_skip_blanks(equals + 1);
    if (strncmp(key, "probe", 5) == 0) {
        return read_probe(file, key + 5, value);
    }
    remove_spaces(value);
    if (strcmp(key, "capturefile") == 0) {
        (void)snprintf(file->stem, sizeof file->stem, "%s", value);
    } else if (strcmp(key, "unitsize") == 0 && !words_decimal(value, MOST_UNIT, &file->unit)) {
        file->unit = 0;
    } else if (strcmp(key, "samplerate") == 0 && !words_frequency(value, &file->rate) &&
               !words_decimal(value, UINT32_MAX, &file->rate)) {
        file->rate = 0;
    }
    return true;
}

static const char *advice_on_other_zip(zip_t *zip)
{
    static const char *const kinds[][2] = {
        {"meta.json",
         "this is a Saleae Logic 2 session\n    in Logic, choose File > Export Raw Data, as CSV"},
        {"header", "this is a DSView session\n    in DSView, choose File > Export, as CSV or VCD"},
        {"xl/workbook.xml", "this is an Excel workbook\n    save the sheet as CSV"},
        {"content.xml", "this is an OpenDocument file\n    save the sheet as CSV"},
    };
    for (size_t i = 0; i < VIT_COUNT(kinds); i++) {
        if (zip_name_locate(zip, kinds[i][0], 0) >= 0) {
            return kinds[i][1];
        }
    }
    return "this zip file is not a sigrok session: it has no metadata\n    unpack it first";
}

static bool read_metadata(session_file *file)
{
    decoder *state = file->state;
    zip_file_t *entry = zip_fopen(file->zip, "metadata", 0);
    if (!entry) {
        return decoder_fail(state, "%s", advice_on_other_zip(file->zip));
    }
    zip_int64_t size = zip_fread(entry, file->block, METADATA_LIMIT);
    zip_fclose(entry);
    if (size < 0 || size == METADATA_LIMIT) {
        return decoder_fail(state, "its metadata is damaged, or past the limit of %d KiB",
                            METADATA_LIMIT >> 10);
    }
    text_reader *reader =
        text_open_memory(state->request->path, file->block, (size_t)size, state->request->why);
    bool good = reader != NULL;
    for (char *line = NULL;
         good && (line = text_next_line(reader)) && strcmp(line, "[device 2]") != 0;) {
        good = read_setting(file, line);
    }
    good = good && !text_failed(reader);
    text_close(reader);
    if (good && (file->stem[0] == '\0' || file->unit == 0 || file->rate == 0)) {
        return decoder_fail(state, "its metadata lacks a usable %s",
                            file->stem[0] == '\0' ? "capturefile: are all its channels analog?"
                            : file->unit == 0     ? "unitsize"
                                                  : "samplerate");
    }
    if ((uint64_t)state->channel_count > 8 * file->unit) {
        state->channel_count = 8 * (int)file->unit;
    }
    return good;
}

/* The chunk with that index, or -1. */
static zip_int64_t locate_chunk(const session_file *file, unsigned index)
{
    zip_int64_t whole = zip_name_locate(file->zip, file->stem, 0);
    if (whole >= 0) {
        return index == 0 ? whole : -1;
    }
    char name[sizeof file->stem + 16];
    (void)snprintf(name, sizeof name, "%s-%u", file->stem, index + 1);
    return zip_name_locate(file->zip, name, 0);
}

static bool measure(session_file *file)
{
    const uint64_t limit = (uint64_t)UNPACKED_LIMIT_GIB << 30;
    zip_int64_t chunk = 0;
    unsigned count = 0;
    for (; (chunk = locate_chunk(file, count)) >= 0; count++) {
        zip_stat_t status;
        if (zip_stat_index(file->zip, (zip_uint64_t)chunk, 0, &status) != 0 ||
            status.size > limit - file->total_size) {
            return decoder_fail(file->state, "it unpacks to more than the limit of %d GiB",
                                UNPACKED_LIMIT_GIB);
        }
        file->total_size += status.size;
    }
    return locate_chunk(file, count + 1) < 0 ||
           decoder_fail(file->state, "its samples have a gap: %s-%u is missing", file->stem,
                        count + 1);
}

/* The offset of the first byte from `at` that differs from the one a sample earlier. */
static size_t next_change(const uint8_t *samples, size_t at, size_t size, size_t unit)
{
    enum { STRIDE = 32 };
    while (at + STRIDE <= size && memcmp(samples + at, samples + at - unit, STRIDE) == 0) {
        at += STRIDE;
    }
    while (at < size && samples[at] == *(samples + at - unit)) {
        at++;
    }
    return at;
}

static bool move_to(session_file *file, uint64_t sample)
{
    return decoder_set_time(file->state, (double)sample * 1e9 / (double)file->rate);
}

static bool play_block(session_file *file, const uint8_t *samples, size_t size)
{
    const decoder *state = file->state;
    size_t unit = (size_t)file->unit;
    size_t at = file->sample_count == 0 ? 0 : next_change(samples, 0, size, unit);
    for (; at < size; at = next_change(samples, at + unit, size, unit)) {
        at -= at % unit;
        uint32_t levels = 0;
        for (size_t i = 0; i < state->connection_count; i++) {
            size_t channel = (size_t)state->connections[i].channel;
            levels |=
                samples[at + channel / 8] >> channel % 8 & 1 ? state->connections[i].wire_bit : 0;
        }
        if (levels != file->levels) {
            if (!move_to(file, file->sample_count + at / unit)) {
                return false;
            }
            decoder_set_levels(file->state, levels);
            file->levels = levels;
        }
    }
    file->sample_count += size / unit;
    return true;
}

/* `held` counts the bytes of a sample that the last read cut in two. */
static bool play_chunk(session_file *file, zip_file_t *chunk, size_t *held)
{
    uint8_t *samples = file->block + MOST_UNIT;
    size_t unit = (size_t)file->unit;
    zip_int64_t count = 0;
    while ((count = zip_fread(chunk, samples + *held, BLOCK_SIZE - *held)) > 0) {
        size_t size = *held + (size_t)count;
        *held = size % unit;
        if (!play_block(file, samples, size - *held)) {
            return false;
        }
        memmove(samples - unit, samples + size - *held - unit, unit + *held);
        if (file->sample_count * unit > file->total_size) {
            return decoder_fail(file->state, "its samples are longer than the zip file says");
        }
        progress_set((double)(file->sample_count * unit) / (double)file->total_size);
    }
    return count == 0 ||
           decoder_fail(file->state, "its samples are damaged: %s", zip_file_strerror(chunk));
}

static void play_samples(session_file *file)
{
    size_t held = 0;
    bool going = true;
    zip_int64_t index = 0;
    file->levels = UINT32_MAX;
    for (unsigned i = 0; going && (index = locate_chunk(file, i)) >= 0; i++) {
        zip_file_t *chunk = zip_fopen_index(file->zip, (zip_uint64_t)index, 0);
        if (!chunk) {
            decoder_fail(file->state, "cannot unpack its samples: %s", zip_strerror(file->zip));
            return;
        }
        going = play_chunk(file, chunk, &held);
        zip_fclose(chunk);
    }
    if (going && file->sample_count > 0) {
        move_to(file, file->sample_count);
    }
}

bool capture_play_sigrok(capture_request *request)
{
    int code = 0;
    zip_t *zip = zip_open(request->path, ZIP_RDONLY, &code);
    if (!zip) {
        zip_error_t error;
        zip_error_init_with_code(&error, code);
        fail_in(request->why, request->path, 0, "the sigrok file is cut short or damaged: %s",
                zip_error_strerror(&error));
        zip_error_fini(&error);
        return false;
    }
    session_file *file = calloc(1, sizeof *file);
    bool good =
        file ? (file->state = decoder_new(request)) != NULL : fail(request->why, "out of memory");
    if (file && good) {
        file->zip = zip;
        good = read_metadata(file) && measure(file) && pins_connect(file->state);
        if (good) {
            play_samples(file);
        }
        good = decoder_finish(file->state, good);
    }
    free(file);
    zip_discard(zip);
    return good;
}
