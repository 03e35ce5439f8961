core_sources += files(
  'context.c',
  'first_backend.c',
  'switch.c',
  'window.c',
)
