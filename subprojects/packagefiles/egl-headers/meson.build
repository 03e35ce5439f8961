project('egl-headers', version: '1.5', license: 'Apache-2.0')

egl_headers_dep = declare_dependency(
  include_directories: include_directories('include', is_system: true),
)
