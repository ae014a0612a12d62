#include "sim/boot/cpu/mips.h"

#include <elf.h>
#include <inttypes.h>

#include "sim/boot/cpu/unicorn.h"

enum { INSTRUCTION_SIZE = 4, PHYSICAL_MASK = 0x1FFFFFFF, MOST_COUNT_ACCESSES = 256 };

enum { STATUS_ERL = 1 << 2 };

/* QEMU's numbers. */
enum {
    EXCEPTION_ADDRESS_LOAD = 12,
    EXCEPTION_ADDRESS_STORE = 13,
    EXCEPTION_SYSCALL = 17,
    EXCEPTION_BREAK = 18,
    EXCEPTION_COPROCESSOR = 19,
    EXCEPTION_RESERVED = 20,
    EXCEPTION_OVERFLOW = 21,
    EXCEPTION_TRAP = 22
};

uint32_t mips_word(const uint8_t *bytes)
{
    return bytes[0] | (uint32_t)bytes[1] << 8 | (uint32_t)bytes[2] << 16 | (uint32_t)bytes[3] << 24;
}

/* One a cycle, but for an average division, and a load's wait state or stall. */
static uint32_t count_cycles(boot_machine *machine, uint32_t address, uint32_t size)
{
    const uint8_t *code = boot_memory(machine, address & PHYSICAL_MASK, size);
    uint32_t cycles = 0;
    for (uint32_t at = 0; at + INSTRUCTION_SIZE <= size; at += INSTRUCTION_SIZE) {
        uint32_t instruction = code ? mips_word(code + at) : 0;
        bool divides = (instruction & 0xFC00003E) == 0x0000001A;
        bool loads = instruction >> 29 == 4;
        cycles += divides ? 25 : 1U + loads;
    }
    return cycles;
}

static bool accepts(boot_machine *machine, unsigned request)
{
    (void)machine;
    (void)request;
    return false;
}

static const char *describe_exception(uint32_t number)
{
    switch (number) {
    case EXCEPTION_ADDRESS_LOAD:
        return "an unaligned load or jump";
    case EXCEPTION_ADDRESS_STORE:
        return "an unaligned store";
    case EXCEPTION_SYSCALL:
        return "a syscall instruction";
    case EXCEPTION_BREAK:
        return "a break instruction";
    case EXCEPTION_COPROCESSOR:
        return "a floating-point instruction, which the M4K lacks: build with -msoft-float";
    case EXCEPTION_RESERVED:
    case UNICORN_INVALID_INSTRUCTION:
        return "an instruction that the M4K lacks";
    case EXCEPTION_OVERFLOW:
        return "an arithmetic overflow";
    case EXCEPTION_TRAP:
        return "a trap, as after a division by zero";
    default:
        return "an exception";
    }
}

static void take_exception(boot_machine *machine, uint32_t number, uint32_t pc)
{
    (void)pc;
    boot_crash(machine, "%s", describe_exception(number));
}

static const int registers[] = {
    UC_MIPS_REG_1,  UC_MIPS_REG_2,  UC_MIPS_REG_3,  UC_MIPS_REG_4,  UC_MIPS_REG_5,  UC_MIPS_REG_6,
    UC_MIPS_REG_7,  UC_MIPS_REG_8,  UC_MIPS_REG_9,  UC_MIPS_REG_10, UC_MIPS_REG_11, UC_MIPS_REG_12,
    UC_MIPS_REG_13, UC_MIPS_REG_14, UC_MIPS_REG_15, UC_MIPS_REG_16, UC_MIPS_REG_17, UC_MIPS_REG_18,
    UC_MIPS_REG_19, UC_MIPS_REG_20, UC_MIPS_REG_21, UC_MIPS_REG_22, UC_MIPS_REG_23, UC_MIPS_REG_24,
    UC_MIPS_REG_25, UC_MIPS_REG_26, UC_MIPS_REG_27, UC_MIPS_REG_28, UC_MIPS_REG_29, UC_MIPS_REG_30,
    UC_MIPS_REG_31,
};

static bool open_core(boot_core *core, failure *why)
{
    /* The 4KEm is the nearest that Unicorn has: release 2, a fixed mapping and no FPU. */
    static const unicorn_cpu cpu = {
        .arch = UC_ARCH_MIPS,
        .mode = UC_MODE_MIPS32 | UC_MODE_LITTLE_ENDIAN,
        .model = UC_CPU_MIPS32_4KEM,
        .pc_register = UC_MIPS_REG_PC,
        .registers = registers,
        .register_count = VIT_COUNT(registers),
        .cycles = count_cycles,
        .accepts = accepts,
        .exception = take_exception,
    };
    return unicorn_open(core, &cpu, why);
}

