project(
  'rvgen-core',
  'c', 'cython',
  version: '0.1.0',
  license: 'BSD-3-Clause',
  meson_version: '>=1.4',
  default_options: ['buildtype=release', 'c_std=c11'],
)

py = import('python').find_installation(pure: false)

subdir('src')

install_subdir(
  'rvgen_core',
  install_dir: py.get_install_dir(),
  exclude_directories: ['__pycache__', '_laws/__pycache__', '_generator/__pycache__'],
)
