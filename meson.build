project(
  'rvgen-core',
  'c', 'cython',
  version: '0.3.0',
  license: 'BSD-3-Clause',
  meson_version: '>=1.4',
  default_options: ['buildtype=release', 'c_std=c11'],
)

py = import('python').find_installation(pure: false)

subdir('src')

caches = []
foreach package : [
  '.', '_adapters', '_arguments', '_chains', '_check', '_compiled', '_compose', '_data',
  '_dependence', '_drawing', '_general', '_generator', '_interface', '_laws', '_multivariate',
  '_numba', '_numerics', '_package', '_scipy', 'r',
]
  caches += package == '.' ? '__pycache__' : package / '__pycache__'
endforeach
install_subdir('rvgen_core', install_dir: py.get_install_dir(), exclude_directories: caches)
install_subdir(
  '_rvgen_core_startup', install_dir: py.get_install_dir(), exclude_directories: ['__pycache__'],
)
