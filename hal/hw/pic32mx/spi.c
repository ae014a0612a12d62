#include "hal/hw/pic32mx/spi.h"

typedef struct spi_registers {
    pic32_sfr con, stat, buf, brg, con2;
} spi_registers;

#define SPI1 ((spi_registers *)0xBF805800U)

enum { SPICON_ON = 1 << 15, SPICON_CKE = 1 << 8, SPICON_CKP = 1 << 6, SPICON_MSTEN = 1 << 5 };
enum { SPISTAT_SPIBUSY = 1 << 11, SPISTAT_SPIROV = 1 << 6, SPISTAT_SPIRBF = 1 << 0 };
enum { SPIBRG_HIGHEST = 0x1FFF, SCK1_PIN = PIC32_RB(14), BYTE_BITS = 8, WORD_BITS = 9 };

/* Most bits may only change while the port is off. */
static void apply(const pic32_spi_settings *settings)
{
    SPI1->con.clr = SPICON_ON;
    /* With PBCLK = SYSCLK, the port may not be touched in the cycle after that. */
    __asm__ volatile("nop" ::: "memory");
    SPI1->con.value = settings->con & ~(uint32_t)SPICON_ON;
    SPI1->con2.value = settings->con2;
    SPI1->brg.value = settings->brg;
    (void)SPI1->buf.value;
    SPI1->stat.clr = SPISTAT_SPIROV;
    SPI1->con.value = settings->con;
}

static vit_status begin(void *context, uint32_t max_hz)
{
    pic32_spi *spi = context;
    if (max_hz == 0) {
        return VIT_ERR_ARGUMENT;
    }
    /* SCK is PBCLK / (2 * (BRG + 1)). */
    uint32_t brg = (spi->pbclk_hz / 2 - 1) / max_hz;
    if (brg > SPIBRG_HIGHEST) {
        return VIT_ERR_ARGUMENT;
    }
    /* Another user's last word may still be going out. */
    vit_status status = pic32_wait(&SPI1->stat, SPISTAT_SPIBUSY, 0);
    if (status != VIT_OK) {
        return status;
    }
    spi->saved = (pic32_spi_settings){SPI1->con.value, SPI1->con2.value, SPI1->brg.value};
    const uint32_t mode = spi->mode_3 ? SPICON_CKP : SPICON_CKE;
    apply(&(pic32_spi_settings){.con = SPICON_ON | mode | SPICON_MSTEN, .brg = brg});
    spi->unsent_count = 0;
    pic32_pin_write(spi->chip_select, false);
    return VIT_OK;
}

/* Returns once the byte is out, so that D/C and chip select may change. SRMT would not do: it is
 * only valid with the enhanced buffer. */
static vit_status exchange(uint8_t byte)
{
    SPI1->buf.value = byte;
    vit_status status = pic32_wait(&SPI1->stat, SPISTAT_SPIRBF, SPISTAT_SPIRBF);
    (void)SPI1->buf.value;
    return status;
}

static vit_status write_bytes(void *context, vit_byte_kind kind, const uint8_t *bytes, size_t count)
{
    const pic32_spi *spi = context;
    pic32_pin_write(spi->data_command, kind == VIT_DATA);
    vit_status status = VIT_OK;
    for (size_t i = 0; i < count && status == VIT_OK; i++) {
        status = exchange(bytes[i]);
    }
    return status;
}

static vit_status write_words(void *context, vit_byte_kind kind, const uint8_t *bytes, size_t count)
{
    pic32_spi *spi = context;
    uint32_t ninth_bit = kind == VIT_DATA ? 1U << BYTE_BITS : 0;
    vit_status status = VIT_OK;
    for (size_t i = 0; i < count && status == VIT_OK; i++) {
        spi->unsent_bits = spi->unsent_bits << WORD_BITS | ninth_bit | bytes[i];
        spi->unsent_count += WORD_BITS;
        while (spi->unsent_count >= BYTE_BITS && status == VIT_OK) {
            spi->unsent_count -= BYTE_BITS;
            status = exchange((uint8_t)(spi->unsent_bits >> spi->unsent_count));
        }
    }
    if (status != VIT_OK) {
        spi->unsent_count = 0;
    }
    return status;
}

static vit_status end(void *context)
{
    const pic32_spi *spi = context;
    vit_status status = VIT_OK;
    if (spi->unsent_count > 0) {
        status = exchange((uint8_t)(spi->unsent_bits << (BYTE_BITS - spi->unsent_count)));
    }
    pic32_pin_write(spi->chip_select, true);
    apply(&spi->saved);
    return status;
}

static void set_up_pins(const pic32_spi *spi)
{
    pic32_pin_output(spi->chip_select, true);
    pic32_pin_output(spi->data_command, false);
    /* While the port is off the pin keeps the idle level, so a panel with no select sees no edge.
     */
    pic32_pin_output(SCK1_PIN, spi->mode_3);
}

vit_serial pic32_spi1_four_wire(pic32_spi *spi)
{
    set_up_pins(spi);
    return (vit_serial){.context = spi, .begin = begin, .write = write_bytes, .end = end};
}

vit_serial pic32_spi1_nine_bit(pic32_spi *spi)
{
    set_up_pins(spi);
    return (vit_serial){.context = spi, .begin = begin, .write = write_words, .end = end};
}
