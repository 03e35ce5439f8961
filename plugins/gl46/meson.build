if get_option('gl46').disabled() or glad_command.length() == 0
  subdir_done()
endif

glad_folder = meson.current_build_dir()
subdir('include/glad')

backends += {'gl46': {
  'sources': gl_sources + files(
    'barrier.c',
    'buffer.c',
    'framebuffer.c',
    'pass.c',
    'plugin.c',
    'tess.c',
    'texture.c',
    'workarounds.c',
  ),
  'dependencies': declare_dependency(
    sources: gl46_header,
    include_directories: [gl_headers, include_directories('include', is_system: true)],
  ),
  'manifest': files('gl46.json.in'),
}}
