#include "sim/convert/encoding.h"

#include <stdio.h>
#include <string.h>

static bool try_name(encoding *from, const char *name)
{
    /* iconv takes an empty name for the locale's, and what follows a slash for options. */
    from->converter = iconv_open("UTF-32BE", *name == '\0' || strchr(name, '/') ? "?" : name);
    return (intptr_t)from->converter != -1;
}

bool encoding_open(encoding *from, const char *registry, const char *variant)
{
    static const struct {
        const char *registry, *name;
        uint32_t high_bits;
    } sets[] = {{"JISX0208", "EUC-JP", 0x8080},   {"JISC6226", "EUC-JP", 0x8080},
                {"JISX0212", "EUC-JP", 0x8F8080}, {"JISX0201", "SHIFT_JIS", 0},
                {"GB2312", "EUC-CN", 0x8080},     {"KSC5601", "EUC-KR", 0x8080},
                {"KSX1001", "EUC-KR", 0x8080},    {"ISO646", "ASCII", 0}};
    char stem[64], joined[160];
    (void)snprintf(stem, sizeof stem, "%.*s", (int)strcspn(registry, "."), registry);
    from->high_bits = 0;
    for (size_t i = 0; i < sizeof sets / sizeof *sets; i++) {
        if (strcasecmp(stem, sets[i].registry) == 0) {
            from->high_bits = sets[i].high_bits;
            return try_name(from, sets[i].name);
        }
    }
    /* As in KOI8-R and ISO8859-2; IBM-437; microsoft-cp1251; and BIG5.ETEN-0. */
    (void)snprintf(joined, sizeof joined, "%s-%.64s", stem, variant);
    if (try_name(from, joined)) {
        return true;
    }
    (void)snprintf(joined, sizeof joined, "%s%.64s", stem, variant);
    return try_name(from, joined) || (strlen(variant) > 4 && try_name(from, variant)) ||
           (strcmp(variant, "0") == 0 && try_name(from, stem));
}

void encoding_close(encoding *from)
{
    iconv_close(from->converter);
}

bool encoding_decode(const encoding *from, uint32_t code, uint32_t *character)
{
    code |= code > UINT8_MAX ? from->high_bits : 0;
    uint8_t bytes[4] = {(uint8_t)(code >> 24), (uint8_t)(code >> 16), (uint8_t)(code >> 8),
                        (uint8_t)code};
    uint8_t wide[4] = {0};
    size_t left = code > 0xFFFFFF ? 4 : code > 0xFFFF ? 3 : code > 0xFF ? 2 : 1, room = sizeof wide;
    char *in = (char *)bytes + sizeof bytes - left, *out = (char *)wide;
    const bool whole = iconv(from->converter, &in, &left, &out, &room) == 0;
    /* Some converters hold a letter back, in case an accent follows. */
    (void)iconv(from->converter, NULL, NULL, &out, &room);
    *character = (uint32_t)(wide[1] << 16 | wide[2] << 8 | wide[3]);
    return whole && room == 0;
}
