# Each app's folder adds NAME: {'summary': ..., 'sources': ...}.
apps = {}

foreach app : [
  'showcase',
  'thermostat',
  'rectangles',
  'shapes',
  'text',
  'keypad',
  'curves',
  'clock',
  'boxes',
  'scroll',
  'gradient',
  'palettes',
]
  subdir(app)
endforeach
