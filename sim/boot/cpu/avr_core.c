/* An instruction is decoded once, when it is first reached. Its handler runs with the PC past it
 * and its least cycles already counted. */
#include "sim/boot/cpu/avr_core.h"

#include <string.h>

enum { C = 1, Z = 2, N = 4, V = 8, S = 0x10, H = 0x20, T = 0x40 };
enum { X_POINTER = 26, Y_POINTER = 28, Z_POINTER = 30, WORD_REGISTERS = 24, UPPER_REGISTERS = 16 };

#define INSTRUCTION(name) static void name(avr_core *core, const avr_instruction *op)
#define RD (core->data[op->d])
#define RR (core->data[op->r])

/* ---- Memory ---- */

static void raise_event(avr_core *core, avr_event event)
{
    core->event = event;
    core->stop_at = 0;
}

static void set_sreg(avr_core *core, unsigned value)
{
    if (value & ~core->sreg & AVR_SREG_I) {
        core->interruptible_at = core->cycles + 1;
        if (core->interrupt_waits && core->stop_at > core->interruptible_at) {
            core->stop_at = core->interruptible_at;
        }
    }
    core->sreg = (uint8_t)value;
}

static bool is_plain(const avr_core *core, uint16_t address)
{
    return (uint16_t)(address - core->ram_start) < core->ram_size || address < AVR_IO ||
           address == AVR_RAMPZ || address == AVR_EIND;
}

static inline uint8_t load(avr_core *core, uint16_t address)
{
    if (is_plain(core, address)) {
        return core->data[address];
    }
    switch (address) {
    case AVR_SPL:
        return (uint8_t)core->sp;
    case AVR_SPH:
        return (uint8_t)(core->sp >> 8);
    case AVR_SREG:
        return core->sreg;
    default:
        return core->read(core->context, address);
    }
}

static inline void store(avr_core *core, uint16_t address, uint8_t value)
{
    if (is_plain(core, address)) {
        core->data[address] = value;
        if (address >= core->stack_limit && address < core->sp && core->follows_heap) {
            core->stack_limit = (uint16_t)(address + 1);
        }
    } else if (address == AVR_SREG) {
        set_sreg(core, value);
    } else if (address == AVR_SPL) {
        core->sp = (uint16_t)((core->sp & 0xFF00) | value);
    } else if (address == AVR_SPH) {
        core->sp = (uint16_t)((core->sp & 0xFF) | value << 8);
    } else {
        core->write(core->context, address, value, 0xFF);
    }
}

static uint16_t pair(const avr_core *core, unsigned low)
{
    return (uint16_t)(core->data[low] | core->data[low + 1] << 8);
}

static void set_pair(avr_core *core, unsigned low, unsigned value)
{
    core->data[low] = (uint8_t)value;
    core->data[low + 1] = (uint8_t)(value >> 8);
}

static uint16_t flash_word(const avr_core *core, uint32_t address)
{
    const uint8_t *bytes = core->flash + 2 * (address & (core->flash_words - 1));
    return (uint16_t)(bytes[0] | bytes[1] << 8);
}

static void push_byte(avr_core *core, uint32_t value)
{
    store(core, core->sp, (uint8_t)value);
    if (core->sp-- < core->stack_limit) {
        raise_event(core, AVR_STACK_AT_LIMIT);
    }
}

static bool has_long_pc(const avr_core *core)
{
    return core->flash_words > 0x10000;
}

static void call_to(avr_core *core, uint32_t target)
{
    push_byte(core, core->pc);
    push_byte(core, core->pc >> 8);
    if (has_long_pc(core)) {
        push_byte(core, core->pc >> 16);
        core->cycles++;
    }
    core->pc = target;
}

/* ---- Arithmetic and logic ---- */

/* Sets N and Z from an 8-bit result and S from N and V. The rest of `changed` come from `others`.
 */
static uint8_t with_flags(avr_core *core, unsigned result, unsigned changed, unsigned others)
{
    unsigned flags = others | (result >> 5 & N) | ((result & 0xFF) == 0 ? Z : 0);
    flags |= (flags << 2 ^ flags << 1) & S;
    core->sreg = (uint8_t)((core->sreg & ~(changed | S | V | N | Z)) | flags);
    return (uint8_t)result;
}

