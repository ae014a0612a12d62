/* The SPI and TWI masters. */
#include "sim/boot/soc/atmega/atmega.h"

/* ---- SPI ---- */

enum { SPCR = 0x4C, SPSR = 0x4D, SPDR = 0x4E };
enum { SPIE = 0x80, SPE = 0x40, DORD = 0x20, MSTR = 0x10, SPIF = 0x80, WCOL = 0x40, SPI2X = 1 };

static bool spi_is_master(const mega *chip)
{
    return (chip->now.io[SPCR] & (SPE | MSTR)) == (SPE | MSTR);
}

static bool take_byte(boot_machine *machine, boot_spi *port, uint32_t word)
{
    (void)port;
    mega *chip = boot_state(machine);
    chip->now.io[SPDR] = (uint8_t)word;
    chip->now.io[SPSR] |= SPIF;
    if (chip->now.io[SPCR] & SPIE) {
        mega_update_request(chip);
    }
    return true;
}

void mega_update_spi(boot_machine *machine)
{
    boot_spi *port = &((mega *)boot_state(machine))->now.spi;
    if (port->unsent > 0) {
        boot_spi_catch_up(machine, port);
    }
}

static void end_byte(mega *chip, unsigned unit)
{
    (void)unit;
    mega_update_spi(chip->machine);
}

/* The flags are cleared by reading them, and then using SPDR. */
static void clear_seen_flags(mega *chip)
{
    chip->now.io[SPSR] &= (uint8_t)~chip->now.seen_spi_flags;
    chip->now.seen_spi_flags = 0;
    if (chip->now.io[SPCR] & SPIE) {
        mega_update_request(chip);
    }
}

static uint8_t read_spi(mega *chip, unsigned unit, uint16_t address)
{
    (void)unit;
    mega_update_spi(chip->machine);
    if (address == SPSR) {
        chip->now.seen_spi_flags = chip->now.io[SPSR] & (SPIF | WCOL);
    } else if (address == SPDR) {
        clear_seen_flags(chip);
    }
    return chip->now.io[address];
}

static void configure_spi(mega *chip)
{
    static const uint32_t dividers[] = {4, 16, 64, 128};
    const uint8_t *io = chip->now.io;
    boot_spi *port = &chip->now.spi;
    port->format.mode = io[SPCR] >> 2 & 3;
    port->format.lsb_first = io[SPCR] & DORD;
    boot_spi_set_clock(port, chip->clock.hz, dividers[io[SPCR] & 3] >> (io[SPSR] & SPI2X));
    mega_take_pins(chip, chip->model->sck, chip->model->mosi, spi_is_master(chip));
    mega_update_request(chip);
}

static void send_byte(mega *chip, uint8_t byte)
{
    boot_spi *port = &chip->now.spi;
    clear_seen_flags(chip);
    if (!spi_is_master(chip)) {
        if (boot_link_serves_panel(chip->machine, &port->link, BOOT_SPI_CLOCK)) {
            boot_report(chip->machine, &boot_avr_rules[BOOT_AVR_SPI_OFF],
                        "SPDR is written while SPE or MSTR is clear in SPCR");
        }
    } else if (!boot_spi_write(chip->machine, port, byte)) {
        chip->now.io[SPSR] |= WCOL;
        boot_report(chip->machine, &boot_avr_rules[BOOT_AVR_SPI_COLLISION],
                    "%02Xh is written to SPDR while the last byte is still being sent", byte);
    }
}

static void write_spi(mega *chip, unsigned unit, uint16_t address, uint8_t value)
{
    uint8_t *io = chip->now.io;
    mega_update_spi(chip->machine);
    if (address == SPDR) {
        send_byte(chip, value);
    } else {
        io[address] = address == SPSR ? (uint8_t)((io[SPSR] & ~SPI2X) | (value & SPI2X)) : value;
        configure_spi(chip);
    }
    if (io[SPCR] & SPIE) {
        const uint64_t now = boot_now(chip->machine);
        const uint64_t end = boot_spi_ends_at(chip->machine, &chip->now.spi, 1);
        if (end != VIT_SIM_NEVER) {
            mega_set_alarm(chip, MEGA_ALARM_SPI,
                           mega_cycle(chip) + boot_ticks(end - now, chip->clock.hz) + 2, end_byte,
                           unit);
        }
    }
}

/* ---- TWI ---- */

enum { TWBR = 0xB8, TWSR = 0xB9, TWDR = 0xBB, TWCR = 0xBC };
enum { TWINT = 0x80, TWEA = 0x40, TWSTA = 0x20, TWSTO = 0x10, TWEN = 4, TWIE = 1, TWPS = 3 };
/* In TWSR. A refusal is 8 more than the acknowledgement. */
enum { STARTED = 0x08, RESTARTED = 0x10, WRITE_ADDRESSED = 0x18, WRITTEN = 0x28, REFUSED = 8 };
enum { READ_ADDRESSED = 0x40, RECEIVED = 0x50, NO_STATUS = 0xF8 };

