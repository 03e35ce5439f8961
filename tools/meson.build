# For any program that takes paths on its command line.
arguments_dep = declare_dependency(
  sources: files('arguments.c'),
  include_directories: include_directories('.'),
)

# For any program that reads or writes pictures.
stb_dep = dependency('stb', required: get_option('tools'), include_type: 'system')
if stb_dep.found()
  stb_code = static_library('stb', 'image_stb.c', dependencies: stb_dep, build_by_default: false)
  if not cc.has_function('stbi_load', dependencies: [stb_dep, math_dep])
    stb_dep = declare_dependency(link_with: stb_code, dependencies: [stb_dep, math_dep])
  endif
  image_file_dep = declare_dependency(
    link_with: static_library('image-file', 'image_file.c',
      include_directories: public_headers,
      dependencies: stb_dep,
    ),
    include_directories: include_directories('.'),
  )
endif

# Only the tools use cJSON, to write. A shared one cannot be kept apart from an application's own
# copy, so core has a reader of its own.
cjson_dep = dependency('', required: false)
if stb_dep.found()
  cjson_dep = dependency('libcjson', fallback: ['cjson', 'cjson_dep'], required: false)
endif
if cjson_dep.found()
  origins += {'cJSON': cjson_dep.type_name() == 'internal' ? 'its wrap' : 'the system'}
endif

have_tools = get_option('tools').require(is_variable('lum_headless_dep') and cjson_dep.found(),
  error_message: 'the tools need the headless platform, stb (libstb-dev) and cJSON (libcjson-dev)',
).allowed()
if not have_tools
  subdir_done()
endif

tool_sources = files(
  'backends.c',
  'check.c',
  'main.c',
  'render.c',
  'render_interface.c',
  'render_options.c',
  'stages.c',
  'render_resources.c',
  'render_values.c',
)
tool_dependencies = [
  arguments_dep,
  cjson_dep,
  image_file_dep,
  lum_dep,
  lum_headless_dep,
  math_dep,
]

lum_tool = executable('lum', tool_sources,
  dependencies: tool_dependencies,
  install: true,
  install_rpath: program_rpath,
)
meson.override_find_program('lum', lum_tool)
