suites += {'ssd1306': files('diagnostics.c', 'driver.c', 'i2c.c', 'model.c', 'suite.c')}
