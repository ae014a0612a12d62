/* Value change dumps (IEEE 1364), from analysers and from HDL simulators. */
#include <ctype.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

#include "hal/sim/names.h"
#include "sim/base/words.h"
#include "sim/capture/decoder.h"

enum { CODE_SIZE = 16, WIDEST_VECTOR = 16, PROGRESS_LINES = 4096 };

typedef struct dump {
    decoder *state;
    text_reader *reader;
    char *cursor;
    double tick_ns;
    /* A vector is one channel a bit. */
    struct {
        char code[CODE_SIZE];
        unsigned bit;
    } channels[CHANNEL_LIMIT];

    uint64_t tick;
    bool has_tick, changed;
    uint32_t levels;
} dump;

/* Not words_next, since # is no comment here. A token lasts until the next. */
static char *next_token(dump *file)
{
    while (!file->cursor || *(file->cursor = words_skip_blanks(file->cursor)) == '\0') {
        if (!(file->cursor = text_next_line(file->reader))) {
            return NULL;
        }
        if (text_line_number(file->reader) % PROGRESS_LINES == 0) {
            decoder_show_progress(file->state, text_progress(file->reader));
        }
    }
    char *token = file->cursor;
    char *end = token;
    while (*end != '\0' && words_skip_blanks(end) == end) {
        end++;
    }
    file->cursor = words_skip_blanks(end);
    *end = '\0';
    return token;
}

/* Reads up to $end. The tokens go to `text`, joined by `joint`, as far as they fit. */
static bool read_section(dump *file, char *text, size_t size, const char *joint)
{
    text[0] = '\0';
    const char *token = NULL;
    while ((token = next_token(file)) && !vit_names_equal(token, "$end")) {
        size_t used = strlen(text);
        (void)snprintf(text + used, size - used, "%s%s", used > 0 ? joint : "", token);
    }
    return token || text_fail(file->reader, "the file ends before this section's $end");
}

static bool skip_section(dump *file)
{
    char nothing[1];
    return read_section(file, nothing, sizeof nothing, "");
}

static bool read_timescale(dump *file)
{
    static const char *const units[] = {"fs", "ps", "ns", "us", "ms", "s"};
    char text[32];
    if (!read_section(file, text, sizeof text, "")) {
        return false;
    }
    char *unit = NULL;
    file->tick_ns = strtod(text, &unit) * 1e-6;
    for (size_t i = 0; i < VIT_COUNT(units) && file->tick_ns > 0; i++) {
        if (vit_names_equal(unit, units[i])) {
            return true;
        }
        file->tick_ns *= 1000;
    }
    return text_fail(file->reader, "'%s' is not a time scale such as 1 ns", text);
}

static bool add_channel(dump *file, const char *name, const char *code, unsigned bit)
{
    decoder *state = file->state;
    /* A simulator lists a signal again in every scope that it passes through. */
    for (int i = 0; i < state->channel_count; i++) {
        if (strcmp(file->channels[i].code, code) == 0 &&
            strcmp(state->channel_names[i], name) == 0) {
            return true;
        }
    }
    if (!decoder_add_channel(state, name)) {
        return false;
    }
    (void)snprintf(file->channels[state->channel_count - 1].code, CODE_SIZE, "%s", code);
    file->channels[state->channel_count - 1].bit = bit;
    return true;
}

static bool read_variable(dump *file)
{
    char text[256];
    if (!read_section(file, text, sizeof text, " ")) {
        return false;
    }
    char *name = text;
    const char *type = strsep(&name, " ");
    const char *size = strsep(&name, " ");
    const char *code = strsep(&name, " ");
    uint64_t width = 0;
    if (!name || !words_decimal(size, UINT32_MAX, &width) || strlen(code) >= CODE_SIZE) {
        return text_fail(file->reader, "$var takes a type, a width, a short code and a name");
    }
    if (width > WIDEST_VECTOR || vit_names_equal(type, "real")) {
        return true;
    }
    if (width == 1) {
        return add_channel(file, name, code, 0);
    }
    for (unsigned bit = 0; bit < width; bit++) {
        char numbered[CHANNEL_NAME_SIZE];
        (void)snprintf(numbered, sizeof numbered, "%.*s%u", (int)strcspn(name, " ["), name, bit);
        if (!add_channel(file, numbered, code, bit)) {
            return false;
        }
    }
    return true;
}

