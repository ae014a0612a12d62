suites += {'hd44780': files('../dcs/cases.c', 'command.c', 'driver.c', 'model.c')}
