set(python ${PROJECT_SOURCE_DIR}/build/python-venv/bin/python)  # from scripts/setup-python
set(site ${CMAKE_CURRENT_BINARY_DIR}/site)

# The tests run on what pip installs. Unoptimised, that builds in less than half the time.
add_test(NAME Python.Install
  COMMAND ${python} -m pip install ${PROJECT_SOURCE_DIR} --target ${site} --upgrade --verbose
    --no-index --no-build-isolation --check-build-dependencies
    --config-settings=build-dir=${CMAKE_CURRENT_BINARY_DIR}/wheel
    --config-settings=cmake.define.CMAKE_CXX_FLAGS_RELEASE=-O0
    --config-settings=cmake.define.LEDTWIN_WERROR=${LEDTWIN_WERROR})
set_tests_properties(Python.Install PROPERTIES TIMEOUT 1200 FIXTURES_SETUP python_package COST 100
  ENVIRONMENT "CXX=${CMAKE_CXX_COMPILER};CMAKE_BUILD_PARALLEL_LEVEL=1")

file(GLOB suites CONFIGURE_DEPENDS test_*.py)
foreach(suite IN LISTS suites)
  string(REGEX REPLACE ".*/test_(.*)\\.py" "Python.\\1" name ${suite})
  add_test(NAME ${name}
    COMMAND ${python} -m pytest ${suite} --quiet -p no:cacheprovider
      --basetemp ${CMAKE_CURRENT_BINARY_DIR}/${name})
  set_tests_properties(${name} PROPERTIES TIMEOUT 600 FIXTURES_REQUIRED python_package ENVIRONMENT
    "PYTHONPATH=${site};LEDTWIN=$<TARGET_FILE:ledtwin>;LEDTWIN_CACHE=${PROJECT_BINARY_DIR}/cache")
endforeach()
