/* Programs for an ATmega that print what they find, in decimal. PROBE names the one to run. They
 * use avr-libc's registers, so they share nothing with the models. */
#include <avr/eeprom.h>
#include <avr/interrupt.h>
#include <avr/io.h>
#include <avr/sleep.h>
#include <stdlib.h>
#include <util/twi.h>

#ifdef UDR0
#define USART(before, after) before##0##after
#else
#define USART(before, after) before##1##after
#endif

#ifdef __AVR_ATmega328P__
enum { SCK = 1 << 5, MOSI = 1 << 3, SS = 1 << 2 };
#else
enum { SCK = 1 << 1, MOSI = 1 << 2, SS = 1 << 0 };
#endif

static volatile uint8_t events;

static void put(char character)
{
    loop_until_bit_is_set(USART(UCSR, A), USART(UDRE, ));
    USART(UDR, ) = (uint8_t)character;
}

static void print(unsigned value)
{
    char digits[6];
    for (const char *at = utoa(value, digits, 10); *at; at++) {
        put(*at);
    }
    put(' ');
}

/* Timer 1 is the stopwatch: 16 of its ticks are 1024 cycles, or 64 us. */
static void start_stopwatch(void)
{
    TCCR1B = _BV(CS11) | _BV(CS10);
    TCNT1 = 0;
}

static void print_milliseconds(void)
{
    print((TCNT1 + 125) / 250);
}

static void sleep_until(uint8_t count)
{
    sleep_enable();
    sei();
    while (events < count) {
        sleep_cpu();
    }
    cli();
    events = 0;
}

ISR(TIMER0_OVF_vect)
{
    events++;
}
ISR(TIMER0_COMPA_vect, ISR_ALIASOF(TIMER0_OVF_vect));
ISR(WDT_vect, ISR_ALIASOF(TIMER0_OVF_vect));
ISR(ADC_vect, ISR_ALIASOF(TIMER0_OVF_vect));
ISR(INT0_vect, ISR_ALIASOF(TIMER0_OVF_vect));
ISR(PCINT0_vect, ISR_ALIASOF(TIMER0_OVF_vect));
ISR(SPI_STC_vect, ISR_ALIASOF(TIMER0_OVF_vect));
#ifdef TIMER4_FPF_vect
ISR(TIMER4_OVF_vect, ISR_ALIASOF(TIMER0_OVF_vect));
#endif

static void time_timer_0(uint8_t mode, uint8_t interrupt)
{
    TCCR0A = mode;
    OCR0A = 124;
    TCNT0 = 0;
    TIFR0 = UINT8_MAX;
    TIMSK0 = interrupt;
    TCCR0B = _BV(CS01) | _BV(CS00);
    start_stopwatch();
    sleep_until(100);
    TIMSK0 = 0;
    print_milliseconds();
}

void timers(void)
{
    time_timer_0(0, _BV(TOIE0));
    time_timer_0(_BV(WGM01), _BV(OCIE0A));
    time_timer_0(_BV(WGM00), _BV(TOIE0));
    /* SBI clears one flag, and leaves the other two. */
    while (TIFR0 != 7) {
    }
    TCCR0B = 0;
    TIFR0 |= _BV(OCF0A);
    print(TIFR0);
}

#ifdef TIMER4_FPF_vect
void timer_4(void)
{
    TC4H = 999 >> 8;
    OCR4C = 999 & 0xFF;
    TIMSK4 = _BV(TOIE4);
    TCCR4B = 5;
    start_stopwatch();
    sleep_until(50);
    print_milliseconds();
}
#endif

void usart(void)
{
    USART(UBRR, ) = 103;
    start_stopwatch();
    for (unsigned i = 0; i < 12; i++) {
        put('.');
    }
    print_milliseconds();
    loop_until_bit_is_set(USART(UCSR, A), USART(RXC, ));
    print(USART(UDR, ));
}

void eeprom(void)
{
    print(eeprom_read_byte((const uint8_t *)1));
    print(eeprom_read_byte((const uint8_t *)2));
    start_stopwatch();
    eeprom_write_dword((uint32_t *)4, 0x01020304);
    print(eeprom_read_byte((const uint8_t *)6));
    print_milliseconds();
}

void adc(void)
{
    ADMUX = 0x0E;
    ADCSRA = _BV(ADSC);
    print(ADCSRA);
    ADCSRA = _BV(ADEN) | _BV(ADIE) | 7;
    set_sleep_mode(SLEEP_MODE_ADC);
    start_stopwatch();
    sleep_until(1);
    print(TCNT1 / 5);
    print(ADC);
    ADMUX = 2;
    sleep_until(2);
    print(ADC);
}

void floating(void)
{
    print(PIND & 0xFC);
}

