# All that scripts/run and scripts/test need, for a machine on which you are not root:
#   conda env create -f environment.yml && conda activate airsched
name: airsched
channels:
  - conda-forge
  - nodefaults
dependencies:
  - cxx-compiler
  - cmake
  - ninja
  - cli11
  - fmt
  - nlohmann_json
  - tomlplusplus
  - libabseil
  - libarchive
  - expat
  - zlib
  - python>=3.11
  - matplotlib-base
  - pandas
  - scipy
  # For the tests.
  - git
  - gtest
  - gmock
  - pytest
  - pytest-xdist
  - pip
  - setuptools
  - wheel
