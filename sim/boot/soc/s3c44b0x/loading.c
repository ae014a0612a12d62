/* The three ways in which a program gets onto the board.
 *
 * - In flash: it starts from reset.
 * - In SDRAM, as a debugger leaves it: the factory program has set the chip up, and the vectors
 *   are those of the factory flash, for which there is a stand-in here.
 * - At the start of SDRAM, beginning with a vector table. Programs for flash are linked there too,
 *   and copy themselves from address 0, so the flash gets a copy of it. */
#include <string.h>

#include "sim/boot/soc/s3c44b0x/s3c44b0x.h"

enum {
    /* A pointer for each of the CPU's vectors, then one for each interrupt source. */
    HANDLER_TABLE = 0x0C7FFF00,
    SOURCE_HANDLERS = HANDLER_TABLE + 0x20,
    SOURCE_STUBS = 0x0C000174,
    STUB_WORDS = 6,
    STUB_SIZE = 4 * STUB_WORDS,
    VECTOR_COUNT = 8,

    /* Where the stand-in keeps its parts in flash. */
    LITERALS = 0x100,
    EXCEPTION_STUBS = 0x200,
    DISPATCHER = 0x300,
    /* Nothing is mapped here, so a jump through an unset pointer is a crash. */
    NO_HANDLER = 0x0DEAD000,
};

#define LDR_PC_RELATIVE 0xE59FF000U

static void put_words(boot_machine *machine, uint32_t address, const uint32_t *words, size_t count)
{
    uint8_t *bytes = boot_memory(machine, address, 4 * (uint32_t)count);
    for (size_t i = 0; bytes && i < 4 * count; i++) {
        bytes[i] = (uint8_t)(words[i / 4] >> 8 * (i % 4));
    }
}

static void put_word(boot_machine *machine, uint32_t address, uint32_t word)
{
    put_words(machine, address, &word, 1);
}

static uint32_t word_at(boot_machine *machine, uint32_t address)
{
    const uint8_t *bytes = boot_memory(machine, address, 4);
    uint32_t word = 0;
    for (unsigned i = 0; bytes && i < 4; i++) {
        word |= (uint32_t)bytes[i] << 8 * i;
    }
    return word;
}

uint32_t ev40_vector_of(unsigned source)
{
    /* Four groups of six in eight slots each; then the RTC and the ADC, with eight slots each. */
    unsigned rank = EV40_INT_EINT0 - source;
    return source >= 2 ? 0x20 + 0x20 * (rank / 6) + 4 * (rank % 6) : 0xC0 - 0x20 * source;
}

/* A vector that jumps to a stub, which jumps through a pointer with every register intact. */
static void put_route(boot_machine *machine, uint32_t vector, uint32_t stub, uint32_t pointer)
{
    const uint32_t code[STUB_WORDS] = {
        0xE92D0003, /* push {r0, r1}: the second slot is for the handler */
        0xE59F0008, /* ldr r0, =pointer */
        0xE5900000, /* ldr r0, [r0] */
        0xE58D0004, /* str r0, [sp, #4] */
        0xE8BD8001, /* pop {r0, pc} */
        pointer,
    };
    put_word(machine, vector, LDR_PC_RELATIVE | (LITERALS - 8));
    put_word(machine, LITERALS + vector, stub);
    put_words(machine, stub, code, STUB_WORDS);
    put_word(machine, pointer, NO_HANDLER);
}

static void put_factory_flash(boot_machine *machine)
{
    static const uint32_t dispatcher[] = {
        0xE92D0007, /* push {r0, r1, r2}: the third slot is for the handler */
        0xE59F001C, /* ldr r0, =I_ISPR */
        0xE5900000, /* ldr r0, [r0] */
        0xE59F1018, /* ldr r1, =SOURCE_HANDLERS - 4 */
        0xE2811004, /* 1: add r1, r1, #4 */
        0xE1B000A0, /* lsrs r0, r0, #1 */
        0x1AFFFFFC, /* bne 1b */
        0xE5911000, /* ldr r1, [r1] */
        0xE58D1008, /* str r1, [sp, #8] */
        0xE8BD8003, /* pop {r0, r1, pc} */
        EV40_I_ISPR, SOURCE_HANDLERS - 4,
    };
    for (uint32_t i = 0; i < VECTOR_COUNT; i++) {
        put_route(machine, 4 * i, EXCEPTION_STUBS + STUB_SIZE * i, HANDLER_TABLE + 4 * i);
    }
    for (uint32_t source = 0; source < EV40_INT_COUNT; source++) {
        put_route(machine, ev40_vector_of(source), SOURCE_STUBS + STUB_SIZE * source,
                  SOURCE_HANDLERS + 4 * source);
    }
    put_words(machine, DISPATCHER, dispatcher, VIT_COUNT(dispatcher));
    put_word(machine, HANDLER_TABLE + BOOT_ARM_IRQ_VECTOR, DISPATCHER);
}

