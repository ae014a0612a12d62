#include "sim/trace/trace.h"

#include <stdio.h>
#include <stdlib.h>
#include <string.h>

#include "hal/sim/names.h"
#include "hal/sim/stream.h"
#include "sim/base/progress.h"
#include "sim/base/words.h"
#include "sim/capture/capture.h"
#include "sim/trace/pasted.h"

typedef struct player {
    text_reader *reader;
    vit_sim *sim;
    const trace_start *start;
    char *cursor;
    uint8_t *bytes;
    size_t count, capacity;
    bool in_comment, continuing;
    pasted_style style; /* of this line */
} player;

static const char *needed_word(player *trace, const char *what)
{
    const char *word = words_next(&trace->cursor);
    if (!word) {
        text_fail(trace->reader, "%s is missing", what);
    }
    return word;
}

static bool line_ends(player *trace)
{
    const char *word = words_next(&trace->cursor);
    return !word || text_fail(trace->reader, "unexpected '%.40s' at the end of the line", word);
}

static bool read_number(player *trace, const char *what, uint32_t highest, uint32_t *value)
{
    const char *word = needed_word(trace, what);
    return word && ((words_hex(word, value) && *value <= highest) ||
                    text_fail(trace->reader, "%s must be hexadecimal and at most %X, not '%.40s'",
                              what, highest, word));
}

static bool read_name(player *trace, const char *word, vit_name_list *list, const char *kind,
                      size_t *index)
{
    char error[160];
    return word && (vit_names_find(list, kind, word, index, error, sizeof error) ||
                    text_fail(trace->reader, "%s", error));
}

/* Cuts "*COUNT" off a token. */
static bool read_repeat(player *trace, char *token, uint64_t *repeat)
{
    char *star = strchr(token, '*');
    *repeat = 1;
    if (!star) {
        return true;
    }
    *star = '\0';
    return (words_decimal(star + 1, TRACE_EVENT_LIMIT, repeat) && *repeat > 0) ||
           text_fail(trace->reader,
                     "the repeat count '%.40s' is not a decimal number from 1 to the limit of %d",
                     star + 1, TRACE_EVENT_LIMIT);
}

static bool make_room(player *trace, uint64_t more)
{
    if (more > TRACE_EVENT_LIMIT - trace->count) {
        return text_fail(trace->reader,
                         "the line holds more than the limit of %d MiB, repeats included",
                         TRACE_EVENT_LIMIT >> 20);
    }
    if (trace->count + more > trace->capacity) {
        size_t capacity = 2 * (trace->count + (size_t)more);
        uint8_t *grown = realloc(trace->bytes, capacity);
        if (!grown) {
            return text_fail(trace->reader, "out of memory");
        }
        trace->bytes = grown;
        trace->capacity = capacity;
    }
    return true;
}

static bool read_token(player *trace, char *token)
{
    uint64_t repeat = 0;
    if (!read_repeat(trace, token, &repeat)) {
        return false;
    }
    const int literal = pasted_literal(token, trace->style);
    char hex[8];
    if (literal == -2) {
        return text_fail(trace->reader, "'%.40s' is more than a byte", token);
    }
    if (literal >= 0) {
        (void)snprintf(hex, sizeof hex, "%02X", (uint8_t)literal);
        token = hex;
    } else if (pasted_is_binary(token)) {
        vit_chip_report(trace->sim, &file_rules[RULE_BINARY_LITERAL],
                        "%s is read as hexadecimal, not as a binary literal", token);
    }
    const char *digits = words_skip_hex_prefix(token);
    size_t length = strspn(digits, "0123456789ABCDEFabcdef");
    /* C's 0x5 can only mean one byte; a bare odd digit is more likely a slip. */
    bool lone_digit = length == 1 && digits != token;
    if (digits[length] != '\0' || length == 0 || (length % 2 != 0 && !lone_digit)) {
        return text_fail(trace->reader,
                         "'%.40s' is not whole bytes: write two hexadecimal digits each", token);
    }
    size_t size = (length + 1) / 2;
    if (!make_room(trace, size * repeat)) {
        return false;
    }
    uint8_t *first = trace->bytes + trace->count;
    for (size_t i = 0; i < size; i++) {
        int high = lone_digit ? 0 : words_hex_digit(*digits++);
        first[i] = (uint8_t)(high * 16 + words_hex_digit(*digits++));
    }
    size_t total = size * (size_t)repeat;
    for (size_t done = size; done < total; done *= 2) {
        memcpy(first + done, first, done < total - done ? done : total - done);
    }
    trace->count += total;
    return true;
}

