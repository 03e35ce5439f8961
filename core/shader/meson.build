core_sources += files(
  'cache.c',
  'compiler.c',
  'files.c',
  'image.c',
  'image_check.c',
  'record.c',
  'shader.c',
)