static bool read_definitions(dump *file)
{
    bool good = true;
    for (const char *token = NULL; good && (token = next_token(file));) {
        if (vit_names_equal(token, "$enddefinitions")) {
            return skip_section(file) &&
                   (file->tick_ns > 0 || text_fail(file->reader, "the $timescale is missing"));
        }
        if (vit_names_equal(token, "$timescale")) {
            good = read_timescale(file);
        } else if (vit_names_equal(token, "$var")) {
            good = read_variable(file);
        } else if (token[0] == '$') {
            good = skip_section(file);
        } else {
            good = text_fail(file->reader, "unexpected '%.40s' before $enddefinitions", token);
        }
    }
    return good && text_fail(file->reader, "the file ends before $enddefinitions");
}

/* A floating wire is pulled up, and an unknown one keeps its level. */
static void set_value(dump *file, const char *code, const char *digits, size_t count)
{
    for (size_t i = 0; i < file->state->connection_count; i++) {
        int channel = file->state->connections[i].channel;
        if (strcmp(file->channels[channel].code, code) != 0) {
            continue;
        }
        unsigned bit = file->channels[channel].bit;
        int digit = bit < count ? tolower((unsigned char)digits[count - 1 - bit]) : '0';
        if (digit == '0' || digit == 'l') {
            file->levels &= ~file->state->connections[i].wire_bit;
        } else if (digit == '1' || digit == 'z' || digit == 'h') {
            file->levels |= file->state->connections[i].wire_bit;
        }
        file->changed = true;
    }
}

static bool read_vector(dump *file, const char *token)
{
    bool binary = tolower((unsigned char)token[0]) == 'b';
    size_t length = strlen(token + 1);
    size_t kept = length < WIDEST_VECTOR ? length : WIDEST_VECTOR;
    char digits[WIDEST_VECTOR];
    memcpy(digits, token + 1 + length - kept, kept);
    const char *code = next_token(file);
    if (code && binary) {
        set_value(file, code, digits, kept);
    }
    return code || text_fail(file->reader, "the file ends before this value's code");
}

static bool play_tick(dump *file)
{
    if (!decoder_set_time(file->state, (double)file->tick * file->tick_ns)) {
        return false;
    }
    if (file->changed) {
        decoder_set_levels(file->state, file->levels);
    }
    file->changed = false;
    return true;
}

static bool read_tick(dump *file, const char *digits)
{
    uint64_t tick = 0;
    if (!words_decimal(digits, UINT64_MAX, &tick)) {
        return text_fail(file->reader, "'#%.40s' is not a time", digits);
    }
    if (tick < file->tick) {
        return text_fail(file->reader, "time goes back to #%s", digits);
    }
    bool going = (!file->has_tick && !file->changed) || tick == file->tick || play_tick(file);
    file->has_tick = true;
    file->tick = tick;
    return going;
}

static void play_changes(dump *file)
{
    bool going = true;
    for (const char *token = NULL; going && (token = next_token(file));) {
        if (token[0] == '#') {
            going = read_tick(file, token + 1);
        } else if (token[0] == '$') {
            going = !vit_names_equal(token, "$comment") || skip_section(file);
        } else if (strchr("bBrRsS", token[0])) {
            going = read_vector(file, token);
        } else if (strchr("01xXzZhHlLuUwW-", token[0]) && token[1] != '\0') {
            set_value(file, token + 1, token, 1);
        } else {
            going =
                text_fail(file->reader, "'%.40s' is neither a time nor a change of value", token);
        }
    }
    if (going && !text_failed(file->reader) && (file->has_tick || file->changed)) {
        play_tick(file);
    }
}

bool capture_play_vcd(capture_request *request, text_reader *reader)
{
    dump *file = calloc(1, sizeof *file);
    if (!file) {
        return fail(request->why, "out of memory");
    }
    file->reader = reader;
    file->state = decoder_new(request);
    bool good = file->state != NULL;
    if (good && read_definitions(file) && pins_connect(file->state)) {
        /* Until they have a value, the wires that are active when low are idle. */
        file->levels = VIT_WIRE_BIT(VIT_WIRE_CS) | VIT_WIRE_BIT(VIT_WIRE_RST) |
                       VIT_WIRE_BIT(VIT_WIRE_WR) | VIT_WIRE_BIT(VIT_WIRE_RD);
        play_changes(file);
    }
    good = good && decoder_finish(file->state, !text_failed(reader));
    free(file);
    return good;
}