/* Nearly all of a recorded trace is pairs of digits with one space between them. */
static bool read_plain_bytes(player *trace)
{
    char *at = trace->cursor;
    for (int high = 0, low = 0; (high = words_hex_digit(at[0])) >= 0 &&
                                (low = words_hex_digit(at[1])) >= 0 && (at[2] == ' ' || !at[2]);) {
        if (!make_room(trace, 1)) {
            return false;
        }
        trace->bytes[trace->count++] = (uint8_t)(high * 16 + low);
        at += at[2] == ' ' ? 3 : 2;
    }
    trace->cursor = at;
    return true;
}

static bool read_bytes(player *trace, bool may_be_none)
{
    const pasted_style before = trace->style;
    trace->count = 0;
    trace->style = pasted_prepare(trace->cursor);
    /* The lines of an array are alike, and its last may have no comma. */
    if (trace->continuing && (trace->style == PASTED_EITHER || trace->style == NOT_PASTED)) {
        trace->style = before;
    }
    if (trace->style == PASTED_EITHER) {
        return text_fail(trace->reader, "these bytes may be decimal or hexadecimal: write 0x "
                                        "before one of them, or leave out the commas");
    }
    char *token = NULL;
    do {
        if (trace->style != PASTED_DECIMAL && !read_plain_bytes(trace)) {
            return false;
        }
        token = words_next(&trace->cursor);
        if (token && !read_token(trace, token)) {
            return false;
        }
    } while (token);
    return trace->count > 0 || may_be_none || trace->style != NOT_PASTED ||
           text_fail(trace->reader, "the bytes are missing");
}

static bool play_bytes(player *trace, vit_byte_kind kind)
{
    if (!read_bytes(trace, false)) {
        return false;
    }
    if (trace->count > 0) {
        vit_sim_write(trace->sim, kind, trace->bytes, trace->count);
    }
    return true;
}

static bool play_cmd(player *trace)
{
    return play_bytes(trace, VIT_COMMAND);
}

static bool play_data(player *trace)
{
    return play_bytes(trace, VIT_DATA);
}

static bool play_i2c(player *trace)
{
    uint32_t address = 0;
    if (!read_number(trace, "the 7-bit address", 0x7F, &address) || !read_bytes(trace, true)) {
        return false;
    }
    (void)vit_sim_i2c(trace->sim, (uint8_t)address, trace->bytes, trace->count);
    return true;
}

static bool within_time_limit(player *trace, uint64_t more)
{
    return vit_sim_now(trace->sim) + more <= TIME_LIMIT_NS ||
           text_fail(trace->reader, "the trace lasts longer than the limit of %d days",
                     TIME_LIMIT_DAYS);
}

static bool play_wait(player *trace)
{
    const char *word = needed_word(trace, "the time to wait");
    uint64_t duration = 0;
    if (word && !words_duration(word, &duration)) {
        return text_fail(trace->reader, "'%.40s' is not a time: " DURATION_HINT, word);
    }
    if (!word || !within_time_limit(trace, duration) || !line_ends(trace)) {
        return false;
    }
    vit_sim_wait(trace->sim, duration);
    return true;
}

static bool play_reset(player *trace)
{
    const char *level = words_next(&trace->cursor);
    if (!level) {
        vit_sim_reset(trace->sim);
        return true;
    }
    if (!vit_names_equal(level, "low") && !vit_names_equal(level, "high")) {
        return text_fail(trace->reader, "reset takes an optional low or high, not '%.40s'", level);
    }
    vit_sim_hold_reset(trace->sim, vit_names_equal(level, "low"));
    return line_ends(trace);
}

