/* How the TFT controllers differ, and the panels that they come on. */
#include "hal/sim/chips/dcs/tft.h"

static vit_tft_vendor *vendor_of(vit_lcd *lcd)
{
    return &((vit_tft *)lcd)->vendor;
}

static void choose_interface(vit_lcd *lcd, bool external)
{
    vendor_of(lcd)->external = external ? lcd->call.command->name : NULL;
    vendor_of(lcd)->external_place = lcd->call.place;
}

static void change_scan(vit_lcd *lcd)
{
    vendor_of(lcd)->scan_command = lcd->call.command->name;
    vendor_of(lcd)->scan_place = lcd->call.place;
    vit_tft_apply_directions(lcd);
}

static int lines_of(uint8_t nl)
{
    return ((nl & 0x3F) + 1) * 8;
}

/* ST7735 */

static const vit_lcd_command st7735_commands[] = {
    VIT_LCD_TAKES(0x2D, "RGBSET", 128, "colour table", vit_tft_set_table),
    VIT_LCD_VENDOR(0xB1, "FRMCTR1", "frame rate in normal mode", NULL),
    VIT_LCD_VENDOR(0xB2, "FRMCTR2", "frame rate in idle mode", NULL),
    VIT_LCD_VENDOR(0xB3, "FRMCTR3", "frame rate in partial mode", NULL),
    VIT_LCD_VENDOR(0xB4, "INVCTR", "line or frame polarity", NULL),
    VIT_LCD_VENDOR(0xB6, "DISSET5", "output timing", NULL),
    VIT_LCD_VENDOR(0xC0, "PWCTR1", "gamma reference voltage", NULL),
    VIT_LCD_VENDOR(0xC1, "PWCTR2", "gate voltages", NULL),
    VIT_LCD_VENDOR(0xC2, "PWCTR3", "power in normal mode", NULL),
    VIT_LCD_VENDOR(0xC3, "PWCTR4", "power in idle mode", NULL),
    VIT_LCD_VENDOR(0xC4, "PWCTR5", "power in partial mode", NULL),
    VIT_LCD_VENDOR(0xC5, "VMCTR1", "VCOM voltage", NULL),
    VIT_LCD_VENDOR(0xC7, "VMOFCTR", "VCOM offset", NULL),
    VIT_LCD_VENDOR(0xD1, "WRID2", "set the version", NULL),
    VIT_LCD_VENDOR(0xD2, "WRID3", "set the module's number", NULL),
    VIT_LCD_VENDOR(0xD9, "NVFCTR1", "EEPROM control", NULL),
    VIT_LCD_VENDOR(0xDE, "NVFCTR2", "EEPROM read", NULL),
    VIT_LCD_VENDOR(0xDF, "NVFCTR3", "EEPROM write", NULL),
    VIT_LCD_VENDOR(0xE0, "GMCTRP1", "positive gamma", NULL),
    VIT_LCD_VENDOR(0xE1, "GMCTRN1", "negative gamma", NULL),
    VIT_LCD_VENDOR(0xF0, "EXTCTRL", "enable the vendor's commands", NULL),
    VIT_LCD_VENDOR(0xFC, "PWCTR6", "power in partial idle mode", NULL),
    VIT_LCD_VENDOR(0xFF, "VCOM4L", "VCOM timing", NULL),
    VIT_LCD_END_OF_TABLE,
};

static bool names_the_st7735(const bool sent[256])
{
    /* Three frame rates, and power in three modes. */
    return sent[0xB1] && sent[0xB2] && sent[0xB3] && sent[0xC2] && sent[0xC3] && sent[0xC4] &&
           !sent[0xBB];
}

/* ST7789 */

static void st7789_ramctrl(vit_lcd *lcd, const uint8_t *parameters, size_t count)
{
    enum { RM_AND_DM = 0x13, ENDIAN = 0x08 };
    if (count == 1) {
        choose_interface(lcd, parameters[0] & RM_AND_DM);
    } else if (count == 2) {
        lcd->reg.low_byte_first = parameters[1] & ENDIAN;
    }
}

/* A panel's row describes its glass as it looks with the reset value, so only changes count. */
static void st7789_lcmctrl(vit_lcd *lcd, const uint8_t *parameters, size_t count)
{
    enum { RESET_VALUE = 0x2C, XMY = 0x40, XBGR = 0x20, XINV = 0x10, XMX = 0x08, XMV = 2, XGS = 1 };
    if (count != 1) {
        return;
    }
    unsigned changed = parameters[0] ^ (unsigned)RESET_VALUE;
    vendor_of(lcd)->madctl_flips =
        (uint8_t)((changed & XMY ? VIT_MADCTL_MY : 0) | (changed & XMX ? VIT_MADCTL_MX : 0) |
                  (changed & XMV ? VIT_MADCTL_MV : 0) | (changed & XBGR ? VIT_MADCTL_BGR : 0));
    vendor_of(lcd)->reverse_gates_again = changed & XGS;
    lcd->reg.negative = changed & XINV;
    vit_tft_apply_directions(lcd);
}

