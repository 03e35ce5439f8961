core_sources += files(
  'executable.c',
  'interface.c',
  'program.c',
  'program_match.c',
  'variable.c',
)
