suites += {'pcd8544': files('../dcs/cases.c', 'model.c')}
