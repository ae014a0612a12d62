suites += {'nokia6610': files('../dcs/cases.c', 'models.c')}
