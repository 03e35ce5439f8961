# Shared, and installed with its headers, unless default_library says static: the application calls
# GLFW too. On Linux it has X11 and Wayland, each if its headers are there.
project('glfw', 'c', version: '3.4.0', license: 'Zlib',
  default_options: ['warning_level=0', 'werror=false'],
)
cc = meson.get_compiler('c')
system = host_machine.system()

names = [
  'context', 'egl_context', 'init', 'input', 'monitor', 'null_init', 'null_joystick', 'null_monitor',
  'null_window', 'osmesa_context', 'platform', 'vulkan', 'window',
]
sources = []
defines = get_option('default_library') == 'static' ? [] : ['-D_GLFW_BUILD_DLL']
include_folders = ['include']
dependencies = [dependency('threads'), cc.find_library('m', required: false)]

if system == 'windows'
  defines += ['-D_GLFW_WIN32', '-DUNICODE', '-D_UNICODE', '-D_CRT_SECURE_NO_WARNINGS']
  names += [
    'wgl_context', 'win32_init', 'win32_joystick', 'win32_module', 'win32_monitor', 'win32_thread',
    'win32_time', 'win32_window',
  ]
  dependencies += cc.find_library('gdi32')
elif system == 'darwin'
  add_languages('objc', native: false)
  defines += '-D_GLFW_COCOA'
  names += ['cocoa_time', 'posix_module', 'posix_thread']
  foreach name : ['cocoa_init', 'cocoa_joystick', 'cocoa_monitor', 'cocoa_window', 'nsgl_context']
    sources += 'src' / name + '.m'
  endforeach
  dependencies += dependency('appleframeworks', modules: ['Cocoa', 'CoreFoundation', 'IOKit'])
else
  defines += '-D_DEFAULT_SOURCE'
  names += ['posix_module', 'posix_poll', 'posix_thread', 'posix_time', 'xkb_unicode']
  names += system == 'linux' ? ['linux_joystick'] : []
  dependencies += [dependency('dl'), cc.find_library('rt', required: false)]

  # GLFW loads these libraries at run time, so it needs only their headers.
  window_systems = {
    'x11': ['x11', 'xcursor', 'xext', 'xi', 'xinerama', 'xrandr'],
    'wayland': ['wayland-client', 'wayland-cursor', 'wayland-egl', 'xkbcommon'],
  }
  found = []
  foreach window_system, packages : window_systems
    headers = []
    foreach package : packages
      package_dep = dependency(package, method: 'pkg-config', required: false)
      if package_dep.found()
        headers += package_dep.partial_dependency(compile_args: true, includes: true)
      endif
    endforeach
    if headers.length() == packages.length()
      found += window_system
      dependencies += headers
    endif
  endforeach
  assert(found != [], 'GLFW needs the development files of X11 or of Wayland')
  if 'x11' in found
    defines += '-D_GLFW_X11'
    names += ['glx_context', 'x11_init', 'x11_monitor', 'x11_window']
  endif
  if 'wayland' in found
    defines += '-D_GLFW_WAYLAND'
    names += ['wl_init', 'wl_monitor', 'wl_window']
    include_folders += 'wayland'
    subdir('wayland')
  endif
endif

foreach name : names
  sources += 'src' / name + '.c'
endforeach
glfw = library('glfw', sources,
  c_args: defines,
  objc_args: defines,
  include_directories: include_folders,
  dependencies: dependencies,
  gnu_symbol_visibility: get_option('default_library') == 'static' ? '' : 'hidden',
  version: meson.project_version(),
  install: true,
)
install_subdir('include/GLFW', install_dir: get_option('includedir'))
import('pkgconfig').generate(glfw, name: 'GLFW', filebase: 'glfw3', description: 'Windows and input')

glfw_dep = declare_dependency(
  link_with: glfw,
  include_directories: include_directories('include', is_system: true),
  variables: {'is_static': (get_option('default_library') == 'static').to_string()},
)
