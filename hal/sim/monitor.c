/* Diagnostics for the mistakes that the drawing library notices in an app. */
#include <inttypes.h>

#include "hal/sim/state.h"

enum { QUOTED_LENGTH = 40, REPLACEMENT_CHARACTER = 0xFFFD };

static void missing_glyph(void *context, uint32_t code, const char *text)
{
    /* The text may hold control characters or broken UTF-8, so only its ASCII is quoted. */
    char quoted[QUOTED_LENGTH + 1];
    size_t length = 0;
    for (const uint8_t *at = (const uint8_t *)text; *at != '\0' && length < QUOTED_LENGTH; at++) {
        if (*at >> 6 != 2) {
            quoted[length++] = (char)(*at >= ' ' && *at <= '~' ? *at : '?');
        }
    }
    quoted[length] = '\0';
    const vit_rule *rule = &vit_common_rules[VIT_RULE_MISSING_GLYPH];
    if (code == REPLACEMENT_CHARACTER) {
        vit_chip_report(context, rule, "the text \"%s\" is not valid UTF-8", quoted);
    } else {
        vit_chip_report(context, rule, "the font has no glyph for U+%04" PRIX32 " in \"%s\"", code,
                        quoted);
    }
}

static void drawn_outside_render(void *context)
{
    vit_chip_report(context, &vit_common_rules[VIT_RULE_OUTSIDE_RENDER],
                    "the app draws outside vit_render, on a display that has only strips");
}

static void flushed(void *context)
{
    vit_sim_hint(context, VIT_HINT_FLUSH);
}

const vit_monitor *vit_sim_monitor(vit_sim *sim)
{
    sim->monitor = (vit_monitor){.context = sim,
                                 .missing_glyph = missing_glyph,
                                 .drawn_outside_render = drawn_outside_render,
                                 .flushed = flushed};
    return &sim->monitor;
}
