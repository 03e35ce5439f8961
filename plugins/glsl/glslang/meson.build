# Sets glslang_dep. lum reads glslang's syntax tree, which takes its private headers and symbols.
# From version 14 on, an installed glslang has neither, so it is then built from the wrap.
# It must be static, so that folding.cpp and pool.cpp can stand in for two of its files.
glslang_dep = dependency('', required: false)

if not (wraps_forced or 'glslang' in get_option('force_fallback_for'))
  # glslang's pkg-config files lack a version and name libraries that are not there.
  glslang_libraries = []
  library_folders = [] # Meson leaves these out when it looks for a static library
  foreach argument : get_option('cpp_link_args')
    if argument.startswith('-L/')
      library_folders += argument.substring(2)
    endif
  endforeach
  foreach part : ['SPIRV', 'glslang', 'MachineIndependent', 'GenericCodeGen', 'OGLCompiler',
                  'OSDependent']
    glslang_libraries += cpp.find_library(part, static: true, dirs: library_folders, required: false)
  endforeach
  if cpp.links('''
    #include <glslang/MachineIndependent/localintermediate.h>
    #include <glslang/SPIRV/GlslangToSpv.h>
    int main() { glslang::GetThreadPoolAllocator().push(); }
    ''',
    args: cpp.get_supported_arguments('-std=c++17', '/std:c++17'),
    dependencies: [glslang_libraries, threads_dep],
    name: 'the system\'s glslang, with its private headers',
  )
    glslang_dep = declare_dependency(dependencies: glslang_libraries)
    origins += {'glslang': 'the system'}
  endif
endif

if not glslang_dep.found() and wraps_allowed
  glslang_wrap = subproject('glslang', required: false)
  if glslang_wrap.found()
    glslang_dep = glslang_wrap.get_variable('glslang_dep')
    origins += {'glslang': 'its wrap'}
  endif
endif
