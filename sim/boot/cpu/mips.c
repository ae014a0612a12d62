#include "sim/boot/cpu/unicorn_cores.h"

#include <elf.h>
#include <inttypes.h>

#include "sim/boot/cpu/unicorn.h"

enum { INSTRUCTION_SIZE = 4, PHYSICAL_MASK = 0x1FFFFFFF, SERVED_LIMIT = 1024, PAGE_SIZE = 1024 };
enum { STATUS_IE = 1 << 0, STATUS_EXL = 1 << 1, STATUS_ERL = 1 << 2, STATUS_BEV = 1 << 22 };
enum { LEVEL_SHIFT = 10, LEVEL_BITS = 6 }; /* IPL in Status, and RIPL in Cause */
enum { CAUSE_SOFTWARE = 3 << 8, CAUSE_IV = 1 << 23, CAUSE_DC = 1 << 27, CAUSE_TI = 1 << 30 };
enum { EBASE_WRITABLE = 0x3FFFF000, INTCTL_VS = 0x3E0 };

#define KSEG0 UINT32_C(0x80000000)
#define BOOTSTRAP_EBASE UINT32_C(0xBFC00200)

typedef struct m4k_core {
    unicorn_core engine;
    /* The instructions that have a hook. */
    uint32_t served[SERVED_LIMIT];
    size_t served_count;
    /* The result of an mfc0, which replaces Unicorn's before the next instruction. */
    int pending_register;
    uint32_t pending_value;
} m4k_core;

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

static uint32_t instruction_at(boot_machine *machine, uint32_t address)
{
    const uint8_t *code = boot_memory(machine, address & PHYSICAL_MASK, INSTRUCTION_SIZE);
    return code ? boot_little_endian(code, INSTRUCTION_SIZE) : 0;
}

/* One a cycle, but for an average division, and a load's wait state or stall. */
static uint32_t count_cycles(boot_machine *machine, uint32_t address, uint32_t size)
{
    uint32_t cycles = 0;
    for (uint32_t at = 0; at + INSTRUCTION_SIZE <= size; at += INSTRUCTION_SIZE) {
        uint32_t instruction = instruction_at(machine, address + at);
        bool divides = (instruction & 0xFC00003E) == 0x0000001A;
        bool loads = instruction >> 29 == 4;
        cycles += divides ? 25 : 1U + loads;
    }
    return cycles;
}

/* ---- Coprocessor 0, served from hooks on the instructions that use it ---- */

enum { MFC0 = 0x40000000, MTC0 = 0x40800000, ERET = 0x42000018, WAIT = 0x42000020 };
enum { RT_FIELD = 0x001F0000, CP0_REGISTER_FIELD = 0xFFFF };
enum {
    COUNT = 9 << 11,
    COMPARE = 11 << 11,
    INTCTL = 12 << 11 | 1,
    CAUSE = 13 << 11,
    EPC = 14 << 11,
    EBASE = 15 << 11 | 1
};

uint64_t boot_m4k_next_match(const boot_cp0 *cp0)
{
    return boot_clock_time_of(&cp0->clock, boot_counts_up_to(&cp0->count, cp0->compare));
}

uint32_t boot_m4k_lines(boot_machine *machine, boot_cp0 *cp0)
{
    const uint64_t now = boot_clock_now(machine, &cp0->clock);
    cp0->cause |= boot_counts_up_to(&cp0->count, cp0->compare) <= now ? CAUSE_TI : 0U;
    boot_count_up(&cp0->count, now);
    return (cp0->cause & CAUSE_TI ? 1U : 0) | (cp0->cause & CAUSE_SOFTWARE) >> 7;
}

static uint32_t *moved_register(boot_cp0 *cp0, uint32_t instruction, uint32_t *writable)
{
    const struct {
        uint32_t number, writable;
        uint32_t *value;
    } rows[] = {{COUNT, UINT32_MAX, &cp0->count.count},
                {COMPARE, UINT32_MAX, &cp0->compare},
                {INTCTL, INTCTL_VS, &cp0->intctl},
                {CAUSE, CAUSE_SOFTWARE | CAUSE_IV | CAUSE_DC, &cp0->cause},
                {EPC, UINT32_MAX, &cp0->epc},
                {EBASE, EBASE_WRITABLE, &cp0->ebase}};
    const uint32_t operation = instruction & ~(uint32_t)(RT_FIELD | CP0_REGISTER_FIELD);
    for (size_t i = 0; (operation == MFC0 || operation == MTC0) && i < VIT_COUNT(rows); i++) {
        if (rows[i].number == (instruction & CP0_REGISTER_FIELD)) {
            *writable = rows[i].writable;
            return rows[i].value;
        }
    }
    return NULL;
}

