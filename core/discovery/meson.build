core_sources += files(
  'choose.c',
  'config.c',
  'json_parse.c',
  'json_value.c',
  'list.c',
  'manifest.c',
  'module.c',
  'path.c',
  'search.c',
  'settings.c',
)
