#include "sim/base/words.h"

#include <string.h>
#include <strings.h>

static size_t blank_length(const char *text)
{
    if (*text == ' ' || *text == '\t' || *text == '\f' || *text == '\v') {
        return 1;
    }
    return text[0] == '\xC2' && text[1] == '\xA0' ? 2 : 0;
}

char *words_skip_blanks(char *text)
{
    while (blank_length(text) > 0) {
        text += blank_length(text);
    }
    return text;
}

char *words_next(char **cursor)
{
    char *word = words_skip_blanks(*cursor);
    char *end = word;
    while (*end != '\0' && *end != '#' && blank_length(end) == 0) {
        end++;
    }
    /* At a comment, the cursor stays on the terminator that replaces it. */
    *cursor = end + blank_length(end);
    *end = '\0';
    return end > word ? word : NULL;
}

void words_drop_c_comments(char *line, bool *in_comment)
{
    for (char *at = line; *at != '\0'; at++) {
        if (*in_comment) {
            *in_comment = at[0] != '*' || at[1] != '/';
            memset(at, ' ', *in_comment ? 1 : 2);
        } else if (at[0] == '/' && at[1] == '/') {
            *at = '\0';
            return;
        } else if (at[0] == '/' && at[1] == '*') {
            *in_comment = true;
            memset(at++, ' ', 2);
        }
    }
}

bool words_read_header(text_reader *reader, const char *format, unsigned newest)
{
    char *line = NULL;
    const char *name = NULL;
    while (!name && (line = text_next_line(reader))) {
        name = words_next(&line);
    }
    if (!name) {
        return text_fail(reader, "the file is empty; it should start with '%s %u'", format, newest);
    }
    const char *number = words_next(&line);
    uint64_t version = 0;
    if (strcasecmp(name, format) != 0 || !number || !words_decimal(number, UINT32_MAX, &version) ||
        words_next(&line)) {
        return text_fail(reader, "the file should start with '%s %u'", format, newest);
    }
    if (version < 1 || version > newest) {
        return text_fail(reader, "this is %s version %s, and this vitrine reads up to version %u",
                         format, number, newest);
    }
    return true;
}

int words_hex_digit(char character)
{
    if (character >= '0' && character <= '9') {
        return character - '0';
    }
    int letter = character | ('a' ^ 'A');
    return letter >= 'a' && letter <= 'f' ? letter - 'a' + 10 : -1;
}

const char *words_skip_hex_prefix(const char *word)
{
    return word[0] == '0' && (word[1] == 'x' || word[1] == 'X') ? word + 2 : word;
}

bool words_hex(const char *word, uint32_t *value)
{
    const char *digits = words_skip_hex_prefix(word);
    *value = 0;
    for (const char *at = digits; *at != '\0'; at++) {
        if (words_hex_digit(*at) < 0 || *value >> 28 != 0) {
            return false;
        }
        *value = *value << 4 | (uint32_t)words_hex_digit(*at);
    }
    return *digits != '\0';
}

/* Reads digits, and returns where they end, or NULL if there are none or they pass the limit. */
static const char *read_digits(const char *text, uint64_t limit, uint64_t *value)
{
    const char *at = text;
    for (*value = 0; *at >= '0' && *at <= '9'; at++) {
        uint64_t digit = (uint64_t)(*at - '0');
        if (digit > limit || *value > (limit - digit) / 10) {
            return NULL;
        }
        *value = *value * 10 + digit;
    }
    return at > text ? at : NULL;
}

bool words_decimal(const char *word, uint64_t limit, uint64_t *value)
{
    const char *end = read_digits(word, limit, value);
    return end && *end == '\0';
}

typedef struct unit {
    const char *name;
    uint64_t size;
} unit;

static bool read_quantity(const char *word, const unit *units, uint64_t limit, uint64_t *value)
{
    const char *name = word + strspn(word, "0123456789.");
    while (units->name && strcasecmp(name, units->name) != 0) {
        units++;
    }
    const char *at = units->name ? read_digits(word, limit / units->size, value) : NULL;
    if (!at) {
        return false;
    }
    *value *= units->size;
    if (*at == '.') {
        at++;
        for (uint64_t place = units->size / 10; *at >= '0' && *at <= '9'; place /= 10) {
            *value += (uint64_t)(*at++ - '0') * place;
        }
    }
    return at == name && *value <= limit;
}

bool words_duration(const char *word, uint64_t *nanoseconds)
{
    static const unit units[] = {{"ns", 1},          {"us", VIT_SIM_US}, {"\xC2\xB5s", VIT_SIM_US},
                                 {"ms", VIT_SIM_MS}, {"s", VIT_SIM_S},   {NULL, 0}};
    return read_quantity(word, units, TIME_LIMIT_NS, nanoseconds);
}

bool words_frequency(const char *word, uint64_t *hertz)
{
    static const unit units[] = {
        {"Hz", 1}, {"kHz", 1000}, {"MHz", 1000000}, {"GHz", 1000000000}, {NULL, 0}};
    return read_quantity(word, units, UINT64_C(1000000000000), hertz);
}