static void put_result_in_place(boot_machine *machine)
{
    m4k_core *m4k = boot_running_core(machine)->state;
    if (m4k->pending_register != 0) {
        unicorn_set(machine, m4k->pending_register, m4k->pending_value);
        m4k->pending_register = 0;
    }
}

static void move_register(m4k_core *m4k, uint32_t instruction, uint32_t *value, uint32_t writable)
{
    boot_machine *machine = m4k->engine.machine;
    boot_cp0 *cp0 = m4k->engine.core->system;
    const int rt = (int)((instruction & RT_FIELD) >> 16);
    boot_m4k_lines(machine, cp0);
    if ((instruction & MTC0) == MTC0) {
        *value = (*value & ~writable) | (unicorn_get(machine, UC_MIPS_REG_0 + rt) & writable);
        cp0->cause &= value == &cp0->compare ? ~(uint32_t)CAUSE_TI : UINT32_MAX;
        cp0->count.divisor = cp0->cause & CAUSE_DC ? 0 : 2;
        boot_makes_progress(machine);
        boot_update(machine);
    } else if (rt != 0) {
        m4k->pending_register = UC_MIPS_REG_0 + rt;
        m4k->pending_value = *value;
        /* In a delay slot, the next instruction is in another block. */
        m4k->engine.core->time->attention = true;
        if (value == &cp0->count.count) {
            boot_reads_counter(machine, VIT_SIM_S);
        }
    }
}

static void on_instruction(uc_engine *uc, uint64_t address, uint32_t size, void *context)
{
    (void)uc, (void)size;
    m4k_core *m4k = context;
    boot_machine *machine = m4k->engine.machine;
    boot_cp0 *cp0 = m4k->engine.core->system;
    put_result_in_place(machine);
    const uint32_t instruction =
        m4k->engine.stopped ? 0 : instruction_at(machine, (uint32_t)address);
    const uint32_t status = unicorn_get(machine, UC_MIPS_REG_CP0_STATUS);
    uint32_t writable = 0;
    uint32_t *value = moved_register(cp0, instruction, &writable);
    if (value) {
        move_register(m4k, instruction, value, writable);
    } else if (instruction == ERET && !(status & STATUS_ERL)) {
        unicorn_set(machine, UC_MIPS_REG_CP0_STATUS, status & ~(uint32_t)STATUS_EXL);
        boot_jump(machine, cp0->epc);
    } else if (instruction == WAIT) {
        boot_sleep(machine);
        boot_jump(machine, (uint32_t)address + INSTRUCTION_SIZE);
    }
}

static bool add_hook(m4k_core *m4k, uint32_t address)
{
    for (size_t i = 0; i < m4k->served_count; i++) {
        if (m4k->served[i] == address) {
            return false;
        }
    }
    if (m4k->served_count == SERVED_LIMIT ||
        !unicorn_hook(m4k->engine.machine, UC_HOOK_CODE, (void (*)(void))on_instruction, address,
                      address)) {
        boot_crash(m4k->engine.machine, "it uses coprocessor 0 in too many places");
        return false;
    }
    m4k->served[m4k->served_count++] = address;
    return true;
}

static bool add_hooks(boot_machine *machine, uint32_t address, uint32_t size)
{
    const boot_core *core = boot_running_core(machine);
    bool added = false;
    for (uint32_t at = address; at - address < size; at += INSTRUCTION_SIZE) {
        const uint32_t instruction = instruction_at(machine, at);
        uint32_t writable = 0;
        const bool moves = moved_register(core->system, instruction, &writable) != NULL;
        if (moves || instruction == ERET || instruction == WAIT) {
            added |= add_hook(core->state, at);
        }
        if (moves && (instruction & MTC0) != MTC0) {
            added |= add_hook(core->state, at + INSTRUCTION_SIZE);
        }
    }
    return added;
}

/* ---- Interrupts and exceptions ---- */

