/* What is wrong with the picture that stays on an S1D15G00. */
#include "hal/sim/chips/nokia6610/s1d15g00.h"

static void judge_power(vit_lcd *lcd)
{
    const registers *reg = own(lcd);
    if (reg->refused_display_on && !lcd->reg.on && lcd->reg.awake) {
        VIT_NOKIA_REPORT_AT(lcd, reg->refusal_place, VIT_NOKIA_EARLY_DISON,
                            "DISON (AFh) came in sleep mode, before SLPOUT, and was ignored");
    }
    if (reg->powered_asleep && lcd->reg.awake) {
        VIT_NOKIA_REPORT_AT(lcd, reg->power_place, VIT_NOKIA_EARLY_POWER,
                            "PWRCTR (20h) came in sleep mode, before SLPOUT");
    }
    if (!reg->oscillator) {
        VIT_NOKIA_REPORT_AT(lcd, vit_chip_place(lcd->sim), VIT_NOKIA_OSCILLATOR,
                            "the oscillator is off: no OSCON (D1h) is in force");
    }
    if (!is_powered(reg)) {
        VIT_NOKIA_REPORT_AT(lcd, reg->power_place, VIT_NOKIA_POWER,
                            "PWRCTR (20h) is %02Xh, which leaves %s off", reg->power,
                            (reg->power & 3) == 3 ? "a booster"
                            : reg->power & 0x0C   ? "the voltage regulator"
                                                  : "the power supply and its boosters");
    }
    int steps = steps_above_usual(reg);
    if (steps < -READABLE_STEPS || steps > READABLE_STEPS) {
        VIT_NOKIA_REPORT_AT(lcd, reg->volume_place, VIT_NOKIA_CONTRAST,
                            "the contrast is far too %s: VOLCTR (81h) %s volume %u and ratio %u",
                            steps < 0 ? "low" : "high",
                            reg->volume_set ? "set" : "was never sent, which leaves", reg->volume,
                            reg->ratio);
    }
}

static void judge_scan(vit_lcd *lcd)
{
    const registers *reg = own(lcd);
    if (reg->last_driven_block != LAST_BLOCK) {
        VIT_LCD_REPORT_AT(lcd, reg->lines_place, VIT_LCD_SCAN,
                          "DISCTL (CAh) %s a duty of %d lines, but the glass has 132: its second "
                          "parameter must be 132 / 4 - 1 = 32",
                          reg->lines_set ? "set" : "was never sent, which leaves",
                          (reg->last_driven_block + 1) * BLOCK);
    }
    if (reg->comscn != needed_comscn(lcd)) {
        VIT_NOKIA_REPORT_AT(lcd, reg->comscn_place, VIT_NOKIA_COMSCN,
                            "COMSCN (BBh) is %u, but this glass needs %u", reg->comscn,
                            needed_comscn(lcd));
    }
    if (lcd->reg.partial &&
        (reg->partial.first > reg->partial.last || reg->partial.last > LAST_BLOCK)) {
        VIT_LCD_REPORT_AT(lcd, reg->partial_place, VIT_LCD_PARTIAL_AREA,
                          "PTLIN's partial area is blocks %d to %d, of 0 to 32", reg->partial.first,
                          reg->partial.last);
    }
    if (vit_lcd_writes_mirrored(lcd) && lcd->history.mirrored_pixels > 0) {
        VIT_NOKIA_REPORT_AT(lcd, lcd->history.direction, VIT_NOKIA_REVERSED,
                            "DATCTL's address directions mirror the picture");
    }
}

static void judge_scroll(vit_lcd *lcd)
{
    const registers *reg = own(lcd);
    int top = reg->top_block, bottom = reg->bottom_block, moving = reg->last_moving_block;
    bool from_top = reg->scroll_mode == SCROLL_TOP || reg->scroll_mode == SCROLL_WHOLE;
    bool to_bottom = reg->scroll_mode == SCROLL_BOTTOM || reg->scroll_mode == SCROLL_WHOLE;
    if (!reg->scroll_defined) {
        VIT_LCD_REPORT_AT(lcd, reg->scroll_place, VIT_LCD_SCROLL_AREA,
                          "SCSTART (ABh) came with no ASCSET to define the scroll area");
    } else if (top > moving || moving > bottom || bottom > LAST_BLOCK || (from_top && top != 0) ||
               (to_bottom && (bottom != LAST_BLOCK || moving != LAST_BLOCK))) {
        VIT_LCD_REPORT_AT(lcd, reg->scroll_place, VIT_LCD_SCROLL_AREA,
                          "ASCSET's blocks %d, %d and %d make no scroll area in mode %d", top,
                          bottom, moving, reg->scroll_mode);
    } else if (reg->start_block < top || reg->start_block > bottom) {
        VIT_LCD_REPORT_AT(lcd, reg->scroll_place, VIT_LCD_SCROLL_AREA,
                          "SCSTART's block %d is outside the scroll area, blocks %d to %d",
                          reg->start_block, top, bottom);
    }
}

void vit_s1d15g00_judge(vit_lcd *lcd)
{
    judge_power(lcd);
    judge_scan(lcd);
    if (lcd->reg.scrolling) {
        judge_scroll(lcd);
    }
}
