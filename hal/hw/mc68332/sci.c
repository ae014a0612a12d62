#include "hal/hw/mc68332/sci.h"

/* A poll takes at least two bus cycles, so this outlasts a character at 300 baud. */
#define TRANSMIT_POLLS 200000U

__attribute__((noinline)) static vit_status transmit(void *context, const char *text, size_t length)
{
    (void)context;
    for (size_t sent = 0; sent < length; sent++) {
        for (uint32_t polls = 0; !(SCSR & SCSR_TDRE); polls++) {
            if (polls == TRANSMIT_POLLS) {
                return VIT_ERR_TIMEOUT;
            }
        }
        SCDR = (uint8_t)text[sent];
    }
    return VIT_OK;
}

static int receive(void *context)
{
    (void)context;
    return SCSR & SCSR_RDRF ? (uint8_t)SCDR : -1;
}

vit_console mc68332_sci_start(uint32_t baud)
{
    const uint32_t bit_clocks = SCCR0_CLOCKS_PER_BIT * baud;
    SCCR0 = (uint16_t)((mc68332_clock_hz() + bit_clocks / 2) / bit_clocks);
    SCCR1 = SCCR1_TE | SCCR1_RE;
    return (vit_console){.write = transmit, .read = receive};
}

__attribute__((cold)) void mc68332_report_trap(uint32_t pc, uint32_t frame_word)
{
    /* Each # is the next hexadecimal digit. Addresses have 24 bits. */
    uint32_t digits = frame_word >> 18 << 24 | (pc & 0xFFFFFF);
    for (const char *text = "vitrine: the app stopped: trap 0x## at 0x######\r\n"; *text; text++) {
        char character = *text;
        if (character == '#') {
            character = "0123456789ABCDEF"[digits >> 28];
            digits <<= 4;
        }
        transmit(NULL, &character, 1);
    }
}
