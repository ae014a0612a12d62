#include "hal/hw/s3c44b0x/registers.h"

#include "hal/hw/s3c44b0x/interrupts.h"
#include "hal/hw/s3c44b0x/ports.h"
#include "hal/hw/s3c44b0x/timer.h"

static uint32_t shared_start, shared_end;
static volatile bool dma_interrupted;

static void note_dma_interrupt(void)
{
    dma_interrupted = true;
}

static uint32_t read_register(void *context, uint32_t address)
{
    (void)context;
    COMPILER_BARRIER();
    return REG32(address);
}

static void write_register(void *context, uint32_t address, uint32_t value)
{
    (void)context;
    COMPILER_BARRIER();
    REG32(address) = value;
}

static void *map(void *context, uint32_t address, size_t size)
{
    (void)context;
    bool inside = address >= shared_start && address <= shared_end && size <= shared_end - address;
    return inside ? (void *)(uintptr_t)address : NULL;
}

static vit_status wait_interrupt(void *context, uint32_t timeout_us)
{
    (void)context;
    uint32_t start = s3c_now_us();
    while (!dma_interrupted) {
        /* The transfer can keep the CPU off the bus, so look again after a time-out. */
        if (s3c_now_us() - start > timeout_us && !dma_interrupted) {
            return VIT_ERR_TIMEOUT;
        }
    }
    dma_interrupted = false;
    return VIT_OK;
}

vit_registers s3c_registers_start(uint32_t shared_address, uint32_t shared_size)
{
    shared_start = shared_address;
    shared_end = shared_address + shared_size;
    REG32(PUPD) = PUPD_ALL_OFF;
    REG32(PCOND) = PCOND_LCD;
    s3c_interrupt_attach(INT_ZDMA0, note_dma_interrupt);
    return (vit_registers){.read = read_register,
                           .write = write_register,
                           .map = map,
                           .wait_interrupt = wait_interrupt,
                           .shared_address = shared_address,
                           .shared_size = shared_size};
}
