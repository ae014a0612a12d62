#include "sim/trace/pasted.h"

#include <stdlib.h>
#include <string.h>

static const char punctuation[] = ",;{}[]()";
static const char digits[] = "0123456789";

static bool is_byte_string(const char *text)
{
    return text[0] == 'b' && (text[1] == '"' || text[1] == '\'');
}

bool pasted_continues(const char *line)
{
    return strchr(punctuation, line[0]) || strncasecmp(line, "0x", 2) == 0 ||
           strncmp(line, "0b", 2) == 0 || is_byte_string(line) ||
           (line[0] == 'B' && strspn(line + 1, "01") == 8) ||
           (strchr(digits, line[0]) && strpbrk(line, punctuation));
}

/* Python's b"\xAE\x00" becomes 0xAE00, and C's 0xAEu loses its suffix. */
static void simplify_literals(char *line)
{
    static const char hex[] = "0123456789abcdefABCDEF";
    for (char *at = line; *at != '\0'; at++) {
        char *end = at + 2;
        if (is_byte_string(at)) {
            while (strncmp(end, "\\x", 2) == 0 && strspn(end + 2, hex) == 2) {
                end += 4;
            }
        }
        if (is_byte_string(at) && end > at + 2 && *end == at[1]) {
            char *to = mempcpy(at, "0x", 2);
            for (const char *from = at + 4; from < end; from += 4) {
                *to++ = from[0];
                *to++ = from[1];
            }
            memset(to, ' ', (size_t)(end + 1 - to));
        } else if (strncasecmp(at, "0x", 2) == 0 && strspn(end, hex) > 0) {
            end += strspn(end, hex);
            *end = (char)(*end == 'u' || *end == 'U' ? ' ' : *end);
        }
    }
}

pasted_style pasted_prepare(char *line)
{
    if (strpbrk(line, "\\uU")) {
        simplify_literals(line);
    }
    if (!strpbrk(line, punctuation)) {
        return NOT_PASTED;
    }
    for (char *at = line; (at = strpbrk(at, punctuation));) {
        *at = ' ';
    }
    bool literals = false, hex = false, bare = false;
    for (size_t length = 0; *(line += strspn(line, " \t")) != '\0'; line += length) {
        length = strcspn(line, " \t");
        const bool number = strspn(line, digits) == length;
        const bool prefixed =
            length > 2 && (line[0] == '0' ? strchr("xXb", line[1]) != NULL : length == 9);
        literals |= prefixed || (number && length != 2 && (length == 3 || line[0] != '0'));
        hex |= !prefixed && (!number || (length == 2 && line[0] == '0'));
        bare |= number && length == 2;
    }
    return hex && !literals ? PASTED_HEX : literals || !bare ? PASTED_DECIMAL : PASTED_EITHER;
}

bool pasted_is_binary(const char *word)
{
    return word[0] == '0' && word[1] == 'b' && strspn(word + 2, "01") == 8 && word[10] == '\0';
}

int pasted_literal(const char *word, pasted_style style)
{
    /* Arduino's B00001111 has an odd length, so it is never hexadecimal. */
    const bool arduino = word[0] == 'B' && strlen(word) == 9;
    const bool binary = arduino || (style == PASTED_DECIMAL && strncmp(word, "0b", 2) == 0);
    const char *number = word + (arduino ? 1 : binary ? 2 : 0);
    const size_t length = strspn(number, binary ? "01" : digits);
    if ((!binary && style != PASTED_DECIMAL) || length == 0 || number[length] != '\0') {
        return -1;
    }
    /* In C, a leading zero means octal. */
    const unsigned long value = strtoul(number, NULL, binary ? 2 : 0);
    return value > UINT8_MAX ? -2 : (int)value;
}
