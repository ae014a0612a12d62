/* The rules that hold for every chip. */
#include "hal/sim/state.h"

const vit_rule vit_common_rules[VIT_COMMON_RULE_COUNT] = {
    [VIT_RULE_WRONG_BUS] = {"wrong-bus", VIT_SIM_WARNING,
                            "The stream uses a kind of bus that the chip does not have.",
                            "The chip sees none of it.",
                            "Check that the panel is the right one, and how the module is wired."},
    [VIT_RULE_CLOCK_TOO_FAST] = {"clock-too-fast", VIT_SIM_WARNING,
                                 "The bus clock is above the chip's limit.",
                                 "Bits may be lost, which shifts or speckles the picture.",
                                 "Raise the clock divider."},
    [VIT_RULE_CLOCK_OVER_LIMIT] = {"clock-over-limit", VIT_SIM_NOTE,
                                   "The bus clock is above the data sheet's limit, at a speed that "
                                   "is in common use.",
                                   "None on most modules, with short wires.",
                                   "Lower the clock if the picture is unsteady."},
    [VIT_RULE_RESET_SHORT] = {"reset-too-short", VIT_SIM_WARNING,
                              "A reset pulse is shorter than the data sheet asks.",
                              "The chip may keep its old settings.",
                              "Wait longer before raising the reset pin."},
    [VIT_RULE_FIRST_RESET_SHORT] =
        {"first-reset-short", VIT_SIM_NOTE,
         "A reset pulse is too short, but comes before the chip has been sent anything.",
         "None after power-up. After a restart of the processor alone, old settings may stay.",
         "Wait longer before raising the reset pin."},
    [VIT_RULE_RESET_TRAFFIC] = {"traffic-in-reset", VIT_SIM_WARNING,
                                "Bytes arrive while the reset pin is low.", "They are lost.",
                                "Raise the reset pin before the first command."},
    [VIT_RULE_RESET_HELD] = {"reset-held", VIT_SIM_WARNING, "The run ends with the reset pin low.",
                             "The glass stays blank.", "Drive the reset pin high after the pulse."},
    [VIT_RULE_I2C_ADDRESS] = {"i2c-address", VIT_SIM_WARNING,
                              "There is I2C traffic, but none of it is for the panel's address.",
                              "The glass stays blank.",
                              "Use the 7-bit address: 3C is often printed as 78. If the module is "
                              "strapped to another, add ,i2c-address=3D to the panel's name."},
    [VIT_RULE_NOTHING_SENT] = {"nothing-sent", VIT_SIM_WARNING,
                               "The run ends before any byte reaches the chip.",
                               "The glass stays as it powered up.",
                               "Check the bus set-up and any chip select, or run for longer."},
    [VIT_RULE_BACKLIGHT_OFF] = {"backlight-off", VIT_SIM_WARNING,
                                "The run ends with the backlight of a colour LCD off.",
                                "The picture is there, but too dark to see.",
                                "Turn the backlight on."},
    [VIT_RULE_WRONG_CHIP] =
        {"wrong-chip", VIT_SIM_WARNING,
         "The stream goes wrong, and has another controller's set-up commands.",
         "The glass is blank or garbled.",
         "Use the driver for the chip on the module, or give the right --panel."},
    [VIT_RULE_BLANK] = {"blank-picture", VIT_SIM_NOTE,
                        "The run ends on all black or all white, with nothing else to blame.",
                        "Nothing is visible.",
                        "Draw in another colour than the background, and flush."},
};

const vit_rule_set *vit_sim_rule_set_at(size_t index)
{
    static const vit_rule_set common = {"Every panel", vit_common_rules, VIT_COMMON_RULE_COUNT};
    if (index == 0) {
        return &common;
    }
    const vit_chip_family *family = vit_chip_family_at(index - 1);
    return family ? family->rules : NULL;
}
