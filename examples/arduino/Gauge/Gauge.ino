// A bar that follows A0, on a 1.8-inch ST7735 TFT. On an Uno, SCK goes to 13 and SDA to 11.
#include <VitrineSPI.h>

const int CS_PIN = 10, DC_PIN = 9, RESET_PIN = 8;

// With no buffer, drawing goes straight to the display.
VitrineSPI<0> tft(vit_panel_st7735_128x160, CS_PIN, DC_PIN, RESET_PIN);

void setup()
{
    tft.begin();
    vit_set_color(tft, VIT_WHITE);
    vit_draw_text(tft, &vit_font_5x7, 12, 56, "Input A0");
    vit_draw_rect(tft, 12, 68, 104, 24);
}

void loop()
{
    const int length = (int)(analogRead(A0) * 100L / 1023);
    vit_set_color(tft, VIT_GREEN);
    vit_fill_rect(tft, 14, 70, length, 20);
    vit_set_color(tft, VIT_BLUE);
    vit_fill_rect(tft, 14 + length, 70, 100 - length, 20);
    vit_flush(tft);
    delay(100);
}
