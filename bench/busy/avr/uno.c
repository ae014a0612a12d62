/* Keeps an ATmega328P busy, drawing 600 frames and sending a part of each, and then stops it. */
#include <avr/interrupt.h>
#include <avr/io.h>
#include <avr/sleep.h>

static uint8_t frame[1024];

EMPTY_INTERRUPT(TIMER0_OVF_vect)

static void send(uint8_t byte)
{
    SPDR = byte;
    loop_until_bit_is_set(SPSR, SPIF);
}

int main(void)
{
    /* simavr gives every byte 100 us. With this divider it takes 64 us here, and so the two run
     * much the same instructions. */
    DDRB = 0x2E;
    SPCR = _BV(SPE) | _BV(MSTR) | _BV(SPR1) | _BV(SPR0);
    TCCR0B = 3;
    TIMSK0 = 1;
    sei();
    send(0xAF);
    PORTB = 2;
    for (uint16_t count = 0; count < 600; count++) {
        for (uint16_t i = 0; i < sizeof frame; i++) {
            frame[i] = (uint8_t)(frame[i] + (i * count) % 251);
        }
        for (uint8_t i = 0; i < 16; i++) {
            send(frame[i]);
        }
    }
    cli();
    sleep_mode();
}
