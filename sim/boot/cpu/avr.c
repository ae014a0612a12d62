/* Joins avr_core to the machine's time, registers and interrupts. */
#include "sim/boot/cpu/avr.h"

#include <elf.h>
#include <inttypes.h>

#include "sim/boot/cpu/avr_core.h"
#include "sim/boot/cpu/cpu.h"

/* The fuses of Arduino boards hold the CPU in reset for this long after power-up. */
enum { START_UP_NS = 65000000 };
enum { WAKE_UP_CYCLES = 4, STARTING_UP = UINT16_MAX };

typedef struct avr {
    const boot_avr_chip *chip;
    boot_core *host;
    uint16_t static_end;
    uint8_t write_mask;
    bool resets, asleep, stopped;
    avr_core core;
} avr;

static void enter_access(avr *cpu)
{
    boot_core_catch_up(cpu->host, cpu->core.cycles);
    cpu->host->pc = 2 * (cpu->core.pc - 1);
}

static void leave_access(avr *cpu)
{
    if (boot_core_plan_is_void(cpu->host)) {
        cpu->core.stop_at = 0;
    }
}

static bool is_past_ram(avr *cpu, uint16_t address)
{
    if (address > cpu->chip->ram_start) {
        boot_report(cpu->host->machine, &boot_avr_rules[BOOT_AVR_PAST_RAM],
                    "an access to 0x%04X, but the RAM ends at 0x%04X", address,
                    cpu->chip->ram_start + cpu->chip->ram_size - 1);
    }
    return address > cpu->chip->ram_start;
}

static uint8_t read_register(void *context, uint16_t address)
{
    avr *cpu = context;
    enter_access(cpu);
    if (is_past_ram(cpu, address)) {
        return 0;
    }
    const uint32_t value = boot_bus_read(cpu->host->machine, BOOT_AVR_DATA + address, 1);
    leave_access(cpu);
    return (uint8_t)value;
}

static void write_register(void *context, uint16_t address, uint8_t value, uint8_t mask)
{
    avr *cpu = context;
    enter_access(cpu);
    if (!is_past_ram(cpu, address)) {
        cpu->write_mask = mask;
        boot_bus_write(cpu->host->machine, BOOT_AVR_DATA + address, 1, value);
        leave_access(cpu);
    }
}

uint8_t boot_avr_write_mask(boot_machine *machine)
{
    return ((avr *)boot_running_core(machine)->state)->write_mask;
}

void boot_avr_reset(boot_machine *machine, const boot_avr_chip *chip)
{
    boot_core *host = boot_running_core(machine);
    avr *cpu = host->state;
    cpu->chip = chip;
    cpu->host = host;
    cpu->resets = true;
    boot_wake(host);
    boot_jump(machine, 0);
}

static void reset(avr *cpu)
{
    avr_core *core = &cpu->core;
    const boot_avr_chip *chip = cpu->chip;
    if (!core->flash) {
        vit_chip_noise(core->data + chip->ram_start, chip->ram_size);
        cpu->host->time->now += START_UP_NS;
    }
    core->flash = boot_memory(cpu->host->machine, 0, chip->flash_size);
    core->flash_words = chip->flash_size / 2;
    core->ram_start = chip->ram_start;
    core->ram_size = chip->ram_size;
    core->context = cpu;
    core->read = read_register;
    core->write = write_register;
    core->sp = (uint16_t)(chip->ram_start + chip->ram_size - 1);
    core->sreg = core->data[AVR_RAMPZ] = core->data[AVR_EIND] = 0;
    core->stack_limit = STARTING_UP;
    cpu->resets = cpu->asleep = false;
    chip->reset(cpu->host->machine);
}

/* A HEX file has no symbols. But avr-libc's start-up code copies and clears the variables through
 * X, so at the first call X is their end. What is stored between there and the stack is heap. */
