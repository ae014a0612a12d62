/* Advanced Interrupt Controller: 32 sources, eight priorities, nesting and fast forcing. */
#include "sim/boot/soc/at91sam7x/sam7.h"

enum {
    SVR = 0x80,
    IVR = 0x100,
    FVR = 0x104,
    ISR = 0x108,
    IPR = 0x10C,
    IMR = 0x110,
    CISR = 0x114,
    IECR = 0x120,
    IDCR = 0x124,
    ICCR = 0x128,
    ISCR = 0x12C,
    EOICR = 0x130,
    SPU = 0x134,
    DCR = 0x138,
    FFER = 0x140,
    FFDR = 0x144,
    FFSR = 0x148
};
enum { EDGE_TRIGGERED = 1 << 5, PROT = 1 << 0, GMSK = 1 << 1, NO_SOURCE = SAM7_ID_COUNT };

static const boot_register registers[] = {
    SAM7_TRIPLET(sam7_aic, imr, IECR, IDCR, IMR),
    SAM7_TRIPLET(sam7_aic, ffsr, FFER, FFDR, FFSR),
    {BOOT_SETS, ISCR, offsetof(sam7_aic, latched), UINT32_MAX},
    {BOOT_CLEARS, ICCR, offsetof(sam7_aic, latched), UINT32_MAX},
    {BOOT_HOLDS, SPU, offsetof(sam7_aic, spu), UINT32_MAX},
    {BOOT_HOLDS, DCR, offsetof(sam7_aic, dcr), UINT32_MAX},
    {.kind = BOOT_IGNORED, .offset = IVR},
    {.kind = BOOT_IGNORED, .offset = FVR},
    {.kind = BOOT_IGNORED, .offset = EOICR},
    {.kind = BOOT_END_OF_TABLE},
};

static uint32_t pending(const sam7_aic *aic)
{
    uint32_t sources = 0;
    for (uint32_t left = aic->lines | aic->latched; left != 0; left &= left - 1) {
        const unsigned id = (unsigned)__builtin_ctz(left);
        sources |= (aic->smr[id] & EDGE_TRIGGERED ? aic->latched : aic->lines) & boot_bit(id);
    }
    return sources;
}

static uint32_t fast_sources(const sam7_aic *aic)
{
    return aic->ffsr | boot_bit(SAM7_FIQ);
}

static unsigned priority_of(const sam7_aic *aic, unsigned id)
{
    return boot_field(aic->smr[id], 0, 3);
}

/* The source that would interrupt what is being served. Of equals, the lowest number wins. */
static unsigned next_source(const sam7_aic *aic)
{
    unsigned best = NO_SOURCE;
    unsigned needed = aic->depth > 0 ? aic->serving[aic->depth - 1].priority + 1 : 0;
    for (uint32_t left = pending(aic) & aic->imr & ~fast_sources(aic); left; left &= left - 1) {
        const unsigned id = (unsigned)__builtin_ctz(left);
        if (priority_of(aic, id) >= needed) {
            best = id;
            needed = priority_of(aic, id) + 1;
        }
    }
    return best;
}

static unsigned request_of(const sam7_aic *aic)
{
    if (aic->dcr & GMSK) {
        return 0;
    }
    return (next_source(aic) != NO_SOURCE ? BOOT_ARM_IRQ : 0U) |
           (pending(aic) & aic->imr & fast_sources(aic) ? BOOT_ARM_FIQ : 0U);
}

void sam7_aic_set_line(boot_machine *machine, unsigned id, bool level)
{
    sam7_aic *aic = &sam7_of(machine)->aic;
    if (level == ((aic->lines & boot_bit(id)) != 0)) {
        return;
    }
    aic->lines ^= boot_bit(id);
    if (level && (aic->smr[id] & EDGE_TRIGGERED)) {
        aic->latched |= boot_bit(id);
    }
    boot_request_interrupt(machine, request_of(aic));
}

/* A spurious interrupt is stacked too, since its handler must write AIC_EOICR like any other. */
static void begin_serving(sam7_aic *aic, unsigned id)
{
    if (aic->depth == VIT_COUNT(aic->serving)) {
        return;
    }
    if (id == NO_SOURCE && aic->depth == 0) {
        return;
    }
    if (id == NO_SOURCE) {
        aic->serving[aic->depth] = aic->serving[aic->depth - 1];
    } else {
        aic->serving[aic->depth].source = id;
        aic->serving[aic->depth].priority = priority_of(aic, id);
        aic->latched &= ~boot_bit(id);
    }
    aic->depth++;
}

static uint32_t read_vector(boot_machine *machine, sam7_aic *aic, bool fast)
{
    const unsigned id = fast ? SAM7_FIQ : next_source(aic);
    if (fast) {
        aic->latched &= ~boot_bit(SAM7_FIQ);
    } else if (!(aic->dcr & PROT)) {
        begin_serving(aic, id);
    }
    boot_makes_progress(machine);
    boot_request_interrupt(machine, request_of(aic));
    return id == NO_SOURCE ? aic->spu : aic->svr[id];
}

uint32_t sam7_aic_read(boot_machine *machine, void *state, uint32_t offset, unsigned size)
{
    (void)size;
    sam7_aic *aic = state;
    if (offset < IVR) {
        return (offset < SVR ? aic->smr : aic->svr)[offset % SVR / 4];
    }
    switch (offset) {
    case IVR:
    case FVR:
        return read_vector(machine, aic, offset == FVR);
    case ISR:
        return aic->depth > 0 ? aic->serving[aic->depth - 1].source : 0;
    case IPR:
        return pending(aic);
    case CISR:
        return (request_of(aic) & BOOT_ARM_FIQ ? 1U : 0) |
               (request_of(aic) & BOOT_ARM_IRQ ? 2U : 0);
    default:
        return boot_table_read(machine, registers, aic, offset);
    }
}

void sam7_aic_write(boot_machine *machine, void *state, uint32_t offset, unsigned size,
                    uint32_t value)
{
    sam7_aic *aic = state;
    if (offset < IVR) {
        (offset < SVR ? aic->smr : aic->svr)[offset % SVR / 4] = value;
    } else if (offset == IVR && (aic->dcr & PROT)) {
        begin_serving(aic, next_source(aic));
    } else if (offset == EOICR) {
        aic->depth -= aic->depth > 0;
    } else {
        boot_table_write(machine, registers, aic, offset, size, value);
    }
    boot_request_interrupt(machine, request_of(aic));
}