/* The carries into bits 4, 7 and 8 give H, V and C, for a sum and for a difference. */
static uint8_t with_carries(avr_core *core, unsigned a, unsigned b, unsigned result)
{
    const unsigned carries = a ^ b ^ result;
    return with_flags(core, result, H | C,
                      (carries << 1 & H) | ((carries >> 4 ^ carries >> 5) & V) |
                          (carries >> 8 & C));
}

static uint8_t subtract(avr_core *core, unsigned a, unsigned b)
{
    return with_carries(core, a, b, a - b);
}

/* Z stays set only if the lower bytes were zero too. */
static uint8_t subtract_with_carry(avr_core *core, unsigned a, unsigned b)
{
    const unsigned before = core->sreg;
    const uint8_t result = with_carries(core, a, b, a - b - (before & C));
    core->sreg &= (uint8_t)(before | ~(unsigned)Z);
    return result;
}

static uint8_t shift_right(avr_core *core, unsigned value, unsigned top)
{
    return with_flags(core, value >> 1 | top, C, (value & C) | ((value << 3 ^ top >> 4) & V));
}

static void add_to_word(avr_core *core, unsigned low, int addend)
{
    const unsigned before = pair(core, low);
    const unsigned result = before + (unsigned)addend;
    const unsigned overflow = addend < 0 ? before & ~result : ~before & result;
    set_pair(core, low, result);
    with_flags(core, result >> 8 | ((result & 0xFF) != 0), C,
               (overflow >> 12 & V) | (result >> 16 & C));
}

static void multiply(avr_core *core, int a, int b, unsigned shift)
{
    const unsigned product = (unsigned)(a * b);
    set_pair(core, 0, product << shift);
    core->sreg = (uint8_t)((core->sreg & ~(unsigned)(C | Z)) | (product >> 15 & C) |
                           (pair(core, 0) == 0 ? Z : 0));
}

static int as_signed(uint8_t value)
{
    return (value ^ 0x80) - 0x80;
}

// clang-format off
INSTRUCTION(add)    { RD = with_carries(core, RD, RR, (unsigned)RD + RR); }
INSTRUCTION(adc)    { RD = with_carries(core, RD, RR, (unsigned)RD + RR + (core->sreg & C)); }
INSTRUCTION(sub)    { RD = subtract(core, RD, RR); }
INSTRUCTION(subi)   { RD = subtract(core, RD, (unsigned)op->k); }
INSTRUCTION(sbc)    { RD = subtract_with_carry(core, RD, RR); }
INSTRUCTION(sbci)   { RD = subtract_with_carry(core, RD, (unsigned)op->k); }
INSTRUCTION(cp)     { subtract(core, RD, RR); }
INSTRUCTION(cpi)    { subtract(core, RD, (unsigned)op->k); }
INSTRUCTION(cpc)    { subtract_with_carry(core, RD, RR); }
INSTRUCTION(neg)    { RD = subtract(core, 0, RD); }
INSTRUCTION(and_)   { RD = with_flags(core, RD & RR, 0, 0); }
INSTRUCTION(andi)   { RD = with_flags(core, RD & (unsigned)op->k, 0, 0); }
INSTRUCTION(or_)    { RD = with_flags(core, RD | RR, 0, 0); }
INSTRUCTION(ori)    { RD = with_flags(core, RD | (unsigned)op->k, 0, 0); }
INSTRUCTION(eor)    { RD = with_flags(core, RD ^ RR, 0, 0); }
INSTRUCTION(com)    { RD = with_flags(core, RD ^ 0xFFU, C, C); }
INSTRUCTION(inc)    { RD = with_flags(core, RD + 1U, 0, RD == 0x7F ? V : 0); }
INSTRUCTION(dec)    { RD = with_flags(core, RD - 1U, 0, RD == 0x80 ? V : 0); }
INSTRUCTION(lsr)    { RD = shift_right(core, RD, 0); }
INSTRUCTION(asr)    { RD = shift_right(core, RD, RD & 0x80U); }
INSTRUCTION(ror)    { RD = shift_right(core, RD, core->sreg & C ? 0x80 : 0); }
INSTRUCTION(swap)   { RD = (uint8_t)(RD << 4 | RD >> 4); }
INSTRUCTION(adiw)   { add_to_word(core, WORD_REGISTERS + 2U * op->d, op->k); }
INSTRUCTION(sbiw)   { add_to_word(core, WORD_REGISTERS + 2U * op->d, -op->k); }
INSTRUCTION(mul)    { multiply(core, RD, RR, (unsigned)op->k); }
INSTRUCTION(muls)   { multiply(core, as_signed(RD), as_signed(RR), (unsigned)op->k); }
INSTRUCTION(mulsu)  { multiply(core, as_signed(RD), RR, (unsigned)op->k); }
// clang-format on

