if get_option('gl33').disabled() or glad_command.length() == 0
  subdir_done()
endif

glad_folder = meson.current_build_dir()
subdir('include/glad')

backends += {'gl33': {
  'sources': gl_sources + files(
    'buffer.c',
    'framebuffer.c',
    'pass.c',
    'plugin.c',
    'tess.c',
    'texture.c',
  ),
  'dependencies': declare_dependency(
    sources: gl33_header,
    include_directories: [gl_headers, include_directories('include', is_system: true)],
  ),
  'manifest': files('gl33.json.in'),
}}
