core_headers = include_directories('.')
core_dependencies = [dependency('libcjson'), threads_dep, math_dep]

core_sources += files(
  'alloc.c',
  'fail.c',
  'text.c',
)
subdir('os')
subdir('discovery')
subdir('shader')
