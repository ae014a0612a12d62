#include "sim/arduino/tokens.h"

#include <ctype.h>
#include <string.h>

enum { LONGEST_RAW_DELIMITER = 16 };

static bool is_in_word(char character)
{
    return isalnum((unsigned char)character) || character == '_' || character == '$' ||
           (unsigned char)character >= 0x80;
}

static const char *past_word(const char *at)
{
    while (is_in_word(*at)) {
        at++;
    }
    return at;
}

/* Up to the first `end` or line ending that has no backslash before it. */
static const char *up_to(const char *at, char end)
{
    while (*at != '\0' && *at != '\n' && *at != end) {
        at += at[0] == '\\' && at[1] != '\0' ? 2 : 1;
    }
    return at;
}

static const char *past_comment(const char *at)
{
    if (at[0] == '/' && at[1] == '*') {
        const char *end = strstr(at + 2, "*/");
        return end ? end + 2 : at + strlen(at);
    }
    return at[0] == '/' && at[1] == '/' ? up_to(at, '\n') : at;
}

static const char *past_quoted(const char *at)
{
    const char *end = up_to(at + 1, *at);
    return end + (*end == *at);
}

/* From the opening quote of R"delimiter(...)delimiter". */
static const char *past_raw_string(const char *at)
{
    const size_t length = strcspn(at + 1, "(\n");
    for (const char *end = at; length <= LONGEST_RAW_DELIMITER && (end = strchr(end + 1, ')'));) {
        if (strncmp(end + 1, at + 1, length) == 0 && end[length + 1] == '"') {
            return end + length + 2;
        }
    }
    return at + strlen(at);
}

static const char *past_directive(const char *at)
{
    while (*at != '\0' && *at != '\n') {
        const char *next = *at == '"' ? past_quoted(at) : past_comment(at);
        at = next > at ? next : at + (at[0] == '\\' && at[1] != '\0' ? 2 : 1);
    }
    return at;
}

token token_at(const char *text)
{
    for (bool moved = true; moved;) {
        const char *next = past_comment(text + strspn(text, " \t\n\v\f\r\\"));
        moved = next > text;
        text = next;
    }
    token_kind kind = TOKEN_LITERAL;
    const char *end = past_word(text);
    if (*text == '\0') {
        kind = TOKEN_END;
    } else if (*text == '#') {
        kind = TOKEN_DIRECTIVE;
        end = past_directive(text);
    } else if (*text == '"' || *text == '\'') {
        end = past_quoted(text);
    } else if (isdigit((unsigned char)*text)) {
        while (end[0] == '\'' && is_in_word(end[1])) {
            end = past_word(end + 1);
        }
    } else if (end == text) {
        kind = TOKEN_MARK;
        end += strncmp(text, "::", 2) == 0 || strncmp(text, "->", 2) == 0 ? 2 : 1;
    } else if (*end == '"' && end[-1] == 'R' && end - text <= 3) {
        end = past_raw_string(end);
    } else {
        kind = TOKEN_WORD;
    }
    return (token){kind, text, (size_t)(end - text)};
}

bool token_equals(token one, token other)
{
    return one.length == other.length && one.length > 0 &&
           memcmp(one.text, other.text, one.length) == 0;
}

bool token_is(token it, const char *choices)
{
    for (size_t length = 0; *choices != '\0'; choices += length + (choices[length] == ' ')) {
        length = strcspn(choices, " ");
        if (token_equals(it, (token){.text = choices, .length = length})) {
            return true;
        }
    }
    return false;
}
