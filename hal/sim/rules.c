/* The rules that hold for every chip. */
#include "hal/sim/state.h"

const vit_rule vit_common_rules[VIT_COMMON_RULE_COUNT] = {
    [VIT_RULE_WRONG_BUS] = {"wrong-bus", VIT_BAD_WIRE,
                            "The traffic is on a kind of bus that the chip does not have.",
                            "The chip receives none of it.",
                            "Check the panel's name and how the module is wired."},
    [VIT_RULE_CLOCK_TOO_FAST] = {"clock-too-fast", VIT_SIM_WARNING,
                                 "The bus clock is above the chip's limit.",
                                 "Bits may be lost, which shifts or speckles the picture.",
                                 "Lower the bus clock."},
    [VIT_RULE_CLOCK_OVER_LIMIT] = {"clock-over-limit", VIT_SIM_NOTE,
                                   "The bus clock is above the data sheet's limit, at a speed that "
                                   "is in common use.",
                                   "Most modules work, if the wires are short.",
                                   "Lower the clock if the picture is unstable."},
    [VIT_RULE_RESET_SHORT] = {"reset-too-short", VIT_SIM_WARNING,
                              "A reset pulse is shorter than the data sheet requires.",
                              "The chip may keep its old settings.",
                              "Wait longer before raising the reset pin."},
    [VIT_RULE_FIRST_RESET_SHORT] =
        {"first-reset-short", VIT_SIM_NOTE,
         "A reset pulse is too short, but nothing has been sent to the chip yet.",
         "This is harmless after power-up. If only the processor restarts, the chip may keep its "
         "old settings.",
         "Wait longer before raising the reset pin."},
    [VIT_RULE_RESET_TRAFFIC] = {"traffic-in-reset", VIT_BAD_WIRE,
                                "Bytes arrive while the reset pin is low.", "They are lost.",
                                "Raise the reset pin before the first command."},
    [VIT_RULE_RESET_HELD] = {"reset-held", VIT_BAD_WIRE, "The run ends with the reset pin low.",
                             "The screen stays blank.",
                             "Drive the reset pin high after the pulse."},
    [VIT_RULE_I2C_ADDRESS] =
        {"i2c-address", VIT_BAD_WIRE,
         "There is I2C traffic, but none of it is for the panel's address.",
         "The screen stays blank.",
         "Use the 7-bit address: 3C is often printed as 78. If the module is strapped to another "
         "address, add ,i2c-address=3D to the panel's name."},
    [VIT_RULE_NOTHING_SENT] = {"nothing-sent", VIT_SYMPTOM,
                               "The run ends before any byte reaches the chip.",
                               "The screen stays in its power-up state.",
                               "Check the bus configuration and chip select, or run for longer."},
    [VIT_RULE_BACKLIGHT_OFF] = {"backlight-off", VIT_SIM_WARNING,
                                "The run ends with the backlight of a colour LCD off.",
                                "The picture is there, but too dark to see.",
                                "Turn the backlight on."},
    [VIT_RULE_WRONG_CHIP] =
        {"wrong-chip", VIT_MIX_UP,
         "The traffic causes errors, and contains another controller's init commands.",
         "The screen is blank or garbled.",
         "Use the driver for the chip on the module, or give the right --panel."},
    [VIT_RULE_BLANK] =
        {"blank-picture", VIT_SIM_NOTE,
         "The final picture is all black or all white, and no other cause was found.",
         "Nothing is visible.", "Draw in a colour that differs from the background, and flush."},
    [VIT_RULE_CHANGED_IN_FLIGHT] =
        {"changed-in-flight", VIT_SIM_WARNING,
         "A buffer changes between the start of its asynchronous write and the wait.",
         "On a board, DMA sends a mixture of the old and the new bytes.",
         "Wait before you reuse the buffer, or draw into a second one."},
    [VIT_RULE_WAIT_MISSING] = {"wait-missing", VIT_SIM_WARNING,
                               "The bus is used while an asynchronous write is still in progress.",
                               "On a board, the write is cut short or mixed with other bytes.",
                               "Call the HAL's wait after each start."},
    [VIT_RULE_MISSING_GLYPH] =
        {"missing-glyph", VIT_SIM_NOTE,
         "The app draws a character that its font lacks, or text that is not UTF-8.",
         "The font's replacement glyph is drawn instead.",
         "Convert the font with that character, use another font, or save the source as UTF-8."},
    [VIT_RULE_OUTSIDE_RENDER] =
        {"drawn-outside-render", VIT_SIM_WARNING,
         "The app draws outside vit_render on a display that uses strips.",
         "That drawing is lost, and the next flush returns VIT_ERR_UNSUPPORTED.",
         "Draw in the function that vit_render calls, or give the display a full buffer or no "
         "buffer."},
};
