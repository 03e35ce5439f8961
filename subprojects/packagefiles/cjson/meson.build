project('cjson', 'c', version: '1.7.18', license: 'MIT',
  default_options: ['warning_level=0', 'werror=false'],
)

# Static and hidden, so that it cannot meet an application's own copy.
hidden = '-DCJSON_HIDE_SYMBOLS'
cjson_dep = declare_dependency(
  link_with: static_library('cjson', 'cJSON.c',
    c_args: [hidden, '-DENABLE_LOCALES'],
    gnu_symbol_visibility: 'hidden',
    pic: true,
  ),
  compile_args: hidden,
  include_directories: include_directories('.', is_system: true),
  dependencies: meson.get_compiler('c').find_library('m', required: false),
)