static void st7789_gatectrl(vit_lcd *lcd, const uint8_t *parameters, size_t count)
{
    enum { SM = 0x04, GS = 0x01 };
    vit_tft_vendor *vendor = vendor_of(lcd);
    if (count == 1) {
        vendor->lines = lines_of(parameters[0]);
    } else if (count == 2) {
        vendor->first_line = (parameters[1] & 0x3F) * 8;
    } else if (count == 3) {
        vendor->interlaced = parameters[2] & SM;
        vendor->reverse_gates = parameters[2] & GS;
    }
    change_scan(lcd);
}

static const vit_lcd_command st7789_commands[] = {
    VIT_LCD_READS(0x68, "RDABCSDR", "read the brightness self-test", NULL),
    VIT_LCD_VENDOR(0xB0, "RAMCTRL", "interface %02X, data format %02X", st7789_ramctrl),
    VIT_LCD_VENDOR(0xB1, "RGBCTRL", "RGB interface timing", NULL),
    VIT_LCD_VENDOR(0xB2, "PORCTRL", "back porch %u, front porch %u", NULL),
    VIT_LCD_VENDOR(0xB3, "FRCTRL1", "frame rate in partial and idle mode", NULL),
    VIT_LCD_VENDOR(0xB5, "PARCTRL", "scan outside the partial area", NULL),
    VIT_LCD_VENDOR(0xB7, "GCTRL", "gate voltages", NULL),
    VIT_LCD_VENDOR(0xB8, "GTADJ", "gate timing", NULL),
    VIT_LCD_VENDOR(0xBA, "DGMEN", "digital gamma", NULL),
    VIT_LCD_VENDOR(0xBB, "VCOMS", "VCOM voltage", NULL),
    VIT_LCD_VENDOR(0xBC, "POWSAVE", "power saving", NULL),
    VIT_LCD_VENDOR(0xBD, "DLPOFFSAVE", "power saving with the display off", NULL),
    VIT_LCD_VENDOR(0xC0, "LCMCTRL", "flips %02X", st7789_lcmctrl),
    VIT_LCD_VENDOR(0xC1, "IDSET", "set the identity", NULL),
    VIT_LCD_VENDOR(0xC2, "VDVVRHEN", "take VDV and VRH from commands", NULL),
    VIT_LCD_VENDOR(0xC3, "VRHS", "gamma reference voltage", NULL),
    VIT_LCD_VENDOR(0xC4, "VDVS", "VDV voltage", NULL),
    VIT_LCD_VENDOR(0xC5, "VCMOFSET", "VCOM offset", NULL),
    VIT_LCD_VENDOR(0xC6, "FRCTRL2", "frame rate in normal mode", NULL),
    VIT_LCD_VENDOR(0xC7, "CABCCTRL", "backlight output", NULL),
    VIT_LCD_VENDOR(0xCC, "PWMFRSEL", "backlight frequency", NULL),
    VIT_LCD_VENDOR(0xD0, "PWCTRL1", "supply voltages", NULL),
    VIT_LCD_VENDOR(0xDF, "CMD2EN", "enable the vendor's commands", NULL),
    VIT_LCD_VENDOR(0xE0, "PVGAMCTRL", "positive gamma", NULL),
    VIT_LCD_VENDOR(0xE1, "NVGAMCTRL", "negative gamma", NULL),
    VIT_LCD_VENDOR(0xE2, "DGMLUTR", "digital gamma for red", NULL),
    VIT_LCD_VENDOR(0xE3, "DGMLUTB", "digital gamma for blue", NULL),
    VIT_LCD_VENDOR(0xE4, "GATECTRL", "NL %u, SCN %u, scan %02X", st7789_gatectrl),
    VIT_LCD_VENDOR(0xE7, "SPI2EN", "second data lane", NULL),
    VIT_LCD_VENDOR(0xE8, "PWCTRL2", "booster clocks", NULL),
    VIT_LCD_VENDOR(0xE9, "EQCTRL", "equalise times", NULL),
    VIT_LCD_END_OF_TABLE,
};

static bool names_the_st7789(const bool sent[256])
{
    /* PORCTRL, GCTRL, VCOMS and PWCTRL1. */
    return sent[0xB2] && sent[0xB7] && sent[0xBB] && sent[0xD0];
}

/* ILI9341 */

