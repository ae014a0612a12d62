/* The System Integration Module: clock, watchdog and periodic interrupt timer. */
#ifndef VITRINE_HAL_HW_MC68332_SIM_H
#define VITRINE_HAL_HW_MC68332_SIM_H

#include <vitrine/hal.h>

/* Unconfirmed: that the monitor leaves SIMCR's MM bit set. If not, this is 0x7FF000. */
#define MC68332_MODULE_BASE 0xFFF000U
/* Unconfirmed: that the board has the usual crystal. */
#define MC68332_CRYSTAL_HZ 32768U

#define MC68332_REGISTER8(offset) (*(volatile uint8_t *)(uintptr_t)(MC68332_MODULE_BASE + (offset)))
#define MC68332_REGISTER16(offset)                                                                 \
    (*(volatile uint16_t *)(uintptr_t)(MC68332_MODULE_BASE + (offset)))

#define SIMCR MC68332_REGISTER16(0xA00)
#define SIMCR_IARB 0x000FU

#define SYNCR MC68332_REGISTER16(0xA04)
#define SYNCR_W 0x8000U
#define SYNCR_X 0x4000U
#define SYNCR_Y 0x3F00U
#define SYNCR_Y_SHIFT 8

#define PICR MC68332_REGISTER16(0xA22)
#define PICR_PIRQL_SHIFT 8

/* The period is PITM times four cycles of the crystal. */
#define PITR MC68332_REGISTER16(0xA24)
#define PITR_CYCLES_PER_COUNT 4U

#define SWSR MC68332_REGISTER8(0xA27)
#define SWSR_FIRST_KEY 0x55U
#define SWSR_SECOND_KEY 0xAAU

/* The system clock as the monitor set it. It is left alone, since the wait states depend on it. */
uint32_t mc68332_clock_hz(void);

/* Takes over the vector table and starts a tick of about 0.5 ms, the resolution of now_us. The
 * 68332 has no counter that the CPU can read. Fails if the tick never comes. */
vit_status mc68332_time_start(vit_time *time);

void mc68332_time_stop(void);

/* For cpu32_pit_handler. */
void mc68332_pit_tick(void);

#endif
