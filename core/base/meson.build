core_sources += files(
  'alloc.c',
  'arena.c',
  'array.c',
  'data.c',
  'descriptor.c',
  'fail.c',
  'handle.c',
  'hash.c',
  'report.c',
  'text.c',
)
