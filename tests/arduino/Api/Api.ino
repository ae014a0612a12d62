// Prints a line for each part of the API. tests/arduino/sketches.c has what the reference promises.
#include <EEPROM.h>

int y1 = B101, index = 2;
const char first[] PROGMEM = "one";
const char *const table[] PROGMEM = {first};
volatile bool pressed;

void setup()
{
    Serial.begin(115200);
    numbers();
    strings();
    input();
}

void loop()
{
}

void numbers()
{
    show(Serial.print(-12) + Serial.print(255, HEX) + Serial.print('c') + Serial.print(byte(5), BIN));
    Serial.println(3.1415926, 6);
    Serial.println(-1.999);
    show(map(512, 0, 1024, 0, 100) + constrain(y1, 0, index) + min(1, 2.5) + word(1, 2));
    show(random(100));
    show((const char *)pgm_read_word(&table[0]));
    EEPROM.put(3, 0x1234);
    show(String(EEPROM.read(0)) + ' ' + String(EEPROM[4], HEX));
    const unsigned long start = millis();
    delay(250);
    show(millis() - start);
}

void strings()
{
    String text = "  Hello, " + String(42) + ' ' + 1.5 + F("  ");
    text.trim();
    text.replace("l", "LL");
    text += text.substring(1, 0);
    show(text);
    show(String(text.indexOf('o')) + text.lastIndexOf("LL") + text.endsWith("0H") + (text == "x"));
}

void input()
{
    show(Serial.parseInt());
    show(Serial.readStringUntil('!'));
    show(analogRead(A1));
    pinMode(2, INPUT_PULLUP);
    attachInterrupt(digitalPinToInterrupt(2), on_press, FALLING);
    while (!pressed) {
    }
    show(String(millis()) + ' ' + digitalRead(2));
    exit(0);
}
