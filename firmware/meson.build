# Each app is a folder: its C files, and its line in `vitrine list`.
app_rows = {
  'showcase': [
    'dashboard greetings mosaic shop_window showcase stage',
    'A short tour that fits itself to any panel',
  ],
  'thermostat': [
    'fonts/digits_32 fonts/digits_58 fonts/text_9 fonts/text_12 fonts/text_16 home pages room thermostat',
    'A room thermostat made of widgets, for keys, an encoder or touch',
  ],
  'rectangles': [
    'rectangles',
    'Filled rectangles, lines and circles, and a cursor on the joystick',
  ],
  'shapes': ['shapes', 'The drawing statements of MMBasic, in each of the four orientations'],
  'text': ['text', 'A wrapped message, in hardware text on a T6963C'],
  'keypad': ['keypad', 'Shows each key of a 4x4 keypad as it is pressed'],
  'curves': ['curves', 'A frame, a circle, and a sine drawn as pixels and as lines'],
  'clock': ['clock dial entry', 'A dial with the date and time, set over the console'],
  'boxes': ['boxes', 'Two lines of text and thirteen nested boxes, from dark gray to light'],
  'scroll': [
    'landscape scroll',
    'Pans over a landscape twice the size of the panel; the keys steer',
  ],
  'gradient': [
    'gradient',
    'A moving gradient; on the Pi, at 1024x768x16 through mailbox channel 1',
  ],
  'palettes': ['palettes picture', 'One picture at seven colour depths, from monochrome to RGBA32'],
}

apps = {}
foreach app, row : app_rows
  sources = []
  foreach name : row[0].split()
    sources += files(app / name + '.c')
  endforeach
  apps += {app: {'sources': sources, 'summary': row[1]}}
endforeach
