/* ADC1 to ADC3, as far as a program needs them to go on. A pin is at half the supply until a script
 * sets it. Calibration and a single conversion end at once. Conversions that are continuous, or
 * triggered from outside, come at a fixed pace. */
#include "sim/boot/soc/stm32f103/stm32.h"

/* In words. */
enum { SR, CR1, CR2, SQR1 = 11, SQR2, SQR3, JSQR, JDR1, DR = 19 };
enum { EOC = 1 << 1, JEOC = 1 << 2, STRT = 1 << 4, EOCIE = 1 << 5, JEOCIE = 1 << 7 };
enum { SCAN = 1 << 8, DISCEN = 1 << 11 };
enum { ADON = 1, CONT = 2, CAL = 4, RSTCAL = 8, DMA = 1 << 8, ALIGN = 1 << 11 };
enum { BY_SOFTWARE = 7 << 17, EXTTRIG = 1 << 20, JSWSTART = 1 << 21, SWSTART = 1 << 22 };
enum { SEQUENCE_NS = 50000, HALF_SCALE = 2048 };

static const struct {
    uint8_t slot, irq, channel;
} models[STM32_ADCS] = {
    {STM32_APB2 + 9, 18, 1}, {STM32_APB2 + 10, 18, 0}, {STM32_APB2 + 15, 47, 12}};

static uint32_t measure(boot_machine *machine, const uint32_t *registers, unsigned position)
{
    /* With a supply of 3.3 V: the sensor at 25 degrees, and the reference. */
    enum { TEMPERATURE = 16, REFERENCE = 17, AT_1430_MV = 1775, AT_1200_MV = 1489 };
    const uint32_t input = boot_field(registers[SQR3 - position / 6], position % 6 * 5, 5);
    const uint32_t value = input == TEMPERATURE ? AT_1430_MV
                           : input == REFERENCE
                               ? AT_1200_MV
                               : boot_analog_input(machine, input, 2 * HALF_SCALE - 1, HALF_SCALE);
    return registers[CR2] & ALIGN ? value << 4 : value;
}

static void convert(boot_machine *machine, stm32_adc *adc)
{
    const ptrdiff_t unit = adc - stm32_of(machine)->adc;
    uint32_t *registers = adc->registers;
    const unsigned length = registers[CR1] & SCAN ? boot_field(registers[SQR1], 20, 4) + 1 : 1;
    do {
        registers[DR] = measure(machine, registers, adc->position % length);
        adc->position = (adc->position + 1) % length;
        if (registers[CR2] & DMA) {
            stm32_dma_deliver(machine, models[unit].channel,
                              stm32_address_of(models[unit].slot) + 4 * DR, registers[DR]);
        }
    } while (adc->position != 0 && !(registers[CR1] & DISCEN));
    registers[SR] |= EOC | STRT;
}

static bool interrupts(const stm32_adc *adc)
{
    const uint32_t *registers = adc->registers;
    return (registers[SR] & EOC && registers[CR1] & EOCIE) ||
           (registers[SR] & JEOC && registers[CR1] & JEOCIE);
}

static void set_lines(boot_machine *machine)
{
    const stm32_adc *all = stm32_of(machine)->adc;
    stm32_set_irq(machine, models[0].irq, interrupts(&all[0]) || interrupts(&all[1]));
    stm32_set_irq(machine, models[2].irq, interrupts(&all[2]));
}

static void tick(boot_machine *machine, void *state)
{
    stm32 *chip = stm32_of(machine);
    stm32_adc *adc = state;
    if (adc->converting) {
        convert(machine, adc);
        set_lines(machine);
    }
    /* With no DMA, nothing changes until the program has taken this result. */
    if (adc->converting && adc->registers[CR2] & DMA) {
        boot_set_timer(machine, &chip->adc_alarms[adc - chip->adc], boot_now(machine) + SEQUENCE_NS,
                       tick, adc);
    }
}

static void go_on(boot_machine *machine, stm32_adc *adc)
{
    stm32 *chip = stm32_of(machine);
    boot_timer *alarm = &chip->adc_alarms[adc - chip->adc];
    if (adc->converting && (!alarm->fire || alarm->at == VIT_SIM_NEVER)) {
        boot_set_timer(machine, alarm, boot_now(machine) + SEQUENCE_NS, tick, adc);
    }
    set_lines(machine);
}

void stm32_adc_update(boot_machine *machine)
{
    stm32 *chip = stm32_of(machine);
    for (size_t unit = 0; unit < STM32_ADCS; unit++) {
        if (stm32_is_in_reset(chip, models[unit].slot)) {
            chip->adc[unit] = (stm32_adc){0};
            set_lines(machine);
        }
    }
}

uint32_t stm32_adc_read(boot_machine *machine, void *state, uint32_t offset, unsigned size)
{
    (void)size;
    stm32_adc *adc = state;
    const uint32_t index = offset / 4;
    if (index == DR && adc->registers[SR] & EOC) {
        adc->registers[SR] &= ~(uint32_t)EOC;
        boot_makes_progress(machine);
        go_on(machine, adc);
    }
    return (index >= JDR1 && index < DR ? HALF_SCALE : adc->registers[index]) >> offset % 4 * 8;
}

static void control(boot_machine *machine, stm32_adc *adc, uint32_t value)
{
    uint32_t *registers = adc->registers;
    /* Setting ADON again starts a conversion, unless another bit changes with it. */
    const bool starts = value & ADON && (value & SWSTART || value == registers[CR2]);
    const bool triggered = value & EXTTRIG && (value & BY_SOFTWARE) != BY_SOFTWARE;
    registers[CR2] = value & ~(uint32_t)(CAL | RSTCAL | SWSTART | JSWSTART);
    registers[SR] |= value & JSWSTART ? JEOC | EOC : 0U;
    adc->converting = value & ADON && (triggered || (value & CONT && (starts || adc->converting)));
    if (starts) {
        convert(machine, adc);
    }
}

void stm32_adc_write(boot_machine *machine, void *state, uint32_t offset, unsigned size,
                     uint32_t value)
{
    stm32_adc *adc = state;
    uint32_t *stored = &adc->registers[offset / 4];
    value = boot_merge(*stored, offset, size, value);
    if (offset / 4 == CR2) {
        control(machine, adc, value);
    } else if (offset / 4 <= JSQR) {
        *stored = offset / 4 == SR ? *stored & value : value;
    }
    go_on(machine, adc);
}
