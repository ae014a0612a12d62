#include <stdio.h>

#include "sim/convert/font_kerning.h"

bool font_kerning_read(const kerning_source *source, glyph_set *set, failure *why)
{
    (void)source;
    (void)why;
    fprintf(stderr,
            "%s: note: this build cannot read kerning: install libharfbuzz-dev and build again\n",
            set->path);
    return true;
}
