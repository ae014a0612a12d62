/* Unicorn takes no exceptions by itself, and shows neither the condition codes nor VBR. So taking
 * one runs a little code of our own, kept above the CPU's 24 address bits:
 *
 *     SAVE_FLAGS stores the condition codes and traps back here, where the frame is built;
 *     DISPATCH looks up the frame's vector through VBR and goes there;
 *     READ_VBR comes first for a fault, to see whether the program has a handler.
 *
 * A fault always ends in a crash, but its handler runs first, until it halts or returns. */
#include "sim/boot/cpu/unicorn_cores.h"

#include <elf.h>
#include <inttypes.h>
#include <string.h>

#include "sim/boot/cpu/unicorn.h"

enum {
    ADDRESS_MASK = 0xFFFFFF,
    PAGE_SIZE = 0x1000,
    HIDDEN_CODE = 0x1000000,
    SAVE_FLAGS = HIDDEN_CODE,
    DISPATCH = HIDDEN_CODE + 8,
    MONITOR = HIDDEN_CODE + 34,
    READ_VBR = HIDDEN_CODE + 40,
    HIDDEN_DATA = HIDDEN_CODE + PAGE_SIZE
};

static const uint16_t hidden_code[] = {
    0x42F9, 0x0100, 0x1000, /* SAVE_FLAGS: move.w ccr,HIDDEN_DATA */
    0x4E40,                 /*             trap #0 */
    0x598F,                 /* DISPATCH:   subq.l #4,sp */
    0x48E7, 0x8080,         /*             movem.l d0/a0,-(sp) */
    0x4E7A, 0x8801,         /*             movec vbr,a0 */
    0x302F, 0x0012,         /*             move.w 18(sp),d0 */
    0x2F70, 0x0000, 0x0008, /*             move.l (a0,d0.w),8(sp) */
    0x4CDF, 0x0101,         /*             movem.l (sp)+,d0/a0 */
    0x4E75,                 /*             rts */
    0x4E72, 0x2700,         /* MONITOR:    stop #0x2700 */
    0x60FA,                 /*             bra MONITOR */
    0x4E7A, 0x8801,         /* READ_VBR:   movec vbr,a0 */
    0x4E40,                 /*             trap #0 */
};

/* The exception being taken. It lies at HIDDEN_DATA. */
typedef struct exception_entry {
    uint8_t flags[2];
    bool under_way, reading_vbr;
    uint32_t vector, level, return_address;
    uint32_t saved_a0, saved_sr;
    /* The fault or TRAP whose handler is running, or 0, and where it happened. */
    uint32_t fault, fault_pc;
} exception_entry;

enum { SR_TRACE = 0xC000, SR_SUPERVISOR = 0x2000, SR_LEVEL = 0x0700, SR_LEVEL_SHIFT = 8 };
enum { SR_IMPLEMENTED = 0xE71F, FRAME_SIZE = 8, FORMAT_SHIFT = 12 };
enum { STOP_FOR_GOOD = 0x4E722700, BRA_S_TO_ITSELF = 0x60FE, BRA_W_TO_ITSELF = 0x6000FFFE };

/* Vector numbers, which are QEMU's exception numbers too, and its own for RTE. */
enum {
    ADDRESS_ERROR = 3,
    ILLEGAL_INSTRUCTION = 4,
    ZERO_DIVIDE = 5,
    PRIVILEGE_VIOLATION = 8,
    LINE_A = 10,
    LINE_F = 11,
    FIRST_TRAP = 32,
    LAST_TRAP = 47,
    QEMU_RTE = 0x100
};

static const int registers[] = {
    UC_M68K_REG_D0, UC_M68K_REG_D1, UC_M68K_REG_D2, UC_M68K_REG_D3, UC_M68K_REG_D4, UC_M68K_REG_D5,
    UC_M68K_REG_D6, UC_M68K_REG_D7, UC_M68K_REG_A0, UC_M68K_REG_A1, UC_M68K_REG_A2, UC_M68K_REG_A3,
    UC_M68K_REG_A4, UC_M68K_REG_A5, UC_M68K_REG_A6, UC_M68K_REG_A7, UC_M68K_REG_SR,
};

static uint32_t load(const uint8_t *bytes, unsigned size)
{
    uint32_t value = 0;
    for (unsigned at = 0; at < size; at++) {
        value = value << 8 | bytes[at];
    }
    return value;
}

static void store(uint8_t *bytes, unsigned size, uint32_t value)
{
    for (; size > 0; value >>= 8) {
        bytes[--size] = (uint8_t)value;
    }
}

static exception_entry *entry_of(boot_machine *machine)
{
    return (exception_entry *)(void *)boot_memory(machine, HIDDEN_DATA, sizeof(exception_entry));
}