/* ---- Transfers ---- */

/* r is the pointer. */
static uint16_t post_increment(avr_core *core, const avr_instruction *op)
{
    const uint16_t address = pair(core, op->r);
    set_pair(core, op->r, address + 1U);
    return address;
}

static uint16_t pre_decrement(avr_core *core, const avr_instruction *op)
{
    set_pair(core, op->r, pair(core, op->r) - 1U);
    return pair(core, op->r);
}

static uint16_t second_word(avr_core *core)
{
    return flash_word(core, core->pc++);
}

/* Bit 0 of k increments Z, and bit 1 extends it with RAMPZ. */
INSTRUCTION(lpm)
{
    const uint32_t page = op->k & 2 ? core->data[AVR_RAMPZ] : 0;
    const uint32_t address = page << 16 | pair(core, Z_POINTER);
    if (op->k & 1) {
        set_pair(core, Z_POINTER, address + 1);
    }
    if (op->k == 3) {
        core->data[AVR_RAMPZ] = (uint8_t)((address + 1) >> 16);
    }
    RD = core->flash[address & (2 * core->flash_words - 1)];
}

static void change_io_bit(avr_core *core, const avr_instruction *op, uint8_t level)
{
    const uint8_t bit = (uint8_t)(1U << op->r);
    core->write(core->context, (uint16_t)(AVR_IO + op->k), level & bit, bit);
}

// clang-format off
INSTRUCTION(mov)    { RD = RR; }
INSTRUCTION(movw)   { set_pair(core, 2U * op->d, pair(core, 2U * op->r)); }
INSTRUCTION(ldi)    { RD = (uint8_t)op->k; }
INSTRUCTION(ldd)    { RD = load(core, (uint16_t)(pair(core, op->r) + op->k)); }
INSTRUCTION(ld_up)  { RD = load(core, post_increment(core, op)); }
INSTRUCTION(ld_down){ RD = load(core, pre_decrement(core, op)); }
INSTRUCTION(lds)    { RD = load(core, second_word(core)); }
INSTRUCTION(std)    { store(core, (uint16_t)(pair(core, op->r) + op->k), RD); }
INSTRUCTION(st_up)  { const uint8_t value = RD; store(core, post_increment(core, op), value); }
INSTRUCTION(st_down){ const uint8_t value = RD; store(core, pre_decrement(core, op), value); }
INSTRUCTION(sts)    { store(core, second_word(core), RD); }
INSTRUCTION(in)     { RD = load(core, (uint16_t)(AVR_IO + op->k)); }
INSTRUCTION(out)    { store(core, (uint16_t)(AVR_IO + op->k), RD); }
INSTRUCTION(push)   { push_byte(core, RD); }
INSTRUCTION(pop)    { RD = load(core, ++core->sp); }
INSTRUCTION(sbi)    { change_io_bit(core, op, 0xFF); }
INSTRUCTION(cbi)    { change_io_bit(core, op, 0); }
INSTRUCTION(bset)   { set_sreg(core, core->sreg | 1U << op->r); }
INSTRUCTION(bclr)   { set_sreg(core, core->sreg & ~(1U << op->r)); }
INSTRUCTION(bst)    { set_sreg(core, (core->sreg & ~(unsigned)T) | (RD >> op->r & 1 ? T : 0)); }
INSTRUCTION(bld)    { RD = (uint8_t)((RD & ~(1U << op->r)) | (core->sreg & T ? 1U << op->r : 0)); }
// clang-format on