static void check_stack(avr *cpu)
{
    avr_core *core = &cpu->core;
    const uint16_t lowest = (uint16_t)(core->sp + 1);
    if (core->stack_limit == STARTING_UP) {
        const uint16_t x = (uint16_t)(core->data[26] | core->data[27] << 8);
        cpu->static_end = x > core->ram_start && x < lowest ? x : core->ram_start;
        core->stack_limit = cpu->static_end;
    } else if (lowest < cpu->static_end) {
        boot_report(cpu->host->machine, &boot_avr_rules[BOOT_AVR_STACK_IN_DATA],
                    "the stack reaches 0x%04X, and the variables take %u of the %u bytes of RAM, "
                    "up to 0x%04X",
                    lowest, cpu->static_end - core->ram_start, core->ram_size, cpu->static_end);
        core->stack_limit = 0;
    } else {
        boot_report(cpu->host->machine, &boot_avr_rules[BOOT_AVR_STACK_IN_HEAP],
                    "the stack reaches 0x%04X, and the heap has reached 0x%04X", lowest,
                    core->stack_limit);
        core->stack_limit = cpu->static_end;
    }
    core->follows_heap = core->stack_limit == cpu->static_end && !core->follows_heap;
}

static void crash_on_instruction(const avr *cpu)
{
    const uint8_t *code = cpu->core.flash + cpu->host->pc;
    const unsigned opcode = code[0] | (unsigned)code[1] << 8;
    boot_crash(cpu->host->machine,
               opcode == UINT16_MAX
                   ? "it jumped to erased flash (%04X), where a board may have its boot loader"
                   : "%04X is not an instruction of the ATmega",
               opcode);
}

static bool takes_interrupt(const avr *cpu)
{
    return cpu->host->request != 0 && avr_core_is_interruptible(&cpu->core);
}

static void handle(avr *cpu, avr_event event)
{
    boot_machine *machine = cpu->host->machine;
    switch (event) {
    case AVR_SLEEP:
        cpu->asleep = cpu->chip->sleep(machine);
        if (cpu->asleep) {
            boot_sleep(machine);
        }
        break;
    case AVR_WATCHDOG_RESET:
        cpu->chip->feed_watchdog(machine);
        break;
    case AVR_STORE_PROGRAM:
        boot_report(machine, &boot_rules[BOOT_RULE_FLASH_STORE], "an SPM instruction");
        break;
    case AVR_JUMP_TO_ITSELF:
        if (!takes_interrupt(cpu)) {
            cpu->host->time->changes_at = VIT_SIM_NEVER;
            boot_core_idle(cpu->host, false);
        }
        break;
    case AVR_STACK_AT_LIMIT:
        check_stack(cpu);
        break;
    case AVR_INVALID:
        crash_on_instruction(cpu);
        break;
    default:
        break;
    }
}

static avr_event run_until_due(avr *cpu)
{
    avr_core *core = &cpu->core;
    boot_core *host = cpu->host;
    if (takes_interrupt(cpu)) {
        core->event = AVR_NO_EVENT;
        avr_core_interrupt(
            core, 2 * boot_soc_of(host->machine)->acknowledge(host->machine, host->request));
        return core->event;
    }
    /* The core stops by itself when a waiting request may be taken. */
    const uint64_t due_at = boot_core_plan(host, core->cycles);
    core->interrupt_waits = host->request != 0;
    core->stop_at = core->interrupt_waits && (core->sreg & AVR_SREG_I) ? core->cycles + 1 : due_at;
    return avr_core_run(core);
}

static void run(boot_core *host)
{
    avr *cpu = host->state;
    if (cpu->resets) {
        reset(cpu);
    }
    if (cpu->asleep) {
        cpu->asleep = false;
        cpu->core.cycles += WAKE_UP_CYCLES;
        cpu->chip->wake(host->machine);
    }
    cpu->stopped = false;
    cpu->core.pc = host->resume_at / 2;
    while ((!boot_core_is_due(host) || boot_core_attend(host)) && !cpu->stopped) {
        const avr_event event = run_until_due(cpu);
        boot_core_catch_up(cpu->host, cpu->core.cycles);
        host->pc = 2 * cpu->core.pc;
        handle(cpu, event);
    }
    if (!cpu->stopped) {
        host->resume_at = 2 * cpu->core.pc;
    }
}

static void stop(boot_core *host)
{
    avr *cpu = host->state;
    cpu->stopped = true;
    cpu->core.stop_at = 0;
}

const boot_cpu boot_avr = {.name = "AVR",
                           .elf_machine = EM_AVR,
                           .physical_mask = UINT32_MAX,
                           .state_size = sizeof(avr),
                           .run = run,
                           .stop = stop};
