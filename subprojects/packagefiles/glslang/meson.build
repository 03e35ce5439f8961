# The GLSL front end and the SPIR-V generator alone: no HLSL, no optimiser, no C interface.
project('glslang', 'cpp', version: '15.2.0', license: 'BSD-3-Clause',
  default_options: ['warning_level=0', 'werror=false'],
)
cpp = meson.get_compiler('cpp')
subdir('include/glslang')

sources = ['glslang/GenericCodeGen/CodeGen.cpp', 'glslang/GenericCodeGen/Link.cpp']
foreach name : [
  'Constant', 'InfoSink', 'Initialize', 'IntermTraverse', 'Intermediate', 'ParseContextBase',
  'ParseHelper', 'PoolAlloc', 'RemoveTree', 'Scan', 'ShaderLang', 'SpirvIntrinsics', 'SymbolTable',
  'Versions', 'attribute', 'glslang_tab', 'intermOut', 'iomapper', 'limits', 'linkValidate',
  'parseConst', 'preprocessor/Pp', 'preprocessor/PpAtom', 'preprocessor/PpContext',
  'preprocessor/PpScanner', 'preprocessor/PpTokens', 'propagateNoContraction', 'reflection',
]
  sources += 'glslang/MachineIndependent' / name + '.cpp'
endforeach
foreach name : ['GlslangToSpv', 'InReadableOrder', 'Logger', 'SpvBuilder', 'SpvPostProcess', 'doc']
  sources += 'SPIRV' / name + '.cpp'
endforeach

# Every process that compiles a shader first parses all built-in functions, which takes ten times
# as long without optimisation. So debug and sanitizer builds get the same library as release ones.
headers = include_directories('.', 'include', is_system: true)
glslang_dep = declare_dependency(
  link_with: static_library('glslang', sources,
    cpp_args: [
      '-DENABLE_SPIRV', '-DENABLE_OPT=0', '-DNDEBUG',
      cpp.get_supported_arguments('-ffunction-sections', '-fdata-sections'),
      host_machine.cpu_family() == 'x86' ? cpp.get_supported_arguments('-msse2', '-mfpmath=sse') : [],
    ],
    include_directories: headers,
    override_options: [
      'cpp_std=c++17', 'cpp_rtti=false', 'debug=false', 'b_sanitize=none',
      'optimization=' + get_option('level'),
    ],
    gnu_symbol_visibility: 'inlineshidden',
    pic: true,
  ),
  include_directories: headers,
  dependencies: dependency('threads'),
)

# For lum's fuzzer, which is compiled outside Meson.
folders = {'GLSLANG_SOURCE': meson.current_source_dir(), 'GLSLANG_BUILD': meson.current_build_dir()}
