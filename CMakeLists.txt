cmake_minimum_required(VERSION 3.18)

file(STRINGS src/include/seqdiff.h version REGEX "^#define SEQDIFF_VERSION_(MAJOR|MINOR|PATCH) ")
list(TRANSFORM version REPLACE ".* " "")
list(JOIN version . version)
project(seqdiff-git VERSION ${version} LANGUAGES C
        DESCRIPTION "git diffs with the changed characters highlighted, and merges by word")

if(NOT CMAKE_BUILD_TYPE AND NOT CMAKE_CONFIGURATION_TYPES)
  set(CMAKE_BUILD_TYPE Release CACHE STRING "Build type" FORCE)
endif()

option(BUILD_TESTING "Build the tests, which need cmocka and Python" ON)
option(SEQDIFF_WERROR "Treat warnings in src/ and driver/ as errors" OFF)
option(SEQDIFF_FUZZ "Link the fuzz targets with libFuzzer (clang only)" OFF)
set(SEQDIFF_SANITIZE "" CACHE STRING "The value for -fsanitize=, such as address,undefined")

include(GNUInstallDirs)
include(cmake/compiler.cmake)

find_package(PkgConfig REQUIRED)
find_package(Threads REQUIRED)
pkg_check_modules(UTF8PROC REQUIRED IMPORTED_TARGET libutf8proc)
pkg_check_modules(XXHASH REQUIRED libxxhash)

# The build tree has the shape of an install, so the program finds its module the same way.
set(CMAKE_RUNTIME_OUTPUT_DIRECTORY ${PROJECT_BINARY_DIR}/bin)

add_subdirectory(src)
add_subdirectory(driver)
include(cmake/package.cmake)

if(BUILD_TESTING)
  enable_testing()
  add_subdirectory(tests)
endif()
