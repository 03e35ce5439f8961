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

# See budget.cpp.
array_new = windows ? '_Znay' : '_Znam'
if cpp.sizeof('void *') == 4
  array_new = '_Znaj'
endif
if cpp.has_link_argument('-Wl,--wrap=' + array_new)
  glsl_args += '-DLUM_ARRAY_NEW=' + array_new
  glsl_link_args += '-Wl,--wrap=' + array_new
endif

# See folding.cpp.
folding = {
  'LITERAL': '_ZNK7glslang13TIntermediate16addConstantUnionEdNS_10TBasicTypeERKNS_10TSourceLocEb',
  'BINARY': '_ZN7glslang13TIntermediate13addBinaryMathENS_9TOperatorEPNS_12TIntermTypedES3_RKNS_10TSourceLocE',
  'CALL': '_ZN7glslang13TParseContext18handleFunctionCallERKNS_10TSourceLocEPNS_9TFunctionEP11TIntermNode',
}
probe = ''
folding_args = []
folding_link_args = []
foreach name, symbol : folding
  probe += 'extern "C" void __real_@0@(); auto @1@ = __real_@0@;\n'.format(symbol, name)
  probe += 'extern "C" void __wrap_@0@() {}\n'.format(symbol)
  folding_args += '-DLUM_FOLD_@0@=@1@'.format(name, symbol)
  folding_link_args += '-Wl,--wrap=' + symbol
endforeach
if cpp.sizeof('void *') == 8 and (origins['glslang'] == 'its wrap' or cpp.links(probe + 'int main() {}',
  args: folding_link_args,
  dependencies: [glslang_dep, threads_dep],
  name: 'wrapping glslang\'s constant folding',
))
  glsl_args += folding_args
  glsl_link_args += folding_link_args
else
  warning('constants will be folded in double precision, and fewer expressions will be constant')
endif

glsl_sources = [
  'budget.cpp',
  'compile.cpp',
  'emit/emit.cpp',
  'emit/interface.cpp',
  'emit/packing.cpp',
  'folding.cpp',
  'image.cpp',
  'link/demands.cpp',
  'link/link.cpp',
  'link/varyings.cpp',
  'model/program.cpp',
  'model/type.cpp',
  'model/writer.cpp',
  'parser.cpp',
  'source/adapt.cpp',
  'source/condition.cpp',
  'source/guard.cpp',
  'source/lexer.cpp',
  'source/macros.cpp',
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
