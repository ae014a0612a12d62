foreach font : ['5x7', '8x16', 'digits_32', 'digits_48', 'digits_64', 'sans_9', 'sans_12', 'sans_16', 'sans_24']
  core_sources += files('font_@0@.c'.format(font))
endforeach
