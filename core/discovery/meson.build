# Apart, so that the tests can build them without the rest of core.
discovery_sources = files(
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
core_sources += discovery_sources
