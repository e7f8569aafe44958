# Gives the target `driver` its libgit2, in the faster of two ways that works on this system.
# repo/libgit2.h says why neither is a plain link with the shared library.
pkg_check_modules(LIBGIT2 REQUIRED IMPORTED_TARGET libgit2>=1.5)
pkg_check_modules(LIBDEFLATE QUIET IMPORTED_TARGET libdeflate)
target_include_directories(driver SYSTEM PRIVATE ${LIBGIT2_INCLUDE_DIRS})

set(table ${CMAKE_CURRENT_LIST_DIR}/table.c)
set(offline ${CMAKE_CURRENT_LIST_DIR}/offline.c)

# Linker options that send the calls of each named function to its __wrap_ twin in `driver`.
function(wrap_options out)
  list(TRANSFORM ARGN REPLACE "(.+)" "-Wl,--wrap=\\1,--undefined=__wrap_\\1" OUTPUT_VARIABLE options)
  set(${out} ${options} PARENT_SCOPE)
endfunction()

file(STRINGS ${offline} network_functions REGEX "^RETURNS")
list(TRANSFORM network_functions REPLACE "^RETURNS.([a-z0-9_]+).*" "\\1")
wrap_options(offline_options ${network_functions})
find_archives(archives ${LIBGIT2_STATIC_LIBRARIES})
# With the whole archive, a function of ours that has the name of one of libgit2's is a link error.
# Otherwise libgit2 would silently call ours.
list(TRANSFORM archives REPLACE "(.*libgit2\\.a)" "-Wl,--whole-archive,\\1,--no-whole-archive")

if(archives MATCHES "libgit2\\.a" AND NOT DEFINED LIBGIT2_ARCHIVE_LINKS)
  file(WRITE ${CMAKE_CURRENT_BINARY_DIR}/empty_main.c "int main(void) { return 0; }\n")
  try_compile(LIBGIT2_ARCHIVE_LINKS ${CMAKE_CURRENT_BINARY_DIR}/archive_check
    SOURCES ${CMAKE_CURRENT_BINARY_DIR}/empty_main.c ${table} ${offline}
    CMAKE_FLAGS "-DINCLUDE_DIRECTORIES=${CMAKE_CURRENT_SOURCE_DIR};${LIBGIT2_INCLUDE_DIRS}"
    LINK_OPTIONS ${offline_options} -Wl,--gc-sections,--undefined=seqdiff_libgit2
    LINK_LIBRARIES ${archives} Threads::Threads OUTPUT_VARIABLE reason)
  message(VERBOSE "${reason}")
endif()

if(archives MATCHES "libgit2\\.a" AND LIBGIT2_ARCHIVE_LINKS)
  message(STATUS "libgit2 is linked into the program")
  target_sources(driver PRIVATE ${table} ${offline})
  target_link_options(driver PUBLIC ${offline_options})
  target_link_libraries(driver PUBLIC ${archives})
  if(LIBDEFLATE_FOUND)
    wrap_options(inflate_options inflate)
    find_archives(deflate ${LIBDEFLATE_LIBRARIES})
    target_sources(driver PRIVATE ${CMAKE_CURRENT_LIST_DIR}/fast_inflate.c)
    target_link_options(driver PUBLIC ${inflate_options})
    if(NOT deflate)
      set(deflate PkgConfig::LIBDEFLATE)
    endif()
    target_include_directories(driver SYSTEM PRIVATE ${LIBDEFLATE_INCLUDE_DIRS})
    target_link_libraries(driver PUBLIC ${deflate})
  endif()
  return()
endif()

message(STATUS "libgit2 is loaded on first use, through reader.so")
# The program finds its module by this path, so an install can be moved as a whole.
file(RELATIVE_PATH bin_to_module ${CMAKE_INSTALL_FULL_BINDIR} ${CMAKE_INSTALL_FULL_LIBDIR}/seqdiff-git)
target_compile_definitions(driver PRIVATE MODULE_FROM_PROGRAM="${bin_to_module}/reader.so")
target_link_libraries(driver PUBLIC ${CMAKE_DL_LIBS})

add_library(libgit2_module MODULE ${table})
target_include_directories(libgit2_module PRIVATE .)
target_link_libraries(libgit2_module PRIVATE PkgConfig::LIBGIT2)
set_target_properties(libgit2_module PROPERTIES PREFIX "" OUTPUT_NAME reader SUFFIX .so
  LIBRARY_OUTPUT_DIRECTORY ${CMAKE_RUNTIME_OUTPUT_DIRECTORY}/${bin_to_module}
  INSTALL_RPATH_USE_LINK_PATH ON)
target_compile_definitions(libgit2_module PRIVATE IN_MODULE)
seqdiff_strict(libgit2_module)
add_dependencies(driver libgit2_module)
install(TARGETS libgit2_module DESTINATION ${CMAKE_INSTALL_LIBDIR}/seqdiff-git)
