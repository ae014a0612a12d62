/* The second-stage boot loader, which the ROM copies to RAM and checks. It maps the flash with the
 * plain read command, which every flash chip has, and starts the program. */
#define SSI 0x18000000
#define SSI_CTRLR0 0x00
#define SSI_CTRLR1 0x04
#define SSI_SSIENR 0x08
#define SSI_BAUDR 0x14
#define SSI_SPI_CTRLR0 0xF4
#define VTOR 0xE000ED08
#define VECTORS 0x10000100

    .syntax unified
    .thumb
    .section .boot2, "ax"
boot2:
    ldr r3, =SSI
    movs r0, #0
    str r0, [r3, #SSI_SSIENR]
    str r0, [r3, #SSI_CTRLR1]
    movs r0, #4 /* 31 MHz once the PLL runs */
    str r0, [r3, #SSI_BAUDR]
    ldr r0, =31 << 16 | 3 << 8 /* frames of 32 bits, in EEPROM read mode */
    str r0, [r3, #SSI_CTRLR0]
    ldr r0, =0x03 << 24 | 2 << 8 | 6 << 2 /* command 03h of 8 bits, then 24 of address */
    movs r1, #SSI_SPI_CTRLR0
    str r0, [r3, r1]
    movs r0, #1
    str r0, [r3, #SSI_SSIENR]

    ldr r0, =VECTORS
    ldr r1, =VTOR
    str r0, [r1]
    ldm r0, {r0, r1}
    msr msp, r0
    bx r1
    .ltorg

/* The CRC of all the above. After a change, uf2.py refuses the image and gives the new value. */
    .org 252
    .word 0x84A2593F
