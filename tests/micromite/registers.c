/* The register models and the core, on programs that do nothing but store to registers. */
#include <string.h>

#include "tests/micromite/suite.h"

/* The lower 20 bits of each address, from the data sheet. */
enum {
    T1CON = 0x00600,
    TMR1 = 0x00610,
    PR1 = 0x00620,
    I2C1CON = 0x05000,
    I2C1BRG = 0x05040,
    I2C1TRN = 0x05050,
    SPI1CON = 0x05800,
    SPI1STAT = 0x05810,
    SPI1BUF = 0x05820,
    SPI1BRG = 0x05830,
    U1MODE = 0x06000,
    U1STA = 0x06010,
    U1TXREG = 0x06020,
    U1BRG = 0x06040,
    CFGCON = 0x0F200,
    DEVID = 0x0F220,
    SYSKEY = 0x0F230,
    RPA1R = 0x0FB04,
    RPB4R = 0x0FB3C,
    ANSELA = 0x86000,
    TRISA = 0x86010,
    LATA = 0x86030,
    ANSELB = 0x86100,
    TRISB = 0x86110,
    PORTB = 0x86120,
    LATB = 0x86130,
    CLR = 4,
    SET = 8,
    INV = 12
};
enum { MOSI = 1 << 1, CS = 1 << 6, DC = 1 << 10, RES = 1 << 11, SCK = 1 << 14 };

/* Steps that are not a store: of that many loops of 3 cycles, of one instruction, of a load. */
enum { END, PAUSE, INSTRUCTION, LOAD };

typedef struct step {
    uint32_t address, value;
} step;

typedef struct program_case {
    const char *expected[8];
    step steps[80];
    const char *bus;
    uint32_t devcfg2, devcfg1, devcfg0; /* bits to turn over in the usual words */
    bool clean;                         /* it must raise none of the board's rules */
} program_case;

/* clang-format off */
#define WAIT {PAUSE, 400}
#define PINS {ANSELA, 0}, {ANSELB, 0}, {LATB, CS | RES}, {TRISB + CLR, CS | DC | RES | SCK}, {TRISA + CLR, MOSI}
#define SPI(con) PINS, {RPA1R, 3}, {SPI1BRG, 9}, {SPI1CON, con}, {LATB + CLR, CS}
#define SEND(word) {SPI1BUF, word}, WAIT, {LOAD, SPI1BUF}
#define DESELECT {LATB + SET, CS}
#define I2C {I2C1BRG, 48}, {I2C1CON, 0x8000}, {I2C1CON + SET, 1}
#define I2C_SEND(byte) WAIT, {I2C1TRN, byte}
#define CONSOLE(brg) {RPB4R, 1}, {U1BRG, brg}, {U1MODE, 0x8000}, {U1STA, 0x400}
#define BY_HAND(mosi) {LATA, mosi}, {PAUSE, 9}, {LATB + INV, SCK}, {LATB + INV, SCK}
/* Prints $t1 shifted right, as a character. */
#define PRINT(shift) {INSTRUCTION, 0x00094802 | (shift) << 6}, {INSTRUCTION, 0x3C08BF80}, {INSTRUCTION, 0xAD096020}
#define MARK(letter) {U1TXREG, letter}

#define OFF {SPI1CON, 0}
#define LOCK {SYSKEY, 0xAA996655}, {SYSKEY, 0x556699AA}, {CFGCON + SET, 1 << 13}

