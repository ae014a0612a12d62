/* External interrupts and events. Line n watches pin n of the port that AFIO chooses. */
#include "sim/boot/soc/stm32f103/stm32.h"

enum { SWIER = 0x10, PR = 0x14, PIN_LINES = 0xFFFF, ALL_LINES = 0x7FFFF };

static const boot_register registers[] = {
    {BOOT_HOLDS, 0x00, offsetof(stm32_exti, imr), ALL_LINES},
    {BOOT_HOLDS, 0x04, offsetof(stm32_exti, emr), ALL_LINES},
    {BOOT_HOLDS, 0x08, offsetof(stm32_exti, rtsr), ALL_LINES},
    {BOOT_HOLDS, 0x0C, offsetof(stm32_exti, ftsr), ALL_LINES},
    {.kind = BOOT_IGNORED, .offset = SWIER},
    {BOOT_CLEARS, PR, offsetof(stm32_exti, pr), ALL_LINES},
    {.kind = BOOT_END_OF_TABLE},
};

static void trigger(boot_machine *machine, stm32_exti *exti, uint32_t lines)
{
    static const struct {
        uint32_t lines;
        unsigned irq;
    } vectors[] = {{0x01, 6},  {0x02, 7},    {0x04, 8},    {0x08, 9},
                   {0x10, 10}, {0x03E0, 23}, {0xFC00, 40}, {1 << 17, 41}};
    exti->pr |= lines & exti->imr;
    for (size_t i = 0; i < VIT_COUNT(vectors); i++) {
        stm32_set_irq(machine, vectors[i].irq, exti->pr & exti->imr & vectors[i].lines);
    }
    if (lines & exti->emr) {
        boot_cortex_m_send_event(machine);
    }
}

static uint32_t lines_of_port(const stm32 *chip, unsigned port)
{
    uint32_t lines = 0;
    for (unsigned line = 0; line < STM32_PORT_PINS; line++) {
        if (boot_field(chip->afio.exticr[line / 4], line % 4 * 4, 4) == port) {
            lines |= boot_bit(line);
        }
    }
    return lines;
}

/* Returns the lines that had an edge of the kind that they watch for. */
static uint32_t sense(boot_machine *machine, stm32 *chip, uint32_t watched)
{
    stm32_exti *exti = &chip->exti;
    uint32_t edges = 0;
    for (unsigned port = 0; port < STM32_PORTS && watched != 0; port++) {
        const uint32_t lines = lines_of_port(chip, port) & watched;
        const uint32_t levels = boot_port_levels(machine, port) & ~chip->ports[port].analog;
        const uint32_t changed = (levels ^ exti->levels) & lines;
        if (changed & boot_input_pins(machine, port)) {
            /* So that a script counts the key as read. */
            boot_read_port(machine, port);
        }
        edges |= changed & ((levels & exti->rtsr) | (~levels & exti->ftsr));
        exti->levels ^= changed;
        watched &= ~lines;
    }
    return edges;
}

void stm32_exti_update(boot_machine *machine)
{
    stm32 *chip = stm32_of(machine);
    const uint32_t edges = sense(machine, chip, (chip->exti.imr | chip->exti.emr) & PIN_LINES);
    if (edges != 0) {
        trigger(machine, &chip->exti, edges);
    }
}

void stm32_exti_pulse(boot_machine *machine, unsigned line)
{
    stm32_exti *exti = &stm32_of(machine)->exti;
    trigger(machine, exti, boot_bit(line) & (exti->rtsr | exti->ftsr));
}

bool stm32_exti_awaits_input(boot_machine *machine)
{
    const stm32 *chip = stm32_of(machine);
    uint32_t lines = 0;
    for (unsigned port = 0; port < STM32_PORTS; port++) {
        lines |= lines_of_port(chip, port) & boot_input_pins(machine, port);
    }
    return (lines & (chip->exti.imr | chip->exti.emr)) != 0;
}

uint32_t stm32_exti_read(boot_machine *machine, void *state, uint32_t offset, unsigned size)
{
    (void)size;
    const stm32_exti *exti = state;
    return (offset & ~3U) == PR ? exti->pr >> offset % 4 * 8
                                : boot_table_read(machine, registers, exti, offset);
}

void stm32_exti_write(boot_machine *machine, void *state, uint32_t offset, unsigned size,
                      uint32_t value)
{
    stm32_exti *exti = state;
    const uint32_t watched = exti->imr | exti->emr;
    boot_table_write(machine, registers, exti, offset, size, value);
    /* A line that is newly watched starts from its present level. */
    sense(machine, stm32_of(machine), (exti->imr | exti->emr) & ~watched & PIN_LINES);
    trigger(machine, exti, (offset & ~3U) == SWIER ? boot_merge(0, offset, size, value) : 0);
}
