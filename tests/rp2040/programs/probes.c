/* Small programs for the RP2040, which run from RAM and print numbers. PROBE names one. */
#include <stdint.h>

#define REG(address) (*(volatile uint32_t *)(address))
#define SIO(offset) REG(0xD0000000 + (offset))
#define TIMER(offset) REG(0x40054000 + (offset))
#define SPI(offset) REG(0x4003C000 + (offset))
#define I2C(offset) REG(0x40044000 + (offset))
#define PIO(offset) REG(0x50200000 + (offset))
#define DMA(offset) REG(0x50000000 + (offset))
#define SYSTEM(offset) REG(0xE000E000 + (offset))
#define MICROSECONDS TIMER(0x28)

enum { SET = 0x2000, CLEAR = 0x3000, DC = 20, CLOCK = 18, DATA = 19, FIRST_IRQ = 16 };

static void (*volatile vectors[48])(void) __attribute__((aligned(256)));
static volatile uint32_t seen;

static void put(uint32_t character)
{
    REG(0x40034000) = character;
}

static void print(uint32_t value)
{
    uint32_t shift = 28;
    while (shift > 0 && value >> shift == 0) {
        shift -= 4;
    }
    for (; shift < 32; shift -= 4) {
        put((uint8_t) "0123456789ABCDEF"[value >> shift & 15]);
    }
    put(' ');
}

static void give_pin(uint32_t pin, uint32_t function)
{
    REG(0x40014004 + 8 * pin) = function;
}

static void enable(uint32_t irq, void (*handler)(void))
{
    vectors[FIRST_IRQ + irq] = handler;
    SYSTEM(0x100) = 1U << irq;
}

static void wait_for(uint32_t count)
{
    while (seen < count) {
        __asm__ volatile("wfi");
    }
}

/* 12 MHz times 125, divided by 6 and 2. */
static void set_up(void)
{
    REG(0x4000C000) = 0;
    REG(0x40024000) = 0xFABAA0;
    REG(0x40028008) = 125;
    REG(0x4002800C) = 0x62000;
    REG(0x40028004) = 0;
    REG(0x40008030) = 2;
    REG(0x4000803C) = 1;
    REG(0x40008048) = 0x800;
    REG(0x4005802C) = 0x200 | 12;
    REG(0x40034024) = 1;
    REG(0x40034030) = 0x301;
    give_pin(0, 2);
    SYSTEM(0xD08) = (uint32_t)vectors;
}

/* ---- The core ---- */

static void count(void)
{
    seen++;
}

void cycles(void)
{
    uint32_t laps = 125000;
    const uint32_t before = MICROSECONDS;
    __asm__ volatile(".syntax unified\n1: subs %0, #1\nbne 1b" : "+l"(laps));
    print(MICROSECONDS - before);

    vectors[15] = count;
    SYSTEM(0x14) = 125000 - 1;
    const uint32_t started = MICROSECONDS;
    SYSTEM(0x10) = 7;
    wait_for(16);
    print((MICROSECONDS - started) >> 2);
}

static void urgent(void)
{
    put('u');
}

static void lazy(void)
{
    put('l');
}

static void middling(void)
{
    put('(');
    SYSTEM(0xD04) = 1U << 28;
    SYSTEM(0x200) = 1U << 26;
    put(')');
}

static void supervisor(void)
{
    print((uint32_t)__builtin_return_address(0));
}

void priorities(void)
{
    static uint64_t process_stack[32];
    vectors[11] = supervisor;
    vectors[14] = lazy;
    SYSTEM(0xD20) = 0xFF0000;
    SYSTEM(0x418) = 0x80000000;
    print(SYSTEM(0xD20));
    enable(26, urgent);
    enable(27, middling);
    __asm__ volatile("cpsid i" ::: "memory");
    SYSTEM(0x200) = 1U << 27;
    put('m');
    __asm__ volatile("cpsie i\nsvc 0" ::: "memory");
    __asm__ volatile("msr psp, %0\nmsr control, %1\nsvc 0\nmsr control, %2"
                     :
                     : "r"((uint32_t)(process_stack + 32) - 4), "r"(2), "r"(0)
                     : "memory");
}

void unaligned(void)
{
    print(REG(0x20000001 + seen));
}

void nowhere(void)
{
    REG(0x30000000) = 1;
}

void null_call(void)
{
    vectors[0]();
}