static bool play_status(player *trace)
{
    const vit_chip_class *chip = vit_chip_panel(trace->sim)->chip;
    uint64_t (*ready_at)(const void *) = chip->busy_pin ? chip->outputs_change_at : chip->ready_at;
    uint64_t ready = ready_at ? ready_at(vit_sim_chip(trace->sim)) : 0;
    vit_sim_wait_until(trace->sim, ready == VIT_SIM_NEVER ? 0 : ready);
    if (!chip->busy_pin) {
        (void)vit_sim_read(trace->sim, VIT_COMMAND);
    }
    return line_ends(trace);
}

static bool play_read(player *trace)
{
    char *token = words_next(&trace->cursor);
    uint64_t repeat = 0;
    if (!token) {
        return text_fail(trace->reader, "read needs status, data or a register's address");
    }
    if (!read_repeat(trace, token, &repeat)) {
        return false;
    }
    bool status = vit_names_equal(token, "status");
    bool strobe = status || vit_names_equal(token, "data");
    uint32_t address = 0;
    if (!strobe && !words_hex(token, &address)) {
        return text_fail(trace->reader, "read takes status, data or an address, not '%.40s'",
                         token);
    }
    for (; repeat > 0 && !vit_sim_halted(trace->sim); repeat--) {
        (void)(strobe ? vit_sim_read(trace->sim, status ? VIT_COMMAND : VIT_DATA)
                      : vit_sim_read_register(trace->sim, address));
    }
    return line_ends(trace);
}

static bool play_write(player *trace)
{
    uint32_t address = 0;
    uint32_t value = 0;
    if (!read_number(trace, "the address", UINT32_MAX, &address) ||
        !read_number(trace, "the value", UINT32_MAX, &value) || !line_ends(trace)) {
        return false;
    }
    vit_sim_write_register(trace->sim, address, value);
    return true;
}

static bool play_mem(player *trace)
{
    uint32_t address = 0;
    if (!read_number(trace, "the address", UINT32_MAX, &address) || !read_bytes(trace, false)) {
        return false;
    }
    if (trace->count == 0) {
        return text_fail(trace->reader, "the bytes are missing");
    }
    uint8_t *memory = vit_sim_memory(trace->sim, address, trace->count);
    const vit_chip_class *chip = vit_chip_panel(trace->sim)->chip;
    if (chip->memory_size == 0) {
        return text_fail(trace->reader, "the %s has no system RAM for mem to store in", chip->name);
    }
    if (!memory) {
        return text_fail(trace->reader, "%zu bytes at %08X lie outside the RAM at %08X-%08X",
                         trace->count, address, chip->memory_address,
                         chip->memory_address + chip->memory_size - 1);
    }
    memcpy(memory, trace->bytes, trace->count);
    return true;
}

static bool play_backlight(player *trace)
{
    uint32_t level = 0;
    if (!read_number(trace, "the level", UINT8_MAX, &level)) {
        return false;
    }
    vit_sim_set_backlight(trace->sim, (uint8_t)level);
    return line_ends(trace);
}

static bool play_bus(player *trace)
{
    size_t bus = 0;
    if (!read_name(trace, needed_word(trace, "the kind of bus"), vit_names_of_buses, "bus", &bus)) {
        return false;
    }
    uint64_t clock = 0;
    uint64_t byte_time = 0;
    for (char *word = words_next(&trace->cursor); word; word = words_next(&trace->cursor)) {
        uint64_t value = 0;
        bool is_clock = words_frequency(word, &value);
        if ((!is_clock && !words_duration(word, &value)) || value > UINT32_MAX) {
            return text_fail(trace->reader,
                             "'%.40s' is neither a clock up to 4GHz nor a time per byte up to 4s",
                             word);
        }
        *(is_clock ? &clock : &byte_time) = value;
    }
    vit_sim_set_bus(trace->sim, (vit_sim_bus)bus, (uint32_t)clock, (uint32_t)byte_time);
    return true;
}

static const char *question_name(size_t index)
{
    static const char *const names[] = {[POLL_KEYS] = "keys",
                                        [POLL_ENCODER] = "encoder",
                                        [POLL_TOUCH] = "touch",
                                        [POLL_VALUE] = "value",
                                        [POLL_TIME] = "time"};
    return index < VIT_COUNT(names) ? names[index] : NULL;
}

