cc = meson.get_compiler('c')
threads = dependency('threads')

# Only these are known to round as the kernels need, and to take their vector types.
is_windows = host_machine.system() == 'windows'
if is_windows and cc.get_id() != 'clang-cl'
  error(
    'On Windows rvgen-core needs clang-cl, and found ' + cc.get_id() + '. Install the "C++ Clang '
    + 'tools for Windows" of Visual Studio, or LLVM, and set the environment variable CC=clang-cl.',
  )
elif not is_windows and cc.get_id() not in ['gcc', 'clang']
  error('rvgen-core needs GCC or Clang, and found ' + cc.get_id() + '. Set CC=gcc or CC=clang.')
endif
flag_prefix = is_windows ? '/clang:' : ''

numpy_include = run_command(
  py, '-c', 'import numpy; print(numpy.get_include())', check: true,
).stdout().strip()

# No fused multiply-add and no reordering, so that every build rounds alike. The other flags
# only let the compiler vectorise square roots and selections.
c_args = []
foreach flag : ['-ffp-contract=off', '-fno-math-errno', '-fno-trapping-math', '-fno-strict-aliasing']
  c_args += flag_prefix + flag
endforeach
# A block is never empty, which the compiler cannot know.
c_args += cc.get_supported_arguments('-Wno-maybe-uninitialized')
# GCC 14 makes these errors, so an older GCC must not let one through.
if cc.get_id() == 'gcc'
  c_args += [
    '-Werror=incompatible-pointer-types', '-Werror=implicit-function-declaration',
    '-Werror=int-conversion',
  ]
endif
c_args += [
  '-DWIN32_LEAN_AND_MEAN',
  '-DNOMINMAX',
  '-I' + numpy_include,
  '-DNPY_NO_DEPRECATED_API=NPY_2_0_API_VERSION',
  '-DNPY_TARGET_VERSION=NPY_2_0_API_VERSION',
]
cython_args = [
  '-3', '-I', meson.current_source_dir(), '-I', meson.project_source_root(),
  '-X', 'cdivision=True,boundscheck=False,wraparound=False,auto_pickle=False',
  '-X', 'freethreading_compatible=True',
]

# The kernels are translated to C once, and that file is compiled for each CPU level.
levels = {'baseline': []}
if host_machine.cpu_family() == 'x86_64'
  avx2 = ['-mavx2', '-mfma', '-mbmi', '-mbmi2', '-mpopcnt']
  avx512 = ['-mavx512f', '-mavx512dq', '-mavx512vl', '-mavx512bw', '-mprefer-vector-width=512']
  levels += {'avx2': avx2, 'avx512': avx2 + avx512}
endif
if get_option('cpu_levels') == 'best'
  best = cc.run(
    '#include "driver/cpu.h"\n#include <stdio.h>\nint main(void) { printf("%d", rv_best_level()); }',
    include_directories: include_directories('.'),
  ).stdout().to_int()
  name = ['baseline', 'avx2', 'avx512'][best]
  levels = {name: levels[name]}
endif

kernels_c = custom_target(
  input: 'kernels/_kernels.pyx',
  output: '_kernels.c',
  depfile: '_kernels.c.dep',
  command: [
    meson.get_compiler('cython').cmd_array(), cython_args,
    '-M', '--module-name', 'rvgen_core._compiled._kernels', '@INPUT@', '-o', '@OUTPUT@',
  ],
)

# A loop vectorises only if every call in it is inlined.
force_inline = 'inline __attribute__((always_inline, unused))'

# Each of these modules is that one file, with the macro that keeps its part of every law.
parts = {'_kernels': 'RV_DRAWS', '_functions': 'RV_FUNCTIONS'}
macros = []
foreach name, macro : parts
  macros += macro
endforeach

foreach name, macro : parts
  foreach level, flags : levels
    switches = []
    foreach flag : flags
      switches += flag_prefix + flag
    endforeach
    foreach other : macros
      switches += '-D@0@=@1@'.format(other, other == macro ? 1 : 0)
    endforeach
    py.extension_module(
      name + '_' + level,
      kernels_c,
      c_args: c_args + switches + [
        '-DCYTHON_INLINE=' + force_inline,
        '-DPyInit__kernels=PyInit_' + name + '_' + level,
      ],
      dependencies: threads,
      subdir: 'rvgen_core/_compiled',
      install: true,
    )
  endforeach
endforeach

modules = {
  'rvgen_core/_compiled/_cpu': 'driver/_cpu.pyx',
  'rvgen_core/_compiled/_driver': 'driver/_driver.pyx',
  'rvgen_core/_compiled/_engine': 'engine/_engine.pyx',
  'rvgen_core/_compiled/_sparse': 'vectors/_sparse.pyx',
  'rvgen_core/_compiled/_vectors': 'vectors/_vectors.pyx',
  'rvgen_core/_general/_fit': 'general/_fit.pyx',
  'rvgen_core/_general/_low_level': 'general/_low_level.pyx',
  'rvgen_core/_generator/_methods': 'generator/_methods.pyx',
  'rvgen_core/_interface/_streams': 'streams/_streams.pyx',
  'rvgen_core/_numba/_bridge': 'jit/_bridge.pyx',
  'rvgen_core/_numerics/_panels': 'numerics/_panels.pyx',
  'rvgen_core/_numerics/_search': 'numerics/_search.pyx',
  'rvgen_core/_scipy/_quick': 'stats/_quick.pyx',
  'rvgen_core/capi': 'capi/capi.pyx',
}
fs = import('fs')
facts = [
  '-DRVGEN_VERSION="@0@"'.format(meson.project_version()),
  '-DRVGEN_LEVELS="@0@"'.format(','.join(levels.keys())),
]
foreach path, source : modules
  py.extension_module(
    fs.name(path),
    source,
    c_args: c_args + ['-DCYTHON_INLINE=' + force_inline] + (path.endswith('_cpu') ? facts : []),
    dependencies: threads,
    cython_args: cython_args + ['--module-name', path.replace('/', '.')],
    subdir: fs.parent(path),
    install: true,
  )
endforeach
