/* Exercises 1 and 2 of the EID005's lab manual: a string through the library, and another by a loop
 * of one's own. A T6963C shows them from its character ROM; any other display draws them. */
#include <vitrine/t6963c.h>
#include <vitrine/vitrine.h>

static const char message[] = "EID005000 : CLAVIER, AFFICHEUR, HORLOGE TEMPS REEL";

/* The manual's assembler strings end with a dollar sign. */
static const char by_hand[] = "Bonjour !$";

enum { MESSAGE_ROW = 1, ROM_OFFSET = 0x20, MAX_COLUMNS = 40 };

/* How much of the text fits that many columns with no word split. */
static int line_length(const char *text, int columns)
{
    int whole_words = columns;
    for (int length = 0; length <= columns; length++) {
        if (text[length] == '\0') {
            return length;
        }
        whole_words = text[length] == ' ' ? length : whole_words;
    }
    return whole_words;
}

static vit_status print_wrapped(vit_display *display, int row, const char *text)
{
    vit_status status = VIT_OK;
    for (; *text != '\0' && status == VIT_OK; row++) {
        char line[MAX_COLUMNS + 1];
        const int length = line_length(text, vit_t6963c_columns(display));
        vit_snprintf(line, sizeof line, "%.*s", length, text);
        status = vit_t6963c_print(display, 0, row, line);
        text += length + (text[length] == ' ');
    }
    return status;
}

static vit_status print_by_hand(vit_display *display, int row, const char *text)
{
    vit_status status = VIT_OK;
    for (int column = 0; text[column] != '$' && status == VIT_OK; column++) {
        const uint8_t code = (uint8_t)(text[column] - ROM_OFFSET);
        status = vit_t6963c_put_codes(display, column, row, &code, 1);
    }
    return status;
}

static vit_status show_in_hardware(vit_display *display)
{
    const vit_status status = print_wrapped(display, MESSAGE_ROW, message);
    return status == VIT_OK ? print_by_hand(display, vit_t6963c_rows(display) - 1, by_hand)
                            : status;
}

static void draw(vit_display *display, void *context)
{
    (void)context;
    const int width = vit_width(display);
    const int height = vit_height(display);
    vit_text_style style = {.font = height >= 200 ? &vit_font_8x16 : &vit_font_5x7,
                            .wrap_width = (int16_t)width};
    const int line = style.font->line_height;
    const int spare = height - vit_measure_text(&style, message).height;

    vit_draw_styled_text(display, &style, 0, spare >= 3 * line ? MESSAGE_ROW * line : 0, message);
    if (spare >= line) {
        style.align = VIT_ALIGN_BOTTOM;
        vit_print(display, &style, 0, height, "%.*s", (int)sizeof by_hand - 2, by_hand);
    }
}

vit_status vit_app(const vit_board *board)
{
    return vit_t6963c_columns(board->display) > 0 ? show_in_hardware(board->display)
                                                  : vit_render(board->display, draw, NULL);
}