void watchdog(void)
{
    print(MCUSR);
    if (bit_is_clear(MCUSR, WDRF)) {
        TCCR0B = TIMSK0 = 1;
        cli();
        WDTCSR = _BV(WDCE) | _BV(WDE);
        WDTCSR = _BV(WDE) | 3;
        sei();
        WDTCSR |= _BV(WDIE);
        set_sleep_mode(SLEEP_MODE_PWR_DOWN);
        start_stopwatch();
        sleep_until(1);
        print_milliseconds();
        for (;;) {
        }
    }
}

void keys(void)
{
    PORTD = _BV(PD2);
    PORTB = PCMSK0 = _BV(PB0);
    EICRA = _BV(ISC01);
    EIFR = PCIFR = EIMSK = PCICR = 1;
    for (unsigned i = 0; i < 3; i++) {
        sleep_until(1);
        print((PIND & _BV(PD2)) | (PINB & _BV(PB0)));
    }
}

static void send_twi(uint8_t control, uint8_t byte)
{
    TWDR = byte;
    TWCR = control | _BV(TWINT) | _BV(TWEN);
    loop_until_bit_is_set(TWCR, TWINT);
    print(TW_STATUS);
}

void twi(void)
{
    TWBR = 12;
    send_twi(_BV(TWSTA), 0);
    send_twi(0, 0x50 << 1);
    send_twi(_BV(TWSTA), 0);
    send_twi(0, 0x3C << 1);
    send_twi(0, 0);
    TWCR = _BV(TWINT) | _BV(TWEN) | _BV(TWSTO);
    loop_until_bit_is_clear(TWCR, TWSTO);
    print(TW_STATUS);
}

/* An SSD1306 with D/C on PD4, always selected. The pixels go out at fixed intervals. */
#define SEND_AFTER(cycles, byte)                                                                   \
    __asm__ volatile("out %0, %1\n .rept " #cycles " - 1\n nop\n .endr"                            \
                     :                                                                             \
                     : "I"(_SFR_IO_ADDR(SPDR)), "r"((uint8_t)(byte)))

static void light_oled(uint8_t outputs)
{
    static const uint8_t commands[] = {0x8D, 0x14, 0x20, 0, 0xA1, 0xC8, 0xAF};
    DDRB = outputs;
    DDRD = _BV(PD4);
    SPSR = _BV(SPI2X);
    SPCR = _BV(SPE) | _BV(MSTR) | _BV(SPIE);
    for (unsigned i = 0; i < sizeof commands; i++) {
        SPDR = commands[i];
        sleep_until(1);
    }
    PORTD = _BV(PD4);
    for (unsigned i = 0; i < 1024; i++) {
        SEND_AFTER(17, i == 129 ? 4 : 0);
    }
}

void spi(void)
{
    light_oled(SCK | MOSI | SS);
}

void spi_without_mosi(void)
{
    light_oled(SCK | SS);
}

void spi_too_fast(void)
{
    spi();
    SEND_AFTER(12, 0);
    SEND_AFTER(12, 0);
}

static uint8_t descend(unsigned depth) /* NOLINT(misc-no-recursion): the stack is to overflow. */
{
    volatile uint8_t frame[8] = {0};
    return depth == 0 ? 0 : descend(depth - 1) + frame[0];
}

static volatile uint8_t variables[1500];

void shallow(void)
{
    variables[0] = descend(20);
}

void into_data(void)
{
    variables[0] = descend(60);
}

void into_heap(void)
{
    volatile uint8_t *heap = malloc(400);
    heap[399] = variables[0];
    heap[0] = descend(20);
    free((void *)heap);
}

void past_ram(void)
{
    *(volatile uint8_t *)(RAMEND + 1) = 1;
}

void into_nothing(void)
{
    ((void (*)(void))0x3F00)();
}

#ifdef UEDATX
/* The least that a serial port needs: it answers three requests, and then echoes a byte. */
void usb(void)
{
    USBCON = _BV(USBE);
    UDCON = 0;
    loop_until_bit_is_set(UDINT, EORSTI);
    UDINT = 0;
    for (unsigned i = 0; i < 3; i++) {
        loop_until_bit_is_set(UEINTX, RXSTPI);
        (void)UEDATX;
        print(UEDATX);
        UEINTX = 0;
    }
    UENUM = 2;
    UECFG0X = 0x80;
    while (UEBCLX == 0) {
    }
    const uint8_t byte = UEDATX;
    UENUM = 3;
    UECFG0X = 0x81;
    UEDATX = byte;
}
#endif

int main(void)
{
    USART(UCSR, B) = _BV(USART(TXEN, )) | _BV(USART(RXEN, ));
    PROBE();
    return 0;
}
