#include "sim/session/script.h"

#include <stdio.h>
#include <stdlib.h>
#include <string.h>

#include "hal/sim/names.h"
#include "sim/base/words.h"

const char *key_name(size_t key)
{
    static const char *const names[] = {
        "0", "1", "2", "3", "4",  "5",    "6",    "7",     "8",    "9",       "A",       "B",
        "C", "D", "E", "F", "up", "down", "left", "right", "push", "button1", "button2", "touch"};
    _Static_assert(VIT_COUNT(names) == VIT_SIM_KEY_TOUCH + 1, "one name for each key");
    return key < VIT_COUNT(names) ? names[key] : NULL;
}

#define TAP_HOLD (100 * VIT_SIM_MS)
#define DRAG_TIME (300 * VIT_SIM_MS)

enum { MOST_DETENTS = 1000, LAST_PIXEL = 16383, LARGEST_VALUE = 2000000 };

typedef struct parser {
    text_reader *reader;
    script *result;
    uint32_t keys;
    const char *golden_dir;
    char *cursor;
    uint64_t time;
    bool relative;
} parser;

static action *add(parser *line, uint64_t time, action_kind kind, uint8_t value)
{
    script *result = line->result;
    if (result->count == SCRIPT_ACTION_LIMIT) {
        text_fail(line->reader, "the script has more than the limit of %d actions",
                  SCRIPT_ACTION_LIMIT);
        return NULL;
    }
    if (result->count == result->capacity) {
        size_t capacity = 2 * result->capacity + 64;
        action *grown = realloc(result->actions, capacity * sizeof *grown);
        if (!grown) {
            text_fail(line->reader, "out of memory");
            return NULL;
        }
        result->actions = grown;
        result->capacity = capacity;
    }
    action *added = &result->actions[result->count++];
    *added = (action){.time = time,
                      .line = text_line_number(line->reader),
                      .relative = line->relative,
                      .kind = kind,
                      .value = value};
    return added;
}

static bool read_time(parser *line, const char *word, uint64_t *time)
{
    return (word && words_duration(word, time)) ||
           text_fail(line->reader, "'%.40s' is not a time: " DURATION_HINT, word ? word : "");
}

/* A bouncing contact changes five times, ever more slowly, and has settled after `bounce`. */
static bool add_edge(parser *line, uint64_t time, uint8_t key, bool press, uint64_t bounce)
{
    static const unsigned tenths[] = {0, 1, 3, 6, 10};
    size_t changes = bounce > 0 ? VIT_COUNT(tenths) : 1;
    for (size_t i = 0; i < changes; i++) {
        bool closed = press == (i % 2 == 0);
        action *edge =
            add(line, time + bounce * tenths[i] / 10, closed ? ACTION_PRESS : ACTION_RELEASE, key);
        if (!edge) {
            return false;
        }
        edge->bouncing = i + 1 < changes;
    }
    return true;
}

static bool read_key(parser *line, uint8_t *key)
{
    const char *word = words_next(&line->cursor);
    char error[160];
    size_t index = 0;
    if (!word) {
        return text_fail(line->reader, "the key is missing");
    }
    if (!vit_names_find(key_name, "key", word, &index, error, sizeof error)) {
        return text_fail(line->reader, "%s", error);
    }
    *key = (uint8_t)index;
    return (line->keys & VIT_KEY_BIT(index)) ||
           text_fail(line->reader, "this board has no key '%s'", key_name(index));
}

static bool read_contact(parser *line, bool press, bool release)
{
    uint8_t key = 0;
    if (!read_key(line, &key)) {
        return false;
    }
    uint64_t hold = press && release ? TAP_HOLD : 0;
    uint64_t bounce = 0;
    const char *word = words_next(&line->cursor);
    if (word && hold > 0 && !vit_names_equal(word, "bounce")) {
        if (!read_time(line, word, &hold)) {
            return false;
        }
        word = words_next(&line->cursor);
    }
    if (word && !vit_names_equal(word, "bounce")) {
        return text_fail(line->reader, "unexpected '%.40s' after the key", word);
    }
    if (word && !read_time(line, words_next(&line->cursor), &bounce)) {
        return false;
    }
    if (press && release && bounce > hold) {
        return text_fail(line->reader, "the key bounces for longer than it is held");
    }
    return (!press || add_edge(line, line->time, key, true, bounce)) &&
           (!release || add_edge(line, line->time + hold, key, false, bounce));
}

