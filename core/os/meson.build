core_sources += files('file.c', 'mutex.c', 'turn.c')
if windows
  core_sources += files('win32.c', 'win32_library.c')
else
  core_sources += files('posix.c', 'posix_library.c')
  core_dependencies += declare_dependency(
    compile_args: ['-D_GNU_SOURCE', '-D_FILE_OFFSET_BITS=64'],
    dependencies: dependency('dl'),
  )
endif