static bool play_poll(player *trace)
{
    size_t question = 0;
    if (!read_name(trace, needed_word(trace, "what to poll"), question_name, "input", &question)) {
        return false;
    }
    const char *name = question == POLL_VALUE ? needed_word(trace, "the value's name") : NULL;
    if ((question == POLL_VALUE && !name) || !line_ends(trace)) {
        return false;
    }
    if (trace->start->answer) {
        trace->start->answer(trace->start->answer_context, (trace_question)question, name);
    }
    return true;
}

static bool play_panel(player *trace)
{
    return text_fail(trace->reader, "panel comes once, before the first event");
}

static const struct {
    const char *name;
    bool (*play)(player *trace);
} events[] = {
    {"data", play_data},   {"cmd", play_cmd},       {"wait", play_wait},
    {"read", play_read},   {"status", play_status}, {"i2c", play_i2c},
    {"write", play_write}, {"mem", play_mem},       {"reset", play_reset},
    {"bus", play_bus},     {"panel", play_panel},   {"backlight", play_backlight},
    {"poll", play_poll},
};

static const char *event_name(size_t index)
{
    return index < VIT_COUNT(events) ? events[index].name : NULL;
}

enum { PROGRESS_LINES = 64 };

static char *next_event_word(text_reader *reader, char **rest)
{
    char *word = NULL;
    while (!word && (*rest = text_next_line(reader))) {
        word = words_next(rest);
    }
    if (text_line_number(reader) % PROGRESS_LINES == 0) {
        progress_set(text_progress(reader));
    }
    return word;
}

bool trace_read_start(text_reader *reader, trace_start *start)
{
    *start = (trace_start){0};
    if (!words_read_header(reader, "vitrine-trace", TRACE_VERSION)) {
        return false;
    }
    start->word = next_event_word(reader, &start->rest);
    if (!start->word || !vit_names_equal(start->word, "panel")) {
        return !text_failed(reader);
    }
    start->word = NULL;
    player line = {.reader = reader, .cursor = start->rest};
    const char *panel = needed_word(&line, "the panel's name");
    if (!panel || !line_ends(&line)) {
        return false;
    }
    (void)snprintf(start->panel, sizeof start->panel, "%s", panel);
    return true;
}

/* What follows a # is no start of a comment of C's. */
static void drop_comments(char *line, bool *in_comment)
{
    char *first = *in_comment ? NULL : strpbrk(line, "#/");
    if (first && *first == '#') {
        *first = '\0';
    } else if (first || *in_comment) {
        words_drop_c_comments(line, in_comment);
        line[strcspn(line, "#")] = '\0';
    }
}

/* The next line's event, which is the last one again if the line goes on with its array. */
static const char *next_event(player *trace, size_t last)
{
    const bool had_bytes = events[last].play == play_data || events[last].play == play_cmd;
    while ((trace->cursor = text_next_line(trace->reader))) {
        drop_comments(trace->cursor, &trace->in_comment);
        trace->cursor = words_skip_blanks(trace->cursor);
        trace->continuing = had_bytes && *trace->cursor != '\0' && pasted_continues(trace->cursor);
        const char *word = trace->continuing ? events[last].name : words_next(&trace->cursor);
        if (word) {
            return word;
        }
    }
    if (trace->in_comment) {
        text_fail(trace->reader, "the file ends inside a /* comment");
    }
    return NULL;
}

bool trace_play(text_reader *reader, const trace_start *start, vit_sim *sim)
{
    player trace = {.reader = reader, .sim = sim, .start = start, .cursor = start->rest};
    size_t event = VIT_COUNT(events) - 1;
    if (start->word) {
        drop_comments(trace.cursor, &trace.in_comment);
    }
    const char *word = start->word ? start->word : next_event(&trace, event);
    while (read_name(&trace, word, event_name, "event", &event)) {
        vit_sim_mark(sim, text_line_number(reader));
        if (!events[event].play(&trace) || !within_time_limit(&trace, 0) || vit_sim_halted(sim)) {
            break;
        }
        word = next_event(&trace, event);
    }
    free(trace.bytes);
    return !text_failed(reader);
}
