#include <vitrine/text.h>

#include "tuning.h"

#define LAST_PLANE 16
#define SURROGATE_BLOCK (0xD800 >> 11)

uint32_t vit_utf8_next(const char **text)
{
    const uint8_t *at = (const uint8_t *)*text;
    const vit_byte lead = *at;
    vit_uint24 code = lead;
    if (lead != 0) {
        at++;
    }
    if (lead >= 0x80) {
        /* Each 1 after the lead byte's first announces a byte, up to six, and five more bits. */
        vit_uint24 limit = 0x40;
        vit_byte marks = lead & 0xFE;
        for (; marks & 0x40 && *at >> 6 == 2; marks = (vit_byte)(marks << 1)) {
            code = code << 6 | (*at++ & 0x3F);
            limit <<= 5;
        }
        code &= limit - 1;
        const bool cut_short = marks & 0x40;
        if (cut_short || (vit_byte)(lead - 0xC2) > 0xF4 - 0xC2 || code < limit >> 5 ||
            (vit_byte)(code >> 16) > LAST_PLANE || (unsigned)(code >> 8) >> 3 == SURROGATE_BLOCK) {
            code = VIT_REPLACEMENT_CHARACTER;
        }
    }
    *text = (const char *)at;
    return code;
}