static bool read_press(parser *line)
{
    return read_contact(line, true, false);
}

static bool read_release(parser *line)
{
    return read_contact(line, false, true);
}

static bool read_tap(parser *line)
{
    return read_contact(line, true, true);
}

static bool read_turn(parser *line)
{
    const char *word = words_next(&line->cursor);
    uint64_t detents = 0;
    if (!(line->keys & VIT_SIM_ENCODER)) {
        return text_fail(line->reader, "this board has no encoder");
    }
    if (!word || !words_decimal(word + (*word == '-' || *word == '+'), MOST_DETENTS, &detents)) {
        return text_fail(line->reader, "turn takes a number of detents, from -%d to %d",
                         MOST_DETENTS, MOST_DETENTS);
    }
    action *turn = add(line, line->time, ACTION_TURN, 0);
    if (turn) {
        turn->x = (int16_t)(*word == '-' ? -(int)detents : (int)detents);
    }
    return turn != NULL;
}

static bool read_place(parser *line, int place[2])
{
    if (!(line->keys & VIT_SIM_TOUCH)) {
        return text_fail(line->reader, "this board has no touch screen");
    }
    for (int i = 0; i < 2; i++) {
        const char *word = words_next(&line->cursor);
        uint64_t pixel = 0;
        if (!word || !words_decimal(word, LAST_PIXEL, &pixel)) {
            return text_fail(line->reader, "'%.40s' is not a pixel's %c: write X and Y from 0 up",
                             word ? word : "", "XY"[i]);
        }
        place[i] = (int)pixel;
    }
    return true;
}

static bool add_point(parser *line, uint64_t time, int x, int y)
{
    action *point = add(line, time, ACTION_POINT, 0);
    if (point) {
        point->x = (int16_t)x;
        point->y = (int16_t)y;
    }
    return point != NULL;
}

static bool read_point(parser *line)
{
    int at[2] = {0};
    return read_place(line, at) && add_point(line, line->time, at[0], at[1]);
}

/* Touches, moves a pixel at a time, and lifts after `time`, or the time that follows on the line.
 * It rests for the first and last quarter, so that an app which polls sees both ends. */
static bool add_stroke(parser *line, const int from[2], const int to[2], uint64_t time)
{
    const char *word = words_next(&line->cursor);
    if ((word && !read_time(line, word, &time)) || !add_point(line, line->time, from[0], from[1]) ||
        !add(line, line->time, ACTION_PRESS, VIT_SIM_KEY_TOUCH)) {
        return false;
    }
    const int across = to[0] - from[0], down = to[1] - from[1];
    const int steps = abs(across) > abs(down) ? abs(across) : abs(down);
    for (int i = 1; i <= steps; i++) {
        if (!add_point(line, line->time + time / 4 + time / 2 / (unsigned)steps * (unsigned)i,
                       from[0] + across * i / steps, from[1] + down * i / steps)) {
            return false;
        }
    }
    return add(line, line->time + time, ACTION_RELEASE, VIT_SIM_KEY_TOUCH) != NULL;
}

static bool read_touch(parser *line)
{
    int at[2] = {0};
    return read_place(line, at) && add_stroke(line, at, at, TAP_HOLD);
}

static bool read_drag(parser *line)
{
    int from[2] = {0}, to[2] = {0};
    return read_place(line, from) && read_place(line, to) && add_stroke(line, from, to, DRAG_TIME);
}

/* Digits name keys too, but a key is never followed by a bare number. */
static bool is_a_place(char *text)
{
    text = words_skip_blanks(text + strcspn(text, " \t"));
    const size_t digits = strspn(text, "0123456789");
    return digits > 0 && strchr(" \t#", text[digits]);
}

static bool read_click(parser *line)
{
    uint8_t key = VIT_SIM_KEY_TOUCH;
    if (!(is_a_place(words_skip_blanks(line->cursor)) ? read_point(line) : read_key(line, &key))) {
        return false;
    }
    const char *word = words_next(&line->cursor);
    action *click = add(line, line->time, ACTION_CLICK, key);
    return click && (!word || read_time(line, word, &click->hold));
}

