core_sources += files(
  'cache.c',
  'cache_entry.c',
  'compiler.c',
  'files.c',
  'image.c',
  'image_check.c',
  'shader.c',
)
