#include "sim/convert/characters.h"

#include <stdio.h>
#include <string.h>
#include <strings.h>

#include "sim/base/words.h"

bool character_take(const char **text, uint32_t *code)
{
    static const uint32_t smallest[] = {1, 0x80, 0x800, 0x10000};
    const unsigned char *bytes = (const unsigned char *)*text;
    if ((bytes[0] & 0xC0) == 0x80 || bytes[0] >= 0xF8) {
        return false;
    }
    int following = (bytes[0] >= 0xC0) + (bytes[0] >= 0xE0) + (bytes[0] >= 0xF0);
    *code = following ? bytes[0] & (0x3FU >> following) : bytes[0];
    for (int i = 1; i <= following; i++) {
        if ((bytes[i] & 0xC0) != 0x80) {
            return false;
        }
        *code = *code << 6 | (bytes[i] & 0x3FU);
    }
    if (*code < smallest[following] || *code > LAST_CHARACTER) {
        return false;
    }
    *text += following + 1;
    return true;
}

bool character_read(const char *word, uint32_t *code)
{
    const char *rest = word;
    if (character_take(&rest, code) && *rest == '\0') {
        return true;
    }
    if (strncasecmp(word, "U+", 2) == 0 || strncasecmp(word, "0x", 2) == 0) {
        return words_hex(word + 2, code) && *code <= LAST_CHARACTER;
    }
    uint64_t number = 0;
    bool read = words_decimal(word, LAST_CHARACTER, &number);
    *code = (uint32_t)number;
    return read;
}

bool characters_have(const character_set *set, uint32_t code)
{
    return set->bits[code / 8] >> code % 8 & 1;
}

bool characters_take(character_set *set, uint32_t code)
{
    const bool had = characters_have(set, code);
    if (had) {
        set->bits[code / 8] ^= (uint8_t)(1U << code % 8);
    }
    return had;
}

void characters_add(character_set *set, uint32_t first, uint32_t last)
{
    for (uint32_t code = first; code <= last; code++) {
        set->bits[code / 8] |= (uint8_t)(1U << code % 8);
    }
}

static bool add_named(character_set *set, const char *name)
{
    static const struct {
        const char *name;
        uint32_t first, last;
    } ranges[] = {
        {"ascii", 0x20, 0x7E},
        {"latin1", 0x20, 0x7E},
        {"latin1", 0xA0, 0xFF},
        {"all", 0x20, LAST_CHARACTER},
    };
    bool known = false;
    for (size_t i = 0; i < VIT_COUNT(ranges); i++) {
        if (strcasecmp(name, ranges[i].name) == 0) {
            characters_add(set, ranges[i].first, ranges[i].last);
            known = true;
        }
    }
    return known;
}

static bool add_item(character_set *set, const char *start, size_t length)
{
    char item[32];
    if (length == 0 || length >= sizeof item) {
        return false;
    }
    snprintf(item, sizeof item, "%.*s", (int)length, start);
    if (add_named(set, item)) {
        return true;
    }
    char *dash = strchr(item + 1, '-');
    if (dash) {
        *dash = '\0';
    }
    uint32_t first, last;
    if (!character_read(item, &first) || !character_read(dash ? dash + 1 : item, &last) ||
        last < first) {
        return false;
    }
    characters_add(set, first, last);
    return true;
}

bool characters_add_list(character_set *set, const char *list, failure *why)
{
    do {
        list += strspn(list, ", ");
        size_t length = strcspn(list, ", ");
        if (!add_item(set, list, length)) {
            return fail(why,
                        "--range '%.*s' is not a range: write ascii, latin1, all, or the lower end "
                        "first as in A-Z, 32-126 or U+0400-U+045F",
                        (int)length, list);
        }
        list += length;
    } while (list[strspn(list, ", ")] != '\0');
    return true;
}

bool characters_add_text(character_set *set, const char *text, failure *why)
{
    uint32_t code;
    while (character_take(&text, &code)) {
        if (code >= ' ') {
            characters_add(set, code, code);
        }
    }
    return *text == '\0' || fail(why, "--text is not UTF-8");
}