static bool read_thousandths(const char *word, int32_t *thousandths)
{
    const char *digits = word + (*word == '-' || *word == '+');
    int64_t number = 0;
    int decimals = -1;
    for (const char *at = digits; *at != '\0'; at++) {
        if ((*at == '.' || *at == ',') && decimals < 0) {
            decimals = 0;
        } else if (*at < '0' || *at > '9' || decimals == 3 || number > INT32_MAX) {
            return false;
        } else {
            number = 10 * number + (*at - '0');
            decimals += decimals >= 0;
        }
    }
    for (int i = decimals > 0 ? decimals : 0; i < 3; i++) {
        number *= 10;
    }
    *thousandths = (int32_t)(*word == '-' ? -number : number);
    /* "1,000" could be either one or a thousand. */
    return *digits != '\0' && decimals != 0 && number <= INT64_C(1000) * LARGEST_VALUE &&
           !(decimals == 3 && strchr(word, ','));
}

static bool read_set(parser *line)
{
    script *result = line->result;
    const char *name = words_next(&line->cursor);
    const char *number = name ? words_next(&line->cursor) : NULL;
    int32_t thousandths = 0;
    if (!number || !read_thousandths(number, &thousandths)) {
        return text_fail(line->reader,
                         "set takes a name and a number from -%d to %d with up to three decimals, "
                         "as in: set temperature 21.5",
                         LARGEST_VALUE, LARGEST_VALUE);
    }
    size_t index = 0;
    while (index < result->name_count && !vit_names_equal(result->names[index], name)) {
        index++;
    }
    if (index == VIT_SIM_VALUE_LIMIT || strlen(name) >= VIT_SIM_VALUE_NAME_SIZE) {
        return text_fail(line->reader, "the limit is %d names, of up to %d bytes each",
                         VIT_SIM_VALUE_LIMIT, VIT_SIM_VALUE_NAME_SIZE - 1);
    }
    memcpy(result->names[index], name, strlen(name) + 1);
    result->name_count += index == result->name_count;
    action *set = add(line, line->time, ACTION_SET, (uint8_t)index);
    if (set) {
        set->thousandths = thousandths;
    }
    return set != NULL;
}

/* The byte of the escape at *text, after its backslash, or -1. */
static int read_escape(char **text)
{
    static const char letters[] = "rntbe\\\"";
    static const char bytes[] = "\r\n\t\b\x1B\\\"";
    char *at = *text;
    if (at[0] == 'x' && words_hex_digit(at[1]) >= 0 && words_hex_digit(at[2]) >= 0) {
        *text += 3;
        return words_hex_digit(at[1]) * 16 + words_hex_digit(at[2]);
    }
    const char *letter = at[0] != '\0' ? strchr(letters, at[0]) : NULL;
    *text += letter != NULL;
    return letter ? bytes[letter - letters] : -1;
}

/* Undoes the escapes where the text stands. Returns its bytes, or NULL after a failure. */
static char *read_quoted(parser *line, const char *verb, size_t *length)
{
    char *text = words_skip_blanks(line->cursor);
    char *bytes = text;
    if (*text++ != '"') {
        text_fail(line->reader, "%s takes its text in straight double quotes", verb);
        return NULL;
    }
    for (*length = 0; *text != '"'; ++*length) {
        int byte = (unsigned char)*text++;
        if (byte == '\0') {
            text_fail(line->reader, "the closing quote is missing");
            return NULL;
        }
        if (byte == '\\' && (byte = read_escape(&text)) < 0) {
            text_fail(line->reader, "the escapes are \\r \\n \\t \\b \\e \\\\ \\\" and \\xHH");
            return NULL;
        }
        bytes[*length] = (char)byte;
    }
    line->cursor = text + 1;
    return bytes;
}

static bool read_type(parser *line)
{
    size_t length = 0;
    const char *bytes = read_quoted(line, "type", &length);
    for (size_t i = 0; bytes && i < length; i++) {
        if (!add(line, line->time, ACTION_TYPE, (uint8_t)bytes[i])) {
            return false;
        }
    }
    return bytes != NULL;
}

