if get_option('glsl').disabled() or not add_languages('cpp', required: false, native: false)
  subdir_done()
endif
cpp = meson.get_compiler('cpp')
subdir('glslang')
if not glslang_dep.found()
  subdir_done()
endif

# glslang has no type information.
glsl_args = cpp.get_supported_arguments('-fno-rtti', '-Wno-missing-field-initializers')
# Its inline functions are compiled here too, and must not gain assertions that it was built without.
glsl_args += '-DNDEBUG'
if get_option('strict')
  glsl_args += cpp.get_supported_arguments('-Wpedantic', '-Wshadow', '-Wconversion', '-Wundef')
endif
if msvc
  glsl_args += [msvc_args, '/Zc:__cplusplus', '/GR-', '/bigobj']
endif
glsl_link_args = cpp.get_supported_link_arguments('-Wl,--exclude-libs,ALL')

# With it, no module leaves the compiler unvalidated.
spirv_tools = dependency('SPIRV-Tools', required: false)
if spirv_tools.found()
  glsl_args += '-DLUM_HAVE_SPIRV_TOOLS'
endif

glsl_sources = [
  'budget.cpp',
  'compile.cpp',
  'emit/emit.cpp',
  'emit/interface.cpp',
  'emit/packing.cpp',
  'fold/evaluate.cpp',
  'fold/packing.cpp',
  'folding.cpp',
  'image.cpp',
  'link/demands.cpp',
  'link/link.cpp',
  'link/varyings.cpp',
  'model/program.cpp',
  'model/type.cpp',
  'model/writer.cpp',
  'parse/built_ins.cpp',
  'parse/merge.cpp',
  'parse/unit.cpp',
  'parser.cpp',
  'pool.cpp',
  'source/adapt.cpp',
  'source/condition.cpp',
  'source/guard.cpp',
  'source/lexer.cpp',
  'source/macros.cpp',
  'source/names.cpp',
  'source/preprocess.cpp',
  'text.cpp',
  'translate/built_ins.cpp',
  'translate/calls.cpp',
  'translate/coverage.cpp',
  'translate/declarations.cpp',
  'translate/expressions.cpp',
  'translate/functions.cpp',
  'translate/lookups.cpp',
  'translate/sequence.cpp',
  'translate/statements.cpp',
  'translate/uniformity.cpp',
  'translate/walk.cpp',
  'translate/zeroing.cpp',
]
glsl_dep = declare_dependency(
  compile_args: glsl_args,
  link_args: glsl_link_args,
  include_directories: include_directories('.', '../../core/shader'),
  dependencies: [glslang_dep, spirv_tools, threads_dep],
)

# As one file it compiles in a quarter of the time, since the headers are read once.
includes = ''
foreach source : glsl_sources
  includes += '#include "@0@"\n'.format(source)
endforeach
compiler = {
  'sources': configure_file(input: 'all.cpp.in', output: 'all.cpp', configuration: {'includes': includes}),
  'dependencies': glsl_dep,
}

# Never built: it gives editors and the linter a command for each file.
static_library('glsl-files', glsl_sources,
  include_directories: public_headers,
  dependencies: glsl_dep.partial_dependency(compile_args: true, includes: true),
  build_by_default: false,
)
