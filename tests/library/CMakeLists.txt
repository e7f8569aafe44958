include(CheckLinkerFlag)

# The test's own arena, which asks malloc for every piece, displaces the engine's.
set(wrap LINKER:--wrap=malloc,--wrap=calloc,--wrap=realloc,--wrap=free)
check_linker_flag(C ${wrap} SEQDIFF_LINKER_WRAPS)
if(SEQDIFF_LINKER_WRAPS)
  add_executable(allocation_test allocation_test.c ${PROJECT_SOURCE_DIR}/src/base/arena.c)
  target_compile_definitions(allocation_test PRIVATE SD_CHECKED_ARENA)
  target_link_options(allocation_test PRIVATE ${wrap})
  target_link_libraries(allocation_test PRIVATE test_support PkgConfig::CMOCKA)
  add_test(NAME library/allocation COMMAND allocation_test)
else()
  message(STATUS "The linker has no --wrap: leaving out the test of failed allocations")
endif()

# An instrumented library needs a runtime that an ordinary program does not bring.
if(NOT SEQDIFF_SANITIZE AND NOT SEQDIFF_FUZZ)
  add_test(NAME library/install
           COMMAND Python3::Interpreter -B ${CMAKE_CURRENT_SOURCE_DIR}/test_install.py)
  set_property(TEST library/install PROPERTY ENVIRONMENT
               SEQDIFF_LIBRARY_BUILD=${PROJECT_BINARY_DIR}/src CMAKE_COMMAND=${CMAKE_COMMAND}
               CMAKE_GENERATOR=${CMAKE_GENERATOR} CC=${CMAKE_C_COMPILER})
endif()

add_executable(algorithm_bench algorithm_bench.c)
target_link_libraries(algorithm_bench PRIVATE test_support)

add_executable(lexer_bench lexer_bench.c)
target_link_libraries(lexer_bench PRIVATE test_support)
