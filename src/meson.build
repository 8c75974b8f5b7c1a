cc = meson.get_compiler('c')
threads = dependency('threads')
msvc = cc.get_argument_syntax() == 'msvc'

numpy_include = run_command(
  py, '-c', 'import numpy; print(numpy.get_include())', check: true,
).stdout().strip()

# No fused multiply-add and no reordering, so that every build rounds alike. The other flags
# only let the compiler vectorise square roots and selections.
c_args = msvc ? ['/fp:precise'] : [
  '-ffp-contract=off', '-fno-math-errno', '-fno-trapping-math', '-fno-strict-aliasing',
]
# A block is never empty, which the compiler cannot know.
c_args += cc.get_supported_arguments('-Wno-maybe-uninitialized')
c_args += [
  '-DWIN32_LEAN_AND_MEAN',
  '-DNOMINMAX',
  '-I' + numpy_include,
  '-DNPY_NO_DEPRECATED_API=NPY_2_0_API_VERSION',
  '-DNPY_TARGET_VERSION=NPY_2_0_API_VERSION',
  '-DRVGEN_VERSION="@0@"'.format(meson.project_version()),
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
  if host_machine.system() == 'windows' and cc.get_id() == 'gcc'
    # MinGW spills vectors with aligned moves to a stack that it has not aligned.
    if not cc.has_argument('-Wa,-muse-unaligned-vector-move')
      error('MinGW needs binutils 2.38 or later here. Visual Studio is the supported compiler.')
    endif
    avx2 += '-Wa,-muse-unaligned-vector-move'
  endif
  avx512 = ['-mavx512f', '-mavx512dq', '-mavx512vl', '-mavx512bw', '-mprefer-vector-width=512']
  levels += {
    'avx2': msvc ? ['/arch:AVX2'] : avx2,
    'avx512': msvc ? ['/arch:AVX512'] : avx2 + avx512,
  }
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
force_inline = msvc ? '__forceinline' : 'inline __attribute__((always_inline, unused))'

# Each of these modules is that one file, with the macro that keeps its part of every law.
parts = {'_kernels': 'RV_DRAWS', '_functions': 'RV_FUNCTIONS'}
macros = []
foreach name, macro : parts
  macros += macro
endforeach

foreach name, macro : parts
  foreach level, flags : levels
    switches = []
    foreach other : macros
      switches += '-D@0@=@1@'.format(other, other == macro ? 1 : 0)
    endforeach
    py.extension_module(
      name + '_' + level,
      kernels_c,
      c_args: c_args + flags + switches + [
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
foreach path, source : modules
  py.extension_module(
    fs.name(path),
    source,
    c_args: c_args + ['-DCYTHON_INLINE=' + force_inline],
    dependencies: threads,
    cython_args: cython_args + ['--module-name', path.replace('/', '.')],
    subdir: fs.parent(path),
    install: true,
  )
endforeach
