#include "sim/boot/soc/bcm2835/bcm2835.h"

const vit_rule pi_rules[] = {
    [PI_RULE_ACCESS_SIZE] =
        {"pi-access-size", VIT_SIM_WARNING,
         "A mailbox register is read or written a byte or a half-word at a "
         "time.",
         "The mailbox transfers only 32-bit words, so the message or the reply is corrupted.",
         "Use 32-bit accesses: in C, a pointer to volatile uint32_t."},
    [PI_RULE_UART_OFF] = {"pi-uart-off", VIT_SIM_NOTE,
                          "A byte is written to a UART that is off, or that GPIO 14 is not "
                          "switched to.",
                          "The byte does not reach the terminal. The picture is not affected.",
                          "Enable the UART and its transmitter, and give GPIO 14 function ALT0 for "
                          "UART0 or ALT5 for the mini UART."},
    [PI_RULE_UART_BAUD] = {"pi-uart-baud", VIT_SIM_NOTE,
                           "A UART's baud rate differs by more than 3 % from every standard rate.",
                           "A real terminal shows garbage. The picture is not affected.",
                           "UART0's clock is 48 MHz unless config.txt has init_uart_clock, and the "
                           "mini UART's is 250 MHz."},
    [PI_RULE_DMA_ADDRESS] =
        {"pi-dma-address", VIT_SIM_NOTE,
         "A DMA control block, source or destination does not lie in RAM.",
         "The channel stops with its error bit set. A real board also allows peripheral addresses, "
         "as used for sound, but the emulator does not.",
         "If the transfer was meant for the framebuffer, check its addresses, length and strides."},
    [PI_RULE_START] =
        {"pi-start-address", VIT_SIM_NOTE,
         "A kernel's entry point is not its first byte, or it is not linked at 0x8000.",
         "The GPU copies kernel.img to 0x8000 and starts at its first byte, whatever "
         "the ELF file says.",
         "Link the start-up code first, at 0x8000. For address 0, put kernel_old=1 in config.txt. "
         "For any other address, set kernel_address."},
};

const vit_rule_set pi_rule_set = {"Firmware on the Raspberry Pi", pi_rules, VIT_COUNT(pi_rules)};