void no_handler(void)
{
    SYSTEM(0xD04) = 1U << 28;
}

void for_an_m3(void)
{
    __asm__ volatile(".hword 0xFBB0, 0xF0F1");
}

/* ---- The SIO and the ROM ---- */

void arithmetic(void)
{
    SIO(0x68) = (uint32_t)-7;
    SIO(0x6C) = 2;
    print(SIO(0x74));
    print(SIO(0x70));
    SIO(0xAC) = 4 | 7 << 10;
    SIO(0x88) = 0x1000;
    SIO(0x80) = 0x1234;
    print(SIO(0x94));
    print(SIO(0x80));
    print(SIO(0x104));
    print(SIO(0x104));
}

static uint32_t look_up(uint32_t table, const char *code)
{
    const volatile uint16_t *header = (const volatile uint16_t *)(0x14 + seen);
    return ((uint32_t(*)(uint32_t, uint32_t))(uint32_t)header[2])(
        header[table], (uint32_t)(code[0] | code[1] << 8));
}

void rom(void)
{
    typedef uint32_t function(uint32_t, uint32_t);
    function *const *floats = (function *const *)look_up(1, "SF");
    print(((function *)look_up(0, "R3"))(6, 0));
    print(floats[2](0x40400000, 0x3FC00000));
    print(floats[7](0xC0200000, 0));
    print(floats[12](3, 1));
}

static void second_core(void)
{
    while (!(SIO(0x50) & 1)) {
        __asm__ volatile("wfe");
    }
    SIO(0x54) = SIO(0x58) + SIO(0);
    __asm__ volatile("sev");
}

static uint32_t ask(uint32_t word)
{
    SIO(0x54) = word;
    __asm__ volatile("sev");
    while (!(SIO(0x50) & 1)) {
        __asm__ volatile("wfe");
    }
    return SIO(0x58);
}

void two_cores(void)
{
    ask(0);
    ask(0);
    ask(1);
    ask((uint32_t)vectors);
    ask(0x20041000);
    ask((uint32_t)second_core);
    print(ask(0x41));
}

/* ---- Timers and pins ---- */

static void alarm(void)
{
    TIMER(CLEAR + 0x34) = 2;
    seen = MICROSECONDS;
}

void timers(void)
{
    print(REG(0x40058008));
    if (REG(0x40058008) == 0) {
        enable(1, alarm);
        TIMER(0x38) = 2;
        TIMER(0x14) = 0x5000;
        wait_for(1);
        print(seen);
        REG(0x40058004) = 2000;
        REG(0x40058000) = 1U << 30;
    }
}

static void on_edge(void)
{
    REG(0x400140F0) = 4 << 8;
    seen++;
}

void key(void)
{
    REG(0x4001C00C) = 0x48;
    REG(0x400140F0) = UINT32_MAX;
    REG(0x40014100) = 4 << 8;
    enable(13, on_edge);
    wait_for(2);
    print(MICROSECONDS >> 10);
}

/* ---- To an SSD1306: a wait, the pump, display on, and then two columns ---- */

static const uint8_t commands[] = {0x8D, 0x14, 0xAF};
static const uint8_t columns[] = {0x81, 0x42};

static void set_dc(uint32_t level)
{
    give_pin(DC, 5);
    SIO(level ? 0x14 : 0x18) = 1 << DC;
    SIO(0x24) = 1 << DC;
}

/* Channel 1 loads a count and an address into channel 0, which chains back to it. */
static void send(uint32_t target, uint32_t dreq, const uint8_t *bytes, uint32_t size)
{
    static volatile uint32_t blocks[6];
    blocks[0] = 1;
    blocks[1] = (uint32_t)bytes;
    blocks[2] = size - 1;
    blocks[3] = (uint32_t)bytes + 1;
    blocks[4] = blocks[5] = 0;
    DMA(0x04) = target;
    DMA(0x10) = 1 | 1 << 4 | 1 << 11 | dreq << 15 | 1 << 21;
    DMA(0x40) = (uint32_t)blocks;
    DMA(0x44) = 0x50000038;
    DMA(0x48) = 2;
    DMA(0x4C) = 1 | 2 << 2 | 3 << 4 | 3 << 6 | 1 << 10 | 1 << 11 | 0x3F << 15;
    while (!(DMA(0x400) & 1)) {
    }
    DMA(0x400) = 1;
}

