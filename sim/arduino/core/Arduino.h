/* The Arduino API for the host, written from its public reference. */
#ifndef Arduino_h
#define Arduino_h

#include "avr/pgmspace.h"
#include "binary.h"
#include "libc.h"
#include "pins_arduino.h"

#define LOW 0
#define HIGH 1
#define INPUT 0
#define OUTPUT 1
#define INPUT_PULLUP 2
#define INPUT_PULLDOWN 3
#define CHANGE 1
#define FALLING 2
#define RISING 3
#define EXTERNAL 0
#define DEFAULT 1
#define INTERNAL 3

#define PI 3.14159265358979323846
#define HALF_PI (PI / 2)
#define TWO_PI (PI * 2)
#define DEG_TO_RAD (PI / 180)
#define RAD_TO_DEG (180 / PI)
#define EULER 2.71828182845904523536

#define constrain(value, low, high) ((value) < (low) ? (low) : (value) > (high) ? (high) : (value))
#define radians(angle) ((angle)*DEG_TO_RAD)
#define degrees(angle) ((angle)*RAD_TO_DEG)
#define sq(value) ((value) * (value))

#define lowByte(value) ((uint8_t)(value))
#define highByte(value) ((uint8_t)((value) >> 8))
#define bit(n) (1UL << (n))
#define bitRead(value, n) (((value) >> (n)) & 1)
#define bitSet(value, n) ((value) |= 1UL << (n))
#define bitClear(value, n) ((value) &= ~(1UL << (n)))
#define bitToggle(value, n) ((value) ^= 1UL << (n))
#define bitWrite(value, n, set) ((set) ? bitSet(value, n) : bitClear(value, n))
#define _BV(n) (1 << (n)) /* NOLINT(bugprone-reserved-identifier): avr-libc's name */

#define clockCyclesPerMicrosecond() (F_CPU / 1000000L)
#define clockCyclesToMicroseconds(cycles) ((cycles) / clockCyclesPerMicrosecond())
#define microsecondsToClockCycles(time) ((time)*clockCyclesPerMicrosecond())

#define sei() interrupts()
#define cli() noInterrupts()
/* NOLINTBEGIN(bugprone-reserved-identifier): avr-libc's names */
#define _delay_ms(time) delayMicroseconds((unsigned)((time)*1000))
#define _delay_us(time) delayMicroseconds((unsigned)(time))
/* NOLINTEND(bugprone-reserved-identifier) */

/* The builder knows this name, and says what to do instead. */
#define ISR(...)                                                                                   \
    static int vitrine_isr = AVR_INTERRUPT_VECTOR;                                                 \
    static void vitrine_handler(void)

typedef bool boolean;
typedef uint8_t byte;
typedef uint16_t word;
typedef enum BitOrder { LSBFIRST, MSBFIRST } BitOrder;

#ifdef __cplusplus
extern "C" {
#endif

void setup(void);
void loop(void);
void yield(void);

void pinMode(uint8_t pin, uint8_t mode);
void digitalWrite(uint8_t pin, uint8_t level);
int digitalRead(uint8_t pin);
int analogRead(uint8_t pin);
void analogReference(uint8_t source);
void analogReadResolution(int bits);
void analogWrite(uint8_t pin, int duty);
void shiftOut(uint8_t data_pin, uint8_t clock_pin, uint8_t order, uint8_t value);
uint8_t shiftIn(uint8_t data_pin, uint8_t clock_pin, uint8_t order);

unsigned long millis(void);
unsigned long micros(void);
void delay(unsigned long milliseconds);
void delayMicroseconds(unsigned microseconds);

void attachInterrupt(uint8_t number, void (*handler)(void), int mode);
void detachInterrupt(uint8_t number);
void interrupts(void);
void noInterrupts(void);

#ifdef __cplusplus
}

extern "C++" {
#include "HardwareSerial.h"
#include "WCharacter.h"
#include "WString.h"

unsigned long pulseIn(uint8_t pin, uint8_t level, unsigned long timeout = 1000000);
unsigned long pulseInLong(uint8_t pin, uint8_t level, unsigned long timeout = 1000000);
void tone(uint8_t pin, unsigned hertz, unsigned long milliseconds = 0);
void noTone(uint8_t pin);

long random(long limit);
long random(long least, long limit);
void randomSeed(unsigned long seed);
long map(long value, long from_low, long from_high, long to_low, long to_high);

inline uint16_t makeWord(uint16_t value)
{
    return value;
}

inline uint16_t makeWord(uint8_t high, uint8_t low)
{
    return static_cast<uint16_t>(high << 8 | low);
}
#define word(...) makeWord(__VA_ARGS__)

/* Not macros, so that the C++ library's headers can follow. */
template <class Left, class Right> constexpr auto min(Left left, Right right)
{
    return left < right ? left : right;
}

template <class Left, class Right> constexpr auto max(Left left, Right right)
{
    return left > right ? left : right;
}

/* On the AVR it is a macro, which takes these too. */
constexpr unsigned abs(unsigned value)
{
    return value;
}

constexpr unsigned long abs(unsigned long value)
{
    return value;
}
}
#else
#define min(left, right) ((left) < (right) ? (left) : (right))
#define max(left, right) ((left) > (right) ? (left) : (right))
#endif

#endif