/* ---- Control ---- */

static void skip_if(avr_core *core, bool condition)
{
    if (condition) {
        const uint16_t next = flash_word(core, core->pc);
        const bool is_long = (next & 0xFC0F) == 0x9000 || (next & 0xFE0C) == 0x940C;
        core->pc += 1U + is_long;
        core->cycles += 1U + is_long;
    }
}

static void branch_if(avr_core *core, const avr_instruction *op, bool condition)
{
    if (condition) {
        core->pc += (uint32_t)op->k;
        core->cycles++;
    }
}

static bool io_bit(avr_core *core, const avr_instruction *op)
{
    return core->read(core->context, (uint16_t)(AVR_IO + op->k)) >> op->r & 1;
}

/* k is 1 where EIND extends Z. */
static uint32_t indirect_target(const avr_core *core, const avr_instruction *op)
{
    return (uint32_t)(op->k ? core->data[AVR_EIND] : 0) << 16 | pair(core, Z_POINTER);
}

INSTRUCTION(rjmp)
{
    core->pc += (uint32_t)op->k;
    if (op->k == -1) {
        raise_event(core, AVR_JUMP_TO_ITSELF);
    }
}

/* k is 1 for RETI. */
INSTRUCTION(ret)
{
    core->pc = 0;
    core->cycles += has_long_pc(core);
    for (int i = has_long_pc(core) ? 3 : 2; i > 0; i--) {
        core->pc = core->pc << 8 | load(core, ++core->sp);
    }
    if (op->k) {
        core->sreg &= (uint8_t)~AVR_SREG_I;
        set_sreg(core, core->sreg | AVR_SREG_I);
    }
}

// clang-format off
INSTRUCTION(jmp)    { core->pc = (uint32_t)op->k << 16 | flash_word(core, core->pc); }
INSTRUCTION(call)   { call_to(core, (uint32_t)op->k << 16 | second_word(core)); }
INSTRUCTION(rcall)  { call_to(core, core->pc + (uint32_t)op->k); }
INSTRUCTION(ijmp)   { core->pc = indirect_target(core, op); }
INSTRUCTION(icall)  { call_to(core, indirect_target(core, op)); }
INSTRUCTION(brbs)   { branch_if(core, op, core->sreg >> op->r & 1); }
INSTRUCTION(brbc)   { branch_if(core, op, !(core->sreg >> op->r & 1)); }
INSTRUCTION(cpse)   { skip_if(core, RD == RR); }
INSTRUCTION(sbrs)   { skip_if(core, RD >> op->r & 1); }
INSTRUCTION(sbrc)   { skip_if(core, !(RD >> op->r & 1)); }
INSTRUCTION(sbis)   { skip_if(core, io_bit(core, op)); }
INSTRUCTION(sbic)   { skip_if(core, !io_bit(core, op)); }
INSTRUCTION(nop)    { (void)core, (void)op; }
INSTRUCTION(event)  { core->pc -= op->k == AVR_INVALID; raise_event(core, (avr_event)op->k); }
// clang-format on

/* ---- Decoding ---- */

/* The manual's bit patterns. d and r are operands, and D and R count from register 16. K is a
 * constant, and k a signed distance. The first row that matches counts. */