void spi_dma(void)
{
    give_pin(CLOCK, 1);
    give_pin(DATA, 1);
    SPI(0) = 7;
    SPI(0x10) = 250;
    SPI(0x24) = 2;
    SPI(4) = 2;
    for (uint32_t level = 0; level < 2; level++) {
        const uint32_t before = MICROSECONDS;
        set_dc(level);
        send(0x4003C008, 16, level ? columns : commands, 3 - level);
        while (SPI(0xC) & 16) {
        }
        print((MICROSECONDS - before) >> 3);
    }
}

/* out pins, 1 side 0; nop side 1 */
void pio_dma(void)
{
    PIO(0x48) = 0x6001;
    PIO(0x4C) = 0xB042;
    PIO(0xC8) = 125 << 16;
    PIO(0xCC) = 1 << 12;
    PIO(0xD0) = 8 << 25 | 1 << 17;
    PIO(0xDC) = 1 << 29 | 2 << 26 | 1 << 20 | CLOCK << 10 | CLOCK << 5 | DATA;
    PIO(0xD8) = 0xE083;
    give_pin(CLOCK, 6);
    give_pin(DATA, 6);
    PIO(SET) = 1;
    for (uint32_t level = 0; level < 2; level++) {
        const uint32_t before = MICROSECONDS;
        set_dc(level);
        send(0x50200010, 0, level ? columns : commands, 3 - level);
        PIO(8) = 1 << 24;
        while (!(PIO(8) & 1 << 24)) {
        }
        print((MICROSECONDS - before) >> 3);
    }
}

/* ---- One picture of noise, from SPI and from several PIO programs ---- */

static const uint8_t whole_screen[] = {0x8D, 0x14, 0xAF, 0x20, 0x00};
/* The blank bytes are those that the wires want to see edge by edge. */
enum { BLANK_BYTES = 4096, PICTURE_BITS = 8192 };

/* That many more bits, from the top of the word or from the bottom. */
static uint32_t noise(uint32_t count, uint32_t from_top)
{
    uint32_t word = 0;
    for (uint32_t i = 0; i < count; i++) {
        seen = seen * 1103515245 + 12345;
        word |= seen >> 31 << (from_top ? 31 - i : i);
    }
    return word;
}

static void send_polled(uint32_t byte)
{
    SPI(8) = byte;
    while (SPI(0xC) & 16) {
    }
}

void spi_noise(void)
{
    give_pin(CLOCK, 1);
    give_pin(DATA, 1);
    SPI(0) = 7;
    SPI(0x10) = 16;
    SPI(4) = 2;
    set_dc(0);
    for (uint32_t i = 0; i < sizeof whole_screen; i++) {
        send_polled(whole_screen[i]);
    }
    set_dc(1);
    for (uint32_t i = 0; i < PICTURE_BITS / 8; i++) {
        send_polled(noise(8, 1) >> 24);
    }
}

static void feed(uint32_t word)
{
    while (PIO(4) & 1 << 16) {
    }
    PIO(0x10) = word;
}

static void await_stall(void)
{
    PIO(8) = 1 << 24;
    while (!(PIO(8) & 1 << 24)) {
    }
}

