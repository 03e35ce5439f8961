core_sources += files(
  'cache.c',
  'compiler.c',
  'files.c',
  'image.c',
  'record.c',
  'shader.c',
)