void boot_cpu32_call(boot_machine *machine, uint32_t entry, uint32_t stack_top)
{
    uint8_t *hidden = boot_add_memory(machine, HIDDEN_CODE, 2 * PAGE_SIZE, BOOT_RAM);
    uint8_t *return_address = boot_memory(machine, stack_top - 4, 4);
    if (!hidden || !return_address) {
        boot_crash(machine, "there is no memory for the monitor");
        return;
    }
    memset(hidden, 0, (size_t)2 * PAGE_SIZE);
    for (size_t word = 0; word < VIT_COUNT(hidden_code); word++) {
        store(hidden + 2 * word, 2, hidden_code[word]);
    }
    store(return_address, 4, MONITOR);
    unicorn_set(machine, UC_M68K_REG_SR, SR_SUPERVISOR | SR_LEVEL);
    unicorn_set(machine, UC_M68K_REG_A7, stack_top - 4);
    boot_jump(machine, entry);
}

/* An estimate: a three-clock bus cycle for each word of code, a third as much again for operands,
 * and a pipeline refill. */
static uint32_t count_cycles(boot_machine *machine, uint32_t address, uint32_t size)
{
    (void)machine;
    (void)address;
    return size / 2 * 4 + 4;
}

static bool accepts(boot_machine *machine, unsigned level)
{
    const uint32_t mask = (unicorn_get(machine, UC_M68K_REG_SR) & SR_LEVEL) >> SR_LEVEL_SHIFT;
    return (level > mask || level == 7) && !entry_of(machine)->under_way;
}

static void begin_exception(boot_machine *machine, uint32_t vector, uint32_t level, uint32_t pc)
{
    exception_entry *entry = entry_of(machine);
    entry->under_way = true;
    entry->vector = vector;
    entry->level = level;
    entry->return_address = pc;
    boot_jump(machine, SAVE_FLAGS);
}

static uint8_t *frame_at(boot_machine *machine, uint32_t address)
{
    uint8_t *frame = address % 2 == 0 ? boot_memory(machine, address, FRAME_SIZE) : NULL;
    if (!frame) {
        boot_crash(machine, "the exception frame at 0x%08" PRIX32 " is not on a word of RAM",
                   address);
    }
    return frame;
}

static void push_frame(boot_machine *machine)
{
    exception_entry *entry = entry_of(machine);
    const uint32_t old_sr = (unicorn_get(machine, UC_M68K_REG_SR) & 0xFF00) | entry->flags[1];
    uint32_t sr = (old_sr & ~(uint32_t)SR_TRACE) | SR_SUPERVISOR;
    if (entry->level != 0) {
        sr = (sr & ~(uint32_t)SR_LEVEL) | entry->level << SR_LEVEL_SHIFT;
    }
    entry->under_way = false;
    unicorn_set(machine, UC_M68K_REG_SR, sr);

    const uint32_t sp = unicorn_get(machine, UC_M68K_REG_A7) - FRAME_SIZE;
    uint8_t *frame = frame_at(machine, sp);
    if (frame) {
        store(frame, 2, old_sr);
        store(frame + 2, 4, entry->return_address);
        store(frame + 6, 2, entry->vector * 4);
        unicorn_set(machine, UC_M68K_REG_A7, sp);
        boot_jump(machine, DISPATCH);
    }
}

static void pop_frame(boot_machine *machine)
{
    const uint32_t sp = unicorn_get(machine, UC_M68K_REG_A7);
    const uint8_t *frame = frame_at(machine, sp);
    if (!frame) {
        return;
    }
    if (load(frame + 6, 2) >> FORMAT_SHIFT != 0) {
        boot_crash(machine, "RTE finds no four-word exception frame on the stack");
        return;
    }
    unicorn_set(machine, UC_M68K_REG_A7, sp + FRAME_SIZE);
    unicorn_set(machine, UC_M68K_REG_SR, load(frame, 2) & SR_IMPLEMENTED);
    boot_jump(machine, load(frame + 2, 4));
}

static void take_interrupt(boot_machine *machine, unsigned level, uint32_t pc)
{
    begin_exception(machine, boot_soc_of(machine)->acknowledge(machine, level), level, pc);
}

static bool is_trap(uint32_t number)
{
    return number >= FIRST_TRAP && number <= LAST_TRAP;
}

