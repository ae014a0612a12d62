/* The AVR's side. */
#include "tests/avr/parts.h"
#include "tests/avr/ports.h"

#define PORT(address) (*(volatile uint8_t *)(address))

void record(const void *bytes, size_t count)
{
    __asm__ volatile("" : : "r"(bytes) : "memory");
    PORT(RECORD_PORT) = (uint8_t)(uintptr_t)bytes;
    PORT(RECORD_PORT) = (uint8_t)((uintptr_t)bytes >> 8);
    PORT(RECORD_PORT) = (uint8_t)count;
    PORT(RECORD_PORT) = (uint8_t)(count >> 8);
    __asm__ volatile("" : : : "memory");
}

void record_heading(const char *what, uint32_t number)
{
    (void)what;
    (void)number;
}

int main(void)
{
    run_part(PORT(PART_PORT));
    PORT(PART_PORT) = 0;
    return 0;
}
