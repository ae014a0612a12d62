/* Register models of the PIC32MX170F256B.
 *
 * Not modelled:
 * - interrupts from anything but the timers and the core, shadow registers, exception handlers
 * - clock switching, the watchdog, DMA, the ADC, flash programming, SPI2, I2C2 and UART2
 * - SPI and I2C as a slave, and I2C reception */
#ifndef VITRINE_SIM_BOOT_SOC_PIC32MX_PIC32_H
#define VITRINE_SIM_BOOT_SOC_PIC32MX_PIC32_H

#include "sim/boot/cpu/unicorn_cores.h"

enum {
    PIC_RULE_CONFIGURATION,
    PIC_RULE_WATCHDOG,
    PIC_RULE_PIN,
    PIC_RULE_ANALOG_PIN,
    PIC_RULE_LOCKED,
    PIC_RULE_ALIAS_READ,
    PIC_RULE_SPI_SET_UP,
    PIC_RULE_SPI_BUSY,
    PIC_RULE_SPI_OVERFLOW,
    PIC_RULE_STILL_SELECTED,
    PIC_RULE_WRONG_BUS,
    PIC_RULE_I2C_SEQUENCE,
    PIC_RULE_I2C_NO_STOP,
    PIC_RULE_CONSOLE,
    PIC_RULE_COUNT
};

extern const vit_rule pic_rules[PIC_RULE_COUNT];

#define PIC_REPORT(machine, rule, ...)                                                             \
    boot_report(machine, &pic_rules[PIC_RULE_##rule], __VA_ARGS__)

enum { PIC_PORTS = 2, PIC_PORT_PINS = 16, PIC_TIMERS = 5 };
#define RA(bit) (bit)
#define RB(bit) (PIC_PORT_PINS + (bit))
enum { PIN_SCL1 = RB(8), PIN_SDA1 = RB(9), PIN_TMS = RB(11), PIN_SCK1 = RB(14) };

/* In words from the start of pin select. */
enum {
    PPS_U1RXR = 0x50 / 4,
    PPS_SDI1R = 0x84 / 4,
    PPS_RPA0R = 0x100 / 4,
    PPS_RPB0R = 0x12C / 4,
    PIC_PPS_REGISTERS = 128
};

/* Bits that decide who has a pin. ON is in the control register of every peripheral. */
enum { PIC_ON = 1 << 15, PIC_DISSDO = 1 << 12, CFGCON_IOLOCK = 1 << 13, CFGCON_JTAGEN = 1 << 3 };

typedef struct pic_system {
    uint32_t sysclk_hz;
    boot_clock pbclk;
    uint32_t osccon, cfgcon;
    bool jtag_fuse, secondary_oscillator;
    unsigned keys_given;
} pic_system;

typedef struct pic_port {
    uint32_t ansel, tris, lat, odc, cnpu, cnpd;
} pic_port;

typedef struct pic_spi {
    uint32_t con, con2, brg;
    boot_spi master;
} pic_spi;

typedef struct pic_i2c {
    uint32_t con, stat, brg;
    uint64_t busy_until;
    bool refused; /* the last byte was not acknowledged, and no stop has followed */
} pic_i2c;

typedef struct pic_uart {
    uint32_t mode, sta, brg;
    boot_uart line;
} pic_uart;

typedef struct pic_timer {
    uint32_t con;
    boot_counter counter;
} pic_timer;

typedef struct pic_interrupts {
    uint32_t intcon, intstat, ifs[2], iec[2], ipc[11];
    boot_timer timer;
} pic_interrupts;

typedef struct pic32 {
    pic_system system;
    boot_cp0 cp0;
    pic_interrupts interrupts;
    pic_port ports[PIC_PORTS];
    uint8_t pps[PIC_PPS_REGISTERS];
    uint32_t remapped_pins; /* those whose RPnR is not 0 */
    pic_spi spi;
    pic_i2c i2c;
    pic_uart uart;
    pic_timer timers[PIC_TIMERS];
} pic32;

static inline unsigned pic_pin_function(const pic32 *chip, unsigned pin)
{
    if (pin >= PIC_PORT_PINS) {
        return chip->pps[PPS_RPB0R + pin - PIC_PORT_PINS];
    }
    return pin <= RA(4) ? chip->pps[PPS_RPA0R + pin] : 0;
}

/* A register takes 16 bytes: itself, then its CLR, SET and INV aliases. */
enum { SFR_SIZE = 16 };

/* What a write at that offset makes of the register's value. */
static inline uint32_t pic_sfr_write(uint32_t old, uint32_t offset, unsigned size, uint32_t value)
{
    const uint32_t bits = boot_merge(0, offset, size, value);
    const uint32_t results[] = {boot_merge(old, offset, size, value), old & ~bits, old | bits,
                                old ^ bits};
    return results[offset % SFR_SIZE / 4];
}

/* What a read at that offset gets of it. */
static inline uint32_t pic_sfr_read(boot_machine *machine, uint32_t value, uint32_t offset)
{
    if (offset % SFR_SIZE >= 4) {
        PIC_REPORT(machine, ALIAS_READ, "a CLR, SET or INV register is read");
        return 0;
    }
    return value >> offset % 4 * 8;
}

/* Their state is the whole pic32. */
boot_reader pic_system_read, pic_ports_read, pic_pps_read, pic_spi_read, pic_i2c_read,
    pic_uart_read, pic_timers_read, pic_interrupts_read;
boot_writer pic_system_write, pic_ports_write, pic_pps_write, pic_spi_write, pic_i2c_write,
    pic_uart_write, pic_timers_write, pic_interrupts_write;

/* system.c: applies the configuration words, DEVCFG3 first. */
void pic_system_power_up(boot_machine *machine, const uint8_t *words);

/* ports.c. Drive the pins after any change of who has them. */
extern const boot_pinout pic_pinout;
void pic_ports_power_up(pic32 *chip);
void pic_drive_pins(boot_machine *machine);

void pic_spi_catch_up(boot_machine *machine);
void pic_i2c_finish(boot_machine *machine);
void pic_update_interrupts(boot_machine *machine);

#endif
