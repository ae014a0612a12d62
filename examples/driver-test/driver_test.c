/* A driver that knows nothing of Vitrine, tested on a simulated panel.
 *
 *     cc driver_test.c $(pkg-config --cflags --libs vitrine-test) -o driver_test
 *     ./driver_test checks.png
 */
#include <stdio.h>
#include <vitrine/golden.h>

/* The driver. On a board, `send` sets the D/C pin and writes to the SPI port. */

typedef void send_function(void *port, bool is_data, const uint8_t *bytes, size_t count);

static void oled_show_checks(send_function *send, void *port)
{
    /* Charge pump on, horizontal addressing, upright. */
    static const uint8_t set_up[] = {0x8D, 0x14, 0x20, 0x00, 0xA1, 0xC8};
    static const uint8_t display_on[] = {0xAF};
    send(port, false, set_up, sizeof set_up);
    for (int page = 0; page < 8; page++) {
        uint8_t columns[128];
        for (int x = 0; x < 128; x++) {
            columns[x] = (x / 8 + page) % 2 == 0 ? 0xFF : 0x00;
        }
        send(port, true, columns, sizeof columns);
    }
    send(port, false, display_on, sizeof display_on);
}

/* The test. */

static void send_to_panel(void *port, bool is_data, const uint8_t *bytes, size_t count)
{
    vit_sim_write(port, is_data ? VIT_DATA : VIT_COMMAND, bytes, count);
}

int main(int argc, char **argv)
{
    char message[1024] = "Usage: driver_test GOLDEN.png";
    vit_sim *panel = argc == 2 ? vit_sim_new("ssd1306-128x64", message, sizeof message) : NULL;
    if (!panel) {
        puts(message);
        return 2;
    }
    oled_show_checks(send_to_panel, panel);

    size_t warnings = vit_sim_judge(panel);
    const vit_sim_diagnostic *found = NULL;
    for (size_t i = 0; (found = vit_sim_diagnostic_at(panel, i)); i++) {
        printf("%s [%s]\n", found->text, found->id);
    }
    bool matches = vit_golden_matches(panel, argv[1], message, sizeof message);
    puts(matches ? "the picture matches" : message);
    vit_sim_free(panel);
    return warnings == 0 && matches ? 0 : 1;
}
