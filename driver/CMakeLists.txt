pkg_check_modules(LIBMD REQUIRED IMPORTED_TARGET libmd)
find_package(ZLIB REQUIRED)
find_package(Iconv REQUIRED)

file(GLOB sources CONFIGURE_DEPENDS */*.c)
add_library(driver STATIC ${sources})
target_include_directories(driver PUBLIC .)
target_compile_definitions(driver PUBLIC VERSION="${PROJECT_VERSION}")
include(repo/libgit2/link.cmake)
find_archives(archives md z)
target_link_libraries(driver PUBLIC engine ${archives} PkgConfig::LIBMD ZLIB::ZLIB Iconv::Iconv
                                    Threads::Threads)
seqdiff_strict(driver)

add_executable(seqdiff-git main.c)
target_link_libraries(seqdiff-git PRIVATE driver)
set_target_properties(seqdiff-git PROPERTIES INSTALL_RPATH_USE_LINK_PATH ON)
seqdiff_strict(seqdiff-git)

# git runs `git seqdiff` as a program of this name.
add_custom_command(TARGET seqdiff-git POST_BUILD
  COMMAND ${CMAKE_COMMAND} -E create_symlink seqdiff-git ${CMAKE_RUNTIME_OUTPUT_DIRECTORY}/git-seqdiff)

install(TARGETS seqdiff-git)
install(FILES ${CMAKE_RUNTIME_OUTPUT_DIRECTORY}/git-seqdiff TYPE BIN)