static const struct {
    char pattern[17];
    avr_instruction preset;
} instructions[] = {
    {"0000000000000000", {nop, .cycles = 1}},
    {"00000001ddddrrrr", {movw, .cycles = 1}},
    {"00000010DDDDRRRR", {muls, .cycles = 2}},
    {"000000110DDD0RRR", {mulsu, .cycles = 2}},
    {"000000110DDD1RRR", {mul, .cycles = 2, .k = 1}},   /* FMUL */
    {"000000111DDD0RRR", {muls, .cycles = 2, .k = 1}},  /* FMULS */
    {"000000111DDD1RRR", {mulsu, .cycles = 2, .k = 1}}, /* FMULSU */
    {"000001rdddddrrrr", {cpc, .cycles = 1}},
    {"000010rdddddrrrr", {sbc, .cycles = 1}},
    {"000011rdddddrrrr", {add, .cycles = 1}},
    {"000100rdddddrrrr", {cpse, .cycles = 1}},
    {"000101rdddddrrrr", {cp, .cycles = 1}},
    {"000110rdddddrrrr", {sub, .cycles = 1}},
    {"000111rdddddrrrr", {adc, .cycles = 1}},
    {"001000rdddddrrrr", {and_, .cycles = 1}},
    {"001001rdddddrrrr", {eor, .cycles = 1}},
    {"001010rdddddrrrr", {or_, .cycles = 1}},
    {"001011rdddddrrrr", {mov, .cycles = 1}},
    {"0011KKKKDDDDKKKK", {cpi, .cycles = 1}},
    {"0100KKKKDDDDKKKK", {sbci, .cycles = 1}},
    {"0101KKKKDDDDKKKK", {subi, .cycles = 1}},
    {"0110KKKKDDDDKKKK", {ori, .cycles = 1}},
    {"0111KKKKDDDDKKKK", {andi, .cycles = 1}},
    {"10K0KK0ddddd0KKK", {ldd, .cycles = 2, .r = Z_POINTER}},
    {"10K0KK0ddddd1KKK", {ldd, .cycles = 2, .r = Y_POINTER}},
    {"10K0KK1ddddd0KKK", {std, .cycles = 2, .r = Z_POINTER}},
    {"10K0KK1ddddd1KKK", {std, .cycles = 2, .r = Y_POINTER}},
    {"1001000ddddd0000", {lds, .cycles = 2}},
    {"1001000ddddd0001", {ld_up, .cycles = 2, .r = Z_POINTER}},
    {"1001000ddddd0010", {ld_down, .cycles = 2, .r = Z_POINTER}},
    {"1001000ddddd01KK", {lpm, .cycles = 3}},
    {"1001000ddddd1001", {ld_up, .cycles = 2, .r = Y_POINTER}},
    {"1001000ddddd1010", {ld_down, .cycles = 2, .r = Y_POINTER}},
    {"1001000ddddd1100", {ldd, .cycles = 2, .r = X_POINTER}},
    {"1001000ddddd1101", {ld_up, .cycles = 2, .r = X_POINTER}},
    {"1001000ddddd1110", {ld_down, .cycles = 2, .r = X_POINTER}},
    {"1001000ddddd1111", {pop, .cycles = 2}},
    {"1001001ddddd0000", {sts, .cycles = 2}},
    {"1001001ddddd0001", {st_up, .cycles = 2, .r = Z_POINTER}},
    {"1001001ddddd0010", {st_down, .cycles = 2, .r = Z_POINTER}},
    {"1001001ddddd1001", {st_up, .cycles = 2, .r = Y_POINTER}},
    {"1001001ddddd1010", {st_down, .cycles = 2, .r = Y_POINTER}},
    {"1001001ddddd1100", {std, .cycles = 2, .r = X_POINTER}},
    {"1001001ddddd1101", {st_up, .cycles = 2, .r = X_POINTER}},
    {"1001001ddddd1110", {st_down, .cycles = 2, .r = X_POINTER}},
    {"1001001ddddd1111", {push, .cycles = 2}},
    {"1001010ddddd0000", {com, .cycles = 1}},
    {"1001010ddddd0001", {neg, .cycles = 1}},
    {"1001010ddddd0010", {swap, .cycles = 1}},
    {"1001010ddddd0011", {inc, .cycles = 1}},
    {"1001010ddddd0101", {asr, .cycles = 1}},
    {"1001010ddddd0110", {lsr, .cycles = 1}},
    {"1001010ddddd0111", {ror, .cycles = 1}},
    {"1001010ddddd1010", {dec, .cycles = 1}},
    {"100101000rrr1000", {bset, .cycles = 1}},
    {"100101001rrr1000", {bclr, .cycles = 1}},
    {"10010101000K1000", {ret, .cycles = 4}},
    {"1001010110001000", {event, .cycles = 1, .k = AVR_SLEEP}},
    {"1001010110011000", {nop, .cycles = 1}}, /* BREAK, with no debugger */
    {"1001010110101000", {event, .cycles = 1, .k = AVR_WATCHDOG_RESET}},
    {"1001010111001000", {lpm, .cycles = 3}},
    {"1001010111011000", {lpm, .cycles = 3, .k = 2}}, /* ELPM */
    {"1001010111101000", {event, .cycles = 1, .k = AVR_STORE_PROGRAM}},
    {"10010100000K1001", {ijmp, .cycles = 2}},
    {"10010101000K1001", {icall, .cycles = 3}},
    {"1001010KKKKK110K", {jmp, .cycles = 3}},
    {"1001010KKKKK111K", {call, .cycles = 4}},
    {"10010110KKddKKKK", {adiw, .cycles = 2}},
    {"10010111KKddKKKK", {sbiw, .cycles = 2}},
    {"10011000KKKKKrrr", {cbi, .cycles = 2}},
    {"10011001KKKKKrrr", {sbic, .cycles = 1}},
    {"10011010KKKKKrrr", {sbi, .cycles = 2}},
    {"10011011KKKKKrrr", {sbis, .cycles = 1}},
    {"100111rdddddrrrr", {mul, .cycles = 2}},
    {"10110KKdddddKKKK", {in, .cycles = 1}},
    {"10111KKdddddKKKK", {out, .cycles = 1}},
    {"1100kkkkkkkkkkkk", {rjmp, .cycles = 2}},
    {"1101kkkkkkkkkkkk", {rcall, .cycles = 3}},
    {"1110KKKKDDDDKKKK", {ldi, .cycles = 1}},
    {"111100kkkkkkkrrr", {brbs, .cycles = 1}},
    {"111101kkkkkkkrrr", {brbc, .cycles = 1}},
    {"1111100ddddd0rrr", {bld, .cycles = 1}},
    {"1111101ddddd0rrr", {bst, .cycles = 1}},
    {"1111110ddddd0rrr", {sbrc, .cycles = 1}},
    {"1111111ddddd0rrr", {sbrs, .cycles = 1}},
    {"................", {event, .cycles = 0, .k = AVR_INVALID}},
};

