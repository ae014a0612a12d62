#include "sim/boot/cpu/unicorn_cores.h"

#include <elf.h>
#include <inttypes.h>

#include "sim/boot/cpu/unicorn.h"

enum {
    CPSR_MODE = 0x1F,
    CPSR_THUMB = 1 << 5,
    CPSR_NO_FIQ = 1 << 6,
    CPSR_NO_IRQ = 1 << 7,
    MODE_USER = 0x10,
    MODE_FIQ = 0x11,
    MODE_IRQ = 0x12,
    MODE_SUPERVISOR = 0x13,
    MODE_SYSTEM = 0x1F,
    SWI_VECTOR = 0x08,
    SCTLR = 1,
    VBAR = 12,
    SCTLR_MMU = 1 << 0,
    SCTLR_HIGH_VECTORS = 1 << 13,
    PIPELINE_REFILL_CYCLES = 2
};

#define HIGH_VECTORS UINT32_C(0xFFFF0000)

/* QEMU's numbers. */
enum { EXCP_UDEF = 1, EXCP_SWI = 2, EXCP_PREFETCH_ABORT = 3, EXCP_DATA_ABORT = 4, EXCP_BKPT = 7 };

static const int registers[] = {
    UC_ARM_REG_R0,  UC_ARM_REG_R1, UC_ARM_REG_R2, UC_ARM_REG_R3,   UC_ARM_REG_R4,  UC_ARM_REG_R5,
    UC_ARM_REG_R6,  UC_ARM_REG_R7, UC_ARM_REG_R8, UC_ARM_REG_R9,   UC_ARM_REG_R10, UC_ARM_REG_R11,
    UC_ARM_REG_R12, UC_ARM_REG_SP, UC_ARM_REG_LR, UC_ARM_REG_CPSR,
};

/* Instruction times from the ARM7TDMI Technical Reference Manual. The first row that matches
 * counts, and each register in `list` adds a cycle. A multiplication is taken as an average one. */
typedef struct timing {
    uint32_t mask, pattern, cycles, list;
} timing;

static const timing arm_timings[] = {
    {0x0F0000F0, 0x00000090, 4, 0},      /* MUL, MULL */
    {0x0E100090, 0x00100090, 3, 0},      /* LDRH, LDRSB, LDRSH */
    {0x0E100090, 0x00000090, 2, 0},      /* STRH */
    {0x0C100000, 0x04100000, 3, 0},      /* LDR */
    {0x0C100000, 0x04000000, 2, 0},      /* STR */
    {0x0E100000, 0x08100000, 2, 0xFFFF}, /* LDM */
    {0x0E100000, 0x08000000, 1, 0xFFFF}, /* STM */
    {0, 0, 1, 0},
};

static const timing thumb_timings[] = {
    {0xFFC0, 0x4340, 4, 0},     /* MUL */
    {0xF800, 0x4800, 3, 0},     /* LDR from the literal pool */
    {0xF800, 0x5800, 3, 0},     /* loads with a register offset */
    {0xF800, 0x5000, 2, 0},     /* stores with one */
    {0xE800, 0x6800, 3, 0},     /* LDR, LDRB */
    {0xE800, 0x6000, 2, 0},     /* STR, STRB */
    {0xE800, 0x8800, 3, 0},     /* LDRH, LDR from the stack */
    {0xE800, 0x8000, 2, 0},     /* STRH, STR to the stack */
    {0xFE00, 0xBC00, 2, 0x1FF}, /* POP */
    {0xFE00, 0xB400, 1, 0x1FF}, /* PUSH */
    {0xF800, 0xC800, 2, 0xFF},  /* LDMIA */
    {0xF800, 0xC000, 1, 0xFF},  /* STMIA */
    {0, 0, 1, 0},
};

static bool in_thumb(boot_machine *machine)
{
    return (unicorn_get(machine, UC_ARM_REG_CPSR) & CPSR_THUMB) != 0;
}

static uint32_t count_cycles(boot_machine *machine, uint32_t address, uint32_t size)
{
    const bool thumb = in_thumb(machine);
    const uint32_t width = thumb ? 2 : 4;
    const uint8_t *code = boot_memory(machine, address, size);
    uint32_t cycles = PIPELINE_REFILL_CYCLES;
    for (uint32_t at = 0; at + width <= size; at += width) {
        const uint32_t instruction = code ? boot_little_endian(code + at, width) : 0;
        const timing *row = thumb ? thumb_timings : arm_timings;
        while ((instruction & row->mask) != row->pattern) {
            row++;
        }
        cycles += row->cycles + (uint32_t)__builtin_popcount(instruction & row->list);
    }
    return cycles;
}

static bool never_leaves(boot_machine *machine, uint32_t address, uint32_t size)
{
    enum { ALWAYS = 0xE };
    const uint8_t *code = boot_memory(machine, address, size);
    if (!code || size < 4) {
        return false;
    }
    /* A branch counts in instructions, from two past itself. */
    if (in_thumb(machine)) {
        return boot_little_endian(code + size - 2, 2) == (0xE000 | ((0 - size / 2 - 1) & 0x7FF));
    }
    for (uint32_t at = 0; at + 4 <= size; at += 4) {
        if (code[at + 3] >> 4 != ALWAYS) {
            return false;
        }
    }
    return boot_little_endian(code + size - 4, 4) == (0xEA000000 | ((0 - size / 4 - 1) & 0xFFFFFF));
}

