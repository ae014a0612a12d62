/* The rules, and the search for a cause when the panel got no picture. Programs that work make
 * these slips too, on pins and peripherals that do not matter, so they count only then. */
#include <inttypes.h>

#include "sim/boot/soc/stm32f103/stm32.h"

const vit_rule stm32_rules[STM32_RULE_COUNT] = {
    [STM32_RULE_NO_CLOCK] =
        {"stm32-no-clock", VIT_SIM_WARNING,
         "A peripheral that the panel depends on was used while it had no clock.",
         "The peripheral ignored its configuration, so the panel receives nothing.",
         "Set its bit in RCC first, as __HAL_RCC_GPIOA_CLK_ENABLE() or "
         "RCC_APB2PeriphClockCmd() does."},
    [STM32_RULE_PIN_MODE] =
        {"stm32-pin-mode", VIT_SIM_WARNING,
         "The firmware uses one of the panel's pins in a mode that does not drive it.",
         "The line does not change as intended, so the panel receives nothing or garbage.",
         "Make it a general-purpose output in CRL or CRH. PA15, PB3 and PB4 also "
         "need JTAG turned off in AFIO_MAPR, with AFIO's clock on."},
    [STM32_RULE_MODE_FAULT] = {"stm32-spi-mode-fault", VIT_SIM_WARNING,
                               "An SPI master uses software slave select, and SSI is low.",
                               "The port sets MODF, turns itself off and sends nothing.",
                               "Set SSI together with SSM."},
    [STM32_RULE_SPI_OVERWRITE] =
        {"stm32-spi-overwrite", VIT_SIM_WARNING,
         "An SPI port's data register is written before the last word has left it.",
         "The earlier word is lost.", "Wait for TXE before each write."},
    [STM32_RULE_CONSOLE_PIN] = {"stm32-console-pin", VIT_SIM_NOTE,
                                "A USART sends, but its TX pin is not assigned to it.",
                                "The text does not reach the console. The picture is not affected.",
                                "Make the pin an alternate-function output."},
    [STM32_RULE_LARGER_PART] = {"stm32-larger-part", VIT_SIM_NOTE,
                                "The image is for a larger STM32F103 than the Blue Pill's.",
                                "It runs in the emulator, but would not run on that board.",
                                "For a Blue Pill, link it for 64 KiB of flash and 20 KiB of RAM."},
    [STM32_RULE_BOOT_LOADER] = {"stm32-boot-loader", VIT_SIM_NOTE,
                                "The image is linked to follow a boot loader.",
                                "It is started as the boot loader would start it.",
                                "Nothing needs to change if the board has that boot loader."},
    [STM32_RULE_TRUNCATED] =
        {"stm32-truncated", VIT_SIM_WARNING,
         "The start-up code reads or executes flash that the file does not contain.",
         "Variables start with wrong values, or the program crashes.",
         "The file is probably truncated: copy or build it again."},
};

static bool check_clock(boot_machine *machine, unsigned slot, const char *name)
{
    const stm32 *chip = stm32_of(machine);
    if (!(chip->rcc.starved[slot / 32] & boot_bit(slot % 32))) {
        return false;
    }
    STM32_REPORT(machine, NO_CLOCK,
                 stm32_has_clock(chip, slot) ? "%s was used before its clock was enabled in RCC"
                                             : "%s is used, but its clock is not enabled in RCC",
                 name);
    return true;
}

static void check_pin(boot_machine *machine, vit_wire wire, unsigned pin)
{
    const stm32 *chip = stm32_of(machine);
    const unsigned number = pin / STM32_PORT_PINS;
    const stm32_port *port = &chip->ports[number];
    const uint32_t bit = boot_bit(pin % STM32_PORT_PINS);
    const char name[] = {'G', 'P', 'I', 'O', (char)('A' + number), '\0'};
    if ((port->ever_outputs & bit) ||
        (!(port->alternate & bit) && check_clock(machine, STM32_SLOT_GPIOA + number, name))) {
        return;
    }
    const bool is_meant_to_drive = boot_field(port->cr[pin / 8 % 2], pin % 8 * 4, 2) != 0;
    if (stm32_is_jtag_pin(chip, pin) && (is_meant_to_drive || port->moved_again & bit)) {
        check_clock(machine, STM32_SLOT_AFIO, "AFIO");
        STM32_REPORT(machine, PIN_MODE, "P%s%u, the panel's %s, still belongs to the JTAG port",
                     name + 4, pin % STM32_PORT_PINS, vit_wire_name(wire));
    } else if (port->moved_again & bit) {
        STM32_REPORT(machine, PIN_MODE, "P%s%u, the panel's %s, is set and cleared while it is %s",
                     name + 4, pin % STM32_PORT_PINS, vit_wire_name(wire),
                     port->alternate & bit ? "an alternate-function output" : "an input");
    }
}

static void check_buses(boot_machine *machine)
{
    static const struct {
        const char *name;
        uint8_t slot, unit;
        boot_signal clock;
    } buses[] = {{"SPI1", STM32_APB2 + 12, 0, BOOT_SPI_CLOCK},
                 {"SPI2", 14, 1, BOOT_SPI_CLOCK},
                 {"SPI3", 15, 2, BOOT_SPI_CLOCK},
                 {"I2C1", 21, 0, BOOT_I2C_CLOCK},
                 {"I2C2", 22, 1, BOOT_I2C_CLOCK}};
    enum { SPE = 1 << 6, I2C_PE = 1 };
    const stm32 *chip = stm32_of(machine);
    bool dma_is_set_up = false;
    for (size_t i = 0; i < STM32_DMA_CHANNELS; i++) {
        dma_is_set_up |= chip->channels[i].cpar != 0;
    }
    for (size_t i = 0; i < VIT_COUNT(buses); i++) {
        const unsigned unit = buses[i].unit;
        if (!boot_link_serves_panel(machine, &(boot_link){.unit = unit}, buses[i].clock)) {
            continue;
        }
        if (buses[i].clock == BOOT_SPI_CLOCK ? !(chip->spi[unit].cr1 & SPE)
                                             : !(chip->i2c[unit].cr1 & I2C_PE)) {
            check_clock(machine, buses[i].slot, buses[i].name);
        } else if (!dma_is_set_up) {
            check_clock(machine, STM32_AHB, "DMA1");
        }
    }
}

void stm32_finish(boot_machine *machine)
{
    const stm32_flash *flash = &stm32_of(machine)->flash;
    const vit_bus_statistics *traffic = vit_sim_statistics(boot_board_io(machine)->sim);
    /* On I2C, all bytes count as data. */
    if (traffic->data_bytes > 0 &&
        (traffic->command_bytes > 0 || boot_display_bus(machine) == VIT_SIM_I2C)) {
        return;
    }
    const uint32_t beyond =
        boot_pc(machine) - flash->used < STM32_FLASH_SIZE ? boot_pc(machine) : flash->early_read;
    if (beyond != 0) {
        STM32_REPORT(machine, TRUNCATED,
                     "the image looks truncated: it ends at 0x%08" PRIX32 ", and uses 0x%08" PRIX32,
                     flash->used, beyond);
    }
    for (vit_wire wire = 0; wire < VIT_WIRE_MISO; wire++) {
        if (boot_pin_of(machine, wire) != VIT_NO_PIN) {
            check_pin(machine, wire, (unsigned)boot_pin_of(machine, wire));
        }
    }
    check_buses(machine);
}