void ev40_check_factory_path(boot_machine *machine, unsigned source, bool vectored)
{
    uint32_t pointer = SOURCE_HANDLERS + 4 * source;
    uint32_t stub = SOURCE_STUBS + STUB_SIZE * source;
    bool uses_pointer =
        vectored || word_at(machine, HANDLER_TABLE + BOOT_ARM_IRQ_VECTOR) == DISPATCHER;

    if (vectored && word_at(machine, stub + STUB_SIZE - 4) != pointer) {
        boot_report(machine, &ev40_rules[EV40_RULE_STUB],
                    "the vector of interrupt %u jumps to 0x%08X, which the program has overwritten",
                    source, stub);
    } else if (uses_pointer && word_at(machine, pointer) == NO_HANDLER) {
        boot_report(machine, &ev40_rules[EV40_RULE_HANDLER],
                    "interrupt %u is taken, but its pointer at 0x%08X was never set", source,
                    pointer);
    }
}

static bool is_jump(uint32_t instruction)
{
    return instruction >> 24 == 0xEA || (instruction & 0xFF7FF000U) == 0xE51FF000U;
}

static bool sdram_starts_with_vectors(boot_machine *machine)
{
    return is_jump(word_at(machine, S3C_SDRAM)) && is_jump(word_at(machine, S3C_SDRAM + 4)) &&
           is_jump(word_at(machine, S3C_SDRAM + 8));
}

/* As Embest's start-up code leaves them, ending in supervisor mode. */
static void set_stacks(boot_machine *machine)
{
    enum { NO_INTERRUPTS = 0xC0 };
    static const struct {
        uint32_t mode, top;
    } stacks[] = {{0x1F, 0x0C7FF000}, {0x1B, 0x0C7FF200}, {0x17, 0x0C7FF300},
                  {0x12, 0x0C7FF400}, {0x11, 0x0C7FF500}, {0x13, 0x0C7FF100}};
    for (size_t i = 0; i < VIT_COUNT(stacks); i++) {
        boot_arm_set_register(machine, BOOT_ARM_CPSR, NO_INTERRUPTS | stacks[i].mode);
        boot_arm_set_register(machine, BOOT_ARM_SP, stacks[i].top);
    }
}

/* What the factory program has written by the time that it shows its menu, apart from the LCD
 * controller. Programs that were only ever loaded over it rely on this. */
static void set_up_as_the_factory_program_does(boot_machine *machine)
{
    enum { NCACHBE0 = 0x01C00004, UART0 = 0x01D00000, UART1 = 0x01D04000, PORTS = 0x01D20000 };
    enum { ULCON = 0, UCON = 4, UBRDIV = 0x28, INTCON = 0x01E00000 };
    static const uint32_t ports[] = {
        0x1FF,      0,              /* A: control and data */
        0x1CF,      0x3FF,          /* B */
        0x0FF0FFFF, 0xFF00, 0x30FF, /* C: control, data and pull-ups */
        0xAAAA,     0xFF,   0,      /* D, which is the LCD's */
        0x25529,    0xE,    6,      /* E */
        0x252A,     0,      0,      /* F */
        0xFFFF,     0xFF,   0,      /* G */
        7,          0x20,           /* SPUCR and EXTINT */
    };
    for (uint32_t i = 0; i < VIT_COUNT(ports); i++) {
        boot_bus_write(machine, PORTS + 4 * i, 4, ports[i]);
    }
    /* 115200 baud, 8N1. */
    for (uint32_t uart = UART0; uart <= UART1; uart += UART1 - UART0) {
        boot_bus_write(machine, uart + ULCON, 4, 3);
        boot_bus_write(machine, uart + UCON, 4, 0x245);
        boot_bus_write(machine, uart + UBRDIV, 4, 0x22);
    }
    boot_bus_write(machine, INTCON, 4, 1);
    boot_bus_write(machine, NCACHBE0, 4, 0xC0002000);
}

bool ev40_load(boot_machine *machine, ev40 *board, const boot_image *image, failure *why)
{
    const uint32_t lowest = boot_image_lowest(image)->address;
    if (lowest != 0) {
        put_factory_flash(machine);
    }
    if (!boot_load(machine, image, why)) {
        return false;
    }
    if (lowest == 0) {
        boot_jump(machine, 0);
        boot_arm_check_entry(machine, 0);
        return true;
    }
    board->has_factory_flash = lowest != S3C_SDRAM || !sdram_starts_with_vectors(machine);
    if (!board->has_factory_flash) {
        memcpy(boot_memory(machine, 0, EV40_FLASH_SIZE),
               boot_memory(machine, S3C_SDRAM, EV40_FLASH_SIZE), EV40_FLASH_SIZE);
    }
    ev40_system_prepare(machine, board);
    ev40_watchdog_reset(&board->watchdog, true);
    set_up_as_the_factory_program_does(machine);
    set_stacks(machine);
    boot_jump(machine, image->has_entry ? image->entry : lowest);
    return true;
}
