# A project of its own, built against an installed lum:
#   meson setup build && meson compile -C build
#   LUM_BACKEND_PATH=build lum-conformance --backend cpu
project('lum-cpu', 'c',
  version: '1.0.0',
  license: 'MIT',
  meson_version: '>= 1.0.0',
  default_options: ['c_std=c11', 'warning_level=2', 'buildtype=debugoptimized'],
)

# A plugin takes lum's headers and does not link it.
lum_headers = dependency('lum', version: '>= 1.0').partial_dependency(
  compile_args: true,
  includes: true,
)
math = meson.get_compiler('c').find_library('m', required: false)

# lum searches lum/backends in the data folders, such as /usr/local/share and ~/.local/share.
folder = get_option('datadir') / 'lum' / 'backends'

plugin = shared_module('lum-cpu', 'device.c', 'entry.c', 'framebuffer.c', 'texel.c', 'texture.c',
  dependencies: [lum_headers, math],
  gnu_symbol_visibility: 'hidden',
  install: true,
  install_dir: folder,
)

configure_file(input: 'cpu.json.in', output: 'cpu.json',
  configuration: {'library': import('fs').name(plugin.full_path())},
  install_dir: folder,
)
