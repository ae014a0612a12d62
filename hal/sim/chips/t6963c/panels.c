#include "hal/sim/chips/t6963c/rules.h"
#include "hal/sim/chips/t6963c/t6963c.h"

#define MODULE(panel_name, text, dots_wide, dots_high, strap)                                      \
    {                                                                                              \
        .name = (panel_name), .summary = (text), .chip = &vit_t6963c_model, .width = (dots_wide),  \
        .height = (dots_high), .font_width = (strap), .glass = VIT_GLASS_MONO_LCD,                 \
        .dark_tint = 0x1C2A30, .light_tint = 0xA9C23F                                              \
    }

static const vit_panel_spec panels[] = {
    MODULE("t6963c-128x64", "Text and graphic LCD, as on the EID005", 128, 64, 8),
    MODULE("t6963c-240x64", "Wide text and graphic LCD", 240, 64, 8),
    MODULE("t6963c-240x128", "Large text and graphic LCD", 240, 128, 8),
    MODULE("t6963c-128x64-6x8", "t6963c-128x64 with FS high: 6 dots a byte", 128, 64, 6),
    MODULE("t6963c-240x64-6x8", "t6963c-240x64 with FS high: 6 dots a byte", 240, 64, 6),
    MODULE("t6963c-240x128-6x8", "t6963c-240x128 with FS high: 6 dots a byte", 240, 128, 6),
};

static const vit_rule_set rules = {"T6963C", vit_t6963c_rules, RULE_COUNT};

const vit_chip_family vit_family_t6963c = {panels, VIT_COUNT(panels), &rules};
