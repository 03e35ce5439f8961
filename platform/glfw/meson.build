if get_option('glfw').disabled()
  subdir_done()
endif
glfw_dep = dependency('glfw3', version: '>= 3.3', fallback: ['glfw', 'glfw_dep'], required: false)
if not glfw_dep.found()
  subdir_done()
endif

# The system libraries that a static GLFW needs. Its pkg-config file keeps them private, and asking
# for those would make Xlib static too.
glfw_system_libraries = []
if glfw_dep.type_name() == 'internal'
  glfw_is_static = glfw_dep.get_variable('is_static', default_value: 'false') == 'true'
  origins += {'GLFW': 'its wrap'}
else
  glfw_needs = [threads_dep, math_dep]
  if windows
    glfw_needs += cc.find_library('gdi32')
  elif macos
    glfw_needs += dependency('appleframeworks', required: false,
      modules: ['Cocoa', 'CoreFoundation', 'IOKit'],
    )
  else
    glfw_needs += [dependency('dl'), cc.find_library('rt', required: false)]
    if glfw_dep.version().version_compare('< 3.4') # later versions load these at run time
      glfw_needs += [dependency('x11', required: false), dependency('wayland-client', required: false)]
    endif
  endif
  glfw_is_static = cc.links('void _glfwInputError(void); int main(void) { _glfwInputError(); }',
    dependencies: [glfw_dep, glfw_needs],
    name: 'a private function of GLFW, which only a static GLFW offers,',
  )
  glfw_system_libraries = glfw_is_static ? glfw_needs : []
  origins += {'GLFW': 'the system'}
endif

# GLFW keeps its windows and input in globals, so the application and lum-glfw must use one copy.
# A shared GLFW is one copy. A static one is only if lum-glfw is static too, so lum-glfw is built
# both ways, and applications are given the one that is linked as GLFW is.
glfw_platform_headers = [lum_dep, glfw_dep.partial_dependency(compile_args: true, includes: true)]
glfw_platform_sources = files(
  'carry.c',
  'events.c',
  'glfw.c',
  {'windows': 'native_win32.c', 'darwin': 'native_macos.c'}.get(host_machine.system(), 'native_posix.c'),
  'surface.c',
)
glfw_platform_args = windows or macos ? [] : ['-D_GNU_SOURCE']
glfw_platform_libraries = [glfw_system_libraries, windows ? [] : dependency('dl')]

# On ELF systems the shared one exports a GLFW that is linked into it, so that a link line written by
# hand, "-llum-glfw -lglfw3", also ends with one copy.
lum_glfw_library = shared_library('lum-glfw', glfw_platform_sources,
  c_args: ['-DLUM_BUILDING_GLFW', glfw_platform_args],
  dependencies: [lum_dep, glfw_dep, glfw_platform_libraries],
  link_args: export_args == [] ? [] : '-Wl,--version-script=' + meson.current_source_dir() / 'exports.map',
  gnu_symbol_visibility: 'hidden',
  version: meson.project_version(),
  install: true,
  install_rpath: own_folder_rpath,
)
lum_glfw_static_library = static_library('lum-glfw-static', glfw_platform_sources,
  c_args: ['-DLUM_GLFW_STATIC', glfw_platform_args],
  dependencies: glfw_platform_headers,
  gnu_symbol_visibility: 'hidden',
  install: true,
)

glfw_application_args = glfw_is_static ? ['-DLUM_GLFW_STATIC'] : []
lum_glfw_dep = declare_dependency(
  link_with: glfw_is_static ? lum_glfw_static_library : lum_glfw_library,
  compile_args: glfw_application_args,
  dependencies: [lum_dep, glfw_dep, glfw_is_static ? glfw_platform_libraries : []],
)
meson.override_dependency('lum-glfw', lum_glfw_dep)

# A linker wants a static library before those that it uses, and pkg-config puts a package's own
# libraries before those that it requires. So GLFW's system libraries are a package that comes last.
glfw_requirements = [lum_library, 'glfw3 >= 3.3']
if glfw_is_static
  import('pkgconfig').generate(
    name: 'lum-glfw-system',
    description: 'The system libraries that a static GLFW needs',
    libraries: [glfw_platform_libraries, threads_dep, math_dep],
  )
  glfw_requirements += 'lum-glfw-system'
endif
import('pkgconfig').generate(
  name: 'lum-glfw',
  description: 'lum contexts in GLFW windows',
  requires: glfw_requirements,
  libraries: ['-L${libdir}', glfw_is_static ? '-llum-glfw-static' : '-llum-glfw'],
  extra_cflags: glfw_application_args,
)