static void ili9341_disctrl(vit_lcd *lcd, const uint8_t *parameters, size_t count)
{
    enum { REV = 0x80, GS = 0x40, SS = 0x20, SM = 0x10 };
    vit_tft_vendor *vendor = vendor_of(lcd);
    if (count == 2) {
        lcd->reg.negative = !(parameters[1] & REV);
        lcd->reg.flip_columns = parameters[1] & SS;
        vendor->reverse_gates = parameters[1] & GS;
        vendor->interlaced = parameters[1] & SM;
    } else if (count == 3) {
        vendor->lines = lines_of(parameters[2]);
    }
    change_scan(lcd);
}

/* ENDIAN is for the parallel interfaces only. */
static void ili9341_ifctl(vit_lcd *lcd, const uint8_t *parameters, size_t count)
{
    enum { EOR_BITS = 0xE8, WEMODE = 0x01, DM_AND_RM = 0x0E };
    if (count == 1) {
        vendor_of(lcd)->madctl_flips = parameters[0] & EOR_BITS;
        lcd->reg.stop_at_end = !(parameters[0] & WEMODE);
        vit_tft_apply_directions(lcd);
    } else if (count == 3) {
        choose_interface(lcd, parameters[2] & DM_AND_RM);
    }
}

VIT_LCD_ACTION(ili9341_read_id4, vit_lcd_reply(lcd, 0x009341, 3))

static const vit_lcd_command ili9341_commands[] = {
    VIT_LCD_ROW(0x2B, "PASET", 4, 0, WORDS, "rows %u to %u", vit_lcd_set_rows),
    VIT_LCD_TAKES(0x2D, "RGBSET", 128, "colour table", vit_tft_set_table),
    VIT_LCD_VENDOR(0xB0, "IFMODE", "RGB interface signals", NULL),
    VIT_LCD_VENDOR(0xB1, "FRMCTR1", "frame rate in normal mode", NULL),
    VIT_LCD_VENDOR(0xB2, "FRMCTR2", "frame rate in idle mode", NULL),
    VIT_LCD_VENDOR(0xB3, "FRMCTR3", "frame rate in partial mode", NULL),
    VIT_LCD_VENDOR(0xB4, "INVTR", "line or frame polarity", NULL),
    VIT_LCD_VENDOR(0xB5, "PRCTR", "porches", NULL),
    VIT_LCD_VENDOR(0xB6, "DISCTRL", "blank area %02X, scan %02X, NL %u", ili9341_disctrl),
    VIT_LCD_VENDOR(0xB7, "ETMOD", "entry mode", NULL),
    VIT_LCD_VENDOR(0xC0, "PWCTRL1", "gamma reference voltage", NULL),
    VIT_LCD_VENDOR(0xC1, "PWCTRL2", "step-up factors", NULL),
    VIT_LCD_VENDOR(0xC5, "VMCTRL1", "VCOM voltages", NULL),
    VIT_LCD_VENDOR(0xC7, "VMCTRL2", "VCOM offset", NULL),
    VIT_LCD_VENDOR(0xCB, "Power control A", "core voltage", NULL),
    VIT_LCD_VENDOR(0xCF, "Power control B", "discharge and protection", NULL),
    VIT_LCD_READS(0xD3, "RDID4", "read the chip's number", ili9341_read_id4),
    VIT_LCD_VENDOR(0xE0, "PGAMCTRL", "positive gamma", NULL),
    VIT_LCD_VENDOR(0xE1, "NGAMCTRL", "negative gamma", NULL),
    VIT_LCD_VENDOR(0xE2, "DGAMCTRL1", "digital gamma", NULL),
    VIT_LCD_VENDOR(0xE3, "DGAMCTRL2", "fine digital gamma", NULL),
    VIT_LCD_VENDOR(0xE8, "Driver timing control A", "gate timing", NULL),
    VIT_LCD_VENDOR(0xEA, "Driver timing control B", "gate timing", NULL),
    VIT_LCD_VENDOR(0xED, "Power on sequence control", "soft start", NULL),
    VIT_LCD_VENDOR(0xF2, "Enable 3G", "a gamma curve for each colour", NULL),
    VIT_LCD_VENDOR(0xF6, "IFCTL", "flips %02X, data format %02X, interface %02X", ili9341_ifctl),
    VIT_LCD_VENDOR(0xF7, "Pump ratio control", "booster ratio", NULL),
    VIT_LCD_END_OF_TABLE,
};

static bool names_the_ili9341(const bool sent[256])
{
    /* Power control A and B, and driver timing control A. */
    return sent[0xCB] && sent[0xCF] && sent[0xE8];
}

bool vit_dcs_stream_names_a_tft(const bool sent[256])
{
    return names_the_st7735(sent) || names_the_st7789(sent) || names_the_ili9341(sent);
}

/* A stream of standard commands alone suits any of them. */
static bool suits(const bool sent[256], bool named)
{
    return vit_dcs_stream(sent) && (named || (!vit_dcs_stream_names_a_tft(sent) &&
                                              !vit_dcs_stream_names_the_pcf8833(sent)));
}

