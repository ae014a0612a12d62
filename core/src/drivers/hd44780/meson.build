core_sources += files('hd44780.c')
text_panels += ['hd44780-16x2', 'hd44780-20x4', 'hd44780-16x2-mjkdz', 'hd44780-20x4-mjkdz']
driver_chips += {
  'hd44780': {'buses': ['i2c', 'parallel'], 'bits': 0, 'i2c_address': '27'},
  'hd44780-mjkdz': {'buses': ['i2c'], 'bits': 0, 'i2c_address': '20'},
}
