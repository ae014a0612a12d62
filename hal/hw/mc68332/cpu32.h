/* The CPU32 core: what C cannot say. All of it needs supervisor mode. */
#ifndef VITRINE_HAL_HW_MC68332_CPU32_H
#define VITRINE_HAL_HW_MC68332_CPU32_H

#include <stdint.h>

enum { CPU32_VECTOR_COUNT = 256, CPU32_FIRST_USER_VECTOR = 64 };

typedef void (*cpu32_handler)(void);

void cpu32_set_vbr(const cpu32_handler *vectors);
void cpu32_enable_interrupts(void);
void cpu32_wait_for_interrupt(void);

/* Masks interrupts and stops for good. */
_Noreturn void cpu32_halt(void);

/* A lap fetches two words, and the fastest bus cycle is two clocks. `laps` must not be 0. */
enum { CPU32_SPIN_MIN_CLOCKS = 4 };
void cpu32_spin(uint32_t laps);

/* The handler that calls mc68332_report_trap, and halts. */
void cpu32_trap_handler(void);

/* The handler that calls mc68332_pit_tick. */
void cpu32_pit_handler(void);

#endif
