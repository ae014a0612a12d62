#include "hal/sim/chips/nokia6610/nokia6610.h"

const vit_rule vit_nokia_rules[VIT_NOKIA_RULE_COUNT] = {
    [VIT_NOKIA_OSCILLATOR] =
        {
            "nokia-oscillator",
            VIT_SIM_WARNING,
            "The run ends with the Epson's oscillator off.",
            "Nothing is scanned, so the glass stays dark.",
            "Send OSCON (D1h) before SLPOUT.",
        },
    [VIT_NOKIA_POWER] =
        {
            "nokia-power",
            VIT_SIM_WARNING,
            "The run ends with a booster or the voltage regulator off.",
            "The glass has no drive voltage and stays dark.",
            "On the Epson, send PWRCTR (20h) with 0Fh after SLPOUT. On the PCF8833, send BSTRON "
            "(03h).",
        },
    [VIT_NOKIA_CONTRAST] =
        {
            "nokia-contrast",
            VIT_SIM_WARNING,
            "The Epson's drive voltage is far from what working drivers set.",
            "The picture is too faint or too washed out to read.",
            "Send VOLCTR (81h) with a volume of 32 to 43 and a resistor ratio of 3.",
        },
    [VIT_NOKIA_EARLY_DISON] =
        {
            "nokia-early-dison",
            VIT_SIM_WARNING,
            "The Epson's last DISON came while it was asleep, when it cannot be turned on.",
            "The glass stays dark.",
            "Send DISON after SLPOUT, and 100 ms after PWRCTR.",
        },
    [VIT_NOKIA_EARLY_POWER] =
        {
            "nokia-early-power",
            VIT_SIM_WARNING,
            "The Epson's last PWRCTR came while it was asleep. Its manual has SLPOUT first, and so "
            "do the drivers that are known to work.",
            "The supplies may not start, which leaves the glass dark.",
            "Send OSCON, then SLPOUT, then PWRCTR.",
        },
    [VIT_NOKIA_COMSCN] =
        {
            "nokia-comscn",
            VIT_SIM_WARNING,
            "The Epson's common scan direction does not match the glass's wiring.",
            "The picture is split, with one half upside down.",
            "Send COMSCN (BBh) with 1. If your glass needs 0, add com-alternative=no to the "
            "panel's name.",
        },
    [VIT_NOKIA_ORDER] =
        {
            "nokia-order",
            VIT_SIM_NOTE,
            "The Epson got a command in a state where its manual advises against it.",
            "None is known.",
            "Send DISCTL before SLPOUT, and write the RAM while awake.",
        },
    [VIT_NOKIA_COLOUR_TABLE] =
        {
            "nokia-colour-table",
            VIT_SIM_WARNING,
            "The Epson got 8-bit pixels before its colour table was loaded.",
            "After a reset the table turns every colour into black, and loading it later does not "
            "recolour them.",
            "Send RGBSET8 (CEh) with its 20 levels first, or choose 12-bit colour with DATCTL.",
        },
    [VIT_NOKIA_TYPE_B] =
        {
            "nokia-type-b",
            VIT_SIM_NOTE,
            "The Epson is set to 12-bit type B, with two bytes a pixel.",
            "Some chips are reported to stay in type A, which garbles the colours.",
            "Type A works on all of them, and is a quarter faster.",
        },
    [VIT_NOKIA_REVERSED] =
        {
            "nokia-reversed",
            VIT_SIM_NOTE,
            "The Epson ends with one address direction reversed.",
            "The picture is a mirror image, unless the driver exchanges x and y itself, as a "
            "popular one does.",
            "For an upright picture, send 0 as DATCTL's first parameter.",
        },
    [VIT_NOKIA_ALL_PIXELS] =
        {
            "nokia-all-pixels",
            VIT_SIM_WARNING,
            "The run ends with the PCF8833's DAL or DALO in force.",
            "The glass is all white or all black, whatever the RAM holds.",
            "Send NORON (13h).",
        },
    [VIT_NOKIA_FACTORY] =
        {
            "nokia-factory-command",
            VIT_SIM_WARNING,
            "A command is one that the data sheet forbids, or one that programs the module's "
            "calibration.",
            "The module's contrast may change for good.",
            "Remove it, unless it is a parameter that was sent as a command.",
        },
    [VIT_NOKIA_BIT_ORDER] =
        {
            "nokia-bit-order",
            VIT_SIM_WARNING,
            "The PCF8833 got pixels while DOR had it reverse the bits of each byte.",
            "The colours are scrambled.",
            "Remove the opcode BBh, which is the Epson's COMSCN, or send BAh.",
        },
};
