# The panels that have a driver. The name "a-b" stands for the symbol vit_panel_a_b.
driver_panels = '''
  bcm2835
  st7735-128x160 st7735-128x128 st7789-240x240 st7789-135x240 st7789-240x320 ili9341-240x320
  st7735-128x160-blacktab st7735-128x160-redtab st7735-128x160-greentab st7735-128x160-greentab2
  st7735-80x160 st7735-80x160-tn st7789-170x320 st7789-172x320 st7789-240x280
  st7796-320x480 gc9a01-240x240 ili9488-320x480
  ssd1680-122x250 ssd1680-128x296 ssd1681-200x200
  s1d15g00-132x132 s1d15g00-132x132-8bit pcf8833-132x132 pcf8833-132x132-8bit pcf8833-132x132-ge12
  st7565-128x64 st7567-128x64 uc1701-128x64 sh1107-128x128 sh1107-64x128
  pcd8544-84x48
  s3c44b0x-320x240 s3c44b0x-320x240-4gray s3c44b0x-320x240-mono s3c44b0x-320x240-dual
  s3c44b0x-320x240-color
  ssd1327-128x128 ssd1322-256x64 ssd1331-96x64 ssd1351-128x128
  ssd1306-128x64 ssd1306-128x32 ssd1306-64x48 ssd1306-72x40 sh1106-128x64 ssd1309-128x64
  ssd1315-128x64
  t6963c-128x64 t6963c-128x64-6x8 t6963c-240x64 t6963c-240x64-6x8 t6963c-240x128 t6963c-240x128-6x8
'''.split()

# The panels that show only text.
text_panels = ['hd44780-16x2', 'hd44780-20x4', 'hd44780-16x2-mjkdz', 'hd44780-20x4-mjkdz']

# What a firmware build must know of each chip, by the first word of its panels' names, or by
# the first and the last:
#   buses         the usual one first
#   bits          of a pixel in the buffer; 0 if the display has its own. A name that ends in
#                 '-8bit' has 8
#   pages         true if a byte holds a column of 8 pixels
#   direct        true if it can be drawn on with no buffer
#   i2c_address   if it has that bus
chip_rows = {
  'bcm2835 s3c44b0x': {'buses': ['registers'], 'bits': 0},
  'gc9a01 ili9341 ssd1351 st7735 st7789 st7796': {'buses': ['spi4', 'spi9'], 'bits': 16, 'direct': true},
  'hd44780': {'buses': ['i2c', 'parallel'], 'bits': 0, 'i2c_address': '27'},
  'hd44780-mjkdz': {'buses': ['i2c'], 'bits': 0, 'i2c_address': '20'},
  'ili9488': {'buses': ['spi4', 'spi9'], 'bits': 24, 'direct': true},
  'pcd8544 st7565 uc1701': {'buses': ['spi4'], 'bits': 1, 'pages': true},
  'pcf8833 s1d15g00': {'buses': ['spi9'], 'bits': 12, 'direct': true},
  'sh1106 sh1107 ssd1306 ssd1309 ssd1315': {'buses': ['spi4', 'spi9', 'i2c'], 'bits': 1, 'pages': true, 'i2c_address': '3C'},
  'ssd1322': {'buses': ['spi4', 'spi9'], 'bits': 4},
  'ssd1327': {'buses': ['spi4', 'spi9', 'i2c'], 'bits': 4, 'i2c_address': '3C'},
  'ssd1331': {'buses': ['spi4'], 'bits': 16, 'direct': true},
  'ssd1680 ssd1681': {'buses': ['spi4', 'spi9'], 'bits': 1},
  'st7567': {'buses': ['spi4', 'i2c'], 'bits': 1, 'pages': true, 'i2c_address': '3F'},
  't6963c': {'buses': ['parallel'], 'bits': 1, 'direct': true},
}
driver_chips = {}
foreach chips, row : chip_rows
  foreach chip : chips.split()
    driver_chips += {chip: row}
  endforeach
endforeach