static void crash(boot_machine *machine, uint32_t number, uint32_t pc)
{
    const uint8_t *code = boot_memory(machine, pc & ADDRESS_MASK, 2);
    boot_running_core(machine)->pc = pc;
    if (is_trap(number)) {
        boot_crash(machine, "TRAP #%" PRIu32 ", whose handler halts", number - FIRST_TRAP);
        return;
    }
    switch (number) {
    case ILLEGAL_INSTRUCTION:
    case LINE_A:
    case LINE_F:
    case UNICORN_INVALID_INSTRUCTION:
        boot_crash(machine, "%04" PRIX32 " is not an instruction that the CPU32 model has",
                   code ? load(code, 2) : 0);
        break;
    case ADDRESS_ERROR:
        boot_crash(machine, "an address error");
        break;
    case ZERO_DIVIDE:
        boot_crash(machine, "a division by zero");
        break;
    case PRIVILEGE_VIOLATION:
        boot_crash(machine, "a privileged instruction in user mode");
        break;
    default:
        boot_crash(machine, "the exception with vector number %" PRIu32, number);
        break;
    }
}

static void begin_fault(boot_machine *machine)
{
    exception_entry *entry = entry_of(machine);
    entry->under_way = entry->reading_vbr = true;
    entry->saved_a0 = unicorn_get(machine, UC_M68K_REG_A0);
    entry->saved_sr = unicorn_get(machine, UC_M68K_REG_SR);
    unicorn_set(machine, UC_M68K_REG_SR, entry->saved_sr | SR_SUPERVISOR);
    boot_jump(machine, READ_VBR);
}

static void deliver_fault(boot_machine *machine)
{
    exception_entry *entry = entry_of(machine);
    const uint32_t number =
        entry->fault == UNICORN_INVALID_INSTRUCTION ? ILLEGAL_INSTRUCTION : entry->fault;
    const uint32_t table = unicorn_get(machine, UC_M68K_REG_A0);
    const uint8_t *vector = boot_memory(machine, (table + 4 * number) & ADDRESS_MASK, 4);
    const uint32_t handler = vector ? load(vector, 4) : 1;
    entry->reading_vbr = false;
    unicorn_set(machine, UC_M68K_REG_A0, entry->saved_a0);
    unicorn_set(machine, UC_M68K_REG_SR, entry->saved_sr);
    if (handler % 2 == 0 && handler <= ADDRESS_MASK && boot_memory(machine, handler, 2)) {
        begin_exception(machine, number, 0, entry->fault_pc);
    } else {
        crash(machine, entry->fault, entry->fault_pc);
    }
}

static void take_exception(boot_machine *machine, uint32_t number, uint32_t pc)
{
    exception_entry *entry = entry_of(machine);
    if (entry->reading_vbr) {
        deliver_fault(machine);
    } else if (entry->under_way) {
        push_frame(machine);
    } else if (entry->fault != 0 && !is_trap(entry->fault)) {
        crash(machine, entry->fault, entry->fault_pc);
    } else if (number == QEMU_RTE) {
        entry->fault = 0;
        pop_frame(machine);
    } else {
        entry->fault = number;
        entry->fault_pc = pc;
        if (is_trap(number)) {
            begin_exception(machine, number, 0, pc + 2);
        } else {
            begin_fault(machine);
        }
    }
}

/* Changes nothing: it is here to see a handler come to a STOP with all levels masked, or after a
 * fault to a branch to itself. */
static bool notice_halt(boot_machine *machine, uint32_t address, uint32_t size)
{
    const exception_entry *entry = entry_of(machine);
    const uint8_t *code = boot_memory(machine, address & ADDRESS_MASK, size);
    if (!entry || entry->fault == 0 || !code) {
        return false;
    }
    const uint32_t whole = size <= 4 ? load(code, size) : 0;
    const bool spins = whole == BRA_S_TO_ITSELF || whole == BRA_W_TO_ITSELF;
    const bool stops = size >= 4 && load(code + size - 4, 4) == STOP_FOR_GOOD;
    if (stops || (spins && !is_trap(entry->fault))) {
        crash(machine, entry->fault, entry->fault_pc);
    }
    return false;
}

static bool open_core(boot_core *core, failure *why)
{
    static const unicorn_cpu cpu = {
        .arch = UC_ARCH_M68K,
        .mode = UC_MODE_BIG_ENDIAN,
        .model = UC_CPU_M68K_M68020,
        .alignment = 2,
        .pc_register = UC_M68K_REG_PC,
        .registers = registers,
        .register_count = VIT_COUNT(registers),
        .cycles = count_cycles,
        .accepts = accepts,
        .interrupt = take_interrupt,
        .exception = take_exception,
        .patch = notice_halt,
    };
    return unicorn_open(core, &cpu, why);
}

const boot_cpu boot_cpu32 = {.name = "CPU32",
                             .elf_machine = EM_68K,
                             .physical_mask = ADDRESS_MASK,
                             .big_endian = true,
                             .open = open_core,
                             UNICORN_CPU};