#define TFT_CHIP(chip, chip_name, clock_hz, usual_hz, newer_commands, chip_traits, ...)            \
    static bool chip##_recognises(const bool sent[256])                                            \
    {                                                                                              \
        return suits(sent, names_the_##chip(sent));                                                \
    }                                                                                              \
    static const vit_lcd_variant chip##_variant = {                                                \
        .commands = {chip##_commands, vit_tft_commands, vit_dcs_commands, newer_commands},         \
        .terms = &vit_dcs_terms,                                                                   \
        .sizes = {__VA_ARGS__},                                                                    \
        .ram_bits = 6,                                                                             \
        .tft = true,                                                                               \
        .first_vendor_opcode = 0xB0,                                                               \
        .extra = &(chip_traits),                                                                   \
        .reset = vit_tft_reset,                                                                    \
        .before_command = vit_tft_before_command,                                                  \
        .scan = vit_tft_scan,                                                                      \
        .judge = vit_tft_judge,                                                                    \
    };                                                                                             \
    static const vit_chip_class chip = {                                                           \
        .name = (chip_name),                                                                       \
        .state_size = sizeof(vit_tft),                                                             \
        .variant = &chip##_variant,                                                                \
        .buses = VIT_BUS_BIT(VIT_SIM_SPI4) | VIT_BUS_BIT(VIT_SIM_SPI9),                            \
        .max_clock_hz = (clock_hz),                                                                \
        .known_good_hz = (usual_hz),                                                               \
        .min_byte_ns = (uint32_t)(8 * VIT_SIM_S / (clock_hz)),                                     \
        .reset_pulse_ns = 10000,                                                                   \
        VIT_LCD_CALLBACKS,                                                                         \
        .ready_at = vit_tft_ready_at,                                                              \
        .recognises = chip##_recognises,                                                           \
    }

static const vit_tft_traits st7735_traits = {
    .formats = 1 << 3 | 1 << 5 | 1 << 6,
    .format_list = "03h for 12 bits, 05h for 16 and 06h for 18",
    .sleep_out_ms = 120,
    /* Drivers count the 162 rows of the whole RAM, whichever size is strapped. */
    .most_scroll_rows = 162,
    .id = 0x7C89F0,
};

static const vit_tft_traits st7789_traits = {
    .formats = 1 << 3 | 1 << 5 | 1 << 6 | 1 << 7,
    .format_list = "53h for 12 bits, 55h for 16 and 66h for 18",
    .sleep_out_ms = 5,
    .most_scroll_rows = 320,
    .id = 0x858552,
};

static const vit_tft_traits ili9341_traits = {
    .formats = 1 << 5 | 1 << 6,
    .format_list = "55h for 16 bits and 66h for 18",
    .sleep_out_ms = 5,
    .most_scroll_rows = 320,
};

/* The clock limits are write cycles of 66, 16 and 100 ns. After each comes the fastest clock that
 * popular libraries use, and last the sizes of the RAM. */
TFT_CHIP(st7735, "ST7735", 15151515, 40000000, NULL, st7735_traits, {128, 160}, {132, 132},
         {132, 162});
TFT_CHIP(st7789, "ST7789", 62500000, 80000000, vit_tft_newer_commands, st7789_traits, {240, 320});
TFT_CHIP(ili9341, "ILI9341", 10000000, 80000000, vit_tft_newer_commands, ili9341_traits,
         {240, 320});

#define GLASS(controller, columns, rows, text)                                                     \
    .name = #controller "-" #columns "x" #rows, .summary = (text), .chip = &(controller),          \
    .width = (columns), .height = (rows), .glass = VIT_GLASS_COLOUR_LCD
/* Plain TN glass leaks its bluish backlight; IPS glass is blacker, and needs inversion. */
#define TN .dark_tint = 0x10121C, .light_tint = 0xF2F6FF
#define IPS .dark_tint = 0x050507, .light_tint = 0xFCFDFF, .inverted = true

static const vit_panel_spec panels[] = {
    {GLASS(st7735, 128, 160, "1.8 inch TFT"), TN},
    {GLASS(st7735, 128, 128, "1.44 inch TFT"), TN, .column_offset = 2, .row_offset = 1,
     .bgr = true},
    {GLASS(st7789, 240, 240, "1.3 or 1.54 inch IPS TFT"), IPS},
    {GLASS(st7789, 135, 240, "1.14 inch IPS TFT"), IPS, .column_offset = 52, .row_offset = 40},
    {GLASS(st7789, 240, 320, "2 inch IPS TFT"), IPS},
    {GLASS(ili9341, 240, 320, "2.2 to 3.2 inch TFT"), TN, .bgr = true, .mirrored = true},
};

const vit_chip_family vit_family_dcs = {panels, VIT_COUNT(panels), &vit_lcd_rule_set};
