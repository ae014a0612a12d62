/* Value change dumps (IEEE 1364), from analysers and from HDL simulators. */
#include <ctype.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

#include "hal/sim/names.h"
#include "sim/base/progress.h"
#include "sim/base/words.h"
#include "sim/capture/decoder.h"

enum { CODE_SIZE = 16, WIDEST_VECTOR = 128, PROGRESS_LINES = 4096, SCOPE_SIZE = 4096 };

/* A vector is one channel a bit. */
typedef struct source {
    char code[CODE_SIZE];
    unsigned bit;
} source;

typedef struct dump {
    decoder *state;
    text_reader *reader;
    char *cursor;
    double tick_ns;
    char scope[SCOPE_SIZE]; /* each with a dot after it */
    source *sources;        /* by channel */
    int source_capacity;
    source connected[VIT_WIRE_COUNT]; /* by connection */
    bool is_used[256];                /* by the first character of a code */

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
            progress_set(text_progress(file->reader));
        }
    }
    char *token = file->cursor;
    char *end = token;
    while ((*end > ' ' && *end <= '~') || (*end != '\0' && words_skip_blanks(end) == end)) {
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

static bool read_version(dump *file)
{
    static const char *const simulators[] = {"Icarus", "Verilat", "GHDL",  "ModelSim",
                                             "Questa", "Vivado",  "xsim",  "nvc",
                                             "VCS",    "xmsim",   "ncsim", "Amaranth"};
    char text[256];
    const bool good = read_section(file, text, sizeof text, " ");
    for (size_t i = 0; i < VIT_COUNT(simulators); i++) {
        file->state->simulated |= strcasestr(text, simulators[i]) != NULL;
    }
    return good;
}

static bool enter_scope(dump *file)
{
    char text[256];
    if (!read_section(file, text, sizeof text, " ")) {
        return false;
    }
    char *name = strchr(text, ' ') ? strchr(text, ' ') + 1 : text;
    for (char *dot = name; (dot = strchr(dot, '.'));) {
        *dot = '_';
    }
    const size_t used = strlen(file->scope);
    return (size_t)snprintf(file->scope + used, SCOPE_SIZE - used, "%s.", name) <
               SCOPE_SIZE - used ||
           text_fail(file->reader, "the scopes' names are longer than the limit of %d bytes",
                     SCOPE_SIZE);
}

static bool leave_scope(dump *file)
{
    size_t length = strlen(file->scope);
    for (length -= length > 0; length > 0 && file->scope[length - 1] != '.';) {
        length--;
    }
    file->scope[length] = '\0';
    return skip_section(file);
}

/* A name that is too long loses its outer scopes. */
static bool add_channel(dump *file, const char *name, const char *code, unsigned bit)
{
    decoder *state = file->state;
    const char *scope = file->scope;
    while (*scope != '\0' && strlen(scope) + strlen(name) >= CHANNEL_NAME_SIZE) {
        scope = strchr(scope, '.') + 1;
    }
    char whole[CHANNEL_NAME_SIZE];
    if (snprintf(whole, sizeof whole, "%s%s", scope, name) < 0 ||
        !decoder_add_channel(state, whole)) {
        return false;
    }
    if (file->source_capacity < state->channel_capacity) {
        source *grown = realloc(file->sources, (size_t)state->channel_capacity * sizeof *grown);
        if (!grown) {
            return decoder_fail(state, "out of memory");
        }
        file->sources = grown;
        file->source_capacity = state->channel_capacity;
    }
    source *added = &file->sources[state->channel_count - 1];
    (void)snprintf(added->code, CODE_SIZE, "%s", code);
    added->bit = bit;
    uint64_t signal = bit;
    for (; *code != '\0'; code++) {
        signal = signal * 257 + (unsigned char)*code + (signal >> 56);
    }
    state->channels[state->channel_count - 1].signal = signal * WIDEST_VECTOR + bit;
    return true;
}

/* Its bits are numbered as its range says: [8:1] has no bit 0, and [0:7] has it on the left. */
static bool add_vector(dump *file, const char *name, const char *code, unsigned width)
{
    const char *range = strrchr(name, '[');
    const char *colon = range ? strchr(range, ':') : NULL;
    const int left = colon ? (int16_t)strtol(range + 1, NULL, 10) : (int)width - 1;
    const int right = colon ? (int16_t)strtol(colon + 1, NULL, 10) : 0;
    size_t length = colon ? (size_t)(range - name) : strlen(name);
    length -= length > 0 && name[length - 1] == ' ';
    for (unsigned bit = 0; bit < width; bit++) {
        char numbered[CHANNEL_NAME_SIZE];
        (void)snprintf(numbered, sizeof numbered, "%.*s%d", (int)length, name,
                       left < right ? right - (int)bit : right + (int)bit);
        if (!add_channel(file, numbered, code, bit)) {
            return false;
        }
    }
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
    return width == 1 ? add_channel(file, name, code, 0)
                      : add_vector(file, name, code, (unsigned)width);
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
        } else if (vit_names_equal(token, "$scope")) {
            good = enter_scope(file);
        } else if (vit_names_equal(token, "$upscope")) {
            good = leave_scope(file);
        } else if (vit_names_equal(token, "$version")) {
            good = read_version(file);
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
    for (size_t i = 0; file->is_used[(unsigned char)code[0]] && i < file->state->connection_count;
         i++) {
        const source *from = &file->connected[i];
        if (from->code[0] != code[0] || strcmp(from->code, code) != 0) {
            continue;
        }
        /* A short value is widened with its first digit, or with 0 if that is 1. */
        int digit =
            count > 0
                ? tolower((unsigned char)digits[from->bit < count ? count - 1 - from->bit : 0])
                : '0';
        digit = from->bit >= count && digit == '1' ? '0' : digit;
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
    if (good) {
        file->state->has_scopes = true;
    }
    if (good && read_definitions(file) && pins_connect(file->state)) {
        for (size_t i = 0; file->sources && i < file->state->connection_count; i++) {
            file->connected[i] = file->sources[file->state->connections[i].channel];
            file->is_used[(unsigned char)file->connected[i].code[0]] = true;
        }
        /* Until they have a value, the wires that are active when low are idle. */
        file->levels = VIT_WIRE_BIT(VIT_WIRE_CS) | VIT_WIRE_BIT(VIT_WIRE_RST) |
                       VIT_WIRE_BIT(VIT_WIRE_WR) | VIT_WIRE_BIT(VIT_WIRE_RD);
        play_changes(file);
    }
    good = good && decoder_finish(file->state, !text_failed(reader));
    free(file->sources);
    free(file);
    return good;
}
