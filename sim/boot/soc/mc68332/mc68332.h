/* The EID210 board as its monitor leaves it, with the EID005 card.
 *
 * Not modelled: the monitor itself and its ROM, chip selects, the watchdog (taken as off), the TPU,
 * the QSPI, the SCI's interrupts and errors, and the card's interrupt wiring. */
#ifndef VITRINE_SIM_BOOT_SOC_MC68332_MC68332_H
#define VITRINE_SIM_BOOT_SOC_MC68332_MC68332_H

#include "hal/sim/devices/ds14285.h"
#include "hal/sim/devices/key_matrix.h"
#include "sim/boot/parts/parts.h"

typedef struct eid210_sim {
    uint16_t simcr, syncr, picr, pitr;
    uint64_t pit_started_at, pit_cycles; /* cycles of the crystal, up to the end of this period */
    bool pit_running, pit_pending;
    boot_timer pit;
} eid210_sim;

typedef struct eid210_sci {
    uint16_t sccr0, sccr1;
    bool transmit_armed; /* SCSR was read with TDRE set */
    boot_uart line;
    uint8_t received;
    bool receiver_full, receive_armed;
    uint64_t next_byte_at;
} eid210_sci;

typedef struct eid005_card {
    uint8_t lcd_lines, lcd_data;
    uint8_t control, rtc_index;
    vit_sim_key_matrix keypad;
    vit_sim_ds14285 rtc;
} eid005_card;

typedef struct eid210 {
    eid210_sim sim;
    eid210_sci sci;
    eid005_card card;
} eid210;

enum {
    EID_RULE_CARD_WIDTH,
    EID_RULE_BOTH_STROBES,
    EID_RULE_NO_STROBE,
    EID_RULE_HOLD_TIME,
    EID_RULE_FONT_PIN,
    EID_RULE_RTC_CLOSED,
    EID_RULE_NO_ARBITRATION,
    EID_RULE_OVERCLOCK,
    EID_RULE_SCI_LOST,
    EID_RULE_SCI_FORMAT,
    EID_RULE_COUNT
};

extern const vit_rule eid005_rules[EID_RULE_COUNT];
extern const vit_rule_set eid005_rule_set;

/* The on-chip modules are 16 bits wide. `lanes` has the bits of the bytes that a write reaches. */
void eid210_sim_power_up(boot_machine *machine, eid210_sim *sim);
uint32_t eid210_clock_hz(const eid210_sim *sim);
uint32_t eid210_sim_acknowledge(boot_machine *machine, unsigned level);
uint16_t eid210_sim_read(boot_machine *machine, eid210 *board, uint32_t offset);
void eid210_sim_write(boot_machine *machine, eid210 *board, uint32_t offset, uint16_t value,
                      uint16_t lanes);

void eid210_sci_power_up(eid210_sci *sci);
uint16_t eid210_sci_read(boot_machine *machine, eid210 *board, uint32_t offset);
void eid210_sci_write(boot_machine *machine, eid210 *board, uint32_t offset, uint16_t value,
                      uint16_t lanes);

static inline uint16_t eid210_merge(uint16_t old, uint16_t value, uint16_t lanes)
{
    return (uint16_t)((old & ~lanes) | (value & lanes));
}

void eid005_card_power_up(boot_machine *machine, eid005_card *card);
boot_reader eid005_card_read;
boot_writer eid005_card_write;
extern const boot_pinout eid005_pinout;

#endif
