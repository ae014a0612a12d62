#include "hal/hw/bcm2835/mmio.h"

/* ARMv6 has its barriers in CP15. */
static void data_synchronization_barrier(void)
{
    __asm__ volatile("mcr p15, 0, %0, c7, c10, 4" : : "r"(0) : "memory");
}

static void data_memory_barrier(void)
{
    __asm__ volatile("mcr p15, 0, %0, c7, c10, 5" : : "r"(0) : "memory");
}

uint32_t bcm2835_read(uint32_t address)
{
    uint32_t value = *(volatile uint32_t *)address;
    data_memory_barrier();
    return value;
}

void bcm2835_write(uint32_t address, uint32_t value)
{
    data_synchronization_barrier();
    *(volatile uint32_t *)address = value;
}

static uint32_t read_register(void *context, uint32_t address)
{
    (void)context;
    return bcm2835_read(address);
}

static void write_register(void *context, uint32_t address, uint32_t value)
{
    (void)context;
    bcm2835_write(address, value);
}

static void *map(void *context, uint32_t address, size_t size)
{
    (void)context;
    return address < PERIPHERAL_BASE && size <= PERIPHERAL_BASE - address ? (void *)address : NULL;
}

vit_registers bcm2835_registers(void *shared, uint32_t shared_size)
{
    return (vit_registers){.read = read_register,
                           .write = write_register,
                           .map = map,
                           .shared_address = (uint32_t)shared,
                           .shared_size = shared_size};
}
