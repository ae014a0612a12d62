// An SSD1306 OLED on I2C. On an Uno, SCL goes to A5 and SDA to A4.
#include <VitrineI2C.h>

// 128 bytes hold a strip of 8 rows. With 1024, the whole picture is in RAM.
VitrineI2C<128> oled(vit_panel_ssd1306_128x64);

void scene(vit_display *display, void *)
{
    vit_draw_round_rect(display, 0, 0, 128, 64, 8);
    vit_fill_circle(display, 32, 32, 16);
    vit_draw_text(display, &vit_font_5x7, 64, 28, "Hello!");
}

void setup()
{
    Serial.begin(115200);
    vit_status status = oled.begin();
    if (status == VIT_OK) {
        status = vit_render(oled, scene, nullptr);
    }
    Serial.println(vit_status_text(status));
}

void loop()
{
    delay(100);
}
