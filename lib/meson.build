fs = import('fs')

# Hidden visibility alone lets through C++ library templates and the linker's own symbols.
export_args = []
if not windows and not macos
  export_args = cc.get_supported_link_arguments(
    '-Wl,--version-script=' + meson.current_source_dir() / 'exports.map',
  )
endif

# Core finds its plugins beside itself, so the build tree mirrors the installed one.
lum_library = shared_library('lum', core_sources,
  include_directories: [public_headers, core_headers],
  c_args: ['-DLUM_BUILDING_CORE', windows ? [] : cc.get_supported_arguments('-fno-plt')],
  dependencies: core_dependencies,
  link_args: export_args,
  gnu_symbol_visibility: 'hidden',
  version: meson.project_version(),
  install: true,
)
# The typed API's macros need the standard preprocessor, which MSVC has to be asked for.
application_args = msvc ? ['/Zc:preprocessor'] : []
lum_dep = declare_dependency(
  link_with: lum_library,
  include_directories: public_headers,
  compile_args: application_args,
)
meson.override_dependency('lum', lum_dep)

plugin_folder = get_option(windows ? 'bindir' : 'libdir') / 'lum'
plugin_targets = []
subdir('lum')
alias_target('core', lum_library)
alias_target('plugins', lum_library, plugin_targets)

own_folder_rpath = macos ? '@loader_path' : '$ORIGIN'

# The install_rpath of installed programs: from their own folder, so that the tree can be moved.
program_rpath = get_option('prefix') / get_option('libdir')
if not fs.is_absolute(get_option('bindir')) and not fs.is_absolute(get_option('libdir'))
  program_rpath = own_folder_rpath
  foreach level : get_option('bindir').split('/')
    program_rpath = program_rpath / '..'
  endforeach
  program_rpath = program_rpath / get_option('libdir')
endif

# Outside /usr the loader may not know the folder, so applications are told where it is.
import('pkgconfig').generate(lum_library,
  description: 'A typed graphics API over backends that are loaded at run time',
  libraries: windows or get_option('prefix') == '/usr' ? [] : ['-Wl,-rpath,${libdir}'],
  extra_cflags: application_args,
  variables: {'backenddir': '${prefix}' / plugin_folder / 'backends'},
)