/* A rule's text is only shown the first time, so each program breaks a rule in one way only. */
static const program_case programs[] = {
    /* Words of 8, 16 and 32 bits, the enhanced buffer, and a byte clocked by hand. */
    {{"Start Line: 5", "Contrast Control: 66", "Column Address: 3 to 9", "Display Offset: 7", "every pixel lit"},
     {SPI(0x8120), SEND(0x45), OFF, {SPI1CON, 0x8460}, SEND(0x8142), OFF,
      {SPI1CON, 0x8920}, SEND(0xE3210309), OFF,
      {SPI1CON, 0x18120}, {SPI1BUF, 0xE3}, {SPI1BUF, 0xD3}, SEND(0x07), OFF, {RPA1R, 0},
      BY_HAND(MOSI), BY_HAND(0), BY_HAND(MOSI), BY_HAND(0),
      BY_HAND(0), BY_HAND(MOSI), BY_HAND(0), BY_HAND(MOSI), DESELECT}, .clean = true},
    /* 0 81, 0 42 and spare bits */
    {{"Contrast Control: 66"}, {SPI(0x8120), SEND(0x40), SEND(0x90), SEND(0x80), DESELECT},
     .bus = "spi9", .clean = true},
    {{"every pixel lit"}, {I2C, I2C_SEND(0x78), I2C_SEND(0), I2C_SEND(0xA5), WAIT, {I2C1CON + SET, 4}},
     .bus = "i2c", .clean = true},

    {{"RA1, the panel's mosi", "[pic32-analog-pin]", "chip select rises while",
      "[pic32-spi-overflow]", "[pic32-alias-read]", "without the unlock sequence", "9615 baud"},
     {SPI(0x8020), {RPA1R, 0}, {ANSELB, SCK}, {SPI1BUF, 1}, SEND(2), {SPI1BUF, 3}, DESELECT,
      {LOAD, LATB + SET}, {CFGCON + SET, 1 << 13}, CONSOLE(259), MARK('x')}, .clean = false},
    {{"(RB6) is not an output", "lacks ON or MSTEN", "SPI1CON changes while", "while IOLOCK is set",
      "no start condition", "does not drive RB4", "bit 31", "[pic32-watchdog]"},
     {SPI(0x0120), SEND(1), {SPI1CON, 0x8120}, {TRISB + SET, CS}, SEND(2), {SPI1BUF, 3}, OFF,
      {I2C1CON, 0x8000}, I2C_SEND(0x78), CONSOLE(64), MARK('x'), LOCK, {RPA1R, 3}},
     .devcfg1 = 1 << 23 | 0x20, .devcfg0 = 0x80000000},
    {{"(RB10) is not an output", "changes while ON is set", "SPITBF is set", "[pic32-still-selected]",
      "it is wired to SPI", "event while I2C1 is busy", "a crystal"},
     {SPI(0x8120), {SPI1CON, 0x8060}, {TRISB + SET, DC}, {SPI1BUF, 1}, {SPI1BUF, 2}, {SPI1BUF, 3},
      I2C, I2C_SEND(0x78), {I2C1CON + SET, 4}}, .devcfg1 = 2},
    {{"JTAG has the pin", "D/C changes while", "written while I2C1 is busy", "80000000 Hz"},
     {SPI(0x8120), {LATB + CLR, RES}, {SPI1BUF, 0xAF}, {LATB + SET, DC}, I2C, {I2C1TRN, 0x78}},
     .devcfg2 = 0x10000, .devcfg0 = 4},
    {{"no stop condition follows"}, {I2C, I2C_SEND(0x50), WAIT}, .bus = "i2c"},
    {{"SEN is set with no stop"}, {I2C, I2C_SEND(0x50), WAIT, {I2C1CON + SET, 1}}, .bus = "i2c"},
    {{"in SPI mode 1", "after 1 of a word's 8 bits"},
     {SPI(0x8020), SEND(0xAF), OFF, {RPA1R, 0}, BY_HAND(0), DESELECT}, .clean = false},
    {{"panel is on the bus i2c", "no configuration words"}, {SPI(0x8120), SEND(0xAF)}, .bus = "i2c",
     .devcfg2 = 0x00060026, .devcfg1 = 0x008B30A6, .devcfg0 = 0x80000004},

    /* At 48 MHz: the part number's low byte; a port whose bits 0 to 3 are analog; 0x4180 ticks of
     * the core timer; and 0x4280 of Timer1, at an eighth of the clock and after a wrap. */
    {{"<S@AB>"},
     {CONSOLE(77), MARK('<'), {LOAD, DEVID}, PRINT(0),
      {LATB, 0x4F}, {TRISB + CLR, 0x4F}, {LOAD, PORTB}, PRINT(0),
      {INSTRUCTION, 0x40804800}, {PAUSE, 0x4180 * 2 / 3}, {INSTRUCTION, 0x40094800}, PRINT(8),
      {PR1, 0x4FFF}, {T1CON, 0x8010}, {PAUSE, 0x9280 * 8 / 3}, {LOAD, TMR1}, PRINT(8), MARK('>')},
     .devcfg2 = 0x20, .clean = true},
    /* At 8 MHz, without the PLL */
    {{"<>"}, {CONSOLE(12), MARK('<'), MARK('>')}, .devcfg1 = 1, .clean = true},

    {{"crashed: an unaligned load"}, {{INSTRUCTION, 0x3C088000}, {INSTRUCTION, 0x8D090001}}, .clean = true},
    {{"crashed: a floating-point"}, {{INSTRUCTION, 0x46000000}}, .clean = true},
    {{"crashed: a trap"}, {{INSTRUCTION, 0x00000034}}, .clean = true},
    {{"crashed: a read from 0x00000000, as through a null pointer"},
     {{INSTRUCTION, 0x40806000}, {INSTRUCTION, 0xC0}, {INSTRUCTION, 0x8C090000}}, .clean = true},
};
/* clang-format on */