static bool match(const char *pattern, unsigned opcode, avr_instruction *op)
{
    bool has_sign = false;
    for (int position = 15; position >= 0; position--, pattern++) {
        const uint8_t bit = opcode >> position & 1;
        switch (*pattern) {
        case 'd':
        case 'D':
            op->d = (uint8_t)(op->d << 1 | bit);
            break;
        case 'r':
        case 'R':
            op->r = (uint8_t)(op->r << 1 | bit);
            break;
        case 'k':
        case 'K':
            op->k = *pattern == 'k' && !has_sign ? -bit : 2 * op->k + bit;
            has_sign = true;
            break;
        default:
            if (*pattern == '1' - bit) {
                return false;
            }
        }
    }
    return true;
}

static void decode(unsigned opcode, avr_instruction *op)
{
    size_t row = 0;
    *op = instructions[row].preset;
    while (!match(instructions[row].pattern, opcode, op)) {
        *op = instructions[++row].preset;
    }
    op->d |= strchr(instructions[row].pattern, 'D') ? UPPER_REGISTERS : 0;
    op->r |= strchr(instructions[row].pattern, 'R') ? UPPER_REGISTERS : 0;
}

avr_event avr_core_run(avr_core *core)
{
    const uint32_t pc_mask = core->flash_words - 1;
    core->event = AVR_NO_EVENT;
    while (core->cycles < core->stop_at) {
        const uint32_t pc = core->pc & pc_mask;
        avr_instruction *op = &core->decoded[pc];
        if (!op->execute) {
            decode(flash_word(core, pc), op);
        }
        core->pc = pc + 1;
        core->cycles += op->cycles;
        op->execute(core, op);
    }
    core->pc &= pc_mask;
    return core->event;
}

void avr_core_interrupt(avr_core *core, uint32_t vector)
{
    enum { RESPONSE_CYCLES = 4 };
    core->cycles += RESPONSE_CYCLES;
    core->sreg &= (uint8_t)~AVR_SREG_I;
    call_to(core, vector);
}
