suites += {'epaper': files('../dcs/cases.c', 'driver.c', 'model.c')}
