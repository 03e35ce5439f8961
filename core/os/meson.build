core_sources += files('mutex.c')
