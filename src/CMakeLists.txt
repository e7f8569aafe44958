file(GLOB_RECURSE sources CONFIGURE_DEPENDS *.c)

add_library(engine_objects OBJECT ${sources})
target_include_directories(engine_objects PUBLIC . include)
target_include_directories(engine_objects SYSTEM PUBLIC ${XXHASH_INCLUDE_DIRS})
target_link_libraries(engine_objects PUBLIC PkgConfig::UTF8PROC)
seqdiff_strict(engine_objects)

# For the program and the tests, which also use what the public header leaves out.
add_library(engine STATIC)
find_archives(archives utf8proc)
target_link_libraries(engine PUBLIC ${archives} engine_objects)

add_library(seqdiff SHARED)
target_link_libraries(seqdiff PRIVATE engine_objects)
target_include_directories(seqdiff INTERFACE $<INSTALL_INTERFACE:${CMAKE_INSTALL_INCLUDEDIR}>)
set_target_properties(seqdiff PROPERTIES VERSION ${PROJECT_VERSION} SOVERSION 0
                                         PUBLIC_HEADER include/seqdiff.h)

include(CMakePackageConfigHelpers)
set(package_dir ${CMAKE_INSTALL_LIBDIR}/cmake/seqdiff)
write_basic_package_version_file(seqdiff-config-version.cmake COMPATIBILITY AnyNewerVersion)
# The .pc file names its folders from its own, so that the install can be moved.
file(RELATIVE_PATH PKGCONFIG_TO_INCLUDE ${CMAKE_INSTALL_FULL_LIBDIR}/pkgconfig
     ${CMAKE_INSTALL_FULL_INCLUDEDIR})
configure_file(seqdiff.pc.in seqdiff.pc @ONLY)

install(TARGETS seqdiff EXPORT seqdiff)
install(EXPORT seqdiff NAMESPACE seqdiff:: FILE seqdiff-config.cmake DESTINATION ${package_dir})
install(FILES ${CMAKE_CURRENT_BINARY_DIR}/seqdiff-config-version.cmake DESTINATION ${package_dir})
install(FILES ${CMAKE_CURRENT_BINARY_DIR}/seqdiff.pc DESTINATION ${CMAKE_INSTALL_LIBDIR}/pkgconfig)