static bool has_delay_slot(uint32_t instruction)
{
    uint32_t opcode = instruction >> 26;
    bool jumps_by_register = opcode == 0 && (instruction & 0x3E) == 0x08;
    return jumps_by_register || (opcode >= 1 && opcode <= 7) || (opcode >= 20 && opcode <= 23);
}

static bool accepts(boot_machine *machine, unsigned request)
{
    const uint32_t status = unicorn_get(machine, UC_MIPS_REG_CP0_STATUS);
    const uint32_t pc = boot_pc(machine);
    /* At the start of a page, a block can begin with a delay slot. */
    return (status & (STATUS_IE | STATUS_EXL | STATUS_ERL)) == STATUS_IE &&
           request >> 8 > boot_field(status, LEVEL_SHIFT, LEVEL_BITS) &&
           (pc % PAGE_SIZE != 0 || !has_delay_slot(instruction_at(machine, pc - INSTRUCTION_SIZE)));
}

static void take_interrupt(boot_machine *machine, unsigned request, uint32_t pc)
{
    enum { GENERAL_OFFSET = 0x180, VECTORS_OFFSET = 0x200, RIPL = 0x3F << LEVEL_SHIFT };
    boot_cp0 *cp0 = boot_running_core(machine)->system;
    const uint32_t status = unicorn_get(machine, UC_MIPS_REG_CP0_STATUS);
    const bool bootstrap = status & STATUS_BEV;
    const uint32_t vector = VECTORS_OFFSET + (bootstrap ? 0 : (request & 0xFF) * cp0->intctl);
    cp0->epc = pc;
    cp0->cause = (cp0->cause & ~(uint32_t)RIPL) | request >> 8 << LEVEL_SHIFT;
    unicorn_set(machine, UC_MIPS_REG_CP0_STATUS, status | STATUS_EXL);
    boot_jump(machine, (bootstrap ? BOOTSTRAP_EBASE : cp0->ebase) +
                           (cp0->cause & CAUSE_IV ? vector : GENERAL_OFFSET));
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

/* Below the error level, the lowest addresses are mapped to these, where the chip has nothing. */
enum { USER_SEGMENT = 0x40000000, USER_SEGMENT_NULLS = 0x10000 };

static void crash_on_null_pointer(boot_machine *machine, uint32_t address, bool writes)
{
    if (address - USER_SEGMENT < USER_SEGMENT_NULLS) {
        boot_crash(machine, "a %s 0x%08" PRIX32 ", as through a null pointer",
                   writes ? "write to" : "read from", address - USER_SEGMENT);
    }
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
        .interrupt = take_interrupt,
        .exception = take_exception,
        .patch = add_hooks,
        .attend = put_result_in_place,
        .missed = crash_on_null_pointer,
    };
    return unicorn_open(core, &cpu, why);
}

const boot_cpu boot_m4k = {.name = "MIPS32 M4K",
                           .elf_machine = EM_MIPS,
                           .physical_mask = PHYSICAL_MASK,
                           .open = open_core,
                           UNICORN_CPU_WITH(m4k_core)};

static void on_low_access(uc_engine *uc, uc_mem_type type, uint64_t address, int size,
                          int64_t value, void *context)
{
    (void)uc, (void)size, (void)value;
    boot_machine *machine = ((unicorn_core *)context)->machine;
    if (!(unicorn_get(machine, UC_MIPS_REG_CP0_STATUS) & STATUS_ERL)) {
        crash_on_null_pointer(machine, USER_SEGMENT + (uint32_t)address, type == UC_MEM_WRITE);
    }
}

bool boot_m4k_power_up(boot_machine *machine, boot_cp0 *cp0, uint32_t sysclk_hz, uint32_t ram_size)
{
    boot_core *core = boot_running_core(machine);
    *cp0 = (boot_cp0){
        .clock.hz = sysclk_hz, .count = {.divisor = 2, .top = UINT32_MAX}, .ebase = KSEG0};
    core->system = cp0;
    /* Unicorn 2.0 looks for memory at the virtual address, so it lets a null pointer reach RAM.
     * From 2.1 on, it and its hooks go by the physical address. */
    unsigned major = 0;
    unsigned minor = 0;
    if (core->cpu->open) {
        unicorn.uc_version(&major, &minor);
    }
    return major > 2 || minor > 0 ||
           unicorn_hook(machine, UC_HOOK_MEM_READ | UC_HOOK_MEM_WRITE,
                        (void (*)(void))on_low_access, 0, ram_size - 1);
}