static uint32_t start_address(boot_machine *machine, uint32_t pc)
{
    return pc | (in_thumb(machine) ? 1 : 0);
}

static unsigned unmasked(boot_machine *machine, unsigned request)
{
    const uint32_t cpsr = unicorn_get(machine, UC_ARM_REG_CPSR);
    return request &
           ((cpsr & CPSR_NO_IRQ ? 0U : BOOT_ARM_IRQ) | (cpsr & CPSR_NO_FIQ ? 0U : BOOT_ARM_FIQ));
}

static bool accepts(boot_machine *machine, unsigned request)
{
    return unmasked(machine, request) != 0;
}

static uint32_t system_register(boot_machine *machine, uint32_t number)
{
    uc_arm_cp_reg secure = {.cp = 15, .crn = number, .sec = 1};
    uc_arm_cp_reg plain = {.cp = 15, .crn = number};
    unicorn_read(machine, UC_ARM_REG_CP_REG, &secure);
    unicorn_read(machine, UC_ARM_REG_CP_REG, &plain);
    return (uint32_t)(secure.val | plain.val);
}

static uint32_t vector_base(boot_machine *machine)
{
    if (boot_soc_of(machine)->cpu != &boot_arm1176) {
        return 0;
    }
    return system_register(machine, SCTLR) & SCTLR_HIGH_VECTORS ? HIGH_VECTORS
                                                                : system_register(machine, VBAR);
}

static void enter(boot_machine *machine, uint32_t mode, uint32_t link, uint32_t vector)
{
    const uint32_t cpsr = unicorn_get(machine, UC_ARM_REG_CPSR);
    const uint32_t masks = CPSR_NO_IRQ | (mode == MODE_FIQ ? CPSR_NO_FIQ : 0);
    unicorn_set(machine, UC_ARM_REG_CPSR,
                (cpsr & ~(uint32_t)(CPSR_MODE | CPSR_THUMB)) | mode | masks);
    unicorn_set(machine, UC_ARM_REG_SPSR, cpsr);
    unicorn_set(machine, UC_ARM_REG_LR, link);
    boot_jump(machine, vector);
}

static void take_interrupt(boot_machine *machine, unsigned request, uint32_t pc)
{
    const bool fast = (unmasked(machine, request) & BOOT_ARM_FIQ) != 0;
    const boot_soc *soc = boot_soc_of(machine);
    const uint32_t vector =
        soc->acknowledge
            ? soc->acknowledge(machine, fast ? BOOT_ARM_FIQ : BOOT_ARM_IRQ)
            : vector_base(machine) + (fast ? BOOT_ARM_FIQ_VECTOR : BOOT_ARM_IRQ_VECTOR);
    enter(machine, fast ? MODE_FIQ : MODE_IRQ, (pc & ~1U) + 4, vector);
}

/* User and system mode have no SPSR. The manual calls its use there unpredictable, and Unicorn
 * refuses it, but published programs rely on reading the CPSR and on writes being ignored. */
static bool uses_missing_spsr(boot_machine *machine, uint32_t instruction)
{
    const uint32_t cpsr = unicorn_get(machine, UC_ARM_REG_CPSR);
    const uint32_t destination = instruction >> 12 & 0xF;
    if ((cpsr & CPSR_MODE) != MODE_USER && (cpsr & CPSR_MODE) != MODE_SYSTEM) {
        return false;
    }
    if ((instruction & 0x0FFF0FFF) == 0x014F0000 && destination <= BOOT_ARM_LR) {
        unicorn_set(machine, registers[destination], cpsr);
        return true;
    }
    return (instruction & 0x0DF0F000) == 0x0160F000;
}

/* Unicorn calls WFE and YIELD invalid, with the PC after them. */
static bool follows_hint(boot_machine *machine, uint32_t pc)
{
    const uint8_t *code = boot_memory(machine, pc - 4, 4);
    const uint32_t instruction = code ? boot_little_endian(code, 4) & 0x0FFFFFFF : 0;
    return !in_thumb(machine) && (instruction == 0x0320F001 || instruction == 0x0320F002);
}

static void take_undefined(boot_machine *machine, uint32_t pc)
{
    const uint32_t width = in_thumb(machine) ? 2 : 4;
    const uint8_t *code = boot_memory(machine, pc, width);
    const uint32_t instruction = code ? boot_little_endian(code, width) : 0;
    if (width == 4 && uses_missing_spsr(machine, instruction)) {
        boot_jump(machine, pc + width);
        return;
    }
    if (width == 4 && boot_soc_of(machine)->undefined_instruction) {
        boot_soc_of(machine)->undefined_instruction(machine, instruction);
    }
    boot_crash(machine, "%0*" PRIX32 " is not %s instruction of the %s%s", (int)width * 2,
               instruction, width == 2 ? "a Thumb" : "an ARM", boot_soc_of(machine)->cpu->name,
               instruction == UINT32_MAX ? " (it looks like erased flash)" : "");
}