static const boot_link twi = {.name = "the TWI", .unit = MEGA_TWI};

static void end_twi_step(mega *chip, unsigned status)
{
    uint8_t *io = chip->now.io;
    io[TWSR] = (uint8_t)((io[TWSR] & TWPS) | status);
    io[TWCR] = (uint8_t)((io[TWCR] & ~TWSTO) | (status == NO_STATUS ? 0 : TWINT));
    mega_update_request(chip);
}

static void take_twi_step(mega *chip, uint8_t command)
{
    boot_machine *machine = chip->machine;
    uint8_t *io = chip->now.io;
    const uint32_t bit_cycles = 16 + (2U * io[TWBR] << 2 * (io[TWSR] & TWPS));
    unsigned last = chip->now.twi_status;
    unsigned status = NO_STATUS;
    if ((command & TWSTO) && last != NO_STATUS) {
        boot_i2c_stop(machine, &twi);
        last = NO_STATUS;
    }
    if (command & TWSTA) {
        boot_i2c_start(machine, &twi, chip->clock.hz / bit_cycles);
        status = last == NO_STATUS ? STARTED : RESTARTED;
    } else if (last >= READ_ADDRESSED && last != NO_STATUS) {
        io[TWDR] = boot_i2c_read(machine, &twi);
        status = RECEIVED + (command & TWEA ? 0 : REFUSED);
    } else if (last != NO_STATUS) {
        status = last > RESTARTED ? WRITTEN : io[TWDR] & 1 ? READ_ADDRESSED : WRITE_ADDRESSED;
        status += boot_i2c_write(machine, &twi, io[TWDR]) ? 0 : REFUSED;
    }
    chip->now.twi_status = (uint8_t)status;
    const uint64_t bits = status == NO_STATUS || status <= RESTARTED ? 1 : 9;
    const bool is_stuck = boot_is_stuck(machine, VIT_SIM_FAULT_I2C_STUCK);
    mega_set_alarm(chip, MEGA_ALARM_TWI,
                   is_stuck ? BOOT_NO_CYCLE : mega_cycle(chip) + bits * bit_cycles, end_twi_step,
                   status);
}

static void write_twi(mega *chip, unsigned unit, uint16_t address, uint8_t value)
{
    (void)unit;
    uint8_t *io = chip->now.io;
    if (address == TWSR) {
        io[TWSR] = (uint8_t)((io[TWSR] & ~TWPS) | (value & TWPS));
        return;
    }
    const bool was_on = io[TWCR] & TWEN;
    io[TWCR] = (uint8_t)((value & ~TWINT) | (io[TWCR] & TWINT & ~value));
    if (was_on != ((value & TWEN) != 0)) {
        if (chip->now.twi_status != NO_STATUS) {
            boot_i2c_stop(chip->machine, &twi);
        }
        chip->now.twi_status = NO_STATUS;
        mega_set_alarm(chip, MEGA_ALARM_TWI, BOOT_NO_CYCLE, NULL, 0);
        mega_take_pins(chip, chip->model->scl, chip->model->sda, !was_on);
    }
    if ((value & (TWINT | TWEN)) == (TWINT | TWEN)) {
        take_twi_step(chip, value);
    }
    mega_update_request(chip);
}

/* ---- Both ---- */

boot_route mega_route(boot_machine *machine, unsigned unit, boot_signal signal, unsigned pin)
{
    const mega *chip = boot_state(machine);
    const mega_model *model = chip->model;
    const int pins[] = {
        [BOOT_SPI_CLOCK] = model->sck, [BOOT_SPI_OUT] = model->mosi,  [BOOT_SPI_IN] = model->miso,
        [BOOT_SPI_SELECT] = -1,        [BOOT_I2C_CLOCK] = model->scl, [BOOT_I2C_DATA] = model->sda};
    if (pins[signal] != (int)pin) {
        return BOOT_NO_ROUTE;
    }
    return unit == MEGA_TWI || signal == BOOT_SPI_IN || mega_is_output(chip, pin)
               ? BOOT_ROUTED
               : BOOT_ROUTE_UNUSED;
}

void mega_install_serial(mega *chip)
{
    uint8_t *io = chip->now.io;
    chip->now.spi = (boot_spi){
        .link = {.name = "the SPI port", .unit = MEGA_SPI}, .format.bits = 8, .drain = take_byte};
    mega_serve(chip, SPCR, SPDR + 1 - SPCR, read_spi, write_spi, 0);
    mega_add_source(chip, chip->model->spi_vector, &io[SPSR], SPIF, &io[SPCR], SPIE, 0);

    io[TWSR] = chip->now.twi_status = NO_STATUS;
    io[TWDR] = UINT8_MAX;
    mega_serve(chip, TWSR, 1, NULL, write_twi, 0);
    mega_serve(chip, TWCR, 1, NULL, write_twi, 0);
    mega_add_source(chip, chip->model->twi_vector, &io[TWCR], TWINT, &io[TWCR], TWIE, MEGA_STAYS);
}