const boot_cpu boot_m4k = {.name = "MIPS32 M4K",
                           .elf_machine = EM_MIPS,
                           .physical_mask = PHYSICAL_MASK,
                           .open = open_core,
                           UNICORN_CPU};

static void on_low_access(uc_engine *engine, uc_mem_type type, uint64_t address, int size,
                          int64_t value, void *context)
{
    boot_machine *machine = ((unicorn_core *)context)->machine;
    (void)engine;
    (void)size;
    (void)value;
    /* At the error level, which reset enters, low addresses are the physical ones. */
    if (!(unicorn_get(machine, UC_MIPS_REG_CP0_STATUS) & STATUS_ERL)) {
        boot_crash(machine, "a %s 0x%08" PRIX32 ", as through a null pointer",
                   type == UC_MEM_WRITE ? "write to" : "read from", (uint32_t)address);
    }
}

bool mips_watch_null_pointers(boot_machine *machine, uint32_t ram_size)
{
    return unicorn_hook(machine, UC_HOOK_MEM_READ | UC_HOOK_MEM_WRITE,
                        (void (*)(void))on_low_access, 0, ram_size - 1);
}

#define MFC0_COUNT UINT32_C(0x40004800)
#define MTC0_COUNT UINT32_C(0x40804800)
#define RT_FIELD UINT32_C(0x001F0000)
#define KSEG0 UINT32_C(0x80000000)
#define KSEG1 UINT32_C(0xA0000000)

static void on_instruction(uc_engine *engine, uint64_t address, uint32_t size, void *context)
{
    (void)engine;
    (void)size;
    mips_core_timer *timer = context;
    boot_machine *machine = timer->machine;
    if (timer->pending_register != 0) {
        uint64_t ticks = boot_ticks(boot_now(machine) - timer->since, timer->hz);
        unicorn_set(machine, timer->pending_register, timer->start_count + (uint32_t)ticks);
        boot_reads_counter(machine, VIT_SIM_S);
        timer->pending_register = 0;
    }
    const uint8_t *code = boot_memory(machine, address & PHYSICAL_MASK, INSTRUCTION_SIZE);
    uint32_t instruction = code ? mips_word(code) : 0;
    int rt = (int)((instruction & RT_FIELD) >> 16);
    if ((instruction & ~RT_FIELD) == MFC0_COUNT && rt != 0) {
        timer->pending_register = UC_MIPS_REG_0 + rt;
    } else if ((instruction & ~RT_FIELD) == MTC0_COUNT) {
        timer->start_count = unicorn_get(machine, UC_MIPS_REG_0 + rt);
        timer->since = boot_now(machine);
    }
}

static bool has_delay_slot(uint32_t instruction)
{
    uint32_t opcode = instruction >> 26;
    bool jumps_by_register = opcode == 0 && (instruction & 0x3E) == 0x08;
    return jumps_by_register || (opcode >= 1 && opcode <= 7) || (opcode >= 20 && opcode <= 23);
}

/* That instruction and the next. */
static bool hook_pair(mips_core_timer *timer, uint32_t address)
{
    const union {
        uc_cb_hookcode_t function;
        void *pointer;
    } untyped = {.function = on_instruction};
    uc_hook hook;
    return unicorn.uc_hook_add(((unicorn_core *)boot_running_core(timer->machine)->state)->uc,
                               &hook, UC_HOOK_CODE, untyped.pointer, timer, address,
                               address + INSTRUCTION_SIZE) == UC_ERR_OK;
}

bool mips_watch_core_timer(mips_core_timer *timer, uint32_t address, uint32_t size)
{
    const uint8_t *code = boot_memory(timer->machine, address, size);
    bool hooked = code != NULL;
    unsigned found = 0;
    for (uint32_t at = 0; hooked && at < size && found < MOST_COUNT_ACCESSES;
         at += INSTRUCTION_SIZE) {
        uint32_t operation = mips_word(code + at) & ~RT_FIELD;
        if ((operation == MFC0_COUNT || operation == MTC0_COUNT) &&
            (at == 0 || !has_delay_slot(mips_word(code + at - INSTRUCTION_SIZE)))) {
            hooked = hook_pair(timer, KSEG0 | (address + at)) &&
                     hook_pair(timer, KSEG1 | (address + at));
            found++;
        }
    }
    return hooked;
}
