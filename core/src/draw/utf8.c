#include <vitrine/text.h>

#define LAST_PLANE 16
#define SURROGATE_BLOCK (0xD800 >> 11)

uint32_t vit_utf8_next(const char **text)
{
    const uint8_t *at = (const uint8_t *)*text;
    uint32_t code = *at;
    at += code != 0;
    if (code >= 0x80) {
        /* Each 1 after the lead byte's first announces a byte, which brings five more bits. */
        uint32_t limit = 0x40;
        for (code -= 0x80; code & limit && *at >> 6 == 2; limit <<= 5) {
            code = (code - limit) << 6 | (*at++ - 0x80U);
        }
        const bool cut_short = code >= limit, overlong = code < 0x80 || code < limit >> 5;
        if (cut_short || overlong || code >> 16 > LAST_PLANE || code >> 11 == SURROGATE_BLOCK) {
            code = VIT_REPLACEMENT_CHARACTER;
        }
    }
    *text = (const char *)at;
    return code;
}
