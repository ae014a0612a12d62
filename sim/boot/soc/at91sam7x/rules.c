#include "sim/boot/soc/at91sam7x/sam7.h"

#define NOTHING_ARRIVES "Nothing reaches the panel."

const vit_rule sam7_rules[SAM7_RULE_COUNT] = {
    [SAM7_RULE_SPI_CLOCK] =
        {"sam7-spi-clock", VIT_SIM_WARNING,
         "An SPI port is used while its peripheral clock is off.",
         "Nothing reaches the panel, and the port's status never changes.",
         "Write the port's mask to PMC_PCER: 1 << 4 for SPI0 (not 4), 1 << 5 for SPI1."},
    [SAM7_RULE_SPI_DISABLED] = {"sam7-spi-disabled", VIT_SIM_WARNING,
                                "An SPI port is used before SPIEN.",
                                "Nothing reaches the panel, and TDRE and TXEMPTY stay low.",
                                "Write SPIEN to SPI_CR after the last SWRST."},
    [SAM7_RULE_SPI_RESET_ENABLE] = {"sam7-spi-reset-enable", VIT_SIM_WARNING,
                                    "SPIEN was only ever written together with SWRST.",
                                    "The reset probably takes priority on the real chip, so the "
                                    "first wait for TXEMPTY never ends.",
                                    "Write SWRST twice, set the port up, then write SPIEN alone."},
    [SAM7_RULE_SPI_SLAVE] = {"sam7-spi-slave", VIT_SIM_WARNING,
                             "A word is written to an SPI port in slave mode.", NOTHING_ARRIVES,
                             "Set MSTR in SPI_MR after SWRST, which clears it."},
    [SAM7_RULE_SPI_DIVIDER] = {"sam7-spi-divider", VIT_SIM_WARNING,
                               "A word is sent with SCBR = 0, which the data sheet forbids.",
                               NOTHING_ARRIVES,
                               "Set SCBR in the SPI_CSR of the chip select in use: 8 gives 6 MHz."},
    [SAM7_RULE_SPI_OVERWRITE] = {"sam7-spi-overwrite", VIT_SIM_WARNING,
                                 "SPI_TDR is written while it still holds a word.",
                                 "The earlier word is lost, so commands and pixels go missing.",
                                 "Wait for TDRE in SPI_SR before each write."},
    [SAM7_RULE_SPI_PIN] =
        {"sam7-spi-pin", VIT_SIM_WARNING,
         "A word is sent while the clock, data or chip select pin is not assigned to the SPI.",
         NOTHING_ARRIVES,
         "Write the pins to PIO_PDR, and to PIO_ASR for SPI0 (0x71000) or "
         "PIO_BSR for SPI1 (0x1E00000)."},
    [SAM7_RULE_SPI_WORD_SIZE] = {"sam7-spi-word-size", VIT_SIM_WARNING,
                                 "The word size is not the one that the panel accepts.",
                                 "The panel cannot frame them, so nothing reaches it.",
                                 "Set BITS in SPI_CSR0 to 1 for 9-bit SPI, or to 0 for 4-wire SPI. "
                                 "If the image is right, change --bus."},
    [SAM7_RULE_SPI_MODE] =
        {"sam7-spi-mode", VIT_SIM_WARNING,
         "The data change on the rising clock edge, on which the panel samples them.",
         NOTHING_ARRIVES, "Set exactly one of CPOL and NCPHA in SPI_CSR0."},
    [SAM7_RULE_SPI_SELECT] = {"sam7-spi-select", VIT_SIM_WARNING,
                              "Words were sent, but none with the panel selected.", NOTHING_ARRIVES,
                              "Use PCS = 0xE on SPI0 for the board's LCD, or on SPI1 for a panel "
                              "on the UEXT header, and check --panel."},
    [SAM7_RULE_SPI_CUT] = {"sam7-spi-cut", VIT_SIM_WARNING,
                           "Chip select changes in the middle of a word.",
                           "The panel drops that word.",
                           "Wait for TXEMPTY, not TDRE, before changing chip select."},
    [SAM7_RULE_DC_PIN] = {"sam7-dc-pin", VIT_SIM_WARNING,
                          "A 4-wire panel is sent a word while its D/C pin is not an output.",
                          "The pull-up makes every byte data.",
                          "Write PA10 to PIO_PER and PIO_OER."},
    [SAM7_RULE_PDC_ADDRESS] =
        {"sam7-pdc-address", VIT_SIM_WARNING,
         "The PDC is pointed outside memory, or at a misaligned address.",
         "It transfers the wrong data.",
         "Give it an aligned buffer: words of 9 to 16 bits take two bytes each."},
    [SAM7_RULE_PIO_CLOCK] = {"sam7-pio-clock", VIT_SIM_NOTE,
                             "PIO_PDSR is read while the port's clock is off.",
                             "Inputs are frozen, so the joystick and buttons do nothing.",
                             "Write 1 << 2 (PIOA) or 1 << 3 (PIOB) to PMC_PCER."},
    [SAM7_RULE_MASTER_CLOCK] =
        {"sam7-master-clock", VIT_SIM_WARNING,
         "The master clock is switched to a source that is not running, or runs above 55 MHz.",
         "The real chip may stop or misbehave.",
         "Wait for MOSCS and LOCK in PMC_SR, and write PRES to PMC_MCKR before CSS."},
    [SAM7_RULE_FLASH_SPEED] = {"sam7-flash-speed", VIT_SIM_WARNING,
                               "The master clock runs above 30 MHz with no flash wait state.",
                               "The real chip may fetch wrong instructions.",
                               "Set FWS to 1 in MC_FMR before switching to the PLL."},
    [SAM7_RULE_WATCHDOG] =
        {"sam7-watchdog", VIT_SIM_WARNING,
         "The watchdog expires, or is left running and never restarted.",
         "The real board resets, by default after 16 s. The emulator continues.",
         "Write WDDIS to WDT_MR, which takes only one write, or restart it through WDT_CR."},
    [SAM7_RULE_RESET] = {"sam7-software-reset", VIT_SIM_NOTE,
                         "The firmware asks the reset controller for a reset.",
                         "Resets are not emulated, so the firmware continues.",
                         "Nothing needs to change if the program is meant to end there."},
    [SAM7_RULE_UART_SILENT] =
        {"sam7-uart-silent", VIT_SIM_NOTE, "A byte is written to a UART that cannot send it.",
         "It does not reach the console.",
         "Enable the UART's clock, assign its pins to it, and set its baud rate and TXEN."},
};

const vit_rule_set sam7_rule_set = {"Firmware on the SAM7-EX256", sam7_rules, SAM7_RULE_COUNT};