/* The clock is the side-set. Each prints its time in units of 8 us. */
void pio_noise(void)
{
    enum { AUTOPULL = 1 << 17, RIGHT = 1 << 19, RESTART = 0x10, OTHER = 0x100000 };
    static const struct {
        uint32_t code[3], last, bits, shifting;
    } programs[] = {
        {{0x6001, 0xB042}, 1, 8, AUTOPULL},                  /* out pins, 1; nop */
        {{0x80A0, 0x6001, 0x10E1}, 2, 16, 0},                /* pull; out pins, 1; jmp !osre */
        {{0x6021, 0xA101, 0xB042}, 2, 32, AUTOPULL | RIGHT}, /* out x, 1; mov pins, x [1]; nop */
        {{0x6001, 0x5001}, 1, 8, AUTOPULL},                  /* out pins, 1; in pins, 1 */
    };
    PIO(0xC8) = 25 << 16;
    PIO(0xDC) = 1 << 29 | 2 << 26 | 1 << 20 | CLOCK << 10 | CLOCK << 5 | DATA;
    PIO(0xD8) = 0xE083;
    give_pin(CLOCK, 6);
    give_pin(DATA, 6);
    /* The other block blinks GP21 meanwhile: set pins, 1; set pins, 0 */
    PIO(OTHER + 0x48) = 0xE001;
    PIO(OTHER + 0x4C) = 0xE000;
    PIO(OTHER + 0xC8) = 300 << 16;
    PIO(OTHER + 0xCC) = 1 << 12;
    PIO(OTHER + 0xDC) = 1 << 26 | 21 << 5;
    give_pin(21, 7);
    PIO(OTHER) = 1;
    for (uint32_t n = 0; n < 4; n++) {
        PIO(0) = RESTART;
        for (uint32_t i = 0; i < 3; i++) {
            PIO(0x48 + 4 * i) = programs[n].code[i];
        }
        PIO(0xCC) = programs[n].last << 12;
        PIO(0xD0) = programs[n].bits % 32 << 25 | programs[n].shifting;
        PIO(0xD8) = 0; /* jmp 0 */
        PIO(0) = 1;
        for (uint32_t i = 0; n == 0 && i < sizeof whole_screen + BLANK_BYTES; i++) {
            if (i == 0 || i == sizeof whole_screen) {
                await_stall();
                set_dc(i != 0);
            }
            feed(i < sizeof whole_screen ? (uint32_t)whole_screen[i] << 24 : 0);
        }
        await_stall();
        uint32_t before = 0;
        for (uint32_t bit = 0; bit < PICTURE_BITS / 4; bit += programs[n].bits) {
            feed(noise(programs[n].bits, !(programs[n].shifting & RIGHT)));
            before = bit == 0 ? MICROSECONDS : before;
            if (bit % 256 == 128) {
                (void)SIO(4); /* the pins must be up to date, in the middle of a word */
            }
        }
        await_stall();
        print((MICROSECONDS - before) >> 3);
    }
}

static void write_i2c(uint32_t address, uint32_t control, const uint8_t *bytes, uint32_t size)
{
    I2C(4) = address;
    I2C(0x10) = control;
    while (size-- > 0) {
        I2C(0x10) = *bytes++ | (size == 0 ? 0x200U : 0);
    }
    while (!(I2C(0x34) & 0x200)) {
    }
    print(I2C(0x80));
    (void)I2C(0x40);
}

void i2c(void)
{
    give_pin(4, 3);
    give_pin(5, 3);
    I2C(0x1C) = I2C(0x20) = 200;
    I2C(0x6C) = 1;
    write_i2c(0x50, 0, commands, 3);
    write_i2c(0x3C, 0, commands, 3);
    write_i2c(0x3C, 0x40, columns, 2);
}

void in_reset(void)
{
    REG(0x4000C000) = 1 << 16;
    while (!(SPI(0xC) & 2)) {
    }
}

void no_clock(void)
{
    SPI(0x10) = 2;
    SPI(4) = 2;
    REG(0x40008048) = 0;
    SPI(8) = 0;
}

void stray_dma(void)
{
    DMA(0x04) = 0x20041FFC;
    DMA(0x08) = 2;
    DMA(0x0C) = 1 | 2 << 2 | 1 << 5 | 0x3F << 15;
}

/* ---- From flash ---- */

static uint32_t word_at(const volatile uint8_t *at)
{
    return at[0] | (uint32_t)at[1] << 8 | (uint32_t)at[2] << 16 | (uint32_t)at[3] << 24;
}

/* Lists a littlefs root: each file's name, its size, and the first word of its last block. */
void files(void)
{
    static const volatile uint32_t binary_info[]
        __attribute__((section(".rodata.info"))) = {0x504D0007, 0, 0x10100000, 0x8000};
    const volatile uint8_t *disk = (const volatile uint8_t *)binary_info[2];
    uint32_t tag = UINT32_MAX;
    for (const volatile uint8_t *at = disk + 4; tag >> 20 != 0x500; at += 4 + tag % 1024) {
        tag ^= __builtin_bswap32(word_at(at));
        for (uint32_t i = 0; tag >> 20 == 1 && i <= tag % 1024; i++) {
            put(i < tag % 1024 ? at[4 + i] : ' ');
        }
        if (tag >> 20 == 0x202) {
            print(word_at(at + 8));
            print(word_at(disk + word_at(at + 4) * 4096));
        }
    }
}

void start(void)
{
    seen = 0;
    vectors[0] = vectors[14] = 0;
    set_up();
    PROBE();
    for (;;) {
    }
}

const uint32_t first_vectors[] __attribute__((section(".vectors"))) = {0x20040000, (uint32_t)start};