static bool read_text(parser *line)
{
    char *start = words_skip_blanks(line->cursor);
    const int row = *start >= '1' && *start <= '9' ? *start - '0' : 0;
    size_t length = 0;
    line->cursor = start + (row > 0);
    const char *bytes = read_quoted(line, "text", &length);
    if (bytes && row == 0 && (length == 0 || bytes[0] == '\0')) {
        return text_fail(line->reader,
                         "empty text matches any screen: give a row, as in text 1 \"\"");
    }
    action *check = bytes ? add(line, line->time, ACTION_TEXT, (uint8_t)row) : NULL;
    return check &&
           ((check->text = strndup(bytes, length)) || text_fail(line->reader, "out of memory"));
}

static const char *read_file_name(parser *line)
{
    char *name = words_skip_blanks(line->cursor);
    if (*name != '"') {
        return words_next(&line->cursor);
    }
    char *end = strchr(name + 1, '"');
    if (!end) {
        return NULL;
    }
    *end = '\0';
    line->cursor = end + 1;
    return name + 1;
}

static bool read_check(parser *line, action_kind kind)
{
    const char *name = read_file_name(line);
    if (!name || *name == '\0') {
        return text_fail(line->reader,
                         "golden takes a file's name, in double quotes if it has spaces");
    }
    const char *folder = line->golden_dir ? line->golden_dir : text_path(line->reader);
    const char *slash = strrchr(folder, '/');
    size_t length = line->golden_dir ? strlen(folder) : slash ? (size_t)(slash + 1 - folder) : 0;
    length = name[0] == '/' ? 0 : length;
    const char *separator = length > 0 && folder[length - 1] != '/' ? "/" : "";
    action *check = add(line, line->time, kind, 0);
    if (check && asprintf(&check->path, "%.*s%s%s", (int)length, folder, separator, name) < 0) {
        check->path = NULL;
        return text_fail(line->reader, "out of memory");
    }
    return check != NULL;
}

static bool read_golden(parser *line)
{
    return read_check(line, ACTION_GOLDEN);
}

static bool read_golden_frame(parser *line)
{
    return read_check(line, ACTION_GOLDEN_FRAME);
}

static bool read_stop(parser *line)
{
    return add(line, line->time, ACTION_STOP, 0) != NULL;
}

static const struct {
    const char *name;
    bool (*read)(parser *line);
} verbs[] = {{"press", read_press},   {"release", read_release},
             {"tap", read_tap},       {"type", read_type},
             {"golden", read_golden}, {"stop", read_stop},
             {"turn", read_turn},     {"point", read_point},
             {"touch", read_touch},   {"drag", read_drag},
             {"click", read_click},   {"set", read_set},
             {"text", read_text},     {"golden-frame", read_golden_frame}};

static const char *verb_name(size_t index)
{
    return index < VIT_COUNT(verbs) ? verbs[index].name : NULL;
}

static bool read_line(parser *line, const char *when)
{
    bool relative = *when == '+';
    uint64_t time = 0;
    if (!read_time(line, when + relative, &time)) {
        return false;
    }
    time += relative ? line->time : 0;
    if (time < line->time) {
        return text_fail(line->reader, "%.40s is earlier than the line before", when);
    }
    if (time > TIME_LIMIT_NS) {
        return text_fail(line->reader, "the script lasts longer than the limit of %d days",
                         TIME_LIMIT_DAYS);
    }
    line->time = time;
    line->relative = relative;

    const char *verb = words_next(&line->cursor);
    char error[160] = "the action is missing after the time";
    size_t index = 0;
    if (!verb || !vit_names_find(verb_name, "action", verb, &index, error, sizeof error)) {
        return text_fail(line->reader, "%s", error);
    }
    if (!verbs[index].read(line)) {
        return false;
    }
    const char *extra = words_next(&line->cursor);
    return !extra || text_fail(line->reader, "unexpected '%.40s' at the end of the line", extra);
}

bool script_read(text_reader *reader, uint32_t keys, const char *golden_dir, script *result)
{
    *result = (script){0};
    parser line = {.reader = reader, .result = result, .keys = keys, .golden_dir = golden_dir};
    bool good = words_read_header(reader, "vitrine-input", SCRIPT_VERSION);
    while (good && (line.cursor = text_next_line(reader))) {
        const char *when = words_next(&line.cursor);
        good = !when || read_line(&line, when);
    }
    return !text_failed(reader);
}

void script_free(script *actions)
{
    for (size_t i = 0; i < actions->count; i++) {
        free(actions->actions[i].path);
        free(actions->actions[i].text);
    }
    free(actions->actions);
    *actions = (script){0};
}
