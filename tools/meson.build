# For any program that takes paths on its command line.
arguments_dep = declare_dependency(
  sources: files('arguments.c'),
  include_directories: include_directories('.'),
)

have_tools = get_option('tools').require(is_variable('lum_headless_dep'),
  error_message: 'the tools need the headless platform',
).allowed()
if not have_tools
  subdir_done()
endif

tool_sources = files(
  'backends.c',
  'main.c',
)
tool_dependencies = [
  arguments_dep,
  dependency('libcjson'),
  lum_dep,
  lum_headless_dep,
]

lum_tool = executable('lum', tool_sources,
  dependencies: tool_dependencies,
  install: true,
  install_rpath: program_rpath,
)
meson.override_find_program('lum', lum_tool)
