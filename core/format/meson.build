core_sources += files(
  'color.c',
  'layout.c',
  'picture.c',
  'texel.c',
  'vertex.c',
)
