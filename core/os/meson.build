core_sources += files(
  'file.c',
  'float_env.c',
  'gl_binding.c',
  'mutex.c',
  'program_path.c',
  'service.c',
  'sleep.c',
  'stack.c',
  'device_lock.c',
)
if windows
  core_sources += files('win32.c', 'win32_library.c')
else
  core_sources += files('exit_watchdog.c', 'posix.c', 'posix_library.c')
  core_sources += files(macos ? 'library_macho.c' : 'library_elf.c')
  core_dependencies += declare_dependency(
    compile_args: [macos ? '-D_DARWIN_C_SOURCE' : '-D_GNU_SOURCE', '-D_FILE_OFFSET_BITS=64'],
    dependencies: dependency('dl'),
  )
endif
