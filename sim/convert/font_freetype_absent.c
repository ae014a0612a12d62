
#include "sim/convert/font_file.h"

bool font_freetype_read(const void *bytes, size_t size, const font_choice *choice, glyph_set *set,
                        failure *why)
{
    (void)bytes;
    (void)size;
    (void)choice;
    return fail_in(why, set->path, 0,
                   "it does not start with '" FONT_ART_FORMAT " 1', and this build reads no other "
                   "fonts: install libfreetype-dev and build again");
}