enum { T0 = 8, T1 = 9, BOOT_FLASH_WORDS = 3 * 1024 / 4 };

static uint32_t *load_constant(uint32_t *at, uint32_t reg, uint32_t value)
{
    *at++ = 0x3C000000 | reg << 16 | value >> 16;                  /* lui */
    *at++ = 0x34000000 | reg << 21 | reg << 16 | (value & 0xFFFF); /* ori */
    return at;
}

static uint32_t *assemble(uint32_t *at, step next)
{
    const uint32_t peripherals = 0xBF800000;
    switch (next.address) {
    case PAUSE:
        at = load_constant(at, T1, next.value);
        *at++ = 0x2529FFFF; /* addiu t1, t1, -1 */
        *at++ = 0x1520FFFE; /* bnez t1, back */
        *at++ = 0;
        return at;
    case INSTRUCTION:
        *at++ = next.value;
        return at;
    case LOAD:
        at = load_constant(at, T0, peripherals | next.value);
        *at++ = 0x8D090000; /* lw t1, (t0) */
        return at;
    default:
        at = load_constant(load_constant(at, T0, peripherals | next.address), T1, next.value);
        *at++ = 0xAD090000; /* sw t1, (t0) */
        return at;
    }
}

static const char *write_image(const program_case *program)
{
    uint32_t words[BOOT_FLASH_WORDS] = {0};
    uint32_t *at = words;
    for (const step *next = program->steps; next->address != END; next++) {
        at = assemble(at, *next);
    }
    *at = 0x1000FFFF; /* b . */
    words[BOOT_FLASH_WORDS - 3] = 0xFFF9FFD9 ^ program->devcfg2;
    words[BOOT_FLASH_WORDS - 2] = 0xFF74CF59 ^ program->devcfg1;
    words[BOOT_FLASH_WORDS - 1] = 0x7FFFFFFB ^ program->devcfg0;
    uint8_t bytes[sizeof words];
    for (size_t i = 0; i < sizeof bytes; i++) {
        bytes[i] = (uint8_t)(words[i / 4] >> i % 4 * 8);
    }
    return write_scratch_bytes("program.bin", bytes, sizeof bytes);
}

START_TEST(a_program_has_its_outcome)
{
    const program_case *program = &programs[_i];
    outcome result = run_vitrine(ARGS("boot", write_image(program), "--load", "1FC00000",
                                      "--target", "micromite", "--headless", "--explain", "--bus",
                                      program->bus ? program->bus : "spi4"));
    const char *all = text_of("%s%s", result.out, result.err);
    for (size_t i = 0; i < VIT_COUNT(program->expected) && program->expected[i]; i++) {
        assert_contains(all, program->expected[i]);
    }
    ck_assert_msg(!strstr(all, "[pic32-") == program->clean, "%s", all);
    assert_status(result, strstr(all, "crashed") ? 3 : 0);
}
END_TEST

void add_register_tests(TCase *tests)
{
    ADD_TABLE(tests, a_program_has_its_outcome, programs);
}
