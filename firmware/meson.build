# Each app's folder adds NAME: {'summary': ..., 'sources': ...}.
apps = {}

foreach app : [
  'showcase',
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
  if fs.exists(app / 'meson.build')
    subdir(app)
  endif
endforeach
