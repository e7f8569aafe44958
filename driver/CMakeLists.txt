pkg_check_modules(LIBGIT2 REQUIRED IMPORTED_TARGET libgit2>=1.5)
pkg_check_modules(LIBMD REQUIRED IMPORTED_TARGET libmd)
find_package(ZLIB REQUIRED)
find_package(Iconv REQUIRED)

# The program finds its module by this path, so an install can be moved as a whole.
set(module_dir ${CMAKE_INSTALL_LIBDIR}/seqdiff-git)
file(RELATIVE_PATH bin_to_module ${CMAKE_INSTALL_FULL_BINDIR} ${CMAKE_INSTALL_FULL_LIBDIR}/seqdiff-git)

add_library(libgit2_module MODULE repo/module/table.c)
target_include_directories(libgit2_module PRIVATE .)
target_link_libraries(libgit2_module PRIVATE PkgConfig::LIBGIT2)
set_target_properties(libgit2_module PROPERTIES PREFIX "" OUTPUT_NAME reader SUFFIX .so
  LIBRARY_OUTPUT_DIRECTORY ${CMAKE_RUNTIME_OUTPUT_DIRECTORY}/${bin_to_module}
  INSTALL_RPATH_USE_LINK_PATH ON)
seqdiff_strict(libgit2_module)

file(GLOB sources CONFIGURE_DEPENDS */*.c)
add_library(driver STATIC ${sources})
target_include_directories(driver PUBLIC .)
target_include_directories(driver SYSTEM PRIVATE ${LIBGIT2_INCLUDE_DIRS})
target_compile_definitions(driver PRIVATE MODULE_FROM_PROGRAM="${bin_to_module}/reader.so")
target_compile_definitions(driver PUBLIC VERSION="${PROJECT_VERSION}")
target_link_libraries(driver PUBLIC engine PkgConfig::LIBMD ZLIB::ZLIB Iconv::Iconv Threads::Threads
                                    ${CMAKE_DL_LIBS})
seqdiff_strict(driver)

add_executable(seqdiff-git main.c)
target_link_libraries(seqdiff-git PRIVATE driver)
set_target_properties(seqdiff-git PROPERTIES INSTALL_RPATH_USE_LINK_PATH ON)
add_dependencies(seqdiff-git libgit2_module)
seqdiff_strict(seqdiff-git)

# git runs `git seqdiff` as a program of this name.
add_custom_command(TARGET seqdiff-git POST_BUILD
  COMMAND ${CMAKE_COMMAND} -E create_symlink seqdiff-git ${CMAKE_RUNTIME_OUTPUT_DIRECTORY}/git-seqdiff)

install(TARGETS seqdiff-git)
install(TARGETS libgit2_module DESTINATION ${module_dir})
install(FILES ${CMAKE_RUNTIME_OUTPUT_DIRECTORY}/git-seqdiff TYPE BIN)
