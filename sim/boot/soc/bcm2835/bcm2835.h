/* The BCM2835's peripherals around the mailbox, on a Model B, after "BCM2835 ARM Peripherals".
 *
 * Not modelled: caches, DMA to or from peripherals, USB, the SD host, PWM, SPI, I2C, the watchdog
 * and 3D; GPIO edge detection; the time that a UART takes to send, and its errors and flow control.
 */
#ifndef VITRINE_SIM_BOOT_SOC_BCM2835_BCM2835_H
#define VITRINE_SIM_BOOT_SOC_BCM2835_BCM2835_H

#include "sim/boot/parts/parts.h"

enum { PI_TX_PIN = 14, PI_RX_PIN = 15, PI_DMA_CHANNELS = 15 };
typedef enum pi_function { PI_INPUT = 0, PI_OUTPUT = 1, PI_ALT5 = 2, PI_ALT0 = 4 } pi_function;

/* The three words of the interrupt controller, in the order of their enable registers. */
typedef enum pi_bank { PI_BANK_1, PI_BANK_2, PI_BANK_BASIC, PI_BANK_COUNT } pi_bank;

typedef struct pi_interrupts {
    uint32_t enabled[PI_BANK_COUNT];
    uint32_t fiq_control;
} pi_interrupts;

typedef struct pi_system_timer {
    uint32_t matched; /* CS */
    uint32_t compare[4];
    uint64_t match_at[4]; /* 0 if none is ahead */
    boot_timer alarm;
} pi_system_timer;

typedef struct pi_arm_timer {
    uint32_t load, control, predivider;
    bool raised;
    boot_counter value, free_running;
    boot_timer alarm;
} pi_arm_timer;

typedef struct pi_gpio {
    uint32_t select[6];
    uint64_t output, pulled_up;
    uint32_t pull;
} pi_gpio;

typedef struct pi_uarts {
    uint32_t uart0[PL011_WORDS];
    uint32_t enables, ier, lcr, cntl, baud; /* the mini UART */
} pi_uarts;

typedef struct pi_dma_channel {
    uint32_t cs, block_address;
    uint32_t block[6];
    boot_timer alarm;
} pi_dma_channel;

typedef struct pi_soc {
    pi_interrupts interrupts;
    pi_system_timer system_timer;
    pi_arm_timer arm_timer;
    pi_gpio gpio;
    pi_uarts uarts;
    pi_dma_channel dma[PI_DMA_CHANNELS];
    bool used_bus_address;
} pi_soc;

typedef enum pi_rule {
    PI_RULE_ACCESS_SIZE,
    PI_RULE_UART_OFF,
    PI_RULE_UART_BAUD,
    PI_RULE_DMA_ADDRESS,
    PI_RULE_START
} pi_rule;
extern const vit_rule pi_rules[];
extern const vit_rule_set pi_rule_set;

/* The callbacks of the devices. Their state is the whole pi_soc. */
boot_reader pi_interrupts_read, pi_system_timer_read, pi_arm_timer_read, pi_gpio_read,
    pi_uart0_read, pi_aux_read, pi_dma_read;
boot_writer pi_interrupts_write, pi_system_timer_write, pi_arm_timer_write, pi_gpio_write,
    pi_uart0_write, pi_aux_write, pi_dma_write;

/* Works out the CPU's interrupt inputs, and when the timers next need to be looked at. It is the
 * SoC's `update`. */
void pi_update_interrupts(boot_machine *machine);
bool pi_awaits_input(boot_machine *machine);

/* These bring a timer up to now and return its lines. It sets an alarm for those `wanted`. */
uint32_t pi_system_timer_lines(boot_machine *machine, pi_system_timer *timer, uint32_t wanted);
bool pi_arm_timer_line(boot_machine *machine, pi_arm_timer *timer, bool wanted);

/* The state that the GPU firmware leaves behind. */
void pi_arm_timer_reset(pi_arm_timer *timer);
void pi_gpio_reset(pi_gpio *gpio);
void pi_uarts_reset(pi_uarts *uarts);

pi_function pi_gpio_function(const pi_gpio *gpio, unsigned pin);

/* A bit for each channel that interrupts. */
uint32_t pi_dma_lines(const pi_soc *soc);

/* With `typed`, as if a byte were waiting on the console. */
bool pi_uart0_line(boot_machine *machine, bool typed);
bool pi_aux_line(const pi_soc *soc, bool typed);

/* kernel.c */
enum { PI_KERNEL_ADDRESS = 0x8000 };
bool pi_start_kernel(boot_machine *machine, const boot_image *image, failure *why);
uint32_t pi_later_model_read(boot_machine *machine, void *state, uint32_t offset, unsigned size);
void pi_later_model_write(boot_machine *machine, void *state, uint32_t offset, unsigned size,
                          uint32_t value);
void pi_undefined_instruction(boot_machine *machine, uint32_t instruction);
void pi_check_parked(boot_machine *machine);

#endif
