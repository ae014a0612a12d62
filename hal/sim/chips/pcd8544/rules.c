#include "hal/sim/chips/pcd8544/rules.h"

const vit_rule vit_pcd8544_rules[VIT_PCD8544_RULE_COUNT] = {
    [VIT_PCD8544_POWER_DOWN] =
        {
            "pcd8544-power-down",
            VIT_SIM_WARNING,
            "The run ends in power-down mode, which is how a reset leaves the chip.",
            "The glass stays blank, whatever the RAM holds.",
            "Send a function set with PD clear (20h).",
        },
    [VIT_PCD8544_DISPLAY_MODE] =
        {
            "pcd8544-display-mode",
            VIT_SIM_WARNING,
            "The run ends with display control set to blank, as a reset leaves it, or to all "
            "segments on.",
            "The glass is all clear or all dark, whatever the RAM holds.",
            "Send display control 0Ch, in the basic instruction set.",
        },
    [VIT_PCD8544_VOP] =
        {
            "pcd8544-vop",
            VIT_SIM_WARNING,
            "The drive voltage is off, or far below what the glass needs.",
            "The picture is too faint to see.",
            "Send 21h, a VOP of about B0h to C8h, a bias of 13h or 14h, then 20h.",
        },
    [VIT_PCD8544_OVERVOLTAGE] =
        {
            "pcd8544-overvoltage",
            VIT_SIM_NOTE,
            "VOP asks for more than the 8.5 V that the data sheet allows.",
            "The generator cannot go much higher, and some modules need such a value.",
            "Keep the VOP instruction at DAh or below if the picture is dark enough.",
        },
    [VIT_PCD8544_BIAS] =
        {
            "pcd8544-bias",
            VIT_SIM_WARNING,
            "The bias system is far from the one for 48 rows.",
            "The picture is faint, or clear dots turn gray.",
            "Send 13h or 14h in the extended instruction set.",
        },
    [VIT_PCD8544_INSTRUCTION_SET] =
        {
            "pcd8544-instruction-set",
            VIT_SIM_WARNING,
            "A display control, bias or Y address instruction came in the wrong instruction set, "
            "and was not sent again in the right one.",
            "The setting is lost. In the extended set, X addresses change the contrast instead.",
            "Send 21h before VOP, bias and temperature, and 20h before addresses and display "
            "control.",
        },
    [VIT_PCD8544_RESERVED] =
        {
            "pcd8544-reserved",
            VIT_SIM_NOTE,
            "An instruction is reserved in the set that is selected.",
            "None is known.",
            "Remove it, unless it is picture data that was sent with D/C low.",
        },
    [VIT_PCD8544_ADDRESS] =
        {
            "pcd8544-address",
            VIT_SIM_WARNING,
            "Data went to an X address above 83 or a Y address above 5.",
            "The data sheet does not say where it lands.",
            "Y counts banks of eight rows, from 0 to 5, and X columns from 0 to 83.",
        },
    [VIT_PCD8544_OVERRUN] =
        {
            "pcd8544-overrun",
            VIT_SIM_WARNING,
            "A run of data wrapped round the whole RAM and ended part of the way through it.",
            "The excess overwrites the start of the picture.",
            "A frame is 504 bytes: 6 banks of 84.",
        },
    [VIT_PCD8544_UNWRITTEN] =
        {
            "pcd8544-unwritten",
            VIT_SIM_WARNING,
            "The glass shows RAM that was never written. No reset clears it.",
            "Those dots are noise, or left over from the last program.",
            "Send 504 zeros once, before turning the display on.",
        },
};
