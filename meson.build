project('lum', 'c',
  version: '1.0.0',
  license: 'MIT',
  meson_version: '>= 1.0.0',
  default_options: [
    'c_std=c11', 'cpp_std=c++17', 'warning_level=2', 'buildtype=debugoptimized',
    'pkgconfig.relocatable=true',
  ],
)

cc = meson.get_compiler('c')
windows = host_machine.system() == 'windows'
macos = host_machine.system() == 'darwin'
msvc = cc.get_id() == 'msvc'

# MSVC reads sources in the system's code page, has a preprocessor of its own, hides <stdatomic.h>
# and deprecates much of the C library, unless it is told otherwise.
msvc_args = ['/utf-8', '/Zc:preprocessor', '-D_CRT_SECURE_NO_WARNINGS', '-DNOMINMAX']
if msvc
  assert(cc.version().version_compare('>= 19.39'), 'lum needs Visual Studio 2022 17.9 or later')
  add_project_arguments(msvc_args, '/experimental:c11atomics', language: 'c')
endif

if get_option('strict')
  add_project_arguments(cc.get_supported_arguments(
    '-Wpedantic', '-Wshadow', '-Wconversion', '-Wstrict-prototypes', '-Wmissing-prototypes',
    '-Wformat=2', '-Wundef', '-Wvla', '-Wwrite-strings',
  ), language: 'c')
endif
add_project_arguments(cc.get_supported_arguments('-Wno-missing-field-initializers'), language: 'c')

# The x87 unit computes with more digits than a float has, so conversions and folded constants
# would differ from every other system's.
sse_args = host_machine.cpu_family() == 'x86' and not msvc ? ['-msse2', '-mfpmath=sse'] : []
add_project_arguments(sse_args, language: ['c', 'cpp'])

public_headers = include_directories('include')
threads_dep = dependency('threads')
math_dep = cc.find_library('m', required: false)
install_subdir('include/lum', install_dir: get_option('includedir'))

subdir('setup/advice')

# Each of these only describes its part; lib/ builds them, laid out as they are installed.
core_sources = []
compiler = {} # sources, dependencies, and optionally c_args and link_args
backends = {} # by name: the same, and a manifest template with @library@
subdir('core')
subdir('plugins/glsl')
subdir('plugins/gl')
subdir('plugins/gl33')
subdir('plugins/gl46')
subdir('plugins/vulkan')
subdir('lib')

subdir('platform/headless')
subdir('platform/glfw')
subdir('tools')
subdir('examples')
subdir('tests')
subdir('setup/summary')