static void take_exception(boot_machine *machine, uint32_t number, uint32_t pc)
{
    switch (number) {
    case EXCP_SWI:
        enter(machine, MODE_SUPERVISOR, pc, vector_base(machine) + SWI_VECTOR);
        break;
    case EXCP_UDEF:
    case UNICORN_INVALID_INSTRUCTION:
        if (follows_hint(machine, pc)) {
            boot_jump(machine, pc);
        } else {
            take_undefined(machine, pc);
        }
        break;
    case EXCP_PREFETCH_ABORT:
        boot_crash(machine, "a prefetch abort");
        break;
    case EXCP_DATA_ABORT:
        boot_crash(machine, "a data abort");
        break;
    case EXCP_BKPT:
        boot_crash(machine, "a breakpoint instruction");
        break;
    default:
        boot_crash(machine, "CPU exception %" PRIu32, number);
        break;
    }
}

void boot_arm_set_register(boot_machine *machine, boot_arm_register number, uint32_t value)
{
    unicorn_set(machine, registers[number], value);
}

void boot_arm_check_entry(boot_machine *machine, uint32_t alias)
{
    const boot_image *image = boot_image_of(machine);
    const uint8_t *vector = boot_memory(machine, 0, 4);
    const uint32_t jump = vector ? boot_little_endian(vector, 4) : 0;
    const uint8_t *literal = boot_memory(machine, 8 + (jump & 0xFFF), 4);
    uint32_t target = 0;
    if (jump >> 24 == 0xEA) {
        target = (8 + 4 * jump) & 0x03FFFFFF;
    } else if (jump >> 12 == 0xE59FF && literal) {
        target = boot_little_endian(literal, 4);
    }
    const uint32_t entry = image->entry & ~alias;
    if (image->has_entry && entry != 0 && entry != (target & ~alias)) {
        boot_report(machine, &boot_rules[BOOT_RULE_ENTRY],
                    "the reset vector %s the entry point, 0x%08" PRIX32,
                    jump == 0xEAFFFFFE ? "loops forever, and never reaches" : "does not jump to",
                    image->entry);
    }
}

bool boot_arm_mmu_is_on(boot_machine *machine)
{
    return (system_register(machine, SCTLR) & SCTLR_MMU) != 0;
}

static void on_watched_store(uc_engine *uc, uc_mem_type type, uint64_t address, int size,
                             int64_t value, void *context)
{
    (void)uc, (void)type, (void)size, (void)value;
    boot_machine *machine = ((unicorn_core *)context)->machine;
    boot_soc_of(machine)->watched_store(machine, (uint32_t)address);
}

bool boot_arm_watch_stores(boot_machine *machine, uint32_t first, uint32_t last)
{
    return unicorn_hook(machine, UC_HOOK_MEM_WRITE, (void (*)(void))on_watched_store, first, last);
}

#define ARM_ON_UNICORN                                                                             \
    .arch = UC_ARCH_ARM, .mode = UC_MODE_ARM, .pc_register = UC_ARM_REG_PC,                        \
    .registers = registers, .register_count = VIT_COUNT(registers), .cycles = count_cycles,        \
    .never_leaves = never_leaves, .start_address = start_address, .accepts = accepts,              \
    .interrupt = take_interrupt, .exception = take_exception

static bool open_arm7tdmi(boot_core *core, failure *why)
{
    /* The TI925T is Unicorn's only ARMv4T core. */
    static const unicorn_cpu cpu = {.model = UC_CPU_ARM_TI925T, .alignment = 4, ARM_ON_UNICORN};
    return unicorn_open(core, &cpu, why);
}

static bool open_arm1176(boot_core *core, failure *why)
{
    static const unicorn_cpu cpu = {.model = UC_CPU_ARM_1176, ARM_ON_UNICORN};
    if (!unicorn_open(core, &cpu, why)) {
        return false;
    }
    /* It starts in the secure world. In the other, where Unicorn would start it, a program could
     * not unmask FIQs. Unicorn takes note of the world when the CPSR is written. */
    const uc_arm_cp_reg configuration = {.cp = 15, .crn = 1, .crm = 1, .val = 0};
    unicorn_write(core->machine, UC_ARM_REG_CP_REG, &configuration);
    unicorn_set(core->machine, UC_ARM_REG_CPSR, unicorn_get(core->machine, UC_ARM_REG_CPSR));
    return true;
}

#define ARM_CPU .elf_machine = EM_ARM, .physical_mask = UINT32_MAX, UNICORN_CPU
const boot_cpu boot_arm7tdmi = {.name = "ARM7TDMI", .open = open_arm7tdmi, ARM_CPU};
const boot_cpu boot_arm1176 = {.name = "ARM1176", .open = open_arm1176, ARM_CPU};
